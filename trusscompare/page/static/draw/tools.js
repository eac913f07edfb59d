// What each tool makes of a click, a drag or a key.
import { between, distance } from "../camera.js";
import { Controls } from "../controls.js";
import { byId } from "../dom.js";
import { JointDrag } from "./dragging.js";
import { SizeBox, offered } from "./entry.js";
import { Link } from "./link.js";
import { hush, pressQuestion, tell } from "./notices.js";
import { Overlay, rounded } from "./overlay.js";

const KINDS = { Member: "bar", Beam: "beam" };
const WIDE_REACH = 13; // pixels from a member, for a tool that can do nothing on empty paper

/** @implements {Hand} */
export class Tools {
  name = "Select";
  /** Which load of the picked thing was clicked, if one was. @type {number | undefined} */
  pickedLoad;
  /** @type {(glimpse: Glimpse) => void} */
  onPreview = () => {};
  onChange = () => {};
  /** @type {Hand["key"]} */
  key = () => false;
  /** The joints of the chain that is being drawn. `last` is the last click, which may be still on its way. */
  #chain = { spots: [], last: null };
  /** @type {{aim: Aim, point: Point, joint?: JointDrag} | null} */
  #pressed = null;

  /** @param {Controls} controls @param {Overlay} overlay @param {Link} link */
  constructor(controls, overlay, link) {
    this.controls = controls;
    this.overlay = overlay;
    this.paper = overlay.paper;
    this.link = link;
    this.sizeBox = new SizeBox(link);
    this.sizeBox.onPlace = (ends) => overlay.intend(ends);
  }

  /** The joint that the next member starts from. @returns {Spot | null} */
  get anchor() {
    return this.#chain.last;
  }

  get isChaining() {
    return this.#chain.last !== null;
  }

  /** @param {string} name */
  choose(name) {
    this.name = name;
    if (name === "Select") this.overlay.cursor = null;
    this.endChain();
  }

  endChain() {
    this.#chain = { spots: [], last: null };
    this.refresh();
  }

  /** Esc gives up a question, a load or a drag, or else ends the chain, and lets go of what is picked. */
  escape() {
    hush();
    this.sizeBox.cancel();
    this.drop(null);
    this.endChain();
    this.link.inTurn(() => this.#pick(null));
  }

  /** After any change. An undo may have taken away the chain's last joints. */
  follow() {
    const chain = this.#chain;
    const left = chain.spots.filter((spot) => this.paper.jointNear(spot, this.paper.pixel / 100));
    if (left.length < chain.spots.length) Object.assign(chain, { spots: left, last: left.at(-1) ?? null });
    this.refresh();
  }

  refresh() {
    const { overlay } = this;
    if (!this.#pressed) overlay.anchors = this.isChaining ? [this.#chain.last] : [];
    overlay.measures = this.name in KINDS;
    if (this.controls.scene.content) overlay.drawCursor();
    const { reach } = overlay;
    for (const name of ["length", "dx", "dy"]) byId(`reach-${name}`).placeholder = reach ? rounded(reach[name]) : "";
    byId("reach-angle").placeholder = rounded(reach?.angle ?? 0);
    this.onChange();
  }

  /** An open question or a refused load holds every tool, and is pointed out. */
  #isHeld() {
    return pressQuestion() || this.sizeBox.pressRefused();
  }

  /** @param {Choice | null} choice @param {number} [load] */
  #pick(choice, load) {
    this.pickedLoad = load;
    this.controls.pick(choice, false);
    this.pickedLoad = undefined;
  }

