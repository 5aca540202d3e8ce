"""Checks for worksheet 19, calibration."""

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip
from kinbook.view import Scene

checks = Checks("Calibration")

PREDICTED = np.array([[402, 202], [409, 201], [413, 207]])
MEASURED = np.array([[405, 203], [407, 205], [412, 204]])


def plot():
    scene = Scene(flat=True, extent=([400, 200], [415, 208]), axes=("x (mm)", "y (mm)"))
    for x in range(400, 416):
        scene.line([[x, 200], [x, 208]], width=0.7, colour="faint")
    for y in range(200, 209):
        scene.line([[400, y], [415, y]], width=0.7, colour="faint")
    for name, predicted, measured in zip("ABC", PREDICTED, MEASURED, strict=True):
        scene.point(predicted, f"{name} predicted", colour="blue")
        scene.point(measured, f"{name} measured", colour="red")
    return scene


def misread(answer):
    row = np.abs(answer - (MEASURED - PREDICTED)).max(axis=1).argmax()
    return "miss misread", (
        f"Look again at {'ABC'[row]}. Count from predicted to measured, across and then up."
    )


exercise = checks.table(
    "misses",
    explain=misread,
    scene=plot,
    right=lambda: MEASURED - PREDICTED,
    hints=[
        "A miss is an arrow between the two points of one posture. Count squares across and up.",
        'Which end does the arrow start from? See "Every error has a signature".',
    ],
)
exercise.mistake(
    "predicted minus measured",
    "Your arrows point backwards. A miss leads from where the model puts the tip to where it is.",
    lambda: PREDICTED - MEASURED,
    credit=0.5,
)
for name, points in [("measured", MEASURED), ("predicted", PREDICTED)]:
    exercise.mistake(
        f"{name} positions",
        f"Those are the {name} positions. A miss is the difference between two points.",
        points,
    )
exercise.mistake(
    "signs dropped",
    "The sizes are right, but a miss is a vector: to the left or downwards is negative.",
    lambda: np.abs(MEASURED - PREDICTED),
    credit=0.5,
)
exercise.mistake(
    "distances",
    "Those are the lengths of the misses. Their directions are the clue, so give both components.",
    lambda: np.linalg.norm(MEASURED - PREDICTED, axis=1),
    credit=0.25,
)
exercise.mistake(
    "y before x",
    "Each row has its y first. Give the x component first.",
    lambda: (MEASURED - PREDICTED)[:, ::-1],
    credit=0.5,
)
exercise.mistake(
    "scale misread",
    "Every miss is twice too long. The labels go up in twos, but a small square is 1 mm.",
    lambda: 2 * (MEASURED - PREDICTED),
    credit=0.5,
)
exercise.mistake(
    "metres",
    "Those are in metres. The plot and the question are in millimetres.",
    lambda: (MEASURED - PREDICTED) / 1000,
    credit=0.5,
)


def point_pairs(rng, count):
    predicted = rng.integers(100, 900, (count, 3)).astype(float)
    return predicted, predicted + rng.normal(0, 2, (count, 3)).round(1)


def of_misses(formula):
    return lambda predicted, measured: formula(measured - predicted)


def lengths(e):
    return np.linalg.norm(e, axis=1)


exercise = checks.function(
    "rms_miss(predicted, measured)",
    inputs=lambda rng: point_pairs(rng, rng.integers(4, 7)),
    edges={"for a single point": lambda rng: point_pairs(rng, 1)},
    right=of_misses(lambda e: np.linalg.norm(e) / len(e) ** 0.5),
    hints=[
        "Read the name backwards: square each distance, take the mean, then take the root.",
        "`np.linalg.norm(vectors, axis=1)` gives the length of each row.",
    ],
)
for name, message, formula in [
    (
        "mean over coordinates",
        "You average over all 3N coordinates, which is too small by √3. Average over the N points.",
        lambda e: np.mean(e**2) ** 0.5,
    ),
    (
        "mean distance",
        "That is the plain mean distance. Square before you average, and take the root last.",
        lambda e: lengths(e).mean(),
    ),
    (
        "no root",
        "That is the mean square, in mm². One step is left.",
        lambda e: np.mean(lengths(e) ** 2),
    ),
    (
        "no mean",
        "You add the squares up but never average them, so more points would mean a larger miss.",
        np.linalg.norm,
    ),
    (
        "mean outside the root",
        "You divide by N after taking the root. The mean belongs inside it.",
        lambda e: np.linalg.norm(e) / len(e),
    ),
    (
        "wrong axis",
        "You add down the columns. A point is a row, so its length is taken along `axis=1`.",
        lambda e: np.linalg.norm(e) / 3**0.5,
    ),
    (
        "no square",
        "You take the root of the mean distance. Square the distances first.",
        lambda e: lengths(e).mean() ** 0.5,
    ),
    (
        "mean before the square",
        "You average the misses first, so opposite ones cancel. Square each before you average.",
        lambda e: np.linalg.norm(e.mean(axis=0)),
    ),
    (
        "sum before the square",
        "You add a miss's coordinates and then square. Square each coordinate first.",
        lambda e: np.mean(e.sum(axis=1) ** 2) ** 0.5,
    ),
    (
        "two coordinates only",
        "You leave z out. These points have three coordinates.",
        lambda e: np.mean(lengths(e[:, :2]) ** 2) ** 0.5,
    ),
    (
        "N − 1",
        "You divide by N − 1, as for a standard deviation. This is a plain mean.",
        lambda e: np.sqrt(np.sum(e**2) / (len(e) - 1)) if len(e) > 1 else np.inf,
    ),
    ("every distance", "Those are the N distances. Now make one number of them.", lengths),
]:
    exercise.mistake(name, message, of_misses(formula), credit=0.25)


