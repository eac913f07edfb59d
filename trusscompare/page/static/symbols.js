// Lines in pixels as SVG, and colours by the names that page.css gives them.
import { built } from "./dom.js";

/** @param {Colour} colour */
export function css(colour) {
  if (typeof colour === "string") return colour ? `var(--${colour})` : "none";
  const [first, second, share] = colour;
  return `color-mix(in srgb, ${css(first)}, ${css(second)} ${Math.round(100 * share)}%)`;
}

/**
 * One path through many lines.
 * @param {Point[][]} lines @param {string} stroke @param {number} width @returns {Plan}
 */
export function pathPlan(lines, stroke, width, more = {}) {
  const tenths = (value) => Math.round(10 * value) / 10;
  let d = "";
  for (const line of lines) line.forEach(([x, y], k) => (d += `${k ? "L" : "M"}${tenths(x)} ${tenths(y)}`));
  return ["path", { d, stroke, "stroke-width": width, fill: "none", ...more }];
}

/** @param {Point[][]} lines @param {string} stroke @param {number} width */
export const path = (lines, stroke, width, more = {}) => built(pathPlan(lines, stroke, width, more));

const RING = Array.from({ length: 17 }, (_, k) => [Math.cos((k * Math.PI) / 8), Math.sin((k * Math.PI) / 8)]);

/** A circle. @param {Point} centre @param {number} radius @returns {Point[]} */
export const arc = ([x, y], radius) => RING.map(([cos, sin]) => [x + radius * cos, y + radius * sin]);
