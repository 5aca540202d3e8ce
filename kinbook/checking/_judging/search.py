"""The search for one or two edits of an answer's source that would mend it."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from kinbook.checking._exercises import Numeric
from kinbook.checking._judging.diagnosis import Grounds, diagnose
from kinbook.checking._judging.experiments import Experiments
from kinbook.checking._judging.trials import (
    Trial,
    failed,
    holds,
    is_telling,
    numbers_in,
    ordinary,
)
from kinbook.checking._repairing.edits import branches_of, edits_of
from kinbook.checking._repairing.ideas import KEPT_STATE, Rarity
from kinbook.checking._repairing.source import Edit, Source
from kinbook.checking._reporting.verdicts import Slip

MAX_PAIRS = 6000
MAX_LEADS = 6  # edits whose result looks like a known mistake, and is diagnosed in full
MAX_BRANCHES = 4  # inverse functions whose other values are tried in every combination
SECOND_OPINIONS = 3  # failed trials, and as many passed ones, before an edit is tried on all
# A value has only one trial, so among thousands of edits only a far closer match is evidence.
COMPUTED_MATCH = 2e-4
DECIMALS_SEEN = 4

Edits = tuple[Edit, ...]


class Repair(NamedTuple):
    """Edits that mend an answer, but for a known mistake, or an edge at which it still fails."""

    edits: Edits
    mistake: Slip | None = None
    edge: str = ""


class Search:
    """Tries each edit on one failed input, and on the rest only if it passes there."""

    def __init__(self, experiments: Experiments, source: Source, trials: list[Trial]) -> None:
        self._experiments, self._exercise = experiments, experiments.exercise
        self._source, self._trials = source, trials
        self._probe = probe_of(trials)
        self._edits = edits_of(source)
        self._tried = {source.edited()}
        self._outcomes: list[tuple[Edit, Trial]] = []

    def single(self, rarest: Rarity) -> Repair | None:
        """Find one edit that mends the answer."""
        usual = ((x,) for x in self._edits if x.idea.rarity <= rarest)
        return self._first(usual) or self._other_branch()

    def state(self) -> Repair | None:
        """Find what the answer keeps between calls, which one call alone cannot show."""
        resets = ((x,) for x in self._edits if x.idea is KEPT_STATE)
        cases = [trial.case for trial in self._trials]
        if not failed(self._experiments.run_one(self._source.edited(), cases)):
            return None
        return next(filter(None, map(self._confirmed, resets)), None)

    def double(self) -> Repair | None:
        """Find two slips, or a far-fetched one. `single` must have been tried."""
        pairs = itertools.islice(self._pairs(), MAX_PAIRS)
        return self._leaving_a_known_mistake() or self._first(pairs)

    def _first(self, candidates: Iterable[Edits]) -> Repair | None:
        """Return the first repair that leaves nothing, or else the first of all."""
        ours, theirs = itertools.tee(self._untried(candidates))
        results = self._experiments.run((version for _, version in theirs), [self._probe.case])
        partial: Repair | None = None
        for trials, (edits, _) in zip(results, ours, strict=False):
            if partial and (len(edits) > 1 or edits[0].idea.rarity > partial.edits[0].idea.rarity):
                break
            if trials and len(edits) == 1:
                self._outcomes.append((edits[0], trials[0]))
            if trials and trials[0].passed and (repair := self._confirmed(edits)):
                if not repair.edge:
                    return repair
                partial = partial or repair
        return partial

    def _untried(self, candidates: Iterable[Edits]) -> Iterator[tuple[Edits, str]]:
        for edits in candidates:
            if (version := self._source.edited(edits)) not in self._tried:
                self._tried.add(version)
                yield edits, version

    def _confirmed(self, edits: Edits) -> Repair | None:
        """An edit must mend every input like the probe. For an edge, it may spoil no other."""
        edge, version = self._probe.case.edge, self._source.edited(edits)
        needed = [x for x in self._trials if x.case.edge == edge or edge and x.passed]
        passed = [trial for trial in needed if trial.passed]
        few = failed(needed)[-SECOND_OPINIONS:] + passed[:SECOND_OPINIONS]
        after = self._experiments.run_one(version, [trial.case for trial in few])
        if not after or failed(after) or not self._is_evidence(after[0]):
            return None
        after = self._experiments.run_one(version, [trial.case for trial in self._trials])
        still = [x for x, now in zip(self._trials, after, strict=False) if not now.passed]
        if not after or any(x is y for x in still for y in needed):
            return None
        return Repair(edits, edge=still[0].case.edge if still else "")

    def _is_evidence(self, trial: Trial) -> bool:
        exercise, expected = self._exercise, trial.case.expected
        if not isinstance(exercise, Numeric) or exercise.judge:
            return True
        is_exact = exercise.compare.assess(trial.got, expected, COMPUTED_MATCH**2) is True
        is_close = exercise.compare.assess(trial.got, expected, COMPUTED_MATCH) is True
        return is_exact and is_telling([trial], 2) or is_close and is_telling([trial], 7)

    def _other_branch(self) -> Repair | None:
        """Find inverse functions whose other value is right wherever the first is wrong."""
        cases = [x.case for x in failed(self._trials) if x.case.edge == self._probe.case.edge]
        if isinstance(self._exercise, Numeric) or not is_telling(ordinary(self._trials)):
            return None
        branches = branches_of(self._source)
        groups = [[edit] for edit in branches]
        groups += [
            [x for x in branches if x.idea is idea] for idea in {x.idea: 0 for x in branches}
        ]
        for group in (x for x in groups if len(x) <= MAX_BRANCHES):
            choices = [x for n in range(len(group)) for x in itertools.combinations(group, n + 1)]
            versions = [self._source.edited(choice) for choice in choices]
            if any(x and x[0].passed for x in self._experiments.run(versions, cases[:1])):
                runs = [[t.passed for t in x] for x in self._experiments.run(versions, cases) if x]
                if runs and np.any(runs, axis=0).all():
                    return Repair((group[0]._replace(repeats=len(group) - 1),))
        return None

    def _leaving_a_known_mistake(self) -> Repair | None:
        """Find an edit after which the results are those of a mistake that can be named."""
        exercise, case = self._exercise, self._probe.case
        known = {_sizes(case.expected)}
        for mistake in exercise.mistakes:
            holds(lambda x: known.add(_sizes(exercise.outcome(x.wrong, case.inputs))), mistake)
        known.discard(_sizes(self._probe.got))
        leads = [
            edit
            for edit, trial in self._outcomes
            if edit.idea.rarity <= Rarity.OCCASIONAL
            and _sizes(trial.got) in known
            and is_telling([trial], 7 if isinstance(exercise, Numeric) else 3)
        ]
        cases = [trial.case for trial in ordinary(self._trials)]
        for edit in leads[:MAX_LEADS] if not case.edge else ():
            after = self._experiments.run_one(self._source.edited([edit]), cases)
            if failed(after) and not any(trial.failure for trial in after):
                slip, grounds = diagnose(exercise, after, set())
                if grounds in (Grounds.KNOWN, Grounds.PATTERN):
                    return Repair((edit,), mistake=slip)
        return None

    def _pairs(self) -> Iterator[Edits]:
        """Yield pairs, soonest those of a promising first edit and a common second one.

        The far-fetched single edits come in among them.
        """
        start = _closeness(self._probe)

        def promise(outcome: tuple[Edit, Trial]) -> float:
            edit, trial = outcome
            is_idle = repr((trial.got, trial.failure)) == repr(
                (self._probe.got, self._probe.failure)
            )
            gain = _closeness(trial) - start
            return edit.idea.rarity + is_idle - 2 * np.sign(gain) - 4 * gain

        usable = [x for x in self._outcomes if not x[1].failure or self._probe.failure]
        firsts = [edit for edit, _ in sorted(usable, key=promise)]
        broken = {
            id(edit) for edit, trial in self._outcomes if trial.failure and not self._probe.failure
        }
        seconds = sorted(self._edits, key=lambda x: x.idea.rarity + 2 * (id(x) in broken))
        far_fetched = [x for x in self._edits if x.idea.rarity == Rarity.FAR_FETCHED]
        ranked: list[tuple[float, Edits]] = [(i / 2, (x,)) for i, x in enumerate(far_fetched)]
        reach = MAX_PAIRS / math.log(len(firsts) + 2)
        for i, first in enumerate(firsts, 1):
            ranked += [
                (i * j, (first, x))
                for j, x in enumerate(seconds[: int(reach / i)], 1)
                if x is not first
            ]
        return (edits for _, edits in sorted(ranked, key=lambda pair: pair[0]))


def probe_of(trials: Sequence[Trial]) -> Trial:
    """Return the failed trial on which to try edits first: an ordinary one, and a small one."""
    return (failed(ordinary(trials)) or failed(trials))[0]


def _sizes(result: Any) -> frozenset[float]:
    """Return a result's numbers in a form that no sign, order or half turn changes."""
    finite = (x for x in numbers_in(result) if math.isfinite(x))
    return frozenset(round(abs(math.cos(x)), DECIMALS_SEEN) for x in finite)


def _closeness(trial: Trial) -> float:
    """Score from 0 to 1 how much of the right result a wrong one has, in any place or its own."""
    got, expected = trial.got, trial.case.expected
    if trial.failure or trial.passed:
        return float(trial.passed)
    sizes, placed = _sizes(expected), _placed(expected)
    shares = [
        getattr(trial.finding, "name", "")
        not in ("wrong shape", "not a number", "no solution found"),
        len(sizes & _sizes(got)) / max(1, len(sizes)),
        len(placed & _placed(got)) / max(1, len(placed)),
    ]
    return (0.1 + sum(shares)) / 3.1


def _placed(result: Any) -> set[tuple[int, float]]:
    """Return a result's numbers with their columns, but not their rows: solutions have no order."""
    width = result.shape[-1] if isinstance(result, np.ndarray) and result.ndim else 1
    numbers = enumerate(numbers_in(result))
    return {(i % width, round(x % math.tau, DECIMALS_SEEN)) for i, x in numbers}
