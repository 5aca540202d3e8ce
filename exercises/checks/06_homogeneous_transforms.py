"""Checks for worksheet 6, homogeneous transforms."""

from functools import reduce
from itertools import pairwise, permutations, product

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample
from kinbook.view import Scene

checks = Checks("Homogeneous transforms")
NO_TRANSPOSE = 'see "The trap: the inverse is no transpose".'
CORNER = kb.matrix_from_axis_angle([1, 1, 1], 2 * np.pi / 3)


def crate(length, width, height):
    return kb.transform(CORNER, [length, width, height])


def crate_scene(length, width, height):
    far = np.array([length, width, height])
    scene = Scene(view=(-55, 22)).box(kb.transform(p=far / 2), far, ghost=True)
    scene.frame(label="0", size=1.5).frame(crate(*far), "1", size=1.5)
    scene.dimension([0, 0, 0], far * [1, 0, 0], str(length), [0, -0.7, 0])
    scene.dimension(far * [1, 0, 0], far * [1, 1, 0], str(width), [0.7, 0, 0])
    return scene.dimension(far * [1, 1, 0], far, str(height), [0.5, 0.5, 0])


exercise = checks.table(
    "crate_pose",
    points=2,
    given=lambda pick: {
        "length": pick.integer(6, 7),
        "width": pick.integer(4, 5),
        "height": pick.integer(2, 3),
    },
    scene=crate_scene,
    right=crate,
    compare=compare.pose(),
    hints=[
        "The first column is x₁, along the axes of frame 0. Which of them is it parallel to?",
        "The last column is the origin of frame 1, measured from frame 0. It ends in 1.",
    ],
    praise="A pose can be read straight off a drawing, a column at a time.",
)
exercise.mistake(
    "axes in rows",
    "The position is right, but you have written the axes of frame 1 as rows. They are columns.",
    lambda **sides: kb.transform(CORNER.T, crate(**sides)[:3, 3]),
    credit=0.5,
)
exercise.mistake(
    "position along frame 1",
    "The rotation is right, but the position is measured along the axes of frame 1. Every column "
    "is written along the axes of frame 0.",
    lambda **sides: kb.transform(CORNER, CORNER.T @ crate(**sides)[:3, 3]),
    credit=0.5,
)
exercise.mistake(
    "position in the bottom row",
    "Your matrix is transposed. The axes and the origin are its columns.",
    lambda **sides: crate(**sides).T,
    credit=0.25,
)
exercise.mistake(
    "no bottom row",
    'Those three rows are right. A homogeneous transform has a fourth: see "One more row".',
    lambda **sides: crate(**sides)[:3],
    credit=0.5,
)
for name, message, wrong, credit in [
    ("bottom row", 'Only row 4 is wrong. Axes end in 0 and the origin in 1: see "One more row".',
     lambda **sides: crate(**sides) * [[1], [1], [1], [0]], 0.5),
    ("bottom row", "Three rows are right. But an axis is a direction, and so its column ends in 0.",
     lambda **sides: np.vstack([crate(**sides)[:3], np.ones(4)]), 0.5),
    ("axes not turned",
     "The position is right, but x₁ is not parallel to x₀. Follow each arrow of frame 1.",
     lambda **sides: kb.transform(p=crate(**sides)[:3, 3]), 0.25),
    ("rotation only", "That is the rotation. A pose is 4×4, and holds the origin too.",
     lambda: CORNER, 0.25),
    ("length and width swapped",
     "The rotation is right. In the position, which side runs along x₀, and which along y₀?",
     lambda length, width, height: crate(width, length, height), 0.5),
    ("all seen from frame 1",
     "You describe the axes of frame 0 in frame 1. Every column is written along frame 0's axes.",
     lambda **sides: kb.transform(CORNER.T, CORNER.T @ crate(**sides)[:3, 3]), 0.25),
]:  # fmt: skip
    exercise.mistake(name, message, wrong, credit=credit)
for order in ([1, 0, 2], [0, 2, 1], [2, 1, 0]):
    exercise.mistake(
        "two axes swapped",
        "Two axes of frame 1 have changed places. The columns are x₁, y₁ and z₁, in that order.",
        lambda order=order, **sides: crate(**sides)[:, [*order, 3]],
        credit=0.25,
    )


