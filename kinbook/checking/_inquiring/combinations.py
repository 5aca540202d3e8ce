"""Results that two known slips give together, though neither does alone."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from kinbook.checking._diagnosing.misreadings import is_close, rare_misreadings, usual_misreadings
from kinbook.checking._diagnosing.trials import Trial, holds, is_telling
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._exercises import Exercise, Mistake
from kinbook.checking._reporting.verdicts import Slip

TELLING_DIGITS = 5  # more than for one slip, since there are hundreds of pairs
ENOUGH_TRIALS = 4
FAR_APART = 10  # tolerances

_RESCALINGS = [
    (Slip("factor of two", "Your result is twice what it should be."), lambda got: got / 2),
    (Slip("factor of two", "Your result is half what it should be."), lambda got: got * 2),
]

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
    inputs = trials[0].case.inputs
    misreadings = [*usual_misreadings(inputs), *rare_misreadings(inputs)]

    def fitted(trial: Trial) -> Any:
        return compare.fit(trial.got, trial.case.expected)

    def is_far(trial: Trial, one_slip: Any) -> bool:
        """Near to what one slip gives, any second slip with a small effect would fit."""
        return not compare.alike(trial.got, one_slip, FAR_APART * exercise.tolerance)

    def once_repaired(mistake: Mistake, repair: Change, trial: Trial) -> bool:
        guess = exercise.mistaken(mistake, trial.case)
        is_both = is_close(exercise, tidy(repair(fitted(trial))), guess)
        return is_both and exercise.assess(guess, trial.case) is not True

    def twice_repaired(first: Change, second: Change, trial: Trial) -> bool:
        return is_close(exercise, tidy(second(tidy(first(fitted(trial))))), trial.case.expected)

    def superposed(one: Mistake, other: Mistake, join: Callable[..., Any], trial: Trial) -> bool:
        results = [exercise.mistaken(mistake, trial.case) for mistake in (one, other)]
        is_both = is_close(exercise, trial.got, join(*results, trial.case.expected))
        return is_both and all(is_far(trial, result) for result in results)

    def on_other_inputs(mistake: Mistake, read: Change, trial: Trial) -> bool:
        guess = exercise.outcome(mistake.wrong, read(trial.case.inputs))
        alone = exercise.mistaken(mistake, trial.case)
        return is_close(exercise, trial.got, guess) and is_far(trial, alone)

    # One sign fits too much, since it can be anywhere.
    repairs = [x for x in compare.repairs(fitted(trials[0])) if x[0].name != "one sign"]
    repairs += _RESCALINGS
    for mistake, (slip, repair) in itertools.product(mistakes, repairs):
        yield mistake.slip, slip, partial(once_repaired, mistake, repair)
    for first, second in itertools.combinations(mistakes, 2):
        for join in _JOINS if first.slip.name != second.slip.name else ():
            yield first.slip, second.slip, partial(superposed, first, second, join)
    for (slip, repair), (other, then) in itertools.combinations(repairs, 2):
        if slip.name != other.name:
            yield slip, other, partial(twice_repaired, repair, then)
    for mistake, (slip, read) in itertools.product(mistakes, misreadings):
        yield mistake.slip, slip, partial(on_other_inputs, mistake, read)
    for (misread, read), (slip, repair) in itertools.product(misreadings, repairs):
        yield misread, slip, partial(_misread_and_repaired, exercise, read, repair)


def _misread_and_repaired(exercise: Exercise, read: Change, repair: Change, trial: Trial) -> bool:
    got = tidy(repair(exercise.compare.fit(trial.got, trial.case.expected)))
    guess = exercise.outcome(exercise.right, read(trial.case.inputs))
    return is_close(exercise, got, guess) and exercise.assess(guess, trial.case) is not True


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
