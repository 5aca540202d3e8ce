"""Checks for worksheet 1, rotation matrices."""

import itertools

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample

checks = Checks("Rotation matrices")

ROWS = (
    "You have written the axes of frame 1 as **rows**, which gives frame 0 seen from frame 1. "
    'See "The columns are the axes", and remember that Python takes a matrix a row at a time.'
)
CRATE = kb.matrix_from_quaternion([1, 1, -1, -1])


def crate():
    from kinbook.view import Scene

    scene, far = Scene(view=(25, 20)), np.array([1.6, 2.6, 1.2])
    for start, end in itertools.combinations(itertools.product((0, 1), repeat=3), 2):
        if np.abs(np.subtract(start, end)).sum() == 1:
            scene.line([far * start, far * end], colour="grey", width=1)
    scene.frame(label="0", size=0.9, colour="ink")
    return scene.frame(kb.transform(CRATE, far), "1", size=0.9)


def read_off(answer):
    if np.shape(answer) != (3, 3):
        return Slip("wrong shape", "The answer should be a 3×3 matrix: three rows of three.")
    wrong = np.abs(answer - CRATE).max(axis=0) > 0.005
    if not wrong.any():
        return True
    names = " and ".join(np.array(["x₁", "y₁", "z₁"])[wrong])
    if np.allclose(np.abs(answer), np.abs(CRATE)):
        message = f"Each arrow is on the right line, but look again at which way: {names}."
        return Slip("sign of an axis", message, 0.5 if wrong.sum() == 1 else 0.25)
    if not np.allclose(answer.T @ answer, np.eye(3)):
        message = "The columns must be perpendicular and of length one: here, one ±1 and two 0s."
        return Slip("not a rotation", message)
    message = f"Each column is one arrow, along x₀, y₀ and z₀ in that order. Read again: {names}."
    return Slip("axis misread", message)


exercise = checks.table(
    "crate_frame",
    scene=crate,
    right=lambda: CRATE,
    judge=read_off,
    hints=[
        "Take x₁ alone. To which arrow of frame 0 is it parallel? The same way, or opposite?",
        "An arrow that points against z₀ would be (0, 0, −1). Each arrow makes one **column**.",
    ],
    praise="A rotation matrix, and no trigonometry.",
)
exercise.mistake("rows for columns", ROWS, CRATE.T, credit=0.25)
exercise.mistake(
    "signs dropped",
    "An arrow that points **against** an axis of frame 0 has −1 there, not 1.",
    np.abs(CRATE),
    credit=0.25,
)

checks.choice(
    "wrong_way",
    right="d",
    wrong={
        "a": "Take the dot product of its first and last columns. It is not zero, so this matrix "
        "is no rotation at all.",
        "b": "A turn about y leaves y alone, and this reverses it. Its determinant is −1: see "
        '"The impostor in the mirror".',
        "c": "That is a rotation, but which column stays the same whatever θ is? That is its axle.",
    },
    hints=[
        "A turn about y leaves the y axis where it is. What must the second column be?",
        "Of those that remain, which has perpendicular columns?",
    ],
    praise="A positive turn about y lowers the nose, and this one raises it.",
)


def swung(angle):
    return kb.matrix_from_euler([sp.pi / 2, 0, angle], "XYZ", axes="fixed")


def hung(R, theta):
    """Name the first arrow that is wrong."""
    right = kb.matrix_from_euler([np.pi / 2, 0, theta], "XYZ", axes="fixed")
    finding = compare.rotation().assess(R, right, 1e-6)
    if finding is not False:
        return finding
    wrong = np.abs(R - right).max(axis=0) > 1e-6
    if np.allclose(R, right[:, [0, 2, 1]]) or np.allclose(R, right[:, [1, 0, 2]]):
        return Slip("columns out of order", "The columns stand in the order x₁, y₁, z₁.", 0.25)
    if wrong[0]:
        message = "Begin with the first column. x₁ stays on the floor, at the angle θ from x₀."
        return Slip("x₁ wrong", message)
    if wrong[1]:
        message = (
            "x₁ is right. The second column, y₁, points straight up however far the door opens."
        )
        return Slip("y₁ wrong", message, 0.25)
    message = "x₁ and y₁ are right, but your z₁ is not x₁ × y₁. Test its dot product with each."
    return Slip("z₁ wrong", message, 0.5)


