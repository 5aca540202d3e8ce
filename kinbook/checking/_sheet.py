"""The `sheet` in a student's notebook."""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from kinbook.checking._checks import Checks
from kinbook.checking._exchange import answers, notebook_source
from kinbook.checking._exchange.limits import Limits
from kinbook.checking._exercises import Exercise, Numeric
from kinbook.checking._faults import Fault
from kinbook.checking._givens import AT_FAULT, Given, encoded_givens, of_numbers, read_givens
from kinbook.checking._judging.marking import mark
from kinbook.checking._judging.shortcuts import has_shortcuts
from kinbook.checking._loading import checks_folders_near, find_checks, load_checks
from kinbook.checking._picking import normal_id
from kinbook.checking._reporting import feedback
from kinbook.checking._reporting.verdicts import Marks, Verdict, fault_notice
from kinbook.errors import KinbookError

_NO_ID = "Put your student id in the first code cell: your numbers depend on it."


class Worksheet:
    """Checks the answers in a namespace. Make one with `worksheet`."""

    def __init__(self, sheet: Checks, student_id: object, namespace: dict[str, Any]) -> None:
        self._checks, self._namespace = sheet, namespace
        self._hints_shown: Counter[str] = Counter()
        self._student_id = str(student_id).strip() if normal_id(student_id) else ""

    def __repr__(self) -> str:
        return f"<worksheet {self._checks.stem}: {', '.join(self._checks.exercises)}>"

    def check(self, name: str) -> None:
        """Show the verdict on the variable or function called `name`."""
        exercise = self._exercise(name)
        verdict = self._mark(exercise)
        offer = exercise.hints and verdict.status != "correct" and not verdict.is_unjudged
        footer = f'For a hint, run `sheet.hint("{exercise.name}")`.' if offer else ""
        _show(feedback.of_verdict(verdict, footer))
        try:
            if verdict.picture and _in_notebook() and (scene := verdict.picture()) is not None:
                _show(scene)
        except Fault as fault:
            _show(feedback.of_note("No picture.", fault_notice(AT_FAULT, str(fault))))

    def hint(self, name: str) -> None:
        """Show the hints so far, and one more."""
        exercise = self._exercise(name)
        self._hints_shown[exercise.name] += 1
        hints, count = exercise.hints, self._hints_shown[exercise.name]
        if not hints:
            _show(feedback.of_note("No hints.", "The lesson has all that you need.", "hint"))
        for number, hint in enumerate(hints[:count], 1):
            more = " Run this again for the next." if number == count < len(hints) else ""
            _show(feedback.of_note(f"Hint {number} of {len(hints)}.", hint + more, "hint"))

    def given(self, name: str) -> Given:
        """Return this student's numbers for an exercise."""
        exercise = self._exercise(name)
        if not isinstance(exercise, Numeric) or not exercise.given:
            raise KinbookError(f"{name} has no numbers of its own: all you need is in its text.")
        values = read_givens(encoded_givens(exercise, self._student_id))
        return Given(values, lambda _: of_numbers(values, self._student_id))

    def show(self, name: str) -> None:
        """Show the drawing that goes with an exercise."""
        exercise = self._exercise(name)
        if not isinstance(exercise, Numeric) or not exercise.scene:
            raise KinbookError(f"{name} has no drawing: all you need is in its text.")
        try:
            scene = exercise.call(exercise.scene, exercise.givens(self._student_id))
        except Exception as error:
            scene = feedback.of_note("No drawing.", fault_notice(AT_FAULT, exercise.fault(error)))
        _show(scene)

    def summary(self) -> None:
        """Show the score of every exercise, and the total."""
        exercises = self._checks.exercises.values()
        marks = Marks(self._checks.stem, self._student_id, [self._mark(x) for x in exercises])
        needs_id = not self._student_id and any(getattr(x, "given", None) for x in exercises)
        _show(feedback.of_marks(marks, self._checks.title, _NO_ID if needs_id else ""))

    def _exercise(self, name: Any) -> Exercise:
        name = getattr(name, "__name__", name)  # the function itself will do
        if not isinstance(name, str) or name not in self._checks.exercises:
            names = ", ".join(f'"{known}"' for known in self._checks.exercises)
            raise KinbookError(f"Give the name of an answer, in quotes: one of {names}.")
        return self._checks.exercises[name]

    def _mark(self, exercise: Exercise) -> Verdict:
        needs_source = has_shortcuts(exercise.name, exercise.forbid)
        source = notebook_source.parse(self._cells()) if needs_source else []
        return mark(exercise, asker(self._namespace), self._student_id, program=source)

    def _cells(self) -> list[str]:
        """Return the code that has run: IPython's history, or the script."""
        if "_ih" in self._namespace:
            return self._namespace["_ih"]
        script = Path(self._namespace.get("__file__", ""))
        return [script.read_text(encoding="utf-8")] if script.is_file() else []


def asker(namespace: dict[str, Any]) -> Any:
    """Return the judge's way to the answers in this process: through JSON, as to any other."""
    limits = Limits()

    def ask(name: str, calls: list[Any] | None) -> answers.Reply:
        reply = answers.ask(
            namespace, name, calls, limits.answer_seconds, limits.printed_characters
        )
        return json.loads(json.dumps(reply))

    return ask


def worksheet(stem: str, student_id: str | int = "") -> Worksheet:
    """Return the checker for the worksheet `stem`, which finds answers in the caller's notebook.

    Numeric problems take their numbers from `student_id`.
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


def _in_notebook() -> bool:
    return "IPython" in sys.modules and sys.modules["IPython"].get_ipython() is not None


def _show(thing: Any) -> None:
    if _in_notebook():
        from IPython.display import display

        display(thing)
    else:
        print(repr(thing))
