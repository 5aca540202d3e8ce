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
# # 11. Closed chains and trees
#
# A motor at the elbow is dead weight that the shoulder must swing about all day.
# **Could we leave it on the floor and still bend the elbow? And what would that do to our equations?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Your own body does something of the kind: the muscles that curl your fingers are up in your forearm, and pull on long tendons. Robots that stack
# sacks on pallets use a steel rod. But the rod gives us *two* paths from the base to the hand, and our whole method has been to walk along *the* path,
# multiplying as we go. An arm with exactly one path is an **open chain**. Today we meet the two ways of not being one: links that form a loop, a **closed chain**,
# and links that fork, a **tree**. Neither needs a new kind of matrix.

# %% [markdown] slideshow={"slide_type": "fragment"}
# You will learn to
#
# - cut a loop, write its constraint and solve for the joints that have no motor;
# - count how many motors a linkage needs;
# - find both hands of a humanoid, and each hand as the other sees it.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Scene, Toggle, explore


# %% [markdown] slideshow={"slide_type": "slide"}
# ## The parallelogram arm
#
# Both motors sit at the base. **Predict:** how does the forearm turn as you move $\varphi$ alone?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def linkage(theta1, phi):
    robot = kb.catalog.parallelogram(crank=0.3, upper_arm=0.8, forearm=0.7)
    long = robot.branches["long"].frames(robot.branch_postures([theta1, phi])["long"])
    base, pin, heel, elbow, tip = long[:, :2, 3]
    scene = Scene(flat=True, extent=([-0.9, -0.4], [1.5, 1.3])).arm(robot, [theta1, phi])
    scene.arc(base, [0, 0, 1], [1, 0, 0], theta1, "θ_1", radius=0.16, colour="orange")
    scene.arc(base, [0, 0, 1], [1, 0, 0], phi, "φ", radius=0.32, colour="purple")
    scene.text(0.6 * pin + [-0.08, -0.12], "crank").text((pin + heel) / 2 - [0.14, 0], "rod")
    scene.text(0.65 * elbow + [0.25, -0.05], "upper arm").text(
        (elbow + tip) / 2 + [0, 0.12], "forearm"
    )
    scene.describe("The crank, the rod, the forearm's heel and the upper arm form a parallelogram.")
    return scene.matrix("p", tip)


