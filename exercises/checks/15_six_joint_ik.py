"""Checks for worksheet 15, six joints."""

from functools import cache
from itertools import product

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, compare, draw_postures, sample
from kinbook.ik import closed_forms
from kinbook.view import Scene

checks = Checks("Six joints")


def tool_pose(pick):
    angles = np.radians([pick.integer(20, 40), pick.integer(115, 140), pick.integer(60, 80)])
    position = [pick.number(0.4, 0.7), pick.number(-0.3, 0.3), pick.number(0.2, 0.5)]
    T = kb.transform(kb.matrix_from_euler(angles, "ZYZ", axes="moving"), position)
    return {"T": T.round(3), "d6": pick.number(0.12, 0.25)}


exercise = checks.numeric(
    "centre",
    given=tool_pose,
    right=lambda T, d6: T[:3] @ [0, 0, -d6, 1],
    forbid=["wrist_centre"],
    hints=["In the tool's own frame, where is the wrist centre?", "Which column of T is a?"],
)
exercise.mistake(
    "stepped forwards",
    "Your point is beyond the tool. The approach vector points away from the wrist.",
    lambda T, d6: T[:3] @ [0, 0, d6, 1],
    credit=0.5,
)
exercise.mistake(
    "stepped down the base's z",
    "You stepped back along the base's z axis. The wrist lies along the tool's own.",
    lambda T, d6: T[:3, 3] - [0, 0, d6],
)
exercise.mistake(
    "row for column",
    "You took the approach vector from the third row. The tool's axes are the columns.",
    lambda T, d6: T[:3, 3] - d6 * T[2, :3],
    credit=0.5,
)
exercise.mistake(
    "stepped along n",
    "You stepped back along the first column, as in the plane. In space the approach is the third.",
    lambda T, d6: T[:3] @ [-d6, 0, 0, 1],
    credit=0.25,
)
exercise.mistake(
    "stepped along s",
    "You stepped back along the second column. The approach is the third, `T[:3, 2]`.",
    lambda T, d6: T[:3] @ [0, -d6, 0, 1],
    credit=0.25,
)
exercise.mistake(
    "d₆ left out",
    "You stepped back a whole metre. The approach vector has length 1: scale it.",
    lambda T: T[:3] @ [0, 0, -1, 1],
    credit=0.25,
)
exercise.mistake(
    "d₆ taken from every coordinate",
    "You took d₆ from x, y and z alike. The step has a direction, the approach vector.",
    lambda T, d6: T[:3, 3] - d6,
)
exercise.mistake(
    "no step back", "That is the tool point. The wrist centre is behind it.", lambda T: T[:3, 3]
)
exercise.mistake(
    "the step for the point",
    "That is the step from the tool point to the wrist. Start it from the tool point, the last "
    "column of T.",
    lambda T, d6: -d6 * T[:3, 2],
    credit=0.25,
)


def plan_view(d3, x, y):
    scene = Scene(flat=True, extent=70).circle([0, 0], d3, colour="grey", dashed=True)
    scene.line([[0, 0], [0, -d3], [55, -d3]], width=4, colour="blue")
    scene.text([38, -d3 - 9], "the arm at θ_1 = 0").note(f"d_3 = {d3}")
    return scene.point([x, y], f"W ({x}, {y})", colour="red")


def both_waists(d3, x, y):
    return np.degrees(closed_forms.half_angle_roots(-y, x, -d3))


def tangents(answer, d3, x, y):
    scene = plan_view(d3, x, y)
    for waist in np.radians(np.ravel(answer))[:4]:
        ahead, left, _ = kb.rot_z(waist)[:2].T
        scene.line([[0, 0], -d3 * left], width=3, colour="orange")
        scene.axis(-d3 * left, ahead, f"yours, {np.degrees(waist):.0f}°", colour="orange")
    return scene


