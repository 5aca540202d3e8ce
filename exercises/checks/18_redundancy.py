"""Checks for worksheet 18, redundancy."""

import numpy as np
import sympy as sp
from numpy.linalg import norm, pinv

import kinbook as kb
from kinbook.checking import Checks, Slip, compare
from kinbook.view import Scene

checks = Checks("Redundancy")

JOINTS, FIXED = np.array([4, 6, 7, 17]), np.array([3, 2, 5, 12])


def miscounted(answer):
    job = np.flatnonzero(answer - (JOINTS - FIXED))[0]
    amount = "few" if answer[job] > JOINTS[job] - FIXED[job] else "many"
    return f"job {job + 1} miscounted", f"You count too {amount} fixed numbers for job {job + 1}."


exercise = checks.numeric(
    "spare_joints",
    explain=miscounted,
    right=lambda: JOINTS - FIXED,
    hints=[
        "For each job, count the independent numbers that it fixes, and subtract.",
        'How many numbers make a point? A direction? A pose? See "Spare for what?".',
    ],
    praise="The task decides, as much as the arm.",
)
exercise.mistake(
    "task numbers",
    "Those are the numbers that each task fixes. How many joints does that leave?",
    lambda: FIXED,
    credit=0.5,
)
exercise.mistake(
    "every task a pose",
    "You count six numbers for every hand. Three of these jobs care about less than a pose.",
    lambda: [0, 0, 1, 5],
)
for name, message, miscount in [
    (
        "a direction as three numbers",
        "A direction has three components, but its length is 1, so they are not all free.",
        [0, 1, 1, 0],
    ),
    ("washer's turn counted", "The washer is round: job 1 fixes no angle.", [1, 0, 0, 0]),
    ("camera's roll counted", "In job 2 the camera may roll about its own axis.", [0, 1, 0, 0]),
    ("camera's position counted", "In job 2 the camera may be anywhere.", [0, 3, 0, 0]),
    ("shaft's turn counted", "In job 3 the turn about the shaft is free.", [0, 0, 1, 0]),
    ("shaft's direction forgotten", "Job 3 fixes a direction as well as a point.", [0, 0, -2, 0]),
    ("one hand only", "In job 4 each of the two hands has a whole pose to keep.", [0, 0, 0, -6]),
]:
    exercise.mistake(name, message, JOINTS - FIXED - miscount, credit=0.5)


def corners(pick):
    x, y = pick.integer(1, 2), pick.integer(3, 4)
    joint3 = [x + pick.integer(4, 5), y + 1]
    return {"joint2": [x, y], "joint3": joint3, "tip": [joint3[0] + 1, joint3[1] - 3]}


def through(*points):
    """The planar arm, and its posture, that runs from the origin through these points."""
    x, y = np.diff([[0, 0], *points], axis=0).T
    return kb.catalog.planar_3r(*np.hypot(x, y)), np.diff(np.arctan2(y, x), prepend=0)


def from_jacobian(answer):
    def speeds(joint2, joint3, tip):
        arm, q = through(joint2, joint3, tip)
        return answer(arm.jacobian(q)[:2])

    return speeds


def null(J):
    return np.linalg.svd(J)[2][-1]


def drawn_arm(joint2, joint3, tip):
    scene = Scene(flat=True).arm(*through(joint2, joint3, tip), gripper=False)
    scene.text([1.9, 0], "joint 1 at (0, 0)")
    for number, (x, y) in [(2, joint2), (3, joint3)]:
        scene.text([x - 0.4, y + 0.9], f"joint {number} at ({x:g}, {y:g})")
    return scene.point(tip, f"tip at ({tip[0]:g}, {tip[1]:g})", colour="red")


def drawn_motion(answer, joint2, joint3, tip):
    arm, q = through(joint2, joint3, tip)
    scene = Scene("The solid arm is a moment later, at your speeds", flat=True)
    scene.arm(arm, q, ghost=True, gripper=False)
    scene.arm(arm, q + 0.2 * answer / norm(answer), gripper=False, colour="orange")
    return scene.point(tip, "tip", colour="red")


