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
# # Worksheet 3: Euler angles
#
# Three numbers are enough for any orientation, but only if everyone agrees what they mean. Here you
# go from angles to a matrix and back, find the second answer that is always there, and make your
# code survive the one attitude where most code fails. Keep
# [the lesson](../notebooks/03_euler_angles.ipynb) open beside you.
#
# Run the cell below, and see that it has your student id. Then replace each `...` with your answer
# and run its cell to have it checked, as often as you like. If you are stuck, open the hints under
# the verdict, one at a time. Functions take and return radians, and must not change their
# arguments.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("03_euler_angles", student_id="")  # your id goes between the quotes

phi, theta, psi = sp.symbols("phi theta psi", real=True)

# %% [markdown]
# ## 1. Two readings of one rotation (1 point)
#
# A drone's log gives its attitude as turns about the **fixed** axes of the ground: 10° about $x$,
# then 20° about $y$, then 30° about $z$. Its simulator wants turns about the drone's own, **moving**
# axes. Which of these gives the same attitude?
#
# | | First | Then | Last |
# |---|---|---|---|
# | **a** | 10° about its $x$ | 20° about its $y$ | 30° about its $z$ |
# | **b** | 10° about its $z$ | 20° about its $y$ | 30° about its $x$ |
# | **c** | 30° about its $z$ | 20° about its $y$ | 10° about its $x$ |
# | **d** | −30° about its $z$ | −20° about its $y$ | −10° about its $x$ |
#
# Answer with a letter in quotes, such as `"a"`.

# %%
same_attitude = "c"  # SOLUTION
sheet.check("same_attitude")


# %% [markdown] tags=["solution"]
# Turns about fixed axes multiply on the left, so the log means $R_z(30°)\,R_y(20°)\,R_x(10°)$. Read
# from left to right, that same product is a list of turns about moving axes. The order reverses, and
# each angle stays with its axis.

# %% [markdown]
# ## 2. From roll, pitch and yaw to a matrix (1 point)
#
# Write `rpy_matrix(roll, pitch, yaw)`. It returns the 3×3 matrix of a turn by `roll` about the fixed
# $x$ axis, then by `pitch` about the fixed $y$ axis, then by `yaw` about the fixed $z$ axis.
# Build it from `kb.rot_x`, `kb.rot_y` and `kb.rot_z`, not with `kb.matrix_from_euler`.

# %%
def rpy_matrix(roll, pitch, yaw):
    # BEGIN SOLUTION
    return kb.rot_z(yaw) @ kb.rot_y(pitch) @ kb.rot_x(roll)
    # END SOLUTION


sheet.check("rpy_matrix")

# %% [markdown]
# ## 3. Another of the twelve sets (1 point)
#
# Astronomers, and the mechanics of spinning tops, use ZXZ angles: $\varphi$ about $z$, then $\theta$
# about the **new** $x$, then $\psi$ about the **newest** $z$. Where does the body's $z$ axis point
# after the three turns?
#
# Set `zxz_axis` to its three components in the fixed frame, as SymPy expressions in `phi`, `theta`
# and `psi`. Before you compute, predict which of the three angles will not appear. `kb.rot_x` and
# `kb.rot_z` accept symbols.

# %%
# BEGIN SOLUTION
zxz = kb.rot_z(phi) @ kb.rot_x(theta) @ kb.rot_z(psi)
# END SOLUTION
zxz_axis = zxz[:, 2]  # SOLUTION
sheet.check("zxz_axis")

# %% [markdown] tags=["solution"]
# The columns of a rotation matrix are the body's axes, so this is the third column,
# $(\sin\varphi\sin\theta,\ -\cos\varphi\sin\theta,\ \cos\theta)$. The last turn is about this very
# axis and cannot move it, so $\psi$ is absent.

# %% [markdown]
# ## 4. Find the slip (1 point)
#
# A classmate has multiplied out $R = R_z(\gamma)\,R_y(\beta)\,R_x(\alpha)$ by hand, for roll $\alpha$,
# pitch $\beta$ and yaw $\gamma$, writing $c_\gamma$ for $\cos\gamma$ and so on:
#
# $$
# R = \begin{bmatrix}
# c_\gamma c_\beta & c_\gamma s_\beta s_\alpha - s_\gamma c_\alpha & c_\gamma s_\beta c_\alpha + s_\gamma s_\alpha \\
# s_\gamma c_\beta & s_\gamma s_\beta s_\alpha + c_\gamma c_\alpha & s_\gamma s_\beta c_\alpha - c_\gamma s_\alpha \\
# -s_\beta & c_\beta s_\alpha & s_\beta c_\alpha
# \end{bmatrix}
# $$
#
# One entry is wrong. Find it **without** doing the multiplication, and name it by row and column:
# `"r12"` is row 1, column 2.

# %%
wrong_entry = "r33"  # SOLUTION
sheet.check("wrong_entry")

