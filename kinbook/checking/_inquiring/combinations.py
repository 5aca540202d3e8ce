"""Results that two known slips give together, though neither does alone."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from kinbook.checking._comparing.branches import MISSING_BRANCH, Solutions
from kinbook.checking._diagnosing.misreadings import rare_misreadings, usual_misreadings
from kinbook.checking._diagnosing.trials import (
    Trial,
    failed,
    holds,
    is_telling,
    matching_tolerance,
)
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._exercises import Exercise, Mistake
from kinbook.checking._reporting.verdicts import Slip

TELLING_DIGITS = 5  # more than for one slip, since there are hundreds of pairs
ENOUGH_TRIALS = 12
FAR_APART = 10  # tolerances: nearer to what one slip gives, any small second one would fit


class Part(NamedTuple):
    """One slip: a known mistake, a way to misread the inputs, or one that a repair undoes."""

    slip: Slip
    mistake: Mistake | None = None
    read: Callable[[Any], Any] | None = None
    repair: Callable[[Any], Any] | None = None


_RESCALINGS = [
    Part(Slip("factor of two", "Your result is twice what it should be."), repair=lambda x: x / 2),
    Part(Slip("factor of two", "Your result is half what it should be."), repair=lambda x: x * 2),
]
_INCOMPLETE = Part(Slip(MISSING_BRANCH.name, "A solution is missing: is there another branch?"))


def two_slips(
    exercise: Exercise, trials: Sequence[Trial], has_time: Callable[[], bool]
) -> tuple[Slip, Slip] | None:
    """Return two slips that account for the results of these trials."""
    if exercise.right is None or not is_telling(failed(trials), TELLING_DIGITS):
        return None
    sample = sorted(trials, key=lambda trial: trial.passed)
    sample = sample[: ENOUGH_TRIALS // 2] + sample[ENOUGH_TRIALS // 2 :][-ENOUGH_TRIALS // 2 :]

    def explain(parts: Sequence[Part], tolerance: float) -> bool:
        joins = _JOINS if sum(bool(part.mistake) for part in parts) > 1 else [_added]
        return any(
            all(holds(_fits, exercise, parts, join, trial, tolerance) for trial in sample)
            for join in joins
        )

    for pair in itertools.takewhile(lambda _: has_time(), _pairs(exercise, sample[0])):
        if explain(pair, matching_tolerance(exercise)):
            needs_both = not any(explain([part], FAR_APART * exercise.tolerance) for part in pair)
            if needs_both:
                return pair[0].slip, pair[1].slip
    return None


def _pairs(exercise: Exercise, example: Trial) -> Iterator[tuple[Part, Part]]:
    """Yield the pairs, the plainer ones first."""
    compare, inputs = exercise.compare, example.case.inputs
    mistakes = [Part(x.slip, mistake=x) for x in exercise.mistakes if not x.edge]
    misreadings = [*usual_misreadings(inputs), *rare_misreadings(inputs)]
    readings = [Part(slip, read=read) for slip, read in misreadings]
    usual = compare.repairs(compare.fit(example.got, example.case.expected))
    # One sign fits too much, since it can be anywhere.
    repairs = [Part(slip, repair=repair) for slip, repair in usual if slip.name != "one sign"]
    repairs += _RESCALINGS + [_INCOMPLETE] * isinstance(compare, Solutions)
    pairs = itertools.chain(
        itertools.product(mistakes, repairs),
        itertools.combinations(repairs, 2),
        itertools.product(readings, repairs),
        itertools.combinations(mistakes, 2),
        itertools.product(mistakes, readings),
    )
    return (pair for pair in pairs if pair[0].slip.name != pair[1].slip.name)


def _fits(
    exercise: Exercise,
    parts: Sequence[Part],
    join: Callable[..., np.ndarray],
    trial: Trial,
    tolerance: float,
) -> bool:
    """Tell whether a trial's result is what these slips give."""
    compare, case = exercise.compare, trial.case
    got = compare.fit(trial.got, case.expected)
    for part in parts:
        got = tidy(part.repair(got)) if part.repair else got
        case = exercise.case(part.read(case.inputs)) if part.read else case
    results = [exercise.mistaken(x.mistake, case) for x in parts if x.mistake] or [case.expected]
    guess = tidy(join(*results, case.expected)) if len(results) > 1 else results[0]
    finding = compare.assess(got, guess, tolerance)
    if _INCOMPLETE in parts and finding == MISSING_BRANCH:
        return True
    return finding is True or compare.alike(got, guess, tolerance)


def _added(one: np.ndarray, other: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Two slips in different terms, or different entries, each add their own error."""
    return one + other - right


def _multiplied(one: np.ndarray, other: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Two slips in different factors each scale the result."""
    return np.where(right == 0, one + other, one * other / right)


def _composed(one: np.ndarray, other: np.ndarray, right: np.ndarray) -> np.ndarray:
    """So do two in different factors of a matrix product."""
    return one @ np.linalg.inv(right) @ other


_JOINS = [_added, _multiplied, _composed, lambda one, other, right: _composed(other, one, right)]
