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
# # 10. Real arms
#
# You copy six joint angles from a robot's screen into a formula from a book. The algebra is faultless, and it puts the hand a metre from where you can see it.
# **What changes when the robot is real?**

# %% [markdown] slideshow={"slide_type": "notes"}
# The method does not change. But a real machine was designed by people who had motors to house and a price to meet, and its table was written by someone who made the free choices of [chapter 8](08_modified_dh.ipynb) without asking you.
# We visit four robots, and each departs from the ideal arms of [chapter 9](09_typical_arms.ipynb) in one way. Learn to look for these four, and the next data sheet that you open will hold few surprises.

# %% [markdown] slideshow={"slide_type": "fragment"}
# | Robot | What is different | You will be able to |
# |:--|:--|:--|
# | Puma 560 | offsets, and two tables | carry a posture between tables |
# | MiniMover | a joint too few | say which poses it cannot take |
# | Motoman L-3 | a rest that is not zero | turn readings into angles |
# | DLR arm | a joint too many | keep seven matrices readable |

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Joints, Panels, Scene, Toggle, explore

theta = sp.symbols("theta1:8", real=True)
theta1, theta2, theta3, theta4, theta5, theta6, theta7 = theta
a2, a3, d3, d4, d5, d7, l1, l2, l3 = sp.symbols("a2 a3 d3 d4 d5 d7 l1 l2 l3", positive=True)
RIGHT = sp.pi / 2


def links(arm):
    """Return the matrices of an arm's rows, as A[1] to A[n]."""
    return {
        i: kb.dh_transform(row.a, row.alpha, row.d, theta[i - 1], arm.convention)
        for i, row in enumerate(arm.rows, 1)
    }


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The Puma 560: offsets
#
# **Predict:** can you bring the wrist directly over the column? Look from above.

# %% slideshow={"slide_type": "-"}
puma = kb.catalog.puma560()
kb.show(puma)

# %% [markdown] slideshow={"slide_type": "notes"}
# You cannot: it always misses by at least 15 cm. Unimation's Puma became a standard robot of research laboratories. It is an anthropomorphic arm with a spherical wrist, and two **offsets**.
# Its links are bolted side by side, so that they can swing past the column, which puts the plane of the forearm $d_3 = 0.150$ m to one side. And axis 4 does not quite meet the elbow's axis, but misses it by $a_3 = 0.020$ m. The upper arm $a_2$ and the forearm $d_4$ are both $0.432$ m.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Its best-known table is a **modified** one, with frame 0 at the shoulder.

# %% slideshow={"slide_type": "-"}
rows = [
    dict(),
    dict(alpha=-RIGHT),
    dict(a=a2, d=d3),
    dict(a=a3, alpha=-RIGHT, d=d4),
    dict(alpha=RIGHT),
    dict(alpha=-RIGHT),
]
book_puma = kb.Arm.from_dh(rows, "modified", name="Puma 560")
book_puma

# %% [markdown] slideshow={"slide_type": "notes"}
# Read it before you multiply it. The twist of zero in row 3 says that axes 2 and 3 are parallel, so expect $c_{23}$ and $s_{23}$. Rows 5 and 6 have no lengths, so frames 4, 5 and 6 all stand at the wrist centre. The table stops there, and whatever is bolted to the wrist
# must be added as a tool. So the plan is that of the last chapter: parallel joints first, then the wrist, then the two halves together.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Rows 2 and 3 first, and then the waist:

# %% slideshow={"slide_type": "-"}
A = links(book_puma)
T_13 = tidy(A[2] @ A[3])
T_03 = A[1] @ T_13
stacked(equation("T_3^1", T_13), equation("T_3^0", T_03))

# %% [markdown] slideshow={"slide_type": "subslide"}
# Rows 4 to 6. No angle appears in the last column, as befits a spherical wrist:

# %% slideshow={"slide_type": "-"}
T_36 = A[4] @ (A[5] @ A[6])
equation("T_6^3", T_36)

# %% [markdown] slideshow={"slide_type": "subslide"}
# The wrist centre is therefore the point $(a_3, d_4, 0)$ of frame 3:

# %% slideshow={"slide_type": "-"}
T = book_puma.fk(theta[:6])
identity(T_03 @ T_36, T)
identity((T_03 @ sp.Matrix([a3, d4, 0, 1]))[:3, :], T[:3, 3], label="p")

