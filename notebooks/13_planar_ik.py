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
# # 13. Planar inverse kinematics
#
# Reach out and touch a spot on the desk. You never gave your shoulder or your elbow a thought.
# **Where must the joints be for the tip to touch this point?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Every task that a robot is given is about its hand, and every command that it can obey is about its joints. So this question, **inverse kinematics**, is the one that a controller
# must answer hundreds of times a second. Forward kinematics was a recipe that could not fail. Going backwards means solving nonlinear equations, and there is no recipe: there are a few good tricks, and
# an eye for where they fit. Nearly all of them show up in the humblest arm there is, and the six-joint robots of chapter 15 are solved by finding this arm inside them.

# %% [markdown] slideshow={"slide_type": "fragment"}
# We shall
#
# - solve the two-link arm by algebra, by geometry and by a substitution that works far beyond it;
# - see when there are no solutions, one, two or infinitely many;
# - add a third link, and aim the hand as well as place it.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Scene, Slider, Target, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two arms follow
#
# Drag the target. **Predict:** what becomes of the two arms as you near the edge of the ring?

# %% slideshow={"slide_type": "-"}
arm = kb.catalog.planar_2r(1.0, 0.7)


def follow(target):
    found = kb.solve_ik(arm, target)
    scene = Scene(flat=True, extent=2.0)
    scene.circle([0, 0], 1.7, colour="grey", dashed=True).circle(
        [0, 0], 0.3, colour="grey", dashed=True
    )
    if len(found.q) == 0:
        return scene.arm(arm, ghost=True, gripper=False).note(found.reason)
    for q, label in zip(found.q, found.labels, strict=True):
        scene.arm(arm, q, label, gripper=False, colour="blue" if q[1] > 0 else "orange")
    return scene.table(["θ_1", "θ_2"], np.degrees(found.q), digits=1)


explore(follow, target=Target([1.1, 0.6], -1.9, 1.9))

# %% [markdown] slideshow={"slide_type": "notes"}
# Inside the ring there are always two answers, mirror images in the line from the base to the target. They are called **elbow up** and **elbow down**, after how they look when the target is out to the right. Towards the edge they close
# like a pair of scissors, on the edge they are one, and beyond it there is nothing. The ring is the workspace of [chapter 12](12_workspace.ipynb). Our algebra must tell this whole story, not merely produce a pair of numbers.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The elbow first
#
# Two equations, and each contains both unknowns.

# %% slideshow={"slide_type": "-"}
l1, l2 = sp.symbols("l1 l2", positive=True)
theta1, theta2, x, y = sp.symbols("theta1 theta2 x y", real=True)

tip = kb.catalog.planar_2r(l1, l2).fk([theta1, theta2])[:2, 3]
equation(sp.Matrix([x, y]), tip)

# %% [markdown] slideshow={"slide_type": "notes"}
# The first trick is to **look for a quantity that some joint cannot change**. The shoulder swings the whole arm round the origin, so it cannot change the distance of the tip from the origin. If we compute
# $x^2 + y^2$, then $\theta_1$ is bound to drop out.

# %% slideshow={"slide_type": "fragment"}
distance_squared = tidy(tip.dot(tip))
equation("x^2 + y^2", distance_squared)

# %% [markdown] slideshow={"slide_type": "subslide"}
# One equation, one unknown. It gives the cosine, and leaves the sign of the sine open.

