// The squared paper under a drawing: between pixels and the model's units, and where a click lands.
import { between, distance, dot, gapTo, nearest, plus } from "../camera.js";
import { Scene } from "../scene.js";
import { Link } from "./link.js";

const FINEST_GRID = 16; // pixels
const FINEST_WHOLE_UNIT = 11; // since most lengths are whole numbers
const EDGE = 45; // pixels past the edge, to which a click may snap
const JOINT_RADIUS = 4; // pixels
const SUPPORT_REACH = 26; // pixels from its joint
const ROOM = 0.85; // of the scale that would just fit, so that there is room to add to it
/** On an empty page, the length of a square in each unit, and its width in pixels. */
const FIRST_SQUARES = { m: [1, 40], ft: [1, 24], in: [10, 20], cm: [10, 40], mm: [100, 20] };

/** With no speck of round-off. @param {number} value */
export const tidy = (value) => +value.toPrecision(12);

export class Paper {
  /** The side of a square that the user chose, in the joints' unit. Otherwise it follows the zoom. */
  chosenStep = 0;

  /** @param {Scene} scene @param {Link} link */
  constructor(scene, link) {
    this.scene = scene;
    this.link = link;
  }

  get draft() {
    return this.link.state.draft;
  }

  /** The length of a pixel. */
  get pixel() {
    return this.scene.content.structure.size / this.scene.camera.scale;
  }

  /** @param {Vec} place @returns {Spot} */
  spotOf(place) {
    const { origin, size } = this.scene.content.structure;
    return plus(origin, place, size).slice(0, 2);
  }

  /** @param {Spot} spot @returns {Point} */
  toPixels([x, y]) {
    const { origin, size } = this.scene.content.structure;
    return this.scene.camera.project([(x - origin[0]) / size, (y - origin[1]) / size, 0]);
  }

  /** @param {Point} point @returns {Spot} */
  toSpot(point) {
    const { size, target } = this.scene.camera;
    return plus(this.spotOf(target), [point[0] - size[0] / 2, size[1] / 2 - point[1]], this.pixel);
  }

  /** @param {Point} point @param {boolean} free  of the grid @returns {Aim} */
  aim(point, free = false) {
    return { at: this.toSpot(point), pixel: this.pixel, free };
  }

  /** The side of a square, in the model's units: 1 or 5 times a power of ten, in the joints' own. */
  step(pixel = this.pixel) {
    const { size } = this.draft.unit;
    if (this.chosenStep) return this.chosenStep * size;
    const least = (FINEST_GRID * pixel) / size;
    if (least > 1 && size / pixel >= FINEST_WHOLE_UNIT) return size;
    const power = 10 ** Math.ceil(Math.log10(least));
    return size * ((power * size) / pixel > 72 ? power / 2 : power);
  }

  /** After the camera has been fitted, it stays put. With too little to fit, the origin is near a corner. */
  fit() {
    const { camera, content } = this.scene;
    const { nodes, origin, size } = content.structure;
    camera.moved = true;
    if (nodes.length > 1) return void (camera.scale *= ROOM);
    const [length, pixels] = FIRST_SQUARES[this.draft.unit.name || "m"] ?? FIRST_SQUARES.m;
    const square = Math.min(pixels, Math.max(FINEST_GRID + 2, camera.size[0] / 16));
    camera.scale = (size * square) / (length * this.draft.unit.size);
    const corner = nodes.length ? [0, 0] : [-origin[0] / size, -origin[1] / size];
    const inset = [Math.min(140, camera.size[0] / 6), Math.min(130, camera.size[1] / 3)];
    camera.target = [...plus(corner, plus(inset, camera.size, -0.5), -1 / camera.scale), 0];
  }

  /**
   * Show a change. If the whole structure was in view and typing has put some of it well outside, draw back.
   * @param {() => void} show
   */
  keepInView(show) {
    const { scene } = this;
    const { camera } = scene;
    const isNear = (point) => point.every((part, axis) => part > -EDGE && part < camera.size[axis] + EDGE);
    const isWhole = () => scene.content.structure.nodes.map(camera.project).every(isNear);
    const before = scene.content && isWhole() ? scene.content.structure.nodes.length : null;
    show();
    if (before === null) return;
    const { nodes } = scene.content.structure;
    const isPasted = before < 2 && nodes.length > before + 2;
    if (!isPasted && isWhole()) return;
    const scale = isPasted ? Infinity : camera.scale;
    camera.fit(nodes);
    camera.scale = Math.min(scale, ROOM * camera.scale);
    scene.draw();
  }

  /** @param {number[]} ends @returns {Spot[]} */
  #segment = (ends) => ends.map((end) => this.draft.joints[end].at);

  /** @param {Spot} at @param {number} within @returns {Snap | null} */
  jointNear(at, within) {
    const { joints } = this.draft;
    const joint =
      joints[
        nearest(
          joints.map((each) => distance(each.at, at)),
          within,
        )
      ];
    return joint ? { at: joint.at, joint: joint.id } : null;
  }

