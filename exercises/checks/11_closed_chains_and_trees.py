"""Checks for worksheet 11, closed chains and trees."""

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, sample
from kinbook.view import Scene

checks = Checks("Closed chains and trees")
ROBOT, SERIAL = kb.catalog.parallelogram(0.3, 0.8, 0.7), kb.catalog.planar_2r(0.8, 0.7)


def digger(pick):
    loops = pick.integer(3, 5)
    return {"joints": 3 * loops + pick.integer(2, 4), "loops": loops}


def miscount(answer, joints, loops):
    """Small whole numbers often coincide, so these only ask."""
    if answer == 3 * loops:
        return Slip("passive joints counted", "Did you count the passive joints, not the driven?")
    if answer == loops:
        return Slip("a motor for each loop", "Is that a motor a loop? A loop takes freedom away.")
    if answer == joints - 3:
        return Slip("one loop only", "Did you allow for one loop only? Each costs as much.")
    if answer < joints - 3 * loops:
        return Slip("too much taken off", "That is too few. What does a pin fix, in a plane?")
    return None


exercise = checks.numeric(
    "motors",
    given=digger,
    explain=miscount,
    right=lambda joints, loops: (joints - loops) - 2 * loops,
    hints=[
        "Cut one joint in each loop. How many joint variables are left?",
        "Each cut must be closed again. How many equations is that, in a plane?",
    ],
)
exercise.mistake(
    "cut joints still counted",
    'You took off the equations, but a cut joint\'s own variable goes too. See "Put the pin back".',
    lambda joints, loops: joints - 2 * loops,
)
exercise.mistake(
    "constraints forgotten",
    "That is how many joints the open branches have. Closing each loop again takes more away.",
    lambda joints, loops: joints - loops,
)
exercise.mistake(
    "a motor on every joint",
    "That holds for an open chain. In a loop some joints are passive: motors there would fight.",
    lambda joints: joints,
)


def joint_angles(lean, spread):
    postures = ROBOT.branch_postures(np.radians([90 - lean + spread, 90 - lean]))
    return np.degrees([*postures["long"], *postures["short"]])


def drawing(lean, spread):
    q = np.radians(joint_angles(lean, spread)[[0, 3]])
    crank, upper = ([np.cos(angle), np.sin(angle), 0] for angle in q)
    scene = Scene(flat=True).arm(ROBOT, q).line([[0, 0], [0, 0.62]], dashed=True)
    scene.angle([0, 0], [0, 1, 0], upper, f"{lean}°", radius=0.45, colour="purple")
    return scene.angle([0, 0], upper, crank, f"{spread}°", radius=0.15, colour="orange")


def marks_copied(answer, lean, spread):
    """Find the marked numbers that stand in the answer just as they are in the drawing."""
    causes = [
        (3, lean, "Your φ is the marked lean, which is from the vertical and not the x axis."),
        (0, spread, "Your θ₁ is the marked angle, which is from the upper arm and not the x axis."),
        (1, spread, "Your θ₂ is positive, but from the crank to the rod you turn clockwise."),
    ]
    found = [message for place, mark, message in causes if abs(answer[place] - mark) < 0.3]
    return Slip("marked angle copied", " ".join(found)) if found else None


