// ipywidgets leaves its sliders nameless to a screen reader. A slider's tooltip is its name.

const INPUTS = "[role=slider], select, textarea";

function nameControls(root) {
  for (const label of root.querySelectorAll("label.widget-label:not(:empty)")) {
    const control = label.parentNode, name = label.title || label.textContent;
    for (const input of control.querySelectorAll(INPUTS)) input.ariaLabel = name;
    for (const number of control.querySelectorAll(".widget-readout")) {
      Object.assign(number, { role: "textbox", ariaLabel: `Value of ${name}` });
    }
    if (control.matches(".widget-toggle-buttons")) Object.assign(control, { role: "group", ariaLabel: name });
  }
  for (const button of root.querySelectorAll(".widget-toggle-button")) button.ariaPressed = button.matches(".mod-active");
  for (const button of root.querySelectorAll(".kb-step > button")) button.ariaLabel = button.title;
  for (const stepName of root.querySelectorAll(".kb-step > .widget-html")) stepName.role = "status";
}

/** Names the controls under `root`, now and as they are drawn. Returns the observer that does it. */
export function keepNamed(root) {
  const observer = new MutationObserver(() => nameControls(root));
  observer.observe(root, { subtree: true, childList: true, attributeFilter: ["class", "title"] });
  nameControls(root);
  return observer;
}
