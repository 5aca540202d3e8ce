// Running a whole notebook while the page stays where it is.

export const codeCells = (panel) =>
  panel.content.widgets.filter((cell) => cell.model.type === "code" && sourceOf(cell).trim());

export const sourceOf = (cell) => cell.model.sharedModel.getSource();

/**
 * Runs `cells` in order, and tells `onProgress` how many are done. Returns whether all were run.
 * A cell's error does not end the run, but ■, the kernel's end or a refusal by `mayRun` does.
 * Unlike Run All, it selects no cell, and clears each output only when its turn comes.
 */
export async function runCells(panel, cells, executor, onProgress, mayRun = () => true) {
  const { content: { model: notebook, notebookConfig }, sessionContext } = panel;
  const options = { notebook, notebookConfig, sessionContext, onCellExecuted() {}, onCellExecutionScheduled() {} };
  const mayGoOn = (error) => error.errorName && error.errorName !== "KeyboardInterrupt";
  for (const [done, cell] of cells.entries()) {
    if (panel.isDisposed || !mayRun(cell)) return false;
    if (cell.isDisposed) continue;
    onProgress(done);
    if (!(await executor.runCell({ ...options, cell }).catch(mayGoOn))) return false;
  }
  return true;
}