# %% [markdown] tags=["solution"]
# With all three angles zero, $R$ must be the identity, but this $r_{33}$ is 0. It should be
# $c_\beta c_\alpha$. Trying zero angles, and checking that rows have length one, catches most slips
# in a rotation matrix in seconds.

# %% [markdown]
# ## 5. Both ways to turn a wrist (2 points)
#
# A robot's wrist makes ZYZ turns about moving axes: $R = R_z(\varphi)\,R_y(\theta)\,R_z(\psi)$. The
# next cell gives the orientation `wrist.R` that yours must reach. Find **both** triples
# $(\varphi, \theta, \psi)$ that give it, in **degrees**, good to a tenth of a degree, as
# `[(phi1, theta1, psi1), (phi2, theta2, psi2)]`. Use a calculator or NumPy, but not
# `kb.euler_from_matrix`.

# %%
wrist = sheet.given("wrist_angles")
wrist

# %%
# BEGIN SOLUTION
triples = []
for sign in (1, -1):  # of sin(theta)
    first = np.arctan2(sign * wrist.R[1, 2], sign * wrist.R[0, 2])
    middle = np.arctan2(sign * np.hypot(wrist.R[0, 2], wrist.R[1, 2]), wrist.R[2, 2])
    last = np.arctan2(sign * wrist.R[2, 1], -sign * wrist.R[2, 0])
    triples.append((first, middle, last))
# END SOLUTION
wrist_angles = np.degrees(triples)  # SOLUTION
sheet.check("wrist_angles")

# %% [markdown] tags=["solution"]
# The third column is $(c_\varphi s_\theta,\ s_\varphi s_\theta,\ c_\theta)$ and the third row is
# $(-s_\theta c_\psi,\ s_\theta s_\psi,\ c_\theta)$. They fix $\sin\theta$ only up to its sign, and each
# sign gives one triple. The second is $(\varphi + 180°,\ -\theta,\ \psi + 180°)$: face the other way,
# bend backwards, and turn the hand over.

# %% [markdown]
# ## 6. Nose straight down (1 point)
#
# With $z$ up, a pitch of $+90°$ points a drone's nose straight down. The next cell gives the roll and
# yaw, in degrees, that its log holds at such a moment. The autopilot reports the **same attitude**
# with the same pitch and a roll of zero. What yaw does it report, in degrees?

# %%
dive = sheet.given("locked_yaw")
dive

# %%
locked_yaw = dive.yaw - dive.roll  # SOLUTION
sheet.check("locked_yaw")


# %% [markdown] tags=["solution"]
# Pitching by $+90°$ lays the roll axis along $-z$, so $R_y(90°)\,R_x(\alpha) = R_z(-\alpha)\,R_y(90°)$.
# Roll then does what yaw does, backwards, and the matrix holds only yaw − roll. At $-90°$ it holds
# yaw + roll.

# %% [markdown]
# ## 7. From a matrix to roll, pitch and yaw (3 points)
#
# Write `rpy_from_matrix(R)`. It returns `(roll, pitch, yaw)` such that
# $R = R_z(\text{yaw})\,R_y(\text{pitch})\,R_x(\text{roll})$, for **every** rotation matrix, those at
# or near gimbal lock included. Any triple that rebuilds $R$ to six decimals will do. Allow for
# rounding errors: a 0 may arrive as `1e-16`, and a 1 as `1.0000000000000002`. Do not use
# `kb.euler_from_matrix` or SciPy.
#
# Get the ordinary case right first, and let the check tell you what is left.

# %%
def rpy_from_matrix(R):
    # BEGIN SOLUTION
    cos_pitch = np.hypot(R[0, 0], R[1, 0])
    pitch = np.arctan2(-R[2, 0], cos_pitch)
    if cos_pitch < 1e-8:  # gimbal lock: any roll will do, so let yaw do all the turning
        return 0.0, pitch, np.arctan2(-R[0, 1], R[1, 1])
    return np.arctan2(R[2, 1], R[2, 2]), pitch, np.arctan2(R[1, 0], R[0, 0])
    # END SOLUTION


sheet.check("rpy_from_matrix")

# %% [markdown] tags=["solution"]
# The first column and the last row each carry a factor $\cos(\text{pitch})$, which `arctan2` ignores
# as long as it is positive. At gimbal lock it is zero, and those four entries hold only rounding
# noise. With roll set to zero the second column is $(-\sin\text{yaw},\ \cos\text{yaw},\ 0)$ at either
# pole, so one formula serves both. The test is `< 1e-8`, not `== 0`, because `np.cos(np.pi / 2)` is
# not quite zero.

# %% [markdown]
# ## Your score, and handing in
#
# Here is your score so far. If it is missing, a cell above has failed, and handing in will say
# which. Click **Hand in**, or save and run `sheet.hand_in()`, for the marks of the saved file and
# the name to upload.

# %%
sheet.summary()

# %% [markdown]
# In [lesson 4](../notebooks/04_axis_angle.ipynb), a single turn does the work of all three. Or see
# where you stand, on the [contents page](../notebooks/contents.ipynb).
