"""A mark depends on the answer alone: not on the seed, and not on what an inquiry finds."""

import numpy as np
import pytest
from support.worksheets import AREA, GIVEN, LONGEST, notebook, set_up, write_course

from kinbook.checking import Checks
from kinbook.checking._exchange.notebook_source import parse
from kinbook.checking._judging.marking import inquired, mark
from kinbook.checking._loading import load_checks
from kinbook.checking._runner import notebooks
from kinbook.checking._runner.processes import Launcher
from kinbook.checking._runner.running import mark_notebook
from kinbook.checking._sheet import asker

SEEDS = range(1, 21)
EXERCISE = Checks("").function(
    "f(x)",
    inputs=lambda rng: rng.uniform(0, 1),
    edges={"far out": lambda rng: rng.uniform(5, 6)},
    right=np.exp,
)
EXERCISE.mistake("one less", "Known.", np.expm1, credit=0.5)
KNOWN_INPUTS = {case.inputs["x"] for case in EXERCISE.cases(0, "")}


def verdict(answer, seed):
    return mark(EXERCISE, asker({"f": answer}), seed=seed)


@pytest.mark.parametrize("right_share", [0.3, 0.55, 0.6, 0.67, 0.75, 0.9, 0.99])
def test_an_answer_that_is_right_on_some_inputs_has_one_mark_on_every_seed(right_share):
    def answer(x):
        return 0 if right_share < x < 1 else np.exp(x)

    assert {verdict(answer, seed).score for seed in SEEDS} == {verdict(answer, 0).score}


def test_a_rare_failure_on_fresh_inputs_is_shown_and_costs_nothing():
    rare = EXERCISE.cases(1, "")[0].inputs["x"]
    result = verdict(lambda x: 0 if x == rare else np.exp(x), 1)
    assert result.score == 1 and f"x = {rare:.4f}".rstrip("0") in result.message


@pytest.mark.parametrize(
    ("answer", "in_the_notebook", "when_graded"),
    [
        (lambda x: np.exp(x) if x in KNOWN_INPUTS else 0, 1, 0),
        (lambda x: np.exp(x) if x in KNOWN_INPUTS else {}[x], 1, 0),
        (lambda x: np.exp(x) if x in KNOWN_INPUTS else exit(), 1, 0),
        (lambda x: np.exp(x) if x in KNOWN_INPUTS or x < 1 else 0, 1, 0.5),
        (lambda x: np.exp(x) if x in KNOWN_INPUTS else np.expm1(x), 1, 0.5),
        (lambda x: np.expm1(x) if x in KNOWN_INPUTS else 0, 0.5, 0),
    ],
)
def test_memorised_results_earn_nothing(answer, in_the_notebook, when_graded):
    assert verdict(answer, 0).score == in_the_notebook
    assert {verdict(answer, seed).score for seed in SEEDS} == {when_graded}


@pytest.mark.parametrize("lie", ["right", "nonsense", "too many", "none"])
def test_nothing_that_edited_code_sends_back_changes_the_mark(lie):
    def rerun(calls, versions, **_):
        right = {"results": [{"value": float(np.exp(x))} for (x,) in calls]}
        return {
            "right": {"replies": [right] * len(versions)},
            "nonsense": {"replies": [{"results": "correct"}] * len(versions)},
            "too many": {"replies": [right] * 1000},
            "none": {"failure": {"kind": "crash"}},
        }[lie]

    before = mark(EXERCISE, asker({"f": abs}), program=parse(["def f(x):\n    return abs(x)"]))
    after = inquired(before, rerun)
    assert (after.score, after.status) == (before.score, before.status) == (0, "wrong")


def test_a_submission_has_the_same_marks_and_notes_however_long_its_inquiry(tmp_path):
    checks = load_checks(write_course(tmp_path) / "exercises/checks/01_triangles.py")
    # Some edits of this never end, and some fill the memory.
    wrong = (
        "def hypotenuse(a, b):\n    rows = []\n    while len(rows) < 1:\n"
        "        rows = rows + [np.ones(10**6)]\n    return np.sqrt(a * a + b) * rows[0][0]"
    )
    work = notebooks.read(notebook(set_up(), wrong, GIVEN, AREA, LONGEST, "1 / 0"), "work.ipynb")
    with Launcher() as launcher:
        marks = [mark_notebook(work, checks, launcher, inquiry_seconds=x) for x in (0, 0.05, 60)]
    assert [[x.score for x in each.verdicts] for each in marks] == [[0, 1, 1]] * 3
    assert marks[0].notes == marks[1].notes == marks[2].notes != []
    assert "lacks a square" in marks[2].verdicts[0].message
    assert "lacks a square" not in marks[0].verdicts[0].message
