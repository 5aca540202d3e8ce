"""The `kinbook` command. Each subcommand is a module of `kinbook._commands`."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from kinbook.errors import KinbookError

COMMANDS = {
    "lab": "put a student's copy of the course in a folder and open JupyterLab there",
    "check": "mark one worksheet",
    "status": "show a student's marks across the course, and what to do next",
    "arm": "show the arm in a DH table or URDF file",
    "slides": "export lessons as slide decks that work offline",
    "release": "write a hand-out without solutions, or a Gradescope autograder",
    "grade": "mark a class, from a folder or a zip",
    "build": "for authors: run the lessons and generate the worksheets",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    argv = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # not every console can print θ
    try:
        args = _parse(argv)
        return args.run(args)
    except KinbookError as error:
        print(f"kinbook: {error}", file=sys.stderr)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        print(f"kinbook: {cause}. Check the path, its permissions and the disk.", file=sys.stderr)
    except KeyboardInterrupt:
        print("kinbook: interrupted.", file=sys.stderr)
        return 130
    return 1


def _parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="kinbook", description="A Jupyter workbook of robot-arm kinematics."
    )
    parser.add_argument("--version", action="version", version=f"kinbook {version('kinbook')}")
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=summary, description=summary)
        if argv[:1] == [name]:  # import only the command that runs
            command = import_module(f"kinbook._commands.{name}")
            command.add_arguments(subparser)
            subparser.set_defaults(run=command.run)
            if hasattr(command, "parse_arguments"):  # it passes flags on to another program
                return command.parse_arguments(subparser, argv[1:])
    return parser.parse_args(argv)
