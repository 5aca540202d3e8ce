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
# # 9. Typical arms
#
# Six joints can be strung together in endless ways. Yet walk round a car factory, and nearly every robot has the same skeleton.
# **Which few designs keep coming back, and what is so good about them?**

# %% [markdown] slideshow={"slide_type": "notes"}
# You can now write the table of any arm and multiply it out. For six joints in general position the result fills pages and tells you nothing. The arms that get built are far from general.
# Their axes meet or run parallel, so that their matrices are short enough to *read*: you can point at a term and say which piece of metal it is. In this chapter we make three small
# parts, learn to read each, and then bolt them together into two complete robots.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - derive and read the matrices of the spherical arm, the anthropomorphic arm and the spherical wrist;
# - join an arm to a wrist, and find the point where one hands over to the other;
# - catch a wrong formula by its shape alone.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Choice, Joints, Panels, Scene, Slider, explore

theta1, theta2, theta3, theta4, theta5, theta6 = sp.symbols("theta1:7", real=True)
a2, a3, d2, d3, d4, d6 = sp.symbols("a2 a3 d2 d3 d4 d6", positive=True)
RIGHT = sp.pi / 2


def link(a, alpha, d, theta):
    """Every table in this chapter is in the standard convention."""
    return kb.dh_transform(a, alpha, d, theta, "standard")


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three joints to place, three to point
#
# The first three joints are the **arm** proper. They carry the **wrist**, whose three joints aim the hand.
#
# | Arm | Joints | Good at |
# |:--|:--|:--|
# | Cartesian | PPP | heavy loads over a large table |
# | cylindrical | RPP | reaching into slots around it |
# | spherical | RRP | a long, straight reach |
# | SCARA | RRP, all upright | quick assembly from above |
# | anthropomorphic | RRR | reaching over and around things |

# %% [markdown] slideshow={"slide_type": "notes"}
# A pose has six degrees of freedom, three of position and three of orientation, and the great simplifying idea of robot design is to give the two jobs to different joints. Long links with strong
# motors do the placing. Short links with small motors do the pointing, out at the end where every gram counts.
#
# In the table, R is a revolute joint and P a prismatic one. The names of the first three families are those of coordinate systems, because that is what their joint values are. Move one joint while the others are locked, and the tip draws a coordinate line: straight for a slide,
# a circle for a turn. The explorer draws the three lines through the tip. Each slider runs over its joint's range, from 0 to 1.

# %% slideshow={"slide_type": "skip"}
QUARTER = np.pi / 2
turn, slide = dict(limits=(-1.2, 1.2)), dict(joint="P", limits=(0.25, 0.75))
tables = {
    "Cartesian": [
        slide | dict(alpha=-QUARTER),
        slide | dict(alpha=-QUARTER, theta=-QUARTER),
        slide,
    ],
    "cylindrical": [turn | dict(d=0.15, theta=-QUARTER), slide | dict(alpha=-QUARTER), slide],
    "spherical": [turn | dict(alpha=-QUARTER, d=0.45), dict(alpha=QUARTER, limits=(0.3, 2)), slide],
    "SCARA": [
        turn | dict(a=0.4, d=0.85, theta=-0.6),
        turn | dict(a=0.35, alpha=np.pi, theta=1.3),
        slide,
    ],
    "anthropomorphic": [
        turn | dict(alpha=QUARTER, d=0.45),
        dict(a=0.45, limits=(0.1, 1.7)),
        dict(a=0.4, limits=(-2.2, -0.2)),
    ],
}
families = {name: kb.Arm.from_dh(rows, "standard") for name, rows in tables.items()}


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** for which arms do the three lines cross at right angles, wherever the tip is?

