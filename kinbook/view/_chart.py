"""A simple chart, to stand beside a scene: error against iteration, say."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from kinbook._values import Array
from kinbook.errors import KinbookError
from kinbook.view._description import noun
from kinbook.view._panel import Data, Panel, bounds_of
from kinbook.view._primitives import backdrop, shapes, speech
from kinbook.view._primitives.colours import Colour, colour_name
from kinbook.view._primitives.inputs import as_numbers, as_pair
from kinbook.view._primitives.markers import Marker
from kinbook.view._primitives.shapes import SOLID, Shape

Range = tuple[float, float] | None

ZERO_ON_A_LOG_SCALE = 1e-17  # an error of exactly zero is drawn just below rounding level
ROUNDING_DECADE = -12  # smaller errors differ from one machine to the next, and are told as zero
SAME_HEIGHT = 1e-9  # a level curve's highest point is rounding, and not worth telling
MARKER_SPACING, MOST_MARKERS = 0.28, 5  # along a curve; the spacing is in sides of the chart


class Series(NamedTuple):
    """How one curve, scatter or set of bars is told from the others."""

    label: str
    colour: str
    marker: Marker

    def dots(self, points: Array, size: float, opacity: float = 0) -> Shape:
        return shapes.dots(points, self.colour, size, SOLID, opacity=opacity, **self.marker.options)


class Chart(Panel):
    """Curves, dots and bars on a pair of axes named `x` and `y`.

    >>> Chart(x="iteration", y="error", log_y=True).curve([0, 1, 2], [1, 1e-2, 1e-6], "Newton")
    <Chart>
    """

    def __init__(
        self,
        title: str = "",
        x: str = "",
        y: str = "",
        x_range: Range = None,
        y_range: Range = None,
        log_x: bool = False,
        log_y: bool = False,
    ) -> None:
        super().__init__(title)
        self._names, self._logs = (x, y), (log_x, log_y)
        self._ranges = [
            None if given is None else as_pair(given, "a chart's range", "low, high")
            for given in (x_range, y_range)
        ]
        for given, log in zip(self._ranges, self._logs, strict=True):
            if given is not None and not (0 if log else -np.inf) < given[0] < given[1] < np.inf:
                raise KinbookError(
                    "Give a chart's range as (low, high), above zero on a log scale."
                )
        self._series: list[Series] = []
        self._traces: list[tuple[Array, Series]] = []  # named curves with no dots of their own
        self._rules: list[tuple[int, float, str, Colour]] = []
        self._bars: list[tuple[Array, Series]] = []
        self._categories: Sequence[str] = ()

    def curve(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        dashed: bool = False,
        dots: bool = False,
        colour: Colour | None = None,
    ) -> Self:
        """Draw a curve, named in the legend. NaN breaks it."""
        points, series = self._points(x, y), self._next(label, colour)
        for piece in shapes.split_at_gaps(points):
            self._shapes.append(shapes.line(piece, series.colour, 2, SOLID, dashed=dashed))
        points = points[np.isfinite(points).all(axis=1)]
        self._mention(noun("curve", dashed=dashed), label, lambda: self._course(points))
        if dots:
            self._shapes.append(series.dots(points, 3))
        elif label:
            self._traces.append((points, series))
        return self

    def scatter(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        size: float = 2.5,
        colour: Colour | None = None,
    ) -> Self:
        """Draw dots, named in the legend."""
        points = self._points(x, y)
        points = points[np.isfinite(points).all(axis=1)]
        self._mention("scatter", label, lambda: self._spread(points))
        self._shapes.append(self._next(label, colour).dots(points, size, opacity=0.8))
        return self

    def bars(
        self,
        names: Sequence[str],
        heights: ArrayLike,
        label: str = "",
        colour: Colour | None = None,
    ) -> Self:
        """Draw a bar for each name; a second call puts its bars beside the first's."""
        self._categories = [str(name) for name in names]
        tops = self._points(range(len(names)), heights)
        self._bars.append((tops, self._next(label, colour)))
        self._mention("bar set", label, lambda: self._heights(tops))
        return self

    def point(self, x: float, y: float, label: str = "", colour: Colour = "ink") -> Self:
        """Mark one point."""
        at = self._points([x], [y])
        look = {} if colour == "ink" else self._marker(colour).options
        self._shapes.append(shapes.dots(at, colour, 5, **look))
        self._mention("point", label, lambda: f"at {self._pair(at[0])}")
        if label:
            self._shapes.append(shapes.label(label, at[0], at[0], colour))
        return self

    def rule(
        self,
        x: float | None = None,
        y: float | None = None,
        label: str = "",
        colour: Colour = "grey",
    ) -> Self:
        """Draw a dashed line across the chart, upright at `x` or level at `y`."""
        for axis, value in enumerate((x, y)):
            if value is not None:
                at = float(self._scaled(value, axis))
                self._rules.append((axis, at, label, colour))
                kind = "level line" if axis else "upright line"
                self._mention(kind, label, partial("at {}".format, self._value(at, axis)))
        return self

    def _next(self, label: str, colour: Colour | None) -> Series:
        ink = colour_name(len(self._series) if colour is None else colour)
        self._series.append(Series(label, ink, self._marker(ink, label)))
        return self._series[-1]

    def _scaled(self, values: ArrayLike, axis: int) -> Array:
        array = as_numbers(values, "a chart's values")
        return (
            np.log10(np.where(array <= 0, ZERO_ON_A_LOG_SCALE, array))
            if self._logs[axis]
            else array
        )

    def _points(self, x: ArrayLike, y: ArrayLike) -> Array:
        xs, ys = self._scaled(x, 0).ravel(), self._scaled(y, 1).ravel()
        if len(xs) != len(ys):
            raise KinbookError(f"Give as many x as y values, not {len(xs)} and {len(ys)}.")
        if self._logs[1] and self._ranges[1]:  # what has converged rests on the bottom edge
            ys = np.maximum(ys, math.log10(self._ranges[1][0]))
        return np.column_stack([xs, ys, np.zeros(len(xs))])

    def _opening(self) -> str:
        x, y = (
            f"{speech.spoken(name)} (log scale)".lstrip() if log else speech.spoken(name)
            for name, log in zip(self._names, self._logs, strict=True)
        )
        return "A chart" + (f" of {y}" if y else "") + (f" against {x}" if x else "")

    def _value(self, scaled: float, axis: int) -> str:
        if not self._logs[axis]:
            return speech.number(round(float(scaled), 9))
        return "about 0" if scaled < ROUNDING_DECADE else speech.number(10**scaled)

    def _pair(self, point: Array) -> str:
        return f"({self._value(point[0], 0)}, {self._value(point[1], 1)})"

    def _course(self, points: Array) -> str:
        """Where a curve starts and ends, and its highest and lowest points if they lie between."""
        if not len(points):
            return "with no points"
        words = f"from {self._pair(points[0])} to {self._pair(points[-1])}"
        last = len(points) - 1
        for name, i in (("highest", points[:, 1].argmax()), ("lowest", points[:, 1].argmin())):
            if 0 < i < last and abs(points[[0, last], 1] - points[i, 1]).min() > SAME_HEIGHT:
                words += f", {name} at {self._pair(points[i])}"
        return words

    def _spread(self, points: Array) -> str:
        low, high = map(self._pair, bounds_of(points))
        dots = f"of {speech.counted(len(points), 'dot')}"
        return f"{dots} between {low} and {high}" if len(points) else dots

    def _heights(self, tops: Array) -> str:
        pairs = zip(self._categories, tops[:, 1], strict=False)
        return "with " + speech.listed(
            [f"{speech.spoken(name)} at {self._value(y, 1)}" for name, y in pairs]
        )

    def _is_fixed(self) -> bool:
        return None not in self._ranges

    def _bounds(self) -> Array:
        points = [shape["points"] for shape in self._shapes]
        for tops, _ in self._bars:
            points += [tops + [side, 0, 0] for side in (-0.4, 0.4)]
            points.append(tops - [0, 0.5, 0] if self._logs[1] else tops * [1, 0, 0])
        bounds = bounds_of(np.concatenate([np.zeros((0, 3)), *points]))
        for axis, value, _, _ in self._rules:
            bounds[:, axis] = min(bounds[0, axis], value), max(bounds[1, axis], value)
        for axis, given in enumerate(self._ranges):
            if given is not None:
                bounds[:, axis] = self._scaled(given, axis)
        return bounds

    def _drawing(self, bounds: Array) -> tuple[Data, list[Shape]]:
        low, high = np.where(np.isfinite(bounds), bounds, [[0], [1]])
        pad = np.where(high > low, 0.04 * (high - low), 0.5)
        pad[:2] *= [given is None for given in self._ranges]
        low, high = low - pad, high + pad

        def boxed(points: ArrayLike) -> Array:  # the chart is drawn in the unit square
            return np.clip((np.asarray(points) - low) / (high - low), -50, 50) * [1, 1, 0]

        x_ticks, y_ticks = (
            [
                ((at - low[i]) / (high[i] - low[i]), text)
                for at, text in self._ticks(i, low[i], high[i])
            ]
            for i in (0, 1)
        )
        found = backdrop.grid(np.zeros(2), np.ones(2), x_ticks, y_ticks, self._names)
        ground = low[1] if self._logs[1] else 0
        for k, (tops, series) in enumerate(self._bars):
            width = 0.76 / len(self._bars)
            for x, y, _ in tops + [k * width - 0.38, 0, 0]:
                bar = [[x, ground, 0], [x + width, ground, 0], [x + width, y, 0], [x, y, 0]]
                found.append(shapes.face(boxed(bar), series.colour, opacity=0.8))
            if len(self._bars) > 1:
                found.append(series.dots(boxed(tops + [(k + 0.5) * width - 0.38, 0, 0]), 4))
        for axis, value, text, colour in self._rules:
            ends = np.array([low, high])
            ends[:, axis] = value
            start, end = boxed(ends)
            found.append(shapes.line([start, end], colour, 1.2, SOLID, dashed=True))
            if text:
                found.append(
                    shapes.label(text, 0.15 * start + 0.85 * end, start, colour, beside=True)
                )
        found += [shape | {"points": boxed(shape["points"])} for shape in self._shapes]
        found += self._key([(boxed(points), series) for points, series in self._traces])
        window = {"centre": [0.5, 0.5, 0], "half": [0.5, 0.5], "camera": (-90, 90)}
        flags = dict.fromkeys(("flat", "fixed", "clip", "stretch"), True)
        return window | flags | {"margin": [52, 32, 18, 44]}, found

    def _key(self, traces: list[tuple[Array, Series]]) -> list[Shape]:
        """The legend, and on each named curve a few of the markers that lead to it."""
        found = []
        for k, (points, series) in enumerate(traces if len(self._series) > 1 else ()):
            seen = points[((points >= 0) & (points <= 1)).all(axis=1)]
            if len(seen):
                along = np.append(0, np.hypot(*np.diff(seen[:, :2], axis=0).T).cumsum())
                count = int(np.clip(along[-1] / MARKER_SPACING, 1, MOST_MARKERS))
                # Each curve has them at other places, in case it runs along another.
                stops = (np.arange(count) + (k + 0.5) / len(traces)) / count * along[-1]
                found.append(series.dots(seen[np.searchsorted(along, stops)], 3.5))
        for row, (text, ink, marker) in enumerate(each for each in self._series if each.label):
            place, corner = (-1, -1, -6, -3 - 19 * row), [1, 1, 0]
            found.append(shapes.label(f"{marker.glyph} {text}", corner, corner, ink, align=place))
        return found

    def _ticks(self, axis: int, low: float, high: float) -> backdrop.Ticks:
        if axis == 0 and self._categories:
            return list(enumerate(self._categories))
        if not self._logs[axis]:
            return backdrop.ticks(low, high, backdrop.round_step(high - low))
        if high - low < 2:
            powers = range(math.floor(low), math.ceil(high))
            values = [factor * 10.0**power for power in powers for factor in (1, 2, 5)]
            return [(math.log10(v), f"{v:g}") for v in values if low <= math.log10(v) <= high]
        decades = backdrop.ticks(low, high, math.ceil((high - low) / 7))
        return [(power, f"10^{{{text}}}") for power, text in decades]
