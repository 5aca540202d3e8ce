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
# # 8. Modified DH
#
# Look up one robot in two manuals and you may find two DH tables that disagree in nearly every row. Both are right.
# **How do you get from the metal to a table, and what must you know about a table before you trust it?**

# %% [markdown] slideshow={"slide_type": "notes"}
# [Chapter 7](07_standard_dh.ipynb) described a link by four numbers, and put each link's frame at its far end. Many
# authors put the frame at the near end instead. That is the **modified** convention, used in Craig's textbook and in the
# manual of the Franka Panda. You need to read both. It is also a good moment to turn frame assignment, which can feel like
# guesswork, into a routine that never fails.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - go in ten steps from an arm's joint axes to its table and its tool point;
# - say which choices along the way are free, and what they change;
# - convert a table from either convention to the other.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.arms import Axis, assign_frames
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Panels, Scene, Slider, explore, explore_dh


# %% [markdown] slideshow={"slide_type": "slide"}
# ## A link is two lines
#
# A link holds two joint axes in place, and that is all it does. Two lines have a **common normal**, square to both.
# Its length is the link's **length** $a$. The turn about it, from one axis to the other, is the link's **twist** $\alpha$.

# %% [markdown] slideshow={"slide_type": "notes"}
# A casting may bulge round a motor or bend to clear a cable, and the hand will go to the same places. So the first skill is to
# stop seeing the metal. Length, in particular, is not what a tape measure would give: a forearm half a metre long has $a = 0$ if
# the axes at its two ends meet.
#
# Suppose that one axis passes through the point $p_1$ in the unit direction $z_1$, and the next through $p_2$ in the direction $z_2$.
# The cross product is square to both directions, so it gives the direction $x$ of the normal. Sliding $p_1$ or $p_2$ along its own axis
# moves it square to $x$, so the part of $p_2 - p_1$ that lies along $x$ is the same wherever you pick them. That part is $a$.

# %% [markdown] slideshow={"slide_type": "fragment"}
# For axes through $p_1$ and $p_2$, with unit directions $z_1$ and $z_2$:
#
# $$x = \pm\frac{z_1 \times z_2}{\lVert z_1 \times z_2 \rVert} \qquad a = (p_2 - p_1) \cdot x$$
#
# $$\alpha = \operatorname{atan2}\big((z_1 \times z_2) \cdot x,\ \ z_1 \cdot z_2\big)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# The usual choice of sign makes $x$ point from the first axis to the second, so that $a$ is not negative. For the sign of $\alpha$, lay
# your right thumb along $x$: your fingers curl the positive way. In the explorer, `assign_frames` applies these formulas to two lines.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** set the gap to 0, then the twist to 0, then both. When is there more than one common normal?

# %% slideshow={"slide_type": "-"}
def two_lines(gap, twist):
    up, point, direction = np.array([0, 0, 1]), np.array([gap, 0, 0]), kb.rot_x(twist)[:, 2]
    found = assign_frames([Axis([0, 0, 0], up), Axis(point, direction)], "standard")
    side = Scene("The two axes are " + found.normals[0].case, extent=0.9, view=(-35, 22))
    end_on = Scene("Seen from the tip of x", extent=0.7, view=(0, 0))
    for scene in (side, end_on):
        scene.arrow(-0.35 * up, 0.7 * up, "axis 1", dashed=True, colour="blue")
        scene.arrow(
            point - 0.35 * direction, point + 0.7 * direction, "axis 2", dashed=True, colour="blue"
        )
        scene.arc(point, [1, 0, 0], up, twist, "α", radius=0.4)
    side.line([point, point + 0.5 * up], dashed=True, colour="purple")
    side.line([[0, 0, 0], point], "a", width=4, colour="red")
    side.arrow(point, point + [0.3, 0, 0], "x", colour="red")
    side.right_angle([0, 0, 0], up, [1, 0, 0], 0.08).right_angle(
        point, -direction, [-1, 0, 0], 0.08
    )
    return Panels(side, end_on.point(point, "x", colour="red"))


explore(two_lines, gap=Slider(0.6, 0, 0.7), twist=Angle(-50, step=5))

