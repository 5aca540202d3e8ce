import json

import numpy as np
import pytest

import kinbook as kb
from kinbook.view import Angle, Choice, Joints, Scene, Slider, Step, Target, Text, Toggle, explore
from kinbook.view._panel import figure_of
from kinbook.view._primitives.shapes import SOLID
from kinbook.view._rendering import still
from kinbook.view._rendering.painter import Painter


def widgets_of(explorer):
    assert explorer.widget is explorer.widget
    return explorer._widgets


def shown(explorer):
    return json.loads(widgets_of(explorer).canvas.figure)["panels"][0]


def test_each_control_hands_over_its_kind_of_value():
    got = {}

    def record(**arguments):
        got.update(arguments)
        return Scene(extent=1)

    explorer = explore(
        record, a=Angle(90), s=Slider(2, 0, 3), k=Step(["one", "two"], 1), t=Toggle(True),
        c=Choice({"first": 10, "second": 20}, "second"), p=Target([1, 2]), w=Text("words"),
        q=Joints(kb.catalog.rpr(), [np.pi / 2, 0.4, 0]),
    )  # fmt: skip
    assert got.pop("p").tolist() == [1, 2]
    assert got.pop("q") == pytest.approx([np.pi / 2, 0.4, 0])
    assert got == {"a": np.pi / 2, "s": 2.0, "k": 1, "t": True, "c": 20, "w": "words"}
    widgets_of(explorer).inputs[0].value = -45
    assert got["a"] == -np.pi / 4


def test_set_draws_once_and_reset_goes_back():
    calls = []
    explorer = explore(lambda p: calls.append(p.tolist()) or Scene(extent=3), p=Target([1, 1]))
    widgets = widgets_of(explorer)
    calls.clear()
    explorer.set(p=[0.5, -1])
    widgets.reset.click()
    assert calls == [[0.5, -1], [1, 1]]


@pytest.mark.parametrize("is_shown", [False, True])
def test_set_stops_at_the_ends_whether_or_not_the_explorer_is_shown(is_shown):
    got = {}
    explorer = explore(
        lambda **arguments: got.update(arguments) or Scene(extent=1),
        a=Angle(0, -90, 90), s=Slider(1, 0, 2), k=Step(3), p=Target([0, 0], -1, 1), t=Toggle(),
    )  # fmt: skip
    if is_shown:
        widgets_of(explorer)
    explorer.set(a=3, s=-5, k=7, p=[0.25, 9], t=2)
    assert got.pop("p").tolist() == [0.25, 1]
    assert got == {"a": np.pi / 2, "s": 0, "k": 2, "t": True}


@pytest.mark.parametrize("name", ["puma560", "stanford", "planar_3r"])
def test_the_camera_stays_put_and_nothing_is_cut_off_along_any_slider(name):
    explorer = kb.show(getattr(kb.catalog, name)())
    widgets, window = widgets_of(explorer), shown(explorer)["window"]
    for dial, slider in zip(widgets.model.dials, widgets.inputs, strict=True):
        for slider.value in [*dial.spread(7), dial.value]:
            panel = shown(explorer)
            assert panel["window"] == window
            points = np.concatenate([p[:, :2] for _, p in Painter(panel, (600, 450)).placed])
            assert (points > 0).all() and (points < [600, 450]).all()


@pytest.mark.parametrize("name", kb.catalog.__all__)
def test_an_arm_fills_its_still(name):
    panel = figure_of(kb.show(getattr(kb.catalog, name)()))["panels"][0]
    size = still._width(panel), 380
    solid = [points for shape, points in Painter(panel, size).placed if shape["layer"] == SOLID]
    assert (np.ptp(np.vstack(solid)[:, :2], axis=0) / size).max() > 0.55


def test_the_view_widens_for_something_that_the_trials_missed():
    explorer = explore(lambda x: Scene().frame().point([0, 0, 9 * (x == 7)]), x=Slider(0, 0, 100))
    before = shown(explorer)["window"]["half"][1]
    explorer.set(x=7)
    assert shown(explorer)["window"]["half"][1] > 3 * before


def test_an_exception_shows_the_students_line_and_keeps_the_picture():
    def fragile(x):
        return Scene().point([1 / x, 0])

    explorer = explore(fragile, x=Slider(1, 0, 2))
    before = shown(explorer)
    explorer.set(x=0)
    assert "ZeroDivisionError" in explorer._widgets.canvas.error
    assert "1 / x" in explorer._widgets.canvas.error
    assert shown(explorer) == before
    explorer.set(x=2)
    assert explorer._widgets.canvas.error == ""


def test_trials_print_nothing(capsys):
    widgets_of(explore(lambda x: print("called") or Scene(), x=Angle()))
    assert capsys.readouterr().out == "called\n"


def test_a_handle_is_not_added_to_the_authors_scene():
    scene = Scene()
    explorer = explore(lambda p: scene, p=Target([1, 0]))
    assert [shape["handle"] for shape in shown(explorer)["shapes"]] == [[0, 1]]
    assert scene._shapes == []


def test_the_output_has_a_widget_a_still_and_a_stable_text():
    bundle = kb.show(kb.catalog.planar_2r())._repr_mimebundle_()
    assert bundle["text/plain"] == "<Explorer: q>"
    assert bundle["image/png"].startswith(b"\x89PNG")
    assert bundle["application/vnd.jupyter.widget-view+json"]["model_id"]


def test_joint_sliders_keep_to_the_limits_but_admit_the_posture_given():
    arm = kb.catalog.puma560()
    first, second, *_ = widgets_of(kb.show(arm, [0, 3, 0, 0, 0, 0])).inputs
    assert (first.min, first.max) == (-160, 160)
    assert second.value == pytest.approx(np.degrees(3))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: explore(lambda x: None, x=Angle()), "return scene"),
        (lambda: explore(lambda x: Scene(), x=(0, 1)), "x must be a control"),
        (lambda: Slider(0, 1, 2), "value, low, high"),
        (lambda: Choice(["a"], "b"), "not one of the choices"),
        (lambda: explore(lambda x: Scene(), x=Angle()).set(y=1), "no control y"),
    ],
)
def test_misuse_is_named(make, message):
    with pytest.raises(kb.KinbookError, match=message):
        make()