exercise = checks.symbolic(
    "door",
    judge=hung,
    right=lambda theta: swung(theta),
    compare=compare.rotation(),
    hints=[
        "Find the three arrows one at a time. x₁ moves round the unit circle on the floor.",
        "y₁ does not depend on θ. In a right-handed frame, z₁ = x₁ × y₁.",
        "SymPy has `a.cross(b)`, and `sp.Matrix.hstack(a, b, c)` stands columns side by side.",
    ],
    praise="Two axes are always enough: the right hand supplies the third.",
)
exercise.mistake("rows for columns", ROWS, lambda theta: swung(theta).T, credit=0.25)
exercise.mistake(
    "left-handed",
    "x₁ and y₁ are right, but z₁ points the wrong way and the determinant is −1. The order in a "
    'cross product matters: see "The impostor in the mirror".',
    lambda theta: swung(theta) @ sp.diag(1, 1, -1),
    credit=0.5,
)
exercise.mistake(
    "z up the hinge",
    "That is Rz(θ), whose third axis is vertical. On this door it is y₁ that runs up the hinge.",
    lambda theta: kb.rot_z(theta),
)
exercise.mistake(
    "the room's y for the hinge",
    "That is a turn about the room's y₀, which is horizontal. The columns are in the **room's** "
    "coordinates, and there the hinge points along z₀.",
    lambda theta: kb.rot_y(theta),
)
exercise.mistake(
    "opened about the room's y",
    "The shut door is right, but it then tips about the room's y₀. The hinge lies along z₀.",
    lambda theta: kb.rot_y(theta) @ swung(0),
    credit=0.25,
)
exercise.mistake(
    "opened about z₁",
    "The shut door is right, but it then spins about its own z₁, and y₁ leaves the hinge.",
    lambda theta: swung(0) @ kb.rot_z(theta),
    credit=0.25,
)
exercise.mistake(
    "still shut", "That is the shut door. Now open it by θ.", lambda theta: swung(0), 0.25
)
exercise.mistake(
    "sense of rotation",
    "Your door opens clockwise. Anticlockwise from above, x₁ swings from x₀ towards +y₀.",
    lambda theta: swung(-theta),
    credit=0.5,
)
exercise.mistake(
    "sine and cosine swapped",
    "Put θ = 0 in your matrix. The door is then shut, and x₁ should lie along x₀.",
    lambda theta: swung(sp.pi / 2 - theta),
    credit=0.25,
)
exercise.mistake(
    "z₁ left behind",
    "x₁ and y₁ are right, but your z₁ is that of the shut door. It is glued on, and swings too.",
    lambda theta: swung(theta)[:, :2].row_join(swung(0)[:, 2]),
    credit=0.25,
)


def seen_from(turn, pad):
    return np.linalg.solve(kb.rot_z(turn), pad)


def located(answer, heading, pad):
    """A turn about z keeps the height and the distance, so test those first."""
    finding = compare.arrays().assess(answer, seen_from(np.radians(heading), pad), 0.005)
    if finding is not False:
        return finding
    answer = np.ravel(answer)
    near = np.abs(answer - seen_from(np.radians(heading), pad)) < 0.1
    if near.all():
        return Slip(
            "rounded too soon", "Very close. Keep more decimals in the sine and cosine.", 0.5
        )
    if not near[2]:
        message = "The drone is level and turns about z, so the pad's height cannot change."
        return Slip("height changed", message, 0.5 * near[:2].all())
    if abs(np.linalg.norm(answer) - np.linalg.norm(pad)) > 0.1:
        message = (
            "Your pad is at another distance, so your matrix is no rotation. Check each sine and "
            "cosine: the two sines have opposite signs."
        )
        return Slip("distance changed", message, 0.5 * near[:2].any())
    message = (
        "The distance is right, but you turn by another angle. The heading runs from x₀ to x₁."
    )
    return Slip("another angle", message, 0.25)


