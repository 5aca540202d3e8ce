"""Checks for worksheet 17, numerical inverse kinematics."""

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.arms.pose_error import pose_error
from kinbook.checking import Checks, Slip, compare, sample
from kinbook.view import Scene

checks = Checks("Numerical inverse kinematics")


def corners(pick):
    x, y = pick.integer(1, 2), pick.integer(3, 4)
    joint3 = [x + pick.integer(3, 4), y + pick.integer(1, 2)]
    return {"joint2": [x, y], "joint3": joint3, "tip": [joint3[0] + 2, joint3[1] - 3]}


def through(*points):
    """The planar arm, and its posture, that runs from the origin through these points."""
    x, y = np.diff([[0, 0], *points], axis=0).T
    return kb.catalog.planar_3r(*np.hypot(x, y)), np.diff(np.arctan2(y, x), prepend=0)


def planar_jacobian(joint2, joint3, tip):
    arm, q = through(joint2, joint3, tip)
    return arm.jacobian(q)[:2]


def drawn_arm(joint2, joint3, tip):
    scene = Scene(flat=True).arm(*through(joint2, joint3, tip), gripper=False)
    scene.text([1.9, 0], "joint 1 at (0, 0)")
    for number, (x, y) in [(2, joint2), (3, joint3)]:
        scene.text([x - 0.4, y + 0.9], f"joint {number} at ({x:g}, {y:g})")
    return scene.point(tip, f"tip at ({tip[0]:g}, {tip[1]:g})", colour="red")


def drawn_columns(answer, joint2, joint3, tip):
    scene = Scene("Your columns, as velocities of the tip (at half size)", flat=True)
    scene.arm(*through(joint2, joint3, tip), gripper=False)
    for i, joint in enumerate([(0, 0), joint2, joint3]):
        scene.line([joint, tip], dashed=True, colour="grey")
        scene.arrow(tip, tip + answer[:, i] / 2, f"J_{i + 1}", colour="orange")
    return scene


def faulty_column(answer, joint2, joint3, tip):
    J = planar_jacobian(joint2, joint3, tip)
    i = np.abs(answer - J).max(axis=0).argmax()
    if abs(answer[:, i] @ [J[1, i], -J[0, i]]) > 0.05:
        return "column not across its lever", (
            f"Column {i + 1} is not at right angles to the line from joint {i + 1} to the tip."
        )
    fault = "length" if answer[:, i] @ J[:, i] > 0 else "sense"
    return f"column's {fault}", f"Column {i + 1} lies along the right line, with the wrong {fault}."


exercise = checks.table(
    "drawn_jacobian",
    explain=faulty_column,
    points=2,
    given=corners,
    scene=drawn_arm,
    right=planar_jacobian,
    draw=drawn_columns,
    forbid=["jacobian"],
    hints=[
        "Freeze all the joints but one. The tip then goes round a circle about that joint.",
        "Find the lever from each joint to the tip, and cross z = (0, 0, 1) with it.",
    ],
    praise="Each column is its lever, turned a quarter turn.",
)
for name, message, spoil in [
    (
        "levers not turned",
        "Those are the levers from the joints to the tip. The tip moves at right angles to them.",
        lambda J: [J[1], -J[0]],
    ),
    (
        "clockwise",
        "Every arrow points backwards. A positive joint turns anticlockwise: the cross product "
        "is axis × lever, and the lever runs from the joint to the tip.",
        lambda J: -J,
    ),
    (
        "minus sign lost",
        "Swapping a lever's x and y mirrors it. A quarter turn also changes one sign.",
        lambda J: [-J[0], J[1]],
    ),
    (
        "links for levers",
        "You used each joint's own link. A joint swings everything beyond it, so its lever runs "
        "all the way to the tip.",
        lambda J: -np.diff(J, append=0),
    ),
    (
        "levers from the base",
        "You used the joints' own positions. A lever runs from the joint to the tip.",
        lambda J: J[:, :1] - J,
    ),
    (
        "unit columns",
        "The directions are right, but a longer lever moves the tip faster: keep its length.",
        lambda J: J / np.linalg.norm(J, axis=0),
    ),
    ("rows swapped", "The row for x comes first, then the row for y.", lambda J: J[::-1]),
]:
    exercise.mistake(
        name,
        message,
        lambda joint2, joint3, tip, spoil=spoil: spoil(planar_jacobian(joint2, joint3, tip)),
        credit=0.25,
    )


