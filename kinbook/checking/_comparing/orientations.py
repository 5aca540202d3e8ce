"""Comparisons of rotations and poses, in each of their forms."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from kinbook import transforms
from kinbook.checking._comparing.comparisons import (
    DEGREES_OUT,
    INVERSE,
    NOT_FINITE,
    NOT_UNIT,
    RADIANS_OUT,
    Angles,
    Comparison,
    Finding,
    Repair,
    has_length,
    normalised,
    wrong_shape,
)
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._reporting.verdicts import Slip

TYPED_SKEW = 0.02  # how far RᵀR is from I for a rotation typed to two decimals
COMPUTED_SKEW = 1e-6  # the same for a computed one, which only rounding should spoil

OPPOSITE = Slip(
    "inverse",
    "That is the inverse rotation: the same turn, the other way round. Check your signs, and "
    "whether you read rows for columns.",
    0.25,
)


def skewed(matrix: np.ndarray, is_typed: bool) -> np.ndarray:
    """Return where RᵀR is not the identity, for the top left 3×3 block R."""
    R = matrix[:3, :3]
    return ~(np.abs(R.T @ R - np.eye(3)) <= (TYPED_SKEW if is_typed else COMPUTED_SKEW))


def _same_rotation(first: np.ndarray, second: np.ndarray, tolerance: float) -> bool:
    return bool(np.abs(first - second).max() <= tolerance)


class Rotation(Comparison):
    """A 3×3 rotation matrix."""

    def repairs(self, example: Any) -> Iterator[Repair]:
        message = (
            "Your matrix is the transpose of the right one, and so the inverse rotation. Check "
            "the signs of your angles, and which frame's axes are the columns."
        )
        yield Slip("transposed", message, 0.25), np.transpose
        yield from super().repairs(example)

    def pose(self, value: Any) -> np.ndarray:
        return value


class Pose(Comparison):
    """A 4×4 homogeneous transform."""

    def assess(self, got: Any, expected: Any, tolerance: float, arguments: Any = None) -> Finding:
        finding = super().assess(got, expected, tolerance)
        if finding is not False or np.shape(got) != (4, 4):
            return finding
        wrong = self.differences(got, expected, tolerance)
        if wrong[3].any():
            return Slip("bottom row", "The bottom row of a homogeneous transform is 0, 0, 0, 1.")
        if not wrong[:3, :3].any():
            return Slip("position", "The rotation is right; the position column is not.", 0.25)
        if not wrong[:3, 3].any() and expected[:3, 3].any():
            return Slip("orientation", "The position is right; the rotation block is not.", 0.25)
        return False

    def repairs(self, example: Any) -> Iterator[Repair]:
        yield INVERSE, np.linalg.inv
        message = "The position is right, but the rotation block is transposed."
        yield Slip("transposed", message, 0.25), lambda T: _with(T, T[:3, :3].T, T[:3, 3])
        message = "The rotation is right, but the position points the opposite way."
        yield Slip("sign", message, 0.5), lambda T: _with(T, T[:3, :3], -T[:3, 3])
        yield from super().repairs(example)

    def pose(self, value: Any) -> np.ndarray:
        return value


def _with(pose: np.ndarray, rotation: np.ndarray, position: np.ndarray) -> np.ndarray:
    return np.vstack([np.column_stack([rotation, position]), pose[3]])


class Quaternion(Comparison):
    """q and −q are the same rotation."""

    def same(self, got: np.ndarray, expected: np.ndarray, tolerance: float) -> bool:
        got, expected = got.squeeze(), expected.squeeze()  # SymPy's is a column
        gaps = [np.abs(sign * got - expected).max(axis=-1) for sign in (1, -1)]
        return bool(np.all(np.minimum(*gaps) <= tolerance))

    def forms(self, got: np.ndarray, expected: np.ndarray) -> list[np.ndarray]:
        return [expected, -expected]

    def repairs(self, example: Any) -> Iterator[Repair]:
        message = "You put the scalar last. Here a quaternion is (w, x, y, z), scalar first."
        yield Slip("scalar last", message, 0.5), lambda q: np.roll(q.squeeze(), 1, axis=-1)
        yield OPPOSITE, lambda q: q.squeeze() * [1, -1, -1, -1]
        yield NOT_UNIT, normalised
        yield from super().repairs(example)

    def pose(self, value: Any) -> np.ndarray:
        return transforms.matrix_from_quaternion(normalised(value))


class Euler(Angles):
    """Any three angles that build the same matrix."""

    def __init__(self, sequence: str, axes: str, degrees: bool = False) -> None:
        super().__init__(degrees)
        self.sequence, self.axes = sequence, axes
        self.pose(np.zeros(3))  # refuse a misspelt convention at once

    def same(self, got: np.ndarray, expected: np.ndarray, tolerance: float) -> bool:
        if got.size != 3 or not np.isfinite([got, expected]).all():
            return False
        return _same_rotation(self.pose(got), self.pose(expected), tolerance)

    def forms(self, got: np.ndarray, expected: np.ndarray) -> list[np.ndarray]:
        """Of the two triples, take the other only if its middle angle is the one given."""
        if got.shape != (3,):
            return []
        alike = [x for x in self._triples(self.pose(expected)) if np.isclose(x[1], got[1])]
        return alike[:1] or [expected]

    def repairs(self, example: Any) -> Iterator[Repair]:
        yield from super().repairs(example)
        yield OPPOSITE, lambda angles: self._triples(self.pose(angles).T)[0]
        other = "fixed" if self.axes == "moving" else "moving"
        message = f"Those angles are right about {other} axes, but these are {self.axes} axes."
        reading = Euler(self.sequence, other, self.degrees)
        slip = Slip("fixed and moving axes", message, 0.25)
        yield slip, lambda angles: self._triples(reading.pose(angles))[0]

    def pose(self, value: Any) -> np.ndarray:
        angles = np.radians(value) if self.degrees else value
        return transforms.matrix_from_euler(np.ravel(angles), self.sequence, axes=self.axes)

    def _triples(self, rotation: np.ndarray) -> np.ndarray:
        angles = transforms.euler_from_matrix(rotation, self.sequence, axes=self.axes).angles
        return np.degrees(angles) if self.degrees else angles


class AxisAngle(Comparison):
    """Any unit axis and angle that build the same matrix."""

    def __init__(self, degrees: bool = False) -> None:
        self.degrees = degrees

    def assess(self, got: Any, expected: Any, tolerance: float, arguments: Any = None) -> Finding:
        parts = [tidy(part) for part in got] if has_length(got, 2) else []
        if [part.size for part in parts if isinstance(part, np.ndarray)] != [3, 1]:
            return wrong_shape(got, "a pair `(axis, angle)`: three numbers, then one")
        if not all(np.isfinite(part).all() for part in parts):
            return NOT_FINITE
        rotation = self.pose(expected)
        is_unit = abs(np.linalg.norm(parts[0]) - 1) <= tolerance
        if not is_unit and not _same_rotation(rotation, np.eye(3), tolerance):
            return False
        return _same_rotation(self.pose(got), rotation, tolerance)

    def has_entries(self) -> bool:
        return False

    def repairs(self, example: Any) -> Iterator[Repair]:
        slip = Slip("order of results", "Give the axis first, then the angle.", 0.5)
        yield slip, lambda got: got[::-1]
        slip, convert = (RADIANS_OUT, np.degrees) if self.degrees else (DEGREES_OUT, np.radians)
        yield slip, lambda got: (got[0], convert(got[1]))
        yield OPPOSITE, lambda got: (got[0], np.negative(got[1]))
        message = (
            "The axis is right, and your angle is 180° minus the right one: it has the right sine, "
            "but its cosine has the wrong sign."
        )
        half_turn = 180 if self.degrees else np.pi
        yield Slip("supplement of the angle", message, 0.5), lambda x: (x[0], half_turn - x[1])
        yield NOT_UNIT, lambda got: (normalised(tidy(got[0])), got[1])

    def pose(self, value: Any) -> np.ndarray:
        axis, angle = np.ravel(tidy(value[0])), tidy(value[1]).item()
        angle = np.radians(angle) if self.degrees else angle
        if not axis.any():  # no axis is no turn
            return np.eye(3)
        return transforms.matrix_from_axis_angle(normalised(axis), angle)
