"""The `sheet` in a student's notebook."""

import json
import re
import sys
import time
import warnings
from collections import Counter
from collections.abc import Callable, Sequence
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from kinbook.checking._checks import Checks
from kinbook.checking._exchange import answers
from kinbook.checking._exchange.limits import Limits
from kinbook.checking._exchange.notebook_source import Statement
from kinbook.checking._exercises import Exercise, Numeric
from kinbook.checking._faults import Fault
from kinbook.checking._givens import (
    AT_FAULT,
    Given,
    encoded_givens,
    of_numbers,
    personal_names,
    read_givens,
)
from kinbook.checking._inquiring.experiments import Rerun
from kinbook.checking._judging.marking import INQUIRY_SECONDS, inquired, mark
from kinbook.checking._loading import checks_folders_near, find_checks, load_checks
from kinbook.checking._picking import normal_id
from kinbook.checking._reporting import feedback
from kinbook.checking._reporting.verdicts import Marks, Verdict, fault_notice
from kinbook.checking._student import session
from kinbook.checking._student.handing_in import hand_in
from kinbook.checking._student.record import note_checked
from kinbook.checking._student.set_up import Identity, settle
from kinbook.errors import KinbookError, KinbookWarning

_NO_ID = "Put your student id in the first code cell: your numbers depend on it."

Method = TypeVar("Method", bound=Callable[..., None])


class Misuse(KinbookError):
    """A slip in calling the sheet. A notebook shows its message alone."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


def _forgiving(method: Method) -> Method:
    """In a notebook, answer a slip with a note, so that the cells below it still run."""

    @wraps(method)
    def call(*args: Any, **kwargs: Any) -> None:
        try:
            method(*args, **kwargs)
        except Misuse as slip:
            if not session.shell():
                raise
            session.show(feedback.of_message(str(slip), "warning"))

    return cast(Method, call)


class Worksheet:
    """Checks the answers in a namespace. Make one with `worksheet`."""

    def __init__(self, sheet: Checks, student_id: object, namespace: dict[str, Any]) -> None:
        self._checks, self._namespace = sheet, namespace
        self._hints_shown: Counter[str] = Counter()
        self._identity = Identity(str(student_id).strip() if normal_id(student_id) else "")
        if session.running_cell():
            settle(self._identity, sheet, namespace)

    def __repr__(self) -> str:
        return f"<worksheet {self._checks.stem}: {', '.join(self._checks.exercises)}>"

    @property
    def student_id(self) -> str:
        """The id whose numbers this sheet uses. Only the set-up cell can change it."""
        return self._identity.student_id

    @student_id.setter
    def student_id(self, _: object) -> None:
        message = (
            "Setting `sheet.student_id` changes nothing, since the marker reads your id from the "
            'first code cell. Type it there, in `student_id=""`, and run that cell again.'
        )
        if session.shell():
            session.show(feedback.of_message(message, "warning"))
        else:
            warnings.warn(message, KinbookWarning, stacklevel=2)

    @_forgiving
    def check(self, name: str = "") -> None:
        """Show the verdict on the variable or function called `name`."""
        exercise = self._exercise(name, "check")
        program = session.history(self._namespace)
        verdict = check_here(exercise, self._namespace, self.student_id, program)
        hints = () if verdict.status == "correct" or verdict.is_unjudged else exercise.hints
        session.show(feedback.of_verdict(verdict, hints, self._reminder(exercise)))
        self._record([verdict])
        try:
            if verdict.picture and session.shell() and (scene := verdict.picture()) is not None:
                session.show(scene)
        except Fault as fault:
            session.show(feedback.of_note("No picture.", fault_notice(AT_FAULT, str(fault))))

    @_forgiving
    def hint(self, name: str = "") -> None:
        """Show the hints so far, and one more."""
        exercise = self._exercise(name, "hint")
        self._hints_shown[exercise.name] += 1
        hints, count = exercise.hints, self._hints_shown[exercise.name]
        if not hints:
            session.show(feedback.of_note("No hints.", "The lesson has all that you need.", "hint"))
        for number, hint in enumerate(hints[:count], 1):
            more = " Run this again for the next." if number == count < len(hints) else ""
            session.show(feedback.of_note(f"Hint {number} of {len(hints)}.", hint + more, "hint"))

    def given(self, name: str = "") -> Given:
        """Return this student's numbers for an exercise."""
        exercise = self._exercise(name, "given")
        if not isinstance(exercise, Numeric) or not exercise.given:
            raise Misuse(f"{exercise.name} has no numbers of its own: all you need is in its text.")
        values, student_id = read_givens(encoded_givens(exercise, self.student_id)), self.student_id
        remark = "" if student_id else self._identity.reminder or _NO_ID

        def describe(given: Given) -> feedback.Display:
            call = [f'{sheet}.given("{exercise.name}")' for sheet in self._names_of(self)]
            return of_numbers(values, student_id, [*self._names_of(given), *call, ""][0], remark)

        return Given(values, describe)

    @_forgiving
    def show(self, name: str = "") -> None:
        """Show the drawing that goes with an exercise."""
        exercise = self._exercise(name, "show")
        if not isinstance(exercise, Numeric) or not exercise.scene:
            raise Misuse(f"{exercise.name} has no drawing: all you need is in its text.")
        try:
            scene = exercise.call(exercise.scene, exercise.givens(self.student_id))
        except Exception as error:
            scene = feedback.of_note("No drawing.", fault_notice(AT_FAULT, exercise.fault(error)))
        if reminder := self._reminder(exercise):
            session.show(feedback.of_message(reminder, "warning"))
        session.show(scene)

    def summary(self) -> None:
        """Show the score of every exercise, and the total."""
        ask, program = asker(self._namespace), session.history(self._namespace)
        exercises = self._checks.exercises.values()
        verdicts = [mark(x, ask, self.student_id, program=program) for x in exercises]
        needs_id = not self.student_id and personal_names(self._checks)
        footer = (self._identity.reminder or _NO_ID) if needs_id else ""
        marks = Marks(self._checks.stem, self.student_id, verdicts)
        session.show(feedback.of_marks(marks, self._checks.title, footer))
        self._record(verdicts)

    @_forgiving
    def hand_in(self) -> None:
        """Mark this notebook's saved file as the instructor will, and name the file to upload."""
        saved = session.saved_file(self._namespace, self._checks.stem, self._checks.exercises)
        if saved is None:
            raise Misuse(
                "I cannot find this worksheet's saved file. Save it, and run this again. If you "
                "have moved it, restart the kernel first, or run `kinbook check FILE` on it."
            )
        session.show(hand_in(*saved, self._checks, self.student_id, self._namespace))

    def _exercise(self, name: Any, method: str = "check") -> Exercise:
        exercises = self._checks.exercises
        named = getattr(name, "__name__", name)  # the function itself will do
        if isinstance(named, str) and named in exercises:
            return exercises[named]
        # So will any other answer without its quotes, if the cell shows which is meant.
        written = re.findall(rf"\.{method}\(\s*(\w+)\s*\)", session.running_cell())
        meant = {x for x in written if x in exercises and x in self._names_of(name)}
        if len(meant) == 1 and method != "given":  # which the marker runs too, by name alone
            return exercises[meant.pop()]
        calls = ", ".join(f'`sheet.{method}("{known}")`' for known in self._offered(method))
        raise Misuse(f"Give the name of an answer, in quotes. On this worksheet: {calls}.")

    def _offered(self, method: str) -> list[str]:
        needs = {"given": "given", "show": "scene"}.get(method, "name")
        exercises = self._checks.exercises
        return [name for name, x in exercises.items() if getattr(x, needs, None)] or [*exercises]

    def _names_of(self, thing: object) -> list[str]:
        """Return the student's variables that hold `thing`, without IPython's `_` and `_7`."""
        names = [name for name, value in list(self._namespace.items()) if value is thing]
        return [name for name in names if not re.fullmatch(r"_+|_\d+", name)]

    def _reminder(self, exercise: Exercise) -> str:
        return self._identity.reminder if exercise.name in personal_names(self._checks) else ""

    def _record(self, verdicts: list[Verdict]) -> None:
        """Keep the contents page current. An answer whose cell has not run keeps its old mark."""
        checks, namespace = self._checks, self._namespace
        if session.shell() and (
            saved := session.saved_file(namespace, checks.stem, checks.exercises)
        ):
            marks = Marks(
                checks.stem, self.student_id, [x for x in verdicts if x.name in namespace]
            )
            note_checked(*saved, checks, marks, session.history(namespace))


