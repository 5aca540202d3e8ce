"""A slip is found by editing the answer's own source, whatever its formula."""

import ast
import colorsys
import inspect
import random
import statistics
import subprocess
import sys
import textwrap
import warnings
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from scipy.spatial.transform import Rotation
from support.answers import checked, run

import kinbook as kb
from kinbook.checking import Checks, compare, sample
from kinbook.checking._repairing.edits import edits_of
from kinbook.checking._repairing.source import Source
from kinbook.ik import closed_forms

# No mistake is declared for these, so all that is said comes from the general rules.
TURN = Checks("").function(
    "f(axis, angle)",
    inputs=lambda rng: (sample.vector(rng), sample.angle(rng)),
    right=lambda axis, angle: Rotation.from_rotvec(angle * axis / np.linalg.norm(axis)),
    compare=compare.rotation(),
    count=8,
)
RODRIGUES = """\
def f(axis, angle):
    x, y, z = axis / np.linalg.norm(axis)
    K = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    return np.eye(3) + np.sin(angle) * K + (1 - np.cos(angle)) * (K @ K)
"""
CHAIN = Checks("").function(
    "f(angles, lengths)",
    inputs=lambda rng: (sample.angles(rng, 3), np.abs(sample.vector(rng))),
    right=lambda angles, lengths: kb.catalog.planar_3r(*lengths).fk(angles)[:2, 3],
    count=8,
)
PRODUCT = """\
def link(angle, length):
    c, s = math.cos(angle), math.sin(angle)
    A = np.eye(3)
    A[0, :] = c, -s, length * c
    A[1, :] = s, c, length * s
    return A

def f(angles, lengths):
    T = np.eye(3)
    for i in range(3):
        T = np.dot(T, link(angles[i], lengths[i]))
    return T[0][2], T[1][2]
"""
ELBOWS = Checks("").function(
    "f(l1, l2, x, y)",
    inputs=lambda rng: (1.0, 0.7, *kb.catalog.planar_2r(1, 0.7).fk(sample.angles(rng, 2))[:2, 3]),
    edges={"on the rim": (0.1, 0.2, 0.1 + 0.2, 0.0), "out of reach": (1.0, 1.0, 2.002, 0.0)},
    right=closed_forms.planar_2r,
    compare=compare.solutions(),
    count=12,
)
TRIANGLE = """\
def f(l1, l2, x, y):
    found = []
    cosine = (l1**2 + l2**2 - x**2 - y**2) / (2 * l1 * l2)
    if abs(cosine) > 1 + 1e-9:
        return []
    inside = np.arccos(np.clip(cosine, -1, 1))
    for side in (1, -1):
        elbow = side * (np.pi - inside)
        back = np.arctan2(l2 * np.sin(elbow), l1 + l2 * np.cos(elbow))
        found.append((np.arctan2(y, x) - back, elbow))
    return found
"""
EXERCISES = {RODRIGUES: TURN, PRODUCT: CHAIN, TRIANGLE: ELBOWS}
LOOP_RETURN = "elbow))\n    return found", "elbow))\n        return found"


def spoiled(source, *changes):
    for right, wrong in changes:
        assert right in source
        source = source.replace(right, wrong)
    return source


@pytest.mark.parametrize("source", EXERCISES)
def test_the_sources_are_right_until_spoiled(source):
    assert checked(EXERCISES[source], source).status == "correct"


