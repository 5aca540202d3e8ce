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
# # 6. Homogeneous transforms
#
# A camera above a table sees a block 80 cm in front of its lens. The robot that must pick the block up stands somewhere else, and faces another way.
# **Where is the block for the robot? And can one matrix both turn and shift?**

# %% [markdown] slideshow={"slide_type": "notes"}
# For five chapters all our frames have shared one origin. Real ones do not: every camera, table, gripper and robot measures from a point of its own.
# Putting the positions back takes no new geometry, only an addition. What it does take is good bookkeeping, and this chapter's one trick is so good that
# every robot controller and every video game uses it.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - write a pose as one 4×4 matrix, and read it off a picture;
# - carry points and directions from frame to frame, in both directions;
# - find an unknown pose by walking round a chain of known ones.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Choice, Panels, Scene, Slider, explore

ORIGIN = np.zeros(3)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Go to the origin, then go on
#
# Frame 1 has its origin at $o_1^0$ and its axes in the columns of $R_1^0$. A point $P$ has coordinates $p^1$ in frame 1. In frame 0 it is at
#
# $$p^0 = o_1^0 + R_1^0\,p^1$$
#
# Turn first, so that both vectors are written along the same axes. Then add.

# %% [markdown] slideshow={"slide_type": "notes"}
# To reach $P$ from the origin of frame 0, walk to the origin of frame 1, and from there to $P$. The first leg is $o_1^0$. The second is $p^1$, but it is
# measured along the axes of frame 1, and **two vectors can be added only when they are written along the same axes**. So rewrite it first, with
# $R_1^0$, as in [chapter 1](01_rotation_matrices.ipynb). The position $o_1^0$ and the orientation $R_1^0$ together are the **pose** of frame 1: three degrees of
# freedom each, six in all.
#
# In the picture, frame 1 is glued to a tray and $P$ is a spot painted on it. The $z$ axes point out of the screen. (Code that only draws is folded away; click it if you are curious.)

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** turn the tray to $90°$. Which of the three arrows stays as it is? What will $p^0$ be?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def tray(x, y, turn):
    o, R, p_in_1 = np.array([x, y, 0]), kb.rot_z(turn), np.array([2.0, 1, 0])
    p_in_0 = o + R @ p_in_1
    corners = np.array([[-0.3, -0.3, 0], [2.4, -0.3, 0], [2.4, 1.5, 0], [-0.3, 1.5, 0]])
    scene = Scene(flat=True, extent=([-0.8, -0.6], [6.2, 4.6]))
    scene.polygon(o + corners @ R.T, opacity=0.12, colour="grey")
    scene.frame(label="0").frame(kb.transform(R, o), "1")
    for start, end, name, colour in [
        (ORIGIN, o, "o_1^0", "orange"),
        (o, p_in_0, "R_1^0 p^1", "teal"),
        (ORIGIN, p_in_0, "p^0", "purple"),
    ]:
        scene.arrow(start, end, colour=colour).line([start, end], name, opacity=0, colour=colour)
    scene.describe("A tray carries frame 1 and a spot P. Arrows o_1^0 and R_1^0 p^1 add up to p^0.")
    rows = [["p^1", *p_in_1], ["R_1^0 p^1", *R @ p_in_1], ["o_1^0", *o], ["p^0", *p_in_0]]
    return scene.point(p_in_0, "P").table(["", "x", "y", "z"], rows, highlight=3, digits=2)


