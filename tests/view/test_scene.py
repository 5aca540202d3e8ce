import io
import json

import numpy as np
import pytest
import sympy
from matplotlib.figure import Figure
from PIL import Image

import kinbook as kb
from kinbook.view import Chart, Panels, Scene
from kinbook.view._primitives import bodies
from kinbook.view._primitives.labels import label_html, runs
from kinbook.view._rendering.painter import Painter

ARMS = ["planar_3r", "rpr", "stanford", "spherical_wrist", "dlr", "puma560", "ur5e", "cobra600",
        "jaco", "panda", "manseur_doty"]  # fmt: skip


def shapes_of(picture, kind):
    return [shape for shape in picture._figure()["panels"][0]["shapes"] if shape["kind"] == kind]


def words(label):
    return "".join(run[0] for run in label["runs"])


def pixels(picture):
    return np.asarray(Image.open(io.BytesIO(picture.png())).convert("RGB")).astype(int)


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("θ_2", [("θ", 0, True), ("2", -1, False)]),
        ("θ₂", [("θ", 0, True), ("2", -1, False)]),
        ("R_1^0", [("R", 0, True), ("1", -1, False), ("0", 1, False)]),
        ("p_tool", [("p", 0, True), ("tool", -1, False)]),
        ("wrist_centre", [("wrist_centre", 0, False)]),
        ("-90°", [("−90°", 0, False)]),
        ("UR5e", [("UR5e", 0, False)]),
    ],
)
def test_labels_are_split_into_scripts(label, expected):
    assert list(runs(label)) == expected


def test_a_label_cannot_inject_html():
    assert "<img" not in label_html("<img src=x onerror=alert(1)>")


@pytest.mark.parametrize("name", ARMS)
def test_every_cylinder_lies_on_its_joint_axis(name, rng):
    arm = getattr(kb.catalog, name)()
    q = arm.random_q(rng)
    cylinders = [shape for shape in shapes_of(Scene().arm(arm, q), "rod") if shape.get("pin")]
    axes = arm.joint_frames(q)[arm.revolute]
    assert len(cylinders) == len(axes)
    for cylinder, frame in zip(cylinders, axes, strict=True):
        off_axis = np.cross(np.array(cylinder["points"]) - frame[:3, 3], frame[:3, 2])
        assert np.abs(off_axis).max() < 1e-3 * arm.size


def test_the_joints_of_a_wrist_are_drawn_apart():
    rods = shapes_of(Scene().arm(kb.catalog.puma560()), "rod")
    wrist = [shape for shape in rods if shape.get("pin")][3:]
    centres = [np.mean(shape["points"], axis=0) for shape in wrist]
    assert np.linalg.norm(np.diff(centres, axis=0), axis=1).min() > 2 * wrist[0]["radius"]


def test_a_link_follows_d_and_then_a():
    arm = kb.Arm.from_dh([{"d": 1, "a": 2}], convention="standard")
    balls = [s["points"] for s in shapes_of(Scene().arm(arm, gripper=False), "rod")]
    assert [[0, 0, 1]] in balls


def test_only_arms_in_the_plane_are_planar():
    flat = [name for name in ARMS if bodies.is_planar(getattr(kb.catalog, name)())]
    assert "planar_3r" in flat
    assert not {"cobra600", "puma560", "spherical_wrist"} & set(flat)


def test_millimetres_look_like_metres():
    def drawn(scale):
        rows = [{"d": 0.4 * scale, "alpha": np.pi / 2}, {"a": 0.5 * scale}]
        return pixels(Scene().arm(kb.Arm.from_dh(rows, "standard"), [0.3, 0.6], frames=True))

    assert np.abs(drawn(1) - drawn(1000)).mean() < 0.5


def test_a_frame_is_told_apart_by_label_as_well_as_colour():
    labels = shapes_of(Scene().frame(kb.rot_z(np.pi / 2), "1"), "label")
    assert [(words(label), label["colour"]) for label in labels] == [
        ("x1", "red"), ("y1", "green text"), ("z1", "blue"),
    ]  # fmt: skip
    assert labels[0]["points"][0] == pytest.approx([0, 1, 0])


def test_an_arc_turns_by_the_right_hand_rule():
    (arc,) = shapes_of(Scene().arc([0, 0, 0], [1, 0, 0], [0, 1, 0], np.pi / 2, radius=2), "line")
    assert arc["points"][-1] == pytest.approx([0, 0, 2])


def test_labels_at_one_point_do_not_cover_each_other():
    scene = Scene().frame(label="0").frame(label="1").frame(label="2")
    marks = Painter(scene._figure()["panels"][0], (500, 400)).labels()[1::2]
    boxes = [mark.path.get_extents() for mark in marks]
    assert len(boxes) == 9
    assert not any(a.overlaps(b) for i, a in enumerate(boxes) for b in boxes[:i])


