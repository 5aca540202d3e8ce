"""`kinbook status`: a student's marks across their copy, and what to do next."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from kinbook._commands.check import add_limits, read_limits
from kinbook.checking._exchange.limits import Limits
from kinbook.checking._loading import checks_folders_near, find_checks, load_checks
from kinbook.checking._runner.processes import Launcher
from kinbook.checking._runner.running import mark_notebook
from kinbook.checking._student import record
from kinbook.checking._student.contents import of_chapters
from kinbook.checking._student.folder import DEFAULT_FOLDER, copy_root
from kinbook.checking._student.progress import Chapter, progress
from kinbook.errors import KinbookError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    text = f"your copy of the course (default: the one that you are in, or {DEFAULT_FOLDER})"
    parser.add_argument("folder", nargs="?", type=Path, metavar="DIR", help=text)
    add_limits(parser)


def run(args: argparse.Namespace) -> int:
    folder = (args.folder or (Path() if copy_root(Path()) else DEFAULT_FOLDER)).expanduser()
    root = copy_root(folder) if folder.is_dir() else None
    found = progress(root) if root else []
    if root is None or not found:
        raise KinbookError(
            f"{folder.absolute()} is not a student's copy of the course. "
            "Name the folder of yours, or make one with `kinbook lab`."
        )
    with Launcher() as launcher:
        found = [_marked(root, chapter, launcher, read_limits(args)) for chapter in found]
    print(f"Your saved work in {root}:\n\n{of_chapters(found).text}")
    return 0


def _marked(root: Path, chapter: Chapter, launcher: Launcher, limits: Limits) -> Chapter:
    """Return the chapter with the marks of its saved worksheet, found afresh only if need be."""
    path, work = root / chapter.worksheet, chapter.work
    if work is None:
        return replace(chapter, record=None, is_current=True)
    try:
        module = find_checks(checks_folders_near(path.parent)).get(chapter.stem)
        if module is None:
            raise KinbookError(f"Its checks are missing. Put exercises/checks back in {root}.")
        if chapter.record and chapter.record.key == record.fingerprint(work, module, limits):
            return replace(chapter, is_current=True)
        print(f"Marking {chapter.worksheet}", file=sys.stderr, flush=True)
        checks = load_checks(module)
        marks = mark_notebook(work, checks, launcher, limits=limits, inquiry_seconds=0)
    except KinbookError as error:
        return replace(chapter, record=None, problem=str(error))
    return replace(
        chapter, record=record.note_saved(path, work, checks, marks, limits), is_current=True
    )
