// Placing text so that no label covers a line or another label.
import { across, between, distance, plus, unit } from "./camera.js";
import { css, pathPlan } from "./symbols.js";

const CELL = 3; // pixels
const HALF_HEIGHT = 6;
const SWERVES = [0, 0.5, -0.5, 1, -1, 1.55, -1.55, 2.1, -2.1, 2.6, -2.6, Math.PI];
const GAPS = [4, 8, 14];
const LEADERS = [24, 38, 56, 80]; // gaps that need a line back to the point
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px system-ui, sans-serif";
/** @type {Map<string, number>} */
const letterWidths = new Map();

/** @param {string} text */
function widthOf(text) {
  let width = 0;
  for (const letter of text) {
    if (!letterWidths.has(letter)) letterWidths.set(letter, ruler.measureText(letter).width);
    width += letterWidths.get(letter);
  }
  return width;
}

export class Labels {
  /** @type {Plan[]} */
  plans = [];

  /** @param {number[]} size */
  constructor(size) {
    this.size = size;
    this.columns = Math.ceil(size[0] / CELL);
    /** The cells of a grid that something covers. */
    this.taken = new Uint8Array(this.columns * Math.ceil(size[1] / CELL));
  }

  /** -1 off the picture. @param {number} x @param {number} y */
  #cell(x, y) {
    const isInside = x >= 0 && y >= 0 && x < this.size[0] && y < this.size[1];
    return isInside ? Math.floor(y / CELL) * this.columns + Math.floor(x / CELL) : -1;
  }

  /** Keep labels off a line. @param {Point[]} line */
  avoid(line) {
    for (let n = 1; n < line.length; n++) {
      const [from, to] = [line[n - 1], line[n]];
      const steps = Math.min(900, Math.ceil(distance(from, to) / CELL)) || 1;
      for (let k = 0; k <= steps; k++) {
        const cell = this.#cell(from[0] + ((to[0] - from[0]) * k) / steps, from[1] + ((to[1] - from[1]) * k) / steps);
        if (cell >= 0) this.taken[cell] = 1;
      }
    }
  }

  /**
   * Whether a test holds for every cell of a box, which has half of this length and width.
   * @param {Point} centre @param {Point} way @param {number} length @param {number} width
   * @param {(cell: number) => unknown} test
   */
  #every([x, y], [cos, sin], length, width, test) {
    const [rows, columns] = [Math.ceil((2 * width) / CELL), Math.ceil((2 * length) / CELL) || 1];
    for (let column = 0; column <= columns; column++) {
      const along = length * ((2 * column) / columns - 1);
      for (let row = 0; row <= rows; row++) {
        const side = width * ((2 * row) / rows - 1);
        if (!test(this.#cell(x + along * cos + side * sin, y + along * sin - side * cos))) return false;
      }
    }
    return true;
  }

  /** @param {Point} centre @param {Point} way @param {number} length @param {number} width */
  isClear(centre, way, length, width) {
    return this.#every(centre, way, length, width, (cell) => cell >= 0 && !this.taken[cell]);
  }

  /** @param {Point} centre @param {Point} way @param {number} half  of its length @param {Wording} wording */
  #write(centre, way, half, { text, subscript, value, colour }) {
    this.#every(centre, way, half, HALF_HEIGHT, (cell) => cell < 0 || (this.taken[cell] = 1));
    const [x, y, angle] = [...centre, (Math.atan2(way[1], way[0]) * 180) / Math.PI].map((part) => +part.toFixed(1));
    const place = angle ? { y: 4, transform: `translate(${x} ${y}) rotate(${angle})` } : { x, y: y + 4 };
    /** @type {Plan} */
    const label = ["text", { ...place, fill: css(colour) }, text];
    if (subscript) label.push(["tspan", { dy: 3, "font-size": 9 }, subscript]);
    if (value) label.push(["tspan", { dy: subscript ? -3 : 0 }, value]);
    this.plans.push(label);
  }

  /**
   * Level text beside a point. @param {Remark} remark @param {boolean} mayLead  whether it may stand off
   * @returns {boolean} whether there was room
   */
  near(remark, mayLead = true) {
    const { at, toward, colour } = remark;
    const half = (widthOf(remark.text + (remark.value ?? "")) + 0.75 * widthOf(remark.subscript ?? "")) / 2 + 1.5;
    const start = Math.atan2(toward[1], toward[0]);
    for (const gap of mayLead ? [...GAPS, ...LEADERS] : GAPS) {
      for (const turn of SWERVES) {
        const way = [Math.cos(start + turn), Math.sin(start + turn)];
        const toEdge = 1 / Math.max(Math.abs(way[0]) / half, Math.abs(way[1]) / (HALF_HEIGHT + 1));
        const centre = plus(at, way, gap + toEdge);
        if (!this.isClear(centre, [1, 0], half, HALF_HEIGHT)) continue;
        if (LEADERS.includes(gap)) this.#lead([plus(at, way, 3), plus(at, way, gap)], colour);
        this.#write(centre, [1, 0], half, remark);
        return true;
      }
    }
    return false;
  }

  /** @param {Point[]} line @param {Colour} colour */
  #lead(line, colour) {
    this.plans.unshift(pathPlan([line], css(colour), 0.6));
    this.avoid(line);
  }

  /** A label that must be seen: beside its point, or else over whatever is in the way. @param {Remark} remark */
  force(remark) {
    if (!this.near(remark)) this.#write(remark.at, [1, 0], 0, remark);
  }

  /** The same, along a member if it can. @param {Point[]} segment @param {string} text @param {string} colour */
  insist([from, to], text, colour) {
    if (this.along([from, to], text, colour)) return;
    this.force({ at: between(from, to, 0.5), toward: across(unit(plus(to, from, -1))), text, colour });
  }

  /**
   * Text that runs along a member.
   * @param {Point[]} segment @param {string} text @param {string} colour @returns {boolean} whether there was room
   */
  along([from, to], text, colour) {
    const half = widthOf(text) / 2 + 1;
    if (distance(from, to) < 2 * half + 4) return false;
    const forward = Math.abs(from[0] - to[0]) < 0.01 ? from[1] > to[1] : from[0] < to[0]; // never upside down
    const way = unit(forward ? plus(to, from, -1) : plus(from, to, -1));
    for (const t of [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78]) {
      for (const side of [11, -11]) {
        const centre = plus(between(from, to, t), across(way), side);
        if (!this.isClear(centre, way, half, HALF_HEIGHT)) continue;
        this.#write(centre, way, half, { text, colour });
        return true;
      }
    }
    return false;
  }
}
