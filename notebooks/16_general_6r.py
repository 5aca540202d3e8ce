# ---
# jupyter:
#   jupytext:
#     cell_metadata_filter: slideshow,tags,jupyter,-all
#     formats: ipynb,py:percent
#     notebook_metadata_filter: kinbook,-jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3 (ipykernel)
#     language: python
#     name: python3
# ---

# %% [markdown] slideshow={"slide_type": "slide"}
# # 16. The general 6R arm
#
# Two links reach a point in two ways. A Puma reaches a pose in eight. Take six revolute joints with nothing special about them, and there can be sixteen.
# **Why sixteen, and how do we find every one?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Both methods of [chapter 15](15_six_joint_ik.ipynb) were gifts from the arm's designer: three axes that meet, or three that are parallel. Shift one of a Puma's wrist axes sideways, and the gift is withdrawn.
# With no wrist centre, the equations do not split. This mountain was not climbed until the 1980s. Today you will climb it in some forty lines of Python.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - count solutions, the complex ones included, and say where the missing ones have gone;
# - eliminate unknowns until only an eigenvalue problem is left;
# - run two other methods that miss nothing: Gröbner bases and continuation.

# %% slideshow={"slide_type": "skip"}
from functools import cache, reduce
from itertools import product

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Chart, Choice, Panels, Scene, Slider, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A crooked arm
#
# No two neighbouring axes meet, and no two are parallel.

# %% slideshow={"slide_type": "-"}
table = [  # a, alpha in degrees, d
    (0.3, 110, 0.1),
    (1.0, 10, 0.2),
    (0.1, 100, -0.1),
    (1.4, -10, -0.1),
    (0.1, 110, 0.2),
    (0, 0, 0),
]
rows = [dict(a=a, alpha=np.radians(alpha), d=d) for a, alpha, d in table]
crooked = kb.Arm.from_dh(rows, "standard")
crooked


# %% [markdown] slideshow={"slide_type": "notes"}
# We shall hold its hand level and pull it away from the base, along $x$. On the left below is every posture that reaches the hand, with one picked out. On the right, each posture is a dot at the height of its $\theta_3$, with a triangle for the one picked out. The thin curves are their tracks.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** as the reach grows, sixteen postures must dwindle to none. Will you ever see fifteen?

# %% slideshow={"slide_type": "-"}
def hand_at(reach):
    return kb.transform(kb.rot_x(np.pi / 2), [reach, 0, 0])


reaches = np.arange(1, 2.4, 0.005)
tracks = kb.solve_ik_many(crooked, [hand_at(reach) for reach in reaches])
last_posture = kb.solve_ik(crooked, hand_at(2.33)).q[0]


def sixteen(reach, pick):
    postures = sorted(kb.solve_ik(crooked, hand_at(reach)).q, key=lambda q: q[2])
    picked = postures[: int(pick)][-1:]
    scene = Scene(
        f"{len(postures)} postures", extent=([-0.5, -0.7, -1.1], [2.2, 0.7, 1.1]), floor=False
    )
    chart = Chart(x="reach", y="θ_3 in degrees", x_range=(0.95, 2.45), y_range=(-180, 180))
    chart.scatter(
        reaches[tracks.valid.nonzero()[0]],
        np.degrees(tracks.q[tracks.valid][:, 2]),
        size=0.7,
        colour="blue",
    )
    for q in postures:
        scene.line(crooked.frames(q)[:, :3, 3], colour="blue", opacity=0.5)
        chart.point(reach, np.degrees(q[2]), colour="orange" if q is picked[0] else "blue")
    for q in picked:
        scene.arm(crooked, q, colour="orange")
    if not picked:
        scene.arm(crooked, last_posture, ghost=True, colour="grey")
    scene.describe("Every posture is a thin line from base to hand, and one is a solid arm.")
    chart.describe(f"Hairpin-shaped tracks, with {len(postures)} postures at reach {reach:g}.")
    return Panels(scene.point([reach, 0, 0], "hand", colour="red"), chart)


explore(sixteen, reach=Slider(1.1, 1, 2.4, 0.01), pick=Slider(13, 1, 16, 1, label="posture"))

