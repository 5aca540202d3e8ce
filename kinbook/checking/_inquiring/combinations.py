"""Results that two known slips give together, though neither does alone."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from kinbook.checking._diagnosing.misreadings import is_close, rare_misreadings, usual_misreadings
from kinbook.checking._diagnosing.trials import Trial, holds, is_telling
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._exercises import Exercise
from kinbook.checking._reporting.verdicts import Slip

TELLING_DIGITS = 5  # more than for one slip, since there are hundreds of pairs
ENOUGH_TRIALS = 4

Change = Callable[[Any], Any]
# Two slips, and a test of whether a trial's result is what they give.
Guess = tuple[Slip, Slip, Callable[[Trial], bool]]


def two_slips(
    exercise: Exercise, trials: Sequence[Trial], has_time: Callable[[], bool]
) -> tuple[Slip, Slip] | None:
    """Return two slips that account for the results of these failed trials."""
    if exercise.right is None or not is_telling(trials, TELLING_DIGITS):
        return None
    for first, second, fits in _guesses(exercise, trials):
        if not has_time():
            break
        if all(holds(fits, trial) for trial in trials[:ENOUGH_TRIALS]):
            return first, second
    return None


def _guesses(exercise: Exercise, trials: Sequence[Trial]) -> Iterator[Guess]:
    mistakes, compare = [x for x in exercise.mistakes if not x.edge], exercise.compare
    outcomes: dict[tuple[int, int], Any] = {}

    def outcome(model: Any, trial: Trial) -> Any:
        if (key := (id(model), id(trial))) not in outcomes:
            outcomes[key] = exercise.outcome(model, trial.case.inputs)
        return outcomes[key]

    def fitted(trial: Trial) -> Any:
        return compare.fit(trial.got, trial.case.expected)

    def changed(model: Any, read: Change, repair: Change, trial: Trial) -> bool:
        """Tell whether a result, once repaired, is what a model makes of the inputs as read."""
        inputs = read(trial.case.inputs)
        guess = outcome(model, trial) if read is _unchanged else exercise.outcome(model, inputs)
        return is_close(exercise, tidy(repair(fitted(trial))), guess)

    def superposed(one: Any, other: Any, join: Callable[..., Any], trial: Trial) -> bool:
        both = join(outcome(one, trial), outcome(other, trial), trial.case.expected)
        return is_close(exercise, trial.got, both)

    inputs = trials[0].case.inputs
    misreadings = [*usual_misreadings(inputs), *rare_misreadings(inputs)]
    # One sign fits too much, since it can be anywhere.
    repairs = [x for x in compare.repairs(fitted(trials[0])) if x[0].name != "one sign"]
    for mistake in mistakes:
        for slip, repair in repairs:
            yield mistake.slip, slip, partial(changed, mistake.wrong, _unchanged, repair)
    for first, second in itertools.combinations(mistakes, 2):
        for join in _JOINS if first.slip.name != second.slip.name else ():
            yield first.slip, second.slip, partial(superposed, first.wrong, second.wrong, join)
    for (misread, read), (slip, repair) in itertools.product(misreadings, repairs):
        yield misread, slip, partial(changed, exercise.right, read, repair)
    for mistake, (slip, read) in itertools.product(mistakes, misreadings):
        yield mistake.slip, slip, partial(changed, mistake.wrong, read, _unchanged)


def _unchanged(value: Any) -> Any:
    return value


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
