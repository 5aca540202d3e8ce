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
# # 0. Start here
#
# A robot arm is told six angles. Its owner cares about one thing: where the hand is.
# **How do you get from the angles to the hand, and from the hand back to the angles?**

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "slide"}
# The Puma 560. Move a slider, or drag its hand.
import kinbook as kb

puma = kb.catalog.puma560()
kb.show(puma)

# %% [markdown] slideshow={"slide_type": "notes"}
# Move a slider, and the hand follows. Drag the hand, and the sliders follow. Those two directions are the whole of this course. Its subject is
# **kinematics**: the geometry of motion, with no regard to the forces that cause it.

# %% [markdown] slideshow={"slide_type": "-"}
# **Predict:** three of the six sliders can turn the hand but cannot move the wrist. Which three?

# %% [markdown] slideshow={"slide_type": "notes"}
# Drag the background to walk round the robot, hold Ctrl and scroll to zoom, and double-click to come back. This is the Puma 560. It was designed in the late 1970s to
# assemble car parts, and so many laboratories bought one that it became the fruit fly of robotics. It is built like you: a waist, a shoulder,
# an elbow and a three-way wrist. Each cylinder is a **joint**, a hinge that a motor turns, and the rigid pieces between them are **links**.
#
# The block of numbers beside it is the hand's **pose**. The first three numbers of its last column are the position of the wrist, in metres, and the nine to
# their left say which way the hand is turned. Move the last three sliders and you will see the nine change while the position stays put. That is no accident, and
# in chapter 15 it will be the key to the whole machine.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Now a challenge: use the sliders to put the wrist at $(0.8,\ 0.2,\ 0.5)$, with the hand pointing straight down.
#
# - From angles to pose is **forward kinematics**. It has one answer.
# - From pose to angles is **inverse kinematics**. It may have none, or many.

# %% [markdown] slideshow={"slide_type": "notes"}
# The hand points down when its $z_6$ arrow does, and the third column then reads $(0, 0, -1)$. It can be done, but give up when it stops being fun. Every slider that mends one number spoils two others, and that is the difference between the two problems. The first is a
# matter of careful bookkeeping, which takes us to chapter 12. The second is a system of nonlinear equations. Here is a look ahead at what you will be able to do, and
# to do by hand.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Scene, Step, explore

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** fix the hand's spin too, so that all twelve numbers are given. In how many ways can the Puma reach that pose?

# %% slideshow={"slide_type": "-"}
goal = kb.transform(kb.rot_y(np.pi), [0.8, 0.2, 0.5])
found = kb.solve_ik(puma, goal, limits=False)


def one_of_the_ways(way):
    scene = Scene(f"{len(found.q)} ways to put the hand in one pose", view=(-35, 20))
    scene.arm(puma, found.q[way]).frame(goal, None)
    joints = ["θ_1", "θ_2", "θ_3", "θ_4", "θ_5", "θ_6"]
    return scene.table(joints, np.degrees(found.q), highlight=way, digits=0)


explore(one_of_the_ways, way=Step(len(found.q)))

# %% [markdown] slideshow={"slide_type": "notes"}
# Step through them. There are eight, if the joints may turn freely: four shapes of the arm, each with the wrist either way over. The real joints have end stops, as the
# sliders do, and those leave four. Other six-joint arms have as many as sixteen.

# %% [markdown] slideshow={"slide_type": "subslide"}
# In the rest of this first chapter you will
#
# - pick up the little JupyterLab, NumPy and SymPy that the course needs;
# - build a moving picture of your own;
# - see how your answers get checked, and how to read our notation.

