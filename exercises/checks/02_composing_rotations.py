"""Checks for worksheet 2, composing rotations."""

import itertools

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample

checks = Checks("Composing rotations")

STAR = "Between NumPy arrays `*` multiplies entry by entry. The matrix product is `@`."


def moving(letters, *angles):
    return kb.matrix_from_euler(angles, letters, axes="moving")


def factorised(R, theta1, theta2, theta3):
    """Find which product of up to three elementary rotations a wrong answer is."""
    finding = compare.rotation().assess(R, moving("ZXY", theta1, theta2, theta3), 1e-6)
    if finding is not False:
        return finding
    if not np.allclose(R.T @ R, np.eye(3)):
        return Slip(
            "not a rotation", f"That is no rotation. Check any entries that you typed. {STAR}"
        )
    angles = {"θ₁": theta1, "θ₂": theta2, "θ₃": theta3}
    angles |= {f"−{name}": -angle for name, angle in angles.items()}
    names = [f"R{axis}({name})" for axis in "xyz" for name in angles]
    turns = np.concatenate([rot([*angles.values()]) for rot in (kb.rot_x, kb.rot_y, kb.rot_z)])
    products = np.eye(3)
    for _ in range(3):
        products = products[..., None, :, :] @ turns
        for found in np.argwhere(np.abs(products - R).max(axis=(-2, -1)) < 1e-6):
            message = (
                f"Your matrix is {' '.join(names[k] for k in found)}. Each of the three turns "
                "needs one factor, with its own axis and its own angle, sign included."
            )
            return Slip("a wrong factor", message, 0.25 * (len(found) == 3))
    message = "That is a rotation, but not of three turns. Each turn is **one** factor, used once."
    return Slip("extra factors", message)


exercise = checks.symbolic(
    "shoulder",
    judge=factorised,
    right=lambda theta1, theta2, theta3: moving("ZXY", theta1, theta2, theta3),
    compare=compare.rotation(),
    forbid=[kb.matrix_from_euler],
    hints=[
        "It is a product of three elementary rotations. Whose axes are they about?",
        "A turn about the current frame multiplies on the right of all that came before.",
    ],
    praise="Every robot arm in this course is multiplied out in that order.",
)
exercise.mistake(
    "reversed order",
    "That is for turns about the room's axes. These are about the shoulder's own: see "
    '"Turns about the current frame".',
    lambda theta1, theta2, theta3: moving("YXZ", theta3, theta2, theta1),
    credit=0.25,
)
exercise.mistake(
    "second turn on the left",
    "Your second turn is about the room's x. It should be about the shoulder's new x.",
    lambda theta1, theta2, theta3: moving("XZY", theta2, theta1, theta3),
    credit=0.25,
)
exercise.mistake(
    "third turn on the left",
    "Your third turn is about the room's y. It should be about the shoulder's newest y.",
    lambda theta1, theta2, theta3: moving("YZX", theta3, theta1, theta2),
    credit=0.25,
)
exercise.mistake(
    "axes mixed up",
    "You turn about z, y, x. Read the axes again: the second turn is about x.",
    lambda theta1, theta2, theta3: moving("ZYX", theta1, theta2, theta3),
    credit=0.25,
)
exercise.mistake(
    "angles reversed",
    "The axes are in the right order, but θ₁ and θ₃ have changed places.",
    lambda theta1, theta2, theta3: moving("ZXY", theta3, theta2, theta1),
    credit=0.25,
)
exercise.mistake(
    "added",
    "Rotations compose by multiplying. A sum of rotation matrices is not a rotation.",
    lambda theta1, theta2, theta3: sum(
        [kb.rot_z(theta1), kb.rot_x(theta2), kb.rot_y(theta3)], sp.zeros(3)
    ),
)

ONE, TWO = kb.rot_z(-np.pi / 2).round(), kb.rot_y(-np.pi / 2).round()
BETWEEN = np.linalg.solve(ONE, TWO)


def crate():
    from kinbook.view import Scene

    scene, far = Scene(view=(25, 20)), np.array([1.6, 2.8, 1.3])
    for start, end in itertools.combinations(itertools.product((0, 1), repeat=3), 2):
        if np.abs(np.subtract(start, end)).sum() == 1:
            scene.line([far * start, far * end], colour="grey", width=1)
    scene.frame(kb.transform(np.eye(3), far * [1, 0, 0]), "0", size=0.8, colour="ink")
    scene.frame(kb.transform(ONE, far * [0, 0, 1]), "1", size=0.8)
    return scene.frame(kb.transform(TWO, far * [0, 1, 1]), "2", size=0.8)


