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
# # 1. Rotation matrices
#
# A robot can carry a cup to exactly the right spot and still pour the tea on the floor. Three numbers say where a thing is.
# **How do you write down which way it is facing?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Try it in words. Pick up your phone, hold it at some odd slant, and describe the slant so well that a friend in another room could copy it.
# "The top points at the window" is a start, but the phone can still spin about that line. "Tilted a bit, then turned left" invites the question
# *whose* left. We need a description that leaves nothing open, and that a computer can calculate with. There is one, it rests on a single idea,
# and everything else in this course is built on it.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - write a rotation matrix from a picture, and picture one from its numbers;
# - tell a rotation from an impostor;
# - use one matrix for three different jobs, without mixing them up.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Choice, Panels, Scene, Target, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Glue a frame to it
#
# A **frame** is an origin and three perpendicular arrows of length one. Fix frame 0 to the room, and glue frame 1 to the body.

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
flying = kb.transform(kb.rot_z(1.3) @ kb.rot_y(-0.2) @ kb.rot_x(0.45), [0, 2.2, 0.8])
picture = Scene(view=(20, 20)).frame(label="0", colour="grey")
picture.aeroplane(flying, 1.0).frame(flying, "1")
picture.line([[0, 0, 0], flying[:3, 3]], "o_1^0", dashed=True, colour="purple")


# %% [markdown] slideshow={"slide_type": "notes"}
# Our body is a toy aeroplane, because you can see at a glance which way it faces: $x_1$ runs out through the nose, $y_1$ along the left wing and $z_1$ up the fin.
# (The left wing has a stripe. The axes have marks too: $x$ ends in a solid head, $y$ in a hollow one and $z$ in a double one.)
# It is **rigid**, which means that it neither bends nor stretches. So once you know where the glued frame is, you know where every rivet is, and you can forget the aeroplane.
#
# Two things remain to be said. The **position** is the vector $o_1^0$ from the room's origin to the body's: so far along $x_0$, so far along $y_0$, so far along $z_0$.
# The **orientation** is the way the three arrows point. Together they are the body's **pose**. Position is the easy half, so until
# [chapter 6](06_homogeneous_transforms.ipynb) we let the two origins coincide, and think only about turning.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The columns are the axes
#
# Write each of the body's arrows in the room's coordinates, and stand the three side by side. That is the **rotation matrix**:
#
# $$R_1^0 = \begin{bmatrix} | & | & | \\ x_1 & y_1 & z_1 \\ | & | & | \end{bmatrix}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# This is the single idea. Each arrow is a vector, a vector is three numbers, and so an orientation is nine. Read $R_1^0$ as "frame 1, seen from frame 0": the subscript
# says what is described, and the superscript, which is not a power, says who is looking. In code we write `R_01`. If the body has not turned at all, its arrows are
# $(1, 0, 0)$, $(0, 1, 0)$ and $(0, 0, 1)$, and $R_1^0$ is the identity matrix $I$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** the aeroplane flies level with its nose along $y_0$. What are the first two columns? Then set the heading to $90°$ and the climb to $0°$.

# %% slideshow={"slide_type": "-"}
def three_arrows(heading, climb, column):
    ahead = np.array([np.cos(heading), np.sin(heading), 0])
    nose = np.cos(climb) * ahead + [0, 0, np.sin(climb)]
    wing = np.array([-np.sin(heading), np.cos(heading), 0])
    fin = np.cross(nose, wing)  # the cross product is perpendicular to both
    R_01 = np.column_stack([nose, wing, fin])  # stand them side by side

    scene = Scene(extent=1.0, view=(15, 35)).frame(label="0", colour="grey")
    scene.aeroplane(R_01, 0.9).frame(R_01, "1")
    x, y, z = R_01[:, column]
    scene.line([[0, 0, 0], [x, 0, 0], [x, y, 0], [x, y, z]], dashed=True, colour="orange")
    scene.describe("Dashed lines lead along the room's axes to the tip of the chosen arrow.")
    return scene.matrix("R_1^0", R_01, highlight=(None, column))


