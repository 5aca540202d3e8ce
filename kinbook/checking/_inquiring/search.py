"""The search for one or two edits of an answer's source that would mend it.

An edit is tried on one input on which the answer failed, the probe, and on the rest only if it
passes there.
"""

import ast
import itertools
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kinbook.checking._comparing.branches import Solutions
from kinbook.checking._comparing.comparisons import WRONG_SHAPE
from kinbook.checking._comparing.orientations import Pose, Rotation, skewed
from kinbook.checking._diagnosing.diagnosis import Grounds, diagnose
from kinbook.checking._diagnosing.trials import Trial, failed, is_telling, numbers_in, ordinary
from kinbook.checking._exercises import Numeric
from kinbook.checking._inquiring.experiments import Experiments, Version
from kinbook.checking._inquiring.pairing import (
    Edits,
    Outcome,
    closeness,
    mends_a_part,
    ranked_pairs,
    sizes,
)
from kinbook.checking._repairing import ideas
from kinbook.checking._repairing.edits import branches_of, edits_of
from kinbook.checking._repairing.ideas import Rarity
from kinbook.checking._repairing.source import Edit, Source
from kinbook.checking._reporting.verdicts import Slip

SINGLES_SHARE = 0.7  # of the time, so that a slow answer leaves some to follow up what they show
SECOND_SHARE = 0.2  # to better a repair that leaves an edge failing
MAX_LEADS = 6  # edits whose result looks like a known mistake, and is diagnosed in full
MAX_BRANCHES = 4  # inverse functions whose other values are tried in every combination
# Of the failed trials, the share that an edit must improve for that to be no luck. Classic slips
# are few, so it takes less to believe one.
PARTIAL_SHARE, CLASSIC_SHARE = 0.8, 0.2
SECOND_OPINIONS = 3  # failed trials, and as many passed ones, before an edit is tried on all
# A value has only one trial, so among thousands of edits it takes an exact match to be evidence,
EXACT_MATCH = 1e-8
# or else a close one in several numbers: two right methods differ so much on rounded givens.
CLOSE_MATCH, MANY_DIGITS = 2e-4, 7

_OF_TESTS = {
    ideas.TEST_REVERSED.name,
    ideas.BOUNDARY.name,
    ideas.SPECIAL_CASE.name,
    ideas.UNWRAPPED.name,
    ideas.NESTING.name,
}
_DELETIONS = {
    x.name for x in (ideas.TERM_EXTRA, ideas.STEP_EXTRA, ideas.NEVER_TAKEN, ideas.SPECIAL_CASE)
}


class Repair(NamedTuple):
    """Edits that mend an answer, but for a known mistake, or an edge at which it still fails."""

    source: Source
    edits: Edits
    mistake: Slip | None = None
    edge: str = ""
    is_partial: bool = False  # then they put only some of the results right


def probe_of(trials: Sequence[Trial]) -> Trial:
    """Return the failed trial on which to try edits: an ordinary one, with varied numbers."""
    missed = failed(ordinary(trials)) or failed(trials)[:1]
    with_numbers = [trial for trial in missed if numbers_in(trial.got)]
    candidates = with_numbers[:SECOND_OPINIONS] or missed[:1]
    return max(candidates, key=lambda trial: len(sizes(trial.case.expected) - sizes(np.eye(2))))


def _rarity(edits: Edits) -> int:
    return sum(edit.idea.rarity for edit in edits)


def _is_in_a_test(edit: Edit, source: Source) -> bool:
    return any(isinstance(x, ast.Compare) for x in [edit.node, *source.around(edit.node)])


def _may_concern_an_edge(edit: Edit, source: Source) -> bool:
    chain = itertools.pairwise([edit.node, *source.around(edit.node)])
    in_a_branch = any(isinstance(x, ast.If) and inner is not x.test for inner, x in chain)
    if edit.idea.name == ideas.IN_DEGREES.name and not in_a_branch:
        return False  # ordinary inputs would have shown that
    rarest = Rarity.RARE if in_a_branch or edit.idea.name in _OF_TESTS else Rarity.COMMON
    return edit.idea.rarity <= rarest


