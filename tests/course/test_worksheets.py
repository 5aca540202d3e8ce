"""Every worksheet: its solution scores full, its blank nothing, and each known mistake is named."""

import json
import re
from pathlib import Path

import jupytext
import pytest

from kinbook._teaching.blanks import blank_worksheet
from kinbook.checking._exercises import Function, Numeric
from kinbook.checking._givens import personal_names
from kinbook.checking._judging.marking import mark
from kinbook.checking._loading import find_checks, load_checks
from kinbook.checking._runner import notebooks
from kinbook.checking._runner.processes import Launcher
from kinbook.checking._runner.running import mark_notebook
from kinbook.checking._sheet import asker

ROOT = Path(__file__).parents[2]
MODULES = find_checks([ROOT / "exercises" / "checks"])
STUDENTS = [("", 0), ("s1024", 1), ("Zoë-77", 2), ("20260417", 3)]
TEN_SEEDS = [("", seed) for seed in range(10)]

each_worksheet = pytest.mark.parametrize("stem", MODULES)


@pytest.fixture(scope="module")
def launcher():
    with Launcher() as launcher:
        yield launcher


def solution_text(stem):
    return (ROOT / "solutions" / f"{stem}.py").read_text(encoding="utf-8")


def test_every_solution_has_checks():
    assert {path.stem for path in (ROOT / "solutions").glob("*.py")} == set(MODULES)


@each_worksheet
def test_the_worksheet_is_complete(stem):
    exercises, text = load_checks(MODULES[stem]).exercises, solution_text(stem)
    assert len(exercises) >= 5
    assert [name for name, exercise in exercises.items() if not exercise.hints] == []
    assert f'kb.worksheet("{stem}", student_id="")' in text
    assert list(dict.fromkeys(re.findall(r'(?m)^sheet\.check\("(\w+)"', text))) == list(exercises)
    assert "sheet.summary()" in text


@each_worksheet
def test_the_worksheet_leads_to_handing_in_and_onward(stem):
    closing = solution_text(stem).rpartition("\n# ## ")[2]
    following = [f"(../notebooks/{x}.ipynb)" for x in MODULES if x > stem][:1]
    for words in ("**Hand in**", "sheet.hand_in()", "(../notebooks/contents.ipynb)", *following):
        assert words in closing


@each_worksheet
def test_its_personal_answers_can_be_found_without_running_its_checks(stem):
    notebook = notebooks.read(solution_text(stem).encode(), "solution.py")
    personal = personal_names(load_checks(MODULES[stem]))
    assert set(personal) <= notebooks.names_passed_to(notebook, "given", "show")


@each_worksheet
def test_no_words_point_at_a_colour(stem):
    texts = re.findall(r"(?m)^# .*", solution_text(stem))
    source = re.sub(r'colour="\w+"', "", MODULES[stem].read_text(encoding="utf-8"))
    colours = r"\b(?:red|green|blue|orange|grey|purple|pink|yellow)\b"
    assert re.findall(colours, "\n".join([*texts, source])) == []


@each_worksheet
def test_the_solution_scores_full(stem, launcher):
    notebook = notebooks.read(solution_text(stem).encode(), "solution.py")
    for student_id, seed in STUDENTS:
        marks = mark_notebook(notebook, load_checks(MODULES[stem]), launcher, student_id, seed)
        assert marks.notes == []
        praise = {x.name: x.praise for x in load_checks(MODULES[stem]).exercises.values()}
        faults = {x.name: x.message for x in marks.verdicts if x.message != praise[x.name]}
        assert faults == {}, f"for student {student_id!r} and seed {seed}"
        assert marks.score == marks.max_score


@each_worksheet
def test_the_blank_runs_and_is_unanswered(stem, launcher):
    blank = blank_worksheet(jupytext.reads(solution_text(stem), "py:percent"), stem)
    notebook = notebooks.read(json.dumps(blank).encode(), "blank.ipynb")
    marks = mark_notebook(notebook, load_checks(MODULES[stem]), launcher)
    assert marks.notes == []
    assert {x.name: x.status for x in marks.verdicts if x.status != "unanswered"} == {}
    assert marks.score == 0


@each_worksheet
@pytest.mark.filterwarnings("ignore:.*looks like degrees")  # as some mistakes are meant to
def test_each_known_mistake_loses_marks_and_is_named(stem):
    for exercise in load_checks(MODULES[stem]).exercises.values():
        scores = {}
        for student_id, seed in STUDENTS if isinstance(exercise, Numeric) else TEN_SEEDS:
            inputs = exercise.cases(seed, student_id)[0].inputs
            for mistake in exercise.mistakes:
                if seed > 1 and not student_id and not mistake.slip.credit:
                    continue  # an answer that earns nothing is never tried on another seed
                answer = mistake.wrong
                if not isinstance(exercise, Function):
                    answer = exercise.answer(answer, inputs)
                elif not callable(answer):
                    answer = lambda *arguments, value=answer: value  # noqa: E731
                verdict = mark(exercise, asker({exercise.name: answer}), student_id, seed)
                where = f"{exercise.name}: {mistake.slip.name!r}, student {student_id!r}, {seed=}"
                assert verdict.score == scores.setdefault(id(mistake), verdict.score), where
                assert verdict.fault == "", where
                assert verdict.score < exercise.points, f"{where} earns full marks"
                assert verdict.mistake == mistake.slip.name, f"{where} got: {verdict.message}"
                assert mistake.slip.message in verdict.message, where


@each_worksheet
def test_every_students_problem_can_be_set_and_drawn(stem):
    for exercise in load_checks(MODULES[stem]).exercises.values():
        if isinstance(exercise, Numeric):
            for student in range(25):
                (case,) = exercise.cases(0, f"student{student}")
                if exercise.right is not None and not exercise.judge:
                    answer = case.expected
                    if type(exercise.compare).__name__ == "OneOf":
                        answer = answer[0]
                    assert exercise.assess(answer, case) is True, f"{exercise.name}: {case}"
            assert not exercise.scene or exercise.call(exercise.scene, case.inputs) is not None
        if exercise.draw and exercise.right is not None:
            case = exercise.cases(0, "")[0]
            answer = case.expected
            answer = answer[0] if type(exercise.compare).__name__ == "OneOf" else answer
            assert exercise.call(exercise.draw, case.inputs, answer) is not None