def ball(T, position, velocity, ends=(1, 0)):
    return (np.c_[[position, velocity], ends] @ T.T)[:, :3]


exercise = checks.function(
    "ball_in_world(T_wc, position, velocity)",
    inputs=lambda rng: (sample.pose(rng), sample.vector(rng), sample.vector(rng)),
    edges={"for a ball at rest": lambda rng: (sample.pose(rng), sample.vector(rng), np.zeros(3))},
    right=ball,
    hints=[
        "Which of the two is a place, and which is a direction?",
        "Append a fourth entry with `np.append`, multiply, and keep the first three.",
    ],
)
for name, message, ends in [
    ("velocity shifted", "You add the camera's position to the velocity too", (1, 1)),
    ("position not shifted", "You turn the position, but do not shift it", (0, 0)),
    ("0 and 1 swapped", "You shift the velocity, and not the position", (0, 1)),
]:
    exercise.mistake(
        name,
        f'{message}: see "Points end in 1, directions in 0".',
        lambda T, p, v, ends=ends: ball(T, p, v, ends),
        credit=0.5 * (ends != (0, 1)),
    )
exercise.mistake(
    "velocity not turned",
    "The position is right. The velocity is not shifted, true, but it must still be turned.",
    lambda T, p, v: [ball(T, p, v)[0], v],
    credit=0.5,
)
exercise.mistake(
    "wrong way",
    "You go from the world into the camera's frame. `T_wc` already leads the way that you want.",
    lambda T, p, v: ball(kb.invert(T), p, v),
    credit=0.25,
)
exercise.mistake(
    "shifted before turning",
    "You add the origin and then turn. Vectors can be added only along the same axes, so turn "
    'first: see "Go to the origin, then go on".',
    lambda T, p, v: ball(T, p + T[:3, 3], v, (0, 0)),
    credit=0.5,
)
exercise.mistake(
    "never turned",
    "You add the camera's position, but the camera's axes are not the world's: turn both vectors.",
    lambda T, p, v: [p + T[:3, 3], v],
)
exercise.mistake(
    "fourth entry kept",
    "Right, but return three entries for each vector, without the final 1 or 0.",
    lambda T, p, v: np.c_[ball(T, p, v), [1, 0]],
    credit=0.75,
)
TRANSPOSED = "with the transpose of the rotation, as `v @ R` or `R.T @ v` does"
for name, message, wrong, credit in [
    ("turned the wrong way", f"You turn both vectors {TRANSPOSED}. That leads into the camera.",
     lambda T, p, v: ball(kb.transform(T[:3, :3].T, T[:3, 3]), p, v), 0.25),
    ("velocity turned the wrong way", f"The position is right. You turn the velocity {TRANSPOSED}.",
     lambda T, p, v: [ball(T, p, v)[0], v @ T[:3, :3]], 0.5),
    ("vector on the left",
     "You multiply with the vector on the left, which transposes `T_wc`. The matrix comes first.",
     lambda T, p, v: ball(T.T, p, v), 0.25),
    ("origin subtracted",
     'You subtract the camera\'s position. It is added: see "Go to the origin, then go on".',
     lambda T, p, v: ball(T, p, v, (-1, 0)), 0.5),
    ("position not turned",
     "The velocity is right. The position must be turned too, before the origin is added.",
     lambda T, p, v: [p + T[:3, 3], ball(T, p, v)[1]], 0.5),
    ("order of results", "Both are right, but return the position first.",
     lambda T, p, v: ball(T, p, v)[::-1], 0.75),
    ("position only", "That is the position. Return the velocity too, as a pair.",
     lambda T, p, v: ball(T, p, v)[0], 0.5),
    ("* for @", "Between NumPy arrays `*` multiplies entry by entry. The matrix product is `@`.",
     lambda T, p, v: [T[:3, :3] * p + T[:3, 3], T[:3, :3] * v], 0.25),
]:  # fmt: skip
    exercise.mistake(name, message, wrong, credit=credit)

