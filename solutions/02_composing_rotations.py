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
shoulder = kb.rot_z(theta1) @ kb.rot_x(theta2) @ kb.rot_y(theta3)  # SOLUTION
sheet.check("shoulder")

# %% [markdown] tags=["solution"]
# Each turn is about the current frame, so the factors stand from left to right in the order of the story.

# %% [markdown]
# ## 2. One frame, seen from another (1 point)
#
# Three frames sit on a crate, with every arrow parallel to an edge. Set `two_in_one` to $R_2^1$:
# frame 2, seen from **frame 1**. You can read $R_1^0$ and $R_2^0$ off the picture and multiply, or
# read the answer directly. Try both, and see that they agree.

# %%
sheet.show("two_in_one")

# %%
# BEGIN SOLUTION
R_01 = np.column_stack([[0, -1, 0], [1, 0, 0], [0, 0, 1]])
R_02 = np.column_stack([[0, 0, 1], [0, 1, 0], [-1, 0, 0]])
# END SOLUTION
two_in_one = R_01.T @ R_02  # SOLUTION
sheet.check("two_in_one")


# %% [markdown] tags=["solution"]
# $R_2^1 = R_0^1\,R_2^0$, and $R_0^1$ is the transpose of $R_1^0$. Directly: $x_2$ lies along $z_1$, $y_2$
# against $x_1$, and $z_2$ against $y_1$.

# %% [markdown]
# ## 3. Dominoes (1 point)
#
# A camera $c$ and a gripper $g$ have the orientations `R_0c` and `R_0g` in the room. The camera sees a
# part $p$ with the orientation `R_cp`. Write `part_in_gripper(R_0c, R_0g, R_cp)`, which returns the
# 3×3 orientation of the part as the **gripper** sees it.

# %%
def part_in_gripper(R_0c, R_0g, R_cp):
    # BEGIN SOLUTION
    return R_0g.T @ R_0c @ R_cp
    # END SOLUTION


sheet.check("part_in_gripper")

# %% [markdown] tags=["solution"]
# From the gripper to the room, to the camera, to the part: `R_gp = R_g0 @ R_0c @ R_cp`. Only the first
# domino had to be turned over.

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
wrong_line = 4  # SOLUTION
sheet.check("wrong_line")

# %% [markdown] tags=["solution"]
# After line 3, $R = R_y(c)\,R_z(a)\,R_x(b)$. The factor $R_y(c)$ is on the left, and only a neighbour
# can cancel it. Line 6 looks just as suspicious, but by then $R_z(a)$ stands alone and either side will do.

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
# BEGIN SOLUTION
first, second, third = np.radians([stunt.first, stunt.second, stunt.third])
attitude = kb.rot_y(third) @ kb.rot_z(first) @ kb.rot_y(second)
# END SOLUTION
nose = attitude[:, 0]  # SOLUTION
sheet.check("nose")


# %% [markdown] tags=["solution"]
# The two turns "about $y$" land at opposite ends of the product. They are about different lines, so
# their angles do not add.

# %% [markdown]
# ## 6. The same turn, in the pilot's words (2 points)
#
# An aeroplane has the orientation `R` in the room. The control tower orders a further turn, and gives
# its matrix `turn` about the **room's** axes. The autopilot can only turn about the aeroplane's **own**
# axes. Write `own_turn(R, turn)`, which returns the 3×3 matrix to hand to the autopilot, so that the
# aeroplane ends up just as the tower intends.

# %%
def own_turn(R, turn):
    # BEGIN SOLUTION
    return R.T @ turn @ R
    # END SOLUTION


sheet.check("own_turn")


# %% [markdown] tags=["solution"]
# The tower intends `turn @ R`, and the autopilot will produce `R @ X`. Set them equal, and multiply
# both on the left by `R.T`. It is the lesson's sandwich.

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
    # BEGIN SOLUTION
    about = {"x": kb.rot_x, "y": kb.rot_y, "z": kb.rot_z}
    R = np.eye(3)
    for axis, angle, frame in turns:
        turn = about[axis](angle)
        R = R @ turn if frame == "current" else turn @ R
    return R
    # END SOLUTION


sheet.check("compose")

# %% [markdown] tags=["solution"]
# The product grows outwards from the identity, to the right for the body's axes and to the left for the room's.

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
