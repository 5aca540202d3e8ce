"""The ten steps from an arm's joint axes to its DH table and its tool point, drawn."""

import math
from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from kinbook._values import Array
from kinbook.arms import Arm, assign_frames, dh_transform, joint_axes
from kinbook.arms._axes import Assignment
from kinbook.errors import KinbookError
from kinbook.view._figures import dh_captions
from kinbook.view._figures.dh_captions import STEPS
from kinbook.view._figures.dh_dimensions import clear_view
from kinbook.view._interactive.controls import Choice, Slider, Step
from kinbook.view._interactive.explorer import Explorer, explore
from kinbook.view._panel import bounds_of
from kinbook.view._primitives.backdrop import camera_axes
from kinbook.view._primitives.inputs import one_posture
from kinbook.view._scene import Scene

AXES, NORMALS, LENGTHS, TWISTS, OFFSETS, ANGLES, TABLE, FRAMES, TRANSFORMS, TOOL = range(1, 11)
COLOURS = {LENGTHS: "orange", TWISTS: "purple", OFFSETS: "teal", ANGLES: "green"}
OVERHANG, ARROW = 0.2, 0.17  # of an axis beyond its normals, and of an x axis, in arm sizes
ZERO_LENGTH = 1e-9  # in arm sizes; an a or d below this is rounding, and gets a dot for an arrow
ZERO_ANGLE = 1e-6  # radians; an α or θ below this would show no arc, and gets a dot


def explore_dh(arms: Arm | Mapping[str, Arm], convention: str, step: int = AXES) -> Explorer:
    """Walk through the frame assignment of an arm, or of any of several, from its axes alone.

    >>> from kinbook import catalog
    >>> explore_dh(catalog.stanford(), "modified")
    <Explorer: step, row, move>
    """
    named = arms if isinstance(arms, Mapping) else {"": arms}
    if not named:
        raise KinbookError("Give an arm, or a dict of arms by name.")
    for each in named.values():
        _check(each)
    first, most = next(iter(named.values())), max(arm.dof for arm in named.values())

    def picture(step: int, row: int, move: float, arm: Arm = first) -> Scene:
        return dh_step(arm, convention, step, min(row, arm.dof), _moved(arm, move))

    return explore(
        picture,
        **({"arm": Choice(named)} if len(named) > 1 else {}),
        step=Step(["the arm", *(f"{i}. {name}" for i, name in enumerate(STEPS, 1))], step),
        row=Step(["all rows", *(f"row {i + 1}" for i in range(most))]),
        move=Slider(0, -1, 1, label="move the joints"),
    )


def dh_step(
    arm: Arm, convention: str, step: int, row: int = 0, q: ArrayLike | None = None
) -> Scene:
    """Return the picture of one step, from 1 to 10, for one row or, with 0, for all."""
    _check(arm)
    if step not in range(TOOL + 1) or row not in range(arm.dof + 1):
        raise KinbookError(f"Give a step from 0 to {TOOL} and a row from 0 to {arm.dof}.")
    row = 0 if step == TOOL else row  # the tool point comes from all of them
    drawing = _Drawing(arm, convention, one_posture(arm, q), row)
    drawing.scene.arm(arm, drawing.q, ghost=step >= AXES)
    if step >= AXES:
        drawing.axes(faint=step >= FRAMES)
    if NORMALS <= step < FRAMES:
        drawing.normals(step)
    for measured in COLOURS:
        if step == measured or step == TABLE and row:
            drawing.measure(measured)
    if step == TABLE and not row:
        drawing.measure(LENGTHS, OFFSETS)
    if step >= FRAMES:
        drawing.frames(step)
    drawing.readouts(step)
    if step:
        which = f"row {row}" if row else "all rows"
        drawing.scene.describe(f"Step {step} of {convention} DH, for {which}: {STEPS[step - 1]}")
    return drawing.scene


def _check(arm: Arm) -> None:
    if not isinstance(arm, Arm):
        raise KinbookError(f"DH frames need a serial Arm, not {type(arm).__name__}.")


def _moved(arm: Arm, amount: float) -> Array:
    swing = np.where(arm.revolute, math.radians(20), 0.1 * arm.size)
    return np.clip(arm.home + amount * swing * (-1) ** np.arange(arm.dof), *arm.limits.T)