# %% [markdown] slideshow={"slide_type": "fragment"}
# The bracket is the **reach** $\rho$. With the sidestep square to it, $\;p_x^2 + p_y^2 = \rho^2 + d_3^2$.

# %% [markdown] slideshow={"slide_type": "notes"}
# There is the 15 cm that you could not get rid of. The small offset matters too. Leave $a_3$ out, because it looks negligible in the drawing, and you are 20 mm wrong in every posture, on a machine that repeats its moves to about a tenth of a millimetre.
#
# Try the formula at $\theta_1 = 90°$, $\theta_2 = -90°$, $\theta_3 = 0$. Then $c_2 = c_{23} = 0$ and $s_2 = s_{23} = -1$, so the reach is $d_4$ and $p = (-d_3,\ d_4,\ a_2 + a_3) = (-0.150,\ 0.432,\ 0.452)$. The upper arm is upright, and the forearm level. Notice that in this table a *negative* $\theta_2$ raises the arm.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The offsets leave the rotation alone: it has the shape that you met in chapter 9.

# %% slideshow={"slide_type": "-"}
stacked(*(equation(name, T[:3, i]) for i, name in enumerate("nsa")))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The same Puma, in another table
#
# The catalog has a **standard** table, with frame 0 on the floor.

# %% slideshow={"slide_type": "-"}
puma

# %% [markdown] slideshow={"slide_type": "notes"}
# You can find all the same lengths, and one more, the pedestal $d_1$. The lengths $a$ and the twists stand one row higher, as they should. Let us give the modified table the same numbers and the same pedestal, and ask both where the wrist is, for one set of joint angles.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### The trap: one list of angles, two tables

# %% slideshow={"slide_type": "-"} tags=["show-input"]
book = book_puma.subs({a2: 0.4318, a3: 0.0203, d3: 0.15005, d4: 0.4318})
book = book.replace(base=kb.transform(p=[0, 0, 0.67183]))

q = np.radians([0, 45, -90, 0, 0, 0])
print("standard:", puma.fk(q)[:3, 3].round(3))
print("modified:", book.fk(q)[:3, 3].round(3))

# %% [markdown] slideshow={"slide_type": "notes"}
# The two are 1.2 m apart, and this time nobody has mixed up the conventions. Each table went into its own formula. To find the real difference, convert the catalog's with `puma.to_dh("modified")` and compare row by row. Apart from the pedestal, just one entry disagrees: the twist between axes 1 and 2 is $+90°$ in one and $-90°$ in the other.
#
# Those two axes intersect, so their normal $x_1$ may point either way, and the two authors chose differently. The angle $\theta_1$ is measured *to* $x_1$ and the angle $\theta_2$ is measured *from* it. Reverse $x_1$, and each should change by half a turn.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The authors pointed $x_1$ opposite ways. Half a turn on each side of it changes one twist into the other:

# %% slideshow={"slide_type": "-"}
reversed_normal = kb.rot_z(theta1 + sp.pi) @ kb.rot_x(-RIGHT) @ kb.rot_z(theta2 + sp.pi)
identity(
    reversed_normal,
    kb.rot_z(theta1) @ kb.rot_x(RIGHT) @ kb.rot_z(theta2),
)
equation(
    r"R_z(\theta_1 + \pi)\,R_x(-90°)\,R_z(\theta_2 + \pi)",
    r"R_z(\theta_1)\,R_x(90°)\,R_z(\theta_2)",
)


# %% [markdown] slideshow={"slide_type": "fragment"}
# **Joint angles mean nothing without the table that they belong to.**

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** with the box unticked, will raising $\theta_2$ move both arms the same way? Then tick it.

# %% slideshow={"slide_type": "-"}
def two_tables(theta1, theta2, theta3, translate):
    q = np.array([theta1, theta2, theta3, 0, 0, 0])
    q_book = q + np.array([np.pi, np.pi, 0, 0, 0, 0]) * translate
    scene = Scene("Standard (see-through) and modified (solid)").arm(puma, q, ghost=True)
    scene.arm(book, q_book, base=False, colour="orange")
    wrists = [["standard", *puma.fk(q)[:3, 3]], ["modified", *book.fk(q_book)[:3, 3]]]
    return scene.table(["", "x", "y", "z"], wrists)


