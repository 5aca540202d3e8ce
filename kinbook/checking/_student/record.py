"""The latest marks of each worksheet in a student's copy, for the contents page and `status`.

A record is only a reminder. No mark is ever taken from it for an instructor, and whatever is
read from it is checked, since anyone may have written it.
"""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path

from kinbook._atomic_write import draft_of
from kinbook._paths import PACKAGE
from kinbook.checking._checks import Checks
from kinbook.checking._exchange.limits import Limits
from kinbook.checking._exchange.notebook_source import Statement, digests
from kinbook.checking._picking import normal_id
from kinbook.checking._reporting.verdicts import Marks, points
from kinbook.checking._runner.notebooks import Notebook
from kinbook.checking._student.folder import copy_root, may_hold_work
from kinbook.errors import KinbookError

FOLDER = ".kinbook-marks"  # a file for each worksheet, so that two kernels never share one
FORMAT = 1
MAX_POINTS = 1e6


@dataclass(frozen=True)
class Record:
    """`scores` holds the answers checked so far, and `seen` the digests of the code by then.

    `key` is the `fingerprint` of the saved file, if these are exactly that file's marks.
    """

    file: str
    student_id: str
    scores: dict[str, float]
    max_score: float
    seen: list[str]
    key: str = ""

    @property
    def score(self) -> float:
        return points(sum(self.scores.values()))

    def describes(self, notebook: Notebook, answered: set[str]) -> bool:
        """Tell whether a saved file, with these answers, holds just the work that was marked."""
        earning = {name for name, score in self.scores.items() if score}
        return (
            normal_id(notebook.student_id) == normal_id(self.student_id)
            and digests(notebook.statements) <= set(self.seen)
            and answered <= self.scores.keys()
            and notebook.answered(earning) == earning
        )


def has_marks(folder: Path) -> bool:
    """Tell whether any marks are recorded for the copy that holds `folder`."""
    root = copy_root(folder)
    return root is not None and any((root / FOLDER).glob("*.json"))


def recall(root: Path, stem: str) -> Record | None:
    """Return a worksheet's record, unless it is missing or is not one that kinbook would write."""
    try:
        stored = json.loads((root / FOLDER / f"{stem}.json").read_bytes())
        if stored.pop("format") != FORMAT:
            return None
        record = Record(**stored)
        texts = [record.file, record.student_id, record.key, *record.seen]
        numbers = [record.max_score, *record.scores.values()]
        if all(isinstance(x, str) for x in texts) and all(0 <= x < MAX_POINTS for x in numbers):
            return record
    except (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError):
        pass
    return None


def recorded_at(root: Path, stem: str) -> float:
    """Return when a worksheet's record was last written, as a file's time."""
    return (root / FOLDER / f"{stem}.json").stat().st_mtime


def fingerprint(notebook: Notebook, checks: Path, limits: Limits) -> str:
    """Return a digest of what decides a saved file's marks: its code, its checks and kinbook."""
    code = ascii([limits, *((x.cell, x.text) for x in notebook.statements)]).encode()
    return hashlib.sha256(code + checks.read_bytes() + _package_digest()).hexdigest()


@cache
def _package_digest() -> bytes:
    return hashlib.sha256(b"".join(map(Path.read_bytes, sorted(PACKAGE.rglob("*.py"))))).digest()


def note_saved(
    path: Path, notebook: Notebook, checks: Checks, marks: Marks, limits: Limits
) -> Record | None:
    """Record and return the marks of a whole saved file, if it lies in a student's copy."""
    if not (place := _place(path)):
        return None
    root, file = place
    scores = {verdict.name: verdict.score for verdict in marks.verdicts}
    seen, key = sorted(digests(notebook.statements)), fingerprint(notebook, checks.path, limits)
    record = Record(file, marks.student_id, scores, marks.max_score, seen, key)
    _store(root, checks.stem, record, is_news=bool(notebook.answered(scores)))
    return record


def note_checked(
    path: Path, notebook: Notebook, checks: Checks, marks: Marks, ran: Iterable[Statement]
) -> None:
    """Add the marks of answers checked in a notebook, whose saved file may lag behind."""
    if not (place := _place(path)):
        return
    root, file = place
    old = recall(root, checks.stem)
    if old is None or (old.file, normal_id(old.student_id)) != (file, normal_id(marks.student_id)):
        old = Record(file, marks.student_id, {}, 0, sorted(digests(notebook.statements)))
    scores = old.scores | {verdict.name: verdict.score for verdict in marks.verdicts}
    seen = sorted(digests(notebook.statements).intersection(old.seen) | digests(ran))
    key = old.key if scores == old.scores else ""
    record = replace(old, scores=scores, max_score=checks.points, seen=seen, key=key)
    _store(root, checks.stem, record, any(x.status != "unanswered" for x in marks.verdicts))


def _place(path: Path) -> tuple[Path, str] | None:
    root, path = copy_root(path.parent), path.parent.resolve() / path.name
    return (root, path.relative_to(root).as_posix()) if root and may_hold_work(root, path) else None


def _store(root: Path, stem: str, record: Record, is_news: bool) -> None:
    """A blank worksheet is no news: running it makes no record, nor displaces another file's."""
    if not is_news and getattr(recall(root, stem), "file", None) != record.file:
        return
    with suppress(OSError, KinbookError):  # the verdict matters, and a read-only copy still works
        (root / FOLDER).mkdir(exist_ok=True)
        with draft_of(root / FOLDER / f"{stem}.json") as draft:
            draft.write_text(json.dumps({"format": FORMAT, **asdict(record)}), encoding="utf-8")
