// Paints one panel's shapes on a 2D canvas, from far to near. painter.py does the same for stills.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const between = (a, b, t) => a.map((value, i) => value + t * (b[i] - value));
export const apart = (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** The directions right, up and towards the eye, for a camera placed in degrees. */
export function cameraAxes(azimuth, elevation) {
  const [a, e] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  const [ca, sa, ce, se] = [Math.cos(a), Math.sin(a), Math.cos(e), Math.sin(e)];
  return [[-sa, ca, 0], [-se * ca, -se * sa, ce], [ce * ca, ce * sa, se]];
}

/** A function from a point in space to [x, y, depth] in pixels. */
export function projection(axes, centre, origin, scale) {
  return (point) => {
    const p = [point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]];
    return [origin[0] + scale[0] * dot(p, axes[0]), origin[1] - scale[1] * dot(p, axes[1]), scale[0] * dot(p, axes[2])];
  };
}

/** A hex colour, moved towards white (tone > 0) or black (tone < 0). */
function toned(hex, ...tones) {
  let rgb = [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
  for (const tone of tones) rgb = rgb.map((c) => (tone > 0 ? c + tone * (255 - c) : c * (1 + tone)));
  return `rgb(${rgb.map(Math.round)})`;
}

function trace(ctx, points) {
  points.forEach(([x, y], i) => (i ? ctx.lineTo(x, y) : ctx.moveTo(x, y)));
}

function finish(ctx, fill, stroke, width = 1) {
  if (fill) { ctx.fillStyle = fill; ctx.fill(); }
  if (stroke && width) { ctx.strokeStyle = stroke; ctx.lineWidth = width; ctx.stroke(); }
}

/** Finishes a dot or an arrowhead: all ink, or if it is hollow, paper with an edge of ink. */
function filled(ctx, shape, colour, paper) {
  ctx.closePath();
  if (shape.hollow) finish(ctx, paper, colour, 1.2);
  else finish(ctx, colour);
}

const meanDepth = (points) => points.reduce((sum, p) => sum + p[2], 0) / points.length;
const area = (ring) => ring.reduce((sum, p, i) => sum + ring.at(i - 1)[0] * p[1] - ring.at(i - 1)[1] * p[0], 0);
const pathLength = (points) => points.slice(1).reduce((sum, p, i) => sum + apart(points[i], p), 0);

/** Traces an arrowhead at the end of a polyline, and returns the line cut back to meet it. */
function arrowhead(ctx, points, size) {
  const tip = points.at(-1);
  let i = points.length - 2;
  while (i > 0 && apart(points[i], tip) < size) i--;
  const base = between(tip, points[i], size / (apart(points[i], tip) || 1));
  const [dx, dy] = [0.34 * (tip[0] - base[0]), 0.34 * (tip[1] - base[1])];
  const notch = between(base, tip, 0.18);
  ctx.beginPath();
  trace(ctx, [tip, [base[0] - dy, base[1] + dx], notch, [base[0] + dy, base[1] - dx]]);
  return [...points.slice(0, i + 1), notch];
}

function lineParts(shape, points, { colour, paper, flat }) {
  const draw = (piece) => (ctx) => {
    const width = shape.width || 0, barbs = shape.doubled ? 2 : 1;
    const size = Math.min(6 + 2.8 * width, (0.7 * pathLength(piece)) / (shape.heads || 1) / barbs);
    let rest = piece;
    // The line is turned round after each head, so an arrow's dashes start from its head.
    for (let head = 0; head < (shape.heads || 0); head++) {
      for (let barb = 0; barb < barbs; barb++) {
        rest = arrowhead(ctx, rest, size);
        filled(ctx, shape, colour, paper);
      }
      rest.reverse();
    }
    ctx.setLineDash(shape.dashed ? [6, 5] : []);
    ctx.beginPath();
    trace(ctx, rest);
    finish(ctx, null, colour, width);
    ctx.setLineDash([]);
  };
  const whole = flat || shape.layer !== 1 || shape.dashed || shape.opacity;
  const stride = whole ? points.length : Math.ceil(points.length / 40);
  const parts = [];
  for (let i = 0; i < points.length - 1; i += stride) {
    const piece = points.slice(i, i + stride + 1);
    parts.push([meanDepth(piece), draw(piece)]);
  }
  return parts;
}

function ballPart(shape, [x, y, depth], r, colour) {
  return [depth, (ctx) => {
    const tone = shape.tone || 0;
    const shading = ctx.createRadialGradient(x - 0.3 * r, y - 0.35 * r, 0, x, y, r);
    [0.5, 0.08, -0.25].forEach((light, i) => shading.addColorStop(i / 2, toned(colour, tone, light)));
    ctx.beginPath();
    ctx.arc(x, y, r, 0, 2 * Math.PI);
    finish(ctx, shading, toned(colour, -0.5), 0.9);
  }];
}

/** A length of cylinder, drawn along +x from its far end; only true ends get an outline. */
function tubePart(shape, far, near, r, colour, farEnd, nearEnd) {
  return [(far[2] + near[2]) / 2, (ctx) => {
    const tone = shape.tone || 0, edge = toned(colour, -0.5), quarter = Math.PI / 2;
    const span = apart(far, near), rise = near[2] - far[2];
    const facing = rise / (Math.hypot(span, rise) || 1), bulge = r * facing;
    const turn = Math.atan2(near[1] - far[1], near[0] - far[0]);
    const lit = Math.cos(turn) - 0.6 * Math.sin(turn) > 0 ? -r : r; // light from the upper left
    const start = farEnd ? 0 : -0.6; // overlap the last piece, or a seam would show
    ctx.save();
    ctx.translate(far[0], far[1]);
    ctx.rotate(turn);
    const shading = ctx.createLinearGradient(0, lit, 0, -lit);
    for (const [at, light] of [[0, 0], [0.28, 0.5], [0.6, 0.05], [1, -0.28]]) {
      shading.addColorStop(at, toned(colour, tone, light));
    }
    ctx.beginPath();
    ctx.ellipse(start, 0, bulge, r, 0, quarter, 3 * quarter);
    ctx.ellipse(span, 0, bulge, r, 0, -quarter, quarter);
    finish(ctx, shading);
    ctx.beginPath();
    trace(ctx, [[span, r], [0, r]]);
    if (farEnd) ctx.ellipse(0, 0, bulge, r, 0, quarter, 3 * quarter);
    trace(ctx, [[0, -r], [span, -r]]);
    finish(ctx, null, edge, 0.9);
    if (nearEnd) {
      ctx.beginPath();
      ctx.ellipse(span, 0, bulge, r, 0, 0, 4 * quarter);
      finish(ctx, toned(colour, tone, 0.3), edge, 0.9);
      ctx.beginPath();
      ctx.ellipse(span, 0, 0.24 * bulge, 0.24 * r, 0, 0, 4 * quarter);
      if (shape.pin) finish(ctx, edge);
    }
    ctx.restore();
  }];
}

function rodParts(shape, points, { colour, flat, scale }) {
  const r = shape.radius * scale;
  if (!(r > 0)) return [];
  if (points.length === 1) return [ballPart(shape, points[0], r, colour)];
  const ordered = (a, b) => (a[2] <= b[2] ? [a, b] : [b, a]);
  if (points.length > 2) {
    return points.slice(1).map((p, i) => tubePart(shape, ...ordered(points[i], p), r, colour, false, false));
  }
  // A long bar is cut in pieces, so that it can pass in front of one thing and behind another.
  const [far, near] = ordered(...points);
  const count = flat || shape.opacity ? 1 : Math.min(8, Math.ceil((near[2] - far[2]) / (3 * r)) || 1);
  return Array.from({ length: count }, (_, i) => tubePart(
    shape, between(far, near, i / count), between(far, near, (i + 1) / count), r, colour, i === 0, i === count - 1));
}

function faceParts(shape, points, { colour }) {
  let light = 0;
  if (shape.lit) {
    const [u, v] = [0, 1].map((i) => points[i + 2].map((value, k) => value - points[i][k]));
    const normal = [0, 1, 2].map((k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]);
    const facing = (Math.sign(normal[2]) * dot(normal, [-0.35, -0.65, 0.67])) / (Math.hypot(...normal) || 1);
    light = 0.65 * facing - 0.25;
  }
  return [[meanDepth(points), (ctx) => {
    ctx.beginPath();
    let first = 0;
    for (const count of shape.rings || [points.length]) {
      const isOutline = first === 0, ring = points.slice(first, (first += count));
      trace(ctx, area(ring) > 0 === isOutline ? ring : ring.reverse()); // a hole runs against its outline
      ctx.closePath();
    }
    const fill = toned(colour, shape.tone || 0, light);
    finish(ctx, fill, shape.lit && !shape.opacity && !shape.edge && fill, 0.9); // hides the seams between faces
    if (shape.rings) ctx.globalAlpha = 1;
    if (shape.edge) finish(ctx, null, shape.rings ? colour : toned(colour, -0.5), shape.rings ? 1.3 : 0.9);
  }]];
}

function dotParts(shape, points, { colour, paper }) {
  return points.map(([x, y, depth]) => [shape.handle ? Infinity : depth, (ctx) => {
    ctx.beginPath();
    if (shape.corners) trace(ctx, shape.corners.map(([dx, dy]) => [x + shape.size * dx, y + shape.size * dy]));
    else ctx.arc(x, y, shape.size, 0, 2 * Math.PI);
    if (!shape.handle) return filled(ctx, shape, colour, paper);
    finish(ctx, `${colour}33`, colour, 2);
    ctx.beginPath();
    ctx.arc(x, y, 2.5, 0, 2 * Math.PI);
    finish(ctx, colour);
  }]);
}

const PARTS = { line: lineParts, rod: rodParts, face: faceParts, dots: dotParts };

/** Paints all but the labels. `placed` pairs each shape with its points in pixels. */
export function paintShapes(ctx, placed, colours, flat, scale, clip) {
  const { paper } = colours;
  ctx.lineCap = ctx.lineJoin = "round";
  for (const layer of [0, 1, 2]) {
    const parts = placed
      .filter(([shape]) => shape.layer === layer && shape.kind in PARTS)
      .flatMap(([shape, points]) => PARTS[shape.kind](shape, points, { colour: colours[shape.colour], paper, flat, scale })
        .map(([depth, draw]) => ({ depth, draw, opacity: shape.opacity || 1 })));
    if (layer && !flat) parts.sort((a, b) => a.depth - b.depth);
    ctx.save();
    if (layer && clip) {
      ctx.beginPath();
      ctx.rect(...clip);
      ctx.clip();
    }
    for (const part of parts) {
      ctx.globalAlpha = part.opacity;
      part.draw(ctx);
    }
    ctx.restore();
  }
}
