"""Every right answer passes, and a wrong one is told its mistake."""

import numpy as np
import pytest
import sympy as sp
from scipy.spatial.transform import Rotation

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample
from kinbook.checking._judging.marking import mark
from kinbook.checking._picking import Pick
from kinbook.checking._sheet import asker


def verdict(exercise, answer):
    return mark(exercise, asker({exercise.name: answer}))


def function(signature, **options):
    return Checks("").function(signature, **options)


def value(right, **options):
    return Checks("").numeric("x", right=right, **options)


def zyx(R):
    return Rotation.from_matrix(R).as_euler("ZYX")


def quaternion(R):
    return Rotation.from_matrix(R).as_quat(scalar_first=True)


def axis_angle(R):
    vector = Rotation.from_matrix(R).as_rotvec()
    return vector / np.linalg.norm(vector), np.linalg.norm(vector)


def link(a, theta):
    return kb.transform(kb.rot_z(theta), [a * np.cos(theta), a * np.sin(theta), 0])


def roots(c):
    return [[np.arccos(c), 1], [-np.arccos(c), 2]] if abs(c) <= 1 else []


on_rotations = {"inputs": sample.rotation, "count": 6}
EULER = function("f(R)", right=zyx, compare=compare.euler("ZYX", "moving"), **on_rotations)
QUATERNION = function("f(R)", right=quaternion, compare=compare.quaternion(), **on_rotations)
AXIS = function("f(R)", right=axis_angle, compare=compare.axis_angle(), **on_rotations)
TURN = function("f(theta)", inputs=sample.angle, right=kb.rot_x, compare=compare.rotation())
LINK = function(
    "f(a, theta)",
    inputs=lambda rng: (sample.length(rng), sample.angle(rng)),
    right=link,
    compare=compare.pose(),
    count=6,
)
ROOTS = function(
    "f(c)",
    inputs=lambda rng: rng.uniform(-1, 1),
    edges={"out of reach": 1.5},
    right=roots,
    compare=compare.solutions(),
    count=6,
)
PAIR = function(
    "f(v)",
    inputs=sample.vector,
    right=lambda v: (2 * v, np.arctan2(v[1], v[0])),
    compare=compare.parts(compare.arrays(), compare.angles()),
)
c, s = sp.cos, sp.sin
SYMBOLIC = Checks("").symbolic(
    "x", right=lambda theta1, l1: sp.Matrix([l1 * c(2 * theta1), s(theta1)]), ranges={"l1": (1, 2)}
)
t, l1 = sp.Symbol("θ_1"), sp.Symbol("l1", positive=True)
CHOICE = Checks("").choice("x", right={"a", "c"}, wrong={"b": "Not b."})


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        (EULER, lambda R: list(zyx(R) + 2 * np.pi)),
        (EULER, lambda R: tuple(zyx(R) * [1, -1, 1] + np.pi)),
        (QUATERNION, lambda R: -quaternion(R)),
        (QUATERNION, lambda R: sp.Matrix(quaternion(R))),
        (AXIS, lambda R: [list(-axis_angle(R)[0]), 2 * np.pi - axis_angle(R)[1]]),
        (TURN, lambda theta: kb.rot_x(theta).tolist()),
        (TURN, lambda theta: sp.rot_ccw_axis1(theta)),
        (ROOTS, lambda c: roots(c)[::-1] * 2),
        (ROOTS, lambda c: {tuple(row) for row in roots(c)}),
        (ROOTS, lambda c: (np.array(row) - 2 * np.pi for row in roots(c))),
        (PAIR, lambda v: [2 * v, np.arctan2(v[1], v[0]) + 2 * np.pi]),
        (SYMBOLIC, [sp.sqrt(l1**2) * (1 - 2 * s(t) ** 2), sp.tan(t) * c(t)]),
        (SYMBOLIC, sp.Matrix([[l1 * c(2 * t), s(t).rewrite(sp.exp)]])),
        (SYMBOLIC, sp.Matrix([l1 * c(2 * t), sp.Derivative(-c(t), t)])),
        (value([0.70711, 123.456]), (sp.sqrt(2) / 2, 123.5)),
        (value(-170.04, compare=compare.angles(degrees=True)), 190),
        (value([1, 2, 0], compare=compare.direction(signed=False)), [-2, -4, 0]),
        (value([[1, 2], [3, 4]], compare=compare.one_of()), [3, 4]),
        (value({"kind": "R", "free": True}), {"free": np.True_, "kind": " r"}),
        (CHOICE, "A and C"),
        (CHOICE, ["c", "(a)"]),
        (Checks("").choice("x", right=3, wrong={4: "No."}), "line 3"),
    ],
)
def test_every_form_of_a_right_answer_passes(exercise, answer):
    result = verdict(exercise, answer)
    assert (result.status, result.score) == ("correct", 1), result.message


