"""Every panel says in words what it holds."""

import re

import numpy as np
import pytest

import kinbook as kb
from kinbook.view import Angle, Chart, Scene, Target, dh_step, explore
from kinbook.view._description import LONGEST
from kinbook.view._panel import figure_of
from kinbook.view._primitives.speech import spoken

X, Y, Z = np.eye(3)
# A call of each drawing method, and what must then be heard.
DRAWN = {
    "arm": (
        [kb.catalog.planar_2r(1, 2), [0, np.pi / 2]],
        "0 and 90 degrees, and its hand at (1, 2",
    ),
    "frame": ([kb.rot_z(np.pi / 2), "1"], "“1” at the origin, with x along y, y along minus x"),
    "arrow": ([X, Y, "v_1"], "Arrow “v 1” from (1, 0, 0) to (0, 1, 0)"),
    "line": ([[X, Y, Z], "path"], "Line “path” from (1, 0, 0) to (0, 0, 1)"),
    "axis": ([X, -Z], "An axis along minus z, through (1, 0, 0)"),
    "dimension": ([X, 2 * X, "a"], "Dimension “a” from (1, 0, 0) to (2, 0, 0)"),
    "arc": ([X, Z, X, -np.pi / 6, "θ"], "Turn “theta” of -30 degrees about z"),
    "angle": ([Z, Y, X], "A turn of 90 degrees about minus z"),
    "circle": ([X, 0.5, Y], "radius 0.5 about (1, 0, 0), with its axis along y"),
    "point": ([[0.123456, 1e-17, -0.5], "P"], "Point “P” at (0.12, 0, -0.5)"),
    "cloud": ([[X, Y, [np.nan] * 3]], "2 points, reaching from the origin to (1, 1, 0)"),
    "polygon": ([[X, Y, Z], [[X, Y, Z]]], "to (1, 1, 1), with a hole"),
    "rod": ([X, Y], "a bar"),
    "joint": ([X, Z, "P"], "a sliding joint"),
    "box": ([kb.transform(p=Y), 1, "load"], "Block “load” at (0, 1, 0)"),
    "aeroplane": ([kb.rot_y(np.pi / 2)], "nose along minus z and its fin along x"),
    "text": ([X, "here"], "Label “here”"),
    "matrix": (["R", [[1, -0.5], [0, 10]]], "Matrix R, by rows: 1, -0.5; 0, 10"),
    "table": ([["i", "θ_i"], [[1, 0.25], [2, None]]], "i and theta i, by rows: 1, 0.25; 2, blank"),
    "note": (["Out of reach."], "Out of reach."),
    "describe": (["A tray, turned by φ"], "A tray, turned by phi."),
}


def heard(picture):
    return " ".join(panel["description"] for panel in figure_of(picture)["panels"])


@pytest.mark.parametrize("method", DRAWN)
def test_what_is_drawn_is_told(method):
    arguments, words = DRAWN[method]
    assert words in heard(getattr(Scene(), method)(*arguments))


def test_no_way_of_drawing_is_left_out():
    public = {name for name in dir(Scene) if not name.startswith("_")}
    assert public - set(DRAWN) == {"png", "right_angle"}  # which only decorates two lines


def test_the_title_and_the_authors_words_come_first():
    scene = Scene("Two ways").point(X, "P").describe("The elbow can be up or down.")
    assert heard(scene).startswith("Two ways. The elbow can be up or down. A view")


def test_it_follows_the_controls():
    arm = kb.catalog.planar_2r(1, 1)
    explorer = explore(lambda t, p: Scene(flat=True).arm(arm, [t, 0]), t=Angle(), p=Target([1, 1]))
    assert "(Planar 2R arm)" in heard(explorer) and "hand at (2, 0)" in heard(explorer)
    explorer.set(t=np.pi / 2, p=[0.5, 1])
    assert "hand at (0, 2)" in heard(explorer) and "handle at (0.5, 1)" in heard(explorer)


def test_a_mechanism_is_one_thing_with_all_its_hands():
    words = heard(Scene().arm(kb.catalog.humanoid()))
    assert words.count("with its joints") == 1
    assert "its right hand at" in words and "its left hand at" in words


def test_a_step_of_the_dh_procedure_is_named():
    words = heard(dh_step(kb.catalog.puma560(), "modified", 4, 2))
    assert words.startswith("Step 4 of modified DH, for row 2: twists alpha.")


def test_a_chart_tells_its_axes_and_the_course_of_its_curves():
    chart = Chart(x="step", y="|e|", log_y=True).curve([0, 1, 2, 3], [1, 30, np.nan, 0], "Newton")
    assert heard(chart.rule(y=1e-6, label="goal")) == (
        "A chart of the size of e (log scale) against step. "
        "Curve “Newton” from (0, 1) to (3, about 0), highest at (1, 30). "
        "Level line “goal” at 10 to the -6."
    )
    assert "with a at 1 and b at -2.5" in heard(Chart().bars("ab", [1, -2.5]))
    assert "2 dots between (0, 3) and (1, 5)" in heard(Chart().scatter([0, 1], [5, 3]))


def test_a_crowded_scene_is_told_briefly_and_keeps_its_note():
    scene = Scene("word " * 500).matrix("M", np.ones((40, 40))).note("Missed.")
    for k in range(300):
        scene.point(k * X, f"P_{k}").arrow(X, k * Y)
    words = heard(scene)
    assert len(words) <= LONGEST
    assert "300 points: P 0; P 1" in words and "300 arrows" in words and words.endswith("Missed.")


def test_many_things_do_not_push_out_the_matrix():
    scene, R = Scene(), kb.rot_x(0.3) @ kb.rot_z(0.4)
    for k in range(4):
        scene.frame(kb.transform(R, R[0] * k), str(k)).arrow(R[1], R[2], "v").point(R[0], "P")
    assert "Matrix R, by rows" in heard(scene.matrix("R", R))


def test_what_cannot_be_drawn_breaks_nothing():
    nowhere = [np.nan] * 3
    scene = Scene().point(nowhere, "P").frame(np.full((3, 3), np.nan)).axis(X, [0, 0, 0])
    chart = Chart().curve([], []).scatter([np.nan], [1]).point(np.nan, 1).table([], [])
    for picture in scene.cloud([]).arc(X, Z, X, np.nan), chart:
        assert not re.search(r"\b(nan|inf)\b", heard(picture))


@pytest.mark.parametrize(
    ("label", "words"),
    [
        ("a_{i-1}", "a i minus 1"),
        ("θ₁ = -30°", "theta 1 = -30 degrees"),
        ("−R^T o", "minus R transposed o"),
        ("A^{-1}", "A inverse"),
        ("0.5 m²", "0.5 m squared"),
        ("Ω ± λ", "capital omega plus or minus lambda"),
        ("Motoman L-3", "Motoman L-3"),
    ],
)
def test_labels_read_aloud(label, words):
    assert spoken(label) == words
