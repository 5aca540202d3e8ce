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

# %% [markdown] slideshow={"slide_type": "slide"}
# # 20. Your own robot
#
# The arm in your lab is not in our catalog. All you have is a page of its manual, or a file that came with its software.
# **How do you turn that into a model, and how do you know that the model is right?**

# %% [markdown] slideshow={"slide_type": "notes"}
# The first half of that question takes a minute. The second half is where people lose afternoons, because a wrong model does not
# look wrong: it has six joints, it moves smoothly, and its inverse kinematics works perfectly, for an arm that does not exist.
# So this last chapter is as much about doubt as about files. Our example is the Heron, a six-joint arm invented for the purpose.
# Whatever we do to it, you can do to yours.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - load an arm from a DH table or a URDF, and get its forward kinematics in symbols;
# - choose postures that expose a wrong model;
# - follow a path without jumping between branches.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, tidy
from kinbook.view import Angle, Chart, Choice, Panels, Scene, Slider, Step, explore
from kinbook.view.editor import edit_arm

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A page of the manual
#
# Paste the table as it is printed, headings and all.

# %% slideshow={"slide_type": "skip"}
manual = """
joint  a (mm)  alpha  d (mm)  theta     range
1      50      -90°   330     q1        ±170°
2      330     0      0       q2 - 90°  -100° to 135°
3      35      -90°   0       q3        -200° to 65°
4      0       90°    335     q4        ±190°
5      0       -90°   0       q5        ±120°
6      0       0      80      q6        ±360°
"""

# %% slideshow={"slide_type": "-"} tags=["show-input"]
heron = kb.load_arm(manual, convention="standard")
heron

# %% [markdown] slideshow={"slide_type": "notes"}
# `kb.load_arm` takes pasted text, or the name of a CSV, Markdown or Excel file. It finds the columns by their headings, since no
# two books put them in the same order, and it keeps the table's unit of length, so the Heron works in millimetres. What it shows is
# the table *as it was understood*. Always read that against the page.
#
# Look at row 2. The manufacturer wants the upper arm upright when the controller shows $q_2 = 0$, but the DH rules have it level
# when $\theta_2 = 0$. The **offset** in $\theta_2 = q_2 - 90°$ reconciles them. From here on, $q$ means the numbers on the
# controller's screen, and the limits apply to those.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Ask four things of any table:
#
# 1. **Convention:** standard or modified?
# 2. **Zero:** how does the arm stand when every joint reads 0?
# 3. **Sense:** which way does each joint turn for a positive reading?
# 4. **Ends:** where are frame 0 and the tool point?

# %% [markdown] slideshow={"slide_type": "notes"}
# Headings $a_{i-1}$ and $\alpha_{i-1}$ mean the modified convention of [chapter 8](08_modified_dh.ipynb). If neither the headings nor a
# title settle the matter, `kb.load_arm` stops and asks, because the numbers alone cannot tell. A joint that turns against its $z$ axis is
# written `-q3`. A row with no variable in it is fixed, and a fixed last row becomes the tool.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** how will the arm stand if you delete `- 90°` from row 2? And if you change the convention to modified, will it still look like a robot?

# %% slideshow={"slide_type": "-"}
editor = edit_arm(manual, convention="standard")
editor

# %% [markdown] slideshow={"slide_type": "notes"}
# Without its offset the upper arm lies level and the forearm points at the floor. It is the same machine with another zero. Read as
# modified, every $a$ and $\alpha$ slips along by one joint and the first axis falls on its side: a different machine altogether, yet a
# perfectly good one as far as the mathematics can tell. Now type a mistake, such as the letter O for a zero. That kind is harmless, for it
# gets a message with its row and column. The dangerous mistakes are those that make a legal table.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A URDF is a chain of transforms
#
# Each joint says where it sits on its parent link, and about which axis it turns:
#
# ```xml
# <joint name="shoulder" type="revolute">
#   <parent link="turret"/> <child link="upper_arm"/>
#   <origin xyz="0.05 0 0" rpy="0 0 0"/> <axis xyz="0 1 0"/>
# </joint>
# ```

# %% [markdown] slideshow={"slide_type": "notes"}
# Most arms today come with a file in the Unified Robot Description Format, which ROS and most simulators read. It lists links, and the
# joints between them, always in metres and radians. The `origin` is a constant pose in the parent link's frame: the position `xyz`, and the
# roll, pitch and yaw of [chapter 3](03_euler_angles.ipynb). The `axis` is a direction in the frame that the origin leads to, and it is $x$ if left out.
# Shapes and masses fill most of a real file, and kinematics needs none of them.
#
# A URDF spends six numbers on each origin where DH spends four on a whole link, and in return it may put its frames anywhere. Here are the Heron's first three
# joints, as far as the centre of its wrist. Its author kept every frame parallel to the floor's.

