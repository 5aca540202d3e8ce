"""Checks for worksheet 4, axis and angle."""

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample

checks = Checks("Axis and angle")

matrix, pair = kb.matrix_from_axis_angle, kb.axis_angle_from_matrix
TO_PAIR = [kb.axis_angle_from_matrix, kb.quaternion_from_matrix]

checks.choice(
    "same_turn",
    right={"b", "d"},
    wrong={
        "a": "Reversing the angle alone gives the opposite turn.",
        "c": "110° about −r is −110° about r, a half turn away from 70°. Going the other way "
        "round takes the rest of a **whole** turn.",
        "e": "290° about r is a whole turn away from −70° about r, which is the opposite turn.",
    },
    hints=[
        "Rewrite each as a turn about +r. Reversing the axis reverses the sense of the angle.",
        "Then add or take away 360°, until the angle is between −180° and 180°.",
    ],
    praise="A turn has many names, so compare matrices and not pairs.",
)

checks.choice(
    "wrong_line",
    right=3,
    wrong={
        1: "Line 1 is sound: the shadow is r without its height, and this is Pythagoras.",
        2: "Line 2 is sound: the shadow scaled to length one is (cos α, sin α).",
        4: "Line 4 is sound. The factor on the right acts first, and swings r into the xz plane.",
        5: "Line 5 is sound. From the right it reads: align, turn, realign.",
    },
    hints=[
        "Try an axis for which you know the angles without any work.",
        "How far does r = (0, 0, 1) lean away from z? What does the working say?",
    ],
    praise="That line measures up from the floor, not down from z.",
)

DRAWN = kb.matrix_from_euler([np.pi / 2, -np.pi / 2, 0], "XYZ", axes="fixed").round()


def before_and_after():
    from kinbook.view import Panels, Scene

    return Panels(
        Scene("Before: lined up with the room", extent=1.0).aeroplane(size=0.9).frame(label="0"),
        Scene("After", extent=1.0).aeroplane(DRAWN, 0.9).frame(DRAWN, "1"),
    )


def wrong_part(axis, angle, R):
    """Say which part of a pair is not that of R. The angle is in radians."""
    (right_axis, right_angle), axis = pair(R), np.ravel(axis)
    lined_up = np.linalg.norm(np.cross(axis, right_axis)) < 0.01 * np.linalg.norm(axis)
    if abs(abs(kb.wrap_angle(angle)) - right_angle) > 0.01:
        message = "The angle is wrong, so begin there. The trace of a turn is 1 + 2 cos θ."
        return Slip("angle wrong", message, 0.25 if lined_up else 0)
    if lined_up and np.sin(angle) * (axis @ right_axis) < 0:
        message = "The line is right, but your axis points the wrong way along it for that angle."
        return Slip("axis reversed", message, 0.25)
    message = (
        "The angle is right, but not the axis. It is a **unit** vector made of the three "
        'differences in "Finding the axis and the angle": mind their order and their signs.'
    )
    return Slip("axis wrong", message, 0.25)


def in_degrees(R):
    axis, angle = pair(R)
    return axis, np.degrees(angle)


exercise = checks.table(
    "drawn_turn",
    scene=before_and_after,
    right=lambda: in_degrees(DRAWN),
    compare=compare.axis_angle(degrees=True),
    explain=lambda answer: wrong_part(answer[0], np.radians(answer[1]), DRAWN),
    forbid=TO_PAIR,
    hints=[
        "Write the matrix first. Its columns are x₁, y₁ and z₁, in the room's coordinates.",
        "The trace gives the angle, and the entries of R − Rᵀ give the axis.",
    ],
    praise="No single quarter turn does it, but one turn about a slanting line does.",
)
exercise.mistake(
    "a quarter turn",
    "The axis is right, but not the angle. The arrows meet at right angles, yet the turn is not "
    "about any of them. Use the trace.",
    lambda: (pair(DRAWN)[0], 90),
    credit=0.5,
)
for arrow, axis in [("the nose", [0, -1, 0]), ("the wing", [0, 0, 1]), ("the fin", [1, 0, 0])]:
    exercise.mistake(
        "only one arrow followed",
        f"That quarter turn puts {arrow} in the right place, but not the other two arrows.",
        (axis, 90),
    )


