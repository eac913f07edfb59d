// A drawing that can be moved, and that knows what lies under the pointer.
import { Camera, between, distance, gapTo, nearest } from "./camera.js";
import { built } from "./dom.js";
import { Picture } from "./layers.js";

export class Scene {
  camera = new Camera();
  /** @type {Content | null} */
  content = null;
  /** @type {Choice | null} */
  picked = null;
  /** On the displacements. */
  magnification = 1;
  playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  /** What a page that draws adds to the scene. @type {Backdrop | null} */
  backdrop = null;
  /** Told how many labels had no room. @type {(count: number) => void} */
  onCrowding = () => {};
  /** @type {Picture | null} */
  #picture = null;
  #waiting = false;
  /** What is on show, by its plan. @type {Map<string, SVGElement>} */
  #shown = new Map();

  /** @param {SVGElement} element */
  constructor(element) {
    this.element = element;
    new ResizeObserver(() => this.redraw()).observe(element);
  }

  /** @param {Content} content */
  show(content) {
    const [before, after] = [this.content?.structure, content.structure];
    const comparable = before && !before.angles === !after.angles;
    if (comparable) this.camera.follow(before, after);
    this.content = content;
    if (!comparable) this.reset();
    this.draw();
  }

  reset() {
    this.camera.aim(this.content.structure.angles);
    this.camera.moved = false;
    this.redraw();
  }

  /** Draw at the next frame, however often this is called before then. */
  redraw() {
    if (this.#waiting) return;
    this.#waiting = true;
    requestAnimationFrame(() => {
      this.#waiting = false;
      this.draw();
    });
  }

  draw() {
    const { width, height } = this.element.getBoundingClientRect();
    if (!this.content || !width) return;
    const { structure, view } = this.content;
    this.camera.size = [width, height];
    if (!this.camera.moved) this.#fit();
    const picture = (this.#picture = new Picture(structure, this.camera));
    const swinging = view.swings && this.playing;
    const swing = swinging ? Math.sin(performance.now() / 450) : 1;
    this.#patch(picture.paint(view, view.swings ? swing : this.magnification, this.picked));
    this.onCrowding(view.swings ? 0 : picture.leftOut);
    this.backdrop?.draw();
    if (swinging) this.redraw();
  }

  /** Elements that are as they were stay, since the browser is slow to set and paint text. @param {Plan[]} plans */
  #patch(plans) {
    const before = this.#shown;
    this.#shown = new Map();
    for (const plan of plans) {
      const name = JSON.stringify(plan);
      this.#shown.set(name, before.get(name) ?? built(plan));
    }
    for (const [name, element] of before) if (!this.#shown.has(name)) element.remove();
    let next = null;
    for (const element of [...this.#shown.values()].reverse()) {
      const isInPlace = element.isConnected && (!next || element.nextSibling === next);
      if (!isInPlace) this.element.insertBefore(element, next);
      next = element;
    }
  }

  #fit() {
    const { structure, view } = this.content;
    const areas = (view.marks ?? []).filter(({ opacity }) => opacity);
    const places = [...structure.nodes, ...areas.flatMap(({ at }) => at.flat())];
    if (places.length) this.camera.fit(places);
    this.backdrop?.fit();
  }

  /** The loads and supports, as they were drawn. */
  get marks() {
    return this.#picture?.painter.marks ?? [];
  }

  /** A node if one is near, or else a member. @param {Point} point @returns {Choice | null} */
  at(point) {
    if (!this.#picture) return null;
    const { nodes, segments, structure, roomy } = this.#picture;
    const node = nearest(nodes.map((at) => distance(at, point)), roomy ? 12 : 2);
    if (node >= 0) return { of: "node", id: structure.nodeIds[node] };
    const member = nearest(segments.map((segment) => gapTo(point, segment)), 12);
    return member < 0 ? null : { of: "member", id: structure.memberIds[member] };
  }

  /** Bring what is picked into the picture. */
  reveal() {
    const { nodes, ends, nodeIds, memberIds } = this.content.structure;
    const { of, id } = this.picked;
    const [a, b = a] = of === "node" ? [nodeIds.indexOf(id)] : ends[memberIds.indexOf(id)];
    const place = between(nodes[a], nodes[b], 0.5);
    if (!this.camera.sees(this.camera.project(place))) this.camera.target = place;
    this.redraw();
  }
}
