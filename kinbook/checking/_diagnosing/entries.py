"""Comparing a result with the right one number by number: which are wrong, and in what way."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from kinbook.checking._comparing.branches import OneOf, Solutions
from kinbook.checking._comparing.comparisons import Angles, Comparison
from kinbook.checking._diagnosing.trials import Trial, holds, is_telling, matching_tolerance
from kinbook.checking._exercises import Exercise, Numeric
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.verdicts import Slip
from kinbook.transforms import wrap_angle

MAX_ENTRIES = 100


class Distortion(NamedTuple):
    """A usual way for one number to go wrong. `spoil` makes the wrong one from the right one."""

    name: str
    words: str
    spoil: Callable[[np.ndarray], np.ndarray]
    of_angles: bool | None = None  # None for any number


_SINE_FIRST = (
    "which is what comes of exchanging its sine and cosine. `arctan2` takes the sine first"
)
_DISTORTIONS = [
    Distortion("sign", "has the wrong sign", np.negative),
    Distortion("sign lost", "has the right size, but has lost its sign", np.abs, False),
    Distortion(
        "arccos loses the sign",
        "has lost its sign, as an angle from `arccos` does: a cosine is the same for θ and −θ",
        np.abs,
        True,
    ),
    Distortion(
        "half a turn out",
        "is half a turn out, in the opposite quadrant",
        lambda x: x + np.pi,
        True,
    ),
    Distortion(
        "arctan's quadrant",
        "is half a turn out whenever its cosine is negative. `arctan(y / x)` cannot tell opposite "
        "quadrants apart, and `arctan2` can",
        lambda x: np.arctan(np.tan(x)),
        True,
    ),
    Distortion(
        "sign of the cosine",
        "is 180° minus the right angle, so its sine is right and its cosine has the wrong sign",
        lambda x: np.pi - x,
        True,
    ),
    Distortion(
        "arcsin's range",
        "never goes beyond ±90°, like an angle from `arcsin`: θ and 180° − θ have one sine",
        lambda x: np.arcsin(np.sin(x)),
        True,
    ),
    Distortion(
        "sine and cosine swapped",
        f"is 90° minus the right angle, {_SINE_FIRST}",
        lambda x: np.pi / 2 - x,
        True,
    ),
    Distortion("a quarter turn out", "is a quarter turn out", lambda x: x + np.pi / 2, True),
    Distortion("a quarter turn out", "is a quarter turn out", lambda x: x - np.pi / 2, True),
    Distortion("factor of two", "is twice what it should be", lambda x: 2 * x),
    Distortion("factor of two", "is half what it should be", lambda x: x / 2),
    Distortion("degrees for radians", "is in degrees, where radians are due", np.degrees),
    Distortion("radians for degrees", "is in radians, where degrees are due", np.radians),
    Distortion("root forgotten", "is the square of the right number", np.square, False),
    Distortion("unit of length", "is 1000 times too large: mind the unit", lambda x: x * 1e3),
    Distortion("unit of length", "is 1000 times too small: mind the unit", lambda x: x / 1e3),
]


_PARTS = {
    "the first three numbers, or rows,": np.s_[:3,],
    "the last three numbers, or rows,": np.s_[-3:,],
    "the first two numbers, or rows,": np.s_[:2,],
    "the top of the fourth column": np.s_[:3, 3],
    "the first three rows and columns": np.s_[:3, :3],
    "the first row, or number,": np.s_[0,],
    **{f"column {index + 1}": np.s_[:, index] for index in range(4)},
}


class Entries(NamedTuple):
    """Which numbers of a result are ever wrong, and a distortion that always gives each."""

    shape: tuple[int, ...]
    wrong: dict[int, Distortion | None]


def compare_entries(exercise: Exercise, trials: Sequence[Trial]) -> Entries | None:
    """Return how each number goes wrong, if every result has the right form to tell."""
    compare, found = exercise.compare, []
    each = compare.each if isinstance(compare, Solutions | OneOf) else compare
    for trial in trials:
        got, expected = compare.fit(trial.got, trial.case.expected), trial.case.expected
        if not isinstance(got, np.ndarray) or not isinstance(expected, np.ndarray):
            return None
        rows = list(got) if isinstance(compare, Solutions) else [got]
        if not np.isfinite(got).all() or got.size > MAX_ENTRIES or not (rows or trial.passed):
            return None
        taken: set[int] = set()  # of two forms that are as like a row, take one that is still free
        for row in rows:
            forms = [x for x in compare.forms(row, expected) if x.shape == row.shape]
            if not forms:
                return None
            options = [_fits(exercise, each, row, form) for form in forms]
            ranks = [_unlikeness(fits, i in taken) for i, fits in enumerate(options)]
            taken.add(best := ranks.index(min(ranks)))
            if not (isinstance(compare, Solutions) and options[best][0].all()):
                found.append((row.squeeze().shape, options[best]))
    if len({shape for shape, _ in found}) != 1:
        return None
    is_right, *is_distorted = np.all([fits for _, fits in found], axis=0)
    wrong = {
        int(i): next((x for x, fit in zip(_DISTORTIONS, is_distorted, strict=True) if fit[i]), None)
        for i in np.flatnonzero(~is_right)
    }
    return Entries(found[0][0], wrong) if wrong else None


def _fits(exercise: Exercise, each: Comparison, got: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Return which entries are right, and below that a row for each distortion that gives them."""
    is_angle = np.broadcast_to(isinstance(each, Angles) and each.where, right.shape)
    unit = np.where(is_angle & (isinstance(each, Angles) and each.degrees), np.degrees(1), 1)
    plain = np.where(is_angle, wrap_angle(right / unit), right)
    spoiled = np.array([x.spoil(plain) * unit for x in _DISTORTIONS])
    applies = np.array([(is_angle == x.of_angles) | (x.of_angles is None) for x in _DISTORTIONS])
    same = ~each.differences(got, spoiled, matching_tolerance(exercise)) & applies
    if isinstance(exercise, Numeric):  # a zero says nothing of where it came from
        same &= np.abs(got) > exercise.tolerance
    is_right = ~each.differences(got, right, exercise.tolerance)
    return np.vstack([is_right.ravel(), same.reshape(len(same), -1)])


