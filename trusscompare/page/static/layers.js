// One picture of the structure, drawn a layer at a time.
import { Camera, across, between, distance, dot, plus, unit } from "./camera.js";
import { svg } from "./dom.js";
import { Labels } from "./labels.js";
import { INK, REACTION, arc, arrow, curvedArrow, path, support, zigzag } from "./symbols.js";

const LANE = 34;
const MOST_LABELLED = 600; // members in view

export class Picture {
  /** @type {SVGElement[]} */
  #elements = [];
  /** Labels wait until every line is drawn. @type {[Point, Point, string, string][]} */
  #remarks = [];
  /** @type {Mark[]} */
  marks = [];

  /** @param {Structure} structure @param {Camera} camera */
  constructor(structure, camera) {
    this.structure = structure;
    this.camera = camera;
    this.labels = new Labels(camera.size);
    this.nodes = structure.nodes.map(camera.project);
    const lifted = (node, member) => plus(this.nodes[node], [0, -LANE], structure.lanes[member]);
    /** @type {Segment[]} */
    this.segments = structure.ends.map(([from, to], member) => [lifted(from, member), lifted(to, member)]);
    this.inView = [...this.segments.keys()].filter((k) => camera.sees(between(...this.segments[k], 0.5)));
    const lengths = this.segments.map((ends) => distance(...ends)).sort((a, b) => a - b);
    const typical = lengths[lengths.length >> 1] ?? 100;
    this.roomy = typical > 28 && this.inView.length <= MOST_LABELLED;
    this.weight = Math.max(0.6, Math.min(2.6, typical / 16));
  }

