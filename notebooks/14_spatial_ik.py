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
# # 14. Spatial inverse kinematics
#
# Three joints, three coordinates, three tangled equations.
# **How do you reach a point in space, and in how many ways?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Watch someone pick an apple. They turn to face it, and after that the problem is flat: shoulder, elbow and apple all lie in one upright plane. Most robots are built to work in the same way, and this chapter turns that
# observation into algebra. There is only one new idea in it. Equations that look hopeless from the base often fall apart when you **look at them from another frame**.

# %% [markdown] slideshow={"slide_type": "fragment"}
# We shall find
#
# - the four postures of the anthropomorphic arm;
# - the two of the spherical arm, whose shoulder is off to one side;
# - all five angles of the MiniMover, and the poses that five joints can never reach.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.ik import closed_forms
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Panels, Scene, Slider, Target, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Spot the difference
#
# **Predict:** a waist, a shoulder and an elbow have four ways to reach this point. How many different *shapes* will you see?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
arm = kb.catalog.anthropomorphic_arm(0.5, 0.4)


def every_posture(target):
    found = kb.solve_ik(arm, target)
    views = {side: Scene(f"Shoulder {side}", view=(-30, 20)) for side in ("front", "back")}
    for q, label in sorted(zip(found.q, found.labels, strict=True), key=lambda pair: pair[1]):
        scene = views["back" if "back" in label else "front"]
        elbow = next((part for part in label.split(", ") if "elbow" in part), "")
        colour = "orange" if "up" in label else "blue"
        scene.arm(arm, q, elbow, colour=colour, gripper=False)
        angles = "({:.0f}°, {:.0f}°, {:.0f}°)".format(*np.degrees(q).round() + 0)
        scene.note(f"{elbow}: θ = {angles}".removeprefix(": "), colour=colour)
        nose = 0.35 * kb.rot_z(q[0])[:, 0]
        if "down" not in label:
            scene.arrow([0, 0, -0.1], nose - [0, 0, 0.1], "nose", colour="red")
    for scene in views.values():
        scene.point(target, colour="red")
    if found.reason:
        views["front"].arm(arm, ghost=True, gripper=False).note(found.reason)
    return Panels(*views.values())


explore(every_posture, target=Target([0.3, 0.4, 0.4], [-0.3, -0.3, 0], [0.7, 0.7, 0.7]))

# %% [markdown] slideshow={"slide_type": "notes"}
# Only two. But read the angles, and watch the arrow that stands for the robot's nose. On the left it faces the target. On the right it has turned its back and reaches **over its own head**, like someone fishing a book off the shelf behind them. Our drawing is
# too symmetrical to show the difference. A real arm has a motor on one side and cables on the other, and the two are very different places for it to be. Four rows of joint angles are four postures.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Look from frame 1
#
# From the base, every unknown is in nearly every equation.

# %% slideshow={"slide_type": "-"}
theta1, theta2, theta3, theta4, theta5 = sp.symbols("theta1:6", real=True)
a2, a3 = sp.symbols("a2 a3", positive=True)
px, py, pz = sp.symbols("p_x p_y p_z", real=True)
p = sp.Matrix([px, py, pz, 1])

frames = kb.catalog.anthropomorphic_arm(a2, a3).frames([theta1, theta2, theta3])
A1, tip = frames[1], frames[3][:, 3]
equation(p[:3, :], tip[:3, :])

# %% [markdown] slideshow={"slide_type": "notes"}
# Those three equations are the last column of $A_1^0 A_2^1 A_3^2$. But $\theta_1$ is in the first factor only. Multiply both sides on the left by the inverse of that factor, and $\theta_1$ moves to the other side, where it has nothing but known numbers for company. The books call
# this **premultiplying**. What it means is simple: both sides are now the target *as seen from frame 1*, by someone who rides on the waist.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Premultiply both sides by $(A_1^0)^{-1}$.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
known = kb.invert(A1) @ p  # holds theta1 and the target
unknown = tidy(kb.invert(A1) @ tip)  # holds the other joints
equation(known[:3, :], unknown[:3, :])