def wrong_tangents(answer, d3, x, y):
    first, second = waists = np.radians(answer)
    touching = np.abs(x * np.sin(waists) - y * np.cos(waists) - d3) < 0.4
    if touching.sum() == 1:
        return "second waist", "One is right. For the other, change the sign of ρ and nothing else."
    if abs(kb.wrap_angle(first + second - 2 * np.arctan2(y, x) - np.pi)) < 0.01:
        return "offset's angle", (
            "The direction of W is right, but not the angle that you add. Check ρ, a short side of "
            "the right-angled triangle, and that d₃ comes first in `arctan2`."
        )
    return None


exercise = checks.table(
    "waists",
    points=2,
    given=lambda pick: {
        "d3": pick.integer(16, 21),
        "x": -pick.integer(25, 38),
        "y": pick.integer(42, 55),
    },
    scene=plan_view,
    right=both_waists,
    explain=wrong_tangents,
    compare=compare.solutions(compare.angles(degrees=True)),
    forbid=["solve_ik"],
    draw=tangents,
    hints=[
        "Seen from above, the arm is a tangent to the circle. How long is it, as far as W?",
        "Start from the direction of W, and correct it for the offset, once for each sign of ρ.",
    ],
)
exercise.mistake(
    "offset on the wrong side",
    "Those suit a shoulder on the left, like the spherical arm's. Either you subtracted the "
    "offset's angle, or a plain `arctan` put W in the opposite quadrant.",
    lambda d3, x, y: both_waists(-d3, x, y),
    credit=0.5,
)
exercise.mistake(
    "offset ignored",
    "Your waist faces W, or has its back to it. The arm would then pass d₃ to one side.",
    lambda x, y: both_waists(0, x, y),
)
exercise.mistake(
    "waists half a turn apart",
    "One is right. With an offset, the other is not half a turn from it: use the negative ρ.",
    lambda d3, x, y: np.degrees(np.arctan2(y, x) + np.arcsin(d3 / np.hypot(x, y))) + [0, 180],
    credit=0.5,
)
exercise.mistake(
    "both facing the target",
    "You have both tangents. But the shoulder is always on the right, so to use the second "
    "tangent the robot must turn its back and reach over its head.",
    lambda d3, x, y: np.degrees(np.arctan2(y, x) + np.arcsin(np.array([d3, -d3]) / np.hypot(x, y))),
    credit=0.5,
)
exercise.mistake(
    "x and y swapped",
    "Your direction of W is measured from the y axis. `arctan2` takes y first, then x.",
    lambda d3, x, y: both_waists(d3, y, x),
    credit=0.25,
)
exercise.mistake(
    "d₃ and ρ swapped",
    "You add the triangle's other angle. The one that you want lies opposite d₃.",
    lambda d3, x, y: np.degrees(
        np.arctan2(y, x) + np.arccos(d3 / np.hypot(x, y)) * np.array([1, -1])
    ),
    credit=0.25,
)
exercise.mistake(
    "distance for tangent",
    "You used the distance to W as ρ. That is the triangle's longest side; ρ is the tangent.",
    lambda d3, x, y: np.degrees(
        np.arctan2(y, x) + np.arctan2(d3, np.hypot(x, y) * np.array([1, -1]))
    ),
    credit=0.5,
)


def sixth_after(theta6, delta, bend):
    sense = kb.rot_y(bend)[2, 2]  # whether axis 6 points along axis 4, or against it
    return theta6 - sense * delta


def wrong_terms(answer, theta4, theta6, delta):
    for fourth, sixth, move, half_turns in product([0, 1, -1, 2, -2], *[[1, -1, 0]] * 2, [0, 1]):
        guess = fourth * theta4 + sixth * theta6 + move * delta + half_turns * np.pi
        if abs(kb.wrap_angle(answer - guess)) > 1e-9:
            continue
        if fourth:
            return "θ₄ left in", "Where joint 4 started cannot matter: only its move is made good."
        if half_turns:
            return (
                "half turn added",
                "Try δ = 0: joint 6 must stay put, but yours makes a half turn.",
            )
        return "θ₆ lost or negated", "Try δ = 0: joint 6 must then stay where it was."
    return None


