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
# BEGIN SOLUTION
drawn = sheet.given("over_the_head")
# END SOLUTION
over_the_head = [drawn.waist - 180, 180 - drawn.shoulder, -drawn.elbow]  # SOLUTION
sheet.check("over_the_head")

# %% [markdown] tags=["solution"]
# Seen from the turned waist, the whole arm is its own mirror image in the vertical. A mirror takes a slope $\theta_2$ to $180° - \theta_2$, and reverses the sense of a bend.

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
reachable = ["b", "c", "d"]  # SOLUTION
sheet.check("reachable")

# %% [markdown] tags=["solution"]
# The test is $p_x a_y - p_y a_x = 0$. It does not look at $a_z$, and does not mind if the hand points back at the base.

# %% [markdown]
# ## 3. A shoulder on a bracket (2 points)
#
# Most factory robots stand on a pedestal and carry their shoulder *in front of* the waist. The first row of such a robot's standard DH table is $a_1,\ \alpha_1 = 90°,\ d_1,\ \theta_1$.
#
# Set `seen_from_1` to the three coordinates, in frame 1, of the point that is at `(px, py, pz)` in frame 0. Give a SymPy vector or a list of three, with no final 1, in `theta1`, `a1`, `d1`, `px`, `py` and `pz`.

# %%
# BEGIN SOLUTION
A1 = kb.transform(kb.rot_z(theta1), [0, 0, d1]) @ kb.transform(kb.rot_x(sp.pi / 2), [a1, 0, 0])
# END SOLUTION
seen_from_1 = (kb.invert(A1) @ sp.Matrix([px, py, pz, 1]))[:3, :]  # SOLUTION
sheet.check("seen_from_1")

# %% [markdown] tags=["solution"]
# It is $(c_1 p_x + s_1 p_y - a_1,\ p_z - d_1,\ s_1 p_x - c_1 p_y)$. The last row is unchanged, so $\theta_1$ is too. But a robot that turns its back is now $2 a_1$ further from its target, and
# the back postures may be out of reach when the front ones are not.

# %% [markdown]
# ## 4. Two tangents (2 points)
#
# The next cell gives the offset of a spherical arm and a target, in centimetres. Set `both_sides` to its two postures with $d_3 > 0$, as `[(theta1, theta2, d3), (theta1, theta2, d3)]`, with the angles in **degrees**. One decimal is enough.

# %%
job = sheet.given("both_sides")
job

# %%
# BEGIN SOLUTION
tangent = np.sqrt(job.px**2 + job.py**2 - job.d2**2)
rho = np.array([tangent, -tangent])
waists = np.degrees(np.arctan2(job.py, job.px) - np.arctan2(job.d2, rho))
columns = [waists, np.degrees(np.arctan2(rho, job.pz)), np.hypot(rho, job.pz)]
# END SOLUTION
both_sides = np.transpose(columns)  # SOLUTION
sheet.check("both_sides")

# %% [markdown] tags=["solution"]
# The two waist angles are not half a turn apart, as they would be with no offset. The two values of $\theta_2$ differ only in sign, and $d_3$ is shared.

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
slip_line = 4  # SOLUTION
sheet.check("slip_line")


# %% [markdown] tags=["solution"]
# With its back turned, the robot has the target at $-\sqrt{p_x^2 + p_y^2}$. Line 3 gets away with ignoring that sign, because it squares it.

# %% [markdown]
# ## 6. All four (3 points)
#
# Write `anthropomorphic_ik(a2, a3, p)`. It returns a list of every `(theta1, theta2, theta3)`, in radians, that puts the tip of `kb.catalog.anthropomorphic_arm(a2, a3)` at the point `p`, and an empty list out of reach. For a
# point on the waist's axis, any $\theta_1$ will do. A point at full stretch is in reach, even if rounding puts it a hair beyond. A function must not change its arguments.

# %%
def anthropomorphic_ik(a2, a3, p):
    # BEGIN SOLUTION
    facing = np.arctan2(p[1], p[0])
    return [
        (waist, shoulder, elbow)
        for waist in (facing, facing + np.pi)
        for shoulder, elbow in planar_2r(a2, a3, p[0] * np.cos(waist) + p[1] * np.sin(waist), p[2])
    ]
    # END SOLUTION


sheet.check("anthropomorphic_ik")


# %% [markdown] tags=["solution"]
# No case needs an `if`. Out of reach the inner list is empty, and on the axis `arctan2(0, 0)` picks a waist for us.

# %% [markdown]
# ## 7. An honest MiniMover (3 points)
#
# The lesson's `read_off` finds one posture, and lies about poses that cannot be reached. Write `minimover_ik(l1, l2, T)`, which returns a list of **every** `(theta1, ..., theta5)`, in radians, that gives
# `kb.catalog.minimover(l1, l2)` the 4×4 pose `T`, and an empty list if there is none. Count anything below $10^{-9}$ as zero. The wrist will not be on the waist's axis.

# %%
def minimover_ik(l1, l2, T):
    # BEGIN SOLUTION
    n, s, a, p = T[:3].T
    postures = []
    for waist in (np.arctan2(p[1], p[0]), np.arctan2(-p[1], -p[0])):
        c1, s1 = np.cos(waist), np.sin(waist)
        if abs(c1 * a[1] - s1 * a[0]) > 1e-9:
            return []
        slope = np.arctan2(c1 * a[0] + s1 * a[1], a[2])
        spin = np.arctan2(c1 * n[1] - s1 * n[0], c1 * s[1] - s1 * s[0])
        for shoulder, elbow in planar_2r(l1, l2, c1 * p[0] + s1 * p[1], -p[2]):
            postures.append((waist, shoulder, elbow, slope - shoulder - elbow, spin))
    return postures
    # END SOLUTION


sheet.check("minimover_ik")

# %% [markdown] tags=["solution"]
# The slope and the spin belong inside the loop over the waist: turning its back changes both. Running each posture through `fk` and keeping those that match is just as good as testing entry (3, 3).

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