# %% [markdown] slideshow={"slide_type": "fragment"}
# Now **hunt for a constant** on the right. Its row has one unknown.

# %% [markdown] slideshow={"slide_type": "notes"}
# The last row says that, whatever the shoulder and the elbow do, the tip stays in the plane $z = 0$ of frame 1. It is the trick of [chapter 13](13_planar_ik.ipynb), a quantity that some joints cannot change, but this time we did not have to think of it. Premultiplying served it up.
#
# So $(c_1, s_1)$ must be parallel to $(p_x, p_y)$, and there are two ways to be parallel. And the first two rows are old friends: they are the planar 2R arm, with $\theta_2$ for its shoulder and $\theta_3$ for its elbow.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Two waists times two elbows
#
# $$\theta_1 = \operatorname{atan2}(p_y,\ p_x) \quad\text{or}\quad \operatorname{atan2}(p_y,\ p_x) + \pi$$
#
# For each, solve the planar arm for the point $(c_1 p_x + s_1 p_y,\ p_z)$.

# %% slideshow={"slide_type": "fragment"} tags=["show-input"]
x, y, z = 0.3, 0.4, 0.4

for waist in (np.arctan2(y, x), np.arctan2(-y, -x)):
    ahead = x * np.cos(waist) + y * np.sin(waist)
    for shoulder, elbow in closed_forms.planar_2r(0.5, 0.4, ahead, z):
        print(f"ahead {ahead:4.1f}", np.degrees([waist, shoulder, elbow]).round(1) + 0)

# %% [markdown] slideshow={"slide_type": "notes"}
# `closed_forms.planar_2r` is last chapter's result, from the library. Check the first row in your head: the target is 0.5 from the waist's axis and 0.4 up, so an upper arm of 0.5 held level and a forearm of 0.4 held upright will touch it.
#
# When the robot turns its back, the target is a *negative* distance ahead. That is why we compute $c_1 p_x + s_1 p_y$ and not $\sqrt{p_x^2 + p_y^2}$: the square root has lost the sign. Compare the rows, and you will find the rule for turning your back without changing shape.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Turn the waist by half a turn, mirror the other two joints, and the tip is where it was.

# %% slideshow={"slide_type": "-"}
turned_back = {theta1: theta1 + sp.pi, theta2: sp.pi - theta2, theta3: -theta3}
identity(
    tip[:3, :].subs(turned_back, simultaneous=True),
    tip[:3, :],
    label=r"p(\theta_1 + \pi,\ \pi - \theta_2,\ -\theta_3)",
)

# %% [markdown] slideshow={"slide_type": "notes"}
# One line in space escapes this count. If the target is straight above the base, then $p_x = p_y = 0$ and the last row reads $0 = 0$. *Every* $\theta_1$ will do: the arm can pirouette with its fingertip on the spot. This is the **shoulder singularity**. NumPy's
# `arctan2(0, 0)` quietly returns 0, which is as good a choice as any. Go back to the explorer, set $x$ to zero and slide $y$ through zero, and see what the front posture's $\theta_1$ has to do as the target passes overhead.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A shoulder off to one side
#
# The spherical arm's slide is mounted $d_2$ to the left of its waist. The same move:

# %% slideshow={"slide_type": "-"}
d2, d3 = sp.symbols("d2 d3", positive=True)
frames = kb.catalog.spherical_arm(d2).frames([theta1, theta2, d3])

known = kb.invert(frames[1]) @ p
equation(known[:3, :], tidy(kb.invert(frames[1]) @ frames[3][:, 3])[:3, :])

# %% [markdown] slideshow={"slide_type": "notes"}
# Again there is a constant in the last row, but it is not zero, so facing the target is no longer right. A rifle held at your shoulder does not point where your nose does. You should know this row by sight: it is $P\cos\theta + Q\sin\theta + R = 0$, with
# $P = p_y$, $Q = -p_x$ and $R = -d_2$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The half-angle substitution makes the last row a quadratic in $t = \tan(\theta_1/2)$.

