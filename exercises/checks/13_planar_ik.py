"""Checks for worksheet 13, planar inverse kinematics."""

from math import remainder, tau

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, draw_postures, sample
from kinbook.ik import closed_forms
from kinbook.view import Scene

checks = Checks("Planar inverse kinematics")
SOLVERS = ["solve_ik", "closed_forms"]


def ring(pick):
    l1, l2 = pick.choice([(5, 2), (5, 3), (6, 2), (6, 3)])
    distances = [l1 - l2 - 1, l1 - l2, l1 + 1, l1 + l2, l1 + l2 + 1]
    distances.remove(pick.choice([l1 + l2, l1 + l2 + 1]))
    order = [distances.pop(pick.integer(0, len(distances) - 1)) for _ in range(4)]
    points = [(order[0], 0), (0, order[1]), (-order[2], 0), (0, -order[3])]
    return {"l1": l1, "l2": l2, **dict(zip("ABCD", points, strict=True))}


def ring_drawing(l1, l2, A, B, C, D):
    arm = kb.catalog.planar_2r(l1, l2)
    scene = Scene(flat=True, extent=l1 + l2 + 2).arm(arm, np.radians([35, 50]), gripper=False)
    for name, point in zip("ABCD", (A, B, C, D), strict=True):
        scene.point(point, f"{name} ({point[0]}, {point[1]})", colour="red")
    return scene.note(f"l_1 = {l1},  l_2 = {l2}")


def counted(hole=0, inner_edge=1, inside=2, outer_edge=1):
    def counts(l1, l2, A, B, C, D):
        def count(r):
            cases = [r < l1 - l2, r == l1 - l2, r < l1 + l2, r == l1 + l2]
            return np.select(cases, [hole, inner_edge, inside, outer_edge])

        return [int(count(np.hypot(*point))) for point in (A, B, C, D)]

    return counts


exercise = checks.table(
    "solution_counts",
    given=ring,
    scene=ring_drawing,
    right=counted(),
    hints=[
        "Only the distance from the base matters. What are the least and the most that it can be?",
        "What happens to the two elbows when the arm is straight, or folded right back?",
    ],
)
exercise.entries(dict.fromkeys("ABCD", "Is that target inside the ring, on an edge, or off it?"))
exercise.mistake(
    "edge counted twice",
    "On an edge of the ring the two elbows are one and the same posture.",
    counted(inner_edge=2, outer_edge=2),
    credit=0.5,
)
exercise.mistake(
    "hole forgotten",
    "You have the arm reaching anything that is not too far. How near can it fold its tip?",
    counted(hole=2, inner_edge=2),
)
exercise.mistake(
    "one elbow",
    "Inside the ring the elbow can lie on either side of the line to the target.",
    counted(inside=1),
)


def tip(lengths, angles):
    """Return where a planar arm ends, as the complex number x + iy."""
    return np.dot(lengths, np.exp(1j * np.cumsum(angles)))


def with_cosine(change):
    """Return a solver that gets the elbow from a spoiled cosine, and is otherwise sound."""

    def solver(l1, l2, x, y):
        c2 = change((x**2 + y**2 - l1**2 - l2**2) / (2 * l1 * l2))
        elbows = [] if abs(c2) > 1 + 1e-9 else np.arccos(np.clip(c2, -1, 1)) * np.array([1, -1])
        return [(np.angle(complex(x, y) * tip([l1, l2], [0, -e])), e) for e in elbows]

    return solver


def spoiled(change):
    """Return a solver that changes each right (shoulder, elbow), knowing the line of sight."""

    def solver(l1, l2, x, y):
        found = closed_forms.planar_2r(l1, l2, x, y)
        return [change(shoulder, elbow, np.arctan2(y, x)) for shoulder, elbow in found]

    return solver


INSIDE_ANGLE = "Your θ₂ is the triangle's inside angle, not the forearm's turn from straight on."
SLIPS = [
    (
        "arctan's quadrant",
        "Your arm reaches for the opposite point when x < 0. `arctan(y / x)` cannot tell opposite "
        'quadrants apart: see "Two ways to go wrong".',
        spoiled(lambda first, second, sight: (first - sight + np.arctan(np.tan(sight)), second)),
        0.5,
    ),
    (
        "shoulders paired with the wrong elbows",
        "All four angles are right, but each shoulder angle is with the other's elbow. An elbow "
        "that bends anticlockwise must start out clockwise of the target.",
        spoiled(lambda first, second, sight: (first, -second)),
        0.5,
    ),
    (
        "one shoulder for both elbows",
        "You changed the elbow's sign and kept the shoulder. Each elbow needs its own θ₁.",
        spoiled(lambda first, second, sight: (sight - abs(kb.wrap_angle(first - sight)), second)),
        0.5,
    ),
    (
        "shoulder aimed at the target",
        "Your upper link points straight at the target. It must turn back by the angle ψ that the "
        'bent elbow supplies: see "The same, in polar form".',
        spoiled(lambda first, second, sight: (sight, second)),
        0.25,
    ),
    (
        "inside angle of the elbow",
        INSIDE_ANGLE,
        spoiled(lambda first, second, sight: (first, np.pi - second)),
        0.25,
    ),
    (
        "elbow from the x axis",
        "Your second angle is the forearm's direction. θ₂ is measured from the upper link.",
        spoiled(lambda first, second, sight: (first, first + second)),
        0.5,
    ),
    (
        "sign of the elbow's cosine",
        "Your c₂ has the wrong sign: it is the cosine of the triangle's inside angle. Try it on a "
        "straight arm, where c₂ must be 1.",
        with_cosine(np.negative),
        0.25,
    ),
]