@lru_cache(maxsize=32)
def _assigned(arm: Arm, convention: str) -> tuple[Assignment, Arm]:
    """The assignment, made with every joint at zero, and the arm that it describes."""
    found = assign_frames(joint_axes(arm), convention, arm.fk(np.zeros(arm.dof)))
    return found, Arm.from_dh(found.rows, convention, found.base, found.tool)


@lru_cache(maxsize=128)
def _framing(arm: Arm, convention: str, row: int) -> tuple[Array, tuple[float, float]]:
    """The points to keep in view, and a camera: for one row's two normals, or for all."""
    table = _assigned(arm, convention)[1]
    swept = table.frames([_moved(arm, x) for x in (0, -0.5, 0.5)])
    if not row:
        return swept[..., :3, 3].reshape(-1, 3), clear_view(swept[0])
    first = row - 1 if convention == "modified" else max(row - 2, 0)
    last = min(row + (convention == "modified"), arm.dof)
    points = swept[:, first : last + 1, :3, 3].reshape(-1, 3)
    return points, clear_view(swept[0, row - 1 : row + 1])


class _CloseUp(Scene):
    """A scene fitted to some points, whatever else is drawn in it."""

    def __init__(self, points: Array, margin: float, view: tuple[float, float]) -> None:
        super().__init__(extent=1, view=view, floor=False)
        self._kept = bounds_of(points @ camera_axes(*view).T) + [[-margin], [margin]]

    def _bounds(self) -> Array:
        return self._kept


