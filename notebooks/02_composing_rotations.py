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
# # 2. Composing rotations
#
# Walk three steps north and then four east, or four east and then three north: you reach the same spot.
# **Is the same true of two turns?**

# %% [markdown] slideshow={"slide_type": "notes"}
# A robot arm is one turn on top of another. The waist carries the shoulder, the shoulder carries the elbow, and the hand feels the effect of them all.
# [Chapter 1](01_rotation_matrices.ipynb) gave us a matrix for a single turn. To get any further we have to combine, or **compose**, them. The arithmetic
# will be nothing more than matrix multiplication. All the skill lies in knowing which matrix goes on which side.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - chain rotations through any number of frames, forwards and backwards;
# - write turns about the body's axes, or the room's, as a product;
# - say when order matters, and undo a sequence correctly.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Choice, Panels, Scene, Slider, Step, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## An experiment with a book
#
# Give a book a quarter turn about the desk's $z$, then one about the desk's $y$. Put it back, and make the same two turns in the other order.

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
picture = Scene(view=(25, 25)).frame(size=1.3, label="0", colour="grey")
picture.describe("A book lies flat on the desk, with a curved arrow for each turn.")
picture.box(np.eye(3), [0.8, 0.55, 0.1], colour="teal")
picture.arc([0, 0, 0.9], [0, 0, 1], [1, -1, 0], np.pi / 2, "about z", radius=0.35, colour="blue")
picture.arc([0, 1.05, 0], [0, 1, 0], [0, 0, 1], np.pi / 2, "about y", radius=0.35, colour="green")


# %% [markdown] slideshow={"slide_type": "notes"}
# Really do it: your hands will remember this better than your eyes. Let $x$ point towards you, $y$ to your right and $z$ up. The positive quarter turn about $z$ spins the book anticlockwise on the desk. The one about $y$ lifts its far edge and tips it towards you.
# Below, the aeroplane plays the part of the book, with its nose along $x$, its left wing along $y$ and its fin along $z$ as before.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** each aeroplane has made its first turn. Where will its striped wing end up? Then slide on to 2 turns.

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
def either_order(turns_done, angle):
    first, second = angle * np.clip([turns_done, turns_done - 1], 0, 1)
    ends = {
        "About z, then about y": kb.rot_y(second) @ kb.rot_z(first),
        "About y, then about z": kb.rot_z(second) @ kb.rot_y(first),
    }
    panels = [
        Scene(title, extent=1.0).frame(label="0", colour="grey").aeroplane(R, 1.3)
        for title, R in ends.items()
    ]
    return Panels(*panels)