@pytest.mark.parametrize(
    ("exercise", "answer", "mistake"),
    [
        (EULER, lambda R: np.degrees(zyx(R)), "degrees for radians"),
        (EULER, lambda R: zyx(R)[::-1], "order of results"),
        (EULER, lambda R: zyx(R) * [1, -1, 1], "one sign"),
        (EULER, lambda R: zyx(R.T), "inverse"),
        (EULER, lambda R: Rotation.from_matrix(R).as_euler("zyx"), "fixed and moving axes"),
        (EULER, lambda R: zyx(R)[:2], "only a part"),
        (EULER, lambda R: zyx(R)[1:], "wrong shape"),
        (EULER, lambda R: zyx(R) * np.nan, "not a number"),
        (EULER, lambda R: print(zyx(R)), "print for return"),
        (EULER, lambda R: R.sort(), "no return"),
        (EULER, 3.0, "not a function"),
        (QUATERNION, lambda R: np.roll(quaternion(R), -1), "scalar last"),
        (QUATERNION, lambda R: 2 * quaternion(R), "not of unit length"),
        (AXIS, lambda R: axis_angle(R)[::-1], "order of results"),
        (AXIS, lambda R: axis_angle(R.T), "inverse"),
        (AXIS, lambda R: (3 * axis_angle(R)[0], axis_angle(R)[1]), "not of unit length"),
        (TURN, lambda theta: kb.rot_x(theta).T, "transposed"),
        (TURN, lambda theta: kb.rot_x(np.radians(theta)), "input read as degrees"),
        (LINK, lambda a, theta: np.linalg.inv(link(a, theta)), "inverse"),
        (LINK, lambda a, theta: link(a + 1, theta), "position"),
        (LINK, lambda a, theta: link(a, theta) + np.diag([0, 0, a, 0]), "one entry"),
        (ROOTS, lambda c: roots(c)[:1], "missing branch"),
        (ROOTS, lambda c: [*roots(c), [0, 0]], "extra branch"),
        (ROOTS, lambda c: [], "no solution found"),
        (ROOTS, lambda c: roots(min(c, 1)), "fails out of reach"),
        (ROOTS, lambda c: np.degrees(roots(c)), "degrees for radians"),
        (PAIR, lambda v: (np.arctan2(v[1], v[0]), 2 * v), "order of results"),
        (SYMBOLIC, [l1 * c(2 * t), -s(t)], "one sign"),
        (SYMBOLIC, [l1 * c(2 * t), sp.sqrt(1 - c(t) ** 2)], "sign lost"),
        (SYMBOLIC, [l1 * c(2 * t), sp.tan(t)], "one entry"),
        (SYMBOLIC, [sp.Symbol("L") * c(2 * t), s(t)], "stray symbol"),
        (value(40, compare=compare.angles(degrees=True)), 0.698, "radians for degrees"),
        (value(2), 2 * t, "symbol left in"),
        (value(2), "2", "wrong shape"),
        (value(2), np.inf, "not a number"),
        (value(2), object(), "wrong shape"),
        (value(2), np.zeros(10**6), "wrong shape"),
        (CHOICE, "a", "not all that apply"),
        (CHOICE, "abc", "chose b"),
    ],
)
def test_common_mistakes_are_named_and_lose_marks(exercise, answer, mistake):
    result = verdict(exercise, answer)
    assert result.mistake == mistake, result.message
    assert result.score < 1


def documented(theta):
    """Only words."""
    ...


@pytest.mark.parametrize("answer", [..., documented, lambda theta: [..., 1]])
def test_dots_are_no_answer(answer):
    assert verdict(TURN, answer).status == "unanswered"


def test_an_unknown_mistake_gets_one_failing_input_and_never_the_answer():
    exercise = function("f(n)", inputs=lambda rng: int(rng.integers(10, 40)), right=lambda n: 7919)
    result = verdict(exercise, lambda n: 7919 if n < 36 else 5)
    assert (result.status, result.score) == ("partial", 0.5)
    assert "n = 3" in result.message and "your result = 5" in result.message
    assert "7919" not in result.message


def test_a_declared_product_names_order_and_star():
    exercise = function("f(a)", inputs=sample.angle, right=lambda a: kb.rot_z(a) @ kb.rot_x(1))
    exercise.product(lambda a: [kb.rot_z(a), kb.rot_x(1)])
    assert verdict(exercise, lambda a: kb.rot_x(1) @ kb.rot_z(a)).mistake == "reversed order"
    assert verdict(exercise, lambda a: kb.rot_x(1) * kb.rot_z(a)).mistake == "* for @"


def test_a_judge_decides_and_may_stumble():
    def judge(answer, v):
        return abs(answer @ v) < 1e-9 and (answer.any() or Slip("zero", "Not zero.", 0.25))

    exercise = function("f(v)", inputs=sample.vector, judge=judge)
    assert verdict(exercise, lambda v: np.cross(v, [1, 2, 9]).tolist()).status == "correct"
    assert verdict(exercise, lambda v: 0 * v).score == 0.25
    assert verdict(exercise, lambda v: "text").status == "wrong"