@pytest.mark.parametrize(
    ("source", "change", "line", "idea"),
    [
        (RODRIGUES, ("(K @ K)", "(K * K)"), "4 of `f`", "entry by entry"),
        (RODRIGUES, ("(K @ K)", "K**2"), "4 of `f`", "entry by entry"),
        (RODRIGUES, ("axis / np.linalg.norm(axis)", "axis"), "1 of `f`", "unit vector only"),
        (RODRIGUES, ("[-y, x", "[y, x"), "3 of `f`", "row 3, column 1 has the wrong sign"),
        (RODRIGUES, ("[z, 0, -x]", "[z, 0, -y]"), "3 of `f`", "row 2, column 3 is the wrong"),
        (RODRIGUES, ("np.eye(3)", "np.ones((3, 3))"), "4 of `f`", "not the identity"),
        (RODRIGUES, ("np.eye(3)", "1"), "4 of `f`", "bare number"),
        (RODRIGUES, ("(1 - np.cos", "(1 - np.sin"), "4 of `f`", "sine and cosine"),
        (RODRIGUES, ("(angle)", "(np.deg2rad(angle))"), "4 of `f`", "converts from degrees"),
        (RODRIGUES, ("(angle)", "(angle * np.pi / 180)"), "4 of `f`", "converts from degrees"),
        (RODRIGUES, ("0]])", "0]]).T"), "3 of `f`", "transpose"),
        (RODRIGUES, ("0]])", "0]]).round(3)"), "3 of `f`", "throws digits away"),
        (PRODUCT, ("(T, link(angles[i], lengths[i]))", "(link(angles[i], lengths[i]), T)"),
         "4 of `f`", "wrong order"),
        (PRODUCT, ("angles[i], lengths[i]", "lengths[i], angles[i]"), "4 of `f`", "another order"),
        (PRODUCT, ("T[0][2], T[1][2]", "T[2][0], T[2][1]"), "5 of `f`", "row and column"),
        (PRODUCT, ("T[0][2], T[1][2]", "T[1][3], T[2][3]"), "5 of `f`", "counts from"),
        (PRODUCT, ("range(3)", "range(1, 3)"), "3 of `f`", "starts or stops"),
        (PRODUCT, ("A = np.eye(3)", "A = np.eye(3, dtype=int)"), "3 of `link`", "integers"),
        (PRODUCT, ("    return T[0]", "        return T[0]"), "5 of `f`", "indented too far"),
        (PRODUCT, ("T = np.dot", "np.dot"), "4 of `f`", "does not keep it"),
        (TRIANGLE, ("np.arctan2(y, x)", "np.arctan(y / x)"), "10 of `f`", "quadrants"),
        (TRIANGLE, ("np.arctan2(y, x)", "np.arctan2(x, y)"), "10 of `f`", "wrong way round"),
        (TRIANGLE, ("np.pi", "3.14159"), "8 of `f`", "too few digits"),
        (TRIANGLE, ("np.pi", "180"), "8 of `f`", "in degrees"),
        (TRIANGLE, ("- y**2", "- y"), "3 of `f`", "lacks a square"),
        (TRIANGLE, ("(2 * l1 * l2)", "2 * l1 * l2"), "3 of `f`", "not grouped"),
        (TRIANGLE, ("**", "^"), "3 of `f`", "is no power"),
        (TRIANGLE, LOOP_RETURN, "11 of `f`", "indented too far"),
        (TRIANGLE, ("1 + 1e-9", "1"), "4 of `f`", "no allowance for rounding"),
        (TRIANGLE, ("1 + 1e-9", "1.01"), "4 of `f`", "too wide"),
        (TRIANGLE, ("np.clip(cosine, -1, 1)", "cosine"), "6 of `f`", "np.clip"),
        (TRIANGLE, ("y):\n    found = []", "y, found=[]):"), "1 of `f`", "made only once"),
    ],
)  # fmt: skip
def test_one_slip_is_told_by_its_line_and_its_idea(source, change, line, idea):
    verdict = checked(EXERCISES[source], spoiled(source, change))
    assert f"In line {line}" in verdict.message and idea in verdict.message, verdict.message
    assert "second slip" not in verdict.message and verdict.mistake


@pytest.mark.parametrize(
    ("source", "changes", "ideas"),
    [
        (RODRIGUES, [("(K @ K)", "(K * K)"), (" / np.linalg.norm(axis)", "")],
         ["entry by entry", "unit vector only"]),
        (RODRIGUES, [("[-y, x", "[y, x"), ("(1 - np", "(1 + np")], ["line 3", "line 4"]),
        (TRIANGLE, [("arctan2(y, x)", "arctan(y / x)"), LOOP_RETURN], ["quadrants", "indented"]),
        (PRODUCT, [("T = np.eye(3)", "T = np.zeros((3, 3))"), ("c, -s", "c, s")],
         ["not the identity", "wrong sign"]),
    ],
)  # fmt: skip
def test_two_slips_are_both_told(source, changes, ideas):
    message = checked(EXERCISES[source], spoiled(source, *changes)).message
    assert all(idea in message for idea in ideas), message


