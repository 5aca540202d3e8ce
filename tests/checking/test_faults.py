"""A typo in the checks is shown as theirs, and a strange answer is still simply wrong."""

import csv
import json

import numpy as np
import pytest
import sympy as sp
from support.worksheets import notebook, set_up, write_files

import kinbook as kb
from kinbook._teaching import gradescope
from kinbook.checking._judging.marking import mark
from kinbook.checking._loading import load_checks
from kinbook.checking._sheet import Worksheet, asker, check_here
from kinbook.cli import main

MODULE = """\
import numpy as np
import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample
checks, numbers = Checks("Faults"), lambda pick: {"n": pick.integer(2, 9)}
%s
checks.numeric("other", right=4)
"""
WHERE = "checks/01_faults.py, line "


def course(folder, declaration, answer="x = [1, 2]"):
    """A course whose `declaration` starts at line 5, with a solution and a student's notebook."""
    cells = [set_up("s1", "01_faults"), answer, "other = 4"]
    files = {
        "exercises/checks/01_faults.py": MODULE % declaration,
        "solutions/01_faults.py": "".join(f"# %%\n{cell}\n\n" for cell in cells),
        "submission/s1.ipynb": notebook(*cells),
    }
    return write_files(folder, files)


def checks_of(folder, declaration):
    return load_checks(course(folder, declaration) / "exercises/checks/01_faults.py")


def judged(body, right=""):
    declared = f'checks.numeric("x", given=numbers, judge=judge{right})'
    return f"def judge(answer, n):\n    {body}\n{declared}"


def verdict(checks, answer):
    return mark(checks.exercises["x"], asker({"x": answer}))


TYPOS = {
    "return anwser[0] == 1": "NameError",
    "return np.linalg.nrom(answer) > 0": "nrom",
    "return answer.sise == 2": "sise",
    "return compare.arrays().asess(answer, [1, 2], 0.1)": "asess",
    "return np.allclose(answer, answer, atoll=0.1)": "atoll",
    "return np.allclose(answer)": "missing",
    "return {'height': 1}['hieght'] > 0": "hieght",
    "answer[0] == 1": "no return",
    "if answer[0] > 50: return False": "returned None",
    "return (answer > 0).all": "where True or False",
    "return False, 'Too small.'": "tuple",
    "return Slip('small', ('Too small.',))": "a Slip takes",
    "import nupmy; return True": "nupmy",
}


@pytest.mark.parametrize("right", ["", ", right=[1, 2]"])
@pytest.mark.parametrize("body", TYPOS)
def test_a_judges_typo_is_blamed_on_the_checks(body, right, tmp_path):
    result = verdict(checks_of(tmp_path, judged(body, right)), [1, 2])
    assert result.is_unjudged and result.score == 0
    assert result.fault.startswith((WHERE + "5: ", WHERE + "6: "))
    assert TYPOS[body] in result.fault and result.fault in result.message


@pytest.mark.parametrize(
    "typo", ["answer[2] < 0", "len(answer[0])", "answer.keys()", "answer @ [1, 2, 3]", "None"]
)
def test_a_typo_is_found_on_a_branch_that_only_another_right_answer_takes(typo, tmp_path):
    checks = checks_of(tmp_path, judged(f"return answer[0] > 0 or {typo}", ", right=[1, 2]"))
    assert verdict(checks, [1, 2]).status == "correct"
    assert verdict(checks, [-1, -2]).is_unjudged


STRANGE = [
    *("text", None, 3, [], [1, 2, 3, 4], [[1, 2], [3]], {"a": 1}, {1, "a"}, np.eye(3), 2j, len),
    *(
        [np.nan] * 3,
        [0, 0, 0],
        [7, 70, 700],
        ["a", "b", "c"],
        sp.Symbol("t"),
        kb.catalog.planar_2r(),
    ),
]