class Search:
    """The searches of one source. Each uses what the earlier ones saw, and repeats nothing."""

    def __init__(self, experiments: Experiments, source: Source, trials: list[Trial]) -> None:
        self._experiments, self._exercise = experiments, experiments.exercise
        self._source, self._trials, self._probe = source, trials, probe_of(trials)
        self._edits = edits_of(source, experiments.has_time)
        if self._probe.failure:  # deleting the line that raises is no repair
            self._edits = [x for x in self._edits if x.idea.name not in _DELETIONS]
        elif self._probe.case.edge:  # its few inputs are so special that odd edits mend them too
            self._edits = [x for x in self._edits if _may_concern_an_edge(x, source)]
        self._tried = {source.edited()}
        self._outcomes: list[Outcome] = []

    def single(self, rarest: Rarity) -> Repair | None:
        """Find one edit that mends the answer."""
        usual = [(edit,) for edit in self._edits if edit.idea.rarity <= rarest]
        if not numbers_in(self._probe.got) and not self._probe.failure:
            # A test has turned the input away, and many edits elsewhere would only get round it.
            usual.sort(key=lambda edits: not _is_in_a_test(edits[0], self._source))
        repair = self._first(usual, SINGLES_SHARE)
        if repair and repair.edge and not self._probe.case.edge:
            # It may only cancel the slip. Two edits that leave nothing are the better account.
            both = self.double(SECOND_SHARE)
            repair = both if both and not both.edge else repair
        return self._or_without_its_test(repair) if repair else self._other_branch()

    def _or_without_its_test(self, repair: Repair) -> Repair:
        """An edit of a test may only switch it off. If the test can go, that is what to say."""
        holders = [repair.edits[0].node, *self._source.around(repair.edits[0].node)]
        for edit in self._edits:
            if edit.idea.name == ideas.SPECIAL_CASE.name and edit.node in holders:
                without = self._confirmed((edit,))
                return without if without and not without.edge else repair
        return repair

    def double(self, share: float = 1) -> Repair | None:
        """Find two edits, or a far-fetched one, in this share of the time that is left."""
        return self._first(self._pairs, share)

    @cached_property
    def _pairs(self) -> list[Edits]:
        has_time = self._experiments.has_time()
        return ranked_pairs(self._probe, self._outcomes, self._edits) if has_time else []

    def kept_state(self) -> Repair | None:
        """Find what the answer keeps between calls, which one call alone cannot show."""
        resets = [(edit,) for edit in self._edits if edit.idea.name == ideas.KEPT_STATE.name]
        if not resets or not failed(self._run((), self._trials)):
            return None
        return next(filter(None, map(self._confirmed, resets)), None)

    def leaving_a_known_mistake(self) -> Repair | None:
        """Find an edit after which the results are those of a mistake that can be named."""
        exercise, case = self._exercise, self._probe.case
        known = {sizes(case.expected)}
        for mistake in exercise.mistakes:
            with suppress(Exception):
                known.add(sizes(exercise.mistaken(mistake, case)))
        # An edit that does what a deletion does has hidden the slip, and not mended it.
        known -= {sizes(x.trial.got) for x in self._outcomes if x.edit.idea.name in _DELETIONS}
        known -= {sizes(self._probe.got)}
        digits = MANY_DIGITS if isinstance(exercise, Numeric) else 3
        leads = [
            edit
            for edit, trial in self._outcomes
            if edit.idea.rarity <= Rarity.OCCASIONAL
            and not edit.is_sweeping
            and edit.idea.name != ideas.TOO_DEEP.name
            and sizes(trial.got) in known
            and closeness(trial) >= closeness(self._probe)
            and is_telling([trial], digits)
        ]
        for edit in leads[:MAX_LEADS]:
            after = self._run((edit,), ordinary(self._trials))
            if failed(after) and not any(trial.failure for trial in after):
                diagnosis = diagnose(exercise, after, set())
                # Some edit will always turn one pattern into another, so those need a likely one.
                is_likely = diagnosis.has_cause and edit.idea.rarity is Rarity.CLASSIC
                if is_likely or diagnosis.grounds is Grounds.KNOWN:
                    return Repair(self._source, (edit,), mistake=diagnosis.slip)
        return None

    def partial(self) -> Repair | None:
        """Find an edit that puts some wrong results or numbers right, and spoils none."""
        before = ordinary(self._trials)
        gains = [x for x in self._outcomes if mends_a_part(self._probe, x.trial)]
        gains = [x for x in gains if not self._may_hit_by_luck(x.edit)]
        gains.sort(key=lambda outcome: -round(closeness(outcome.trial), 2))
        classics = [x for x in self._outcomes if x.edit.idea.rarity is Rarity.CLASSIC]
        for edit, trial in gains[:MAX_LEADS] + classics if is_telling(before) else ():
            after = self._run((edit,), before) if not trial.failure else []
            is_classic = edit.idea.rarity is Rarity.CLASSIC
            pairs = zip(before, after, strict=False)
            changes = [is_classic and self._gives_form(*x) or mends_a_part(*x) for x in pairs]
            share = CLASSIC_SHARE if is_classic else PARTIAL_SHARE
            if None not in changes and changes.count(True) >= share * len(failed(before)):
                return Repair(self._source, (edit,), is_partial=True)
        return None

    def _gives_form(self, before: Trial, after: Trial) -> bool:
        """Tell whether an edit gave a result the right shape, or made it a rotation."""

        def has_form(trial: Trial) -> bool:
            if trial.failure or getattr(trial.finding, "name", "") == WRONG_SHAPE:
                return False
            is_turn = isinstance(self._exercise.compare, Rotation | Pose)
            return not is_turn or not skewed(trial.got, is_typed=False).any()

        return has_form(after) and not has_form(before)

    def _may_hit_by_luck(self, edit: Edit) -> bool:
        """A part is easily put right by chance, so only a common slip in a formula is believed."""
        is_entry = any(isinstance(x, ast.List | ast.Tuple) for x in self._source.around(edit.node))
        # A sign elsewhere, or in solutions that mirror each other, as often cancels a slip.
        is_mirrored = isinstance(self._exercise.compare, Solutions)
        is_loose_sign = edit.idea == ideas.SIGN and (is_mirrored or not is_entry)
        is_rare = edit.idea.rarity > Rarity.COMMON
        return is_rare or is_loose_sign or _is_in_a_test(edit, self._source)

    def _run(self, edits: Edits, trials: Sequence[Trial]) -> list[Trial]:
        return self._experiments.run_one(self._source.edited(edits), [x.case for x in trials])

    def _first(self, candidates: Iterable[Edits], share: float) -> Repair | None:
        """Return the first repair that leaves no edge failing, or else one by likely edits."""
        reserve = (1 - share) * self._experiments.remaining
        ours, theirs = itertools.tee(self._untried(candidates))
        results = self._experiments.run((version for _, version in theirs), [self._probe.case])
        at_edge: Repair | None = None
        for trials, (edits, version) in zip(results, ours, strict=False):
            self._tried.add(version)
            if at_edge and _rarity(edits) > _rarity(at_edge.edits):
                break
            if trials and len(edits) == 1:
                self._outcomes.append(Outcome(edits[0], trials[0]))
            if trials and trials[0].passed and (repair := self._confirmed(edits)):
                if not repair.edge:
                    return repair
                is_likely = all(edit.idea.rarity <= Rarity.COMMON for edit in edits)
                at_edge = at_edge or (repair if is_likely else None)
            if self._experiments.remaining < reserve:
                break
        return at_edge

    def _untried(self, candidates: Iterable[Edits]) -> Iterator[tuple[Edits, Version]]:
        seen = set(self._tried)
        for edits in candidates:
            if (version := self._source.edited(edits)) not in seen:
                seen.add(version)
                yield edits, version

    def _confirmed(self, edits: Edits) -> Repair | None:
        """Edits must mend every input like the probe. If that is an edge, they may spoil none."""
        edge = self._probe.case.edge
        needed = [x for x in self._trials if x.case.edge == edge or edge and x.passed]
        passed = [trial for trial in needed if trial.passed]
        after = self._run(edits, failed(needed)[-SECOND_OPINIONS:] + passed[:SECOND_OPINIONS])
        if not after or failed(after) or not self._is_evidence(after[0]):
            return None
        after = self._run(edits, self._trials)
        still = [trial.case for trial in failed(after)]
        if not after or any(case is trial.case for case in still for trial in needed):
            return None
        if isinstance(self._exercise, Numeric):  # such a question allows its answer to be rounded
            edits = tuple(x for x in edits if x.idea.name != ideas.ROUNDED.name) or edits
        return Repair(self._source, edits, edge=still[0].edge if still else "")

    def _is_evidence(self, trial: Trial) -> bool:
        def matches(tolerance: float, digits: int) -> bool:
            finding = self._exercise.compare.assess(trial.got, trial.case.expected, tolerance)
            return finding is True and is_telling([trial], digits)

        is_value = isinstance(self._exercise, Numeric)
        return not is_value or matches(EXACT_MATCH, 2) or matches(CLOSE_MATCH, MANY_DIGITS)

    def _other_branch(self) -> Repair | None:
        """Find inverse functions whose other value is right wherever the first is wrong."""
        if isinstance(self._exercise, Numeric) or not is_telling(ordinary(self._trials)):
            return None
        cases = [x.case for x in failed(self._trials) if x.case.edge == self._probe.case.edge]
        for group in (x for x in branches_of(self._source) if len(x) <= MAX_BRANCHES):
            choices = [x for n in range(len(group)) for x in itertools.combinations(group, n + 1)]
            versions = [self._source.edited(choice) for choice in choices]
            if any(x and x[0].passed for x in self._experiments.run(versions, cases[:1])):
                runs = [[t.passed for t in x] for x in self._experiments.run(versions, cases) if x]
                if runs and np.any(runs, axis=0).all():
                    return Repair(self._source, (group[0]._replace(repeats=len(group) - 1),))
        return None
