"""Looking further into a wrong answer once its mark is settled, to say more of why it is wrong."""

import ast
import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from kinbook.checking._exchange.notebook_source import Statement, find_set_up
from kinbook.checking._exercises import Choice, Function, Numeric
from kinbook.checking._judging.combinations import two_slips
from kinbook.checking._judging.dependencies import needed_for
from kinbook.checking._judging.diagnosis import Diagnosis, Grounds
from kinbook.checking._judging.experiments import Experiments
from kinbook.checking._judging.properties import properties
from kinbook.checking._judging.search import Repair, Search, probe_of
from kinbook.checking._judging.trials import Trial, failed, holds, ordinary
from kinbook.checking._repairing.ideas import Rarity
from kinbook.checking._repairing.source import Source
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.python_errors import in_plain_words
from kinbook.checking._reporting.verdicts import Slip

MAX_SOURCE = 8_000  # characters behind one answer: more has too many edits to try
MAX_DEFINITIONS = 8  # of one answer, among which to look for the one that was checked

_PURE_MODULES = {
    *("numpy", "scipy", "sympy", "kinbook", "math", "cmath", "fractions", "operator"),
    *("itertools", "functools", "collections", "copy", "typing", "dataclasses", "warnings"),
}
# Edited code must not get the chance to write the wrong file, or to draw a thousand figures.
_OUTWARD = re.compile(
    r"\b(open|exec|eval|__import__|get_ipython|globals|display|show|plot|Scene|tofile|memmap"
    r"|save\w*|write\w*|dump\w*|to_(csv|urdf|file)|check|summary|hand_in)\s*\("
)


class Definition(NamedTuple):
    """A statement that sets an answer, with all that it needs if that can be experimented on."""

    statement: Statement
    source: Source | None
    is_checked: bool  # whether its cell goes on to check it, as an attempt's does


def inquire(
    experiments: Experiments, program: Sequence[Statement], trials: list[Trial], so_far: Diagnosis
) -> Diagnosis:
    """Return a better account of a wrong answer than its results gave, or else that one."""
    exercise, probe = experiments.exercise, probe_of(trials)
    is_known = so_far.grounds is Grounds.KNOWN
    is_named = is_known or so_far.grounds is Grounds.PATTERN
    if isinstance(exercise, Choice) or is_known and not isinstance(exercise, Function):
        return so_far
    definitions = list(itertools.islice(_definitions(program, exercise.name), MAX_DEFINITIONS))
    ran = next((x for x in definitions if _reproduces(experiments, x.source, probe)), None)
    if ran is None and definitions and isinstance(exercise, Function):
        source = definitions[0].source
        if source and (repair := Search(experiments, source, trials).state()):
            return _repaired(source, repair, Diagnosis(so_far.slip, Grounds.NONE), probe)
    if ran and (slip := _name_reused(experiments, definitions[definitions.index(ran) :], trials)):
        return Diagnosis(slip, Grounds.PATTERN)
    # A judge of a value, as of a DH table, is slow and has already said where the slip is.
    source = None if ran is None or isinstance(exercise, Numeric) and exercise.judge else ran.source
    search = Search(experiments, source, trials) if source else None
    if source and search and (repair := search.single(Rarity.COMMON if is_known else Rarity.RARE)):
        return _repaired(source, repair, so_far, probe)
    if is_named or probe.failure and not probe.case.edge and in_plain_words(probe.failure):
        return so_far
    facts, missed = properties(experiments, trials), failed(ordinary(trials))
    facts += _unused_arguments(source, exercise.name) if source else []
    if missed and (pair := two_slips(exercise, missed, lambda: experiments.remaining > 0)):
        message = "Your answer is what two slips give together.\n1. {}\n2. {}"
        slip = Slip(" and ".join(x.name for x in pair), message.format(*(x.message for x in pair)))
        return Diagnosis(slip, Grounds.PATTERN)
    if source and search and (repair := search.double()):
        return _repaired(source, repair, so_far, probe)
    message = " ".join([so_far.slip.message, *facts]).strip()
    return so_far._replace(slip=Slip(so_far.slip.name, message))


def _definitions(program: Sequence[Statement], name: str) -> Iterator[Definition]:
    """Yield each of the times that an answer was set, the latest first."""
    end = len(program)
    for index in reversed(range(end)):
        statement = program[index]
        if name in statement.binds and statement.node and not statement.is_stub:
            later = [x.text for x in program[index:] if x.cell == statement.cell]
            is_checked = any(re.search(rf"\.check\(\W*{name}\b", text) for text in later)
            yield Definition(statement, _source_of(program[:end], name), is_checked)
            end = index


def _source_of(program: Sequence[Statement], name: str) -> Source | None:
    """Return the statements that an answer needs, unless they are too long or reach outside."""
    indices = sorted({index for _, index in needed_for(program, name) if index is not None})
    texts, modules = [], set()
    for statement in (program[index] for index in indices):
        for node in ast.walk(statement.node) if statement.node else ():
            if isinstance(node, ast.ImportFrom):
                modules.add(node.module or "")
            elif isinstance(node, ast.Import):
                modules |= {alias.name for alias in node.names}
        if not isinstance(statement.node, ast.Import | ast.ImportFrom) and not find_set_up(
            [statement]
        ):
            texts.append(statement.text)
    is_pure = {module.partition(".")[0] for module in modules} <= _PURE_MODULES
    if not is_pure or sum(map(len, texts)) > MAX_SOURCE or any(map(_OUTWARD.search, texts)):
        return None
    return Source(texts)


def _reproduces(experiments: Experiments, source: Source | None, probe: Trial) -> bool:
    """Tell whether this is the code that was marked, and not an older or a newer one."""
    again = experiments.calibrate(source.edited(), probe.case) if source else None
    if again is None or again.passed or again.failure or probe.failure:
        errors = [(x.failure or {}).get("error") for x in (again, probe) if x]
        return len(errors) == 2 and errors[0] == errors[1] is not None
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
            return Slip("name used again", wording.name_reused(name, later.statement.text, True))
    return None


def _unused_arguments(source: Source, name: str) -> list[str]:
    for node in source.tree.body:
        if isinstance(node, ast.FunctionDef) and node.name == name:
            used = {x.id for x in ast.walk(node) if isinstance(x, ast.Name)}
            if unused := [wording.code(x.arg) for x in node.args.args if x.arg not in used]:
                return [f"Your function makes no use of {wording.listed(unused)}."]
    return []


def _repaired(source: Source, repair: Repair, so_far: Diagnosis, probe: Trial) -> Diagnosis:
    """Tell of the edits, after whatever the results alone have shown for certain."""
    edits = sorted(repair.edits, key=lambda edit: source.span(edit.node))
    slips = [Slip(edit.idea.name, source.describe(edit)) for edit in edits]
    slips += [repair.mistake] if repair.mistake else []
    message = "\nThere is a second slip. ".join(slip.message for slip in slips)
    name = " and ".join(dict.fromkeys(slip.name for slip in slips))
    if so_far.grounds in (Grounds.KNOWN, Grounds.PATTERN):
        name, message = so_far.slip.name, f"{so_far.slip.message}\n{message}"
    elif probe.case.edge:
        message = f"It is right for ordinary inputs, but not {probe.case.edge}.\n{message}"
    if repair.edge:
        message += f" With that mended, it would still fail {repair.edge}."
    return Diagnosis(Slip(name, message + "\n"), Grounds.PATTERN)