@pytest.mark.parametrize(
    ("right", "body", "idea"),
    [
        (lambda v: v[0] % (2 * np.pi), "return v[0] % 2 * np.pi", "not grouped"),
        (lambda v: np.sqrt(v @ v / 3), "return np.sqrt(v @ v) / 3", "close in the wrong place"),
        (lambda v: np.abs(v).max(), "return abs(max(v))", "two steps in the wrong order"),
        (lambda v: v - np.rint(v), "return v - v.astype(int)", "cuts the fraction off"),
        (lambda v: np.cos(v[0] + v[1]) + np.sin(v[0]), "return np.cos(v[1]) + np.sin(v[0])",
         "takes one angle alone"),
        (lambda v: np.outer(v, v**3)[:3, 2], "return np.outer(v, v**3)[:3][2]", "rows twice"),
        (lambda v: np.r_[v @ v, v], "return [v @ v] + v", "does not join"),
        (lambda v: abs(v[0]) % 0.307,
         "x = abs(v[0])\n    if x > 0.307:\n        x -= 0.307\n    return x", "only once"),
        (min,
         "low = 9\n    for x in v:\n        if x < low:\n            best = x\n    return best",
         "never brought up to date"),
    ],
)  # fmt: skip
def test_slips_of_python_and_numpy_are_told(right, body, idea):
    exercise = Checks("").function("f(v)", inputs=sample.vector, right=right, count=12)
    assert idea in checked(exercise, f"def f(v):\n    {body}").message


def test_a_needless_test_is_not_blamed_on_a_sign():
    early = "    found = []", "    if np.hypot(x, y) > 1.2:\n        return []\n    found = []"
    assert "catches inputs that it should not" in checked(ELBOWS, spoiled(TRIANGLE, early)).message


def test_a_line_that_raises_is_not_mended_by_deleting_it():
    code = spoiled(RODRIGUES, ("    K =", "    if axis == 0:\n        return np.eye(3)\n    K ="))
    message = checked(TURN, code).message
    assert "`np.allclose`" in message and "without it" not in message


def test_the_line_that_divides_by_zero_at_an_edge_is_named():
    exercise = Checks("").function(
        "f(x)", inputs=sample.angle, edges={"at zero": 0.0}, right=lambda x: np.sinc(x / np.pi)
    )
    message = checked(exercise, "def f(x):\n    top = np.sin(x)\n    return top / x").message
    assert "In line 3 of `f`, this input makes you divide by zero" in message


def test_the_mended_code_is_not_shown():
    message = checked(TURN, spoiled(RODRIGUES, ("(K @ K)", "(K * K)"))).message
    assert "`K * K`" in message and "K @ K" not in message


def test_an_edit_may_leave_a_known_mistake():
    exercise = Checks("").function(
        "f(x, y)", inputs=lambda rng: tuple(sample.vector(rng)[:2]), right=lambda x, y: x * y + 1
    )
    exercise.mistake("odd one", "A declared lesson.", lambda x, y: x * y + np.exp(x))
    message = checked(exercise, "def f(x, y):\n    return x / y + np.exp(x)").message
    assert "multiplying with dividing" in message and "A declared lesson." in message


def test_an_edit_that_mends_a_part_is_told_as_that():
    code = spoiled(PRODUCT, ("T[0][2], T[1][2]", "-T[0][2], np.exp(T[1][2] ** 3)"))
    message = checked(CHAIN, code).message
    assert "wrong sign" in message and "another slip to find" in message


def test_an_inverse_function_that_loses_a_branch_is_found():
    exercise = Checks("").function(
        "f(v)", inputs=sample.vector, right=lambda v: v[2] + np.arctan2(v[1], v[0])
    )
    code = "def f(v):\n    return v[2] + math.acos(v[0] / math.hypot(v[0], v[1]))"
    assert checked(exercise, code).mistake == "arccos loses the sign"


def test_a_list_from_an_earlier_cell_is_found_and_the_inquiry_leaves_it_alone():
    cells = "found = []", spoiled(TRIANGLE, ("    found = []\n", ""))
    namespace, marked_only = run(*cells)[0], run(*cells)[0]
    assert checked(ELBOWS, *cells, namespace=namespace).mistake == "state kept between calls"
    for case in ELBOWS.cases(0, ""):
        marked_only["f"](*case.inputs.values())
    assert namespace["found"] == marked_only["found"]


def test_a_global_that_stands_for_an_argument_is_found():
    code = spoiled(RODRIGUES, ("(angle)", "(theta)"))
    assert "`theta` comes from outside" in checked(TURN, "theta = 0.3", code).message


def test_a_formula_and_a_computed_value_are_edited_too():
    formula = Checks("").symbolic("tip", right=lambda a, b: sp.cos(a + b) + 2 * sp.sin(a) ** 2)
    cells = "a, b = sp.symbols('a b')", "tip = sp.simplify(sp.cos(a - b) + 2 * sp.sin(a) ** 2)"
    assert "a term of `a - b` has the wrong sign" in checked(formula, *cells).message
    value = Checks("").numeric("side", right=np.sqrt(7.1**2 - 2.3**2))
    assert "`2.3`" not in checked(value, "side = 6.94").message
    assert "lacks a square" in checked(value, "h = 2.3\nside = np.sqrt(7.1**2 - h)").message


