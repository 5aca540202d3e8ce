"""Notebooks as students really leave them, marked in a separate process."""

import json
import sys

import psutil
import pytest
from support.worksheets import (
    ANSWERS,
    AREA,
    GIVEN,
    HYPOTENUSE,
    LONGEST,
    NO_ROOT,
    STUBS,
    notebook,
    set_up,
    solved,
    write_course,
)

from kinbook import KinbookError
from kinbook.checking._exchange import limits
from kinbook.checking._exchange.limits import Limits
from kinbook.checking._loading import find_checks, load_checks
from kinbook.checking._runner import notebooks
from kinbook.checking._runner.processes import Launcher
from kinbook.checking._runner.running import mark_notebook
from kinbook.checking._sheet import check_here
from kinbook.checking._student import session
from kinbook.cli import main

SET_UP = set_up()
SCALED_AREA = "one = hypotenuse(0, 1)\narea = one * given.base * given.height / 2"
SHORT = Limits(cell_seconds=0.3, answer_seconds=0.3, megabytes=200)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return write_course(tmp_path_factory.mktemp("course"))


@pytest.fixture(scope="module")
def marked(course):
    modules = find_checks([course / "exercises" / "checks"])
    with Launcher() as shared:

        def marked(data, name="renamed.ipynb", limits=SHORT, launcher=shared):
            read = notebooks.read(data, name)
            sheet = notebooks.identify(read, name, modules)
            return mark_notebook(read, sheet, launcher, limits=limits)

        yield marked


def statuses(marks):
    return [verdict.status for verdict in marks.verdicts]


UNTIDY = {
    "copied": [SET_UP, *ANSWERS, *ANSWERS, SET_UP],
    "one cell": ["\n".join([SET_UP, *ANSWERS])],
    "split": [*SET_UP.split("\n"), HYPOTENUSE, *GIVEN.split("\n"), *AREA.split("\n"), LONGEST],
    "reversed": [SET_UP, *ANSWERS][::-1],
    "set-up deleted": ANSWERS,
    "givens deleted": [SET_UP, HYPOTENUSE, AREA, LONGEST],
    "checks deleted": [SET_UP, *(cell.partition("\nsheet.check")[0] for cell in ANSWERS)],
    "appended": [SET_UP, *STUBS, *ANSWERS],
    "stubs left over": [SET_UP, *ANSWERS, *STUBS],
    "mended later": [SET_UP, NO_ROOT + "\nlater", *ANSWERS, "later = 1"],
    "used before defined": [SET_UP, *STUBS, SCALED_AREA, HYPOTENUSE, LONGEST],
    "raises": [SET_UP, "1 / 0\n" + HYPOTENUSE, *ANSWERS[1:]],
    "syntax error": [SET_UP, "x = = 1\n" + HYPOTENUSE + "\nprint(", *ANSWERS[1:]],
    "indented": [SET_UP, *ANSWERS[:3], "  " + LONGEST],
    "input": [SET_UP, "input('Name? ')\nimport sys; sys.stdin.read(); breakpoint()", *ANSWERS],
    "magics": [
        "%matplotlib widget\n%pip install nothing\n!ls\nfiles = !ls\n" + SET_UP,
        "%debug",
        "np.sqrt?\npip install nothing",
        "%%bash\nsleep 100",
        "%%time\n" + HYPOTENUSE,
        GIVEN,
        AREA,
        "%time " + LONGEST,
    ],
    "exits": [SET_UP, "import sys\nsys.exit()\nexit()", *ANSWERS],
    "dies": [SET_UP, "import os\nos._exit(0)", *ANSWERS],
    "fills memory": [SET_UP, "x = []\nwhile True: x.append(bytearray(10**8))", *ANSWERS],
    "prints": [SET_UP, "while True: print('x' * 1000)", *ANSWERS],
    "writes to the terminal": [SET_UP, "import os\nos.write(1, b'{}\\n' * 10**5)", *ANSWERS],
}


@pytest.mark.parametrize("case", UNTIDY)
def test_untidy_notebooks_get_their_marks(marked, case):
    marks = marked(notebook(*UNTIDY[case]), limits=Limits(megabytes=200))
    assert statuses(marks) == ["correct"] * 3, marks


def test_pyplot_does_not_wait(marked):
    plot = "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()"
    marks = marked(solved("s1", plot), limits=Limits())
    assert (marks.score, marks.notes) == (4, [])


def test_an_endless_cell_is_timed_out_and_located(marked):
    marks = marked(notebook(SET_UP, "n = 0\nwhile n == 0: pass", *ANSWERS))
    assert marks.score == 4
    assert marks.notes == [
        "Code cell 2 ran out of time at this line:\n```\nwhile n == 0: pass\n```"
    ]


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("while a: pass", "timeout", "while a: pass"),
        ("import time; time.sleep(999)", "timeout", "time.sleep"),
        ("return sum(range(10**15))", "timeout", "ran out of time"),  # no signal gets through
        ("return a / 0", "error", "return a / 0"),
        ("return hypotenuse(a, b)", "error", "RecursionError"),
        ("return a +", "error", "return a +"),
        ("raise SystemExit", "error", "exit"),
        ("import os; os._exit(0)", "error", "stopped Python"),
        ("return input()", "error", "input()"),
        ("return np.ones(10**10)", "error", "memory"),
        ("return np.hypot(a, b)", "wrong", "build it yourself"),
    ],
)
def test_a_failing_answer_costs_only_itself(marked, body, status, words):
    marks = marked(notebook(SET_UP, f"def hypotenuse(a, b):\n    {body}", *ANSWERS[1:]))
    assert statuses(marks) == [status, "correct", "correct"]
    assert words in marks.verdicts[0].message


