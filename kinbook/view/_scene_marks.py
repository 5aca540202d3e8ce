"""The marks of a geometry textbook: frames, vectors, angles, points and regions."""

from collections.abc import Iterable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from kinbook._types import PoseLike
from kinbook._values import Array
from kinbook.errors import KinbookError
from kinbook.view._description import noun
from kinbook.view._panel import bounds_of
from kinbook.view._primitives import bodies, shapes, speech
from kinbook.view._primitives.colours import RAMP, Colour, colour_name
from kinbook.view._primitives.inputs import (
    as_4x4,
    as_numbers,
    as_pair,
    as_point,
    as_points,
)
from kinbook.view._primitives.shapes import SOLID, unit
from kinbook.view._scene_base import SceneBase

# Each axis of a frame has a colour and, for those who cannot tell colours, a head of its own.
AXES: tuple[tuple[str, dict[str, Any]], ...] = (
    ("red", {}),
    ("green", {"hollow": True}),
    ("blue", {"doubled": True}),
)
UNTURNED = np.eye(3).tolist()
GHOST_AXES = 0.5  # opacity
RING_TONES = (0.6, -0.4)  # of the pale and the dark bands of a dashed ring
END_ON = 1e-9  # a unit axis that reaches less across a flat scene points at the eye
PARALLEL_SINE = 1e-12  # two directions closer than this span no plane
FAINTEST = 0.001  # stands for an opacity of 0, which a shape would drop as not given


