"""Comparisons for problems that have several solutions."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from kinbook.checking._comparing.comparisons import (
    NOT_FINITE,
    WRONG_SHAPE,
    Comparison,
    Finding,
    Repair,
    wrong_shape,
)
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._reporting.verdicts import Slip

# Two solutions that meet, as at a stretched elbow, are only good to the root of the rounding error.
SAME_BRANCH = 1e-4

MISSING_BRANCH = Slip(
    "missing branch",
    "What you found is right, but a solution is missing: is there another branch?",
    0.5,
)


class Solutions(Comparison):
    """Every solution, in any order. With `valid`, any rows that pass it, if there are enough."""

    def __init__(self, each: Comparison, valid: Callable[..., bool] | None = None) -> None:
        self.each, self.valid = each, valid

    def assess(self, got: Any, expected: Any, tolerance: float, arguments: Any = None) -> Finding:
        wanted, rows = _rows(expected), _rows(self.fit(got, expected))
        if rows is None or wanted is None:
            return wrong_shape(got, "a list of solutions, empty if there is none")
        if rows and not wanted:
            message = "There is no solution here, so the list should be empty."
            return Slip("solution where there is none", message, 0.5)
        if wanted and not rows:
            return Slip("no solution found", "Your list is empty, but there is a solution.")
        for row in rows:
            finding = self.each.assess(row, wanted[0], tolerance)
            if isinstance(finding, Slip) and finding.name == WRONG_SHAPE:
                return Slip(finding.name, finding.message.replace("The answer", "Each solution"))
            if finding == NOT_FINITE:
                return finding
        if self.valid is None or arguments is None:
            good = [row for row in rows if self._among(row, wanted, tolerance)]
            missing = not all(self._among(row, good, max(tolerance, SAME_BRANCH)) for row in wanted)
        else:
            good = [row for row in rows if arguments(self.valid, self.each.fit(row, wanted[0]))]
            missing = self._count(good, tolerance) < self._count(wanted, tolerance)
        if len(good) == len(rows):
            return MISSING_BRANCH if missing else True
        if not missing:
            message = "You have every solution, but also something that is not one. Test each."
            return Slip("extra branch", message, 0.5)
        message = f"Of your {len(rows)} solutions, {len(good)} would do; the rest would not."
        return Slip("wrong branch", message, 0.25) if good else False

    def _among(self, row: Any, rows: list[Any], tolerance: float) -> bool:
        return any(self.each.assess(row, other, tolerance) is True for other in rows)

    def _count(self, rows: list[Any], tolerance: float) -> int:
        tolerance = max(tolerance, SAME_BRANCH)
        return sum(not self._among(row, rows[:i], tolerance) for i, row in enumerate(rows))

    def fit(self, got: Any, expected: Any) -> Any:
        """Let one solution that is not in a list stand for a list of one."""
        if isinstance(got, np.ndarray) and isinstance(expected, np.ndarray) and got.size:
            return got[np.newaxis] if got.shape == expected.shape[1:] else got
        return got

    def has_entries(self) -> bool:
        return False

    def forms(self, got: np.ndarray, expected: np.ndarray) -> list[np.ndarray]:
        return [form for row in _rows(expected) or [] for form in self.each.forms(got, row)]

    def repairs(self, example: Any) -> Iterator[Repair]:
        for row in (_rows(example) or [])[:1]:
            for slip, repair in self.each.repairs(row):
                yield slip, _on_rows(repair)


class OneOf(Comparison):
    """Any one of the solutions."""

    def __init__(self, each: Comparison) -> None:
        self.each = each

    def assess(self, got: Any, expected: Any, tolerance: float, arguments: Any = None) -> Finding:
        findings = [self.each.assess(got, row, tolerance) for row in _rows(expected) or []]
        return True in findings or (findings[0] if findings else got is None or _rows(got) == [])

    def right_answer(self, expected: Any) -> Any:
        return (_rows(expected) or [expected])[0]

    def alike(self, got: Any, other: Any, tolerance: float) -> bool:
        return self.each.alike(got, other, tolerance)

    def has_entries(self) -> bool:
        return False

    def forms(self, got: np.ndarray, expected: np.ndarray) -> list[np.ndarray]:
        return [form for row in _rows(expected) or [] for form in self.each.forms(got, row)]

    def repairs(self, example: Any) -> Iterator[Repair]:
        return self.each.repairs(example)


def _rows(value: Any) -> list[Any] | None:
    is_list = isinstance(value, list | tuple) or isinstance(value, np.ndarray) and value.ndim > 0
    return [tidy(row) for row in value] if is_list and len(value) <= 200 else None


def _on_rows(repair: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda got: tidy([repair(tidy(row)) for row in got])
