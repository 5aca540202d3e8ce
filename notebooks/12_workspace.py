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
# # 12. Workspace
#
# You are about to bolt a robot to the floor beside a conveyor. You get to drill the holes once.
# **Which points will its hand reach, and at which of them can it come from any side?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Until now we have asked where the hand is for *one* posture. This chapter asks where it is for *all* of them. The answer is a region of space, and it is the
# first drawing in a robot's data sheet. Its outer edge is no surprise. Its holes and notches are, and so is how little of it is left once you care which way the hand points.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - tell joint space from operational space;
# - find a planar arm's reachable region and its area, with and without joint limits;
# - find its dexterous region, and read the section of an arm in space.

# %% slideshow={"slide_type": "skip"}
import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.arms import planar_workspace, workspace_cloud, workspace_section
from kinbook.ik import dexterity
from kinbook.symbolic import equation, identity, tidy
from kinbook.view import Angle, Chart, Choice, Panels, Scene, Slider, Target, explore

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Two spaces
#
# The motors live in **joint space**, or configuration space: a posture is a point $q = (q_1, \dots, q_n)$.
#
# The task lives in **operational space**: a point $x_e$ lists the hand's position and, if the task cares, angles for its orientation.
#
# Forward kinematics is a map from one to the other, $x_e = k(q)$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Each $q_i$ is an angle $\theta_i$ or a slide $d_i$. For $x_e$ we want as few numbers as will do, and the nine entries of a rotation matrix are too many, since they must obey six equations.
# So a pose in space is three coordinates and three Euler angles, and a pose in the plane is two coordinates and one angle $\varphi$. For the planar 3R arm we can read all three off its transform.

# %% [markdown] slideshow={"slide_type": "subslide"}
# For the planar 3R arm, the hand is turned by the sum of the joint angles, so

# %% slideshow={"slide_type": "-"}
l1, l2, l3 = sp.symbols("l1 l2 l3", positive=True)
theta1, theta2, theta3 = sp.symbols("theta1:4", real=True)

