// What is drawn under the structure and over it: the grid with its numbers, the cursor, and members to be.
import { distance, plus } from "../camera.js";
import { byId, svg } from "../dom.js";
import { arc, path } from "../symbols.js";
import { Paper, tidy } from "./paper.js";

const PENCIL = "var(--chosen)";

/** For the eye alone. @param {number} value */
export const rounded = (value) => String(+value.toPrecision(5) + 0).replace("-", "−");

export class Overlay {
  /** The ends of a load that is not yet saved. @type {Spot[]} */
  #intended = [];
  /** Where a click would land. @type {Snap | null} */
  cursor = null;
  /** The spots from which a dashed line runs to it. @type {Spot[]} */
  anchors = [];
  /** Whether the line's length and angle are given. */
  measures = false;
  #top = svg("g", { "aria-hidden": true });
  #under = svg("g", { "aria-hidden": true });
  /** Where the grid was last drawn. */
  #ruled = "";

  /** @param {Paper} paper */
  constructor(paper) {
    this.paper = paper;
  }

  /** @param {Spot[]} ends */
  intend(ends) {
    this.#intended = ends;
    this.drawCursor();
  }

  fit() {
    this.paper.fit();
  }

  draw() {
    if (this.paper.draft.undrawable) return [this.#under, this.#top].forEach((layer) => layer.remove());
    const { element, camera } = this.paper.scene;
    const corners = [[0, 0], camera.size].flatMap((corner) => this.paper.toSpot(corner).map(tidy));
    const ruled = [corners, camera.size, this.paper.step(), this.paper.draft.unit.size].join();
    if (ruled !== this.#ruled) this.#under.replaceChildren(...this.#grid());
    this.#ruled = ruled;
    if (element.firstChild !== this.#under) element.prepend(this.#under);
    element.append(this.#top);
    byId("grid").placeholder = tidy(this.paper.step() / this.paper.draft.unit.size);
    this.drawCursor();
  }

  #grid() {
    const { paper } = this;
    const [width, height] = paper.scene.camera.size;
    let step = paper.step();
    while (step / paper.pixel < 6) step *= 10; // a chosen grid may be too fine to show
    const [low, high] = [paper.toSpot([0, height]), paper.toSpot([width, 0])];
    const [faint, firm, numbers] = [[], [], []];
    for (const axis of [0, 1]) {
      const longest = Math.max(...[low, high].map((end) => this.#number(Math.round(end[axis] / step) * step).length));
      const room = axis ? 22 : 14 + 6 * longest;
      const every = [1, 2, 5, 10, 20].find((count) => (count * step) / paper.pixel >= room);
      const first = Math.ceil(low[axis] / step);
      for (let n = 0; n < 400 && (first + n) * step < high[axis]; n++) {
        const k = first + n;
        const [x, y] = paper.toPixels([k * step, k * step]);
        (k ? faint : firm).push(
          axis
            ? [
                [0, y],
                [width, y],
              ]
            : [
                [x, 0],
                [x, height],
              ],
        );
        const place = axis ? { x: 4, y: y + 3, style: "text-anchor: start" } : { x, y: height - 5 };
        const isClear = axis ? y > 8 && y < height - 18 : x > 22 && x < width - 10;
        if (k % every === 0 && isClear) numbers.push(svg("text", { ...place, class: "ruler" }, this.#number(k * step)));
      }
    }
    return [path(faint, "var(--grid)", 1), path(firm, "var(--rule)", 1), ...numbers];
  }

  /** In the joints' unit. @param {number} length */
  #number(length) {
    return String(+(length / this.paper.draft.unit.size).toPrecision(8)).replace("-", "−");
  }

  /** From the first anchor to the cursor, in the joints' unit and in degrees. */
  get reach() {
    if (!this.cursor || !this.anchors.length) return null;
    const [dx, dy] = plus(this.cursor.at, this.anchors[0], -1).map((part) => part / this.paper.draft.unit.size);
    return { dx, dy, length: Math.hypot(dx, dy), angle: ((Math.atan2(dy, dx) * 180) / Math.PI + 360) % 360 };
  }

  /** Where the cursor is, in the terms that a book would give it. @returns {string[]} */
  readings() {
    const { cursor, reach } = this;
    const { unit, joints, members } = this.paper.draft;
    const member = members.find(({ id }) => id === cursor.member);
    const start = member && joints[member.ends[0]];
    const place = cursor.at.map((value) => rounded(value / unit.size)).join(", ");
    const lines = [];
    if (start) lines.push(`${rounded(distance(start.at, cursor.at) / unit.size)} ${unit.name} from ${start.id}`);
    else if (!cursor.joint) lines.push(`${place} ${unit.name}`);
    if (this.measures && reach?.length) lines.push(`${rounded(reach.length)} ${unit.name} at ${rounded(reach.angle)}°`);
    return lines;
  }

  drawCursor() {
    const { paper, cursor } = this;
    const ends = this.anchors.map((spot) => paper.toPixels(spot));
    const start = this.measures
      ? [
          path(
            ends.map((end) => arc(end, 4)),
            PENCIL,
            1,
            { fill: PENCIL },
          ),
        ]
      : [];
    const intended = this.#intended.map((spot) => paper.toPixels(spot));
    if (intended.length) start.push(path([intended], PENCIL, 12, { opacity: 0.35 }));
    if (!cursor) return this.#top.replaceChildren(...start);
    const at = paper.toPixels(cursor.at);
    const lines = this.readings();
    const isRight = at[0] > paper.scene.camera.size[0] - 150;
    const top = Math.min(at[1] + 26, paper.scene.camera.size[1] - 34);
    const texts = lines.map((line, k) => {
      const style = `text-anchor: ${isRight ? "end" : "start"}; font-weight: 600`;
      return svg("text", { x: at[0] + (isRight ? -14 : 14), y: top + 15 * k, fill: PENCIL, style }, line);
    });
    const dashes = ends.filter((end) => distance(end, at) > 1).map((end) => [end, at]);
    const ring = path([arc(at, cursor.joint ? 10 : 5.5)], PENCIL, 2);
    this.#top.replaceChildren(path(dashes, PENCIL, 1.6, { "stroke-dasharray": "6 5" }), ...start, ring, ...texts);
  }
}
