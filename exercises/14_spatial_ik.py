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
#     worksheet: 14_spatial_ik
# ---

# %% [markdown]
# # Worksheet 14: spatial inverse kinematics
#
# Turn to face the target, and the problem is flat. These exercises go with [the lesson](../notebooks/14_spatial_ik.ipynb).
# The flat part is done for you: `planar_2r(l1, l2, x, y)` returns the list of every `(theta1, theta2)` of a two-link arm, and you may call it in any answer.
#
# Run the cell below and check your student id in it, then replace each `...`. If you are stuck,
# click the hint under the verdict.

# %%
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.ik.closed_forms import planar_2r

sheet = kb.worksheet("14_spatial_ik", student_id="")  # your id goes between the quotes

theta1, a1, d1, px, py, pz = sp.symbols("theta1 a1 d1 px py pz", real=True)

# %% [markdown]
# ## 1. Turn your back (1 point)
#
# The drawing shows an anthropomorphic arm facing its target, with its three joint angles marked. Set `over_the_head` to `[theta1, theta2, theta3]`, in **degrees**, for
# the posture that keeps the elbow and the tip exactly where they are but has the waist turned the other way.

# %%
sheet.show("over_the_head")

# %%
...  # your code here
over_the_head = ...
sheet.check("over_the_head")

# %% [markdown]
# ## 2. Which can it reach? (1 point)
#
# The MiniMover's wrist is to be at $p = (0.2,\ 0.1,\ 0.1)$, well within its reach. With which of these approach directions can it get there? Give all that apply, such as `["a", "b"]`.
#
# | | Direction of $a$ | | Direction of $a$ |
# |:-:|:--|:-:|:--|
# | **a** | $(1,\ 0,\ 0)$ | **d** | $(-2,\ -1,\ 3)$ |
# | **b** | $(0,\ 0,\ -1)$ | **e** | $(1,\ 2,\ -1)$ |
# | **c** | $(2,\ 1,\ 0)$ | **f** | $(-1,\ 2,\ 0)$ |

# %%
reachable = ...
sheet.check("reachable")

# %% [markdown]
# ## 3. A shoulder on a bracket (2 points)
#
# Most factory robots stand on a pedestal and carry their shoulder *in front of* the waist. The first row of such a robot's standard DH table is $a_1,\ \alpha_1 = 90°,\ d_1,\ \theta_1$.
#
# Set `seen_from_1` to the three coordinates, in frame 1, of the point that is at `(px, py, pz)` in frame 0. Give a SymPy vector or a list of three, with no final 1, in `theta1`, `a1`, `d1`, `px`, `py` and `pz`.

# %%
...  # your code here
seen_from_1 = ...
sheet.check("seen_from_1")

# %% [markdown]
# ## 4. Two tangents (2 points)
#
# The next cell gives the offset of a spherical arm and a target, in centimetres. Set `both_sides` to its two postures with $d_3 > 0$, as `[(theta1, theta2, d3), (theta1, theta2, d3)]`, with the angles in **degrees**. One decimal is enough.

# %%
job = sheet.given("both_sides")
job

# %%
...  # your code here
both_sides = ...
sheet.check("both_sides")

# %% [markdown]
# ## 5. Find the slip (1 point)
#
# These notes solve the anthropomorphic arm. Give the number of the first line that is wrong.
#
# 1. Premultiplying by $(A_1^0)^{-1}$ gives $s_1 p_x - c_1 p_y = 0$.
# 2. So, unless $p_x = p_y = 0$, the waist is at $\operatorname{atan2}(p_y,\ p_x)$ or half a turn from it.
# 3. For either waist, $c_3 = (p_x^2 + p_y^2 + p_z^2 - a_2^2 - a_3^2) / (2 a_2 a_3)$ and $s_3 = \pm\sqrt{1 - c_3^2}$.
# 4. For either waist, $\theta_2 = \operatorname{atan2}\big(p_z,\ \sqrt{p_x^2 + p_y^2}\big) - \operatorname{atan2}(a_3 s_3,\ a_2 + a_3 c_3)$.
# 5. Two waists and two signs make four postures.

# %%
slip_line = ...
sheet.check("slip_line")


# %% [markdown]
# ## 6. All four (3 points)
#
# Write `anthropomorphic_ik(a2, a3, p)`. It returns a list of every `(theta1, theta2, theta3)`, in radians, that puts the tip of `kb.catalog.anthropomorphic_arm(a2, a3)` at the point `p`, and an empty list out of reach. For a
# point on the waist's axis, any $\theta_1$ will do. A point at full stretch is in reach, even if rounding puts it a hair beyond. A function must not change its arguments.

# %%
def anthropomorphic_ik(a2, a3, p):
    ...  # your code here


sheet.check("anthropomorphic_ik")


# %% [markdown]
# ## 7. An honest MiniMover (3 points)
#
# The lesson's `read_off` finds one posture, and lies about poses that cannot be reached. Write `minimover_ik(l1, l2, T)`, which returns a list of **every** `(theta1, ..., theta5)`, in radians, that gives
# `kb.catalog.minimover(l1, l2)` the 4×4 pose `T`, and an empty list if there is none. Count anything below $10^{-9}$ as zero. The wrist will not be on the waist's axis.

# %%
def minimover_ik(l1, l2, T):
    ...  # your code here


sheet.check("minimover_ik")

# %% [markdown]
# ## Your score, and handing in
#
# To hand this in, click **Hand in** in the toolbar, or save and run `sheet.hand_in()`. Either one
# marks the saved file and tells you what to upload. It works even if an error kept the cell below
# from running, and shows you that error.

# %%
sheet.summary()

# %% [markdown]
# Three joints place a point. In [lesson 15](../notebooks/15_six_joint_ik.ipynb), three more turn
# the hand. Your marks so far are on the [contents page](../notebooks/contents.ipynb).