def moving_tip(answer, joint2, joint3, tip):
    if not answer.any():
        return "all zero", "An arm at rest does keep still, but the speeds must not all be zero."
    J = from_jacobian(np.array)(joint2, joint3, tip)
    still = np.abs(J @ answer) < 0.01 * norm(answer)
    if not still.any():
        return None
    good, bad = "xy" if still[0] else "yx"
    return "one row only", (
        f"The tip keeps still in {good}, but moves in {bad}. Check the {bad} row of your Jacobian."
    )


exercise = checks.table(
    "still_speeds",
    explain=moving_tip,
    points=2,
    given=corners,
    scene=drawn_arm,
    right=from_jacobian(null),
    compare=compare.direction(signed=False),
    draw=drawn_motion,
    hints=[
        "Write the 2×3 Jacobian first. Each column is the lever from a joint to the tip, turned "
        "a quarter turn anticlockwise.",
        'The speeds are at right angles to both its rows: see "The null space".',
    ],
    praise="That is the null space of this Jacobian.",
)
for name, message, answer in [
    (
        "links for levers",
        "Those are the rates at which the three links turn, seen from the ground. A joint swings "
        "everything beyond it, so its lever runs all the way to the tip.",
        lambda J: np.cumsum(null(J)),
    ),
    (
        "middle sign",
        "Only the middle speed has the wrong sign. Check that entry of your cross product.",
        lambda J: null(J) * [1, -1, 1],
    ),
    (
        "order reversed",
        "The speeds are in reverse order. Joint 1 is the one at the base.",
        lambda J: null(J)[::-1],
    ),
    (
        "levers from the base",
        "You used the joints' own positions. A lever runs from the joint to the tip.",
        lambda J: null(J[:, :1] - J),
    ),
    (
        "the Jacobian itself",
        "That is the Jacobian, and it is right. Now find speeds that it takes to zero.",
        lambda J: J,
    ),
    (
        "a row of J",
        "That is a row of the Jacobian. The speeds must be at right angles to the rows.",
        lambda J: J[0],
    ),
]:
    exercise.mistake(name, message, from_jacobian(answer), credit=0.25)


def on_the_rail(answer):
    """`answer(J)`, for the symbolic Jacobian of the two revolute joints."""

    def speeds(l1, l2, theta1, theta2):
        return answer(kb.catalog.planar_2r(l1, l2).jacobian([theta1, theta2])[:2, :])

    return speeds


def undo(J):
    return -J.adjugate() / (J[0, 0] * J[1, 1] - J[0, 1] * J[1, 0])


def drifting_tip(answer, l1, l2, theta1, theta2):
    J = kb.catalog.planar_2r(l1, l2).jacobian([theta1, theta2])[:2]
    still = np.abs(J @ answer + [1, 0]) < 1e-6
    if not still.any():
        return None
    good, bad = "xy" if still[0] else "yx"
    return "one equation only", (
        f"Your speeds keep {good} still, but not {bad}. Check the derivative of {bad}."
    )


exercise = checks.symbolic(
    "rail_speeds",
    explain=drifting_tip,
    points=2,
    right=on_the_rail(lambda J: undo(J)[:, 0]),
    ranges={"l1": (0.5, 2), "l2": (0.5, 2), "theta2": (0.3, 2.8)},
    hints=[
        "Differentiate x and y by time, and set both to zero.",
        "With the carriage's speed known, that is two linear equations in two unknowns. SymPy "
        "solves A v = b with `A.LUsolve(b)`.",
    ],
    praise="They grow without bound as the elbow straightens.",
)
for name, message, answer in [
    (
        "with the carriage",
        "Those speeds move the tip the same way as the carriage. They must cancel its motion.",
        lambda J: -undo(J)[:, 0],
    ),
    (
        "rail along y",
        "That cancels a motion along y. The rail is along x.",
        lambda J: undo(J)[:, 1],
    ),
    (
        "not scaled",
        "That is a self-motion, but for another speed of the carriage. Scale it to make that 1.",
        lambda J: -J.adjugate()[:, 0],
    ),
    (
        "three speeds",
        "All three speeds are right. Give only those of the two revolute joints.",
        lambda J: sp.Matrix([1, *undo(J)[:, 0]]),
    ),
    (
        "J transposed",
        "Your Jacobian is transposed. Each joint has a column, and each coordinate a row.",
        lambda J: undo(J.T)[:, 0],
    ),
    (
        "J not inverted",
        "You multiplied by the Jacobian. From the tip's velocity to the joints', you must solve.",
        lambda J: -J[:, 0],
    ),
    (
        "forearm left out of column 1",
        "Your second speed is the forearm's, seen from the ground. The forearm's angle is "
        "θ₁ + θ₂, so joint 1 moves it too.",
        lambda J: undo(J @ sp.Matrix([[1, 0], [-1, 1]]))[:, 0],
    ),
]:
    exercise.mistake(name, message, on_the_rail(answer), credit=0.25)