exercise = checks.symbolic(
    "new_theta6",
    right=lambda theta4, theta6, delta: sixth_after(theta6, delta, sp.pi),
    explain=wrong_terms,
    compare=compare.angles(),
    hints=[
        "With θ₅ = π, which way does axis 6 point, compared with axis 4?",
        "Or multiply out Rz(θ₄) Ry(π) Rz(θ₆) in SymPy, and see which combination appears.",
    ],
)
exercise.mistake(
    "rule of the straight wrist",
    "That keeps the sum of the two angles, as for a straight wrist. Folded, axis 6 is reversed.",
    lambda theta4, theta6, delta: sixth_after(theta6, delta, sp.Integer(0)),
    credit=0.25,
)
exercise.mistake(
    "the move for the angle",
    "That is how far joint 6 moves. The question is where it ends up.",
    lambda theta4, theta6, delta: sixth_after(0, delta, sp.pi),
    credit=0.5,
)
exercise.mistake(
    "joint 6 left alone",
    "If joint 6 stays where it is, the hand turns with joint 4.",
    lambda theta4, theta6, delta: theta6,
)

checks.choice(
    "slip_line",
    right=3,
    wrong={
        1: "The wrist centre follows from the pose alone, so every solution shares it.",
        2: "Two shoulders times two elbows make four.",
        4: "R = R₃⁰ R₆³, so the transpose does go on the left. Is R₃⁰ itself right?",
        5: "That is the flipped wrist, and the lesson proves it.",
    },
    hints=["Picture elbow up and elbow down.", "Does the forearm point the same way in both?"],
    praise="Each posture of the arm leaves the wrist a different job.",
)


def zyz(angles):
    return kb.matrix_from_euler(angles, "ZYZ", axes="moving")


def bent_by(bend):
    return lambda rng: zyz([sample.angle(rng), bend, sample.angle(rng)])


def second_triple(change):
    def solver(R):
        first, *others = closed_forms.spherical_wrist(R)
        return [first, *(change(*first) for _ in others)]

    return solver


def both_triples(change):
    return lambda R: [change(*row) for row in closed_forms.spherical_wrist(R)]


def wrong_wrist_angle(answer, R):
    gaps = np.abs(zyz(answer) - R)
    if gaps.max() < 1e-6:
        return None
    if gaps.max(axis=(1, 2)).min() < 1e-6:
        return "flip wrong", (
            'One triple is right, but not its flipped twin. All three angles change: see "The '
            "wrist's two solutions\". A plain `arctan` can also spoil one of the two."
        )
    if gaps[:, 2, 2].max() > 1e-6:
        return "θ₅ wrong", "Start with θ₅: its cosine must be r₃₃, which is `R[2, 2]`."
    if gaps[:, :, 2].max() > 1e-6:
        return "θ₄ wrong", (
            "Your hand is bent by the right amount, but the wrong way. θ₄ comes from the last "
            "column, by `arctan2` with the sine first, and its signs go with the sign of s₅."
        )
    return "θ₆ wrong", (
        "θ₄ and θ₅ are right. θ₆ comes from the last row, by `arctan2` with the sine first: mind "
        "which entry has the minus sign."
    )


