"""Denavit-Hartenberg rows, in the standard and the modified convention."""

from __future__ import annotations

import difflib
import math
import warnings
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from kinbook._types import (
    AngleLike,
    LengthLike,
    Pose,
)
from kinbook._values import ROUNDOFF, Value, checked, is_symbolic, matrix
from kinbook.arms._joint import NO_LIMITS, Joint, joint_kind, joint_limits, one_number
from kinbook.errors import KinbookError, KinbookWarning
from kinbook.transforms._rotations import cos_sin

CONVENTIONS = ("standard", "modified")
PARAMETERS = ("a", "alpha", "d", "theta")
TYPED_TURN = 1e-3  # a whole turn typed as 6.284 is still in radians


class DHRow(NamedTuple):
    """One row of a table. `theta` of a revolute joint, or `d` of a prismatic one, is its offset.

    In the modified convention row i holds a(i-1) and alpha(i-1).
    """

    a: Value = 0
    alpha: Value = 0
    d: Value = 0
    theta: Value = 0
    joint: str = "R"
    limits: tuple[float, float] = NO_LIMITS


DHRowLike = Mapping[str, Value] | DHRow  # such as dict(a=0.3, alpha=0)


def dh_transform(
    a: LengthLike, alpha: AngleLike, d: LengthLike, theta: AngleLike, convention: str
) -> Pose:
    """Return the transform of one row of a DH table.

    Parameters
    ----------
    a, alpha : (...)
        The length along x, and the twist about it in radians.
    d, theta : (...)
        The length along z, and the angle about it in radians.
    convention : "standard" or "modified"

    Returns
    -------
    A : (..., 4, 4)

    Notes
    -----
    A screw about z and a screw about x, in the order of lesson 7 or of lesson 8::

        standard:  A = Rz(θ) Tz(d) Tx(a) Rx(α)
        modified:  A = Rx(α) Tx(a) Rz(θ) Tz(d)

    Examples
    --------
    >>> dh_transform(2, 0, 1, math.pi / 2, "standard")[:3, 3].round(3)
    array([0., 2., 1.])
    >>> dh_transform(2, 0, 1, math.pi / 2, "modified")[:3, 3].round(3)
    array([2., 0., 1.])
    """
    link = quiet_transform(a, alpha, d, theta, convention)
    if np.ndim(alpha) == 0:
        _warn_of_degrees(alpha, "alpha", turns=1, stacklevel=3)
    return link


def quiet_transform(a: Value, alpha: Value, d: Value, theta: Value, convention: str) -> Value:
    """Return `dh_transform` with no warning, for rows that have had theirs."""
    symbolic = is_symbolic(a, alpha, d, theta)
    a, alpha, d, theta = (
        checked(value, name, symbolic=symbolic)
        for name, value in zip(PARAMETERS, (a, alpha, d, theta), strict=True)
    )
    c, s = cos_sin(theta)
    screw_z = matrix([[c, -s, 0, 0], [s, c, 0, 0], [0, 0, 1, d], [0, 0, 0, 1]])
    c, s = cos_sin(alpha)
    screw_x = matrix([[1, 0, 0, a], [0, c, -s, 0], [0, s, c, 0], [0, 0, 0, 1]])
    return screw_z @ screw_x if check_convention(convention) == "standard" else screw_x @ screw_z


def check_convention(convention: object) -> str:
    """Return "standard" or "modified"."""
    if convention not in CONVENTIONS:
        raise KinbookError(
            f'The DH convention must be "standard" or "modified", not {convention!r}. '
            "A table whose headings have the subscript i-1 is modified."
        )
    return str(convention)


def joint_from_row(row: DHRow, convention: str) -> Joint:
    """Return the joint whose link transform is the row's."""
    if row.joint == "R":
        offset, fixed = row.theta, quiet_transform(row.a, row.alpha, row.d, 0, convention)
    else:
        offset, fixed = row.d, quiet_transform(row.a, row.alpha, 0, row.theta, convention)
    if not is_symbolic(fixed):
        fixed[:3, :3][abs(fixed[:3, :3]) < ROUNDOFF] = 0  # cos(pi / 2) is meant to be zero
    side = "after" if convention == "standard" else "before"
    return Joint(row.joint, offset=offset, limits=row.limits, **{side: fixed})


def read_rows(rows: Iterable[DHRowLike]) -> tuple[DHRow, ...]:
    """Return checked rows. A parameter that is left out is zero."""
    if isinstance(rows, Mapping | str) or not np.iterable(rows):
        raise KinbookError("Give the DH table as a list of rows: [dict(a=0.3, alpha=0), ...].")
    return tuple(_read_row(row, f"Row {number}") for number, row in enumerate(rows, 1))


def _read_row(row: DHRowLike, where: str) -> DHRow:
    if isinstance(row, DHRow):
        row = row._asdict()
    if not isinstance(row, Mapping):
        raise KinbookError(
            f"{where} is {row!r:.60}. Books order the columns differently, so name them: "
            "dict(a=0.3, alpha=0, d=0, theta=0)."
        )
    for key in row:
        if key not in DHRow._fields:
            close = difflib.get_close_matches(str(key).lower(), DHRow._fields, n=1)
            guess = f" Did you mean {close[0]!r}?" if close else ""
            raise KinbookError(
                f"{where} has the unknown key {key!r}.{guess} "
                f"The keys are {', '.join(DHRow._fields)}."
            )
    a, alpha, d, theta = (one_number(row.get(key, 0), f"{where}: {key}") for key in PARAMETERS)
    kind = joint_kind(row.get("joint", "R"), where)
    limits = joint_limits(row.get("limits"), where)
    _warn_of_degrees(alpha, f"{where}: alpha", turns=1)
    _warn_of_degrees(theta, f"{where}: theta", turns=1)
    if kind == "R":
        _warn_of_degrees(max(limits, key=abs), f"{where}: a limit", turns=5)
    return DHRow(a, alpha, d, theta, kind, limits)


def _warn_of_degrees(angle: Value, name: str, turns: int, stacklevel: int = 6) -> None:
    """The default `stacklevel` points at the line that called Arm.from_dh."""
    if getattr(angle, "free_symbols", None):
        return
    if turns * math.tau + TYPED_TURN < abs(float(angle)) < math.inf:
        warnings.warn(
            f"{name} is {float(angle):g}, which looks like degrees, but angles here are radians. "
            f"Write np.radians({float(angle):g}).",
            KinbookWarning,
            stacklevel=stacklevel,
        )
