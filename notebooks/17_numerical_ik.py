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
# # 17. Numerical inverse kinematics
#
# You pick up a cup without solving a single equation. You see the gap, move to close it, and look again.
# **Can a robot do the same, when there is no formula for its joints?**

# %% [markdown] slideshow={"slide_type": "notes"}
# The last four chapters found *every* solution, and paid for it with a fresh piece of algebra for each kind of arm. Give the arm a seventh joint, or ask for a pose that it
# can only nearly reach, and that algebra has nothing to say. Forward kinematics, on the other hand, is easy for any arm at all. So here we guess a posture, let forward
# kinematics tell us how wrong it is, and correct it. Everything hangs on one question: which way should each joint move to close the gap?

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - write down an arm's Jacobian from its joint axes, and find its singularities;
# - solve inverse kinematics by Newton's method, and keep it calm with damping;
# - say which solution you will get, and what a failure does and does not prove.

# %% slideshow={"slide_type": "skip"}
from functools import cache

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Chart, Choice, Panels, Scene, Slider, Step, Target, explore

arm = kb.catalog.planar_2r(1.0, 0.7)

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Nudge one joint at a time
#
# A small change $\Delta q$ in the joints moves the tip by $\Delta p \approx J\,\Delta q$. The matrix $J$ of partial derivatives is the **Jacobian**.

# %% [markdown] slideshow={"slide_type": "notes"}
# We practise on the planar 2R arm, because [chapter 13](13_planar_ik.ipynb) can tell us whether we are right. Its tip position $p$ is a curved function of the joint angles, but seen from close enough every smooth
# curve is straight. Differentiate $p$ by $\theta_1$ for the first column of $J$, and by $\theta_2$ for the second. Divide the nudges by the time they take, and the same matrix turns joint speeds into the tip's velocity: $\dot p = J\dot q$.

# %% slideshow={"slide_type": "-"}
l1, l2 = sp.symbols("l1 l2", positive=True)
theta1, theta2 = sp.symbols("theta1 theta2", real=True)

tip = kb.catalog.planar_2r(l1, l2).fk([theta1, theta2])[:2, 3]
jacobian = sp.Matrix.hstack(tip.diff(theta1), tip.diff(theta2))
stacked(equation("p", tip), equation("J", jacobian))


# %% [markdown] slideshow={"slide_type": "subslide"}
# Each column is an arrow: the tip's velocity when that joint alone turns. **Predict:** can the two arrows ever lie along one line?

# %% slideshow={"slide_type": "-"}
def columns(theta1, theta2):
    q = [theta1, theta2]
    J, origins = arm.jacobian(q)[:2], arm.frames(q)[:, :2, 3]
    p, around = origins[-1], np.linspace(0, 2 * np.pi, 49)
    scene = Scene(flat=True).arm(arm, q, gripper=False)
    scene.polygon(p + 0.5 * (J @ [np.cos(around), np.sin(around)]).T, colour="teal", opacity=0.15)
    for i, colour in enumerate(["purple", "orange"]):
        scene.line([origins[i], p], dashed=True, colour=colour)
        scene.arrow(p, p + 0.5 * J[:, i], f"J_{i + 1}", colour=colour)
    scene.describe("Two arrows leave the tip, and an ellipse of velocities surrounds it.")
    scene.matrix("J", J).note(f"det J = {np.linalg.det(J).round(3) + 0:.3f}")
    return scene.note("Arrows and ellipse are drawn at half size.", colour="grey")


explore(columns, theta1=Angle(10, 0, 60), theta2=Angle(80, -45, 180))

# %% [markdown] slideshow={"slide_type": "notes"}
# They can: with the elbow straight or folded right back. We shall return to those postures. First notice that each arrow is at right angles to the dashed line from its joint to the tip, and
# in proportion to it. Of course it is: with the other joint frozen the arm is one rigid body, and the tip goes round a circle. The shaded ellipse holds every velocity that you can mix from the two arrows with
# $\dot\theta_1^2 + \dot\theta_2^2 \le 1$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The Jacobian without calculus
#
# Let joint $i$ have the unit axis $z$ through the point $o$, and let $p$ be the tool point, all in the base frame. Its column is
#
# $$
# J_i = \begin{bmatrix} z \times (p - o) \\ z \end{bmatrix} \ \text{if it turns,} \qquad
# J_i = \begin{bmatrix} z \\ 0 \end{bmatrix} \ \text{if it slides.}
# $$
#
# The top three rows give the tool's velocity $\dot p$, and the bottom three its angular velocity $\omega$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The circle argument works in space too. A point turning about an axis moves at right angles to both the axis and the lever $p - o$, at a speed equal to its distance from the axis, and that is just what a cross product computes.
# A slide carries everything beyond it along $z$ and turns nothing. **Angular velocity** is a vector along the axis that a body is turning about at this instant, as long as its rate of turn. Finite rotations do not add, but these do, so each joint simply contributes its own share.
#
# This $6 \times n$ matrix is the **geometric Jacobian**, and forward kinematics has already computed all its ingredients. Only mind the numbering: joint $i$ lies along $z_{i-1}$ in standard DH, and along $z_i$ in modified DH.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The spherical arm turns, turns and slides. Three columns from the rule, checked against the derivatives:

