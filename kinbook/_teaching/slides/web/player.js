// An explorer on a slide: the notebook's own renderer, with plain HTML inputs.
import { Figure } from "../../../view/_rendering/js/figure.js";
import { element, lettered } from "../../../view/_rendering/js/readouts.js";
import { fixed, loadMotion } from "./motion.js";

export class Player {
  constructor(block, printing) {
    const { start, fullest, dials, motion } = JSON.parse(block.firstChild.textContent);
    Object.assign(this, { dials, first: start, packed: motion, start: dials.map((dial) => dial.value) });
    this.setting = this.start;
    const onDrag = motion && ((pairs) => this.move(pairs));
    this.figure = new Figure(block, PALETTE, { onDrag, keys: false, closeUp: true, density: printing ? 3 : 1 });
    // Until the slide is laid out, the readouts are the longest that they will ever be.
    const panels = start.panels.map((panel, i) => ({ ...panel, readouts: fullest?.[i] ?? panel.readouts }));
    this.figure.show(printing ? start : { ...start, panels });
    this.figure.paint();
    this.rows = dials.map((dial, i) => dial.kind !== "text" && this.row(dial, i));
    if (this.rows.some(Boolean)) {
      const controls = element("div", "kb-controls", ...this.rows.filter(Boolean).map((row) => row.node));
      // Hand the keys back, so that the lecturer's clicker still turns the slide.
      controls.onpointerup = () => setTimeout(() => document.activeElement.blur());
      block.append(controls);
    }
    this.showSetting([]);
    block.player = this;
  }

  /** Once the slide is laid out: keeps the room that the readouts took, and shows the first scene. */
  begin() {
    this.figure.resetCamera();
    for (const data of [this.figure.data, this.first]) {
      this.figure.show(data);
      this.figure.paint();
    }
  }

  reset() {
    this.figure.resetCamera();
    if (this.packed) return this.move([...this.start.entries()]);
  }

  load() {
    return (this.motion ||= this.packed && loadMotion(this.packed, this.dials));
  }

  /** Moves dials, given as [dial, value] pairs. The others may snap to the nearest recorded scene. */
  async move(pairs, held = []) {
    const at = await this.load(), wanted = [...this.setting];
    for (const [i, value] of pairs) {
      const { kind, low, high } = this.dials[i];
      if (kind !== "text") wanted[i] = Math.max(low, Math.min(high, value));
    }
    const { setting, figure } = at(wanted, pairs.map(([i]) => i));
    this.setting = setting;
    // Only the first scene comes with a description.
    const described = (panel, i) => ({ ...panel, description: `At the start: ${this.first.panels[i]?.description ?? ""}` });
    this.figure.show({ ...figure, panels: figure.panels.map(described) });
    this.showSetting(held);
  }

  /** Moves a dial to the next value that has a scene of its own. */
  async nudge(i, direction) {
    const { low, high, step } = this.dials[i], from = this.setting[i], at = await this.load();
    for (let value = from + direction * step; value > low - step && value < high + step; value += direction * step) {
      const wanted = this.setting.map((other, k) => (k === i ? Math.max(low, Math.min(high, value)) : other));
      if ((at(wanted, [i]).setting[i] - from) * direction > 0) return this.move([[i, value]]);
    }
  }

  showSetting(held) {
    this.rows.forEach((row, i) => row && row.show(this.setting[i], held.includes(i)));
  }

  row(dial, i) {
    const name = element("span", "kb-name", ...lettered(dial.label));
    if (dial.kind === "choice") {
      const buttons = dial.options.map((option, k) => Object.assign(
        element("button", "", ...lettered(option)), { onclick: () => this.move([[i, k]]) }));
      const show = (value) => buttons.forEach((button, k) => button.setAttribute("aria-pressed", k === value));
      const node = element("div", "kb-choice", name, ...buttons);
      return { node: Object.assign(node, { role: "group", ariaLabel: dial.name }), show };
    }
    const input = Object.assign(element("input"), { ariaLabel: dial.name });
    if (dial.kind === "toggle") {
      Object.assign(input, { type: "checkbox", onchange: () => this.move([[i, +input.checked]]) });
      return { node: element("label", "kb-toggle", input, name), show: (value) => (input.checked = value) };
    }
    Object.assign(input, { type: "range", min: dial.low, max: dial.high, step: dial.step });
    input.oninput = () => this.move([[i, input.valueAsNumber]], [i]);
    input.onchange = () => this.move([[i, input.valueAsNumber]]);
    input.onkeydown = (event) => {
      const direction = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      this.nudge(i, direction);
    };
    const output = element("output"), decimals = (String(+dial.step.toFixed(6)).split(".")[1] || "").length;
    const show = (value, held) => {
      if (!held) input.value = value;
      if (dial.options.length) output.replaceChildren(...lettered(dial.options[value]));
      else output.textContent = fixed(value, decimals) + (dial.kind === "angle" ? "°" : "");
      input.ariaValueText = output.textContent;
    };
    return { node: element("label", dial.options.length ? "kb-steps" : "kb-slider", name, input, output), show };
  }
}
