// The box beside a new load. Nothing is saved until what it holds is accepted.
import { byId, html } from "../dom.js";
import { Link } from "./link.js";

const DIRECTIONS = ["down", "up", "left", "right"];
const TURNS = ["clockwise", "anticlockwise"];
const READING_PAUSE = 150; // milliseconds

/**
 * @typedef {object} Sizing
 * @property {Point} point
 * @property {Size} size  that is offered
 * @property {string[]} ways  the first is offered
 * @property {() => Gesture | null} make  where the load goes
 * @property {(reply: Reply) => void} then
 */

/**
 * The size and the directions for a new load. One that is `present` there gives its own.
 * @param {Draft} draft
 * @param {{member?: Draft["members"][0], present?: DrawnLoad, way?: string, isLine: boolean}} where
 */
export function offered(draft, { member, present, way, isLine }) {
  if (isLine) return { size: draft.usual.line, ways: member?.ways.line ?? DIRECTIONS };
  const turns = draft.members.some(({ bends }) => bends) ? TURNS : [];
  const ways = [present?.words, way, ...(member?.ways.force ?? DIRECTIONS), ...turns].filter(Boolean);
  return { size: present?.size ?? draft.usual[TURNS.includes(way) ? "couple" : "force"], ways };
}

export class SizeBox {
  /** @type {Sizing | null} */
  #open = null;
  #isTyped = false;
  #timer = 0;
  onClose = () => {};

  /** @param {Link} link */
  constructor(link) {
    this.link = link;
    const form = byId("sizing");
    const leave = (accepts) => {
      this.#close(accepts, true);
      byId("drawing").focus({ preventScroll: true });
    };
    form.addEventListener("input", () => {
      this.#isTyped = true;
      byId("load-unit").hidden = /[a-z]/i.test(byId("load-size").value.replace(/\de| to?/gi, ""));
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#readBack(), READING_PAUSE);
    });
    form.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      event.preventDefault();
      event.stopPropagation();
      leave(event.key === "Enter");
    });
    for (const name of ["submit", "forget"]) {
      form.addEventListener(name, (event) => {
        event.preventDefault();
        leave(name === "submit");
      });
    }
    // Some browsers give a button no focus, and the box would then close before the button was pressed.
    byId("load-add").addEventListener("mousedown", (event) => event.preventDefault());
    form.addEventListener("focusout", (event) => {
      if (!form.contains(event.relatedTarget) && document.hasFocus()) this.#close(this.#isTyped, false);
    });
  }

  /** @param {Sizing} sizing */
  begin(sizing) {
    byId("load-way").replaceChildren(...[...new Set(sizing.ways)].map((way) => html("option", {}, way)));
    byId("load-size").value = sizing.size.text;
    Object.assign(byId("load-unit"), { textContent: sizing.size.unit, hidden: false });
    byId("load-reading").textContent = "";
    this.#isTyped = false;
    this.#show(sizing);
  }

  /** @param {Sizing} sizing */
  #show(sizing) {
    this.#open = sizing;
    const form = byId("sizing");
    form.hidden = false;
    const [x, y] = sizing.point;
    const most = byId("drawing").clientWidth - form.offsetWidth - 2;
    form.style.left = `${Math.max(2, Math.min(most, x - 40))}px`;
    form.style.top = `${y > 130 ? y - 126 : y + 50}px`;
    byId("load-size").focus({ preventScroll: true });
    byId("load-size").select();
    this.#readBack();
  }

  /** @param {Sizing} sizing @returns {() => Gesture | null} */
  #gestureOf(sizing) {
    const typed = { size: byId("load-size").value, unit: sizing.size.unit, way: byId("load-way").value };
    return () => {
      const place = sizing.make();
      return place && { ...place, ...typed };
    };
  }

  /** Show the row that would be saved. Half a number is no mistake, so nothing is said of one that has no reading. */
  async #readBack() {
    const sizing = this.#open;
    if (!sizing) return;
    const make = this.#gestureOf(sizing);
    const { reading } = await this.link.inTurn(() => this.link.post({ ...make(), preview: true }));
    if (this.#open === sizing) byId("load-reading").textContent = reading ?? "…";
  }

  /** @param {boolean} accepts @param {boolean} mayReturn  for another try, if the size is refused */
  async #close(accepts, mayReturn) {
    const sizing = this.#open;
    if (!sizing) return;
    this.#open = null;
    byId("sizing").hidden = true;
    this.onClose();
    if (!accepts) return;
    const reply = await this.link.send(this.#gestureOf(sizing), { then: sizing.then });
    if (!reply.refused || !mayReturn || this.#open || this.link.pending) return;
    this.#isTyped = false;
    this.#show(sizing);
  }
}
