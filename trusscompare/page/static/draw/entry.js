// The box beside a new load. Nothing is saved until what it holds is accepted, and what is refused stays in it.
import { byId, html } from "../dom.js";
import { Link } from "./link.js";
import { tell, tellUnsaved } from "./notices.js";

const DIRECTIONS = ["down", "up", "left", "right"];
const TURNS = ["clockwise", "anticlockwise"];
const READING_PAUSE = 150; // milliseconds

/**
 * @typedef {object} Sizing
 * @property {Point} point
 * @property {Spot[]} ends  of the load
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
  /** Why what the box holds was not saved, until it is changed. */
  #refusal = "";
  #timer = 0;
  /** Told where the load would go, or nothing when the box closes. @type {(ends: Spot[]) => void} */
  onPlace = () => {};

  /** @param {Link} link */
  constructor(link) {
    this.link = link;
    const form = byId("sizing");
    const leave = (accepts) => {
      this.#close(accepts);
      byId("drawing").focus({ preventScroll: true });
    };
    form.addEventListener("input", () => {
      this.#isTyped = true;
      this.#refusal = "";
      this.#showUnit();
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
    addEventListener("beforeunload", (event) => {
      if (this.#open && (this.#isTyped || this.#refusal)) event.preventDefault();
    });
    // Some browsers give a button no focus, and the box would then close before the button was pressed.
    byId("load-add").addEventListener("mousedown", (event) => event.preventDefault());
    form.addEventListener("focusout", (event) => {
      const hasLeft = !form.contains(event.relatedTarget) && document.hasFocus();
      if (hasLeft && !this.#refusal) this.#close(this.#isTyped);
    });
  }

  /** @param {Sizing} sizing */
  begin(sizing) {
    if (this.#refusal) this.#giveUp(byId("load-size").value);
    this.#show(sizing, sizing.size.text, sizing.ways[0], "");
    this.#focus();
  }

  cancel() {
    this.#close(false);
  }

  /** Go back to an entry that was refused. @returns {boolean} whether there is one */
  pressRefused() {
    if (!this.#refusal) return false;
    tell(`${this.#refusal} Mend this load first, or press Esc.`, "refusal");
    this.#focus();
    return true;
  }

  #focus() {
    byId("load-size").focus({ preventScroll: true });
    byId("load-size").select();
  }

  #showUnit() {
    byId("load-unit").hidden = /[a-z]/i.test(byId("load-size").value.replace(/\de| to?/gi, ""));
  }

  /** @param {string} text @param {string} [reason] */
  #giveUp(text, reason = "") {
    tellUnsaved(`The load '${text}' was not saved. ${reason}`.trim());
  }

  /** @param {Sizing} sizing @param {string} text @param {string} way @param {string} refusal */
  #show(sizing, text, way, refusal) {
    this.#open = sizing;
    this.#isTyped = false;
    this.#refusal = refusal;
    byId("load-way").replaceChildren(...[...new Set(sizing.ways)].map((each) => html("option", {}, each)));
    byId("load-way").value = way;
    byId("load-size").value = text;
    Object.assign(byId("load-unit"), { textContent: sizing.size.unit, hidden: false });
    if (refusal) this.#showUnit();
    byId("load-reading").textContent = "";
    const form = byId("sizing");
    form.hidden = false;
    const [x, y] = sizing.point;
    const most = byId("drawing").clientWidth - form.offsetWidth - 2;
    form.style.left = `${Math.max(2, Math.min(most, x - 40))}px`;
    form.style.top = `${y > 130 ? y - 126 : y + 50}px`;
    this.onPlace(sizing.ends);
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
    if (this.#open === sizing) byId("load-reading").textContent = reading ?? (this.#refusal ? "Not saved" : "…");
  }

  /** A refused entry comes back, or is named if the user has gone on to other work. @param {boolean} accepts */
  async #close(accepts) {
    const sizing = this.#open;
    if (!sizing) return;
    const text = byId("load-size").value;
    const way = byId("load-way").value;
    this.#open = null;
    this.#refusal = "";
    byId("sizing").hidden = true;
    this.onPlace([]);
    if (!accepts) return;
    const { refused, question } = await this.link.send(this.#gestureOf(sizing), { then: sizing.then });
    const hasGoneOn = this.link.pending || (this.#open && (this.#isTyped || this.#refusal));
    if (question || (refused && hasGoneOn)) return this.#giveUp(text, refused);
    if (!refused) return;
    this.#show(sizing, text, way, refused);
    if (!byId("side").contains(document.activeElement)) this.#focus();
  }
}
