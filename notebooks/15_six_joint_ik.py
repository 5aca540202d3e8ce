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
# # 15. Six joints
#
# Bolt a Puma's hand to a wall, so that it can neither move nor turn. There are eight ways to hang the arm between that hand and the floor.
# **Where do the eight come from?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Six joints against the six freedoms of a pose: at last a fair contest. It is also six coupled equations, and for an arm whose axes lie anyhow there is no formula for their solution. Yet nearly every factory robot is solved by formula, in microseconds. That is no luck. In 1968 Donald Pieper showed that the problem splits in two if
# three neighbouring axes meet in a point, and the same turned out to hold if three are parallel. Designers have built their robots to suit the algebra ever since.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Today we
#
# - split an arm at its wrist, and solve the Stanford arm and the Puma;
# - solve the UR5e, which has no such wrist;
# - see what happens at a singular pose, and pick one solution out of eight.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.ik import closed_forms
from kinbook.symbolic import equation, identity, stacked, tidy
from kinbook.view import Angle, Chart, Panels, Scene, Slider, Step, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Eight postures
#
# **Predict:** the hand stays put as you step through them. Which other point of the arm never moves?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
puma = kb.catalog.puma560()


def eight(posture, reach):
    goal = kb.transform(kb.rot_y(np.radians(120)), [reach, 0.1, 0.75])
    found = kb.solve_ik(puma, goal, limits=False)
    rows = sorted(zip(found.labels, found.q, strict=True), key=lambda row: row[0], reverse=True)
    scene = Scene(view=(-25, 30))
    scene.arm(puma, rows[posture][1], frames=[4])
    for _, q in rows[::2]:
        scene.arm(puma, q, ghost=True, gripper=False, base=False)
    scene.describe(f"The solid arm has {rows[posture][0]}. Faint ones show the rest.")
    words = [[part.split()[1] for part in label.split(", ")] for label, _ in rows]
    scene.table(["shoulder", "elbow", "wrist"], words, highlight=posture)
    return scene.note(
        "θ = " + ", ".join(f"{x:.0f}°" for x in np.degrees(rows[posture][1]).round() + 0)
    )


explore(eight, posture=Step(8), reach=Slider(0.55, 0.2, 0.85, 0.05))

# %% [markdown] slideshow={"slide_type": "notes"}
# The wrist. The arm can pass to the left or the right of its column, with its elbow up or down, and in each of those four shapes the wrist can flip over, which you can see only by the little frame on it. So $8 = 2 \times 2 \times 2$: three choices, each made independently. Through all of them
# the **wrist centre**, where the last three axes cross, stays put. If it is the same in every solution, perhaps we can find it without knowing any solution.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Cut at the wrist
#
# Step back from the tool point along the approach vector. For the Stanford arm:

# %% slideshow={"slide_type": "-"}
theta = theta1, theta2, theta3, theta4, theta5, theta6 = sp.symbols("theta1:7", real=True)
a2, a3, d1, d2, d3, d4, d5, d6 = sp.symbols("a2 a3 d1:7", real=True)

T = kb.catalog.stanford(d2, d6).fk([theta1, theta2, d3, theta4, theta5, theta6])
equation("p_W = p - d_6\\,a", tidy(T[:3, 3] - d6 * T[:3, 2]))

# %% [markdown] slideshow={"slide_type": "fragment"}
# The left is known. The right has **no wrist angles** in it.

# %% [markdown] slideshow={"slide_type": "notes"}
# Turning about an axis does not move the points on that axis, and the wrist centre is on three of them. So the first three joints alone must put it in place, and that is a problem of [chapter 14](14_spatial_ik.ipynb); the right-hand side above is exactly the spherical arm. Once they have done so, the forearm is
# pointing in some direction that we did not choose, and the wrist must make up the difference. Since $R = R_3^0 R_6^3$, the difference is $(R_3^0)^T R$. This is called **decoupling**.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### Decoupling, in four steps
#
# 1. Find the wrist centre, $p_W = p - d_6\,a$.
# 2. Solve joints 1 to 3 for it.
# 3. For **each** solution, compute $R_6^3 = (R_3^0)^T R$.
# 4. Solve the wrist for that rotation.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The wrist's two solutions
#
# Step 4 is a problem that you have met. A spherical wrist is the ZYZ Euler angles, built in steel.