exercise = checks.numeric(
    "pad_in_1",
    judge=located,
    given=lambda pick: {
        "heading": pick.choice([*range(103, 128), *range(143, 168)]),
        "pad": np.array([pick.integer(11, 19), pick.sign() * pick.integer(3, 8), -10.0]),
    },
    right=lambda heading, pad: seen_from(np.radians(heading), pad),
    hints=[
        "Sketch it from above. Is the pad ahead of the drone or behind? To its left or its right?",
        "The heading gives the matrix of frame 1 seen from frame 0. Which way does that matrix "
        "carry coordinates, and which way are you going?",
    ],
    praise="The pad has not moved: only the point of view has.",
)
exercise.mistake(
    "R for its transpose",
    "You turned the pad, when it was the drone that turned. `R_01` takes the drone's numbers to "
    'the airfield\'s, and you are going the other way: see "The trap: R or its transpose?".',
    lambda heading, pad: seen_from(-np.radians(heading), pad),
    credit=0.25,
)
exercise.mistake(
    "degrees into sin and cos",
    "The heading is in degrees, and sines, cosines and `kb.rot_z` need radians: see `np.radians`.",
    lambda heading, pad: seen_from(heading, pad),
    credit=0.5,
)
exercise.mistake(
    "degrees, and R for its transpose",
    "Two things: the heading must be turned into radians, and your matrix goes from the drone's "
    "frame to the airfield's, which is the wrong way.",
    lambda heading, pad: seen_from(-heading, pad),
)
exercise.mistake(
    "sine and cosine swapped",
    "Sine and cosine have changed places, as for a compass bearing. A heading of 0° is east.",
    lambda heading, pad: seen_from(np.radians(90 - heading), pad),
    credit=0.25,
)
exercise.mistake(
    "heading from north",
    "You are a quarter of a turn out. The heading is measured from east, which is x₀.",
    lambda heading, pad: seen_from(np.radians(heading + 90), pad),
    credit=0.25,
)
exercise.mistake(
    "* for @",
    "Between NumPy arrays `*` multiplies entry by entry. A matrix times a vector is `@`.",
    lambda heading, pad: kb.rot_z(np.radians(heading)).T * pad,
    credit=0.25,
)
exercise.mistake(
    "frame not changed",
    "Those are still the airfield's numbers. The drone measures along its own nose and wing.",
    lambda pad: pad,
)


def sweep(answer, p, angle):
    from kinbook.view import Scene

    scene = Scene("Yours solid, the right one dashed").frame(label="0", colour="steel")
    scene.arrow([0, 0, 0], p, "p")
    scene.arrow([0, 0, 0], kb.rot_x(angle) @ p, "right", width=3, dashed=True, colour="grey")
    scene.arc([p[0], 0, 0], [1, 0, 0], p * [0, 1, 1], angle, radius=np.hypot(*p[1:]))
    return scene.axis([0, 0, 0], [1, 0, 0]).arrow([0, 0, 0], answer, "yours", 3, colour="orange")


def second_reused(p, angle):
    p[1] = (kb.rot_x(angle) @ p)[1]
    return [*p[:2], (kb.rot_x(angle) @ p)[2]]


exercise = checks.function(
    "turn_about_x(p, angle)",
    inputs=lambda rng: (sample.vector(rng), sample.angle(rng)),
    edges={"with no turn at all": lambda rng: (sample.vector(rng), 0.0)},
    right=lambda p, angle: kb.rot_x(angle) @ p,
    draw=sweep,
    forbid=[kb.rot_x],
    hints=[
        "A turn about x leaves x alone, and carries y towards z. Where do the three axes go?",
        "Stand those three arrows side by side as columns, and multiply `p` by the matrix.",
    ],
    praise="The same matrix that describes a turned frame will turn any vector.",
)
for name, message, wrong, credit in [
    (
        "the frame turned",
        "Your vector turns backwards, as it would seem to if the frame had turned. Is your minus "
        'sign on the wrong sine, or did you write `p @ R`? See "Turning a vector".',
        lambda p, angle: p @ kb.rot_x(angle),
        0.25,
    ),
    (
        "about z",
        "That is the turn about z. A turn about x leaves the **first** coordinate alone.",
        lambda p, angle: kb.rot_z(angle) @ p,
        0,
    ),
    (
        "about y",
        "That is the turn about y. A turn about x leaves the **first** coordinate alone.",
        lambda p, angle: kb.rot_y(angle) @ p,
        0,
    ),
    (
        "no minus sign",
        "Your vector changes length. The two sines in a rotation matrix have opposite signs.",
        lambda p, angle: kb.rot_x(angle) * [[1, 1, 1], [1, 1, -1], [1, 1, 1]] @ p,
        0.25,
    ),
    (
        "two minus signs",
        "Your vector changes length. Only one of the two sines has a minus sign.",
        lambda p, angle: kb.rot_x(angle) * [[1, 1, 1], [1, 1, 1], [1, -1, 1]] @ p,
        0.25,
    ),
    (
        "minus on a cosine",
        "A cosine has a minus sign. With no turn, your matrix should be the identity.",
        lambda p, angle: kb.rot_x(angle) * [[1, 1, 1], [1, 1, -1], [1, 1, -1]] @ p,
        0.25,
    ),
    (
        "not turned",
        "`p` comes back unchanged. Multiply it by the matrix once, and return the product.",
        lambda p, angle: p,
        0,
    ),
    (
        "sine and cosine swapped",
        "Sine and cosine have changed places. With no turn, your matrix should be the identity.",
        lambda p, angle: kb.rot_x(np.pi / 2 - angle) @ p,
        0.25,
    ),
    (
        "axle dropped",
        "The part of `p` along x has vanished. The axle's own column is not zero: it stays put.",
        lambda p, angle: kb.rot_x(angle) @ p * [0, 1, 1],
        0.5,
    ),
    (
        "* for @",
        "Between NumPy arrays `*` multiplies entry by entry. A matrix times a vector is `@`.",
        lambda p, angle: kb.rot_x(angle) * p,
        0.25,
    ),
    (
        "the matrix alone",
        "That is the right matrix. Now use it: return the turned vector.",
        lambda p, angle: kb.rot_x(angle),
        0.5,
    ),
    (
        "new value used too soon",
        "You work out the new z from the **new** y. Both must come from the old coordinates.",
        second_reused,
        0.5,
    ),
]:
    exercise.mistake(name, message, wrong, credit)