def test_the_code_that_ran_is_edited_and_not_a_later_or_an_earlier_one():
    starred, unscaled = ("(K @ K)", "(K * K)"), (" / np.linalg.norm(axis)", "")
    first, second = (spoiled(RODRIGUES, change) for change in (starred, unscaled))
    assert checked(TURN, first, second).mistake == "not of unit length"
    assert checked(TURN, first, second, namespace=run(first)[0]).mistake == "* for @"


def test_a_name_that_is_used_again_is_told_from_a_second_attempt():
    exercise = Checks("").numeric("tilt", right=0.7236)
    check = "\nif False: sheet.check('tilt')"
    verdict = checked(exercise, "tilt = 0.7236" + check, "for tilt in [1, 2]: pass")
    assert (verdict.mistake, verdict.score) == ("name used again", 0)
    assert "for tilt in" in verdict.message
    assert checked(exercise, "tilt = 0.7236" + check, "tilt = 2" + check).mistake == ""
    assert "f = 3" in checked(TURN, RODRIGUES, "f = 3").message


@pytest.mark.parametrize(
    "reach",
    ["open(path, 'a').write('x')", "os.close(os.open(path, os.O_RDONLY))", "np.savetxt(path, K)"],
)
def test_code_that_touches_files_is_never_edited(reach, tmp_path):
    (tmp_path / "log").touch()
    code = spoiled(RODRIGUES, ("    return", f"    {reach}\n    return"), ("(K @ K)", "(K * K)"))
    verdict = checked(TURN, f"import os\npath = {str(tmp_path / 'log')!r}", code)
    assert "In line" not in verdict.message and "not a rotation" in verdict.message


def test_an_edit_that_never_ends_is_passed_over():
    exercise = Checks("").function("f(n)", inputs=sample.length, right=lambda n: 3 * n + 0.5)
    code = "def f(n):\n    i = t = 0\n    while i < 3:\n        i += 1\n        t += n\n"
    assert "`0.25`" in checked(exercise, code + "    return t + 0.25").message


def test_an_edit_that_gives_lapack_an_infinity_does_not_hang_the_notebook():
    """An SVD of one never returns, and cannot be interrupted. So this runs in another process."""
    script = """
from support.answers import checked
from kinbook.checking import Checks, sample
import numpy as np
original = np.linalg.pinv
exercise = Checks("").function("f(R)", inputs=sample.rotation, right=lambda R: R + 7, count=3)
for inverse in ("np.linalg.pinv", "generalised"):
    code = f"def f(R):\\n    return {inverse}(R * (1 - np.diag([1, 0, 0])))"
    assert checked(exercise, "from numpy.linalg import pinv as generalised", code).score == 0
told = checked(exercise, "def f(R):\\n    return np.linalg.pinv(R + np.diag([np.inf, 0, 0]))")
assert "holds an infinity" in told.message and np.linalg.pinv is original
"""
    tests = Path(__file__).parents[1]
    subprocess.run([sys.executable, "-c", script], cwd=tests, check=True, timeout=100)


def test_text_beyond_ascii_and_markup_stay_text():
    code = spoiled(RODRIGUES, ("angle", "θ"), ("(K @ K)", "(K * (K if '`<b>**é' else 0))"))
    assert "`K * (K if ''<b>**é' else 0)` multiplies" in checked(TURN, code).message


def test_edits_of_code_that_we_did_not_write_parse_and_combine():
    """Any two edits give text, and nearly all give valid Python."""
    rng, valid, tried = random.Random(0), 0, 0
    for module in (colorsys, statistics, textwrap, random):
        text = inspect.getsource(module)
        for node in (x for x in ast.parse(text).body if isinstance(x, ast.FunctionDef)):
            source = Source([ast.get_source_segment(text, node)])
            edits = edits_of(source, lambda: True)
            for pair in (rng.sample(edits, 2) for _ in range(10 if len(edits) > 1 else 0)):
                assert source.describe(pair[0]).startswith("In line ")
                tried += 1
                with warnings.catch_warnings(action="ignore"):
                    try:
                        valid += bool(ast.parse(source.edited(pair)[1]))
                    except SyntaxError:
                        continue
    assert tried > 300 and valid > 0.97 * tried