  /** @param {Point[][]} lines @param {string} colour @param {number} width */
  #draw(lines, colour, width, more = {}, solid = this.roomy) {
    if (lines.length) this.#elements.push(path(lines, colour, width, more));
    for (const line of solid ? lines : []) if (line.some(this.camera.sees)) this.labels.avoid(line);
  }

  /** How much the members at a node are in the way of a direction. @param {Point} at @param {Point} way */
  #crowding(at, way) {
    const ends = this.roomy ? this.inView.map((k) => this.segments[k]) : [];
    const others = ends.flatMap(([a, b]) => (distance(a, at) < 1 ? [b] : distance(b, at) < 1 ? [a] : []));
    return Math.max(-1, ...others.map((other) => dot(unit(plus(other, at, -1)), way)));
  }

  /** The first direction that is free enough, or else the freest. @param {Point} at @param {Point[]} ways */
  #freest(at, ways, enough = 0.72) {
    const crowding = ways.map((way) => this.#crowding(at, way));
    return ways.find((_, k) => crowding[k] < enough) ?? ways[crowding.indexOf(Math.min(...crowding))];
  }

  /** @param {Choice | null} choice @param {number} opacity */
  highlight(choice, opacity) {
    const { memberIds, nodeIds } = this.structure;
    const k = choice ? (choice.of === "member" ? memberIds : nodeIds).indexOf(choice.id) : -1;
    if (k < 0) return;
    const [line, width] = choice.of === "member" ? [this.segments[k], 12] : [[this.nodes[k], this.nodes[k]], 24];
    this.#draw([line], "#F5B800", width, { opacity, class: "picked" }, false);
  }

  /** In space, nearer members are thicker and drawn later. @param {Stroke[]} strokes */
  members(strokes) {
    const { nodes, ends, springs, angles, lanes } = this.structure;
    const depths = ends.map(([a, b]) => dot(nodes[a], this.camera.toward) + dot(nodes[b], this.camera.toward));
    const reach = depths.reduce((most, depth) => Math.max(most, Math.abs(depth)), 1e-9);
    const band = (k) => (angles ? Math.round(1.49 * (depths[k] / reach)) : 0);
    const coiled = new Set(this.roomy ? springs : []);
    const line = (k) => (coiled.has(k) ? zigzag(...this.segments[k]) : this.segments[k]);
    const risers = (k) => ends[k].map((node, end) => [this.nodes[node], this.segments[k][end]]);
    this.#draw(lanes.flatMap((lane, k) => (lane ? risers(k) : [])), "#9A9A9A", 1);
    for (const near of angles ? [-1, 0, 1] : [0]) {
      for (const { members, colour, width, dashed } of strokes) {
        const lines = members.filter((k) => band(k) === near).map(line);
        const more = dashed ? { "stroke-dasharray": "9 8" } : {};
        this.#draw(lines, colour, this.weight * width * (1 + 0.4 * near), more);
      }
    }
  }

  /** @param {View["areas"]} areas */
  areas(areas) {
    for (const { colour, outlines } of areas) {
      const lines = outlines.map((outline) => outline.map(this.camera.project));
      this.#draw(lines, colour, 0.9, { fill: colour, "fill-opacity": 0.22 });
    }
  }

  /** @param {Shape} shape @param {number} factor */
  shape({ nodes, curves, colour, swings }, factor) {
    const { structure, camera } = this;
    const drop = structure.angles || structure.nodes.some(([, y]) => y) || curves ? [0, 0] : [0, LANE]; // a chain's
    const shown = (place, shift) => plus(camera.project(plus(place, shift, factor)), drop);
    const moved = structure.nodes.map((place, n) => shown(place, nodes[n]));
    const lines = structure.ends.map(([a, b], k) => {
      const [from, to] = [structure.nodes[a], structure.nodes[b]];
      const along = (shift, n, all) => shown(between(from, to, n / (all.length - 1)), shift);
      return curves ? curves[k].map(along) : [moved[a], moved[b]];
    });
    this.#draw(lines, colour, this.weight, { class: "shape" }, this.roomy && !swings);
    if (this.roomy && !curves) this.#draw(moved.map((at) => arc(at, 3.5)), colour, 1.2, { fill: "white" }, false);
  }

  supports() {
    const sides = [[0, 1], [-1, 0], [1, 0], [0, -1]];
    const symbols = this.structure.supports.map(({ node, kind, direction }) => {
      const at = this.nodes[node];
      if (!direction) return support(kind, at, this.#freest(at, sides, kind === "fixed" ? -2 : 0.72));
      const way = unit(this.camera.direction(direction));
      const ways = [way, [-way[0], -way[1]]].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
      return support(kind, at, this.#freest(at, ways, 0.85));
    });
    this.structure.supports.forEach(({ node }, k) => {
      this.marks.push({ of: "support", at: this.structure.nodes[node], way: null, lines: symbols[k] });
    });
    this.#draw(symbols.flat(), INK, 1);
  }

  joints(colour) {
    if (!this.roomy) return;
    const rigid = new Set(this.structure.rigid);
    const dots = (solid) => this.nodes.filter((at, n) => rigid.has(n) === solid && this.camera.sees(at));
    const hinges = this.structure.hinges.map(([k, end]) => {
      const [near, far] = [this.segments[k][end], this.segments[k][1 - end]];
      return plus(near, unit(plus(far, near, -1)), 8);
    });
    this.#draw(dots(true).map((at) => arc(at, 3)), colour, 1.2, { fill: colour });
    this.#draw([...dots(false), ...hinges].map((at) => arc(at, 3.8)), colour, 1.2, { fill: "white" });
  }

  /** @param {Arrow[]} arrows @param {string} colour */
  arrows(arrows, colour) {
    const length = this.roomy || arrows.length < 12 ? 36 : 16;
    const held = this.structure.supports.map(({ node }) => this.nodes[node]);
    const symbols = arrows.map(({ at: place, way: force, turn, text }) => {
      const at = this.camera.project(place);
      if (!force) {
        const side = this.#freest(at, [[0, -1], [-1, 0], [1, 0], [0, 1]], 0.5);
        this.#remarks.push([plus(at, side, 24), side, colour, text]);
        return curvedArrow(at, turn, side, 24);
      }
      if (Math.hypot(...this.camera.direction(force)) < 0.05) return [];
      const way = unit(this.camera.direction(force));
      const pushes = [-way[0], -way[1]];
      const out = this.#freest(at, colour === REACTION && way[1] > 0 ? [way, pushes] : [pushes, way]);
      const gap = out[1] > 0.5 && held.some((node) => distance(node, at) < 1) ? 26 : 7;
      const start = plus(at, across(way), this.#crowding(at, out) > 0.98 ? 11 : 0); // beside a member in its line
      const [near, far] = [plus(start, out, gap), plus(start, out, gap + length)];
      if (length > 16) this.#remarks.push([far, out, colour, text]);
      return arrow(out === way ? [near, far] : [far, near]);
    });
    const loads = colour === INK ? arrows : [];
    loads.forEach(({ at, way }, k) => this.marks.push({ of: "load", at, way, lines: symbols[k] }));
    this.#draw(symbols.flat(), colour, 1.6, {}, length > 16);
  }

  /** @param {LineLoad[]} loads */
  lineLoads(loads) {
    for (const { ends, w, tier, text } of this.roomy ? loads : []) {
      const [from, to] = ends.map(this.camera.project);
      const [first, second] = w.map(this.camera.direction);
      const [way, side] = [unit(plus(first, second)), across(unit(plus(to, from, -1)))];
      const lengthwise = Math.abs(dot(way, side)) < 0.3;
      const count = Math.min(60, Math.max(2, Math.round(distance(from, to) / 26)));
      const shafts = Array.from({ length: count + 1 }, (_, k) => {
        const tip = plus(between(from, to, k / count), lengthwise ? side : way, lengthwise ? 9 + 22 * tier : -4 - 42 * tier);
        return [plus(tip, between(first, second, k / count), lengthwise ? -16 : -22), tip];
      });
      const rail = [shafts[0][0], shafts[count][0]];
      const heads = shafts.filter((shaft) => distance(shaft[0], shaft[1]) > 5).flatMap((shaft) => arrow(shaft, 5));
      this.#draw(lengthwise ? heads : [rail, ...heads], INK, 0.9);
      const middle = between(ends[0], ends[1], 0.5);
      this.marks.push({ of: "load", at: middle, way: plus(w[0], w[1]), lines: [rail, ...heads] });
      this.#remarks.push([between(rail[0], rail[1], 0.5), lengthwise ? side : [-way[0], -way[1]], INK, text]);
    }
  }

  /** @param {Note[]} notes */
  notes(notes) {
    for (const { at, toward, colour, text } of notes) {
      const side = toward ? this.camera.direction(toward) : [0, 1];
      this.#remarks.push([this.camera.project(at), side, colour ?? "#A23B8C", text]);
    }
  }

  /** The axes, in a corner. */
  triad() {
    const origin = [42, this.camera.size[1] - 38];
    [..."xyz"].forEach((name, axis) => {
      const way = this.camera.direction([0, 1, 2].map((k) => +(k === axis)));
      if (Math.hypot(...way) < 0.2) return;
      this.#draw(arrow([origin, plus(origin, way, 22)], 5), "#666666", 1);
      this.#remarks.push([plus(origin, way, 22), way, "#666666", name]);
    });
  }

  /** Label it. @param {View} view @returns {SVGElement[]} */
  finish(view) {
    const { labels, structure, camera } = this;
    const inks = new Map(view.strokes.flatMap(({ members, ink }) => members.map((k) => [k, ink])));
    for (const k of view.urgent ?? []) labels.insist(this.segments[k], view.labels[k], inks.get(k));
    for (const remark of this.#remarks) if (camera.sees(remark[0])) labels.near(...remark);
    if (this.roomy) {
      const clipped = (text) => (text.length > 30 ? text.slice(0, 29) + "…" : text);
      for (const [node, at] of this.nodes.entries()) {
        if (camera.sees(at)) labels.near(at, [-0.6, -0.8], INK, clipped(structure.nodeIds[node]));
      }
      const wanted = this.inView.filter((k) => view.labels?.[k] && !view.urgent?.includes(k));
      const left = wanted.filter((k) => !labels.along(this.segments[k], clipped(view.labels[k]), inks.get(k))).length;
      const advice = `No room for ${left} ${left > 1 ? "labels" : "label"}: zoom in, or press Fit`;
      if (left) this.#elements.push(svg("g", {}, svg("text", { x: 34, y: 18, fill: "#595959" }, advice)));
    }
    return [...this.#elements, ...labels.elements];
  }
}