# %% [markdown] slideshow={"slide_type": "skip"}
# ## The way ahead
#
# Each lesson is one lecture long and leans on those before it. Do its worksheet before you go on. The [contents page](contents.ipynb) keeps your marks, and
# tells you where you left off.
#
# | | Lesson | The question it answers | |
# |--:|:--|:--|:--|
# | | **Which way is it facing?** | | |
# | 1 | [Rotation matrices](01_rotation_matrices.ipynb) | How do you write an orientation down? | [worksheet](../exercises/01_rotation_matrices.ipynb) |
# | 2 | [Composing rotations](02_composing_rotations.ipynb) | Why does the order of turns matter? | [worksheet](../exercises/02_composing_rotations.ipynb) |
# | 3 | [Euler angles](03_euler_angles.ipynb) | Are three numbers enough? | [worksheet](../exercises/03_euler_angles.ipynb) |
# | 4 | [Axis and angle](04_axis_angle.ipynb) | Is every rotation a single turn? | [worksheet](../exercises/04_axis_angle.ipynb) |
# | 5 | [Quaternions](05_quaternions.ipynb) | What does a fourth number buy? | [worksheet](../exercises/05_quaternions.ipynb) |
# | | **Where is the hand?** | | |
# | 6 | [Homogeneous transforms](06_homogeneous_transforms.ipynb) | Can one matrix both turn and shift? | [worksheet](../exercises/06_homogeneous_transforms.ipynb) |
# | 7 | [Standard DH](07_standard_dh.ipynb) | How do four numbers describe a link? | [worksheet](../exercises/07_standard_dh.ipynb) |
# | 8 | [Modified DH](08_modified_dh.ipynb) | How do you get from a machine to its table? | [worksheet](../exercises/08_modified_dh.ipynb) |
# | 9 | [Typical arms](09_typical_arms.ipynb) | Which few designs keep coming back? | [worksheet](../exercises/09_typical_arms.ipynb) |
# | 10 | [Real arms](10_real_arms.ipynb) | What changes when the robot is real? | [worksheet](../exercises/10_real_arms.ipynb) |
# | 11 | [Closed chains and trees](11_closed_chains_and_trees.ipynb) | What if the links form a loop, or branch? | [worksheet](../exercises/11_closed_chains_and_trees.ipynb) |
# | 12 | [Workspace](12_workspace.ipynb) | Where can the hand go? | [worksheet](../exercises/12_workspace.ipynb) |
# | | **What must the joints do?** | | |
# | 13 | [Planar inverse kinematics](13_planar_ik.ipynb) | Elbow up or elbow down? | [worksheet](../exercises/13_planar_ik.ipynb) |
# | 14 | [Spatial inverse kinematics](14_spatial_ik.ipynb) | How do you reach a point in space? | [worksheet](../exercises/14_spatial_ik.ipynb) |
# | 15 | [Six joints](15_six_joint_ik.ipynb) | Where do the Puma's eight come from? | [worksheet](../exercises/15_six_joint_ik.ipynb) |
# | 16 | [The general 6R arm](16_general_6r.ipynb) | Why sixteen? | [worksheet](../exercises/16_general_6r.ipynb) |
# | 17 | [Numerical inverse kinematics](17_numerical_ik.ipynb) | What if there is no formula? | [worksheet](../exercises/17_numerical_ik.ipynb) |
# | 18 | [Redundancy](18_redundancy.ipynb) | What is a spare joint good for? | [worksheet](../exercises/18_redundancy.ipynb) |
# | | **Does it match the machine?** | | |
# | 19 | [Calibration](19_calibration.ipynb) | What if the drawing is slightly wrong? | [worksheet](../exercises/19_calibration.ipynb) |
# | 20 | [Your own robot](20_your_own_robot.ipynb) | How do you bring in the arm from your lab? | [worksheet](../exercises/20_your_own_robot.ipynb) |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## JupyterLab in two minutes
#
# | To | Do |
# |:--|:--|
# | Run a cell | Click in it and press **Shift+Enter** |
# | Add a cell | Press **Esc**, then **B** |
# | Read about a function | Run its name and a question mark: `kb.rot_z?` |
# | Stop a cell that will not end | Click ■ in the toolbar |
# | Start afresh | **Kernel ▸ Restart Kernel and Run All Cells** |

# %% [markdown] slideshow={"slide_type": "notes"}
# This page is a *notebook*: text, with grey **cells** of Python between. Behind it is one running Python, the **kernel**, which remembers what you have run, in the order in which you ran it, which need not be the order on the page.
# A `NameError` nearly always means that a cell further up has not been run yet. When anything seems haunted, start afresh.
#
# This copy of the course is yours, so change any cell and see what happens. A lesson runs itself as it opens, but once you have changed its code it waits for you to
# click **▶ Run lesson**, at the top of its tab. Until then its pictures are asleep, and say so. To get a clean one back, rename the file and start the workbook again. A few long
# drawing cells are folded to one line; click one to open it. Two question marks, `kb.rot_z??`, show a function's source, which was written for you to read.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## NumPy: numbers
#
# A flat arm has links of 1.0 m and 0.7 m. The shoulder is at $30°$ and the elbow bends a further $60°$. Where is the tip?

# %% [markdown] slideshow={"slide_type": "notes"}
# A link of length $l$ at an angle $\theta$ from the $x$ axis is the vector $l\,(\cos\theta,\ \sin\theta)$. The first link lies at $30°$, the second at $30° + 60° = 90°$, and
# the tip is their sum. NumPy's **arrays** add and scale as vectors do. By hand we expect $(0.866 + 0,\ 0.5 + 0.7)$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
shoulder, bend = np.radians([30, 60])

