"""Any valid DH table passes, and a wrong one is told where it first goes wrong."""

import itertools
import re

import numpy as np
import pytest

import kinbook as kb
from kinbook.arms import Axis, assign_frames, joint_axes
from kinbook.checking import Checks
from kinbook.checking._exchange import serialization
from kinbook.checking._judging.marking import mark
from kinbook.checking._sheet import asker
from kinbook.checking.dh_tables import dh_table
from kinbook.view import Scene

RIGHT = np.pi / 2
CONVENTIONS = ["standard", "modified"]
NAMES = ["planar_3r", "rpr", "stanford", "puma560", "cobra600", "ur5e", "jaco", "panda"]
SKEW = kb.Arm.from_dh(
    [
        {"a": 0.2, "alpha": 1.0, "d": 0.4},
        {"a": 0.5, "alpha": -0.7, "d": 0.15, "theta": 0.4},
        {"a": 0.3, "alpha": 2.0, "d": -0.25, "theta": -1.1},
        {"a": 0.1, "d": 0.2},
    ],
    "standard",
)


def exercise_on(arm, convention, **flags):
    return dh_table(Checks("Tables"), "table", arm=arm, convention=convention, **flags)


def verdict(arm, convention, answer, **flags):
    exercise = exercise_on(arm, convention, **flags)
    return exercise.assess(exercise.read(serialization.encode(answer), {}), exercise.case({}))


def rows_of(table):
    return [dict(zip(row._fields[:5], row, strict=False)) for row in table.rows]


def another_assignment(arm, convention, rng):
    """Axes of either sense, slides drawn elsewhere, frame 0 anywhere, and x either way."""
    axes = []
    for point, direction, kind in joint_axes(arm):
        shift = rng.normal(size=3) / 5 if kind == "P" else rng.normal() * direction
        axes.append(Axis(point + shift, rng.choice([-1, 1]) * direction, kind))
    found = assign_frames(axes, "standard", arm.fk(np.zeros(arm.dof))[:3, 3])
    rows = rows_of(found)
    rows[0]["d"], rows[0]["theta"] = rng.normal(size=2)
    for row, following, normal in zip(rows, rows[1:], found.normals, strict=False):
        if rng.random() < 0.5:
            row |= {"a": -row["a"], "alpha": -row["alpha"], "theta": row["theta"] + np.pi}
            following["theta"] -= np.pi
        if normal.case in ("parallel", "coincident"):
            row["d"] += (slide := rng.normal())
            following["d"] -= slide * np.cos(row["alpha"])
    rows = [row | {"theta": kb.wrap_angle(row["theta"])} for row in rows]
    return rows_of(kb.Arm.from_dh(rows, "standard").to_dh(convention))


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("name", NAMES)
def test_every_valid_assignment_passes(rng, name, convention):
    arm = getattr(kb.catalog, name)()
    model = exercise_on(arm, convention).case({}).expected
    assert verdict(arm, convention, model, frame0=True, offsets=True, senses=True) is True
    for offsets in (True, False, True, False):
        rows = another_assignment(arm, convention, rng)
        if not offsets:
            rows = [row | {"theta" if row["joint"] == "R" else "d": 0} for row in rows]
        assert verdict(arm, convention, rows, offsets=offsets) is True


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("parameter", ["a", "alpha", "d", "theta"])
@pytest.mark.parametrize("row", [1, 2, 3])
def test_the_first_wrong_entry_is_named(convention, parameter, row):
    rows = rows_of(SKEW.to_dh(convention))
    rows[row - 1][parameter] += 0.05
    rows[-1]["a"] += 0.1
    slip = verdict(SKEW, convention, rows, frame0=True, offsets=True)
    assert slip.name == f"wrong {parameter}"
    assert f"**row {row}**" in slip.message


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("name", ["planar_3r", "stanford", "puma560", "cobra600", "panda"])
def test_the_other_convention_is_recognised(name, convention):
    arm = getattr(kb.catalog, name)()
    other = arm.to_dh("modified" if convention == "standard" else "standard")
    assert verdict(arm, convention, rows_of(other)).name == "other convention"