# %% slideshow={"slide_type": "-"}
def coordinate_lines(arm, first, second, third):
    low, high = arm.limits.T
    q = low + np.array([first, second, third]) * (high - low)
    scene = Scene(view=(-35, 22)).arm(arm, q, gripper=False)
    for i, colour in enumerate(["orange", "purple", "teal"]):
        sweep = np.tile(q, (40, 1))
        sweep[:, i] = np.linspace(low[i], high[i], 40)
        line = arm.fk(sweep)[:, :3, 3]
        scene.line(line, width=2.5, colour=colour).point(line[-1], f"q_{i + 1}", 2, colour=colour)
    scene.describe("Three lines cross at the hand. Each is its path when one joint moves alone.")
    return scene.matrix("T_3^0", arm.fk(q), highlight=(None, 3))


explore(
    coordinate_lines,
    arm=Choice(families, "anthropomorphic"),
    first=Slider(0.5, 0, 1, step=0.1, label="joint 1"),
    second=Slider(0.5, 0, 1, step=0.1, label="joint 2"),
    third=Slider(0.5, 0, 1, step=0.1, label="joint 3"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# For the Cartesian, cylindrical and spherical arms. Each of their joints has a direction to itself. The other two have an elbow, and as the elbow straightens, its circle and the shoulder's come to run side by side:
# two motors are then doing one job. What an elbow buys in return is compactness. It folds away, where a slide needs room for its whole length, and a turning joint is easier to seal against dirt.
#
# We shall derive one arm of each sort, and leave the cylindrical arm and the SCARA to the worksheet.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The spherical arm
#
# Swing, tilt, extend. The boom is mounted $d_2$ to one side, so that it can slide back past the column.

# %% slideshow={"slide_type": "-"}
kb.catalog.spherical_arm(d2)

# %% [markdown] slideshow={"slide_type": "notes"}
# Axis 1 meets axis 2, and axis 2 meets the boom, so every length $a$ is zero. Frame 0 sits where the first two axes meet, which makes $d_1$ zero as well; a pedestal would only add a constant to the height.
# The two twists are equal and opposite, so with $\theta_2 = 0$ the boom points straight up. Joint 3 slides, and its variable is $d_3$. Each row gives one matrix, and the last is a bare shift of $d_3$ along $z$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# One matrix for each turning joint:

# %% slideshow={"slide_type": "-"}
A1, A2, A3 = link(0, -RIGHT, 0, theta1), link(0, RIGHT, d2, theta2), link(0, 0, d3, 0)
stacked(equation("A_1^0", A1), equation("A_2^1", A2))

# %% [markdown] slideshow={"slide_type": "subslide"}
# Multiply, and then **read** the result, a column at a time.

# %% slideshow={"slide_type": "-"}
spherical = A1 @ A2 @ A3
identity(spherical, kb.catalog.spherical_arm(d2).fk([theta1, theta2, d3]), label="T_3^0")

# %% [markdown] slideshow={"slide_type": "fragment"}
# The position is two legs of a walk: $\;p = d_2\, y_3 + d_3\, z_3$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The third column, $z_3$, is the direction of the boom: the unit vector of spherical coordinates, with bearing $\theta_1$ and angle $\theta_2$ down from the vertical. The second column, $y_3$, is axis 2, which stays level. And the last column
# is $d_2$ times the second plus $d_3$ times the third: step sideways, then go out along the boom. No $d_3$ appears in the rotation, because a slide turns nothing.
#
# The two legs are square to each other, so the tip is $\sqrt{d_2^2 + d_3^2}$ from the origin whatever the angles. Only with $d_2 = 0$ are the joint values exactly spherical coordinates.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** which column of the matrix ignores both $\theta_2$ and $d_3$?

# %% slideshow={"slide_type": "-"}
boom = kb.catalog.spherical_arm(d2=0.25)
kb.show(boom.replace(limits=[(0, np.pi), (0, np.pi / 2), (0.2, 0.8)]))

# %% [markdown] slideshow={"slide_type": "notes"}
# The second. It is axis 2, and only the swing can move that.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The anthropomorphic arm
#
# The word means *shaped like a person*: a waist, a shoulder and an elbow.

# %% slideshow={"slide_type": "-"}
kb.catalog.anthropomorphic_arm(a2, a3)

# %% [markdown] slideshow={"slide_type": "notes"}
# The shoulder's axis meets the waist's at a right angle, and the elbow's is parallel to the shoulder's. Do not multiply from left to right out of habit. **Multiply parallel joints first**, because their angles simply add.
# Rows 2 and 3 are the planar 2R arm of [chapter 7](07_standard_dh.ipynb), and `tidy` recognises $c_2 c_3 - s_2 s_3$ as $c_{23}$, the cosine of $\theta_2 + \theta_3$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Shoulder and elbow together, seen from frame 1:

# %% slideshow={"slide_type": "-"}
planar = tidy(link(a2, 0, 0, theta2) @ link(a3, 0, 0, theta3))
equation("T_3^1 = A_2^1 A_3^2", planar)

# %% [markdown] slideshow={"slide_type": "subslide"}
# Row 1 stands that plane upright, and puts it on a turntable:

# %% slideshow={"slide_type": "-"}
elbow_arm = link(0, RIGHT, 0, theta1) @ planar
identity(kb.catalog.anthropomorphic_arm(a2, a3).fk([theta1, theta2, theta3]), elbow_arm, "T_3^0")

# %% [markdown] slideshow={"slide_type": "notes"}
# The planar arm's $y$ has become the height, and its $x$ has become the **reach** $a_2 c_2 + a_3 c_{23}$, which the waist shares out between $x_0$ and $y_0$. Here $\theta_2$ is measured up from the horizontal, not down from the vertical as it was
# for the spherical arm. The forearm's slope is $\theta_2 + \theta_3$, since $\theta_3$ counts from the upper arm. Keep an eye on the third column: $z_3$ is level and points *sideways*, like the elbow's axis. It will cause trouble later.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### By hand
#
# Take $a_2 = 0.5$, $a_3 = 0.4$ and angles of $30°$, $60°$ and $-90°$. The forearm slopes at $-30°$.
#
# $$\text{reach} = 0.5 \cos 60° + 0.4 \cos(-30°) = 0.596$$
#
# $$\text{height} = 0.5 \sin 60° + 0.4 \sin(-30°) = 0.233$$
#
# $$p = (0.596 \cos 30°,\ 0.596 \sin 30°,\ 0.233)$$

# %% slideshow={"slide_type": "fragment"} tags=["show-input"]
arm = kb.catalog.anthropomorphic_arm(a2=0.5, a3=0.4)
print(arm.fk(np.radians([30, 60, -90]))[:3, 3].round(3))

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Shoulder against elbow
#
# **Predict:** raise $\theta_2$ by $20°$ and lower $\theta_3$ by $20°$. Which entries stay as they are?

# %% slideshow={"slide_type": "-"}
kb.show(
    arm.replace(limits=np.radians([(-90, 90), (0, 120), (-150, 30)])), np.radians([30, 60, -90])
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The whole rotation, which knows the two angles only through their sum. The forearm moves, but stays parallel to itself.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The spherical wrist
#
# Spin, bend, spin, about three axes through one point: the **wrist centre**.
#
# | $i$ | $a_i$ | $\alpha_i$ | $d_i$ | $\theta_i$ |
# |:-:|:-:|:-:|:-:|:-:|
# | 4 | 0 | $-90°$ | 0 | $\theta_4$ |
# | 5 | 0 | $90°$ | 0 | $\theta_5$ |
# | 6 | 0 | 0 | $d_6$ | $\theta_6$ |

# %% [markdown] slideshow={"slide_type": "notes"}
# We number the joints 4 to 6, since that is where they will serve. You can see the wrist centre in the table: $a_4 = a_5 = 0$ says that each axis meets the next, and $d_5 = 0$ says that the two meetings are at the same point.
# The only length is $d_6$, from the centre to the point between the fingers. Frame 6 is the hand's frame, with its columns $n$, $s$ and $a$: normal, slide and approach. (The approach vector $a$ has no subscript; the lengths $a_i$ always have one.)

# %% [markdown] slideshow={"slide_type": "subslide"}
# Have you seen this rotation before?

# %% slideshow={"slide_type": "-"}
wrist = link(0, -RIGHT, 0, theta4) @ link(0, RIGHT, 0, theta5) @ link(0, 0, d6, theta6)
equation("T_6^3", wrist)

# %% [markdown] slideshow={"slide_type": "notes"}
# It is the ZYZ matrix of [chapter 3](03_euler_angles.ipynb), and the table shows why. DH lets joints turn only about $z$, so to turn about $y$ it tips $z$ over onto $y$, turns, and tips it back. That is all the two twists are for.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The two twists make a turn about $z$ into a turn about $y$:

# %% slideshow={"slide_type": "-"}
sandwich = kb.rot_x(-RIGHT) @ kb.rot_z(theta5) @ kb.rot_x(RIGHT)
identity(sandwich, kb.rot_y(theta5), label=r"R_x(-90°)\,R_z(\theta_5)\,R_x(90°)")

# %% [markdown] slideshow={"slide_type": "fragment"}
# So **the wrist's joint angles are ZYZ Euler angles**: $\;R_6^3 = R_z(\theta_4)\,R_y(\theta_5)\,R_z(\theta_6)$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Everything you know about Euler angles now applies to a piece of machinery. The wrist can take up any orientation. It can do so in two ways, bent one way or the other. And it has a gimbal lock.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** set $\theta_5 = 0$. Add $40°$ to $\theta_4$ and take $40°$ from $\theta_6$. What happens to the matrix?

# %% slideshow={"slide_type": "-"}
bare_wrist = kb.catalog.spherical_wrist(d6=0.2)


def bend_the_wrist(theta4, theta5, theta6):
    frames = bare_wrist.frames([theta4, theta5, theta6])
    z3, z4, z5, s = *frames[:3, :3, 2], frames[3, :3, 1]
    scene = Scene(view=(-50, 20)).rod(-0.17 * z3, [0, 0, 0], 0.012).rod([0, 0, 0], 0.16 * z5, 0.012)
    for number, (z, place) in enumerate([(z3, -0.1), (z4, 0), (z5, 0.1)], 4):
        scene.joint(place * z, z, radius=0.026)
        scene.axis(place * z / 2, z, f"axis {number}", length=0.36)
    scene.describe("A wrist: three turning joints whose axes meet at one point, and a gripper.")
    palm = 0.16 * z5
    for side in (0.03 * s, -0.03 * s):
        scene.rod(palm, palm + side, 0.007).rod(palm + side, palm + side + 0.05 * z5, 0.007)
    return scene.frame(frames[3], size=0.07, names="nsa").matrix("T_6^3", frames[3])


explore(bend_the_wrist, theta4=Angle(70), theta5=Angle(60, -120, 120), theta6=Angle(0))

# %% [markdown] slideshow={"slide_type": "notes"}
# Nothing. With the wrist straight, axes 4 and 6 are one line, and only $\theta_4 + \theta_6$ matters. Two motors can spin against each other while the hand stays still, and for that moment no motor can tip the hand
# towards axis 5. It is an awkward place for a lock to be, in the very middle of the wrist's travel, and those who program robots learn to work with the wrist a little bent.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The Stanford arm: bolt them together
#
# Put the wrist on the end of the spherical arm. Both matrices are known, so one product is left:
#
# $$T_6^0 = T_3^0\, T_6^3 = \begin{bmatrix} R_3^0\, R_6^3 & \; p_3 + R_3^0\, (d_6\, z_6^3) \\ 0 & 1 \end{bmatrix} = \begin{bmatrix} n & s & a & \; p_W + d_6\, a \\ 0 & 0 & 0 & 1 \end{bmatrix}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Victor Scheinman built this arm at Stanford in 1969. Its table is the two tables, one under the other. The tip of the spherical arm, $p_3$, has become the wrist centre $p_W$. The wrist's own position column was $d_6$ times its third
# column $z_6^3$, and turning both by $R_3^0$ keeps it so. The hand is therefore $d_6$ beyond the wrist centre, along the approach vector.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The rotation is long, but it is only the wrist's entries, tilted by $\theta_2$ and swung by $\theta_1$:

# %% slideshow={"slide_type": "-"}
stanford = kb.catalog.stanford(d2, d6).fk([theta1, theta2, d3, theta4, theta5, theta6])
identity(spherical @ wrist, stanford)
stacked(*(equation(name, stanford[:3, i]) for i, name in enumerate("nsa")))

# %% [markdown] slideshow={"slide_type": "subslide"}
# Step back from the hand along $a$, and all three wrist angles vanish:

# %% slideshow={"slide_type": "-"}
identity(stanford[:3, 3] - d6 * stanford[:3, 2], spherical[:3, 3], label=r"p_W = p - d_6\, a")


# %% [markdown] slideshow={"slide_type": "fragment"}
# **Joints 1 to 3 alone place the wrist centre.** That is why this design keeps coming back.

# %% [markdown] slideshow={"slide_type": "notes"}
# Suppose that you are told where the hand must be, and which way it must face. Then you know $p$ and $a$, so you know $p_W$, before you know a single joint value. One problem in six unknowns has fallen into two problems in three: place the
# centre with the arm, then aim the hand with the wrist. [Chapter 15](15_six_joint_ik.ipynb) is built on this.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** which sliders move the wrist centre? Which spares the last two columns? Which spares the third row?

# %% slideshow={"slide_type": "-"}
def with_wrist_centre(arm, q):
    T = arm.fk(q)
    centre = arm.frames(q)[4][:3, 3]
    scene = Scene().arm(arm, q, frames=[0]).frame(T, names="nsa")
    scene.point(centre, "p_W", colour="pink")
    return scene.matrix("T_6^0", T).matrix("p_W^T", [centre])


limits = [(0, np.pi), (0, np.pi / 2), (0.2, 0.8), None, None, None]
stanford_arm = kb.catalog.stanford().replace(limits=limits)
explore(lambda q: with_wrist_centre(stanford_arm, q), q=Joints(stanford_arm))

# %% [markdown] slideshow={"slide_type": "notes"}
# Only the first three move the centre. Joint 6 spins the hand about its own approach vector, so it changes neither $a$ nor $p$. And joint 1 turns everything about the vertical, so it changes no height, and the third row is all heights.
# Facts like these cost nothing, and they catch most slips in a page of algebra.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Four checks on any such formula
#
# Before you trust a page of algebra for an upright arm with a spherical wrist:
#
# 1. The third row has no $\theta_1$.
# 2. Columns $a$ and $p$ have no $\theta_6$.
# 3. The rotation has no lengths, and each term of $p$ has exactly one.
# 4. With all angles zero, it describes the arm that you would draw.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The trap: stacking tables
#
# Stacking worked once. Try it again, with the wrist's rows under the anthropomorphic arm's.

# %% slideshow={"slide_type": "-"}
stacked_up = kb.Arm.from_dh(arm.rows + kb.catalog.spherical_wrist(0.2).rows, "standard")
intended = kb.catalog.anthropomorphic_with_wrist(a2=0.5, d4=0.4, d6=0.2)
Panels(
    Scene("Tables stacked", view=(-35, 25)).arm(stacked_up, np.radians([0, 60, -60, 0, 0, 0])),
    Scene("What we meant", view=(-35, 25)).arm(intended, np.radians([0, 60, 30, 0, 0, 0])),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Both wrists are straight, and the hand on the left sticks out sideways. Joint 4 turns about $z_3$, and we left $z_3$ parallel to the elbow. That was a free choice while frame 3 was the last frame, and it stopped being free when another joint came after it.
# The spherical arm's $z_3$ happened to point along its boom already.
#
# So assign frame 3 again. Axis 4 runs along the forearm and meets axis 3 at the elbow, at a right angle. Their common normal has no length, frame 3 moves back to the elbow, and the forearm is now a distance *along* an axis.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The anthropomorphic arm with a wrist
#
# Row 3 gets a twist and loses its length. The forearm is now $d_4$.

# %% slideshow={"slide_type": "-"}
six_r = kb.catalog.anthropomorphic_with_wrist(a2, d4, d6)
six_r

# %% [markdown] slideshow={"slide_type": "subslide"}
# Rows 1 to 3 bring us to the elbow. The wrist centre is $d_4$ further, along the new $z_3$:

# %% slideshow={"slide_type": "-"}
to_elbow = link(0, RIGHT, 0, theta1) @ tidy(link(a2, 0, 0, theta2) @ link(0, RIGHT, 0, theta3))
to_centre = to_elbow @ link(0, 0, d4, 0)
equation(r"T_3^0\, T_z(d_4)", to_centre)

# %% [markdown] slideshow={"slide_type": "notes"}
# Compare the last column with the three-joint arm's. Where that had $a_3 c_{23}$ this has $d_4 s_{23}$, and $a_3 s_{23}$ has become $-d_4 c_{23}$. It is the same metal, but $\theta_3$ is measured to $x_3$, and $x_3$ is now square to the forearm.
# The elbow's zero has moved by a quarter turn, which is why the picture above needed $-60°$ on the left and $30°$ on the right.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The elbow is now straight at $\theta_3 = 90°$. Allow for that, and the old tip is the new wrist centre:

# %% slideshow={"slide_type": "-"}
rezeroed = to_centre[:3, 3].subs({theta3: theta3 + RIGHT, d4: a3})
identity(rezeroed, elbow_arm[:3, 3], label=r"p_W(\theta_3 + 90°,\ d_4 = a_3)")

# %% [markdown] slideshow={"slide_type": "subslide"}
# Now the same wrist bolts on, and again $p = p_W + d_6\, a$:

# %% slideshow={"slide_type": "-"}
T = six_r.fk([theta1, theta2, theta3, theta4, theta5, theta6])
identity(to_centre @ wrist, T)
stacked(*(equation(name, T[:3, i]) for i, name in enumerate("nsa")))

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict** by check 4: with every angle zero, where is the hand, and which way does it point? Here $a_2 = 0.5$, $d_4 = 0.4$ and $d_6 = 0.2$.

# %% slideshow={"slide_type": "-"}
explore(lambda q: with_wrist_centre(intended, q), q=Joints(intended))

# %% [markdown] slideshow={"slide_type": "notes"}
# Put every cosine to 1 and every sine to 0. Then $a = (0, 0, -1)$ and $p = (a_2,\ 0,\ -d_4 - d_6) = (0.5, 0, -0.6)$: the upper arm is level, and the forearm and hand hang straight down. Zero is wherever the frames happen to put it,
# and need not be a posture that anyone would choose. This is the skeleton that you saw all round the car factory.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The kit of parts
#
# - The **spherical arm** is a step sideways and a boom. The **anthropomorphic arm** is a planar 2R arm on a turntable.
# - The **spherical wrist** is ZYZ Euler angles made of metal, gimbal lock included.
# - The wrist centre $p_W = p - d_6\, a$ depends on the first three joints alone.
# - Before you join two tables, see that $z_3$ lies along axis 4.

# %% [markdown] slideshow={"slide_type": "notes"}
# These are ideal types, with every awkward dimension set to zero. The next chapter opens the manuals of four machines that were really built, and finds out what the designers had to put back.

# %% [markdown] slideshow={"slide_type": "skip"}
# Build some arms of your own in [the worksheet](../exercises/09_typical_arms.ipynb), then go on to [10. Real arms](10_real_arms.ipynb).
