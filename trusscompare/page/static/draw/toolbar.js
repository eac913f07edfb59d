// The tools' buttons, with their pictures, keys and hints.
import { button, byId, svg } from "../dom.js";

const hatching = (y) => `M8 ${y}h24M12 ${y}l-3 3M18 ${y}l-3 3M24 ${y}l-3 3M30 ${y}l-3 3`;
const ring = (x, y, r = 2.5) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

export const TOOLS = {
  Select: {
    key: "s",
    icon: "M15 3v16l4-4 3 7 3-1.3-3-6.7h5.5z",
    hint: "Pick a joint, a member or a load to change its numbers. Drag a joint, and the forces follow.",
  },
  Member: {
    key: "d",
    icon: `${ring(8, 19)}${ring(32, 5)}M10.2 17.7L29.8 6.3`,
    hint: "Click where a member starts, then each joint in turn. A click on a member splits it.",
  },
  Beam: {
    key: "b",
    icon: "M5 10h30v4H5zM5 12h30",
    hint: "Click where a beam starts, then each joint in turn. Beams are joined rigidly, and bend.",
  },
  Pin: { key: "p", icon: `M20 3l-7 14h14z${hatching(17)}`, hint: "Click a joint to pin it to the ground." },
  Roller: {
    key: "r",
    icon: `M20 2l-7 11h14z${ring(16, 15.5, 2)}${ring(24, 15.5, 2)}${hatching(18)}`,
    hint: "Click a joint to put it on a roller. Click again to turn the roller to a wall, or type its slope.",
  },
  Fixed: {
    key: "f",
    icon: "M12 2v20M12 5l-4 3M12 11l-4 3M12 17l-4 3M12 10.5h21v3H12",
    hint: "Click the end of a beam to build it in.",
  },
  Hinge: {
    key: "h",
    icon: `M4 12h12M24 12h12${ring(20, 12, 4)}`,
    hint: "Click on a beam to put a hinge in it, or to take one out.",
  },
  Load: {
    key: "l",
    icon: "M20 2v19M15 14l5 7 5-7",
    hint: "Click a joint or beam, and type 5 right, 8 at 240° or 4 kN m clockwise. Drag along a beam for a line load.",
  },
  Delete: {
    key: "x",
    icon: "M13 5l14 14M27 5L13 19",
    hint: "Click a joint, a member, a support, a hinge or a load to delete it.",
  },
};
const HISTORY = {
  Undo: { key: "Ctrl+Z", icon: "M16 5l-5 5 5 5M11 10h12a5.5 5.5 0 0 1 0 11h-4" },
  Redo: { key: "Ctrl+Y", icon: "M24 5l5 5-5 5M29 10H17a5.5 5.5 0 0 0 0 11h4" },
};

/** @param {(name: string, byKeyboard: boolean) => void} press @returns {Record<string, HTMLButtonElement>} */
export function makeToolbar(press) {
  const buttons = {};
  for (const [id, group] of Object.entries({ tools: TOOLS, history: HISTORY })) {
    for (const [name, { key, icon }] of Object.entries(group)) {
      const made = button(name, (event) => press(name, event.detail === 0), {
        title: `${name} (${key.toUpperCase()})`,
      });
      made.prepend(svg("svg", { viewBox: "0 0 40 24", "aria-hidden": true }, svg("path", { d: icon })));
      byId(id).append((buttons[name] = made));
    }
  }
  return buttons;
}
