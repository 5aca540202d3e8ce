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
# # 7. Standard DH
#
# A pose takes six numbers. Yet engineers describe a whole robot, castings, motors and all, in a small table with only four numbers for each link.
# **How can four be enough, and how does the table tell us where the hand is?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Finding the pose of the hand from the values of the joints is called **forward**, or **direct**, **kinematics**. The table that does it is named DH, after Denavit and Hartenberg, who published the idea in 1955.
# It is all geometry, so take your time over the pictures, and drag them to look from other sides. The code that draws them is folded away; click it if you are curious.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - put a frame on each link of an arm, and measure its four parameters;
# - turn a row of the table into a matrix, and the table into the hand's pose;
# - tell which choices are forced and which are yours.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Joints, Panels, Scene, Slider, Step, explore

X, Y, Z = np.eye(3)
ORIGIN = np.zeros(3)

# The arm in the pictures. By the end of the lesson you will have worked these rows out.
crane = kb.Arm.from_dh(
    [
        dict(alpha=np.pi / 2, d=0.5),
        dict(a=0.6, alpha=np.pi / 2, d=0.45),
        dict(joint="P", limits=(0.2, 0.45)),
    ],
    convention="standard",
    poses={"home": [np.radians(50), np.radians(30), 0.4]},
)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Links and joints
#
# An arm is a chain of rigid **links**. A **revolute** joint (R) turns about a line, and a **prismatic** joint (P) slides along one. That line is the joint's **axis**.
#
# Count the links from 0, the base. **Joint $i$ moves link $i$** against link $i - 1$.
#
# Each joint adds one variable, $q_i$, and one **degree of freedom**.

# %% [markdown] slideshow={"slide_type": "notes"}
# So $n$ joints connect $n + 1$ links. One number $q_i$, an angle or a distance, says where joint $i$ stands, and the list $q$ fixes the whole **posture**. An arm needs at least six degrees of freedom to give
# its hand any pose that we ask for. One freedom for each joint is the rule for an **open** chain, which has just one path from base to hand. Chains with loops wait until [chapter 11](11_closed_chains_and_trees.ipynb).

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** this little crane is an RRP arm. When joint 2 turns, which links move? Which *axes* move?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def links_and_joints(q):
    _, shoulder, tip, hand = crane.frames(q)
    top, out, down = shoulder[:3, 3], shoulder[:3, 2], tip[:3, 2]
    elbow, sleeve, end = top + 0.45 * out, tip[:3, 3], hand[:3, 3]
    links = [  # the corners of each, its colour, and where its name goes
        ([ORIGIN, 0.2 * Z], "grey", [-0.2, 0, 0.07]),
        ([0.2 * Z, top, top + 0.15 * out], "teal", [-0.15, 0, 0.38]),
        ([top + 0.25 * out, elbow, sleeve], "orange", (elbow + sleeve) / 2 + [-0.1, 0, 0.07]),
        ([end - 0.55 * down, end], "purple", end - 0.07 * Z),
    ]
    scene = Scene(view=(-85, 25), extent=([-0.25, -0.2, 0], [1.1, 0.3, 1.15]), floor=False)
    for i, (path, colour, place) in enumerate(links):
        for start, stop in zip(path, path[1:], strict=False):
            scene.rod(start, stop, radius=0.02, colour=colour)
        scene.text(place, f"link {i}", colour)
    joints = [(0.2 * Z, Z, "R", 0.6), (top + 0.2 * out, out, "R", 0.5), (sleeve, -down, "P", 0.4)]
    for i, (centre, axis, kind, reach) in enumerate(joints, 1):
        scene.joint(centre, axis, kind, radius=0.042)
        scene.line([centre - 0.15 * axis, centre + reach * axis], dashed=True, colour="blue")
        scene.text(centre + (reach + 0.07) * axis, f"axis {i}", "blue")
    scene.describe(
        "A crane: joint 1 swings a post about the vertical, joint 2 raises a bent boom, and "
        "joint 3 slides a bar at its end. Joint i stands between links i − 1 and i."
    )
    return scene.box(kb.transform(), [0.2, 0.2, 0.02], colour="grey")