def orthogonal(M):
    return np.allclose(np.linalg.svd(M).S, 1)


def proper(M):
    return orthogonal(M) and np.linalg.det(M) > 0


def unit_columns(M):
    return np.allclose(np.linalg.norm(M, axis=0), 1)


def suspect(rng):
    """Half are rotations, and each impostor passes some part of the test."""
    impostors = [
        np.diag([1, 1, -1]),
        np.diag([2, 0.5, 1]),
        [[1, 0.6, 0], [0, 0.8, 0], [0, 0, 1]],
        [[1, 0.5, 0], [0, 1, 0], [0, 0, 1]],
        1.05 * np.eye(3),
    ]
    return sample.rotation(rng) @ [*impostors, *[np.eye(3)] * 4][rng.integers(9)]


exercise = checks.function(
    "is_rotation(M)",
    points=2,
    inputs=suspect,
    count=90,
    edges={
        "for quarter and half turns": [
            np.eye(3),
            np.diag([1.0, -1, -1]),
            np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, -1]]),
            CRATE.round() + 0,
        ],
        "for a stretched mirror image": np.diag([2, 0.5, -1]),
        "for a mirror image": [np.diag([1.0, -1, 1]), -np.eye(3), np.eye(3)[[1, 0, 2]]],
        "for a matrix with no inverse": [np.zeros((3, 3)), np.ones((3, 3))],
        "for a matrix that shrinks": [0.5 * np.eye(3), np.diag([1, 0.8, 1])],
        "for a matrix that is only slightly out": [
            1.02 * np.eye(3),
            np.eye(3) + np.eye(3, k=1) / 50,
        ],
    },
    right=proper,
    forbid=["as_rotation"],
    hints=[
        'There are two conditions, and you need both: see "Not any nine numbers".',
        "`np.allclose(A, B)` compares numbers or arrays and forgives rounding. `==` does not.",
    ],
    praise="No mirror, stretch or shear gets past that.",
)
for name, message, wrong, credit in [
    (
        "mirrors accepted",
        'A left-handed frame gets past you: see "The impostor in the mirror".',
        orthogonal,
        0.5,
    ),
    (
        "determinant alone",
        "A determinant of 1 says only that volumes are kept. A matrix that stretches one way and "
        "squashes another has it too, so test the columns as well.",
        lambda M: np.isclose(np.linalg.det(M), 1),
        0.25,
    ),
    (
        "size of the determinant alone",
        "You accept any determinant of ±1. That lets in mirror images, and stretches that keep "
        "the volume.",
        lambda M: np.isclose(abs(np.linalg.det(M)), 1),
        0,
    ),
    (
        "no absolute value",
        "A matrix that shrinks gets past you. A difference can be large and **negative**: take "
        "its absolute value, or use `np.allclose`.",
        lambda M: np.max(M.T @ M - np.eye(3)) < 1e-6 and np.linalg.det(M) > 0,
        0.5,
    ),
    (
        "too forgiving",
        "A matrix that is out by 0.02 gets past you. Rounding errors are far smaller than that.",
        lambda M: np.allclose(M.T @ M, np.eye(3), atol=0.05) and np.linalg.det(M) > 0,
        0.5,
    ),
    (
        "only mirrors accepted",
        "You accept the mirror images and refuse the rotations. Check the sign of your "
        "determinant, or the order in your cross product.",
        lambda M: orthogonal(M) and not proper(M),
        0.25,
    ),
    ("answers exchanged", "`True` and `False` have changed places.", lambda M: not proper(M), 0.25),
    (
        "sign of the determinant alone",
        "You accept whatever has a positive determinant. Are its columns of length one, and "
        "perpendicular? If you test that, see that **every** entry must agree, not just one.",
        lambda M: np.linalg.det(M) > 0,
        0,
    ),
    (
        "or for and",
        "Mirror images get past you, and so do stretches that keep the volume. A rotation must "
        "pass **both** tests, and its determinant is +1, not ±1.",
        lambda M: orthogonal(M) or np.isclose(np.linalg.det(M), 1),
        0.25,
    ),
    (
        "right angles not tested",
        "Columns of length one are not enough. They must be perpendicular too.",
        lambda M: unit_columns(M) and np.linalg.det(M) > 0,
        0.25,
    ),
    (
        "lengths alone",
        "Columns of length one are not enough. They must be perpendicular, and right-handed.",
        unit_columns,
        0,
    ),
    (
        "lengths not tested",
        "Perpendicular columns are not enough, even with a determinant of 1. Each has length one.",
        lambda M: np.allclose(np.triu(M.T @ M, 1), 0) and np.isclose(np.linalg.det(M), 1),
        0.25,
    ),
    (
        "exact comparison",
        "You refuse true rotations that carry rounding errors. Use `np.allclose`, never `==`.",
        lambda M: proper(M) and np.array_equal(M, M.round()),
        0.5,
    ),
    (
        "determinant alone, and exactly",
        "Two things: `==` does not forgive rounding, and the determinant is only half of the test.",
        lambda M: np.linalg.det(M) == 1,
        0,
    ),
    (
        "exact determinant",
        "You refuse a true rotation whose determinant is 0.9999999999999999. Do not use `==`.",
        lambda M: orthogonal(M) and np.linalg.det(M) == 1,
        0.5,
    ),
    (
        "* for @",
        "Hardly any rotation passes your test. Between NumPy arrays `*` multiplies entry by "
        "entry. The matrix product is `@`.",
        lambda M: np.allclose(M * M.T, np.eye(3)) and np.linalg.det(M) > 0,
        0.25,
    ),
    (
        "no transpose",
        "Only symmetric matrices pass your test. Is a transpose missing? It is the **columns** "
        "that must be dotted with each other.",
        lambda M: proper(M) and np.allclose(M, M.T),
        0.25,
    ),
    ("always False", "You refuse every matrix, even the identity.", lambda M: False, 0),
    ("always True", "You accept every matrix, even one full of zeros.", lambda M: True, 0),
]:
    exercise.mistake(name, message, wrong, credit)


