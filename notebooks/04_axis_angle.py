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
# # 4. Axis and angle
#
# Tumble a ball in your hands for a minute, any way you like, and put it back on its stand.
# **Could one turn, about one axis, have done the same?**

# %% [markdown] slideshow={"slide_type": "notes"}
# It seems unlikely. If it were so, two opposite points of the ball, the ends of that axis, would be exactly where they began, in spite of all your tumbling. Yet Euler proved in 1775 that it is always so.
# For a robot this is good news. The three turns of [chapter 3](03_euler_angles.ipynb) are a roundabout way to get from one orientation to another. A single turn is the direct way, and its angle is an honest
# measure of how far apart the two orientations are.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - build the matrix of a turn about any axis;
# - explain why every rotation has an axis;
# - find the axis and the angle from the matrix, even at $0°$ and $180°$.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked
from kinbook.view import Angle, Scene, Slider, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Align, turn, realign
#
# We want $R(r, \theta)$: a turn by $\theta$ about the unit vector $r$. We know how to turn about $z$. So carry $r$ to $z$, turn there, and carry it back.

# %% [markdown] slideshow={"slide_type": "notes"}
# Think of $r$ as a skewer pushed through the body. As always, $\theta$ is positive in the direction that your right fingers curl when your thumb points along the axis.
#
# Two angles say where the skewer points, as they did for the telescope: it leans away from $z$ by $\beta$, on the bearing $\alpha$, measured from $x$ towards $y$. (In this chapter these letters are not roll and pitch.) So the rotation $A = R_z(\alpha)\,R_y(\beta)$ carries
# $z$ to $r$, and $r$ is its third column.

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
skewer = (kb.rot_z(1.0) @ kb.rot_y(0.8))[:, 2]
shadow = skewer * [1, 1, 0]
picture = Scene(view=(10, 20)).frame(label="0", colour="grey")
picture.arrow([0, 0, 0], skewer, "r", width=3, colour="purple")
picture.line([[0, 0, 0], shadow], "sin β", dashed=True).line([shadow, skewer], "cos β", dashed=True)
picture.describe("The axis r leans β away from z, and its shadow is α round from x.")
picture.angle([0, 0, 0], [1, 0, 0], shadow, "α", 0.35, "orange")
picture.angle([0, 0, 0], [0, 0, 1], skewer, "β", 0.35, "teal")

# %% slideshow={"slide_type": "subslide"}
alpha, beta, theta = sp.symbols("alpha beta theta", real=True)

A = kb.rot_z(alpha) @ kb.rot_y(beta)
equation(r"\text{the axis } r", r"R_z(\alpha)\,R_y(\beta)\,z", A[:, 2])


# %% [markdown] slideshow={"slide_type": "fragment"}
# Read the two angles off the components $r_x, r_y, r_z$:
#
# $$c_\beta = r_z \qquad s_\beta = \sqrt{r_x^2 + r_y^2} \qquad c_\alpha = \frac{r_x}{s_\beta} \qquad s_\alpha = \frac{r_y}{s_\beta}$$

# %% [markdown] slideshow={"slide_type": "subslide"}
# Five turns about the fixed axes, the first on the right:
#
# $$R(r, \theta) = \underbrace{R_z(\alpha)\,R_y(\beta)}_\text{realign}\ \underbrace{R_z(\theta)}_\text{turn}\ \underbrace{R_y(-\beta)\,R_z(-\alpha)}_\text{align}$$
#
# With $A = R_z(\alpha)\,R_y(\beta)$, it is a sandwich:
#
# $$R(r, \theta) = A\,R_z(\theta)\,A^T$$

# %% [markdown] slideshow={"slide_type": "notes"}
# The height of $r$ is $c_\beta$, and $s_\beta$ is the length of its shadow on the floor. The first turn swings the skewer into the $xz$ plane and the second stands it upright. The third is the one that we wanted, and the last two put the
# skewer back. This is the sandwich of [chapter 2](02_composing_rotations.ipynb): one turn written in another frame's coordinates.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** during which of the five turns does the axis $r$ stay still? If $\theta = 0$, where does the aeroplane end up?

