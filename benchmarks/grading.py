"""`kinbook grade` against nbgrader on the same answers, and its growth with the size of the class.

    python benchmarks/grading.py --nbgrader path/to/nbgrader

Each submission is worksheet 3's solution with a different id; every third has two known mistakes,
which kinbook names and draws, and a third that it must search for.
nbgrader gets the same answer cells, with plain asserts for checks.
It marks one submission at a time, so it is also timed as one process for each core.
"""

import argparse
import contextlib
import copy
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import jupytext
import nbformat
import psutil
from nbformat.v4 import new_code_cell, new_notebook

from kinbook._teaching.grading.pool import core_count

SOLUTION = Path(__file__).resolve().parents[1] / "solutions" / "03_euler_angles.py"
MISTAKES = {
    "kb.rot_z(yaw) @ kb.rot_y(pitch) @ kb.rot_x(roll)": (
        "kb.rot_x(roll) @ kb.rot_y(pitch) @ kb.rot_z(yaw)"
    ),
    "dive.yaw - dive.roll": "dive.yaw + dive.roll",
}
# In `rpy_from_matrix`, by turns: one edit mends it, two do, or the search finds nothing.
SEARCHED_FOR = [
    {"R[2, 1], R[2, 2]": "R[1, 2], R[2, 2]"},
    {"R[2, 1], R[2, 2]": "R[1, 2], R[2, 2]", "R[1, 0], R[0, 0]": "R[1, 0], R[1, 1]"},
    {"R[2, 1], R[2, 2]": "np.exp(R[0, 1]), R.trace()"},
]
PLAIN_SET_UP = """\
from types import SimpleNamespace
import numpy as np, sympy as sp, kinbook as kb
phi, theta, psi = sp.symbols("phi theta psi", real=True)
wrist = SimpleNamespace(R=kb.matrix_from_euler([2, 1, 2.5], "ZYZ", axes="moving"))
dive = SimpleNamespace(roll=20, pitch=90, yaw=100)
R = kb.matrix_from_euler([1, 0.5, 2], "XYZ", axes="fixed")"""
ASSERTS = {
    "same_attitude": "assert same_attitude == 'c'",
    "rpy_matrix": "assert np.allclose(rpy_matrix(1, 0.5, 2), R)",
    "zxz_axis": "assert zxz_axis[2] == sp.cos(theta)",
    "wrong_entry": "assert wrong_entry == 'r33'",
    "wrist_angles": "assert np.allclose(np.radians(wrist_angles[0]), [2, 1, 2.5])",
    "locked_yaw": "assert locked_yaw == 80",
    "rpy_from_matrix": "assert np.allclose(rpy_from_matrix(R), [1, 0.5, 2])",
}
KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}


def write_submission(notebook, number, path):
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        cell.source = cell.source.replace('student_id=""', f'student_id="s{number}"')
        slips = MISTAKES | SEARCHED_FOR[number // 3 % len(SEARCHED_FOR)]
        for right, wrong in slips.items() if number % 3 == 0 else ():
            cell.source = cell.source.replace(right, wrong)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(notebook), encoding="utf-8")


def time_kinbook(count, folder):
    """Return the seconds, and the peak memory of all its processes in MB."""
    notebook = jupytext.read(SOLUTION)
    for number in range(count):
        write_submission(notebook, number, folder / "in" / f"s{number}.ipynb")
    command = [sys.executable, "-m", "kinbook", "grade", folder / "in", "--out", folder / "out"]
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        with contextlib.suppress(psutil.TimeoutExpired):
            process.wait(0.25)
    seconds = time.perf_counter() - start
    results = json.loads((folder / "out" / "results.json").read_text(encoding="utf-8"))
    assert sum(x["score"] == x["max_score"] for x in results) == count - len(range(0, count, 3))
    return seconds, peak / 2**20


def nbgrader_source():
    answers = [x.source for x in jupytext.read(SOLUTION).cells if x.cell_type == "code"]
    cells = [new_code_cell(PLAIN_SET_UP)]
    for name, test in ASSERTS.items():
        call = f'sheet.check("{name}")'
        answer = next(source for source in answers if call in source).replace(call, "")
        for source, is_test in ((answer, False), (test, True)):
            roles = {"grade": is_test, "locked": is_test, "solution": not is_test, "task": False}
            roles |= {"grade_id": f"{name}_{is_test}", "schema_version": 3}
            roles |= {"points": 1} if is_test else {}
            cells.append(new_code_cell(source, metadata={"nbgrader": roles}))
    return new_notebook(cells=cells, metadata=KERNEL)


def time_nbgrader(program, count, processes, folder):
    """Return the seconds that `nbgrader autograde` takes, with the class split between courses."""
    source, courses = nbgrader_source(), [folder / f"course{i}" for i in range(processes)]
    path = f"{Path(program).parent}{os.pathsep}{os.environ['PATH']}"
    # Compiling its libraries afresh for every kernel would make the peer look slower than it is.
    environment = os.environ | {"PATH": path, "PYTHONDONTWRITEBYTECODE": ""}
    options = {"env": environment, "stderr": subprocess.DEVNULL}
    for course in courses:
        (course / "source" / "week").mkdir(parents=True)
        nbformat.write(source, course / "source" / "week" / "sheet.ipynb")
        subprocess.run([program, "generate_assignment", "week"], cwd=course, check=True, **options)
    for number in range(count):
        own = courses[number % processes] / "submitted" / f"s{number}"
        write_submission(source, number, own / "week" / "sheet.ipynb")
    start = time.perf_counter()
    running = [subprocess.Popen([program, "autograde", "week"], cwd=x, **options) for x in courses]
    assert not any([process.wait() for process in running])  # noqa: C419 (wait for all)
    seconds, earned = time.perf_counter() - start, 0
    for course in courses:
        with contextlib.closing(sqlite3.connect(course / "gradebook.db")) as database:
            earned += database.execute("select sum(auto_score) from grade").fetchone()[0]
    assert earned == len(ASSERTS) * count - (len(MISTAKES) + 1) * len(range(0, count, 3))
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--sizes", type=int, nargs="+", default=[100, 1000])
    parser.add_argument("--nbgrader", default=shutil.which("nbgrader"), help="its program")
    parser.add_argument("--peer-size", type=int, default=30, help="submissions for nbgrader")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        runs = {size: time_kinbook(size, Path(scratch, str(size))) for size in args.sizes}
        for size, (seconds, megabytes) in runs.items():
            print(f"kinbook, {size}: {size / seconds:.1f} a second, at most {megabytes:.0f} MB")
        small, large = min(runs), max(runs)
        if large > small:
            slower, fuller = (runs[large][i] / runs[small][i] for i in (0, 1))
            print(f"{large / small:g} times as many: {slower:.1f} times the time (target: linear)")
            print(f"  {fuller:.2f} times the memory (target: flat)")
        if not args.nbgrader:
            print("nbgrader was not found: give its program with --nbgrader.")
            return
        time_nbgrader(args.nbgrader, 1, 1, Path(scratch, "warming up"))
        for processes in sorted({1, core_count()}):
            folder = Path(scratch, f"nbgrader{processes}")
            rate = args.peer_size / time_nbgrader(args.nbgrader, args.peer_size, processes, folder)
            ratio = small / runs[small][0] / rate
            target = " (target: 10)" if processes == 1 else ""
            print(f"nbgrader in {processes} processes, {args.peer_size}: {rate:.2f} a second;")
            print(f"  kinbook on {small} is {ratio:.1f} times as fast{target}")


if __name__ == "__main__":
    main()
