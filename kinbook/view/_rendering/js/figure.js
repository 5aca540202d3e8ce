// A live figure: panels that orbit, zoom and let a target be dragged. It needs no kernel.
import { apart, cameraAxes, paintShapes, projection } from "./paint.js";
import { CloseUp, clamp, ruledWithin } from "./closeup.js";
import { paintLabels } from "./labels.js";
import { element, lettered, readoutNode } from "./readouts.js";

const GRIP = 22; // pixels from a handle within which a finger takes hold of it

function pageIsDark() {
  const { dataset, classList } = document.body;
  return dataset.jpThemeLight === "false" || classList.contains("vscode-dark");
}

/** One canvas with its title and readouts. */
class PanelView {
  constructor(figure) {
    this.figure = figure;
    this.canvas = element("canvas");
    this.canvas.tabIndex = 0;
    this.canvas.setAttribute("role", "img");
    this.title = element("div", "kb-title");
    this.readouts = element("div", "kb-readouts");
    this.node = element("div", "kb-panel", element("div", "kb-picture", this.title, this.canvas), this.readouts);
    this.pointers = new Map();
    this.reset();
    this.listen();
  }

  reset() {
    this.zoom = 1;
    this.pan = [0, 0];
    this.kind = null;
  }

  /** A close-up keeps the window that it began with, since it backs away by itself. */
  takeWindow() {
    const { camera, flat, fixed, margin } = this.data.window, kind = String([camera, flat, fixed, margin]);
    if (kind !== this.kind) this.closeUp = null;
    if (!this.closeUp) this.window = this.data.window;
    if (this.figure.closeUp && !fixed) this.closeUp ??= new CloseUp();
    this.kind = kind;
  }

  write(data, colours) {
    this.data = data;
    this.title.replaceChildren(...lettered(data.title));
    this.canvas.setAttribute("aria-label", data.description || this.title.textContent || "Figure");
    this.canvas.title = `${data.window.flat ? "" : "Drag to orbit. "}Ctrl-scroll to zoom. Double-click to go back.`;
    this.readouts.replaceChildren(...data.readouts.map((readout) => readoutNode(readout, colours)));
    this.keepRoom();
  }

  /** Readouts never give room back, or the picture would twitch as the numbers change. */
  keepRoom() {
    const under = this.figure.data.panels.length > 1 || getComputedStyle(this.node).display === "block";
    const side = under ? "Height" : "Width";
    const taken = this.readouts[`offset${side}`];
    if (this.data.readouts.length && this.readouts.offsetTop === this.node.firstChild.offsetTop === (side === "Width")) {
      this.readouts.style[`min${side}`] = `${taken}px`;
    }
  }

  /** Sets the camera's axes, scale and origin for the canvas as it is now. */
  aim() {
    const { centre, half, camera, margin, flat, stretch } = this.window;
    const [turn, tilt] = flat ? [0, 0] : this.figure.orbit;
    this.axes = cameraAxes(camera[0] + turn, clamp(camera[1] + tilt, -90, 90));
    const room = this.size.map((side, k) => Math.max(1, side - margin[k] - margin[k + 2]));
    const fits = room.map((side, k) => side / (2 * half[k])), whole = Math.min(...fits);
    if (this.closeUp && this.zoom === 1 && !this.pan.some(Boolean)) {
      this.closeUp.hold(this.subject(), this.axes, centre, room.map((side) => side / whole));
    }
    const { closer = 1, middle = [0, 0] } = this.closeUp ?? {};
    this.scale = fits.map((fit) => (stretch ? fit : whole) * this.zoom * closer);
    this.origin = room.map((side, k) => margin[k] + side / 2 + this.pan[k] - middle[k] * whole * closer);
  }

  /** Each shape with its points in pixels. The camera stands still while a handle is held. */
  place() {
    if (!this.held) this.aim();
    const { centre, margin } = this.window, project = projection(this.axes, centre, this.origin, this.scale);
    const placed = this.data.shapes
      .filter((shape) => !shape.live || this.figure.onDrag)
      .map((shape) => [shape, shape.points.map(project)]);
    return this.closeUp ? ruledWithin(placed, this.size.map((side, k) => [margin[k], side - margin[k + 2]])) : placed;
  }

