"""Where to stand a wrong DH table, to draw it over the true arm.

It takes the place and the posture that it would have if it were mended. So it lies on the true
arm as far as it is right, and what then differs is the work of its wrong entries alone.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from kinbook._values import Array
from kinbook.arms import Arm, Axis
from kinbook.arms._dh import DHRow
from kinbook.checking._comparing.dh_fitting import (
    CHAIN_ORDER,
    DH_ANGLE_TOLERANCE,
    Drawing,
    Fit,
    best_fit,
)

_FIRM = 100  # how much more it matters to stay on the axes than to be near the true origins


def placing(rows: Sequence[DHRow], drawing: Drawing, origins: Array) -> Fit:
    """Return the base and posture for a standard table. `origins` are the true frames 1 to n."""
    rows, fit = list(rows), best_fit(rows, drawing)
    for _ in range(4 * len(rows)):
        if fit.passed == 4 * len(rows):
            break
        i, parameter = fit.passed // 4, CHAIN_ORDER[fit.passed % 4]
        value = getattr(rows[i], parameter) + _correction(rows, fit, drawing)
        mended: dict[str, Any] = {
            parameter: value if parameter in ("a", "d") else math.remainder(value, math.tau)
        }
        rows[i] = rows[i]._replace(**mended)
        fit = best_fit(rows, drawing)
    return _settled(rows, fit, drawing, origins)


def _correction(rows: Sequence[DHRow], fit: Fit, drawing: Drawing) -> float:
    """Return what to add to the first entry that does not fit, for its row to meet its target."""
    i, k = divmod(fit.passed, 4)
    frames = fit.base @ Arm.from_dh(rows, "standard").frames(fit.q)
    (z, start), (x, _, next_z, end) = frames[i, :3, 2:].T, frames[i + 1, :3].T
    target = drawing.target(i)
    assert target is not None  # a row with nothing to reach always fits
    u = target.direction
    if CHAIN_ORDER[k] == "alpha":
        return _turn(next_z, u if drawing.senses or next_z @ u >= 0 else -u, x)
    if CHAIN_ORDER[k] == "theta":
        normal = np.cross(z, u)
        normal = normal if np.linalg.norm(normal) > DH_ANGLE_TOLERANCE else target.point - start
        # Of the normal's two senses, take the one in which this row's a leads towards the target.
        ahead = rows[i].a * (normal @ (target.point - start)) or normal @ x
        return _turn(x, normal if ahead >= 0 else -normal, z)
    across = _across(target)
    moves = across @ np.column_stack([z, x])
    d, a = np.linalg.lstsq(moves, across @ (target.point - end), rcond=DH_ANGLE_TOLERANCE)[0]
    return float(d if CHAIN_ORDER[k] == "d" else a)


def _settled(rows: Sequence[DHRow], fit: Fit, drawing: Drawing, origins: Array) -> Fit:
    """Spend the slides that the axes leave free on bringing the frames to the true ones."""
    frames = fit.base @ Arm.from_dh(rows, "standard").frames(fit.q)
    slides = [i for i, row in enumerate(rows) if row.joint == "P" and not drawing.offsets]
    lifts = [0] if drawing.frame0 is None else []  # frame 0 may be anywhere along axis 1
    if not (free := [*lifts, *slides]):
        return fit
    equations, wanted = [], []
    for i in range(len(rows)):
        moves = np.column_stack([frames[j, :3, 2] * (j <= i) for j in free])
        equations += [moves]
        wanted += [origins[i] - frames[i + 1, :3, 3]]
        if (target := drawing.target(i)) is not None:
            equations += [_FIRM * _across(target) @ moves]
            wanted += [np.zeros(3)]
    amounts = np.linalg.lstsq(np.vstack(equations), np.concatenate(wanted))[0]
    base, q = fit.base.copy(), fit.q.copy()
    base[:3, 3] += base[:3, 2] * amounts[: len(lifts)].sum()
    q[slides] += amounts[len(lifts) :]
    return Fit(fit.passed, base, q)


def _across(target: Axis) -> Array:
    return np.eye(3) - np.outer(target.direction, target.direction)


def _turn(start: Array, end: Array, axis: Array) -> float:
    """Return the turn about `axis` from `start`, which is square to it, towards `end`."""
    return math.atan2(np.cross(start, end) @ axis, start @ end)
