// From the model's space to pixels, and the arithmetic of points.

/** a + k b. @param {number[]} a @param {number[]} b */
export const plus = (a, b, k = 1) => a.map((value, axis) => value + k * b[axis]);
/** @param {number[]} a @param {number[]} b */
export const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
/** @param {number[]} a @param {number[]} b @param {number} t */
export const between = (a, b, t) => a.map((value, axis) => value + t * (b[axis] - value));
/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
/** @param {Point} way @returns {Point} */
export const unit = ([x, y]) => (x || y ? [x / Math.hypot(x, y), y / Math.hypot(x, y)] : [0, 1]);
/** From a point to the nearest part of a segment. @param {Point} point @param {Point[]} segment */
export function gapTo(point, [from, to]) {
  const run = plus(to, from, -1);
  const t = dot(plus(point, from, -1), run) / (dot(run, run) || 1);
  return distance(point, between(from, to, Math.max(0, Math.min(1, t))));
}
/** The index of the least gap, or -1 if none is under the limit. @param {number[]} gaps @param {number} limit */
export const nearest = (gaps, limit) => gaps.reduce((best, gap, k) => (gap < (gaps[best] ?? limit) ? k : best), -1);
/** @param {Point} way @returns {Point} */
export const across = ([x, y]) => [y, -x];

export class Camera {
  /** @type {number[] | null} azimuth and elevation, for a space truss */
  angles = null;
  /** Pixels to the model's size. */
  scale = 1;
  /** @type {Vec} what is in the middle of the picture */
  target = [0, 0, 0];
  /** Whether the user has moved it. Until then it keeps the whole structure in view. */
  moved = false;
  size = [1, 1];
  right = [1, 0, 0];
  up = [0, 1, 0];
  toward = [0, 0, 1];

  /** @param {number[] | null} angles */
  aim(angles) {
    this.angles = angles;
    const [a, e] = angles ?? [-Math.PI / 2, Math.PI / 2];
    this.right = [-Math.sin(a), Math.cos(a), 0];
    this.up = [-Math.cos(a) * Math.sin(e), -Math.sin(a) * Math.sin(e), Math.cos(e)];
    this.toward = [Math.cos(a) * Math.cos(e), Math.sin(a) * Math.cos(e), Math.sin(e)];
  }

  /** @param {Vec} vector @returns {Point} */
  direction = (vector) => [dot(vector, this.right), -dot(vector, this.up)];

  /** @param {Vec} place @returns {Point} */
  project = (place) => {
    const { target, right, up, size, scale } = this;
    const [x, y, z] = [place[0] - target[0], place[1] - target[1], place[2] - target[2]];
    const [sideways, upward] = [x * right[0] + y * right[1] + z * right[2], x * up[0] + y * up[1] + z * up[2]];
    return [size[0] / 2 + scale * sideways, size[1] / 2 - scale * upward];
  };

  /** @param {Point} point */
  sees = ([x, y]) => x > 0 && y > 0 && x < this.size[0] && y < this.size[1];

  /** @param {Vec[]} places */
  fit(places) {
    const ranges = [this.right, this.up].map((axis) => {
      const values = places.map((place) => dot(place, axis));
      return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    });
    const rooms = this.size.map((side) => side - 2 * Math.min(84, 0.17 * side));
    this.scale = Math.min(...ranges.map(([low, high], k) => rooms[k] / Math.max(high - low, 0.01)));
    const [x, y] = ranges.map(([low, high]) => (low + high) / 2);
    this.target = plus(plus([0, 0, 0], this.right, x), this.up, y);
  }

  /** @param {Point} by */
  pan([x, y]) {
    this.target = plus(plus(this.target, this.right, -x / this.scale), this.up, y / this.scale);
    this.moved = true;
  }

  /** @param {Point} by */
  turn([x, y]) {
    const [azimuth, elevation] = this.angles;
    this.aim([azimuth - x / 130, Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + y / 130))]);
    this.moved = true;
  }

  /** @param {number} factor @param {Point} about  the point that stays still */
  zoom(factor, about = this.size.map((side) => side / 2)) {
    const offset = plus(about, this.size, -0.5);
    this.pan(offset.map((part) => -part));
    this.scale = Math.max(Math.min(10, this.scale), Math.min(1e8, this.scale * factor));
    this.pan(offset);
  }

  /** Keep the same part of space in view when the model grows. @param {Structure} before @param {Structure} after */
  follow(before, after) {
    this.target = plus(before.origin, this.target, before.size).map((v, axis) => (v - after.origin[axis]) / after.size);
    this.scale *= after.size / before.size;
  }
}
