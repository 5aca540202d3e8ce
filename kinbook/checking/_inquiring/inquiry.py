"""Looking further into a wrong answer once its mark is settled, to say more of why it is wrong."""

import itertools
import re
from collections.abc import Sequence

from kinbook.checking._diagnosing.diagnosis import Diagnosis, Grounds
from kinbook.checking._diagnosing.trials import (
    Trial,
    failed,
    holds,
    is_telling,
    numbers_in,
    ordinary,
)
from kinbook.checking._exchange.notebook_source import Statement
from kinbook.checking._exercises import Exercise, Function, Numeric
from kinbook.checking._inquiring.combinations import two_slips
from kinbook.checking._inquiring.definitions import Definition, definitions_of
from kinbook.checking._inquiring.experiments import Experiments
from kinbook.checking._inquiring.properties import first_nan, properties
from kinbook.checking._inquiring.search import Repair, Search, probe_of
from kinbook.checking._repairing.ideas import Rarity
from kinbook.checking._repairing.source import Source
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.python_errors import in_plain_words
from kinbook.checking._reporting.verdicts import Slip

# Two edits that mend an answer are better evidence than a likeness to known mistakes, so they
# get this share of the time before those are tried.
FIRST_SHARE = 0.25


def inquire(
    experiments: Experiments, program: Sequence[Statement], trials: list[Trial], so_far: Diagnosis
) -> Diagnosis:
    """Return a better account of a wrong answer than its results gave, or else that one."""
    exercise, probe = experiments.exercise, probe_of(trials)
    definitions = definitions_of(program, exercise.name, exercise.on_the_sheet)
    ran = next((x for x in definitions if _reproduces(experiments, x.source, probe)), None)
    if ran is None:
        latest = definitions[0].source if definitions and isinstance(exercise, Function) else None
        if latest and (repair := Search(experiments, latest, trials).kept_state()):
            return _repaired(repair, probe)
    is_declared = so_far.grounds is Grounds.KNOWN and so_far.slip.name  # and so a real attempt
    up_to_it = definitions[definitions.index(ran) :] if ran and not is_declared else []
    if slip := _name_reused(experiments, up_to_it, trials):
        return Diagnosis(slip, Grounds.PATTERN)

    source = ran.source if ran else None
    is_known = so_far.grounds is Grounds.KNOWN and not _is_catch_all(exercise, trials, so_far.slip)
    search = None
    if source and _is_worth_editing(exercise, source, trials, is_known):
        search = Search(experiments, source, trials)
    if search and (repair := search.single(Rarity.COMMON if is_known else Rarity.RARE)):
        keeps_words = is_known or so_far.grounds is Grounds.PATTERN
        return _repaired(repair, probe, so_far if keeps_words else None)
    if source and probe.case.edge and (slip := first_nan(experiments, source, probe)):
        return _at_the_edge(slip, probe, so_far if so_far.has_cause else None)
    if is_known or probe.failure and in_plain_words(probe.failure):
        return so_far

    facts = [] if so_far.has_cause else properties(experiments, trials, source)
    message = " ".join([so_far.slip.message, *facts]).strip()
    with_facts = so_far._replace(slip=Slip(so_far.slip.name, message))
    return _two_at_once(experiments, search, trials, so_far.has_cause) or with_facts


def _two_at_once(
    experiments: Experiments, search: Search | None, trials: list[Trial], has_cause: bool
) -> Diagnosis | None:
    """Look for two slips. If the results already show a cause, only two edits can overrule it."""
    exercise, probe = experiments.exercise, probe_of(trials)
    repair = search.double(FIRST_SHARE) if search else None
    # Of a function, two edits say more than two known slips. Of a formula they say less.
    wants_known = not isinstance(exercise, Function) if repair else not has_cause
    if wants_known and (pair := two_slips(exercise, ordinary(trials), experiments.has_time)):
        return _together(*pair)
    if search and not (repair or has_cause or probe.case.edge):
        repair = search.leaving_a_known_mistake() or search.partial() or search.double()
    return _repaired(repair, probe) if repair else None


