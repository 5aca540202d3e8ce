"""The camera's axes, and what is drawn behind a picture: a floor, or a ticked grid."""

import math

import numpy as np

from kinbook._values import Array
from kinbook.view._primitives import shapes
from kinbook.view._primitives.inputs import as_points
from kinbook.view._primitives.shapes import BACKDROP, Shape

Ticks = list[tuple[float, str]]

STEP_ROUNDOFF = 1e-9  # of a step; 0.3 / 0.1 falls just short of 3, and must count as 3 steps


def camera_axes(azimuth: float, elevation: float) -> Array:
    """Return the rows right, up and towards the eye, for a camera placed in degrees."""
    ca, sa = math.cos(math.radians(azimuth)), math.sin(math.radians(azimuth))
    ce, se = math.cos(math.radians(elevation)), math.sin(math.radians(elevation))
    return np.array([[-sa, ca, 0], [-se * ca, -se * sa, ce], [ce * ca, ce * sa, se]])


def round_step(span: float, count: int = 7) -> float:
    """Return 1, 2 or 5 times a power of ten, such that at most `count` steps cover the span."""
    power = 10.0 ** math.floor(math.log10(span / count))
    return next(power * factor for factor in (1, 2, 5, 10) if span <= count * power * factor)


def ticks(low: float, high: float, step: float) -> Ticks:
    """Return the multiples of `step` in a range, each with its text.

    >>> ticks(-0.6, 0.6, 0.5)
    [(-0.5, '-0.5'), (0.0, '0'), (0.5, '0.5')]
    """
    multiples = range(
        math.ceil(low / step - STEP_ROUNDOFF), math.floor(high / step + STEP_ROUNDOFF) + 1
    )
    return [(k * step, f"{k * step:g}") for k in multiples]


def floor(centre: Array, radius: float) -> list[Shape]:
    """A level disc, ruled in squares."""
    rim = shapes.arc_points(centre, np.eye(3)[2], np.array([radius, 0, 0]), 2 * np.pi, 49)
    found = [shapes.face(rim, "faint", BACKDROP, opacity=0.25)]
    for offset in np.arange(-3, 4) * radius / 3.6:
        half = math.sqrt(radius**2 - offset**2)
        for chord in (
            [[offset, -half, 0], [offset, half, 0]],
            [[-half, offset, 0], [half, offset, 0]],
        ):
            found.append(shapes.line(centre + chord, "faint", 1, BACKDROP))
    return found


def grid(
    low: Array, high: Array, x_ticks: Ticks, y_ticks: Ticks, names: tuple[str, str]
) -> list[Shape]:
    """A ruled box with numbers along its bottom and left, and the names of its axes.

    Each shape says under `ruled` whether it marks a value of x or of y, or is part of the box. The
    live canvas needs that to keep the box in view when it comes closer.
    """
    (left, bottom), (right, top) = low[:2], high[:2]

    def rule(*corners: tuple[float, float], colour: str = "faint", opacity: float = 0.6) -> Shape:
        return shapes.line(as_points(corners), colour, 1, BACKDROP, opacity=opacity)

    def text(words: str, x: float, y: float, *align: float, small: bool = True) -> Shape:
        colour = "grey" if small else "ink"
        return shapes.label(words, [x, y, 0], [x, y, 0], colour, align=align, small=small)

    found = [rule((left, top), (left, bottom), (right, bottom), colour="grey", opacity=1)]
    for x, words in x_ticks:
        marks = rule((x, bottom), (x, top)), text(words, x, bottom, 0, -1, 0, -3)
        found += [mark | {"ruled": "x"} for mark in marks]
    for y, words in y_ticks:
        marks = rule((left, y), (right, y)), text(words, left, y, -1, 0, -5, 0)
        found += [mark | {"ruled": "y"} for mark in marks]
    found.append(text(names[0], (left + right) / 2, bottom, 0, -1, 0, -19, small=False))
    found.append(text(names[1], left, top, 1, 1, -6 if len(names[1]) < 4 else -36, 6, small=False))
    return [{"ruled": "box"} | shape for shape in found]