def check_here(
    exercise: Exercise, namespace: dict[str, Any], student_id: str, program: Sequence[Statement]
) -> Verdict:
    """Mark an answer in this process, and inquire into it for what is left of the time."""
    began = time.monotonic()
    verdict = mark(exercise, asker(namespace), student_id, program=program)
    left = max(INQUIRY_SECONDS - (time.monotonic() - began), INQUIRY_SECONDS / 2)
    return inquired(verdict, rerunner(namespace), left)


def asker(namespace: dict[str, Any]) -> Any:
    """Return the judge's way to the answers in this process: through JSON, as to any other."""
    limits = Limits()

    def ask(name: str, calls: list[Any] | None) -> answers.Reply:
        reply = answers.ask(
            namespace, name, calls, limits.answer_seconds, limits.printed_characters
        )
        return json.loads(json.dumps(reply))

    return ask


def rerunner(namespace: dict[str, Any]) -> Rerun:
    """Return the judge's way to try edited answers in this process."""

    def rerun(**request: Any) -> answers.Reply:
        reply = answers.ask_versions(namespace, **request, printed=Limits().printed_characters)
        return json.loads(json.dumps(reply))

    return rerun


def worksheet(stem: str, student_id: str | int = "") -> Worksheet:
    """Return the checker for the worksheet `stem`, which finds answers in the caller's notebook.

    Numeric problems take their numbers from `student_id`. In a student's copy of the course the
    first one typed is remembered, and is written into a set-up cell that has `student_id=""`.
    """
    namespace = sys._getframe(1).f_globals
    folder = Path(namespace["__file__"]).parent if "__file__" in namespace else Path.cwd()
    found = find_checks(checks_folders_near(folder))
    if stem not in found:
        raise KinbookError(
            f"There are no checks for a worksheet called {stem!r}. Keep the folder named checks "
            "beside this notebook, and the name in this cell as it was handed out."
        )
    return Worksheet(load_checks(found[stem]), student_id, namespace)