JOINTS = {
    "θ₁": 'Check the angle ψ that you turn back by, and its sign: see "The same, in polar form".',
    "θ₂": "It is measured from the upper link, and its sign goes with θ₁.",
}


def wrong_elbow(answer, l1, l2, x, y):
    def misses(forearm):
        distances = np.array([abs(tip([l1, forearm], row)) for row in answer])
        return any(abs(distances - np.hypot(x, y)) > 0.005 * (l1 + l2))

    if misses(l2) and not misses(-l2):
        return Slip("inside angle of the elbow", INSIDE_ANGLE)
    if misses(l2):
        return Slip(
            "elbow wrong",
            "Start with θ₂: your elbow leaves the tip at the wrong distance from the base. See "
            '"The elbow first".',
        )
    return None


def in_degrees(solver):
    return lambda l1, l2, x, y: np.degrees(solver(l1, l2, x, y))


def two_links(answer, l1, l2, x, y):
    arm = kb.catalog.planar_2r(l1, l2)
    return draw_postures(arm, answer, closed_forms.planar_2r(l1, l2, x, y), [x, y], flat=True)


exercise = checks.numeric(
    "both_postures",
    points=2,
    given=lambda pick: {
        "l1": pick.integer(48, 52),
        "l2": pick.integer(30, 35),
        "x": -pick.integer(50, 56),
        "y": pick.sign() * pick.integer(38, 41),
    },
    right=in_degrees(closed_forms.planar_2r),
    explain=lambda answer, l1, l2, x, y: wrong_elbow(np.radians(answer), l1, l2, x, y),
    compare=compare.solutions(compare.angles(degrees=True)),
    forbid=SOLVERS,
    draw=lambda answer, l1, l2, x, y: two_links(np.radians(answer), l1, l2, x, y),
    hints=[
        "The distance to the target gives the elbow, up to its sign.",
        "Find α, the direction of the target, minding its quadrant. Then β, by the cosine rule.",
    ],
)
exercise.entries(JOINTS)
for name, message, solver, credit in SLIPS:
    exercise.mistake(name, message, in_degrees(solver), credit)

checks.choice(
    "slip_line",
    right=4,
    wrong={
        1: "That is the forward kinematics, with the upper link taken to the other side.",
        2: "Squaring and adding removes θ₁ + θ₂ and leaves c₁ and s₁ to the first power. It holds.",
        3: "Substitute, multiply by 1 + t² and collect the powers of t: that line comes out.",
        5: "The plain arctangent is safe for a half angle, and the forearm's direction is right.",
    },
    hints=["Solve line 3 with the school formula.", "What must happen to the root if R is huge?"],
    praise="The discriminant is P² + Q² − R².",
)


exercise = checks.symbolic(
    "extension",
    right=lambda l1, x, y: sp.sqrt(sp.Matrix([x, y]).norm() ** 2 - l1**2),
    ranges={"l1": (0.2, 0.9), "x": (-3, 3), "y": (1, 3)},
    hints=["Which quantity can the shoulder not change?", "Square both equations and add them."],
)
exercise.mistake(
    "links in line",
    "That would hold if the two links were in line, but they are at right angles. If you got there "
    "by algebra: a square root cannot be taken term by term.",
    lambda l1, x, y: sp.Matrix([x, y]).norm() - l1,
)


def reached(l1, l2, shoulder, elbow):
    target = tip([l1, l2], [shoulder, elbow])
    return l1, l2, target.real, target.imag


def unequal_links(rng):
    l1 = sample.length(rng)
    return l1, round(l1 * rng.choice([0.4, 0.6, 0.7, 1.3, 1.8]), 2)


def within_reach(rng):
    if rng.random() < 0.3:  # a long forearm, folded back past the base
        return reached(0.5, 0.9, sample.angle(rng), np.radians(rng.integers(135, 170)))
    return reached(*unequal_links(rng), *sample.angles(rng, 2))