def _is_catch_all(exercise: Exercise, trials: list[Trial], known: Slip) -> bool:
    """Many slips end in None, an empty list or always False, so those show no one cause."""
    probe = probe_of(trials)
    says_little = not numbers_in(probe.got) or not is_telling(trials) and not known.credit
    return isinstance(exercise, Function) and says_little and not probe.failure


def _reproduces(experiments: Experiments, source: Source | None, probe: Trial) -> bool:
    """Tell whether this is the code that was marked, and not an older or a newer one."""
    again = experiments.calibrate(source.edited(), probe.case) if source else None
    if again is None or again.passed:
        return False
    if again.failure or probe.failure:
        return (again.failure or {}).get("error") == (probe.failure or {}).get("error")
    exercise = experiments.exercise
    is_alike = holds(exercise.compare.alike, again.got, probe.got, exercise.tolerance)
    return is_alike or repr(again.got) == repr(probe.got)


def _name_reused(
    experiments: Experiments, definitions: list[Definition], trials: list[Trial]
) -> Slip | None:
    """See whether the answer was right until a statement that is no new attempt set its name."""
    name, cases = experiments.exercise.name, [trial.case for trial in trials]
    for later, earlier in itertools.pairwise(definitions):
        if later.is_attempt or earlier.source is None:
            return None
        after = experiments.run_one(earlier.source.edited(), cases)
        if after and not failed(after):
            reuse = wording.name_reused(name, later.statement.text)
            return Slip("name used again", f"Your answer was right. {reuse}")
    return None


def _is_worth_editing(
    exercise: Exercise, source: Source, trials: list[Trial], is_known: bool
) -> bool:
    if is_known:  # only the line is wanted, and yes or no is weak evidence
        return isinstance(exercise, Function) and is_telling(trials)
    if isinstance(exercise, Numeric):  # a judge, as of a DH table, has said where the slip is
        return not exercise.judge and source.calculates()
    return True


def _repaired(repair: Repair, probe: Trial, shown: Diagnosis | None = None) -> Diagnosis:
    """Tell of the edits, after what the results alone have `shown`."""
    source, edits = repair.source, sorted(repair.edits, key=lambda x: repair.source.span(x.node))
    slips = [Slip(edit.idea.name, source.describe(edit)) for edit in edits]
    slips += [repair.mistake] if repair.mistake else []
    name = " and ".join(dict.fromkeys(slip.name for slip in slips))
    message = "\nThere is a second slip. ".join(slip.message for slip in slips)
    if shown and shown.grounds is Grounds.KNOWN:  # the author has explained it better
        place = f"The place to mend it is {source.place(edits[0])}, at {source.quote(edits[0])}."
        name, message = shown.slip.name, f"{shown.slip.message}\n{place}"
    elif shown:
        stated = re.sub(r"(?<=\.) [^.?]*\?$", "", shown.slip.message)  # the edit answers that
        name, message = shown.slip.name, f"{stated}\n{message}"
    if repair.is_partial:
        message += " Mending that puts part of it right, and leaves another slip to find."
    if repair.edge:
        message += f" With that mended, it would still fail {repair.edge}."
    if probe.case.edge and not shown:
        return _at_the_edge(Slip(name, message), probe)
    return Diagnosis(Slip(name, message + "\n"), Grounds.PATTERN)


def _at_the_edge(slip: Slip, probe: Trial, shown: Diagnosis | None = None) -> Diagnosis:
    """Tell a cause that shows only at an edge. A mistake `shown` there keeps its name and words."""
    where = Slip(slip.name, f"It is right for ordinary inputs, but not {probe.case.edge}.")
    start = shown.slip if shown else where
    return Diagnosis(Slip(start.name, f"{start.message}\n{slip.message}\n"), Grounds.PATTERN)


def _together(first: Slip, second: Slip) -> Diagnosis:
    message = (
        "Your answer is what two slips give together. Here is each, as if it were the only one.\n"
        f"1. {first.message}\n2. {second.message}\n"
    )
    return Diagnosis(Slip(f"{first.name} and {second.name}", message), Grounds.PATTERN)