checks.choice(
    "wrong_line",
    right="4",
    wrong={
        "1": "Line 1 is sound: site to drone, then drone to camera.",
        "2": "Line 2 is sound: site to camera, then camera to pad.",
        "3": "Line 3 is sound. The inverse leads from the crane back to the site, and on we go.",
        "5": "Line 5 is sound: the last column runs from the crane's origin to the pad's.",
    },
    hints=[
        "Inverting swaps a name's two letters. Rewrite each inverse in that way.",
        "In a right product, neighbouring letters match like dominoes.",
    ],
    praise="With names like these, you can check a product without thinking about geometry.",
)

exercise = checks.function(
    "inverse_pose(T)",
    points=2,
    inputs=sample.pose,
    edges={
        "for a pure shift": lambda rng: kb.transform(p=sample.vector(rng)),
        "for a pure turn": lambda rng: kb.transform(sample.rotation(rng)),
    },
    right=kb.invert,
    compare=compare.pose(),
    forbid=[kb.invert, "inv", "pinv", "solve", "lstsq", "matrix_power"],
    hints=[
        "Take out `R = T[:3, :3]` and `o = T[:3, 3]`, and solve p⁰ = o + R p¹ for p¹.",
        "What multiplies p⁰ in your result is the new rotation. What is left is the new origin.",
    ],
)
for name, message, wrong, credit in [
    ("transposed whole", f"Transposing inverts a rotation, but not a pose: {NO_TRANSPOSE}",
     lambda T: T.T, 0),
    ("origin only negated",
     f"−o is the right arrow, but written along the old frame's axes: {NO_TRANSPOSE}",
     lambda T: kb.transform(T[:3, :3].T, -T[:3, 3]), 0.25),
    ("origin turned the wrong way",
     "You turn the origin with R, which leads from the new frame to the old. Go the other way. "
     "If you did write `R.T`, have you overwritten `R` by then? A slice is a view, not a copy.",
     lambda T: kb.transform(T[:3, :3].T, -T[:3, :3] @ T[:3, 3]), 0.5),
    ("integer array",
     "Your entries are cut to whole numbers. Fill an array of floats, such as `np.eye(4)`.",
     lambda T: np.trunc(kb.invert(T)), 0.5),
    ("origin unchanged",
     'You invert the rotation and keep the origin. It must change too: see "The way back".',
     lambda T: kb.transform(T[:3, :3].T, T[:3, 3]), 0.25),
    ("rotation unchanged",
     "The new origin is right, but the rotation block is still the old one.",
     lambda T: kb.transform(T[:3, :3], kb.invert(T)[:3, 3]), 0.5),
    ("only the shift undone",
     'You negate the origin and keep the rotation. Both must be undone: see "The way back".',
     lambda T: kb.transform(T[:3, :3], -T[:3, 3]), 0),
    ("origin lost",
     "The rotation is right, but your origin is zero. The old one is in the last column, "
     "`T[:3, 3]`, and the new one goes there too.", lambda T: kb.transform(T[:3, :3].T), 0.25),
    ("origin in the bottom row",
     "The new origin is right, but it belongs in the last column, not the bottom row.",
     lambda T: kb.transform(T[:3, :3], kb.invert(T)[:3, 3]).T, 0.5),
    ("origin turned the wrong way, and not negated",
     'The rotation is right. You turn the origin with R and keep its sign: see "The way back".',
     lambda T: kb.transform(T[:3, :3].T, T[:3, :3] @ T[:3, 3]), 0.25),
    ("rotation negated", "The origin is right, but its minus sign has got into the rotation too.",
     lambda T: kb.invert(T) - 2 * np.pad(T[:3, :3].T, (0, 1)), 0.5),
    ("corner left at zero", "The bottom right corner must be 1. Start from `np.eye(4)`.",
     lambda T: kb.invert(T) * [[1], [1], [1], [0]], 0.5),
    ("no bottom row", "Those three rows are right. A homogeneous transform has a fourth.",
     lambda T: kb.invert(T)[:3], 0.5),
]:  # fmt: skip
    exercise.mistake(name, message, wrong, credit=credit)