def aimed(target):
    x, y, z = target
    return kb.rot_z(np.arctan2(y, x)) @ kb.rot_y(np.arctan2(-z, np.hypot(x, y)))


def level_share(target):
    return np.hypot(*target[:2]) / np.linalg.norm(target)


def with_column(target, index, column):
    R = aimed(target)
    R[:, index] = column
    return R


def off_target(R, target):
    """Say how the first column misses."""
    x, right = R[:, 0], aimed(target)[:, 0]
    if np.allclose(np.abs(R[:, 1:].T @ right).max(), 1) and np.allclose(R.T @ R, np.eye(3)):
        return Slip(
            "another axis aimed", "This camera looks along x₁, the **first** column.", 1 / 3
        )
    if np.allclose(x, -right):
        return Slip("looks away", "x₁ points from the target to the camera. Reverse it.", 1 / 3)
    if np.allclose(np.cross(x, right), 0):
        return Slip(
            "target not scaled", "x₁ lies along the target, but its length is not one.", 1 / 3
        )
    if np.allclose(x, right * [-1, -1, 1]):
        message = (
            "The camera faces backwards. `arctan(y / x)` loses the quadrant: use `np.arctan2`."
        )
        return Slip("arctan's quadrant", message, 0.5)
    if np.isclose(x[2], right[2]):
        message = "The tilt is right, but not the heading, which runs from x₀ towards y₀."
        return Slip("heading wrong", message, 1 / 3)
    if np.isclose(np.cross(x, right)[2], 0):
        message = "The heading is right, but not the tilt. It is measured from the floor."
        return Slip("tilt wrong", message, 1 / 3)
    return Slip("x₁ off target", "The first **column** must be the unit vector to the target.")


