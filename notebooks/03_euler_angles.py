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
# # 3. Euler angles
#
# A rotation matrix has nine entries, but a pilot describes an aeroplane's attitude with three numbers.
# **Can three numbers do the whole job, and what do we pay for the saving?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Nobody wants to type nine numbers into a robot's control panel, least of all nine that must satisfy six
# equations. [Chapter 1](01_rotation_matrices.ipynb) counted what those equations leave: three degrees of
# freedom. So three well-chosen numbers ought to be enough, and the natural choice is three angles, one for each
# of three successive turns. They *are* enough, and fewer would not be, so they are called a **minimal representation**. But the bargain has small print, and on the way to the Moon
# the crew of Apollo 11 had to steer around it.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - build the matrix of any set of Euler angles, about moving or fixed axes;
# - get the angles back from the matrix, both sets of them;
# - say what gimbal lock is, where it happens and what your code should do there.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Panels, Scene, Slider, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three turns are enough
#
# Aim a telescope: **swing** it about the vertical by $\varphi$, **tilt** it by $\theta$, and **spin** it about its own tube by $\psi$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Let the tube be the $z$ axis of a frame, pointing straight up to begin with. The swing chooses a compass bearing
# and the tilt leans the tube towards it, so between them they can aim $z$ at any star in the sky, or under the
# ground. Once $z$ is aimed, the only freedom left is a spin about $z$ itself, and that is the third turn. Nothing has
# been left out: every orientation can be reached this way.
#
# Each turn is about an axis of the frame *as the last turn left it*: first $z$, then the new $y$, then the newest $z$.
# By the rule of [chapter 2](02_composing_rotations.ipynb), turns about the current frame multiply from left to right.
# These are the **ZYZ Euler angles**. As before, $c_\varphi$ is short for $\cos\varphi$ and $s_\varphi$ for $\sin\varphi$.

# %% slideshow={"slide_type": "fragment"}
phi, theta, psi = sp.symbols("varphi theta psi", real=True)

zyz = kb.rot_z(phi) @ kb.rot_y(theta) @ kb.rot_z(psi)
equation(r"R_z(\varphi)\,R_y(\theta)\,R_z(\psi)", zyz.expand())


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** the last column of that matrix has no $\psi$ in it. Which arrow will stay still when you move $\psi$? Then try it.

# %% slideshow={"slide_type": "-"}
def telescope(phi, theta, psi):
    swung = kb.rot_z(phi)
    tilted = swung @ kb.rot_y(theta)
    R = tilted @ kb.rot_z(psi)
    scene = Scene(extent=1.05, view=(10, 25))
    scene.frame(label="0", colour="grey")
    scene.rod([0, 0, 0], 0.6 * R[:, 2], radius=0.06)
    scene.frame(R, "1")
    scene.line([[0, 0, 0], swung[:, 0]], dashed=True, colour="orange")
    scene.line([[0, 0, 0], tilted[:, 0]], dashed=True, colour="teal")
    scene.arc([0, 0, 0], [0, 0, 1], [1, 0, 0], phi, "φ", radius=0.6, colour="orange")
    scene.arc([0, 0, 0], swung[:, 1], [0, 0, 1], theta, "θ", radius=0.75, colour="purple")
    scene.arc([0, 0, 0], R[:, 2], tilted[:, 0], psi, "ψ", radius=0.6, colour="teal")
    scene.describe("A telescope along z_1: swung by φ, tilted by θ, and spun by ψ.")
    return scene.matrix("R", R, highlight=(None, 2))


