// The part of the page that shows a result, and the user's choices in it, which outlast a save.
import { details, summary } from "./details.js";
import { button, byId, html, offer, refill } from "./dom.js";
import { listen } from "./gestures.js";
import { Scene } from "./scene.js";
import { css } from "./symbols.js";
import { ResultsTable } from "./table.js";

const KEYS = "Keys: arrows move, + and − zoom, 0 fits, M and J step through members and joints.";
const BORDERS = { "--": "dashed", ":": "dotted" };

/** @param {KeyEntry} entry @param {number} magnification */
function keyEntry({ text, colour, width = 1.8, style, ramp, to, times }, magnification) {
  const gradient = `background: linear-gradient(90deg, ${ramp?.map(css)})`;
  if (ramp) return html("span", {}, text, html("i", { class: "ramp", style: gradient }), to);
  const line = `border-top: ${Math.ceil(1.45 * width)}px ${BORDERS[style] ?? "solid"} ${css(colour ?? "")}`;
  const factor = times ? ` × ${+(times * magnification).toPrecision(3)}` : "";
  return html("span", {}, colour ? html("i", { style: line }) : "", text + factor);
}

/** One who draws must see the loads, to pick them. @param {View} view @param {View[]} views @param {Loads} loads */
function withLoads(view, views, loads) {
  if (["Model", "Forces", "Deformed"].includes(view.name)) return view;
  const forces = views.find(({ name }) => name === "Forces")?.marks ?? [];
  const reactions = forces.filter(({ subject }) => subject?.of === "reaction");
  return { ...view, marks: [...view.marks, ...loads.marks, ...reactions] };
}

export class Controls {
  /** @type {Result} */
  #result;
  /** @type {Case} */
  #case;
  #chosen = { caseName: "", viewName: "", option: 0 };
  scene = new Scene(byId("drawing"));
  /** The tools, on a page that draws. @type {Hand | null} */
  hand = null;
  /** @type {(choice: Choice | null) => void} */
  onPick = () => {};
  #table = new ResultsTable((choice) => this.pick(choice));