# %% [markdown] slideshow={"slide_type": "subslide"}
# | The axes are | Their common normal | You choose |
# |:--|:--|:--|
# | **skew** | is unique | nothing, if $a > 0$ |
# | **intersecting** | has no length: $a = 0$ | which way $x$ points |
# | **parallel** | can slide along them | where; make a $d$ zero |
# | **coincident** | can slide and spin | both; make $d$ and $\theta$ zero |

# %% [markdown] slideshow={"slide_type": "notes"}
# The second panel is how to read a twist off any drawing: look down the normal with its arrow towards you, and anticlockwise is positive.
#
# Engineers like parallel and intersecting axes, so the special cases are the common ones, and each leaves you a choice. That is one reason why
# two right tables differ. When the axes are parallel the cross product is zero and the formula fails, but any line square to one axis and
# through the other will serve. Their twist is $0$ if their arrows agree, and $180°$ if they are opposed.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The frame at the near end
#
# Link $i$ lies between axes $i$ and $i + 1$, and its normal is $x_i$. In the modified convention, frame $i$ stands where that normal **starts**.
# So $z_i$ is axis $i$, and joint $i$ turns about $z_i$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The standard convention stands frame $i$ where the normal ends, which is why its joint $i$ turns about $z_{i-1}$. The axes, the normals and the
# four measurements are the same in both. Only the frames move.
#
# Now walk from frame $i - 1$ to frame $i$. You start on axis $i - 1$, facing along the normal $x_{i-1}$, so the first thing to do is to cross the *previous* link.
# Twist by $\alpha_{i-1}$ about $x$ and advance $a_{i-1}$ along it. You are now on axis $i$, with your $z$ along it. A turn about a line and a slide
# along the same line make a **screw**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The screw about $x$, which crosses link $i - 1$:

# %% slideshow={"slide_type": "-"}
a, alpha, d, theta = sp.symbols("a alpha d theta", real=True)


def screw_x(a, alpha):
    return kb.transform(kb.rot_x(alpha), [a, 0, 0])


def screw_z(d, theta):
    return kb.transform(kb.rot_z(theta), [0, 0, d])


equation(r"X = R_x(\alpha)\,T_x(a)", screw_x(a, alpha))

# %% [markdown] slideshow={"slide_type": "notes"}
# Then pass through joint $i$: turn by $\theta_i$ about $z$ until you face along the next normal $x_i$, and climb $d_i$ along the axis to where that normal
# starts. Call this second screw $Z$. Each motion is about the current frame, so it multiplies on the right.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Across the link by $X$, then through the joint by $Z = R_z(\theta)\,T_z(d)$. Here $a, \alpha$ stand for $a_{i-1}, \alpha_{i-1}$ and $d, \theta$ for $d_i, \theta_i$.

# %% slideshow={"slide_type": "-"}
link = screw_x(a, alpha) @ screw_z(d, theta)
identity(link, kb.dh_transform(a, alpha, d, theta, "modified"), label="A_i^{i-1} = X Z")

# %% [markdown] slideshow={"slide_type": "notes"}
# The tick says that our product agrees with the library's. The standard transform was $ZX$; this one is $XZ$. Notice the mixed subscripts: **row $i$ of a modified
# table holds $a_{i-1}$ and $\alpha_{i-1}$**, beside $d_i$ and $\theta_i$. Notice also the zero in the first row, third column. It says that $z_i$ has no
# component along $x_{i-1}$, as it cannot if $x_{i-1}$ is a normal to it. We shall use that zero as a test.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Ten steps from axes to tool point
#
# | Draw | Measure | Compute |
# |:--|:--|:--|
# | 1. the axes | 3. lengths $a$, between axes | 7. the table |
# | 2. the common normals | 4. twists $\alpha$, between axes | 8. the frames |
# | | 5. offsets $d$, between normals | 9. the transforms |
# | | 6. angles $\theta$, between normals | 10. the tool point |