explore(
    tray,
    x=Slider(3, 2, 3.4, step=0.1),
    y=Slider(1, 0.2, 1.7, step=0.1),
    turn=Angle(55, 0, 120),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The arrow $o_1^0$ stays, because turning a frame does not move its origin. At $90°$, "two along $x_1$ and one along $y_1$" means two up and one to the left, so
# $p^0 = (3, 1, 0) + (-1, 2, 0) = (2, 3, 0)$. The coordinates $p^1$ never change: the spot does not move on the tray.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One more row
#
# The formula works, but it does not chain well. With only three frames after frame 0 it is already
#
# $$p^0 = o_1^0 + R_1^0\,\Big(o_2^1 + R_2^1\,\big(o_3^2 + R_3^2\,p^3\big)\Big)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Rotations chained by plain multiplication, and we would like that back. No 3×3 matrix can give it to us, since every matrix sends the zero vector to zero and a
# shift must move it. But a matrix can add a constant if the vector offers it a constant to multiply. So give every point a fourth coordinate that is always 1.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Append a 1 to the point, and the addition becomes part of the product:
#
# $$
# \begin{bmatrix} p^0 \\ 1 \end{bmatrix} =
# \underbrace{\begin{bmatrix} R_1^0 & o_1^0 \\ 0\ \ 0\ \ 0 & 1 \end{bmatrix}}_{\textstyle T_1^0}
# \begin{bmatrix} p^1 \\ 1 \end{bmatrix}
# $$

# %% [markdown] slideshow={"slide_type": "notes"}
# The point with its extra 1 is in **homogeneous coordinates**, written $\tilde p$, and the 4×4 matrix $T_1^0$ is a **homogeneous transform**. The formula is now
# $\tilde p^0 = T_1^0\,\tilde p^1$. The bottom row holds no information. Its job is to hand the 1 on, ready for the next matrix. Let SymPy multiply it out for a tray at
# $(o_x, o_y, o_z)$, turned by $\theta$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Each row of the product is a row of $R\,p$, plus one coordinate of the origin.

# %% slideshow={"slide_type": "-"}
theta, x, y, z = sp.symbols("theta x y z", real=True)
R, o = kb.rot_z(theta), sp.Matrix(sp.symbols("o_x o_y o_z", real=True))

T = R.row_join(o).col_join(sp.Matrix([[0, 0, 0, 1]]))
stacked(equation("T", T), equation(r"T\,\tilde p", T @ sp.Matrix([x, y, z, 1])))

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### A worked example
#
# The tray is at $(3, 1, 0)$, turned by $90°$. **The columns are the three axes and the origin.**

# %% slideshow={"slide_type": "-"} tags=["show-input"]
T_01 = kb.transform(kb.rot_z(np.pi / 2), [3, 1, 0])
equation("T_1^0", T_01)

# %% [markdown] slideshow={"slide_type": "notes"}
# `kb.transform(R, p)` does the packing, and `T[:3, :3]` and `T[:3, 3]` unpack it (`:3` means the first three rows or columns). You could have written this matrix straight from the picture. The axis $x_1$ points along $y_0$, so the first
# column starts $(0, 1, 0)$. The axis $y_1$ points along $-x_0$, which gives the second, and $z_1$ is $z_0$. The last column says where the origin is.
#
# Why do the axes end in 0 and the origin in 1? Because the origin is a *place*, and an axis is only a *direction*. A direction is the difference of two points, and in the
# subtraction their 1s cancel. The 0 then switches the shift off, just as it should: north is north wherever you stand.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Points end in 1, directions in 0
#
# A point is turned and shifted. A direction, such as a velocity or an axis, is only turned.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
print("the point     (2, 1, 0):", (T_01 @ [2, 1, 0, 1]).round(3))
print("the direction (2, 1, 0):", (T_01 @ [2, 1, 0, 0]).round(3))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Poses multiply
#
# $$T_2^0 = T_1^0\,T_2^1 = \begin{bmatrix} R_1^0\,R_2^1 & o_1^0 + R_1^0\,o_2^1 \\ 0\ \ 0\ \ 0 & 1 \end{bmatrix}$$
#
# However long the chain, $\tilde p^0 = T_1^0\,T_2^1 \cdots T_n^{n-1}\,\tilde p^n$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Since $\tilde p^0 = T_1^0\,\tilde p^1$ and $\tilde p^1 = T_2^1\,\tilde p^2$, the product takes us from frame 2 to frame 0 in one go. The dominoes of [chapter 2](02_composing_rotations.ipynb) still fit:
# `T_02 = T_01 @ T_12`. Inside the product, the rotations multiply as they always did. The origins do **not** simply add. The origin of frame 2 is a point like any other,
# so it is turned before it is added. SymPy confirms it for a second frame that is tilted by $\varphi$ about $x$, with its origin at $(x, y, z)$.

# %% slideshow={"slide_type": "skip"}
phi = sp.Symbol("varphi", real=True)
R_next, o_next = kb.rot_x(phi), sp.Matrix([x, y, z])

product = T @ kb.transform(R_next, o_next)
identity(product, kb.transform(R @ R_next, o + R @ o_next), label=r"T_1^0\,T_2^1")


# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Drive and turn
#
# A transform is also a *motion*. Write $T_x(a)$ for a shift by $a$ along $x$, and $R_z(\theta)$ for a 4×4 turn with no shift.
#
# - A motion along or about the **current** (moving) axes multiplies on the **right**.
# - A motion along or about the **fixed** axes multiplies on the **left**.

# %% [markdown] slideshow={"slide_type": "notes"}
# These are chapter 2's rules, and for the same reason: a motion described in the current frame is just the next domino. In code, a pure shift is `kb.transform(p=[a, 0, 0])` and a pure turn is
# `kb.transform(kb.rot_z(theta))`. Think of a cart that drives along its own $x$ axis, and can spin on the spot.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** drive then turn, or turn then drive. Which columns will agree?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def carts(distance, angle):
    drive, turn = kb.transform(p=[distance, 0, 0]), kb.transform(kb.rot_z(angle))
    body = np.array([[-4, -3, 0, 10], [3, -3, 0, 10], [6, 0, 0, 10], [3, 3, 0, 10], [-4, 3, 0, 10]])
    panels = []
    for title, halfway, end in [
        ("Drive, then turn: T_x R_z", drive, drive @ turn),
        ("Turn, then drive: R_z T_x", turn, turn @ drive),
    ]:
        scene = Scene(title, flat=True, extent=([-1.4, -0.7], [4.2, 4.2]))
        for pose, colour in [(np.eye(4), "faint"), (halfway, "faint"), (end, "orange")]:
            scene.polygon((body / 10 @ pose.T)[:, :2], colour=colour)
        scene.line([[0, 0, 0], end[:3, 3]], dashed=True, colour="orange")
        scene.describe("A cart, drawn at the start, after the first move, and at the end.")
        panels.append(scene.frame(end, "1").matrix("T", end, digits=2, highlight=(None, 3)))
    return Panels(*panels)


explore(carts, distance=Slider(3, 0, 3, step=0.1), angle=Angle(60, 0, 90))

# %% [markdown] slideshow={"slide_type": "notes"}
# The first three agree, since both carts end up facing the same way. The last does not: the second cart drove along an $x$ axis that had already turned. Notice that the left-hand matrix is the plain
# `kb.transform(R, p)`. So that function means "shift, then turn on the spot".
#
# When would the order not matter? Subtract one product from the other, and look at the last column.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Turn about $z$ and shift by $(x, y, z)$, in both orders. The two origins end up this far apart:

# %% slideshow={"slide_type": "-"}
turn, shift = kb.transform(kb.rot_z(theta)), kb.transform(p=[x, y, z])
equation(r"\text{gap}", (turn @ shift - shift @ turn)[:3, 3])

# %% [markdown] slideshow={"slide_type": "fragment"}
# There is no $z$ in it. A turn about an axis and a shift **along that same axis** can be made in either order. The pair is called a **screw**.

# %% [markdown] slideshow={"slide_type": "notes"}
# A nut on a bolt does both at once. Remember the screw, because the next chapter builds every link of a robot from two of them.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The way back
#
# Given $p^0$, find $p^1$. Undo the last step first: take away the origin, then turn back.
#
# $$p^1 = R^T\,(p^0 - o) = R^T p^0 - R^T o$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Here $R$ and $o$ are short for $R_1^0$ and $o_1^0$. The result has the same shape as the formula that we began with, a rotation times the point plus a constant. So it too packs into a homogeneous
# transform, with the rotation $R^T$ and the origin $-R^T o$. That transform is $T_0^1$, the pose of frame 0 as frame 1 sees it.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$T_0^1 = (T_1^0)^{-1} = \begin{bmatrix} R^T & -R^T o \\ 0\ \ 0\ \ 0 & 1 \end{bmatrix}$$

# %% [markdown] slideshow={"slide_type": "subslide"}
# Build it for the tray, and multiply to see that it undoes $T$:

# %% slideshow={"slide_type": "-"}
back = kb.transform(R.T, -R.T @ o)
stacked(equation("T^{-1}", tidy(back)), identity(back @ T, sp.eye(4), label=r"T^{-1}\,T"))

# %% [markdown] slideshow={"slide_type": "notes"}
# `kb.invert(T)` uses this formula. A general matrix inverse would get there too, with more work and without telling you what the answer means.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### The trap: the inverse is no transpose
#
# The inverse must take $(2, 3, 0)$ back to the spot $(2, 1, 0)$ on the tray. Try two tempting short cuts.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
negated = kb.transform(T_01[:3, :3].T, -T_01[:3, 3])

for name, T_10 in [("T.T", T_01.T), ("R.T and -o", negated), ("inverse", kb.invert(T_01))]:
    print(f"{name:>10}:", (T_10 @ [2, 3, 0, 1]).round(3) + 0)

# %% [markdown] slideshow={"slide_type": "notes"}
# Transposing worked for rotations because their columns are perpendicular unit vectors, and the columns of $T$ are not. It moves the origin into the bottom row, and the result ends in 10, which at least
# looks wrong. The second short cut is more dangerous, because it gives a perfectly good transform to the wrong place. The vector $-o$ *is* the arrow from origin 1 back to origin 0, but it is written along the axes of
# frame 0. Stand on the tray and look:

# %% [markdown] slideshow={"slide_type": "subslide"}
# From the tray, origin 0 is one step behind and three to the left: at $(-1, 3)$, not at $(-3, -1)$.

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
room = Scene("Seen from frame 0", flat=True, extent=([-1, -1.8], [4.8, 4]), axes=("x_0", "y_0"))
room.frame(label="0").frame(T_01, "1").arrow([0, 0], [3, 1], "o", colour="purple")

aboard = Scene("Seen from frame 1", flat=True, extent=([-3.9, -1.8], [1.9, 4]), axes=("x_1", "y_1"))
aboard.frame(label="1").frame(kb.invert(T_01), "0").arrow(
    [0, 0], [-1, 3], "−R^T o", colour="purple"
)
aboard.arrow([0, 0], [-3, -1], "−o", dashed=True, colour="orange")
Panels(room, aboard)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Round the work cell
#
# We want the block $b$ in the robot's base frame 0. We know the base and the camera $c$ in the world $w$, and the camera reports the block.
#
# $$T_b^0 = T_w^0\ T_c^w\ T_b^c = (T_0^w)^{-1}\ T_c^w\ T_b^c$$
#
# Walk from frame 0 to frame $b$, and invert each pose that you pass backwards.

# %% [markdown] slideshow={"slide_type": "notes"}
# Here is a method that always works. Sketch the frames, and for each pose that you know draw an arrow, from the frame that measures to the frame that is measured. Then walk from the frame that you want the answer *in* to
# the frame that you want the pose *of*. Write down each matrix as you pass it, from left to right, and **invert it if you walk against its arrow**.
#
# Our camera hangs at $(0.45, 0.1, 1.25)$ and looks straight down its $z$ axis. The robot stands at $(1.3, 0.2, 0)$, turned by $90°$. Lengths are in metres.

# %% slideshow={"slide_type": "skip"}
T_w0 = kb.transform(kb.rot_z(np.pi / 2), [1.3, 0.2, 0])
T_wc = kb.transform(kb.rot_x(np.pi), [0.45, 0.1, 1.25])
T_cb = kb.transform(kb.rot_z(np.pi / 2), [0.25, 0.1, 0.8])
robot = kb.catalog.puma560().replace(base=T_w0, tool=kb.transform(p=[0, 0, 0.27]))


def table_with_block(scene, T_wb):
    scene.box(kb.transform(p=[0.7, 0, 0.39]), [0.5, 0.4, 0.03], ghost=True)
    for corner in ([0.48, -0.17], [0.92, -0.17], [0.48, 0.17], [0.92, 0.17]):
        scene.rod([*corner, 0], [*corner, 0.38], radius=0.012, ghost=True)
    return scene.box(T_wb, 0.09, colour="gold")


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** someone knocks the camera, and we measure its new pose. Which of the four matrices change? What if the block moves?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def work_cell(pose, knock, slide):
    camera = T_wc @ kb.transform(kb.rot_y(knock))
    block = kb.transform(p=[slide, 0, 0]) @ T_wc @ T_cb
    frames = {"w": np.eye(4), "0": T_w0, "c": camera, "b": block}
    scene = Scene(view=(-68, 20), extent=([-0.05, -0.2, 0], [1.45, 0.3, 1.4]), floor=False)
    table_with_block(scene.arm(robot, np.radians([60, 100, -170, 0, -60, 0]), ghost=True), block)
    scene.box(camera @ kb.transform(p=[0, 0, -0.06]), [0.1, 0.1, 0.12])
    for name, frame in frames.items():
        scene.frame(frame, None, size=0.15).text(
            frame[:3, 3] + [-0.13, 0, 0.09 if name != "0" else -0.09], name
        )
    for seer, seen in ("w0", "wc", "cb", "0b"):
        start, end = frames[seer][:3, 3], frames[seen][:3, 3]
        width, colour = (3.5, "orange") if seer + seen == pose else (1.5, "grey")
        gap = 0.17 * (end - start) / np.linalg.norm(end - start)
        scene.arrow(start + gap, end - gap, width=width, dashed=seer == "0", colour=colour)
        scene.line([start, end], f"T_{seen}^{seer}", opacity=0, colour=colour)
    scene.describe(
        "A work cell. Arrows lead from the world w to the robot's base 0 and to a camera c, "
        "and from both of those to a block b on a table."
    )
    seer, seen = pose
    return scene.matrix(f"T_{seen}^{seer}", kb.invert(frames[seer]) @ frames[seen], digits=2)


poses = {"base in w": "w0", "camera in w": "wc", "block in c": "cb", "block in 0": "0b"}
explore(
    work_cell,
    pose=Choice(poses, "block in 0"),
    knock=Angle(0, -30, 30, step=5, label="knock camera"),
    slide=Slider(0, -0.15, 0.15, step=0.03, label="slide block"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Knocking the camera changes $T_c^w$ and $T_b^c$, and the two changes cancel exactly: the block has not moved, so $T_b^0$ cannot. Moving the block changes $T_b^c$ and $T_b^0$. In a real cell the danger is the knock
# that nobody measures. Then only $T_b^c$ changes, and the robot reaches confidently for the wrong place.

# %% [markdown] slideshow={"slide_type": "subslide"}
# From the base, back to the world, out to the camera, and down to the block:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
T_0b = kb.invert(T_w0) @ T_wc @ T_cb
equation("T_b^0", T_0b)


# %% [markdown] slideshow={"slide_type": "notes"}
# Check the last column by hand. The camera's $y$ and $z$ are the world's reversed, so it sees the block $(0.25, -0.1, -0.8)$ away along the world's axes, at $(0.7, 0, 0.45)$. From the robot's base that is
# $(-0.6, -0.2, 0.45)$. The robot's $x$ is the world's $y$, and its $y$ is the world's $-x$, so it calls this $(-0.2, 0.6, 0.45)$. That answers the opening question.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Base and tool
#
# $$T_e^w = \underbrace{T_0^w}_{\text{base}}\ \underbrace{T_f^0}_{\text{arm}}\ \underbrace{T_e^f}_{\text{tool}}$$
#
# The **flange** $f$ is the plate at the end of the arm. The frame $e$ is at the working point of the tool, or **end-effector**, bolted to it.

# %% [markdown] slideshow={"slide_type": "notes"}
# The maker of a robot knows neither where you will stand it nor what you will bolt to it. So the maker supplies the middle factor, which changes as the joints move, and you supply two constants. Move the robot and only
# the first changes; swap the gripper and only the last does.
#
# To grasp the block, the tool's frame must land on the block's: $T_e^w = T_b^w$. What must the arm do? Matrices cannot be divided, and their order matters, so peel each constant off **from its own side**: multiply
# by the inverse of the base on the left, and by the inverse of the tool on the right.

# %% [markdown] slideshow={"slide_type": "fragment"}
# To put the tool on the block, the arm must make
#
# $$T_f^0 = (T_0^w)^{-1}\ T_b^w\ (T_e^f)^{-1}$$

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** fit a longer tool. Which entries of $T_f^0$ change? Is it the same if the block is tilted first?

# %% slideshow={"slide_type": "-"}
def grasp(length, tilt):
    T_wb = T_wc @ T_cb @ kb.transform(kb.rot_x(tilt))
    T_fe = kb.transform(p=[0, 0, length])
    T_0f = kb.invert(T_w0) @ T_wb @ kb.invert(T_fe)
    flange = T_w0 @ T_0f
    elbow_up = np.radians([120, 45, -180, 0, -45, 0])
    q = kb.solve_ik(robot, flange, near=elbow_up, limits=False).q[0]  # see chapter 15
    scene = Scene(view=(-68, 20), extent=([0.45, -0.2, 0], [1.45, 0.3, 1.2]), floor=False)
    table_with_block(scene.arm(robot, q, gripper=False, ghost=True), T_wb)
    scene.describe("The robot's tool reaches from its flange f to a block on the table, at e.")
    scene.rod(flange[:3, 3], T_wb[:3, 3], radius=0.02, colour="orange")
    for name, frame in {"0": T_w0, "f": flange, "e": T_wb}.items():
        scene.frame(frame, None, size=0.11).text(frame[:3, 3] + [0.11, 0, 0.05], name)
    scene.dimension(flange[:3, 3], T_wb[:3, 3], "tool", 0.17 * flange[:3, 1], colour="orange")
    return scene.matrix("T_f^0", T_0f, digits=2, highlight=(None, 3))


explore(
    grasp, length=Slider(0.2, 0.12, 0.27, step=0.01, label="tool length"), tilt=Angle(0, -15, 15)
)

# %% [markdown] slideshow={"slide_type": "notes"}
# With the block level, only the height changes. With the block tilted, two coordinates change, since the flange backs away along the *tool's* axis and not the world's. That is what multiplying on the right means.
# The rotation never depends on the length.
#
# The explorer borrowed one line from the future, to find joint angles that give this $T_f^0$. Before we can solve that problem we need its opposite: the middle factor, from the joint angles.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Four columns, five habits
#
# - Read $T_1^0$ by columns: the three axes of frame 1, then its origin.
# - End a point with 1 and a direction with 0.
# - Chain poses like dominoes; a motion in the current frame goes on the right.
# - Invert with $R^T$ and $-R^T o$. Never transpose $T$.
# - Draw the arrows, and invert those that you walk against.

# %% [markdown] slideshow={"slide_type": "skip"}
# The [worksheet](../exercises/06_homogeneous_transforms.ipynb) has a cell of your own to find your way round. Then [chapter 7](07_standard_dh.ipynb) opens up the arm, and finds a chain of frames inside.