upper_arm = 1.0 * np.array([np.cos(shoulder), np.sin(shoulder)])
forearm = 0.7 * np.array([np.cos(shoulder + bend), np.sin(shoulder + bend)])
print((upper_arm + forearm).round(3))

# %% [markdown] slideshow={"slide_type": "notes"}
# You have just done forward kinematics. Everything up to chapter 12 is a way of doing this same sum, without losing track, for six links that twist about in space.
#
# A matrix is an array of rows. Python counts from 0, so the entry that a book calls $m_{12}$ is `M[0, 1]`, and a colon means "all of them".
# With a number after it, it means "up to": `M[:2, 1]` is the first two entries of the second column.

# %% slideshow={"slide_type": "subslide"} tags=["show-input"]
M = np.array([[1, 2], [3, 4]])

print("row 1, column 2:   ", M[0, 1])
print("first column:      ", M[:, 0])
print("matrix times vector:", M @ [1, 1])
print("transpose's first row:", M.T[0])

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Two mistakes that everyone makes once
#
# Angles in code are **radians**. The matrix product is **`@`**.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
print("cos(60)         =", np.cos(60).round(3))
print("cos(60 degrees) =", np.cos(np.radians(60)).round(3))
print("M * M =", (M * M).tolist())
print("M @ M =", (M @ M).tolist())

# %% [markdown] slideshow={"slide_type": "notes"}
# Neither raises an error, which is what makes them dangerous. `np.cos(60)` is the cosine of 60 *radians*, some nine and a half turns. `M * M` multiplies each entry by
# the entry in the same place, and has nothing to do with the matrix product. Convert with `np.radians` on the way in and `np.degrees` on the way out. Sliders and printed
# tables show degrees, because people think in them.
#
# One more habit: computers round, so $\cos 90°$ comes out as about $6 \times 10^{-17}$. Compare results with `np.allclose(a, b)`, never with `==`.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## SymPy: formulas
#
# Now do the same sum with letters in place of numbers.

# %% [markdown] slideshow={"slide_type": "notes"}
# NumPy tells you where the tip is. SymPy tells you *why*, because it does algebra. Declare some **symbols**, and calculate with `sp.cos` and `sp.Matrix` where you used
# `np.cos` and `np.array`. Our `equation` prints the result as robotics books do: $c_1$ is short for $\cos\theta_1$, and $s_{12}$ for $\sin(\theta_1 + \theta_2)$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
l1, l2, theta1, theta2 = sp.symbols("l1 l2 theta1 theta2", real=True)

x = l1 * sp.cos(theta1) + l2 * sp.cos(theta1 + theta2)
y = l1 * sp.sin(theta1) + l2 * sp.sin(theta1 + theta2)
equation("p", sp.Matrix([x, y]))

# %% [markdown] slideshow={"slide_type": "subslide"}
# How far is the tip from the shoulder? Square, add, and tidy up.

# %% slideshow={"slide_type": "-"}
squared = sp.expand(x**2 + y**2)
stacked(equation("x^2 + y^2", squared), equation("", tidy(squared)))

# %% [markdown] slideshow={"slide_type": "notes"}
# `sp.expand` multiplied the brackets out, `tidy` applied $\cos^2 + \sin^2 = 1$ and the angle-sum formulas, and `stacked` set one line under the other. The result has a surprise in it:
# $\theta_1$ has gone. With `subs` you put values in place of symbols, and the answer stays exact. `identity` goes further: it *proves* that two things are equal, and stops
# the notebook if they are not. Wherever you see its tick in this course, the computer has checked the algebra. Spoil the next cell and see.

# %% slideshow={"slide_type": "fragment"}
identity(squared.subs(theta2, sp.pi), (l1 - l2) ** 2, label=r"(x^2 + y^2)\,\big|_{\theta_2 = \pi}")


# %% [markdown] slideshow={"slide_type": "slide"}
# ## An explorer of your own
#
# **Predict** from the formula: which slider changes the size of the dashed circle, and how small can it get?

# %% [markdown] slideshow={"slide_type": "notes"}
# The moving pictures are called **explorers**, and there is no magic in them. Write a function that takes some numbers and draws a `Scene`, then give it to `explore`
# with a control for each argument. An `Angle` slider shows degrees and hands your function radians. Always make your prediction *before* you touch a slider: being wrong is
# the quickest way to learn.