def probe(sides, axes="zxyxz"):
    """Return the pose as a function. Each motion goes on the Left, the Right, or nowhere."""

    def pose(theta, phi, a, b, c):
        T = sp.eye(4)
        for size, side, axis in zip((theta, a, phi, b, c), sides, axes, strict=True):
            if size in (theta, phi):
                motion = kb.transform({"x": kb.rot_x, "y": kb.rot_y, "z": kb.rot_z}[axis](size))
            else:
                motion = kb.transform(p=[size if x == axis else 0 for x in "xyz"])
            if side != "-":
                T = T @ motion if side == "R" else motion @ T
        return T

    return pose


def position(sides, axes="zxyxz", part=np.s_[:3, 3]):
    return lambda theta, phi, a, b, c: probe(sides, axes)(theta, phi, a, b, c)[part]


exercise = checks.symbolic(
    "probe_position",
    points=2,
    right=position("RRRLR"),
    hints=[
        "Write each motion as a 4×4 matrix, and build up the product one motion at a time.",
        'The side on which each one multiplies is in "Drive and turn". One differs from the rest.',
    ],
)
for name, message, sides in [
    ("conveyor on the right",
     "You move along the probe's own x in step 4, but the conveyor runs along the fixed one",
     "RRRRR"),
    ("all about fixed axes", "You make every motion along or about a fixed axis", "LLLLL"),
    ("sides swapped", "You have the rules for own and fixed axes the wrong way round", "LLLRL"),
    ("rise on the left", "You rise along the fixed z in step 5, not along the tilted one", "RRRLL"),
    ("tilt on the left", "You tilt about the fixed y in step 3, not about the probe's", "RRLLR"),
    ("drive on the left", "You drive along the fixed x in step 2, not along the probe's", "RLRLR"),
]:  # fmt: skip
    exercise.mistake(name, f'{message}: see "Drive and turn".', position(sides), credit=0.25)
for name, message, wrong in [
    ("turn has no effect", "θ has gone: step 1 is left out, or stands last.", position("-RRLR")),
    ("drive left out", "Step 2 is missing: your answer has no a.", position("R-RLR")),
    ("conveyor left out", "Step 4 is missing: your answer has no b.", position("RRR-R")),
    ("rise left out", "Step 5 is missing: your answer has no c.", position("RRRL-")),
    ("tilt about x", "In step 3 you tilt about x, not about y.", position("RRRLR", "zxxxz")),
    ("drive along y", "You drive along y in step 2, not along x.", position("RRRLR", "zyyxz")),
    ("rise along x", "You move along x in step 5, not along z.", position("RRRLR", "zxyxx")),
    ("shifts only added",
     'You add the three shifts without turning any of them: see "Poses multiply".',
     position("-R-LR")),
    ("conveyor before the tilt",
     'Your conveyor runs along the turned x, not the fixed one: see "Drive and turn".',
     lambda theta, phi, a, b, c: position("RRR-R")(theta, phi, a + b, b, c)),
    ("z axis for the origin", "That is the third column, the probe's z axis. The origin is last.",
     position("RRRLR", part=np.s_[:3, 2])),
    ("row for column", "That is the bottom row. The origin is in the last column.",
     position("RRRLR", part=np.s_[3, :3])),
]:  # fmt: skip
    exercise.mistake(name, message, wrong)
exercise.mistake(
    "the whole matrix",
    "That is the whole pose, and it is right. Which three entries are the position?",
    probe("RRRLR"),
    credit=0.75,
)
exercise.mistake(
    "homogeneous 1 kept",
    "Right, but give only the three coordinates, without the final 1.",
    lambda theta, phi, a, b, c: probe("RRRLR")(theta, phi, a, b, c)[:, 3],
    credit=0.75,
)


def cell(pick):
    def pose(R, *ranges):
        return kb.transform(R.round(), [pick.number(low, high) for low, high in ranges])

    quarter = np.pi / 2
    return {
        "T_w0": pose(kb.rot_z(quarter), (1, 1.5), (0.2, 0.6), (0, 0)),
        "T_0f": pose(kb.rot_y(quarter), (0.4, 0.6), (0.1, 0.3), (0.5, 0.8)),
        "T_fm": pose(kb.rot_x(quarter), (0.03, 0.06), (0, 0), (0.1, 0.2)),
        "T_cm": pose(kb.rot_z(quarter) @ kb.rot_x(-quarter), (0.1, 0.2), (0.25, 0.4), (0.7, 1)),
    }


