"""Model-written answers in other formulations than the lessons': see benchmarks/wrong_answers.py.

The checks were tuned on these, so they guard against regressions and estimate nothing.
"""

import re
from pathlib import Path

import pytest
from support.answers import checked, run

from kinbook.checking._judging.marking import mark
from kinbook.checking._loading import load_checks
from kinbook.checking._sheet import asker

CHECKS = Path(__file__).parents[2] / "exercises" / "checks"
FILES = sorted(Path(__file__).with_name("answers").glob("*/*.txt"))  # a folder for each student id


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}-{path.stem}")
@pytest.mark.filterwarnings("ignore:.*looks like degrees")  # as some slips are meant to
def test_right_answers_earn_full_marks_and_wrong_ones_do_not(path):
    exercises = load_checks(CHECKS / f"{path.stem}.py").exercises
    set_up, *parts = re.split(r"(?m)^# (right|slips?) (\w+): (.*)\n", path.read_text("utf-8"))
    for kind, name, what, code in zip(*(parts[i::4] for i in range(4)), strict=True):
        namespace, program = run(set_up, code)
        student_id, seed = namespace["sheet"].student_id, 7 if kind == "right" else 0
        verdict = mark(exercises[name], asker(namespace), student_id, seed, program)
        assert (verdict.status == "correct") == (kind == "right"), (what, verdict.message)
        assert verdict.fault == "", what
        if wanted := re.match(r"# told: (.*)", code):
            assert wanted[1] in checked(exercises[name], set_up, code).message, what