  /** @param {Snap} snap @returns {Choice | null} */
  #choiceOf({ joint, member }) {
    if (joint) return { of: "node", id: joint };
    return member ? { of: "member", id: member } : null;
  }

  /** @param {Aim} aim */
  #snap(aim) {
    return this.paper.snap(aim, this.name in KINDS ? undefined : WIDE_REACH);
  }

  /** @param {Point | null} point @param {PointerEvent} event */
  hover(point, event) {
    const isPicking = this.name === "Select" || this.name === "Delete";
    const snap = point && !isPicking ? this.#snap(this.paper.aim(point, event.altKey)) : null;
    this.overlay.cursor = snap && (this.name in KINDS || this.#choiceOf(snap)) ? snap : null;
    this.refresh();
    return this.name !== "Select";
  }

  /** @param {Point} point @param {PointerEvent} event */
  press(point, event) {
    byId("drawing").focus({ preventScroll: true });
    if (event.button || event.shiftKey) return false;
    const aim = this.paper.aim(point, event.altKey);
    const snap = this.#snap(aim);
    const { joints, members } = this.paper.draft;
    // A finger on empty paper slides it.
    const isMouse = event.pointerType !== "touch";
    const drawsByDrag = this.name in KINDS && (snap.joint || isMouse);
    if (this.name === "Select" && snap.joint) {
      const around = members.map(({ ends }) => ends.map((end) => joints[end]));
      const others = around.filter((ends) => ends.some(({ id }) => id === snap.joint)).flat();
      this.overlay.anchors = others.filter(({ id }) => id !== snap.joint).map(({ at }) => at);
      const shown = { case: this.controls.caseName, view: this.controls.viewName };
      this.#pressed = { aim, point, joint: new JointDrag(snap.joint, shown, this.link, this.onPreview) };
    } else if (drawsByDrag || (this.name === "Load" && (isMouse || this.#choiceOf(snap)))) {
      this.overlay.anchors = [snap.at];
      this.#pressed = { aim, point };
    }
    return Boolean(this.#pressed);
  }

  /** @param {Point} point @param {PointerEvent} event */
  drag(point, event) {
    if (!this.#pressed) return;
    const aim = this.paper.aim(point, event.altKey);
    const dragged = this.#pressed.joint;
    this.overlay.cursor = dragged ? { at: this.paper.landing(aim, dragged.joint) } : this.#snap(aim);
    dragged?.move(this.overlay.cursor.at);
    this.refresh();
  }

  /** @param {Point | null} point @param {PointerEvent} [event] */
  drop(point, event) {
    const pressed = this.#pressed;
    this.#pressed = null;
    const aim = point && !this.#isHeld() ? this.paper.aim(point, event.altKey) : null;
    if (pressed?.joint) {
      this.overlay.cursor = null;
      pressed.joint.drop(aim && this.paper.landing(aim, pressed.joint.joint));
      if (aim) this.#pick({ of: "node", id: pressed.joint.joint });
    } else if (pressed && aim && distance(point, pressed.point) < 12) {
      this.use(pressed.point, pressed.aim); // a click with an unsteady hand
    } else if (pressed && aim && this.name === "Load") {
      this.#spread(pressed.aim, aim);
    } else if (pressed && aim) {
      this.endChain();
      this.#draw(() => ({ from: this.#snap(pressed.aim).at, at: this.#snap(aim).at }));
      this.endChain();
    }
    this.refresh();
  }

  /** @param {Point} point @param {PointerEvent} event */
  click(point, event) {
    if (event.button) this.endChain();
    else this.use(point, this.paper.aim(point, event.altKey));
    if (event.pointerType === "touch") this.overlay.cursor = null;
    return true;
  }

  /** @param {Point} point @param {Aim} aim @param {Snap} [exactly]  where the keyboard's cursor is */
  use(point, aim, exactly) {
    if (this.#isHeld()) return;
    const snap = () => exactly ?? this.#snap(aim);
    if (this.name in KINDS) {
      this.#chain.last = snap().at;
      this.#draw(() => ({ at: snap().at }));
    } else if (this.name === "Select") {
      hush();
      this.link.inTurn(() => this.#pick(...this.#pointedAt(point, snap())));
    } else if (this.name === "Delete") {
      this.link.send(() => this.#deleting(point, snap()));
    } else if (this.name === "Load") {
      this.#load(point, snap);
    } else {
      const what = this.name === "Hinge" ? { do: "hinge" } : { do: "support", text: this.name.toLowerCase() };
      this.link.send(() => this.#on(snap(), what), {
        then: ({ joint }) => joint && this.#pick({ of: "node", id: joint.id }),
      });
    }
    this.refresh();
  }

  /** @param {Snap} snap @param {Gesture} gesture */
  #on(snap, gesture) {
    if (this.#choiceOf(snap)) return { ...gesture, at: snap.at };
    tell(this.paper.draft.joints.length ? "Click on a joint, or on a member." : "Draw a member first.");
    return null;
  }

  /** The next joint of the chain. @param {() => Gesture} where @returns {Promise<Reply>} */
  #draw(where) {
    const [chain, kind] = [this.#chain, KINDS[this.name]];
    const then = ({ joint }) => {
      if (joint) chain.spots.push(joint.at);
      if (this.link.pending <= 1) chain.last = chain.spots.at(-1) ?? null;
      if (joint) this.#pick({ of: "node", id: joint.id });
      this.refresh();
    };
    return this.link.send(() => ({ do: "draw", kind, from: chain.spots.at(-1), ...where() }), { then });
  }

  /**
   * By what was typed. A length alone goes toward the pointer, or to the right if that has left the drawing.
   * @param {Record<string, string>} typed
   */
  async drawTyped({ length, angle, dx, dy }) {
    const reach = this.overlay.reach ?? { length: 0, angle: 0 };
    const polar = { length: length || String(reach.length), angle: angle || String(+reach.angle.toFixed(10)) };
    const reply = await this.#draw(() => (dx || dy ? { dx, dy } : polar));
    if (reply.joint && this.controls.scene.picked) this.controls.scene.reveal();
    return reply;
  }

  /** A load that is there already is offered, to be typed over. @param {Point} point @param {() => Snap} snap */
  #load(point, snap) {
    const loadCase = this.controls.caseName;
    const pointed = this.#choiceOf(snap()) ? undefined : this.paper.symbolAt(point, snap(), loadCase)?.load;
    const isThere = ({ kind, ends, case: name }) =>
      kind !== "line" && name === loadCase && distance(ends[0], snap().at) < this.paper.pixel / 100;
    const near = snap().joint ? undefined : this.paper.pointLoadNear(point, loadCase);
    const present = [pointed, near, this.paper.draft.loads.find(isThere)].find((load) => load && load.kind !== "line");
    const landing = () => (present ? { at: present.ends[0], ...present.own } : snap());
    if (!this.link.pending && !this.#on(landing(), {})) return;
    this.offerLoad(() => this.#on(landing(), { do: "load", member: landing().member }), landing().at, present);
  }

  /** @param {Aim} from @param {Aim} to */
  #spread(from, to) {
    const within = 2 * WIDE_REACH * to.pixel;
    const make = () => ({ do: "load", at: this.#snap(from).at, to: this.#snap(to).at, within });
    this.offerLoad(make, between(from.at, to.at, 0.5));
  }

  /**
   * Open the box for a load's size.
   * @param {() => Gesture | null} make @param {Spot} spot @param {DrawnLoad} [present]
   */
  offerLoad(make, spot, present) {
    const { paper } = this;
    const { at = spot, to, way } = make() ?? {};
    const joint = to ? undefined : paper.jointNear(at, paper.pixel / 100)?.joint;
    const member = joint ? undefined : paper.memberNear({ at: spot, pixel: paper.pixel, free: true }, 2 * WIDE_REACH);
    const choice = this.#choiceOf({ at, joint, member: member?.id });
    hush();
    this.sizeBox.begin({
      point: paper.toPixels(spot),
      ends: [at, to ?? at],
      ...offered(paper.draft, { member, present, way, isLine: Boolean(to) }),
      make: () => (make() ? { ...make(), case: this.controls.caseName } : null),
      then: ({ notes }) => notes && this.#pick(choice),
    });
  }

  /** @param {Point} point @param {Snap} snap @returns {[Choice | null, number?]} */
  #pointedAt(point, snap) {
    const symbol = this.paper.symbolAt(point, snap, this.controls.caseName);
    if (symbol?.load) return [this.#choiceOf({ at: null, ...symbol.load.own }), symbol.load.own.load];
    if (symbol?.support) return [{ of: "node", id: symbol.support }];
    return [this.controls.scene.at(point) ?? this.#choiceOf(snap)];
  }

  /** @param {Point} point @param {Snap} snap @returns {Gesture | null} */
  #deleting(point, snap) {
    const symbol = this.paper.symbolAt(point, snap, this.controls.caseName);
    if (symbol?.load) return { do: "delete", ...symbol.load.own };
    if (symbol?.support) return { do: "support", joint: symbol.support, text: "" };
    const gesture = deletion(this.controls.scene.at(point) ?? this.#choiceOf(snap));
    return gesture && { ...gesture, symbol: true }; // a joint's may be that of a hinge
  }
}

/** @param {Choice | null} choice @returns {Gesture | null} */
export const deletion = (choice) => choice && { do: "delete", [choice.of === "node" ? "joint" : "member"]: choice.id };