class SceneMarks(SceneBase):
    """The drawing methods of a `Scene` that need no solid body."""

    _axis_length = 1.0  # until an arm is drawn

    def frame(
        self,
        pose: PoseLike | None = None,
        label: str | None = "",
        size: float | None = None,
        ghost: bool = False,
        names: str = "xyz",
        origin: str = "",
        colour: Colour | None = None,
    ) -> Self:
        """Draw a frame's axes, called by `names` with `label` as their subscript."""
        matrix = as_4x4(pose)
        centre, size = matrix[:3, 3], size or self._axis_length
        called = origin if label in (None, "") else str(label)
        self._mention(noun("frame", ghost), called, lambda: self._pose_in_words(matrix, names))
        look: dict[str, Any] = {"opacity": ghost * GHOST_AXES, "dashed": bool(ghost)}
        for name, direction, (usual, head) in zip(names, matrix[:3, :3].T, AXES, strict=False):
            if name == " " or (self._flat and np.abs(direction[:2]).max() < END_ON):
                continue
            tip, ink = centre + size * direction, _colour_or(colour, usual)
            self._shapes.append(shapes.line([centre, tip], ink, 1.8, heads=1, **head, **look))
            if label is not None:
                self._label(f"{name}_{{{label}}}", tip, centre, ink, small=bool(ghost))
        self._shapes.append(
            shapes.dots([centre], _colour_or(colour, "ink"), 2.2, opacity=ghost * GHOST_AXES)
        )
        return self._label(
            origin,
            centre,
            centre + matrix[:3, :3].sum(axis=1) * size / 4,
            _colour_or(colour, "ink"),
        )

    def arrow(
        self,
        start: ArrayLike,
        end: ArrayLike,
        label: str = "",
        width: float = 2,
        dashed: bool = False,
        colour: Colour = "ink",
    ) -> Self:
        """Draw a vector, labelled at its tip."""
        tail, tip = as_point(start), as_point(end)
        self._shapes.append(shapes.line([tail, tip], colour, width, heads=1, dashed=dashed))
        self._mention(noun("arrow", dashed=dashed), label, lambda: self._span(tail, tip))
        return self._label(label, tip, tail, colour)

    def line(
        self,
        points: ArrayLike,
        label: str = "",
        width: float = 1.5,
        dashed: bool = False,
        opacity: float = 1,
        colour: Colour = "ink",
    ) -> Self:
        """Draw a segment or a trace, labelled at its middle. NaN breaks it."""
        pieces = shapes.split_at_gaps(as_points(points))
        for piece in pieces:
            layer = SOLID if len(piece) > 2 else shapes.MARKS  # a trace passes behind things
            options = {"dashed": dashed, "opacity": float(opacity) if opacity < 1 else 0}
            if opacity > 0:
                self._shapes.append(shapes.line(piece, colour, width, layer, **options))
        if pieces:
            if opacity > 0:
                ends = (lambda: self._span(pieces[0][0], pieces[-1][-1])) if label else None
                self._mention(noun("line", dashed=dashed), label, ends)
            elif label:
                self._mention("label", label)
            before, after = pieces[0][len(pieces[0]) // 2 - 1 :][:2]
            self._label(label, (before + after) / 2, before, colour, beside=True)
        return self

    def axis(
        self,
        point: ArrayLike,
        direction: ArrayLike,
        label: str = "",
        length: float | None = None,
        colour: Colour = "grey",
    ) -> Self:
        """Draw a dashed line right across the view, or of a length centred on the point."""
        centre, along = as_point(point), unit(as_point(direction))
        self._mention(
            "axis",
            label,
            lambda: f"along {self._direction(along)}, through {self._place(centre)}",
        )
        if length is None:
            if along.any():
                self._endless_lines.append((centre, along, label, colour_name(colour)))
            return self
        ends = [centre - along * length / 2, centre + along * length / 2]
        self._shapes.append(shapes.line(ends, colour, 1.1, dashed=True))
        return self._label(label, ends[1], ends[0], colour)

    def dimension(
        self,
        start: ArrayLike,
        end: ArrayLike,
        label: str = "",
        offset: ArrayLike | None = None,
        colour: Colour = "ink",
    ) -> Self:
        """Draw a double arrow between two points, moved aside by the vector `offset`."""
        ends = np.array([as_point(start), as_point(end)])
        aside = np.zeros(3) if offset is None else as_point(offset, "the offset")
        middle = ends.mean(axis=0)
        self._shapes.append(shapes.line(ends + aside, colour, 1.3, heads=2))
        self._mention("dimension", label, lambda: self._span(*ends))
        if not aside.any():
            return self._label(label, middle, ends[0], colour, beside=True)
        self._shapes += [shapes.line([p, p + 1.15 * aside], colour, 0.8, opacity=0.6) for p in ends]
        return self._label(label, middle + aside, middle, colour)

    def arc(
        self,
        centre: ArrayLike,
        axis: ArrayLike,
        start: ArrayLike,
        angle: float,
        label: str = "",
        radius: float | None = None,
        colour: Colour = "purple",
    ) -> Self:
        """Draw a turn by `angle` about `axis`, starting from the direction `start`."""
        middle, normal, first = as_point(centre), unit(as_point(axis)), as_point(start)
        first = unit(first - (first @ normal) * normal) * (radius or 0.5 * self._axis_length)
        points = shapes.arc_points(middle, normal, first, float(angle), 25)
        self._shapes.append(shapes.face([middle, *points], colour, shapes.MARKS, opacity=0.1))
        self._shapes.append(shapes.line(points, colour, 1.5, heads=1))
        self._mention("turn", label, lambda: self._turn_in_words(float(angle), normal))
        return self._label(label, points[12], middle, colour)

    def angle(
        self,
        centre: ArrayLike,
        start: ArrayLike,
        end: ArrayLike,
        label: str = "",
        radius: float | None = None,
        colour: Colour = "purple",
    ) -> Self:
        """Draw the smaller arc from one direction to another."""
        first, last = unit(as_point(start)), unit(as_point(end))
        normal = np.cross(first, last)
        turn = float(np.arctan2(shapes.length(normal), first @ last))
        if shapes.length(normal) < PARALLEL_SINE:
            normal = bodies.Z if self._flat else shapes.perpendicular(first)
        return self.arc(centre, normal, first, turn, label, radius, colour)

    def right_angle(
        self,
        corner: ArrayLike,
        first: ArrayLike,
        second: ArrayLike,
        size: float | None = None,
        colour: Colour = "grey",
    ) -> Self:
        """Draw the small square that says two directions are perpendicular."""
        a, b = (unit(as_point(v)) * (size or 0.14 * self._axis_length) for v in (first, second))
        self._shapes.append(shapes.line(as_point(corner) + [a, a + b, b], colour, 1.1))
        return self

    def circle(
        self,
        centre: ArrayLike,
        radius: float,
        normal: ArrayLike = (0, 0, 1),
        label: str = "",
        width: float = 1.5,
        dashed: bool = False,
        colour: Colour = "grey",
    ) -> Self:
        """Draw a circle, or from a width of 4 up a solid ring, which is banded if `dashed`."""
        middle, axis = as_point(centre), unit(as_point(normal))
        points = shapes.arc_points(
            middle, axis, float(radius) * shapes.perpendicular(axis), 2 * np.pi, 65
        )
        if width >= 4:
            bands = [(points[k : k + 3], RING_TONES[k // 2 % 2]) for k in range(0, 64, 2)]
            for band, tone in bands if dashed else [(points, 0.25)]:
                self._shapes.append(shapes.rod(band, radius * width / 260, colour, tone=tone))
        else:
            self._shapes.append(shapes.line(points, colour, width, SOLID, dashed=dashed))
        kind = noun("ring" if width >= 4 else "circle", dashed=dashed)
        self._mention(kind, label, lambda: self._circle_in_words(middle, float(radius), axis))
        return self._label(label, points[8], middle, colour)

    def point(
        self, position: ArrayLike, label: str = "", size: float = 4, colour: Colour = "ink"
    ) -> Self:
        """Draw a dot."""
        at = as_point(position)
        self._shapes.append(shapes.dots([at], colour, size))
        self._mention("point", label, lambda: f"at {self._place(at)}")
        return self._label(label, at, at, colour)

    def cloud(
        self,
        points: ArrayLike,
        values: ArrayLike | None = None,
        size: float = 1.5,
        opacity: float = 0.7,
        limits: tuple[float, float] | None = None,
        colour: Colour = "blue",
    ) -> Self:
        """Draw many dots; `values` colours them from purple to yellow over `limits`."""
        cloud = as_points(points)
        keep = np.isfinite(cloud).all(axis=1)
        groups = {colour: keep}
        if values is not None and len(cloud):
            amounts = as_numbers(values, "the values").ravel()
            if len(amounts) != len(cloud):
                raise KinbookError(f"Give one value a point: {len(cloud)}, not {len(amounts)}.")
            ends = (np.nanmin(amounts), np.nanmax(amounts)) if limits is None else limits
            low, high = as_pair(ends, "the limits", "low, high")
            levels = np.round(np.clip((amounts - low) / (high - low or 1), 0, 1) * (len(RAMP) - 1))
            groups = {f"ramp{k}": keep & (levels == k) for k in range(len(RAMP))}
        if keep.any():
            count = speech.counted(int(keep.sum()), "point")
            self._mention("cloud", "", lambda: f"of {count}, {self._spread(cloud)}")
        look = self._marker(next(iter(groups))).options | {"opacity": float(opacity)}
        for ink, chosen in groups.items():
            self._shapes.append(shapes.dots(cloud[chosen], ink, size, SOLID, **look))
        return self

    def polygon(
        self,
        outline: ArrayLike,
        holes: Iterable[ArrayLike] = (),
        label: str = "",
        opacity: float = 0.25,
        edge: bool = True,
        colour: Colour = "blue",
    ) -> Self:
        """Draw a filled flat region."""
        rings = [ring for ring in map(as_points, (outline, *holes)) if len(ring)]
        if rings:
            counts = [len(ring) for ring in rings]
            options = {"rings": counts, "edge": edge, "opacity": max(float(opacity), FAINTEST)}
            self._shapes.append(shapes.face(np.concatenate(rings), colour, SOLID, **options))
            gaps = f", with {speech.counted(len(rings) - 1, 'hole')}" if rings[1:] else ""
            self._mention("region", label, lambda: self._spread(rings[0]) + gaps)
            middle = rings[0].mean(axis=0)
            self._label(label, middle, middle, colour, centred=True)
        return self

    def text(self, position: ArrayLike, text: str, colour: Colour = "ink") -> Self:
        """Write a label at a point."""
        if text:
            self._mention("label", text)
        return self._label(text, as_point(position), as_point(position), colour, centred=True)

    def _label(
        self, text: str, at: Array, away_from: Array, colour: Colour, **options: float
    ) -> Self:
        if text:
            self._shapes.append(shapes.label(text, at, away_from, colour, **options))
        return self

    def _opening(self) -> str:
        if self._flat and self._axes:
            return (
                f"A plane with axes {speech.listed([speech.spoken(name) for name in self._axes])}"
            )
        return "A plane drawing" if self._flat else "A view in three dimensions"

    def _place(self, point: Array) -> str:
        return speech.place(point, self._flat)

    def _direction(self, vector: Array) -> str:
        names = (self._axes or "xy") if self._flat and not vector[2] else "xyz"
        return speech.direction(vector, names)

    def _span(self, start: Array, end: Array) -> str:
        return f"from {self._place(start)} to {self._place(end)}"

    def _spread(self, points: Array) -> str:
        return f"reaching {self._span(*bounds_of(points))}"

    def _turn_in_words(self, angle: float, axis: Array) -> str:
        if self._flat:
            return f"of {speech.degrees(angle if axis[2] >= 0 else -angle)}"
        return f"of {speech.degrees(angle)} about {speech.direction(axis)}"

    def _circle_in_words(self, centre: Array, radius: float, axis: Array) -> str:
        words = f"of radius {speech.number(radius)} about {self._place(centre)}"
        return words if self._flat else f"{words}, with its axis along {speech.direction(axis)}"

    def _pose_in_words(self, pose: Array, names: str) -> str:
        if pose[:3, :3].tolist() == UNTURNED:
            return f"at {self._place(pose[:3, 3])}, not turned"
        axes = [
            f"{speech.spoken(name)} along {self._direction(axis)}"
            for name, axis in zip(names[: 2 if self._flat else 3], pose[:3, :3].T, strict=False)
            if name != " "
        ]
        return f"at {self._place(pose[:3, 3])}, with {speech.listed(axes)}"


def _colour_or(colour: Colour | None, usual: str) -> Colour:
    return usual if colour is None else colour