STRAIGHT, FOLDED = "with the wrist straight", "with the wrist folded back"
exercise = checks.function(
    "wrist_ik(R)",
    points=3,
    inputs=sample.rotation,
    edges={STRAIGHT: bent_by(0), FOLDED: bent_by(np.pi)},
    right=closed_forms.spherical_wrist,
    explain=wrong_wrist_angle,
    compare=compare.solutions(valid=lambda row, R: np.abs(zyz(row) - R).max() < 1e-6),
    forbid=["solve_ik", "spherical_wrist", kb.euler_from_matrix],
    draw=lambda answer, R: draw_postures(
        kb.catalog.spherical_wrist(), answer, closed_forms.spherical_wrist(R), kb.transform(R)
    ),
    hints=[
        "The lesson has the formulas for s₅ > 0, and the rule for flipping.",
        "At a singularity choose θ₄ = 0. Then which row of R holds θ₆ alone?",
    ],
)
exercise.mistake(
    "no flipped wrist",
    "That triple is right, but s₅ has two signs. The flipped wrist is missing.",
    lambda R: closed_forms.spherical_wrist(R)[:1],
    credit=0.5,
)
exercise.mistake(
    "only θ₅ flipped",
    "Your second triple bends the other way, and so points elsewhere. Joints 4 and 6 must each "
    "make a half turn as well.",
    second_triple(lambda q4, q5, q6: (q4, -q5, q6)),
    credit=0.5,
)
exercise.mistake(
    "hand left upside down",
    "Your flipped wrist points the right way with its hand upside down. Joint 6 must turn too.",
    second_triple(lambda q4, q5, q6: (q4 + np.pi, -q5, q6)),
    credit=0.5,
)
exercise.mistake(
    "θ₅ not flipped",
    "Your second triple turns joints 4 and 6 by half a turn, but bends the same way as the first.",
    second_triple(lambda q4, q5, q6: (q4 + np.pi, q5, q6 + np.pi)),
    credit=0.5,
)
exercise.mistake(
    "sign of r₃₁",
    "θ₄ and θ₅ are right. For θ₆, look at the last row: r₃₁ is minus s₅c₆.",
    both_triples(lambda q4, q5, q6: (q4, q5, np.pi - q6)),
    credit=0.5,
)


@exercise.mistake(
    "folded treated as straight",
    "A straight wrist works, but a folded one does not. There θ₅ = π, and it is the difference of "
    "θ₄ and θ₆ that matters, not the sum. Multiply that case out, and mind the signs.",
    credit=2 / 3,
    edge=FOLDED,
)
def _(R):
    return [(0, 0, 0)] if R[2, 2] < -1 + 1e-12 else closed_forms.spherical_wrist(R)


@exercise.mistake(
    "singular wrist not handled",
    "It fails only where s₅ = 0. There the usual entries for θ₄ and θ₆ are zero. Choose θ₄, and "
    'get θ₆ from entries that are not, minding their signs: see "When a choice disappears".',
    credit=0.5,
    edge=STRAIGHT,
)
def _(R):
    rows = closed_forms.spherical_wrist(R)
    return rows if len(rows) == 2 else [(0, rows[0][1], rows[0][2] + 1)]


arm_of = cache(kb.catalog.anthropomorphic_with_wrist)


def pose_in_reach(rng):
    a2, d4, d6 = rng.choice([0.5, 0.6, 0.7]), rng.choice([0.35, 0.45]), rng.choice([0.1, 0.15])
    return a2, d4, d6, arm_of(a2, d4, d6).fk(sample.angles(rng, 6))


def solver(back=1, offset=np.pi / 2, frame=3, turn=0, left_to_do=lambda R_03, R, first: R_03.T @ R):
    """Return the decoupled solver, with any of its delicate steps changed."""

    def postures(a2, d4, d6, T):
        centre = closed_forms.wrist_centre(T, back * d6)
        arms = [
            np.add(q, [0, 0, offset]) for q in closed_forms.anthropomorphic_arm(a2, d4, *centre)
        ]
        robot = arm_of(a2, d4, d6)
        forearms = [robot.frames([*q[:2], q[2] - turn, 0, 0, 0])[frame, :3, :3] for q in arms]
        return [
            (*q, *wrist)
            for q, R_03 in zip(arms, forearms, strict=True)
            for wrist in closed_forms.spherical_wrist(left_to_do(R_03, T[:3, :3], forearms[0]))
        ]

    return postures


def all_eight(a2, d4, d6, T):
    return kb.solve_ik(arm_of(a2, d4, d6), T).q


def takes_the_pose(row, a2, d4, d6, T):
    return np.abs(arm_of(a2, d4, d6).fk(row) - T).max() < 1e-6