# %% slideshow={"slide_type": "-"}
d2, d3 = sp.symbols("d2 d3", real=True)
frames = kb.catalog.spherical_arm(d2).frames([theta1, theta2, d3])
z, o, p = [T[:3, 2] for T in frames], [T[:3, 3] for T in frames], frames[-1][:3, 3]

by_rule = sp.Matrix.hstack(z[0].cross(p - o[0]), z[1].cross(p - o[1]), z[2])
identity(p.jacobian([theta1, theta2, d3]), tidy(by_rule), label=r"\frac{\partial p}{\partial q}")

# %% [markdown] slideshow={"slide_type": "notes"}
# From now on `arm.jacobian(q)` applies the rule for us. For the tip of a planar arm we keep only its first two rows.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Singularities
#
# Where the columns of $J$ lose a direction, the posture is **singular**: no joint speeds can move the tool that way. For a square $J$, look for a zero determinant.

# %% slideshow={"slide_type": "-"}
equation(r"\det J", tidy(jacobian.det()))

# %% [markdown] slideshow={"slide_type": "notes"}
# It vanishes at $\theta_2 = 0°$ and $180°$, where the arrows lined up and the ellipse collapsed. The tip can then move across the arm but not along it. These are the two edges of the workspace, where elbow up and elbow down merge.

# %% [markdown] slideshow={"slide_type": "fragment"}
# To say how *near* a singularity we are, measure the ellipse. Its half-axes are the **singular values** $\sigma$ of $J$.

# %% [markdown] slideshow={"slide_type": "notes"}
# `np.linalg.svd` finds them. Along each axis the arm behaves like a simple gear: a unit of joint speed buys $\sigma$ units of tip speed.
# The smallest $\sigma$ belongs to the hardest direction, and moving that way at unit speed costs a joint speed of $1/\sigma$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Singularities lie *inside* the workspace too. Straighten the Puma's wrist, and axes 4 and 6 give the same column.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
puma = kb.catalog.puma560()
for bend in (40, 10, 1, 0):
    J = puma.jacobian(np.radians([20, 30, -40, 25, bend, 10]))
    sigma = np.linalg.svd(J, compute_uv=False)
    print(f"θ5 = {bend:2}°   smallest σ = {sigma.min():.3f}")

# %% [markdown] slideshow={"slide_type": "notes"}
# This is the gimbal lock of [chapter 3](03_euler_angles.ipynb), built in steel. There a better description cured it. Here the machine has really lost a motion.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Newton's method
#
# Pretend that the arm is linear, and ask for the nudge that closes the whole gap to the target $p_d$:
#
# $$e = p_d - p(q), \qquad J\,\Delta q = e, \qquad q \leftarrow q + \Delta q.$$
#
# It is not linear, so the tip lands a little off. Work out $e$ and $J$ afresh, and repeat.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### One step by hand
#
# With $l_1 = 1$, $l_2 = 0.7$ and $q = (0°, 90°)$ the tip is at $(1,\ 0.7)$. We want it at $(0.5,\ 1.1)$.

# %% slideshow={"slide_type": "-"}
target, start = np.array([0.5, 1.1]), np.radians([0, 90])

J, e = arm.jacobian(start)[:2], target - arm.fk(start)[:2, 3]
stacked(equation("J", J), equation("e", e), equation(r"\Delta q", np.linalg.solve(J, e)))


# %% [markdown] slideshow={"slide_type": "notes"}
# The second row says $\Delta\theta_1 = 0.4$. The first then says $-0.7\,(0.4 + \Delta\theta_2) = -0.5$, so $\Delta\theta_2 = 0.314$. These are **radians**, since the derivative of a sine is a cosine in no other unit.
# The new guess is $(22.9°,\ 108.0°)$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Let a loop do it

