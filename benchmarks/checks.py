"""How long a check takes, for every exercise of the course: right, and wrong in each known way.

Answers here have no source to edit: wrong_answers.py times that search.
Times are processor time, and include the picture's still. The first picture of a session also
imports matplotlib, which is reported apart.
"""

import contextlib
import io
import runpy
import statistics
import time
import warnings
from pathlib import Path
from unittest import mock

from kinbook.checking._exercises import Function
from kinbook.checking._judging.marking import mark
from kinbook.checking._loading import find_checks, installed_checks_folder, load_checks
from kinbook.checking._sheet import Worksheet, asker

SOLUTIONS = Path(__file__).resolve().parents[1] / "solutions"
TARGET_SECONDS = 1.0


def timed(action, *arguments):
    start = time.process_time()
    action(*arguments)
    return time.process_time() - start


def check(exercise, answer):
    verdict = mark(exercise, asker({exercise.name: answer}))
    if verdict.picture and (scene := verdict.picture()) is not None:
        scene.png()


def first_picture():
    from kinbook.view import Scene

    Scene().frame().png()


def solved(stem):
    """Run a solution without its checks, so that the first timed one finds nothing cached."""
    idle = dict.fromkeys(("check", "summary", "show"), lambda *arguments: None)
    with mock.patch.multiple(Worksheet, **idle), contextlib.redirect_stdout(io.StringIO()):
        return runpy.run_path(str(SOLUTIONS / f"{stem}.py"))


def wrong_answers(exercise, right):
    """The known mistakes, and one that makes the judge try every diagnosis in vain."""
    inputs = exercise.cases(0, "")[0].inputs
    if not isinstance(exercise, Function):
        return [exercise.answer(mistake.wrong, inputs) for mistake in exercise.mistakes]
    known = [mistake.wrong for mistake in exercise.mistakes if callable(mistake.wrong)]
    return [*known, lambda *arguments: right(*inputs.values())]


def main():
    warnings.filterwarnings("ignore", ".*looks like degrees")  # as some mistakes are meant to
    importing = timed(first_picture)
    times = []
    for stem, path in find_checks([installed_checks_folder()]).items():
        namespace = solved(stem)
        for name, exercise in load_checks(path).exercises.items():
            times.append((timed(check, exercise, namespace[name]), f"{stem} {name}, right"))
            for wrong in wrong_answers(exercise, namespace[name]):
                times.append((timed(check, exercise, wrong), f"{stem} {name}, wrong"))
    times.sort(reverse=True)
    over = sum(seconds > TARGET_SECONDS for seconds, _ in times)
    median = statistics.median(seconds for seconds, _ in times)
    print(f"{len(times)} checks: median {median:.3f} s; {over} over the target of 1 s. Slowest:")
    for seconds, what in times[:5]:
        print(f"  {seconds:.2f} s  {what}")
    print(f"Once a session, after the verdict shows: {importing:.2f} s to load the drawing code.")


if __name__ == "__main__":
    main()
