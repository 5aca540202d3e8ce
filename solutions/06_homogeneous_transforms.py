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
# # Worksheet 6: Homogeneous transforms
#
# Here you read a pose off a drawing, invert one, locate a camera, and swing a door. Most of it comes down
# to asking, of every vector, *which frame is this written in?* Keep
# [the lesson](../notebooks/06_homogeneous_transforms.ipynb) open beside you.
#
# The crate and the camera are placed by your student id, so run the cell below before you measure
# anything. Then replace each `...` and run its cell, and click a hint if you are stuck. Angles are
# in radians, and `T_ab` is the pose of frame `b` in frame `a`. A function must not change its arguments.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("06_homogeneous_transforms", student_id="")  # your id goes between the quotes

theta, phi, a, b, c = sp.symbols("theta phi a b c", real=True)

# %% [markdown]
# ## 1. Read a pose (2 points)
#
# Frames 0 and 1 stand at opposite corners of a crate, and every axis is parallel to an edge. Set `crate_pose`
# to $T_1^0$, as a list of four rows. You need no angles and no arithmetic. Drag the picture if you are unsure of a direction.

# %%
sheet.show("crate_pose")

# %%
crate = sheet.given("crate_pose")
crate

# %%
# BEGIN SOLUTION
crate_rows = [
    [0, 0, 1, crate.length],
    [1, 0, 0, crate.width],
    [0, 1, 0, crate.height],
    [0, 0, 0, 1],
]
# END SOLUTION
crate_pose = crate_rows  # SOLUTION
sheet.check("crate_pose")


# %% [markdown] tags=["solution"]
# Go column by column: $x_1$ points along $y_0$, $y_1$ along $z_0$, and $z_1$ along $x_0$. The last column is the
# way from origin 0 to origin 1, measured along the axes of frame **0**.

# %% [markdown]
# ## 2. A ball in flight (1 point)
#
# A fixed camera, whose pose in the world is `T_wc`, measures a ball's `position` and `velocity` in its own frame.
# Write `ball_in_world(T_wc, position, velocity)`, which returns the pair `(position, velocity)` in the world's frame.
# Each vector, in and out, is a NumPy array of three entries.

# %%
def ball_in_world(T_wc, position, velocity):
    # BEGIN SOLUTION
    return (T_wc @ np.append(position, 1))[:3], (T_wc @ np.append(velocity, 0))[:3]
    # END SOLUTION


sheet.check("ball_in_world")

# %% [markdown] tags=["solution"]
# A position is a point and ends in 1. A velocity is a direction and ends in 0: a ball at rest is at rest
# wherever the camera hangs.

# %% [markdown]
# ## 3. Find the slip (1 point)
#
# A drone `d` carries a camera `c`, which sees a landing pad `p`. A crane `k` stands on the same site `s`. Given `T_sd`, `T_dc`,
# `T_cp` and `T_sk`, a classmate wants to know how far the pad is from the crane, and where the crane is for the drone.
#
# ```python
# T_sc = T_sd @ T_dc                        # line 1
# T_sp = T_sc @ T_cp                        # line 2
# T_kp = kb.invert(T_sk) @ T_sp             # line 3
# T_dk = T_sk @ kb.invert(T_sd)             # line 4
# distance = np.linalg.norm(T_kp[:3, 3])    # line 5
# ```
#
# Every line runs, and one is wrong. Give its number.

# %%
wrong_line = 4  # SOLUTION
sheet.check("wrong_line")


# %% [markdown] tags=["solution"]
# Write the inverse as `T_ds`, and line 4 reads `T_sk @ T_ds`, whose inner letters do not match. The walk from the drone to
# the crane is `kb.invert(T_sd) @ T_sk`.

# %% [markdown]
# ## 4. The way back (2 points)
#
# Write `inverse_pose(T)`, which returns the inverse of a 4×4 homogeneous transform. Use its
# structure, not `kb.invert` or a general routine such as `np.linalg.inv`. You may use `kb.transform`.

# %%
def inverse_pose(T):
    # BEGIN SOLUTION
    R, o = T[:3, :3], T[:3, 3]
    return kb.transform(R.T, -R.T @ o)
    # END SOLUTION


sheet.check("inverse_pose")

