"""`kinbook check`: mark one worksheet."""

import argparse
import json
from pathlib import Path

from kinbook.checking._exchange.limits import Limits
from kinbook.checking._loading import checks_folders_near, find_checks
from kinbook.checking._runner import notebooks
from kinbook.checking._runner.processes import Launcher
from kinbook.checking._runner.running import mark_notebook
from kinbook.checking._student.handing_in import report
from kinbook.checking._student.record import note_saved
from kinbook.errors import KinbookError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notebook", type=Path, help="a worksheet: the .ipynb, or its .py pair")
    parser.add_argument("--json", action="store_true", help="print the marks as one JSON object")
    parser.add_argument("--html", action="store_true", help="print the report as a piece of HTML")
    parser.add_argument("--student-id", metavar="ID", help="use this id's numbers, not its own")
    parser.add_argument("--seed", type=int, default=0, help="of fresh inputs (default: 0, none)")
    add_limits(parser)


def add_limits(parser: argparse.ArgumentParser) -> None:
    """Add the options that `read_limits` reads."""
    for option, default, unit, meaning in [
        ("--timeout", Limits.cell_seconds, "SECONDS", "processor time for a cell or an answer"),
        ("--total-timeout", Limits.submission_seconds, "SECONDS", "time for a whole notebook"),
        ("--memory", Limits.megabytes, "MB", "memory for a notebook"),
    ]:
        text = f"{meaning} (default: {default})"
        parser.add_argument(option, type=positive, default=default, metavar=unit, help=text)


def read_limits(args: argparse.Namespace) -> Limits:
    """Return the limits that the command line asks for."""
    return Limits(args.timeout, args.timeout, args.total_timeout, round(args.memory))


def positive(text: str) -> float:
    """Read an option that is a number above zero."""
    if not 0 < float(text) < 1e9:
        raise argparse.ArgumentTypeError(f"{text} is not a usable number above zero")
    return float(text)


def run(args: argparse.Namespace) -> int:
    if args.json and args.html:
        raise KinbookError("--json and --html are two forms of the output. Choose one.")
    notebook = notebooks.read_file(args.notebook)
    modules = find_checks(checks_folders_near(args.notebook.parent))
    sheet = notebooks.identify(notebook, args.notebook.name, modules)
    with Launcher() as launcher:
        limits = read_limits(args)
        is_solution = args.notebook.resolve().parent.name == "solutions"
        marks = mark_notebook(
            notebook, sheet, launcher, args.student_id, args.seed, limits, is_solution
        )
    if args.student_id is None and args.seed == 0:  # the marks that the notebook itself shows
        note_saved(args.notebook, notebook, sheet, marks, limits)
    if args.json:
        print(json.dumps(marks.as_json(), indent=1))
    elif args.html:  # in ASCII, so that it reads the same whatever the console's encoding
        html = report(args.notebook, sheet, marks).html
        print(html.encode("ascii", "xmlcharrefreplace").decode())
    else:
        print(report(args.notebook, sheet, marks).text)
    return 0
