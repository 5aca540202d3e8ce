"""What an answer made of each case, and how much that is worth as evidence."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kinbook.checking._comparing.comparisons import NOT_FINITE, WRONG_SHAPE, Finding
from kinbook.checking._exchange import serialization
from kinbook.checking._exchange.answers import Reply
from kinbook.checking._exercises import Case, Exercise, Function, Numeric

TELLING_DIGITS = 3  # fewer than these agree with one guess or another by chance
TELLING_TRIALS = 8  # enough to look at, since any one result may be a plain 0 or 1
TYPING_SHARE = 0.25  # of a typed answer's tolerance: what rounding it as asked can account for


@dataclass(frozen=True)
class Trial:
    """What an answer made of one case. If it raised, `failure` says how and `got` is None."""

    case: Case
    got: Any
    finding: Finding
    failure: dict[str, Any] | None = None
    printed: bool = False
    stumble: Exception | None = None  # what the judge raised on `got`

    @property
    def passed(self) -> bool:
        return self.finding is True

    @property
    def is_malformed(self) -> bool:
        """Whether the result has the wrong shape, or holds NaN."""
        return getattr(self.finding, "name", "") in (WRONG_SHAPE, NOT_FINITE.name)


def calls_for(exercise: Exercise, cases: Sequence[Case]) -> list[Any] | None:
    """Return the encoded arguments of each call, or None if the answer is no function."""
    if not isinstance(exercise, Function):
        return None
    return [serialization.encode(list(case.inputs.values())) for case in cases]


def read_trials(
    exercise: Exercise, cases: Sequence[Case], results: list[Reply], strays: set[str] | None = None
) -> list[Trial]:
    """Judge the results that an answer sent back. It raises if they are malformed."""
    if not isinstance(exercise, Function):
        results = results[:1] * len(cases)
    trials = []
    for case, result in zip(cases, results, strict=True):
        if "failure" in result:
            trials.append(Trial(case, None, False, dict(result["failure"])))
        else:
            got = exercise.read(result["value"], case.inputs, strays)
            printed = bool(result.get("printed"))
            try:
                trials.append(Trial(case, got, exercise.examine(got, case), None, printed))
            except Exception as error:  # a judge need not foresee every strange answer
                trials.append(Trial(case, got, False, None, printed, error))
    return trials


def ordinary(trials: Iterable[Trial]) -> list[Trial]:
    """Return the trials that lie on no edge."""
    return [trial for trial in trials if not trial.case.edge]


def failed(trials: Iterable[Trial]) -> list[Trial]:
    """Return the trials that did not pass."""
    return [trial for trial in trials if not trial.passed]


def holds(test: Callable[..., Any], *arguments: Any) -> bool:
    """A guess that cannot even be tried on this answer is a wrong guess."""
    try:
        return bool(test(*arguments))
    except Exception:
        return False


def numbers_in(value: Any) -> list[float]:
    """Return every number of a result, however it is nested."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "f":
        return value.ravel().tolist()
    if isinstance(value, list | tuple):
        return [x for part in value for x in numbers_in(serialization.tidy(part))]
    return []


def is_telling(trials: Sequence[Trial], digits: int = TELLING_DIGITS) -> bool:
    """Tell whether results have digits enough that no guess fits them by chance."""
    sizes = {
        f"{abs(x):.4g}"
        for trial in trials[:TELLING_TRIALS]
        for x in numbers_in(trial.got)
        if x == x
    }
    beyond_counts = (size for size in sizes if len(size) > 1)
    return sum(len(size.replace(".", "").strip("0")) for size in beyond_counts) >= digits


def matching_tolerance(exercise: Exercise) -> float:
    """Return how near a result must be to one of many guesses. Marking allows typed ones more."""
    return exercise.tolerance * (TYPING_SHARE if isinstance(exercise, Numeric) else 1)
