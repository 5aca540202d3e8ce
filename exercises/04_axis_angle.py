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
#     worksheet: 04_axis_angle
# ---

# %% [markdown]
# # Worksheet 4: Axis and angle
#
# Every rotation is one turn about one line. Here you spot that line in a picture, build its matrix,
# and get it back again, even from the two kinds of matrix that break the usual formula. The tools are in
# [the lesson](../notebooks/04_axis_angle.ipynb).
#
# Start with the cell below, which needs your student id only if you have not given it yet. Replace
# each `...` and run its cell; a verdict comes back, with hints to click on. Functions take and
# return radians, and must not change their arguments. Do without `kb.matrix_from_axis_angle` and
# `kb.axis_angle_from_matrix`, except to test your own work.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("04_axis_angle", student_id="")  # your id goes between the quotes

alpha = sp.symbols("alpha", real=True)

# %% [markdown]
# ## 1. Other names for one turn (1 point)
#
# Which of these are the same rotation as $70°$ about $r$? Choose **all** that are, and answer with a
# list of letters, such as `["a", "b"]`.
#
# | a | b | c | d | e |
# |:-:|:-:|:-:|:-:|:-:|
# | $-70°$ about $r$ | $-70°$ about $-r$ | $110°$ about $-r$ | $290°$ about $-r$ | $290°$ about $r$ |

# %%
same_turn = ...
sheet.check("same_turn")

# %% [markdown]
# ## 2. Find the slip (1 point)
#
# To align a unit axis $r$ with $z$, a classmate needs its bearing $\alpha$ and its lean $\beta$ away from $z$.
# Exactly one line of their working is wrong. Answer with its number.
#
# 1. The shadow of $r$ on the floor has length $\ell = \sqrt{r_x^2 + r_y^2}$.
# 2. The bearing has $\cos\alpha = r_x / \ell$ and $\sin\alpha = r_y / \ell$.
# 3. The lean has $\cos\beta = \ell$ and $\sin\beta = r_z$.
# 4. The product $R_y(-\beta)\,R_z(-\alpha)$ carries $r$ to $z$.
# 5. So $R(r, \theta) = R_z(\alpha)\,R_y(\beta)\,R_z(\theta)\,R_y(-\beta)\,R_z(-\alpha)$.

# %%
wrong_line = ...
sheet.check("wrong_line")

# %% [markdown]
# ## 3. One turn, from a picture (1 point)
#
# The aeroplane on the left made a single turn, and ended as on the right. Each of its arrows is now
# parallel to an axis of the room. Set `drawn_turn` to `(axis, angle)`: a **unit** vector in the room's
# coordinates, to three decimals or more, and an angle in **degrees**.

# %%
sheet.show("drawn_turn")

# %%
drawn_turn = ...
sheet.check("drawn_turn")


# %% [markdown]
# ## 4. Rodrigues' formula (2 points)
#
# Write `turn_matrix(axis, angle)`, which returns the 3×3 matrix of a turn by `angle` about `axis`.
# The axis is an array of three numbers, of **any length** but zero.

# %%
def turn_matrix(axis, angle):
    ...  # your code here


sheet.check("turn_matrix")

# %% [markdown]
# ## 5. Flip a pancake (1 point)
#
# A pancake makes a **half turn** about a horizontal axis, which lies at the angle $\alpha$ from $x$
# towards $y$. Set `flip` to the 3×3 matrix of that turn, in the symbol `alpha`. Before you compute,
# predict its last column.

# %%
...  # your code here
flip = ...
sheet.check("flip")

# %% [markdown]
# ## 6. The direct way (2 points)
#
# A gripper has the orientation `move.start` in the room, and must reach `move.goal`. Set `direct_turn`
# to the single turn that takes it there, as `(axis, angle)`: a unit vector in the **room's**
# coordinates, to three decimals or more, and an angle in **degrees**, good to a tenth.

# %%
move = sheet.given("direct_turn")
move

# %%
...  # your code here
direct_turn = ...
sheet.check("direct_turn")


# %% [markdown]
# ## 7. From any matrix (3 points)
#
# Write `axis_angle_of(R)`. It returns `(axis, angle)`, a unit vector and a number, for **every**
# rotation matrix: no turn and half turns included, with or without rounding errors. Any pair that
# rebuilds $R$ to six decimals will do, so a turn that is only close to one of those two is an ordinary
# turn. Rounding alone can move an angle from `np.arccos` by up to $10^{-7}$.
#
# Get the ordinary case right first, and let the check tell you what is left.

# %%
def axis_angle_of(R):
    ...  # your code here


sheet.check("axis_angle_of")

# %% [markdown]
# ## Your score, and handing in
#
# When you have finished, click **Hand in** (without that button, save and run `sheet.hand_in()`).
# You get the marks of the saved file, its name for the upload, and any error that stopped the score
# below from showing.

# %%
sheet.summary()

# %% [markdown]
# Next, [lesson 5](../notebooks/05_quaternions.ipynb) packs the axis and the angle into four numbers
# that multiply. The [contents page](../notebooks/contents.ipynb) has all your marks.