# %% [markdown] slideshow={"slide_type": "notes"}
# The frames come eighth. Most wrong tables come from drawing frames first and hoping that they fit; if you draw the axes and the normals first, the frames
# have nowhere else to go.
#
# There is a symmetry that makes the four measurements easy to remember. Between two **axes**, you measure a distance and an angle on the normal that joins them:
# $a$ and $\alpha$. Between two **normals**, you measure a distance and an angle on the axis that joins them: $d$ and $\theta$. The first pair belongs to a link and never
# changes. The second pair belongs to a joint, and one of the two is its variable: $\theta$ if it turns, $d$ if it slides.
#
# The arm below has nothing parallel and nothing square, so every parameter has room to be seen. Go through the steps once with all rows. Then choose row 2, which
# brings the camera in close, and go through steps 2 to 7 again. Drag the picture whenever you doubt a right angle.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** at step 7, which entries will change when you move the joints? Will the normals, drawn thick, stay inside their links?

# %% slideshow={"slide_type": "-"}
rows = [
    dict(d=0.3),
    dict(a=0.45, alpha=np.radians(-50), d=0.3),
    dict(a=0.45, alpha=np.radians(70), d=0.25),
]
poses = {"home": np.radians([25, 50, -50])}
crooked = kb.Arm.from_dh(rows, "modified", tool=kb.transform(p=[0.25, 0, 0]), poses=poses)
explore_dh(crooked, "modified", step=2)

# %% [markdown] slideshow={"slide_type": "notes"}
# Only the $\theta$ column changes. Both ends of a normal are fixed in one link, so it rides with that link, and a turning joint merely swings one normal
# round the axis that it shares with the next.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The two ends
#
# There is no axis 0 and no axis $n + 1$, so $x_0$ and $x_n$ are ours to choose.
#
# - Let axis 0 be axis 1. Then $a_0 = \alpha_0 = 0$.
# - Choose $x_0$ and $x_n$ so that, with the joints at zero, $\theta_1$ and $\theta_n$ are zero.
# - Slide them along their axes to make $d_1$ and $d_n$ zero, or to somewhere useful.

# %% [markdown] slideshow={"slide_type": "notes"}
# Books like zeros, and often put frame 0 on top of frame 1. Manufacturers like places that you can touch, and put frame 0 on the mounting plate and frame $n$ on
# the flange; the explorer does the same. If the first or last joint slides, its $d$ is the variable, and the same choices set where it reads zero.
#
# Whatever you choose, **a modified table stops on the last axis**. Any length that sticks out sideways from there is in no row, and step 10 has to add it.
#
# Now try real arms, which chapters 9 and 10 introduce properly. The explorer is given nothing but their axes, and you can hand `explore_dh` any arm of your own, in either convention.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Four real arms
#
# **Predict:** for each row at step 2, are the axes skew, intersecting, parallel or coincident? How many of the Stanford arm's lengths $a$ are not zero?

# %% slideshow={"slide_type": "-"}
arms = {
    "Stanford": kb.catalog.stanford(),
    "SCARA": kb.catalog.cobra600(),
    "Puma 560": kb.catalog.puma560(),
    "UR5e": kb.catalog.ur5e(),
}
explore_dh(arms, "modified")

# %% [markdown] slideshow={"slide_type": "notes"}
# None. Every axis of the Stanford arm meets the next, and all of its size is in the offsets $d$. The SCARA is the opposite: its axes are all parallel, and the last
# two, a slide and a spin, are one line. Skew axes are rare. Among these four arms the only skew pair is the Puma's third and fourth, which miss each other by two centimetres.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A worked example: the planar RRR arm
#
# Three parallel axes, with links $l_1$, $l_2$ and $l_3$. Put the normals in the plane of the links.

# %% [markdown] slideshow={"slide_type": "notes"}
# *Steps 1 and 2.* All three axes point up out of the plane. They are parallel, so the normals may sit at any height, and we lay them along the links.
# *Steps 3 and 4.* Axis 1 to axis 2 is $a_1 = l_1$, and axis 2 to axis 3 is $a_2 = l_2$, with no twist. *Steps 5 and 6.* The normals are all at one height, so every $d$ is zero,
# and each $\theta$ is the angle from one link, extended, to the next. *Step 7.* Write it down, remembering that $a_1$ goes in row **2**.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
l1, l2, l3 = sp.symbols("l1 l2 l3", positive=True)
rrr = kb.Arm.from_dh([dict(a=0), dict(a=l1), dict(a=l2)], convention="modified")
rrr