explore(
    either_order,
    turns_done=Slider(1, 0, 2, step=0.05, label="turns done"),
    angle=Angle(90, 0, 180, label="each turn"),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# They are not even close. One aeroplane flies along $y_0$ with a wing pointing at the sky, and the other is diving at the floor. Steps can be added in any order, but turns cannot, so whatever combines two rotations, it is not addition.
# We need an operation that cares about order, and you already know one.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A chain of frames
#
# A camera (frame 2) sits on a turntable (frame 1), which stands in a room (frame 0). Pass a point down the chain:
#
# $$p^1 = R_2^1\,p^2 \qquad\qquad p^0 = R_1^0\,p^1 = R_1^0\,R_2^1\,p^2$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Each frame knows only its neighbour: $R_2^1$ is the camera seen from the turntable, and $R_1^0$ is the turntable seen from the room. We change coordinates twice, just as in chapter 1. But there is also a matrix that does it
# in one go, $p^0 = R_2^0\,p^2$. The two routes agree for every point, so the matrices must be equal.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$R_2^0 = R_1^0\,R_2^1$$
#
# The inner indices cancel. To go against the chain, transpose: $R_i^j = (R_j^i)^T$.

# %% [markdown] slideshow={"slide_type": "notes"}
# In code the names fit like dominoes, `R_02 = R_01 @ R_12`, and a longer chain simply goes on: `R_01 @ R_12 @ R_23`. If a domino is the wrong way round, transposing turns it over. Suppose that you know how a camera and a gripper each sit in the
# room, `R_0c` and `R_0g`, and you want the gripper as the camera sees it. Go from the camera back to the room, and from there out to the gripper: `R_cg = R_0c.T @ R_0g`.
#
# Let us try the camera. The turntable **pans** by $\theta_1$ about the room's $z$, and the camera **tilts** by $\theta_2$ about the turntable's $y$. It looks along its own $x$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** which of the three matrices will change when you pan? And when you tilt?

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
def tripod(pan, tilt):
    R_01 = kb.rot_z(pan)
    R_02 = R_01 @ kb.rot_y(tilt)
    scene = Scene(extent=1.0, view=(5, 25)).frame(label="0", colour="grey")
    scene.box(R_02, [0.4, 0.25, 0.2]).rod([0, 0, 0], 0.38 * R_02[:, 0], radius=0.07)
    scene.circle([0, 0, 0], 0.75, colour="grey").frame(R_01, "1", names="xy ", colour="purple")
    scene.frame(R_02, "2", names="x z")
    scene.arc([0, 0, 0], [0, 0, 1], [1, 0, 0], pan, "θ_1", radius=0.75, colour="purple")
    scene.arc([0, 0, 0], R_01[:, 1], R_01[:, 0], tilt, "θ_2", radius=0.75, colour="orange")
    scene.describe("A camera on a tripod pans by θ_1, and then tilts by θ_2.")
    return scene.matrix("R_1^0", R_01).matrix("R_2^1", kb.rot_y(tilt)).matrix("R_2^0", R_02)


explore(tripod, pan=Angle(65, label="pan θ₁"), tilt=Angle(-60, -90, 90, label="tilt θ₂"))

# %% [markdown] slideshow={"slide_type": "notes"}
# Panning leaves $R_2^1$ alone, and tilting leaves $R_1^0$ alone: each slider changes just one link of the chain, and the product feels both. Here it is in symbols.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Pan by $\theta_1$ about $z_0$, then tilt by $\theta_2$ about $y_1$:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
theta1, theta2 = sp.symbols("theta1 theta2", real=True)

R_01 = kb.rot_z(theta1)
R_12 = kb.rot_y(theta2)
R_02 = R_01 @ R_12
equation("R_2^0", R_02)

# %% [markdown] slideshow={"slide_type": "notes"}
# Here $c_1$ is $\cos\theta_1$, $s_2$ is $\sin\theta_2$, and so on. Read the columns. The first is where the camera looks: $\theta_2$ below the horizon, on the bearing $\theta_1$. The second is the tilt axle. It has no vertical part, so the
# picture's horizon stays level, as it should on a tripod.
#
# Is a product of rotations always a rotation? For any two, $A$ and $B$, we have $(AB)^T AB = B^T (A^T A) B = B^T B = I$, and determinants multiply, $1 \times 1 = 1$. So it is, and ours is no exception:

# %% slideshow={"slide_type": "skip"}
stacked(
    identity(R_02.T @ R_02, sp.eye(3), label="(R_2^0)^T R_2^0"),
    identity(R_02.det(), 1, label=r"\det R_2^0"),
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Turns about the current frame
#
# A turn about one of the body's **own** axes, wherever that axis now points, multiplies on the **right**:
#
# $$R_\text{new} = R_\text{old}\;R_\text{turn}$$
#
# So the turns stand from left to right, in the order in which they happen:
#
# $$R_3^0 = \underbrace{R_1^0}_\text{first}\ \underbrace{R_2^1}_\text{second}\ \underbrace{R_3^2}_\text{third}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# This is the chain again, told as a story. The body begins at frame 0. The first turn takes it to frame 1. The second turn is about an axis *of frame 1*, so its matrix describes the new frame as seen from frame 1: it is $R_2^1$, and its
# place is on the right. The frame that the body has reached so far is called the **current frame**, and its axes are also called **moving axes**. Multiplying on the right is **postmultiplying**.
#
# Pilots think this way, since "roll left" means about the nose wherever the nose may be. So do robot arms, in which each motor is carried by the links before it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Turns about the fixed frame
#
# Pan as before, but now tilt about the **room's** $y_0$. That turn acts on each of the body's three arrows.

# %% [markdown] slideshow={"slide_type": "notes"}
# This is how the book turned, about the desk's axes, which never move. For such turns we want the third meaning of a rotation matrix, the operator. After the pan, the body's arrows are the columns of $R_1^0$, written
# in the room's coordinates. The operator $R_y(\theta_2)$ turns any such vector about the room's $y$ axis. So turn the three arrows one at a time, and stand them side by side again.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
turned_arrows = [kb.rot_y(theta2) @ R_01[:, k] for k in range(3)]
fixed = sp.Matrix.hstack(*turned_arrows)

identity(kb.rot_y(theta2) @ R_01, fixed, label=r"R_y(\theta_2)\,R_1^0")

# %% [markdown] slideshow={"slide_type": "notes"}
# Multiplying every column by a matrix is the same as multiplying the whole matrix by it, *from the left*. Compare the result with $R_2^0$ above. The second column now has a vertical part, so this camera's horizon is crooked.

# %% [markdown] slideshow={"slide_type": "subslide"}
# A turn about one of the **room's** axes multiplies on the **left**:
#
# $$R_\text{new} = R_\text{turn}\;R_\text{old}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# This is **premultiplying**, and the room's frame is called the **fixed frame**. You write the turns from right to left, so that the first to happen stands last.
#
# Two rules may seem one too many, and in fact the second follows from the first. Suppose that you can only turn about your own axes, and are told to turn about the room's. Undo everything that you have done, with $(R_1^0)^T$, so that your axes *are* the room's. Make the turn.
# Then redo what you undid. All three steps are about the current frame, so they all go on the right, and the first two factors cancel.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The same, using only the body's own axes: **undo**, **turn**, **redo**.

# %% slideshow={"slide_type": "-"}
undo, turn, redo = R_01.T, kb.rot_y(theta2), R_01
identity(
    R_01 @ undo @ turn @ redo, fixed, label=r"R_1^0\;\big[(R_1^0)^T\,R_y(\theta_2)\,R_1^0\big]"
)


# %% [markdown] slideshow={"slide_type": "notes"}
# The sandwich in the square brackets is worth remembering. It is *the same physical turn, written in another frame's coordinates*. In [chapter 4](04_axis_angle.ipynb) a sandwich like it will let us turn about any axis we please.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The same turns, both ways
#
# **Predict:** both aeroplanes turn about $z$, then about $y$. When do they part company? Which first angle would keep them together?

# %% slideshow={"slide_type": "-"}
def both_ways(turns_done, first, second, axis):
    share = np.clip([turns_done, turns_done - 1], 0, 1)  # how much of each turn has been made
    old = kb.rot_z(share[0] * first)
    turn = [kb.rot_x, kb.rot_y, kb.rot_z][axis](share[1] * second)
    panels = []
    for title, R, axle in [
        ("Current frame: old @ turn", old @ turn, old[:, axis]),
        ("Fixed frame: turn @ old", turn @ old, np.eye(3)[axis]),
    ]:
        scene = Scene(title, extent=1.05).frame(label="0", colour="grey")
        scene.aeroplane(old, 1.3, ghost=True).aeroplane(R, 1.3)
        scene.axis([0, 0, 0], axle, "second axis", length=2.4, colour="purple")
        panels.append(scene.matrix("R", R))
    return Panels(*panels)


explore(
    both_ways,
    turns_done=Slider(2, 0, 2, step=0.05, label="turns done"),
    first=Angle(90, label="first, about z"),
    second=Angle(45, label="second"),
    axis=Choice({"y": 1, "x": 0, "z": 2}, label="about"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The faint aeroplane shows where the first turn ended. Up to there the two agree, because at the start the body's axes are the room's. They part on the second turn. On the left the dashed axis was carried round with the wings, and the aeroplane
# dips its nose. On the right it stayed behind along $y_0$, where the *nose* now lies, and the same instruction makes the aeroplane bank. They stay together if the first angle is $0°$, which leaves the two $y$ axes the same. Try a second turn about $z$ as well.
#
# Now set both angles to $90°$, with the second about $y$, and scroll back to the book. These are the very same two endings, with the sides exchanged. A single product has two readings.

# %% [markdown] slideshow={"slide_type": "subslide"}
# One product, two stories:
#
# $$R_z(\theta_1)\;R_y(\theta_2)$$
#
# - Left to right, about the **current** frame: first $z$, then the new $y$.
# - Right to left, about the **fixed** frame: first $y_0$, then $z_0$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The tripod shows why both are true. Pan first and then tilt, and you tilt about an axle that has moved. Tilt first, while the axle still lies along $y_0$, and then pan about $z_0$, and you have used only the room's axes. Either way the two
# dials end up reading $\theta_1$ and $\theta_2$, and the camera cannot know which you touched first.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A worked example
#
# A model aeroplane turns by $90°$ about the room's $z$, then by $30°$ about **its own** $y$, then by $90°$ about the **room's** $x$. Where does its nose point?

# %% [markdown] slideshow={"slide_type": "notes"}
# The two kinds of turn mix freely. Begin with the identity, take the turns in the order in which they happen, and ask one question of each: whose axis? The body's goes on the right, and the room's on the left.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
start = np.eye(3)
after_1 = kb.rot_z(np.radians(90)) @ start  # the room's z: on the left
after_2 = after_1 @ kb.rot_y(np.radians(30))  # its own y: on the right
after_3 = kb.rot_x(np.radians(90)) @ after_2  # the room's x: on the left
equation(r"R_x(90^\circ)\,R_z(90^\circ)\,R_y(30^\circ)", after_3)


# %% [markdown] slideshow={"slide_type": "subslide"}
# Follow the nose, which is the first column, one turn at a time.

# %% slideshow={"slide_type": "-"}
def story(step):
    stages = [start, after_1, after_2, after_3]
    scene = Scene(extent=1.05).frame(label="0", colour="grey")
    if step > 0:
        scene.aeroplane(stages[step - 1], 1.0, ghost=True)
    scene.aeroplane(stages[step], 1.0).frame(stages[step], "1")
    return scene.matrix("R", stages[step], highlight=(None, 0))


explore(story, step=Step(["start", "90° about z₀", "30° about its own y", "90° about x₀"], value=2))

# %% [markdown] slideshow={"slide_type": "notes"}
# The first turn swings the nose to $(0, 1, 0)$. The second dips it by $30°$, to $(0,\ 0.866,\ -0.5)$. The third carries $y_0$ to $z_0$ and $z_0$ to $-y_0$, which gives $(0,\ 0.5,\ 0.866)$, just as the product says.
# Following one arrow by hand like this takes half a minute, and catches nearly every matrix put on the wrong side.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The trap: undoing in the same order
#
# To bring the camera home, just make each turn again with a minus sign?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
pan, tilt = np.radians([60, 40])
aimed = kb.rot_z(pan) @ kb.rot_y(tilt)

same_order = aimed @ kb.rot_z(-pan) @ kb.rot_y(-tilt)
last_first = aimed @ kb.rot_y(-tilt) @ kb.rot_z(-pan)
print("same order, home?", np.allclose(same_order, np.eye(3)))
print("last first, home?", np.allclose(last_first, np.eye(3)))

# %% slideshow={"slide_type": "subslide"} jupyter={"source_hidden": true}
Panels(
    Scene("Undone in the same order", extent=1.0)
    .frame(label="0", colour="grey")
    .aeroplane(same_order, 1.3, colour="orange"),
    Scene("The last turn undone first", extent=1.0)
    .frame(label="0", colour="grey")
    .aeroplane(last_first, 1.3),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The angles add up to zero, and yet the first attempt is well off. After the tilt, the body's own $z$ is no longer the axis about which it panned, so a turn about it cannot take the pan back. In the second product the two tilts are neighbours and cancel, and
# that brings the two pans together. You put on socks and then shoes, but you take off the shoes first.

# %% [markdown] slideshow={"slide_type": "subslide"}
# To undo a product, undo each factor **and reverse the order**:
#
# $$(AB)^T = B^T A^T$$

# %% slideshow={"slide_type": "-"}
identity(
    kb.rot_y(-theta2) @ kb.rot_z(-theta1),
    R_02.T,
    label=r"R_y(-\theta_2)\,R_z(-\theta_1) = (R_2^0)^T",
)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## When order does not matter
#
# Two turns about the **same** axis simply add their angles.

# %% slideshow={"slide_type": "-"}
equation(r"R_z(\theta_1)\,R_z(\theta_2)", tidy(kb.rot_z(theta1) @ kb.rot_z(theta2)))

# %% [markdown] slideshow={"slide_type": "notes"}
# Here $c_{12}$ is $\cos(\theta_1 + \theta_2)$, which does not care which angle came first. When order makes no difference, we say that the two rotations **commute**. On a flat sheet of paper every turn is about the same axis, which is why the
# book comes as a surprise: our instincts about angles were trained in the plane.
#
# There is a second, approximate case. Make both of the book's turns by the same small angle $\varepsilon$, and subtract one ending from the other. SymPy's `series` expands each entry in powers of $\varepsilon$, and we keep the terms up to $\varepsilon^2$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Two **small** turns, each by $\varepsilon$, very nearly commute.

# %% slideshow={"slide_type": "-"}
small = sp.symbols("varepsilon", real=True)

gap = kb.rot_z(small) @ kb.rot_y(small) - kb.rot_y(small) @ kb.rot_z(small)
leading = gap.applyfunc(lambda entry: entry.series(small, 0, 3).removeO())  # to every entry
equation(r"R_z R_y - R_y R_z\ \text{ up to }\varepsilon^2", leading)

# %% [markdown] slideshow={"slide_type": "notes"}
# There is no term in $\varepsilon$ itself. Halve the turns and the disagreement falls to a quarter; for turns of $1°$ it is about $0.017°$. Go back to the book and shrink the angle to see it. That is why tiny turns, and so *speeds* of turning, can be added like
# ordinary vectors although large turns cannot. [Chapter 17](17_numerical_ik.ipynb) depends on it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Whose axis?
#
# - Rotations compose by multiplying, and **order matters**.
# - Frames chain like dominoes: $R_2^0 = R_1^0\,R_2^1$. Transpose to turn one over.
# - A turn about the **current** frame goes on the **right**.
# - A turn about the **fixed** frame goes on the **left**.
# - Undo the last turn first.

# %% [markdown] slideshow={"slide_type": "notes"}
# If you forget which rule is which, rebuild the first from the dominoes and give the second the other side. Or pick up a book.

# %% [markdown] slideshow={"slide_type": "skip"}
# The [worksheet](../exercises/02_composing_rotations.ipynb) gives you practice at both. In [chapter 3](03_euler_angles.ipynb), three turns in a row prove enough to reach any orientation at all.