def read_off(answer):
    if np.shape(answer) != (3, 3):
        return Slip("wrong shape", "The answer should be a 3×3 matrix: three rows of three.")
    wrong = np.abs(answer - BETWEEN).max(axis=0) > 0.005
    if not wrong.any():
        return True
    names = " and ".join(np.array(["x₂", "y₂", "z₂"])[wrong])
    if np.allclose(np.abs(answer), np.abs(BETWEEN)):
        message = f"Each arrow is on the right line, but look again at which way: {names}."
        return Slip("sign of an axis", message, 0.5 if wrong.sum() == 1 else 0.25)
    if not np.allclose(answer.T @ answer, np.eye(3)):
        return Slip("not a rotation", f"Your columns are not perpendicular unit vectors. {STAR}")
    message = f"Each column is one arrow, along x₁, y₁ and z₁ in that order. Read again: {names}."
    return Slip("axis misread", message)


exercise = checks.table(
    "two_in_one",
    scene=crate,
    right=lambda: BETWEEN,
    judge=read_off,
    hints=[
        "Forget frame 0. To which arrow of frame 1 is x₂ parallel? That gives the first column.",
        "To multiply instead, go from frame 1 to frame 0 and on to frame 2. The inner indices "
        "must match, so one matrix needs transposing.",
    ],
    praise="The answer does not depend on frame 0 at all.",
)
exercise.mistake(
    "transposed",
    "That is frame 1 seen from frame 2. The arrows of frame 2 should be the **columns**.",
    BETWEEN.T,
    credit=0.25,
)
exercise.mistake("seen from frame 0", "That is frame 2 seen from frame 0, not from frame 1.", TWO)
exercise.mistake(
    "no transpose",
    "That is `R_01 @ R_02`, whose inner indices do not match. Or did you type the axes of frame 1 "
    'as rows? See "A chain of frames".',
    ONE @ TWO,
    credit=0.25,
)
exercise.mistake(
    "reversed order",
    'That is `R_02 @ R_10`, and those dominoes do not fit: see "A chain of frames".',
    TWO @ ONE.T,
    credit=0.25,
)
exercise.mistake(
    "the wrong one transposed",
    "That is `R_01 @ R_02.T`. Either you transposed the wrong matrix, or you typed the axes of "
    "both frames as rows.",
    ONE @ TWO.T,
    credit=0.25,
)
exercise.mistake("frame 2 left out", "That is frame 0 seen from frame 1. Go on to frame 2.", ONE.T)
exercise.mistake(
    "frame 1 alone", "That is frame 1 seen from frame 0. Frame 2 plays no part in it.", ONE
)

exercise = checks.function(
    "part_in_gripper(R_0c, R_0g, R_cp)",
    inputs=lambda rng: tuple(sample.rotation(rng) for _ in range(3)),
    right=lambda R_0c, R_0g, R_cp: np.linalg.solve(R_0g, R_0c).dot(R_cp),
    compare=compare.rotation(),
    hints=[
        "You want `R_gp`. Find a path from g to p through the frames that you know.",
        "Neighbouring letters must match, as in `R_ab @ R_bc`. Transposing swaps the two letters.",
    ],
    praise="The names did the thinking.",
)
for name, message, wrong, credit in [
    (
        "seen from the room",
        "That is the part as the **room** sees it. One more step leads to the gripper.",
        lambda c, g, p: c @ p,
        0.25,
    ),
    (
        "camera left out",
        "`R_cp` is measured from the camera, and you use it as if it were from the room.",
        lambda c, g, p: g.T @ p,
        0,
    ),
    (
        "no transpose",
        "The order is right, but `R_0g @ R_0c` puts a g against a 0. Turn one domino over.",
        lambda c, g, p: g @ c @ p,
        0.25,
    ),
    (
        "transposed",
        "That is the gripper as the part sees it: the path is right, but walked backwards.",
        lambda c, g, p: p.T @ c.T @ g,
        0.25,
    ),
    ("* for @", STAR, lambda c, g, p: g.T * c * p, 0.25),
]:
    exercise.mistake(name, message, wrong, credit)


def misfit(order, flips):
    """The factors multiplied in this order, with those transposed that `flips` marks."""
    return lambda *factors: np.linalg.multi_dot(
        [factors[k].T if flip else factors[k] for k, flip in zip(order, flips, strict=True)]
    )


