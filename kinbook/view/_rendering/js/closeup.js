// A view that starts close to what is drawn, and backs away only as far as it must.
import { projection } from "./paint.js";

const CLOSEST = 2.5; // times the scale of the whole window
const FILL = 0.94; // of the room within the margins, so that small moves leave a new view alone
const OVERHANG = 1; // pixels by which a rounded point may pass the edge of a ruled box

export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** `closer` multiplies the window's scale. `middle` is what it centres on, in the scene's lengths. */
export class CloseUp {
  /** Keeps the shapes, and all seen before from this side, in a `room` given at the window's own scale. */
  hold(shapes, axes, centre, room) {
    const project = projection(axes, centre, [0, 0], [1, 1]);
    const turned = String(axes) !== this.axes, resized = String(room) !== this.room;
    let seen = turned ? [[Infinity, -Infinity], [Infinity, -Infinity]] : this.seen; // across and down
    for (const { points, radius = 0 } of shapes) {
      for (const point of points.map(project)) {
        seen = seen.map(([low, high], k) => [Math.min(low, point[k] - radius), Math.max(high, point[k] + radius)]);
      }
    }
    if (!seen.flat().every(Number.isFinite)) return;
    Object.assign(this, { seen, axes: String(axes), room: String(room) });
    const sides = room.map((side) => (turned || resized ? FILL * side : side));
    const fit = Math.min(...seen.map(([low, high], k) => sides[k] / (high - low)));
    if (resized) Object.assign(this, { closer: CLOSEST, middle: seen.map(([low, high]) => (low + high) / 2) });
    this.closer = Math.min(this.closer, fit);
    this.middle = seen.map(([low, high], k) => {
      const half = sides[k] / this.closer / 2;
      return clamp(this.middle[k], high - half, low + half);
    });
  }
}

/** Cuts a ruled box down to `spans` of pixels across and down, so that its numbers stay in view. */
export function ruledWithin(placed, spans) {
  const inside = (point, k) => Math.abs(clamp(point[k], ...spans[k]) - point[k]) <= OVERHANG;
  const pulledIn = ([x, y, depth]) => [clamp(x, ...spans[0]), clamp(y, ...spans[1]), depth];
  return placed
    .filter(([{ ruled }, [first]]) => !ruled || ruled === "box" || inside(first, "xy".indexOf(ruled)))
    .map(([shape, points]) => [shape, shape.ruled ? points.map(pulledIn) : points]);
}
