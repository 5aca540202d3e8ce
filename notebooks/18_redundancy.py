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
# # 18. Redundancy
#
# Press your palm on the desk and hold your shoulder still. Your hand's pose is fixed, all six numbers of it, and yet you can swing your elbow.
# **What is a spare joint good for?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Do try it. Your arm has three joints at the shoulder, one at the elbow and three at the wrist, which is one more than a pose needs. You use the extra one all day without
# noticing: to reach past a glass without knocking it over, to keep your wrist comfortable, to tuck your elbow in on a crowded train. A Puma cannot do any of this. Once its hand is placed it has at most
# eight postures to choose from, and as a rule it must let go to change from one to another. This chapter is about arms like yours, and about how to tell them what to do with their freedom.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - count the spare joints of an arm *for a given task*;
# - find the joint motions that leave the hand still;
# - use them to dodge an obstacle or a joint limit while the hand does its job.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.ik.closed_forms import planar_3r
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Chart, Choice, Panels, Scene, Slider, explore

arm = kb.catalog.planar_3r(1.0, 0.7, 0.4)


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Spare for what?
#
# An arm of $n$ joints, on a task that fixes $m$ numbers, is **redundant** if $n > m$. It has $n - m$ joints to spare.
#
# | Arm | Task | $n$ | $m$ | Spare |
# |:--|:--|:-:|:-:|:-:|
# | Planar 3R | lay a tile: $x, y, \varphi$ | 3 | 3 | 0 |
# | Planar 3R | press a button: $x, y$ | 3 | 2 | 1 |
# | Puma 560 | fit a square peg: a whole pose | 6 | 6 | 0 |
# | Puma 560 | drill: a point and a direction | 6 | 5 | 1 |
# | DLR arm | fit a square peg | 7 | 6 | 1 |

# %% [markdown] slideshow={"slide_type": "notes"}
# The same arm appears with different answers, so redundancy belongs to the arm *and the task together*. Count $m$ with care. A drill does not mind being turned about its own bit, so it needs three numbers for the point and only
# two for the direction, a latitude and a longitude. The DLR arm of [chapter 10](10_real_arms.ipynb) is different in kind: no task for one rigid hand can fix more than six numbers, so it has a joint to spare whatever it is doing. Such an arm
# is called **intrinsically redundant**.
#
# "A spare joint" is a way of speaking, by the way. No particular motor is idle. What is spare is a *combination* of them, and our first job is to find it.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Moving while standing still
#
# The tip stays on the button, whatever the hand's angle $\varphi$. **Predict:** can the arm go from elbow down to elbow up without letting go?

# %% slideshow={"slide_type": "-"}
def on_the_button(phi, distance):
    scene = Scene(flat=True, extent=([-0.4, -1.2], [2.1, 1.2]))
    chart = Chart(x="φ (degrees)", y="θ_2 (degrees)", x_range=(-180, 180), y_range=(-180, 180))
    widest = np.arccos(max((distance**2 + 0.4**2 - 1.7**2) / (2 * 0.4 * distance), -1))
    sweep = widest * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 41))
    bends = np.array([planar_3r(1.0, 0.7, 0.4, distance, 0, a)[0][1] for a in sweep * (1 - 1e-9)])
    elbows = [(1, "elbow down", "blue"), (-1, "elbow up", "orange")]
    for sign, _, colour in elbows:
        chart.curve(np.degrees(sweep), sign * np.degrees(bends), colour=colour)
    postures = planar_3r(1.0, 0.7, 0.4, distance, 0, phi)
    for q, (_, name, colour) in zip(postures, elbows, strict=False):
        scene.arm(arm, q, name, gripper=False, colour=colour)
        chart.point(*np.degrees([phi, q[1]]), name, colour=colour)
    if not postures:
        scene.text([0.8, 0.5], "The wrist is out of reach.")
    return Panels(scene.point([distance, 0], colour="red"), chart)


