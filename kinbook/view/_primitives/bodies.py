"""Solid things as shapes: an arm, a joint, an aeroplane."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from kinbook._values import Array
from kinbook.arms import Arm, Mechanism
from kinbook.view._primitives import shapes
from kinbook.view._primitives.shapes import Shape, length, transformed, unit

# Proportions, in radii of a joint's cylinder.
HALF_JOINT = 1.3
LINK = 0.5
APART = 3.0  # joints at one point are drawn this far apart, each along its own axis
PALM = 1.7  # from the palm to the tool point

STRIPE = -0.5  # the tone of the mark on an aeroplane's left wing

OFF_PLANE = 1e-9  # in arm sizes; a height below this is rounding, so the arm is drawn flat
LEAST_BEND = 1e-6  # in joint radii; a smaller bend has no outside for a label to stand on

ORIGIN = np.zeros(3)
X, Y, Z = np.eye(3)


@dataclass(frozen=True)
class ArmParts:
    """An arm's parts, each in the coordinates of the link that carries it (0 is the base)."""

    links: list[tuple[int, Shape]]
    joints: list[tuple[int, Shape]]
    gripper: list[tuple[int, Shape]]
    pedestal: list[tuple[int, Shape]]
    slides: list[tuple[int, Array, Array]]  # a bar's ends: on this link and on the next
    foot: Array  # the middle of the pedestal's underside, in the world


def link_poses(arm: Arm, q: Array) -> Array:
    """Return (n + 1, 4, 4): the base, then each joint's frame just after its motion."""
    poses = [np.asarray(arm.base, float)]
    after = np.eye(4)
    for joint, value in zip(arm.joints, q, strict=True):
        amount = value + float(joint.offset)
        motion = np.eye(4)
        if joint.kind == "R":
            cos, sin = np.cos(amount), np.sin(amount)
            motion[:2, :2] = [[cos, -sin], [sin, cos]]
        else:
            motion[2, 3] = amount
        poses.append(poses[-1] @ after @ np.asarray(joint.before, float) @ motion)
        after = np.asarray(joint.after, float)
    return np.array(poses)


def slide_range(arm: Arm, index: int) -> tuple[float, float]:
    """Return a prismatic joint's limits, with something of the arm's size for a missing one."""
    low, high = arm.limits[index]
    low = low if np.isfinite(low) else min(0.0, high - arm.size)
    return float(low), float(high if np.isfinite(high) else low + arm.size)


def is_planar(arm: Arm | Mechanism) -> bool:
    """Whether the arm stays in the plane z = 0, so that it is best drawn flat."""
    if isinstance(arm, Mechanism):
        return all(map(is_planar, arm.branches.values()))
    q = np.linspace(0.4, 1.1, arm.dof)
    frames = np.concatenate([link_poses(arm, q), [arm.fk(q)]])
    upright = [frames[i + 1, 2, 2] for i, kind in enumerate(arm.kinds) if kind == "R"]
    in_plane = np.abs(frames[:, 2, 3]).max() < OFF_PLANE * arm.size
    return bool(in_plane and np.allclose(np.abs(upright), 1))


def is_wrist(arm: Arm) -> bool:
    """Whether the arm is several revolute joints at one point, with no link between them."""
    return arm.dof > 1 and "P" not in arm.kinds and not arm.constants[1:-1, :3, 3].any()


def elbow(origins: Array, radius: float) -> tuple[Array, Array]:
    """Return the most bent joint, where postures differ, and a point just outside its bend."""
    chord, spokes = unit(origins[-1] - origins[0]), origins - origins[0]
    bends = spokes - np.outer(spokes @ chord, chord)
    most = np.argmax(np.linalg.norm(bends, axis=1))
    if length(bends[most]) < LEAST_BEND * radius:  # the arm is straight
        middle = (origins[0] + origins[-1]) / 2
        return middle, middle + 1.5 * radius * np.cross(Z, chord)
    return origins[most], origins[most] + 1.5 * radius * unit(bends[most])