def test_what_passes_really_is_the_same_arm(rng):
    """With everything fixed, a table passes just when its tool point follows the arm's."""
    arm, passes = kb.catalog.cobra600().replace(limits=None), 0
    q = arm.random_q(rng, 5)
    for _ in range(30):
        rows = rows_of(arm)
        rows[rng.integers(4)][rng.choice(["a", "alpha", "d", "theta"])] += rng.choice([0.1, RIGHT])
        same = np.allclose(kb.Arm.from_dh(rows, "standard").fk(q)[:, :3, 3], arm.fk(q)[:, :3, 3])
        passed = verdict(arm, "standard", rows, frame0=True, offsets=True, senses=True) is True
        assert same or not passed
        passes += passed
    assert 0 < passes < 15


def test_each_flag_removes_one_freedom():
    arm = kb.catalog.planar_2r(1, 0.5)
    for flag, rows in [
        ("frame0", [{"a": 1, "d": 0.3}, {"a": 0.5}]),
        ("offsets", [{"a": 1}, {"a": 0.5, "theta": 1}]),
        ("senses", [{"a": 1, "alpha": np.pi}, {"a": 0.5}]),
    ]:
        assert verdict(arm, "standard", rows) is True
        assert verdict(arm, "standard", rows, **{flag: True}) is not True


def test_tables_come_as_arms_arrays_and_rounded_numbers():
    arm = kb.catalog.puma560()
    assert verdict(arm, "standard", arm) is True
    assert verdict(arm, "standard", np.round([row[:4] for row in arm.rows], 3)) is True


@pytest.mark.parametrize(
    ("answer", "name", "words"),
    [
        (
            [{"alpha": -90}, {"alpha": 90, "d": 0.25}, {"joint": "P"}],
            "degrees for radians",
            "np.pi",
        ),
        ([{"alpha": -RIGHT}, {"alpha": RIGHT, "a": 0.25}, {"joint": "P"}], "a and d swapped", "2"),
        ([{"alpha": -RIGHT}, {"alpha": RIGHT, "d": -0.25}, {"joint": "P"}], "sign of d", "d₂"),
        ([{"alpha": -RIGHT}, {"alpha": RIGHT, "d": 0.25}, {}], "joint type", "Joint 3"),
        ([{}, {}], "not a table", "3 rows, not 2"),
        ([{}, {"alfa": 1}, {}], "not a table", "Did you mean 'alpha'"),
        ("RRP", "not a table", "list of rows"),
    ],
)
def test_common_slips_have_names(answer, name, words):
    slip = verdict(kb.catalog.spherical_arm(0.25), "standard", answer, senses=True)
    assert slip.name == name
    assert words in slip.message


@pytest.mark.parametrize(
    ("second_row", "words"),
    [
        ({"a": 0.3, "d": 0.11, "alpha": 0.5}, "it should be zero, since the two axes point"),
        ({"a": 0, "d": 0.11}, "you leave it zero"),
        ({"a": 0.2, "d": 0.11}, "the one you have as `a` in row 3"),
    ],
)
def test_a_wrong_entry_is_told_why_where_that_shows(second_row, words):
    rows = [{"a": 0.4, "alpha": RIGHT}, {"a": 0.3, "d": 0.11}, {"a": 0.2}]
    last_row = {"a": 0.3} if second_row["a"] == 0.2 else rows[2]
    finding = verdict(kb.Arm.from_dh(rows, "standard"), "standard", [rows[0], second_row, last_row])
    assert words in finding.message