def walk(route, combine=np.matmul, invert=kb.invert):
    """Return the product along a route such as "w0 0f", as a function of the givens."""

    def pose(**given):
        steps = route.split()
        known = [
            given[f"T_{x}"] if f"T_{x}" in given else invert(given[f"T_{x[::-1]}"]) for x in steps
        ]
        return reduce(combine, known)

    return pose


def judge_walk(answer, **given):
    """Recognise any product of three or four of the givens, and say where its dominoes break."""
    finding = compare.pose().assess(answer, walk(ROUTE)(**given), 0.005)
    if finding is True or np.shape(answer) != (4, 4):
        return finding
    known = {name[2:]: T for name, T in given.items()}
    steps = known | {name[::-1]: kb.invert(T) for name, T in known.items()}
    for order in [*permutations(known), *permutations(known, 3)]:
        for route in product(*[(x, x[::-1]) for x in order]):
            if np.abs(reduce(np.matmul, map(steps.get, route)) - answer).max() < 0.005:
                written = " @ ".join(f"T_{x}" for x in route)
                breaks = [f"`T_{x}` and `T_{y}`" for x, y in pairwise(route) if x[1] != y[0]]
                fault = f"The letters do not meet between {breaks[0]}" if breaks else ENDS
                message = f"Swap the letters of each inverse, and your product reads `{written}`. "
                return Slip("broken chain", f'{message}{fault}: see "Round the work cell".')
    return finding


ROUTE = "w0 0f fm mc"
ENDS = "It must start at w and end at c"
exercise = checks.numeric(
    "camera_pose",
    points=2,
    given=cell,
    right=walk(ROUTE),
    compare=compare.pose(),
    judge=judge_walk,
    hints=[
        "Draw five dots, w, 0, f, m and c, and an arrow for each matrix. Walk from w to c.",
        "Two arrows end at the marker, so you must walk against one of them.",
    ],
    praise="Real cells do this with many poses of the marker, and average out the noise.",
)
for name, message, wrong in [
    ("inverse forgotten",
     "`T_cm` leads from the camera to the marker, and you walk it the other way.",
     walk("w0 0f fm cm")),
    ("inverse on the wrong side",
     "You invert the right matrix, but put it first. Its step is the last of the walk.",
     walk("mc w0 0f fm")),
    ("reversed order",
     "Those are the right factors in reverse. Write them from left to right as you walk.",
     walk("mc fm 0f w0")),
    ("base left out",
     "That is the camera in the robot's base frame. The walk starts in the world.",
     walk("0f fm mc")),
    ("marker left out", "The marker is not at the flange: use `T_fm` too.", walk("w0 0f mc")),
    ("stopped at the marker", "That is the marker in the world. Walk on.", walk("w0 0f fm")),
    ("transpose for inverse",
     f"The route is right, but you transpose where you should invert: {NO_TRANSPOSE}",
     walk(ROUTE, invert=np.transpose)),
    ("* for @", "Between NumPy arrays `*` multiplies entry by entry. The matrix product is `@`.",
     walk(ROUTE, np.multiply)),
    ("origin only negated", f"Right route, but your inverse has −o for its origin: {NO_TRANSPOSE}",
     walk(ROUTE, invert=lambda T: kb.transform(T[:3, :3].T, -T[:3, 3]))),
    ("position only", "That is the camera's position. Give its whole 4×4 pose.",
     lambda **given: walk(ROUTE)(**given)[:3, 3]),
]:  # fmt: skip
    exercise.mistake(name, message, wrong, credit=0.25)


def hinge(origin):
    """Return the turn whose last column is `origin(R, point)`, as a function."""

    def transform(point, axis, angle):
        R = kb.matrix_from_axis_angle(axis, angle)
        return kb.transform(R, origin(R, point))

    return transform