def pieces(r, angle):
    """The three terms of the formula, for the wrong answers to spoil."""
    c, s = np.cos(angle), np.sin(angle)
    return np.array([c * np.eye(3), s * np.cross(np.eye(3), r), (1 - c) * np.outer(r, r)])


def first_two_pieces(axis, angle):
    return sum(pieces(axis / np.linalg.norm(axis), angle)[:2])


def wrong_piece(R, axis, angle):
    """The sine's piece is skew and the other two are symmetric, so they can be told apart."""
    gap = R - matrix(axis, angle)
    if np.allclose(gap, -gap.T):
        message = "Only the piece sin θ S(r) is wrong. Check its factor, and that S(r) p is r × p."
        return Slip("skew piece wrong", message, 0.25)
    if np.allclose(gap, gap.T):
        message = "The piece sin θ S(r) is right. Check the other two, and their factors."
        return Slip("symmetric piece wrong", message, 0.25)
    return None


exercise = checks.function(
    "turn_matrix(axis, angle)",
    points=2,
    inputs=lambda rng: (sample.vector(rng), sample.angle(rng)),
    edges={
        "for a turn about x, y or z": [(axis, 0.5) for axis in [*np.eye(3), *-2 * np.eye(3)]],
        "for an axis close to z": (np.array([0.02, -0.015, 2]), 2.0),
        "for an axis of nearly unit length": lambda rng: (1.0004 * sample.unit_vector(rng), 2.0),
        "with no turn at all": lambda rng: (sample.vector(rng), 0.0),
        "for a tiny turn": lambda rng: (sample.vector(rng), 5e-4),
        "for a half turn": lambda rng: (sample.vector(rng), np.pi),
    },
    right=matrix,
    compare=compare.rotation(),
    explain=wrong_piece,
    forbid=[kb.matrix_from_axis_angle, kb.matrix_from_quaternion],
    hints=[
        "The formula needs a unit vector, so begin by making one.",
        "It is a sum of three 3×3 matrices. Build each, and print it for the axis (0, 0, 1).",
    ],
    praise="One formula, and no special cases in this direction.",
)
exercise.mistake(
    "axis not scaled",
    "That is right only for an axis of length one. Divide the axis by its length first.",
    lambda axis, angle: sum(pieces(axis, angle)),
    credit=0.5,
)
exercise.mistake(
    "dot product for outer product",
    "In NumPy `r @ r.T` is a single number, the dot product. For r rᵀ use `np.outer`.",
    lambda axis, angle: first_two_pieces(axis, angle) + 1 - np.cos(angle),
    credit=0.5,
)
exercise.mistake(
    "last piece missing",
    "The piece with r rᵀ is missing, so the axis itself shrinks when it should stay put.",
    first_two_pieces,
    credit=0.25,
)


def flipped(alpha, angle=sp.pi):
    return kb.rot_z(alpha) @ kb.rot_x(angle) @ kb.rot_z(-alpha)


exercise = checks.symbolic(
    "flip",
    right=lambda alpha: flipped(alpha),
    compare=compare.rotation(),
    forbid=[kb.matrix_from_axis_angle],
    hints=[
        "Write the axis as a unit vector in α. It has no z component.",
        "Put θ = π in Rodrigues' formula: one of its three pieces vanishes.",
    ],
    praise="It is symmetric, as every half turn is.",
)
exercise.mistake(
    "not aligned first",
    "Your axis lies at only α/2. A sandwich needs a turn about z on **both** sides.",
    lambda alpha: flipped(alpha / 2),
    credit=0.25,
)
exercise.mistake(
    "spun flat",
    "That is a half turn about z, which spins the pancake without turning it over.",
    kb.rot_z(np.pi),
)
exercise.mistake(
    "α for the angle of the turn",
    "α only says where the axis lies. The turn itself is by π.",
    lambda alpha: flipped(alpha, alpha),
)
exercise.mistake(
    "factor of two",
    "At a half turn 1 − cos θ is not 1. Your matrix squashes the axis to nothing.",
    lambda alpha: (flipped(alpha) - sp.eye(3)) / 2,
    credit=0.25,
)