  constructor() {
    const scene = this.scene;
    const on = (id, event, action) =>
      byId(id).addEventListener(event, ({ target }) => {
        action(target);
        this.#showView();
      });
    on("case", "change", (select) => {
      this.#chosen.caseName = this.#result.cases[select.selectedIndex].name;
      this.show(this.#result);
    });
    on("option", "change", (select) => (this.#chosen.option = select.selectedIndex));
    on("scale", "input", (slider) => (scene.magnification = slider.valueAsNumber));
    on("pause", "click", () => (scene.playing = !scene.playing));
    on("zoom-in", "click", () => scene.camera.zoom(1.4));
    on("zoom-out", "click", () => scene.camera.zoom(1 / 1.4));
    on("fit", "click", () => scene.reset());
    scene.onCrowding = (count) => {
      const advice = `No room for ${count.toLocaleString("en")} ${count > 1 ? "labels" : "label"}: zoom in`;
      Object.assign(byId("no-room"), { hidden: !count, textContent: advice });
    };
    listen(scene, {
      pick: (choice) => this.pick(choice),
      point: (choice, at) => this.#point(choice, at),
      step: (of, by) => this.#step(of, by),
      hand: () => this.hand,
    });
    for (const event of ["pointerup", "keyup"]) byId("drawing").addEventListener(event, () => this.#showDetails());
  }

  /** @param {Result} result */
  show(result) {
    this.#result = result;
    const { structure, cases } = result;
    for (const id of ["stage", "details", "results"]) byId(id).hidden = !structure;
    if (!structure) return;
    this.#case = cases.find(({ name }) => name === this.#chosen.caseName) ?? cases[0];
    offer(byId("case"), cases.map(({ title }) => title), cases.indexOf(this.#case));
    byId("case-box").hidden = cases.length < 2;
    const dragging = structure.angles ? "Drag to turn, or with Shift to slide." : "Drag to slide.";
    if (!this.hand) byId("help").textContent = `${dragging} Scroll or pinch to zoom in on more labels. ${KEYS}`;
    const picked = this.scene.picked;
    if (picked && !this.#ids(picked.of).includes(picked.id)) this.scene.picked = null;
    this.#table.show(this.#case.tables);
    this.#point(null);
    this.#showView();
    this.#showDetails();
  }

  /** Draw these in place of the result's own, for a moment of a drag. @param {Glimpse} glimpse */
  glimpse({ structure, views, loads }) {
    const view = views.find(({ name }) => name === this.viewName) ?? views[0];
    this.scene.show({ structure, view: withLoads(view, views, loads) });
  }

  get viewName() {
    return this.scene.content?.view.name;
  }

  get caseName() {
    return this.#case?.name ?? "1";
  }

  /** @param {Choice["of"]} of */
  #ids(of) {
    return of === "member" ? this.#result.structure.memberIds : this.#result.structure.nodeIds;
  }

  #showView() {
    const [scene, all] = [this.scene, [...this.#case.views, ...this.#result.views]];
    const names = [...new Set(all.map(({ name }) => name))];
    const usual = this.#case.views.some(({ name }) => name === "Shear") ? "Moment" : "Forces";
    const urgent = this.hand ? "" : "Mechanism"; // a drawing is one until it is finished
    const name = [this.#chosen.viewName, urgent, usual, "Model"].find((each) => names.includes(each));
    const options = all.filter((view) => view.name === name);
    const view = options[this.#chosen.option] ?? options[0];
    const choose = (viewName) => {
      Object.assign(this.#chosen, { viewName, option: 0 });
      this.#showView();
    };
    refill(byId("views"), names.map((each) => button(each, () => choose(each), { "aria-pressed": each === name })));
    offer(byId("option"), options.map(({ option }) => option ?? ""), options.indexOf(view));
    byId("option-box").hidden = !view.option || view.option === "1 of 1";
    byId("scale-box").hidden = !view.key.some(({ times }) => times);
    byId("pause").hidden = !view.swings;
    byId("pause").textContent = scene.playing ? "Pause" : "Play";
    byId("key").replaceChildren(...view.key.map((entry) => keyEntry(entry, scene.magnification)));
    const shown = this.hand && this.#case.views.includes(view) ? withLoads(view, all, this.#case.loads) : view;
    scene.show({ structure: this.#result.structure, view: shown });
  }

  #showDetails() {
    const { picked, camera } = this.scene;
    byId("details").replaceChildren(...details(this.#result.structure, this.#case, picked, camera));
  }

  /** @param {Choice | null} choice @param {boolean} reveal  even if the view must move */
  pick(choice, reveal = true) {
    this.scene.picked = choice;
    if (choice && reveal) this.scene.reveal();
    this.scene.draw();
    this.#table.follow(choice);
    this.#showDetails();
    this.onPick(choice);
  }

  /** @param {Choice["of"]} of @param {number} by */
  #step(of, by) {
    const [ids, picked] = [this.#ids(of), this.scene.picked];
    if (!ids.length) return;
    const next = picked?.of === of ? ids.indexOf(picked.id) + by : Math.min(0, by);
    this.pick({ of, id: ids.at(next % ids.length) });
  }

  /** @param {Choice | null} choice @param {Point} [at] */
  #point(choice, at) {
    const [tip, [width, height]] = [byId("tip"), this.scene.camera.size];
    tip.hidden = !choice;
    byId("drawing").style.cursor = choice ? "pointer" : "";
    if (!choice) return;
    tip.textContent = summary(this.#result.structure, this.#case, choice);
    tip.style.left = `${Math.max(0, Math.min(at[0] + 14, width - tip.offsetWidth))}px`;
    tip.style.top = `${at[1] > height / 2 ? at[1] - 14 - tip.offsetHeight : at[1] + 18}px`;
  }
}
