"""The five shapes that both renderers know, and the little geometry that builds them.

A shape is a dict with a `kind`, its `points` (n, 3), a `colour` and a `layer`. Widths and sizes
are pixels; a rod's radius is a length. Options at their default are left out.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kinbook._values import Array
from kinbook.view._primitives.colours import Colour, colour_name, text_colour
from kinbook.view._primitives.labels import runs

Shape = dict[str, Any]

# Layers are painted in this order, and each from far to near.
BACKDROP, SOLID, MARKS = 0, 1, 2
GHOST = 0.3  # opacity


def _shape(kind: str, points: ArrayLike, colour: Colour, layer: int, **options: Any) -> Shape:
    shape = {"kind": kind, "points": np.asarray(points, float), "colour": colour_name(colour)}
    return shape | {"layer": layer} | {key: value for key, value in options.items() if value}


def line(
    points: ArrayLike, colour: Colour, width: float, layer: int = MARKS, **options: Any
) -> Shape:
    """A polyline.

    Options: `dashed`, `opacity`, `heads` (1 at its end, 2 at both), which may be `hollow` or
    `doubled`.
    """
    return _shape("line", points, colour, layer, width=float(width), **options)


def rod(points: ArrayLike, radius: float, colour: Colour, **options: Any) -> Shape:
    """A ball (one point), cylinder (two) or ring (more). Options: `pin`, `tone`, `opacity`."""
    return _shape("rod", points, colour, SOLID, radius=float(radius), **options)


def face(points: ArrayLike, colour: Colour, layer: int = SOLID, **options: Any) -> Shape:
    """A polygon. Options: `rings` (points in each), `lit`, `edge`, `tone`, `opacity`."""
    return _shape("face", points, colour, layer, **options)


def dots(
    points: ArrayLike, colour: Colour, size: float, layer: int = MARKS, **options: Any
) -> Shape:
    """Discs, or with `corners` (in sizes from the centre) polygons.

    Other options: `hollow`, `opacity`, `handle` (drag it to move the dials numbered there).
    """
    return _shape("dots", points, colour, layer, size=float(size), **options)


def label(text: str, at: ArrayLike, away_from: ArrayLike, colour: Colour, **options: Any) -> Shape:
    """Text near a point, on the side away from another.

    Options: `beside` (turn that side by a right angle), `centred` (try on the point first),
    `align` (a fixed place: x and y in half sizes of the text, then in pixels), `small`.
    """
    points = np.array([at, away_from])
    return _shape("label", points, text_colour(colour), MARKS, runs=runs(str(text)), **options)


def block(pose: Array, sides: ArrayLike, colour: Colour, **options: Any) -> list[Shape]:
    """The six faces of a box centred on a pose."""
    square = np.array([[1, -1, -1], [1, 1, -1], [1, 1, 1], [1, -1, 1]])
    corners = [np.roll(square * [side, 1, 1], axis, 1) for axis in range(3) for side in (1, -1)]
    half = np.asarray(sides) / 2
    return [
        face(transformed(pose, c * half), colour, lit=True, edge=True, **options) for c in corners
    ]


def arc_points(centre: Array, axis: Array, start: Array, angle: float, count: int) -> Array:
    """The points that `centre + start` passes as it turns about the unit vector `axis`."""
    turns = np.linspace(0, angle, count)[:, None]
    return centre + np.cos(turns) * start + np.sin(turns) * np.cross(axis, start)


def transformed(pose: Array, points: ArrayLike) -> Array:
    return np.asarray(points, float) @ pose[:3, :3].T + pose[:3, 3]


def length(vector: Array) -> float:
    return float(np.sqrt(vector @ vector))


def unit(vector: Array) -> Array:
    """The direction of a vector, or zeros if it has none."""
    return vector / (length(vector) or 1)


def perpendicular(direction: Array) -> Array:
    """Some unit vector at right angles to a unit vector."""
    other = np.eye(3)[np.argmin(np.abs(direction).round(6))]
    return unit(other - (other @ direction) * direction)


def split_at_gaps(points: Array) -> list[Array]:
    """Split a polyline where a point is not finite."""
    gaps = np.flatnonzero(~np.isfinite(points).all(axis=1))
    edges = zip([-1, *gaps], [*gaps, len(points)], strict=True)
    return [points[start + 1 : end] for start, end in edges if end - start > 2]