def move(pick):
    start = kb.rot_z(np.radians(pick.integer(60, 120))) @ kb.rot_x(np.radians(pick.integer(20, 50)))
    axis = [pick.integer(5, 7), -pick.integer(3, 4), pick.sign() * pick.integer(1, 2)]
    goal = matrix(axis, np.radians(pick.integer(100, 140))) @ start
    return {"start": start.round(4), "goal": goal.round(4)}


def between(start, goal):
    return np.linalg.solve(start.T, goal.T).T


exercise = checks.numeric(
    "direct_turn",
    points=2,
    given=move,
    right=lambda start, goal: in_degrees(between(start, goal)),
    compare=compare.axis_angle(degrees=True),
    explain=lambda answer, start, goal: wrong_part(
        answer[0], np.radians(answer[1]), between(start, goal)
    ),
    forbid=TO_PAIR,
    hints=[
        "First find the matrix of the turn. It is about an axis of the room, so on which side of "
        "`start` does it multiply?",
        "Solve for it with a transpose. Then take the angle from its trace, and the axis from "
        "its differences.",
    ],
    praise="That angle is the distance between the two orientations.",
)
exercise.mistake(
    "axis in the gripper's frame",
    "The angle is right, but your axis is in the gripper's coordinates, not the room's: see the "
    'end of "A worked example".',
    lambda start, goal: in_degrees(start.T @ goal),
    credit=0.5,
)
exercise.mistake(
    "opposite turn",
    "That turn leads from the goal back to the start.",
    lambda start, goal: in_degrees(between(goal, start)),
    credit=0.5,
)
exercise.mistake(
    "start ignored",
    "That turn reaches the goal from the room's own frame. The gripper does not start there.",
    lambda goal: in_degrees(goal),
)


NO_AXIS = "With no turn any axis will do, but you must choose one, of length one."


def rebuilds_with_unit_axis(answer, R):
    """With no turn the comparison takes any axis, even a zero one. The question does not."""
    finding = compare.axis_angle().assess(answer, pair(R), 1e-6)
    if finding is True and abs(np.linalg.norm(answer[0]) - 1) > 1e-6:
        return Slip("no axis chosen", NO_AXIS)
    return finding


def half_turns(*axes):
    return [matrix(axis, np.pi).round() + 0 for axis in axes]


def is_half(R):
    return np.trace(R) < -1 + 1e-9


def is_none(R):
    return np.trace(R) > 3 - 1e-9


def lost_when(test):
    return lambda R: (np.full(3, np.nan), np.nan) if test(R) else pair(R)