# %% slideshow={"slide_type": "skip"}
urdf = """
<robot name="Heron">
  <link name="floor"/> <link name="turret"/> <link name="upper_arm"/>
  <link name="forearm"/> <link name="wrist"/>
  <joint name="waist" type="continuous">
    <parent link="floor"/> <child link="turret"/>
    <origin xyz="0 0 0.33"/> <axis xyz="0 0 1"/>
  </joint>
  <joint name="shoulder" type="continuous">
    <parent link="turret"/> <child link="upper_arm"/>
    <origin xyz="0.05 0 0"/> <axis xyz="0 1 0"/>
  </joint>
  <joint name="elbow" type="continuous">
    <parent link="upper_arm"/> <child link="forearm"/>
    <origin xyz="0 0 0.33"/> <axis xyz="0 1 0"/>
  </joint>
  <joint name="wrist_centre" type="fixed">
    <parent link="forearm"/> <child link="wrist"/>
    <origin xyz="0.335 0 0.035"/>
  </joint>
</robot>
"""

# %% [markdown] slideshow={"slide_type": "fragment"}
# Go to the origin, then turn. For the shoulder, at $a_1$ along $x$:

# %% slideshow={"slide_type": "-"}
q1, q2, q3 = sp.symbols("q1:4")
a1, a2, a3, d1, d4 = sp.symbols("a1 a2 a3 d1 d4")

shoulder = kb.transform(p=[a1, 0, 0]) @ kb.transform(kb.rot_y(q2))
equation("A_2^1", shoulder)

# %% [markdown] slideshow={"slide_type": "notes"}
# The turn comes second because it happens in the frame that the origin has just placed, and moves in the current frame multiply on the right.
# (A `continuous` joint is a revolute one without limits; a `prismatic` one slides along its axis.) The other joints follow the same pattern, with names for their lengths.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Multiply down the chain, and the last column is the wrist centre:

# %% slideshow={"slide_type": "-"}
waist = kb.transform(p=[0, 0, d1]) @ kb.transform(kb.rot_z(q1))
elbow = kb.transform(p=[0, 0, a2]) @ kb.transform(kb.rot_y(q3))
from_urdf = tidy((waist @ shoulder @ elbow @ kb.transform(p=[d4, 0, a3]))[:3, 3])
equation("p_W", from_urdf)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Is it the manual's arm? Its table, with names for the lengths, gives

# %% slideshow={"slide_type": "-"}
named = kb.load_arm(
    """
    type   a   alpha  d   theta
    R      a1  -90°   d1  q1
    R      a2  0      0   q2 - 90°
    R      a3  -90°   0   q3
    fixed  0   0      d4  0
    """,
    convention="standard",
)
identity(named.fk([q1, q2, q3])[:3, 3], from_urdf, label="p_W")

# %% [markdown] slideshow={"slide_type": "notes"}
# The two descriptions have hardly a frame in common, yet they agree for every posture and every choice of lengths. They must, because an arm *is* its joint
# axes; frames are only our book-keeping. That is also how a URDF becomes a table: find the axes as lines in space, and apply the rules of
# [chapter 7](07_standard_dh.ipynb) to them. `to_dh` does so, in either convention.

# %% [markdown] slideshow={"slide_type": "subslide"}
# From the URDF's axes to a DH table:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
kb.load_arm(urdf).to_dh("standard")

# %% [markdown] slideshow={"slide_type": "notes"}
# Rows 1 and 2 are the manual's, in metres. Row 3 is not, and it is not wrong either: this chain stops at the wrist centre, so its last $x$ axis points straight
# there, over a distance of $\sqrt{0.335^2 + 0.035^2} = 0.3368$. One arm has many tables. **Compare two models by their forward kinematics, never by their entries.**
#
# Real files hold three surprises. They branch, into fingers and cameras: if no branch is obviously the arm, you are shown the tips and choose one with `tip_link=`. They round $\pi/2$ to
# 1.5708, so that axes meant to be parallel may meet kilometres away: `to_dh("standard", tolerance=1e-4)` squares them up. And a file ending in `.xacro` is only a template, which the `xacro` command turns into a URDF.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## One posture proves nothing
#
# By hand, with every joint at zero: $x = 50 + 335 + 80 = 465$ and $z = 330 + 330 + 35 = 695$. Ours agrees, and so does one whose elbow turns backwards.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
backwards = kb.load_arm(manual.replace(" q3", "-q3"), convention="standard")

for degrees in ([0, 0, 0, 0, 0, 0], [0, 0, 30, 0, 0, 0]):
    q = np.radians(degrees)
    print(heron.fk(q)[:3, 3].round() + 0, backwards.fk(q)[:3, 3].round() + 0)

