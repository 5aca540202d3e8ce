"""Turns one panel into flat paths in pixels, from far to near. js/paint.js does the same live."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.path import Path

from kinbook._values import Array
from kinbook.view._primitives.backdrop import camera_axes
from kinbook.view._primitives.colours import PALETTE
from kinbook.view._primitives.shapes import SOLID, Shape
from kinbook.view._rendering import lettering

RGBA = tuple[float, ...]
CLEAR = (0.0, 0.0, 0.0, 0.0)
NO_SPAN = 1e-9  # pixels; a cylinder seen this nearly end on has no direction on the page
CIRCLE = np.column_stack([np.cos(t := np.linspace(-np.pi / 2, 1.5 * np.pi, 25)), np.sin(t)])
# A cylinder is shaded in nested bands across it: from, to, lightness.
BANDS = [(-1, 1, -0.24), (-1, 0.72, -0.1), (-1, 0.4, 0.05), (-0.88, 0.08, 0.22), (-0.7, -0.2, 0.42)]


class Mark(NamedTuple):
    path: Path
    fill: RGBA = CLEAR
    stroke: RGBA = CLEAR
    width: float = 0
    dashed: bool = False


Part = tuple[float, list[Mark]]  # its depth, and what to paint


@lru_cache(maxsize=4096)
def rgba(colour: str, *tones: float, opacity: float = 1) -> RGBA:
    """A named colour, moved towards white (tone > 0) or black (tone < 0)."""
    rgb = np.array(to_rgb(PALETTE[colour][0]))
    for tone in tones:
        rgb = rgb + tone * (1 - rgb) if tone > 0 else rgb * (1 + tone)
    return (*rgb, min(opacity, 1))


class Painter:
    """A panel laid out in a box of `size` pixels, with y downwards."""

    def __init__(self, panel: dict[str, Any], size: tuple[float, float]) -> None:
        window = panel["window"]
        self.size, self.flat = np.array(size, float), window["flat"]
        before, after = np.reshape(window["margin"], (2, 2))
        fits = (self.size - before - after) / (2 * np.array(window["half"]))
        self.scale = fits if window.get("stretch") else np.full(2, fits.min())
        self.origin = (self.size + before - after) / 2
        reach = self.scale * window["half"] + 5
        self.view = np.array(
            [self.origin - reach, self.origin + reach] if window["clip"] else [(0, 0), size]
        )
        matrix = camera_axes(*window["camera"]).T * [self.scale[0], -self.scale[1], self.scale[0]]
        self.placed = [
            (shape, (np.array(shape["points"]) - window["centre"]) @ matrix + [*self.origin, 0])
            for shape in panel["shapes"]
        ]

    def layer(self, number: int) -> list[Mark]:
        """Return the marks of one layer, labels apart."""
        parts: list[Part] = []
        for shape, points in self.placed:
            if shape["layer"] == number and shape["kind"] != "label":
                parts += getattr(self, "_" + shape["kind"])(shape, points)
        if number and not self.flat:
            parts.sort(key=lambda part: part[0])
        return [mark for _, marks in parts for mark in marks]

    def labels(self) -> list[Mark]:
        """Return the labels, each with its halo."""
        marks: list[Mark] = []
        taken: list[Array] = []
        clutter = lettering.obstacles(self.placed, self.scale[0])
        labels = [pair for pair in self.placed if pair[0]["kind"] == "label"]
        for shape, points in sorted(labels, key=lambda pair: "align" not in pair[0]):
            height = 13.5 if "small" in shape else 17
            outline, width = lettering.typeset(shape.get("runs", ()), height)
            half, at = np.array([width, height]) / 2, points[0, :2]
            if align := shape.get("align"):
                centre = at + (half * align[:2] + align[2:]) * [1, -1]
            elif (self.view[0] <= at).all() and (at <= self.view[1]).all():
                centre = lettering.best_place(shape, points, half, taken, clutter, self.size)
            else:
                continue
            taken.append(np.append(centre, half))
            path = Path(outline.vertices + centre - [half[0], 0], outline.codes)
            marks.append(Mark(path, CLEAR, rgba("paper", opacity=0.85), 3.5))
            marks.append(Mark(path, rgba(shape["colour"])))
        return marks

    def _line(self, shape: Shape, points: Array) -> Iterator[Part]:
        ink = rgba(shape["colour"], opacity=shape.get("opacity", 1))
        whole = self.flat or shape["layer"] != SOLID or "dashed" in shape or "opacity" in shape
        stride = len(points) if whole else math.ceil(len(points) / 40)
        width, heads = shape.get("width", 0), shape.get("heads", 0)
        barbs = 2 if "doubled" in shape else 1
        for first in range(0, len(points) - 1, stride):
            piece = points[first : first + stride + 1]
            rest, marks = piece[:, :2], []
            span = np.hypot(*np.diff(rest, axis=0).T).sum()
            for _ in range(heads):
                size = min(6 + 2.8 * width, 0.7 * span / heads / barbs)
                for _ in range(barbs):
                    head, rest = _arrowhead(rest, size)
                    marks.append(_filled(shape, head, ink))
                rest = rest[::-1]
            yield (
                piece[:, 2].mean(),
                [*marks, Mark(Path(rest), CLEAR, ink, width, "dashed" in shape)],
            )

    def _rod(self, shape: Shape, points: Array) -> Iterator[Part]:
        radius = shape["radius"] * self.scale[0]
        if len(points) == 1:
            centre = points[0, :2]
            marks = [Mark(Path(centre + radius * CIRCLE), _lit(shape, -0.1), _edge(shape), 0.9)]
            for size, light in () if "opacity" in shape else ((0.72, 0.12), (0.4, 0.4)):
                spot = centre + radius * (size * CIRCLE - 0.45 * (1 - size))
                marks.append(Mark(Path(spot), _lit(shape, light)))
            yield points[0, 2], marks
        elif len(points) > 2:
            for pair in zip(points, points[1:], strict=False):
                far, near = sorted(pair, key=lambda point: point[2])
                yield _tube(shape, far, near, radius, False, False)
        else:
            far, near = sorted(points, key=lambda point: point[2])
            pieces = min(8, math.ceil((near[2] - far[2]) / (3 * radius)) or 1)
            count = 1 if self.flat or "opacity" in shape else pieces
            stops = np.linspace(far, near, count + 1)
            for i in range(count):
                yield _tube(shape, stops[i], stops[i + 1], radius, i == 0, i == count - 1)

    def _face(self, shape: Shape, points: Array) -> Iterator[Part]:
        light = 0.0
        if "lit" in shape:
            normal = np.cross(points[2] - points[0], points[3] - points[1])
            facing = np.sign(normal[2]) * normal @ [-0.35, -0.65, 0.67]
            light = round(0.65 * facing / (np.linalg.norm(normal) or 1) - 0.25, 2)
        rings = np.split(points[:, :2], np.cumsum(shape.get("rings", [len(points)]))[:-1])
        # matplotlib leaves a hole only where a ring runs against the outline.
        rings = [
            ring if (_area(ring) > 0) == (i == 0) else ring[::-1] for i, ring in enumerate(rings)
        ]
        path = Path.make_compound_path(*(Path([*ring, ring[0]], closed=True) for ring in rings))
        fill = _lit(shape, light)
        stroke = fill if "lit" in shape and "opacity" not in shape else CLEAR
        if "edge" in shape:
            stroke = rgba(shape["colour"]) if "rings" in shape else _edge(shape)
        yield points[:, 2].mean(), [Mark(path, fill, stroke, 1.3 if "rings" in shape else 0.9)]

    def _dots(self, shape: Shape, points: Array) -> Iterator[Part]:
        ink = rgba(shape["colour"], opacity=shape.get("opacity", 1))
        disc = CIRCLE[:: 1 if len(points) < 50 else 3][:-1]
        outline = shape.get("size", 0) * np.array(shape.get("corners", disc))
        outline = np.vstack([outline, outline[:1]])
        for point in points:
            if "handle" in shape:
                ring = Mark(Path(point[:2] + outline), rgba(shape["colour"], opacity=0.2), ink, 2)
                yield math.inf, [ring, Mark(Path(point[:2] + 2.5 * CIRCLE), ink)]
            else:
                yield point[2], [_filled(shape, point[:2] + outline, ink)]


def _filled(shape: Shape, outline: Array, ink: RGBA) -> Mark:
    """A dot or an arrowhead: all ink, or if it is hollow, paper with an edge of ink."""
    if "hollow" in shape:
        return Mark(Path(outline), rgba("paper", opacity=shape.get("opacity", 1)), ink, 1.2)
    return Mark(Path(outline), ink)


def _lit(shape: Shape, light: float) -> RGBA:
    return rgba(shape["colour"], shape.get("tone", 0), light, opacity=shape.get("opacity", 1))


def _edge(shape: Shape) -> RGBA:
    return rgba(shape["colour"], -0.5, opacity=shape.get("opacity", 1))


def _area(ring: Array) -> float:
    return float(ring[:, 0] @ np.roll(ring[:, 1], -1) - ring[:, 1] @ np.roll(ring[:, 0], -1))


def _arrowhead(points: Array, size: float) -> tuple[Array, Array]:
    """An arrowhead at the end of a polyline, and the line cut back to meet it."""
    tip, i = points[-1], len(points) - 2
    while i > 0 and math.dist(points[i], tip) < size:
        i -= 1
    back = (points[i] - tip) * size / (math.dist(points[i], tip) or 1)
    side, notch = 0.34 * np.array([-back[1], back[0]]), tip + 0.82 * back
    head = np.array([tip, tip + back + side, notch, tip + back - side, tip])
    return head, np.vstack([points[: i + 1], notch])


@lru_cache
def _band(low: float, high: float) -> tuple[Array, Array]:
    """Round a band of a unit cylinder: points on its two end circles, and which end each is on."""
    turns = np.linspace(math.asin(low), math.asin(high), 9)
    near = np.column_stack([np.cos(turns), np.sin(turns)])
    return np.vstack([near, near[::-1] * [-1, 1]]), np.repeat([[1.0], [0.0]], 9, axis=0)


def _tube(
    shape: Shape, far: Array, near: Array, radius: float, far_end: bool, near_end: bool
) -> Part:
    """A length of cylinder; only true ends get an outline."""
    run = (near - far)[:2]
    span, rise = math.hypot(*run), near[2] - far[2]
    along = run / span if span > NO_SPAN else np.array([1.0, 0.0])
    side = np.array([-along[1], along[0]]) * (1 if along[0] - 0.6 * along[1] > 0 else -1)
    oval = radius * np.array([along * rise / (math.hypot(span, rise) or 1), side])
    lap = 0 if far_end else 0.6 * along  # overlap the last piece, or a seam would show
    marks = []
    for low, high, light in [(-1, 1, 0.05)] if "opacity" in shape else BANDS:
        circle, ends = _band(low, high)
        marks.append(
            Mark(Path(far[:2] - lap + circle @ oval + ends * (run + lap)), _lit(shape, light))
        )
    outline = np.vstack([near[:2] + oval[1], far[:2] + CIRCLE[12:] @ oval, near[:2] - oval[1]])
    for piece in [outline] if far_end else [outline[:2], outline[-2:]]:
        marks.append(Mark(Path(piece), CLEAR, _edge(shape), 0.9))
    if near_end:
        marks.append(Mark(Path(near[:2] + CIRCLE @ oval), _lit(shape, 0.3), _edge(shape), 0.9))
        if "pin" in shape:
            marks.append(Mark(Path(near[:2] + 0.24 * CIRCLE @ oval), _edge(shape)))
    return (far[2] + near[2]) / 2, marks