  /** @param {Aim} aim @param {number} pixels */
  memberNear({ at, pixel }, pixels) {
    const { members } = this.draft;
    return members[
      nearest(
        members.map(({ ends }) => gapTo(at, this.#segment(ends))),
        pixels * pixel,
      )
    ];
  }

  /** The nearest corner of a square, or the line of a joint that is off the grid. @param {Aim} aim @returns {Spot} */
  onGrid({ at, pixel, free }, inLineWithJoints = true) {
    const step = free
      ? this.draft.unit.size * 10 ** Math.floor(Math.log10(pixel / this.draft.unit.size))
      : this.step(pixel);
    return at.map((value, axis) => {
      const corner = tidy(Math.round(value / step) * step);
      const lines = inLineWithJoints && !free ? this.draft.joints.map((joint) => joint.at[axis]) : [];
      const line = nearest(
        lines.map((each) => Math.abs(each - value)),
        Math.min(6 * pixel, Math.abs(corner - value)),
      );
      return line < 0 ? corner : lines[line];
    });
  }

  /** Of a joint that is dragged: another joint, or else the grid. @param {Aim} aim @param {string} joint */
  landing(aim, joint) {
    const other = aim.free ? null : this.jointNear(aim.at, 8 * aim.pixel);
    return other && other.joint !== joint ? other.at : this.onGrid(aim);
  }

  /** Its middle, or where it crosses the nearest line of the grid. @param {Aim} aim @param {Spot[]} segment */
  #onMember(aim, [from, to]) {
    const middle = between(from, to, 0.5);
    const run = plus(to, from, -1);
    const axis = Math.abs(run[0]) >= Math.abs(run[1]) / 2 ? 0 : 1;
    const crossing = (this.onGrid(aim)[axis] - from[axis]) / run[axis];
    const spot = between(from, to, Math.max(0, Math.min(1, crossing)));
    return distance(middle, aim.at) < Math.min(9 * aim.pixel, distance(spot, aim.at)) ? middle : spot;
  }

  /** Where two members that are both under the pointer cross. @param {Aim} aim @returns {Spot | undefined} */
  #crossing({ at, pixel }) {
    const near = this.draft.members
      .map(({ ends }) => this.#segment(ends))
      .filter((ends) => gapTo(at, ends) < 8 * pixel);
    if (near.length < 2) return;
    const [[a, b], [c, d]] = near;
    const normal = [d[1] - c[1], c[0] - d[0]];
    const spot = between(a, b, dot(plus(c, a, -1), normal) / dot(plus(b, a, -1), normal));
    return distance(spot, at) < 10 * pixel ? spot : undefined;
  }

  /** A joint, or else a point of a member, or else a point of the grid. @param {Aim} aim @returns {Snap} */
  snap(aim, reach = 9) {
    const exactly = aim.pixel / 100;
    const joint = this.jointNear(aim.at, 13 * aim.pixel);
    if (joint) return joint;
    const corner = this.onGrid(aim);
    const member = this.memberNear(aim, reach);
    const segment = member && this.#segment(member.ends);
    if (member && (reach > 9 || gapTo(aim.at, segment) <= distance(aim.at, corner) + exactly)) {
      const at = this.#crossing(aim) ?? this.#onMember(aim, segment);
      return this.jointNear(at, exactly) ?? { at, member: member.id };
    }
    const onJoint = this.jointNear(this.onGrid(aim, false), exactly) ?? this.jointNear(corner, exactly);
    return onJoint ?? { at: corner, member: this.memberNear({ ...aim, at: corner }, 0.01)?.id };
  }

  /** The force or couple inside a span that acts under the pointer. @param {Point} point @param {string} loadCase */
  pointLoadNear(point, loadCase) {
    const loads = this.draft.loads.filter((load) => load.case === loadCase && load.kind !== "line" && load.own.member);
    return loads[nearest(loads.map(({ ends }) => distance(point, this.toPixels(ends[0]))), 8)];
  }

  /**
   * The load or support whose symbol is under the pointer. The very middle of a joint or a member outranks it.
   * @param {Point} point @param {Snap} snap @param {string} loadCase
   * @returns {{load?: DrawnLoad, support?: string} | null}
   */
  symbolAt(point, snap, loadCase) {
    const gap = snap.joint || snap.member ? distance(point, this.toPixels(snap.at)) : Infinity;
    const isOnMember = this.memberNear(this.aim(point), snap.joint ? 2 : 3);
    if (isOnMember || gap < (snap.joint ? JOINT_RADIUS : 1)) return null;
    const { marks } = this.scene;
    const gapOf = ({ lines }) =>
      Math.min(...lines.flatMap((line) => line.slice(1).map((to, k) => gapTo(point, [line[k], to]))));
    const mark = marks[nearest(marks.map(gapOf), 12)];
    if (mark && mark.of !== "support" && !this.jointNear(this.toSpot(point), 7 * this.pixel)) {
      const at = this.spotOf(mark.at);
      const isIt = (load) => load.case === loadCase && load.kind === mark.of && gapTo(at, load.ends) < this.pixel;
      const likeness = ({ way, tier }) => Math.abs(dot(way, mark.way ?? [0, 0])) + 2 * +(tier === mark.tier);
      const [load] = this.draft.loads.filter(isIt).sort((a, b) => likeness(b) - likeness(a));
      if (load) return { load };
    }
    const held = marks.filter(({ of }) => of === "support");
    const gaps = held.map((each) => (each === mark ? 0 : distance(point, this.scene.camera.project(each.at))));
    const support = held[nearest(gaps, SUPPORT_REACH)];
    return support ? { support: this.jointNear(this.spotOf(support.at), this.pixel)?.joint } : null;
  }
}