EXPLAINED = ["R_0c @ R_cp", "R_0g.T @ R_cp", "R_0g @ R_0c @ R_cp", "R_cp.T @ R_0c.T @ R_0g"]
for order, flips in [
    (order, flips)
    for count in (2, 3)
    for order in itertools.permutations(range(3), count)
    for flips in itertools.product((0, 1), repeat=count)
]:
    written = " @ ".join(
        ["R_0c", "R_0g", "R_cp"][k] + ".T" * flip for k, flip in zip(order, flips, strict=True)
    )
    if written not in EXPLAINED and (order, flips) != ((1, 0, 2), (1, 0, 0)):
        exercise.mistake(
            "dominoes do not fit" if len(order) == 3 else "a domino missing",
            f"You have `{written}`. A transpose swaps a name's two letters. Then neighbouring "
            'letters must match, and the chain must run from g to p: see "A chain of frames".',
            misfit(order, flips),
        )

checks.choice(
    "wrong_line",
    right=4,
    wrong={
        1: "Line 1 is sound: a turn about a fixed axis goes on the left.",
        2: "Line 2 is sound: a turn about the satellite's own axis goes on the right.",
        3: "Line 3 is sound: the stars' y is a fixed axis, so it goes on the left.",
        5: "Line 5 is sound: it stands on the same side as the turn that it undoes.",
        6: "Line 6 looks odd, but if all is well before it, Rz(a) is the only factor left, and "
        "it can be cancelled from either side.",
    },
    hints=[
        "Write out R after line 3, as a product of three factors.",
        "A factor is cancelled only by an inverse that stands right next to it.",
    ],
    praise="A turn about a fixed axis is undone about that fixed axis.",
)


def story(order, *angles):
    """The three turns of exercise 5, multiplied from left to right in this order."""
    turns = [kb.rot_z(angles[0]), kb.rot_y(angles[1]), kb.rot_y(angles[2])]
    return np.linalg.multi_dot([turns[k] for k in order])


def flown(order):
    return lambda first, second, third: story(order, *np.radians([first, second, third]))[:, 0]


def ending(first, second, third):
    return moving("YZY", *np.radians([third, first, second]))


def noses(answer, first, second, third):
    from kinbook.view import Scene

    R = ending(first, second, third)
    scene = Scene("Your arrow should run along the nose").frame(label="0", colour="steel")
    return scene.aeroplane(R, 1.3, colour="grey").arrow([0, 0, 0], answer, "yours", colour="orange")


def retold(first, second, third):
    """The stunt with one thing changed, as (name, message, factors from left to right)."""
    turns = [("y", third), ("z", first), ("y", second)]
    for k, which in enumerate(["third", "first", "second"]):
        (axis, angle), before, after = turns[k], turns[:k], turns[k + 1 :]
        yield "a turn left out", f"The {which} turn has no effect on your nose.", before + after
        message = f"Your {which} turn goes the wrong way. Use each angle with the sign that it has."
        yield "sense of a turn", message, [*before, (axis, -angle), *after]
        for other in "xyz".replace(axis, ""):
            message = f"Your {which} turn is about {other}. Read its axis again."
            yield "axes mixed up", message, [*before, (other, angle), *after]
    for angles in itertools.permutations([third, first, second]):
        yield (
            "angles mixed up",
            "The angles go with the wrong turns.",
            zip("yzy", angles, strict=True),
        )
    message = (
        "Left and right are rules for the **matrix**. Build all of it before you take the nose."
    )
    yield "rules applied to a vector", message, [turns[0], ("y", -second), turns[1]]


def pointed(answer, first, second, third):
    finding = compare.arrays().assess(answer, ending(first, second, third)[:, 0], 0.005)
    if finding is not False:
        return finding
    answer = np.ravel(answer)
    if abs(np.linalg.norm(answer) - 1) > 0.01:
        return Slip("length changed", f"Turning cannot change the nose's length of one. {STAR}")
    for name, message, turns in retold(*np.radians([first, second, third])):
        if np.allclose(answer, chain([(*turn, "current") for turn in turns])[:, 0], atol=0.005):
            return Slip(name, message, 0.25)
    for order in itertools.permutations(range(3)):
        if np.allclose(answer, story(order, *np.radians([first, second, third]))[0], atol=0.005):
            message = "Two things: a factor is on the wrong side, and you take a row for a column."
            return Slip("order, and row for column", message)
    return False


