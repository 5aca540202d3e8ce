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
#     worksheet: 05_quaternions
# ---

# %% [markdown]
# # Worksheet 5: Quaternions
#
# By the end of this sheet you will own a small quaternion toolkit: a product, a way in from any
# matrix, and slerp. The formulas are derived in [the lesson](../notebooks/05_quaternions.ipynb).
#
# Run the first cell and make sure of your student id, then fill in each `...`. The hints are folded
# under each verdict. A quaternion is always four numbers $(w, x, y, z)$, **scalar first**. Wherever
# it stands for a rotation, $-q$ is as good as $q$. Do without the library's quaternion functions,
# except to test your own work. A function must not change its arguments.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("05_quaternions", student_id="")  # your id goes between the quotes

theta1, theta2 = sp.symbols("theta1 theta2", real=True)

# %% [markdown]
# ## 1. From an axis and an angle (1 point)
#
# A satellite must turn by `slew.angle` **degrees** about the direction `slew.axis`. Set `slew_quaternion`
# to the unit quaternion of that turn, to three decimals or more. A calculator is enough.

# %%
slew = sheet.given("slew_quaternion")
slew

# %%
...  # your code here
slew_quaternion = ...
sheet.check("slew_quaternion")

# %% [markdown]
# ## 2. From a picture (1 point)
#
# The aeroplane has turned from the orientation on the left to the one on the right, where each of its arrows is
# parallel to an axis of the room. Set `drawn_quaternion` to the unit quaternion of that turn, to three
# decimals or more. Look for the axis before you calculate.

# %%
sheet.show("drawn_quaternion")

# %%
drawn_quaternion = ...
sheet.check("drawn_quaternion")

# %% [markdown]
# ## 3. Find the slip (1 point)
#
# A gripper's sensor reports $p = (0.6,\ 0,\ 0.8,\ 0)$, and a moment later $q = (-0.6,\ 0,\ -0.8,\ 0)$.
# A classmate reasons as follows. Which is the **first** line that is wrong? Answer with its number.
#
# 1. Both have length one, so both are rotations.
# 2. The turn from the first to the second is $p^* q$, with $p^* = (0.6,\ 0,\ -0.8,\ 0)$.
# 3. That product is $(-1,\ 0,\ 0,\ 0)$.
# 4. Its scalar part is $\cos 180°$, so the gripper has made a half turn.

# %%
wrong_line = ...
sheet.check("wrong_line")


# %% [markdown]
# ## 4. The product (2 points)
#
# Write `multiply(p, q)`, which returns the four numbers of Hamilton's product $p\,q$. The arguments are
# arrays of four numbers. They need **not** have length one, so do not scale anything, and here the sign
# of the result does matter. Do not use `kb.quaternion_product`.

# %%
def multiply(p, q):
    ...  # your code here


sheet.check("multiply")

# %% [markdown]
# ## 5. Pan and tilt (1 point)
#
# The camera of chapter 2 pans by $\theta_1$ about the room's $z$, and then tilts by $\theta_2$ about **its
# own** $y$. Set `pan_tilt` to the unit quaternion of its orientation: a list of four SymPy expressions in
# `theta1` and `theta2`. Multiply by hand, with Hamilton's rules. There are only four terms.

# %%
...  # your code here
pan_tilt = ...
sheet.check("pan_tilt")


# %% [markdown]
# ## 6. From any matrix (3 points)
#
# Write `quaternion_of(R)`. It returns the unit quaternion `(w, x, y, z)` of the 3×3 rotation matrix `R`,
# for **every** rotation, half turns included. The entries of `R` may carry rounding error.
# Do not use `kb.quaternion_from_matrix`, `kb.axis_angle_from_matrix` or SciPy.

# %%
def quaternion_of(R):
    ...  # your code here


sheet.check("quaternion_of")


# %% [markdown]
# ## 7. Slerp (3 points)
#
# Write `blend(q0, q1, t)`. It returns the unit quaternion of the orientation that is a fraction `t`, from
# 0 to 1, of the way from `q0` to `q1`, going the **short** way at a steady speed. Both are unit quaternions, in arrays,
# and they may be the same orientation, give or take rounding. Be right to five decimals, even if they are
# only a degree apart. Do not use `kb.slerp` or SciPy.

# %%
def blend(q0, q1, t):
    ...  # your code here


sheet.check("blend")

# %% [markdown]
# ## Your score, and handing in
#
# The score below is for what has run. The one that counts is for the saved file: click **Hand in**
# to see it, or save and run `sheet.hand_in()`. That also names the file to upload, and any cell
# that fails.

# %%
sheet.summary()

# %% [markdown]
# That is all for turning on the spot. In [lesson 6](../notebooks/06_homogeneous_transforms.ipynb),
# things also move. Your marks so far are on the [contents page](../notebooks/contents.ipynb).
