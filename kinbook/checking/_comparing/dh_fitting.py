"""Lay a standard DH table along an arm's joint axes, row by row, and see where it leaves them.

A table has no one right form. Either sense of each axis may be z, either sense of each normal
x, parallel axes have many normals, and frame 0 may sit anywhere on the first axis. So rows are
never compared with a model table: a row is right if it carries its frame to the next axis.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kinbook._values import Array
from kinbook.arms import Arm, Axis, assign_frames
from kinbook.arms._dh import DHRow

CHAIN_ORDER = ("theta", "d", "a", "alpha")  # as a standard row applies them
DH_ANGLE_TOLERANCE = 0.005  # radians: admits 1.57 for π/2, and a tenth of a degree

# Three slides and a turn ahead of the table, through which frame 0 moves where it is free to.
_MOUNT = [DHRow(0, math.pi / 2, 0, math.pi / 2, "P")] * 3 + [DHRow()]
_ALONG, _ACROSS, _TURN = (0,), (1, 2), 3


@dataclass(frozen=True)
class Drawing:
    """What a table must match. A `frame0` or `tip` of None leaves that free."""

    axes: Sequence[Axis]
    frame0: Array | None
    tip: Array | None
    offsets: bool
    senses: bool
    length_tolerance: float

    def target(self, i: int) -> Axis | None:
        """What row i must reach: the next axis, or the tip, which has no direction."""
        if i + 1 < len(self.axes):
            return self.axes[i + 1]
        return None if self.tip is None else Axis(self.tip, np.zeros(3))


class Fit(NamedTuple):
    """How many parameters fit, in chain order, with frame 0 at `base` and the joints at `q`."""

    passed: int
    base: Array
    q: Array


def best_fit(rows: Sequence[DHRow], drawing: Drawing) -> Fit:
    """Return the placing of the table that follows the axes farthest."""
    whole, best = 4 * len(rows), None
    for fit in _Walk(rows, drawing, slides_as_drawn=True).fits():
        if fit.passed == whole:
            return fit
        best = fit if best is None or fit.passed > best.passed else best
    assert best is not None
    # Only the direction of a slide matters, so its axis may be any line parallel to the drawn one.
    if any(row.joint == "P" for row in rows):
        moved = _Walk(rows, drawing, slides_as_drawn=False).fits()
        return next((fit for fit in moved if fit.passed == whole), best)
    return best


class _Walk:
    """A search, in which `turn` and `slides` are the joints that have not had to settle yet."""

    def __init__(self, rows: Sequence[DHRow], drawing: Drawing, slides_as_drawn: bool) -> None:
        self.rows, self.drawing, self.slides_as_drawn = rows, drawing, slides_as_drawn
        self.chain = Arm.from_dh([*_MOUNT, *rows], "standard")

    def fits(self) -> Iterator[Fit]:
        q, first = np.zeros(self.chain.dof), self.drawing.axes[0]
        if self.drawing.frame0 is not None:
            yield from self._from_row(0, self.drawing.frame0, q, None, ())
            return
        anywhere = first.kind == "P" and not self.slides_as_drawn
        for sense in (1,) if self.drawing.senses else (1, -1):
            start = assign_frames([Axis(first.point, sense * first.direction)], "standard").base
            start[:3, 3] = first.point
            yield from self._from_row(0, start, q, _TURN, _ALONG + _ACROSS * anywhere)

    def _from_row(
        self, i: int, start: Array, q: Array, turn: int | None, slides: tuple[int, ...]
    ) -> Iterator[Fit]:
        if i == len(self.rows):
            yield self._fit(4 * i, start, q)
            return
        here = len(_MOUNT) + i
        if not self.drawing.offsets:
            turn, slides = (here, slides) if self.rows[i].joint == "R" else (turn, (*slides, here))
        target = self.drawing.target(i)
        if target is None:
            yield self._fit(4 * i + 4, start, q)
            return
        choices = [] if turn is None else self._turned(i, start, q, turn, target)
        for posture in choices or [q]:
            passed, posture, loose = self._try_row(i, start, posture, slides, target)
            if passed < 4:
                yield self._fit(4 * i + passed, start, posture)
            else:
                yield from self._from_row(i + 1, start, posture, None if choices else turn, loose)

    def _turned(self, i: int, start: Array, q: Array, turn: int, target: Axis) -> list[Array]:
        """Return the postures that lay row i's x along the normal; none if any x will do."""
        frames = start @ self.chain.frames(q)
        here = len(_MOUNT) + i
        (z, pivot), (x, _, _, origin) = frames[turn, :3, 2:].T, frames[here + 1, :3].T
        normal = np.cross(z, target.direction)
        if np.linalg.norm(normal) < DH_ANGLE_TOLERANCE:
            normal, reach = (p - (p @ z) * z for p in (target.point - pivot, origin - pivot))
            anywhere = target.kind == "P" and not self.slides_as_drawn
            if anywhere or np.linalg.norm(normal) < self.drawing.length_tolerance:
                return []
            x = reach if np.linalg.norm(reach) > self.drawing.length_tolerance else x
        angle = math.atan2(np.cross(x, normal) @ z, x @ normal)
        return [q + np.eye(len(q))[turn] * (angle + half) for half in (0, math.pi)]

    def _try_row(
        self, i: int, start: Array, q: Array, slides: tuple[int, ...], target: Axis
    ) -> tuple[int, Array, tuple[int, ...]]:
        """Return how many of the row's parameters fit, the posture, and the slides still free."""
        frames = start @ self.chain.frames(q)
        here, u = len(_MOUNT) + i, target.direction
        z, (x, _, next_z, origin) = frames[here, :3, 2], frames[here + 1, :3].T
        if abs(x @ u) > DH_ANGLE_TOLERANCE:
            return 0, q, slides
        if target.kind == "R" or self.slides_as_drawn:
            across = np.eye(3) - np.outer(u, u)  # a miss along the axis is no miss
            miss = across @ (target.point - origin)
            free = [frames[joint, :3, 2] for joint in slides]
            # Blame the first parameter with which no values of the later ones can close the gap.
            for passed, later in enumerate([[z, x], [x], []]):
                moves = across @ np.array([*free, *later]).reshape(-1, 3).T
                moves[:, np.linalg.norm(moves, axis=0) < DH_ANGLE_TOLERANCE] = 0
                amounts = np.linalg.lstsq(moves, miss, rcond=DH_ANGLE_TOLERANCE)[0]
                settled = q.copy()
                settled[list(slides)] += amounts[: len(slides)]
                if np.linalg.norm(moves @ amounts - miss) > self.drawing.length_tolerance:
                    return passed, settled, slides
            q = settled
            slides = tuple(j for j, move in zip(slides, moves.T, strict=True) if not move.any())
        backwards = self.drawing.senses and next_z @ u < 0
        return (
            3 if backwards or np.linalg.norm(np.cross(next_z, u)) > DH_ANGLE_TOLERANCE else 4,
            q,
            slides,
        )

    def _fit(self, passed: int, start: Array, q: Array) -> Fit:
        return Fit(passed, start @ self.chain.frames(q)[len(_MOUNT)], q[len(_MOUNT) :])