explore(
    telescope,
    phi=Angle(60, label="swing φ"),
    theta=Angle(30, label="tilt θ"),
    psi=Angle(85, label="spin ψ"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The last column is the $z_1$ axis, the tube, and a spin about the tube does not move the tube. Keep this trick in mind: the
# *last* turn leaves one **column** alone, and in the same way the *first* turn leaves one **row** alone. Those
# simple rows and columns are how we shall get the angles back.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Twelve sets, two readings
#
# Any three axes will do, provided that no two neighbours are the same: $3 \times 2 \times 2 = 12$ sets.
#
# | First and last axis alike | All three different |
# |:---:|:---:|
# | XYX, XZX, YXY, YZY, ZXZ, **ZYZ** | XYZ, XZY, YXZ, YZX, ZXY, **ZYX** |

# %% [markdown] slideshow={"slide_type": "notes"}
# Two turns in a row about one axis merely add up to one turn, and then we would be an angle short. So there are three
# choices for the first axis and two for each of the others. Robotics mostly uses the two sets in bold: ZYZ because it is how
# a robot's wrist is built, and ZYX because it is how vehicles are steered.
#
# The letters alone are not a full recipe, though. Is the second turn about the $y$ axis that the first turn carried along
# (**moving** axes), or about the $y$ axis of the room (**fixed** axes)? Chapter 2 showed that the first reading multiplies
# on the right and the second on the left. In general those are different matrices.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The same letters and the same angles, about moving axes and about fixed ones:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
angles = np.radians([90, 90, 0])
moving = kb.matrix_from_euler(angles, "XYZ", axes="moving")
fixed = kb.matrix_from_euler(angles, "XYZ", axes="fixed")
stacked(equation(r"\text{moving}", moving), equation(r"\text{fixed}", fixed))

# %% [markdown] slideshow={"slide_type": "notes"}
# That is why `kb.matrix_from_euler` has no default for `axes`. When a data sheet or a colleague hands you "the Euler angles",
# ask two questions before you use them: which letters, and moving or fixed?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Roll, pitch and yaw
#
# **Roll** by $\alpha$ about $x$, **pitch** by $\beta$ about $y$, then **yaw** by $\gamma$ about $z$, all about the *fixed* axes.

# %% [markdown] slideshow={"slide_type": "notes"}
# Picture an aeroplane with its nose along $x$, its left wing along $y$ and its fin along $z$. Roll dips a wing, pitch dips the
# nose, and yaw changes the heading. (Some books call the turn about $z$ roll, because a robot's hand points along $z$. In this
# course roll is always about $x$.) The axes are fixed, so each new turn multiplies on the left, and the roll, which happens first,
# ends up on the right.

# %% slideshow={"slide_type": "fragment"}
alpha, beta, gamma = sp.symbols("alpha beta gamma", real=True)

rpy = (kb.rot_z(gamma) @ kb.rot_y(beta) @ kb.rot_x(alpha)).expand()
equation(r"R_z(\gamma)\,R_y(\beta)\,R_x(\alpha)", rpy)


# %% [markdown] slideshow={"slide_type": "notes"}
# Now read that same product from left to right, as turns about *moving* axes. It says: yaw to your heading, pitch about your own
# wings, roll about your own nose. That is how a pilot thinks of it. **Fixed XYZ is moving ZYX with the angles in reverse order**, and
# the same goes for every set. So the two readings give twelve different matrices between them, not twenty-four.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** one aeroplane does fixed XYZ and the other moving ZYX. Will they agree after one turn? After two? After three?

# %% slideshow={"slide_type": "-"}
def two_routes(turns_done, roll, pitch, yaw):
    share = np.clip(turns_done - np.arange(3), 0, 1)  # how much of each turn has been made
    routes = {
        "Fixed: roll, pitch, yaw": kb.matrix_from_euler(
            share * [roll, pitch, yaw], "XYZ", axes="fixed"
        ),
        "Moving: yaw, pitch, roll": kb.matrix_from_euler(
            share * [yaw, pitch, roll], "ZYX", axes="moving"
        ),
    }
    panels = [
        Scene(title, extent=1.0).frame(label="0", colour="grey").aeroplane(R, 1.4).matrix("R", R)
        for title, R in routes.items()
    ]
    return Panels(*panels)


explore(
    two_routes,
    turns_done=Slider(1, 0, 3, step=0.05, label="turns done"),
    roll=Angle(-40),
    pitch=Angle(25),
    yaw=Angle(70),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# They take quite different routes and meet only at the very end. Euler angles name a destination. The three turns are a way of
# giving its address, and need not be how anything got there.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Recovering the angles
#
# Given the entries $r_{ij}$ of $R$, find roll, pitch and yaw. Start where the matrix is simplest: its first column and last row.

# %% slideshow={"slide_type": "-"}
r11, r21, r31 = rpy[:, 0]
r31, r32, r33 = rpy[2, :]
stacked(
    equation("(r_{11},\\ r_{21},\\ r_{31})", rpy[:, 0].T),
    equation("(r_{31},\\ r_{32},\\ r_{33})", rpy[2, :]),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The corner that they share holds the pitch alone: $s_\beta = -r_{31}$. A sine does not settle an angle, however; we want the
# cosine too. It is hiding in $r_{11}$ and $r_{21}$, mixed up with the yaw. Whenever you see the cosine and sine of an unwanted angle
# multiplying the same thing, **square and add**, and that angle disappears.

# %% slideshow={"slide_type": "fragment"}
equation("r_{11}^2 + r_{21}^2", r11**2 + r21**2, tidy(r11**2 + r21**2))

# %% [markdown] slideshow={"slide_type": "notes"}
# So $c_\beta = \pm\sqrt{r_{11}^2 + r_{21}^2}$. Take the plus sign for now, which puts the pitch between $-90°$ and $90°$, and
# remember that we owe the minus sign a visit. Dividing by $c_\beta$ then uncovers the sine and cosine of the other two angles.

# %% slideshow={"slide_type": "fragment"}
uncovered = sp.Matrix([[r32, r33, r21, r11]]) / sp.cos(beta)
equation(r"(r_{32},\ r_{33},\ r_{21},\ r_{11})\,/\,c_\beta", uncovered)

# %% [markdown] slideshow={"slide_type": "subslide"}
# An angle comes from its sine *and* its cosine, through $\operatorname{atan2}(y, x)$: the direction of the point $(x, y)$.
#
# $$
# \alpha = \operatorname{atan2}(r_{32},\ r_{33}) \qquad
# \gamma = \operatorname{atan2}(r_{21},\ r_{11})
# $$
#
# $$\beta = \operatorname{atan2}\Big(-r_{31},\ \sqrt{r_{11}^2 + r_{21}^2}\Big)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# The division by $c_\beta$ has vanished from these formulas, since scaling a point by a positive number does not change its direction.
# NumPy calls the function `arctan2`. Note that $y$ comes first, and that Python counts rows and columns from 0, so $r_{32}$ is `R[2, 1]`.
# For $\sqrt{x^2 + y^2}$ there is `np.hypot(x, y)`.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A worked example
#
# A camera reports this orientation, to three decimals. What are its roll, pitch and yaw?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
R = np.array([[-0.250, 0.433, -0.866], [0.433, -0.750, -0.500], [-0.866, -0.500, 0.000]])

roll = np.arctan2(R[2, 1], R[2, 2])
pitch = np.arctan2(-R[2, 0], np.hypot(R[0, 0], R[1, 0]))
yaw = np.arctan2(R[1, 0], R[0, 0])
print(np.degrees([roll, pitch, yaw]).round(1))

# %% [markdown] slideshow={"slide_type": "notes"}
# Do the yaw by hand as well. The point $(r_{11}, r_{21}) = (-0.250,\ 0.433)$ lies up and to the left of the origin, in the second
# quadrant, at $120°$. An inverse problem always comes with a free check, so never skip it: put the answer back in.

# %% slideshow={"slide_type": "fragment"}
equation(r"R_z(\gamma)\,R_y(\beta)\,R_x(\alpha)", kb.rot_z(yaw) @ kb.rot_y(pitch) @ kb.rot_x(roll))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The trap: `arctan`
#
# Since $r_{21} / r_{11} = \tan\gamma$, why not take the ordinary arctangent?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
careless_yaw = np.arctan(R[1, 0] / R[0, 0])
print(f"yaw = {np.degrees(careless_yaw):.1f}°")

# %% slideshow={"slide_type": "subslide"}
careless = kb.rot_z(careless_yaw) @ kb.rot_y(pitch) @ kb.rot_x(roll)
Panels(
    Scene("arctan2: yaw = 120°", extent=1.1).frame(label="0", colour="grey").aeroplane(R, 1.2),
    Scene("arctan: yaw = −60°", extent=1.1)
    .frame(label="0", colour="grey")
    .aeroplane(careless, 1.2, colour="orange"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The aeroplane is flying the opposite way, and Python raised no error. The quotient $0.433 / (-0.250)$ is the same number as
# $(-0.433) / 0.250$: dividing threw away the two signs that told the quadrant. `arctan` is right for half of all headings, which is just
# enough to survive a casual test. For the roll it would have been worse still, a division by $r_{33} = 0$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two answers for every rotation
#
# Now the minus sign: $c_\beta < 0$ gives a second triple, $(\alpha + \pi,\ \pi - \beta,\ \gamma + \pi)$, with the same matrix.

# %% [markdown] slideshow={"slide_type": "notes"}
# Keeping $s_\beta$ while negating $c_\beta$ turns $\beta$ into $\pi - \beta$. Dividing by a negative $c_\beta$ negates both arguments of the other
# two $\operatorname{atan2}$s, which adds half a turn to each. A stunt pilot knows this second answer: face the opposite way, pull the nose up
# and over past the vertical, and you are on your original heading but upside down, so finish with half a roll. Let SymPy confirm it. `identity` proves
# an equation before showing it, and would stop the notebook if it were false.

# %% slideshow={"slide_type": "-"}
over_the_top = kb.rot_z(gamma + sp.pi) @ kb.rot_y(sp.pi - beta) @ kb.rot_x(alpha + sp.pi)
identity(over_the_top, rpy, label=r"R_z(\gamma + \pi)\,R_y(\pi - \beta)\,R_x(\alpha + \pi)")

# %% [markdown] slideshow={"slide_type": "subslide"}
# The same method works on ZYZ. There the simple entries are the last column and the last row:

# %% slideshow={"slide_type": "-"}
stacked(
    equation("(r_{13},\\ r_{23},\\ r_{33})", zyz[:, 2].T),
    equation("(r_{31},\\ r_{32},\\ r_{33})", zyz[2, :]),
    equation("r_{13}^2 + r_{23}^2", tidy(zyz[0, 2] ** 2 + zyz[1, 2] ** 2)),
)

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\theta = \operatorname{atan2}\Big(\pm\sqrt{r_{13}^2 + r_{23}^2},\ r_{33}\Big)$$
#
# $$
# \varphi = \operatorname{atan2}(\pm r_{23},\ \pm r_{13}) \qquad
# \psi = \operatorname{atan2}(\pm r_{32},\ \mp r_{31})
# $$

# %% [markdown] slideshow={"slide_type": "notes"}
# This time the corner gives the cosine, and the square root leaves the sign of the *sine* open. Take all the upper signs or all the lower
# ones. The second triple is $(\varphi + \pi,\ -\theta,\ \psi + \pi)$: swing the telescope to face the other way and tilt it backwards.
# `kb.euler_from_matrix` does this for any of the twelve sets, and returns both triples.

# %% [markdown] slideshow={"slide_type": "subslide"}
# In ZYZ, $(90°, 90°, 0°)$ and $(-90°, -90°, 180°)$ are one and the same orientation.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
aimed = kb.matrix_from_euler(np.radians([90, 90, 0]), "ZYZ", axes="moving")
found = kb.euler_from_matrix(aimed, "ZYZ", axes="moving")
print(np.degrees(found.angles).round(1))


# %% [markdown] slideshow={"slide_type": "notes"}
# So never test two orientations for equality by comparing their angles: compare their matrices. The pair of answers is more than a nuisance, too. In
# [chapter 15](15_six_joint_ik.ipynb) the ZYZ angles become the three motors of a wrist, and the two triples become two real ways of holding the same tool.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Gimbal lock
#
# We divided by $c_\beta$. What if the nose points straight up or down, so that $c_\beta = 0$?

# %% [markdown] slideshow={"slide_type": "notes"}
# Euler angles can be built in brass. Hang the aeroplane inside three rings, each pivoted in the one outside it. The thick outer ring turns about the
# vertical (yaw), the banded middle ring about a pivot in the outer (pitch), and the thin inner one about a pivot in the middle (roll). Such a mount is a **gimbal**.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** set the pitch to $90°$. What will the roll slider do then that the yaw slider cannot? Watch the dashed axes.

# %% slideshow={"slide_type": "-"}
def gimbal(roll, pitch, yaw):
    outer = kb.rot_z(yaw)
    middle = outer @ kb.rot_y(pitch)
    inner = middle @ kb.rot_x(roll)
    scene = Scene(extent=1.35).describe("An aeroplane in three rings: yaw, pitch and roll.")
    for name, ring, pivot, normal, radius, look in [
        ("yaw", outer, 2, 0, 1.0, dict(colour="blue", width=9)),
        ("pitch", middle, 1, 2, 0.85, dict(colour="green", width=8, dashed=True)),
        ("roll", inner, 0, 1, 0.7, dict(colour="red", width=5)),
    ]:
        scene.circle([0, 0, 0], radius, ring[:, normal], **look)
        scene.axis([0, 0, 0], ring[:, pivot], name, length=2.6, colour=look["colour"])
        for end in (ring[:, pivot], -ring[:, pivot]):
            scene.rod(radius * end, (radius + 0.15) * end, radius=0.03, colour=look["colour"])
    return scene.aeroplane(inner, 1.0).matrix("R", inner)


explore(gimbal, roll=Angle(-35), pitch=Angle(30, -90, 90), yaw=Angle(-10))

# %% [markdown] slideshow={"slide_type": "notes"}
# Nothing. The roll axis has swung into line with the yaw axis, and the two sliders turn the aeroplane about the same line. Add $20°$ to both and the
# matrix does not change at all. Three pivots now offer only two different motions: no slider tips the nose sideways, along the pitch axis. The algebra says the same thing.

# %% [markdown] slideshow={"slide_type": "subslide"}
# At $\beta = 90°$ the matrix depends on the *difference* $\alpha - \gamma$ alone.

# %% slideshow={"slide_type": "-"}
equation(r"R\,\big|_{\beta = 90^\circ}", tidy(rpy.subs(beta, sp.pi / 2)))

# %% [markdown] slideshow={"slide_type": "notes"}
# Our formulas for roll and yaw have both become $\operatorname{atan2}(0, 0)$, the direction of a point that has none. Instead of two answers there are infinitely many.
# The cure is to stop asking for what cannot be known: **choose** one of the two angles, say $\gamma = 0$, and read the other from the entries that are still alive.
# At $\beta = -90°$ it is the *sum* $\alpha + \gamma$ that survives; the worksheet asks you to deal with both poles. In code, spot the lock by
# testing whether $c_\beta$ is below some tiny number such as `1e-8`, because rounding seldom leaves it exactly zero.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Being *near* the lock is bad enough. Here are two attitudes, each $0.1°$ from nose straight down:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
nose_down, nudge = kb.rot_y(np.pi / 2), np.radians(0.1)

for attitude in (kb.rot_y(-nudge) @ nose_down, kb.rot_x(nudge) @ nose_down):
    found = kb.euler_from_matrix(attitude, "XYZ", axes="fixed")
    print("roll, pitch, yaw =", np.degrees(found.angles[0]).round(1) + 0)

# %% [markdown] slideshow={"slide_type": "notes"}
# You could not tell those two aeroplanes apart by eye, yet roll and yaw each differ by a quarter of a turn. A real gimbal would have to whip its rings
# round to follow so small a movement. Apollo's guidance platform hung in just three gimbals, and a warning lamp told the crew when they were steering too close to the lock.
#
# Would another set do better? Only by moving the trouble elsewhere. Sets with three different axes lock when the middle angle is $\pm 90°$; sets like ZYZ lock when
# it is $0°$ or $180°$, as you can see by setting the telescope's tilt to zero. The orientation itself is perfectly ordinary. The fault is in the
# description, as it is no fault of the North Pole that it has no longitude. To be rid of it we shall need a fourth number.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Three angles reach every orientation, but mean nothing without the **letters** and **moving or fixed**.
# - Roll, pitch and yaw give $R = R_z(\gamma)\,R_y(\beta)\,R_x(\alpha)$: fixed XYZ, or moving ZYX read backwards.
# - Recover angles with $\operatorname{atan2}$, never $\arctan$. There are **two** triples.
# - At **gimbal lock** the first and last axes line up, and only the sum or difference of their angles is known.

# %% [markdown] slideshow={"slide_type": "skip"}
# Now do the [worksheet](../exercises/03_euler_angles.ipynb). Then [chapter 4](04_axis_angle.ipynb) replaces the three turns by a single one.
