// One open notebook of the course: its tab, its buttons, and running it.
import { keepStills, showStills, whenKernelEnds } from "../../../view/_rendering/js/stills.js";
import { codeCells, runCells, sourceOf } from "./running.js";
import { ask } from "./server.js";
import { askForId, markSaved, offerDownload } from "./worksheet.js";

export class Page {
  /** `lab` holds the parts of JupyterLab that plugin.js has loaded. */
  constructor(lab, panel) {
    Object.assign(this, { lab, panel, isAwake: false, progress: "", isMarking: false });
    this.textAsOpened = this.text();
  }

  async open() {
    const { lab, panel } = this;
    const isSecondView = panel.model.keepsStills;
    if (!isSecondView) showStills(panel.model);
    keepStills(panel.context);
    const { kind, runsItself, obstacle } = await this.recognise();
    this.kind = kind;
    panel.title.dataset = { ...panel.title.dataset, kinbook: kind };
    panel.addClass("kb-wakeable");
    this.addButtons(obstacle);
    whenKernelEnds(panel.sessionContext, () => this.update({ isAwake: false }));
    const noticeRun = (_, { cell }) => cell === codeCells(panel).at(-1) && this.update({ isAwake: true });
    lab.NotebookActions.executed.connect(noticeRun, panel);
    if (runsItself && !isSecondView) await this.runWhenSeen();
  }

  /** The server judges the code that is on the page now, which is the code that would run. */
  recognise() {
    const { path } = this.panel.context;
    return ask(this.lab, "recognise", { path, code: codeCells(this.panel).map(sourceOf) });
  }

  /** Yesterday's tabs come back all at once, so each waits until it is looked at. */
  async runWhenSeen() {
    const { lab, panel } = this;
    let isDue = true;
    const onSeen = () => {
      if (!isDue || this.progress) return;
      isDue = this.kind === "contents"; // its marks change while other tabs are in front
      this.attempt(() => this.runUnasked());
    };
    await lab.app.restored;
    lab.MessageLoop.installMessageHook(panel, (_, message) => {
      if (message.type === "after-show") onSeen();
      return true;
    });
    if (panel.isVisible) onSeen();
  }

  addButtons(obstacle) {
    const holder = new this.lab.Widget();
    holder.addClass("kb-toolbar");
    const button = (title, action) => {
      const node = Object.assign(document.createElement("button"), { title, onclick: () => this.attempt(action) });
      return holder.node.appendChild(node);
    };
    this.runButton = button(`Run every cell, and stay here. ${obstacle}`.trim(), () => this.runOnRequest());
    if (this.kind === "worksheet") {
      this.handInButton = button("Save this worksheet, and mark it as your instructor will", () => this.handIn());
    }
    this.panel.toolbar.insertItem(0, "kinbook", holder); // first, or a narrow window would hide it
    this.update({});
  }

  update(changes) {
    const { kind, isAwake, progress, isMarking, runButton, handInButton, panel } = Object.assign(this, changes);
    runButton.textContent = progress || `▶ Run ${kind}`;
    runButton.disabled = Boolean(progress);
    runButton.hidden = isAwake && !progress && kind !== "worksheet";
    runButton.classList.toggle("kb-urged", !isAwake && !progress);
    panel.toggleClass("kb-waking", Boolean(progress));
    if (handInButton) Object.assign(handInButton, { textContent: isMarking ? "Marking…" : "Hand in", disabled: isMarking });
  }

  async attempt(action) {
    try {
      await action();
    } catch (error) {
      if (!this.panel.isDisposed) this.lab.showErrorMessage("kinbook could not finish that", error);
    }
  }

  async runUnasked() {
    const { content, model, sessionContext } = this.panel;
    const shipped = new Map(codeCells(this.panel).map((cell) => [cell, sourceOf(cell)]));
    if (!(await this.recognise()).runsItself) return;
    // Or a stroll through the course would leave a Python running for every lesson.
    sessionContext.kernelPreference = { ...sessionContext.kernelPreference, shutdownOnDispose: true };
    await this.run([...shipped.keys()], (cell) => {
      const kernel = sessionContext.specsManager.specs.kernelspecs[sessionContext.session?.kernel?.name];
      return kernel?.language === "python" && sourceOf(cell) === shipped.get(cell);
    });
    // Fresh outputs are nothing to save, so closing the tab need ask no question.
    if (!content.isDisposed && this.text() === this.textAsOpened) model.dirty = false;
  }

  text() {
    return JSON.stringify(this.panel.content.widgets.map(sourceOf));
  }

  async runOnRequest() {
    if (this.kind === "worksheet" && (await this.recognise()).needsId) await askForId(this.lab, this.panel);
    await this.run(codeCells(this.panel));
  }

  async run(cells, mayRun) {
    let isAwake = false;
    try {
      this.update({ progress: "Starting Python…" });
      await this.panel.sessionContext.ready;
      const onProgress = (done) => this.update({ progress: `Running ${done + 1} of ${cells.length}…` });
      isAwake = await runCells(this.panel, cells, this.lab.executor, onProgress, mayRun);
    } finally {
      this.update({ isAwake, progress: "" });
    }
  }

  async handIn() {
    this.update({ isMarking: true });
    const report = await markSaved(this.lab, this.panel).finally(() => this.update({ isMarking: false }));
    await offerDownload(this.lab, this.panel, report);
  }
}