def well_aimed(R, target):
    """Name the first of the worksheet's conditions that is broken."""
    finding = compare.rotation().assess(R, aimed(target), 1e-6)
    if finding is not False:
        return finding
    if not np.allclose(R[:, 0], aimed(target)[:, 0]):
        return off_target(R, target)
    if abs(R[2, 1]) > 1e-6:
        message = "x₁ is right, but y₁ is not horizontal. In this room it is z₀ that points up."
        return Slip("horizon not level", message, 1 / 3)
    if not np.allclose(R[:, 1], aimed(target)[:, 1]):
        message = "x₁ is right. y₁ must be perpendicular to it, of length one, and to its left."
        return Slip("y₁ wrong", message, 1 / 3)
    return Slip("z₁ wrong", "x₁ and y₁ are right. Between them they settle z₁.", 0.5)


exercise = checks.function(
    "look_at(target)",
    points=3,
    inputs=sample.vector,
    edges={"for a target along an axis": [np.array([2.0, 0, 0]), np.array([0, -3.0, 0])]},
    right=aimed,
    judge=well_aimed,
    compare=compare.rotation(),
    hints=[
        "Build the three columns in turn. The first is the target's direction, with length one.",
        "y₁ is perpendicular to x₁, and, being horizontal, to z₀. Which product gives such a "
        "vector? Try it on a camera that looks along x₀, where y₁ should be y₀.",
        "A cross product has length one only if its factors are perpendicular unit vectors.",
    ],
    praise="Graphics programs aim their cameras in just this way.",
)
for name, message, wrong, credit in [
    ("rows for columns", ROWS, lambda target: aimed(target).T, 0.5),
    (
        "upside down",
        "The camera looks at the target, but upside down: y₁ points to its right. Swapping the "
        "factors of a cross product reverses it.",
        lambda target: aimed(target) * [1, -1, -1],
        0.5,
    ),
    (
        "left-handed",
        "x₁ and y₁ are right, but z₁ leans down and the frame is left-handed. Check the order in "
        "your last cross product.",
        lambda target: aimed(target) * [1, 1, -1],
        0.5,
    ),
    (
        "y₁ reversed",
        "y₁ points to the camera's right, which makes the frame left-handed.",
        lambda target: aimed(target) * [1, -1, 1],
        0.5,
    ),
    (
        "cross product not scaled",
        "The directions are right, but y₁ and z₁ are too short. x₁ is not perpendicular to the "
        "vertical, so their cross product does not have length one.",
        lambda target: aimed(target) * [1, level_share(target), level_share(target)],
        0.5,
    ),
    (
        "target not scaled",
        "The directions are right, but x₁ reaches all the way to the target. Axes have length one.",
        lambda target: aimed(target) * [np.linalg.norm(target), 1, np.linalg.norm(target)],
        0.5,
    ),
    (
        "nothing scaled",
        "The directions are right, but not the lengths. Every column must have length one.",
        lambda target: (
            aimed(target) * np.linalg.norm(target) ** [1, 1, 2] * level_share(target) ** [0, 1, 1]
        ),
        1 / 3,
    ),
    (
        "z₁ kept vertical",
        "Your z₁ is the room's z₀. When the camera tilts, z₁ tilts too: it is perpendicular to x₁.",
        lambda target: with_column(target, 2, [0, 0, 1]),
        1 / 3,
    ),
    (
        "no tilt",
        "The camera faces the right way but stays level. It must also tilt up or down.",
        lambda target: aimed(target * [1, 1, 0]),
        1 / 3,
    ),
    (
        "tilt reversed",
        "The camera looks down at a target that is above it. A positive turn about y lowers x₁.",
        lambda target: aimed(target * [1, 1, -1]),
        0.5,
    ),
]:
    exercise.mistake(name, message, wrong, credit)