def telescope(theta1, theta2, d3):
    return kb.catalog.spherical_arm(0).jacobian([theta1, theta2, d3])[:3, :]


def faulty_derivative(answer, theta1, theta2, d3):
    J = telescope(theta1, theta2, d3)
    for row, column in np.ndindex(3, 3):
        spoiled = J.copy()
        spoiled[row, column] *= -1
        if np.isclose(answer, np.linalg.det(spoiled)):
            return "one term's sign", (
                "One sign is wrong, in a derivative or in a cofactor. The derivative of a cosine "
                "is **minus** the sine."
            )
    if np.isclose(abs(answer), abs(d3**2 * np.cos(theta2))):
        return "sine and cosine swapped", "Yours vanishes with the arm level. Check p's s₂ and c₂."
    if np.isclose(answer, np.prod(np.diag(J))):
        return "diagonal only", "That is the product of the diagonal, one term of the determinant."
    return None


exercise = checks.symbolic(
    "determinant",
    explain=faulty_derivative,
    right=lambda theta1, theta2, d3: telescope(theta1, theta2, d3).det(method="berkowitz"),
    ranges={"d3": (0.2, 2)},
    hints=[
        "Put p in a `sp.Matrix`. Its derivatives by θ₁, θ₂ and d₃ are the three columns.",
        "`p.jacobian([...])` takes them all at once; then use `.det()` and `sp.simplify`.",
    ],
    praise="It vanishes whenever the tip lies on axis 1.",
)
exercise.mistake(
    "the matrix itself",
    "That is the Jacobian, and it is right. Now take its determinant.",
    telescope,
    credit=0.5,
)
exercise.mistake(
    "columns out of order",
    "Only the sign is wrong. Swapping two columns does that (their order is θ₁, θ₂, d₃), and so "
    "does a minus lost in differentiating z.",
    lambda theta1, theta2, d3: -telescope(theta1, theta2, d3).det(method="berkowitz"),
    credit=0.5,
)
exercise.mistake(
    "d₃ dropped",
    "The angles are right, but d₃ has gone. It multiplies p, so it stays in the derivatives.",
    lambda theta2: -sp.sin(theta2),
    credit=0.25,
)
exercise.mistake(
    "one d₃ dropped",
    "A factor of d₃ is missing. Both revolute joints have a lever that grows with the slide.",
    lambda theta2, d3: -d3 * sp.sin(theta2),
    credit=0.25,
)
exercise.mistake(
    "slide not differentiated",
    "There is one factor of d₃ too many. The third column is the derivative of p by d₃, not p.",
    lambda theta2, d3: -(d3**3) * sp.sin(theta2),
    credit=0.25,
)


def newton_problem(pick):
    l1, l2 = pick.number(0.9, 1.3, decimals=1), pick.number(0.5, 0.8, decimals=1)
    if (l1, l2) == (1.0, 0.7):  # the lesson's arm, which is a known mistake
        l2 = 0.6
    q = np.array([pick.integer(15, 40), pick.integer(55, 75)])
    further = np.radians(q + np.array([pick.integer(18, 24), pick.integer(12, 20)]))
    x, y = kb.catalog.planar_2r(l1, l2).fk(further)[:2, 3].round(2).tolist()
    return {"l1": l1, "l2": l2, "theta1": int(q[0]), "theta2": int(q[1]), "x": x, "y": y}


def after(update):
    """An answer in degrees, from `update(q, J, e, target)` in radians."""

    def answer(l1, l2, theta1, theta2, x, y):
        arm, q, target = kb.catalog.planar_2r(l1, l2), np.radians([theta1, theta2]), [x, y]
        return np.degrees(update(q, arm.jacobian(q)[:2], target - arm.fk(q)[:2, 3], target))

    return answer


def faulty_row(answer, l1, l2, theta1, theta2, x, y):
    arm, q = kb.catalog.planar_2r(l1, l2), np.radians([theta1, theta2])
    left = np.abs(arm.fk(q)[:2, 3] + arm.jacobian(q)[:2] @ (np.radians(answer) - q) - [x, y])
    if left.min() > 0.003:
        return None
    good, bad = "xy" if left[0] < left[1] else "yx"
    return "one row of J Δq = e", (
        f"Your step satisfies the {good} row of J Δq = e, but not the {bad} row. Check that row "
        "of J and of e, signs included."
    )


