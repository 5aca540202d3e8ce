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
#     worksheet: 11_closed_chains_and_trees
# ---

# %% [markdown]
# # Worksheet 11: closed chains and trees
#
# Cut, write the constraint, solve: you will do it for the parallelogram of
# [the lesson](../notebooks/11_closed_chains_and_trees.ipynb), and then for a loop that the lesson never saw.
# The names are the lesson's: $\theta_1$ is the crank's angle and $\varphi$ the upper arm's, both from the $x$ axis,
# and $\theta_2$ and $\theta_3$ are the passive joints of the long branch.
#
# Run the cell below, with your student id in it. Replace each `...` and run its cell; the hints
# under a verdict help one step at a time.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("11_closed_chains_and_trees", student_id="")  # your id goes between the quotes

r, rod, theta = sp.symbols("r rod theta", real=True)

# %% [markdown]
# ## 1. How many motors? (1 point)
#
# A digger's arm moves in one plane. The next cell gives the number of joints in yours, pins and slides together, and
# the number of loops that they form. How many of the joints must be driven? Set `motors` to that number.

# %%
digger = sheet.given("motors")
digger

# %%
motors = ...
sheet.check("motors")

# %% [markdown]
# ## 2. Read the linkage (2 points)
#
# The drawing shows a parallelogram arm with two angles marked, neither of which is a joint angle as it stands.
# Set `linkage_angles` to `[theta1, theta2, theta3, phi]`, in **degrees**, each positive anticlockwise.

# %%
sheet.show("linkage_angles")

# %%
...  # your code here
linkage_angles = ...
sheet.check("linkage_angles")

# %% [markdown]
# ## 3. Find the slip (1 point)
#
# A classmate sets up the parallelogram like this. Which is the first line that is wrong? Give its number.
#
# 1. Cut the loop at the elbow, leaving a branch of three links and a branch of one.
# 2. Multiply out each branch: $T_\text{long} = A_1 A_2 A_3$, and $T_\text{short}$ is a single link transform.
# 3. The branches meet at the elbow, so $T_\text{long} = T_\text{short}$.
# 4. Entry by entry, that gives two equations for position and also $\theta_1 + \theta_2 + \theta_3 = \varphi$.
# 5. Four angles and three equations leave one degree of freedom, so one motor is enough.

# %%
first_wrong_line = ...
sheet.check("first_wrong_line")


# %% [markdown]
# ## 4. A new robot in an old job (2 points)
#
# A factory replaces a planar 2R arm by a parallelogram arm with the same upper arm and forearm. Its old programs are lists of
# 2R angles: `shoulder` from the $x$ axis and `elbow` from the upper arm. Write `motor_angles(shoulder, elbow)`, which returns the
# `(theta1, phi)` that put the new arm's hand in the same pose. All angles are in radians.

# %%
def motor_angles(shoulder, elbow):
    ...  # your code here


sheet.check("motor_angles")

# %% [markdown]
# ## 5. Inside an engine (2 points)
#
# A crank of length $r$ turns about the origin, at an angle $\theta$ from the $x$ axis. A rod, longer than the crank, joins its tip
# to a piston that slides along the $x$ axis, on the positive side. Cut the loop at the piston's pin, write the
# two constraint equations, and eliminate the rod's angle.
#
# Set `piston` to the $x$ coordinate of the pin, as a SymPy expression in `r`, `rod` (the rod's length) and `theta`.

# %%
piston = ...
sheet.check("piston")


# %% [markdown]
# ## 6. Carrying a tray (3 points)
#
# A humanoid's right arm leads, and the left must keep hold of the other end of the tray. Write
# `left_arm_goal(T_tr, T_tl, T_right, T_tray)`. Its arguments are 4×4 arrays:
#
# | Argument | Is | The pose of | In the frame of |
# |---|---|---|---|
# | `T_tr` | $T_r^t$ | the right shoulder | the chest |
# | `T_tl` | $T_l^t$ | the left shoulder | the chest |
# | `T_right` | $T_{rh}^r$ | the right hand | the right shoulder |
# | `T_tray` | $T_{lh}^{rh}$ | the left hand | the right hand |
#
# Return $T_{lh}^l$, the pose that the left arm must give its hand in the frame of its own shoulder. You may use `kb.invert`.
# The function must not change its arguments.

# %%
def left_arm_goal(T_tr, T_tl, T_right, T_tray):
    ...  # your code here


sheet.check("left_arm_goal")

# %% [markdown]
# ## Your score, and handing in
#
# The score below is for what has run. The one that counts is for the saved file: click **Hand in**
# to see it, or save and run `sheet.hand_in()`. That also names the file to upload, and any cell
# that fails.

# %%
sheet.summary()

# %% [markdown]
# Where can the hand go at all? That is the question of
# [lesson 12](../notebooks/12_workspace.ipynb). Your marks so far are on the
# [contents page](../notebooks/contents.ipynb).