def arm_shapes(
    arm: Arm, q: Array, radius: float, flat: bool, gripper: bool, base: bool
) -> tuple[list[Shape], Array]:
    """Return the arm's shapes at a posture, and the point that it stands on."""
    parts = _arm_parts(arm, radius, flat, gripper)
    poses = link_poses(arm, q)

    def placed(carried: list[tuple[int, Shape]]) -> list[Shape]:
        return [shape | {"points": transformed(poses[i], shape["points"])} for i, shape in carried]

    bars = [
        shapes.rod(
            [transformed(poses[i], mouth), transformed(poses[i + 1], end)], LINK * radius, "steel"
        )
        for i, mouth, end in parts.slides
    ]
    under = placed(parts.pedestal) if base else []
    return under + bars + placed(parts.links + parts.gripper + parts.joints), parts.foot


def joint_shapes(pose: Array, kind: str, radius: float) -> list[Shape]:
    """A cylinder or a sleeve about the z axis of a pose."""
    half = HALF_JOINT * radius
    if kind == "P":
        return shapes.block(pose, [1.7 * radius, 1.7 * radius, 2 * half], "brass")
    return [shapes.rod(transformed(pose, [-half * Z, half * Z]), radius, "brass", pin=True)]


@lru_cache(maxsize=64)
def _arm_parts(arm: Arm, radius: float, flat: bool, with_gripper: bool) -> ArmParts:
    afters = [np.eye(4)] + [np.asarray(joint.after, float) for joint in arm.joints]
    befores = [np.asarray(joint.before, float) for joint in arm.joints]
    ends = [a @ b for a, b in zip(afters, [*befores, np.asarray(arm.tool, float)], strict=True)]
    paths = [_legs(after, end, radius) for after, end in zip(afters, ends, strict=True)]
    sides = {i: _slide_side(arm, i) for i in range(arm.dof) if arm.kinds[i] == "P"}
    for i, side in sides.items():  # the sliding bar counts as the first leg of its link
        paths[i + 1] = _straightened([-100 * radius * side * Z, *paths[i + 1]], radius)
    shifts = [0.0] * arm.dof if flat else _joint_shifts(arm.kinds, paths, ends, radius)

    parts = ArmParts([], [], [], [], [], np.zeros(3))
    mouth = ORIGIN
    for i, (legs, end) in enumerate(zip(paths, ends, strict=True)):
        turns = i > 0 and arm.kinds[i - 1] == "R"
        path = [shifts[i - 1] * Z, *legs] if turns else legs
        if i < arm.dof:
            seat = end.copy()
            seat[:3, 3] = transformed(end, shifts[i] * Z)
            parts.joints.extend((i, shape) for shape in joint_shapes(seat, arm.kinds[i], radius))
            path = [*path, seat[:3, 3]]
        path = _straightened(path, radius)
        if i == 0 and flat:
            parts.pedestal.extend((0, shape) for shape in _ground(path[0], radius))
        elif i == 0:
            up = Z if float(arm.base[2, 2]) > -0.5 or paths[1][-1][2] >= 0 else -Z
            top = min(0.0, float(path[-1] @ up) - HALF_JOINT * radius) * up
            underside = top - 0.45 * radius * up
            plate = shapes.rod([underside, top], 2.3 * radius, "steel", tone=-0.12)
            parts.pedestal.append((0, plate))
            parts.foot[:] = transformed(np.asarray(arm.base, float), underside)
            path = _straightened([top, *path], radius)
        if i == arm.dof and with_gripper:
            ahead = unit(legs[-1] - legs[-2]) if len(legs) > 1 else end[:3, 2]
            path, fingers = _gripper(path, end, ahead, turns, radius)
            parts.gripper.extend((i, shape) for shape in fingers)
        if len(path) > 1 and not flat:  # links stop at the joints' skins, so depth order is plain
            if turns:
                path = _out_of_joint(path, Z, radius)
            if i < arm.dof:
                path = _out_of_joint(path[::-1], end[:3, 2], radius)[::-1]
        bar = _bent_bar(path, LINK * radius)
        if i - 1 in sides:
            parts.slides.append((i - 1, mouth, bar.pop(0)["points"][1]))
        if i in sides:
            mouth = transformed(seat, sides[i] * HALF_JOINT * radius * Z)
        parts.links.extend((i, shape) for shape in bar)
    return parts


