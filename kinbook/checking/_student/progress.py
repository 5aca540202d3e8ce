"""Where a student stands in each chapter. This only reads: it runs no worksheet and no checks."""

import json
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from kinbook._paths import chapter_number, course_root
from kinbook.checking._runner import notebooks
from kinbook.checking._student.folder import work_files
from kinbook.checking._student.record import Record, recall, recorded_at
from kinbook.errors import KinbookError


@dataclass(frozen=True)
class Chapter:
    """A lesson and its worksheet, as paths within the course, or "" for one that is absent.

    `work` is the worksheet's saved code, if it has any answers. `problem` says why it has no marks.
    """

    stem: str
    title: str
    lesson: str
    worksheet: str
    work: notebooks.Notebook | None = None
    record: Record | None = None
    is_current: bool = True
    was_saved_later: bool = False  # than its marks were recorded
    problem: str = ""

    @property
    def number(self) -> int:
        return chapter_number(self.stem)

    @property
    def is_begun(self) -> bool:
        return bool(self.work or self.record or self.problem)

    @property
    def is_done(self) -> bool:
        return bool(self.record and self.is_current and self.record.score >= self.record.max_score)


def chapters(root: Path, stems: Collection[str] | None = None) -> list[Chapter]:
    """Return the chapters of a course, or those of `stems`, as they were handed out."""
    present = _stems(root)
    known = _stems(course_root()) | {x.stem for x in (root / "exercises" / "checks").glob("*.py")}
    # A student's renamed file, such as 07_old, shares its number with a chapter and is not one.
    taken = {chapter_number(stem) for stem in present & known}
    found = [stem for stem in present if stem in known or chapter_number(stem) not in taken]
    return [_chapter(root, stem) for stem in sorted(found) if stems is None or stem in stems]


def _stems(root: Path) -> set[str]:
    return {
        path.stem for x in ("notebooks", "exercises") for path in (root / x).glob("[0-9]*.ipynb")
    }


def _chapter(root: Path, stem: str) -> Chapter:
    names = [f"{folder}/{stem}.ipynb" for folder in ("notebooks", "exercises")]
    lesson, worksheet = (name if (root / name).is_file() else "" for name in names)
    return Chapter(stem, _title(root / (lesson or worksheet)), lesson, worksheet)


def _title(path: Path) -> str:
    """Return a notebook's first heading, without its number."""
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        for cell in json.loads(path.read_bytes())["cells"]:
            heading = re.search(r"^# +(?:\w* ?\d+[.:] +)?(.+)", "".join(cell["source"]), re.M)
            if heading and cell["cell_type"] == "markdown":
                return "".join(filter(str.isprintable, heading[1].strip()))[:80]
    return path.stem


def progress(root: Path) -> list[Chapter]:
    """Return the chapters of a student's copy, each with its saved work and recorded marks."""
    worked: dict[str, dict[str, tuple[notebooks.Notebook, set[str]]]] = {}
    damaged = {}
    for path in work_files(root):
        name = path.relative_to(root).as_posix()
        try:
            notebook = notebooks.read_file(path)
        except (KinbookError, OSError) as error:
            damaged[name] = str(error)
            continue
        if answered := notebook.answered(notebooks.names_passed_to(notebook, "check")):
            worked.setdefault("".join(notebook.stems[:1]), {})[name] = notebook, answered

    def standing(x: Chapter) -> Chapter:
        record, files = recall(root, x.stem), worked.get(x.stem, {})
        last = record.file if record else ""
        # Of several files, the one last marked counts; then the one as named; then the newest.
        newest = sorted(files, key=lambda name: -(root / name).stat().st_mtime)
        name = next((n for n in (last, x.worksheet, *newest) if n in files or n in damaged), "")
        if name in damaged:
            return Chapter(x.stem, x.title, x.lesson, name, problem=damaged[name])
        if not name:  # no answer is saved, so any marks are of work that was only run
            record = record if record and record.score else None
            return Chapter(x.stem, x.title, x.lesson, x.worksheet, None, record, record is None)
        notebook, answered = files[name]
        is_current = record is None or record.describes(notebook, answered)
        is_later = bool(record) and (root / name).stat().st_mtime > recorded_at(root, x.stem)
        return Chapter(x.stem, x.title, x.lesson, name, notebook, record, is_current, is_later)

    return [standing(chapter) for chapter in chapters(root)]