# %% [markdown] tags=["solution"]
# The arrow back to the old origin is $-o$, and $R^T$ rewrites it along the new frame's axes.

# %% [markdown]
# ## 5. Whose axis is it? (2 points)
#
# A probe starts with its frame on top of frame 0. Then, in this order, it
#
# 1. turns by $\theta$ about its $z$ axis;
# 2. drives a distance $a$ along its **own** $x$;
# 3. tilts by $\varphi$ about its **own** $y$;
# 4. is carried by a conveyor a distance $b$ along the **fixed** $x_0$;
# 5. rises a distance $c$ along its **own** $z$.
#
# Set `probe_position` to the three coordinates of its origin in frame 0, in terms of `theta`, `phi`, `a`, `b` and `c`.
# `kb.transform` accepts symbols.

# %%
# BEGIN SOLUTION
probe = kb.transform(kb.rot_z(theta)) @ kb.transform(p=[a, 0, 0]) @ kb.transform(kb.rot_y(phi))
probe = kb.transform(p=[b, 0, 0]) @ probe @ kb.transform(p=[0, 0, c])
# END SOLUTION
probe_position = probe[:3, 3]  # SOLUTION
sheet.check("probe_position")

# %% [markdown] tags=["solution"]
# Only the conveyor goes on the left: $T_x(b)\,R_z(\theta)\,T_x(a)\,R_y(\varphi)\,T_z(c)$. The last column is
# $\big(b + (a + c \sin\varphi)\cos\theta,\ (a + c \sin\varphi)\sin\theta,\ c\cos\varphi\big)$.

# %% [markdown]
# ## 6. Where is the camera? (2 points)
#
# Nobody can hold a ruler to the inside of a lens, so a cell's camera is located by showing it a marker. The marker `m` is
# bolted to the robot's flange `f`. The next cell gives you
#
# | | The pose of | In |
# |---|---|---|
# | `cell.T_w0` | the robot's base | the world |
# | `cell.T_0f` | the flange | the robot's base |
# | `cell.T_fm` | the marker | the flange |
# | `cell.T_cm` | the marker | the camera |
#
# Set `camera_pose` to the 4×4 pose of the camera in the world. Sketch the arrows first. `kb.invert` is allowed.

# %%
cell = sheet.given("camera_pose")
cell

# %%
camera_pose = cell.T_w0 @ cell.T_0f @ cell.T_fm @ kb.invert(cell.T_cm)  # SOLUTION
sheet.check("camera_pose")


# %% [markdown] tags=["solution"]
# Walk from the world to the base, the flange and the marker, all with the arrows. The last step, from the marker to the camera, is
# against one, so that matrix alone is inverted.

# %% [markdown]
# ## 7. Swing a door (3 points)
#
# Every rotation so far has been about a line through the origin. A door's hinge is somewhere else. Write
# `swing(point, axis, angle)`, which returns the 4×4 transform that turns all of space by `angle` about the line through
# `point` with the unit direction `axis`. Multiplying a point of the door by it must give that point's new place, in the same frame.
# Both `point` and `axis` are NumPy arrays of three entries.
#
# `kb.matrix_from_axis_angle(axis, angle)` gives the 3×3 turn about a parallel line through the origin.

# %%
def swing(point, axis, angle):
    # BEGIN SOLUTION
    there = kb.transform(p=point)
    return there @ kb.transform(kb.matrix_from_axis_angle(axis, angle)) @ kb.invert(there)
    # END SOLUTION


sheet.check("swing")

# %% [markdown] tags=["solution"]
# Read from the right: carry the hinge to the origin, turn, and carry it back. The last column comes out as $p - R\,p$, where $p$ is
# the point on the hinge, and that is just the shift that keeps $p$ where it is. Every revolute joint of a robot is such a hinge.

# %% [markdown]
# ## Your score, and handing in
#
# To hand this in, click **Hand in** in the toolbar, or save and run `sheet.hand_in()`. Either one
# marks the saved file and tells you what to upload. It works even if an error kept the cell below
# from running, and shows you that error.

# %%
sheet.summary()

# %% [markdown]
# You can now chain frames, and [lesson 7](../notebooks/07_standard_dh.ipynb) chains them into an
# arm. Or see where you stand, on the [contents page](../notebooks/contents.ipynb).
