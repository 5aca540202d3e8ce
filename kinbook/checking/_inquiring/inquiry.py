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
    is_function = isinstance(exercise, Function)
    definitions = definitions_of(program, exercise.name, exercise.on_the_sheet)
    ran = next((x for x in definitions if _reproduces(experiments, x.source, probe)), None)
    if ran is None and is_function and definitions and (latest := definitions[0].source):
        if repair := Search(experiments, latest, trials).kept_state():
            return _repaired(repair, so_far._replace(grounds=Grounds.NONE), probe)
    elif ran and (slip := _name_reused(experiments, definitions[definitions.index(ran) :], trials)):
        return Diagnosis(slip, Grounds.PATTERN)

    source = ran.source if ran else None
    # Many slips end in None or an empty list, so a known mistake that does is only a likeness.
    is_likeness = is_function and not numbers_in(probe.got) and not probe.failure
    shown = (
        so_far._replace(grounds=Grounds.PLACE)
        if is_likeness and so_far.grounds is Grounds.KNOWN
        else so_far
    )
    search = None
    if source and _is_worth_editing(exercise, source, trials, shown):
        search = Search(experiments, source, trials)
    rarest = Rarity.COMMON if shown.grounds is Grounds.KNOWN else Rarity.RARE
    if search and (repair := search.single(rarest)):
        return _repaired(repair, shown, probe)
    if (
        is_function
        and source
        and probe.case.edge
        and (nan := first_nan(experiments, source, probe))
    ):
        return _at_the_edge(nan, so_far, probe)
    if so_far.grounds is Grounds.KNOWN or probe.failure and in_plain_words(probe.failure):
        return so_far

    facts = [] if so_far.has_cause else properties(experiments, trials, source)
    repair = search.double(FIRST_SHARE) if search else None
    # Of a function, two edits say more than two known slips. Of a formula they say less.
    wants_known = not is_function if repair else not so_far.has_cause
    if wants_known and (pair := two_slips(exercise, ordinary(trials), experiments.has_time)):
        return _together(*pair)
    if search and not (repair or so_far.has_cause or probe.case.edge):
        repair = search.leaving_a_known_mistake() or search.partial() or search.double()
    if repair:
        return _repaired(repair, so_far._replace(grounds=Grounds.NONE), probe)
    message = " ".join([so_far.slip.message, *facts]).strip()
    return so_far._replace(slip=Slip(so_far.slip.name, message))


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
        if later.is_checked or earlier.source is None:
            return None
        after = experiments.run_one(earlier.source.edited(), cases)
        if after and not failed(after):
            reuse = wording.name_reused(name, later.statement.text)
            return Slip("name used again", f"Your answer was right. {reuse}")
    return None


def _is_worth_editing(
    exercise: Exercise, source: Source, trials: list[Trial], so_far: Diagnosis
) -> bool:
    if so_far.grounds is Grounds.KNOWN:  # only the line is wanted, and yes or no is weak evidence
        return isinstance(exercise, Function) and is_telling(trials)
    if isinstance(exercise, Numeric):  # a judge, as of a DH table, has said where the slip is
        return not exercise.judge and source.calculates()
    return True


def _repaired(repair: Repair, so_far: Diagnosis, probe: Trial) -> Diagnosis:
    """Tell of the edits, after whatever the results alone have shown for certain."""
    source, before = repair.source, so_far.slip
    edits = sorted(repair.edits, key=lambda edit: source.span(edit.node))
    slips = [Slip(edit.idea.name, source.describe(edit)) for edit in edits]
    slips += [repair.mistake] if repair.mistake else []
    name = " and ".join(dict.fromkeys(slip.name for slip in slips))
    message = "\nThere is a second slip. ".join(slip.message for slip in slips)
    if so_far.grounds is Grounds.KNOWN:  # the author has explained it better
        place = f"The place to mend it is {source.place(edits[0])}, at {source.quote(edits[0])}."
        says_more = edits[0].idea.rarity is Rarity.CLASSIC and name != before.name
        name, message = before.name, f"{before.message}\n{message if says_more else place}"
    elif so_far.grounds is Grounds.PATTERN:
        stated = re.sub(r"(?<=\.) [^.?]*\?$", "", before.message)  # the edit answers its question
        name, message = before.name, f"{stated}\n{message}"
    if repair.is_partial:
        message += " Mending that puts part of it right, and leaves another slip to find."
    if repair.edge:
        message += f" With that mended, it would still fail {repair.edge}."
    if probe.case.edge and not so_far.has_cause:
        return _at_the_edge(Slip(name, message), so_far, probe)
    return Diagnosis(Slip(name, message + "\n"), Grounds.PATTERN)


def _at_the_edge(slip: Slip, so_far: Diagnosis, probe: Trial) -> Diagnosis:
    """Tell a cause that shows only at an edge. A known mistake there keeps its name and words."""
    start = Slip(slip.name, f"It is right for ordinary inputs, but not {probe.case.edge}.")
    start = so_far.slip if so_far.has_cause else start
    return Diagnosis(Slip(start.name, f"{start.message}\n{slip.message}\n"), Grounds.PATTERN)


def _together(first: Slip, second: Slip) -> Diagnosis:
    message = (
        "Your answer is what two slips give together. Here is each, as if it were the only one.\n"
        f"1. {first.message}\n2. {second.message}\n"
    )
    return Diagnosis(Slip(f"{first.name} and {second.name}", message), Grounds.PATTERN)