# %% slideshow={"slide_type": "-"}
t = sp.Symbol("t", real=True)
half_angle = {sp.cos(theta1): (1 - t**2) / (1 + t**2), sp.sin(theta1): 2 * t / (1 + t**2)}

quadratic = sp.collect(sp.cancel((d2 - known[2]).subs(half_angle) * (1 + t**2)), t)
roots = sp.solve(quadratic, t)
stacked(equation(quadratic, 0), equation("t_1", roots[0]), equation("t_2", roots[1]))


# %% [markdown] slideshow={"slide_type": "notes"}
# The roots are real only if $p_x^2 + p_y^2 \ge d_2^2$. That is a statement about a circle, so let us look down on the arm from above.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### From above
#
# **Predict:** the slide can be as long as you like. Is there a point that it cannot reach?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def from_above(target, d2):
    plan = Scene("From above", flat=True, extent=0.7).circle([0, 0], d2, colour="grey", dashed=True)
    space = Scene("In space", view=(-70, 45))
    postures = closed_forms.spherical_arm(d2, *target, 0.3)
    for q, name, colour in zip(postures, "AB", ["blue", "orange"], strict=False):
        shoulder = d2 * np.array([-np.sin(q[0]), np.cos(q[0])])
        plan.line([[0, 0], shoulder, target], width=3, colour=colour)
        plan.point(shoulder, name, colour=colour)
        space.arm(kb.catalog.spherical_arm(d2), q, name, colour=colour, gripper=False)
        angles = "θ_1 = {:.1f}°,  θ_2 = {:.1f}°".format(*np.degrees(q[:2]))
        plan.note(f"{name}:  {angles},  d_3 = {q[2]:.2f}", colour=colour)
    if not postures:
        plan.note("No tangent passes through this point.")
    plan.describe("Each slide runs from the shoulder's circle to the target, along a tangent.")
    return Panels(plan, space.point([*target, 0.3], colour="red"))