explore(
    three_arrows,
    heading=Angle(110),
    climb=Angle(30, -90, 90),
    column=Choice({"nose x₁": 0, "wing y₁": 1, "fin z₁": 2}, label="follow"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The dashed path walks to the tip of one arrow, first along $x_0$, then along $y_0$, then along $z_0$. Its three legs are the three highlighted numbers.
# With the nose along $y_0$ the first column is $(0, 1, 0)$. The left wing then points *against* $x_0$, so the second is $(-1, 0, 0)$. You have just written a
# rotation matrix with no trigonometry at all. Whenever one puzzles you, read it a column at a time and point with your fingers.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Each entry is the dot product of a room axis with a body axis. These are the **direction cosines**:
#
# $$
# R_1^0 = \begin{bmatrix}
# x_0 \cdot x_1 & x_0 \cdot y_1 & x_0 \cdot z_1 \\
# y_0 \cdot x_1 & y_0 \cdot y_1 & y_0 \cdot z_1 \\
# z_0 \cdot x_1 & z_0 \cdot y_1 & z_0 \cdot z_1
# \end{bmatrix}
# $$

# %% [markdown] slideshow={"slide_type": "notes"}
# To find how far a vector reaches along an axis, you take its dot product with that axis. And the dot product of two vectors of length one is the cosine of the angle
# between them. So an entry of $1$ means "these two axes agree", $0$ means "at right angles", and $-1$ means "opposite". We write $r_{ij}$ for the entry in row $i$ and column $j$.
#
# Now look along the first *row*. It holds $x_0$ measured against each of the body's axes: the room's $x$ axis as the pilot sees it. The columns are the body seen from the room,
# and the rows are the room seen from the body. To swap viewpoints you swap rows and columns, which is the transpose: $R_0^1 = (R_1^0)^T$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Turning about one axis
#
# Turn the body by $\theta$ about $z_0$, and look down from above. Where do its arrows go?

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
c, s = np.cos(np.radians(30)), np.sin(np.radians(30))
picture = Scene(flat=True, axes=None, extent=([-0.9, -0.2], [1.3, 1.15]))
picture.frame(label="0", colour="grey").frame(kb.rot_z(np.radians(30)), "1")
picture.line([[c, 0], [c, s]], "sin θ", dashed=True, colour="red")
picture.line([[-s, 0], [-s, c]], dashed=True, colour="green").text(
    [-s - 0.14, c / 2], "cos θ", "green"
)
picture.dimension([0, 0], [c, 0], "cos θ", offset=[0, -0.08], colour="red")
picture.dimension([-s, 0], [0, 0], "sin θ", offset=[0, -0.08], colour="green")
picture.angle([0, 0], [1, 0], [c, s], "θ", 0.35).angle([0, 0], [0, 1], [-s, c], "θ", 0.35)

# %% [markdown] slideshow={"slide_type": "notes"}
# First, which way is positive? Point your right thumb along the axis, and your fingers curl the positive way: anticlockwise, when the axis points at you.
#
# The tip of $x_1$ moves round the unit circle to the angle $\theta$. The arrow $y_1$ is always a quarter of a turn ahead of it, so it leans to the left and its first
# coordinate is negative. The arrow $z_1$ is the axle and stays where it is. Let SymPy do the trigonometry; `hstack` stands columns side by side, and $c_\theta$ and $s_\theta$ are short for $\cos\theta$ and $\sin\theta$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Three arrows, three columns:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
theta = sp.symbols("theta", real=True)

x1 = sp.Matrix([sp.cos(theta), sp.sin(theta), 0])
y1 = x1.subs(theta, theta + sp.pi / 2)
z1 = sp.Matrix([0, 0, 1])
Rz = sp.Matrix.hstack(x1, y1, z1)
equation(r"R_z(\theta)", Rz)

# %% [markdown] slideshow={"slide_type": "subslide"}
# The axes follow each other in a ring, $x \to y \to z \to x$. Move every row and column one place round the ring, and you have the other two **elementary rotations**.

# %% slideshow={"slide_type": "-"}
ring = [2, 0, 1]  # the third row and column come first, and the others move along
Rx = Rz[ring, ring]
Ry = Rx[ring, ring]
stacked(
    identity(kb.rot_x(theta), Rx, label=r"R_x(\theta)"),
    identity(kb.rot_y(theta), Ry, label=r"R_y(\theta)"),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# A turn about $z$ carries $x$ towards $y$. Say that sentence again with each letter moved on by one: a turn about $x$ carries $y$ towards $z$. And again: a turn about $y$
# carries $z$ towards $x$. The geometry is the same each time and only the names change, so there is nothing new to derive. The ticks say that our matrices are the
# library's `kb.rot_x` and `kb.rot_y`. Along with `kb.rot_z` we shall use them from now on; they take a symbol, or a number in radians.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** $R_y$ has its minus sign in an odd place. Does a positive turn about $y$ raise the nose or lower it? Then choose $y$ and see.

# %% slideshow={"slide_type": "-"}
def one_turn(axis, theta):
    R = [kb.rot_x, kb.rot_y, kb.rot_z][axis](theta)
    axle, start = np.eye(3)[axis], np.eye(3)[(axis + 1) % 3]  # np.eye(3) is the identity
    scene = Scene(extent=1.0, view=(25, 30)).frame(label="0", colour="grey")
    scene.aeroplane(R, 0.9).frame(R, "1")
    scene.arc([0, 0, 0], axle, start, theta, "θ", radius=0.8)
    return scene.matrix("R", R, highlight=(None, axis))


explore(one_turn, axis=Choice({"z": 2, "x": 0, "y": 1}), theta=Angle(35, label="θ"))

# %% [markdown] slideshow={"slide_type": "notes"}
# It lowers it. As $z$ tips towards $x$, the nose is pushed down below the floor, so the first column is $(c_\theta,\ 0,\ -s_\theta)$. The minus sign is just where it should be.
# Notice too that the axle's own column never changes, and that turning by $-\theta$ only swaps the two sines: $R_y(-\theta) = R_y(\theta)^T$, and likewise for $x$ and $z$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Not any nine numbers
#
# The columns are perpendicular and of length one. One product tests it all:

# %% slideshow={"slide_type": "-"}
dot_products = Rz.T @ Rz
equation("R_z^T R_z", dot_products, tidy(dot_products))

# %% [markdown] slideshow={"slide_type": "notes"}
# The rows of $R^T$ are the columns of $R$, so each entry of $R^T R$ is one of the body's arrows dotted with another. On the diagonal an arrow meets itself and gives its squared length, $1$.
# Everywhere else two different arrows meet and give $0$. Nothing in that argument is special to $R_z$: it holds for every rotation. A matrix with $R^T R = I$ is called **orthogonal**, and it
# comes with a gift. Inverting a matrix is usually hard work, but this equation says that the inverse is simply the transpose.

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$R^T R = I \qquad\text{so}\qquad R^{-1} = R^T$$
#
# Nine numbers, less six conditions (three lengths, three right angles), leave **three degrees of freedom**.

# %% [markdown] slideshow={"slide_type": "notes"}
# A degree of freedom is a number that you can choose independently of the others. You can feel all three with your phone. It takes two numbers to aim its top edge, a compass bearing and a height above the horizon.
# One more says how far it is spun about that line. After that nothing is left to choose. With three more for position, a free body has six, and that is why so many robot arms have six joints.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### The impostor in the mirror
#
# Both of these pass the test $R^T R = I$. No turning will make one into the other.

# %% slideshow={"slide_type": "-"} jupyter={"source_hidden": true}
Panels(
    Scene("Right-handed: det = +1").frame(np.eye(3), "1").matrix("R", np.eye(3), digits=0),
    Scene("Left-handed: det = −1")
    .frame(np.diag([1, -1, 1]), "1")
    .matrix("M", np.diag([1, -1, 1]), digits=0),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Point your right index finger along $x$ and your middle finger along $y$. In a **right-handed** frame your thumb gives $z$. The second frame needs your left hand.
# It is a mirror image, and you can no more turn one into the other than turn a right glove into a left.
#
# In symbols, $z = x \times y$. The **cross product** $a \times b$, or `np.cross(a, b)`, is perpendicular to both vectors, on the side that your right thumb picks, so $b \times a = -a \times b$. Its length is the product of
# their lengths and the sine of the angle between them. Two axes of a frame therefore always give you the third.
#
# The determinant tells them apart. For a matrix with columns $x, y, z$ it equals $(x \times y) \cdot z$, which is $+1$ if $z$ agrees with $x \times y$ and $-1$ if it is opposite. All our frames are right-handed, so here is the whole test.

# %% [markdown] slideshow={"slide_type": "subslide"}
# A matrix is a rotation exactly when $R^T R = I$ **and** $\det R = +1$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
turn = kb.rot_z(np.radians(30))
mirror = np.array([[1, 0, 0], [0, -1, 0], [0, 0, 1]])
stretch = np.array([[2, 0, 0], [0, 0.5, 0], [0, 0, 1]])

for name, M in [("turn", turn), ("mirror", mirror), ("stretch", stretch)]:
    det, orthogonal = np.linalg.det(M), np.allclose(M.T @ M, np.eye(3))
    print(f"{name:8} det = {det:+.0f}   orthogonal: {orthogonal}")

# %% [markdown] slideshow={"slide_type": "notes"}
# `np.linalg.det` is the determinant, and `np.allclose` is an equals sign that forgives rounding errors. Each impostor passes one half of the test, so you need both halves.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One vector, two sets of numbers
#
# The pilot sees a point at $p^1 = (a, b, c)$: "go $a$ along my nose, $b$ along my wing, $c$ along my fin". What does the room call it?

# %% [markdown] slideshow={"slide_type": "notes"}
# So far $R$ has only described. Now it starts to work. A robot's camera reports what it sees in its own frame, and the arm needs to know it in the room's, so this question comes up all day long.
# The superscript again says who is looking: $p^1$ and $p^0$ are the *same arrow*, measured along different axes. To get $p^0$, just follow the pilot's directions, using the room's coordinates for the
# nose, the wing and the fin. For our turn about $z$:

# %% slideshow={"slide_type": "fragment"}
a, b, c = sp.symbols("a b c", real=True)

followed = a * x1 + b * y1 + c * z1
identity(Rz @ sp.Matrix([a, b, c]), followed, label=r"R_z(\theta)\,p^1 = a\,x_1 + b\,y_1 + c\,z_1")


# %% [markdown] slideshow={"slide_type": "notes"}
# "So much of the first column, plus so much of the second, plus so much of the third" is exactly what a matrix times a vector means. That is true whatever the columns are, so it holds for any rotation.
# To go the other way, multiply both sides by the inverse, which is the transpose.

# %% [markdown] slideshow={"slide_type": "fragment"}
# From the body to the room, and back again:
#
# $$p^0 = R_1^0\,p^1 \qquad\qquad p^1 = (R_1^0)^T\,p^0$$

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** $p$ stays still while frame 1 turns anticlockwise. At what angle is the second number of $p^1$ zero? What is the first number then?

# %% slideshow={"slide_type": "-"}
def two_views(theta, tip):
    R_01 = kb.rot_z(theta)
    p_in_0 = np.append(tip, 0)  # z = 0: we look down from above
    p_in_1 = R_01.T @ p_in_0
    scene = Scene(flat=True, extent=1.5, axes=("x_0", "y_0"))
    scene.frame(label="0", colour="grey").frame(R_01, "1")
    scene.line([[0, 0], [tip[0], 0], tip], dashed=True, colour="grey")
    corner = p_in_1[0] * R_01[:, 0]
    scene.line([[0, 0, 0], corner], dashed=True, colour="red")
    scene.line([corner, p_in_0], dashed=True, colour="green")
    scene.arrow([0, 0], tip, width=3)
    scene.describe("One arrow p, with dashed lines that measure it along each frame's axes.")
    return scene.matrix("p^0", p_in_0).matrix("p^1", p_in_1)


explore(two_views, theta=Angle(20, label="θ"), tip=Target([1.0, 1.0], -1.0, 1.0, label="p"))

# %% [markdown] slideshow={"slide_type": "notes"}
# At $45°$ the axis $x_1$ points straight at $p$, and $p^1 = (1.414,\ 0,\ 0)$: the whole length, $\sqrt 2$, in one coordinate. All the while $p^0$ never changed, because the arrow never moved. Drag its tip and
# both sets of numbers change, but they always agree about its length.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A worked example
#
# On an airfield $x_0$ is east, $y_0$ north and $z_0$ up. A drone has turned $30°$ left from east. It sees a mast's tip 4 m ahead, 2 m to its left and 1 m up. How far east and north is that?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
R_01 = kb.rot_z(np.radians(30))
mast_in_1 = np.array([4, 2, 1])

mast_in_0 = R_01 @ mast_in_1
print(mast_in_0.round(3))

# %% [markdown] slideshow={"slide_type": "notes"}
# By hand: four noses are $4\,(0.866,\ 0.5,\ 0)$, two wings are $2\,(-0.5,\ 0.866,\ 0)$, and one fin is $(0, 0, 1)$. They add up to 2.464 m east, 3.732 m north and 1 m up from the drone.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The trap: $R$ or its transpose?
#
# The wind blows due east at 10 m/s. What is it in the drone's frame?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
wind_in_0 = np.array([10, 0, 0])

print("with R:  ", (R_01 @ wind_in_0).round(2))
print("with R.T:", (R_01.T @ wind_in_0).round(2))

# %% slideshow={"slide_type": "subslide"} jupyter={"source_hidden": true}
picture = Scene("Each answer's wind", flat=True, axes=None, extent=([-0.7, -0.25], [2.2, 1.4]))
picture.frame(label="0", colour="grey").frame(R_01, "1")
picture.arrow([0, 0, 0], 0.15 * wind_in_0, "with R.T: due east", width=3)
picture.arrow([0, 0, 0], 0.15 * R_01 @ R_01 @ wind_in_0, "with R", width=3, colour="orange")

# %% [markdown] slideshow={"slide_type": "notes"}
# The picture draws each answer along the drone's axes, to see which wind it describes.
# Both answers look reasonable, both have length 10, and Python is happy with either. But the drone has turned to the *left* of east, so the wind must push it to its *right*, along $-y_1$. The second answer is correct,
# and an autopilot that believed the first would steer the wrong way.
#
# Let the notation protect you. In $R_1^0\,p^1$ the lower 1 meets the upper 1, and they cancel to leave $p^0$. In code, the neighbouring digits must match: `R_01 @ mast_in_1` is sound, while `R_01 @ wind_in_0` has a 1 against a 0 and should make you stop.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Turning a vector
#
# Now keep to one frame. Take a vector of length $\rho$, at the angle $\varphi$ from $x_0$, and multiply it by $R_z(\theta)$:

# %% slideshow={"slide_type": "-"}
rho, phi = sp.symbols("rho varphi", real=True)

p = sp.Matrix([rho * sp.cos(phi), rho * sp.sin(phi), 0])
equation(r"R_z(\theta)\,p", Rz @ p, tidy(Rz @ p))


# %% [markdown] slideshow={"slide_type": "notes"}
# The length is the same and the angle has grown by $\theta$. The matrix has *turned the vector*. Why should a table for changing coordinates do that? Imagine $p$ painted on the aeroplane before it turns, while the two
# frames still agree. The pilot's numbers for it never change, since the paint turns with the pilot. So after the turn the room's numbers for it are $R$ times the old ones. Any rotation matrix is in this way
# an **operator**, which does to every vector what was done to the frame.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** on the left the vector turns by $\theta$; on the right the frame does. By what angle must the frame turn for the two sets of numbers to agree?

# %% slideshow={"slide_type": "-"}
def who_turns(vector_turn, frame_turn):
    p = np.array([1.1, 0.4, 0])
    turned, R_01 = kb.rot_z(vector_turn) @ p, kb.rot_z(frame_turn)
    left = Scene("The vector turns", flat=True, extent=1.2, axes=None)
    left.frame(label="0", colour="grey")
    left.arrow([0, 0, 0], p, "p", colour="grey").arrow([0, 0, 0], turned, "R p", width=3)
    left.arc([0, 0, 0], [0, 0, 1], p, vector_turn, radius=0.7)
    left.note(f"R p = ({turned[0]:z.2f}, {turned[1]:z.2f}, 0)")
    right = Scene("The frame turns", flat=True, extent=1.2, axes=None)
    right.frame(label="0", colour="grey").frame(R_01, "1").arrow([0, 0, 0], p, "p", width=3)
    right.arc([0, 0, 0], [0, 0, 1], [1, 0, 0], frame_turn, radius=0.7)
    seen = R_01.T @ p
    right.note(f"p^1 = ({seen[0]:z.2f}, {seen[1]:z.2f}, 0)")
    return Panels(left, right)


explore(who_turns, vector_turn=Angle(40, label="vector"), frame_turn=Angle(40, label="frame"))

# %% [markdown] slideshow={"slide_type": "notes"}
# It must be $-\theta$. Turn your head to the left and the room seems to swing to the right. That is all there is to the transpose in $p^1 = R^T p^0$, and it explains our wrong wind: we turned the wind, when it was the drone that had turned.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One matrix, three meanings
#
# | $R$ is | You write | What moves |
# |:--|:--|:--|
# | a **description** of frame 1 | $R_1^0 = [\,x_1\ \ y_1\ \ z_1\,]$ | Nothing |
# | a **change of coordinates** | $p^0 = R_1^0\,p^1$ | Your point of view |
# | an **operator** | $p_\text{new} = R\,p$ | The vector |
#
# In all three, $R^T R = I$ and $\det R = +1$, and $R^T$ goes the other way.

# %% [markdown] slideshow={"slide_type": "notes"}
# The nine numbers do not tell you which meaning is intended, so say it to yourself each time. And if you keep only one sentence from this chapter, keep this one: *the columns are the axes*. All the rest can be rebuilt from it.

# %% [markdown] slideshow={"slide_type": "skip"}
# Try it for yourself in the [worksheet](../exercises/01_rotation_matrices.ipynb). Then [chapter 2](02_composing_rotations.ipynb) makes one turn after another, and meets a surprise.
