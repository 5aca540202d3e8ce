"""The judge. It reaches an answer only through `ask`, so it marks alike wherever that lives."""

import ast
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from kinbook.checking._diagnosing.diagnosis import Diagnosis, diagnose
from kinbook.checking._diagnosing.telling import example, told
from kinbook.checking._diagnosing.trials import Trial, calls_for, failed, ordinary, read_trials
from kinbook.checking._exchange.answers import Reply
from kinbook.checking._exchange.notebook_source import Statement
from kinbook.checking._exercises import Case, Choice, Exercise, Function, Numeric, Symbolic
from kinbook.checking._faults import Misdeclared, is_typo, noting
from kinbook.checking._inquiring.experiments import Experiments, Rerun
from kinbook.checking._inquiring.inquiry import inquire
from kinbook.checking._judging.pictures import picture
from kinbook.checking._judging.shortcuts import find_shortcut
from kinbook.checking._reporting import wording
from kinbook.checking._reporting.python_errors import in_plain_words
from kinbook.checking._reporting.verdicts import NOT_ANSWERED, UNJUDGED, Status, Verdict, points

INQUIRY_SECONDS = 2.2  # on the clock, so that a wrong answer has its verdict within three
CHANCE_TRIALS = 30  # made-up students, on whose numbers an answer is tried too
UNLUCKY_SHARE = 1 / 3  # of fresh inputs: a slip that spoils more would have shown on the others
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

    `program` is the answer's source. With `is_solution` the answer is the author's own, so the
    judge may not call it strange. The mark is earned on the inputs of seed 0, as in the notebook.
    Those of another `seed` only show whether the results were memorised.
    """
    with quietly():
        verdict, trials = _marked(exercise, ask, student_id, 0, program, is_solution)
        if not (seed and verdict.score and isinstance(exercise, Function | Symbolic)):
            return verdict
        fresh, retrials = _marked(exercise, ask, student_id, seed, program, is_solution)
    if fresh.fault:
        return verdict.with_fault(fresh.fault, "The checks are at fault on other inputs.")
    if fresh.score < verdict.score and _is_memorised(trials, retrials, fresh.score):
        return fresh
    if verdict.status == "correct" and (missed := failed(retrials)):
        remark = " It does fail on this further input, which is rare and costs you nothing:"
        message = verdict.message + remark + example(exercise, missed[0])
        return replace(verdict, message=message.strip())
    return verdict


def inquired(verdict: Verdict, rerun: Rerun, seconds: float = INQUIRY_SECONDS) -> Verdict:
    """Return a verdict with the same mark, in whatever better words experiments can find."""
    if verdict.inquiry is None or seconds <= 0:
        return verdict
    try:
        with quietly(), noting():
            return verdict.inquiry(rerun, seconds)
    except Exception:  # however strange its code, an answer keeps the verdict that it has
        return verdict


def _is_memorised(trials: list[Trial], retrials: list[Trial], fresh_score: float) -> bool:
    """Tell whether an answer does worse on fresh inputs than bad luck could make it."""
    if not fresh_score and not any(trial.passed for trial in ordinary(retrials)):
        return True
    passed_before = {x.case.edge for x in trials} - {x.case.edge for x in failed(trials)}
    for edge in passed_before:
        again = [trial for trial in retrials if trial.case.edge == edge]
        misses = len(failed(again))
        if misses == len(again) or not edge and misses > UNLUCKY_SHARE * len(again):
            return True
    return False


def _marked(
    exercise: Exercise,
    ask: Ask,
    student_id: str,
    seed: int,
    program: Sequence[Statement],
    is_solution: bool,
) -> tuple[Verdict, list[Trial]]:
    """Return the verdict on the inputs of one seed, and the trials if it came to any."""
    try:
        cases = exercise.cases(seed, student_id)
        calls = calls_for(exercise, cases)
    except Exception as error:
        if ask(exercise.name, calls_for(exercise, [])).get("blank"):
            blank = _verdict(exercise, "unanswered", "")
            return blank.with_fault(exercise.fault(error), "The checks are at fault here."), []
        return _unjudged(exercise, error), []
    reply = ask(exercise.name, calls)
    try:
        with noting() as typos:
            verdict, trials = _judged(exercise, cases, reply, program, is_solution)
    except Exception as error:
        return _unjudged(exercise, error), []
    if student_id and verdict.status in ("wrong", "partial"):
        verdict = _allowing_for_a_late_id(exercise, verdict, reply, student_id)
    return verdict.with_fault(exercise.fault(typos[0])) if typos else verdict, trials


def _allowing_for_a_late_id(
    exercise: Exercise, verdict: Verdict, reply: Reply, student_id: str
) -> Verdict:
    """Say so if a wrong answer is right for a blank id's numbers. Its mark does not change."""

    def fits(other_id: str) -> bool:
        try:
            with noting():
                cases = exercise.cases(0, other_id)
                return read_trials(exercise, cases, reply["results"])[0].passed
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
        message = f"{doubt}\nIf you did use yours: {verdict.message}"
        return replace(verdict, message=message, inquiry=None)
    message = f"This is **right for the numbers of a blank id**, so your method is sound. {remedy}"
    mistake = "numbers of a blank id"
    return replace(verdict, message=message, mistake=mistake, picture=None, inquiry=None)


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
) -> tuple[Verdict, list[Trial]]:
    if reply.get("blank"):
        return _verdict(exercise, "unanswered", ""), []
    if isinstance(reply.get("failure"), dict):
        return _failed(exercise, reply, cases, program), []
    if shortcut := find_shortcut(program, exercise.name, exercise.forbid):
        message = (
            f"This calls `{shortcut}`, which is the right tool in real work. Here the point is "
            "to build it yourself, so it earns nothing. Do use it to test your own version."
        )
        return _verdict(exercise, "wrong", message, mistake=_LIBRARY_CALL), []
    strays: set[str] = set()
    try:
        trials = read_trials(exercise, cases, reply["results"], strays)
        passed = all(trial.passed for trial in trials)
        spoils = passed and _spoils(exercise, cases, reply)
    except Exception:  # whatever a student's process sends, the judge carries on
        return _verdict(exercise, "error", "Your answer came back in a form I cannot read."), []
    if not passed:
        if error := _fault_of_the_checks(exercise, trials, is_solution):
            return _unjudged(exercise, error, trials), trials
        return _diagnosed(exercise, trials, strays, program), trials
    if spoils:
        message = (
            "Your function is right once, but it changes an argument that belongs to its "
            "caller, so the same call again goes wrong. `+=` and `x[i] = ...` change an array "
            "in place: work on a copy, such as `np.array(x)`."
        )
        return _verdict(exercise, "partial", message, 0.5, "argument changed"), trials
    is_careless = any("again" in result for result in reply["results"])
    remark = " It does change one of its caller's arguments, though that does no harm here."
    return _verdict(exercise, "correct", exercise.praise + remark * is_careless, credit=1), trials