# %% [markdown] slideshow={"slide_type": "subslide"}
# Steps 8 and 9: each frame sits on its own joint, and the three transforms multiply to

# %% slideshow={"slide_type": "-"}
theta1, theta2, theta3 = sp.symbols("theta1:4", real=True)

A1 = screw_x(0, 0) @ screw_z(0, theta1)
A2 = screw_x(l1, 0) @ screw_z(0, theta2)
A3 = screw_x(l2, 0) @ screw_z(0, theta3)
T_03 = tidy(A1 @ A2 @ A3)
identity(T_03, rrr.fk([theta1, theta2, theta3]), label="T_3^0")

# %% [markdown] slideshow={"slide_type": "notes"}
# There is no $l_3$ in it. The last column is the position of joint 3, not of the hand. The hand is the point $(l_3, 0, 0)$ of frame 3, and we carry it into frame 0 like any other point.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Step 10: the tool point is at $(l_3, 0, 0)$ in frame 3.

# %% slideshow={"slide_type": "-"}
tool_point = (T_03 @ sp.Matrix([l3, 0, 0, 1]))[:3, :]
identity(tool_point, kb.catalog.planar_3r(l1, l2, l3).fk([theta1, theta2, theta3])[:3, 3], "p")

# %% [markdown] slideshow={"slide_type": "notes"}
# This is what plain trigonometry gives, and what the standard table gave in chapter 7. Take links of 0.5, 0.4 and 0.2, and angles of $30°$, $60°$ and $-90°$. The links then
# point at $30°$, $90°$ and $0°$, so by hand $x = 0.433 + 0 + 0.2$ and $y = 0.25 + 0.4 + 0$. In the library, step 10 is the arm's `tool`.

# %% slideshow={"slide_type": "fragment"} tags=["show-input"]
rows = [dict(a=0), dict(a=0.5), dict(a=0.4)]
arm = kb.Arm.from_dh(rows, "modified", tool=kb.transform(p=[0.2, 0, 0]))
print(arm.fk(np.radians([30, 60, -90]))[:3, 3].round(3))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One arm, three assignments
#
# This RPR arm turns, slides outwards, and spins its hand about the slide.

# %% slideshow={"slide_type": "-"}
rpr = kb.catalog.rpr(l2=0.3)
base, _, slid, hand = rpr.frames(rpr.home)[:, :3, 3]
scene = (
    Scene().arm(rpr).arrow([0, 0, -0.2], [0, 0, 0.35], "axis 1", 1.2, dashed=True, colour="blue")
)
scene.arrow(-0.2 * hand, 1.35 * hand, "axes 2, 3", 1.2, dashed=True, colour="blue")
scene.dimension(base, slid, "d_2", [0, 0, 0.14]).dimension(slid, hand, "l_2", [0, 0, 0.14])

# %% [markdown] slideshow={"slide_type": "notes"}
# Axes 1 and 2 intersect, so $a_1 = 0$, and $x_1$ must be square to both: it points sideways, not along the arm. Axes 2 and 3 coincide, so we keep $x_2$ parallel to $x_1$, and put
# frame 3 at the hand, a fixed $l_2$ beyond the slide's travel $d_2$. But *which* side does $x_1$ point to? Seen from one side, axis 2 is a quarter turn anticlockwise from axis 1, and seen from the
# other it is a quarter turn clockwise. Try both.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Two tables, which differ only in the sign of $\alpha_1$:
#
# | $i$ | $a_{i-1}$ | $\alpha_{i-1}$ | $d_i$ | $\theta_i$ |
# |:-:|:-:|:-:|:-:|:-:|
# | 1 | 0 | 0 | 0 | $\theta_1$ |
# | 2 | 0 | $\pm 90°$ | $d_2$ | 0 |
# | 3 | 0 | 0 | $l_2$ | $\theta_3$ |