def _slide_side(arm: Arm, index: int) -> int:
    """Which end of its sleeve a prismatic joint's bar mostly comes out of."""
    return 1 if np.mean(slide_range(arm, index)) + float(arm.joints[index].offset) >= 0 else -1


def _legs(after: Array, end: Array, radius: float) -> list[Array]:
    """The corners of a link: along its own joint's axis, across, then along the next axis."""
    middle, last, axis = after[:3, 3], end[:3, 3], end[:3, 2]
    corners = [ORIGIN, middle[2] * Z, middle, last - ((last - middle) @ axis) * axis, last]
    return _straightened(corners, radius)


def _straightened(path: list[Array], radius: float) -> list[Array]:
    """Drop repeated corners and those that lie on a line with their neighbours."""
    kept = [path[0]]
    for point in path[1:]:
        if len(kept) > 1 and length(np.cross(unit(kept[-1] - kept[-2]), point - kept[-1])) < (
            0.02 * radius
        ):
            kept.pop()
        if length(point - kept[-1]) > 0.02 * radius:
            kept.append(point)
    return kept


def _joint_shifts(
    kinds: str, paths: list[list[Array]], ends: list[Array], radius: float
) -> list[float]:
    """How far to slide each joint along its axis so that it does not hide its neighbour."""
    count = len(kinds)
    # The signed length of the leg that arrives, and of the one that leaves, along each axis.
    arriving, leaving = [0.0] * count, [0.0] * count
    for i in range(count):
        if len(paths[i]) > 1:
            arriving[i] = float((paths[i][-1] - paths[i][-2]) @ ends[i][:3, 2])
        if len(paths[i + 1]) > 1 and kinds[i] == "R":
            leaving[i] = float(paths[i + 1][1][2])
    shifts = [0.0] * count
    apart = APART * radius
    leaving[-1] = leaving[-1] or radius * ends[-1][2, 2]  # with no leg, follow the tool's z axis
    if kinds[0] == "R" and abs(leaving[0]) > apart + HALF_JOINT * radius and not arriving[0]:
        shifts[0] = np.copysign(HALF_JOINT * radius, leaving[0])  # stand on the pedestal, not in it
    for i in range(count - 1):
        gap = length(ends[i + 1][:3, 3] - shifts[i] * Z)
        if kinds[i] == "P" or gap > 2.2 * radius:
            continue
        if not shifts[i] and (i == 0 or abs(arriving[i]) > apart + 2 * radius):
            shifts[i] = -np.copysign(apart, arriving[i] if abs(arriving[i]) > radius else 1)
        else:
            onward = leaving[i + 1] if abs(leaving[i + 1]) > 0.1 * radius else 1
            shifts[i + 1] = np.copysign(apart, onward)
    return shifts


def _out_of_joint(path: list[Array], axis: Array, radius: float) -> list[Array]:
    """Cut from a path what lies inside the cylinder about `axis` at its first point."""

    def inside(point: Array) -> bool:
        offset = point - path[0]
        along = offset @ axis
        return bool(abs(along) < HALF_JOINT * radius and length(offset - along * axis) < radius)

    for index in range(1, len(path)):
        if not inside(path[index]):
            near, far = path[index - 1], path[index]
            for _ in range(16):
                middle = (near + far) / 2
                near, far = (middle, far) if inside(middle) else (near, middle)
            return [near, *path[index:]]
    return path[:1]


def _bent_bar(path: list[Array], radius: float) -> list[Shape]:
    bars = [shapes.rod(pair, radius, "steel") for pair in zip(path, path[1:], strict=False)]
    return bars + [shapes.rod([corner], 1.12 * radius, "steel") for corner in path[1:-1]]