# %% [markdown] slideshow={"slide_type": "notes"}
# The count falls from 16 to 14, and goes on down in twos (near 2.32, two pairs go almost together). Set the reach to 2.33 and compare the last two postures: they have become nearly the same, and one notch further both are gone. The chart is eight hairpins, each a pair of postures that merge at its tip, just as
# elbow up and elbow down merge in a stretched 2R arm. Only exactly at a tip is the count odd. (Where two tracks merely cross, the postures share $\theta_3$ but differ in other joints.)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Where do they go?
#
# Ask the smallest arm. With two links of length 1 and a target at $(r, 0)$, the elbow $(x, y)$ lies on two circles.

# %% slideshow={"slide_type": "-"}
x, y, r = sp.symbols("x y r")
circles = [x**2 + y**2 - 1, (x - r) ** 2 + y**2 - 1]

elbows = sp.solve(circles, [x, y])
stacked(*(equation(circle, 0) for circle in circles))

# %% slideshow={"slide_type": "fragment"}
heights = sp.Matrix([[elbow[1] for elbow in elbows]])
stacked(*(equation(rf"r = {far}:\quad (y_1,\ y_2)", heights.subs(r, far)) for far in (1, 2, 3)))

# %% [markdown] slideshow={"slide_type": "notes"}
# They go nowhere: they turn **complex**. Algebra sees two solutions at every distance but zero, and the arm can use those that happen to be real. An equation with real coefficients cannot tell $i$ from $-i$, so its complex solutions come in conjugate pairs, and real ones
# can leave only two at a time. That gives us a plan. The number of real solutions depends on the target, but the number of *all* solutions is a property of the arm. Make the equations polynomial, find all their solutions, and keep the real ones.
#
# How many should we expect? **Bézout's theorem** gives a ceiling: for $n$ polynomial equations in $n$ unknowns, the number of isolated solutions is at most the *product of their degrees* ($x^2$ and $xy$ both have degree 2). It is often far too generous. For our circles it allows $2 \times 2 = 4$, as two ellipses would
# need. For a 6R arm, six equations of degree 6 in the cosines and sines, with six more saying $c^2 + s^2 = 1$, would allow three million.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A rehearsal with three joints
#
# An arm has $a = (1, 2, 1)$, $\alpha = (90°, -90°, 0)$ and $d = (0, 2, 0)$. Put its tip at $(3, 0, 1)$.
#
# Joint 1 changes neither the tip's height nor its distance from the origin.

# %% slideshow={"slide_type": "-"}
theta1, theta2, theta3 = sp.symbols("theta1:4", real=True)
small = kb.Arm.from_dh(
    [dict(a=1, alpha=np.pi / 2), dict(a=2, alpha=-np.pi / 2, d=2), dict(a=1)], "standard"
)

tip = small.fk([theta1, theta2, theta3])[:3, 3]
height, distance = tidy(tip[2]), tidy(tip.dot(tip))
stacked(equation("p_z", height, 1), equation("p_x^2 + p_y^2 + p_z^2", distance, 10))

# %% [markdown] slideshow={"slide_type": "notes"}
# The old trick has removed $\theta_1$, but this time both equations hold both of the other angles. So use the half-angle substitution of [chapter 13](13_planar_ik.ipynb) on both, and
# multiply through by $(1 + u^2)(1 + t^2)$ to clear the fractions. (We halve the second, too.)

# %% [markdown] slideshow={"slide_type": "subslide"}
# With $u = \tan(\theta_2/2)$ and $t = \tan(\theta_3/2)$, they become polynomials.

# %% slideshow={"slide_type": "-"}
u, t = sp.symbols("u t")
half_angles = {}
for angle, tangent in [(theta2, u), (theta3, t)]:
    half_angles[sp.cos(angle)] = (1 - tangent**2) / (1 + tangent**2)
    half_angles[sp.sin(angle)] = 2 * tangent / (1 + tangent**2)

cleared = (1 + u**2) * (1 + t**2)
f = sp.cancel((height - 1).subs(half_angles) * cleared)
g = sp.cancel((distance - 10).subs(half_angles) * cleared / 2)


def by_powers(polynomial):
    terms = reversed(sp.Poly(polynomial, u).terms())
    return " + ".join(rf"({sp.latex(factor)})\,{['', 'u', 'u^2'][k]}" for (k,), factor in terms)


stacked(equation("f", by_powers(f), 0), equation("g", by_powers(g), 0))

