// What only a worksheet needs: the student's id, and handing in.
import { codeCells, sourceOf } from "./running.js";
import { ask } from "./server.js";

const BLANK_ID = /(\bstudent_id\s*=\s*)(""|'')/;

/** Asks for the id, and types it into the set-up cell. Running that cell remembers it for the copy. */
export async function askForId({ InputDialog }, panel) {
  const setUp = codeCells(panel).find((cell) => BLANK_ID.test(sourceOf(cell)));
  if (!setUp) return;
  const { value } = await InputDialog.getText({
    title: "Your student id",
    label: "Some problems take their numbers from it. You are asked once for the whole course.",
    okLabel: "Start",
    cancelLabel: "Go on without one",
  });
  if (!value?.trim()) return;
  // A JSON string is a Python string too.
  setUp.model.sharedModel.setSource(sourceOf(setUp).replace(BLANK_ID, (_, name) => name + JSON.stringify(value.trim())));
}

/** Saves the worksheet, and returns the report on the saved file as HTML. */
export async function markSaved(lab, { context }) {
  await context.save();
  return (await ask(lab, "hand-in", { path: context.path })).html;
}

export async function offerDownload({ Dialog, showDialog }, { context, content }, report) {
  const { rendermime } = content;
  const body = rendermime.createRenderer("text/html");
  body.addClass("kb-report");
  body.node.tabIndex = 0; // so that the keyboard can scroll it
  await body.renderModel(rendermime.createModel({ data: { "text/html": report }, trusted: true }));
  const buttons = [Dialog.cancelButton({ label: "Keep working" }), Dialog.okButton({ label: "Download the file" })];
  const { button } = await showDialog({ title: "Hand in", body, buttons });
  if (button.accept) await context.download();
}
