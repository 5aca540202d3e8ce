"""Answers that are wrong only in their later digits."""

from collections.abc import Sequence

import numpy as np

from kinbook.checking._diagnosing.trials import Trial, failed, holds, numbers_in, ordinary
from kinbook.checking._exercises import Exercise, Numeric
from kinbook.checking._reporting.verdicts import NEARLY_RIGHT, Slip

# The most that an answer may be out: rounding three angles to two decimals stays within the last.
GAPS = [step * 10.0**power for power in range(-9, -1) for step in (1, 2, 5)][:-1]
MOST_DECIMALS = 6  # results that are rounded to more pass any check

_WHY_NEAR = "Is something rounded, is π typed with few digits, or does a loop stop too soon?"


def nearly_right(exercise: Exercise, trials: Sequence[Trial]) -> Slip | None:
    """Tell an answer that is very near the right one on every ordinary input that it fails."""
    missed, is_typed = failed(ordinary(trials)), isinstance(exercise, Numeric)
    if not missed or exercise.right is None:
        return None
    numbers = np.array([x for trial in missed for x in numbers_in(trial.got)])
    if is_typed and (exercise.judge or _decimals(numbers_in(missed[0].case.expected)) == 0):
        return None  # a count, or a length read off a drawing, is not rounded but mistaken

    def is_within(gap: float, sample: Sequence[Trial]) -> bool:
        for trial in sample:
            size = max(map(abs, numbers_in(trial.case.expected)), default=0)
            allowed = min(gap, GAPS[-1] * size)  # zero is not nearly a small number
            if exercise.compare.assess(trial.got, trial.case.expected, allowed) is not True:
                return False
        return True

    if GAPS[-1] <= exercise.tolerance or not holds(is_within, GAPS[-1], missed):
        return None
    gap = next(x for x in GAPS if x > exercise.tolerance and is_within(x, missed))
    decimals = _decimals(numbers)
    if is_typed:
        message = (
            "It is not as exact as the question asks. Did you round a number on "
            "the way, or give too few digits?"
        )
    elif decimals is not None and len(missed) > 1:
        message = (
            f"It is rounded to {decimals} decimals. Keep every digit: round only what you print."
        )
    else:
        judged = missed[0].finding if exercise.judge else None
        why = judged.message if isinstance(judged, Slip) else _WHY_NEAR
        message = f"It is out by less than {gap:g}. {why}"
    is_all = not (is_typed or exercise.judge) and holds(is_within, GAPS[-1], failed(trials))
    return Slip("nearly right", f"{NEARLY_RIGHT} {message}", 0.75 if is_all else 0.5)


def _decimals(numbers: Sequence[float] | np.ndarray) -> int | None:
    """Return the decimals to which all these are rounded, if they are."""
    places = range(MOST_DECIMALS + 1)
    return next((x for x in places if np.array_equal(np.round(numbers, x), numbers)), None)