# %% [markdown] slideshow={"slide_type": "notes"}
# Now comes the idea on which everything rests. **Hide** $t$: pretend that it is a known number, part of the coefficients. Then pretend that $1$, $u$ and $u^2$ are unrelated unknowns, so that the equations are *linear*. We have two equations for three unknowns, which is too few.
# But more are to be had for nothing: if $f = 0$, then $u f = 0$ too. Multiplying both by $u$ brings two new equations and only one new unknown, $u^3$. Four and four: a square matrix.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Write $f$, $g$, $uf$ and $ug$ as rows. Then $M(t)\,v = 0$, where $v = (1, u, u^2, u^3)$.

# %% slideshow={"slide_type": "-"}
M = sp.Matrix([[sp.expand(row).coeff(u, k) for k in range(4)] for row in (f, g, u * f, u * g)])
equation("M(t)", M)

# %% [markdown] slideshow={"slide_type": "subslide"}
# $v$ starts with a 1, so it is not zero. A matrix that sends it to zero must be **singular**.

# %% slideshow={"slide_type": "-"}
equation(r"\det M(t)", sp.factor(M.det()), 0)


# %% [markdown] slideshow={"slide_type": "fragment"}
# Degree $4 \times 2 = 8$, less 4 false roots, leaves **4** solutions.

# %% [markdown] slideshow={"slide_type": "notes"}
# The unknown $u$ has been **eliminated**. The determinant, called the *resultant* of $f$ and $g$, has degree 8 because each of four rows is quadratic in $t$. The factor $(t^2 + 3)^2$ is of our own making. Put $t^2 = -3$, and both $f$ and $g$ become multiples of $1 + u^2$, the very thing that we multiplied by. Their common roots are then $u = \pm i$, and no angle, real or complex,
# has $\tan(\theta/2) = \pm i$. What remains is a quartic, so this arm has at most four postures.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Roots are eigenvalues
#
# Split $M(t) = A t^2 + B t + C$. Then $M(t)\,v = 0$ says exactly that
#
# $$\begin{bmatrix} 0 & I \\ -A^{-1}C & -A^{-1}B \end{bmatrix} \begin{bmatrix} v \\ t v \end{bmatrix} = t \begin{bmatrix} v \\ t v \end{bmatrix}.$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Multiply it out. The top row says $tv = tv$, and the bottom row says $-A^{-1}(C + Bt)\,v = t^2 v$, which is our equation. Why bother? Because expanding a large determinant is slow and magnifies rounding errors, whereas a computer finds *all* the eigenvalues of a matrix quickly, accurately and with no first guess.
# The eigenvector is a bonus: it is a multiple of $(1, u, u^2, \dots)$, so its second entry over its first is $u$.

# %% slideshow={"slide_type": "fragment"} tags=["show-input"]
def eigen(A, B, C):
    top = np.hstack([np.zeros_like(A), np.eye(len(A))])
    bottom = -np.linalg.solve(A, np.hstack([C, B]))
    return np.linalg.eig(np.vstack([top, bottom]))


# %% [markdown] slideshow={"slide_type": "subslide"}
# Each real eigenvalue is a posture. Joint 1 then swings the tip round to the target.

# %% slideshow={"slide_type": "-"}
C, B, A = (np.array(M.applyfunc(lambda entry, k=k: entry.coeff(t, k)), float) for k in range(3))
roots, vectors = eigen(A, B, C)

four = []
for k in np.argsort(roots.real):
    if abs(roots[k].imag) < 1e-6:
        q = np.array(
            [0, 2 * np.arctan((vectors[1, k] / vectors[0, k]).real), 2 * np.arctan(roots[k].real)]
        )
        unswung = small.fk(q)[:3, 3]
        q[0] = -np.arctan2(unswung[1], unswung[0])  # the target's own bearing is zero
        assert np.allclose(small.fk(q)[:3, 3], [3, 0, 1])
        four.append([roots[k].real, *q])

panels = []
for k, (root, *q) in enumerate(four):
    angles = "({:.1f}°, {:.1f}°, {:.1f}°)".format(*np.degrees(q))
    scene = Scene(f"t = {root:.3f}:  θ = {angles}", floor=False, view=(-60, 30))
    panels.append(scene.arm(small, q, colour=k, gripper=False).point([3, 0, 1], "target"))
Panels(*panels)