def turret(theta, d, b):
    """The turret's velocity per unit of each parameter, from its geometry."""
    x, y, z = (kb.rot_z(theta)[:, k] for k in range(3))
    return sp.Matrix.hstack(z.cross(d * x + b * y), x, y)[:2, :]


def faulty_signature(answer, theta, d, b):
    x, y = kb.rot_z(theta)[:2, :2].T
    if not np.allclose(answer[:, 1:], np.transpose([x, y])):
        return "tip's position", (
            "The columns for d and b should be the turret's own x and y axes, and yours are not. "
            "Check how you turned (d, b) by θ, and the sign of each sine."
        )
    return "derivative by θ", (
        "The columns for d and b are right. Differentiate by θ again: both terms turn, and a "
        "cosine's derivative has a minus sign."
    )


exercise = checks.symbolic(
    "turret_signatures",
    explain=faulty_signature,
    points=2,
    right=turret,
    ranges={"d": (0.5, 2), "b": (0.1, 0.4)},
    hints=[
        "First write the tip in the fixed frame: turn the vector (d, b) by θ.",
        "Each column is the derivative of that by one parameter. SymPy has `p.jacobian([...])`.",
    ],
    praise="Only the first column grows with d, so measure at several extensions.",
)
for name, message, wrong in [
    (
        "the position itself",
        "That is the tip's position, and it is right. Now differentiate it by each parameter.",
        lambda theta, d, b: turret(theta, d, b)[:, 1:] @ sp.Matrix([d, b]),
    ),
    (
        "b left out of the lever",
        "Your first column has no b. A turn swings the whole vector from the axis to the tip.",
        lambda theta, d, b: turret(theta, d, 0),
    ),
    (
        "b to the right",
        "Your b points to the right of the slide. To the left of x is +y.",
        lambda theta, d, b: turret(theta, d, -b) @ sp.diag(1, 1, -1),
    ),
    (
        "turret's frame",
        "Those arrows are in the turret's own frame. The instrument measures in the fixed one.",
        lambda theta, d, b: turret(sp.S.Zero, d, b),
    ),
    (
        "turned backwards",
        "You turn (d, b) by −θ. Check which sine in your rotation matrix has the minus sign.",
        lambda theta, d, b: turret(-theta, d, b) @ sp.diag(-1, 1, 1),
    ),
    (
        "b does not turn",
        "You add b along the fixed y axis, but it is part of the turret and turns with it.",
        lambda theta, d, b: turret(theta, d, 0)[:, :2].row_join(sp.Matrix([0, 1])),
    ),
    (
        "lengths first",
        "The columns are right but in the lesson's order. Here the angle's comes first.",
        lambda theta, d, b: turret(theta, d, b)[:, [1, 2, 0]],
    ),
]:
    exercise.mistake(name, message, wrong, credit=0.25)


def stack(a1, a2, postures=((0, 0), (90, -90))):
    """Φ: a length moves the tip along its link, and an offset moves it as its joint does."""
    blocks = []
    for q in np.radians(postures):
        arm = kb.catalog.planar_2r(a1, a2)
        blocks.append(np.hstack([arm.frames(q)[1:, :2, 0].T, arm.jacobian(q)[:2]]))
    return np.vstack(blocks)


def two_postures(pick):
    a1, a2 = pick.integer(350, 500, step=50), pick.integer(200, 300, step=50)
    errors = [
        pick.number(1.1, 1.9, decimals=1),
        -pick.number(0.3, 0.9, decimals=1),
        pick.sign() * pick.integer(2, 4) / 1000,
        pick.sign() * pick.integer(6, 9) / 1000,
    ]
    e = (stack(a1, a2) @ errors).round(2) + 0
    return {"a1": a1, "a2": a2, "stretched": e[:2].tolist(), "bent": e[2:].tolist()}