# %% slideshow={"slide_type": "-"}
def iterate(q, target, steps):
    path = [q]
    for _ in range(steps):
        e = target - arm.fk(q)[:2, 3]
        q = q + np.linalg.solve(arm.jacobian(q)[:2], e)
        path.append(q)
    return np.array(path)


# %% slideshow={"slide_type": "skip"}
def gaps(path, target):
    return np.linalg.norm(target - arm.fk(path)[..., :2, 3], axis=-1)


def report(path, target):
    print("step       θ1        θ2        gap")
    for k, (q, gap) in enumerate(zip(np.degrees(path), gaps(path, target), strict=True)):
        print(f"{k:4} {q[0]:8.1f}° {q[1]:8.1f}° {gap:14.10f}")


# %% slideshow={"slide_type": "fragment"}
report(iterate(start, target, 4), target)

# %% [markdown] slideshow={"slide_type": "notes"}
# Count the zeros in the last column: they double at each step. The linear model leaves out terms in $\Delta q^2$, so each gap is roughly the *square* of the one before. This is **quadratic convergence**, and it is
# why four steps give nine decimals.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A start that looks harmless
#
# The same target, from an arm that is almost straight:

# %% slideshow={"slide_type": "-"}
report(iterate(np.radians([0, 5]), target, 7), target)

# %% [markdown] slideshow={"slide_type": "notes"}
# The first step spins the elbow through five full turns. The tip has to come inwards, and an almost straight arm can hardly move that way: its smaller $\sigma$ is $0.033$. Newton's method divides by that and believes the result, although $J$ was
# only ever good for small nudges. It then wanders until it happens to land near a solution. A tiny gap at the end hides all this, and a robot sent to those angles would wind up its own cables.
# From $q = (0, 0)$, everyone's first guess, $J$ has no inverse at all.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Put a price on long steps
#
# Ask for a step that closes the gap *and* is short, by minimising the cost $C = \lVert e - J\,\Delta q\rVert^2 + \lambda^2\,\lVert\Delta q\rVert^2$.
#
# Along one axis of the ellipse $J$ is just a number $\sigma$. Set the derivative of $C$ to zero:

# %% slideshow={"slide_type": "-"}
sigma, lam, gap, dq = sp.symbols(r"sigma lambda e {\Delta}q", real=True)

cost = (gap - sigma * dq) ** 2 + lam**2 * dq**2
(best,) = sp.solve(cost.diff(dq), dq)
stacked(equation("C", cost), equation(r"\Delta q", best))

# %% [markdown] slideshow={"slide_type": "subslide"}
# For large $\sigma$ that is Newton's $e / \sigma$. For small $\sigma$ it fades away, and it never exceeds $e / 2\lambda$.

# %% slideshow={"slide_type": "-"}
sigmas = np.linspace(0.002, 1, 200)
chart = Chart(x="singular value σ", y="step per unit of gap", y_range=(0, 10))
chart.curve(sigmas, 1 / sigmas, "Newton", dashed=True)
for damping in (0.1, 0.3):
    chart.curve(sigmas, sigmas / (sigmas**2 + damping**2), f"λ = {damping}")
chart

# %% [markdown] slideshow={"slide_type": "subslide"}
# With matrices the same derivative gives $(J^T J + \lambda^2 I)\,\Delta q = J^T e$. Its solution is the step of **damped least squares**:
#
# $$\Delta q = J^T\,(J J^T + \lambda^2 I)^{-1}\,e$$

# %% [markdown] slideshow={"slide_type": "notes"}
# To see that this solves it, use $(J^T J + \lambda^2 I)\,J^T = J^T (J J^T + \lambda^2 I)$: multiply out both sides. The **damping** $\lambda$ makes the bracket invertible at every posture, and $J$ need not even be square,
# so one formula serves any number of joints. The identity matrix has as many rows as $e$. SymPy confirms the step for a general $2 \times 3$ Jacobian, by checking that the cost is flat there.

# %% slideshow={"slide_type": "fragment"}
J, w = sp.Matrix(2, 3, sp.symbols("j:6")), sp.Matrix(sp.symbols("w:2"))
e = (J @ J.T + lam**2 * sp.eye(2)) @ w  # so w is the inverse of the bracket times e
dq = sp.Matrix(sp.symbols("dq:3"))