explore(
    linkage,
    theta1=Angle(165, 140, 215, label="crank θ_1"),
    phi=Angle(70, 40, 125, label="upper arm φ"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# It does not turn at all. One motor swings the upper arm, by $\varphi$. The other swings a short crank, by $\theta_1$, and the crank pulls on a rod that is pinned to a
# backward extension of the forearm. Opposite sides of the loop are equal, so they stay parallel, and the forearm points exactly opposite to the crank whatever the upper arm does. A desk lamp keeps
# its head at one angle in the same way.
#
# Count the joints: two at the base, one on top of the other, and three more at the other corners. Only the first two are **driven**. The other three are **passive**: plain pins, which take
# whatever angle the loop forces on them. Forward kinematics now has a new first step, which is to find out what those angles are.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Cut the loop
#
# Pull out the elbow pin, and two open chains are left.
#
# | Branch | Link | $a$ | $\alpha$ | $d$ | $\theta$ |
# |:--|:--|:-:|:-:|:-:|:-:|
# | long | crank | $a_1$ | 0 | 0 | $\theta_1$ |
# | | rod | $a_2$ | 0 | 0 | $\theta_2$ |
# | | forearm, as far as the elbow | $a_3$ | 0 | 0 | $\theta_3$ |
# | short | upper arm | $b$ | 0 | 0 | $\varphi$ |

# %% [markdown] slideshow={"slide_type": "notes"}
# The joint that we remove in imagination is the **cut joint**. Any passive one would do. With this choice the long branch is the planar 3R arm of [chapter 7](07_standard_dh.ipynb), the
# short branch is a single link, and each has an ordinary standard DH table. The rest of the forearm, of length $a_4$, is a constant tool transform on the long branch. (Books often call the long branch's links
# $1', 2', 3'$ and the short one's $1''$, and so does `kb.show`.) Each branch has its own opinion of where the elbow is.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Multiply along each branch, from the base to the cut.

# %% slideshow={"slide_type": "-"}
a1, a2, a3, a4, b = sp.symbols("a1 a2 a3 a4 b", positive=True)
theta1, theta2, theta3, phi = sp.symbols("theta1 theta2 theta3 varphi", real=True)

T_long = kb.catalog.planar_3r(a1, a2, a3).fk([theta1, theta2, theta3])
T_short = kb.dh_transform(b, 0, 0, phi, "standard")
stacked(equation(r"T_\text{long}", T_long), equation(r"T_\text{short}", T_short))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Put the pin back
#
# The pin goes in only if the two ends meet. That is the **loop constraint**.

# %% slideshow={"slide_type": "-"}
gap = T_long[:2, 3] - T_short[:2, 3]
equation(r"p_\text{long} - p_\text{short}", gap, sp.zeros(2, 1))


# %% [markdown] slideshow={"slide_type": "notes"}
# Notice what we did *not* write: $T_\text{long} = T_\text{short}$. That would weld the elbow. A pin lets the two ends turn about its axis, so their $x$ axes may differ. In space, a revolute cut joint asks for
# five things: that the two $z$ axes point the same way (two equations), that the origins have no offset across that axis (two more), and that their offset along it is the constant that the joint was built with, here zero.
# Had we cut a slide, we should ask for the same orientation and leave the offset along $z$ free. In a flat linkage all the $z$ axes are parallel and all heights are zero from the start, so only the two equations above say anything.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Four angles, less two equations, leave **two** degrees of freedom: one for each motor.

# %% [markdown] slideshow={"slide_type": "notes"}
# The count works for any flat linkage. Each loop costs the joint that you cut and two equations besides, so
#
# $$\text{degrees of freedom} = \text{joints} - 3 \times \text{loops}.$$
#
# Here that is $5 - 3 = 2$. A triangle of three pinned bars has $3 - 3 = 0$, which is why bridges are made of them. (The rule assumes that no equation repeats another, and special dimensions can cheat it.)

# %% [markdown] slideshow={"slide_type": "subslide"}
# Here the pin is out, and the passive joints are yours. **Predict:** with $\theta_1 = 150°$ and $\varphi = 60°$, how many settings close the gap?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def pin_out(theta2, theta3):
    long, short = kb.catalog.planar_3r(0.3, 0.8, 0.3), kb.Arm.from_dh([dict(a=0.8)], "standard")
    q_long, q_short = [np.radians(150), theta2, theta3], [np.radians(60)]
    end, elbow = long.fk(q_long)[:2, 3], short.fk(q_short)[:2, 3]
    distance = np.linalg.norm(end - elbow)
    scene = Scene(flat=True, extent=([-0.9, -0.45], [1.0, 1.3]))
    scene.arm(long, q_long, gripper=False).arm(
        short, q_short, gripper=False, base=False, colour="purple"
    )
    scene.line([end, elbow], dashed=True, colour="red").point(end, colour="red").point(
        elbow, "elbow"
    )
    scene.describe("The loop with its pin out: a long branch, a short one, and the gap between.")
    return scene.note(f"gap = {distance:.3f}" + (": the pin goes in" if distance < 0.01 else ""))


explore(pin_out, theta2=Angle(-60, -160, -40), theta3=Angle(-45))

# %% [markdown] slideshow={"slide_type": "notes"}
# You probably found the parallelogram, at $\theta_2 = \theta_3 = -90°$. There is a second way: try $\theta_2 = -131°$ and $\theta_3 = 90°$. The rod crosses over the upper arm, in a bow tie made of the very
# same bars. The equations had better know about both.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Solving for the passive joints
#
# Make opposite sides equal, $a_3 = a_1$ and $a_2 = b$. Put the unknowns on the left and the motors on the right.

# %% slideshow={"slide_type": "-"}
gap = gap.subs({a3: a1, a2: b})
known = T_short[:2, 3] - a1 * sp.Matrix([sp.cos(theta1), sp.sin(theta1)])
unknown = gap + known
equation(unknown, known)

# %% [markdown] slideshow={"slide_type": "notes"}
# Both sides are the same diagonal of the loop, from the tip of the crank to the elbow. Its *length* cannot depend on which way it points, so square and add the two rows. On the left that
# removes $\theta_1 + \theta_2$ and leaves one unknown.

# %% slideshow={"slide_type": "fragment"}
equation(tidy(unknown.dot(unknown)), tidy(known.dot(known)), short=False)

# %% [markdown] slideshow={"slide_type": "subslide"}
# So $\cos\theta_3 = -\cos(\varphi - \theta_1)$, and a cosine has two angles:
#
# $$\theta_3 = \pm\big(\pi - (\varphi - \theta_1)\big).$$
#
# Plus is the parallelogram. Minus is the bow tie.

# %% [markdown] slideshow={"slide_type": "notes"}
# The two are called **assembly modes**, because the person who puts the pin in chooses between them. This is new. An open chain has exactly one pose for given motor angles; a closed chain may have several, and
# the motors cannot tell which it is in. The modes meet where the loop lies flat, at $\varphi - \theta_1 = 0$ or $\pi$. There the linkage could snap from one to the other, so real arms have stops that keep them well away.
#
# Take the plus sign. With $\theta_3$ known, the constraint is *linear* in $c_{12}$ and $s_{12}$, once the angle-sum formulas have split $\theta_3$ off. We give those two unknowns plain names, and `sp.solve` does the rest.

# %% [markdown] slideshow={"slide_type": "fragment"}
# With the plus sign, the rod's direction is

# %% slideshow={"slide_type": "-"}
passive3 = sp.pi - phi + theta1
rod = sp.Matrix(sp.symbols("c_12 s_12"))  # the rod's direction
turned = kb.rot_z(passive3)[:2, :2] @ rod  # the next link's direction: turned by theta3

solved = sp.solve(b * rod + a1 * turned - known, rod)
equation(rod, sp.simplify(rod.subs(solved)))

# %% [markdown] slideshow={"slide_type": "subslide"}
# The rod is parallel to the upper arm, so $\theta_1 + \theta_2 = \varphi$:
#
# $$\theta_2 = \varphi - \theta_1, \qquad \theta_3 = \pi - \varphi + \theta_1.$$

# %% slideshow={"slide_type": "-"}
closed = {theta2: phi - theta1, theta3: passive3}
identity(gap.subs(closed), sp.zeros(2, 1), label=r"p_\text{long} - p_\text{short}")

# %% [markdown] slideshow={"slide_type": "notes"}
# The gap is zero for every position of the motors. Now the long branch is an ordinary arm whose three joint values we know. Put them in, and go on along the forearm by $a_4$.

# %% slideshow={"slide_type": "fragment"}
T_hand = T_long.subs({a3: a1, a2: b}).subs(closed) @ kb.transform(p=[a4, 0, 0])
equation(r"T_\text{hand}", T_hand)

# %% [markdown] slideshow={"slide_type": "notes"}
# Read it. The rotation contains $\theta_1$ alone, as the first explorer showed. The position is "along the upper arm, then *against* the direction of the crank". And $a_1$ has cancelled: the length of the crank decides how hard the rod must pull,
# but not where the hand goes.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### With numbers
#
# Take $b = 0.8$, $a_4 = 0.7$, $\theta_1 = 150°$ and $\varphi = 60°$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
crank, upper = np.radians([150, 60])
x = 0.8 * np.cos(upper) - 0.7 * np.cos(crank)
y = 0.8 * np.sin(upper) - 0.7 * np.sin(crank)

robot = kb.catalog.parallelogram(crank=0.3, upper_arm=0.8, forearm=0.7)
print("formula:", np.round([x, y], 3), "  library:", robot.fk([crank, upper])[:2, 3].round(3))

# %% [markdown] slideshow={"slide_type": "notes"}
# By hand, $x = 0.400 + 0.606$ and $y = 0.693 - 0.350$. The passive joints are at $\theta_2 = 60° - 150° = -90°$ and $\theta_3 = 180° + 90° = 270°$, which is the $-90°$ that closed the gap in the explorer.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### It is not a 2R arm
#
# From across the room it looks like one. So why not feed the two motor angles to `planar_2r`?

# %% slideshow={"slide_type": "-"}
serial = kb.catalog.planar_2r(0.8, 0.7)

scene = Scene(flat=True).arm(robot, [crank, upper])
scene.arm(serial, [upper, crank], "2R, same angles", colour="orange", ghost=True)
scene.matrix("p_true", [x, y]).matrix("p_{2R}", serial.fk([upper, crank])[:2, 3])

# %% [markdown] slideshow={"slide_type": "notes"}
# The hand is more than a metre out. An elbow motor rides on the upper arm and measures its angle *from the upper arm*. The crank's motor is bolted to the floor and measures *from the floor*. The 2R
# formulas do apply, but only after a change of angles: the shoulder angle is $\varphi$, and the elbow angle is the forearm's direction less the upper arm's, $(\theta_1 + \pi) - \varphi$. Many industrial controllers report their third joint
# from the horizontal for just this reason, and a DH model that ignores it is right only while joint 2 is at zero.

# %% slideshow={"slide_type": "skip"}
as_serial = kb.catalog.planar_2r(b, a4).fk([phi, theta1 + sp.pi - phi])
identity(as_serial, T_hand, label=r"T_\text{2R}(\varphi,\ \theta_1 + \pi - \varphi)")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A tree: the humanoid
#
# One torso, two arms. Each hand has just one path to the floor, and the paths share their beginning.
#
# $$T_{rh}^0 = \underbrace{T_3^0\; T_t^3}_{\text{shared}}\; T_r^t\; T_{rh}^r \qquad\qquad T_{lh}^0 = \underbrace{T_3^0\; T_t^3}_{\text{shared}}\; T_l^t\; T_{lh}^l$$

# %% [markdown] slideshow={"slide_type": "notes"}
# A tree is easier than a loop, since there is nothing to solve. This robot is put together from parts that you know. $T_3^0$ is the torso, an anthropomorphic arm from [chapter 9](09_typical_arms.ipynb) stood on end.
# $T_t^3$ leads to the chest, frame $t$. The constants $T_r^t$ and $T_l^t$ say where the right and left shoulders are bolted to the chest. $T_{rh}^r$ and $T_{lh}^l$, from each shoulder to its hand, are two copies of the seven-joint DLR arm of
# [chapter 10](10_real_arms.ipynb), each with its own joint values. That makes $3 + 7 + 7 = 17$ motors.

# %% [markdown] slideshow={"slide_type": "subslide"}
# A fourth joint carries the chest. While it is locked, bending the torso tips the chest over. **Predict:** what must it do to compensate?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
humanoid = kb.catalog.humanoid()


def bow(theta1, theta2, theta3, right_elbow, compensate):
    q = humanoid.home.copy()
    q[:3], q[6] = [theta1, theta2, theta3], right_elbow
    scene = Scene(view=(-45, 15)).arm(humanoid.torso, q[:3], gripper=False)
    for side, posture in humanoid.branch_postures(q).items():
        if not compensate:
            posture[3] = np.radians(-115)  # the fourth joint, seized where it started
        scene.arm(humanoid.branches[side], posture, base=False)
        scene.matrix(f"p_{side}", humanoid.branches[side].fk(posture)[:3, 3], digits=2)
    return scene.note(f"fourth joint: {np.degrees(posture[3]):.0f}°")


explore(
    bow,
    theta1=Angle(0, -90, 90),
    theta2=Angle(65, 20, 110),
    theta3=Angle(50, -20, 90),
    right_elbow=Angle(-100, -170, -60),
    compensate=Toggle(False),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Tick the box and watch the fourth joint: it gives back exactly what joints 2 and 3 take. Notice also the shape of the tree in the numbers. The right elbow changes the right hand only, while every torso joint moves both.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Keeping the chest upright
#
# The fourth joint is parallel to joints 2 and 3, so its angle $\theta_4$ adds to theirs.

# %% slideshow={"slide_type": "-"}
theta4 = sp.Symbol("theta4", real=True)

T_03 = kb.catalog.anthropomorphic_arm(a2, a3).fk([theta1, theta2, theta3])
T_3t = kb.transform(kb.rot_z(theta4))
T_0t = tidy(T_03 @ T_3t)
equation("R_t^0", T_0t[:3, :3])

# %% [markdown] slideshow={"slide_type": "notes"}
# The chest's $y$ axis runs up its spine. It is the second column, and we want it to be $(0, 0, 1)$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# An upright chest needs $c_{234} = 1$, so $\theta_4 = -(\theta_2 + \theta_3)$.

# %% slideshow={"slide_type": "-"}
upright = {theta4: -(theta2 + theta3)}
stacked(equation("T_t^3", T_3t.subs(upright)), equation("T_t^0", T_0t.subs(upright)))

# %% [markdown] slideshow={"slide_type": "notes"}
# Now joints 2 and 3 only *place* the chest, and joint 1 alone turns it. The fourth joint needs no motor: cables running up through the torso from its base hold it at this angle, much as the rod held our forearm. So it is a
# passive joint and adds no degree of freedom, and that is why $T_t^3$ contains $\theta_2$ and $\theta_3$ but no variable of its own.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### From one hand to the other
#
# Go down one branch and up the other. The shared part cancels:
#
# $$T_{lh}^{rh} = (T_{rh}^0)^{-1}\, T_{lh}^0 = (T_r^t\, T_{rh}^r)^{-1}\; T_l^t\, T_{lh}^l$$

# %% slideshow={"slide_type": "-"} tags=["show-input"]
q = humanoid.home.copy()
for torso in ([0, 65, 50], [40, 20, 80]):
    q[:3] = np.radians(torso)
    hands = humanoid.fk(q)
    between = kb.invert(hands["right"]) @ hands["left"]
    print("torso", torso, " left hand seen from the right:", between[:3, 3].round(3))

# %% [markdown] slideshow={"slide_type": "notes"}
# You can bow while you carry a tray without changing your grip. And there the two halves of this lesson meet: the moment both hands take hold of one tray, the tree *becomes* a closed chain. The tray fixes $T_{lh}^{rh}$, which is a loop constraint of
# six equations, and the fourteen arm joints are left with eight degrees of freedom.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## In short
#
# - **Loop:** cut a joint, treat each branch as an open chain, make the ends meet, solve for the passive joints.
# - A closed chain can have several poses for one setting of its motors.
# - The parallelogram's motors both measure from the floor: $p = b\,(c_\varphi, s_\varphi) - a_4\,(c_1, s_1)$.
# - **Tree:** one product for each hand, with the trunk in common.

# %% [markdown] slideshow={"slide_type": "skip"}
# The [worksheet](../exercises/11_closed_chains_and_trees.ipynb) has you close the loop inside a petrol engine. [Chapter 12](12_workspace.ipynb) then asks where an arm can reach at all.
