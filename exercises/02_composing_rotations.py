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
#     worksheet: 02_composing_rotations
# ---

# %% [markdown]
# # Worksheet 2: Composing rotations
#
# Every answer on this sheet is a product of matrices that you already know. The only question is
# the order, and there are many wrong ones. Keep a book on the desk, and
# [the lesson](../notebooks/02_composing_rotations.ipynb) open beside you.
#
# Run the cell below first. It fills in the id that you gave before, or asks you for one. Then
# replace each `...` with your answer and run its cell; hints open from the verdict. You may use
# `kb.rot_x`, `kb.rot_y` and `kb.rot_z` throughout; they take radians, or symbols. A function must
# not change its arguments.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("02_composing_rotations", student_id="")  # your id goes between the quotes

theta1, theta2, theta3 = sp.symbols("theta1 theta2 theta3", real=True)

# %% [markdown]
# ## 1. Three joints in a row (1 point)
#
# A robot's shoulder starts lined up with the room. It turns by $\theta_1$ about its $z$, then by
# $\theta_2$ about its **new** $x$, then by $\theta_3$ about its **newest** $y$. Set `shoulder` to its
# final orientation in the room, a 3×3 SymPy matrix in `theta1`, `theta2` and `theta3`.

# %%
shoulder = ...
sheet.check("shoulder")

# %% [markdown]
# ## 2. One frame, seen from another (1 point)
#
# Three frames sit on a crate, with every arrow parallel to an edge. Set `two_in_one` to $R_2^1$:
# frame 2, seen from **frame 1**. You can read $R_1^0$ and $R_2^0$ off the picture and multiply, or
# read the answer directly. Try both, and see that they agree.

# %%
sheet.show("two_in_one")

# %%
...  # your code here
two_in_one = ...
sheet.check("two_in_one")


# %% [markdown]
# ## 3. Dominoes (1 point)
#
# A camera $c$ and a gripper $g$ have the orientations `R_0c` and `R_0g` in the room. The camera sees a
# part $p$ with the orientation `R_cp`. Write `part_in_gripper(R_0c, R_0g, R_cp)`, which returns the
# 3×3 orientation of the part as the **gripper** sees it.

# %%
def part_in_gripper(R_0c, R_0g, R_cp):
    ...  # your code here


sheet.check("part_in_gripper")

# %% [markdown]
# ## 4. Find the slip (1 point)
#
# A satellite starts lined up with the stars. It turns by `a` about the stars' $z$, by `b` about its
# own $x$, and by `c` about the stars' $y$. This program should follow it and then undo the turns, the
# last one first, so that `R` is the identity again. It does not. Which **one** line is wrong?
#
# ```python
# R = np.eye(3)
# R = kb.rot_z(a) @ R     # line 1
# R = R @ kb.rot_x(b)     # line 2
# R = kb.rot_y(c) @ R     # line 3
# R = R @ kb.rot_y(-c)    # line 4
# R = R @ kb.rot_x(-b)    # line 5
# R = R @ kb.rot_z(-a)    # line 6
# ```
#
# Answer with its number.

# %%
wrong_line = ...
sheet.check("wrong_line")

# %% [markdown]
# ## 5. Where is the nose? (2 points)
#
# An aeroplane starts lined up with the room, its nose along $x_0$. The next cell gives three angles, in
# **degrees**. It turns
#
# 1. by `stunt.first` about the **room's** $z$;
# 2. by `stunt.second` about **its own** $y$;
# 3. by `stunt.third` about the **room's** $y$.
#
# Set `nose` to the unit vector along its nose at the end, in the room's coordinates, to three decimals or more.

# %%
stunt = sheet.given("nose")
stunt

# %%
...  # your code here
nose = ...
sheet.check("nose")


# %% [markdown]
# ## 6. The same turn, in the pilot's words (2 points)
#
# An aeroplane has the orientation `R` in the room. The control tower orders a further turn, and gives
# its matrix `turn` about the **room's** axes. The autopilot can only turn about the aeroplane's **own**
# axes. Write `own_turn(R, turn)`, which returns the 3×3 matrix to hand to the autopilot, so that the
# aeroplane ends up just as the tower intends.

# %%
def own_turn(R, turn):
    ...  # your code here


sheet.check("own_turn")


# %% [markdown]
# ## 7. Any story at all (2 points)
#
# Write `compose(turns)`. It returns the final 3×3 orientation of a body that starts lined up with the
# room and makes the turns in the list, in order. Each turn is `(axis, angle, frame)`, where `axis` is
# `"x"`, `"y"` or `"z"`, `angle` is in radians, and `frame` is `"current"` or `"fixed"`. The list may
# have any length, or be empty. The lesson's worked example is
#
# ```python
# compose([("z", np.pi / 2, "fixed"), ("y", np.pi / 6, "current"), ("x", np.pi / 2, "fixed")])
# ```

# %%
def compose(turns):
    ...  # your code here


sheet.check("compose")

# %% [markdown]
# ## Your score, and handing in
#
# To hand this in, click **Hand in** in the toolbar, or save and run `sheet.hand_in()`. Either one
# marks the saved file and tells you what to upload. It works even if an error kept the cell below
# from running, and shows you that error.

# %%
sheet.summary()

# %% [markdown]
# Nine numbers are a lot for one orientation, and [lesson 3](../notebooks/03_euler_angles.ipynb)
# makes do with three. Your marks so far are on the [contents page](../notebooks/contents.ipynb).