# %% [markdown] slideshow={"slide_type": "subslide"}
# Each table gives its own pose of the hand:

# %% slideshow={"slide_type": "-"}
d2 = sp.Symbol("d2", real=True)


def rpr_pose(middle):
    return screw_z(0, theta1) @ middle @ screw_z(l2, theta3)


first = rpr_pose(screw_x(0, sp.pi / 2) @ screw_z(d2, 0))
second = rpr_pose(screw_x(0, -sp.pi / 2) @ screw_z(d2, 0))
stacked(equation("T_{+90°}", first), equation("T_{-90°}", second))

# %% [markdown] slideshow={"slide_type": "notes"}
# The matrices differ, and with $\theta_1 = 0$ the first arm points along $-y_0$ and the second along $+y_0$. Yet they are one machine. Reversing $x_1$ has only moved the marks from which the two
# revolute joints count, by half a turn each.

# %% [markdown] slideshow={"slide_type": "subslide"}
# They are the same arm, with other zeros for its joints:

# %% slideshow={"slide_type": "-"}
rezeroed = second.subs({theta1: theta1 + sp.pi, theta3: theta3 + sp.pi})
identity(rezeroed, first, label=r"T_{-90°}(\theta_1 + \pi,\ d_2,\ \theta_3 + \pi)")

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Frames that are not DH
#
# It is tempting to point $x_1$ along the arm. Then $z_2$ lies along $x_1$, and the step between the frames is

# %% slideshow={"slide_type": "-"}
along = kb.transform(kb.rot_z(-sp.pi / 2) @ kb.rot_x(-sp.pi / 2), [d2, 0, 0])
equation("T_2^1", along)

# %% [markdown] slideshow={"slide_type": "notes"}
# You can write this matrix by inspection: its columns are $x_2$, $y_2$, $z_2$ and the origin of frame 2, seen from frame 1. But it has a 1 in the first row, third column, where every modified
# DH transform has a 0. No values of $a$, $\alpha$, $d$ and $\theta$ will produce it, and no posture of the arm will help, since $x_1$ and $z_2$ are fixed in line. A general pose takes six numbers. DH gets by with four
# only because $x_{i-1}$ has agreed to two conditions: to be square to $z_i$, and to meet it.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Such frames have no table, but they are not *wrong*. They multiply as well as any others, and give the same arm once more:

# %% slideshow={"slide_type": "-"}
third = rpr_pose(along)
identity(second.subs(theta1, theta1 - sp.pi / 2), third, label=r"T_{-90°}(\theta_1 - \pi/2)")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Converting a table
#
# Write $Z_i$ for the screw of joint $i$ and $X_i$ for the screw of link $i$. The two conventions are one product, bracketed in two ways:
#
# $$\underbrace{(Z_1 X_1)\,(Z_2 X_2)\,(Z_3 X_3)}_{\text{standard}} = \underbrace{(Z_1)\,(X_1 Z_2)\,(X_2 Z_3)}_{\text{modified}}\ \underbrace{X_3}_{\text{tool}}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Matrix multiplication does not care where the brackets go, so there is nothing to recompute. To go from standard to modified, leave $d$ and $\theta$ where they are and **move $a$ and $\alpha$ down one row**.
# The first row gets zeros, and the pair that falls off the bottom becomes the tool. To go back, move them up; if the first row's pair was not zero, it becomes the base. SymPy confirms it for two general rows.

# %% slideshow={"slide_type": "skip"}
a1, a2, alpha1, alpha2, d1 = sp.symbols("a1 a2 alpha1 alpha2 d1", real=True)

standard = kb.dh_transform(a1, alpha1, d1, theta1, "standard")
standard @= kb.dh_transform(a2, alpha2, d2, theta2, "standard")
modified = kb.dh_transform(0, 0, d1, theta1, "modified")
modified @= kb.dh_transform(a1, alpha1, d2, theta2, "modified")
difference = standard - modified @ screw_x(a2, alpha2)
identity(difference, sp.zeros(4, 4), label=r"\text{standard} - \text{modified} \cdot X_2")

