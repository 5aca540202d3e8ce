"""A scene, and the solid things in it: arms, joints, blocks and an aeroplane."""

from collections.abc import Iterable
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from kinbook._types import PoseLike
from kinbook.arms import Arm, Mechanism
from kinbook.view._description import attitude, noun, posture
from kinbook.view._mechanisms import draw_mechanism
from kinbook.view._primitives import bodies, shapes
from kinbook.view._primitives.colours import Colour, colour_name
from kinbook.view._primitives.inputs import (
    as_4x4,
    as_point,
    one_posture,
)
from kinbook.view._primitives.shapes import GHOST, Shape, unit
from kinbook.view._scene_marks import SceneMarks

JOINT_RADIUS, AXIS_LENGTH = 0.03, 0.14  # as parts of an arm's size


class Scene(SceneMarks):
    """A list of things to draw. Every method adds one and returns the scene.

    Points have 2 or 3 coordinates, as rows or columns. A pose is 3x3, 4x4 or a SciPy rotation.
    Labels are plain text such as "θ_2".

    >>> Scene().frame(label="0").arrow([0, 0, 0], [1, 1, 1], "p")
    <Scene>
    """

    _joint_radius = 0.06  # until an arm is drawn

    def arm(
        self,
        arm: Arm | Mechanism,
        q: ArrayLike | None = None,
        label: str = "",
        ghost: bool = False,
        frames: bool | str | Iterable[int] = False,
        axes: bool = False,
        gripper: bool = True,
        base: bool = True,
        colour: Colour | None = None,
    ) -> Self:
        """Draw an arm at the posture `q`. `frames` is True, "tool" or a list of frame numbers."""
        q = one_posture(arm, q)
        if isinstance(arm, Mechanism):
            before = len(self._mentions)
            draw_mechanism(self, arm, q, ghost, bool(frames), colour)
            del self._mentions[before:]  # it is one thing to a listener, not its branches
            self._mention("mechanism", label, lambda: posture(arm, q, arm.fk(q), self._flat))
            return self
        self._postures.append((arm, q))
        if self._foot is None:
            self._axis_length = AXIS_LENGTH * arm.size * (1.45 if self._flat else 1)
            stout = 1.4 if self._flat else 2.6 if bodies.is_wrist(arm) else 1
            self._joint_radius = JOINT_RADIUS * arm.size * stout
        base = base and not (ghost and self._foot is not None)  # a ghost shares the first's base
        parts, foot = bodies.arm_shapes(arm, q, self._joint_radius, self._flat, gripper, base)
        self._foot = foot if self._foot is None else self._foot
        self._solid(parts, colour, ghost)
        poses = arm.frames(q)
        self._mention(noun("arm", ghost), label, lambda: posture(arm, q, poses[-1], self._flat))
        if axes:
            for i, pose in enumerate(arm.joint_frames(q)):
                self.axis(pose[:3, 3], pose[:3, 2], f"axis {i + 1}", 2.6 * self._axis_length)
        if frames == "tool":
            self.frame(poses[-1], "e", ghost=ghost)
        elif frames is not False:
            for i in range(len(poses)) if frames is True else map(int, frames):
                number = i % len(poses)
                self.frame(poses[i], str(number) if number <= arm.dof else "e", ghost=ghost)
        if not label:
            return self
        elbow, outside = bodies.elbow(poses[:, :3, 3], self._joint_radius)
        return self._label(label, outside, elbow, "ink" if colour is None else colour)

    def rod(
        self,
        start: ArrayLike,
        end: ArrayLike,
        radius: float | None = None,
        ghost: bool = False,
        colour: Colour | None = None,
    ) -> Self:
        """Draw a shaded bar."""
        bar = shapes.rod(
            [as_point(start), as_point(end)], radius or bodies.LINK * self._joint_radius, "steel"
        )
        self._mention("bar")
        return self._solid([bar], colour, ghost)

    def joint(
        self,
        position: ArrayLike,
        axis: ArrayLike = (0, 0, 1),
        kind: str = "R",
        radius: float | None = None,
        ghost: bool = False,
        colour: Colour | None = None,
    ) -> Self:
        """Draw a revolute joint as a cylinder, or a prismatic one ("P") as a sleeve."""
        z = unit(as_point(axis))
        x = shapes.perpendicular(z)
        pose = np.eye(4)
        pose[:3] = np.column_stack([x, np.cross(z, x), z, as_point(position)])
        self._mention("sliding joint" if kind == "P" else "turning joint")
        return self._solid(
            bodies.joint_shapes(pose, kind, radius or self._joint_radius), colour, ghost
        )

    def box(
        self,
        pose: PoseLike,
        size: ArrayLike,
        label: str = "",
        ghost: bool = False,
        colour: Colour | None = None,
    ) -> Self:
        """Draw a block with the three sides `size`, centred on a pose."""
        matrix = as_4x4(pose)
        sides = as_point(np.full(3, size) if np.ndim(size) == 0 else size, "the size")
        self._solid(shapes.block(matrix, sides, "steel"), colour, ghost)
        self._mention("block", label, lambda: f"at {self._place(matrix[:3, 3])}")
        return self._label(label, matrix[:3, 3], matrix[:3, 3], "ink", centred=True)

    def aeroplane(
        self,
        pose: PoseLike | None = None,
        size: float = 1,
        ghost: bool = False,
        colour: Colour | None = None,
    ) -> Self:
        """Draw an aeroplane: its nose along x, its striped left wing along y, its fin along z."""
        matrix = as_4x4(pose)
        self._mention(noun("aeroplane", ghost), "", lambda: attitude(matrix))
        return self._solid(bodies.aeroplane_shapes(matrix, 0.7 * size), colour, ghost)

    def _solid(self, parts: list[Shape], colour: Colour | None, ghost: bool) -> Self:
        for part in parts:
            if colour is not None and part["kind"] != "line":
                tone = part.get("tone", 0) + (0.55 if part["colour"] == "brass" else 0.25)
                part = part | {
                    "colour": colour_name(colour),
                    "tone": min(tone, 0 if ghost else 0.6),
                }
            self._shapes.append(part | {"opacity": GHOST} if ghost else part)
        return self
