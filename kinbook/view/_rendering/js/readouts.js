// Matrices, tables and notes as DOM nodes. Text is only ever set as text.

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

export function readoutNode(readout, colours) {
  if (readout.kind === "table") return cellGrid(readout, "kb-table");
  if (readout.kind === "matrix") {
    return element("div", "kb-equation", element("span", "", ...lettered(readout.name)), cellGrid(readout, "kb-matrix"));
  }
  const note = element("div", "kb-note", element("span", "", ...lettered(readout.runs)));
  note.style.color = colours[readout.colour];
  return note;
}
