// One view of the structure, as the camera sees it: its members, its marks, and as many labels as there is room for.
import { Camera, between, distance, dot } from "./camera.js";
import { POINT, Painter, STYLE } from "./painter.js";
import { pathPlan } from "./symbols.js";

const MOST_IN_VIEW = 600; // members that can be labelled
const SHORTEST = 28; // pixels, of a typical member that can be
const FULL_SIZE = 42; // and of one that is drawn at its full thickness
const FEW_REMARKS = 24;

export class Picture {
  /** How many labels had no room. */
  leftOut = 0;

  /** @param {Structure} structure @param {Camera} camera */
  constructor(structure, camera) {
    this.structure = structure;
    this.camera = camera;
    this.nodes = structure.nodes.map(camera.project);
    const lifted = (at, member) => [at[0], at[1] - POINT * (structure.lifts?.[member] ?? 0)];
    /** @type {Segment[]} */
    this.segments = structure.ends.map(([from, to], k) => [lifted(this.nodes[from], k), lifted(this.nodes[to], k)]);
    this.inView = [...this.segments.keys()].filter((k) => camera.sees(between(...this.segments[k], 0.5)));
    const lengths = Float64Array.from(this.segments, (ends) => distance(...ends)).sort();
    const typical = lengths[lengths.length >> 1] ?? 100;
    this.roomy = typical > SHORTEST && this.inView.length <= MOST_IN_VIEW;
    this.thinning = Math.max(0.25, Math.min(1, typical / FULL_SIZE));
    this.painter = new Painter(camera, structure.nodes, this.roomy ? POINT : 0.7 * POINT);
    this.painter.roomy = this.roomy;
  }

  /** @param {View} view @param {number} movement @param {Choice | null} picked @returns {Plan[]} */
  paint(view, movement, picked) {
    const { painter } = this;
    painter.movement = movement;
    this.#members(view.strokes);
    for (const mark of view.marks ?? []) {
      const isLikeAMember = mark.kind === "Lines" && mark.moves;
      painter.paint(isLikeAMember ? { ...mark, width: mark.width * this.thinning } : mark);
    }
    if (this.structure.angles) this.#triad();
    this.#label(view);
    return [...this.#highlight(picked), ...painter.plans()];
  }

  /** @param {Choice | null} choice */
  #highlight(choice) {
    const { memberIds, nodeIds } = this.structure;
    const k = choice ? (choice.of === "member" ? memberIds : nodeIds).indexOf(choice.id) : -1;
    if (k < 0) return [];
    const [line, width] = choice.of === "member" ? [this.segments[k], 12] : [[this.nodes[k], this.nodes[k]], 24];
    return [pathPlan([line], "var(--highlight)", width, { class: "picked" })];
  }

  /** In space, nearer members are thicker and drawn later. @param {Stroke[]} strokes */
  #members(strokes) {
    const { nodes, ends, angles } = this.structure;
    const nearness = (node) => dot(nodes[node], this.camera.toward);
    const depths = angles ? ends.map(([from, to]) => nearness(from) + nearness(to)) : [];
    const reach = depths.reduce((most, depth) => Math.max(most, Math.abs(depth)), 1e-9);
    const band = (k) => (angles ? 1 + Math.round((1.49 * depths[k]) / reach) : 0);
    /** @type {Style["nearness"]} */
    const bands = angles ? STYLE.nearness : [[1, "ink"]];
    bands.forEach(([thickness, shade], near) => {
      for (const stroke of strokes) {
        const lines = stroke.members.filter((k) => band(k) === near).map((k) => this.segments[k]);
        const colour = stroke.colour === "ink" ? shade : stroke.colour;
        this.painter.draw(lines, { ...stroke, colour, width: stroke.width * thickness * this.thinning });
      }
    });
  }

  /** The axes, in a corner. */
  #triad() {
    [..."xyz"].forEach((text, axis) => {
      const way = [0, 1, 2].map((k) => +(k === axis));
      if (Math.hypot(...this.camera.direction(way)) < 0.3) return;
      this.painter.symbol({ shape: "axis", way, colour: "muted", text }, [46, this.camera.size[1] - 42]);
    });
  }

  /** The most needed first. @param {View} view */
  #label(view) {
    const { structure, camera, roomy, segments } = this;
    const { labels, remarks } = this.painter;
    const inView = this.inView.filter((k) => view.labels?.[k]);
    const ink = (k) => view.inks?.[k] || "ink";
    const urgent = inView.filter((k) => view.urgent?.includes(k));
    for (const k of urgent) labels.insist(segments[k], view.labels[k], ink(k));
    const seen = remarks.filter(({ at }) => camera.sees(at));
    const tried = roomy ? seen : seen.slice(0, FEW_REMARKS);
    const mayLead = (k) => k < 2 || seen.length <= FEW_REMARKS; // many leaders would be a tangle
    this.leftOut = seen.length - tried.filter((remark, k) => labels.near(remark, mayLead(k))).length;
    const others = inView.filter((k) => !urgent.includes(k));
    this.leftOut += others.length;
    if (!roomy) return;
    this.nodes.forEach((at, node) => {
      const [x, y] = structure.nameSides[node];
      if (camera.sees(at)) labels.near({ at, toward: [x, -y], colour: "ink", text: structure.names[node] }, false);
    });
    this.leftOut -= others.filter((k) => labels.along(segments[k], view.labels[k], ink(k))).length;
  }
}
