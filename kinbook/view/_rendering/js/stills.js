// A widget outlives its kernel as "model not found". Here a notebook falls back on its stills.

const WIDGET = "application/vnd.jupyter.widget-view+json";
const GONE = ["restarting", "autorestarting", "dead"];

/** Whether this output needs its kernel. Someone who saves widgets' state keeps their own widgets. */
const isLive = ({ data }, notebook) => data?.[WIDGET] && (data["image/png"] || !notebook.getMetadata("widgets"));

/** Returns an output without its widget. If asleep.py gave it no caption, it gets one here. */
function asleep(output) {
  const data = { ...output.data };
  delete data[WIDGET];
  const still = data["image/png"] ? `<img alt="A figure" src="data:image/png;base64,${data["image/png"]}">` : "";
  data["text/html"] ||= `<div class="kb-still">${still}<p>Asleep. <span>To wake it, choose Run ▸ Run All Cells.</span></p></div>`;
  return { ...output, data };
}

/** Puts a still in the place of each widget. That is no change that needs saving. */
export function showStills(notebook) {
  const { dirty } = notebook;
  for (const { outputs } of notebook.cells) {
    for (let i = 0; i < outputs?.length; i++) {
      if (isLive(outputs.get(i), notebook)) outputs.set(i, asleep(outputs.get(i).toJSON()));
    }
  }
  notebook.dirty = dirty;
}

export function whenKernelEnds(sessionContext, action) {
  sessionContext.statusChanged.connect((_, status) => GONE.includes(status) && action());
  sessionContext.kernelChanged.connect((_, { oldValue }) => oldValue && action());
}

/** From now on this open notebook is saved with stills, and shows them when its kernel ends. */
export function keepStills({ model: notebook, sessionContext }) {
  if (notebook.keepsStills) return;
  notebook.keepsStills = true;
  whenKernelEnds(sessionContext, () => notebook.isDisposed || showStills(notebook));
  // JupyterLab has no hook on what it saves, and the server need not be kinbook's.
  const toJSON = notebook.toJSON.bind(notebook);
  const forSaving = (output) => (isLive(output, notebook) ? asleep(output) : output);
  notebook.toJSON = () => {
    const saved = toJSON();
    const cells = saved.cells.map((cell) => (cell.outputs ? { ...cell, outputs: cell.outputs.map(forSaving) } : cell));
    return { ...saved, cells };
  };
}