def _unlikeness(fits: np.ndarray, is_taken: bool) -> tuple[int, bool, int]:
    return int((~fits[0]).sum()), is_taken, int((~fits.any(axis=0)).sum())


def regular(exercise: Exercise, trials: Sequence[Trial], entries: Entries) -> Slip | None:
    """Say how the wrong numbers go wrong, if that follows a rule."""
    rules = _shared, _exchanged, _distorted
    return next(filter(None, (rule(exercise, trials, entries) for rule in rules)), None)


def _shared(exercise: Exercise, trials: Sequence[Trial], entries: Entries) -> Slip | None:
    """Tell of a number that is the same in all of an answer's solutions, and should not be."""
    if not isinstance(exercise.compare, Solutions) or len(entries.shape) != 1:
        return None
    several = [trial for trial in trials if np.ndim(trial.got) == 2 and len(trial.got) > 1]
    for index in entries.wrong if several else ():
        is_shared = all(np.ptp(x.got[:, index]) <= exercise.tolerance for x in several)
        differs = all(np.ptp(x.case.expected[:, index]) > exercise.tolerance for x in several)
        if is_shared and differs and np.any([x.got[0, index] for x in several]):
            subject = wording.sentence_case(_listed(exercise, entries, [index]))
            message = f"{subject} is the same in all your solutions, but each needs its own."
            return Slip("one value for all solutions", message, 0.25)
    return None