def at_distance(radius):
    """Return two problems whose ring runs from 0.4 to 1.6."""
    return [(1.0, 0.6, 0.6 * radius, 0.8 * radius), (0.6, 1.0, -0.8 * radius, -0.6 * radius)]


def tip_is_there(row, l1, l2, x, y):
    return abs(tip([l1, l2], row) - complex(x, y)) < 1e-6 * (l1 + l2)


exercise = checks.function(
    "planar_2r_ik(l1, l2, x, y)",
    points=3,
    inputs=within_reach,
    edges={
        "beyond the arm's reach": at_distance(1.9),
        "inside the hole of the ring": at_distance(0.2),
        "for a target just off the ring": at_distance(1.6002) + at_distance(0.3998),
        "with the arm stretched out": [(0.5, 0.25, 0.75, 0.0), (2.0, 1.0, 0.0, -3.0)],
        "with the arm folded back": [(2.0, 1.0, -1.0, 0.0), (0.25, 0.75, 0.0, 0.5)],
        "on an edge of the ring, where rounding can put the target a hair outside": [
            (0.5, 0.3, 0.8, 0.0),
            (0.7, 0.1, 0.0, -0.8),
            (0.4, 0.3, 0.0, 0.1),
            (0.3, 0.7, 0.7 - 0.3, 0.0),
            reached(0.7, 0.3, 2.0, 0),
        ],
        "with the arm nearly stretched out or folded back": [
            reached(1.0, 0.6, 2.0, elbow) for elbow in np.radians([1.5, 178.5])
        ],
        "for a target on the y axis": [(1.0, 0.7, 0.0, 1.2), (1.0, 0.7, 0.0, -0.8)],
        "for equal links and a target at the base": (1.0, 1.0, 0.0, 0.0),
    },
    right=closed_forms.planar_2r,
    explain=wrong_elbow,
    compare=compare.solutions(valid=tip_is_there),
    forbid=SOLVERS,
    draw=two_links,
    hints=[
        "Start from `one_elbow` in the lesson, and call it for both signs.",
        "Return an empty list if |c₂| is beyond 1 by more than a tolerance. Otherwise clip it.",
        "If you divide by the target's distance, what happens for a target at the base?",
    ],
)
exercise.entries(JOINTS)
for name, message, solver, credit in SLIPS:
    exercise.mistake(name, message, solver, credit)
for inverse in (lambda angle: np.arctan(np.tan(angle)), lambda angle: np.arcsin(np.sin(angle))):
    exercise.mistake(
        "ψ's quadrant",
        "Your θ₁ fails when a long forearm folds back past the base. Then ψ is beyond a right "
        "angle, which `arctan` and `arcsin` cannot give: use `arctan2`.",
        spoiled(lambda first, second, sight, f=inverse: (sight - f(sight - first), second)),
        credit=0.5,
    )
exercise.mistake(
    "clipped without a test",
    "You return postures for a target out of reach. Test the cosine before you clip it: see "
    '"Two ways to go wrong".',
    with_cosine(lambda c2: np.clip(c2, -1, 1)),
    credit=0.5,
)


def aimed(l1, l2, l3, angles):
    target = tip([l1, l2, l3], angles)
    return l1, l2, l3, target.real, target.imag, sum(angles)


def hand_is_there(row, l1, l2, l3, x, y, phi):
    miss = tip([l1, l2, l3], row) - complex(x, y)
    return max(abs(miss.real), abs(miss.imag), abs(remainder(sum(row) - phi, tau))) < 1e-6


def three_links(answer, l1, l2, l3, x, y, phi):
    wanted = closed_forms.planar_3r(l1, l2, l3, x, y, phi)
    return draw_postures(kb.catalog.planar_3r(l1, l2, l3), answer, wanted, [x, y], flat=True)


def wrist_missed(answer, l1, l2, l3, x, y, phi):
    target, hand = complex(x, y), np.exp(1j * phi)
    steps = target - np.array([tip([l1, l2], row[:2]) for row in answer])
    if np.allclose(steps, l3 * hand):
        return None
    causes = {
        "You step forwards from the target along φ, not back.": -l3 * hand,
        "You step back along the line to the base, not along φ.": l3 * target / abs(target),
        "You step back by l₁ or l₂, not by the last link.": np.array([l1, l2]) * hand,
        "Your step back has its sine and cosine exchanged.": 1j * l3 / hand,
        "Your step back uses cos φ for y as well as for x.": l3 * hand.real * (1 + 1j),
        "You give them the target itself, with no step back.": 0,
    }
    shown = (words for words, step in causes.items() if np.isclose(steps[0], step).any())
    cause = next(shown, 'Does `planar_2r_ik` pass its check? Then see "A third link".')
    if not np.allclose(np.exp(1j * answer.sum(axis=1)), hand):
        cause += " Also, your θ₃ does not bring the sum of the three angles to φ."
    return Slip("wrist missed", f"Your first two links do not end at the wrist. {cause}")


