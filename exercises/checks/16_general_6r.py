"""Checks for worksheet 16, the general 6R arm."""

from math import prod

import numpy as np
import scipy.linalg
import sympy as sp

import kinbook as kb
from kinbook.checking import Checks, Slip, compare, draw_postures, sample

checks = Checks("The general 6R arm")


def skew_arm(a2, a3, d2):
    rows = [dict(a=1, alpha=np.pi / 2), dict(a=a2, alpha=-np.pi / 2, d=d2), dict(a=a3)]
    return kb.Arm.from_dh(rows, "standard")


LINES = {"A": 1.8, "B": 3.0, "C": 4.8}


def rehearsal(distances):
    return kb.solve_ik_many(skew_arm(2, 1, 2), [[distance, 0, 0.6] for distance in distances])


def hairpins():
    from kinbook.view import Chart

    distances = np.arange(0.5, 5, 0.003)
    found = rehearsal(distances)
    chart = Chart(x="distance from axis 1", y="θ_3 in degrees", x_range=(0.5, 5.2))
    chart.scatter(
        distances[found.valid.nonzero()[0]], np.degrees(found.q[found.valid][:, 2]), size=1.2
    )
    for name, distance in LINES.items():
        chart.rule(x=distance, label=name)
    return chart


def counts(total=4, per_pair=2):
    real = rehearsal(LINES.values()).valid.sum(axis=1)
    return np.column_stack([real, (total - real) // per_pair])


def wrong_count(answer):
    if not np.array_equal(answer[:, 0], counts()[:, 0]):
        return Slip(
            "postures miscounted",
            "Look again at the postures. Each **crossing** of a dashed line with a curve is one, "
            "and a curve may cross the same line twice.",
        )
    return Slip(
        "total not kept",
        "The postures are right. Solutions never vanish: postures plus twice the pairs make the "
        "arm's total at **every** line, even one that meets no curve.",
    )


exercise = checks.table(
    "root_counts",
    scene=hairpins,
    right=counts,
    explain=wrong_count,
    hints=[
        "Each place where a dashed line meets a curve is one posture.",
        "How many solutions has this arm in all, wherever the target is? See the rehearsal.",
    ],
    praise="Postures and twice the pairs always add up to the same number.",
)
exercise.mistake(
    "roots for pairs",
    "The second column counts complex solutions one by one. It should count **pairs** of them.",
    lambda: counts(per_pair=1),
    credit=0.5,
)
exercise.mistake(
    "sixteen for a small arm",
    'Sixteen is the total for six joints. This arm has three: see "A rehearsal with three joints".',
    lambda: counts(total=16),
    credit=0.5,
)
exercise.mistake(
    "real pairs counted",
    "You have paired up the postures. Conjugate pairs are the solutions that are **not** real, "
    "so the chart does not show them.",
    lambda: counts()[:, :1] // [1, 2],
    credit=0.5,
)


def totals(degrees, size, m):
    return np.array([prod(degrees), 2 * size, 2 * (size - m)])


exercise = checks.numeric(
    "tally",
    given=lambda pick: {
        "degrees": [pick.integer(3, 4), pick.integer(4, 5), pick.integer(5, 6)],
        "size": pick.integer(15, 21),
        "m": pick.integer(3, 6),
    },
    right=totals,
    tolerance=1e-6,
    hints=[
        "The easy equations have exactly as many solutions as Bézout's theorem allows.",
        'Go through the 6R arm\'s own sum in "The summit": where do its 24 and its 8 come from?',
    ],
    praise="Both methods do more work than there are solutions, and so miss none.",
)
exercise.entries(
    {
        "paths": "The paths depend on the degrees alone: see Bézout's theorem.",
        "eigenvalues": 'The large matrix of "Roots are eigenvalues" has one eigenvalue a row.',
        "solutions": "The solutions are the eigenvalues that are not roots of the false factor.",
    }
)
exercise.mistake(
    "degrees added",
    "You added the degrees. Each solution of one easy equation goes with every solution of the "
    "others: see Bézout's theorem.",
    lambda degrees, size, m: [sum(degrees), *totals(degrees, size, m)[1:]],
    credit=0.5,
)
exercise.mistake(
    "one false root a factor",
    "Each factor 1 + t² has more than one root.",
    lambda degrees, size, m: totals(degrees, size, m) + [0, 0, m],
    credit=0.5,
)
exercise.mistake(
    "matrix not doubled",
    'The eigenvalues are not those of M, but of a larger matrix: see "Roots are eigenvalues".',
    lambda degrees, size, m: totals(degrees, size, m) - [0, size, size],
    credit=0.25,
)


def fitted(*samples):
    angles = np.radians([0, 90, 180])
    return np.linalg.solve(np.column_stack([np.cos(angles), np.sin(angles), np.ones(3)]), samples)


exercise = checks.function(
    "from_samples(at_0, at_90, at_180)",
    inputs=lambda rng: tuple(rng.uniform(-2, 2, 3).round(2)),
    edges={"for a height that does not change": (0.7, 0.7, 0.7)},
    right=fitted,
    hints=[
        "Put each of the three angles into P cos θ + Q sin θ + R, and write down what is left.",
        "Add the first and last of your three equations.",
    ],
    praise="The lesson's `coefficients` does just this, for several joints at once.",
)
exercise.entries(
    {
        "P": "What is left of the height at 0°, once R is taken off?",
        "Q": "What is left of the height at 90°, once R is taken off?",
        "R": "Which two samples have cosine terms that cancel?",
    }
)
exercise.mistake(
    "R left in P and Q",
    "The samples at 0° and 90° are not P and Q themselves: each includes the constant.",
    lambda *s: [s[0], s[1], fitted(*s)[2]],
    credit=0.25,
)
exercise.mistake(
    "mean of all three",
    "The mean of the samples is R only if they are spread evenly round the circle. These are not.",
    lambda *s: [s[0] - np.mean(s), s[1] - np.mean(s), np.mean(s)],
)


def cleared(u, t, k):
    return (sp.cos(2 * sp.atan(u) + 2 * sp.atan(t)) - k) * (1 + u**2) * (1 + t**2)


exercise = checks.symbolic(
    "pointing",
    right=cleared,
    hints=[
        "Expand the cosine of the sum first, so that each angle stands alone.",
        "cos θ = (1 − t²)/(1 + t²) and sin θ = 2t/(1 + t²). Multiply **every** term through.",
    ],
    praise="It is quadratic in each unknown, ready for either to be hidden.",
)
exercise.mistake(
    "sign in the cosine of a sum",
    "That is the cosine of the **difference** of the angles. Check the sign between its two terms.",
    lambda u, t, k: cleared(u, -t, k),
    credit=0.5,
)
exercise.mistake(
    "constant not multiplied",
    "The constant k must be multiplied by both denominators too.",
    lambda u, t, k: cleared(u, t, 0) - k,
    credit=0.5,
)
exercise.mistake(
    "fractions not cleared",
    "The substitution is right, but it is not yet a polynomial. Multiply by both denominators.",
    lambda u, t, k: cleared(u, t, k) / ((1 + u**2) * (1 + t**2)),
    credit=0.5,
)
exercise.mistake(
    "sines dropped",
    "The cosine of a sum is not just the product of the cosines: it has a term in the sines too.",
    lambda u, t, k: cleared(u, t, k) + 4 * u * t,
    credit=0.25,
)

checks.choice(
    "faulty_line",
    right=3,
    wrong={
        1: "A complex γ is right, even for real polynomials: it keeps the paths from colliding.",
        2: "λ should run from 0, the easy problem, to 1, the hard one. More steps do not help.",
        4: "A few Newton steps are plenty, **if** they start close to the root.",
        5: "That is the right blend: a multiple of G at λ = 0, and F at λ = 1.",
        6: "That is the derivative of line 5 with respect to x, as Newton's method needs.",
        7: "That is Newton's step, and its sign is right.",
        8: "After the last step λ is 1, so this is the moment to return.",
    },
    hints=[
        "Why does continuation take many small steps rather than one large one?",
        "What does the step at λ = 0.5 learn from the step before it?",
    ],
    praise="Each step must start from where the last one ended.",
)


def disguised(rng, quadratics):
    """A, B and C whose determinant has the roots of these quadratics, mixed so that none shows."""
    size = len(quadratics)
    left, right = (np.eye(size) + np.tril(rng.integers(-1, 2, (size, size)), -1) for _ in range(2))
    return tuple(left @ np.diag(entries) @ right.T for entries in np.transpose(quadratics))


def quadratics(rng, real, unreal):
    roots = rng.permutation([-3, -1.5, -0.8, -0.3, 0.2, 0.6, 1.3, 2.4]).reshape(4, 2)
    pairs = [*roots[:real], *(x + np.array([1j, -1j]) * abs(y) for x, y in roots[4 - unreal :])]
    return [rng.integers(2, 4) * np.poly(pair).real for pair in pairs]


def with_quadratic(*coefficients):
    """Return a maker of inputs with two real roots, two complex ones, and this quadratic's."""
    return lambda rng: disguised(rng, [*quadratics(rng, 1, 1), coefficients])


def rounded_half_turn(rng):
    """Turn the matrices, which keeps their roots but leaves A singular only up to rounding."""
    turn = sample.rotation(rng)
    return tuple(turn @ M @ turn.T for M in with_quadratic(0, 1, -4)(rng))


def tangents(A, B, C):
    one, zero = np.eye(len(A)), np.zeros_like(A)
    return scipy.linalg.eigvals(
        np.block([[zero, one], [-C, -B]]), np.block([[one, zero], [zero, A]])
    )


def real_tangents(A, B, C):
    roots = tangents(A, B, C)
    roots[~(abs(roots) < 1e9)] = np.inf
    return roots[abs(roots.imag) < 1e-6].real


def real_angles(A, B, C):
    return 2 * np.arctan(real_tangents(A, B, C))


def wrong_matrix(answer, A, B, C):
    found, inverse = np.sort(answer, axis=None), np.linalg.inv(A)
    for cause, angles in [
        ("lacks its minus signs", real_angles(A, -B, -C)),
        ("has B and C in each other's place", real_angles(A, C, B)),
        ("applies A⁻¹ with `*`, not `@`", real_angles(np.eye(len(A)), inverse * B, inverse * C)),
    ]:
        for factor, also in [(1, ""), (2, " Also, you return half angles: t is tan(θ/2).")]:
            if 0 < found.size == angles.size and np.allclose(factor * found, np.sort(angles)):
                return Slip("bottom row wrong", f"Your large matrix's bottom row {cause}.{also}")
    return None


NEARLY_SINGULAR = "when rounding leaves A a hair from singular"
HALF_TURN = "when an angle is 180°, so that A is singular"
exercise = checks.function(
    "hidden_angles(A, B, C)",
    points=3,
    inputs=lambda rng: disguised(rng, quadratics(rng, rng.integers(1, 3), rng.integers(1, 3))),
    edges={
        "when no angle is real": lambda rng: disguised(rng, quadratics(rng, 0, 2)),
        "when every angle is real": lambda rng: disguised(rng, quadratics(rng, 2, 0)),
        "when an angle is 0°, so that C is singular": with_quadratic(1, -4, 0),
        HALF_TURN: with_quadratic(0, 1, -4),
        NEARLY_SINGULAR: rounded_half_turn,
        "when an angle is near 180°": with_quadratic(*np.poly([60, 4]) / 60),
        "when a complex pair is nearly real": with_quadratic(1, -2, 1 + 5e-4**2),
    },
    right=real_angles,
    explain=wrong_matrix,
    compare=compare.solutions(compare.angles()),
    hints=[
        'Build the matrix of "Roots are eigenvalues". Keep its real eigenvalues, and turn each '
        "from a tangent of half an angle into the angle.",
        "Divide M(t) by t², and write it in terms of s = 1/t. Which matrix must be inverted now?",
        "`np.linalg.matrix_rank(A)` tells you when to switch. `np.arctan2(1, s)` is the angle "
        "whose tangent is 1/s, even for s = 0.",
    ],
    praise="That includes the root at infinity.",
)
exercise.mistake(
    "complex roots kept",
    "You have taken the real part of complex eigenvalues too. They are not postures: test the "
    "**size** of the imaginary part before you drop it.",
    lambda *M: 2 * np.arctan(tangents(*M).real),
    credit=1 / 3,
)
exercise.mistake(
    "tangents returned",
    "Those are the values of t. Turn each into its angle.",
    lambda *M: real_tangents(*M).clip(max=1e9),
    credit=1 / 3,
)
exercise.mistake(
    "half angles returned",
    "Your angles are half what they should be: t is the tangent of θ/2.",
    lambda *M: real_angles(*M) / 2,
    credit=1 / 3,
)
exercise.mistake(
    "A ignored",
    "You treat A as the identity. The bottom row of the large matrix needs its inverse.",
    lambda A, B, C: real_angles(np.eye(len(A)), B, C),
)


def rescued(change):
    """An answer that is right until A is singular, and then spoils the angles in this way."""
    return lambda A, B, C: (change if abs(np.linalg.det(A)) < 1e-9 else list)(real_angles(A, B, C))


exercise.mistake(
    "1/t not converted back",
    "When A is singular you find the values of 1/t, but turn them into angles as if they were t.",
    rescued(lambda angles: np.pi - angles),
    credit=0.5,
)
exercise.mistake(
    "half turn alone",
    "When A is singular you return 180° and stop. The other real angles are still solutions.",
    rescued(lambda _: [np.pi]),
    credit=0.5,
)
exercise.mistake(
    "half turn lost",
    "It is right except when an angle is 180°. Then t is infinite and A has no inverse, but 1/t "
    "is an ordinary number.",
    lambda *M: [angle for angle in real_angles(*M) if abs(angle) < 3.14],
    credit=0.5,
    edge=HALF_TURN,
)
exercise.mistake(
    "only an exactly singular A noticed",
    "You switch to 1/t only if A is exactly singular. A hair from that, `inv` raises no error "
    "and returns huge, useless numbers.",
    lambda A, B, C: [] if (A % 1).any() and np.linalg.cond(A) > 1e12 else real_angles(A, B, C),
    credit=0.5,
    edge=NEARLY_SINGULAR,
)

ARM = skew_arm(3, 2, 1)


def postures(target):
    return np.degrees(kb.solve_ik(ARM, target).q)


def bearing(target):
    return np.degrees(np.arctan2(target[1], target[0]))


def with_joint_1(target, change):
    return [(change(first), *rest) for first, *rest in postures(target)]


def wrong_joint(answer, target):
    """Find the first angle that is wrong, in the order in which they are worked out."""
    gaps = abs(kb.wrap_angle(np.radians(answer[:, None] - postures(target))))

    def are_right(joints):
        return (gaps[:, :, joints].max(axis=2) < 0.01).any(axis=1).all()

    if not are_right([2]):
        return Slip(
            "joint 3 wrong",
            "Start with θ₃. Do your two equations use **this** arm's lengths, your target's "
            "height, and its **squared** distance? Is each root turned into its whole angle?",
        )
    if not are_right([1, 2]):
        return Slip(
            "joint 2 wrong",
            "θ₃ is right, but θ₂ does not go with it. Take θ₂ from that root's own eigenvector, a "
            "**column**, or from both its cosine and its sine by `np.arctan2`.",
        )
    if not are_right([0, 1, 2]):
        has_all_four = gaps[:, :, 2].min(axis=0).max() < 0.01
        return Slip(
            "joint 1 wrong",
            "θ₂ and θ₃ are right. For **each** posture, θ₁ is the target's bearing less the tip's "
            "bearing when θ₁ = 0, and it must be in degrees too.",
            credit=0.5 if has_all_four else 0,
        )
    return None


exercise = checks.numeric(
    "four_postures",
    points=3,
    given=lambda pick: {
        "target": [
            -pick.number(2.9, 3.1),
            pick.sign() * pick.number(0.9, 1.1),
            pick.number(0.7, 0.9),
        ]
    },
    right=postures,
    explain=wrong_joint,
    compare=compare.solutions(compare.angles(degrees=True)),
    forbid=["solve_ik", "solve_ik_many", "solve_ik_numeric"],
    draw=lambda answer, target: draw_postures(
        ARM, np.radians(answer), np.radians(postures(target)), target
    ),
    hints=[
        "`arm.fk` takes symbols. Write the tip's height and its squared distance from the origin.",
        "Follow the rehearsal, or its Gröbner basis, with your numbers. Either gives θ₂ and θ₃.",
        "With θ₁ = 0, `arm.fk` puts the tip at some bearing from axis 1. Turn it to the target's.",
    ],
    praise="Six joints take larger matrices, and no new idea.",
)
exercise.mistake(
    "joint 1 aimed at the target",
    "θ₂ and θ₃ are right. But this arm's tip is not straight ahead of joint 1, so θ₁ is not just "
    "the target's bearing.",
    lambda target: with_joint_1(target, lambda _: bearing(target)),
    credit=0.5,
)
exercise.mistake(
    "target's bearing left out",
    "θ₂ and θ₃ are right, but your tips all lie over the x axis. The lesson's target did; yours "
    "does not.",
    lambda target: with_joint_1(target, lambda angle: angle - bearing(target)),
    credit=2 / 3,
)
exercise.mistake(
    "tip's bearing added",
    "θ₂ and θ₃ are right, but θ₁ allows for the tip's sideways reach in the wrong direction.",
    lambda target: with_joint_1(target, lambda angle: 2 * bearing(target) - angle),
    credit=0.5,
)