# %% slideshow={"slide_type": "-"}
# solve returns a list of roots, and here there is one
cosine = sp.solve(distance_squared - (x**2 + y**2), sp.cos(theta2))[0]
stacked(
    equation("c_2", cosine),
    equation("s_2", r"\pm\sqrt{1 - c_2^2}"),
    equation(r"\theta_2", r"\operatorname{atan2}(s_2,\ c_2)"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# There is the story. The $\pm$ is the two elbows: plus bends anticlockwise, which is elbow down. If the formula makes $c_2$ larger than 1 the target is too far away, and if smaller than $-1$ it is in the hole in the
# middle; either way the square root is not real. At $c_2 = \pm 1$ the root is zero and the two signs give one answer.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Then the shoulder
#
# With the elbow set, the arm is one rigid bent stick. Seen along link 1, its tip is at
#
# $$K_1 = l_1 + l_2 c_2, \qquad K_2 = l_2 s_2.$$

# %% [markdown] slideshow={"slide_type": "notes"}
# $K_1$ is how far the tip lies along the upper link and $K_2$ how far to the side of it. Both are now known numbers. All that the shoulder does is rotate the point $(K_1, K_2)$, and expanding $c_{12}$ and $s_{12}$ shows the equations saying just that.

# %% slideshow={"slide_type": "fragment"}
K1, K2 = sp.symbols("K1 K2", real=True)
turned = kb.rot_z(theta1)[:2, :2] @ sp.Matrix([K1, K2])

identity(turned.subs({K1: l1 + l2 * sp.cos(theta2), K2: l2 * sp.sin(theta2)}), tip)

# %% [markdown] slideshow={"slide_type": "subslide"}
# $x = K_1 c_1 - K_2 s_1$ and $y = K_1 s_1 + K_2 c_1$ are **linear** in $c_1$ and $s_1$.

# %% slideshow={"slide_type": "-"}
c1, s1 = sp.cos(theta1), sp.sin(theta1)
shoulder = sp.solve(turned - sp.Matrix([x, y]), [c1, s1])
stacked(equation(c1, shoulder[c1]), equation(s1, shoulder[s1]))


# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\theta_1 = \operatorname{atan2}(K_1 y - K_2 x,\ K_1 x + K_2 y)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# That is the second trick: **treat a cosine and a sine as two separate unknowns**, and if you can get both, $\operatorname{atan2}$ gives exactly one angle. The common divisor does not affect the direction, so we drop it. But look at
# it first. $K_1^2 + K_2^2$ is the squared length of the bent stick, and it is zero in one case: equal links, folded right back. Then the tip sits on the shoulder, and *every* $\theta_1$ is a solution.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Six lines of NumPy

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def one_elbow(l1, l2, x, y, sign):
    c2 = (x**2 + y**2 - l1**2 - l2**2) / (2 * l1 * l2)
    s2 = sign * np.sqrt(1 - c2**2)
    K1, K2 = l1 + l2 * c2, l2 * s2
    theta1 = np.arctan2(K1 * y - K2 * x, K1 * x + K2 * y)
    return theta1, np.arctan2(s2, c2)


# %% [markdown] slideshow={"slide_type": "notes"}
# Try it by hand on links of 1.0 and 0.7 and the target $(-0.7,\ 1.0)$. The squared distance is $1.49$, and so is $l_1^2 + l_2^2$, so $c_2 = 0$: the elbow is a right angle. With $s_2 = +1$ we have $K_1 = 1$ and $K_2 = 0.7$, and
# $\theta_1 = \operatorname{atan2}(1.49,\ 0) = 90°$. With $s_2 = -1$, $K_2 = -0.7$ and $\theta_1 = \operatorname{atan2}(0.51,\ -1.4) = 160°$. Each elbow has its *own* shoulder angle. As always, we check by going forwards again.

# %% slideshow={"slide_type": "fragment"}
for sign in (+1, -1):
    q = one_elbow(1.0, 0.7, -0.7, 1.0, sign)
    print("angles", np.degrees(q).round(1), "reach", arm.fk(q)[:2, 3].round(3))

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The same, in polar form
#
# Give the bent stick a length $\rho$ and an angle $\psi$: $\;K_1 = \rho\cos\psi,\; K_2 = \rho\sin\psi$.

# %% slideshow={"slide_type": "-"}
rho, psi = sp.symbols("rho psi", real=True)
equation(sp.Matrix([x, y]), tidy(turned.subs({K1: rho * sp.cos(psi), K2: rho * sp.sin(psi)})))

# %% [markdown] slideshow={"slide_type": "fragment"}
# $$\theta_1 = \operatorname{atan2}(y,\ x) - \operatorname{atan2}(K_2,\ K_1)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# This **ρ-ψ form** is the one to remember: aim at the target, then turn back by the angle $\psi$ that the bend in the elbow has already supplied. Some books measure $\psi$ from the other axis, with $K_1 = \rho\sin\psi$. They get
# $x = \rho\sin(\psi - \theta_1)$ and $y = \rho\cos(\psi - \theta_1)$, and the same $\theta_1$ in the end.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two ways to go wrong
#
# Books often print that formula with $\tan^{-1}(y/x)$. Type it as printed, and:

# %% slideshow={"slide_type": "-"}
as_printed = [np.arctan(1.0 / -0.7) - np.arctan(0.7 / 1.0), np.pi / 2]

scene = Scene(flat=True, extent=1.4).point([-0.7, 1.0], "target", colour="red")
scene.arm(arm, [np.pi / 2, np.pi / 2], "arctan2", gripper=False)
scene.arm(arm, as_printed, "arctan", colour="orange", gripper=False)

# %% [markdown] slideshow={"slide_type": "notes"}
# The arm reaches for the point exactly opposite. It is the trap of [chapter 3](03_euler_angles.ipynb) again, and it springs when $x < 0$. The second arctangent has the same fault when a long forearm folds back and makes $K_1 < 0$.
#
# The other failure is sneakier.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Links of 0.5 and 0.3, stretched straight out, certainly reach $x = 0.8$. And yet:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
c2 = (0.8 * 0.8 - 0.5 * 0.5 - 0.3 * 0.3) / (2 * 0.5 * 0.3)
print("c2 =", c2)

with np.errstate(invalid="ignore"):  # hide NumPy's warning
    print("s2 =", np.sqrt(1 - c2**2))


# %% [markdown] slideshow={"slide_type": "notes"}
# Rounding has pushed the cosine past 1, and the answer is `nan`, "not a number". The edge of the workspace is no rare place: it is where an arm is when all its angles are zero. The cure has two parts. Refuse a target only if $|c_2|$
# exceeds 1 by more than a small tolerance, such as $10^{-9}$; otherwise pull $c_2$ back into range with `np.clip(c2, -1, 1)`. Clipping *without* the test is worse than the disease, for the arm would then claim to reach anything.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## By geometry
#
# The elbow is $l_1$ from the base and $l_2$ from the target. **Predict:** with $l_2 = 1$, where do the two circles meet in more than two points?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def circles(target, l2):
    scene = Scene(flat=True, extent=([-1.4, -1.3], [2.4, 1.9]))
    scene.circle([0, 0], 1.0, colour="blue").circle(target, l2, colour="purple")
    found = kb.solve_ik(kb.catalog.planar_2r(1.0, l2), target)
    for q in found.q:
        scene.line([[0, 0], [np.cos(q[0]), np.sin(q[0])], target], width=3, colour="steel")
    if len(found.q) == 2:
        alpha = np.arctan2(target[1], target[0])
        beta = abs(kb.wrap_angle(found.q[0, 0] - alpha))
        scene.line([[0, 0], target], "ρ", dashed=True)
        scene.arc([0, 0], [0, 0, 1], [1, 0], alpha, "α", radius=0.6, colour="teal")
        scene.arc([0, 0], [0, 0, 1], target, beta, "β", radius=0.4, colour="orange")
    scene.describe("The elbow lies where a circle about the base meets one about the target.")
    return scene.note(f"solutions: {'infinitely many' if found.free.any() else len(found)}")


explore(
    circles,
    target=Target([1.1, 0.6], [-0.4, -0.3], [1.4, 0.9]),
    l2=Slider(0.7, 0.3, 1.0, 0.05, label="l_2"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Set both of the target's sliders to zero, and the circles coincide. Two circles can miss, touch, cross or be the same circle, and those are our four cases: none, one, two, infinitely many.
#
# When they cross, the links and the dashed line make a triangle with three known sides, $l_1$, $l_2$ and $\rho = \sqrt{x^2 + y^2}$, the radius $r$ of chapter 12. The cosine rule gives any of its angles. The inside angle at the elbow is $\pi - |\theta_2|$, so
# $\rho^2 = l_1^2 + l_2^2 - 2 l_1 l_2 \cos(\pi - \theta_2)$, which is our equation for $c_2$ over again. The inside angle $\beta$ at the base lies opposite $l_2$, and $\alpha$ is the direction of the target.

# %% [markdown] slideshow={"slide_type": "subslide"}
# From the triangle, with $\beta$ its angle at the base:
#
# $$\theta_2 = \pm\arccos c_2, \qquad \theta_1 = \alpha \mp \beta, \qquad \alpha = \operatorname{atan2}(y,\ x)$$

# %% slideshow={"slide_type": "-"}
cos_beta = (rho**2 + l1**2 - l2**2) / (2 * l1 * rho)  # the cosine rule at the base

along_link_1 = (l1 + l2 * cosine) / rho  # K1 / rho, which is cos(psi)
identity(
    along_link_1, cos_beta, label=r"\cos\beta = K_1 / \rho", given=[sp.Eq(rho**2, x**2 + y**2)]
)

# %% [markdown] slideshow={"slide_type": "notes"}
# So the geometer's $\beta$ is the size of the algebraist's $\psi$. The signs go together, upper with upper: an elbow that bends anticlockwise must start out clockwise of the target. Geometry is quicker when you can see the triangle. Algebra keeps working when you cannot.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## An equation worth knowing by sight
#
# Go for the shoulder first: the elbow, at $l_1 (c_1, s_1)$, must be $l_2$ from the target.

# %% slideshow={"slide_type": "-"}
forearm = sp.Matrix([x - l1 * c1, y - l1 * s1])
equation(tidy(forearm.dot(forearm) - l2**2), 0)

# %% [markdown] slideshow={"slide_type": "fragment"}
# It has the form $\;P\cos\theta + Q\sin\theta + R = 0$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Here $P = -2 l_1 x$, $Q = -2 l_1 y$ and $R = x^2 + y^2 + l_1^2 - l_2^2$, all known. You will meet this form in each of the next three chapters, since it is what you get whenever a single joint must bring some distance or some height to a given value.
#
# The third trick turns it into school algebra.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The **half-angle substitution**: with $t = \tan(\theta/2)$, the cosine and the sine are plain fractions.

# %% slideshow={"slide_type": "-"}
P, Q, R, t, theta = sp.symbols("P Q R t theta", real=True)
cos_t, sin_t = (1 - t**2) / (1 + t**2), 2 * t / (1 + t**2)

half = {t: sp.tan(theta / 2)}
stacked(
    identity(cos_t.subs(half), sp.cos(theta), label=r"\frac{1 - t^2}{1 + t^2}", short=False),
    identity(sin_t.subs(half), sp.sin(theta), label=r"\frac{2t}{1 + t^2}", short=False),
)

# %% [markdown] slideshow={"slide_type": "subslide"}
# Substitute, multiply by $1 + t^2$, and a quadratic is left.

# %% slideshow={"slide_type": "-"}
cleared = sp.cancel((P * cos_t + Q * sin_t + R) * (1 + t**2))
quadratic = sp.collect(cleared, t)  # collect groups the powers of t
roots = sp.solve(quadratic, t)
stacked(equation(quadratic, 0), equation("t_1", roots[0]), equation("t_2", roots[1]))


# %% [markdown] slideshow={"slide_type": "notes"}
# Each root gives $\theta = 2\arctan t$, and here the plain arctangent is safe, since $\theta/2$ only needs half a turn. The sign of $P^2 + Q^2 - R^2$ decides between two roots, one and none. Once you have $\theta_1$, the forearm is the vector
# $(x - l_1 c_1,\ y - l_1 s_1)$, and its direction is $\theta_1 + \theta_2$.
#
# But the formula divides by $P - R$. Has something gone wrong with the arm when that is zero?

# %% [markdown] slideshow={"slide_type": "subslide"}
# The equation is a **line**, which $(\cos\theta, \sin\theta)$ must lie on. **Predict:** where are the crossings when $R = P$?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
def line_and_circle(P, Q, R):
    size, normal = np.hypot(P, Q), np.arctan2(Q, P)
    scene = Scene(flat=True, extent=1.6, axes=("cos θ", "sin θ")).circle([0, 0], 1.0, colour="grey")
    scene.axis(-R / size**2 * np.array([P, Q]), [-Q, P], colour="purple")
    scene.describe("The unit circle and a straight line. An arrow points to each crossing.")
    if abs(R) > size:
        return scene.note("P^2 + Q^2 < R^2: the line misses")
    for sign, name, colour in [(1, "θ_+", "blue"), (-1, "θ_{-}", "orange")]:
        angle = kb.wrap_angle(normal + sign * np.arccos(-R / size))
        scene.arrow([0, 0], [np.cos(angle), np.sin(angle)], name, colour=colour)
        t = "∞" if np.cos(angle) < -1 + 1e-12 else f"{np.tan(angle / 2):.2f}"
        scene.note(f"{name} = {np.degrees(angle):.1f}°,  t = {t}", colour=colour)
    return scene


explore(
    line_and_circle,
    P=Slider(0.6, -1, 1, 0.05),
    Q=Slider(0.8, 0.4, 1, 0.05),
    R=Slider(-0.3, -1.2, 1.2, 0.05),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Nothing is wrong with the arm. One crossing is at $\theta = 180°$, a perfectly good angle whose $t$ is infinite. The quadratic loses its $t^2$ term and with it that root, so code that uses the substitution must **put $\theta = \pi$ back by hand** when $R = P$, and take the
# other root from the linear equation that remains.
#
# The picture suggests a way round: the two crossings lie evenly on either side of the direction $(P, Q)$. So give that vector a length and an angle, as we did the bent stick.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Put $P = \rho\cos\psi$ and $Q = \rho\sin\psi$, with a new $\rho$ and $\psi$. The two terms merge into one cosine:

# %% slideshow={"slide_type": "-"}
in_polar_form = (P * sp.cos(theta) + Q * sp.sin(theta)).subs(
    {P: rho * sp.cos(psi), Q: rho * sp.sin(psi)}
)
equation(r"P\cos\theta + Q\sin\theta", tidy(in_polar_form), -R)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Here $\rho = \sqrt{P^2 + Q^2}$ and $\psi = \operatorname{atan2}(Q,\ P)$, and a cosine has two angles:
#
# $$\theta = \operatorname{atan2}(Q,\ P) \pm \arccos\frac{-R}{\sqrt{P^2 + Q^2}}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# This fails only when $P = Q = 0$, where every angle works or none does, and it is what the explorer uses. The half-angle substitution earns its keep in
# [chapter 16](16_general_6r.ipynb), where it turns the equations of *any* arm into polynomials.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## A third link
#
# Now the hand must also point at an angle $\varphi$. That tells us where the whole last link lies, so **step back along it to the wrist**.

# %% slideshow={"slide_type": "-"}
l3, theta3 = sp.symbols("l3 theta3", real=True)
T = kb.catalog.planar_3r(l1, l2, l3).fk([theta1, theta2, theta3])

wrist = T[:2, 3] - l3 * T[:2, 0]  # the first column is the hand's direction
equation(r"\begin{bmatrix} x - l_3 c_\varphi \\ y - l_3 s_\varphi \end{bmatrix}", wrist)

# %% [markdown] slideshow={"slide_type": "fragment"}
# Solve that 2R arm. Then $\theta_3 = \varphi - \theta_1 - \theta_2$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The rotation part of $T$ is a turn by $\theta_1 + \theta_2 + \theta_3$, so that sum is $\varphi$; if you are given the pose as a matrix, $\varphi = \operatorname{atan2}(r_{21}, r_{11})$. The left-hand side above is therefore known before any joint angle is, and the right-hand side is the arm that we have just solved three
# times. (If the target is given for frame 3 of a modified DH table, it *is* the wrist, and there is no step to take.) The wrist joint then makes up whatever angle is missing.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** leave the target where it is and turn $\varphi$. Can the hand come in from every side?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
three_links = kb.catalog.planar_3r(1.0, 0.7, 0.4)


def aim(target, phi):
    wrist = target - 0.4 * np.array([np.cos(phi), np.sin(phi)])
    scene = Scene(flat=True, extent=([-1.8, -1.8], [2.3, 1.8])).circle(
        [0, 0], 1.7, colour="grey", dashed=True
    )
    rows = [[*q, phi - q.sum()] for q in kb.solve_ik(arm, wrist).q]
    for q in rows:
        name, colour = ("elbow down", "blue") if q[1] > 0 else ("elbow up", "orange")
        scene.arm(three_links, q, name, colour=colour)
    scene.line([wrist, target], dashed=True).point(wrist, "wrist", colour="red")
    if not rows:
        return scene.note("The wrist is out of reach.")
    return scene.table(["θ_1", "θ_2", "θ_3"], np.degrees(kb.wrap_angle(rows)), digits=1)


explore(aim, target=Target([1.4, 0.6], [0.2, -0.2], [1.8, 1.2]), phi=Angle(-20, label="φ"))

# %% [markdown] slideshow={"slide_type": "notes"}
# Not here: to point back at the base, the hand would need its wrist outside the dashed circle. Bring the target within 1.3 of the base, and no nearer than 0.7, and every direction works; that is the outer ring of the dexterous workspace. If you do not care about $\varphi$ at all, each value of it that works is another
# solution, and there are infinitely many. [Chapter 18](18_redundancy.ipynb) puts that freedom to use.
#
# `kb.solve_ik` takes a point or a whole pose, for this arm or any other, and agrees with what we derived. This chapter's own formulas are in `kinbook.ik.closed_forms`, a few lines each, to read once you have written yours.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Here is our worked example again, with a hand that points left.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
pose = kb.transform(kb.rot_z(np.pi), [-1.1, 1.0, 0])  # its wrist is at (-0.7, 1.0)
kb.solve_ik(three_links, pose, near=[2, 1, 0])

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Three tricks to keep
#
# 1. Find what a joint **cannot change**. Squaring and adding removes it.
# 2. Get a **cosine and a sine**, then use $\operatorname{atan2}$. Every $\pm$ is another posture.
# 3. $P\cos\theta + Q\sin\theta + R = 0$ has two roots, one or none, by the sign of $P^2 + Q^2 - R^2$, unless $P = Q = 0$.
#
# And check every answer by forward kinematics.

# %% [markdown] slideshow={"slide_type": "skip"}
# In the [worksheet](../exercises/13_planar_ik.ipynb) you make the six lines fit for a real robot. [Chapter 14](14_spatial_ik.ipynb) then leaves the plane.