def misread(lengths=None, posture=np.radians):
    """Newton's method, with the arm's lengths or its angles taken wrongly."""

    def answer(l1, l2, theta1, theta2, x, y):
        arm, guess = kb.catalog.planar_2r(*(lengths or (l1, l2))), np.array([theta1, theta2])
        q = posture(guess)
        return guess + np.degrees(solve(arm.jacobian(q)[:2], [x, y] - arm.fk(q)[:2, 3]))

    return answer


solve = np.linalg.solve
exercise = checks.numeric(
    "next_guess",
    explain=faulty_row,
    points=2,
    given=newton_problem,
    right=after(lambda q, J, e, _: q + solve(J, e)),
    compare=compare.angles(degrees=True),
    hints=[
        'Follow "One step by hand": first the tip at the guess, then the gap e, then J.',
        "Solve J Δq = e. The step comes out in radians, and the guess was given in degrees.",
    ],
    praise="From here on, each step roughly squares the gap.",
)
for name, message, update, credit in [
    (
        "step alone",
        "That is the step Δq. The next guess is the old one plus the step.",
        lambda q, J, e, _: solve(J, e),
        0.5,
    ),
    (
        "radians added to degrees",
        "The step comes out in radians, and you added it to angles in degrees.",
        lambda q, J, e, _: q + np.radians(solve(J, e)),
        0.5,
    ),
    (
        "step backwards",
        "You stepped away from the target. The gap is target minus tip, and the step is added.",
        lambda q, J, e, _: q - solve(J, e),
        0.5,
    ),
    (
        "J not inverted",
        "You multiplied the gap by J. But J turns joint changes into tip changes, and here you "
        "need the reverse.",
        lambda q, J, e, _: q + J @ e,
        0,
    ),
    (
        "transpose for inverse",
        "J is no rotation matrix, so its transpose is not its inverse.",
        lambda q, J, e, _: q + J.T @ e,
        0,
    ),
    (
        "J transposed",
        "Your Jacobian is transposed. Each joint has a column, and each coordinate a row.",
        lambda q, J, e, _: q + solve(J.T, e),
        0.25,
    ),
    (
        "minus sign lost in J",
        "The top row of your J has lost its minus signs. The derivative of a cosine has one.",
        lambda q, J, e, _: q + solve(J * [[-1], [1]], e),
        0.25,
    ),
    (
        "target for gap",
        "You solved for the target itself. The step has only to cover the gap from tip to target.",
        lambda q, J, e, target: q + solve(J, target),
        0,
    ),
    (
        "forearm left out of column 1",
        "Joint 1 swings the forearm too, so both links appear in the first column of J.",
        lambda q, J, e, _: q + solve(-np.diff(J, append=0), e),
        0.25,
    ),
]:
    exercise.mistake(name, message, after(update), credit=credit)
exercise.mistake(
    "the exact solution",
    "That is where the iteration ends. The question asks where it is after one step.",
    lambda l1, l2, x, y: np.degrees(
        max(kb.solve_ik(kb.catalog.planar_2r(l1, l2), [x, y]).q, key=lambda q: q[1])
    ),
)
exercise.mistake(
    "the lesson's arm",
    "You used the lesson's link lengths. This arm has its own.",
    misread(lengths=(1.0, 0.7)),
    credit=0.5,
)
exercise.mistake(
    "degrees into sin and cos",
    "You found the tip and J with the guess still in degrees. Convert it first.",
    misread(posture=np.array),
    credit=0.25,
)

checks.choice(
    "faulty_line",
    right="2",
    wrong={
        "1": "Copying the start as floats is harmless, and protects the caller's array.",
        "3": "Fifty steps are ample: Newton's method should need about five.",
        "4": "Target minus tip is the right gap. With the wrong sign it would never close in.",
        "5": "The test only decides when to stop. It cannot change how fast the gap shrinks.",
        "6": "That is Newton's step, provided that what goes into it is up to date.",
    },
    hints=[
        "It does converge nearby, so no sign is wrong.",
        "Which quantities depend on q? Which of them are worked out again when q changes?",
    ],
    praise="The Jacobian changes with the posture, so it belongs inside the loop.",
)


def joints(rng, kinds):
    axes = np.array([sample.unit_vector(rng) for _ in kinds])
    return axes, np.array([sample.vector(rng) for _ in kinds]), kinds, sample.vector(rng)