# %% [markdown] slideshow={"slide_type": "notes"}
# The left column is our model, and the right one has the wrong elbow. At zero it passes the test that everybody tries first, since $-0 = 0$. With the elbow at 30° it is
# out by more than 400 mm. To do better we need to know how large a miss each kind of fault makes, and where.
#
# Suppose that the model has one joint at the wrong angle, and that everything else is right. The model's tool point and the real one then lie on one
# circle about that joint's axis. Call its radius $r$, and look along the axis.

# %% [markdown] slideshow={"slide_type": "subslide"}
# One joint is at $u$ in the model and at $v$ in the lab. At radius $r$, the miss is

# %% slideshow={"slide_type": "-"}
r, u, v = sp.symbols("r u v", real=True)

gap = (kb.rot_z(u) - kb.rot_z(v)) @ sp.Matrix([r, 0, 0])
equation("e", gap)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Square and add. Only the difference of the angles survives:

# %% slideshow={"slide_type": "-"}
identity(gap.dot(gap), 4 * r**2 * sp.sin((u - v) / 2) ** 2, label=r"\|e\|^2")

# %% [markdown] slideshow={"slide_type": "subslide"}
# Each fault has its signature:
#
# | Fault | Miss | As that joint turns |
# |---|---|---|
# | Zero off by $\delta$: $\;u = v + \delta$ | $2r\,\lvert\sin(\delta/2)\rvert$ | constant |
# | Sense reversed: $\;u = -v$ | $2r\,\lvert\sin v\rvert$ | grows from nothing |
# | A length off by $\Delta$ | $\lvert\Delta\rvert$ | constant, in every posture |

# %% [markdown] slideshow={"slide_type": "notes"}
# The first two rows are the formula with $u - v = \delta$ and $u - v = -2v$. The third needs no formula: a wrong $a$ or $d$ shifts everything beyond it along one axis, and turns
# nothing. Try the second row on our example. The tool is $r = \sqrt{415^2 + 35^2} = 416.5$ mm from the elbow's axis, so at $v = 30°$ the miss is $2 \times 416.5 \times 0.5 = 416.5$ mm, as we found.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** which fault can *no* measurement of the tool point reveal? Try every joint.

# %% slideshow={"slide_type": "-"}
faults = {
    "q₃ reversed": backwards,
    "q₂ off by 10°": kb.load_arm(manual.replace("q2 - 90", "q2 - 80"), "standard"),
    "d₄ is 385": kb.load_arm(manual.replace("335", "385"), "standard"),
    "q₆ reversed": kb.load_arm(manual.replace(" q6", "-q6"), "standard"),
}


def test_drive(model, joint, angle):
    angles = np.append(np.radians(np.arange(-60, 61, 3)), angle)
    q = np.outer(angles, np.arange(1, 7) == joint)  # the other joints stay at zero
    miss = np.linalg.norm((model.fk(q) - heron.fk(q))[:, :3, 3], axis=1).round(6)
    scene = Scene().arm(heron, q[-1], ghost=True, frames="tool")
    scene.arm(model, q[-1], colour="orange", base=False)
    chart = Chart(x="joint angle (°)", y="miss (mm)", y_range=(-20, 750))
    chart.curve(np.degrees(angles[:-1]), miss[:-1], colour="orange")
    return Panels(scene, chart.point(np.degrees(angle), miss[-1], f"{miss[-1]:.0f} mm"))