explore(
    on_the_button,
    phi=Angle(40, label="hand angle φ"),
    distance=Slider(1.5, 0.8, 2.0, step=0.1),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# For each $\varphi$, [chapter 13](13_planar_ik.ipynb) gives two postures. Let $\varphi$ run, and instead of a list of solutions we have whole curves of them. Travelling along such a curve is called **self-motion**: the joints move and the task does not notice.
#
# With the button at 1.5, the answer is yes. Just past $\varphi = 113°$ the elbow straightens, the two arms meet, and either can come back as the other: the solutions form one loop. Now bring the button in to 1.1. The wrist is never more than 1.5 from the base, so the elbow
# never straightens, and the loop has broken into two separate curves. A spare joint lets you roam along your own curve, but it need not take you to every solution.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The null space
#
# The tip's velocity is $J\dot q$. The joint speeds of a **self-motion** have $J\dot q = 0$: they form the **null space** of $J$.

# %% [markdown] slideshow={"slide_type": "notes"}
# We found those curves with a formula, and most arms have none. The Jacobian of [chapter 17](17_numerical_ik.ipynb) gives their *direction* for any arm. Keep only the rows that the task cares about, here $x$ and $y$. That leaves two equations
# in three unknowns, so there must be solutions other than zero.

# %% slideshow={"slide_type": "-"}
l1, l2, l3 = sp.symbols("l1:4", positive=True)
thetas = sp.symbols("theta1:4", real=True)

J = kb.catalog.planar_3r(l1, l2, l3).fk(thetas)[:2, 3].jacobian(thetas)
equation("J", J)

# %% [markdown] slideshow={"slide_type": "subslide"}
# $J\dot q = 0$ says that $\dot q$ is at right angles to both rows. With three joints, their cross product is such a vector.

# %% slideshow={"slide_type": "-"}
still = tidy(J[0, :].cross(J[1, :]).T)
stacked(equation(r"\dot q", still), identity((J @ still).T, sp.zeros(1, 2), label=r"(J \dot q)^T"))

# %% [markdown] slideshow={"slide_type": "notes"}
# Any multiple of it will do, forwards or backwards, so this null space is a line. In general it has $n - \operatorname{rank} J$ dimensions, where the rank counts the independent rows. That is our $n - m$, except at a singularity: there the
# rank drops and the null space *grows*. Notice that the vector is zero only when $s_2 = s_3 = 0$. A straight elbow alone no longer makes the arm singular, because the third joint stands in for it.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### In numbers
#
# At $q = (0°, 90°, -90°)$, with links of 1, 0.7 and 0.4:

# %% slideshow={"slide_type": "-"}
q = np.radians([0, 90, -90])
J = arm.jacobian(q)[:2]
stacked(equation("J", J), equation(r"\dot q^T", np.cross(J[0], J[1])[None]))

# %% [markdown] slideshow={"slide_type": "notes"}
# So the speeds are in the ratio $-2 : 2 : 5$. The first two cancel, so the middle link keeps upright while the wrist sinks at $2 \times 1$. The last link turns at $5$ and lifts the tip at $5 \times 0.4$. The tip goes nowhere.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Still, but only for an instant
#
# If that direction leaves the tip alone, why not take a good long stride along it?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
direction = np.array([-2, 2, 5]) / np.sqrt(33)
for stride in (0.01, 0.1, 1):
    drift = arm.fk(q + stride * direction)[:2, 3] - arm.fk(q)[:2, 3]
    print(f"stride {stride:4} rad: the tip drifts {np.linalg.norm(drift):.5f}")

# %% [markdown] slideshow={"slide_type": "notes"}
# Because the null space is only the *tangent* to the curve of solutions. Ten times the stride gives a hundred times the drift, and a stride of one radian slides the tip off any button. Take short strides, find $J$ afresh each time, and keep
# correcting the gap as in chapter 17. For that we need to solve $J\,\Delta q = e$ when it has infinitely many solutions.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The shortest step, and all the others
#
# Let the damping of chapter 17 go to zero. What is left is the **pseudoinverse**:
#
# $$\Delta q = J^+ e, \qquad J^+ = J^T (J J^T)^{-1}.$$
#
# Of all the steps that close the gap, this is the shortest.

# %% [markdown] slideshow={"slide_type": "notes"}
# It closes the gap, since $J J^+ = I$. Why is it shortest? It is $J^T$ times something, a mixture of the rows of $J$, and so it is at right angles to the null space. Any other solution differs from it by a null vector, and by Pythagoras adding
# a vector at right angles can only make it longer. The formula needs independent rows. `np.linalg.pinv(J)` gives the same matrix, and carries on sensibly at a singularity too.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Now take any joint motion $w$ that you *wish* for. It would move the tip by $Jw$, so subtract the shortest step that does the same:
#
# $$w - J^+ J\,w = N w, \qquad N = I - J^+ J.$$

# %% slideshow={"slide_type": "-"}
general = sp.Matrix(2, 3, sp.symbols("j:6", real=True))  # any 2x3 Jacobian
square = general @ general.T
N = sp.eye(3) - general.T @ (square.adjugate() / square.det()) @ general
identity((general @ N).applyfunc(sp.cancel), sp.zeros(2, 3), label="J N")

# %% [markdown] slideshow={"slide_type": "notes"}
# Whatever you wish, then, $Nw$ leaves the tip still. $N$ is the $n \times n$ **projector** on to the null space: it keeps the harmless part of a wish and discards the rest. Mind the order. $J J^+$ is just the identity, while $J^+ J$ is not.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Every step that closes the gap is the shortest one plus some self-motion:
#
# $$\Delta q = J^+ e + N w$$

# %% slideshow={"slide_type": "fragment"} tags=["show-input"]
e, wish = np.array([0.07, 0.0]), np.array([0, 0, 0.1])
N = np.eye(3) - np.linalg.pinv(J) @ J

for dq in (np.linalg.pinv(J) @ e, np.linalg.pinv(J) @ e + N @ wish):
    print("Δq =", dq.round(3), "  J Δq =", (J @ dq).round(3) + 0)


# %% [markdown] slideshow={"slide_type": "notes"}
# Two different steps, and the same motion of the tip. We wished for 0.1 radians of joint 3 alone. We were granted 0.076 of it, together with the motion of the other two joints that makes up for it, in the ratio $-2 : 2 : 5$ again.
# Divide by time, and the same formula shares a tip velocity out among the joints.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Spending the freedom
#
# Write what you dislike as a **cost** $H(q)$, and wish to go downhill: $w = -k\,\nabla H$, for a small gain $k > 0$.
#
# | To keep away from | Let $H$ be |
# |:--|:--|
# | joint limits | $\sum_i (q_i - \bar q_i)^2$, where $\bar q_i$ is the middle of the range |
# | an obstacle | minus the distance to it |
# | singularities | $-\sqrt{\det J J^T}$ |

# %% [markdown] slideshow={"slide_type": "notes"}
# The gradient $\nabla H$ lists the slopes $\partial H / \partial q_i$ and points uphill, hence the minus sign. If you do not care to differentiate, nudge each joint both ways and measure. The square root in the last row is called the **manipulability**.
# It is the product of the singular values, so it measures the size of the velocity ellipse, and it is zero exactly at a singularity.

# %% slideshow={"slide_type": "skip"}
def gradient(cost, q, nudge=1e-6):
    return np.array([cost(q + dq) - cost(q - dq) for dq in nudge * np.eye(len(q))]) / (2 * nudge)


obstacle, start = np.array([0.75, 0.35]), np.radians([10, 90, -130])
button = arm.fk(start)[:2, 3]
costs = {
    "joints near zero": lambda q: q @ q / 4,
    "elbow clear": lambda q: -np.linalg.norm(arm.frames(q)[1, :2, 3] - obstacle),
    "manipulability": lambda q: -np.prod(np.linalg.svd(arm.jacobian(q)[:2], compute_uv=False)),
}


# %% [markdown] slideshow={"slide_type": "subslide"}
# Each pass corrects the tip's gap, and takes one short stride downhill:

# %% slideshow={"slide_type": "-"}
def relax(q, cost, gain=0.3, steps=60):
    path = [q]
    for _ in range(steps):
        J, e = arm.jacobian(q)[:2], button - arm.fk(q)[:2, 3]
        N = np.eye(3) - np.linalg.pinv(J) @ J
        q = q + np.linalg.pinv(J) @ e - gain * N @ gradient(cost, q)
        path.append(q)
    return np.array(path)


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** the first cost is least with all three joints at zero. Will the arm get there? What will stop it?

# %% slideshow={"slide_type": "-"}
paths = {name: relax(start, cost) for name, cost in costs.items()}
heights = {name: [costs[name](q) for q in path] for name, path in paths.items()}


def spending(wish, step):
    k = int(step)
    scene = Scene(flat=True).arm(arm, start, ghost=True, gripper=False)
    if wish == "elbow clear":
        scene.point(obstacle, "obstacle", size=9, colour="brown")
    scene.arm(arm, paths[wish][k], gripper=False).point(button, colour="red")
    chart = Chart(x="step", y="change in H")
    fall = np.subtract(heights[wish], heights[wish][0])
    return Panels(scene, chart.curve(range(len(fall)), fall).point(k, fall[k]))


explore(spending, wish=Choice(list(costs)), step=Slider(30, 0, 60, step=1))

# %% [markdown] slideshow={"slide_type": "notes"}
# It will not: a straight arm would be off the button, and the task always comes first. The arm slides along its curve of solutions until $N\,\nabla H = 0$, where every way further downhill would move the tip. That is a *local* minimum, the bottom of the
# valley in which it happened to start. One spare joint buys one wish, and only as much of it as the task allows. Word it with care, too: choose *elbow clear*, and the wrist ends up beside the obstacle, because the cost never mentioned the wrist.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Your elbow, at last
#
# The DLR arm is built like yours. The hand's pose fixes the wrist centre $p_W$. How far is that from the shoulder?

# %% slideshow={"slide_type": "-"}
d3, d5, d7 = sp.symbols("d3 d5 d7", positive=True)
frames = kb.catalog.dlr(d3, d5, d7).frames(sp.symbols("theta1:8", real=True))

wrist_centre = frames[5][:3, 3]
equation(r"\lVert p_W \rVert^2", tidy(wrist_centre.dot(wrist_centre)))

# %% [markdown] slideshow={"slide_type": "notes"}
# Only $\theta_4$ survives: this is the cosine rule for the triangle of shoulder, elbow and wrist. (In this arm's table the elbow is straight at $\theta_4 = 180°$.) All three sides of the triangle are therefore fixed, and so are two of its corners.

# %% [markdown] slideshow={"slide_type": "fragment"}
# The triangle of shoulder, elbow and wrist is rigid. It can only turn about the line from shoulder to wrist, like a door on its hinges, through the **swivel angle** $\psi$.

# %% [markdown] slideshow={"slide_type": "notes"}
# So the elbow runs round a circle. Its centre is the foot of the perpendicular from the elbow to the line, and its radius is the triangle's height. The three shoulder joints make the turn, and the three wrist joints undo it for the hand.

# %% slideshow={"slide_type": "skip"}
dlr = kb.catalog.dlr()
pose = dlr.fk("home")
elbow, wrist = dlr.frames("home")[[3, 5], :3, 3]
line = wrist / np.linalg.norm(wrist)
centre = (elbow @ line) * line
shoulder_joints = kb.Arm.from_dh(dlr.rows[:3], "standard")
wrist_joints = kb.Arm.from_dh(dlr.rows[4:], "standard")


def swivelled(psi):
    q, door = dlr.home.copy(), kb.transform(kb.matrix_from_axis_angle(line, psi))
    q[:3] = bent_as_at_home(kb.solve_ik(shoulder_joints, door @ shoulder_joints.fk(q[:3])))
    q[4:] = bent_as_at_home(kb.solve_ik(wrist_joints, kb.invert(dlr.frames(q)[4]) @ pose))
    return q


def bent_as_at_home(solutions):
    return max(solutions.q, key=lambda q: q[1])


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** as the elbow swings round, one of the seven joints never moves. Which?

# %% slideshow={"slide_type": "-"}
def swivel(psi):
    q = swivelled(psi)
    scene = Scene(floor=False, view=(-40, 15)).arm(dlr, q, frames="tool")
    scene.line([[0, 0, 0], wrist], dashed=True, colour="grey")
    scene.circle(centre, np.linalg.norm(elbow - centre), line, colour="orange")
    scene.arc(centre, line, elbow - centre, psi, "ψ", radius=0.1, colour="orange")
    scene.line([elbow, centre, dlr.frames(q)[3, :3, 3]], dashed=True, colour="orange")
    scene.describe("The elbow goes round a circle, about the line from shoulder to wrist.")
    rows = [[f"θ_{i + 1}", angle] for i, angle in enumerate(np.degrees(q))]
    return scene.table(["joint", "degrees"], rows, digits=0)


explore(swivel, psi=Angle(110, step=2, label="swivel ψ"))

# %% [markdown] slideshow={"slide_type": "notes"}
# The elbow joint itself. It is carried round the circle without bending, while the other six are all busy. This matters when you want a *list* of solutions. `kb.solve_ik` will give one for seven joints if you use up the freedom by locking a joint, but lock one
# that the self-motion moves. The pose has already decided $\theta_4$ up to its sign, and any other value leaves no solution at all.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Two ways to choose
#
# Lock a joint (counted from 0), and get every solution that is left:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
for joint, angle in [(2, 30), (3, -90)]:
    found = kb.solve_ik(dlr, pose, locked={joint: np.radians(angle)})
    print(f"θ{joint + 1} locked at {angle}°: {len(found)} solutions")


# %% [markdown] slideshow={"slide_type": "subslide"}
# Or give a cost, such as the distance from home, and get one good solution:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def strain(q):
    return np.sum((q - dlr.home) ** 2)


awkward = swivelled(np.radians(80))
found = kb.solve_ik_numeric(dlr, pose, awkward, objective=strain)
print("from", np.degrees(awkward).round().astype(int))
print("to  ", np.degrees(found.q).round().astype(int), found.success)

# %% [markdown] slideshow={"slide_type": "notes"}
# The elbow has swung back through $80°$ to the home posture, with the hand in place all the way. Give `objective` the cost itself, and the solver finds the gradient.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Redundancy is **relative to the task**: $n$ joints and $m$ task numbers leave $n - m$ to spare.
# - The solutions form curves (or surfaces). **Self-motion** runs along them, and the **null space** of $J$ is their tangent.
# - $\Delta q = J^+ e + (I - J^+ J)\,w$: the shortest step for the task, plus the harmless part of a wish.
# - With $w = -k\,\nabla H$ the spare joints lower a cost, as far as a local minimum.
# - A human-like arm's self-motion is its **elbow circle**.

# %% [markdown] slideshow={"slide_type": "skip"}
# Put a spare joint to work in the [worksheet](../exercises/18_redundancy.ipynb). So far we have believed every number in the DH table; [chapter 19](19_calibration.ipynb) checks them against the machine.