explore(
    two_tables,
    theta1=Angle(0, -60, 60, step=15),
    theta2=Angle(30, -45, 45, step=15),
    theta3=Angle(-90, -135, -45, step=15),
    translate=Toggle(False, label="add 180° to θ_1, θ_2"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# One goes up as the other goes down. With the half turns added, they agree in every posture. You may also meet the modified table with $-d_3$ in row 3. That hangs the arm on the other side of the column, and so describes this robot's mirror image. No formula will tell you which one is in your laboratory: go and look.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The MiniMover: a joint too few
#
# A waist, three parallel joints, and a spin of the hand.

# %% slideshow={"slide_type": "-"}
mini = kb.catalog.minimover(l1, l2)
mini

# %% [markdown] slideshow={"slide_type": "notes"}
# The MiniMover was a small teaching robot. Like many small arms since, it saves a motor by leaving out the spin of the forearm, so that its wrist only pitches and spins. (Some books write it T-R-R-R-T, where T is a revolute joint that twists about its own link.) The table runs from the shoulder to the wrist.
# Rows 2 and 3 have no twist, which makes axes 2, 3 *and* 4 parallel. Three angles will add, and $\theta_2 + \theta_3 + \theta_4$ is the pitch of the hand, measured from straight up.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Three parallel joints make a planar 3R arm, with the spin on its end:

# %% slideshow={"slide_type": "-"}
A = links(mini)
T_15 = tidy(A[2] @ A[3] @ A[4]) @ A[5]
equation("T_5^1", T_15)

# %% [markdown] slideshow={"slide_type": "subslide"}
# Row 1 stands it on the turntable:

# %% slideshow={"slide_type": "-"}
T_mini = A[1] @ T_15
identity(mini.fk(theta[:5]), T_mini, label="T_5^0")

# %% [markdown] slideshow={"slide_type": "notes"}
# Five joints cannot set six numbers, so something must be impossible. To see what, look at the last two columns from above. Their $x$ and $y$ entries are multiples of $(c_1, s_1)$ in both. The waist has to face the target, and once it does, it has also decided which way the hand may lean.
# Two vectors in a plane are in line when their cross product is zero.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Whatever the joints do, the approach vector lies in an upright plane through axis 1 and the wrist:

# %% slideshow={"slide_type": "-"}
(a_x, a_y), (p_x, p_y) = T_mini[:2, 2], T_mini[:2, 3]
identity(p_x * a_y - p_y * a_x, 0, label="p_x\\, a_y - p_y\\, a_x")

# %% [markdown] slideshow={"slide_type": "fragment"}
# Six numbers, less one equation, leave five.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** which slider can swing the arrow $a$ out of the shaded plane?

# %% slideshow={"slide_type": "-"}
minimover = kb.catalog.minimover()


def in_its_plane(q):
    T = minimover.fk(q)
    sheet = np.array([[-0.05, 0, -0.05], [0.42, 0, -0.05], [0.42, 0, 0.3], [-0.05, 0, 0.3]])
    scene = Scene().arm(minimover, q).frame(T, names="nsa")
    scene.polygon(sheet @ kb.rot_z(q[0]).T, opacity=0.12, colour="blue")
    scene.describe("The arm lies in a shaded upright plane, which turns with joint 1.")
    return scene.matrix("T_5^0", T, highlight=[(0, 2), (1, 2), (0, 3), (1, 3)])


explore(in_its_plane, q=Joints(minimover))

# %% [markdown] slideshow={"slide_type": "notes"}
# None. Joint 1 takes the plane along with it, joints 2 to 4 work within it, and joint 5 spins about the arrow. Yet five joints are often enough. A hand that points straight down has $a_x = a_y = 0$ and passes the test everywhere, so this arm can pick up anything that lies on a table, at any heading.
# What it cannot do is push a peg sideways, across its own plane.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The Motoman L-3: a rest that is not zero
#
# An industrial robot, in a **modified** table. Have you seen it before?

# %% slideshow={"slide_type": "-"}
motoman = kb.catalog.motoman_l3(l2, l3)
motoman

# %% [markdown] slideshow={"slide_type": "subslide"}
# Move $a$ and $\alpha$ up a row, and it is the MiniMover, with longer links:

# %% slideshow={"slide_type": "-"}
identity(T_mini.subs({l1: l2, l2: l3}, simultaneous=True), motoman.fk(theta[:5]), label="T_5^0")

# %% [markdown] slideshow={"slide_type": "notes"}
# One is a toy and the other a factory robot, but a table sees only axes, and we get the matrix for nothing. (The lengths in the pictures, $l_2 = 0.6$ and $l_3 = 0.5$, are illustrative, as the MiniMover's were. So is the rest posture.)
#
# Now set every angle to zero. All the normals line up, and the arm lies stretched out level with its hand pointing at the ceiling. Nobody would park a robot like that, with the greatest possible load on its shoulder. It rests with its upper arm upright and its forearm and hand level, and a controller will usually count from there.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The table's zero is where the normals line up. The controller's zero is where the robot rests.

# %% slideshow={"slide_type": "-"}
motoman = kb.catalog.motoman_l3()
Panels(
    Scene("θ = (0, 0, 0, 0, 0)").arm(motoman, "zero"),
    Scene("At rest: θ = (0, −90°, 90°, 90°, 0)").arm(motoman, "rest"),
)

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### From readings to angles
#
# A joint's **reading** $q_i$ counts from the rest posture, and may count either way:
#
# $$\theta_i = \theta_i^{\text{rest}} + \sigma_i\, q_i, \qquad \sigma_i = \pm 1$$

# %% [markdown] slideshow={"slide_type": "notes"}
# The constant is the joint's **zero offset**, and $\sigma_i$ is its **sense**: $+1$ if the reading grows with a right-handed turn about $z_i$. You find both by experiment. Send the robot to zero and measure the angles between its normals. Then jog each joint a little way forwards, and watch which way it goes.
#
# When every sense is $+1$, the offsets can live in the table. That is what a number in the `theta` column of a turning joint means, and `fk` then takes the readings as they are. Below, `_replace` copies a row with one entry changed.

# %% slideshow={"slide_type": "fragment"} tags=["show-input"]
rest = motoman.poses["rest"]
rows = [row._replace(theta=offset) for row, offset in zip(motoman.rows, rest, strict=True)]
controller = kb.Arm.from_dh(rows, "modified")

readings = np.radians([0, 30, -30, 0, 0])
print("with offsets:", controller.fk(readings)[:3, 3].round(3) + 0)
print("without:     ", motoman.fk(readings)[:3, 3].round(3) + 0)

# %% [markdown] slideshow={"slide_type": "notes"}
# Check the first line by hand. The readings give $\theta_2 = -60°$ and $\theta_3 = 60°$, so the upper arm has leant $30°$ forwards and the forearm is still level. The reach is $0.6 \cos 60° + 0.5 = 0.8$, and the height is $0.6 \sin 60° = 0.52$. Forget the offsets, and the wrist is reported
# 30 cm *below* the shoulder. Joint limits need the same care, since a data sheet states them as readings.

# %% [markdown] slideshow={"slide_type": "subslide"}
# These sliders are readings, marked $q$ where they differ from $\theta$. **Predict:** which reading of joint 4 points the hand straight down? What is $\theta_4$ then?

# %% slideshow={"slide_type": "-"}
kb.show(controller.replace(limits=np.radians([(-90, 90)] * 5)))

# %% [markdown] slideshow={"slide_type": "notes"}
# A reading of $90°$, which is $\theta_4 = 180°$. The third column then shows $c_{234} = -1$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The DLR arm: a joint too many
#
# A spherical shoulder, an elbow and a spherical wrist, like your own arm.

# %% slideshow={"slide_type": "-"}
dlr = kb.catalog.dlr(d3, d5, d7)
dlr

# %% [markdown] slideshow={"slide_type": "notes"}
# The German Aerospace Center, DLR, built its lightweight arm to work beside people. Its table could hardly be more regular. Every axis meets the next at a right angle, so the first six matrices are the same but for their subscripts, and the upper arm, forearm and hand are the offsets $d_3$, $d_5$ and $d_7$.
# But no two neighbouring axes are parallel, so no angles add, and the full product is far too long to read. The cure is to *name* things instead of expanding them.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Rows 1 to 6 all look like row 3. Each $d_i$ is a walk along $z_{i-1}$, so $\;p = d_3\, z_2 + d_5\, z_4 + d_7\, z_6$.

# %% slideshow={"slide_type": "-"}
A = links(dlr)
equation("A_3^2", A[3])

# %% [markdown] slideshow={"slide_type": "subslide"}
# Stop at the elbow. The upper arm lies along $z_2$, and frame 4's axes are

# %% slideshow={"slide_type": "-"}
T_02 = A[1] @ A[2]
T_04 = A[1] @ (A[2] @ (A[3] @ A[4]))
z2, x4, y4, z4 = T_02[:3, 2], T_04[:3, 0], T_04[:3, 1], T_04[:3, 2]
stacked(
    equation("z_2^T", z2.T),
    equation("x_4", x4),
    equation("y_4^T", y4.T),
    equation("z_4", z4),
)

# %% [markdown] slideshow={"slide_type": "subslide"}
# Each column of the wrist's rotation says how much of $x_4$, $y_4$ and $z_4$ to mix, to make $n$, $s$ or $a$:

# %% slideshow={"slide_type": "-"}
R_47 = (A[5] @ A[6] @ A[7])[:3, :3]
T = dlr.fk(theta)
identity(T_04[:3, :3] @ R_47, T[:3, :3])
identity(d3 * z2 + d5 * z4 + d7 * T[:3, 2], T[:3, 3])
equation("R_7^4", R_47)

# %% [markdown] slideshow={"slide_type": "fragment"}
# For instance $\;a = z_6 = c_5 s_6\, x_4 + s_5 s_6\, y_4 - c_6\, z_4$.

# %% [markdown] slideshow={"slide_type": "notes"}
# That is the whole of the arm's kinematics, in pieces that a person can check and a computer can reuse. The two silent `identity` lines have proved that the pieces make up the full product. Named pieces also answer questions. The wrist centre is at $p_W = d_3 z_2 + d_5 z_4$, which has four angles in it. How far is that from the shoulder?

# %% [markdown] slideshow={"slide_type": "subslide"}
# From shoulder to wrist centre, three of the four angles drop out:

# %% slideshow={"slide_type": "-"}
centre = d3 * z2 + d5 * z4
cosine_rule = d3**2 + d5**2 - 2 * d3 * d5 * sp.cos(theta4)
identity(centre.dot(centre), cosine_rule, label=r"\lVert p_W \rVert^2")

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict** from that formula: at which $\theta_4$ is the arm straight? What does it look like with every angle zero?

# %% slideshow={"slide_type": "-"}
seven = kb.catalog.dlr()


def shoulder_to_wrist(q):
    frames = seven.frames(q)
    scene = Scene().arm(seven, q).frame(frames[7], names="nsa")
    scene.line([[0, 0, 0], frames[5][:3, 3]], dashed=True, colour="pink")
    return scene.matrix("T_7^0", frames[7])


explore(shoulder_to_wrist, q=Joints(seven))

# %% [markdown] slideshow={"slide_type": "notes"}
# It is straight at $180°$. At zero it is folded flat, with the forearm inside the upper arm: here the table's zero is a posture that the metal cannot take up at all.
#
# The dashed line also shows where the seventh joint has gone. Fix the hand, and you fix the wrist centre, the length of that line, and so the bend of the elbow. But the whole triangle can still swing about the line, with the shoulder and the wrist turning to suit. Hold the edge of your desk and lift your elbow: that is the spare joint, and [chapter 18](18_redundancy.ipynb) puts it to use.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Questions for any data sheet
#
# 1. **Which table?** Its convention, its frame 0, and where it stops.
# 2. **Which offsets?** Small ones count, and so do their signs.
# 3. **Where is zero,** and which way does each joint count?
# 4. **How many joints?** Five obey an equation; seven leave a choice.

# %% [markdown] slideshow={"slide_type": "notes"}
# Then test your answers: work out one posture by hand, send the robot there, and hold a ruler to it. The catalog has more machines to practise on. Try `kb.show` on `ur5e()`, whose wrist is not spherical, on `irb120()`, whose `theta` column is not all zero, and on the seven-joint `panda()`.
#
# Every arm so far has been a single chain from base to hand. The next chapter lets the links form a loop, or branch.

# %% [markdown] slideshow={"slide_type": "skip"}
# [The worksheet](../exercises/10_real_arms.ipynb) has a job for each of the four robots. After it comes [11. Closed chains and trees](11_closed_chains_and_trees.ipynb).
