// Paints the marks that `pictures/marks.py` describes. It decides nothing but where there is room.
import { Camera, across, distance, plus, unit } from "./camera.js";
import { byId } from "./dom.js";
import { Labels } from "./labels.js";
import { arc, css, pathPlan } from "./symbols.js";

/** @type {Style} */
export const STYLE = JSON.parse(byId("style").textContent);
export const POINT = 1.45; // pixels
const SQUARE = [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]];

export class Painter {
  /** What can be picked, as it was drawn. @type {Mark[]} */
  marks = [];
  /** On whatever moves. */
  movement = 1;
  /** Whether there is room for fine marks, and for labels to keep clear of lines. */
  roomy = true;
  /** Lines that look alike make one path. @type {Map<string, {lines: Point[][], look: Look}>} */
  #paths = new Map();
  /** Labels wait until every line is drawn. @type {Remark[]} */
  remarks = [];

  /** @param {Camera} camera @param {Vec[]} places  of the nodes @param {number} point  in pixels */
  constructor(camera, places = [], point = POINT) {
    this.camera = camera;
    this.places = places;
    this.point = point;
    this.labels = new Labels(camera.size);
  }

  /** @param {Point[][]} lines @param {Look} look */
  draw(lines, look, solid = this.roomy) {
    if (!lines.length) return;
    const name = [look.colour, look.width, look.style, look.layer, look.fill, look.opacity].join();
    if (!this.#paths.has(name)) this.#paths.set(name, { lines: [], look });
    const alike = this.#paths.get(name).lines;
    for (const line of lines) {
      alike.push(line);
      if (solid && look.width) this.labels.avoid(line);
    }
  }

  /** @returns {Plan[]} */
  plans() {
    const paths = [...this.#paths.values()].sort((a, b) => a.look.layer - b.look.layer);
    const drawn = paths.map(({ lines, look: { colour, width, style, fill = "", opacity = 1 } }) => {
      const pixels = Math.max(0.7, width * Math.min(this.point, POINT));
      const more = { fill: css(fill), "fill-opacity": opacity };
      const dashes = STYLE.dashes[style]?.map((length) => length * Math.max(pixels, 1.5));
      if (dashes) Object.assign(more, { "stroke-dasharray": dashes.join(), "stroke-linecap": "butt" });
      return pathPlan(lines, css(width ? colour : ""), pixels, more);
    });
    return [...drawn, ...this.labels.plans];
  }

  /** @param {number[]} vector  on the paper, or in space @returns {Point} */
  #onScreen = (vector) => (vector.length > 2 ? this.camera.direction(vector) : [vector[0], -vector[1]]);

  /** @param {Vec | number} [at]  a place or a node @param {number[]} [by] @param {Vec} [moves] @returns {Point} */
  #where(at, by, moves) {
    const place = typeof at === "number" ? this.places[at] : (at ?? this.camera.target);
    const point = this.camera.project(moves ? plus(place, moves, this.movement) : place);
    return by ? plus(point, this.#onScreen(by), this.point) : point;
  }

  /** @param {Described} mark */
  paint(mark) {
    const { kind, at, by, moves } = mark;
    const where = (spot, offset, move) => this.#where(spot, offset, typeof spot === "number" ? moves?.[spot] : move);
    if (kind === "Symbol") {
      this.symbol(mark, this.#where(at));
    } else if (kind === "Note") {
      this.#remark(this.#where(at, by, moves), this.#onScreen(mark.toward), mark);
    } else if (kind === "Lines") {
      const lines = at.map((line, k) => line.map((place, n) => where(place, by?.[k][n], moves?.[k]?.[n])));
      this.#note(mark.subject, this.#lines(lines, mark));
    } else if (this.roomy || !mark.fine) {
      this.#dots((at ?? by).map((_, k) => where(at?.[k], by?.[k], moves?.[k])), mark);
    }
  }

  /** @param {Described} symbol @param {Point} at */
  symbol(symbol, at) {
    const seen = this.#onScreen(symbol.way);
    if (Math.hypot(...seen) <= STYLE.endOn) return;
    const onward = unit(seen);
    const left = across(onward);
    const turned = ([x, y]) => [x * left[0] + y * onward[0], x * left[1] + y * onward[1]];
    const placed = (offset) => plus(at, turned(offset), this.point);
    const hasRoom = ({ needs: [centre, along, [length, width]] }) =>
      this.labels.isClear(placed(centre), turned(along), length * this.point, width * this.point);
    const choices = STYLE.shapes[symbol.shape];
    const shape = (choices.length > 1 && choices.find(hasRoom)) || choices[0];
    const lines = shape.parts.flatMap((part) => {
      const look = part.colour === "own" ? { ...part, colour: symbol.colour ?? "ink" } : part;
      if (part.kind === "Dots") return this.#dots(part.by.map(placed), look, true);
      return this.#lines(part.by.map((line) => line.map(placed)), look, true);
    });
    this.#note(symbol.subject, lines);
    if (symbol.text) this.#remark(placed(shape.tip), turned(shape.onward), symbol);
  }

  /** @param {Point} at @param {Point} toward @param {Described} mark */
  #remark(at, toward, { colour = "ink", text, subscript, value }) {
    this.remarks.push({ at, toward, colour, text, subscript, value });
  }

  /** @param {Described["subject"]} subject @param {Point[][]} lines */
  #note(subject, lines) {
    if (subject && subject.of !== "reaction" && lines.length) this.marks.push({ ...subject, lines });
  }

  /** @param {Point[][]} lines @param {Described} look @returns {Point[][]} what was drawn */
  #lines(lines, look, solid = this.roomy) {
    if (!look.head) {
      this.draw(lines, look, solid);
      return lines;
    }
    const head = look.head * this.point;
    const arrows = lines.filter((line) => distance(line[0], line.at(-1)) > head);
    const backs = arrows.map((line) => unit(plus(line.at(-2), line.at(-1), -1)));
    const heads = arrows.map((line, k) => {
      const [tip, foot] = [line.at(-1), plus(line.at(-1), backs[k], head)];
      return [tip, ...[1, -1].map((side) => plus(foot, across(backs[k]), side * STYLE.head * head)), tip];
    });
    // A line stops inside its head, so that the tip is sharp.
    const shafts = arrows.map((line, k) => [
      ...line.filter((point) => distance(point, line.at(-1)) > 0.8 * head),
      plus(line.at(-1), backs[k], 0.8 * head),
    ]);
    this.draw(shafts, look, solid);
    this.draw(heads, { colour: look.colour, width: 0.1, fill: look.colour, layer: look.layer }, solid);
    return [...shafts, ...heads];
  }

  /** @param {Point[]} centres @param {Described} look @returns {Point[][]} what was drawn */
  #dots(centres, look, solid = this.roomy) {
    const radius = (look.size * this.point) / 2;
    const outline = (at) => (look.square ? SQUARE.map((corner) => plus(at, corner, radius)) : arc(at, radius));
    return this.#lines(centres.filter(this.camera.sees).map(outline), { ...look, width: 0.8 }, solid);
  }
}