def solved(spoil=lambda zeta: zeta, **options):
    def answer(a1, a2, stretched, bent):
        zeta = np.linalg.lstsq(stack(a1, a2, **options), [*stretched, *bent])[0]
        return spoil(zeta * [1, 1, 180 / np.pi, 180 / np.pi])

    return answer


def faulty_equation(answer, a1, a2, stretched, bent):
    predicted = stack(a1, a2) @ [*answer[:2], *np.radians(answer[2:])]
    wrong = np.flatnonzero(np.abs(predicted - [*stretched, *bent]) > 0.05)
    if len(wrong) not in (1, 2):
        return None
    rows = " and ".join(f"{'xy'[k % 2]} when {['stretched', 'bent'][k // 2]}" for k in wrong)
    return "rows of Φ", (
        f"Your errors explain the other misses, but not {rows}. Check that part of Φ, and that "
        "the misses are listed in the order of its rows."
    )


exercise = checks.numeric(
    "four_errors",
    explain=faulty_equation,
    points=2,
    given=two_postures,
    right=solved(),
    hints=[
        "Put each posture into the lesson's Φ. At the second, link 1 points along y and link 2 "
        "along x.",
        "Stack the two 2×4 blocks, and list the four misses in the same order.",
        "`np.linalg.solve` gives the angles in radians. Convert those two, and not the lengths.",
    ],
)
for name, message, wrong, credit in [
    (
        "angles left in radians",
        "The lengths are right. Φ gives the angles in radians, and the question asks for degrees.",
        solved(lambda zeta: [*zeta[:2], *np.radians(zeta[2:])]),
        0.5,
    ),
    (
        "lengths converted too",
        "The angles are right, but you converted the two lengths to degrees along with them.",
        solved(lambda zeta: [*np.degrees(zeta[:2]), *zeta[2:]]),
        0.5,
    ),
    (
        "lengths in metres",
        "The angles are right. Give the two lengths in millimetres.",
        solved(lambda zeta: zeta / [1000, 1000, 1, 1]),
        0.5,
    ),
    (
        "second angle from the x axis",
        "Your last entry is the error in link 2's direction, which both offsets add to. Turning "
        "joint 1 swings the **whole** arm: look at the third column of Φ.",
        solved(lambda zeta: [*zeta[:3], zeta[2] + zeta[3]]),
        0.5,
    ),
    (
        "θ₂ for θ₁ + θ₂",
        "At the bent posture you point link 2 along −y. Its direction is θ₁ + θ₂, not θ₂.",
        solved(postures=((0, 0), (90, -180))),
        0.25,
    ),
    (
        "the lesson's postures",
        "You used the worked example's matrix. These postures are different, so Φ is too.",
        solved(postures=((0, 90), (0, -90))),
        0,
    ),
    (
        "Δa and Δθ in turn",
        "The numbers are right, but the order is both lengths and then both angles.",
        solved(lambda zeta: zeta[[0, 2, 1, 3]]),
        0.5,
    ),
    (
        "postures swapped",
        "The rows of your Φ and your misses list the two postures in opposite orders.",
        solved(postures=((90, -90), (0, 0))),
        0.25,
    ),
    (
        "degrees into sin and cos",
        "Your Φ was worked out with 90 where NumPy expects radians.",
        solved(postures=np.degrees([(0, 0), (90, -90)])),
        0.25,
    ),
]:
    exercise.mistake(name, message, wrong, credit=credit)

checks.choice(
    "wrong_line",
    right=4,
    wrong={
        1: "Starting from no errors means starting from the drawing, which is our best guess.",
        2: "Five rounds are plenty: in the lesson, one did nearly all the work.",
        3: "Measured minus predicted is the right way round for a correction that is added.",
        5: "That is the lesson's Φ, at the current estimate. Does the rest agree with its layout?",
        6: "`lstsq` returns the correction first, and adding it is right.",
    },
    hints=[
        "Row k of `Phi` and entry k of `e` must belong to the same equation.",
        "Write out what the first three rows of `Phi` stand for, and the first three of `e`.",
    ],
    praise="The shapes agreed, so only a look at the misses could have caught it.",
)

checks.choice(
    "impossible",
    points=2,
    right={"b", "d", "f"},
    wrong={
        "a": "The two lengths move the marker along different links, which point different ways "
        "as soon as the elbow bends.",
        "c": "Those axes are parallel, but they are not the same line. Turns about them swing the "
        "marker on different levers.",
        "e": "A plain DH table describes that lean badly, but the tracker sees it: the marker "
        "rises and falls as joint 2 turns.",
    },
    hints=[
        "For each error, picture the arrow by which it moves the marker.",
        "A task is impossible if that arrow is zero, or if two arrows agree at every posture.",
    ],
)