travel = [np.radians([20, 80]), np.radians([0, 45]), (0.2, 0.45)]
explore(links_and_joints, q=Joints(crane.replace(limits=travel)))

# %% [markdown] slideshow={"slide_type": "notes"}
# Links 2 and 3 move, and so does axis 3. Axis 2 stays: a joint does not move its own axis. Look at link 2, which carries axis 2 at one end and axis 3 at the other. Whatever the joints do, those two lines keep their places *in that link*.
# Everything that follows is built on this.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The goal: the pose of the hand
#
# $$T_e^0(q) = \begin{bmatrix} n & s & a & p \\ 0 & 0 & 0 & 1 \end{bmatrix}$$
#
# The hand **approaches** along $a$, its fingers **slide** along $s$, and $n = s \times a$ is **normal** to both. The tool point $p$ lies between the fingertips.

# %% [markdown] slideshow={"slide_type": "notes"}
# These are the $x$, $y$ and $z$ axes and the origin of the hand's frame, under their traditional names. For a flat arm with two links you can find them by trigonometry. The second link points at the angle $\theta_1 + \theta_2$, whose cosine and sine we
# write $c_{12}$ and $s_{12}$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# For the planar 2R arm, the picture gives
#
# - $p = (l_1 c_1 + l_2 c_{12},\ l_1 s_1 + l_2 s_{12},\ 0)$
# - $a = (c_{12},\ s_{12},\ 0)$
# - $s = (s_{12},\ {-c_{12}},\ 0)$
# - $n = (0,\ 0,\ 1)$, pointing at you

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
two_links, bent = kb.catalog.planar_2r(), np.radians([25, 45])
_, elbow, wrist = two_links.frames(bent)
scene = Scene(flat=True, axes=None).arm(two_links, bent).frame(label="0", size=0.55)
scene.line([elbow[:3, 3], 1.45 * elbow[:3, 3]], dashed=True, colour="grey")
scene.arc(ORIGIN, Z, X, bent[0], "θ_1", 0.42, "green")
scene.arc(elbow[:3, 3], Z, elbow[:3, 0], bent[1], "θ_2", 0.32, "green")
scene.dimension(ORIGIN, elbow[:3, 3], "l_1", 0.16 * elbow[:3, 1], "orange")
scene.dimension(elbow[:3, 3], wrist[:3, 3], "l_2", 0.16 * wrist[:3, 1], "orange")
scene.arrow(wrist[:3, 3], (wrist @ [0.35, 0, 0, 1])[:3], "a", colour="blue")
scene.arrow(wrist[:3, 3], (wrist @ [0, -0.35, 0, 1])[:3], "s", colour="green")
scene.point(wrist[:3, 3]).text((wrist @ [0.08, 0.06, 0, 1])[:3], "p")


# %% [markdown] slideshow={"slide_type": "subslide"}
# For six joints in space, we need a method. Glue frame $i$ to link $i$, and multiply along the chain:
#
# $$T_n^0(q) = A_1^0(q_1)\ A_2^1(q_2)\ \cdots\ A_n^{n-1}(q_n)$$
#
# Each **link transform** $A_i^{i-1}$ spans one joint, so it depends on one variable. But where on each link should the frame go?

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The line that a link chooses for itself
#
# **Predict:** a string joins the two axes of one link. Slide its ends until it is as short as it can be. At what angles will it meet the axes?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def shortest_string(first, second):
    far, slant = 0.8 * X, kb.rot_x(np.radians(-50))[:, 2]
    start, end = (first - 0.2) * Z, far + (second + 0.1) * slant
    length = np.linalg.norm(end - start)
    along = (end - start) / length
    scene = Scene(view=(-50, 20), extent=([0, -0.3, -0.55], [0.8, 0.5, 0.6]))
    metal = [-0.45 * Z, [0.35, -0.2, -0.55], far - 0.4 * slant]
    scene.rod(*metal[:2], radius=0.035).rod(*metal[1:], radius=0.035)
    scene.joint(metal[0], Z).joint(metal[2], slant)
    scene.arrow(-0.6 * Z, 0.6 * Z, "axis i", 1.3, dashed=True, colour="blue")
    scene.arrow(far - 0.55 * slant, far + 0.6 * slant, "axis i + 1", 1.3, True, "blue")
    scene.describe("A bent link holds two skew axes, and a string is tied from one to the other.")
    corners = [(start, Z, along), (end, slant, -along)]
    angles = [np.degrees(np.arccos(axis @ string)) for _, axis, string in corners]
    for (corner, axis, string), angle in zip(corners, angles, strict=True):
        if abs(angle - 90) < 0.1:
            scene.right_angle(corner, axis, string, 0.08, "ink").point(corner, colour="red")
        else:
            scene.angle(corner, axis, string, f"{angle:.0f}°", 0.12, "grey").point(corner)
    if np.allclose(angles, 90, atol=0.1):
        scene.line([start, end], "common normal", width=4, colour="red")
    else:
        scene.line([start, end], "string", width=2)
    return scene.note(f"length = {length:.3f}")


