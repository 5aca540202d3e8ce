"""What results alone show of a wrong answer, with no mistake declared for it."""

import numpy as np
import pytest
import sympy as sp
from support.answers import checked

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample
from kinbook.checking._reporting import feedback


def function(signature, **options):
    return Checks("").function(signature, **{"count": 12, **options})


def value(right, **options):
    return Checks("").numeric("f", right=right, **options)


def hidden(expression, arguments):
    """An answer whose source no edit can reach."""
    return f"f = eval('lambda {arguments}: {expression}')"


LINK = function(
    "f(a, alpha, d, theta)",
    inputs=lambda rng: tuple(draw(rng) for draw in [sample.length, sample.angle] * 2),
    right=lambda *row: kb.dh_transform(*row, "standard"),
    compare=compare.pose(),
)  # fmt: skip
RPY = function(
    "f(R)",
    inputs=sample.rotation,
    right=lambda R: kb.euler_from_matrix(R, "XYZ", axes="fixed").angles[0],
    compare=compare.euler("XYZ", axes="fixed"),
)
RPY.entries({"roll": "See the last row.", "pitch": "", "yaw": "See the first column."})
THREE = function(
    "f(a, b, c)",
    inputs=lambda rng: tuple(sample.angles(rng, 3)),
    right=lambda a, b, c: kb.rot_z(a) @ kb.rot_y(b) @ kb.rot_x(c),
    compare=compare.rotation(),
)
THREE.product(lambda a, b, c: [kb.rot_z(a), kb.rot_y(b), kb.rot_x(c)])
DH = 'kb.dh_transform({}, "standard")'
ROW = "a, alpha, d, theta"
ROLL, PITCH = "np.arctan2(R[2, 1], R[2, 2])", "-np.arcsin(R[2, 0])"
YAW = "np.arctan2(R[1, 0], R[0, 0])"


@pytest.mark.parametrize(
    ("exercise", "result", "mistake", "credit"),
    [
        (LINK, DH.format(ROW) + ".round(4)", "nearly right", 0.75),
        (LINK, DH.format(ROW) + ".round(2)", "nearly right", 0.75),
        (LINK, DH.format("a, alpha + 2 * 3.14159, d, theta"), "nearly right", 0.75),
        (LINK, DH.format("d, alpha, a, theta"), "a and d swapped", 0.25),
        (LINK, DH.format("a, 0, d, theta"), "alpha left out", 0.25),
        (LINK, DH.format(ROW) + "[:3]", "only a part", 0.25),
        (RPY, f"({ROLL}, {PITCH}, abs({YAW}))", "arccos loses the sign", 0.5),
        (RPY, f"(np.arctan(R[2, 1] / R[2, 2]), {PITCH}, {YAW})", "arctan's quadrant", 0.5),
        (RPY, f"(np.pi / 2 - {ROLL}, -{PITCH}, {YAW})", "sine and cosine swapped and sign", 0.25),
        (RPY, f"({ROLL}, {PITCH}, R[0, 1])", "wrong yaw", 0),
        (THREE, "kb.rot_y(b) @ kb.rot_z(a) @ kb.rot_x(c)", "another order", 0.25),
        (THREE, "kb.rot_z(a) @ kb.rot_x(c).T", "a factor left out and a factor inverted", 0.25),
        (THREE, "kb.rot_z(a) @ kb.rot_y(b) @ (kb.rot_x(c) + np.diag([0, c, 0]))",
         "a factor mistyped", 0.25),
    ],
)  # fmt: skip
def test_a_pattern_in_the_results_is_named(exercise, result, mistake, credit):
    verdict = checked(exercise, hidden(result, ", ".join(exercise.arguments)))
    assert (verdict.mistake, verdict.score) == (mistake, credit), verdict.message


def test_nearly_right_says_how_near():
    assert (
        "rounded to 4 decimals" in checked(LINK, hidden(DH.format(ROW) + ".round(4)", ROW)).message
    )
    shown = feedback.of_verdict(checked(value(1.2345), "f = 1.25")).text
    assert shown.startswith("f: Nearly right, 0.5 of 1.\nIt is not as exact")


@pytest.mark.parametrize(("right", "answer"), [(128, 126), (0.01234, 0), (1.2345, 1.3)])
def test_a_wrong_count_or_a_small_number_is_not_nearly_right(right, answer):
    assert checked(value(right), f"f = {answer}").score == 0


def test_named_entries_bring_their_advice():
    message = checked(RPY, hidden(f"({ROLL}, {PITCH}, R[0, 1])", "R")).message
    assert message.startswith("All is right but yaw. See the first column.")


def test_a_result_that_holds_the_answer_is_told_so():
    assert checked(value([1.25, 2.5, 3.75]), "f = [1.25, 2.5, 3.75, 1]").score == 0.5


@pytest.mark.parametrize(
    ("result", "facts"),
    [
        ("kb.rot_z(a) @ kb.rot_y(b) @ kb.rot_x(c**3)", ["right whenever `c` is zero"]),
        ("kb.rot_z(a) @ kb.rot_y(b) @ kb.rot_x(c) * np.exp(b)", ["not a rotation", "`b` is zero"]),
        (
            "kb.rot_z(a) @ kb.rot_y(b) @ kb.rot_x(c) @ kb.rot_y(a < 0)",
            ["right only when `a` is positive"],
        ),
        ("-kb.rot_z(a + 1) @ kb.rot_y(b)", ["mirror image"]),
    ],
)
def test_properties_are_told_of_a_formula_that_no_edit_mends(result, facts):
    message = checked(THREE, hidden(result, "a, b, c")).message
    assert all(fact in message for fact in facts), message
    assert "`a` is zero" not in message