  /** What a close-up must hold. Scenes that orbit together keep one scale, so each holds them all. */
  subject() {
    const kin = this.window.flat ? [this] : this.figure.panels.filter((panel) => panel.kind === this.kind);
    return kin.flatMap((panel) => panel.data.shapes.filter((shape) => !shape.ruled));
  }

  paint(colours) {
    const { canvas } = this, { flat, clip, half } = this.window;
    if (!canvas.clientWidth) {
      // A change of theme hides the page too briefly to count as a resize. Observing anew reports its return.
      this.figure.resizes.unobserve(canvas);
      this.figure.resizes.observe(canvas);
      return;
    }
    // Where the page enlarges the figure, as a slide does, it is painted at the size it is seen.
    const enlarged = Number(getComputedStyle(canvas).getPropertyValue("--kb-enlarge")) || 1;
    this.size = [canvas.clientWidth / enlarged, canvas.clientHeight / enlarged];
    const density = Math.max(this.figure.density, (devicePixelRatio * canvas.getBoundingClientRect().width) / this.size[0]);
    const [width, height] = this.size.map((side) => Math.round(side * density));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const placed = this.place();
    const ctx = canvas.getContext("2d");
    ctx.setTransform(density, 0, 0, density, 0, 0);
    ctx.clearRect(0, 0, ...this.size);
    const [w, h] = half.map((side, k) => side * this.scale[k] + 5);
    const box = clip && [this.origin[0] - w, this.origin[1] - h, 2 * w, 2 * h];
    paintShapes(ctx, placed, colours, flat, this.scale[0], box);
    this.labels = paintLabels(ctx, placed, colours, this.scale[0], this.size, box || [0, 0, ...this.size]);
    this.placed = placed;
  }

  pointer(event) {
    const box = this.canvas.getBoundingClientRect(), ratio = this.size[0] / box.width;
    return [(event.clientX - box.left) * ratio, (event.clientY - box.top) * ratio];
  }

  handleAt(at) {
    return this.figure.onDrag && this.placed?.find(([shape, points]) => shape.handle && points.some((point) => apart(point, at) < GRIP))?.[0];
  }

  zoomBy(factor, about) {
    const zoom = clamp(this.zoom * factor, 0.3, 30);
    this.pan = this.pan.map((pan, k) => pan + (this.origin[k] - about[k]) * (zoom / this.zoom - 1));
    this.zoom = zoom;
    this.aim();
  }

  orbitBy(dx, dy) {
    const [turn, tilt] = this.figure.orbit, elevation = this.data.window.camera[1];
    this.figure.orbit = [turn - 0.45 * dx, clamp(tilt + 0.45 * dy, -90 - elevation, 90 - elevation)];
  }

  /** Moves the held target with the pointer: across the screen, or in its plane if it has one. */
  drag(at) {
    const { shape, from } = this.held, [right, up] = this.axes;
    const dx = (at[0] - from[0]) / this.scale[0], dy = (from[1] - at[1]) / this.scale[1];
    let move = right.map((r, k) => dx * r + dy * up[k]);
    const determinant = right[0] * up[1] - right[1] * up[0];
    if (shape.handle.length === 2 && Math.abs(determinant) > 0.1) {
      move = [(dx * up[1] - dy * right[1]) / determinant, (dy * right[0] - dx * up[0]) / determinant];
    }
    this.figure.onDrag(shape.handle.map((dial, k) => [dial, shape.points[0][k] + move[k]]));
  }

  moved(event) {
    if (!this.size) return;
    const at = this.pointer(event), last = this.pointers.get(event.pointerId), { flat } = this.data.window;
    this.canvas.style.cursor = this.held || this.handleAt(at) ? "move" : flat ? "default" : "grab";
    if (!last) return;
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.pointers.set(event.pointerId, at);
    if (this.held) return this.drag(at);
    if (other) this.zoomBy(apart(at, other) / (apart(last, other) || 1), other);
    else if (event.shiftKey || (flat && this.zoom !== 1)) this.pan = this.pan.map((pan, k) => pan + at[k] - last[k]);
    else if (!flat) this.orbitBy(at[0] - last[0], at[1] - last[1]);
    this.figure.repaint();
  }