def held_pose(pick):
    a = pick.choice([[0.6, 0, -0.8], [0.8, 0, -0.6], [0.6, 0, 0.8]])
    d3, d5, d7 = pick.integer(450, 470, 10), pick.integer(300, 320, 10), pick.integer(60, 80, 10)
    wrist = np.array([pick.integer(560, 580, 5), pick.integer(100, 160, 10), 50])
    p = (wrist + d7 * np.array(a)).round().astype(int).tolist()
    return {"d3": d3, "d5": d5, "d7": d7, "p": p, "a": a}


def elbow(d3, d5, span):
    """How far along the line from shoulder to wrist the elbow is, and how far off it."""
    bend = kb.solve_ik(kb.catalog.planar_2r(d3, d5), [span, 0]).q[0, 0]
    return d3 * np.cos(bend), d3 * abs(np.sin(bend))


def from_triangle(answer, back=1):
    return lambda d3, d5, d7, p, a: answer(d3, d5, norm(p - back * d7 * np.array(a)))


def radius(d3, d5, span):
    return elbow(d3, d5, span)[1]


exercise = checks.numeric(
    "elbow_radius",
    points=2,
    given=held_pose,
    right=from_triangle(radius),
    hints=[
        "First find the wrist centre, and its distance from the shoulder.",
        "You now know all three sides of a triangle. The cosine rule gives its angle at the "
        "shoulder, and the radius is its height.",
    ],
    praise="The further the arm reaches, the less room the elbow has.",
)
exercise.mistake(
    "tool point for wrist",
    "Your triangle ends at the tool point. The hand does not swing with the elbow: step back to "
    "the wrist centre first.",
    from_triangle(radius, back=0),
    credit=0.5,
)
exercise.mistake(
    "hand added",
    "You step forwards from the tool point. The wrist centre lies **behind** it.",
    from_triangle(radius, back=-1),
    credit=0.5,
)
exercise.mistake(
    "hand's direction ignored",
    "You take d₇ off the distance to the tool point, but the hand does not lie along that line. "
    "Subtract vectors first, and take the length afterwards.",
    lambda d3, d5, d7, p: radius(d3, d5, norm(p) - d7),
    credit=0.25,
)
for name, message, answer in [
    (
        "distance along the line",
        "That is how far the circle's centre is from the shoulder. The radius is at right angles.",
        lambda *sides: elbow(*sides)[0],
    ),
    (
        "centre at the midpoint",
        "The two links differ in length, so the circle's centre is not halfway to the wrist.",
        lambda d3, d5, span: np.sqrt(d3**2 - span**2 / 4),
    ),
    (
        "angle at the elbow",
        "You used the angle at the elbow. The height stands opposite the angle at the shoulder.",
        lambda d3, d5, span: radius(d3, d5, span) * span / d5,
    ),
    ("squared", "That is the square of the radius.", lambda *sides: radius(*sides) ** 2),
    ("diameter", "That is the circle's diameter.", lambda *sides: 2 * radius(*sides)),
    ("metres", "That is in metres. Give millimetres.", lambda *sides: radius(*sides) / 1000),
    (
        "shoulder to wrist",
        "That is the distance from shoulder to wrist, the triangle's base. Now find its height.",
        lambda d3, d5, span: span,
    ),
    (
        "wrong link",
        "The angle at the shoulder goes with the upper arm, and the angle at the wrist with the "
        "forearm. You have paired one with the other's link.",
        lambda d3, d5, span: radius(d3, d5, span) * d5 / d3,
    ),
]:
    exercise.mistake(name, message, from_triangle(answer), credit=0.25)

