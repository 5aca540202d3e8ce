"""A scene's camera: what it must keep in view, and the backdrop that fills the rest."""

import itertools
from typing import Any

import numpy as np

from kinbook._values import Array
from kinbook.arms import Arm
from kinbook.errors import KinbookError
from kinbook.view._panel import Data, Panel, bounds_of
from kinbook.view._primitives import backdrop, shapes
from kinbook.view._primitives.inputs import as_pair, as_point, as_rows
from kinbook.view._primitives.shapes import Shape

FROM_ABOVE, FOR_FRAMES, FOR_ARMS = (-90.0, 90.0), (30.0, 22.0), (-50.0, 20.0)
FLOOR = 0.2  # radius, in sizes of the arm; a wider floor would take the arm's room in the picture
LEAST_SLOPE = 1e-12  # stands for zero where a line runs along the view's edge, as we divide by it


class SceneBase(Panel):
    """The part of a `Scene` that is not its drawing methods.

    Parameters
    ----------
    flat : draw the xy plane, with ticked axes named by `axes` (None for none).
    extent : what to keep in view, as a radius about the origin or (low corner, high corner).
    view : the camera's (azimuth, elevation) in degrees.
    floor : whether to draw the ground; by default, if there is an arm.
    """

    def __init__(
        self,
        title: str = "",
        flat: bool = False,
        extent: Any = None,
        view: tuple[float, float] | None = None,
        floor: bool | None = None,
        axes: tuple[str, str] | None = ("x", "y"),
    ) -> None:
        super().__init__(title)
        self._flat, self._floor, self._axes = flat, floor, axes
        self._view = None if view is None else as_pair(view, "the view", "azimuth, elevation")
        self._extent = _checked_extent(extent)
        self._postures: list[tuple[Arm, Array]] = []  # lets a slide move each arm by itself
        self._foot: Array | None = None  # where the first arm stands
        self._endless_lines: list[tuple[Array, Array, str, str]] = []  # lines as long as the view

    def _camera(self) -> tuple[float, float]:
        if self._flat:
            return FROM_ABOVE
        return self._view or (FOR_FRAMES if self._foot is None else FOR_ARMS)

    def _is_fixed(self) -> bool:
        return self._extent is not None

    def _scale_group(self) -> object:
        return id(self) if self._flat or self._extent is not None else self._camera()

    def _bounds(self) -> Array:
        axes = backdrop.camera_axes(*self._camera())
        if isinstance(self._extent, float):
            return self._extent * np.array([[-1.0] * 3, [1.0] * 3])
        if self._extent is not None:
            return bounds_of(np.array(list(itertools.product(*self._extent.T))) @ axes.T)
        points = [shape["points"] for shape in self._shapes]
        seen = np.concatenate([np.zeros((0, 3)), *points]) @ axes.T
        radii = [shape.get("radius", 0) for shape in self._shapes]
        pad = np.repeat(radii, [len(p) for p in points])[:, None]
        return bounds_of(np.concatenate([seen - pad, seen + pad]))

    def _drawing(self, bounds: Array) -> tuple[Data, list[Shape]]:
        axes = backdrop.camera_axes(*self._camera())
        low, high = bounds if np.isfinite(bounds).all() else (-np.ones(3), np.ones(3))
        middle, half = (low + high) / 2, (high - low) / 2
        if self._extent is None or not half[:2].all():
            half = np.maximum(half, 0.45 * half[:2].max() or 1) * (1.06 if self._flat else 1)
        behind: list[Shape] = []
        margin = [22, 18, 22, 18]  # pixels for labels: left, top, right, bottom
        if self._flat and self._axes:
            step = backdrop.round_step(2 * half[:2].max(), 9)
            low, high = middle - half, middle + half
            x_ticks, y_ticks = (backdrop.ticks(low[i], high[i], step) for i in (0, 1))
            behind, margin = (
                backdrop.grid(low, high, x_ticks, y_ticks, self._axes),
                [44, 30, 18, 42],
            )
        elif not self._flat and (self._floor or (self._floor is None and self._foot is not None)):
            if self._floor is None and self._foot is not None:
                most = FLOOR * max(arm.size for arm, _ in self._postures)
                behind = backdrop.floor(self._foot, min(0.48 * half[:2].max(), most))
            else:
                height = 0.0 if self._foot is None else min(0.0, self._foot[2])
                behind = backdrop.floor(np.append((middle @ axes)[:2], height), half[0])
            rim = behind[0]["points"] @ axes.T
            low, high = bounds_of(np.vstack([rim, middle - half, middle + half]))
            middle, half = (low + high) / 2, (high - low) / 2
        window = {
            "centre": (middle @ axes).tolist(),
            "half": half[:2].tolist(),
            "camera": self._camera(),
            "margin": margin,
            "flat": bool(self._flat),
            "fixed": self._extent is not None,
            "clip": bool(self._flat and self._axes and self._extent is not None),
        }
        return window, behind + self._shapes + self._axis_lines(axes, middle, half)

    def _axis_lines(self, axes: Array, middle: Array, half: Array) -> list[Shape]:
        """Cut each endless line to the box that is in view."""
        found = []
        box = np.append(half[:2], max(half))
        for point, direction, text, colour in self._endless_lines:
            start, along = axes @ point - middle, axes @ direction
            along = np.where(np.abs(along) < LEAST_SLOPE, LEAST_SLOPE, along)
            entries, exits = np.sort([(-box - start) / along, (box - start) / along], axis=0)
            if entries.max() < exits.min():
                ends = point + np.outer([entries.max(), exits.min()], direction)
                found.append(shapes.line(ends, colour, 1.1, dashed=True))
                if text:
                    found.append(shapes.label(text, ends[1], ends[0], colour))
        return found


def _checked_extent(extent: Any) -> float | Array | None:
    if extent is None:
        return None
    given = as_rows(extent, "the extent")
    if np.isfinite(given).all():
        if given.ndim == 0 and given > 0:
            return float(given)
        if given.shape in ((2, 2), (2, 3)) and (given[1] >= given[0]).all():
            return np.array([as_point(corner) for corner in given])
    raise KinbookError("Give extent as a positive radius, or as (low corner, high corner).")