  listen() {
    const on = (type, handler) => this.canvas.addEventListener(type, handler, { passive: false });
    on("pointerdown", (event) => {
      if (event.button || !this.size) return;
      const from = this.pointer(event), shape = this.handleAt(from);
      this.canvas.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, from);
      this.held = shape && { shape, from };
    });
    on("mousedown", (event) => event.shiftKey && event.stopPropagation()); // or Jupyter selects cells
    on("pointermove", (event) => this.moved(event));
    on("lostpointercapture", (event) => {
      this.pointers.delete(event.pointerId);
      this.held = null;
      this.figure.repaint(); // a close-up may now back away
    });
    on("touchstart", (event) => this.held && event.preventDefault()); // or the page scrolls instead
    on("dblclick", () => this.figure.resetCamera());
    on("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // a plain wheel scrolls the page
      event.preventDefault();
      this.zoomBy(Math.exp(-clamp(event.deltaY, -25, 25) / 150), this.pointer(event));
      this.figure.repaint();
    });
    on("keydown", (event) => {
      const arrow = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
      const factor = { "+": 1.2, "=": 1.2, "-": 1 / 1.2 }[event.key];
      if (!this.figure.keys || event.ctrlKey || event.metaKey || !(arrow || factor)) return;
      event.preventDefault();
      event.stopPropagation();
      if (arrow) this.orbitBy(...arrow);
      else this.zoomBy(factor, this.origin);
      this.figure.repaint();
    });
  }
}

export class Figure {
  /**
   * `palette` maps each colour's name to [light, dark]. `onDrag` gets [dial, value] pairs.
   * `keys` lets the arrow keys orbit; `density` is the least number of pixels to paint per pixel.
   * `closeUp` starts a scene as large as it can be, unless its author has said what to keep in view.
   */
  constructor(parent, palette, { onDrag = null, keys = true, density = 1, closeUp = false } = {}) {
    Object.assign(this, { palette, onDrag, keys, density, closeUp, orbit: [0, 0], panels: [] });
    this.grid = element("div", "kb-panels");
    this.error = element("div", "kb-error");
    this.node = element("div", "kb-figure", this.grid, this.error);
    this.node.figure = this;
    this.error.role = "status";
    parent.append(this.node);
    this.resizes = new ResizeObserver((sizes) => sizes.some(({ target }) => target.clientWidth) && this.repaint());
    this.themes = new MutationObserver(() => pageIsDark() !== this.dark && this.show(this.data));
    this.themes.observe(document.body, { attributes: true });
  }

  /** Takes a new figure. Only the newest is painted, at the next frame. */
  show(data) {
    this.data = data;
    this.written = false;
    this.repaint();
  }

  showError(text) {
    this.error.textContent = text;
  }

  resetCamera() {
    this.orbit = [0, 0];
    this.panels.forEach((panel) => panel.reset());
    this.repaint();
  }

  repaint() {
    this.frame ||= requestAnimationFrame(() => this.paint());
  }

  paint() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    if (!this.data) return;
    this.dark = pageIsDark();
    const colours = Object.fromEntries(Object.entries(this.palette).map(([name, pair]) => [name, pair[+this.dark]]));
    if (!this.written) this.write(colours);
    this.panels.forEach((panel) => panel.takeWindow());
    this.panels.forEach((panel) => panel.paint(colours));
  }

  write(colours) {
    const { panels, columns } = this.data, { style } = this.node;
    while (this.panels.length > panels.length) this.panels.pop().node.remove();
    while (this.panels.length < panels.length) {
      const panel = new PanelView(this);
      this.panels.push(panel);
      this.grid.append(panel.node);
      this.resizes.observe(panel.canvas);
    }
    this.node.classList.toggle("kb-several", panels.length > 1);
    this.node.classList.toggle("kb-titled", panels.some((panel) => panel.title.length));
    style.setProperty("--kb-columns", columns);
    style.setProperty("--kb-rows", Math.ceil(panels.length / columns));
    for (const name of ["ink", "grey", "paper", "red", "gold"]) style.setProperty(`--kb-${name}`, colours[name]);
    this.panels.forEach((panel, i) => panel.write(panels[i], colours));
    this.written = true;
  }

  destroy() {
    cancelAnimationFrame(this.frame);
    this.resizes.disconnect();
    this.themes.disconnect();
    this.node.remove();
  }
}