exercise = checks.table(
    "linkage_angles",
    points=2,
    given=lambda pick: {"lean": pick.integer(25, 40), "spread": pick.integer(105, 125)},
    scene=drawing,
    right=joint_angles,
    explain=marks_copied,
    compare=compare.angles(degrees=True),
    hints=[
        "Start with φ and θ₁. Both are measured from the x axis, which points to the right.",
        "θ₂ is the turn from the crank's direction to the rod's, and θ₃ the next turn after that.",
    ],
)
exercise.entries(
    {
        "θ₁": "θ₁ runs from the x axis, on to the crank.",
        "θ₂": "For θ₂ carry the crank straight on, and measure anticlockwise to the rod.",
        "θ₃": "For θ₃ carry the rod straight on, and measure anticlockwise to the forearm.",
        "φ": "φ runs from the x axis to the upper arm.",
    }
)
exercise.mistake(
    "inside angles",
    "θ₁ and φ are right, but you gave the inside angles of the corners. A joint angle is the turn "
    "from one link's direction to the next.",
    lambda lean, spread: joint_angles(lean, spread) + [0, 180, 180, 0],
    credit=0.5,
)
exercise.mistake(
    "passive angles from the x axis",
    "Your θ₂ and θ₃ are the directions of the rod and the forearm. A joint angle is measured from "
    "the link before.",
    lambda lean, spread: [*np.cumsum(joint_angles(lean, spread)[:3]), 90 - lean],
    credit=0.5,
)
exercise.mistake(
    "clockwise counted positive",
    "θ₁ and φ are right. Walking up the long branch you turn clockwise, which is negative.",
    lambda lean, spread: joint_angles(lean, spread) * [1, -1, -1, 1],
    credit=0.5,
)
exercise.mistake(
    "φ from the vertical",
    "The marked lean is measured from the vertical, but φ is measured from the x axis.",
    lambda lean, spread: joint_angles(90 - lean, spread),
    credit=0.5,
)
exercise.mistake(
    "θ₁ from the upper arm",
    "The marked angle lies between the upper arm and the crank. The crank's motor is bolted to the "
    'floor, so θ₁ starts at the x axis: see "It is not a 2R arm".',
    lambda lean, spread: joint_angles(lean, spread - 90 + lean),
    credit=0.25,
)

checks.choice(
    "first_wrong_line",
    right=3,
    wrong={
        1: 'Any passive joint may be cut, and the elbow is the one in "Cut the loop".',
        2: "After the cut each branch is an open chain, so these products are sound.",
        4: "That equation is false, but it follows from the line before. Look earlier.",
        5: "The arm does need two motors, but the counting is sound. Where did an extra equation "
        "come from?",
    },
    hints=[
        "Does the forearm have to point the same way as the upper arm?",
        "What does a pin hold fixed, and what does it leave free?",
    ],
    praise="A pin makes the origins meet, and leaves the turn about its axis free.",
)


def motors_of(shoulder, elbow):
    backwards = -SERIAL.fk([shoulder, elbow])[:2, 0]
    return np.arctan2(backwards[1], backwards[0]), shoulder


def both_arms(answer, shoulder, elbow):
    scene = Scene("Yours solid, the old arm faint", flat=True)
    scene.arm(SERIAL, [shoulder, elbow], ghost=True)
    return scene.arm(ROBOT, answer, colour="orange")


exercise = checks.function(
    "motor_angles(shoulder, elbow)",
    points=2,
    inputs=lambda rng: tuple(sample.angles(rng, 2)),
    right=motors_of,
    compare=compare.angles(),
    draw=both_arms,
    hints=[
        "One of the two links is driven in the same way in both machines.",
        "In which direction does the old arm's forearm point? And the crank, compared with that?",
    ],
)
exercise.entries(
    {
        "θ₁": "The crank is opposite to the forearm. Find that link's direction from the x axis.",
        "φ": "Both machines measure the upper arm from the x axis.",
    }
)
exercise.mistake(
    "crank along the forearm",
    "Your crank points the way that the forearm should. The rod pulls on the forearm's backward "
    "extension, so the two point opposite ways.",
    lambda shoulder, elbow: np.add(motors_of(shoulder, elbow), [np.pi, 0]),
    credit=0.5,
)
exercise.mistake(
    "elbow taken from the floor",
    "`elbow` is measured from the upper arm, and the crank from the floor, so θ₁ must change when "
    'the shoulder does. See "It is not a 2R arm".',
    lambda shoulder, elbow: (elbow + np.pi, shoulder),
    credit=0.25,
)
exercise.mistake(
    "angles passed on unchanged",
    "Those are the old angles. An elbow motor measures from the upper arm, the crank's motor from "
    'the floor: see "It is not a 2R arm".',
    lambda shoulder, elbow: (elbow, shoulder),
)
exercise.mistake(
    "translated the wrong way",
    "You subtract the shoulder angle, as the lesson does to go from motors to a 2R arm. "
    "This is the opposite direction.",
    lambda shoulder, elbow: (elbow + np.pi - shoulder, shoulder),
    credit=0.25,
)


