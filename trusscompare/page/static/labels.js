// Placing text so that no label covers another. One that has no room is left out until the user zooms in.
import { across, between, distance, plus, unit } from "./camera.js";
import { svg } from "./dom.js";

const CELL = 4;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px system-ui, sans-serif";

export class Labels {
  /** @type {SVGElement[]} */
  elements = [];
  /** The cells of a grid that something covers. @type {Set<number>} */
  #taken = new Set();

  /** @param {number[]} size */
  constructor(size) {
    this.size = size;
  }

  /** @param {Point} point */
  #cell = ([x, y]) => Math.floor(y / CELL) * 4096 + Math.floor(x / CELL);

  /** Keep labels off a line. @param {Point[]} line */
  avoid(line) {
    line.slice(1).forEach((to, n) => {
      const steps = Math.min(600, Math.ceil(distance(line[n], to) / CELL)) || 1;
      for (let k = 0; k <= steps; k++) this.#taken.add(this.#cell(between(line[n], to, k / steps)));
    });
  }

  /** @param {Point} centre @param {Point} way @param {number} width @returns {boolean} whether there was room */
  #claim(centre, way, width) {
    const cells = [];
    for (let along = -width / 2; along < width / 2 + CELL; along += CELL) {
      for (const side of [-5, -1, 3, 6]) {
        const point = plus(plus(centre, way, along), across(way), side);
        const outside = point.some((value, axis) => value < 2 || value > this.size[axis] - 2);
        if (outside || this.#taken.has(this.#cell(point))) return false;
        cells.push(this.#cell(point));
      }
    }
    for (const cell of cells) this.#taken.add(cell);
    return true;
  }

  /** @param {Point} centre @param {Point} way @param {(Node | string)[]} text @param {string} colour */
  #write([x, y], way, text, colour) {
    const transform = `translate(${x} ${y}) rotate(${(Math.atan2(way[1], way[0]) * 180) / Math.PI})`;
    this.elements.push(svg("text", { transform, y: 4, fill: colour }, ...text));
  }

  /** Level text beside a point. @param {Point} point @param {Point} toward @param {...(Node | string)} text */
  near(point, toward, colour, ...text) {
    const letters = text.map((part) => (typeof part === "string" ? part : part.textContent)).join("");
    const width = ruler.measureText(letters).width;
    const start = Math.atan2(toward[1], toward[0]);
    for (const gap of [7, 13, 21]) {
      for (const turn of [0, 0.7, -0.7, 1.5, -1.5, 2.3, -2.3, Math.PI]) {
        const way = [Math.cos(start + turn), Math.sin(start + turn)];
        const centre = [point[0] + way[0] * (gap + width / 2), point[1] + way[1] * (gap + 6)];
        if (this.#claim(centre, [1, 0], width)) return this.#write(centre, [1, 0], text, colour);
      }
    }
  }

  /**
   * A member's label that must be seen: along it, or else beside it, or else over whatever is in the way.
   * @param {Point[]} segment @param {string} text @param {string} colour
   */
  insist([from, to], text, colour) {
    const before = this.elements.length;
    const middle = between(from, to, 0.5);
    if (!this.along([from, to], text, colour)) this.near(middle, across(unit(plus(to, from, -1))), colour, text);
    if (this.elements.length === before) this.#write(middle, [1, 0], [text], colour);
  }

  /**
   * Text that runs along a member.
   * @param {Point[]} segment @param {string} text @param {string} colour @returns {boolean} whether there was room
   */
  along([from, to], text, colour) {
    const width = ruler.measureText(text).width;
    if (distance(from, to) < width + 8) return false;
    const forward = Math.abs(from[0] - to[0]) < 0.01 ? from[1] > to[1] : from[0] < to[0]; // never upside down
    const way = unit(forward ? plus(to, from, -1) : plus(from, to, -1));
    for (const t of [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78]) {
      for (const side of [11, -11]) {
        const centre = plus(between(from, to, t), across(way), side);
        if (!this.#claim(centre, way, width)) continue;
        this.#write(centre, way, [text], colour);
        return true;
      }
    }
    return false;
  }
}