cost = (e - J @ dq).dot(e - J @ dq) + lam**2 * dq.dot(dq)
slope = cost.diff(dq).subs(dict(zip(dq, J.T @ w, strict=True)))
identity(slope.T, sp.zeros(1, 3), label=r"\partial C / \partial \Delta q")


# %% slideshow={"slide_type": "skip"}
def damped(q, target, damping, steps):
    """Like `iterate`, with the damped step; `q` may hold many starts at once."""
    path = [q]
    for _ in range(steps):
        J, e = arm.jacobian(q)[..., :2, :], target - arm.fk(q)[..., :2, 3]
        bracket = J @ J.mT + (damping**2 + 1e-14) * np.eye(2)  # invertible even with no damping
        q = q + (J.mT @ np.linalg.solve(bracket, e[..., None]))[..., 0]
        path.append(q)
    return np.array(path)


# %% [markdown] slideshow={"slide_type": "subslide"}
# Step through the iterations. **Predict:** is more damping always better? What will the arm do if the target is out of reach?

# %% slideshow={"slide_type": "-"}
def race(k, damping, target):
    starts = np.radians([0, 5])
    path, newton = damped(starts, target, damping, 10), damped(starts, target, 0, 10)
    scene = Scene(flat=True, extent=1.95).circle([0, 0], 1.7, dashed=True, colour="grey")
    scene.arm(arm, path[k], gripper=False)
    scene.line(arm.fk(path[: k + 1])[:, :2, 3], colour="orange")
    scene.cloud(arm.fk(path[: k + 1])[:, :2, 3], size=3, colour="orange")
    scene.point(target, "target", colour="red")
    chart = Chart(x="step", y="gap", log_y=True, y_range=(1e-10, 1e3))
    floored = np.maximum(gaps(np.stack([newton, path]), target), 1e-10)
    chart.curve(range(11), floored[0], "Newton", dashed=True, colour="grey")
    chart.curve(range(11), floored[1], f"λ = {damping:g}", dots=True, colour="orange")
    return Panels(scene, chart.point(k, floored[1, k]))


explore(
    race,
    k=Step(11, value=3, label="step"),
    damping=Slider(0.3, 0, 1, step=0.05, label="damping λ"),
    target=Choice({"within reach": target, "out of reach": np.array([1.2, 1.5])}),
)


# %% [markdown] slideshow={"slide_type": "notes"}
# With $\lambda = 0.3$ the arm goes calmly to the target. But its curve is a straight line, not Newton's plunge: each step closes only a fixed share of the gap, and at $\lambda = 1$ the arm crawls. Damping costs no accuracy in the end, since, away from a singularity,
# the step is zero only when the gap is. (Too little of it can leave a distant start bouncing to and fro.) Good solvers get the best of both by letting $\lambda$ shrink as the gap does (the Levenberg–Marquardt method).
#
# Out of reach, Newton's method thrashes for ever, while the well-damped arm stretches out and points at the target, $0.22$ short. So a loop must have a limit on its steps, and must **check the gap** before it calls its last posture a solution.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Which solution do you get?
#
# Each mark is a start: a dot if it leads to the solution with $\theta_2 > 0$, and a triangle if to the other. **Predict:** does a bent elbow always stay bent the same way? Drag the ring.

# %% slideshow={"slide_type": "skip"}
@cache
def basins(damping):
    ticks = np.arange(-175, 180, 10)
    starts = np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2)
    ends = damped(np.radians(starts), target, damping, 60)[-1]
    return starts, np.sin(ends[:, 1]) > 0


# %% slideshow={"slide_type": "-"}
def outcome(start, damping):
    starts, positive = basins(damping)
    path = damped(np.radians(start), target, damping, 60)
    colour = "blue" if np.sin(path[-1, 1]) > 0 else "orange"
    joints = Scene(
        "Start (x, y) = (θ_1, θ_2), in degrees", flat=True, extent=185, axes=("θ_1", "θ_2")
    )
    joints.cloud(starts[positive], size=2.8, opacity=1, colour="blue")
    joints.cloud(starts[~positive], size=2, opacity=1, colour="orange")
    joints.describe(f"{sum(positive)} starts end with θ_2 > 0 and {sum(~positive)} do not.")
    scene = Scene("Start and finish", flat=True, extent=1.8)
    scene.arm(arm, path[0], ghost=True, gripper=False)
    scene.arm(arm, path[-1], gripper=False, colour=colour).point(target, colour="red")
    return Panels(joints, scene)


