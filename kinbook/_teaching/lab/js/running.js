// Running a whole notebook while the page stays where it is.

export const codeCells = (panel) =>
  panel.content.widgets.filter((cell) => cell.model.type === "code" && sourceOf(cell).trim());

export const sourceOf = (cell) => cell.model.sharedModel.getSource();

/** Keeps the first cell in view where it is, while those above it change their height. */
function holdStill(notebook) {
  const scroller = notebook.outerNode;
  let anchor, offset, scrolled, frame;
  const top = (cell) => cell.node.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
  const hold = () => {
    if (scroller.scrollTop === scrolled && anchor?.isAttached) {
      scroller.scrollTop += top(anchor) - offset;
    } else {
      // The reader, or the browser's own anchoring, has moved the page.
      anchor = notebook.widgets.find((cell) => top(cell) + cell.node.offsetHeight > 0 && cell.node.offsetHeight);
      offset = anchor && top(anchor);
    }
    scrolled = scroller.scrollTop;
    frame = requestAnimationFrame(hold);
  };
  hold();
  return () => cancelAnimationFrame(frame);
}

const SETTLING_MS = 1500; // widgets and formulas take their size after their cell has run

/**
 * Runs `cells` in order, and tells `onProgress` how many are done. Returns whether all were run.
 * A cell's error does not end the run, but ■, the kernel's end or a refusal by `mayRun` does.
 */
export async function runCells(panel, cells, executor, onProgress, mayRun = () => true) {
  const { content: notebook, sessionContext } = panel;
  const release = holdStill(notebook);
  try {
    for (const [done, cell] of cells.entries()) {
      if (panel.isDisposed || !mayRun(cell)) return false;
      if (cell.isDisposed) continue;
      onProgress(done);
      const options = { cell, notebook: notebook.model, notebookConfig: notebook.notebookConfig, sessionContext };
      const ran = await executor
        .runCell({ ...options, onCellExecuted() {}, onCellExecutionScheduled() {} })
        .catch((error) => error.errorName && error.errorName !== "KeyboardInterrupt");
      if (!ran) return false;
    }
    return true;
  } finally {
    setTimeout(release, SETTLING_MS);
  }
}
