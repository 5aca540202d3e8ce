"""Which pairs of edits to try first, judged by what each edit did alone."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from kinbook.checking._diagnosing.trials import Trial, numbers_in
from kinbook.checking._repairing.ideas import Rarity
from kinbook.checking._repairing.source import Edit

MAX_PAIRS = 6000
DECIMALS_SEEN = 4
DECIMALS_PLACED = 8  # more, since agreeing in these is taken for evidence
_TRIVIAL = {round(x % math.tau, DECIMALS_PLACED) for x in (0, 1, -1, -math.ulp(8))}  # easily hit

Edits = tuple[Edit, ...]


class Outcome(NamedTuple):
    """What one edit made of the input on which edits are tried."""

    edit: Edit
    trial: Trial


def ranked_pairs(before: Trial, outcomes: Sequence[Outcome], edits: Sequence[Edit]) -> list[Edits]:
    """Return pairs: soonest those of a promising first edit and a likely second one.

    The far-fetched single edits come in among them.
    """
    start, unchanged = closeness(before), _result(before)
    is_blind = not numbers_in(before.got)  # an error or an empty list hides what an edit does
    promise, doubt, seen = {}, {}, set()
    for edit, trial in outcomes:
        gain, result = closeness(trial) - start, _result(trial)
        is_idle, breaks = result == unchanged, bool(trial.failure and not before.failure)
        is_repeat = result in seen and bool(numbers_in(trial.got))
        seen.add(result)
        doubt[id(edit)] = 2 * (is_idle and not is_blind) + 2 * breaks + is_repeat - (gain > 0)
        if not breaks:
            promise[id(edit)] = 2 * is_idle + 2 * is_repeat - 2 * np.sign(gain) - 4 * gain
    edits = [edit for edit in edits if not edit.is_sweeping]
    firsts = [edit for edit in edits if id(edit) in promise]
    firsts.sort(key=lambda edit: edit.idea.rarity + promise[id(edit)])
    seconds = sorted(edits, key=lambda edit: edit.idea.rarity + doubt.get(id(edit), 1))

    ranked: list[tuple[float, Edits]] = [(0, pair) for pair in _adding_up(before, outcomes)]
    far_fetched = [edit for edit in edits if edit.idea.rarity == Rarity.FAR_FETCHED]
    ranked += [(place / 2, (edit,)) for place, edit in enumerate(far_fetched, 1)]
    reach = MAX_PAIRS / math.log(len(firsts) + 2)  # about so many have a product of places below it
    for i, first in enumerate(firsts, 1):
        likely = enumerate(seconds[: int(reach / i)], 1)
        ranked += [(i * j, (first, second)) for j, second in likely if second is not first]
    return [pair for _, pair in sorted(ranked, key=lambda item: item[0])][:MAX_PAIRS]


def _adding_up(before: Trial, outcomes: Sequence[Outcome]) -> Iterator[Edits]:
    """Yield the pairs whose separate effects add up to the whole error."""
    start, goal = np.array(numbers_in(before.got)), np.array(numbers_in(before.case.expected))
    effects: dict[bytes, Edit] = {}

    def key(change: np.ndarray) -> bytes:
        return (change.round(DECIMALS_SEEN) + 0.0).tobytes()

    for edit, trial in outcomes:
        after = np.array(numbers_in(trial.got))
        is_alike = len(after) == len(start) == len(goal)
        if is_alike and not edit.is_sweeping and not np.array_equal(after, start):
            if other := effects.get(key(goal - after)):
                yield other, edit
            effects.setdefault(key(after - start), edit)


def _result(trial: Trial) -> str:
    return str((np.round(numbers_in(trial.got), 2 * DECIMALS_SEEN).tolist(), trial.failure))


def closeness(trial: Trial) -> float:
    """Score from 0 to 1 how much of the right result a trial has: its form, numbers and places."""
    if trial.failure or trial.passed:
        return float(trial.passed)
    got, expected = trial.got, trial.case.expected
    has_form = bool(numbers_in(got)) and not trial.is_malformed
    shares = [0.3 + getattr(trial.finding, "credit", 0), has_form]
    for summary in (sizes, _placed):
        wanted = summary(expected)
        shares.append(len(wanted & summary(got)) / max(1, len(wanted)))
    return sum(shares) / len(shares)


def sizes(result: Any) -> frozenset[Any]:
    """Return a result's numbers in a form that no sign, order or half turn changes."""
    finite = (x for x in numbers_in(result) if math.isfinite(x))
    return frozenset(round(abs(math.cos(x)), DECIMALS_SEEN) for x in finite)


def mends_a_part(before: Trial, after: Trial) -> bool | None:
    """Tell whether an edit put some numbers of a result right, or return None if it spoiled any."""
    if before.passed or after.passed:
        return after.passed > before.passed if after.passed else None
    if not numbers_in(before.got):  # any numbers at all would be more than none
        return False
    had, has = (_placed(x.case.expected) & _placed(x.got) for x in (before, after))
    is_new = any(number not in _TRIVIAL for _, number in has - had)
    return is_new if had <= has and not after.failure else None


def _placed(result: Any) -> frozenset[Any]:
    """Return a result's numbers with their columns, but not their rows: solutions have no order."""
    width = result.shape[-1] if isinstance(result, np.ndarray) and result.ndim else 1
    numbers = enumerate(numbers_in(result))
    return frozenset((i % width, round(x % math.tau, DECIMALS_PLACED)) for i, x in numbers)