def velocities(axes, points, kinds, tip):
    """What each joint does to the tool, measured by nudging it both ways."""
    columns, nudge = [], 1e-5
    for axis, point, kind in zip(axes, points, kinds, strict=True):
        R = kb.matrix_from_axis_angle(axis, nudge)
        turn = [*(R - R.T) @ (tip - point) / (2 * nudge), *axis]
        columns.append(turn if kind == "R" else [*axis, 0, 0, 0])
    return np.transpose(columns)


def slides(kinds):
    return np.array([kind == "P" for kind in kinds])


def faulty_block(answer, axes, points, kinds, tip):
    J = velocities(axes, points, kinds, tip)
    wrong = ~np.isclose(answer, J, atol=1e-5)
    if np.allclose(answer, np.roll(J, 1, axis=1)) or np.allclose(answer[3:, 1], axes[0]):
        return "axes off by one", (
            "A column uses the axis of the joint before. Row `i` of `axes` and of `points` "
            "already belongs to column `i`."
        )
    if not answer[:, :-1].any() or not answer[:, 1:].any():
        return "one column only", "Only one column is filled. Check what is inside your loop."
    if wrong[3:, ~slides(kinds)].any():
        return "revolute angular rows", "The bottom half of a revolute joint's column is wrong."
    if wrong[:3, ~slides(kinds)].any():
        return "revolute linear rows", (
            "The top half of a revolute joint's column is wrong. It takes a **cross** product, "
            "and the whole lever from that joint's point to the tip."
        )
    return "prismatic column", "The revolute columns are right, but not those of the slides."


exercise = checks.function(
    "geometric_jacobian(axes, points, kinds, tip)",
    explain=faulty_block,
    points=2,
    inputs=lambda rng: joints(rng, str(rng.choice(["RRP", "RPRR", "PRRRR", "RRPRRRR"]))),
    count=12,
    edges={
        "for six revolute joints": lambda rng: joints(rng, "RRRRRR"),
        "for a single joint": lambda rng: joints(rng, "R"),
    },
    right=velocities,
    hints=[
        'Start from `np.zeros((6, n))` and fill a column for each joint: see "The Jacobian '
        'without calculus".',
        "`np.cross(a, b)` is a × b. A slide has no lever, and turns nothing.",
    ],
    praise="`arm.jacobian` does just this, with the axes that forward kinematics finds.",
)
for name, message, wrong in [
    (
        "cross product reversed",
        "The revolute joints move the tip backwards. Check the order of the cross product, and "
        "that the lever runs from the joint to the tip.",
        lambda axes, points, kinds, tip: velocities(axes, -points, kinds, -tip),
    ),
    (
        "lever from the base",
        "You crossed the axis with the tip's position. The lever starts on the joint's own axis.",
        lambda axes, points, kinds, tip: velocities(axes, 0 * points, kinds, tip),
    ),
    (
        "tip unused",
        "You crossed the axis with the joint's position. The lever runs from there to the tip.",
        lambda axes, points, kinds, tip: velocities(axes, -points, kinds, 0 * tip),
    ),
    (
        "slides turn",
        "You treat every joint as revolute. A prismatic joint has a different column.",
        lambda axes, points, kinds, tip: velocities(axes, points, "R" * len(kinds), tip),
    ),
    (
        "every joint slides",
        "You treat every joint as prismatic. Test each joint's own letter, which is a capital.",
        lambda axes, points, kinds, tip: velocities(axes, points, "P" * len(kinds), tip),
    ),
    (
        "angular rows first",
        "The halves have changed places: linear velocity goes on top.",
        lambda *arm: np.roll(velocities(*arm), 3, axis=0),
    ),
    (
        "slide in the angular rows",
        "Your slides turn the tool and do not move it. It is the other way round.",
        lambda *arm: np.where(slides(arm[2]), np.roll(velocities(*arm), 3, 0), velocities(*arm)),
    ),
    (
        "slide with angular velocity",
        "A slide does not turn the tool, so look again at the bottom half of its column.",
        lambda *arm: np.vstack([velocities(*arm)[:3], arm[0].T]),
    ),
    (
        "angular rows missing",
        "Those are the three linear rows, and they are right. Add the three of angular velocity.",
        lambda *arm: velocities(*arm)[:3],
    ),
    (
        "angular rows zero",
        "The bottom three rows are empty, but a revolute joint turns the tool as well.",
        lambda *arm: velocities(*arm) * np.repeat([1, 0], 3)[:, None],
    ),
]:
    exercise.mistake(name, message, wrong, credit=0.5)