exercise = checks.numeric(
    "nose",
    judge=pointed,
    points=2,
    given=lambda pick: {
        "first": pick.integer(50, 75),
        "second": pick.integer(20, 40),
        "third": -pick.integer(55, 80),
    },
    right=lambda first, second, third: ending(first, second, third)[:, 0],
    draw=noses,
    hints=[
        "Take the turns in order, and ask of each: whose axis? The body's goes on the right of "
        "what you have so far, and the room's on the left.",
        "The nose is the body's x axis, and the columns are the axes.",
    ],
    praise="The two turns about y were about different lines.",
)
for name, message, wrong, credit in [
    (
        "all about the current frame",
        "You made the third turn about the aeroplane's own y. It is about the room's: see "
        '"Turns about the fixed frame".',
        flown([0, 1, 2]),
        0.25,
    ),
    (
        "all about the fixed frame",
        "You made the second turn about the room's y. It is about the aeroplane's own: see "
        '"Turns about the current frame".',
        flown([2, 1, 0]),
        0.25,
    ),
    (
        "left and right swapped",
        'You have the two rules the wrong way round: see "Whose axis?".',
        flown([1, 0, 2]),
        0.25,
    ),
    (
        "row for column",
        "The matrix is right, but that is its first **row**. The body's axes are the columns.",
        lambda first, second, third: ending(first, second, third)[0],
        0.5,
    ),
    (
        "the wing",
        "The matrix is right, but that column is the wing. Python counts from 0.",
        lambda first, second, third: ending(first, second, third)[:, 1],
        0.5,
    ),
    (
        "the fin",
        "The matrix is right, but that column is the fin. The nose is the body's x axis.",
        lambda first, second, third: ending(first, second, third)[:, 2],
        0.5,
    ),
    (
        "the whole matrix",
        "That is the whole orientation, and it is right. Which part of it is the nose?",
        ending,
        0.5,
    ),
    (
        "degrees into sin and cos",
        "The angles are given in degrees, and `kb.rot_y` and `kb.rot_z` need radians.",
        lambda first, second, third: moving("YZY", third, first, second)[:, 0],
        0.5,
    ),
]:
    exercise.mistake(name, message, wrong, credit)

exercise = checks.function(
    "own_turn(R, turn)",
    points=2,
    inputs=lambda rng: (sample.rotation(rng), sample.rotation(rng)),
    edges={"when the aeroplane is lined up with the room": (np.eye(3), kb.rot_z(0.5))},
    right=lambda R, turn: np.linalg.solve(R, turn.dot(R)),
    compare=compare.rotation(),
    hints=[
        "Write the final orientation twice: once with the tower's turn, and once with your "
        "unknown matrix X. Each goes on its own side of R.",
        "Set the two equal and solve for X. The inverse of a rotation is its transpose.",
    ],
    praise="One physical turn, written in another frame's coordinates.",
)
for name, message, wrong, credit in [
    (
        "sandwich inside out",
        "That changes a turn about the aeroplane's axes into one about the room's. You are going "
        'the other way: see "undo, turn, redo" in "Turns about the fixed frame".',
        lambda R, turn: R @ turn @ R.T,
        0.5,
    ),
    (
        "the final orientation",
        "That is where the aeroplane should end up. Which turn about its own axes takes it there?",
        lambda R, turn: turn @ R,
        0.25,
    ),
    (
        "turn made about its own axes",
        "That is where it would end up if it mistook the room's axes for its own. You are asked "
        "for a turn, and one that ends where the tower intends.",
        lambda R, turn: R @ turn,
        0,
    ),
    (
        "turn unchanged",
        "The same matrix about other axes is another turn, unless the two frames are lined up.",
        lambda R, turn: turn,
        0,
    ),
    (
        "no redo",
        "You undo R and make the turn, but never redo R. A vector changes frame with one factor; "
        "a turn needs one on each side.",
        lambda R, turn: R.T @ turn,
        0.25,
    ),
    (
        "undo on the wrong side",
        "One factor of R is not enough. A turn needs one on each side to change frame.",
        lambda R, turn: turn @ R.T,
        0,
    ),
    (
        "no transpose",
        "The sandwich is there, but one slice must undo R. With no turn you should get I.",
        lambda R, turn: R @ turn @ R,
        0.25,
    ),
    (
        "two transposes",
        "The sandwich is there, but you undo R twice and never redo it.",
        lambda R, turn: R.T @ turn @ R.T,
        0.25,
    ),
    (
        "the turn as the bread",
        "R and `turn` have changed places. It is the turn that goes in the middle.",
        lambda R, turn: turn.T @ R @ turn,
        0,
    ),
    (
        "turn reversed",
        "The transpose is the opposite turn, and still about the room's axes.",
        lambda R, turn: turn.T,
        0,
    ),
    ("* for @", STAR, lambda R, turn: R.T * turn * R, 0.25),
]:
    exercise.mistake(name, message, wrong, credit)