MARKER = kb.transform(np.eye(3), [0.1, 0.05, 0.15])
ARMS = [
    kb.catalog.anthropomorphic_arm(),
    kb.catalog.puma560().replace(tool=MARKER),
    kb.catalog.cobra600().replace(tool=MARKER),
]


def survey(rng, arm):
    q = arm.random_q(rng, 10).round(2)
    offsets = rng.choice([-1, 1], arm.dof) * rng.uniform(0.05, 0.17, arm.dof)
    return arm, q, (arm.fk(q + offsets)[:, :3, 3] + rng.normal(0, 5e-4, (10, 3))).round(4)


_fitted = {}


def best(arm, q, measured):
    key = q.tobytes(), measured.tobytes()
    if key not in _fitted:
        errors = kb.calibrate(arm, q, measured, "offsets").errors
        names = [f"{'theta' if kind == 'R' else 'd'}{i}" for i, kind in enumerate(arm.kinds, 1)]
        _fitted[key] = np.array([errors.get(name, 0) for name in names])
    return _fitted[key].copy()


def one_step(arm, q, measured):
    rows = np.concatenate(arm.jacobian(q)[:, :3])
    return np.linalg.pinv(rows) @ np.concatenate(measured - arm.fk(q)[:, :3, 3])


def judge_offsets(answer, arm, q, measured):
    right = best(arm, q, measured)
    if np.shape(answer) == q.shape:
        return Slip(
            "a row for each posture",
            "You return a row for each posture. The offsets are the same at all of them: "
            "stack the equations and solve once.",
        )
    answer = np.reshape(answer, right.shape)
    gap = np.abs(answer - right).max()
    if gap < 2e-5:
        return True
    if gap < 0.02:
        return Slip(
            "not converged",
            "That is close, but it is not the least-squares answer. Use every posture, work out "
            "both the misses and Φ at the corrected angles, and go round a few more times.",
            0.5,
        )
    if np.abs(answer).max() < 1e-3:
        return Slip(
            "last correction only",
            "Your offsets are almost zero. Each round finds a small correction: return their sum.",
            0.25,
        )
    first = one_step(arm, q, measured)
    if answer @ first > 0.9 * np.linalg.norm(answer) * np.linalg.norm(first) > 1.5 * first @ first:
        return Slip(
            "misses not updated",
            "You add much the same correction in every round. Work out the misses afresh each "
            "time, at the readings plus the offsets so far.",
            0.25,
        )
    return Slip(
        "iteration does not settle",
        "Your offsets leave large misses. Check that a miss is measured minus predicted at "
        "`q + offsets`, that "
        "each correction is **added** to the offsets so far, and that Φ is the Jacobian's "
        "**linear** rows, in the same order as the misses.",
    )


UNSEEN = "when an offset has no effect"
exercise = checks.function(
    "encoder_offsets(arm, q, measured)",
    points=3,
    inputs=lambda rng: survey(rng, ARMS[rng.integers(len(ARMS))]),
    count=4,
    edges={UNSEEN: [survey(np.random.default_rng(0), kb.catalog.cobra600())]},
    right=best,
    judge=judge_offsets,
    forbid=[kb.calibrate, "least_squares", "leastsq", "minimize", "curve_fit"],
    hints=[
        "Follow the lesson's `fit`. An offset's signature is a column of the Jacobian.",
        "`arm.jacobian(q)` has shape (N, 6, n). Keep its linear rows, and reshape them to (3N, n).",
        "In each round, evaluate both `fk` and the Jacobian at `q + offsets`.",
    ],
    praise="That is the routine that a service engineer runs after changing a motor.",
)
exercise.mistake(
    "one round only",
    "That is the first round's answer. e ≈ Φζ holds only for small errors, so correct the model "
    'and repeat: see "More measurements than unknowns".',
    one_step,
    credit=0.5,
)
exercise.mistake(
    "offsets negated",
    "Every sign is reversed. The joints are really at the reading **plus** the offset.",
    lambda arm, q, measured: -best(arm, q, measured),
    credit=0.5,
)
exercise.mistake(
    "normal equations are singular",
    "It is right unless an offset has no effect. Then a column of Φ is zero, and ΦᵀΦ has no "
    "inverse. Use the solver that the lesson uses.",
    lambda arm, q, measured: np.where(best(arm, q, measured) == 0, 1e9, best(arm, q, measured)),
    credit=2 / 3,
    edge=UNSEEN,
)