@pytest.mark.parametrize("order", [1, -1])
def test_the_nearer_thing_is_painted_over_the_farther(order):
    scene = Scene(view=(0, 0))
    for x, colour in [(1, "red"), (-1, "blue")][::order]:
        square = [[x, -1, -1], [x, 1, -1], [x, 1, 1], [x, -1, 1]]
        scene.polygon(square, opacity=1, colour=colour)
    image = pixels(scene)
    red, _, blue = image[len(image) // 2, image.shape[1] // 2]
    assert red > blue + 100


def test_a_hole_is_left_unpainted_whichever_way_it_runs():
    square = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
    for hole in (square, square[::-1]):
        image = pixels(Scene(flat=True, axes=None).polygon(3 * square, [hole], opacity=1))
        row, column = len(image) // 2, image.shape[1] // 2
        assert image[row, column].min() == 255
        assert image[row, column + 100].min() < 100


def test_degenerate_things_draw_without_error():
    scene = Scene().arrow([0, 0], [0, 0], "v").arc([0, 0], [0, 0, 0], [0, 0], 0, "θ").cloud([])
    scene.line([[0, 0], [1, 0], [np.nan, 0], [1, 1], [2, 1]]).point([np.inf, 0]).polygon([])
    scene.angle([0, 0], [1, 0], [-1, 0]).axis([0, 0], [0, 0]).rod([0, 0], [0, 0]).note("")
    scene.frame(np.full((3, 3), np.nan)).table(["a"], []).text([0, 0], " ")
    for picture in (scene, Scene(), Chart(), Chart(log_y=True).curve([0], [0])):
        json.dumps(picture._figure(), allow_nan=False)
        assert picture.png().startswith(b"\x89PNG")


def test_nan_breaks_a_trace():
    trace = [[0, 0], [1, 0], [np.nan, 0], [1, 1], [2, 1]]
    assert len(shapes_of(Scene().line(trace), "line")) == 2


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: Scene().point([1, 2, 3, 4]), "2 or 3 coordinates"),
        (lambda: Scene().point([sympy.Symbol("x"), 0]), "Substitute numbers"),
        (lambda: Scene().point([0, 0], colour="mauve"), "no colour 'mauve'"),
        (lambda: Scene().frame(np.eye(2)), "3x3 or 4x4"),
        (lambda: Scene().arm(kb.catalog.puma560(), [0, 0]), "6 joint values"),
        (lambda: Scene().arm(kb.catalog.puma560), "Expected an Arm"),
        (lambda: kb.show(kb.catalog.planar_2r(sympy.Symbol("l"))), "symbolic dimensions: l"),
        (lambda: Scene(extent=-1), "positive radius"),
        (lambda: Chart(log_y=True, y_range=(0, 1)), "above zero"),
        (lambda: Chart().curve([1, 2], [1]), "as many x as y"),
        (lambda: Panels([Scene()]), "one or more scenes"),
    ],
)
def test_bad_input_is_named(draw, message):
    with pytest.raises(kb.KinbookError, match=message):
        draw()


def test_a_matrix_readout_has_no_negative_zero_and_marks_a_column():
    scene = Scene().matrix("R", [[-1e-9, -0.5], [1, 2]], highlight=(None, 1))
    (readout,) = scene._figure()["panels"][0]["readouts"]
    assert [cell[0][0] for cell in readout["rows"][0]] == ["0.000", "−0.500"]
    assert readout["marked"] == [[0, 1], [1, 1]]


def test_a_log_chart_spaces_decades_evenly():
    chart = Chart(log_y=True, y_range=(1e-4, 1)).curve([0, 1, 2], [1, 1e-2, 0])
    assert [point[1] for point in shapes_of(chart, "line")[-1]["points"]] == [1, 0.5, 0]


def test_scenes_side_by_side_share_a_scale():
    figure = Panels(Scene().frame(size=1), Scene().frame(size=3))._figure()
    assert figure["panels"][0]["window"] == figure["panels"][1]["window"]


def test_a_still_is_small():
    assert len(kb.show(kb.catalog.puma560(), frames=True).png()) < 30_000


def test_plot_draws_a_planar_arm_in_its_own_coordinates():
    ax = Figure().subplots()
    assert kb.plot(kb.catalog.planar_2r(10, 7), [0, np.pi / 2], ax) is ax
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    assert -10 < left < 0 < 10 < right < 20
    assert -10 < bottom < 0 < 7 < top < 17
    ax.figure.savefig(io.BytesIO())


def test_plot_copes_with_3d_axes():
    ax = Figure().add_subplot(projection="3d")
    kb.plot(kb.catalog.puma560(), np.zeros(6), ax)
    assert ax.get_zlim()[1] > 1
    ax.figure.savefig(io.BytesIO())
