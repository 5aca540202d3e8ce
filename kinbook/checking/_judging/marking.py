"""The judge. It reaches an answer only through `ask`, so it marks alike wherever that lives."""

import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from kinbook.checking._comparing.comparisons import Angles
from kinbook.checking._exchange import serialization
from kinbook.checking._exchange.answers import Reply
from kinbook.checking._exchange.notebook_source import Statement
from kinbook.checking._exercises import Case, Choice, Exercise, Function, Numeric, Symbolic
from kinbook.checking._faults import Misdeclared, is_typo, noting
from kinbook.checking._judging.diagnosis import Trial, diagnose
from kinbook.checking._judging.pictures import picture
from kinbook.checking._judging.shortcuts import find_shortcut
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.verdicts import NOT_ANSWERED, UNJUDGED, Status, Verdict, points

_RADIANS = re.compile(r"(theta|alpha|beta|gamma|phi|psi|angle|roll|pitch|yaw)s?\d*")

CHANCE_TRIALS = 30  # made-up students, on whose numbers an answer is tried too
_LIBRARY_CALL = "library call"

# Takes an answer's name, and the encoded arguments of each call if it is a function.
Ask = Callable[[str, list[Any] | None], Reply]


def mark(
    exercise: Exercise,
    ask: Ask,
    student_id: str = "",
    seed: int = 0,
    program: Sequence[Statement] = (),
    is_solution: bool = False,
) -> Verdict:
    """Return the verdict on one answer. A fault in the checks is told in it, and never raised.

    `program` is the source in which to look for shortcuts. With `is_solution` the answer is the
    author's own, so the judge may not call it strange.
    """
    with quietly():
        try:
            cases = exercise.cases(seed, student_id)
            is_function = isinstance(exercise, Function)
            calls = [serialization.encode(list(x.inputs.values())) for x in cases if is_function]
        except Exception as error:
            if ask(exercise.name, [] if isinstance(exercise, Function) else None).get("blank"):
                blank = _verdict(exercise, "unanswered", "")
                return blank.with_fault(exercise.fault(error), "The checks are at fault here.")
            return _unjudged(exercise, error)
        reply = ask(exercise.name, calls if is_function else None)
        try:
            with noting() as typos:
                verdict = _judged(exercise, cases, reply, program, is_solution)
        except Exception as error:
            return _unjudged(exercise, error)
        if student_id and verdict.status in ("wrong", "partial"):
            verdict = _allowing_for_a_late_id(exercise, verdict, reply, student_id)
        return verdict.with_fault(exercise.fault(typos[0])) if typos else verdict


def _allowing_for_a_late_id(
    exercise: Exercise, verdict: Verdict, reply: Reply, student_id: str
) -> Verdict:
    """Say so if a wrong answer is right for a blank id's numbers. Its mark does not change."""

    def fits(other_id: str) -> bool:
        try:
            with noting():
                cases = exercise.cases(0, other_id)
                return _trials(exercise, cases, reply["results"], set())[0].passed
        except Exception:
            return False

    is_personal = isinstance(exercise, Numeric) and exercise.given
    if not is_personal or verdict.fault or verdict.mistake == _LIBRARY_CALL or not fits(""):
        return verdict
    remedy = (
        f"Your id, {wording.code(student_id)}, has numbers of its own: run all cells to see "
        "them, and use those."
    )
    # A real mistake may fit a blank id by chance: a known one, or any if the answers are few.
    is_known = any(verdict.mistake == mistake.slip.name for mistake in exercise.mistakes)
    if is_known or sum(fits(f"student{number}") for number in range(CHANCE_TRIALS)) > 1:
        doubt = f"**Did you answer before typing your id?** This is right for a blank one. {remedy}"
        return replace(verdict, message=f"{doubt}\nIf you did use yours: {verdict.message}")
    message = f"This is **right for the numbers of a blank id**, so your method is sound. {remedy}"
    return replace(verdict, message=message, mistake="numbers of a blank id", picture=None)


@contextmanager
def quietly() -> Iterator[None]:
    """Mute warnings: known mistakes and guesses take degrees for radians on purpose."""
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        yield


def _judged(
    exercise: Exercise,
    cases: list[Case],
    reply: Reply,
    program: Sequence[Statement],
    is_solution: bool,
) -> Verdict:
    if reply.get("blank"):
        return _verdict(exercise, "unanswered", "")
    if isinstance(reply.get("failure"), dict):
        return _failed(exercise, reply, cases)
    if shortcut := find_shortcut(program, exercise.name, exercise.forbid):
        message = (
            f"This calls `{shortcut}`, which is the right tool in real work. Here the point is "
            "to build it yourself, so it earns nothing. Do use it to test your own version."
        )
        return _verdict(exercise, "wrong", message, mistake=_LIBRARY_CALL)
    strays: set[str] = set()
    try:
        trials = _trials(exercise, cases, reply["results"], strays)
        passed = all(trial.passed for trial in trials)
        spoils = passed and _spoils(exercise, cases, reply)
    except Exception:  # whatever a student's process sends, the judge carries on
        return _verdict(exercise, "error", "Your answer came back in a form I cannot read.")
    if not passed:
        if error := _fault_of_the_checks(exercise, trials, is_solution):
            return _unjudged(exercise, error, trials)
        return _diagnosed(exercise, trials, strays)
    if spoils:
        message = (
            "Your function is right once, but it changes an argument that belongs to its "
            "caller, so the same call again goes wrong. `+=` and `x[i] = ...` change an array "
            "in place: work on a copy, such as `np.array(x)`."
        )
        return _verdict(exercise, "partial", message, 0.5, "argument changed")
    return _verdict(exercise, "correct", exercise.praise, credit=1)