def test_solutions_may_be_judged_by_a_property():
    valid = compare.solutions(valid=lambda q, total: abs(q.sum() - total) < 1e-9)
    exercise = function(
        "f(x)", inputs=sample.angle, right=lambda x: [[x, 0], [0, x]], compare=valid
    )
    assert verdict(exercise, lambda x: [[x - 1, 1], [x - 2, 2]]).status == "correct"
    assert verdict(exercise, lambda x: [[x, 0], [x, 0]]).mistake == "missing branch"


def test_arms_and_symbols_travel_both_ways():
    arm = kb.catalog.puma560()
    exercise = function(
        "f(arm, q)", inputs=lambda rng: (arm, arm.random_q(rng)), right=kb.Arm.fk, count=2
    )
    assert verdict(exercise, lambda arm, q: arm.frames(q)[-1]).status == "correct"
    built = value(None, judge=lambda answer: np.allclose(answer.fk(arm.home), arm.fk(arm.home)))
    assert verdict(built, kb.Arm(arm.joints)).status == "correct"
    slope = function("f(e)", inputs=lambda rng: s(2 * l1), right=lambda e: e.diff(), count=1)
    assert verdict(slope, lambda e: sp.diff(e)).status == "correct"


@pytest.mark.parametrize(
    "reply",
    [
        {"results": "correct"},
        {"results": [{"value": {"formula": [["__import__"]]}}]},
        {"results": [{"value": {"array": [1], "shape": [1], "type": "object"}}]},
        {"results": [{"value": {"formula": [9, ["Pow", 0, 0], ["Pow", 0, 1], ["Pow", 0, 2]]}}]},
        {"results": [{"value": {"arm": {"dict": ["rows"], "values": [[{"a": "exit()"}]]}}}]},
    ],
)
def test_a_malformed_reply_earns_nothing(reply):
    assert mark(value(2), lambda name, calls: reply).score == 0


def test_a_quaternion_in_a_column_changes_sign_only_as_a_whole():
    exercise = value(sp.Matrix([1, 1, 1, 1]) / 2, compare=compare.quaternion())
    assert verdict(exercise, [-0.5, -0.5, -0.5, -0.5]).status == "correct"
    assert verdict(exercise, [0.5, -0.5, 0.5, 0.5]).status != "correct"


def test_slips_are_named_for_a_quaternion_in_a_column():
    exercise = value(sp.Matrix([1, 2, 2, 4]) / 5, compare=compare.quaternion())
    assert verdict(exercise, [0.4, 0.4, 0.8, 0.2]).mistake == "scalar last"
    assert verdict(exercise, [0.2, -0.4, -0.4, -0.8]).mistake == "inverse"


def test_a_wrong_frame_is_drawn():
    assert verdict(TURN, lambda theta: kb.rot_x(-theta)).picture().png().startswith(b"\x89PNG")
    assert verdict(TURN, lambda theta: np.ones((3, 3))).picture() is None


def test_a_students_numbers_are_sha256_of_their_id():
    # The start of: printf '03_euler_angles\nwrist\nab123\n1' | sha256sum
    assert Pick("03_euler_angles", "wrist", " AB 123").integer(0, 999) == 0xE49BAFFBC78F21AD % 1000
    assert len({Pick("a", "b", f"s{n}").number(0, 9) for n in range(30)}) > 25


def test_explain_names_a_family_of_mistakes_and_leaves_the_marks():
    def explain(answer):
        first, _, _ = answer
        return ("first step", "Start again.") if first != 1 else None

    explained, plain = value(lambda: [1, 2, 3], explain=explain), value(lambda: [1, 2, 3])
    explained.mistake("declared", "Known.", [7, 7, 7])
    names = {
        (9, 2, 3): "first step",
        (9, 8, 7): "first step",
        (1, 2, 9): "one entry",
        (7, 7, 7): "declared",
        (9, 2): "wrong shape",
        (1, 2, 3): "",
    }
    for answer, name in names.items():
        assert verdict(explained, answer).mistake == name
        assert verdict(explained, answer).score == verdict(plain, answer).score


def test_changing_an_argument_costs_marks_only_if_a_second_call_goes_wrong():
    def shifted(v):
        v += 1
        return v

    def normalised(v):
        v /= np.linalg.norm(v)
        return v

    spoiled = verdict(function("f(v)", inputs=sample.vector, right=lambda v: v + 1), shifted)
    assert (spoiled.score, spoiled.mistake) == (0.5, "argument changed")
    unit = function("f(v)", inputs=sample.vector, right=lambda v: v / np.linalg.norm(v))
    assert verdict(unit, normalised).status == "correct"
    assert "does change" in verdict(unit, normalised).message