explore(
    shortest_string,
    first=Slider(0.5, 0, 0.6, step=0.05, label="left end"),
    second=Slider(0.2, -0.3, 0.3, step=0.05, label="right end"),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# At right angles to both, with the ends at 0.2 and −0.1. If the string leaned along either axis, you could shorten it by sliding that end. This shortest line is the **common normal** of the two axes.
# It need not pass through any metal. But it is fixed in the link, and anyone who is given the two axes will find the same line. That makes it the place for a frame.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three rules for a frame
#
# 1. $z_i$ lies along the axis of joint $i + 1$, at the **far** end of link $i$.
# 2. $x_i$ lies along the common normal, pointing from $z_{i-1}$ to $z_i$. The origin $O_i$ is where the normal meets $z_i$.
# 3. $y_i = z_i \times x_i$ makes the frame right-handed.
#
# So **joint $i$ moves about $z_{i-1}$**: joint 1 about $z_0$, joint 2 about $z_1$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The $y$ axes take care of themselves, so we leave them out of the pictures. Frame $i - 1$ was placed by the same rules, one link earlier, and so it stands somewhere on axis $i$. Step through the next picture to place frame $i$, and then to
# measure the way from one frame to the other.

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"}
def draw_parameters(scene, start, row, names, size):
    """Draw θ, d, a and α, or as many as have `names`, on the way from the frame `start`."""
    a, alpha, d, theta = row
    end = start @ kb.dh_transform(*row, "standard")
    (old_x, _, old_z, old_o), (new_x, _, _, new_o) = start[:3].T, end[:3].T
    corner = old_o + d * old_z
    if len(names) > 0 and theta:
        scene.line([old_o, old_o + 1.2 * size * new_x], dashed=True, colour="green")
        scene.arc(old_o, old_z, old_x, theta, names[0], 0.75 * size, "green")
    if len(names) > 1 and d:
        scene.dimension(old_o, corner, names[1], -0.35 * size * new_x, "teal")
    if len(names) > 2 and a:
        scene.dimension(corner, new_o, names[2], -0.3 * size * old_z, "orange")
    if len(names) > 3 and alpha:
        scene.line([new_o, new_o + 1.2 * size * old_z], dashed=True, colour="purple")
        scene.arc(new_o, new_x, old_z, alpha, names[3], 0.75 * size, "purple")
    return scene


def draw_link(a, alpha, d, theta, step=6, metal=False, named=True):
    """Draw the axes of one link, and as much of its construction as `step` has reached."""
    A = kb.dh_transform(a, alpha, d, theta, "standard")
    (x, _, z, o), corner = A[:3].T, d * Z
    scene = Scene(view=(25, 24), extent=([0, -0.62, -0.42], [0.01, 1.5, 1.12]))
    scene.describe("Link i holds two joint axes. Frame i − 1 stands on the first.")
    near, far = -0.38 * Z, o - 0.38 * z
    for joint, axis, top, name in [
        (near, Z, 1.05 * Z, "i"),
        (far, z, o + (0.42 + 0.2 * a) * z, "i + 1"),
    ]:
        scene.joint(joint, axis, radius=0.05, ghost=step > 0)
        scene.line([joint - 0.12 * axis, top], width=1, dashed=True, colour="blue")
        scene.text(top + 0.06 * axis, f"axis {name}", "blue")
    if metal:
        for joint in (near, far):
            scene.rod(joint, near + 0.6 * x, radius=0.03, ghost=step > 0)
    scene.frame(label="i-1", size=0.42, names="x z").text([0, -0.22, -0.05], "O_{i-1}")
    if step >= 1:
        scene.line([corner, o], width=4, colour="red")
        scene.text(corner + 0.5 * x + 0.2 * Z, "common normal" if named and a > 0.9 else "", "red")
        scene.right_angle(corner, Z, x, 0.06).right_angle(o, -z, x, 0.06)
    if step >= 2:
        scene.frame(A, "i", size=0.42, names="x z").text(o + 0.08 * x - 0.13 * Z, "O_i")
    names = ["θ_i", "d_i", "a_i", "α_i"][: max(step - 2, 0)]
    return draw_parameters(scene, np.eye(4), (a, alpha, d, theta), names, 0.4)


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict** before each step: where will frame $i$ stand? Which two distances and two angles lead to it?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
ROW = (1.0, np.radians(-45), 0.7, np.radians(70))  # a, alpha, d, theta
CAPTIONS = {
    "axes": "Link i holds two axes. The previous frame stands on the first.",
    "normal": "Join the axes by the line that is square to both.",
    "frame i": "At its far end, z_i runs along the axis and x_i carries straight on.",
    "angle θ": "Turn about z_{i-1}, until x is parallel to the normal.",
    "offset d": "Climb along z_{i-1}, to the foot of the normal.",
    "length a": "Cross along the normal, to the next axis.",
    "twist α": "Turn about x_i, until z lies along that axis.",
}


def construction(step):
    return draw_link(*ROW, step, metal=step < 3).note(list(CAPTIONS.values())[step])


explore(construction, step=Step(list(CAPTIONS), value=0))


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The four parameters
#
# | | Name | From | To | Measured |
# |:-:|:--|:-:|:-:|:--|
# | $\theta_i$ | joint **angle** | $x_{i-1}$ | $x_i$ | about $z_{i-1}$ |
# | $d_i$ | link **offset** | $x_{i-1}$ | $x_i$ | along $z_{i-1}$ |
# | $a_i$ | link **length** | $z_{i-1}$ | $z_i$ | along $x_i$ |
# | $\alpha_i$ | link **twist** | $z_{i-1}$ | $z_i$ | about $x_i$ |

# %% [markdown] slideshow={"slide_type": "notes"}
# Two are measured on the **old $z$** and two on the **new $x$**. All four have signs: a distance is negative if it goes against the arrow that it is measured along. Rule 2 keeps
# $a_i$ from being negative, but a negative $d_i$ is common. (The length $a_i$ has nothing to do with the approach vector $a$. The
# subscript tells them apart.) In every picture each is marked with its letter, and keeps its colour: $\theta$ is green, $d$ teal, $a$ orange and $\alpha$ purple.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** which two sliders could a motor move, and which two would need a new link? Which one leaves $O_i$ where it is?

# %% slideshow={"slide_type": "-"}
def one_link(theta, d, a, alpha):
    A = kb.dh_transform(a, alpha, d, theta, "standard")
    return draw_link(a, alpha, d, theta).matrix("A_i^{i-1}", A, digits=2)


explore(
    one_link,
    theta=Angle(70, 0, 90, step=5, label="angle θ"),
    d=Slider(0.7, 0, 0.7, step=0.05, label="offset d"),
    a=Slider(1.0, 0, 1.0, step=0.05, label="length a"),
    alpha=Angle(-45, -90, 90, step=5, label="twist α"),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# Moving $\theta$ or $d$ carries the normal and the far axis as one rigid piece, round axis $i$ or along it. That is what a joint does: **$\theta_i$ is the variable of a revolute joint, and $d_i$ of a prismatic one**, and the other stays constant. Moving $a$ or $\alpha$
# changes how the two axes stand to each other, which would take a hacksaw. And $\alpha$ turns frame $i$ on the spot, so it never touches the last column.

# %% [markdown] slideshow={"slide_type": "subslide"}
# For the sign of an angle, look at its axis **with the arrow pointing at you**. Anticlockwise is positive.

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def end_on(axis, old, new, start, angle, name, colour):
    ink = "red" if axis.startswith("z") else "blue"
    scene = Scene(
        f"{axis} points at you: {name} = {np.degrees(angle):+.0f}°",
        flat=True,
        axes=None,
        extent=([-0.3, -0.2], [1.2, 1.2]),
    )
    scene.arrow(ORIGIN, start, old, colour=ink).arrow(
        ORIGIN, kb.rot_z(angle) @ start, new, colour=ink
    )
    scene.arc(ORIGIN, Z, start, angle, name, 0.55, colour)
    return scene.circle(ORIGIN, 0.06, colour="ink").point(ORIGIN)


Panels(
    end_on("z_{i-1}", "x_{i-1}", "x_i", X, ROW[3], "θ", "green"),
    end_on("x_i", "z_{i-1}", "z_i", Y, ROW[1], "α", "purple"),
)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two screws make the matrix
#
# Carry a frame from $i - 1$ to $i$. Each move is on the current frame, so it multiplies on the right:
#
# $$A_i^{i-1} = \underbrace{R_z(\theta_i)\ T_z(d_i)}_{\text{screw about } z}\ \ \underbrace{T_x(a_i)\ R_x(\alpha_i)}_{\text{screw about } x}$$

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** after how many moves does the origin arrive? After how many does the first column stop changing?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def journey(moves):
    a, alpha, d, theta = np.clip(moves - np.array([2, 3, 1, 0]), 0, 1) * ROW  # θ is made first
    A = kb.dh_transform(a, alpha, d, theta, "standard")
    scene = draw_link(*ROW, step=1, named=False)
    scene.frame(kb.dh_transform(*ROW, "standard"), "i", size=0.42, names="x z", ghost=True)
    draw_parameters(scene, np.eye(4), (a, alpha, d, theta), "θdaα", 0.4)
    return scene.box(A, 0.09, colour="gold").frame(A, None, size=0.28).matrix("A", A, digits=2)


explore(journey, moves=Slider(2.5, 0, 4, step=0.05, label="moves made"))

# %% [markdown] slideshow={"slide_type": "notes"}
# The origin arrives after three moves, and $x$ is right after only one. [Chapter 6](06_homogeneous_transforms.ipynb) showed that the two halves of a screw may change places, so some books write $d$ before $\theta$, or $\alpha$ before $a$, and get the same matrix. The
# two *screws* may not change places. Now multiply, leaving off the subscripts.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The first screw passes through the joint, and the second crosses the link.

# %% slideshow={"slide_type": "-"}
a, alpha, d, theta = sp.symbols("a alpha d theta", real=True)

screw_z = kb.transform(kb.rot_z(theta)) @ kb.transform(p=[0, 0, d])
screw_x = kb.transform(p=[a, 0, 0]) @ kb.transform(kb.rot_x(alpha))
stacked(equation(r"R_z(\theta)\,T_z(d)", screw_z), equation(r"T_x(a)\,R_x(\alpha)", screw_x))

# %% [markdown] slideshow={"slide_type": "subslide"}
# Their product is the link transform of every link of every arm. The library calls it `kb.dh_transform`.

# %% slideshow={"slide_type": "-"}
A = screw_z @ screw_x
identity(A, kb.dh_transform(a, alpha, d, theta, "standard"), label="A_i^{i-1}")

# %% [markdown] slideshow={"slide_type": "fragment"}
# Four numbers are enough because $x_i$ obeys **two conditions**: it is square to $z_{i-1}$, and it meets $z_{i-1}$.

# %% [markdown] slideshow={"slide_type": "notes"}
# You can see both. The first column is $x_i$, and its zero says that $x_i$ has no part along $z_{i-1}$. The last column is $O_i$: a height $d$, and then a distance $a$ straight along $x_i$, with no step to the side. Six freedoms less two conditions leave four. DH cannot
# describe *any* two frames; it chooses frames that it can describe. (Giving the joints to $z$ and the normals to $x$ is only custom: any two axes would do.)
#
# To go back from frame $i$ to frame $i - 1$, use the inverse of chapter 6. It must be the same as undoing the four moves, last first.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The inverse, from $R^T$ and $-R^T o$, is the journey made backwards:

# %% slideshow={"slide_type": "-"}
R, o = A[:3, :3], A[:3, 3]
undone = screw_x.subs({a: -a, alpha: -alpha}) @ screw_z.subs({d: -d, theta: -theta})
identity(undone, tidy(kb.transform(R.T, -R.T @ o)), label="A_{i-1}^i")


# %% [markdown] slideshow={"slide_type": "slide"}
# ## When the rules leave a choice
#
# **Skew** axes, which neither meet nor run parallel, have one common normal. Others leave a choice.

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def special_case(title, a, alpha, choices):
    scene = Scene(title, view=(-55, 22), extent=([-0.2, -0.3, -0.4], [0.7, 0.3, 0.6]))
    o, z = a * X, kb.rot_x(alpha)[:, 2]
    scene.arrow(-0.45 * Z, (0.6 if a or alpha else 0.35) * Z, "z_{i-1}", colour="blue")
    scene.arrow(o - 0.45 * z, o + 0.6 * z, "z_i", colour="blue")
    for start, end in choices:
        scene.arrow(start, end, width=1.3, dashed=True, colour="red")
    scene.arrow(ORIGIN, o + 0.4 * X, "x_i", width=3, colour="red")
    return scene.right_angle(ORIGIN, Z, X, 0.08).right_angle(o, z, X, 0.08).point(o)


Panels(
    special_case("Parallel: any height", 0.4, 0, [(h * Z, h * Z + 0.8 * X) for h in (-0.25, 0.25)]),
    special_case("Intersecting: either way", 0, -1, [(ORIGIN, -0.4 * X)]),
    special_case("Coincident: any way", 0, 0, [(ORIGIN, 0.4 * v) for v in (Y, -X, -Y)]),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# **Parallel** axes have a normal at every height, so take the one that makes $d_i$ zero. Their twist is 0, or $180°$ if their arrows point opposite ways. **Intersecting** axes have a normal of no length: $a_i = 0$, the origin is where they cross, and $x_i$ is square to both, along $\pm z_{i-1} \times z_i$. Choose the plus sign and the twist
# is positive. **Coincident** axes allow any $x_i$ that is square to them. The ends of the chain are free too, since there is no link before the base and no joint after the hand.

# %% [markdown] slideshow={"slide_type": "subslide"}
# | Also free | A good choice |
# |:--|:--|
# | Which way each $z$ points | The way that the joint counts as positive |
# | $O_0$ and $x_0$; only $z_0$ is fixed | On the floor, with $x_0$ where joint 1 reads zero |
# | Frame $n$, if $x_n$ is square to $z_{n-1}$ and meets it | At the tool point, with $z_n$ parallel to $z_{n-1}$ |
# | Where a slide's axis lies; only its direction is fixed | Through the next joint, or the tool point |
#
# So **one arm has many right tables**.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The planar arms again
#
# All the axes point at you, so there is no twist. Lay the normals along the links, and there is no offset.

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def planar(q):
    arm = kb.catalog.planar_3r(1.0, 0.8, 0.6)
    frames = arm.frames(q)
    scene = Scene(flat=True, axes=None).arm(arm, q, ghost=True)
    for i, frame in enumerate(frames):
        scene.frame(frame, str(i), size=0.45, names="x  ")
    for i, frame in enumerate(frames[:3]):
        scene.arc(frame[:3, 3], Z, frame[:3, 0], q[i], f"θ_{i + 1}", 0.33, "green")
        after = frames[i + 1]
        aside = np.sign(q[i]) * 0.17 * after[:3, 1]  # clear of the arc
        scene.dimension(frame[:3, 3], after[:3, 3], f"l_{i + 1}", aside, "orange")
    return scene.table(
        ["i", "a_i", "α_i", "d_i", "θ_i"], [[i, f"l_{i}", "0", "0", f"θ_{i}"] for i in "123"]
    )


planar(np.radians([25, 40, -55]))

# %% [markdown] slideshow={"slide_type": "notes"}
# Each frame sits at the far end of its link, with $x_i$ carrying on along it. So $\theta_i$ is measured from the *previous link*, not from the ground. Put $\alpha = d = 0$ in the link transform, and make one matrix for each row of the table.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The table's first two rows give the 2R arm. The sums of angles appear by themselves.

# %% slideshow={"slide_type": "-"}
lengths, angles = sp.symbols("l1:4", positive=True), sp.symbols("theta1:4", real=True)
A1, A2, A3 = (A.subs({a: lengths[i], alpha: 0, d: 0, theta: angles[i]}) for i in range(3))

T_02 = tidy(A1 @ A2)
stacked(equation("A_1^0", A1), equation(r"T_2^0 = A_1^0\,A_2^1", T_02))

# %% [markdown] slideshow={"slide_type": "notes"}
# The last column is the $p$ that trigonometry gave. The other columns are $a$, $-s$ and $n$: the right lines in the wrong order, because frame 2 points along the link with its $x$, and a hand with its $z$. A constant tool transform mends that. With a base as well, the whole
# of forward kinematics is $T_e^w = T_0^w\,T_n^0(q)\,T_e^n$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# A constant tool transform, with $n = z_2$, $s = -y_2$ and $a = x_2$, gives the hand's frame.

# %% slideshow={"slide_type": "-"}
T_2e = kb.transform(sp.Matrix([[0, 0, 1], [0, -1, 0], [1, 0, 0]]))
equation(r"T_e^0 = T_2^0\,T_e^2", T_02 @ T_2e)

# %% [markdown] slideshow={"slide_type": "subslide"}
# The 3R arm costs one more multiplication. The tool transform $T_e^3 = R_y(90°)$ would then put $a$ along its last link.

# %% slideshow={"slide_type": "-"}
identity(kb.catalog.planar_3r(*lengths).fk(angles), tidy(T_02 @ A3), label="T_3^0")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A worked example: the crane
#
# **Predict** each row before you step to it. Which of the three distances run along an axis?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
TABLE = [
    ["1", "0", "90°", "0.5", "θ_1"],
    ["2", "0.6", "90°", "0.45", "θ_2"],
    ["3", "0", "0", "d_3", "0"],
]


def crane_rows(row):
    q, frames = crane.home, crane.frames(crane.home)
    scene = Scene(view=(-85, 25), extent=([-0.15, -0.1, 0], [1.05, 0.3, 0.9]), floor=False)
    scene.arm(crane, q, ghost=True)
    for i in (row - 1, row) if row else range(4):
        scene.frame(frames[i], str(i), size=0.26, names="x z")
    numbers = [(0, np.pi / 2, 0.5, q[0]), (0.6, np.pi / 2, 0.45, q[1]), (0, 0, q[2], 0)]
    if row:
        names = [f"{letter}_{row}" for letter in "θdaα"]
        draw_parameters(scene, frames[row - 1], numbers[row - 1], names, 0.26)
    else:
        top, elbow, tip = 0.5 * Z, (frames[1] @ [0, 0, 0.45, 1])[:3], frames[2, :3, 3]
        scene.dimension(ORIGIN, top, "0.5", -0.13 * X).dimension(top, elbow, "0.45", -0.12 * Z)
        scene.dimension(elbow, tip, "0.6", 0.1 * frames[2, :3, 1])
    filled = [cells if i < row else [cells[0], *[None] * 4] for i, cells in enumerate(TABLE)]
    return scene.table(
        ["i", "a_i", "α_i", "d_i", "θ_i"], filled, highlight=row - 1 if row else None
    )


explore(crane_rows, row=Step(["frames", "row 1", "row 2", "row 3"], label="step"))

# %% [markdown] slideshow={"slide_type": "notes"}
# *Row 1.* Axes 1 and 2 cross at the top of the column, so $O_1$ is there and $a_1 = 0$. The column runs *along* $z_0$, so its height is an offset, $d_1 = 0.5$. We take $x_1 = z_0 \times z_1$, which makes $\alpha_1 = +90°$.
#
# *Row 2.* Axes 2 and 3 are skew, and the long rising bar, the jib, is their common normal. To reach it, go $d_2 = 0.45$ along $z_1$; then cross it, $a_2 = 0.6$. Seen from the tip of $x_2$, $z_1$ points left and $z_2$ down, a quarter turn anticlockwise: $\alpha_2 = +90°$.
#
# *Row 3.* The hand is on the slide's axis, so frame 3 is frame 2 moved along $z_2$ by the variable $d_3$.
#
# Now test the table at a posture that you can see in your head. With $\theta_1 = 90°$ and $\theta_2 = 0$, axis 2 points along $x_0$, the jib lies level along $y_0$, and the slide hangs straight down. If $d_3 = 0.2$, the hand must be at $(0.45,\ 0.6,\ 0.5 - 0.2)$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# In code, leave out the zeros and each joint's variable. `fk` multiplies the rows.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
rows = [
    dict(alpha=np.pi / 2, d=0.5),
    dict(a=0.6, alpha=np.pi / 2, d=0.45),
    dict(joint="P"),
]
arm = kb.Arm.from_dh(rows, convention="standard")
print(arm.fk([np.pi / 2, 0, 0.2]).round(3) + 0)


# %% [markdown] slideshow={"slide_type": "notes"}
# It is, and the third column says that the hand approaches straight down. If you do give a `theta` in a revolute row, or a `d` in a prismatic one, it is added to the joint's value. That is for motors whose zero is not the zero of DH.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### The trap: the tape measure
#
# From $O_1$ to $O_2$ is 0.75. Is that not the length of link 2? And surely the column is 0.5 long?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def mismeasured(title, number, **changes):
    table = [row._asdict() for row in crane.rows]
    table[number - 1] |= changes
    wrong = kb.Arm.from_dh(table, "standard")
    miss = np.linalg.norm((wrong.fk(crane.home) - crane.fk(crane.home))[:3, 3])
    scene = Scene(f"{title}: the hand misses by {miss:.2f}", view=(-85, 25), floor=False)
    return scene.arm(crane, ghost=True).arm(wrong, crane.home, base=False, colour="orange")


Panels(mismeasured("a_2 = 0.75", 2, a=0.75), mismeasured("a_1 = 0.5", 1, a=0.5, d=0))

# %% [markdown] slideshow={"slide_type": "notes"}
# Both tables run without complaint, and both describe some other robot. The distance between two origins is $\sqrt{a^2 + d^2}$, so on the left the offset has been counted twice. On the right the column has fallen over. Never ask how long a link is. Ask whether a distance runs
# **along an axis** ($d$) or **between two axes** ($a$).

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The recipe
#
# 1. Draw the axes. Joint $i$ moves about or along $z_{i-1}$.
# 2. Draw the common normals. They are the $x$ axes.
# 3. Measure $\theta$ and $d$ on the old $z$, then $a$ and $\alpha$ on the new $x$.
# 4. Multiply the rows, each $R_z(\theta)\,T_z(d)\,T_x(a)\,R_x(\alpha)$.
# 5. Test the result at a posture that you can see.

# %% [markdown] slideshow={"slide_type": "skip"}
# Step 4 is all that there is to forward kinematics. `arm.fk` does it with tricks that make it fast and hard to read, so kinbook keeps a plain twin, `kinbook.reference.forward_kinematics`, and tests that the two agree. Click the triangle below to read it.

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"}
from inspect import getsource

from IPython.display import Markdown

from kinbook.reference import forward_kinematics

code = f"\n\n```python\n{getsource(forward_kinematics)}```\n\n"
Markdown(f"<details><summary>Forward kinematics, in plain code</summary>{code}</details>")

# %% [markdown] slideshow={"slide_type": "skip"}
# Write some tables of your own in the [worksheet](../exercises/07_standard_dh.ipynb). We have called this convention *standard* because there is another, and [chapter 8](08_modified_dh.ipynb) shows how to tell them apart.