# %% slideshow={"slide_type": "-"}
wrist = kb.catalog.spherical_wrist(d6).fk(theta[3:])[:3, :3]
identity(kb.rot_z(theta4) @ kb.rot_y(theta5) @ kb.rot_z(theta6), wrist, label="R_6^3")

# %% [markdown] slideshow={"slide_type": "notes"}
# As in [chapter 3](03_euler_angles.ipynb), the corner entry gives $c_5$ and leaves the sign of $s_5$ open. The rest of the last column gives $\theta_4$, and the rest of the last row gives $\theta_6$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# With $r_{ij}$ for the entries of $R_6^3$, and choosing $s_5 > 0$:
#
# $$\theta_4 = \operatorname{atan2}(r_{23},\ r_{13}), \qquad \theta_6 = \operatorname{atan2}(r_{32},\ -r_{31})$$
#
# $$\theta_5 = \operatorname{atan2}\Big(\sqrt{r_{13}^2 + r_{23}^2},\ r_{33}\Big)$$
#
# The other sign is the **flipped** wrist:

# %% slideshow={"slide_type": "-"}
flipped = wrist.subs({theta4: theta4 + sp.pi, theta5: -theta5, theta6: theta6 + sp.pi})
identity(
    wrist.T @ flipped,
    sp.eye(3),
    label=r"R(\theta_4, \theta_5, \theta_6)^T\,R(\theta_4 + \pi,\ -\theta_5,\ \theta_6 + \pi)",
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Roll your forearm over, bend your wrist the other way, and roll the hand back. Both Euler triples, which seemed a nuisance in chapter 3, are here two real postures of a machine.
#
# That finishes the Stanford arm: two tangents times two wrists, four postures. The four steps are hardly longer in code than in words.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The Stanford arm, solved

# %% slideshow={"slide_type": "-"} tags=["show-input"]
stanford = kb.catalog.stanford(d2=0.3, d6=0.2)
goal = kb.transform(kb.rot_y(np.pi / 2), [0.7, 0, 0.3])

centre = goal[:3, 3] - 0.2 * goal[:3, 2]
for arm_part in closed_forms.spherical_arm(0.3, *centre):
    R_03 = stanford.frames([*arm_part, 0, 0, 0])[3][:3, :3]
    for wrist_part in closed_forms.spherical_wrist(R_03.T @ goal[:3, :3]):
        q = [*arm_part, *wrist_part]
        print(np.degrees(np.delete(q, 2)).round(1), np.allclose(stanford.fk(q), goal))

# %% [markdown] slideshow={"slide_type": "notes"}
# The hand points along $x$, so the wrist centre is at $(0.5,\ 0,\ 0.3)$, last chapter's worked example. There are its waists of $-36.9°$ and $-143.1°$ again; $d_3$, which is not printed, is 0.5 in all four. To get $R_3^0$ we ran the forward kinematics with any wrist angles at all, since frame 3 comes before them.

# %% [markdown] slideshow={"slide_type": "subslide"}
# ### A hand askew
#
# Step 3 is where programs go wrong. Put the transpose on the other side, and:

# %% slideshow={"slide_type": "-"} tags=["show-input"]
wrong_side = goal[:3, :3] @ R_03.T
reached = stanford.fk([*arm_part, *closed_forms.spherical_wrist(wrong_side)[0]])

print("wrist centre", (reached[:3, 3] - 0.2 * reached[:3, 2]).round(2) + 0)
print("approach    ", reached[:3, 2].round(2) + 0, "instead of [1 0 0]")

# %% [markdown] slideshow={"slide_type": "notes"}
# The product in the wrong order is still a rotation, so the wrist solves it without complaint, and the arm arrives in the right place with its hand askew. Let the indices guard you: $(R_3^0)^T R_6^0 = R_0^3 R_6^0$, and the inner zeros cancel. The Puma's table has $d_6 = 0$, so on that arm even the *position* comes out right. Always compare the whole pose.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The Puma
#
# Its wrist centre, seen from frame 1:

# %% slideshow={"slide_type": "-"}
right = sp.pi / 2
rows = [
    dict(alpha=right, d=d1),
    dict(a=a2),
    dict(a=a3, alpha=-right, d=d3),
    dict(alpha=right, d=d4),
    dict(alpha=-right),
    dict(),
]
frames = kb.Arm.from_dh(rows, "standard").frames(theta)

px, py, pz = sp.symbols("p_x p_y p_z", real=True)
known = (kb.invert(frames[1]) @ sp.Matrix([px, py, pz, 1]))[:3, :]
unknown = tidy(kb.invert(frames[1]) @ frames[4][:, 3])[:3, :]
equation(known, unknown)

# %% [markdown] slideshow={"slide_type": "notes"}
# You have seen every piece of this. The last row is the spherical arm's, an offset shoulder and two tangents to a circle, except that this offset is on the right, so its angle is added and not subtracted. That is the first choice.
#
# The other two rows are nearly a planar arm, but with two terms where the forearm should be. The forearm is L-shaped: $a_3$ along $x_3$, then $d_4$ at right angles. Well, a rigid L is as good as the straight rod between its ends.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Give the forearm a length and an angle: $a_3 = L\cos\delta$ and $d_4 = L\sin\delta$.

# %% slideshow={"slide_type": "-"}
L, delta = sp.symbols("L delta", real=True)
straightened = unknown[:2, :].subs({a3: L * sp.cos(delta), d4: L * sp.sin(delta)})

planar = kb.catalog.planar_2r(a2, L).fk([theta2, theta3 + delta])[:2, 3]
identity(straightened, planar, label=r"\begin{bmatrix} \rho \\ p_z - d_1 \end{bmatrix}")

# %% [markdown] slideshow={"slide_type": "fragment"}
# A planar arm, whose elbow angle is $\theta_3 + \delta$. And the waist:
#
# $$\rho = \pm\sqrt{p_x^2 + p_y^2 - d_3^2}, \qquad \theta_1 = \operatorname{atan2}(p_y,\ p_x) + \operatorname{atan2}(d_3,\ \rho)$$

# %% [markdown] slideshow={"slide_type": "notes"}
# The elbow is the second choice. For the Puma, $L = 0.4323$ m and $\delta = 87.3°$, so its arm is straight at $\theta_3 = -87.3°$, and not at zero. The wrist is the third choice, and it has a catch.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The Puma's wrist has twists of $+90°$ then $-90°$, the opposite of the Stanford arm's. That reverses $\theta_5$.

# %% slideshow={"slide_type": "-"}
puma_wrist = kb.Arm.from_dh(rows[3:], "standard").fk(theta[3:])[:3, :3]
zyz = kb.rot_z(theta4) @ kb.rot_y(-theta5) @ kb.rot_z(theta6)
identity(zyz, puma_wrist, label=r"R_z(\theta_4)\,R_y(-\theta_5)\,R_z(\theta_6)")


# %% [markdown] slideshow={"slide_type": "slide"}
# ### Three choices, three loops

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def puma_ik(T, d1=0.67183, a2=0.4318, a3=0.0203, d3=0.15005, d4=0.4318):
    x, y, z = T[:3, 3]
    L, delta = np.hypot(a3, d4), np.arctan2(d4, a3)
    for rho in np.sqrt(x**2 + y**2 - d3**2) * np.array([1, -1]):
        q1 = np.arctan2(y, x) + np.arctan2(d3, rho)
        for q2, bend in closed_forms.planar_2r(a2, L, rho, z - d1):
            R_03 = puma.frames([q1, q2, bend - delta, 0, 0, 0])[3][:3, :3]
            for q4, q5, q6 in closed_forms.spherical_wrist(R_03.T @ T[:3, :3]):
                yield kb.wrap_angle([q1, q2, bend - delta, q4, -q5, q6])


# %% [markdown] slideshow={"slide_type": "notes"}
# `yield` hands back one posture and carries on, so `list(...)` collects them all. The best test of any such solver is a round trip.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Choose some angles and find their pose. Are they among its solutions?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
goal = puma.fk(np.radians([10, 20, -30, 40, 50, 60]))
postures = np.array(list(puma_ik(goal)))

print(np.degrees(postures).round().astype(int))
print("all reach the goal:", np.allclose(puma.fk(postures), goal))

# %% [markdown] slideshow={"slide_type": "slide"}
# ## No wrist centre: the UR5e
#
# Axes 2, 3 and 4 are parallel to $z_1$. Those joints cannot change **anything measured along $z_1$**.

# %% slideshow={"slide_type": "-"}
rows = [
    dict(alpha=right, d=d1),
    dict(a=a2),
    dict(a=a3),
    dict(alpha=right, d=d4),
    dict(alpha=-right, d=d5),
    dict(d=d6),
]
frames = kb.Arm.from_dh(rows, "standard").frames(theta)
z1, (n, s, a, p) = frames[1][:3, 2], (frames[6][:3, column] for column in range(4))

along = {"(p - d_6 a)": p - d6 * a, "a": a, "n": n, "s": s}
stacked(*(equation(rf"z_1 \cdot {name}", tidy(z1.dot(vector))) for name, vector in along.items()))

# %% [markdown] slideshow={"slide_type": "notes"}
# The UR5e's last three axes meet only in pairs, so stepping back along $a$ gets us to a point that joint 4 still moves. But parallel axes hide their angles just as well as meeting ones do. Three joints have vanished from these four equations, and the others come out in turn.
#
# Since $z_1 = (s_1,\ -c_1,\ 0)$, the first equation is the offset shoulder yet again: two values of $\theta_1$. With $z_1$ known, the second gives $\theta_5 = \pm\arccos(z_1 \cdot a)$. The last two, divided by $s_5$ and by $-s_5$, are the cosine and sine of $\theta_6$.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Knowing joints 1, 5 and 6, we can peel them off both ends of the chain.

# %% slideshow={"slide_type": "-"}
middle = kb.Arm.from_dh(rows[1:4], "standard").fk(theta[1:4])
equation("(A_1^0)^{-1}\\,T\\,(A_5^4 A_6^5)^{-1}", middle[:2, :])

# %% [markdown] slideshow={"slide_type": "fragment"}
# Its first two rows are a **planar arm with an aimed hand**: two elbows. Again $2 \times 2 \times 2$.

# %% [markdown] slideshow={"slide_type": "notes"}
# The last column gives $\theta_2$ and $\theta_3$, and the first gives the sum $\theta_2 + \theta_3 + \theta_4$. There is one difference from the Puma. Here the wrist is chosen *before* the elbow, and flipping it moves the point that the elbow has to reach. One wrist may be in reach and the other not, so solutions drop out in pairs as the target moves away.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Push the UR5e's target away, and count.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
ur5e = kb.catalog.ur5e()
for reach in (0.6, 0.8, 0.91, 1.0):
    found = kb.solve_ik(ur5e, kb.transform(kb.rot_y(2.5) @ kb.rot_x(0.6), [reach, 0.2, 0.3]))
    print(f"x = {reach:.2f}: {len(found.q)} solutions")

# %% [markdown] slideshow={"slide_type": "slide"}
# ## When a choice disappears
#
# | Singularity | Where | The two solutions |
# |:--|:--|:--|
# | Elbow | The arm is straight or folded | become one |
# | Shoulder | $\rho = 0$ | become one; with no offset, $\theta_1$ is free |
# | Wrist | $s_5 = 0$ | become infinitely many |

# %% slideshow={"slide_type": "fragment"}
identity(wrist.subs(theta5, 0), kb.rot_z(theta4 + theta6), label=r"R_6^3\,\big|_{\theta_5 = 0}")

# %% [markdown] slideshow={"slide_type": "notes"}
# With the wrist straight, axes 4 and 6 are one line, and only the sum of their angles matters. Our formulas would ask for $\operatorname{atan2}(0, 0)$ twice, and get two unrelated pieces of rounding error. The cure is to *choose* $\theta_4$, best where it already is, and let $\theta_6$ do the rest: the matrix above gives $\theta_4 + \theta_6 = \operatorname{atan2}(r_{21},\ r_{11})$. A wrist folded back, at $\theta_5 = \pi$, has a rule of its own, which the worksheet asks you to find. The Puma's first two singularities lie at the edges
# of the workspace, where you can stay clear of them. This one can strike anywhere, and you do not have to hit it to be hurt.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A near miss
#
# The hand nods slowly past the straight position. **Predict:** what does joint 4 do as the miss gets smaller?

# %% jupyter={"source_hidden": true} slideshow={"slide_type": "-"}
hand = kb.Arm.from_dh(
    [dict(alpha=-np.pi / 2, d=0.12), dict(alpha=np.pi / 2), dict(d=0.08)], "standard"
)
nods = np.linspace(-40, 40, 161)


def near_miss(nod, miss):
    def angles(nod):
        return kb.euler_from_matrix(kb.rot_x(-miss) @ kb.rot_y(nod), "ZYZ", axes="moving").angles[
            ..., 0, :
        ]

    chart = Chart(x="nod (degrees)", y="joint angle (degrees)", y_range=(-180, 180))
    for joint, curve in enumerate(np.degrees(angles(np.radians(nods))).T):
        chart.curve(nods, curve, f"θ_{joint + 4}")
    scene = Scene(view=(-70, 25)).arm(hand, angles(nod))
    bend = hand.frames(angles(nod))[1]
    scene.arrow(bend[:3, 3], bend[:3] @ [0, 0, 0.07, 1], "axis 5", colour="purple")
    return Panels(scene, chart.rule(x=np.degrees(nod)))


explore(near_miss, nod=Angle(-25, -40, 40, label="nod"), miss=Angle(12, 1, 20, label="miss"))

# %% [markdown] slideshow={"slide_type": "notes"}
# It swings through most of half a turn, and the smaller the miss, the less time it has to do it in. At a miss of $1°$, joint 4 turns 57 times as fast as the hand, while joint 6 spins the other way to cancel it. A real robot stops with an error, or whips its cables round. [Chapter 17](17_numerical_ik.ipynb) finds a number that warns of this.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Choosing one
#
# 1. Drop those that break a **joint limit**, after trying whole turns.
# 2. Drop those that would **hit** something.
# 3. Of the rest, take the **nearest** to where the arm is now.

# %% slideshow={"slide_type": "fragment"} tags=["show-input"]
now = np.radians([0, 25, -35, 200, -45, 230])
kb.solve_ik(puma, goal, near=now)

# %% [markdown] slideshow={"slide_type": "notes"}
# Of our eight, only these are within the Puma's limits, and the nearest comes first. Look at its $\theta_4$. Our own solver said $-140°$, but this joint can turn to $\pm 266°$, and from $200°$ it is far shorter to go on to $220°$. Measuring distance without allowing for whole turns is the classic way to make a wrist unwind in the middle of a weld.
#
# Along a path, use each answer as the next `near`, and the arm stays on one branch. It had better: to change any of its three choices, this arm has to pass through the singularity that separates them. That is why industrial controllers store the three labels along with every pose that they are taught.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Three neighbouring axes that **meet**, or are **parallel**, split six equations into two sets of three.
# - Shoulder, elbow and wrist each offer two ways: **eight** at most.
# - Where two ways merge, the pose is **singular**, and near it joints move fast.
# - Choose by limits first and by nearness last, and allow for whole turns.

# %% [markdown] slideshow={"slide_type": "skip"}
# In the [worksheet](../exercises/15_six_joint_ik.ipynb) you solve a six-joint arm from end to end. And if no three neighbouring axes meet or are parallel? Then there can be twice as many solutions, and [chapter 16](16_general_6r.ipynb) finds them all.