def random_turns(rng):
    frames = ["current", "fixed", *rng.choice(["current", "fixed"], rng.integers(3))]
    return [(str(rng.choice([*"xyz"])), sample.angle(rng), str(x)) for x in rng.permutation(frames)]


def factors(turns):
    return [getattr(kb, f"rot_{axis}")(angle) for axis, angle, _ in turns]


def chain(turns):
    return np.linalg.multi_dot([np.eye(3), np.eye(3), *factors(turns)])


def about(frame, turns):
    return [turn for turn in turns if turn[2] == frame]


def told(turns):
    return chain(about("fixed", turns)[::-1] + about("current", turns))


def rescaled(factor):
    return lambda turns: told([(axis, factor * angle, frame) for axis, angle, frame in turns])


def relettered(letters):
    axes = dict(zip("xyz", letters, strict=True))
    return lambda turns: told([(axes[axis], angle, frame) for axis, angle, frame in turns])


def reversed_about(letters):
    return lambda turns: told([(x, -angle if x in letters else angle, f) for x, angle, f in turns])


exercise = checks.function(
    "compose(turns)",
    points=2,
    inputs=random_turns,
    edges={"for an empty list": [[]], "for a single turn": lambda rng: random_turns(rng)[:1]},
    right=told,
    compare=compare.rotation(),
    hints=[
        "Start from the orientation of a body that has not turned, and loop: "
        "`for axis, angle, frame in turns:`.",
        "Build each turn's matrix, then put it on the left or the right of what you have so far.",
    ],
    praise="You can now follow any sequence of turns.",
)
for name, message, wrong, credit in [
    (
        "left and right swapped",
        "Either the two rules are the wrong way round, or they are applied to the wrong words: "
        'see "Whose axis?".',
        lambda turns: chain(about("current", turns)[::-1] + about("fixed", turns)),
        0.5,
    ),
    (
        "all about the current frame",
        'Every turn goes on the right, even those marked "fixed".',
        chain,
        0.25,
    ),
    (
        "all about the fixed frame",
        'Every turn goes on the left, even those marked "current".',
        lambda turns: chain(turns[::-1]),
        0.25,
    ),
    (
        "list read backwards",
        "You take the last turn first. The two rules already see to the order of the factors.",
        lambda turns: told(turns[::-1]),
        0.25,
    ),
    (
        "first turn only",
        "Only the first turn is made. Is your `return` inside the loop?",
        lambda turns: chain(turns[:1]),
        0.25,
    ),
    (
        "last turn only",
        "Only the last turn counts. Each pass of the loop must build on the one before.",
        lambda turns: chain(turns[-1:]),
        0.25,
    ),
    (
        "started from zeros",
        "You start from a matrix of zeros. What is the orientation of a body that has not turned?",
        lambda turns: np.zeros((3, 3)),
        0.25,
    ),
    ("* for @", STAR, lambda turns: np.prod([np.eye(3), *factors(turns)], axis=0), 0.25),
    (
        "no turn made",
        "You always return the identity. Is each product stored in your matrix?",
        lambda turns: np.eye(3),
        0,
    ),
    (
        "added",
        "Rotations compose by multiplying, not by adding.",
        lambda turns: sum(factors(turns), np.eye(3)),
        0,
    ),
    (
        "last turn skipped",
        "The last turn is never made. Check the range of your loop.",
        lambda turns: told(turns[:-1]),
        0.25,
    ),
    (
        "first turn skipped",
        "The first turn is never made. Python counts from 0.",
        lambda turns: told(turns[1:]),
        0.25,
    ),
    *[
        (
            "one kind of turn skipped",
            f'The turns marked "{lost}" are never made. Check that branch, and its spelling.',
            lambda turns, kept=kept: told(about(kept, turns)),
            0.25,
        )
        for kept, lost in itertools.permutations(["current", "fixed"])
    ],
    *[
        (
            "axes mixed up",
            f"For x, y and z you turn about {', '.join(letters)}. Check how you choose the matrix.",
            relettered(letters),
            0.25,
        )
        for letters in ["xxx", "zzz", "xzy", "zyx", "yxz", "xyy", "xzz", "xxz", "xyx"]
    ],
    *[
        (
            "sense of rotation",
            f"Your turns about {', '.join(letters)} go the wrong way. Check the minus signs.",
            reversed_about(letters),
            0.5,
        )
        for letters in ["y", "xyz"]
    ],
    (
        "input read as degrees",
        "You convert the angles from degrees, but they arrive in radians already.",
        rescaled(np.pi / 180),
        0.5,
    ),
]:
    exercise.mistake(name, message, wrong, credit)