@pytest.mark.parametrize(
    ("body", "right"),
    [
        ("return answer.shape == (3,) and abs(answer @ [1, 1, 1] - 3) < 0.1", "[0, 1, 2]"),
        ("return kb.matrix_from_axis_angle(answer, 1)[2, 2] > 0.99", "[0, 0, 1]"),
        ("return [False, True][int(answer[0])]", "[1, 1, 1]"),
        ("return (lambda x, y, z: x == 1)(*answer)", "[1, 1, 1]"),
        ("return answer.fk([0] * 6)[2, 3] > 0", "kb.catalog.puma560()"),
        ("return answer['kind'].strip() == 'R'", "{'kind': 'R'}"),
        ("return answer.lower().startswith('y')", "'yes'"),
    ],
)
@pytest.mark.parametrize("has_right", [False, True])
def test_a_strange_answer_is_simply_wrong(body, right, has_right, tmp_path):
    checks = checks_of(tmp_path, judged(body, f", right={right}" if has_right else ""))
    results = [verdict(checks, answer) for answer in STRANGE]
    assert [result.fault for result in results if result.fault] == []
    assert sum(result.status == "wrong" for result in results) > len(STRANGE) / 2


VALUE, FUNCTION = 'checks.numeric("x", %s)', 'checks.function("x(a)", %s)'
DOUBLE = "inputs=sample.angle, right=lambda a: 2 * a"
# Each declaration, a right answer, and whether marking that answer meets the fault.
FAULTY = {
    "judge": (VALUE % "judge=lambda answer: anwser[0] == 1", "x = [1, 2]", True),
    "parameter": (VALUE % "given=numbers, judge=lambda answer, m: True", "x = 1", True),
    "right": (VALUE % "right=lambda: np.sqr(4)", "x = 2", True),
    "right's return": ("def right():\n    2\n" + VALUE % "right=right", "x = 2", True),
    "right's result": (VALUE % "right=lambda: np.sqrt", "x = 2", True),
    "given": (
        VALUE % "given=lambda pick: {'n': pick.int(1)}, right=1",
        "x = sheet.given('x').n",
        True,
    ),
    "given's result": (VALUE % "given=lambda pick: 3, right=1", "x = 1", True),
    "inputs": (FUNCTION % "inputs=lambda rng: rng.unifrom(), right=abs", "x = abs", True),
    "edges": (FUNCTION % (DOUBLE + ", edges={'at 0': lambda: 0}"), "x = lambda a: 2 * a", True),
    "valid": (
        VALUE % "right=[[1]], compare=compare.solutions(valid=lambda q: p)",
        "x = [[1]]",
        True,
    ),
    "explain": (VALUE % "right=1, explain=lambda answer: 'Words.'", "x = 1", False),
    "draw": (VALUE % "right=1, draw=lambda answer: kb.view.Scene().piont()", "x = 1", False),
    "scene": (VALUE % "right=1, scene=lambda m: None", "x = 1", False),
    "mistake": (VALUE % "right=1" + ".mistake('m', 'M.', lambda: [][0])", "x = 1", False),
    "edge": (
        FUNCTION % DOUBLE + ".mistake('m', 'M.', abs, edge='at 0')",
        "x = lambda a: 2 * a",
        False,
    ),
    "branch": (VALUE % "judge=lambda answer: answer < 9 or np.abss(answer) > 0", "x = 1", False),
    "some numbers": (
        VALUE % "given=numbers, judge=lambda x, n: n != 4 or x[n] > 0",
        "x = 1",
        False,
    ),
}


@pytest.mark.parametrize("case", FAULTY)
def test_build_and_check_show_every_kind_of_fault(case, tmp_path, capsys):
    declaration, answer, is_met = FAULTY[case]
    course(tmp_path, declaration, answer)
    assert main(["build", "--course", str(tmp_path)]) == 1
    assert WHERE + "5: " in capsys.readouterr().out

    assert main(["check", str(tmp_path / "submission/s1.ipynb"), "--json"]) == 0
    first, other = json.loads(capsys.readouterr().out)["exercises"]
    assert (WHERE + "5: " in first["fault"], first["score"]) == (is_met, 0 if is_met else 1)
    assert (other["score"], other["fault"]) == (1, "")