about_hinge = hinge(lambda R, p: (np.eye(3) - R) @ p)


def doors(answer, point, axis, angle):
    out = np.cross(axis, np.eye(3)[np.argmin(np.abs(axis))])
    corners = point + np.array([-axis, out - axis, out + axis, axis]) * 0.7
    scene = Scene("Your door filled in, the right one dashed").frame(label="0", size=0.5)
    scene.axis(point, axis, "hinge", length=2.5, colour="blue")
    scene.polygon(corners, label="before", colour="faint")
    right, yours = (
        corners @ T[:3, :3].T + T[:3, 3] for T in (about_hinge(point, axis, angle), answer)
    )
    scene.line([*right, right[0]], "right", dashed=True)
    return scene.polygon(yours, label="yours", colour="orange")


exercise = checks.function(
    "swing(point, axis, angle)",
    points=3,
    inputs=lambda rng: (sample.vector(rng), sample.unit_vector(rng), sample.angle(rng)),
    edges={
        "for a half turn": lambda rng: (sample.vector(rng), sample.unit_vector(rng), np.pi),
        "with no turn at all": lambda rng: (sample.vector(rng), sample.unit_vector(rng), 0.0),
    },
    right=about_hinge,
    compare=compare.pose(),
    draw=doors,
    hints=[
        "You could do it if the hinge passed through the origin. Can you first move it there?",
        "It takes three motions in the fixed frame, so the first of them stands on the right.",
        "Test your result: it must leave `point` where it is.",
    ],
    praise="Move to where the problem is easy, solve it, and move back.",
)
for name, message, origin, credit in [
    ("not carried to the origin",
     "You turn about the origin, and then shift by `point`. The hinge must be carried to the "
     "origin before the turn.", lambda R, p: p, 0.25),
    ("not carried back", "You carry the hinge to the origin and turn, but leave it there.",
     lambda R, p: -R @ p, 0.25),
    ("shifts swapped",
     "You turn about the line through **minus** `point`. The matrix on the right acts first.",
     lambda R, p: R @ p - p, 0.5),
    ("shifted twice", "Both your shifts go the same way. One must undo the other.",
     lambda R, p: R @ p + p, 0.25),
    ("shifted twice", "Both your shifts go the same way. One must undo the other.",
     lambda R, p: -R @ p - p, 0.25),
    ("one shift, after the turn",
     "You turn about the origin, and then shift by minus `point`. That shift must act before the "
     "turn, and be undone after it.", lambda R, p: -p, 0),
    ("origin turned the wrong way",
     "The rotation is right, but in the last column you turn `point` with its transpose.",
     lambda R, p: p - R.T @ p, 0.5),
    ("one shift, away from the origin",
     "You shift by `point` and then turn, which moves the hinge. It must end where it began.",
     lambda R, p: R @ p, 0),
    ("1 for the identity",
     "The rotation is right. But `1 - R` subtracts every entry from 1: the identity matrix is "
     "`np.eye(3)`.", lambda R, p: (1 - R) @ p, 0.5),
    ("hinge ignored",
     "That turns about the origin. `point` is unused, or its two shifts cancel side by side.",
     lambda R, p: 0 * p, 0),
]:  # fmt: skip
    exercise.mistake(name, message, hinge(origin), credit=credit)
for name, message, wrong in [
    ("rotation only", "That is the 3×3 turn about the origin. Any other hinge needs a 4×4 matrix.",
     lambda point, axis, angle: kb.matrix_from_axis_angle(axis, angle)),
    ("* for @", "Between NumPy arrays `*` multiplies entry by entry. The matrix product is `@`.",
     lambda *line: np.eye(4) * about_hinge(*line)),
    ("axis ignored", "You always turn about z. The hinge's direction is `axis`.",
     lambda point, axis, angle: about_hinge(point, [0, 0, 1], angle)),
    ("a point for the transform", "That is a turned point. Return the 4×4 matrix that turns any.",
     lambda point, axis, angle: kb.matrix_from_axis_angle(axis, angle) @ point),
]:  # fmt: skip
    exercise.mistake(name, message, wrong)