# %% [markdown] slideshow={"slide_type": "notes"}
# Check the last by hand. The root $t = 0.920$ gives $\theta_3 = 2\arctan t = 85.2°$, so $c_3 = 0.083$ and $s_3 = 0.997$. The height equation then needs $s_2 = 1/2.083 = 0.480$, and the distance equation $c_2 = 0.877$. Their squares add up to 1, which for a $t$ that
# is not a root they would not, and $\theta_2 = 28.7°$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The ascent: six joints
#
# Joint 6 cannot move its own axis. So reach that line from frame 2 by **two routes**:
#
# $$A_3 A_4 A_5 \;=\; A_2^{-1} A_1^{-1}\, T\, A_6^{-1}$$
#
# $A_i$ is short for $A_i^{i-1}$. The last two columns, a direction $z$ and a point $p$, hold no $\theta_6$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Lee and Liang reached the top in 1988; we follow the later route of Raghavan and Roth. We have taken $A_1 \cdots A_6 = T$ and moved three links across, so that the left side goes forwards along the arm and the right side goes back to the base and in through the target. Both arrive at frame 5, whose $z$ axis is the axis of joint 6. On the right, $\theta_6$ only spins that frame about $z$, so we may set it to zero.
#
# That is six equations in five angles. Each is *linear* in the cosine and sine of every joint, since each link appears once. To play the hiding game we need many more equations of that kind, and you would expect products such as $p \cdot p$ to spoil things by bringing in
# $c_3^2$ and its like. The discovery was that eight of them do not.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Fourteen** numbers, $3 + 3 + 1 + 1 + 3 + 3$, that must agree on both sides:
#
# $$p, \qquad z, \qquad p \cdot p, \qquad p \cdot z, \qquad p \times z,$$
#
# $$w = (p \cdot p)\,z - 2\,(p \cdot z)\,p$$

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def fourteen(frame):
    z, p = frame[:3, 2], frame[:3, 3]
    w = (p @ p) * z - 2 * (p @ z) * p
    return np.hstack([p, z, p @ p, p @ z, np.cross(p, z), w])


# %% [markdown] slideshow={"slide_type": "notes"}
# Here is why they stay linear. A link is a turn and a shift. The turn leaves the two dot products alone and simply turns the four vectors, which costs one cosine or sine. The shift, by a constant vector $b$, mixes the fourteen among themselves and makes nothing new:
# for instance $p \cdot p$ becomes $p \cdot p + 2\,b \cdot p + b \cdot b$. Let SymPy prove the least believable case.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Shift $p$ by $b$, and $w$ gains only terms that are linear in the fourteen:

# %% slideshow={"slide_type": "-"}
p, z, b = (sp.Matrix(sp.symbols(f"{name}_x {name}_y {name}_z")) for name in "pzb")


def w(p):
    return p.dot(p) * z - 2 * p.dot(z) * p


identity(w(p + b), w(p) - 2 * b.cross(p.cross(z)) - 2 * p.dot(z) * b + w(b))  # an error if false
equation(
    "w(p + b)",
    r"w(p) - 2\,b \times (p \times z) - 2\,(p \cdot z)\,b + (b \cdot b)\,z - 2\,(b \cdot z)\,b",
)


# %% [markdown] slideshow={"slide_type": "notes"}
# Written out, the fourteen equations fill pages. We need never see them. A function $P\cos\theta + Q\sin\theta + R$ has three coefficients, so **three samples** of it determine it exactly. With two joints there are $3 \times 3$ products of $(1, c_1, s_1)$ with $(1, c_2, s_2)$, and nine samples
# will do; with three joints, 27. `np.kron` lists such products. On the left we use $(1, t, t^2)/(1 + t^2)$ in place of $(1, c, s)$, which makes the half-angle substitution for us.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Get the coefficients by **sampling**: three angles for each joint, and one linear solve.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def trig(angle):
    return [1, np.cos(angle), np.sin(angle)]


def powers(angle):
    return np.tan(angle / 2) ** np.arange(3) * np.cos(angle / 2) ** 2


def coefficients(side, terms, joints):
    samples = list(product([-2.0, 0.0, 2.0], repeat=joints))
    table = [reduce(np.kron, map(terms, angles)) for angles in samples]
    return np.linalg.solve(table, [side(*angles) for angles in samples])