class _Drawing:
    """Both conventions share the axes and the normals x_0 to x_n; x_0 and x_n are chosen ones.

    Joint i carries x_(i-1) to x_i. Normal k leads from `starts[k]` on the line `z[k]` to
    `ends[k]` on `z[k + 1]`, and z[1] to z[n] are the joint axes.
    """

    def __init__(self, arm: Arm, convention: str, q: Array, row: int) -> None:
        self.found, table = _assigned(arm, convention)
        self.arm, self.q, self.row, self.size = arm, q, row, arm.size
        self.modified = convention == "modified"
        self.poses = table.frames(q)
        self.rows = [
            r._replace(theta=r.theta + x) if r.joint == "R" else r._replace(d=r.d + x)
            for r, x in zip(self.found.rows, q, strict=True)
        ]
        links = [(r.a, r.alpha) for r in self.rows]
        self.links = [*links[1:], (0.0, 0.0)] if self.modified else links
        self.links.insert(0, (0.0, 0.0))
        frames: Array = self.poses[: arm.dof + 1, :3]
        self.x, origins = frames[:, :, 0], frames[:, :, 3]
        along = np.array(self.links)[:, :1] * self.x
        self.starts, self.ends = (
            (origins, origins + along) if self.modified else (origins - along, origins)
        )
        spare = frames[-1:, :, 2] if self.modified else frames[:1, :, 2]
        self.z = np.vstack([frames[:, :, 2], spare] if self.modified else [spare, frames[:, :, 2]])
        self.numbers = [row] if row else list(range(1, arm.dof + 1))
        points, view = _framing(arm, convention, row)
        self.scene = _CloseUp(points, 0.19 * self.size, view)

    def link_of(self, row: int) -> int:
        """The normal whose a and alpha stand in a row."""
        return row - self.modified

    def axes(self, faint: bool) -> None:
        k = self.link_of(self.row)
        for i in range(1, self.arm.dof + 1):
            z, foot = self.z[i], self.ends[i - 1]
            span = sorted([0, (self.starts[i] - foot) @ z])
            low, high = span[0] - 0.5 * OVERHANG * self.size, span[1] + OVERHANG * self.size
            if faint or self.row and i not in (k, k + 1):
                self.scene.line(
                    [foot + low * z, foot + high * z],
                    dashed=True,
                    width=0.8,
                    opacity=0.5,
                    colour="grey",
                )
            else:
                self.scene.arrow(foot + low * z, foot + high * z, f"axis {i}", 1.5, True, "blue")

    def normals(self, step: int) -> None:
        last = self.arm.dof
        for k, (start, end, x) in enumerate(zip(self.starts, self.ends, self.x, strict=True)):
            wanted = (self.row - 1, self.row) if step >= OFFSETS else (self.link_of(self.row),)
            if (
                k in (0, last)
                and step < OFFSETS
                and not (self.row and k in wanted or self.links[k][0])
            ):
                continue
            if self.row and k not in wanted:
                self.scene.line([start, end], width=1.5, opacity=0.3, colour="red")
                continue
            back, front = (start, end) if self.links[k][0] >= 0 else (end, start)
            self.scene.line([start, end], width=4, colour="red")
            self.scene.arrow(back, front + ARROW * self.size * x, f"x_{k}", 1.5, colour="red")
            self.scene.point(start, size=3, colour="red").point(end, size=3, colour="red")
            if step == NORMALS or self.row:
                square = 0.03 * self.size
                self.scene.right_angle(start, self.z[k], x, square, "ink")
                self.scene.right_angle(end, self.z[k + 1], x, square, "ink")

    def measure(self, *steps: int) -> None:
        for step in steps:
            for i in self.numbers:
                k, colour = self.link_of(i), COLOURS[step]
                a, alpha = self.links[k]
                if step == LENGTHS:
                    self._length(f"a_{k}", a, self.starts[k], self.ends[k], -self.z[k], colour)
                elif step == TWISTS:
                    self._turn(f"α_{k}", alpha, self.ends[k], self.x[k], self.z[k], colour)
                elif step == OFFSETS:
                    ends = self.ends[i - 1], self.starts[i]
                    self._length(f"d_{i}", self.rows[i - 1].d, *ends, -self.x[i], colour)
                else:
                    theta = self.rows[i - 1].theta
                    self._turn(f"θ_{i}", theta, self.starts[i], self.z[i], self.x[i - 1], colour)

    def _length(
        self, name: str, value: float, start: Array, end: Array, aside: Array, colour: str
    ) -> None:
        label = f"{name} = {dh_captions.length(value)}" if self.row else name
        if abs(value) > ZERO_LENGTH * self.size:
            self.scene.dimension(start, end, label, 0.07 * self.size * aside, colour)
        elif self.row:
            self.scene.point(start, label, 4, colour)

    def _turn(
        self, name: str, angle: float, centre: Array, about: Array, start: Array, colour: str
    ) -> None:
        """An arc, from a dashed copy of the line that it starts on."""
        label = f"{name} = {dh_captions.angle(angle)}" if self.row else name
        radius = 0.12 * self.size
        if abs(angle) > ZERO_ANGLE:
            self.scene.line([centre, centre + 1.3 * radius * start], dashed=True, colour=colour)
            self.scene.arc(centre, about, start, angle, label, radius, colour)
        elif self.row:
            self.scene.point(centre + radius * start, label, 3, colour)

    def frames(self, step: int) -> None:
        last, size = self.arm.dof, ARROW * self.size
        shown = [self.row - 1, self.row] if self.row else range(last + 1)
        for i in sorted({0, last}) if step == TOOL else shown:
            # y follows from x and z, so a crowded picture can do without it.
            names = "xyz" if self.row or step == TOOL else "x z"
            self.scene.frame(self.poses[i], str(i), size * (1 - 0.3 * (i % 2)), names=names)
        if step == TRANSFORMS:
            for i in self.numbers:
                k = self.link_of(i)
                self.scene.line(
                    [self.starts[k], self.ends[k]], width=4, opacity=0.7, colour=COLOURS[LENGTHS]
                )
                self.scene.line(
                    [self.ends[i - 1], self.starts[i]],
                    width=3,
                    dashed=True,
                    opacity=0.7,
                    colour=COLOURS[OFFSETS],
                )
        if step == TOOL:
            tip = self.poses[-1, :3, 3]
            self.scene.line([self.poses[last, :3, 3], tip], width=4, colour="pink")
            self.scene.arrow(self.poses[0, :3, 3], tip, width=1.2, colour="pink")
            self.scene.point(tip, "p", colour="pink")

    def readouts(self, step: int) -> None:
        scene, convention = self.scene, self.found.convention
        known = min(max(step - NORMALS, 0), 4)
        column = step - NORMALS if step in COLOURS else None
        marked = (self.row - 1 if self.row else None, column)
        scene.table(
            *dh_captions.table(self.rows, self.modified, known),
            highlight=None if marked == (None, None) else marked,
        )
        if step == TRANSFORMS:
            i = self.row or 1
            scene.matrix(f"A_{i}^{i - 1}", dh_transform(*self.rows[i - 1][:4], convention))
        if step == TOOL:
            scene.matrix("p", self.poses[-1, :3, 3])
        scene.note(dh_captions.rule(step, self.modified))
        if self.row and (remark := dh_captions.remark(self.found, step, self.row)):
            scene.note(remark, COLOURS.get(step, "red" if step == NORMALS else "blue"))
        for note in self.found.notes if step == NORMALS else ():
            scene.note(note, "orange")