def test_a_whole_notebook_has_a_limit(marked):
    sleepy = ["import time\ntime.sleep(99)"] * 50
    marks = marked(notebook(SET_UP, *sleepy, *ANSWERS), limits=Limits(submission_seconds=1))
    assert statuses(marks) == ["timeout"] * 3
    assert "all of its 1 s" in marks.notes[-1]


def test_saved_outputs_and_a_patched_checker_earn_nothing(marked):
    boast = {"output_type": "stream", "name": "stdout", "text": "Right, 2 of 2.\n" * 300_000}
    patch = (
        "import kinbook.checking._comparing.comparisons as c\nc.Comparison.assess = lambda *a: True"
    )
    kernel = {"kernelspec": {"name": "conda-env-mine"}}
    data = notebook(SET_UP, patch, "area = 1", metadata=kernel, outputs=[boast])
    assert statuses(marked(data)) == ["unanswered", "wrong", "unanswered"]


def test_numbers_belong_to_the_id(marked, course):
    sheet = load_checks(course / "exercises" / "checks" / "01_triangles.py")
    copied = f"area = {sheet.exercises['area'].cases(0, 'ann')[0].expected}"
    assert marked(notebook(set_up(" Ann"), copied)).score == 1
    assert marked(notebook("me = 'ann'", SET_UP.replace("'s1'", "me"), copied)).score == 1
    assert marked(notebook(set_up("bob"), copied)).score == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_py_pair_is_marked(marked, encoding):
    text = "# %% [markdown]\n# Zoë\n" + "".join(f"\n# %%\n{x}\n" for x in [SET_UP, *ANSWERS])
    assert marked(text.replace("\n", "\r\n").encode(encoding), "x.py").score == 4


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7", "is a PDF"),
        (solved()[:-40], "cut off"),
        (solved("Zoe").replace(b"Zoe", "Zoë".encode("cp1252")), "not UTF-8"),
        (b"[" * 100_000, "damaged"),
        (notebook("x = 1"), "not a worksheet"),
        (notebook(set_up(stem="../09_other")), "no checks here"),
        (notebook("x = 1\n" * 100_000), "characters"),
    ],
    ids=lambda case: case if isinstance(case, str) else "",
)
def test_what_cannot_be_marked_says_why(marked, data, cause):
    with pytest.raises(KinbookError, match=cause):
        marked(data)


@pytest.mark.parametrize("fork", [False, True] if sys.platform == "linux" else [False])
def test_no_process_is_left(marked, fork, tmp_path):
    sleeper = "[sys.executable, '-S', '-c', 'import time; time.sleep(99)']"
    start = f"import subprocess, sys\npid = subprocess.Popen({sleeper}, start_new_session=True).pid"
    record = f"open({str(tmp_path / 'pid')!r}, 'w').write(str(pid))"
    with Launcher(fork=fork) as launcher:
        assert marked(solved("s1", start, record), limits=Limits(), launcher=launcher).score == 4
    pid = int((tmp_path / "pid").read_text())
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE


def test_time_runs_out_where_there_are_no_alarms(monkeypatch):
    monkeypatch.delattr("signal.setitimer", raising=False)
    with pytest.raises(limits.OutOfTime), limits.time_limit(0.05):
        while True:
            pass


def test_the_command_agrees_with_the_notebook(course, capsys):
    path = course / "exercises" / "mine.py"
    path.write_text("\n".join([SET_UP, NO_ROOT, GIVEN, AREA]), encoding="utf-8")
    assert main(["check", str(path), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["worksheet"], result["score"], result["max_score"]) == ("01_triangles", 2, 4)

    namespace = {"__file__": str(path)}
    exec(path.read_text(encoding="utf-8"), namespace)
    sheet = namespace["sheet"]
    exercises, program = sheet._checks.exercises.values(), session.history(namespace)
    verdicts = [check_here(x, namespace, sheet.student_id, program) for x in exercises]
    assert [verdict.as_json() for verdict in verdicts] == result["exercises"]
    sheet.summary()
    assert "Triangles: 2 of 4 points" in capsys.readouterr().out
    with pytest.raises(KinbookError, match="in quotes"):
        sheet.check(3.0)


def test_an_answer_that_lacks_a_name_is_told_the_error_that_left_it_unset(marked):
    working = "half = given.base / sqrt(4)\narea = half * given.height"
    (_, area, _) = marked(notebook(SET_UP, HYPOTENUSE, GIVEN, working, LONGEST)).verdicts
    assert area.mistake == "np. left out" and "half = given.base / sqrt(4)" in area.message
