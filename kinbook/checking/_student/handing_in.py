"""Marking a saved worksheet as the instructor will, and saying whether it is fit to hand in."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from kinbook.checking._checks import Checks
from kinbook.checking._exchange.limits import Limits
from kinbook.checking._givens import personal_names
from kinbook.checking._picking import normal_id
from kinbook.checking._reporting import feedback, wording
from kinbook.checking._reporting.receipt import of_saved_file
from kinbook.checking._reporting.verdicts import Marks
from kinbook.checking._runner.notebooks import Notebook
from kinbook.checking._runner.processes import Launcher
from kinbook.checking._runner.running import mark_notebook
from kinbook.checking._student import session
from kinbook.checking._student.identity import ID_FILE, remembered_id
from kinbook.checking._student.record import note_saved


def hand_in(
    path: Path, saved: Notebook, checks: Checks, student_id: str, namespace: dict[str, Any]
) -> feedback.Display:
    """Return the report on a running notebook's saved file, and on what that file lacks."""
    with Launcher() as launcher:
        marks = mark_notebook(saved, checks, launcher)
    lacks = [f"`{x}`" for x in session.unsaved(saved, session.history(namespace), checks.exercises)]
    if normal_id(student_id) != normal_id(saved.student_id):
        lacks.insert(0, "your id")
    if not lacks:
        note_saved(path, saved, checks, marks, Limits())
        return report(path, checks, marks)
    warning = (
        f"**The saved file does not have what you last ran** for {', '.join(lacks)}. "
        "Save the notebook, and run this again."
    )
    return report(path, checks, marks, [warning])


def report(
    path: Path, checks: Checks, marks: Marks, warnings: Sequence[str] = ()
) -> feedback.Display:
    """Return the marks of the file at `path`, with what to know before uploading it."""
    warnings = [*warnings, *filter(None, [_id_warning(path, checks, marks)])]
    return of_saved_file(marks, checks.title, path.absolute(), warnings)


def _id_warning(path: Path, checks: Checks, marks: Marks) -> str:
    if normal_id(marks.student_id):
        usual = remembered_id(path.parent)
        if not usual or normal_id(usual) == normal_id(marks.student_id):
            return ""
        return (
            f"**This is not your usual id**, which `{ID_FILE}` gives as {wording.code(usual)}. "
            "Correct that file or the first code cell, whichever is wrong."
        )
    answered = [x.name for x in marks.verdicts if x.status != "unanswered"]
    if at_stake := [f"`{name}`" for name in answered if name in personal_names(checks)]:
        return (
            "**This file has no student id.** It keeps these marks, but your instructor may ask "
            f"for one. An id changes the numbers of {', '.join(at_stake)}: if you type yours in "
            "the first code cell, look at those again."
        )
    return "**This file has no student id.** Type yours in the first code cell, run it, and save."