def test_the_arm_may_depend_on_the_students_numbers_and_is_drawn():
    exercise = exercise_on(
        lambda _l1: kb.catalog.planar_2r(_l1, 0.5),
        "standard",
        given=lambda pick: {"_l1": pick.number(1, 2), "unused": 0},
    )
    (case,) = exercise.cases(0, "ada")
    assert exercise.assess([{"a": case.inputs["_l1"]}, {"a": 0.5}], case) is True
    wrong = [{"a": case.inputs["_l1"]}, {"a": 0.6}]
    assert "row 2" in exercise.assess(wrong, case).message
    assert exercise.call(exercise.draw, case.inputs, wrong).png().startswith(b"\x89PNG")
    assert exercise.call(exercise.scene, case.inputs).png().startswith(b"\x89PNG")


def drawn(exercise, answer, monkeypatch):
    """Return the verdict, the words of its picture, and the origins of the table's arm in it."""
    arms, draw = [], Scene.arm

    def spy(scene, arm, q, **options):
        arms.append(arm.frames(q)[:, :3, 3])
        return draw(scene, arm, q, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Scene, "arm", spy)
        labels, point = [], Scene.point
        patch.setattr(Scene, "point", lambda s, *a, **k: labels.extend(a[1:]) or point(s, *a, **k))
        found = mark(exercise, asker({"table": answer}))
        if found.picture:
            assert found.picture() is not None
    return found, labels, arms[-1] if arms else None


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize(
    ("name", "flags"),
    [("cobra600", {"senses": True}), ("spherical_arm", {"frame0": True, "offsets": True})],
)
def test_a_wrong_table_stands_on_the_base_and_its_named_entry_is_marked(
    name, convention, flags, monkeypatch
):
    arm, marked = getattr(kb.catalog, name)(), 0
    q = np.zeros(arm.dof) if flags.get("offsets") else arm.home
    true = arm.to_dh("standard").frames(q)[:, :3, 3]
    for row, parameter in itertools.product(range(arm.dof), ["a", "alpha", "d", "theta"]):
        rows = rows_of(arm.to_dh(convention))
        rows[row][parameter] += 0.3
        found, labels, origins = drawn(exercise_on(arm, convention, **flags), rows, monkeypatch)
        if found.status != "correct":  # many an entry is the student's to choose
            named = re.search(r"\*\*([aαdθ][₀-₉])\*\*|changed places", found.message)
            symbol = named[1] or f"a{'₀₁₂₃₄'[row + (convention == 'standard')]}"
            marked += 1
            assert [x for x in labels if re.match(f"your {symbol} = ", x)], found.message
            if symbol != "a₀":  # which moves axis 1 off the base
                assert origins[0] == pytest.approx(true[0], abs=1e-6), found.message
    assert marked >= arm.dof


@pytest.mark.parametrize("height", [0.53, 0, 2])  # frame 0 may be anywhere on axis 1
def test_a_scara_without_its_half_turn_is_right_up_to_its_slide(height, monkeypatch):
    rows = [dict(a=0.43, d=0.53), dict(a=0.32, alpha=np.pi), dict(joint="P")]
    arm = kb.Arm.from_dh(rows, "standard", poses={"home": [0.3, 0.5, 0.2]})
    wrong = [dict(a=0.43, d=height), dict(a=0.32), dict(joint="P")]
    _, labels, origins = drawn(exercise_on(arm, "standard", senses=True), wrong, monkeypatch)
    assert "your α₂ = 0°" in labels
    true = arm.frames(arm.home)[:, :3, 3]
    assert origins[:3] == pytest.approx(true[:3])
    assert origins[3] == pytest.approx(true[2] + [0, 0, 0.2])  # up, where it should go down


def test_the_entry_of_an_authors_own_message_is_the_one_marked(monkeypatch):
    arm = kb.catalog.planar_2r(1, 0.5)
    exercise = exercise_on(arm, "standard")
    exercise.mistake("swapped", "Look at a₂ first.", [{"a": 0.5}, {"a": 1}])
    assert "your a₂ = 1" in drawn(exercise, [{"a": 0.5}, {"a": 1}], monkeypatch)[1]