def test_build_shows_a_solution_that_loses_marks_and_a_module_that_does_not_load(tmp_path, capsys):
    build = ["build", "--course", str(course(tmp_path, VALUE % "right=[1, 2]"))]
    assert (main(build), main([*build, "--check"])) == (0, 0)
    course(tmp_path, VALUE % "right=[1, 3]")
    assert main([*build, "--check"]) == 1
    assert "the solution of x earns 0.5 of 1" in capsys.readouterr().out
    course(tmp_path, VALUE % "rihgt=[1, 2]")
    assert main(build) == 1
    assert WHERE + "5: TypeError" in capsys.readouterr().out


@pytest.mark.parametrize("case", ["explain", "mistake"])
def test_a_fault_in_the_feedback_is_told_beside_the_verdict(case, tmp_path):
    result = verdict(checks_of(tmp_path, FAULTY[case][0]), 2.5)
    assert (result.status, result.is_unjudged) == ("wrong", False)
    assert result.fault.startswith(WHERE + "5: ")


def test_a_mistake_with_a_typo_gives_no_credit_to_a_function_that_raises(tmp_path):
    checks = checks_of(tmp_path, FUNCTION % DOUBLE + ".mistake('m', 'M.', lambda a: b, 0.5)")
    result = verdict(checks, lambda a: a / 0)
    assert result.score == 0 and "NameError" in result.fault


def test_the_student_is_told_that_the_checks_are_at_fault(tmp_path, capsys):
    sheet = Worksheet(checks_of(tmp_path / "a", FAULTY["judge"][0]), "s1", {"x": [1], "other": 4})
    sheet.check("x")
    assert "The checks are at fault, not your answer" in capsys.readouterr().out
    sheet.summary()
    assert "1 of 2 points" in capsys.readouterr().out
    Worksheet(checks_of(tmp_path / "b", FAULTY["scene"][0]), "s1", {}).show("x")
    assert WHERE + "5" in capsys.readouterr().out
    sheet = Worksheet(checks_of(tmp_path / "c", FAULTY["given"][0]), "s1", {})
    with pytest.raises(kb.KinbookError, match="The checks are at fault"):
        sheet.given("x")
    assert check_here(sheet._exercise("x"), {}, "s1", []).status == "unanswered"


@pytest.mark.parametrize(("case", "answer"), [("judge", "x = [1, 2]"), ("draw", "x = 2.5")])
def test_grade_and_gradescope_flag_it(case, answer, tmp_path, capsys):
    source, out = course(tmp_path / "source", FAULTY[case][0], answer), tmp_path / "out"
    assert (
        main(["grade", str(source / "submission"), "--out", str(out), "--course", str(source)]) == 0
    )
    assert WHERE + "5: " in capsys.readouterr().out
    (record,) = json.loads((out / "results.json").read_text(encoding="utf-8"))
    assert (record["format"], record["score"], record["flags"]) == (1, 1, ["faulty-checks"])
    (row,) = csv.DictReader((out / "grades.csv").read_text(encoding="utf-8-sig").splitlines())
    assert row["flags"] == "faulty-checks"
    for page in ("report.html", row["feedback"]):
        assert WHERE + "5: " in (out / page).read_text(encoding="utf-8")

    (source / "submission").rename(tmp_path / "submission")
    write_files(source, {"settings.json": '{"seed": 1}'})
    gradescope.main(tmp_path)
    results = json.loads((tmp_path / "results/results.json").read_text(encoding="utf-8"))
    assert results["score"] == 1 and WHERE + "5: " in results["output"]