def pin(r, rod, theta, mode=1):
    tip = kb.rot_z(theta)[:, 0] * r
    return tip[0] + mode * rod * sp.cos(sp.asin(tip[1] / rod))


exercise = checks.symbolic(
    "piston",
    points=2,
    right=lambda r, rod, theta: pin(r, rod, theta),
    ranges={"r": (0.2, 0.9), "rod": (1.1, 3)},
    hints=[
        "Crank and rod are a planar 2R arm whose tip must have y = 0.",
        "The rod is the long side of a right-angled triangle. How high is the crank's tip?",
    ],
    praise="The square root is why a piston's motion is not quite a cosine.",
)
exercise.mistake(
    "the other assembly mode",
    "That closes the loop, but with the piston on the negative side: the other assembly mode.",
    lambda r, rod, theta: pin(r, rod, theta, mode=-1),
    credit=0.5,
)
exercise.mistake(
    "rod kept level",
    "That would hold if the rod stayed level. It must slope, from the crank's tip to the x axis.",
    lambda r, rod, theta: r * sp.cos(theta) + rod,
)
exercise.mistake(
    "measured from the crank's tip",
    "That is how far the rod reaches along x. The pin's x starts at the origin.",
    lambda r, rod, theta: pin(r, rod, theta) - r * sp.cos(theta),
    credit=0.5,
)
exercise.mistake(
    "rod along the crank",
    "You gave the rod the crank's angle. It has its own, which the y equation fixes.",
    lambda r, rod, theta: (r + rod) * sp.cos(theta),
)
exercise.mistake(
    "θ in the wrong corner",
    "Your cosine rule has θ between the crank and the rod. It is at the origin, opposite the rod.",
    lambda r, rod, theta: sp.sqrt(r**2 + rod**2 - 2 * r * rod * sp.cos(theta)),
)
exercise.mistake(
    "root taken term by term",
    "The root of a difference of squares is not the difference of the sides.",
    lambda r, rod, theta: r * sp.cos(theta) + rod - r * sp.sin(theta),
)


def goal(T_tr, T_tl, T_right, T_tray):
    return np.linalg.solve(T_tl, np.linalg.multi_dot([T_tr, T_right, T_tray]))


exercise = checks.function(
    "left_arm_goal(T_tr, T_tl, T_right, T_tray)",
    points=3,
    inputs=lambda rng: tuple(sample.pose(rng) for _ in range(4)),
    right=goal,
    compare=compare.pose(),
    hints=[
        "Write the left hand's pose in the chest's frame twice: by way of each arm.",
        "Or walk from the left shoulder to the left hand the long way round. A step against an "
        "arrow needs the inverse.",
    ],
)
exercise.product(lambda T_tr, T_tl, T_right, T_tray: [kb.invert(T_tl), T_tr, T_right, T_tray])
exercise.mistake(
    "left in the chest's frame",
    "That is the left hand seen from the chest. The left arm needs it seen from its own shoulder.",
    lambda T_tr, T_tl, T_right, T_tray: goal(T_tr, np.eye(4), T_right, T_tray),
    credit=1 / 3,
)
exercise.mistake(
    "inverse's shift not turned",
    "To invert `T_tl` you only negate its shift. That shift is in the chest's frame, and must "
    "also be turned into the shoulder's.",
    lambda T_tr, T_tl, T_right, T_tray: goal(
        T_tr, kb.transform(T_tl[:3, :3], T_tl[:3, :3] @ T_tl[:3, 3]), T_right, T_tray
    ),
    credit=1 / 3,
)