# %% slideshow={"slide_type": "-"}
def flat_arm(theta1, theta2):
    arm = kb.catalog.planar_2r(1.0, 0.7)
    tip = arm.fk([theta1, theta2])[:2, 3]  # fk is forward kinematics
    distance = np.linalg.norm(tip)
    scene = Scene(flat=True, extent=1.9)
    scene.arm(arm, [theta1, theta2])
    scene.circle([0, 0], distance, dashed=True, colour="orange")
    return scene.matrix("p", tip).note(f"distance = {distance:.3f}")


explore(flat_arm, theta1=Angle(30), theta2=Angle(60))

# %% [markdown] slideshow={"slide_type": "notes"}
# The shoulder only carries the tip round the circle. The elbow sets its radius, which is $1.7$ with the arm straight and $0.3$ with it folded, just as the algebra said. So
# the distance to a target tells you the elbow angle, and that small observation is where inverse kinematics will begin in chapter 13.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## How your answers are checked
#
# In a worksheet you replace each `...` with your answer and run the cell. The check tells you *which* mistake you made.

# %% [markdown] slideshow={"slide_type": "notes"}
# Here is an exercise from chapter 3, with a deliberate slip in it. You need not follow the mathematics yet: just read the verdict.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
sheet = kb.worksheet("03_euler_angles")


def rpy_matrix(roll, pitch, yaw):
    return kb.rot_x(roll) @ kb.rot_y(pitch) @ kb.rot_z(yaw)


sheet.check("rpy_matrix")

# %% [markdown] slideshow={"slide_type": "subslide"}
# - Give your student id once, in your first worksheet: some problems give you numbers of your own.
# - Keep each answer's **name**. Add, move and delete cells as you like.
# - Click **Hint** under a verdict when you are stuck.
# - **Hand in**, at the top of the worksheet, marks your saved file and names it.

# %% [markdown] slideshow={"slide_type": "notes"}
# A check tries your function on many inputs, awkward ones included, and accepts any right answer, however you wrote it. Check as often as you like: attempts and hints cost nothing.
# The one thing that earns no marks is calling the library function that the exercise asks you to write. **Hand in** sends nothing anywhere: it shows
# the marks that your instructor will see, and gives you the file to upload.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Notation
#
# A subscript says *what* is described. A superscript says *from which frame* it is seen.
#
# | | Here | Siciliano | Craig |
# |:--|:-:|:-:|:-:|
# | Point $p$, in frame 1 | $p^1$ | $p^1$ | ${}^1P$ |
# | Orientation of frame 1, in frame 0 | $R_1^0$ | $R_1^0$ | ${}^0_1R$ |
# | Pose of frame 1, in frame 0 | $T_1^0$ | $T_1^0$ | ${}^0_1T$ |
# | One link's transform | $A_i^{i-1}$ | $A_i^{i-1}$ | ${}^{i-1}_{\;\;\;i}T$ |

# %% [markdown] slideshow={"slide_type": "notes"}
# A **frame** is an origin with three perpendicular axes; in pictures $x$ is red, $y$ green and $z$ blue, and their arrows end in a solid, a hollow and a double head. In code, $R_1^0$ is `R_01`. Nothing here needs learning now. It is for the day you open one of
# the two usual textbooks, *Robotics: Modelling, Planning and Control* by Siciliano and others, or Craig's *Introduction to Robotics*, and find that they agree neither with each other nor quite with us.

# %% [markdown] slideshow={"slide_type": "subslide"}
# | | Here | Siciliano | Craig |
# |:--|:-:|:-:|:-:|
# | Turns about fixed $x, y, z$ | $\alpha, \beta, \gamma$ | $\psi, \vartheta, \varphi$ | $\gamma, \beta, \alpha$ |
# | Axis and angle | $r, \theta$ | $r, \vartheta$ | $\hat K, \theta$ |
# | Quaternion | $(w, x, y, z)$ | $\{\eta, \epsilon\}$ | $\epsilon_1, \dots, \epsilon_4$, scalar last |
# | Frames on links | both ways | standard (chapter 7) | modified (chapter 8) |

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Before you go on
#
# - Forward kinematics has one answer; inverse kinematics has none, several or infinitely many.
# - NumPy is for numbers and SymPy for formulas. Angles are radians, and matrices multiply with `@`.
# - Predict first, then move the slider.
# - When in doubt, restart the kernel and run all cells.

# %% [markdown] slideshow={"slide_type": "skip"}
# This chapter has no worksheet. Go straight on to [chapter 1](01_rotation_matrices.ipynb), and find out what those nine numbers beside the Puma mean.
