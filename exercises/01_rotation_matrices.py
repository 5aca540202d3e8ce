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
#   kinbook:
#     format: 1
#     worksheet: 01_rotation_matrices
# ---

# %% [markdown]
# # Worksheet 1: Rotation matrices
#
# Nearly everything here yields to one sentence of
# [the lesson](../notebooks/01_rotation_matrices.ipynb): *the columns are the axes*. You begin by
# reading a matrix off a picture, and end by aiming a camera.
#
# Type your student id below and run the cell. Some problems take their numbers from it, and your
# other worksheets will remember it. Then replace each `...` with your answer and run its cell to
# have it checked, as often as you like. If you are stuck, click **Hint** under the verdict: it
# costs nothing. Give a matrix as an array or as a list of its **rows**. Functions take radians,
# and must not change their arguments.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("01_rotation_matrices", student_id="")  # your id goes between the quotes

theta = sp.symbols("theta", real=True)

# %% [markdown]
# ## 1. Read it off the picture (1 point)
#
# Frames 0 and 1 sit at two corners of a crate, and every arrow is parallel to one of its edges. Set
# `crate_frame` to $R_1^0$, the 3×3 matrix of frame 1 seen from frame 0. Only the directions of the
# arrows matter. Drag the picture to look from another side.

# %%
sheet.show("crate_frame")

# %%
crate_frame = ...
sheet.check("crate_frame")

# %% [markdown]
# ## 2. Find the slip (1 point)
#
# Four students wrote down the matrix of a turn by $+\theta$ about $y$, with $c = \cos\theta$ and
# $s = \sin\theta$. None is right. One matrix is a mirror image, one turns about another axis, one
# stretches, and one is a perfectly good turn about $y$ that goes the **wrong way**. Which is that
# last one?
#
# $$
# \mathbf{a}\ \begin{bmatrix} c & 0 & s \\ 0 & 1 & 0 \\ s & 0 & c \end{bmatrix} \quad
# \mathbf{b}\ \begin{bmatrix} c & 0 & s \\ 0 & -1 & 0 \\ -s & 0 & c \end{bmatrix} \quad
# \mathbf{c}\ \begin{bmatrix} 1 & 0 & 0 \\ 0 & c & s \\ 0 & -s & c \end{bmatrix} \quad
# \mathbf{d}\ \begin{bmatrix} c & 0 & -s \\ 0 & 1 & 0 \\ s & 0 & c \end{bmatrix}
# $$
#
# Answer with a letter in quotes, such as `"a"`.

# %%
wrong_way = ...
sheet.check("wrong_way")

# %% [markdown]
# ## 3. A door (1 point)
#
# The room's $z_0$ is up. Frame 1 is glued to a door: $x_1$ runs along the bottom of the door, away
# from the hinge, and $y_1$ runs straight **up** the hinge. The frame is right-handed. When the door
# is shut, $x_1$ lies along $x_0$. It is then opened by $\theta$, anticlockwise seen from above.
#
# Set `door` to $R_1^0$ for the open door, as an `sp.Matrix` in the symbol `theta`.

# %%
...  # your code here
door = ...
sheet.check("door")

# %% [markdown]
# ## 4. Where should the drone look? (1 point)
#
# On an airfield $x_0$ is east, $y_0$ north and $z_0$ up. A drone's frame 1 has $x_1$ ahead, $y_1$ to
# its left and $z_1$ up. It hovers level, turned `flight.heading` **degrees** anticlockwise from east.
# Measured from the drone along the **airfield's** axes, its landing pad is at `flight.pad`, in metres.
#
# Set `pad_in_1` to the pad's three coordinates in the drone's frame, in metres, to three decimals or more.

# %%
flight = sheet.given("pad_in_1")
flight

# %%
pad_in_1 = ...
sheet.check("pad_in_1")


# %% [markdown]
# ## 5. Turn a vector (1 point)
#
# Write `turn_about_x(p, angle)`. It returns the three coordinates of the vector `p` after the
# **vector** has been turned by `angle` about the $x$ axis. The frame stays where it is. Build the
# matrix yourself, from `np.cos` and `np.sin`, without `kb.rot_x`.

# %%
def turn_about_x(p, angle):
    ...  # your code here


sheet.check("turn_about_x")


# %% [markdown]
# ## 6. Catch the impostors (2 points)
#
# Write `is_rotation(M)`. It takes a 3×3 array, and returns `True` if that is a rotation matrix and
# `False` if it is not. Computed matrices carry rounding errors of about $10^{-16}$, which you must
# forgive. Every impostor is out by 0.01 or more.

# %%
def is_rotation(M):
    ...  # your code here


sheet.check("is_rotation")


# %% [markdown]
# ## 7. Aim a camera (3 points)
#
# A camera at the origin looks along its own $x_1$. Write `look_at(target)`, which returns the $R_1^0$
# for which
#
# - $x_1$ points at `target`, an array of three coordinates in frame 0;
# - $y_1$ is horizontal, so that the horizon is level in the picture;
# - $z_1$ leans up rather than down, and the frame is right-handed.
#
# The room's $z_0$ is up. The target may be at any distance. It is never straight above or below the
# camera, though it may be very nearly so. `np.cross(a, b)` is $a \times b$, and `np.linalg.norm(a)` is
# the length of $a$.

# %%
def look_at(target):
    ...  # your code here


sheet.check("look_at")

# %% [markdown]
# ## Your score, and handing in
#
# The cell below adds up what you have run. When you are content with it, click **Hand in** in the
# toolbar. That saves the worksheet, marks the saved file as your instructor will, and names the
# file to upload. If your toolbar has no such button, save, and run `sheet.hand_in()` in a new cell.
# Do the same if no score appears below: some cell has raised an error, and the report will quote
# its line.

# %%
sheet.summary()

# %% [markdown]
# One turn is seldom enough. [Lesson 2](../notebooks/02_composing_rotations.ipynb) puts several
# together. The [contents page](../notebooks/contents.ipynb) has all your marks.