def gap(T, T_d):
    return pose_error(T[None], T_d[None])[0]


def with_turn(turn):
    """The right shift, followed by `turn(R, R_d)`."""
    return lambda T, T_d: np.append(gap(T, T_d)[:3], turn(T[:3, :3], T_d[:3, :3]))


def vector(R):
    return np.multiply(*kb.axis_angle_from_matrix(R))


def two_poses(rng):
    T, turn = sample.pose(rng), sample.unit_vector(rng)
    R_d = kb.matrix_from_axis_angle(turn, rng.uniform(0.2, 2.8)) @ T[:3, :3]
    return T, kb.transform(R_d, sample.vector(rng))


def rpy(R):
    return kb.euler_from_matrix(R, "XYZ", axes="fixed").angles[0]


def faulty_half(answer, T, T_d):
    shift, turn = np.isclose(answer, gap(T, T_d), atol=1e-5).reshape(2, 3).all(axis=1)
    if shift:
        return "the turn", 'The shift is right, but not the turn: see "The whole pose".'
    if turn:
        return "the shift", (
            "The turn is right, but not the shift. It is a plain difference of the two "
            "positions, each from the last **column** of its pose."
        )
    return None


exercise = checks.function(
    "pose_gap(T, T_d)",
    explain=faulty_half,
    points=2,
    inputs=two_poses,
    count=12,
    edges={"when the tool is already there": lambda rng: (sample.pose(rng),) * 2},
    right=gap,
    forbid=[pose_error],
    hints=[
        "Which rotation, made about a fixed axis after R, gives R_d?",
        'See "The whole pose". `np.concatenate` joins the two halves.',
    ],
    praise="Jacobian and error now speak of the same frame.",
)
for name, message, wrong in [
    (
        "from target to tool",
        "Both halves point from the target to the tool. The error is what is still to be done.",
        lambda T, T_d: -gap(T, T_d),
    ),
    (
        "shift backwards",
        "The turn is right, but the shift points from the target to the tool.",
        lambda T, T_d: gap(T, T_d) * np.repeat([-1, 1], 3),
    ),
    (
        "turn backwards",
        "The shift is right, but your turn takes the target's orientation to the tool's.",
        with_turn(lambda R, R_d: -vector(R_d @ R.T)),
    ),
    (
        "turn in the tool's frame",
        "The angle is right, but your axis is in the tool's frame. The Jacobian's is the base "
        "frame, and a turn about a fixed axis multiplies on the left.",
        with_turn(lambda R, R_d: vector(R.T @ R_d)),
    ),
    (
        "turn backwards in the tool's frame",
        "Your turn goes the wrong way, and its axis is in the tool's frame. Which matrix, put on "
        "the left of R, gives R_d?",
        with_turn(lambda R, R_d: vector(R_d.T @ R)),
    ),
    (
        "no transpose",
        "You composed the two rotations. To find the turn between them, one must be undone.",
        with_turn(lambda R, R_d: vector(R_d @ R)),
    ),
    (
        "rotations subtracted",
        "You subtracted one axis-times-angle from the other, but turns do not subtract like "
        "vectors. Find the one rotation between the two first.",
        with_turn(lambda R, R_d: vector(R_d) - vector(R)),
    ),
    (
        "Euler angles subtracted",
        'A difference of Euler angles is not a turn about an axis: see "The whole pose".',
        with_turn(lambda R, R_d: rpy(R_d) - rpy(R)),
    ),
    (
        "axis alone",
        "That is the unit axis. Scale it by the angle, so that it vanishes on arrival.",
        with_turn(lambda R, R_d: kb.axis_angle_from_matrix(R_d @ R.T)[0]),
    ),
    (
        "axis and angle apart",
        "You list the axis and the angle separately. Multiply them, to make three numbers.",
        with_turn(lambda R, R_d: np.append(*kb.axis_angle_from_matrix(R_d @ R.T))),
    ),
    (
        "angle in degrees",
        "The turn is in degrees. The Jacobian works in radians.",
        with_turn(lambda R, R_d: np.degrees(vector(R_d @ R.T))),
    ),
    (
        "turn first",
        "The halves have changed places: the shift comes first, as in the Jacobian.",
        lambda T, T_d: np.roll(gap(T, T_d), 3),
    ),
    (
        "all in the tool's frame",
        "That is the error as the tool sees it. Both halves must be in the base frame.",
        lambda T, T_d: gap(np.eye(4), kb.invert(T) @ T_d),
    ),
    (
        "shift from the product of poses",
        "The turn is right, but the last column of that product is not the tool point's shift. "
        "Work with the two positions themselves.",
        lambda T, T_d: gap(np.eye(4), T_d @ kb.invert(T)),
    ),
]:
    exercise.mistake(name, message, wrong, credit=0.25)


