// Fits a figure, its readouts and its controls into the part of a notebook that is on screen.
import { clamp } from "./closeup.js";
import { Figure } from "./figure.js";
import { keepNamed } from "./names.js";

// Readouts and controls beside the picture; the controls under it; or the readouts under it too.
const ARRANGEMENTS = ["beside", "under", "stacked"];
const LATER = 0.92; // each is taller than the last, so it must give a clearly larger picture

// Lengths are in pixels.
const TYPE = [16, 14, 13, 12], TIGHT_TYPE = [14, 13, 12, 11]; // for readouts, tried from the largest
const SPARE = 14; // of the notebook's height, for the edges of the cell
const USUAL_ROOM = 760; // where the page is not Jupyter's own, and may be only as tall as the figure
const TIGHT = 480; // in less room than this, controls stand closer together
const SHORTEST = 110; // picture; rather than go below this, the page must scroll
const CROWDED = 330; // a picture smaller than this has smaller labels too

/** The size of a box of the picture's own shape that a canvas can hold, as its height. */
function usefulSize({ canvas, data, closeUp }) {
  const [across, down] = closeUp?.seen?.map(([low, high]) => high - low) ?? data.window.half;
  const shape = data.window.stretch ? 1.3 : clamp(across / down || 1, 1, 1.6);
  return Math.min(canvas.clientHeight, canvas.clientWidth / shape);
}

class Fit {
  /** `host` holds the figure. It may not be in the page yet, nor its controls beside it. */
  constructor(figure, host) {
    Object.assign(this, { figure, host });
    // Sizes must not change while they are being reported, so the work waits for the next frame.
    this.resizes = new ResizeObserver(() => (this.frame ||= requestAnimationFrame(() => this.update())));
    this.resizes.observe(figure.grid);
    this.resizes.observe(host);
  }

  update() {
    this.frame = 0;
    const { host, figure } = this;
    if (!host.isConnected || !figure.panels[0]?.canvas.clientHeight) return;
    this.box = host.closest(".kb-explorer") ?? host;
    this.whole = host.closest(".kb-editor") ?? this.box;
    this.names ??= keepNamed(this.whole);
    const notebook = host.closest(".jp-WindowedPanel-outer"), controls = this.box.querySelector(".kb-controls");
    const parts = [this.whole, notebook, controls, ...figure.panels.map((panel) => panel.readouts)];
    for (const part of parts.filter(Boolean)) this.resizes.observe(part);
    this.room = (notebook?.clientHeight ?? USUAL_ROOM) - SPARE;

    const around = String([this.room, this.whole.offsetWidth, controls?.querySelectorAll("*").length, figure.panels.length]);
    const layouts = figure.panels.length > 1 ? ["under"] : ARRANGEMENTS.slice(controls ? 0 : 1);
    const types = this.room < TIGHT ? TIGHT_TYPE : TYPE, { canvas } = figure.panels[0];
    if (around !== this.around) {
      this.choose(layouts, types);
    } else if (this.overflows() || canvas.clientWidth < 0.8 * this.width) {
      // Readouts have grown. A slider may be held, so the controls stay where they are if they can.
      const smaller = types.filter((type) => type <= this.type);
      this.choose([this.layout], smaller);
      if (this.overflows()) this.choose(layouts, smaller);
    } else return;
    Object.assign(this, { around, width: canvas.clientWidth });
    figure.paint();
  }

  overflows() {
    const { whole } = this, readouts = this.figure.panels.map((panel) => panel.readouts);
    return whole.offsetHeight > this.room + 1 || [whole, ...readouts].some((node) => node.scrollWidth > node.clientWidth + 4);
  }

  /** Takes the arrangement with the best of picture and type, or failing any that fits, the shortest. */
  choose(layouts, types) {
    let best = null;
    this.figure.paint(); // a close-up knows its shape once it is painted
    for (const type of types) {
      for (const layout of layouts) {
        this.arrange(layout, type);
        const size = Math.min(...this.figure.panels.map(usefulSize));
        const merit = size * (type / types[0]) * LATER ** layouts.indexOf(layout);
        const score = this.overflows() ? -this.whole.offsetHeight : merit;
        if (!best || score > best.score) best = { layout, type, score };
      }
      if (best.score >= 0.9 * this.wanted()) break;
    }
    this.arrange(best.layout, best.type);
    this.figure.panels.forEach((panel) => panel.keepRoom());
  }

  /** The height that a picture would like: about two thirds of the room, and less for one of several. */
  wanted() {
    const { panels, columns } = this.figure.data, alone = clamp(0.65 * this.room, 400, 640);
    return panels.length === 1 ? alone : alone * (0.4 + 0.48 / Math.ceil(panels.length / columns));
  }

  /** Sets the controls and the type, and gives the pictures what height is left. */
  arrange(layout, type) {
    const { box, whole, figure } = this, { panels, columns } = figure.data, { canvas } = figure.panels[0];
    const set = (name, value) => whole.style.setProperty(`--kb-${name}`, value);
    Object.assign(this, { layout, type });
    box.dataset.layout = layout;
    whole.toggleAttribute("data-tight", this.room < TIGHT);
    figure.panels.forEach((panel) => panel.readouts.removeAttribute("style"));
    set("room", `${this.room}px`);
    set("type", `${type}px`);
    set("column", `${clamp(box.clientWidth / 3, 200, 290)}px`);
    const tallest = Math.round(Math.min(this.wanted(), 1.3 * canvas.clientWidth));
    set("height", `${tallest}px`);
    const excess = Math.max(0, whole.offsetHeight - this.room) / Math.ceil(panels.length / columns);
    const height = Math.max(SHORTEST, Math.floor(tallest - excess));
    set("height", `${height}px`);
    set("enlarge", clamp(Math.min(height, canvas.clientWidth) / CROWDED, 0.8, 1));
  }

  destroy() {
    cancelAnimationFrame(this.frame);
    this.resizes.disconnect();
    this.names?.disconnect();
  }
}

/** A figure as a notebook shows it. */
export class FittedFigure extends Figure {
  constructor(host, palette, options) {
    super(host, palette, { ...options, closeUp: true });
    this.fit = new Fit(this, host);
  }

  destroy() {
    this.fit.destroy();
    super.destroy();
  }
}