checks.choice(
    "faulty_step",
    right="3",
    wrong={
        "1": "That is sound. With independent rows, J Jᵀ is 2×2 and has an inverse.",
        "2": "That is sound: put J J⁺ = I into the second term, and it cancels the first.",
        "4": "N is not zero, but this step only substitutes what the one before it claimed.",
        "5": "The conclusion is false, but it does follow from N = 0. Look earlier.",
    },
    hints=[
        "Write the size of every matrix beside it.",
        "Try each claim on the numbers in the lesson, with `np.linalg.pinv`.",
    ],
    praise="A matrix that is not square can have an inverse on one side only.",
)


def system(rng, rows, columns):
    J = np.zeros((rows, columns))
    while np.linalg.svd(J, compute_uv=False).min() < 0.2:
        J = rng.uniform(-1, 1, (rows, columns)).round(1)
    return J, rng.uniform(-1, 1, rows).round(2), rng.uniform(0.1, 1, columns).round(2)


def nearest(J, e, wish):
    """By Lagrange's multipliers."""
    bordered = np.block([[np.eye(len(wish)), J.T], [J, np.zeros((len(e), len(e)))]])
    return np.linalg.solve(bordered, np.append(wish, e))[: len(wish)]


def faulty_term(answer, J, e, wish):
    if np.allclose(J @ answer, e):
        return "wrong self-motion", "The task is done, but the self-motion is not the wish's."
    if np.allclose(J @ answer, -e):
        return "task backwards", "Your step moves the tool by −e. Check the first term's sign."
    return "task disturbed", (
        "J times your step is not e. Test the terms apart: J times the first must be e, and J "
        "times the second must be zero."
    )


exercise = checks.function(
    "shared_step(J, e, wish)",
    explain=faulty_term,
    points=2,
    inputs=lambda rng: system(rng, 2, 3),
    count=12,
    edges={
        "for seven joints": lambda rng: system(rng, int(rng.choice([3, 6])), 7),
        "with no joint to spare": lambda rng: system(rng, 2, 2),
    },
    right=nearest,
    hints=[
        'The formula is in "The shortest step, and all the others".',
        "The projector has a row and a column for each joint, and so has its identity matrix.",
    ],
    praise="The wish can never disturb the task.",
)
for name, message, wrong in [
    (
        "wish ignored",
        "That is the shortest step alone. Is your projector zero? J J⁺ and J⁺J are not the same.",
        lambda J, e, wish: nearest(J, e, 0 * wish),
    ),
    (
        "task ignored",
        "That is the self-motion alone. It does nothing to close the gap.",
        lambda J, e, wish: nearest(J, 0 * e, wish),
    ),
    (
        "wish not projected",
        "You add the whole wish, and some of it moves the tool. Project it first.",
        lambda J, e, wish: nearest(J, e, 0 * wish) + wish,
    ),
    (
        "wish subtracted",
        "The task is done, but the self-motion runs against the wish. Check its sign.",
        lambda J, e, wish: nearest(J, e, -wish),
    ),
    (
        "the harmful part kept",
        "J⁺J keeps the part of the wish that **does** move the tool. You want the rest.",
        lambda J, e, wish: nearest(J, e + J @ wish, 0 * wish),
    ),
    (
        "the harmful part doubled",
        "The part of the wish that moves the tool must be taken away, and you add it.",
        lambda J, e, wish: nearest(J, e + 2 * J @ wish, wish),
    ),
    (
        "1 for the identity",
        "`1 - M` subtracts every entry of M from 1. The identity matrix is `np.eye(n)`.",
        lambda J, e, wish: nearest(J, e, wish) - wish + wish.sum(),
    ),
    (
        "identity always 3×3",
        "Your identity matrix is always 3×3, as in the lesson. It needs a row for each joint.",
        lambda J, e, wish: np.eye(3) @ nearest(J, e, wish),
    ),
    (
        "projector of the wrong size",
        "It works only for a square J. Both terms of the projector need a row and a column for "
        "each **joint**: check the identity's size, and the order of J and J⁺.",
        lambda J, e, wish: np.eye(len(e)) @ nearest(J, e, wish),
    ),
    (
        "transpose for pseudoinverse",
        "Jᵀ has the shape of J⁺, but it does not undo J.",
        lambda J, e, wish: wish + J.T @ (e - J @ wish),
    ),
    (
        "transpose in the projector",
        "The first term is right, but your projector is built from Jᵀ, which does not undo J.",
        lambda J, e, wish: nearest(J, e, 0 * wish) + wish - J.T @ J @ wish,
    ),
]:
    exercise.mistake(name, message, wrong, credit=0.5 if "3×3" in name else 0.25)