def test_a_formula_for_unit_vectors_only_is_told_so():
    exercise = function("f(v)", inputs=sample.vector, right=lambda v: np.outer(v, v) / (v @ v) + 1)
    assert "for `v` of unit length" in checked(exercise, hidden("np.outer(v, v) + 1", "v")).message


def test_rounding_at_an_edge_is_told_from_a_missing_case():
    exercise = function(
        "f(c)",
        inputs=lambda rng: rng.uniform(-1, 1),
        edges={"at the end": 1 + 2e-16},
        right=lambda c: np.arccos(min(c, 1)),
    )
    assert "but for rounding" in checked(exercise, hidden("np.arccos(c)", "c")).message
    other = hidden("np.arccos(c) if c < 0.9999 else 5", "c")
    assert "rounding" not in checked(exercise, other).message


def test_with_no_evidence_the_input_is_shown_and_a_question_asked():
    verdict = checked(THREE, "def f(a, b, c):\n    return kb.rot_x(np.exp(a) * b + c + 1)")
    assert (verdict.mistake, verdict.score) == ("", 0)
    assert "cannot tell" in verdict.message and "a = " in verdict.message
    assert verdict.message.endswith("?")


def test_random_wrong_numbers_are_seldom_given_a_cause():
    exercise = value(
        lambda x, y, angle: x * np.cos(angle) + y**2,
        given=lambda pick: {"x": 1.37, "y": 0.62, "angle": 0.9},
    )
    guesses = np.random.default_rng(0).uniform(-4, 4, 300).round(3)
    named = [checked(exercise, f"f = {guess}").mistake for guess in guesses]
    assert sum(name not in ("", "nearly right") for name in named) <= 0.03 * len(guesses)


def test_two_known_slips_combine_in_a_value_and_in_a_formula():
    angles = value(lambda: [31.7, 112.4], compare=compare.angles(degrees=True))
    angles.mistake("from the vertical", "Not from there.", [58.3, 112.4])
    angles.mistake("elbow absolute", "Not that one.", [31.7, 144.1])
    assert checked(angles, "f = [58.3, 144.1]").mistake == "from the vertical and elbow absolute"
    assert checked(angles, "f = [1.0175, 1.9618]").mistake.endswith("and radians for degrees")

    formula = Checks("").symbolic("f", right=lambda a, b: a * sp.exp(b) + b**3)
    formula.mistake("no cube", "The cube.", lambda a, b: a * sp.exp(b))
    formula.mistake("no exponential", "The exponential.", lambda a, b: a + b**3)
    message = checked(formula, "f = sp.Symbol('a')").message
    assert "The cube." in message and "The exponential." in message


def test_two_general_slips_combine():
    exercise = value([0.9239, 0.1021, 0.2043, 0.3064], compare=compare.quaternion())
    verdict = checked(exercise, "f = [0.2042, 0.4086, 0.6128, 1.8478]")
    assert verdict.mistake.startswith("scalar last and")


def test_a_number_that_all_solutions_share_is_told():
    exercise = value([[0.512, 1.234], [0.871, -0.377]], compare=compare.solutions())
    verdict = checked(exercise, "f = [[0.512, 1.234], [0.871, 1.234]]")
    assert "second number is the same in all your solutions" in verdict.message


def test_two_entries_that_have_changed_places_are_told():
    verdict = checked(value([[1, 5], [2, 7], [3, 9]]), "f = [[1, 7], [2, 5], [3, 9]]")
    assert (verdict.mistake, verdict.score) == ("two numbers exchanged", 0.5)


def test_explain_may_give_credit_and_gets_only_well_formed_answers():
    seen = []

    def explain(answer):
        seen.append(answer.shape)
        return Slip("first step", "Start again.", 0.25)

    exercise = value(lambda: [1.5, 2.5, 3.5], explain=explain)
    verdict = checked(exercise, "f = [[9], [8], [7]]")
    assert (verdict.mistake, verdict.score) == ("first step", 0.25)
    for malformed in ("[9, 8]", "[9, 8, np.nan]", "'text'"):
        assert checked(exercise, f"f = {malformed}").score == 0
    assert set(seen) == {(3,)}


def test_a_ragged_answer_or_a_singular_factor_is_no_fault_of_the_checks():
    ragged = checked(THREE, hidden("[[a, b], [a, b, c]]", "a, b, c"))
    assert (ragged.mistake, ragged.fault) == ("wrong shape", "")
    flat = np.diag([1.0, 1, 0])
    shadow = function("f(a)", inputs=sample.angle, right=lambda a: flat @ kb.rot_x(a))
    shadow.product(lambda a: [flat, kb.rot_x(a)])
    verdict = checked(shadow, hidden("kb.rot_y(a) + 1", "a"))
    assert (verdict.status, verdict.fault) == ("wrong", "")
