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
#     worksheet: 13_planar_ik
# ---

# %% [markdown]
# # Worksheet 13: planar inverse kinematics
#
# Finding *a* solution is the easy part. Here you find all of them, pair them up correctly, and know when there are none.
# Everything that you need is in [the lesson](../notebooks/13_planar_ik.ipynb). Please do not call kinbook's own solvers in your answers, but
# `kb.catalog.planar_2r(l1, l2).fk(q)` is yours for testing them.
#
# Your targets come from your student id, so run the cell below first. Then replace each `...`.
# Hints open from the verdicts, one at a time.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("13_planar_ik", student_id="")  # your id goes between the quotes

l1, x, y, theta1 = sp.symbols("l1 x y theta1", real=True)

# %% [markdown]
# ## 1. Count before you solve (1 point)
#
# The drawing shows a 2R arm, with its link lengths, and four targets. Its joints have no limits. Set `solution_counts` to
# the number of different postures that reach A, B, C and D, as a list of four whole numbers.

# %%
sheet.show("solution_counts")

# %%
...  # your code here
solution_counts = ...
sheet.check("solution_counts")

# %% [markdown]
# ## 2. Both elbows, by hand (2 points)
#
# The next cell gives two link lengths and a target. Find both postures in **degrees**, good to a tenth of a degree, as
# `[(theta1, theta2), (theta1, theta2)]`. Try it with a calculator first: the geometric method is the quickest.

# %%
job = sheet.given("both_postures")
job

# %%
...  # your code here
both_postures = ...
sheet.check("both_postures")

# %% [markdown]
# ## 3. Find the slip (1 point)
#
# These notes solve for the shoulder first. Which is the first wrong line? Give its number.
#
# 1. $x - l_1 c_1 = l_2 c_{12}$ and $y - l_1 s_1 = l_2 s_{12}$.
# 2. Squared and added, they give $P c_1 + Q s_1 + R = 0$.
# 3. With $t = \tan(\theta_1/2)$, that is $(R - P)\,t^2 + 2Q\,t + (P + R) = 0$.
# 4. So $t = \big({-Q} \pm \sqrt{Q^2 + R^2 - P^2}\big) / (R - P)$, provided that $R \ne P$.
# 5. Then $\theta_1 = 2\arctan t$, and $\theta_1 + \theta_2 = \operatorname{atan2}(y - l_1 s_1,\ x - l_1 c_1)$.

# %%
slip_line = ...
sheet.check("slip_line")

# %% [markdown]
# ## 4. A telescopic forearm (1 point)
#
# A new arm has a revolute shoulder and an upper link of length $l_1$. Its elbow is welded at a right angle, turning anticlockwise, and
# its forearm slides out to a length $d > 0$. So $x = l_1 c_1 - d\,s_1$ and $y = l_1 s_1 + d\,c_1$.
#
# Set `extension` to the $d$ that reaches $(x, y)$, as a SymPy expression in `l1`, `x` and `y` alone.

# %%
extension = ...
sheet.check("extension")


# %% [markdown]
# ## 5. Every solution of the 2R arm (3 points)
#
# Write `planar_2r_ik(l1, l2, x, y)`. It returns a **list** of every `(theta1, theta2)`, in radians, that puts the tip at $(x, y)$, and an empty list
# for a target out of reach. It must work on both edges of the ring, where rounding may put the cosine a hair out of range; there you may give the one
# posture once or twice. Keep any tolerance small, such as $10^{-9}$. Where there are infinitely many, give any one.

# %%
def planar_2r_ik(l1, l2, x, y):
    ...  # your code here


sheet.check("planar_2r_ik")


# %% [markdown]
# ## 6. Placing and aiming (2 points)
#
# Write `planar_3r_ik(l1, l2, l3, x, y, phi)`, which returns a list of every `(theta1, theta2, theta3)` that puts the tip at $(x, y)$ with the
# last link at the angle `phi` from the $x$ axis, and an empty list if there is none. Call your `planar_2r_ik`.

# %%
def planar_3r_ik(l1, l2, l3, x, y, phi):
    ...  # your code here


sheet.check("planar_3r_ik")


# %% [markdown]
# ## 7. The equation that keeps coming back (2 points)
#
# Write `solve_cos_sin(P, Q, R)`, which returns a list of every angle $\theta$, in radians, with $P\cos\theta + Q\sin\theta + R = 0$. $P$ and $Q$
# are never both zero. Use either method of the lesson, but lose no root. A double root may be given once or twice, and if there is no root the list is empty.
# The coefficients may carry rounding error, so test for a special case with a small tolerance, such as $10^{-9}$.

# %%
def solve_cos_sin(P, Q, R):
    ...  # your code here


sheet.check("solve_cos_sin")

# %% [markdown]
# ## Your score, and handing in
#
# When you have finished, click **Hand in** (without that button, save and run `sheet.hand_in()`).
# You get the marks of the saved file, its name for the upload, and any error that stopped the score
# below from showing.

# %%
sheet.summary()

# %% [markdown]
# The same triangles serve in space, as [lesson 14](../notebooks/14_spatial_ik.ipynb) shows. The
# [contents page](../notebooks/contents.ipynb) has all your marks.
