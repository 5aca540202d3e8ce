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
# # 5. Quaternions
#
# A gripper must swing from one orientation to another. Halfway between two positions is their average.
# **What is halfway between two orientations?**

# %% [markdown] slideshow={"slide_type": "notes"}
# None of our three descriptions answers this gracefully. The average of two rotation matrices is not a rotation: average $I$ with a half turn about $z$, and two columns shrink to nothing. The average of two sets of Euler angles is a rotation, but as we shall
# see it can lie far out of the way. Axis and angle come closest, but they have special cases, and two turns cannot be combined without going through matrices. One small change to axis and angle mends all of this. The result is what drones, spacecraft, game engines and
# most robot software use to hold an orientation.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - convert between a unit quaternion and a matrix, half turns included;
# - compose and undo rotations with the quaternion product;
# - move between two orientations by the shortest way, at a steady speed.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked
from kinbook.view import Angle, Chart, Panels, Scene, Slider, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Halve the angle
#
# Write the three coefficients of Rodrigues' formula with half angles:
#
# $$R = c_\theta\,I + s_\theta\,S(r) + (1 - c_\theta)\,r r^T$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Recall from [chapter 4](04_axis_angle.ipynb) that $r$ is the unit axis, $\theta$ the angle and $S(r)$ the matrix that crosses with $r$. The formula is lopsided. One piece has a single $r$ and another has two, and their coefficients look unrelated. The double-angle
# formulas show that they are not.

# %% slideshow={"slide_type": "-"}
theta = sp.symbols("theta", real=True)