explore(
    from_above, target=Target([0.5, 0], -0.6, 0.6), d2=Slider(0.3, 0.05, 0.5, 0.05, label="d_2")
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Yes: any point inside the circle. As the waist turns, the shoulder runs round a circle of radius $d_2$, and the slide, seen from above, is always a **tangent** to it. Through a point outside there are two tangents, one on each side, through a point on
# the circle there is one, and through a point inside there is none. So the arm has a blind cylinder round its own waist. Shrink $d_2$ and the two tangents close up into the front and back postures of the arm before.
#
# The picture also gives a formula with no special cases. The offset and the tangent are the short sides of a right-angled triangle. Call the tangent's length $\rho$: it is how far ahead the target is, and it is negative for the posture that reaches backwards. Seen from the waist the target is at $(\rho,\ d_2)$, so, as in chapter 13, we aim at the target and then turn back by the angle that the offset supplies.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The tangent's length, and the waist that goes with it:
#
# $$\rho = \pm\sqrt{p_x^2 + p_y^2 - d_2^2}, \qquad \theta_1 = \operatorname{atan2}(p_y,\ p_x) - \operatorname{atan2}(d_2,\ \rho)$$

# %% slideshow={"slide_type": "fragment"}
rest = [known[0], known[2]]  # the target, ahead of the waist and to its left
identity(rest[0] ** 2 + rest[1] ** 2, px**2 + py**2, label=r"\rho^2 + d_2^2")

# %% [markdown] slideshow={"slide_type": "fragment"}
# The first two rows are then polar coordinates:
#
# $$\theta_2 = \operatorname{atan2}(\rho,\ p_z), \qquad d_3 = \sqrt{\rho^2 + p_z^2}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Notice the order in that last $\operatorname{atan2}$: the rows say $\rho = d_3 s_2$ and $p_z = d_3 c_2$, for $\theta_2$ is measured down from the vertical. Always read the sine and the cosine off the equations, and never trust habit.
#
# For the explorer's first target, $(0.5,\ 0,\ 0.3)$ with $d_2 = 0.3$, there are two 3-4-5 triangles. The first gives $\rho = \pm 0.4$, so $\theta_1 = -36.9°$ or $-143.1°$. The second gives $d_3 = 0.5$ and $\theta_2 = \pm 53.1°$. The algebra would also allow $d_3 = -0.5$, with the slide run
# out backwards through its own housing. No real slide does that, so we count two postures and not four.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Five joints and a whole pose
#
# The MiniMover must match the hand's axes $n$, $s$ and $a$ as well as $p$. Premultiply the **whole matrix**.

# %% slideshow={"slide_type": "-"}
l1, l2 = sp.symbols("l1 l2", positive=True)
goal = sp.Matrix(3, 4, lambda row, column: sp.Symbol(f"{'nsap'[column]}_{'xyz'[row]}", real=True))
goal = goal.col_join(sp.Matrix([[0, 0, 0, 1]]))

frames = kb.catalog.minimover(l1, l2).frames([theta1, theta2, theta3, theta4, theta5])
known = kb.invert(frames[1]) @ goal
equation(r"(A_1^0)^{-1}\,T", known[:3, :])

# %% slideshow={"slide_type": "fragment"}
unknown = tidy(kb.invert(frames[1]) @ frames[5])
equation("T_5^1", unknown[:3, :])


# %% [markdown] slideshow={"slide_type": "notes"}
# These two matrices must be equal, entry by entry (we have left off their last rows, which always are). That is twelve equations, and the art is to read them in a good order. Begin with the constants, and then look for pairs that are the cosine and the sine of one angle.
# (An unlucky clash of customs: $s_x$, $s_y$ and $s_z$ are the components of the hand's axis $s$, while $s_1$ is a sine.)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Read them off
#
# | Entries | Give |
# |:--|:--|
# | (3, 4) | $\theta_1 = \operatorname{atan2}(p_y,\ p_x)$, or that plus $\pi$ |
# | (1, 4) and (2, 4) | $\theta_2, \theta_3$: the planar arm, for $(c_1 p_x + s_1 p_y,\ -p_z)$ |
# | (1, 3) and (2, 3) | $\theta_2 + \theta_3 + \theta_4 = \operatorname{atan2}(c_1 a_x + s_1 a_y,\ a_z)$ |
# | (3, 1) and (3, 2) | $\theta_5 = \operatorname{atan2}(c_1 n_y - s_1 n_x,\ c_1 s_y - s_1 s_x)$ |

# %% [markdown] slideshow={"slide_type": "notes"}
# Two waists and two elbows make four postures again. The sum of three angles is the slope of the hand, and $\theta_4$ is what remains of it once the shoulder and the elbow have had their share. Mind the minus sign before $p_z$: this robot's frame 1 has its $y$ axis pointing down.
#
# All five angles are found, so it seems that we have finished.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Here is the table in code, for one of the four postures.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def read_off(T):
    n, s, a, p = T[:3].T  # the four columns
    waist = np.arctan2(p[1], p[0])
    c1, s1 = np.cos(waist), np.sin(waist)
    shoulder, elbow = closed_forms.planar_2r(0.18, 0.18, c1 * p[0] + s1 * p[1], -p[2])[0]
    slope = np.arctan2(c1 * a[0] + s1 * a[1], a[2])
    spin = np.arctan2(c1 * n[1] - s1 * n[0], c1 * s[1] - s1 * s[0])
    return [waist, shoulder, elbow, slope - shoulder - elbow, spin]


# %% [markdown] slideshow={"slide_type": "slide"}
# ### An answer that is not one
#
# Ask for the hand to point forwards, and then for it to point $40°$ to the left.

# %% slideshow={"slide_type": "-"}
minimover = kb.catalog.minimover(0.18, 0.18)

for degrees in (0, 40):
    wanted = kb.transform(kb.rot_z(np.radians(degrees)) @ kb.rot_y(np.pi / 2), [0.25, 0, 0.1])
    reached = minimover.fk(read_off(wanted))
    print("approach", wanted[:3, 2].round(2) + 0, "  reached", reached[:3, 2].round(2) + 0)

# %% [markdown] slideshow={"slide_type": "notes"}
# The second time we get no error and no `nan`, just five respectable angles that point the hand the wrong way. A pose has six degrees of freedom and we have five joints, so something had to give. Look back at the two matrices, and you will find a constant that we never used: the zero in entry (3, 3).

# %% [markdown] slideshow={"slide_type": "subslide"}
# Entries (3, 3) and (3, 4) both fix $\theta_1$. They agree only if a determinant is zero.

# %% slideshow={"slide_type": "-"}
both = sp.Matrix([known[2, 3], known[2, 2]])
coefficients, _ = sp.linear_eq_to_matrix(both, [sp.cos(theta1), sp.sin(theta1)])
stacked(equation(both, sp.zeros(2, 1)), equation(coefficients.det(), 0))


# %% [markdown] slideshow={"slide_type": "notes"}
# Two linear equations in $c_1$ and $s_1$ can have a solution other than zero only if their determinant vanishes. In words: **the approach vector must lie in the upright plane that holds the waist's axis and the wrist**. The hand can nod and it can spin, but it cannot shake its head. This is a condition on the *target*, and no choice of angles can
# help a target that breaks it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What five joints can do
#
# **Predict:** the slope is measured from straight up. There are slopes at which the hand obeys whatever heading you ask for. Which?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def five_joints(slope, heading):
    wanted = kb.transform(kb.rot_z(heading) @ kb.rot_y(slope), [0.25, 0, 0.1])
    q = read_off(wanted)
    miss = np.degrees(kb.axis_angle_from_matrix(wanted[:3, :3].T @ minimover.fk(q)[:3, :3])[1])
    scene = Scene(extent=([-0.06, -0.15, -0.1], [0.4, 0.15, 0.26])).arm(minimover, q)
    scene.polygon(
        [[0, 0, -0.08], [0.4, 0, -0.08], [0.4, 0, 0.25], [0, 0, 0.25]], colour="teal", opacity=0.12
    )
    scene.arrow(wanted[:3, 3], wanted[:3, 3] + 0.14 * wanted[:3, 2], "a", colour="red")
    scene.describe("The arm stays in a shaded upright plane. Arrow a is the approach we want.")
    return scene.note("Reached." if miss < 1e-6 else f"The hand is {miss:.0f}° off.")


explore(
    five_joints,
    slope=Angle(110, 0, 180, 5, label="slope"),
    heading=Angle(-40, -90, 90, 5, label="heading"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Straight down and straight up, at $180°$ and $0°$. A vertical arrow lies in every upright plane, and a change of heading is then only a spin of the hand, which joint 5 provides. So a five-joint arm can pick anything off a table from above, at any angle. It can also do many jobs in which the spin of the *tool* does not
# matter, such as welding, if the torch is mounted at an angle to the last axis. That is why such arms sell.
#
# There is one more exception, which `read_off` misses. With the wrist right on the waist's axis, entry (3, 4) says nothing, so $\theta_1$ is free to satisfy entry (3, 3) instead.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The library tests the leftover equation, and says why when it refuses.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
kb.solve_ik(minimover, wanted)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The method
#
# 1. **Premultiply** by $(A_1^0)^{-1}$, to put $\theta_1$ on the side of the known numbers.
# 2. Find a **constant** on the other side, and solve its row. Keep both roots.
# 3. For each root, the rest is a smaller arm that you have solved before.
# 4. For a whole pose with only five joints, an equation is **left over**. Test it.

# %% [markdown] slideshow={"slide_type": "skip"}
# If no constant turns up, premultiply by $(A_2^1)^{-1}$ as well, or peel the last joint off from the right. Now try the [worksheet](../exercises/14_spatial_ik.ipynb), and then give the arm its sixth joint in [chapter 15](15_six_joint_ik.ipynb).