# %% [markdown] slideshow={"slide_type": "subslide"}
# The route to a square matrix, with $t_i = \tan(\theta_i/2)$:
#
# | Step | Equations | Unknowns |
# |---|:---:|---|
# | Two routes to axis 6 | 14 | $\theta_1, \dots, \theta_5$ |
# | Cancel the 8 terms in $\theta_1$, $\theta_2$ | 6 | $\theta_3, \theta_4, \theta_5$ |
# | Half angles; hide $t = t_3$ | 6 | 9 products of $(1, t_4, t_4^2)$, $(1, t_5, t_5^2)$ |
# | Repeat each, times $t_4$ | **12** | **12** products, now with $t_4^3$ |

# %% [markdown] slideshow={"slide_type": "notes"}
# The second step is ordinary linear algebra. Apart from a constant, the right side has only eight different terms: $c_1$, $s_1$, $c_2$, $s_2$ and their four products. Spend eight of the fourteen equations on cancelling those, and six combinations are left in which joints 1 and 2 do not
# appear. They are the null space of an $8 \times 14$ matrix: the vectors that it sends to zero. NumPy's `svd`, of which chapter 17 says more, finds them for us. From there on it is the rehearsal again: hide, multiply, and the matrix comes out square.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Those four steps, from arm and target to $M(t)$:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def eliminate(arm, T):
    @cache
    def A(i, angle):
        row = arm.rows[i - 1]
        return kb.dh_transform(row.a, row.alpha, row.d, angle, "standard")

    def back(q1, q2):
        return fourteen(np.linalg.inv(A(1, q1) @ A(2, q2)) @ T @ np.linalg.inv(A(6, 0)))

    right = coefficients(back, trig, 2)
    cancel = np.linalg.svd(right[1:])[2][8:]  # the null space: 6 x 14

    def six(q3, q4, q5):
        return cancel @ (fourteen(A(3, q3) @ A(4, q4) @ A(5, q5)) - right[0])

    rows = coefficients(six, powers, 3).reshape(3, 9, 6).swapaxes(1, 2)
    M = np.zeros((3, 12, 12))
    M[:, :6, :9] = M[:, 6:, 3:] = rows  # times t4: three places along
    return M[::-1]  # A, B, C


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The summit
#
# $M(t)$ is $12 \times 12$ and quadratic in $t$, so there are 24 eigenvalues.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
roots, _ = eigen(*eliminate(crooked, hand_at(1.1)))
false = abs(1 + roots**2) < 1e-4
print(len(roots), "eigenvalues,", false.sum(), "of them at ±i. The others give θ3 =")
print(np.sort(np.degrees(2 * np.arctan(roots[~false].real))).round(1).reshape(2, 8))

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$24 - 8 = 16$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Those are the sixteen dots of the first explorer. For a general arm this always happens: the determinant has the false factor $(1 + t^2)^4$, which leaves a polynomial of degree **16**. Each root gives just one posture, because the rest is linear. The eigenvector holds $t_4$ and $t_5$,
# the eight equations that we spent give back $\theta_1$ and $\theta_2$, and $\theta_6$ is the turn still missing. So no 6R arm has more than sixteen isolated solutions. Nor can a cleverer method lower the number, since we have an arm that uses them all. Manseur and Doty published such an arm in 1989, and it is `kb.catalog.manseur_doty()`.

# %% [markdown] slideshow={"slide_type": "subslide"}
# All sixteen. Each holds its hand in the same place, the same way up.

