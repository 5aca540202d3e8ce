"""When two arrays, angles or tuples count as the same answer, and the usual ways to miss."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from kinbook.checking._exchange.serialization import from_scipy, tidy
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.verdicts import Slip
from kinbook.transforms import wrap_angle

Finding = bool | Slip
# A mistake, and the change that turns an answer with that mistake into a right one.
Repair = tuple[Slip, Callable[[Any], Any]]

MAX_ANGLE = 1e6  # radians: beyond so many turns, rounding decides the angle

WRONG_SHAPE = "wrong shape"
DEGREES_OUT = Slip(
    "degrees for radians", "Your result is in degrees. Give it in radians: see `np.radians`.", 0.5
)
RADIANS_OUT = Slip(
    "radians for degrees", "Your result is in radians. Give it in degrees: see `np.degrees`.", 0.5
)
NOT_FINITE = Slip(
    "not a number",
    "Your result holds NaN, an infinity or a complex number. Look for a division by zero, the "
    "root of a negative number, or an `arccos` or `arcsin` of something just beyond ±1.",
)
TRANSPOSED = Slip(
    "transposed",
    "Your matrix is the transpose of the right one: rows and columns have changed places.",
    0.25,
)
INVERSE = Slip(
    "inverse",
    "You have the inverse of what was asked: it leads the other way between the two frames.",
    0.25,
)
NOT_UNIT = Slip(
    "not of unit length", "The direction is right, but not the length: divide by the norm.", 0.5
)


class Comparison:
    """Compares numbers entry by entry. Subclasses change what counts as the same."""

    def assess(self, got: Any, expected: Any, tolerance: float, arguments: Any = None) -> Finding:
        """Return True if `got` is right; otherwise a `Slip` if its fault is plain, or False.

        A `Slip` is truthy, so test the result with `is True`.
        """
        expected = from_scipy(expected)
        if not isinstance(expected, np.ndarray):
            return _same_structure(got, expected, tolerance)
        got = self.fit(got, expected)
        if not isinstance(got, np.ndarray) or got.shape != expected.shape:
            return wrong_shape(got, wording.shape_of(expected.shape))
        if np.any(~np.isfinite(got) & np.isfinite(expected)):
            return NOT_FINITE
        return bool(self.same(got, expected, tolerance))

    def right_answer(self, expected: Any) -> Any:
        """Return an answer that should pass, given what `right` returned."""
        return expected

    def alike(self, got: Any, other: Any, tolerance: float) -> bool:
        """Tell whether two results, which may both be wrong, are the same."""
        return Comparison().assess(got, other, tolerance) is True or (
            self.assess(got, other, tolerance) is True
        )

    def fit(self, got: Any, expected: Any) -> Any:
        """Let a row, a column and a flat list stand for one another."""
        arrays = isinstance(got, np.ndarray) and isinstance(expected, np.ndarray)
        if arrays and got.squeeze().shape == expected.squeeze().shape:
            return got.reshape(expected.shape)
        return got

    def same(self, got: np.ndarray, expected: np.ndarray, tolerance: float) -> bool:
        """Compare two arrays of one shape."""
        return not self.differences(got, expected, tolerance).any()

    def differences(self, got: np.ndarray, expected: np.ndarray, tolerance: float) -> np.ndarray:
        """Return which entries differ."""
        close = np.abs(got - expected) <= tolerance * np.maximum(1, np.abs(expected))
        close &= np.isfinite(expected)
        return np.asarray(~(close | (got == expected) | np.isnan(got) & np.isnan(expected)))

    def has_entries(self) -> bool:
        """Tell whether an entry can be right or wrong on its own."""
        return type(self).same is Comparison.same

    def forms(self, got: np.ndarray, expected: np.ndarray) -> list[np.ndarray]:
        """Return the right answers that `got` may have been meant for, entry by entry."""
        return [expected]

    def repairs(self, example: Any) -> Iterator[Repair]:
        """Yield the common mistakes for answers shaped like `example`, likeliest first."""
        if not isinstance(example, np.ndarray):
            return
        if example.ndim == 2:
            yield TRANSPOSED, np.transpose
            yield INVERSE, np.linalg.inv
        yield from self.unit_repairs(example)
        yield Slip("sign", "Your result has the right size but the wrong sign.", 0.5), np.negative
        if example.ndim == 1 and 2 <= example.size <= 4:
            slip = Slip("order of results", "The right numbers, but in the wrong order.", 0.5)
            for order in list(itertools.permutations(range(example.size)))[1:]:
                yield slip, _reordering(order)
        if 2 <= example.size <= 48:
            for index in np.ndindex(example.shape):
                place = [i for i, size in zip(index, example.shape, strict=True) if size > 1]
                message = f"All is right but the sign of {wording.entry(place)}."
                yield Slip("one sign", message, 0.5), _negating(index)
        if example.ndim == 1 and example.size > 1:
            yield NOT_UNIT, normalised

    def unit_repairs(self, example: np.ndarray) -> Iterator[Repair]:
        """Yield the confusions of degrees and radians."""
        if example.ndim < 2 and np.abs(example).max(initial=0) > 3:  # zero is zero in both units
            yield DEGREES_OUT, np.radians
        if example.ndim < 2:
            yield RADIANS_OUT, np.degrees

    def pose(self, value: Any) -> np.ndarray | None:
        """Return the rotation or pose that an answer stands for, if it can be drawn as one."""
        return None


class Angles(Comparison):
    """Angles that are whole turns apart are the same. `where` marks the entries that are angles."""

    def __init__(self, degrees: bool = False, where: Sequence[bool] | None = None) -> None:
        self.degrees = degrees
        self.where = np.asarray(True if where is None else where, dtype=bool)

    def differences(self, got: np.ndarray, expected: np.ndarray, tolerance: float) -> np.ndarray:
        gap = np.radians(got - expected) if self.degrees else got - expected
        gap = np.where(np.abs(gap) <= MAX_ANGLE, gap, np.nan)
        turned = ~(np.abs(wrap_angle(gap)) <= tolerance)
        unequal = super().differences(got, expected, tolerance)
        return np.where(self.where, turned & ~(np.isnan(got) & np.isnan(expected)), unequal)

    def unit_repairs(self, example: np.ndarray) -> Iterator[Repair]:
        slip, convert = (RADIANS_OUT, np.degrees) if self.degrees else (DEGREES_OUT, np.radians)
        yield slip, lambda got: np.where(self.where, convert(got), got)


class Direction(Comparison):
    """Vectors along the same ray, or the same line, are the same."""

    def __init__(self, signed: bool = True) -> None:
        self.signs = (1,) if signed else (1, -1)

    def same(self, got: np.ndarray, expected: np.ndarray, tolerance: float) -> bool:
        got, expected = normalised(got), normalised(expected)
        return any(np.abs(sign * got - expected).max() <= tolerance for sign in self.signs)

    def forms(self, got: np.ndarray, expected: np.ndarray) -> list[np.ndarray]:
        scale = np.linalg.norm(got) / np.linalg.norm(expected)
        return [sign * scale * expected for sign in self.signs]


class Parts(Comparison):
    """A tuple whose parts each have their own comparison."""

    def __init__(self, *parts: Comparison) -> None:
        self.parts = parts

    def assess(self, got: Any, expected: Any, tolerance: float, arguments: Any = None) -> Finding:
        if not has_length(got, len(self.parts)):
            return wrong_shape(got, f"a tuple of {len(self.parts)} items")
        for number, part in enumerate(self.parts):
            finding = part.assess(tidy(got[number]), tidy(expected[number]), tolerance, arguments)
            if isinstance(finding, Slip):
                return Slip(finding.name, f"Item {number + 1}: {finding.message}", finding.credit)
            if not finding:
                return False
        return True

    def has_entries(self) -> bool:
        return False

    def repairs(self, example: Any) -> Iterator[Repair]:
        if not has_length(example, len(self.parts)):
            return
        slip = Slip("order of results", "The right results, but in the wrong order.", 0.5)
        for order in itertools.islice(itertools.permutations(range(len(example))), 1, 24):
            yield slip, _reordering(order)
        for number, part in enumerate(self.parts):
            for slip, repair in part.repairs(tidy(example[number])):
                message = f"Item {number + 1}: {slip.message}"
                yield Slip(slip.name, message, slip.credit), _on_item(number, repair)


def wrong_shape(got: Any, wanted: str) -> Slip:
    """Return the slip of an answer that is the wrong sort of thing."""
    return Slip(WRONG_SHAPE, f"The answer should be {wanted}; yours is {wording.kind_of(got)}.")


def normalised(vector: np.ndarray) -> np.ndarray:
    """Return the unit vector along `vector`."""
    return vector / np.linalg.norm(vector)


def has_length(value: Any, length: int) -> bool:
    """Tell whether `value` is a list, tuple or array of `length` items."""
    if isinstance(value, np.ndarray):
        return value.shape[:1] == (length,)
    return isinstance(value, list | tuple) and len(value) == length


def _same_structure(got: Any, expected: Any, tolerance: float) -> Finding:
    """Compare words, `None`, dicts and lists of unlike things."""
    if isinstance(expected, str):
        if not isinstance(got, str):
            return wrong_shape(got, "text, in quotes")
        return got.strip().casefold() == expected.strip().casefold()
    if isinstance(expected, dict):
        if not isinstance(got, dict) or got.keys() != expected.keys():
            return wrong_shape(got, f"a dict with the keys {', '.join(map(repr, expected))}")
        got, expected = [got[key] for key in expected], list(expected.values())
    if isinstance(expected, list | tuple):
        return Parts(*[Comparison()] * len(expected)).assess(got, expected, tolerance)
    return got is None and expected is None


def _reordering(order: Sequence[int]) -> Callable[[Any], Any]:
    return lambda got: tidy([got[index] for index in order])


def _negating(index: tuple[int, ...]) -> Callable[[Any], Any]:
    def negate(got: np.ndarray) -> np.ndarray:
        got = got.copy()
        got[index] *= -1
        return got

    return negate


def _on_item(number: int, repair: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda got: [repair(tidy(x)) if i == number else x for i, x in enumerate(got)]