def _fault_of_the_checks(
    exercise: Exercise, trials: list[Trial], is_solution: bool
) -> Exception | None:
    """Return the error for which some of the trials failed through no fault of the answer."""
    stumbled = [trial for trial in trials if trial.stumble]
    accepted = next((trial.got for trial in trials if trial.passed), None)
    for trial in stumbled:
        usual = accepted if exercise.right is None else trial.case.expected
        if trial.stumble and (is_solution or is_typo(trial.stumble, trial.got, usual)):
            return trial.stumble
    try:
        for trial in stumbled or failed(trials)[:1]:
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
            credit = diagnose(exercise, list(trials), set()).slip.credit
    verdict = _verdict(exercise, "partial" if credit else "error", "", credit)
    return verdict.with_fault(exercise.fault(error), UNJUDGED)


def _spoils(exercise: Exercise, cases: list[Case], reply: Reply) -> bool:
    """Tell whether a function changed its arguments so that a second call gave a wrong result."""
    return any(
        not read_trials(exercise, [case], [result["again"]])[0].passed
        for case, result in zip(cases, reply["results"], strict=False)
        if "again" in result
    )


def _failed(
    exercise: Exercise, reply: Reply, cases: list[Case], program: Sequence[Statement]
) -> Verdict:
    failure = reply["failure"]
    if failure.get("kind") == "not a function" and isinstance(exercise, Function):
        signature = f"{exercise.name}({', '.join(exercise.arguments)})"
        settings = [x for x in program if exercise.name in x.binds]
        is_reused = any(isinstance(x.node, ast.FunctionDef) for x in settings[:-1])
        reuse = wording.name_reused(exercise.name, settings[-1].text) if is_reused else ""
        message = f"This should be a function, `def {signature}:`. {reuse}"
        return _verdict(exercise, "wrong", message, mistake="not a function")
    message = f"Your code {wording.failure(failure)}"
    call = reply.get("call")
    if isinstance(exercise, Function) and isinstance(call, int) and 0 <= call < len(cases):
        message += "\nIt was called with:" + wording.block(wording.assignments(cases[call].inputs))
    status: Status = "timeout" if failure.get("kind") == "time" else "error"
    return _verdict(exercise, status, message, mistake=_error_name(failure))


def _diagnosed(
    exercise: Exercise, trials: list[Trial], strays: set[str], program: Sequence[Statement]
) -> Verdict:
    diagnosis, first = diagnose(exercise, trials, strays), failed(trials)[0]
    credit = diagnosis.slip.credit
    status: Status = "partial" if credit else "error" if first.failure else "wrong"
    draw = partial(picture, exercise, first.got, first.case, diagnosis.slip.message)

    def worded(account: Diagnosis) -> Verdict:
        message, drawing = told(exercise, account, first), None if first.got is None else draw
        name = account.slip.name or _error_name(first.failure)
        return _verdict(exercise, status, message, credit, name, drawing)

    def inquiry(rerun: Rerun, seconds: float) -> Verdict:
        return worded(inquire(Experiments(exercise, rerun, seconds), program, trials, diagnosis))

    return replace(worded(diagnosis), inquiry=inquiry)


def _error_name(failure: Reply | None) -> str:
    return (in_plain_words(failure or {}) or ("", ""))[0]


def _verdict(
    exercise: Exercise,
    status: Status,
    message: str,
    credit: float = 0,
    mistake: str = "",
    drawing: Callable[[], Any] | None = None,
) -> Verdict:
    score = points(credit * exercise.points)
    message = re.sub(r"(```\n)\n|(\n) (?=\w)", r"\1\2", message).strip()
    if status == "unanswered":
        message = NOT_ANSWERED
    return Verdict(exercise.name, status, score, exercise.points, message, mistake, drawing)
