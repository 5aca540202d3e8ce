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
# BEGIN SOLUTION
drawn = sheet.given("solution_counts")
inner, outer = abs(drawn.l1 - drawn.l2), drawn.l1 + drawn.l2
distances = [np.hypot(*point) for point in (drawn.A, drawn.B, drawn.C, drawn.D)]
# END SOLUTION
solution_counts = [
    1 if d in (inner, outer) else 2 * int(inner < d < outer) for d in distances
]  # SOLUTION
sheet.check("solution_counts")

# %% [markdown] tags=["solution"]
# Only the distance from the base matters. The ring has two edges, and on either of them the two elbows are one posture.

# %% [markdown]
# ## 2. Both elbows, by hand (2 points)
#
# The next cell gives two link lengths and a target. Find both postures in **degrees**, good to a tenth of a degree, as
# `[(theta1, theta2), (theta1, theta2)]`. Try it with a calculator first: the geometric method is the quickest.

# %%
job = sheet.given("both_postures")
job

# %%
# BEGIN SOLUTION
rho = np.hypot(job.x, job.y)
bend = np.arccos((rho**2 - job.l1**2 - job.l2**2) / (2 * job.l1 * job.l2))
beta = np.arccos((rho**2 + job.l1**2 - job.l2**2) / (2 * job.l1 * rho))
alpha = np.arctan2(job.y, job.x)
# END SOLUTION
both_postures = np.degrees([(alpha - beta, bend), (alpha + beta, -bend)])  # SOLUTION
sheet.check("both_postures")

# %% [markdown] tags=["solution"]
# The target has $x < 0$, so a calculator's $\tan^{-1}$ needs $180°$ added. A positive $\theta_2$ goes with $\alpha - \beta$.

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
slip_line = 4  # SOLUTION
sheet.check("slip_line")

# %% [markdown] tags=["solution"]
# Under the root belongs $Q^2 - (R - P)(R + P) = P^2 + Q^2 - R^2$. A quick test: a huge $R$ cannot be cancelled by any cosine and sine, so it must make the root imaginary.

# %% [markdown]
# ## 4. A telescopic forearm (1 point)
#
# A new arm has a revolute shoulder and an upper link of length $l_1$. Its elbow is welded at a right angle, turning anticlockwise, and
# its forearm slides out to a length $d > 0$. So $x = l_1 c_1 - d\,s_1$ and $y = l_1 s_1 + d\,c_1$.
#
# Set `extension` to the $d$ that reaches $(x, y)$, as a SymPy expression in `l1`, `x` and `y` alone.

# %%
extension = sp.sqrt(x**2 + y**2 - l1**2)  # SOLUTION
sheet.check("extension")


# %% [markdown] tags=["solution"]
# The shoulder still cannot change the distance from the base. Squaring and adding gives $x^2 + y^2 = l_1^2 + d^2$, and the cross terms cancel.

# %% [markdown]
# ## 5. Every solution of the 2R arm (3 points)
#
# Write `planar_2r_ik(l1, l2, x, y)`. It returns a **list** of every `(theta1, theta2)`, in radians, that puts the tip at $(x, y)$, and an empty list
# for a target out of reach. It must work on both edges of the ring, where rounding may put the cosine a hair out of range; there you may give the one
# posture once or twice. Keep any tolerance small, such as $10^{-9}$. Where there are infinitely many, give any one.

# %%
def planar_2r_ik(l1, l2, x, y):
    # BEGIN SOLUTION
    c2 = (x**2 + y**2 - l1**2 - l2**2) / (2 * l1 * l2)
    if abs(c2) > 1 + 1e-9:
        return []
    bend = np.arccos(np.clip(c2, -1, 1))
    return [
        (np.arctan2(y, x) - np.arctan2(l2 * np.sin(angle), l1 + l2 * np.cos(angle)), angle)
        for angle in ([bend] if abs(c2) >= 1 else [bend, -bend])
    ]
    # END SOLUTION


sheet.check("planar_2r_ik")


# %% [markdown] tags=["solution"]
# Test with a tolerance, then clip. The cosine has no unit, so the same tolerance serves metres and millimetres.

# %% [markdown]
# ## 6. Placing and aiming (2 points)
#
# Write `planar_3r_ik(l1, l2, l3, x, y, phi)`, which returns a list of every `(theta1, theta2, theta3)` that puts the tip at $(x, y)$ with the
# last link at the angle `phi` from the $x$ axis, and an empty list if there is none. Call your `planar_2r_ik`.

# %%
def planar_3r_ik(l1, l2, l3, x, y, phi):
    # BEGIN SOLUTION
    wrist = x - l3 * np.cos(phi), y - l3 * np.sin(phi)
    return [(first, second, phi - first - second) for first, second in planar_2r_ik(l1, l2, *wrist)]
    # END SOLUTION


sheet.check("planar_3r_ik")


# %% [markdown] tags=["solution"]
# The wrist is the same for both postures, but each needs its own $\theta_3$.

# %% [markdown]
# ## 7. The equation that keeps coming back (2 points)
#
# Write `solve_cos_sin(P, Q, R)`, which returns a list of every angle $\theta$, in radians, with $P\cos\theta + Q\sin\theta + R = 0$. $P$ and $Q$
# are never both zero. Use either method of the lesson, but lose no root. A double root may be given once or twice, and if there is no root the list is empty.
# The coefficients may carry rounding error, so test for a special case with a small tolerance, such as $10^{-9}$.

# %%
def solve_cos_sin(P, Q, R):
    # BEGIN SOLUTION
    cosine = -R / np.hypot(P, Q)
    if abs(cosine) > 1 + 1e-9:
        return []
    spread = np.arccos(np.clip(cosine, -1, 1))
    return [np.arctan2(Q, P) + spread, np.arctan2(Q, P) - spread]
    # END SOLUTION


sheet.check("solve_cos_sin")

# %% [markdown] tags=["solution"]
# With $(P, Q) = \rho\,(\cos\psi, \sin\psi)$ the equation is $\rho\cos(\theta - \psi) = -R$. The half-angle method is as good, if it adds the root $\pi$ when $R = P$.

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