def wrong_step(answer, a2, d4, d6, T):
    if not len(answer):
        return "reachable pose refused", (
            "Your list is empty for a pose in reach. Check the wrist centre, and the two lengths "
            "that you give `anthropomorphic_arm`."
        )
    frames, centre = arm_of(a2, d4, d6).frames(answer), closed_forms.wrist_centre(T, d6)
    if np.abs(frames[:, 4, :3, 3] - centre).max() > 1e-6:
        return "wrist centre missed", (
            "Your first three joints do not put the wrist centre in place. Check the step back "
            "along the third column of T, the lengths a₂ and d₄, and that you correct θ₃ alone."
        )
    if np.abs(frames[:, 6] - T).max() > 1e-6:
        return "hand askew", (
            "The wrist centre is in place, but the hand is askew. If `wrist_ik` passes its check, "
            "look at the rotation that you give it: step 3 of the four."
        )
    return None


exercise = checks.function(
    "eight_postures(a2, d4, d6, T)",
    points=4,
    inputs=pose_in_reach,
    count=6,
    edges={"out of reach": (0.5, 0.4, 0.1, kb.transform(kb.rot_y(-np.pi / 2), [0.85, 0.1, 0]))},
    right=all_eight,
    explain=wrong_step,
    compare=compare.solutions(valid=takes_the_pose),
    forbid=["solve_ik"],
    draw=lambda answer, a2, d4, d6, T: draw_postures(
        arm_of(a2, d4, d6), answer, all_eight(a2, d4, d6, T), T
    ),
    hints=[
        "Follow the four steps of the lesson, as its code for the Stanford arm does.",
        "Write (s₂₃, −c₂₃) as the cosine and sine of one angle. How far is that from θ₂ + θ₃?",
        "Correct θ₃ before you compute frame 3 from it.",
    ],
)
exercise.mistake(
    "no step back to the wrist",
    "You put the wrist centre where the tool point should be. Step back by d₆ first.",
    solver(back=0),
    credit=0.25,
)
exercise.mistake(
    "stepped forwards",
    "You put the wrist centre d₆ beyond the tool point. It lies behind it.",
    solver(back=-1),
    credit=0.25,
)
exercise.mistake(
    "bend for θ₃",
    "`anthropomorphic_arm` gives the bend of the elbow, which is zero for a straight arm. This arm "
    "is not straight at θ₃ = 0: compare the Puma's δ.",
    solver(offset=0),
    credit=0.5,
)
exercise.mistake(
    "quarter turn the wrong way",
    "Your forearm points just the opposite way. The right angle between θ₃ and the bend has the "
    "other sign.",
    solver(offset=-np.pi / 2),
    credit=0.5,
)
for name, message, left_to_do in [
    (
        "transpose on the wrong side",
        "The arm is right and the hand askew. (R₃⁰)ᵀ goes on the left of R.",
        lambda R_03, R, first: R @ R_03.T,
    ),
    (
        "transpose forgotten",
        "The arm is right and the hand askew. The forearm's rotation must be undone: transpose it.",
        lambda R_03, R, first: R_03 @ R,
    ),
    (
        "whole rotation given to the wrist",
        "Your wrist makes the whole of R, but the first three joints have turned the hand already.",
        lambda R_03, R, first: R,
    ),
    (
        "one R₃⁰ for all",
        "Your first two postures are right. The others reuse their wrist angles, but each posture "
        "of the arm has its own R₃⁰.",
        lambda R_03, R, first: first.T @ R,
    ),
]:
    exercise.mistake(name, message, solver(left_to_do=left_to_do), credit=0.5)
for name, message, frame, turn in [
    (
        "frame 2 for frame 3",
        "You undo the rotation of frame 2. `frames` begins with the base, frame 0.",
        2,
        0,
    ),
    (
        "frame 4 for frame 3",
        "You undo the rotation of frame 4, which is part of the wrist. `frames` counts from 0.",
        4,
        0,
    ),
    (
        "R₃⁰ from the bend",
        "Your θ₃ is right, but your R₃⁰ is that of the arm before you corrected it.",
        3,
        np.pi / 2,
    ),
]:
    exercise.mistake(name, message, solver(frame=frame, turn=turn), credit=0.5)