explore(
    outcome,
    start=Target([-25, 65], low=-175, high=175),
    damping=Choice({"Newton": 0, "λ = 0.7": 0.7}),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# No. Near each solution, $(30.2°,\ 91.2°)$ and $(100.9°,\ -91.2°)$, lies a solid patch of its own mark. Further off, where one long step can land anywhere, Newton's dots and triangles are shuffled like confetti. Damping tidies
# the map, yet a distant start can still flip the elbow. The lesson for practice is to **start near the answer you want**. To follow a path, start each point from the solution of the one before.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The whole pose
#
# Use all six rows of $J$. The error in orientation is the turn that is still to be made, as axis times angle:
#
# $$e = \begin{bmatrix} p_d - p \\ \theta\,r \end{bmatrix}, \qquad (r, \theta) \text{ the axis and angle of } R_d\,R^T.$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Why that product? The Jacobian's axes are in the base frame, so we want the turn about a *fixed* axis that takes $R$ to $R_d$. Such a turn multiplies on the left, and $(R_d R^T)\,R = R_d$. Turning for one second at the angular velocity $\theta\,r$ makes exactly that turn, which is the language of the bottom rows of $J$.
# `kb.axis_angle_from_matrix`, from [chapter 4](04_axis_angle.ipynb), finds $r$ and $\theta$. A difference of Euler angles will not do, because their rates are not an angular velocity.
#
# The vector $e$ now mixes lengths with radians, so the same arm in millimetres would care a thousand times more about position. `kb.solve_ik_numeric` therefore divides lengths by the arm's size. It also fades the damping, keeps to the joint limits, and tries other starts if yours fails.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The Panda has seven joints, so no list could hold all its solutions. Iteration does not mind.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
panda = kb.catalog.panda()
pose = kb.transform(kb.rot_x(np.radians(140)), [0.35, 0.4, 0.3])

found = kb.solve_ik_numeric(panda, pose, start="home", history=True)
print(found.success, "after", found.iterations, "steps")
print(np.degrees(found.q).round(1))


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** after how many of those steps will the hand look as if it has arrived?

# %% slideshow={"slide_type": "-"}
def reaching(k):
    T = panda.fk(found.history[k])
    angle = kb.axis_angle_from_matrix(pose[:3, :3] @ T[:3, :3].T)[1]
    scene = Scene().arm(panda, found.history[k], frames="tool").frame(pose, "d", ghost=True)
    scene.note(f"distance {1000 * np.linalg.norm(pose[:3, 3] - T[:3, 3]):.3f} mm")
    return scene.note(f"angle {np.degrees(angle):.3f}°")


explore(reaching, k=Step(len(found.history), label="step"))

# %% [markdown] slideshow={"slide_type": "notes"}
# Three steps satisfy the eye, and the rest are for the decimals. Always read `found.success`. If it is true, the posture has been checked by forward kinematics. If it is false, `found.q` is only the nearest miss, and nothing has been proved: the target may be out of reach, or
# every start may have been unlucky. That is what we gave up. Where `kb.solve_ik` has a complete method, it can promise "these are all" and "there is none", and iteration can promise neither.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - A column of the **Jacobian** is what one joint does to the tool: $z \times (p - o)$ over $z$ for a turn, $z$ over $0$ for a slide.
# - At a **singularity** a direction is lost, and near one it is expensive.
# - **Newton's method** solves $J\,\Delta q = e$ again and again: very fast near a solution, wild near a singularity.
# - **Damping** trades speed for calm: $\Delta q = J^T (J J^T + \lambda^2 I)^{-1} e$.
# - You get **one** solution, chosen by the start. Check the gap before you trust it.

# %% [markdown] slideshow={"slide_type": "skip"}
# In the [worksheet](../exercises/17_numerical_ik.ipynb) you build a solver of your own, piece by piece. Then [chapter 18](18_redundancy.ipynb) asks what the Panda's seventh joint is for.
#
# Once yours works, compare it with ours. `kinbook.reference` has this chapter in three plain functions, and tests hold them equal to the fast `arm.jacobian` and `kb.solve_ik_numeric`. Click a name to read it.

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "skip"}
from inspect import getsource

from IPython.display import Markdown

from kinbook import reference


def folded(function):
    code = f"\n\n```python\n{getsource(function)}```\n\n"
    return f"<details><summary><code>{function.__name__}</code></summary>{code}</details>\n\n"


plain = [reference.jacobian, reference.damped_step, reference.damped_least_squares]
Markdown("".join(map(folded, plain)))
