// Sets labels with subscripts, and finds each a clear place. lettering.py does the same for stills.
import { apart, between } from "./paint.js";

const SERIF = '"STIX Two Text", "Times New Roman", "Liberation Serif", serif';
const TURNS = [0, 35, -35, 70, -70, 110, -110, 145, -145, 180]; // from the side that it prefers
const GAPS = [4, 15, 28];

/** Each run's font and place, and the width of them all. A subscript and a superscript stack. */
function typeset(ctx, runs, size) {
  let width = 0, scriptStart = 0, previous = 0, x = 0;
  const pieces = runs.map(([text, level, italic]) => {
    if (level !== previous) x = level && previous ? scriptStart : width;
    if (level && !previous) scriptStart = x;
    previous = level;
    const font = `${italic ? "italic " : ""}${level ? 0.72 * size : size}px ${SERIF}`;
    ctx.font = font;
    const piece = { text, font, x, y: size * (0.28 + (level < 0 ? 0.22 : level > 0 ? -0.38 : 0)) };
    x += ctx.measureText(text).width + (italic ? 0.04 * size : 0);
    width = Math.max(width, x);
    return piece;
  });
  return { pieces, width };
}

/** Points every few pixels along whatever a label should not cover. */
function obstacles(placed, scale) {
  const found = [];
  for (const [shape, points] of placed) {
    if (!shape.layer || shape.kind === "label" || (shape.kind === "face" && !shape.lit)) continue;
    const r = shape.kind === "rod" ? shape.radius * scale : shape.size || 0;
    if (shape.kind === "dots" || points.length === 1) {
      if (points.length === 1) found.push(...Array(4).fill([points[0][0], points[0][1], r]));
      continue;
    }
    const along = [0];
    points.slice(1).forEach((point, i) => along.push(along[i] + apart(points[i], point)));
    const length = along.at(-1), gaps = 1 + Math.min(400, Math.floor(length / 6));
    for (let k = 0, i = 1; k <= gaps; k++) {
      const stop = (k * length) / gaps;
      while (i < points.length - 1 && along[i] < stop) i++;
      const [x, y] = between(points[i - 1], points[i], (stop - along[i - 1]) / (along[i] - along[i - 1] || 1));
      found.push([x, y, r]);
    }
  }
  return found;
}

function bestPlace(shape, [at, from], w, h, taken, marks, size) {
  let heading = apart(at, from) < 0.5 ? -0.8 : Math.atan2(at[1] - from[1], at[0] - from[0]);
  if (shape.beside) heading += Math.cos(heading) >= -1e-6 ? -Math.PI / 2 : Math.PI / 2;
  const places = shape.centred ? [[at[0], at[1], -3]] : [];
  GAPS.forEach((gap, ring) => TURNS.forEach((turn) => {
    const ux = Math.cos(heading + (turn * Math.PI) / 180), uy = Math.sin(heading + (turn * Math.PI) / 180);
    const reach = Math.min(w / Math.abs(ux), h / Math.abs(uy)) + gap;
    places.push([at[0] + reach * ux, at[1] + reach * uy, Math.abs(turn) / 70 + 1.5 * ring]);
  }));
  const near = marks.filter(([x, y, r]) => Math.abs(x - at[0]) < 2 * w + 30 + r && Math.abs(y - at[1]) < 2 * h + 30 + r);
  let best = null;
  for (let [x, y, cost] of places) {
    const inside = [Math.max(w + 1, Math.min(size[0] - w - 1, x)), Math.max(h + 1, Math.min(size[1] - h - 1, y))];
    cost += apart(inside, [x, y]) / 8;
    [x, y] = inside;
    for (const [tx, ty, tw, th] of taken) {
      const overlap = Math.min(w + tw + 2 - Math.abs(x - tx), h + th - Math.abs(y - ty));
      if (overlap > 0) cost += 6 + overlap;
    }
    const covered = near.filter(([mx, my, r]) => Math.abs(mx - x) < w + r && Math.abs(my - y) < h + r - 1);
    cost += 0.6 * Math.min(covered.length, 6);
    if (!best || cost < best[2]) best = [x, y, cost];
  }
  return best;
}

/** Paints the labels whose anchors are in `view` [x, y, width, height]; returns their boxes. */
export function paintLabels(ctx, placed, colours, scale, size, view) {
  const labels = placed.filter(([shape]) => shape.kind === "label");
  const marks = labels.some(([shape]) => !shape.align) ? obstacles(placed, scale) : [];
  const taken = [];
  ctx.lineJoin = "round";
  ctx.lineWidth = 3.5;
  ctx.strokeStyle = colours.paper;
  for (const [shape, points] of labels.sort(([a], [b]) => !a.align - !b.align)) {
    const [ax, ay] = points[0];
    if (!shape.align && (ax < view[0] || ay < view[1] || ax > view[0] + view[2] || ay > view[1] + view[3])) continue;
    const height = shape.small ? 13.5 : 17;
    const { pieces, width } = typeset(ctx, shape.runs || [], height);
    const w = width / 2, h = height / 2, align = shape.align;
    const [x, y] = align
      ? [ax + align[0] * w + align[2], ay - align[1] * h - align[3]]
      : bestPlace(shape, points, w, h, taken, marks, size);
    taken.push([x, y, w, h]);
    ctx.fillStyle = colours[shape.colour];
    for (const pass of ["strokeText", "fillText"]) {
      ctx.globalAlpha = pass === "strokeText" ? 0.85 : 1;
      for (const piece of pieces) {
        ctx.font = piece.font;
        ctx[pass](piece.text, x - w + piece.x, y + piece.y);
      }
    }
  }
  ctx.globalAlpha = 1;
  return taken;
}