def _exchanged(exercise: Exercise, trials: Sequence[Trial], entries: Entries) -> Slip | None:
    """Tell of two numbers that are in each other's place, when the rest is right."""
    if len(entries.wrong) != 2 or not exercise.compare.has_entries():
        return None
    places = list(entries.wrong)
    for trial in trials:
        got, right = trial.got.ravel()[places], trial.case.expected.ravel()[places]
        if Comparison().differences(got[::-1], right, exercise.tolerance).any() or not got.all():
            return None
    subject = wording.sentence_case(_listed(exercise, entries, places))
    return Slip("two numbers exchanged", f"{subject} have changed places. The rest is right.", 0.5)


def _distorted(exercise: Exercise, trials: Sequence[Trial], entries: Entries) -> Slip | None:
    """Say how each wrong number goes wrong, if the usual ways account for all of them."""
    places: dict[Distortion, list[int]] = {}
    for index, distortion in entries.wrong.items():
        if distortion is None:
            return None
        places.setdefault(distortion, []).append(index)
    if len(places) > 2 or not is_telling(trials):
        return None
    size, several = int(np.prod(entries.shape)), isinstance(exercise.compare, Solutions)
    sentences = ["Where one of your solutions goes wrong, this is how."] if several else []
    for distortion, indices in places.items():
        subject = _listed(exercise, entries, indices)
        if len(indices) > 1:
            subject = "each number" if len(indices) == size else f"each of {subject}"
        sentences.append(f"{wording.sentence_case(subject)} {distortion.words}.")
    sentences += ["The rest is right."] * (len(entries.wrong) < size and not several)
    name = " and ".join(dict.fromkeys(distortion.name for distortion in places))
    return Slip(name, " ".join(sentences), 0.25 if several or len(places) > 1 else 0.5)


def more_or_less(exercise: Exercise, trials: Sequence[Trial]) -> Slip | None:
    """Tell a result of the wrong shape that holds the right one, or is a part of it."""

    def is_part(part: tuple[Any, ...], of_answer: bool) -> bool:
        for trial in trials:
            got, expected = trial.got, trial.case.expected
            whole, piece = (got, expected) if of_answer else (expected, got)
            if Comparison().assess(whole.squeeze()[part], piece, exercise.tolerance) is not True:
                return False
        return True

    for words, part in _PARTS.items() if is_telling(trials) else ():
        if holds(is_part, part, True):
            message = f"You give more than is asked for. The answer is only {words} of yours."
            return Slip("more than was asked", message, 0.5)
        if holds(is_part, part, False):
            message = f"What you give is right, but it is only {words} of what is asked for."
            return Slip("only a part", message, 0.25)
    return None


def located(exercise: Exercise, entries: Entries) -> Slip | None:
    """Point to the wrong numbers, if some others are right."""
    size, indices = int(np.prod(entries.shape)), list(entries.wrong)
    is_plain = exercise.compare.has_entries() and size > 1
    credit = 0.5 if is_plain and len(indices) == 1 else 0
    places = _listed(exercise, entries, indices)
    if len(exercise.entry_names) == size and len(indices) < size:
        advice = dict.fromkeys(list(exercise.entry_names.values())[index] for index in indices)
        message = " ".join([f"All is right but {places}.", *advice]).strip()
        return Slip(f"wrong {places}", message, credit)
    if len(exercise.entry_names) == size:
        first, advice_on_it = next(iter(exercise.entry_names.items()))
        return Slip("", f"Each number goes wrong, so start with {first}. {advice_on_it}".strip())
    if len(indices) == 1 < size:
        whole = "In your solutions, all" if isinstance(exercise.compare, Solutions) else "All"
        return Slip("one entry", f"{whole} is right but {places}.", credit)
    if 2 * len(indices) > size:
        return None
    return Slip("", f"Most of it is right. Look again at {places}.")


def _listed(exercise: Exercise, entries: Entries, indices: list[int]) -> str:
    if len(exercise.entry_names) == np.prod(entries.shape):
        return wording.listed([list(exercise.entry_names)[index] for index in indices])
    if not entries.shape:
        return "the number"
    return wording.entries([np.unravel_index(index, entries.shape) for index in indices])