cos_half, sin_half = sp.cos(theta / 2), sp.sin(theta / 2)
stacked(
    identity(sp.cos(theta), 2 * cos_half**2 - 1),
    identity(sp.sin(theta), 2 * cos_half * sin_half),
    identity(1 - sp.cos(theta), 2 * sin_half**2),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# The piece with one $r$ has one $\sin\frac\theta2$, and the piece with two has two. So the axis never appears except multiplied by $\sin\frac\theta2$, and we may as well store that product. Store $\cos\frac\theta2$ beside it, and we have all that the formula needs.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The **unit quaternion** of a turn by $\theta$ about $r$ is
#
# $$q = (w,\ x,\ y,\ z) = \Big(\cos\tfrac\theta2,\ \ r\,\sin\tfrac\theta2\Big)$$
#
# Its **scalar part** is $w$, and its **vector part** is $v = (x, y, z)$. Its length is one:
#
# $$w^2 + x^2 + y^2 + z^2 = 1$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Four numbers and one equation leave the three degrees of freedom that a rotation should have. You can learn to read them: $v$ points along the axis, and the closer $w$ is to $\pm 1$ the smaller the turn. A quarter turn about $z$ is $(0.707,\ 0,\ 0,\ 0.707)$. A half
# turn about $x$ is $(0, 1, 0, 0)$. No turn at all is $(1, 0, 0, 0)$, and the awkward question "about which axis?" never comes up, because the axis is multiplied by zero.
#
# Now substitute: $c_\theta$ becomes $2w^2 - 1$, the second piece becomes $2w\,S(v)$, and the third $2\,v v^T$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Rodrigues' formula, in these four numbers:
#
# $$R(q) = (2w^2 - 1)\,I + 2w\,S(v) + 2\,v v^T$$

# %% slideshow={"slide_type": "-"}
def matrix_of(q):
    w, v = q[0], sp.Matrix(q[1:])
    S = sp.Matrix([[0, -v[2], v[1]], [v[2], 0, -v[0]], [-v[1], v[0], 0]])
    return (2 * w**2 - 1) * sp.eye(3) + 2 * w * S + 2 * v @ v.T


r = sp.Matrix(sp.symbols("r_x r_y r_z", real=True))
rodrigues = kb.matrix_from_axis_angle(r, theta)
identity(matrix_of([cos_half, *(sin_half * r)]), rodrigues)  # stops here unless they agree

q = w, x, y, z = sp.symbols("w x y z", real=True)
R = matrix_of(q)
equation("R", R)


# %% [markdown] slideshow={"slide_type": "notes"}
# There is not a sine, a root or a division left: nothing that could fail anywhere. The library's name for this is `kb.matrix_from_quaternion`. Beware that programs disagree about the order of the four numbers. We put $w$ first; SciPy, by default, and ROS put it last.
# Read our "no turn" in their order and you get a half turn about $x$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two quaternions for every rotation
#
# **Predict:** after one full turn the aeroplane is back where it began. Is $q$?

# %% slideshow={"slide_type": "-"}
def twice_round(theta):
    axis = np.array([0, 0.6, 0.8])
    q = np.array([np.cos(theta / 2), *(np.sin(theta / 2) * axis)])
    scene = Scene(extent=1.0).frame(label="0", colour="grey")
    scene.arrow([0, 0, 0], 1.1 * axis, "r", colour="purple")
    scene.aeroplane(size=1.3, ghost=True).aeroplane(kb.matrix_from_quaternion(q), 1.3)
    degrees = np.linspace(0, np.degrees(theta), 60)  # the journey so far
    chart = Chart(x="θ in degrees", x_range=(0, 720), y_range=(-1.1, 1.6))
    chart.curve(degrees, np.cos(np.radians(degrees) / 2), "w = cos(θ/2)")
    chart.curve(degrees, np.sin(np.radians(degrees) / 2), "sin(θ/2)", dashed=True)
    chart.rule(x=360, label="one turn").point(np.degrees(theta), q[0])
    return Panels(scene, chart.table(["w", "x", "y", "z"], [q]))


explore(twice_round, theta=Angle(110, 0, 720, step=5, label="θ"))

# %% [markdown] slideshow={"slide_type": "notes"}
# No: it has reached $(-1, 0, 0, 0)$, and needs a second full turn to come home. Adding $360°$ to $\theta$ adds only $180°$ to the half angle, which changes the sign of all four numbers. The matrix cannot tell, because the four numbers
# appear in it only in products of two.

# %% [markdown] slideshow={"slide_type": "subslide"}
# $q$ and $-q$ are the **same rotation**.

# %% slideshow={"slide_type": "-"}
identity(matrix_of([-w, -x, -y, -z]) - R, sp.zeros(3), label="R(-q) - R(q)")

# %% [markdown] slideshow={"slide_type": "notes"}
# Think of them as the short way and the long way round: $110°$ about $r$, or $250°$ about $-r$. The one with $w \ge 0$ is the short way, and is the one that the library returns. So never compare two quaternions number by number without trying both signs.
# Chapter 4's pair of names, $(r, \theta)$ and $(-r, -\theta)$, is a different matter: those two give the very same $q$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Multiplying quaternions
#
# Write $q = w + x\,i + y\,j + z\,k$, and multiply by Hamilton's rules:
#
# $$i^2 = j^2 = k^2 = -1$$
#
# $$ij = k = -ji \qquad jk = i = -kj \qquad ki = j = -ik$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Multiplying complex numbers of length one adds their angles, so it composes turns in the plane. William Rowan Hamilton spent years looking for numbers that would do as much for space. In 1843 he saw that he needed three square roots of $-1$, and that he had to let
# the order of a product matter. After [chapter 2](02_composing_rotations.ipynb) we would expect nothing else. Any four numbers make a quaternion; those of length one are the rotations.
#
# Let us multiply two out. `commutative=False` forbids SymPy to reorder $i$, $j$ and $k$. We expand the sixteen terms, apply the rules, and collect what multiplies $1$, $i$, $j$ and $k$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Sixteen terms, sorted into four:

# %% slideshow={"slide_type": "-"}
i, j, k = sp.symbols("i j k", commutative=False)
rules = {i * i: -1, j * j: -1, k * k: -1}
rules |= {i * j: k, j * k: i, k * i: j, j * i: -k, k * j: -i, i * k: -j}


def times(first, second):
    left, right = (w + x * i + y * j + z * k for w, x, y, z in (first, second))
    terms = sp.expand(left * right).subs(rules)
    return sp.Matrix([terms.subs({i: 0, j: 0, k: 0}), *(terms.coeff(unit) for unit in (i, j, k))])


q1 = sp.Matrix(sp.symbols("w1 x1 y1 z1", real=True))
q2 = sp.Matrix(sp.symbols("w2 x2 y2 z2", real=True))
product = times(q1, q2)
equation("q_1 q_2", product)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Or, by scalar and vector parts:
#
# $$q_1 q_2 = \big(\,w_1 w_2 - v_1 \cdot v_2,\ \ \ w_1 v_2 + w_2 v_1 + v_1 \times v_2\,\big)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# A dot product is hiding in the first row and a cross product in the other three, which gives this shorter form. Only the cross product cares about order, and it vanishes when the two axes are parallel, so turns about one axis commute.
# Now for the claim that makes all this worth while. SymPy checks the short form, and then that the matrix of a product of unit quaternions is the product of their matrices.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Multiplying quaternions **is** composing rotations, in the same order as the matrices.

# %% slideshow={"slide_type": "-"}
w1, v1, w2, v2 = q1[0], q1[1:, :], q2[0], q2[1:, :]
identity(product, sp.Matrix([w1 * w2 - v1.dot(v2), w1 * v2 + w2 * v1 + v1.cross(v2)]))

difference = matrix_of(product) - matrix_of(q1) @ matrix_of(q2)
both_unit = [sp.Eq(q1.dot(q1), 1), sp.Eq(q2.dot(q2), 1)]
identity(difference, sp.zeros(3), label=r"R(q_1 q_2) - R(q_1)\,R(q_2)", given=both_unit)

# %% [markdown] slideshow={"slide_type": "notes"}
# So everything in chapter 2 carries over. A turn about the current frame multiplies on the right, and a turn about the fixed frame on the left. To undo a turn, reverse its axis. That gives the **conjugate**, $q^* = (w, -x, -y, -z)$, which plays the part of the transpose.
# You can even turn a vector $p$ with no matrix at all: give it a scalar part of zero and put it in a sandwich.

# %% [markdown] slideshow={"slide_type": "subslide"}
# A sandwich turns a vector:
#
# $$q\,(0, p)\,q^* = (0,\ Rp)$$
#
# Here $q^* = (w, -v)$ is the **conjugate**, which undoes $q$:

# %% slideshow={"slide_type": "-"}
conjugate, unit = [w, -x, -y, -z], [sp.Eq(w**2 + x**2 + y**2 + z**2, 1)]
p = sp.Matrix(sp.symbols("p_x p_y p_z", real=True))

identity(times(times(q, [0, *p]), conjugate), sp.Matrix([0, *(R @ p)]), given=unit)
identity(times(q, conjugate).T, sp.Matrix([[1, 0, 0, 0]]), label=r"q\,q^*", given=unit)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A worked example
#
# The book once more: a quarter turn about the fixed $z$, then one about the fixed $y$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
h = np.sqrt(0.5)  # the cosine and the sine of 45°
about_z, about_y = [h, 0, 0, h], [h, 0, h, 0]

book = kb.quaternion_product(about_y, about_z)
print(book.round(3))

# %% [markdown] slideshow={"slide_type": "notes"}
# By hand it is one line: $\tfrac12 (1 + j)(1 + k) = \tfrac12 (1 + k + j + jk) = \tfrac12 (1 + i + j + k)$. The scalar part is $\tfrac12 = \cos 60°$, so the angle is $120°$, and the vector part lies along $(1, 1, 1)$. In chapter 4 that
# answer cost us a matrix product, a trace and a division. In the other order $kj = -i$, and the axis is $(-1, 1, 1)$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## From a matrix to a quaternion
#
# Add and subtract the diagonal entries of $R(q)$, and each square appears alone:

# %% slideshow={"slide_type": "-"}
(r11, r12, r13), (r21, r22, r23), (r31, r32, r33) = R.tolist()
stacked(
    identity(1 + r11 + r22 + r33, 4 * w**2, "1 + r_{11} + r_{22} + r_{33}", given=unit),
    identity(1 + r11 - r22 - r33, 4 * x**2, "1 + r_{11} - r_{22} - r_{33}", given=unit),
    identity(1 - r11 + r22 - r33, 4 * y**2, "1 - r_{11} + r_{22} - r_{33}", given=unit),
    identity(1 - r11 - r22 + r33, 4 * z**2, "1 - r_{11} - r_{22} + r_{33}", given=unit),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Square roots now give the *size* of all four numbers. For the signs we need products of two different ones, and those lie off the diagonal. Entries that face each other across it share both of their terms, one with the same sign and one with the opposite.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Entries that face each other give all six mixed products:

# %% slideshow={"slide_type": "-"}
stacked(
    equation(
        r"(r_{32} - r_{23},\ \ r_{13} - r_{31},\ \ r_{21} - r_{12})",
        sp.Matrix([[r32 - r23, r13 - r31, r21 - r12]]),
    ),
    equation(
        r"(r_{21} + r_{12},\ \ r_{13} + r_{31},\ \ r_{32} + r_{23})",
        sp.Matrix([[r21 + r12, r13 + r31, r32 + r23]]),
    ),
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The trap: signs from the differences
#
# Choose $w \ge 0$. Then $x$ has the sign of $r_{32} - r_{23}$, and so on. Try it on a half turn about $(1, -1, 0)$:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
half = np.array([[0, -1, 0], [-1, 0, 0], [0, 0, -1]])
a, b, c = np.diag(half)  # its diagonal
D = half - half.T

squares = np.array([1 + a + b + c, 1 + a - b - c, 1 - a + b - c, 1 - a - b + c])
signs = np.where(np.array([1, D[2, 1], D[0, 2], D[1, 0]]) >= 0, 1, -1)
careless = signs * np.sqrt(squares) / 2
print(careless.round(3))

# %% slideshow={"slide_type": "subslide"} jupyter={"source_hidden": true}
Panels(
    *[
        Scene(title, extent=1.0, view=(20, 25))
        .frame(label="0", colour="grey")
        .axis([0, 0, 0], axis, length=2.2, colour="purple")
        .aeroplane(turned, 1.3, colour=colour)
        for title, axis, turned, colour in [
            ("The matrix: about (1, −1, 0)", [1, -1, 0], half, None),
            (
                "The recipe: about (1, 1, 0)",
                careless[1:],
                kb.matrix_from_quaternion(careless),
                "orange",
            ),
        ]
    ]
)

# %% [markdown] slideshow={"slide_type": "notes"}
# (`np.where` picks $1$ where the test holds and $-1$ elsewhere.) This recipe is widely printed, and it passes any number of random tests. But at a half turn $w = 0$, so all three differences are zero and carry no signs at all. We got a perfectly good unit quaternion for the
# wrong rotation. The other popular shortcut, dividing the differences by $4w$, fails at the same place. Both lean on $w$, and $w$ can vanish. The cure is to lean on whichever of the four numbers is biggest.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Lean on the largest
#
# We know all ten products. Set them out in a table, and every row is a multiple of $q$:

# %% slideshow={"slide_type": "-"}
table = 4 * sp.Matrix(q) @ sp.Matrix(q).T
equation(r"4\,q q^T", table)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Take the row with the **largest diagonal entry**, and scale it to length one.

# %% [markdown] slideshow={"slide_type": "notes"}
# The first row is $4w$ times $q$, the second $4x$ times $q$, and so on. Scaling any row to length one gives $q$ or $-q$, and either will do, unless that row is zero. But the four diagonal entries add up to 4, so the largest is at least 1. There is always a safe row,
# and no rotation is a special case.
#
# For our half turn the diagonal is $(0, 2, 2, 0)$, so we take the row of $x$. Its entries are $4wx = r_{32} - r_{23}$, then $4x^2$, then $4xy = r_{21} + r_{12}$ and $4xz = r_{13} + r_{31}$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# For the half turn, the row of $x$ keeps the minus sign:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
sums = half + half.T
row = np.array([D[2, 1], squares[1], sums[1, 0], sums[0, 2]])

print("ours:         ", (row / np.linalg.norm(row)).round(3))
print("the library's:", kb.quaternion_from_matrix(half).round(3))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Halfway between: slerp
#
# Unit quaternions are points on a sphere in four dimensions. To get from $q_0$ to $q_1$, walk along the great circle at a steady pace.

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
far, part = kb.rot_z(np.radians(70))[:, 0], kb.rot_z(np.radians(28))[:, 0]
picture = Scene(flat=True, axes=None, extent=([-0.2, -0.1], [1.2, 1.1]))
picture.line(kb.rot_z(np.linspace(0, np.pi / 2, 40))[:, :, 0], colour="faint")
picture.arrow([0, 0], [0, 1], "u", dashed=True, colour="grey")
picture.angle([0, 0], [1, 0], far, "Ω", 0.25).angle([0, 0], [1, 0], part, "tΩ", 0.55, "orange")
picture.arrow([0, 0], [1, 0], "q_0").arrow([0, 0], far, "q_1")
picture.arrow([0, 0], part, "q(t)", width=3, colour="orange")

# %% [markdown] slideshow={"slide_type": "notes"}
# Four dimensions need not alarm you, because two vectors span only a plane, and we can draw that. Let $\Omega$ be the angle between them, so that $\cos\Omega = q_0 \cdot q_1$, the ordinary dot product of four numbers. That dot product is also the scalar part of
# $q_0^*\,q_1$, the turn from one orientation to the other, so the body has to turn through $2\Omega$.
#
# Let $u$ be the unit vector in this plane at right angles to $q_0$. When a fraction $t$ of the journey is done we are at $q_0 \cos t\Omega + u \sin t\Omega$. At $t = 1$ this must be $q_1$, which tells us $u$. We only add these vectors and scale them, so plain symbols can stand for them.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Solve for $u$, put it back, and collect $q_0$ and $q_1$:

# %% slideshow={"slide_type": "-"}
start, end, u, t, Omega = sp.symbols("q0 q1 u t Omega", real=True)

on_circle = start * sp.cos(t * Omega) + u * sp.sin(t * Omega)
(across,) = sp.solve(sp.Eq(on_circle.subs(t, 1), end), u)
equation("u", across, short=False)

# %% slideshow={"slide_type": "fragment"}
slerp = (start * sp.sin((1 - t) * Omega) + end * sp.sin(t * Omega)) / sp.sin(Omega)
identity(on_circle.subs(u, across), slerp.expand())  # stops here unless they agree
equation("q(t)", slerp, short=False)

# %% [markdown] slideshow={"slide_type": "notes"}
# This is **slerp**, short for spherical linear interpolation. The body turns about one fixed axis at a constant speed: it is Euler's single turn, played slowly. At $t = \tfrac12$ the two weights are equal, and we can answer our opening question. Halfway between two
# orientations *is* the average of their quaternions, scaled back to length one, provided that you heed the first of two cautions.
#
# If $q_0 \cdot q_1 < 0$, replace $q_1$ by $-q_1$ first, or you will go the long way round to the same orientation. And if $\Omega$ is almost zero, so is the divisor; but then the two nearly coincide, and a straight line between them will do. `kb.slerp` sees to both.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Halfway from no turn to the book's $120°$ should be $60°$ about the same axis.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
total = np.array([1, 0, 0, 0]) + book
halfway = total / np.linalg.norm(total)

assert np.allclose(halfway, kb.slerp([1, 0, 0, 0], book, 0.5))
angle = 2 * np.arccos(halfway[0])
print(halfway.round(3), f"turns by {np.degrees(angle):.0f}°")


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** both aeroplanes must add $160°$ to their roll and their yaw. As the climb steepens to $90°$, does each do more turning, or less?

# %% slideshow={"slide_type": "-"}
def race(t, climb):
    first, last = np.array([0, -climb, 0]), np.array([np.radians(160), -climb, np.radians(160)])
    moments = np.append(np.linspace(0, 1, 41), t)  # the whole journey, and then the present moment
    by_angles = kb.matrix_from_euler(first + np.outer(moments, last - first), "XYZ", axes="fixed")
    q0, q1 = kb.quaternion_from_matrix(by_angles[[0, 40]])
    by_slerp = kb.matrix_from_quaternion(kb.slerp(q0, q1, moments))
    panels = []
    for title, R in [
        ("Slerp", by_slerp),
        ("Roll, pitch and yaw, each at a steady rate", by_angles),
    ]:
        _, steps = kb.axis_angle_from_matrix(R[:40].mT @ R[1:41])  # .mT transposes each matrix
        scene = Scene(title, extent=1.0, view=(35, 25)).frame(label="0", colour="grey")
        scene.aeroplane(R[40], 1.3, ghost=True).aeroplane(R[-1], 1.3)
        scene.line(R[:41, :, 0], "nose", colour="purple").line(R[:41, :, 1], "wing", colour="red")
        scene.describe("Two curves trace the ways that the nose and the left wing take.")
        panels.append(scene.note(f"turning in all: {np.degrees(steps.sum()):.0f}°"))
    return Panels(*panels)


explore(race, t=Slider(0.5, 0, 1, step=0.02), climb=Angle(60, 0, 90))

# %% [markdown] slideshow={"slide_type": "notes"}
# The curves trace the directions of the nose and the left wing, and the faint aeroplane is the goal. At a climb of $60°$ the start and the goal are only $72°$ apart, and slerp simply tips the aeroplane over the top. The other winds both dials all the way, and pirouettes
# through $309°$. Steepen the climb and slerp has less to do, while the other has more: at gimbal lock it spins through $320°$ to achieve $40°$. Imagine that with a full cup in the gripper.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Which description, when?
#
# | | Numbers | Trouble at | Best for |
# |:--|:-:|:--|:--|
# | Matrix | 9 | nowhere | turning vectors, algebra |
# | Euler angles | 3 | gimbal lock | people, wrists |
# | Axis and angle | 4 | $0°$, $180°$ | "how far apart?" |
# | Quaternion | 4 | nowhere; mind $\pm q$ | storing, blending |

# %% [markdown] slideshow={"slide_type": "notes"}
# Here is the fourth number that chapter 3 promised. A small turn of the body always moves $q$ a small way, by half the angle, wherever it starts, so there is nothing like gimbal lock. A product costs 16 multiplications where matrices need 27. And after a million products, when rounding
# has crept in, a quaternion is mended by dividing by its length, while a matrix has six conditions to restore. Matrices remain the best for turning many vectors and for reading off axes, and they combine easily with positions, so the rest of this course mostly uses them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Five things to keep
#
# - $q = (\cos\frac\theta2,\ r\sin\frac\theta2)$: **half** the angle, scalar first.
# - $q$ and $-q$ are one rotation.
# - Products compose as matrices do, and $q^*$ undoes $q$.
# - From a matrix, lean on the largest of $w, x, y, z$.
# - Slerp takes the shortest way, once you have checked the sign.

# %% [markdown] slideshow={"slide_type": "skip"}
# Build your own quaternion toolkit in the [worksheet](../exercises/05_quaternions.ipynb). That finishes orientation, and [chapter 6](06_homogeneous_transforms.ipynb) brings position back.