def _fault_of_the_checks(
    exercise: Exercise, trials: list[Trial], is_solution: bool
) -> Exception | None:
    """Return the error for which some of the trials failed through no fault of the answer."""
    failed = [trial for trial in trials if not trial.passed]
    stumbled = [trial for trial in failed if trial.stumble]
    accepted = next((trial.got for trial in trials if trial.passed), None)
    for trial in stumbled:
        usual = accepted if exercise.right is None else trial.case.expected
        if trial.stumble and (is_solution or is_typo(trial.stumble, trial.got, usual)):
            return trial.stumble
    try:
        for trial in stumbled or failed[:1]:
            try_right_answer(exercise, trial.case)
    except Exception as error:
        return error
    return None


def try_right_answer(exercise: Exercise, case: Case) -> None:
    """Raise unless the author's own right answer passes, if there is one."""
    if exercise.right is None or isinstance(exercise, Choice):
        return
    answer = exercise.compare.right_answer(case.expected)
    answer = answer.copy() if isinstance(answer, np.ndarray) else answer  # a judge may change it
    if exercise.examine(answer, case) is not True:
        problem = "what `right` returns does not pass as right"
        raise Misdeclared(problem, exercise.judge or exercise.right)


def _unjudged(exercise: Exercise, error: Exception, trials: Sequence[Trial] = ()) -> Verdict:
    """Blame the checks. What the answer has earned in spite of them, it keeps."""
    credit = 0.0
    if trials:
        with suppress(Exception):
            credit = diagnose(exercise, list(trials), set()).credit
    verdict = _verdict(exercise, "partial" if credit else "error", "", credit)
    return verdict.with_fault(exercise.fault(error), UNJUDGED)


def _trials(
    exercise: Exercise, cases: list[Case], results: list[Reply], strays: set[str]
) -> list[Trial]:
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


def _spoils(exercise: Exercise, cases: list[Case], reply: Reply) -> bool:
    """Tell whether a function changed its arguments so that a second call gave a wrong result."""
    return any(
        not _trials(exercise, [case], [result["again"]], set())[0].passed
        for case, result in zip(cases, reply["results"], strict=False)
        if "again" in result
    )


def _failed(exercise: Exercise, reply: Reply, cases: list[Case]) -> Verdict:
    failure = reply["failure"]
    if failure.get("kind") == "not a function" and isinstance(exercise, Function):
        signature = f"{exercise.name}({', '.join(exercise.arguments)})"
        message = f"This should be a function, `def {signature}:`. Has the name been used again?"
        return _verdict(exercise, "wrong", message, mistake="not a function")
    message = f"Your code {wording.failure(failure)}"
    call = reply.get("call")
    if isinstance(exercise, Function) and isinstance(call, int) and 0 <= call < len(cases):
        message += "\nIt was called with:" + wording.block(wording.assignments(cases[call].inputs))
    return _verdict(exercise, "timeout" if failure.get("kind") == "time" else "error", message)


def _diagnosed(exercise: Exercise, trials: list[Trial], strays: set[str]) -> Verdict:
    slip = diagnose(exercise, trials, strays)
    example = next(trial for trial in trials if not trial.passed)
    message = slip.message
    if example.failure:
        message += f" Your code {wording.failure(example.failure)}\nIt was called with:"
        message += wording.block(wording.assignments(example.case.inputs))
    elif isinstance(exercise, Function) and example.got is not None:
        message += " It fails here:" + _example(exercise, example)
    elif isinstance(exercise, Symbolic) and not slip.name and example.case.inputs:
        message += " It has the wrong value here:" + _example(exercise, example)
    status: Status = "partial" if slip.credit else "error" if example.failure else "wrong"
    draw = partial(picture, exercise, example.got, example.case, slip.message)
    drawing = None if example.got is None else draw
    return _verdict(exercise, status, message, slip.credit, slip.name, drawing)


def _example(exercise: Exercise, trial: Trial) -> str:
    angles = [name for name in trial.case.inputs if _RADIANS.fullmatch(name)]
    compare = exercise.compare
    if isinstance(compare, Angles) and compare.where.all() and not compare.degrees:
        angles.append("your result")
    values = {**trial.case.inputs, "your result": trial.got}
    return wording.block(wording.assignments(values, angles))


def _verdict(
    exercise: Exercise,
    status: Status,
    message: str,
    credit: float = 0,
    mistake: str = "",
    drawing: Callable[[], Any] | None = None,
) -> Verdict:
    score = points(credit * exercise.points)
    message = message.strip(" ").replace("```\n\n", "```\n").rstrip("\n")
    if status == "unanswered":
        message = NOT_ANSWERED
    return Verdict(exercise.name, status, score, exercise.points, message, mistake, drawing)
