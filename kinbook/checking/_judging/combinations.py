"""Results that two known slips give together, though neither does alone."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._exercises import Exercise
from kinbook.checking._judging.misreadings import Inputs, is_close, usual_misreadings
from kinbook.checking._judging.trials import Trial, holds, is_telling
from kinbook.checking._reporting.verdicts import Slip

TELLING_DIGITS = 5  # more than for one slip, since there are hundreds of pairs
ENOUGH_TRIALS = 4

# Two slips, and a test of whether a trial's result is what they give.
Guess = tuple[Slip, Slip, Callable[[Trial], bool]]


def two_slips(
    exercise: Exercise, trials: Sequence[Trial], has_time: Callable[[], bool]
) -> tuple[Slip, Slip] | None:
    """Return two slips that account for the results of these failed trials."""
    if exercise.right is None or not is_telling(trials, TELLING_DIGITS):
        return None
    for first, second, fits in itertools.takewhile(
        lambda _: has_time(), _guesses(exercise, trials)
    ):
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

    def on_other_inputs(model: Any, read: Callable[[Inputs], Inputs], trial: Trial) -> bool:
        return is_close(exercise, trial.got, exercise.outcome(model, read(trial.case.inputs)))

    def once_mended(model: Any, repair: Callable[[Any], Any], trial: Trial) -> bool:
        return is_close(exercise, tidy(repair(fitted(trial))), outcome(model, trial))

    def superposed(one: Any, other: Any, join: Callable[..., Any], trial: Trial) -> bool:
        both = join(outcome(one, trial), outcome(other, trial), trial.case.expected)
        return is_close(exercise, trial.got, both)

    misreadings = list(usual_misreadings(trials[0].case.inputs))
    # One sign fits too much, since it can be anywhere.
    repairs = [x for x in compare.repairs(fitted(trials[0])) if x[0].name != "one sign"]
    for mistake in mistakes:
        for slip, repair in repairs:
            yield mistake.slip, slip, partial(once_mended, mistake.wrong, repair)
    for first, second in itertools.combinations(mistakes, 2):
        for join in _JOINS if first.slip.name != second.slip.name else ():
            yield first.slip, second.slip, partial(superposed, first.wrong, second.wrong, join)
    for (misread, read), (slip, repair) in itertools.product(misreadings, repairs):

        def both(trial: Trial, read: Any = read, repair: Any = repair) -> bool:
            got = tidy(repair(fitted(trial)))
            return is_close(
                exercise, got, exercise.outcome(exercise.right, read(trial.case.inputs))
            )

        yield misread, slip, both
    for mistake, (slip, read) in itertools.product(mistakes, misreadings):
        yield mistake.slip, slip, partial(on_other_inputs, mistake.wrong, read)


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
