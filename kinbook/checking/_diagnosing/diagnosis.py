"""Finding a wrong answer's mistake, and so its mark, from its results alone."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from kinbook.checking._comparing.comparisons import WRONG_SHAPE
from kinbook.checking._diagnosing.entries import compare_entries, located, more_or_less, regular
from kinbook.checking._diagnosing.misreadings import misassembled, misread_input
from kinbook.checking._diagnosing.nearness import nearly_right
from kinbook.checking._diagnosing.trials import Trial, failed, holds, numbers_in, ordinary
from kinbook.checking._exchange.serialization import tidy
from kinbook.checking._exercises import Case, Choice, Exercise, Function, Mistake, Numeric
from kinbook.checking._faults import Misdeclared, is_typo, note
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.verdicts import Slip


class Grounds(Enum):
    """How much the results show."""

    KNOWN = auto()  # they are those of a mistake that the author declared
    PATTERN = auto()  # they differ from the right ones in one regular way
    PLACE = auto()  # they show where it goes wrong, and not why
    NONE = auto()


class Diagnosis(NamedTuple):
    """The best account of a wrong answer."""

    slip: Slip
    grounds: Grounds

    @property
    def has_cause(self) -> bool:
        """Whether it says what the mistake is."""
        return self.grounds in (Grounds.KNOWN, Grounds.PATTERN)


def diagnose(exercise: Exercise, trials: list[Trial], strays: set[str]) -> Diagnosis:
    """Return the best account of why some of `trials` failed."""
    if isinstance(exercise, Choice) and isinstance(trials[0].finding, Slip):
        return Diagnosis(trials[0].finding, Grounds.KNOWN)
    # A second slip at an edge must not hide the one that spoils ordinary inputs.
    only_at_edges = not failed(ordinary(trials))
    evidence = trials if only_at_edges else ordinary(trials)
    for sample in [trials] if only_at_edges else [trials, evidence]:
        for mistake in exercise.mistakes:
            if _behaves_like(exercise, mistake, sample):
                return Diagnosis(mistake.slip, Grounds.KNOWN)
    if only_at_edges and (slip := _failing_like_a_known_mistake(exercise, trials)):
        return Diagnosis(slip, Grounds.PLACE)
    slip = (
        nearly_right(exercise, trials)
        or _stray_symbols(exercise, trials, strays)
        or _no_result(exercise, trials)
        or _mended_result(exercise, evidence)
        or (None if only_at_edges else misread_input(exercise, evidence))
    )
    if slip:
        return Diagnosis(slip, Grounds.PATTERN)
    if only_at_edges:
        return Diagnosis(_at_edge(failed(trials)[0]), Grounds.PLACE)
    return _on_ordinary_inputs(exercise, trials)


def _behaves_like(exercise: Exercise, mistake: Mistake, trials: list[Trial]) -> bool:
    for trial in sorted(trials, key=lambda trial: trial.passed):
        try:
            wrong = exercise.mistaken(mistake, trial.case)
        except Exception as error:
            if not may_raise(exercise, error):
                note(error)
                return False
            if trial.failure is None:
                return False
            continue
        if trial.failure is not None:
            return False
        if trial.passed:
            if exercise.assess(wrong, trial.case) is not True:
                return False
        elif not holds(exercise.compare.alike, trial.got, wrong, exercise.tolerance):
            return False
    return True


def may_raise(exercise: Exercise, error: Exception) -> bool:
    """Tell whether a known mistake can have meant to raise this, or else has a typo."""
    if isinstance(exercise, Function):  # a wrong function may fail just as a student's does
        return not is_typo(error)
    return isinstance(error, ValueError | ArithmeticError) and not is_typo(error)


def _failing_like_a_known_mistake(exercise: Exercise, trials: list[Trial]) -> Slip | None:
    """Match a mistake by the edges at which it fails. That is no proof of the cause."""
    edges = {trial.case.edge for trial in failed(trials)}

    def passes(mistake: Mistake, case: Case) -> bool:
        return exercise.assess(exercise.mistaken(mistake, case), case) is True

    for mistake in (x for x in exercise.mistakes if x.edge in edges):
        its_edges = {t.case.edge for t in trials if not holds(passes, mistake, t.case)}
        if edges <= {mistake.edge, *its_edges}:
            message = f"It fails {mistake.edge}. The usual cause, which may not be yours:\n"
            return replace(mistake.slip, message=message + mistake.slip.message)
    return None


def _stray_symbols(exercise: Exercise, trials: list[Trial], strays: set[str]) -> Slip | None:
    if not strays:
        return None
    message = f"Your answer holds {', '.join(map(wording.code, sorted(strays)[:5]))}. "
    if isinstance(exercise, Function):
        advice = "That is a SymPy symbol from outside your function, where an argument should be."
        return Slip("symbol for an argument", message + advice)
    if isinstance(exercise, Numeric):
        return Slip("symbol left in", message + "It should be numbers: substitute the values.")
    names = ", ".join(map(wording.code, trials[0].case.inputs))
    return Slip("stray symbol", message + f"Write it in terms of {names} only.")


def _no_result(exercise: Exercise, trials: list[Trial]) -> Slip | None:
    if not isinstance(exercise, Function):
        return None
    if any(trial.got is not None for trial in trials) or trials[0].failure:
        return None
    if any(trial.printed for trial in trials):
        return Slip("print for return", "Your function prints its result. `return` it instead.")
    return Slip("no return", "Your function always gives back `None`. Does it `return` a result?")


def _mended_result(exercise: Exercise, trials: Sequence[Trial]) -> Slip | None:
    """Find one change to the result that makes it right every time."""
    if any(trial.failure for trial in trials):
        return None
    trials = sorted(trials, key=lambda trial: trial.passed)
    fitted = [exercise.compare.fit(trial.got, trial.case.expected) for trial in trials]

    def mends(repair: Callable[[Any], Any]) -> bool:
        pairs = zip(fitted, trials, strict=True)
        return all(exercise.assess(tidy(repair(got)), t.case) is True for got, t in pairs)

    repairs = exercise.compare.repairs(fitted[0])
    slip = next((slip for slip, repair in repairs if holds(mends, repair)), None)
    for index, name in enumerate(exercise.entry_names):
        slip = slip and replace(slip, message=slip.message.replace(wording.entry([index]), name))
    return slip


def _at_edge(trial: Trial) -> Slip:
    message = f"It is right for ordinary inputs, but not {trial.case.edge}."
    if isinstance(trial.finding, Slip):
        message += " " + trial.finding.message
    return Slip(f"fails {trial.case.edge}", message, 0.5)


def _on_ordinary_inputs(exercise: Exercise, trials: list[Trial]) -> Diagnosis:
    """Take the words of the account that says most, and the credit of the one that gives most."""
    evidence = ordinary(trials)
    missed, passes = failed(evidence), sum(trial.passed for trial in trials)
    found = _least([trial.finding for trial in missed])
    pattern = place = None
    if not (exercise.judge and found):  # an author's own verdict stands
        entries = compare_entries(exercise, evidence)
        pattern = (
            (more_or_less(exercise, evidence) if found and found.name == WRONG_SHAPE else None)
            or misassembled(exercise, evidence)
            or misread_input(exercise, evidence, rare=True)
            or (regular(exercise, evidence, entries) if entries else None)
        )
        place = located(exercise, entries) if entries and not exercise.judge else None
    step = _explained(exercise, missed)
    accounts = [
        x for x in (pattern, step, place if place and place.name else None, found, place) if x
    ]
    credit = max([0.5 * (3 * passes >= 2 * len(trials)), *(x.credit for x in accounts)])
    if accounts:
        grounds = Grounds.PATTERN if pattern else Grounds.PLACE
        return Diagnosis(replace(accounts[0], credit=credit), grounds)
    message = f"It is right in {passes} of {len(trials)} trials." if passes else ""
    return Diagnosis(Slip("", message, credit), Grounds.NONE)


def _least(findings: Sequence[Slip | bool | None]) -> Slip | None:
    """Return the first finding, if it is a slip, with no more credit than any other has."""
    if not isinstance(findings[0], Slip):
        return None
    return replace(findings[0], credit=min(getattr(x, "credit", 0) for x in findings))


def _explained(exercise: Exercise, missed: list[Trial]) -> Slip | None:
    """Ask the author's `explain` which step went wrong."""

    def ask(trial: Trial) -> Slip | None:
        got = exercise.compare.fit(trial.got, trial.case.expected)
        is_numbers = isinstance(got, np.ndarray) or numbers_in(got)
        if trial.is_malformed or not is_numbers or not np.isfinite(numbers_in(got)).all():
            return None
        return explanation(exercise, got, trial.case)

    first = ask(missed[0]) if exercise.explain else None
    return _least([first, *map(ask, missed[1:])]) if first and first.credit else first


def explanation(exercise: Exercise, got: Any, case: Case) -> Slip | None:
    """Return what the author's `explain` says of a result, if it says anything."""
    try:
        match exercise.call(exercise.explain, case.inputs, got) if exercise.explain else None:
            case Slip() as slip:
                return slip
            case [str(name), str(message)]:
                return Slip(name, message)
            case other if other:
                problem = "explain must return a Slip, (name, message) or None"
                raise Misdeclared(problem, exercise.explain)
    except Exception as error:  # it need not foresee every shape
        if is_typo(error, got, case.expected):
            note(error)
    return None