NONE, HALF = "with no turn at all", "for a half turn"
SQUARE, MIXED = "for a half turn about x, y or z", "for a half turn about an axis of mixed signs"
BEYOND = "when rounding pushes the trace just beyond 3 or −1"
SHORT = "for a half turn whose trace rounding has left just above −1"
SLANTING = [(6, -2, 3), (2, 6, -3), (-3, 2, 6), (6, 3, 2), (-2, 6, 3), (2, -3, 6)]
exercise = checks.function(
    "axis_angle_of(R)",
    points=3,
    inputs=lambda rng: matrix(sample.vector(rng), sample.angle(rng)),
    edges={
        NONE: np.eye(3),
        HALF: half_turns([1, 1, 0], [1, 0, 1]),
        SQUARE: half_turns(*np.eye(3)),
        MIXED: half_turns([1, -1, 0], [-1, 0, 1], [0, 1, -1]),
        BEYOND: [(1 + 1e-15) * R for R in (np.eye(3), *half_turns([1, 1, 0], [0, 1, 1]))],
        SHORT: [(1 - 1e-15) * R for R in half_turns([1, 1, 0], [0, 1, 1])],
        "for a half turn about a slanting axis": [matrix(axis, np.pi) for axis in SLANTING],
        "close to no turn": [matrix([2, -1, 2], x) for x in np.radians([0.5, -1, 3])],
        "close to a half turn": [matrix(r, np.radians(x)) for r in SLANTING for x in (179.5, -178)],
    },
    right=pair,
    judge=rebuilds_with_unit_axis,
    compare=compare.axis_angle(),
    explain=lambda answer, R: wrong_part(*answer, R),
    forbid=TO_PAIR,
    hints=[
        "Find the angle first. It tells you which of three cases you are in.",
        "With no turn, any unit axis will do. At a half turn R − Rᵀ is zero, but R + I is not.",
        "Take the longest column of R + I, and scale it. Call an angle special if it is within "
        "about 1e-6 of 0 or π, and clip a cosine before you give it to `np.arccos`.",
    ],
    praise="That includes no turn, half turns and rounding errors.",
)
exercise.mistake(
    "arcsin's range",
    "The axis is right, but a sine cannot tell θ from 180° − θ. Use the trace as well.",
    lambda R: (pair(R)[0], np.arcsin(np.sin(pair(R)[1]))),
    credit=1 / 3,
)


@exercise.mistake(
    "eigenvector's sign",
    "The line is right, but an eigenvector may point either way along it, and only one way suits "
    'your angle. R − Rᵀ tells which: see "Finding the axis and the angle".',
    credit=0.5,
)
def _(R):
    values, vectors = np.linalg.eig(R)
    return vectors[:, values.real.argmax()].real, pair(R)[1]


SECTION = 'see "No turn and half a turn".'
for name, message, wrong, credit, edge in [
    ("no axis chosen", NO_AXIS, lambda R: (np.zeros(3), 0) if is_none(R) else pair(R), 5 / 6, ""),
    (
        "cosine not clipped",
        f"All is right until rounding pushes the cosine a hair beyond ±1: {SECTION}",
        lost_when(lambda R: abs(np.trace(R) - 1) > 2),
        5 / 6,
        BEYOND,
    ),
    (
        "exact test for a half turn",
        "You know a half turn only when it is exact. A rounding error of 1e-15 in the cosine "
        "moves its `arccos` by over 1e-8, so your test must be wider than that.",
        lost_when(lambda R: is_half(R) and np.trace(R) != -1),
        5 / 6,
        SHORT,
    ),
    (
        "no turn ignored",
        f"It is right except with no turn at all, where you divide by zero: {SECTION}",
        lost_when(is_none),
        2 / 3,
        NONE,
    ),
    (
        "signs lost at a half turn",
        "At a half turn your axis has components of the right sizes, but not the right signs. "
        f"Square roots of the diagonal cannot give them: {SECTION}",
        lambda R: (np.abs(pair(R)[0]), np.pi) if is_half(R) else pair(R),
        2 / 3,
        MIXED,
    ),
    (
        "a zero column",
        f"At some half turns the column of R + I that you take is all zeros: {SECTION}",
        lost_when(lambda R: is_half(R) and R[0, 0] < -1 + 1e-9),
        2 / 3,
        SQUARE,
    ),
    (
        "half turn ignored",
        "It is right except at half turns. There R − Rᵀ is zero. The axis is a column of "
        f"R **+** I, which must not be zero and must be scaled to length one: {SECTION}",
        lost_when(is_half),
        0.5,
        HALF,
    ),
    (
        "special cases ignored",
        "It is right except where sin θ = 0. No turn and a half turn each need a case of their "
        f"own: {SECTION}",
        lost_when(lambda R: is_half(R) or is_none(R)),
        0.5,
        HALF,
    ),
]:
    exercise.mistake(name, message, wrong, credit, edge)
