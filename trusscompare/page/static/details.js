// What is said of one member or joint: both methods' values, and a joint's free body and equations.
import { Camera } from "./camera.js";
import { built, html, svg } from "./dom.js";
import { Painter } from "./painter.js";
import { cell, rowsOf, textOf } from "./table.js";

const BOX = [420, 280];
const CLOSE_UP = 2.5; // pixels to a point
const LEFT_OUT = ["", "relative"];

/** @param {Structure} structure @param {Choice} choice */
function heading({ memberIds, nodeIds, ends }, { of, id }) {
  if (of === "node") return `Joint ${id}`;
  const [from, to] = ends[memberIds.indexOf(id)];
  return `Member ${id}, from ${nodeIds[from]} to ${nodeIds[to]}`;
}

/** @param {Case} loadCase @param {Choice} choice */
const excerpts = ({ tables }, choice) =>
  tables
    .map((table) => ({
      caption: table.caption,
      rows: rowsOf(table, choice),
      columns: table.columns.slice(1).filter(({ header }) => !LEFT_OUT.includes(header)),
    }))
    .filter(({ rows }) => rows.length);

/** For a tooltip. @param {Structure} structure @param {Case} loadCase @param {Choice} choice */
export function summary(structure, loadCase, choice) {
  const compared = excerpts(loadCase, choice).slice(0, choice.of === "node" ? 2 : 1);
  const lines = compared.flatMap(({ caption, rows, columns }) => {
    const named = (column, row) => (column.numeric ? `${column.header} ` : "") + textOf(column, row);
    return [caption, ...rows.map((row) => columns.map((column) => named(column, row)).join(", "))];
  });
  return [heading(structure, choice), ...lines].join("\n");
}

/** @param {Structure} structure @param {Case} loadCase @param {Choice | null} choice @param {Camera} camera */
export function details(structure, loadCase, choice, camera) {
  if (!choice) return [html("p", { class: "aside" }, "Pick a member or a joint to see what each method found for it.")];
  const tables = excerpts(loadCase, choice).map(({ caption, rows, columns }) => {
    const head = html("tr", {}, ...columns.map((column) => cell(column, "th", column.header)));
    const body = rows.map((row) => html("tr", {}, ...columns.map((column) => cell(column, "td", textOf(column, row)))));
    return html("table", {}, html("caption", {}, caption), html("thead", {}, head), html("tbody", {}, ...body));
  });
  const joint = choice.of === "node" && loadCase.joints[structure.nodeIds.indexOf(choice.id)];
  const note = html("p", { class: "aside" }, "Each force is drawn in its positive sense, so N pulls on the joint.");
  const working = joint ? [freeBody(joint, camera), note, ...joint.equations.map(equation)] : [];
  const when = html("p", { class: "aside" }, `Under the loads of case ${loadCase.name}`);
  const nothing = tables.length || joint ? [] : [html("p", {}, "There are no results for it in this load case.")];
  return [html("h2", {}, heading(structure, choice)), when, ...working, ...tables, ...nothing];
}

/** In symbols, and then in numbers. @param {Equation} equation */
function equation([name, terms, total]) {
  const line = (factor, end) => {
    const spans = terms.map((term, k) => html("span", {}, k ? term[0] : term[0].replace("+ ", ""), ...factor(term)));
    return html("div", {}, ...spans.flatMap((span) => [span, " "]), html("span", {}, `= ${end}`));
  };
  const inSymbols = line(([, letter, subscript]) => [html("i", {}, letter), html("sub", {}, subscript)], "0");
  return html("div", { class: "equation" }, html("b", {}, name), inSymbols, line((term) => [`(${term[3]})`], total));
}

/** @param {Joint} joint @param {Camera} camera */
function freeBody({ dot, symbols }, { angles }) {
  const camera = new Camera();
  camera.aim(angles);
  camera.size = BOX;
  const painter = new Painter(camera, [], CLOSE_UP);
  painter.paint(dot);
  for (const [shape, way, colour, text, subscript, value] of symbols) {
    painter.paint({ kind: "Symbol", shape, way, colour, text, subscript, value });
  }
  for (const remark of painter.remarks) painter.labels.force(remark);
  const attributes = { viewBox: `0 0 ${BOX.join(" ")}`, role: "img", "aria-label": "The joint as a free body" };
  return svg("svg", attributes, ...painter.plans().map(built));
}