def system(rng, rows, columns):
    J, e = rng.uniform(-1, 1, (rows, columns)).round(1), rng.uniform(-1, 1, rows).round(1)
    return J, e, round(rng.uniform(0.2, 0.6), 2)


def geared(gain):
    """The step that scales each axis of the ellipse by `gain(sigma, damping)`."""

    def step(J, e, damping):
        U, sigma, Vt = np.linalg.svd(J, full_matrices=False)
        return Vt.T @ (gain(sigma, damping) * (U.T @ e))

    return step


def entry_by_entry(J, e, damping):
    with np.errstate(divide="ignore", invalid="ignore"):
        return J.T @ (J @ J.T + damping**2 * np.eye(len(e))) ** -1 @ e


exercise = checks.function(
    "damped_step(J, e, damping)",
    points=2,
    inputs=lambda rng: system(rng, *rng.integers(2, 4, 1).repeat(2)),
    count=12,
    edges={
        "with more joints than rows": lambda rng: system(rng, 6, 7),
        "with fewer joints than rows": lambda rng: system(rng, 3, 2),
        "at a singularity": (np.array([[0, 0], [1.7, 0.7]]), np.array([-0.5, 0.4]), 0.3),
    },
    right=geared(lambda s, lam: s / (s**2 + lam**2)),
    hints=[
        'The formula is in "Put a price on long steps". What size must the identity matrix be?',
        "`np.linalg.solve(A, e)` is A⁻¹e, and `np.eye(m)` is the identity. Multiply with `@`.",
    ],
    praise="It is finite at every posture, for any number of joints.",
)
for name, message, wrong, credit in [
    (
        "λ not squared",
        "You add λ to the diagonal. The price of a step is λ squared.",
        geared(lambda s, lam: s / (s**2 + lam)),
        0.5,
    ),
    (
        "no damping",
        "That is Newton's step: `damping` has no effect on it.",
        lambda J, e, damping: np.linalg.pinv(J) @ e,
        0,
    ),
    (
        "damping subtracted",
        "Subtracting the damping makes steps longer, and can make the bracket singular.",
        geared(lambda s, lam: s / (s**2 - lam**2)),
        0.25,
    ),
    (
        "λ² added to every entry",
        "NumPy adds a bare number to **every** entry of a matrix. It belongs on the diagonal only.",
        lambda J, e, damping: J.T @ solve(J @ J.T + damping**2, e),
        0.5,
    ),
    (
        "leading Jᵀ missing",
        "That is only the inverse of the bracket times e, which has an entry for each row. One "
        "more factor turns it into an entry for each joint.",
        lambda J, e, damping: solve(J @ J.T + damping**2 * np.eye(len(e)), e),
        0.25,
    ),
    (
        "bracket not inverted",
        "You multiply by the bracket, where you need its inverse.",
        geared(lambda s, lam: s * (s**2 + lam**2)),
        0.25,
    ),
    (
        "inverted entry by entry",
        "`M ** -1` and `1 / M` invert each entry of an array by itself. That is not the inverse "
        "of the matrix: see `np.linalg.solve`.",
        entry_by_entry,
        0.25,
    ),
    (
        "JᵀJ in the bracket",
        "The two forms are mixed up. With Jᵀ in front of the inverse, the bracket holds J Jᵀ.",
        lambda J, e, damping: J.T @ solve(J.T @ J + damping**2 * np.eye(len(e)), e),
        0.25,
    ),
    (
        "damping outside the inverse",
        "You add the damping after inverting. It must be inside, to keep the inverse finite.",
        lambda J, e, damping: J.T @ (np.linalg.inv(J @ J.T) + damping**2 * np.eye(len(e))) @ e,
        0.25,
    ),
    (
        "identity of the wrong size",
        "It works only for a square J. The identity must be as large as the product beside it.",
        lambda J, e, damping: J.T @ solve(J @ J.T + damping**2 * np.eye(len(J.T)), e),
        0.5,
    ),
    (
        "identity always 2×2",
        "Your identity matrix is always 2×2, as in the lesson. Take its size from J.",
        lambda J, e, damping: J.T @ solve(J @ J.T + damping**2 * np.eye(2), e),
        0.5,
    ),
    (
        "`*` for `@`",
        "`J * J.T` multiplies entry by entry. The matrix product is `@`.",
        lambda J, e, damping: J.T @ solve(J * J.T + damping**2 * np.eye(len(e)), e),
        0.25,
    ),
]:
    exercise.mistake(name, message, wrong, credit=credit)

