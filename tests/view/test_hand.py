"""Dragging the hand in `kb.show`, as the kernel sees it. test_live.py does it with a mouse."""

import json

import numpy as np
import pytest
from support.arm_files import chain, robot

import kinbook as kb
from kinbook.view._interactive.explorer import model_of
from kinbook.view._panel import figure_of

MILLIMETRES = "a (mm), alpha, d (mm), theta\n50, -90°, 330, q1\n330, 0, 0, q2\n335, 0, 0, q3"
ARMS = {
    "planar": kb.catalog.planar_2r(),
    "planar and redundant": kb.catalog.planar_3r(),
    "prismatic": kb.catalog.stanford(),
    "redundant": kb.catalog.panda(),
    "limited": kb.catalog.puma560(),
    "millimetres": kb.load_arm(MILLIMETRES, convention="standard"),
    "two joints": kb.load_arm(robot(*chain("base", "upper", "lower"))),
}


class Shown:
    def __init__(self, arm, q=None):
        self.arm, self.explorer = arm, kb.show(arm, q)
        self.canvas = self.explorer.widget.children[0]

    @property
    def q(self):
        """As the sliders have it."""
        values = np.array([slider.value for slider in self.explorer._widgets.inputs])
        return np.where(self.arm.revolute, np.radians(values), values)

    @property
    def handles(self):
        return [s for s in json.loads(self.canvas.figure)["panels"][0]["shapes"] if "handle" in s]

    @property
    def hand(self):
        return self.arm.fk(self.q)[:3, 3]

    def drag(self, *corners, count=40):
        """Move the pointer in straight lines, and return the postures on the way."""
        postures, corners = [self.q], [self.hand, *corners]
        for start, end in zip(corners, corners[1:], strict=False):
            for point in np.linspace(start, end, count)[1:].tolist():
                pairs = zip(self.handles[0]["handle"], point, strict=False)
                self.canvas.dragged = [list(pair) for pair in pairs]
                assert self.canvas.error == ""
                postures.append(self.q)
        return np.array(postures)


@pytest.mark.parametrize("name", ARMS)
def test_the_hand_follows_and_the_sliders_and_the_handle_with_it(name):
    arm = ARMS[name]
    shown = Shown(arm, arm.home if arm.home.any() else [0.5] * arm.dof)
    goal = arm.fk(shown.q + 0.3 * np.where(arm.revolute, 1, 0.3))[:3, 3]
    assert np.linalg.norm(shown.hand - goal) > 0.1 * arm.size
    shown.drag(goal, count=8)
    assert np.linalg.norm(shown.hand - goal) < 0.015 * arm.size  # sliders keep to whole degrees
    assert shown.handles[0]["points"][0] == pytest.approx(shown.hand)


@pytest.mark.parametrize("name", ARMS)
def test_no_joint_jumps_or_passes_a_limit_on_the_way_through_the_base_and_out_of_reach(name):
    arm = ARMS[name]
    shown = Shown(arm)
    way = -shown.hand / np.linalg.norm(shown.hand)
    postures = shown.drag(shown.hand + 1.9 * arm.size * way, count=50)
    steps = np.diff(postures, axis=0)
    assert np.abs(kb.wrap_angle(steps[:, arm.revolute])).max() < np.radians(16)
    low, high = arm.limits.T
    assert (postures >= low - 1e-9).all() and (postures <= high + 1e-9).all()


@pytest.mark.parametrize("elbow", [1.0, -1.0])
def test_out_of_reach_it_stretches_and_then_bends_back_to_the_same_side(elbow):
    shown = Shown(kb.catalog.planar_2r(), [0.5, elbow])
    first, home = shown.q, shown.hand
    shown.drag([3, 0, 0], [0, 3, 0])
    assert shown.hand == pytest.approx([0, 1.7, 0], abs=0.03)
    shown.drag([0, 3, 0], home)
    assert shown.q == pytest.approx(first, abs=0.03)


def test_a_straight_arm_bends_when_pushed_along_itself():
    shown = Shown(kb.catalog.planar_2r(), [0, 0])
    shown.drag([1.2, 0, 0], count=10)
    assert shown.hand == pytest.approx([1.2, 0, 0], abs=0.03)


def test_a_joint_with_no_limits_goes_round_past_the_end_of_its_slider():
    shown = Shown(kb.catalog.planar_2r(), [2.8, 1])
    goal = shown.arm.fk([3.6, 1])[:3, 3]
    shown.drag(goal, count=10)
    assert shown.q == pytest.approx([3.6 - 2 * np.pi, 1], abs=0.03)


def test_there_is_no_handle_where_it_could_do_nothing():
    for arm in (kb.catalog.parallelogram(), kb.catalog.humanoid(), kb.catalog.spherical_wrist(0)):
        assert Shown(arm).handles == []
    shown = Shown(kb.catalog.puma560())
    assert shown.handles
    for figure in (figure_of(shown.explorer), model_of(shown.explorer).shown_figure()):
        assert not any("handle" in shape for shape in figure["panels"][0]["shapes"])