exercise.mistake(
    "no flipped wrists",
    "You have the four postures of the arm, with one wrist each. Each has a flipped twin.",
    lambda *problem: solver()(*problem)[::2],
    credit=0.5,
)


def candidates(rng):
    return np.array([sample.angles(rng, 6) for _ in range(8)]), 1.4 * sample.angles(rng, 6)


def chosen(cost, result=lambda row, move, now: now + move):
    def choose(postures, now):
        moves = np.angle(np.exp(1j * (postures - now)))
        best = min(range(len(postures)), key=lambda i: cost(postures[i] - now, moves[i]))
        return result(postures[best], moves[best], now)

    return choose


def squared(difference, move):
    return move @ move


def wrong_choice(answer, postures, now):
    same = np.abs(kb.wrap_angle(postures - answer)) < 1e-6
    if np.abs(kb.wrap_angle(answer - chosen(squared)(postures, now))).max() < 1e-6:
        return "shifted wrongly", (
            "You pick the right row, but an angle ends more than half a turn from `now`. Wrap the "
            "move into ±π, not the angle itself, and allow for more than one whole turn."
        )
    if same.all(axis=1).any():
        return "wrong row", (
            "That is one of the postures, but not the nearest. Wrap each difference into ±π, then "
            "square, then add along the row, and take the smallest."
        )
    if same.any(axis=0).all():
        return "rows mixed", "Your angles come from different rows. A posture must be taken whole."
    return "not whole turns", (
        "That is none of the postures. Shift an angle only by whole turns, which are 2π."
    )


exercise = checks.function(
    "nearest(postures, now)",
    points=2,
    inputs=lambda rng: tuple(x + rng.uniform(0, 0.01, x.shape) for x in candidates(rng)),
    edges={"with a single solution": (np.array([[3.0, -3.0, 0, 1, 2, 3]]), np.full(6, -2.5))},
    right=chosen(squared),
    explain=wrong_choice,
    hints=[
        "Work with the move from `now` to each posture. `kb.wrap_angle` gives its shortest form.",
        "`np.argmin` finds the best row. Then add its move to `now`.",
    ],
)
exercise.mistake(
    "whole turns ignored",
    "You compare the angles as they stand, so 179° and −179° seem far apart. Wrap each difference: "
    'see "Choosing one".',
    chosen(lambda difference, move: difference @ difference, lambda row, move, now: row),
    credit=0.25,
)
exercise.mistake(
    "row not shifted",
    "You pick the right row, but return it unshifted, so some joints would go the long way round.",
    chosen(squared, lambda row, move, now: row),
    credit=0.5,
)
exercise.mistake(
    "the move for the posture",
    "That is the move to make. Return where the joints end up.",
    chosen(squared, lambda row, move, now: move),
    credit=0.5,
)
exercise.mistake(
    "move reversed",
    "You pick the right row, then move away from it. The move is the posture minus `now`.",
    chosen(squared, lambda row, move, now: now - move),
    credit=0.5,
)
exercise.mistake(
    "differences not squared",
    "You add the sizes of the moves. That is a fair rule, but the one asked for squares them.",
    chosen(lambda difference, move: np.abs(move).sum()),
    credit=0.5,
)
exercise.mistake(
    "the row's number",
    "That is the number of the right row. Return its angles, shifted.",
    lambda postures, now: np.argmin((kb.wrap_angle(postures - now) ** 2).sum(axis=1)),
    credit=0.5,
)


@exercise.mistake(
    "moves from 0 to 2π",
    "Your moves all go forwards, so a small step back counts as nearly a whole turn. `% (2 * "
    "np.pi)` alone does that: wrap into ±π.",
    credit=0.25,
)
def _(postures, now):
    return now + min((postures - now) % (2 * np.pi), key=lambda move: move @ move)