# %% slideshow={"slide_type": "-"}
gallery = kb.solve_ik(crooked, hand_at(1.1)).q
gallery = gallery[np.argsort(-crooked.frames(gallery)[:, 3, 2, 3])]  # highest elbow first
scene = Scene(floor=False, view=(-90, 15))
for k, q in enumerate(gallery):
    place = np.array([2.4 * (k % 4), 0, -1.7 * (k // 4)])
    scene.arm(crooked.replace(base=kb.transform(np.eye(3), place)), q, colour="blue")
scene.describe("The sixteen postures of one arm, four to a row, with the highest elbow first.")


# %% [markdown] slideshow={"slide_type": "notes"}
# Now we can watch what the first explorer could not show. The formula $\theta_3 = 2\arctan t$ works for complex $t$ too, and gives a complex angle.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** at a reach of 2.4 no posture is left. How many roots will be marked, and how will they lie?

# %% slideshow={"slide_type": "-"}
@cache
def all_roots(reach):
    roots, _ = eigen(*eliminate(crooked, hand_at(reach)))
    angles = 2 * np.arctan(roots[abs(1 + roots**2) > 1e-4]) * 180 / np.pi
    real = abs(angles.imag) < 1e-6
    chart = Chart(
        f"{real.sum()} real + {(~real).sum()} complex",
        x="real part of θ_3, in degrees",
        y="imaginary part",
        x_range=(-180, 180),
        y_range=(-100, 100),
    ).rule(y=0)
    chart.scatter(angles[real].real, angles[real].imag, "real", size=5, colour="blue")
    return chart.scatter(angles[~real].real, angles[~real].imag, "complex", size=5, colour="orange")


explore(all_roots, reach=Slider(1.5, 1, 2.4, 0.02))


# %% [markdown] slideshow={"slide_type": "notes"}
# Always sixteen. Two dots run together along the real line, collide, and leave it as mirror images. A pair just off the line is two postures narrowly missed.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Too easy to solve
#
# Surely what conquers any crooked arm can manage a tidy one? Try the UR5e.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def rank(arm, t):
    A, B, C = eliminate(arm, arm.fk([0.3, -1.0, 1.2, 0.2, 0.9, 0.5]))
    return int(np.linalg.matrix_rank(A * t**2 + B * t + C, tol=1e-11))


for name, arm in [("crooked", crooked), ("UR5e", kb.catalog.ur5e())]:
    print(f"{name:8} rank of M at t = 1, 2, 3:", [rank(arm, t) for t in (1, 2, 3)])

# %% [markdown] slideshow={"slide_type": "notes"}
# Our test for a solution was that $M(t)$ loses rank. For this arm it has lost rank at *every* $t$, so the test says nothing, and `eigen` would either fail or mix the true roots with rounding noise. Special geometry has made some of our equations repeat others. "General" does not mean "any"; it means "with no coincidences".
# A pose can be a coincidence too. If a solution has $\theta_3 = 180°$, then $t$ is infinite and $A$ has no inverse.
#
# `kb.solve_ik` therefore uses a closed form when the axes allow one. Otherwise it runs this elimination, in a millisecond or so, with $\theta_3$ measured from an unlikely zero, so that no round angle makes $t$ infinite. If the matrix degenerates it cuts the chain at other joints, or starts from a slightly *bent* copy of the arm.
# It keeps only what passes forward kinematics, and so should you.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Another way up: Gröbner bases
#
# Gaussian elimination makes linear equations triangular. A **Gröbner basis** does it for polynomials.

# %% [markdown] slideshow={"slide_type": "notes"}
# Our elimination needed an inspired choice of fourteen numbers. Buchberger's algorithm needs no inspiration. Put the unknowns in order, multiply two equations by whatever makes their highest terms equal, subtract, and repeat until nothing new appears. The result has the same solutions as the
# original. Try it on the rehearsal arm. This time we make polynomials by treating each cosine and sine as an unknown, tied by $c^2 + s^2 = 1$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
c2, s2, c3, s3 = sp.symbols("c2 s2 c3 s3")
system = [
    s2 * (2 + c3) - 1,  # height
    c2 * (2 + c3) + 2 * c3 - 2 * s3,  # distance, less 10 and halved
    c2**2 + s2**2 - 1,
    c3**2 + s3**2 - 1,
]
basis = sp.groebner(system, c2, s2, s3, c3, order="lex")  # c3 is kept to the last

# %% [markdown] slideshow={"slide_type": "subslide"}
# The basis is triangular:

# %% slideshow={"slide_type": "-"}
stacked(*(equation(polynomial, 0) for polynomial in basis))

# %% slideshow={"slide_type": "fragment"}
print("c3 from the last line:  ", np.sort(np.roots(sp.Poly(basis[-1]).all_coeffs())).round(3))
print("c3 from the eigenvalues:", np.sort(np.cos(np.array(four)[:, 3])).round(3))


# %% [markdown] slideshow={"slide_type": "notes"}
# Read it from the bottom up. The last line has only $c_3$, and is a quartic, with no false roots. Each line above is linear in one new unknown, so each root leads to one posture. The arithmetic is exact, and special geometry holds no terrors. The price is growth: with six joints, the
# intermediate coefficients, and the number of equations, can become enormous. It is a tool for studying an arm once, more than for steering it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A third way: continuation
#
# Take easy equations $G$ of the same degrees as the hard ones $F$. Deform one into the other, and **follow the solutions**.
#
# $$H = (1 - \lambda)\,\gamma\,G + \lambda\,F = 0, \qquad \lambda: 0 \to 1$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Let $F$ be the two circles on which the elbow lies, for links of 1.0 and 0.7, and $G$ the pair $x^2 - 1$, $y^2 - 1$, with the four solutions $(\pm 1, \pm 1)$. Raise $\lambda$ a little, and each solution moves a little, so the old one is an excellent guess at the new. **Newton's method** corrects it. In one unknown, that is the step $-H/H'$ to where the tangent crosses
# zero. In several, $H'$ is the matrix of partial derivatives, and dividing by it means solving a linear system. ([Chapter 17](17_numerical_ik.ipynb) has much more to say.)
#
# The method would stumble where two paths collide, for there $H'$ is singular, and we have seen that real solutions do collide. The constant $\gamma$ is the cure. Make it a complex number chosen at random, and the paths swerve round each other through complex values.

# %% [markdown] slideshow={"slide_type": "subslide"}
# One path, from $(\pm 1, \pm 1)$ towards an elbow:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def follow(point, target, gamma=0.6 + 0.8j):
    path = [point]
    for lam in np.linspace(0, 1, 201)[1:]:
        for _ in range(3):  # Newton's method, from where the last step ended
            links = np.array([point, point - target])
            F = (links**2).sum(axis=1) - [1.0**2, 0.7**2]
            H = (1 - lam) * gamma * (point**2 - 1) + lam * F
            slopes = (1 - lam) * gamma * np.diag(2 * point) + lam * 2 * links
            point = point - np.linalg.solve(slopes, H)
        path.append(point)
        if np.linalg.norm(point) > 10:  # on its way to infinity
            break
    return np.array(path)


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** four paths set out, but the arm has two elbows. What becomes of the others?

# %% slideshow={"slide_type": "-"}
@cache
def four_paths(target):
    return [follow(np.array(start), np.array(target)) for start in product([1.0, -1.0], repeat=2)]


def journey(lam, target):
    scene = Scene("Real part of the elbow", flat=True, extent=([-2.6, -1.6], [2.6, 3.1]))
    scene.circle([0, 0], 1.0, colour="grey").circle(target, 0.7, colour="grey").point(
        target, "target", colour="grey"
    )
    chart = Chart("Size of its imaginary part", x="λ", x_range=(0, 1), y_range=(0, 3.5))
    for k, path in enumerate(four_paths(target)):
        so_far = path[: round(200 * lam) + 1]
        lost = np.linalg.norm(so_far, axis=1) > 3.5
        if lost.any():
            so_far = so_far[~lost]
            scene.text(so_far[-1].real + [0, 0.3], "to ∞", colour=k)
        imaginary = np.linalg.norm(so_far.imag, axis=1)
        scene.line(so_far.real, width=2, colour=k).point(so_far[-1].real, "ABCD"[k], colour=k)
        chart.curve(np.arange(len(so_far)) / 200, imaginary, "ABCD"[k], colour=k)
        chart.point((len(so_far) - 1) / 200, imaginary[-1], colour=k)
    scene.describe("Four paths, A to D, set out from the corners of a square.")
    return Panels(scene, chart)


explore(
    journey,
    lam=Slider(0.5, 0, 1, 0.01, label="λ"),
    target=Choice({"in reach": (1.1, 0.6), "out of reach": (1.7, 0.9)}),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Two paths land where the circles cross, with no imaginary part left. The other two fly off to infinity: they are the surplus that Bézout's theorem allowed. Put the target out of reach, and the two good paths still arrive, but at a complex pair. In 1985 Tsai and Morgan solved
# 6R arms this way, and conjectured that sixteen was the limit. Primrose proved it a year later.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The view from the top
#
# - A general 6R arm has **16** solutions, counting complex ones. Real ones come and go in pairs.
# - **Elimination:** hide one unknown, make a square matrix, find eigenvalues. $24 - 8 = 16$.
# - A **Gröbner basis** is exact but costly; **continuation** follows every path, the wasted ones too.
# - Three neighbouring axes that meet, or are parallel, cut 16 to 8 or fewer and give a closed form. That is why arms are built so.

# %% [markdown] slideshow={"slide_type": "skip"}
# In the [worksheet](../exercises/16_general_6r.ipynb) you eliminate for yourself, and rescue the root at $180°$. Often, though, one posture near the present one is all that a robot wants. [Chapter 17](17_numerical_ik.ipynb) finds it, for any number of joints.