def _gripper(
    path: list[Array], tool: Array, ahead: Array, turns: bool, radius: float
) -> tuple[list[Array], list[Shape]]:
    """Two fingers about the tool point, or just beyond it if the last joint is in the way."""
    tip = tool[:3, 3]
    free = length(path[-1] - path[-2]) if len(path) > 2 else (tip - path[0]) @ ahead
    least = (HALF_JOINT + 0.5) * radius if turns and len(path) <= 2 else 0.0
    palm = tip + (max(free - PALM * radius, least) - free) * ahead
    side = next(axis for axis in tool[:3, :3].T[[1, 0, 2]] if abs(axis @ ahead) < 0.8)
    side = 1.05 * radius * unit(side - (side @ ahead) * ahead)
    reach = (PALM + 0.25) * radius * ahead
    hand = [palm + side + reach, palm + side, palm - side, palm - side + reach]
    fingers = [shape | {"tone": -0.25} for shape in _bent_bar(hand, 0.3 * radius)]
    return [*(path[:-1] or path), palm], fingers


def _ground(point: Array, radius: float) -> list[Shape]:
    """The drawing-office sign for a fixed pivot: a bracket on hatched ground."""
    bracket = point + radius * np.array([[-0.9, 0, 0], [-1.6, -2, 0], [1.6, -2, 0], [0.9, 0, 0]])
    strokes = [[[-2.6, -2, 0], [2.6, -2, 0]]]
    strokes += [[[x, -2, 0], [x - 0.7, -2.8, 0]] for x in np.linspace(-1.9, 2.5, 6)]
    lines = [shapes.line(point + radius * np.array(s), "grey", 1.2, shapes.SOLID) for s in strokes]
    return [shapes.face(bracket, "steel", edge=True, tone=0.35), *lines]


def aeroplane_shapes(pose: Array, size: float) -> list[Shape]:
    """An aeroplane `size` from its middle to its nose, with a stripe across its left wing."""
    stations = [(1.0, 0.0), (0.8, 0.085), (0.45, 0.12), (-0.1, 0.12), (-0.55, 0.08), (-0.9, 0.035)]
    ring = shapes.arc_points(ORIGIN, X, Y, 2 * np.pi, 7)
    faces = [
        ([x0 * X + r0 * a, x0 * X + r0 * b, x1 * X + r1 * b, x1 * X + r1 * a], "steel", 0.0, False)
        for (x0, r0), (x1, r1) in zip(stations, stations[1:], strict=False)
        for a, b in zip(ring, ring[1:], strict=False)
    ]
    wing = np.array([[0.4, 0.12, 0], [-0.2, 0.9, 0], [-0.36, 0.9, 0], [-0.1, 0.12, 0]])
    tail = np.array([[-0.58, 0.075, 0], [-0.86, 0.36, 0], [-0.98, 0.36, 0], [-0.9, 0.035, 0]])
    fin = np.array([[-0.5, 0, 0.075], [-0.86, 0, 0.46], [-1.0, 0, 0.46], [-0.9, 0, 0.03]])
    mirror = np.array([1, -1, 1])
    # The stripe is a piece of the wing. Laid on top, it would be sorted now above and now below.
    cuts = [wing[[0, 3]] + share * (wing[[1, 2]] - wing[[0, 3]]) for share in (0, 0.5, 0.78, 1)]
    for inner, outer, tone in zip(cuts, cuts[1:], (0.55, STRIPE, 0.55), strict=False):
        faces.append(([inner[0], *outer, inner[1]], "red", tone, True))
    faces += [(list(wing * mirror), "green", 0.45, True), (list(fin), "blue", 0.45, True)]
    faces += [(list(tail), "steel", 0.0, True), (list(tail * mirror), "steel", 0.0, True)]
    return [
        shapes.face(
            transformed(pose, size * np.array(corners)), colour, lit=True, edge=edge, tone=tone
        )
        for corners, colour, tone, edge in faces
    ]
