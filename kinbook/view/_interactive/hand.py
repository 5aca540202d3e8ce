"""The handle on an arm's hand, and the inverse kinematics that makes the joints follow it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from kinbook._values import Array
from kinbook.arms import Arm
from kinbook.ik._iterative.descent import descend
from kinbook.ik._limits import Limits
from kinbook.ik._scaled_arm import TURN, scaled_arm
from kinbook.view._interactive.dial import Dial
from kinbook.view._panel import Data
from kinbook.view._primitives import bodies, shapes

AXES = "xyz"  # what the handle calls its coordinates, where a target's has the numbers of dials

# These are in radians, or for a slide in sizes of the arm.
STRIDE = 0.25  # the most that a joint moves in one descent, too little to reach another branch
EASING = 0.1  # the most that a joint is eased back towards its rest before a descent
BEND = 0.02  # added to the rest, since a dead straight elbow has no side to bend to
SETTLED = 0.02  # a descent that ends this near to the last one is the last

# Near a singularity the hand lags behind the pointer, where the joints would have to whip round.
STRIDES_PER_SIZE = 25  # for each size of the arm that the pointer moves
MOST_STRIDES, MOST_STEPS = 40, 12
ARRIVED = 1e-4  # of the arm's size, which is well under a pixel
MOTIONLESS = 1e-9  # of the arm's size; a hand that moves less only turns


class Hand:
    """Turns a point that the hand is dragged to into a setting of the arm's joint sliders.

    `solve_ik_numeric` would take a bold first step, and may land on any branch. This goes by short
    careful descents, each begun a little towards the posture that the sliders were last given. So
    an elbow that is pulled straight bends back to the side it came from, and spare joints do not
    wander.
    """

    def __init__(self, arm: Arm, dials: Sequence[Dial]) -> None:
        self._arm, self._dials = arm, dials
        self._scaled = scaled_arm(arm, (), False)
        self._units = np.where(arm.revolute, np.pi / 180, 1 / arm.size)  # of a dial's value
        self._endless = arm.revolute & np.isinf(arm.limits).all(axis=1)
        self._bounds = np.array([(dial.low, dial.high) for dial in dials]) * self._units[:, None]
        self._bounds[self._endless] = -np.inf, np.inf
        self._rest = np.zeros(arm.dof)
        self._aim = np.zeros(3)  # where the pointer last was
        self._left_at: list[float] | None = None  # the setting after the last drag

    @staticmethod
    def can_move(arm: Arm) -> bool:
        """Whether the arm can shift its hand, and not only turn it."""
        scaled = scaled_arm(arm, (), False)
        return bool(np.ptp(scaled.poses(scaled.sample(8))[:, :3, 3], axis=0).max() > MOTIONLESS)

    def with_handle(self, figure: Data, scene: Any) -> Data:
        """Return a figure of the arm with the handle added, and until it is used, a hint."""
        (panel,) = figure["panels"]
        ((arm, q),), flat, radius = scene._postures, scene._flat, scene._joint_radius
        at = arm.fk(q)[:3, 3]
        ring = shapes.dots([at], "pink", 11, handle=list(AXES[: 2 if flat else 3]))
        # The gripper may be drawn well beyond the tool point. A grip is not painted, only held.
        fingers = [part["points"] for _, part in bodies._arm_parts(arm, radius, flat, True).gripper]
        palm = shapes.transformed(bodies.link_poses(arm, q)[-1], np.vstack(fingers)).mean(axis=0)
        marks = [ring, ring | {"kind": "grip", "points": np.linspace(at, palm, 4)}]
        if self._left_at is None:
            above = at + 1.6 * radius * np.eye(3)[1 if flat else 2]
            marks.append(shapes.label("drag me", above, at, "pink"))
        plain = [mark | {"points": mark["points"].tolist(), "live": True} for mark in marks]
        return figure | {"panels": [panel | {"shapes": panel["shapes"] + plain}]}

    def follow(self, setting: Sequence[float], point: Sequence[float]) -> list[float]:
        """Return the setting, reached smoothly from this one, with the hand nearest to a point."""
        q = np.array(setting) * self._units
        pose = np.array(self._arm.fk(q * self._scaled.units))
        if list(setting) != self._left_at:
            self._rest, self._aim = q + BEND, pose[:3, 3].copy()
        pose[: len(point), 3] = point
        moved, self._aim = shapes.length(pose[:3, 3] - self._aim) / self._arm.size, pose[:3, 3]
        target = self._scaled.local(pose[None])
        for _ in range(min(1 + int(STRIDES_PER_SIZE * moved), MOST_STRIDES)):
            before, q = q, self._stride(q, target)
            if np.abs(q - before).max() < SETTLED:
                break
        values = (self._wrapped(q) / self._units).tolist()
        self._left_at = [dial.nearest(x) for dial, x in zip(self._dials, values, strict=True)]
        return self._left_at

    def _stride(self, q: Array, target: Array) -> Array:
        near = np.column_stack([q - STRIDE, q + STRIDE]).clip(*self._bounds.T[..., None])
        start = (q + EASING * self._wrapped(self._rest - q).clip(-1, 1)).clip(*near.T)
        limits = Limits(near, q, self._scaled.slides)
        runs = descend(self._scaled, start[None], target, MOST_STEPS, enough=ARRIVED, limits=limits)
        return runs.q[0]

    def _wrapped(self, q: Array) -> Array:
        """Take whole turns off the joints that have no limits."""
        return q - self._endless * TURN * np.rint(q / TURN)
