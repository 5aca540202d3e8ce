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
# # 19. Calibration
#
# A robot returns to the same spot all day, to a twentieth of a millimetre. Yet send it to a point that you *computed*, and it
# misses by millimetres. **What if the drawing is slightly wrong, and can we mend it without taking the arm apart?**

# %% [markdown] slideshow={"slide_type": "notes"}
# Those are two different virtues. **Repeatability** is going back to the same place for the same joint readings, and good bearings and gears provide it.
# **Accuracy** is going to the place that forward kinematics predicts, and that needs a true DH table. Every table so far has come from a drawing. The arm
# came from a factory, where a link was cut a little long and an encoder, the sensor that reads a joint, was bolted on a fraction of a degree from its
# mark. A tenth of a degree, a metre away, is 1.7 mm.
#
# We cannot lay a ruler between two axes that are buried in castings. But we can measure where the *tool* goes, with a camera or a laser tracker, and ask which table
# would have sent it there. That is **kinematic calibration**. Nothing in the robot is adjusted: we correct the numbers.

# %% [markdown] slideshow={"slide_type": "fragment"}
# By the end you can
#
# - estimate DH errors and encoder offsets from measurements of the tool;
# - say which parameters no measurement can reveal, and why that does no harm;
# - test a calibration honestly, and decide how many measurements it needs.

# %% slideshow={"slide_type": "skip"}
from functools import cache

import numpy as np
import sympy as sp

import kinbook as kb
from kinbook.symbolic import equation, identity, latex, tidy
from kinbook.view import Angle, Chart, Choice, Panels, Scene, Slider, Step, explore


# %% [markdown] slideshow={"slide_type": "slide"}
# ## Four suspects
#
# The drawing of a planar arm says $a_1 = 400$ mm and $a_2 = 300$ mm. Either length may be wrong, and so may the zero of either encoder:
#
# $$\theta_i = q_i + \Delta\theta_i$$
#
# The encoder reads $q_i$. The link is really at $\theta_i$. The difference is the **encoder offset**.

# %% [markdown] slideshow={"slide_type": "notes"}
# Collect the four unknown errors in a vector $\zeta = (\Delta a_1, \Delta a_2, \Delta\theta_1, \Delta\theta_2)$. We have no robot here, so the next cell plays its part: `measure` knows the true errors, and
# adds 0.1 mm of random noise to each coordinate as an instrument would. Try not to read the secret yet.

# %% slideshow={"slide_type": "skip"}
def tip(q, errors=(0, 0, 0, 0)):
    """Where the tip is, in mm, for encoder readings q (N, 2), if the arm has these errors."""
    first = q[:, 0] + errors[2]
    second = first + q[:, 1] + errors[3]
    x = (400 + errors[0]) * np.cos(first) + (300 + errors[1]) * np.cos(second)
    y = (400 + errors[0]) * np.sin(first) + (300 + errors[1]) * np.sin(second)
    return np.stack([x, y], axis=1)


def measure(q):
    secret = [1.5, -1.0, np.radians(0.4), np.radians(-0.3)]
    return tip(q, secret) + rng.normal(0, 0.1, q.shape)


def rms(misses):
    """The root-mean-square length of the rows: one number for a whole set of misses."""
    return np.sqrt(np.mean(np.sum(misses**2, axis=1)))


rng = np.random.default_rng(19)
q = np.radians([[0, 90, 30, 100, 80, 180], [20, -130, 80, -30, 140, -80]]).T
q = np.vstack([q, q + np.array([np.pi, 0])])
measured = measure(q)


# %% [markdown] slideshow={"slide_type": "subslide"}
# Each arrow is a **miss**, from the predicted tip to the measured one. **Predict:** they swirl round the base. Which error does that? Then shrink them by hand.