ELBOW, SEVEN = kb.catalog.anthropomorphic_arm(1.0, 0.8), kb.catalog.dlr(1.0, 0.8, 0.2)


def tip(arm, q):
    return arm.fk(q)[:3, 3]


def errand(rng, arm):
    """A start, and a target that is well clear of every singularity."""
    home = np.radians([20, -20, 80]) if arm is ELBOW else arm.home
    q, goal = (home + rng.uniform(-0.35, 0.35, (2, arm.dof))).round(2)
    return arm, q, tip(arm, goal).round(2)


def solved(arm, q, target):
    found = kb.solve_ik_numeric(arm, target, q, restarts=0)
    return found.q if found.success else None


GIVES_UP = (
    "You return `None` for a target within easy reach. Is the gap target minus tip, do you use the "
    "top three rows of a fresh Jacobian, and is `return None` outside the loop?"
)


def arrives(answer, arm, q, target):
    if np.linalg.norm(target) > arm.size:
        return answer is None or Slip(
            "miss returned",
            "The target cannot be reached, and you return a posture all the same. Return one only "
            "when its gap has passed the test.",
        )
    if answer is None:
        return Slip("gives up", GIVES_UP)
    if np.shape(answer) != q.shape:
        return Slip("not a posture", f"Return the posture alone: {arm.dof} joint values here.")
    left, at_first = (np.linalg.norm(target - tip(arm, x)) for x in (answer, q))
    if left < 2e-6:
        return True
    if np.allclose(answer, q):
        return Slip("start returned", "That is the start. Is q updated, and the test right?")
    if np.allclose(target[:2], tip(arm, answer)[:2], atol=2e-6) and left > 1e-3:
        return Slip(
            "two rows only",
            "The tip has the right x and y, but not z. In space, e and J need three rows.",
            0.25,
        )
    if left > at_first:
        return Slip("runs away", "The tip ends further off than it began. Check the step's sign.")
    return Slip(
        "stops early",
        f"The tip is closer, but still {left:.1g} away. Keep stepping until the **length** of "
        "the gap is below 1e-6.",
        0.25,
    )


def drawn_miss(answer, arm, q, target):
    scene = Scene().arm(arm, q, "start", ghost=True).point(target, "target", colour="red")
    return scene if answer is None else scene.arm(arm, answer, "yours", colour="orange")


FAR = "when the target is out of reach"
exercise = checks.function(
    "reach(arm, q, target)",
    points=3,
    inputs=lambda rng: errand(rng, ELBOW),
    count=6,
    edges={
        "for seven joints": lambda rng: errand(rng, SEVEN),
        "from a straight arm": (ELBOW, np.zeros(3), np.array([1.1, 0.4, 0.6])),
        "when every entry of the gap is negative": (
            ELBOW,
            np.array([0.7, 0.2, 1.0]),
            np.array([0.7, 0.3, 0.5]),
        ),
        FAR: (ELBOW, np.array([0.2, 0.1, 1.0]), np.array([1.5, 1.0, 1.2])),
    },
    right=solved,
    judge=arrives,
    draw=drawn_miss,
    forbid=[kb.solve_ik],
    hints=[
        "Start from `iterate` in the lesson. A position in space needs three rows, not two.",
        "In each pass find the gap, return q if the gap is short enough, and otherwise step.",
        "Only when the loop has run out, and so outside it, return `None`.",
    ],
    praise="It copes with a singular start, a spare joint and a hopeless target.",
)
exercise.mistake(
    "gives up", GIVES_UP, lambda arm, q, target: q if np.allclose(tip(arm, q), target) else None
)
exercise.mistake(
    "miss returned",
    "It reaches what can be reached, but for a target out of reach it returns a posture all the "
    "same. Return one only when its gap has passed the test.",
    lambda arm, q, target: kb.solve_ik_numeric(arm, target, q, restarts=0).q,
    credit=2 / 3,
    edge=FAR,
)
