"""`kinbook lab`: open JupyterLab on a student's copy of the course."""

import argparse
import os
import sys
import webbrowser
from pathlib import Path

from kinbook._teaching.course import Course
from kinbook._teaching.files import write_whole
from kinbook._teaching.student_copy import update_copy
from kinbook.checking._student.folder import COPY_MARKER, DEFAULT_FOLDER
from kinbook.checking._student.record import has_marks
from kinbook.errors import KinbookError

NO_AUTORUN = "--no-autorun"
SWITCHES = ("--no-browser", "--allow-root", "--debug")  # JupyterLab's flags that take no value


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        metavar="DIR",
        help=f"where the copy lives (default: {DEFAULT_FOLDER}); a checkout opens as it is",
    )
    parser.add_argument(
        NO_AUTORUN, action="store_true", help="lessons wait for a click before they run"
    )
    parser.epilog = "Flags after DIR go to JupyterLab, such as --port 8890 or --no-browser."


def parse_arguments(parser: argparse.ArgumentParser, argv: list[str]) -> argparse.Namespace:
    """Take DIR and leave the rest, so that the 8890 of `--port 8890` is not read as DIR."""
    ours = [word for word in argv if word in ("-h", "--help", NO_AUTORUN)]
    argv = [word for word in argv if word not in ours]
    for index, word in enumerate(argv):
        before = argv[index - 1] if index else ""
        is_value = before.startswith("-") and "=" not in before and before not in SWITCHES
        if not word.startswith("-") and not is_value:
            ours, argv = [*ours, word], argv[:index] + argv[index + 1 :]
            break
    args = parser.parse_args(ours)
    args.jupyter_flags = argv
    return args


def run(args: argparse.Namespace) -> int:
    folder = args.folder or (Path() if Path(COPY_MARKER).exists() else DEFAULT_FOLDER)
    folder = folder.expanduser().resolve()
    if folder.exists() and not folder.is_dir():
        raise KinbookError(f"{folder} is a file. Name a folder for your copy of the course.")
    if Course(folder).has_sources and not (folder / COPY_MARKER).exists():
        print(f"Opening the course's sources in {folder}. Students: leave DIR out for a copy.")
    else:
        if args.folder is None and not folder.exists():
            write_whole(folder / ".gitignore", "*\n")
        _copy_course(folder)

    from jupyterlab.labapp import main as jupyter_lab

    from kinbook._teaching.lab.server import plugin_flags

    sys.stdout.flush()
    plugin = plugin_flags(autorun=not args.no_autorun)
    sys.argv = ["jupyter-lab", *plugin, *jupyter_flags(folder, args.jupyter_flags)]
    jupyter_lab()
    return 0


def jupyter_flags(folder: Path, given: list[str]) -> list[str]:
    """Return JupyterLab's command line. Its token and its loopback address stay as they are."""
    course = Course(folder)
    flags = [f"--ServerApp.root_dir={folder}"]
    if has_marks(folder) and course.contents.exists():  # someone who is coming back
        flags += [f"--LabApp.default_url=/lab/tree/notebooks/{course.contents.name}"]
    elif course.stems and course.lesson(course.stems[0]).exists():
        flags += [f"--LabApp.default_url=/lab/tree/notebooks/{course.stems[0]}.ipynb"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags += ["--allow-root"]
    if not _has_browser():
        print("No browser was found: open the link that follows in one.", flush=True)
        flags += ["--no-browser"]
    taken = {flag.partition("=")[0] for flag in given}
    return [flag for flag in flags if flag.partition("=")[0] not in taken] + given


def _has_browser() -> bool:
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & set(os.environ):
        return False  # a text browser would take over the terminal, and cannot run JupyterLab
    try:
        webbrowser.get()
    except webbrowser.Error:
        return False
    return True


def _copy_course(folder: Path) -> None:
    report = update_copy(Course.installed(), folder)
    print(f"Your copy is in {folder}: {len(report.added)} added, {len(report.updated)} updated.")
    for name in report.kept:
        print(f"Kept your {name}. For the newer edition, rename yours and run this again.")