T = kb.catalog.planar_3r(l1, l2, l3).fk([theta1, theta2, theta3])
heading = theta1 + theta2 + theta3
identity(T[:3, :3], kb.rot_z(heading))
equation(
    r"x_e = \begin{bmatrix} x \\ y \\ \varphi \end{bmatrix}", sp.Matrix([T[0, 3], T[1, 3], heading])
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Three joints can set at most three independent numbers. The task decides how many it needs: to lay a tile takes $x$, $y$ and $\varphi$, but to press a button takes only $x$ and $y$, and then this arm has a joint to spare.
# It is **redundant** for that task, which is the subject of [chapter 18](18_redundancy.ipynb).

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The reachable workspace
#
# The **reachable workspace** is the set of points that the tool point visits as the joints take all their allowed values.
#
# Start with two links and no limits. How far from the base can the hand be?

# %% [markdown] slideshow={"slide_type": "notes"}
# Joint 1 swings the whole arm round the base, so if the hand reaches one point at a distance $r$, it reaches them all. Only $r$ matters, then. Square and add the hand's coordinates, and $\theta_1$ should drop out.

# %% slideshow={"slide_type": "-"}
x, y = kb.catalog.planar_2r(l1, l2).fk([theta1, theta2])[:2, 3]
r_squared = tidy(x**2 + y**2)
equation("r^2", x**2 + y**2, r_squared)

# %% [markdown] slideshow={"slide_type": "notes"}
# It has: this is the cosine rule, and the elbow alone sets the distance. The cosine runs from 1, with the arm stretched, to $-1$, with it folded. `sp.factor` recognises the squares at those two ends.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Stretched and folded, the arm marks out a ring, $\lvert l_1 - l_2 \rvert \le r \le l_1 + l_2$, whose area is

# %% slideshow={"slide_type": "-"}
stretched, folded = (sp.factor(r_squared.subs(theta2, bend)) for bend in (0, sp.pi))
identity(sp.pi * stretched - sp.pi * folded, 4 * sp.pi * l1 * l2)


# %% [markdown] slideshow={"slide_type": "notes"}
# There is a lesson in design here. With a fixed total length to share out, the product $l_1 l_2$ is greatest when the links are equal, which is also when the hole closes. Look at the Puma 560, whose upper arm and forearm are both
# about 43 cm long, or at your own arm.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Joint limits
#
# Real joints stop, so joint space is a box:
#
# $$q_{i,\min} \le q_i \le q_{i,\max}, \qquad i = 1, \dots, n$$
#
# The workspace is what forward kinematics makes of that box:
#
# $$W = \{\, p(q) : q \text{ in the box} \,\}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# Cables twist and links collide, so few joints turn for ever. For two joints the box is a rectangle. Along each of its edges one joint is held at a limit while the other turns, so the hand draws a circular arc: about the base if the
# shoulder moves, about the elbow if the elbow does. In the explorer the corners A to D of the box lead to the points A to D, and each edge to the thick arc between the same letters. The shaded region is computed separately, by `planar_workspace`, which tests points of the plane and knows nothing of these arcs.

# %% slideshow={"slide_type": "skip"}
def shade(scene, region, colour="blue"):
    for outline, holes in region.pieces:
        scene.polygon(outline, holes, opacity=0.2, colour=colour)
    return scene


# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** the four edges become the region's four sides. Will that still be so when the elbow's minimum goes below zero?

# %% slideshow={"slide_type": "-"}
def box_and_region(shoulder, elbow_min, elbow_max, forearm):
    arm = kb.catalog.planar_2r(1, forearm).replace(limits=[(0, shoulder), (elbow_min, elbow_max)])
    region = planar_workspace(arm)
    box = Chart("Joint space", "θ_1 (°)", "θ_2 (°)", (-20, 380), (-190, 190))
    scene = shade(Scene(f"Workspace: area {region.area:.2f}", flat=True, extent=2.1), region)
    corners = np.array(
        [[0, elbow_min], [shoulder, elbow_min], [shoulder, elbow_max], [0, elbow_max]]
    )
    for i, colour in enumerate(["red", "green", "purple", "orange"]):
        edge = np.linspace(corners[i], corners[(i + 1) % 4], 60)
        box.curve(*np.degrees(edge).T, colour=colour).point(*np.degrees(edge[0]), "ABCD"[i])
        scene.line(arm.fk(edge)[:, :2, 3], width=2.5, colour=colour)
        scene.point(arm.fk(edge[0])[:2, 3], "ABCD"[i])
    box.describe("The joint limits make a rectangle, with corners A to D.")
    scene.describe("Each edge of the rectangle becomes an arc between the same letters.")
    return Panels(box, scene.arm(arm, corners[0], ghost=True, gripper=False))


explore(
    box_and_region,
    shoulder=Angle(110, 20, 360, label="θ_1 from 0 to"),
    elbow_min=Angle(20, -150, 40, label="θ_2 from"),
    elbow_max=Angle(140, 60, 180, label="θ_2 to"),
    forearm=Slider(0.7, 0.3, 1, label="l_2"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# No. As soon as the elbow can pass through zero, the outer rim is none of the four thick arcs. It is drawn by the stretched arm, $\theta_2 = 0$, a line through the *middle* of the box. The map folds the box along that line, like a sheet of paper, and the crease
# becomes an edge. Where the two flaps overlap, a point is reached twice, with the elbow bent either way; [chapter 13](13_planar_ik.ipynb) finds both postures.
#
# So a planar workspace has two kinds of boundary: where a joint has hit its limit, and where the arm is stretched or folded. Try a shoulder range of 360° as well, and two of the edges sink into the region.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The area
#
# Bend the elbow by a further $d\theta_2$, and $r$ changes by $dr$. A shoulder range $\Delta\theta_1$ sweeps that into a thin arc of area $\Delta\theta_1\, r\, \lvert dr \rvert$, where

# %% slideshow={"slide_type": "-"}
strip = -sp.diff(r_squared, theta2) / 2
equation(r"r\,\frac{\lvert dr \rvert}{d\theta_2} = -\frac{1}{2}\,\frac{d(r^2)}{d\theta_2}", strip)

# %% [markdown] slideshow={"slide_type": "notes"}
# The minus sign is there because $r$ shrinks as the elbow bends, for $\theta_2$ between $0$ and $\pi$. Each arc starts at a different bearing, but sliding an arc round the base does not change its area. As long as the elbow keeps one sign, every arc has its own radius,
# none overlaps another, and we can add them up. `sp.diff` differentiates and `sp.integrate` integrates.

# %% [markdown] slideshow={"slide_type": "fragment"}
# Add up the arcs, for an elbow that runs from $\beta$ to $\gamma$, both between $0$ and $\pi$:

# %% slideshow={"slide_type": "-"}
sweep, beta, gamma = sp.symbols("Delta beta gamma", real=True)
area = sp.factor(sweep * sp.integrate(strip, (theta2, beta, gamma)))
equation(r"\text{area}", area.subs(sweep, sp.Symbol(r"\Delta\theta_1")), short=False)

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A worked example
#
# Links of 1 and 0.7, a shoulder range of 110°, and an elbow from 20° to 140°.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
by_formula = 1 * 0.7 * np.radians(110) * (np.cos(np.radians(20)) - np.cos(np.radians(140)))

arm = kb.catalog.planar_2r(1, 0.7).replace(limits=np.radians([(0, 110), (20, 140)]))
region = planar_workspace(arm)
print(f"formula {by_formula:.2f}, library {region.area:.2f}, whole ring {4 * np.pi * 0.7:.2f}")

# %% [markdown] slideshow={"slide_type": "notes"}
# By hand, $0.7 \times 1.920 \times (0.940 + 0.766) = 2.29$. The shoulder's range must be in radians, since it came in as the length of an arc. These limits sound generous, yet they leave only a quarter of the ring.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### The trap: checking only the ends
#
# An arm can reach the pick-up point and the drop point. Can it carry a glass of water in a straight line between them?

# %% slideshow={"slide_type": "-"} tags=["show-input"]
pick, drop = np.array([0.55, 0.65]), np.array([-0.75, 0.42])
path = np.linspace(pick, drop, 41)
inside = region.contains(path)
print("ends reachable:", inside[0] and inside[-1], "  whole path:", inside.all())

# %% [markdown] slideshow={"slide_type": "subslide"}
# Both ends are in the workspace. The middle of the line, marked with triangles, is not.

# %% slideshow={"slide_type": "-"}
scene = shade(Scene(flat=True), region).arm(arm, np.radians([5, 50]), ghost=True, gripper=False)
scene.cloud(path[inside], size=2.5).cloud(path[~inside], size=3, opacity=1, colour="red")
scene.describe("The straight line from pick to drop leaves the workspace, and comes back.")
scene.point(pick, "pick").point(drop, "drop")

# %% [markdown] slideshow={"slide_type": "notes"}
# The line cuts through the hollow by the base, where the elbow would have to fold further than it can. A workspace is hardly ever convex, so test the whole path.
#
# Some things *are* guaranteed. When every slide has limits, the reachable workspace is bounded and contains its own boundary. It is also in one piece, because the joints can move steadily from any posture in the box to any other, and the hand goes along.
# There is always *a* path from pick to drop. It need not be straight.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The dexterous workspace
#
# The **dexterous workspace** is the set of points that the tool reaches with *every* orientation.
#
# Hold the tool point of a 3R arm at $p$ and turn the hand through $\varphi$. The wrist must go round a circle of radius $l_3$ about $p$.

# %% [markdown] slideshow={"slide_type": "notes"}
# At the outer rim the arm is stretched, and the hand can only point outwards. That is enough to touch a part, but not to pick it up by a handle on its far side. A 2R arm has no dexterous region at all, since the position uses up both of its joints. With three,
# step back from the tool point along the hand to find the wrist, $p_W = p - l_3 (\cos\varphi, \sin\varphi)$. The wrist is the tip of a 2R arm, and we know where that can go. Put $p$ on the $x$ axis, at a distance $r$, and ask how far the wrist is from the base.

# %% [markdown] slideshow={"slide_type": "fragment"}
# With $p = (r, 0)$, the wrist $p_W$ has this squared distance from the base:

# %% slideshow={"slide_type": "-"}
r, phi = sp.symbols("r varphi", positive=True)
wrist = sp.Matrix([r - l3 * sp.cos(phi), -l3 * sp.sin(phi)])
wrist_squared = tidy(wrist.dot(wrist))
equation(r"\lVert p_W \rVert^2", wrist_squared)

# %% [markdown] slideshow={"slide_type": "subslide"}
# The wrist is nearest the base at $\varphi = 0$, and farthest at $\varphi = \pi$:

# %% slideshow={"slide_type": "-"}
extremes = sp.Matrix([[wrist_squared.subs(phi, 0), wrist_squared.subs(phi, sp.pi)]])
identity(extremes, sp.Matrix([[(r - l3) ** 2, (r + l3) ** 2]]), r"\lVert p_W \rVert^2_{\min,\ \max}")


# %% [markdown] slideshow={"slide_type": "fragment"}
# Both must lie in the wrist's ring. With no joint limits, $p$ is dexterous when
#
# $$\lvert r - l_3 \rvert \ge \lvert l_1 - l_2 \rvert \qquad\text{and}\qquad r + l_3 \le l_1 + l_2$$

# %% [markdown] slideshow={"slide_type": "notes"}
# The second condition says that a longer hand pulls the dexterous rim *in*, by just as much as it pushes the reachable rim out. The first has an absolute value in it, and so two ways of being true. In the explorer the dashed circles are the wrist's ring, and the
# dexterous region is shaded on top of the reachable one. Each spoke is a position of the hand: thick if the arm can do it, thin if not.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** lengthen the hand until it is longer than the hole's radius, 0.3. What happens near the base? Drag the point there.

# %% slideshow={"slide_type": "-"}
def from_every_side(p, hand):
    arm = kb.catalog.planar_3r(1, 0.7, hand)
    scene = shade(Scene(flat=True, extent=2.4), planar_workspace(arm))
    shade(scene, planar_workspace(arm, dexterous=True), "green")
    scene.circle([0, 0], 0.3, dashed=True).circle([0, 0], 1.7, dashed=True)
    angles = np.radians(np.arange(0, 360, 15))
    wrists = p - hand * np.column_stack([np.cos(angles), np.sin(angles)])
    distances = np.linalg.norm(wrists, axis=1)
    possible = (distances >= 0.3) & (distances <= 1.7)
    for w, fine in zip(wrists, possible, strict=True):
        scene.line([w, p], width=2.2 if fine else 0.6, colour="ink" if fine else "red")
    scene.text([0, -1], "dexterous", "green").text([0, -1.75 - hand / 2], "reachable", "blue")
    scene.describe("The dexterous region lies in the reachable one. Spokes meet at the point.")
    return scene.note(f"{possible.sum()} of 24 orientations")


explore(
    from_every_side, p=Target([1.3, 0.9], -2.2, 2.2), hand=Slider(0.25, 0.05, 0.65, label="l_3")
)

# %% [markdown] slideshow={"slide_type": "notes"}
# An island appears. Close to the base, the wrist's circle goes right *round* the hole without touching it, so every orientation is possible again. Unlike the reachable workspace, the dexterous one can come in pieces. Meanwhile the outer ring narrows from both sides,
# and it vanishes when the hand is as long as the shorter link. Joint limits only take more away. This is why robots have long arms and short hands, and why fitting a long tool can make a job impossible that was easy before.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Workspaces in space
#
# Scatter random postures, plot the tool point of each, and you get a **cloud**.
#
# Record only each point's distance from the first axis and its height, and you get a **section**:
#
# $$(x,\ y,\ z) \ \mapsto\ (r,\ z), \qquad r = \sqrt{x^2 + y^2}$$

# %% [markdown] slideshow={"slide_type": "notes"}
# A cloud needs nothing but forward kinematics, so it works for any arm, but it hides its own inside and is thin at the edges, where few postures land. The section is what data sheets print. Joint 1 changes neither of its two coordinates, so the workspace is the section
# swept round the first axis, as far as that joint allows. `workspace_section` finds the outline by sampling too, and then nudges the outermost postures further out.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** halve the range of every joint. Does the section keep a half of its area, or a quarter?

# %% slideshow={"slide_type": "-"}
robots = {
    "IRB 120": kb.catalog.irb120(),
    "Puma 560": kb.catalog.puma560(),
    "Panda": kb.catalog.panda(),
}


def in_space(robot, share):
    middle = robot.limits.mean(axis=1, keepdims=True)
    arm = robot.replace(limits=middle + share * (robot.limits - middle))
    space = Scene("Cloud", extent=([-0.66, -0.66, 0], [0.66, 0.66, 1.3])).arm(robot, middle[:, 0])
    space.cloud(workspace_cloud(arm, 1200), opacity=0.4)
    section = workspace_section(arm)
    title, box = f"Section: {section.area:.2f} m²", ([-0.2, -0.4], [1.2, 1.6])
    return Panels(space, shade(Scene(title, flat=True, extent=box, axes=("r", "z")), section))


explore(in_space, robot=Choice(robots), share=Slider(1, 0.2, 1, step=0.05, label="share of range"))

# %% [markdown] slideshow={"slide_type": "notes"}
# About a half. The section is swept out mainly by two joints, the shoulder and the elbow, so a quarter is the natural guess. But with its full range the arm covers much of the section more than once, with the elbow up or down, or reaching back over its head,
# and some of what it loses was only a second way to the same point. Notice too that the Puma's section never touches its axis. Its arm is mounted 15 cm to one side, which leaves a cylinder
# through the middle that it cannot enter.

# %% [markdown] slideshow={"slide_type": "slide"}
# ### Dexterity in space
#
# The wrist's circle becomes a sphere, whose radius is the hand's length $d_6$. For the anthropomorphic arm with a wrist and no limits, a point at a distance $r$ from the shoulder is dexterous when
#
# $$\lvert r - d_6 \rvert \ge \lvert a_2 - d_4 \rvert \qquad\text{and}\qquad r + d_6 \le a_2 + d_4$$

# %% [markdown] slideshow={"slide_type": "notes"}
# With limits there is no short formula, so we count. At each point of a vertical slice, `dexterity` tries many orientations and returns the share that the arm can take up. (It asks inverse kinematics, which begins in the next chapter.) On the left is the anthropomorphic arm with its wrist,
# links of 0.5 and 0.4 and a hand of 0.15. Its fully dexterous band, marked with triangles, should run from $0.1 + 0.15 = 0.25$ to $0.9 - 0.15 = 0.75$, where the dashed circles are, with a tiny island at the centre. On the right is the same arm with a wrist that bends only 100° either way, as the Puma's does.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The share of orientations reached, from dark dots (few) to light ones (most). Triangles reach them all.

# %% slideshow={"slide_type": "-"}
free = kb.catalog.anthropomorphic_with_wrist(0.5, 0.4, 0.15)
stiff = free.replace(limits=[None] * 4 + [np.radians([-100, 100]), None])
grid = np.mgrid[0.025:1.1:0.05, 0:1, -1.075:1.1:0.05].reshape(3, -1).T

panels = []
for title, arm in [("No limits", free), ("Wrist bends ±100°", stiff)]:
    share = dexterity(arm, grid)
    scene = Scene(title, flat=True, extent=([0, -1.1], [1.1, 1.1]), axes=("x", "z"))
    some = (share > 0) & (share < 1)
    scene.cloud(grid[some, ::2], share[some], size=3, opacity=1, limits=(0, 1.4))
    scene.cloud(grid[share == 1, ::2], size=1.8, opacity=1, colour="orange")
    for radius in (0.25, 0.75):
        scene.circle([0, 0], radius, dashed=True, colour="ink")
    scene.describe(f"{sum(share == 1)} points reach every orientation, and {sum(some)} some.")
    panels.append(scene)
Panels(*panels)

# %% [markdown] slideshow={"slide_type": "notes"}
# One limit on one joint, and the band is gone, because the hand can no longer point back along the forearm. (A stray triangle may only mean that none of the orientations tried fell in its gap.) Many industrial arms have little or no truly dexterous workspace. So when you place a robot, list the orientations that the job needs, check those, and put the work in the middle of the
# section, well away from both kinds of boundary.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - The workspace is the image of the joint box under forward kinematics.
# - Its boundary comes from joint limits, from stretched or folded postures, and from a shoulder set to one side.
# - Reachable means some orientation; dexterous means all.
# - Follow the wrist: a long hand adds reach and costs dexterity.

# %% [markdown] slideshow={"slide_type": "notes"}
# We can now say *whether* a point can be reached. The next chapter finds the joint values that reach it, and the ring will come back there as the condition for a square root to exist.

# %% [markdown] slideshow={"slide_type": "skip"}
# Practise in [the worksheet](../exercises/12_workspace.ipynb), then go on to [13. Planar inverse kinematics](13_planar_ik.ipynb).