DLR, PANDA = kb.catalog.dlr(), kb.catalog.panda()


def uneasy(rng, arm):
    q = (arm.home + rng.choice([-1, 1], arm.dof) * rng.uniform(0.2, 0.4, arm.dof)).round(2)
    return arm, q, arm.home.round(2)


def tip(arm, q):
    return arm.fk(q)[:3, 3]


def settled(answer, arm, q, rest):
    if np.shape(answer) != q.shape:
        return Slip("not a posture", f"Return the last posture alone: {arm.dof} joint values.")
    drift, J = norm(tip(arm, answer) - tip(arm, q)), arm.jacobian(answer)[:3]
    slope = norm(answer - rest - pinv(J) @ J @ (answer - rest))
    if drift < 1e-4 and slope < 5e-3:
        return True
    if np.allclose(answer, q):
        return Slip("start returned", "The arm has not moved. Is the wish used, and q updated?")
    if norm(answer - rest) < 5e-3:
        return Slip(
            "button let go",
            "The arm is at `rest`, and the tool has left the button. The button is where the tool "
            "is at the **start**, and only the projected wish may be followed.",
        )
    if drift < 1e-3 and norm(answer - pinv(J) @ J @ answer) < 0.02 * norm(answer):
        return Slip(
            "rest ignored",
            "The arm has settled as near to all zeros as it can. H is measured from `rest`.",
            0.25,
        )
    if drift > 1e-3 and norm((tip(arm, answer) - tip(arm, q))[:2]) < 1e-4:
        return Slip(
            "two rows only",
            "The tool keeps its x and y, but not its z. In space, e and J need three rows.",
            0.25,
        )
    if norm(answer - rest) > norm(q - rest):
        return Slip(
            "uphill",
            "The cost has gone up. The gradient points uphill: check the signs of the wish and of "
            "the gap, that H is measured from `rest`, and that the gain is small.",
        )
    if drift < 1e-4 and np.allclose(arm.fk(answer), arm.fk(q), atol=2e-2):
        return Slip(
            "orientation held",
            "You hold the tool's orientation too. It is free, so keep only the rows of J that "
            "the task cares about.",
            0.5,
        )
    if drift >= 1e-4 and slope < 5e-3:
        return Slip(
            "drift",
            f"The tool has drifted {drift:.1g} off the button. Note the button once, before the "
            "loop, and correct the gap in x, y and z at every step.",
            0.5,
        )
    return Slip(
        "not settled",
        "The cost is lower, but the arm has not come to rest on the button at a minimum. Take all "
        "the steps, find J, the gap and the gradient of H afresh in each, and project the wish.",
        1 / 3,
    )


def drawn_rest(answer, arm, q, rest):
    scene = Scene().arm(arm, q, "start", ghost=True).arm(arm, answer, "yours", colour="orange")
    return scene.point(tip(arm, q), "button", colour="red")


exercise = checks.function(
    "settle(arm, q, rest)",
    points=3,
    inputs=lambda rng: uneasy(rng, DLR if rng.random() < 0.5 else PANDA),
    count=4,
    judge=settled,
    draw=drawn_rest,
    forbid=[kb.solve_ik],
    hints=[
        "Start from `relax` in the lesson. A point in space needs three rows of the Jacobian.",
        "Differentiate H by one joint value: the gradient needs no nudging here.",
        "The button is where the tool point is before the first step.",
    ],
    praise="The tool never noticed.",
)
exercise.mistake(
    "goes to rest",
    "You return `rest` itself, where the tool is off the button. The task comes first.",
    lambda arm, q, rest: rest,
)