explore(
    test_drive,
    model=Choice(faults, label="fault"),
    joint=Slider(3, 1, 6, 1, label="turn joint"),
    angle=Angle(20, -60, 60),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# The model is solid and the real arm is the ghost. The reversed elbow hides until you turn joint 3 itself. The wrong zero of joint 2 shows everywhere, and its miss changes
# only when a *later* joint changes $r$. The wrong length misses by 50 mm whatever you do. And the reversed joint 6 never shows, because the tool point lies on its axis and $r = 0$. To catch that one,
# measure the orientation too, or a point off the axis.
#
# So test with **every joint well away from zero, in several postures, and look at the worst miss**. The cheapest measurements are the poses on the controller's own screen, which test your table
# against the manufacturer's. If a millimetre or so remains against a real instrument, the table is right and the arm is imperfect, and that is work for [chapter 19](19_calibration.ipynb).

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Staying on one branch
#
# With a model we trust, IK comes free. Each row is one way to touch a wall.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def on_wall(y):
    return kb.transform(p=[15, y, -135]) @ heron.fk(np.zeros(6))


np.degrees(kb.solve_ik(heron, on_wall(-300)).q).round().astype(int)

# %% [markdown] slideshow={"slide_type": "notes"}
# The wall is at $x = 480$, and the tool meets it squarely at a height of 560 mm, pointing as it does at zero.
# Nobody told `kb.solve_ik` what kind of arm this is. It saw that the last three axes meet, and used the decoupling of [chapter 15](15_six_joint_ik.ipynb). All eight
# postures that reach this pose lie within the manual's limits. They come in pairs that differ only by a flip of the wrist.
#
# A task is seldom one pose, though. To lay a bead of glue we cut the path into short steps and solve each, and then we must pick one posture at every step. Every one of them puts the tool in the right
# place, so forward kinematics will approve any choice. But the motors have to travel *between* our choices. If two neighbours lie on different branches, the arm swings through a large
# motion to advance a few millimetres, and the tool leaves the path on the way. Here the tool draws a level line, 600 mm long, across the wall.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Two ways to choose: the posture nearest to a fixed one, or the one nearest to **the last step's**.

# %% slideshow={"slide_type": "skip"}
path = [on_wall(y) for y in np.linspace(-300, 300, 41)]
start = kb.solve_ik(heron, path[0], near=np.zeros(6)).q[0]

# %% slideshow={"slide_type": "-"} tags=["show-input"]
near_start = [kb.solve_ik(heron, pose, near=start).q[0] for pose in path]

near_last = [start]
for pose in path[1:]:
    near_last.append(kb.solve_ik(heron, pose, near=near_last[-1]).q[0])


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** both choices begin in the same posture, and hit every pose exactly. Must they stay together? Step along the path.

# %% slideshow={"slide_type": "-"}
def glue(postures, step):
    scene = Scene().arm(heron, postures[step], frames="tool")
    scene.line([pose[:3, 3] for pose in path], colour="pink", width=3)
    scene.describe("The tool follows the line of glue.")
    chart = Chart(x="step", y="joint angle (°)", y_range=(-170, 260))
    for joint in (3, 4, 5):
        chart.curve(range(41), np.degrees(postures)[:, joint], f"q_{joint + 1}", colour=joint)
    return Panels(scene, chart.rule(x=step))


choices = {"near the start": near_start, "near the last step": near_last}
explore(glue, postures=Choice(choices, label="choose"), step=Step(41, value=20))

# %% [markdown] slideshow={"slide_type": "subslide"}
# The test for a jump is the largest change of any joint in one step.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
for name, postures in choices.items():
    largest = np.abs(np.diff(postures, axis=0)).max()
    print(f"{name}: {np.degrees(largest):.0f}°")

# %% [markdown] slideshow={"slide_type": "notes"}
# (`np.diff` subtracts each row from the next.) As the tool crosses, joints 4 and 6 wind further and further from where they began, until the flipped wrist is nearer to the start, and the first method leaps to it: half a turn of both joints, in the middle of the bead.
# The second asks only for the least motion from where the arm is *now*. Away from singularities the branches are well apart and each changes smoothly, so with short steps the nearest solution is the one on the same branch.
#
# It is no guarantee. A branch can run into a joint limit, and then the nearest legal posture is far away. Near a singularity, a joint may have to turn very fast to keep up. So always look at the largest step.

# %% [markdown] slideshow={"slide_type": "fragment"}
# If it shrinks when you cut the path finer, the motion is only fast. If it does not, there is a **jump**: start on another branch, or move the work.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Now yours
#
# In the notebook, press **Upload** and choose your arm's table or URDF, or paste its table over this one.

# %% slideshow={"slide_type": "-"}
mine = edit_arm("""
My arm, standard DH, lengths in m
type  a     alpha  d    theta  limits
R     0.35  0      0.4  q1     ±130°
R     0.25  180°   0    q2     ±145°
P     0     0      q3   0      0 to 0.2
R     0     0      0.1  q4     ±360°
""")
mine

# %% [markdown] slideshow={"slide_type": "notes"}
# An uploaded file appears as a table that you can go on editing, and `mine.arm` is always the arm in the picture. Run the next cell again after each change, for its forward kinematics in symbols. The box forgets its text when the
# notebook is closed, so keep your work with `kb.save_arm(mine.arm, "my_arm.csv")`, which stores base, tool and limits too. End the name in `.urdf` instead to take the arm to a simulator. In a terminal,
# `kinbook arm my_arm.csv` prints how a file is read.

# %% slideshow={"slide_type": "skip"}
joints = sp.symbols(f"q1:{mine.arm.dof + 1}")
equation("p", mine.arm.fk(joints)[:3, 3])

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - A table means nothing without its **convention, zero, senses and ends**.
# - A URDF joint is its **origin, then a motion** about its axis.
# - Compare models by forward kinematics, with **every joint away from zero**.
# - On a path, solve **near the last posture**, and check the largest step.

# %% [markdown] slideshow={"slide_type": "skip"}
# The [worksheet](../exercises/20_your_own_robot.ipynb) is a small project that takes a new arm from its file to its first job. That ends the course; the
# [contents](00_start_here.ipynb) will lead you back to any part of it.
