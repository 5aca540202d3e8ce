"""A student's own copy of the course, which an upgrade adds to and never spoils."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path

from kinbook._teaching.course import Course
from kinbook._teaching.files import write_whole
from kinbook._teaching.notebooks import notebook_text, read_notebook
from kinbook.checking._student.folder import COPY_MARKER
from kinbook.errors import KinbookError

FIRST_TEXTS = Path(__file__).with_name("first_texts.json")  # the first release recorded none


@dataclass
class CopyReport:
    """Paths within the copy: new, replaced by a newer edition, and kept despite one."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)


def unpaired(path: Path) -> bytes:
    """Return a notebook's file without its jupytext pairing, which would trip a student."""
    notebook = read_notebook(path)
    notebook.metadata.pop("jupytext", None)
    return notebook_text(notebook).encode()


def update_copy(course: Course, folder: Path) -> CopyReport:
    """Add the files that `folder` lacks, and renew those in which the student wrote nothing."""
    files, texts = _read_record(folder)
    report = CopyReport()
    for source in course.student_files():
        name = source.relative_to(course.root).as_posix()
        target, content = folder / name, unpaired(source)
        edition = _digest(content)
        present = _digest(target.read_bytes()) if target.exists() else None
        if present is None:
            write_whole(target, content)
            report.added.append(name)
        elif edition not in (present, files.get(name)):
            if present != files.get(name) and not _was_only_run(target, texts.get(name)):
                report.kept.append(name)
                continue
            write_whole(target, content)
            report.updated.append(name)
        files[name], texts[name] = edition, text_digest(source)
    write_whole(
        folder / COPY_MARKER, json.dumps({"format": 1, "files": files, "texts": texts}, indent=1)
    )
    return report


def text_digest(path: Path) -> str:
    """Return a digest of what is written in a notebook, which running and saving do not change."""
    cells = [[x.cell_type, x.source] for x in read_notebook(path).cells if x.source.strip()]
    return _digest(json.dumps(cells).encode())


def _was_only_run(path: Path, handed_out: str | None) -> bool:
    try:
        return text_digest(path) == handed_out
    except (KinbookError, AttributeError):  # damaged, and perhaps worth saving
        return False


def _read_record(folder: Path) -> tuple[dict[str, str], dict[str, str]]:
    """Return the digests of each file's bytes and of its text, as it was handed out."""
    try:
        record = json.loads((folder / COPY_MARKER).read_text(encoding="utf-8"))
        first_texts = json.loads(FIRST_TEXTS.read_text(encoding="utf-8"))
        return dict(record["files"]), first_texts | dict(record.get("texts", {}))
    except (OSError, ValueError, KeyError, TypeError):
        return {}, {}  # without a record every file counts as changed, so nothing is overwritten


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
