// The shapes of what the Python side sends. Places are shares of the model's size, from its middle.

/** @typedef {number[]} Vec  x, y and z */
/** @typedef {number[]} Point  pixels to the right and down */
/** @typedef {[Point, Point]} Segment */

/**
 * @typedef {object} Structure
 * @property {string[]} nodeIds
 * @property {string[]} memberIds
 * @property {Vec[]} nodes
 * @property {number[][]} ends  each member's two nodes
 * @property {Vec} origin  the model's middle, in its own units
 * @property {number} size
 * @property {number[] | null} angles  the azimuth and elevation from which a space truss is first seen
 * @property {number[]} lanes  how far each bar of a chain is lifted clear of others
 * @property {number[]} rigid  nodes
 * @property {number[][]} hinges  member and end, beside a rigid node
 * @property {number[]} springs  members
 * @property {{node: number, kind: string, direction: Vec | null}[]} supports
 */

/** @typedef {{at: Vec, way: Vec | null, turn: number, text: string}} Arrow  a force, or with no way a moment */
/** @typedef {{at: Vec, text: string, toward?: Vec, colour?: string}} Note */
/** @typedef {{ends: Vec[], w: Vec[], tier: number, text: string}} LineLoad */
/** @typedef {{arrows: Arrow[], lines: LineLoad[], notes: Note[]}} Loads */
/** @typedef {{members: number[], colour: string, width: number, dashed: boolean, ink: string}} Stroke */
/** @typedef {{nodes: Vec[], curves?: Vec[][], colour: string, scale?: number, swings?: boolean}} Shape  movements */
/** @typedef {{text: string, colour?: string, dashed?: boolean, ramp?: string[], to?: string}} KeyEntry */

/**
 * @typedef {object} View
 * @property {string} name
 * @property {string} [option]  tells views of one name apart
 * @property {Stroke[]} strokes
 * @property {KeyEntry[]} key
 * @property {string[]} [labels]  for each member
 * @property {number[]} [urgent]  the members whose labels are never left out
 * @property {boolean} [loaded]
 * @property {Arrow[]} [reactions]
 * @property {Shape} [shape]
 * @property {{colour: string, outlines: Vec[][]}[]} [areas]
 * @property {Note[]} [notes]
 */

/** @typedef {{header: string, numeric: boolean, cells: string[]}} Column */
/** @typedef {{caption: string, of: "member" | "node", columns: Column[]}} Table */
/** @typedef {[letter: string, subscript: string, value: string, wayOrTurn: Vec | number]} JointArrow */
/** @typedef {[name: string, terms: string[][], total: string]} Equation */
/** @typedef {{arrows: JointArrow[], equations: Equation[]}} Joint */
/** @typedef {{name: string, title: string, loads: Loads, views: View[], tables: Table[], joints: Joint[]}} Case */
/** @typedef {{text: string, tone: string}} Paragraph */

/**
 * @typedef {object} Result
 * @property {string} title
 * @property {string} overview
 * @property {Paragraph[]} lead
 * @property {{opening: string, rows: Record<string, string[]>} | null} understood  null for a large model
 * @property {Paragraph[]} grounds
 * @property {Structure | null} structure  null past the limit of size
 * @property {View[]} views  those that no load changes
 * @property {Case[]} cases
 */

/** @typedef {{structure: Structure, view: View, loads: Loads}} Content  what a scene draws */
/** @typedef {{fit: () => void, draw: (picture: import("./layers.js").Picture) => void}} Backdrop  told of each */
/** @typedef {{of: "load" | "support", at: Vec, way: Vec | null, lines: Point[][]}} Mark  a symbol, as it was drawn */

/**
 * What takes the pointer and the keys before the camera does. Each gives true if it has used the event.
 * @typedef {object} Hand
 * @property {(at: Point, event: PointerEvent) => boolean} press  then it gets the rest of that drag
 * @property {(at: Point, event: PointerEvent) => void} drag
 * @property {(at: Point | null, event: PointerEvent) => void} drop  with no point, the drag is given up
 * @property {(at: Point, event: PointerEvent) => boolean} click
 * @property {(at: Point | null, event: PointerEvent) => boolean} hover
 * @property {(event: KeyboardEvent) => boolean} key
 */

/** @typedef {{of: "member" | "node", id: string}} Choice */

/**
 * @typedef {object} State
 * @property {boolean} live
 * @property {string} version
 * @property {Result | null} result  the last good one
 * @property {{message: string, line: string}[]} problems
 * @property {Content | null} sketch
 * @property {{text: string, commands: string[], name: string, copy: string}} [offer]  in place of drawing
 * @property {Draft} [draft]  on a page that draws
 */
