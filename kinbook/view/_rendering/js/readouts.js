// Matrices, tables and notes as DOM nodes. Text is only ever set as text.
import { between } from "./paint.js";

const LEAST_CONTRAST = 4.6; // WCAG asks 4.5 of small text

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** A label's runs as nodes, with a subscript and a superscript that meet stacked. */
export function lettered(runs) {
  const nodes = [];
  let previous = 0, script = null;
  for (const [text, level, italic] of runs) {
    const piece = italic ? element("i", "", text) : text;
    if (level && level !== previous) {
      const last = script;
      script = element(level < 0 ? "sub" : "sup");
      nodes.push(previous ? element("span", "kb-stack", ...(nodes.pop(), level < 0 ? [last, script] : [script, last])) : script);
    }
    if (level) script.append(piece);
    else nodes.push(piece);
    previous = level;
  }
  return nodes;
}

function cellGrid(readout, className) {
  const marked = new Set(readout.marked.map(String));
  const header = readout.header || [];
  const columns = Math.max(header.length, ...readout.rows.map((row) => row.length));
  const cells = (row, classOf) => Array.from({ length: columns }, (_, j) => element("span", classOf(j), ...lettered(row[j] || [])));
  const grid = element("div", className,
    ...(header.length ? cells(header, () => "kb-head") : []),
    ...readout.rows.flatMap((row, i) => cells(row, (j) => (marked.has(`${i},${j}`) ? "kb-marked" : ""))));
  grid.style.gridTemplateColumns = `repeat(${columns}, auto)`;
  return grid;
}

/** A colour that suits a line may be too pale for words: this mixes in as much ink as they need. */
function legible(colour, { ink, paper }) {
  const channels = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
  const luminance = (rgb) => rgb.reduce((sum, c, k) => sum + [0.2126, 0.7152, 0.0722][k] * ((c / 255 + 0.055) / 1.055) ** 2.4, 0.05);
  const contrast = (rgb) => Math.exp(Math.abs(Math.log(luminance(rgb) / luminance(channels(paper)))));
  const mixes = Array.from({ length: 11 }, (_, i) => between(channels(colour), channels(ink), i / 10).map(Math.round));
  return `rgb(${mixes.find((rgb) => contrast(rgb) >= LEAST_CONTRAST)})`;
}

export function readoutNode(readout, colours) {
  if (readout.kind === "table") return cellGrid(readout, "kb-table");
  if (readout.kind === "matrix") {
    return element("div", "kb-equation", element("span", "", ...lettered(readout.name)), cellGrid(readout, "kb-matrix"));
  }
  const note = element("div", "kb-note", element("span", "", ...lettered(readout.runs)));
  note.style.color = legible(colours[readout.colour], colours);
  return note;
}
