"""Checks for worksheet 2, composing rotations."""

import itertools

import numpy as np

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample

checks = Checks("Composing rotations")


def moving(letters, *angles):
    return kb.matrix_from_euler(angles, letters, axes="moving")


exercise = checks.symbolic(
    "shoulder",
    right=lambda theta1, theta2, theta3: moving("ZXY", theta1, theta2, theta3),
    compare=compare.rotation(),
    forbid=[kb.matrix_from_euler],
    hints=[
        "It is a product of three elementary rotations. Whose axes are they about?",
        "A turn about the current frame multiplies on the right of all that came before.",
    ],
    praise="Every robot arm in this course is multiplied out in that order.",
)
exercise.product(
    lambda theta1, theta2, theta3: [
        moving("ZXY", theta1, 0, 0),
        moving("ZXY", 0, theta2, 0),
        moving("ZXY", 0, 0, theta3),
    ]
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


def misread_arrows(answer):
    wrong = np.abs(answer - BETWEEN).max(axis=0) > 0.005
    names = " and ".join(np.array(["x₂", "y₂", "z₂"])[wrong])
    if np.allclose(np.abs(answer), np.abs(BETWEEN)):
        message = f"Each arrow is on the right line, but look again at which way: {names}."
        return Slip("sign of an axis", message, 0.5 if wrong.sum() == 1 else 0.25)
    if not np.allclose(answer.T @ answer, np.eye(3)):
        return Slip("not a rotation", "Your columns are not perpendicular unit vectors.")
    message = f"Each column is one arrow, along x₁, y₁ and z₁ in that order. Read again: {names}."
    return Slip("axis misread", message)


exercise = checks.table(
    "two_in_one",
    scene=crate,
    right=lambda: BETWEEN,
    explain=misread_arrows,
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
    "reversed order, no transpose",
    "That is `R_02 @ R_01`. The way starts from frame 1, so its matrix belongs on the left, and "
    'transposed: see "A chain of frames".',
    TWO @ ONE,
)
exercise.mistake(
    "the wrong one transposed",
    "That is `R_01 @ R_02.T`. Either you transposed the wrong matrix, or you typed the axes of "
    "both frames as rows.",
    ONE @ TWO.T,
    credit=0.25,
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
exercise.product(lambda R_0c, R_0g, R_cp: [np.linalg.inv(R_0g), R_0c, R_cp])
exercise.mistake(
    "no transpose",
    "The order is right, but `R_0g @ R_0c` puts a g against a 0. Turn one domino over.",
    lambda R_0c, R_0g, R_cp: R_0g @ R_0c @ R_cp,
    credit=0.25,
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


def nose_after(letters, *degrees):
    return moving(letters, *np.radians(degrees))[:, 0]


def ending(first, second, third):
    return moving("YZY", *np.radians([third, first, second]))


def noses(answer, first, second, third):
    from kinbook.view import Scene

    R = ending(first, second, third)
    scene = Scene("Your arrow should run along the nose").frame(label="0", colour="steel")
    return scene.aeroplane(R, 1.3, colour="grey").arrow([0, 0, 0], answer, "yours", colour="orange")


def length_changed(answer):
    if abs(np.linalg.norm(answer) - 1) > 0.01:
        return Slip("length changed", "Turning cannot change the nose's length of one.")
    return None


exercise = checks.numeric(
    "nose",
    points=2,
    given=lambda pick: {
        "first": pick.integer(50, 75),
        "second": pick.integer(20, 40),
        "third": -pick.integer(55, 80),
    },
    right=lambda first, second, third: ending(first, second, third)[:, 0],
    explain=length_changed,
    draw=noses,
    hints=[
        "Take the turns in order, and ask of each: whose axis? The body's goes on the right of "
        "what you have so far, and the room's on the left.",
        "The nose is the body's x axis, and the columns are the axes.",
    ],
    praise="The two turns about y were about different lines.",
)
exercise.mistake(
    "all about the current frame",
    "You made the third turn about the aeroplane's own y. It is about the room's: see "
    '"Turns about the fixed frame".',
    lambda first, second, third: nose_after("ZYZ", first, second + third, 0),
    credit=0.25,
)
exercise.mistake(
    "all about the fixed frame",
    "You made the second turn about the room's y. It is about the aeroplane's own: see "
    '"Turns about the current frame".',
    lambda first, second, third: nose_after("YZY", third + second, first, 0),
    credit=0.25,
)
exercise.mistake(
    "left and right swapped",
    'You have the two rules the wrong way round: see "Whose axis?".',
    lambda first, second, third: nose_after("YZY", second, first, third),
    credit=0.25,
)
exercise.mistake(
    "rules applied to a vector",
    "Left and right are rules for the **matrix**. Build all of it before you take the nose.",
    lambda first, second, third: nose_after("YZY", third - second, first, 0),
    credit=0.25,
)
exercise.mistake(
    "row for column",
    "The matrix is right, but that is its first **row**. The body's axes are the columns.",
    lambda first, second, third: ending(first, second, third)[0],
    credit=0.5,
)
exercise.mistake(
    "degrees into sin and cos",
    "The angles are given in degrees, and `kb.rot_y` and `kb.rot_z` need radians.",
    lambda first, second, third: moving("YZY", third, first, second)[:, 0],
    credit=0.5,
)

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
exercise.mistake(
    "sandwich inside out",
    "That changes a turn about the aeroplane's axes into one about the room's. You are going "
    'the other way: see "undo, turn, redo" in "Turns about the fixed frame".',
    lambda R, turn: R @ turn @ R.T,
    credit=0.5,
)
exercise.mistake(
    "the final orientation",
    "That is where the aeroplane should end up. Which turn about its own axes takes it there?",
    lambda R, turn: turn @ R,
    credit=0.25,
)
exercise.mistake(
    "turn made about its own axes",
    "That is where it would end up if it mistook the room's axes for its own. You are asked "
    "for a turn, and one that ends where the tower intends.",
    lambda R, turn: R @ turn,
)
exercise.mistake(
    "turn unchanged",
    "Your result is `turn` itself. The same matrix about other axes is another turn, unless the "
    "two frames are lined up.",
    lambda R, turn: turn,
)
exercise.mistake(
    "no redo",
    "You undo R and make the turn, but never redo R. A vector changes frame with one factor; "
    "a turn needs one on each side.",
    lambda R, turn: R.T @ turn,
    credit=0.25,
)


def random_turns(rng):
    frames = ["current", "fixed", *rng.choice(["current", "fixed"], rng.integers(3))]
    return [(str(rng.choice([*"xyz"])), sample.angle(rng), str(x)) for x in rng.permutation(frames)]


def chain(turns):
    factors = [getattr(kb, f"rot_{axis}")(angle) for axis, angle, _ in turns]
    return np.linalg.multi_dot([np.eye(3), np.eye(3), *factors])


def about(frame, turns):
    return [turn for turn in turns if turn[2] == frame]


def told(turns):
    return chain(about("fixed", turns)[::-1] + about("current", turns))


EVERY_KIND = list(itertools.product("xyz", [0.7], ["current", "fixed"]))
exercise = checks.function(
    "compose(turns)",
    points=2,
    inputs=random_turns,
    edges={
        "for an empty list": [[]],
        "for a single turn": [[turn] for turn in EVERY_KIND],
        "for a long list in which turns are repeated": [EVERY_KIND * 2, EVERY_KIND[:1] * 3],
        "when a turn is zero or tiny": [[("x", 0.0, "fixed"), ("z", 5e-4, "fixed"), *EVERY_KIND]],
    },
    right=told,
    compare=compare.rotation(),
    hints=[
        "Start from the orientation of a body that has not turned, and loop: "
        "`for axis, angle, frame in turns:`.",
        "Build each turn's matrix, then put it on the left or the right of what you have so far.",
    ],
    praise="You can now follow any sequence of turns.",
)
exercise.mistake(
    "left and right swapped",
    "Either the two rules are the wrong way round, or they are applied to the wrong words: "
    'see "Whose axis?".',
    lambda turns: chain(about("current", turns)[::-1] + about("fixed", turns)),
    credit=0.5,
)
exercise.mistake(
    "all about the current frame",
    'Every turn goes on the right, even those marked "fixed".',
    chain,
    credit=0.25,
)
exercise.mistake(
    "all about the fixed frame",
    'Every turn goes on the left, even those marked "current".',
    lambda turns: chain(turns[::-1]),
    credit=0.25,
)
exercise.mistake(
    "fixed turns in the order of the list",
    'Your "fixed" turns are on the left, but in the order of the list. Each new one goes on the '
    "left of **all** that came before, the earlier fixed turns included.",
    lambda turns: chain(about("fixed", turns) + about("current", turns)),
    credit=0.5,
)
exercise.mistake(
    "list read backwards",
    "You take the last turn first. The two rules already see to the order of the factors.",
    lambda turns: told(turns[::-1]),
    credit=0.25,
)
exercise.mistake(
    "sense of rotation",
    "Your turns about y go the wrong way. Check the minus signs.",
    lambda turns: told([(x, -angle if x == "y" else angle, frame) for x, angle, frame in turns]),
    credit=0.5,
)
exercise.mistake(
    "last turn only",
    "Only the last turn counts. Each pass of the loop must build on the one before.",
    lambda turns: chain(turns[-1:]),
    credit=0.25,
)
