"""What running a worksheet's set-up cell does about the student's id."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kinbook.checking._checks import Checks
from kinbook.checking._givens import personal_names
from kinbook.checking._picking import normal_id
from kinbook.checking._reporting import feedback, wording
from kinbook.checking._student import session
from kinbook.checking._student.folder import copy_root
from kinbook.checking._student.identity import ID_FILE, remember_id, remembered_id, with_id
from kinbook.errors import KinbookError

_TYPE_IT = (
    "**No student id yet.** Type yours between the quotes in the first code cell and run it "
    "before you start: it changes the numbers of some problems."
)
_UNREADABLE = f" I can read none in `{ID_FILE}`, which should hold the id alone, saved as UTF-8."
_BEGUN_WITHOUT = "These are the numbers for a blank id, under which this worksheet was begun."


@dataclass
class Identity:
    """Whose numbers a sheet uses. `reminder` is for its personal problems, if it has no id."""

    student_id: str
    reminder: str = ""


def settle(identity: Identity, checks: Checks, namespace: dict[str, Any]) -> None:
    """Remember a typed id, or fill in a blank one, and tell the student where they stand."""
    cell, named = session.running_cell(), session.named_file(namespace)
    folder = named.parent if named and named.parent.is_dir() else Path.cwd()
    usual = remembered_id(folder)
    if identity.student_id:
        _accept_typed(identity.student_id, usual, folder)
    elif filled := with_id(cell, usual or "any id"):
        identity.reminder = _TYPE_IT if personal_names(checks) else ""
        if at_stake := _answered_for_another_id(usual, checks, namespace):
            identity.reminder = _BEGUN_WITHOUT
            _tell(
                "**This worksheet keeps its blank id**, and its marks, because you have already "
                f"answered {', '.join(map(wording.code, at_stake))}. An id would change those "
                "numbers: if you do type yours in this cell, look at those answers again."
            )
        elif not usual:
            root = copy_root(folder)
            _tell(_TYPE_IT + (_UNREADABLE if root and (root / ID_FILE).exists() else ""), "warning")
        elif session.is_in_an_editor() and session.saved_files(namespace, checks.stem):
            _adopt(identity, usual, cell, filled)
        else:
            _tell(f"{_TYPE_IT} Your other worksheets have {wording.code(usual)}.", "warning")


def _accept_typed(student_id: str, usual: str, folder: Path) -> None:
    typed = wording.code(student_id)
    if usual and normal_id(usual) != normal_id(student_id):
        _tell(
            f"**This worksheet uses the id** {typed}, but your copy of the course remembers "
            f"{wording.code(usual)}. If this cell is wrong, correct it and run it again. If the "
            f"other is, correct `{ID_FILE}`, in the folder above `exercises`.",
            "warning",
        )
        return
    try:
        if remember_id(folder, student_id):
            _tell(f"Your other worksheets will use the id {typed} too. It is kept in `{ID_FILE}`.")
    except (OSError, KinbookError):
        _tell(f"I could not write `{ID_FILE}`, so type your id in each worksheet.")


def _answered_for_another_id(usual: str, checks: Checks, namespace: dict[str, Any]) -> list[str]:
    """Return the personal answers, saved or only run, whose numbers the id `usual` would change."""
    personal, files = personal_names(checks), session.saved_files(namespace, checks.stem)
    named = session.named_file(namespace)
    suspects = [files[named]] if named in files else files.values()  # if renamed, any may be it
    work = [(x.student_id, x.answered(personal)) for x in suspects]
    ran = {name for name in personal if namespace.get(name, ...) is not ...}
    work.append((getattr(namespace.get("sheet"), "student_id", ""), ran))
    others = [names for whose, names in work if not usual or normal_id(whose) != normal_id(usual)]
    return [name for name in personal if any(name in names for names in others)]


def _adopt(identity: Identity, student_id: str, cell: str, filled: str) -> None:
    """Use the id, and write it into the cell. An editor does that only if the cell succeeds."""
    shell, reminder = session.shell(), identity.reminder
    identity.student_id, identity.reminder = student_id, ""

    def finish(result: Any) -> None:
        shell.events.unregister("post_run_cell", finish)
        if result is not None and result.success and result.info.raw_cell == cell:
            shell.set_next_input(filled, replace=True)
            _tell(f"Your id, {wording.code(student_id)}, is now in this cell, from `{ID_FILE}`.")
        else:
            identity.student_id, identity.reminder = "", reminder
            _tell("**Your id is not in this cell yet.** Mend the cell and run it again.", "warning")

    shell.events.register("post_run_cell", finish)


def _tell(message: str, kind: str = "note") -> None:
    session.show(feedback.of_message(message, kind))