exercise = checks.function(
    "planar_3r_ik(l1, l2, l3, x, y, phi)",
    points=2,
    inputs=lambda rng: aimed(*unequal_links(rng), sample.length(rng), sample.angles(rng, 3)),
    edges={
        "when the target is in reach and the wrist is not": (1, 0.7, 0.4, 1.6, 0, 3.0),
        "when the wrist is in the hole of its ring": (1.0, 0.4, 0.5, 0.7, 0.1, 0.2),
        "when the last link reaches into that hole": aimed(1.0, 0.4, 0.7, [0.3, 2.0, 1.4]),
        "beyond the arm's reach": (1.0, 0.7, 0.4, 2.0, 2.0, 0.8),
    },
    right=closed_forms.planar_3r,
    explain=wrist_missed,
    compare=compare.solutions(valid=hand_is_there),
    forbid=SOLVERS,
    draw=three_links,
    hints=[
        "You know where the last link ends and which way it points. Where does it begin?",
        "The three joint angles add up to φ, in each posture.",
    ],
)
exercise.entries({"θ₁": "", "θ₂": "", "θ₃": "In each posture the three must add up to φ."})
exercise.mistake(
    "no step back to the wrist",
    "Your first two links reach for the target itself, so the third overshoots it. They must reach "
    'the wrist: see "A third link".',
    lambda l1, l2, l3, x, y, phi: closed_forms.planar_3r(l1, l2, 0, x, y, phi),
    credit=0.25,
)
exercise.mistake(
    "φ for θ₃",
    "φ is measured from the x axis, but θ₃ from the forearm, which has already turned.",
    lambda *problem: [(*row[:2], sum(row)) for row in closed_forms.planar_3r(*problem)],
    credit=0.5,
)


def with_roots(rng):
    P, Q, _ = sample.vector(rng)
    return P, Q, round(np.hypot(P, Q) * rng.choice([-1, 1]) * rng.uniform(0.1, 0.9), 3)


def is_root(theta, P, Q, R):
    return abs(P * np.cos(theta) + Q * np.sin(theta) + R) < 1e-6


exercise = checks.function(
    "solve_cos_sin(P, Q, R)",
    points=2,
    inputs=with_roots,
    edges={
        "when R = P": [(1.0, 1.0, 1.0), (-0.5, 2.0, -0.5)],
        "when R = P but for rounding": [(0.3, 1.0, 0.1 + 0.2), (0.1 + 0.2, -0.7, 0.3)],
        "when R = −P": [(1.0, 1.0, -1.0), (0.5, -2.0, -0.5)],
        "when R is near P": (1.0, 0.8, 1.0005),
        "when there is no root": [(0.3, 0.4, 0.6), (1.0, -1.0, -2.0)],
        "when the two roots are one": [(3.0, 4.0, 5.0), (0.0, 2.0, -2.0)],
        "when the two roots are one but for rounding": [
            (0.6, -0.8, np.nextafter(1, side)) for side in (0, 2)
        ],
        "when there are only just two roots, or none": [(-0.6, 0.8, 0.9997), (0.8, 0.6, -1.0003)],
        "when P or Q is zero": [(0.0, 2.0, 1.0), (2.0, 0.0, -1.0)],
    },
    right=closed_forms.half_angle_roots,
    compare=compare.solutions(valid=is_root),
    forbid=SOLVERS,
    hints=[
        "Write (P, Q) as a length and an angle. Then the left side is a single cosine, plus R.",
        "If you use t = tan(θ/2), which angle has no t?",
    ],
)
exercise.mistake(
    "the root π lost",
    "When R = P the quadratic loses its t² term, and with it the root θ = π. Put it back: see "
    '"An equation worth knowing by sight".',
    lambda P, Q, R: [x for x in closed_forms.half_angle_roots(P, Q, R) if abs(x) < np.pi - 1e-9],
    credit=0.5,
    edge="when R = P",
)
exercise.mistake(
    "t for θ",
    "Those are the roots t of the quadratic. Each still has to be turned into its angle.",
    lambda P, Q, R: [np.tan(x / 2) for x in closed_forms.half_angle_roots(P, Q, R)],
    credit=0.25,
)
exercise.mistake(
    "whole root negated",
    "Your second root is minus the first. The two lie either side of the angle of (P, Q), not "
    "of zero, so the ± belongs to the arccosine alone.",
    lambda P, Q, R: [
        sign * max(roots, key=lambda x: np.sin(x - np.arctan2(Q, P)))
        for sign in (1, -1)
        if len(roots := closed_forms.half_angle_roots(P, Q, R))
    ],
    credit=0.25,
)