# %% [markdown] slideshow={"slide_type": "subslide"}
# `to_dh` does the moving. Watch $a$ and $\alpha$ drop by a row while $d$ stays.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
elbow_arm = kb.catalog.anthropomorphic_arm(a2=l2, a3=l3)
print(elbow_arm, elbow_arm.to_dh("modified"), sep="\n\n")

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The trap: the right table in the wrong formula
#
# The Panda's manual gives a modified table. Feed it to code that expects a standard one:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
panda = kb.catalog.panda()
misread = kb.Arm.from_dh(panda.rows, convention="standard")
print("as modified:", panda.fk(np.zeros(7))[:3, 3].round(3) + 0)
print("as standard:", misread.fk(np.zeros(7))[:3, 3].round(3) + 0)

# %% [markdown] slideshow={"slide_type": "subslide"}
# One table and one set of joint angles, read in the two ways:

# %% slideshow={"slide_type": "-"}
Panels(
    Scene("Read as modified").arm(panda, panda.home),
    Scene("Read as standard").arm(misread, panda.home, colour="orange"),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# With the joints at zero the hand is more than 60 cm from where it should be, and nothing complained: any table is a valid table of *some* robot. Before you use one, read its headings. A subscript $i - 1$ on $a$ and $\alpha$ means modified. Zeros for
# both in the first row hint at it. Then test it, by setting every joint to zero and asking whether the hand is where the manual's drawing shows it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Nearly parallel axes
#
# Two axes should be parallel, but one leans towards the other. **Predict:** as the lean shrinks to nothing, does the table settle down to that of parallel axes?

# %% slideshow={"slide_type": "-"}
def leaning(lean):
    top = np.array([-np.sin(lean), 0, np.cos(lean)])
    found = assign_frames([Axis([0, 0, 0], [0, 0, 1]), Axis([0.5, 0, 0], top)], "standard")
    normal, row = found.normals[0], found.rows[0]
    scene = Scene(
        "The axes are " + normal.case, flat=True, extent=([-1, -0.3], [1.5, 2.2]), axes=("x", "z")
    )
    scene.axis([0, 0], [0, 1], colour="blue").axis([0.5, 0], top[::2], colour="blue")
    scene.rod([0, 0], [0.5, 0], radius=0.04).text([-0.2, 0.2], "axis 1").text([0.75, 0.2], "axis 2")
    if abs(row.d) < 2.2:
        scene.line([normal.start[::2], normal.end[::2]], width=4, colour="red")
        scene.point(normal.end[::2], "common normal", colour="red")
    return scene.table(["a", "d"], [[row.a, row.d]])


explore(leaning, lean=Angle(20, 0, 45, step=0.1))

# %% [markdown] slideshow={"slide_type": "notes"}
# It does the opposite. Leaning axes meet, so $a = 0$, and they meet at a height $d = 0.5 / \tan(\text{lean})$. At a tenth of a degree that is 286 metres above a half-metre link, and the next row needs an equally huge
# offset to come back down. Then, at exactly zero, $a$ jumps to 0.5. The robot changes smoothly and its table does not.
#
# This matters whenever axes come from measurement, or from a file in which $\pi/2$ is written 1.5708. `to_dh` then warns you, and if the axes are meant to be parallel its `tolerance` argument makes them so.
# [Chapter 19](19_calibration.ipynb) meets the same trouble when it calibrates an arm.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Axes first, normals second, frames last.
# - $a$ and $\alpha$ lie between axes; $d$ and $\theta$ between normals.
# - A modified row is $X_{i-1} Z_i$, and the table stops on the last axis.
# - Right tables differ in their choices. Compare arms, not tables, and always ask which convention.

# %% [markdown] slideshow={"slide_type": "notes"}
# Neither convention is better at describing a serial arm. The modified one keeps each frame on the joint that bears its number, and the standard one reaches the hand with no extra transform. The next chapter
# puts the method to work on the handful of structures from which most robots are built.

# %% [markdown] slideshow={"slide_type": "skip"}
# Practise in [the worksheet](../exercises/08_modified_dh.ipynb), then go on to [9. Typical arms](09_typical_arms.ipynb).