# %% slideshow={"slide_type": "-"}
def five_turns(turns_done, alpha, beta, theta):
    r = (kb.rot_z(alpha) @ kb.rot_y(beta))[:, 2]
    turns = [kb.rot_z, kb.rot_y, kb.rot_z, kb.rot_y, kb.rot_z]
    angles = np.clip(turns_done - np.arange(5), 0, 1) * [-alpha, -beta, theta, beta, alpha]
    R = np.eye(3)
    for turn, angle in zip(turns, angles, strict=True):
        R = turn(angle) @ R  # about a fixed axis, so on the left
    names = ["align: −α about z", "align: −β about y", "turn: θ about z"]
    names += ["realign: β about y", "realign: α about z"]
    scene = Scene(names[max(0, int(np.ceil(turns_done)) - 1)], extent=1.1)
    scene.frame(label="0", colour="grey").axis([0, 0, 0], r, length=2.3, colour="purple")
    scene.aeroplane(kb.matrix_from_axis_angle(r, theta), 1.3, ghost=True).aeroplane(R, 1.3)
    scene.arrow(-0.6 * R @ r, 1.15 * R @ r, "r", width=3, colour="purple")
    return scene.matrix("R", R)


explore(
    five_turns,
    turns_done=Slider(0, 0, 5, step=0.05, label="turns done"),
    alpha=Angle(-60, label="bearing α"),
    beta=Angle(40, 0, 180, label="lean β"),
    theta=Angle(90, label="turn θ"),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# The faint aeroplane has made the single turn about $r$, and after five turns the solid one lands on it exactly. The skewer stands still only in the third, when it *is* the $z$ axis. With $\theta = 0$ the last two turns
# undo the first two, and the aeroplane is back where it started. Now leave the first slider at 5 and move $\theta$: that is what turning about $r$ looks like.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## From five matrices to one formula
#
# A cross product can be written as a matrix times a vector:
#
# $$r \times p = S(r)\,p$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Multiplying out five matrices gives a page of sines, and $\alpha$ and $\beta$ were only scaffolding. We want a formula in $r$ itself, and this matrix gets us there. Crossing with a given vector $r$ is a linear operation, so it has a matrix,
# whose columns are $r \times x$, $r \times y$ and $r \times z$. Transposing it changes its sign, and such a matrix is called **skew-symmetric**.

# %% slideshow={"slide_type": "-"}
def S(v):
    return sp.Matrix.hstack(*[v.cross(sp.eye(3)[:, k]) for k in range(3)])


r = sp.Matrix(sp.symbols("r_x r_y r_z", real=True))
equation("S(r)", S(r))

# %% [markdown] slideshow={"slide_type": "subslide"}
# Now split the middle turn, $R_z(\theta)$, into three simple pieces, with $z = (0, 0, 1)$:

# %% slideshow={"slide_type": "-"}
c, s, z = sp.cos(theta), sp.sin(theta), sp.Matrix([0, 0, 1])

pieces = c * sp.eye(3) + s * S(z) + (1 - c) * z @ z.T
identity(pieces, kb.rot_z(theta), label=r"c_\theta\,I + s_\theta\,S(z) + (1 - c_\theta)\,z z^T")

# %% [markdown] slideshow={"slide_type": "notes"}
# The first piece puts $c_\theta$ all down the diagonal and the second supplies the two sines. The third repairs the corner: $z z^T$, a column times a row, is a matrix with a single 1 there.
#
# Now put each piece in the sandwich. The first is easy, $A\,I\,A^T = I$. So is the third, $A\,z z^T A^T = (Az)(Az)^T = r r^T$. For the second, turning two vectors turns their cross product with them, so we expect "cross with $z$" to become "cross with $r$".

# %% [markdown] slideshow={"slide_type": "subslide"}
# The sandwich changes $z$ into $r$ in each piece. Here is the one that is not obvious:

# %% slideshow={"slide_type": "-"}
identity(A @ S(z) @ A.T, S(A[:, 2]), label=r"A\,S(z)\,A^T = S(r)")

# %% [markdown] slideshow={"slide_type": "subslide"}
# The result is **Rodrigues' formula**:
#
# $$R(r, \theta) = c_\theta\,I + s_\theta\,S(r) + (1 - c_\theta)\,r r^T$$
#
# Written out, with $c = c_\theta$, $s = s_\theta$ and $v = 1 - c_\theta$:

# %% slideshow={"slide_type": "-"}
R = c * sp.eye(3) + s * S(r) + (1 - c) * r @ r.T

five = A @ kb.rot_z(theta) @ A.T
identity(R.subs(zip(r, A[:, 2], strict=True)), five)  # stops here unless it is the five turns

short_c, short_s, v = sp.symbols("c s v")
equation("R", R.xreplace({1 - c: v, c: short_c, s: short_s}))

# %% [markdown] slideshow={"slide_type": "notes"}
# The scaffolding has gone, and with it the division by $s_\beta$, so the formula is good for every axis. Put $r = (1, 0, 0)$ and you will find $R_x(\theta)$; the other two axes give $R_y$ and $R_z$. It does need $r$ to have length one.
# Given any other vector along the axis, divide it by its length first.
#
# Here it is in NumPy, where `np.outer` makes $r r^T$. We try a third of a turn about the diagonal of a cube, and compare with the library.

# %% [markdown] slideshow={"slide_type": "subslide"}
# A turn of $120°$ about $(1, 1, 1)$ sends $x$ to $y$, $y$ to $z$ and $z$ to $x$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
k = 1 / np.sqrt(3)
axis, angle = np.array([k, k, k]), np.radians(120)
skew = np.array([[0, -k, k], [k, 0, -k], [-k, k, 0]])

cube = np.cos(angle) * np.eye(3) + np.sin(angle) * skew
cube += (1 - np.cos(angle)) * np.outer(axis, axis)
assert np.allclose(cube, kb.matrix_from_axis_angle(axis, angle))
equation("R", cube)

# %% [markdown] slideshow={"slide_type": "subslide"}
# Reverse the axis **and** the angle, and nothing changes:
#
# $$R(-r, -\theta) = R(r, \theta)$$

# %% slideshow={"slide_type": "-"}
reversed_both = R.subs([(part, -part) for part in [*r, theta]])
identity(reversed_both - R, sp.zeros(3), label=r"R(-r, -\theta) - R(r, \theta)")


# %% [markdown] slideshow={"slide_type": "notes"}
# A clock's hands go anticlockwise if you stand behind it. In the formula, $s_\theta$ and $S(r)$ both change sign and the other pieces do not notice. So every rotation has two names, and we can always choose the one with $\theta$ between $0°$ and $180°$.
# Reverse only one of the two, and you get the opposite turn, $R^T$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Every rotation has an axis
#
# **Predict:** this aeroplane made three turns, and they carried $p$ to $Rp$. Is there a direction that ended up where it began? Hunt for it.

# %% slideshow={"slide_type": "-"}
def hunt(alpha, beta):
    R = kb.matrix_from_euler(np.radians([50, -20, 70]), "XYZ", axes="fixed")
    p = (kb.rot_z(alpha) @ kb.rot_y(beta))[:, 2]
    gap = np.linalg.norm(R @ p - p)
    scene = Scene(extent=1.05, view=(25, 20)).frame(label="0", colour="grey")
    scene.aeroplane(size=1.0, ghost=True).aeroplane(R, 1.0)
    scene.arrow([0, 0, 0], p, "p", colour="purple").arrow([0, 0, 0], R @ p, "R p", colour="orange")
    scene.describe("An arrow p before and after the turn, with a dashed gap between the tips.")
    scene.line([p, R @ p], dashed=True)
    if gap < 0.05:
        scene.axis([0, 0, 0], p, length=2.4, colour="purple").note("You have found the axis.")
    return scene.note(f"gap = {gap:.2f}")


explore(hunt, alpha=Angle(70, label="bearing α"), beta=Angle(60, 0, 180, label="lean β"))

# %% [markdown] slideshow={"slide_type": "notes"}
# The gap closes near $\alpha = 14°$, $\beta = 38°$, and again at the opposite end of the same line. That was no luck. We are looking for a vector with $Rr = r$, that is $(R - I)\,r = 0$, and one exists
# exactly when $\det(R - I) = 0$. The proof uses only the two facts that make $R$ a rotation.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Euler's theorem.** Every rotation is a single turn about some axis.
#
# $$
# \begin{aligned}
# \det(R - I) &= \det(R - R R^T) && \text{as } R R^T = I \\
# &= \det R\ \det(I - R^T) \\
# &= \det(I - R) && \text{as } \det R = 1 \\
# &= -\det(R - I) && \text{three rows change sign}
# \end{aligned}
# $$

# %% [markdown] slideshow={"slide_type": "notes"}
# The third line also uses the fact that transposing leaves a determinant alone. A number that equals its own negative is zero, so the vector $r$ exists: it is an eigenvector of $R$ with eigenvalue 1. And a rigid body with one
# line held still can do nothing but turn about that line. The last step needed an *odd* number of rows. In the plane it fails, and indeed a turning disc leaves no direction unmoved.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Finding the axis and the angle
#
# For the angle, add up the diagonal. That sum is called the **trace**, $\operatorname{tr} R$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Hunting with sliders is no method. We have nine equations, Rodrigues' formula set equal to the given entries $r_{ij}$ (two indices mean an entry of $R$, and one letter a component of the axis), and we look for combinations that isolate one unknown. The diagonal has no sines in it, and it holds
# $r_x^2$, $r_y^2$ and $r_z^2$, which add up to 1. So adding the diagonal makes the axis disappear.

# %% slideshow={"slide_type": "-"}
unit = [sp.Eq(r.dot(r), 1)]
stacked(
    equation(r"\operatorname{tr} R", sp.collect(R.trace(), 1 - c)),
    identity(R.trace(), 1 + 2 * c, label="", given=unit),
)

# %% [markdown] slideshow={"slide_type": "fragment"}
# For the axis, subtract the transpose. The two symmetric pieces cancel:

# %% slideshow={"slide_type": "-"}
equation("R - R^T", R - R.T)

# %% [markdown] slideshow={"slide_type": "subslide"}
# So, as long as $s_\theta$ is not zero,
#
# $$\theta = \arccos\frac{r_{11} + r_{22} + r_{33} - 1}{2}$$
#
# $$r = \frac{1}{2 s_\theta}\begin{bmatrix} r_{32} - r_{23} \\ r_{13} - r_{31} \\ r_{21} - r_{12} \end{bmatrix}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# For once a cosine alone is enough: $\arccos$ returns the angle between $0°$ and $180°$, and the axis then comes out pointing whichever way suits it. The other answer is $(-r, -\theta)$. The column of differences has length $2 s_\theta$, so you can also take
# $\theta$ from $\operatorname{atan2}$ of that length and $\operatorname{tr} R - 1$. That is more accurate near $0°$ and $180°$, where the cosine hardly changes.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A worked example
#
# The book of chapter 2 made a quarter turn about $z_0$, then one about $y_0$. Which single turn is that?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
book = kb.rot_y(np.pi / 2) @ kb.rot_z(np.pi / 2)

angle = np.arccos((np.trace(book) - 1) / 2)
D = book - book.T
axis = np.array([D[2, 1], D[0, 2], D[1, 0]]) / (2 * np.sin(angle))
print(f"{np.degrees(angle):.1f}° about {axis.round(3)}")

# %% slideshow={"slide_type": "skip"}
library_axis, library_angle = kb.axis_angle_from_matrix(book)
print("the library agrees:", np.allclose([*axis, angle], [*library_axis, library_angle]))

# %% [markdown] slideshow={"slide_type": "notes"}
# It is our turn about the cube's diagonal, so you can check it by hand from the matrix above. The trace is 0, so $c_\theta = -\tfrac12$ and $\theta = 120°$. Each difference is 1, and $2 s_\theta = \sqrt 3$. Two quarter turns have made a third of a
# turn, about an axis that is not even in the plane of theirs. Axes and angles do not add: to compose two turns, go through their matrices.
#
# The same method measures the distance between any two orientations. The turn that takes frame 1 to frame 2 is $R_2^1 = (R_1^0)^T R_2^0$, and its angle says how far apart they are. Its axis comes out in frame 1's coordinates, so multiply by $R_1^0$ if you want it in the room's.
# A robot can then move smoothly from one to the other by holding that axis still and letting the angle grow from zero.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## No turn and half a turn
#
# We divided by $s_\theta$. Here is the same code on a half turn about $(1, -1, 0)$:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
half = np.array([[0, -1, 0], [-1, 0, 0], [0, 0, -1]])

angle = np.arccos((np.trace(half) - 1) / 2)
D = half - half.T
axis = np.array([D[2, 1], D[0, 2], D[1, 0]]) / (2 * np.sin(angle))
print(f"{np.degrees(angle):.1f}° about {axis}")

# %% [markdown] slideshow={"slide_type": "notes"}
# An axis of length zero, and not so much as a warning. The formula is $0/0$, but the computer's $\sin\pi$ is about $10^{-16}$, so the division went through. And this is no rare case: a gripper that points straight down is a half turn from one that points straight up.
#
# A half turn one way is the same as a half turn the other, so $R = R^T$ and the differences have nothing to tell. The axis is still there, in the symmetric piece that we threw away. Go back to Rodrigues' formula and put $\theta = \pi$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# At $\theta = 180°$, every column of $R + I$ is a multiple of the axis.

# %% slideshow={"slide_type": "-"}
identity((R.subs(theta, sp.pi) + sp.eye(3)) / 2, r @ r.T, label=r"\tfrac12\,(R + I) = r r^T")

# %% slideshow={"slide_type": "fragment"}
equation(r"\text{here, } R + I", half + np.eye(3))

# %% [markdown] slideshow={"slide_type": "notes"}
# Take the **longest** column, since some may be zero, as the third is here, and scale it to length one: $r = (1, -1, 0)/\sqrt 2$. Its negative is just as good. Do not be tempted to take square roots of the diagonal. They give the sizes of the three components but lose their
# signs, and $(1, 1, 0)$ is quite another axis.

# %% [markdown] slideshow={"slide_type": "subslide"}
# At $\theta = 0$, $R = I$ and **any** axis will do. Close to it, the axis is at the mercy of noise:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
for twitch in (kb.rot_x(1e-6), kb.rot_y(-1e-6)):
    axis, angle = kb.axis_angle_from_matrix(twitch)
    print(f"{np.degrees(angle):.4f}° about {axis.round(3) + 0}")

# %% [markdown] slideshow={"slide_type": "notes"}
# Two orientations that no instrument on a robot could tell apart have axes at right angles. With no turn at all, your code must simply choose a unit axis; the library chooses $z$. Mind one more thing there. Rounding can push $(\operatorname{tr} R - 1)/2$ a hair above 1, or below $-1$ at a
# half turn, and then `np.arccos` returns `nan`, "not a number". `np.clip(value, -1, 1)` keeps it in range. And never ask whether the angle *equals* $0$ or $\pi$: ask whether it is within about $10^{-6}$.
#
# So axis and angle, four numbers bound by $r_x^2 + r_y^2 + r_z^2 = 1$, have no gimbal rings to lock, but they have a blind spot of their own, at the most ordinary orientation of all. The cure is near at hand: let the axis shrink as the angle does.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## In short
#
# - Every rotation is one turn about one axis, and $R(-r, -\theta) = R(r, \theta)$.
# - Align, turn, realign: $R = c_\theta I + s_\theta S(r) + (1 - c_\theta)\,r r^T$, for a **unit** $r$.
# - The trace gives the angle, and $R - R^T$ the axis.
# - At $180°$ use a column of $R + I$. At $0°$ choose any axis.

# %% [markdown] slideshow={"slide_type": "notes"}
# The special cases are where programs fail, so test yours on the identity and on a half turn about an axis with mixed signs.

# %% [markdown] slideshow={"slide_type": "skip"}
# The [worksheet](../exercises/04_axis_angle.ipynb) has you write both directions. [Chapter 5](05_quaternions.ipynb) repacks the same four numbers so that the special cases vanish.