# %% slideshow={"slide_type": "-"}
def by_hand(da1, da2, dtheta1, dtheta2):
    predicted = tip(q, [da1, da2, dtheta1, dtheta2])
    misses = measured - predicted
    scene = Scene("Twelve misses, drawn 50 times too long", flat=True, extent=950)
    scene.arm(kb.catalog.planar_2r(400, 300), q[2], gripper=False)
    for start, miss in zip(predicted, misses, strict=True):
        scene.arrow(start, start + 50 * miss, colour="orange").point(start, size=2.5)
    scene.describe("Each arrow leads from where the model puts the tip towards where it was seen.")
    return scene.table(["rms miss (mm)"], [[rms(misses)]], digits=2)


explore(
    by_hand,
    da1=Slider(0, -2, 2, step=0.1, label="Δa₁ (mm)"),
    da2=Slider(0, -2, 2, step=0.1, label="Δa₂ (mm)"),
    dtheta1=Angle(0, -0.5, 0.5, step=0.02, label="Δθ₁"),
    dtheta2=Angle(0, -0.5, 0.5, step=0.02, label="Δθ₂"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# A swirl is the work of $\Delta\theta_1$, which turns the whole arm about the base. With patience you can bring the root-mean-square (rms) miss below 0.2 mm. You will have
# noticed that the sliders interfere: once you move $\Delta\theta_2$, the best $\Delta\theta_1$ is somewhere else. With four unknowns that is tiresome. A six-joint arm has thirty, so we need a method.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Every error has a signature
#
# Differentiate the tip's position by the *parameters*, to see how each one moves it.

# %% slideshow={"slide_type": "-"}
a1, a2, theta1, theta2 = sp.symbols("a1 a2 theta1 theta2", real=True)

p = kb.catalog.planar_2r(a1, a2).fk([theta1, theta2])[:2, 3]
equation("p", p)

# %% slideshow={"slide_type": "fragment"}
Phi = p.jacobian([a1, a2, theta1, theta2])
equation(r"\Phi = \frac{\partial p}{\partial (a_1, a_2, \theta_1, \theta_2)}", Phi)

# %% [markdown] slideshow={"slide_type": "notes"}
# Read the columns as arrows. The first is the unit vector along link 1: lengthen that link and the tip moves the same way. The second lies along link 2. The last two are old
# friends, the Jacobian of [chapter 17](17_numerical_ik.ipynb), because the tip cannot tell an encoder offset from a small turn of the joint. That is true of every parameter: a wrong length is a
# slide that has stuck, and a wrong angle is a hinge that has stuck.
#
# One measurement, an $x$ and a $y$, cannot settle four unknowns. But $\Phi$ changes with the posture and $\zeta$ does not, so each new posture brings two new equations and no new unknowns.

# %% [markdown] slideshow={"slide_type": "subslide"}
# Small errors add up, so each posture gives a linear equation for them:
#
# $$e = p_\text{measured} - p_\text{predicted} \approx \Phi(q)\,\zeta$$
#
# The errors $\zeta$ are the same at every posture. **Stack** the equations of $N$ postures:
#
# $$\begin{bmatrix} e_1 \\ \vdots \\ e_N \end{bmatrix} \approx \begin{bmatrix} \Phi(q^{(1)}) \\ \vdots \\ \Phi(q^{(N)}) \end{bmatrix} \zeta$$

# %% [markdown] slideshow={"slide_type": "slide"}
# ### A worked example
#
# At $q = (0°, 90°)$ the tip misses by $(1.0,\ 1.8)$ mm. At $q = (0°, -90°)$ it misses by $(2.0,\ 3.8)$ mm.

# %% slideshow={"slide_type": "-"}
zeta = sp.Matrix(sp.symbols(r"\Delta{a_1} \Delta{a_2} \Delta\theta_1 \Delta\theta_2"))
drawn = Phi.subs({a1: 400, a2: 300, theta1: 0})
both = sp.Matrix.vstack(drawn.subs(theta2, sp.pi / 2), drawn.subs(theta2, -sp.pi / 2))
e = sp.Matrix([1.0, 1.8, 2.0, 3.8])
equation(f"{latex(both)} {latex(zeta)} = {latex(e)}")


# %% [markdown] slideshow={"slide_type": "notes"}
# These postures were chosen to be solved by hand. Add rows 1 and 3, and the angles cancel: $2\,\Delta a_1 = 3.0$. Subtract row 4 from row 2: $2\,\Delta a_2 = -2.0$. Add those two rows instead: $800\,\Delta\theta_1 = 5.6$, so
# $\Delta\theta_1 = 0.007$. That is in **radians**, since only in radians is the derivative of a sine a cosine. Row 1 then gives $\Delta\theta_2 = -0.0053$.

# %% slideshow={"slide_type": "fragment"}
def report(errors):
    lengths, angles = errors[:2], np.degrees(errors[2:])
    print("Δa = ({:.2f}, {:.2f}) mm   Δθ = ({:.2f}°, {:.2f}°)".format(*lengths, *angles))


report(np.array(both.solve(e), dtype=float).ravel())

# %% [markdown] slideshow={"slide_type": "slide"}
# ## More measurements than unknowns
#
# With noise, no $\zeta$ satisfies every equation. Take the one that makes the **sum of squares** $S = \lVert e - \Phi\zeta \rVert^2$ least. Its slope is

# %% slideshow={"slide_type": "-"}
any_Phi = sp.Matrix(3, 2, sp.symbols("f:6"))  # three equations in two unknowns stand for any number
any_e, any_zeta = sp.Matrix(sp.symbols("e:3")), sp.Matrix(sp.symbols("z:2"))

left_over = any_e - any_Phi @ any_zeta
slope = (left_over.T @ left_over).jacobian(any_zeta).T
identity(slope, -2 * any_Phi.T @ left_over)  # stops the notebook if the next line is false
equation(r"\frac{\partial S}{\partial \zeta}", r"-2\,\Phi^T (e - \Phi\zeta)")

# %% [markdown] slideshow={"slide_type": "fragment"}
# and at the minimum that is zero, which gives the **normal equations**:
#
# $$\Phi^T \Phi\,\zeta = \Phi^T e$$

# %% [markdown] slideshow={"slide_type": "notes"}
# From here on $\Phi$ and $e$ mean the whole stacks. In words, the equations say that what is left over must be perpendicular to every signature: if it still resembled one, we could remove more of it. `np.linalg.lstsq` solves
# them, and more accurately than by forming $\Phi^T\Phi$. Our equation was only a first-order approximation, so we correct the model, work out the misses afresh, and repeat. This is the **Gauss-Newton** method. It is
# chapter 17's iteration with the roles exchanged: there the table was known and we sought the joints, and here the joints are known and we seek the table.

# %% slideshow={"slide_type": "skip"}
signature = sp.lambdify([a1, a2, theta1, theta2], Phi)


def signatures(q, errors):
    """Stack Φ for all the postures: two rows for each, x then y."""
    lengths = 400 + errors[0], 300 + errors[1]
    return np.vstack([signature(*lengths, *angles) for angles in q + errors[2:]])


# %% [markdown] slideshow={"slide_type": "subslide"}
# Find the misses, solve for a correction, add it, and repeat.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
def fit(q, measured, rounds=5):
    errors = np.zeros(4)
    for _ in range(rounds):
        misses = (measured - tip(q, errors)).ravel()
        errors += np.linalg.lstsq(signatures(q, errors), misses)[0]
    return errors


report(fit(q, measured))

# %% slideshow={"slide_type": "fragment"}
for rounds in range(3):
    miss = rms(measured - tip(q, fit(q, measured, rounds)))
    print(f"rounds: {rounds}   rms miss: {miss:.3f} mm")

# %% [markdown] slideshow={"slide_type": "notes"}
# The secret was $(1.5, -1.0)$ mm and $(0.4°, -0.3°)$. One round does nearly all the work, because the errors are small. The miss stops short of zero, and it should: noise of 0.1 mm in each of two coordinates
# makes a miss of about $0.1\sqrt{2} = 0.14$ mm, which no table can explain.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## The trap: marking your own homework
#
# A colleague measures just two postures, close together, and reports a perfect fit.

# %% slideshow={"slide_type": "-"} tags=["show-input"]
close = np.radians([[20, 60], [22, 63]])
seen = measure(close)
hasty = fit(close, seen)
print(f"rms miss: {rms(seen - tip(close, hasty)):.3f} mm")

# %% [markdown] slideshow={"slide_type": "subslide"}
# Now try both calibrations on 100 **held-out** postures, which neither has seen.

# %% slideshow={"slide_type": "-"}
fresh = rng.uniform(-np.pi, np.pi, (100, 2))
truth = measure(fresh)
models = {"the drawing": np.zeros(4), "two close postures": hasty, "twelve": fit(q, measured)}
Panels(
    *(
        Chart(
            f"{name}: {rms(truth - tip(fresh, errors)):.2f} mm",
            x="miss in x (mm)",
            y="miss in y (mm)",
            x_range=(-7, 7),
            y_range=(-7, 7),
        ).scatter(*(truth - tip(fresh, errors)).T, colour=colour)
        for (name, errors), colour in zip(models.items(), ["grey", "orange", "teal"], strict=True)
    )
)

# %% [markdown] slideshow={"slide_type": "notes"}
# The "perfect" calibration has gained nothing at all. Four equations in four unknowns can always be met exactly, noise and all, so the zero proved nothing. And two similar postures give nearly the same
# equations twice, so the fit needed large false errors to explain the small difference that noise made between them. Two rules follow. **Spread the postures**, moving every joint widely. And **keep some
# measurements back**: the miss on those is the only one worth quoting.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Errors that cannot be seen
#
# Add a fifth suspect: the base may be bolted down askew, by an angle $\gamma$.

# %% slideshow={"slide_type": "-"}
gamma = sp.Symbol("gamma", real=True)

askew = kb.rot_z(gamma)[:2, :2] @ p
identity(askew.diff(gamma).subs(gamma, 0), Phi[:, 2], label=r"\partial p / \partial \gamma")

# %% [markdown] slideshow={"slide_type": "fragment"}
# That is the signature of $\Delta\theta_1$, at **every** posture. Measurements reveal only the sum $\gamma + \Delta\theta_1$.

# %% [markdown] slideshow={"slide_type": "notes"}
# Turn the base a degree one way and the first encoder's zero a degree the other, and the tip is exactly where it was. The stack now has five columns but rank four, however tall we make it. A parameter is **unidentifiable**
# when its signature is zero, or is a combination of the others'. The rank of $\Phi$ counts what can be found.
#
# The cure is the one that we used at gimbal lock: do not ask for what cannot be known. Hold $\gamma$ at zero and let $\Delta\theta_1$ take the blame for both. The predictions lose nothing, since an error that never shows at the tool
# never makes it miss. But a calibrated table is then a good *predictor*, and not a survey of the castings.

# %% [markdown] slideshow={"slide_type": "subslide"}
# The same thing happens in three common ways.
#
# | When | What is lost |
# |:---|:---|
# | Two turns are about one line, or two slides are parallel | All but their sum: $d_2 + d_3$ on a Puma |
# | Only positions are measured | Any turn of the tool about the measured point |
# | A joint never moves during the measurements | The difference between the links on its two sides |

# %% [markdown] slideshow={"slide_type": "notes"}
# The first is the fault of the description, and the other two are the fault of the experiment. A marker on the last joint's axis says nothing about that joint's offset, so mount it to one side.
#
# How much can be found at best? A revolute joint is a line in space, which takes four numbers. A slide is only a direction, which takes two. The tool's pose takes six more. So a six-revolute arm has
# $6 \times 4 + 6 = 30$ identifiable parameters, or 27 if we measure only the tool's position. When whole poses are measured, each gives six equations: three for the shift, and three for the small turn, as axis times angle.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## An error that DH cannot describe
#
# Axes 2 and 3 of a Puma are drawn parallel. A DH row tilts the next axis only about $x$, by $\alpha$. Suppose that it leans about $y$ instead.

# %% slideshow={"slide_type": "-"}
a, alpha, d, theta, beta = sp.symbols("a alpha d theta beta", real=True)

link = kb.dh_transform(a, alpha, d, theta, "standard")[:3, :3]
parallel = {alpha: 0, theta: 0, beta: 0}
tilts = link[:, 2].jacobian([a, alpha, d, theta]).subs(parallel)
equation(r"\frac{\partial z}{\partial (a, \alpha, d, \theta)}", tidy(tilts))

# %% [markdown] slideshow={"slide_type": "fragment"}
# The top row is zero: no small change leans $z$ towards $x$. So we give such a link one more factor, $R_y(\beta)$:

# %% slideshow={"slide_type": "-"}
leaning = (link @ kb.rot_y(beta))[:, 2]
equation(r"\partial z / \partial \beta", leaning.diff(beta).subs(parallel).T)

# %% [markdown] slideshow={"slide_type": "notes"}
# [Chapter 8](08_modified_dh.ipynb) showed what the plain table does with such a lean: the axes now meet, hundreds of metres away, and $d$ leaps there. An iteration that takes small steps will never find that table.
# The extra angle $\beta$, known as **Hayati's parameter**, keeps a small error small. The count comes out even: parallel axes cost us one $d$, and give us one $\beta$.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## Calibrating a Puma
#
# `kb.calibrate` does all this for any arm. Here are 60 positions of a marker on a badly built Puma, with 0.05 mm of noise.

# %% slideshow={"slide_type": "skip"}
puma = kb.catalog.puma560().replace(tool=kb.transform(np.eye(3), [0.08, 0, 0.12]))  # in metres

# Every entry of the true table is out by about 0.5 mm or 0.1°.
rng = np.random.default_rng(560)
slips = rng.normal(0, [0.0005, np.radians(0.1), 0.0005, np.radians(0.1)], (6, 4))
table = np.array([row[:4] for row in puma.rows]) + slips
rows = [dict(zip(["a", "alpha", "d", "theta"], row, strict=True)) for row in table]
built = kb.Arm.from_dh(rows, "standard", tool=puma.tool)

postures, held_out = puma.random_q(rng, 240), puma.random_q(rng, 200)
jitter = rng.normal(size=(240, 3))


def marker(arm, q):
    return arm.fk(q)[..., :3, 3]


readings = postures[:60]
positions = marker(built, readings) + 0.00005 * jitter[:60]

# %% slideshow={"slide_type": "-"} tags=["show-input"]
found = kb.calibrate(puma, readings, positions)
print(len(found.errors), "parameters were fitted")
for name in ["base_rz", "d3", "tool_rx"]:
    print(name, "is absorbed by", found.unidentifiable[name])

# %% slideshow={"slide_type": "fragment"}
for name, true in [("a2", slips[1, 0]), ("d2", slips[1, 2])]:
    error, spread = 1000 * found.errors[name], 1000 * found.uncertainty[name]
    print(f"Δ{name} = {error:.2f} ± {spread:.2f} mm; the truth is {1000 * true:.2f}")
print(f"The true Δd2 + Δd3 is {1000 * slips[1:3, 2].sum():.2f}")

# %% [markdown] slideshow={"slide_type": "notes"}
# There are the 27 that we counted. Turning the marker about its own centre has no effect, so nothing absorbs `tool_rx`. The length $a_2$ is found to within its uncertainty, which is one standard deviation. But the fitted $\Delta d_2$ is not the true one: it
# has taken on $\Delta d_3$ as well, as promised. `found.arm` is the corrected arm. Its wrist axes no longer quite meet, so `kb.solve_ik` treats it as the general arm of [chapter 16](16_general_6r.ipynb).
#
# How many measurements are enough? A simulation allows what no laboratory can, a comparison with the true position, free of noise, at 200 held-out postures.

# %% [markdown] slideshow={"slide_type": "subslide"}
# **Predict:** how many more measurements does it take to halve the error? Can it fall below the noise? What if only the encoder offsets are fitted?

# %% slideshow={"slide_type": "-"}
COUNTS = [15, 30, 60, 120, 240]


@cache
def misses_after(count, noise, offsets_only):
    """The true misses in mm at the held-out postures, after calibrating on `count` others."""
    data = puma, postures[:count], (marker(built, postures) + noise / 1000 * jitter)[:count]
    result = kb.calibrate(*data, "offsets") if offsets_only else kb.calibrate(*data)
    return 1000 * (marker(built, held_out) - marker(result.arm, held_out))


def experiment(step, noise, offsets_only):
    before = 1000 * (marker(built, held_out) - marker(puma, held_out))
    after = misses_after(COUNTS[step], noise, offsets_only)
    spots = Chart("Held-out misses", "x (mm)", "z (mm)", x_range=(-5, 5), y_range=(-5, 5))
    spots.scatter(*before.T[::2], "before", colour="steel")
    spots.scatter(*after.T[::2], "after", colour="ink")
    trend = Chart("Their size", "measurements", "rms miss (mm)", (10, 300), (0.01, 10), True, True)
    trend.rule(y=rms(before), label="before").rule(y=noise * 3**0.5, label="noise")
    errors = [rms(misses_after(count, noise, offsets_only)) for count in COUNTS]
    trend.curve(COUNTS, errors, dots=True, colour="teal")
    return Panels(spots, trend.point(COUNTS[step], errors[step], f"{errors[step]:.2f} mm"))


explore(
    experiment,
    step=Step([str(count) for count in COUNTS], value=1, label="measurements"),
    noise=Choice({"0.05 mm": 0.05, "0.2 mm": 0.2, "0.8 mm": 0.8}, value="0.2 mm"),
    offsets_only=Choice({"everything": False, "offsets only": True}, label="fit"),
)

# %% [markdown] slideshow={"slide_type": "notes"}
# Four times as many. Fitting is a kind of averaging, and with $k$ parameters, $N$ well-spread positions and noise $\sigma$ in each coordinate, the error is roughly $\sigma\sqrt{k/N}$. So it does fall below the noise of one measurement, which is the dashed line at $\sigma\sqrt{3}$.
# With very few postures it is worse than that rule says, and with few *noisy* ones, calibrating is hardly better than trusting the drawing.
#
# Fitting the offsets alone is a common quick service after a motor has been changed. It needs few measurements, but its curve is flat: more data cannot remove an error that the model has no parameter for. A real arm's curve flattens in the end too,
# because its links sag, its gears have play and it grows as it warms up, and none of that is in a DH table.

# %% [markdown] slideshow={"slide_type": "slide"}
# ## What to remember
#
# - Each parameter's error has a **signature**, a column of $\Phi$. An encoder offset's is a column of the Jacobian.
# - Stack $e \approx \Phi\zeta$ for many postures, solve by **least squares**, add the correction, and repeat.
# - Parameters with dependent signatures are **unidentifiable**: fit one and hold the rest. Parallel axes need a $\beta$.
# - Spread the postures, and judge the result on **held-out** measurements.

# %% [markdown] slideshow={"slide_type": "skip"}
# Now do the [worksheet](../exercises/19_calibration.ipynb). Then [chapter 20](20_your_own_robot.ipynb) puts the whole course to work on a robot of your own.
