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

# %% [markdown]
# # Worksheet 16: The general 6R arm
#
# You will count solutions before finding them, and then make the tools of
# [the lesson](../notebooks/16_general_6r.ipynb) for yourself: sampling, half angles, elimination and eigenvalues.
#
# Begin with the cell below, so that the problems are those of your student id. Replace each `...`
# and run its cell to get a verdict, and hints if you want them. Functions take and return radians.

# %%
import numpy as np
import sympy as sp

import kinbook as kb

sheet = kb.worksheet("16_general_6r", student_id="")  # your id goes between the quotes

u, t, k = sp.symbols("u t k", real=True)

# %% [markdown]
# ## 1. Reading the hairpins (1 point)
#
# The target of the lesson's **three-joint** arm moves away from axis 1, at a fixed height. The curves show the $\theta_3$ of every posture. For each dashed
# line, give the number of **postures**, and the number of complex **conjugate pairs** among the arm's solutions (false roots do not count), as
# `[[postures, pairs], [postures, pairs], [postures, pairs]]` for A, B and C in that order.

# %%
sheet.show("root_counts")

# %%
root_counts = [[2, 1], [4, 0], [0, 2]]  # SOLUTION
sheet.check("root_counts")

# %% [markdown] tags=["solution"]
# A line meets the curves once for each posture. The quartic always has four roots, so those that are missing are complex, and they come two to a pair.

# %% [markdown]
# ## 2. Counting without solving (1 point)
#
# A paper on a new mechanism starts from three polynomial equations in three unknowns, whose `degrees` are given below. It eliminates two unknowns and reaches $M(t)\,v = 0$, where $M$ has `size` rows and columns, and entries quadratic in $t$.
# The determinant has the false factor $(1 + t^2)^m$, and no other. Give `(paths, eigenvalues, solutions)`:
#
# - how many paths continuation would follow from easy equations of the same degrees;
# - how many eigenvalues the lesson's method computes;
# - how many solutions the mechanism has, complex ones included.

# %%
paper = sheet.given("tally")
paper

# %%
tally = (np.prod(paper.degrees), 2 * paper.size, 2 * paper.size - 2 * paper.m)  # SOLUTION
sheet.check("tally")


# %% [markdown] tags=["solution"]
# There is a path for each solution of the easy equations, and they have as many as Bézout's theorem allows. The stacked vector $(v, tv)$ is twice as long as $v$. Each factor $1 + t^2$ accounts for two eigenvalues, $i$ and $-i$.

# %% [markdown]
# ## 3. Three samples are enough (1 point)
#
# As one joint turns, the height of the hand is $P\cos\theta + Q\sin\theta + R$. You measure it at $\theta = 0°$, $90°$ and $180°$.
# Write `from_samples(at_0, at_90, at_180)`, which returns `(P, Q, R)`.

# %%
def from_samples(at_0, at_90, at_180):
    # BEGIN SOLUTION
    R = (at_0 + at_180) / 2
    return at_0 - R, at_90 - R, R
    # END SOLUTION


sheet.check("from_samples")

# %% [markdown] tags=["solution"]
# The samples are $P + R$, $Q + R$ and $-P + R$. The first and last are half a turn apart, so their mean is $R$.

# %% [markdown]
# ## 4. From angles to a polynomial (1 point)
#
# An arm's hand must point so that $\cos(\theta_2 + \theta_3) - k = 0$. Put $u = \tan(\theta_2/2)$ and $t = \tan(\theta_3/2)$ into the left side, and multiply it by $(1 + u^2)(1 + t^2)$.
# Set `pointing` to the result, a SymPy polynomial in `u`, `t` and `k`. Leave out the "$= 0$".

# %%
pointing = (1 - u**2) * (1 - t**2) - 4 * u * t - k * (1 + u**2) * (1 + t**2)  # SOLUTION
sheet.check("pointing")

# %% [markdown] tags=["solution"]
# First expand to $c_2 c_3 - s_2 s_3 - k$, which is linear in each joint. Every term is multiplied by both denominators, the constant too.

# %% [markdown]
# ## 5. Find the slip (1 point)
#
# This should carry a root of the easy polynomial `G` to a root of the hard one `F`, by continuation. `dG` and `dF` are their derivatives. On easy tests it works, but on others several starts end at the same root,
# and some roots are never found, however many steps it takes. Which line is at fault? Answer with its number.
#
# ```text
# 1  def carry(start, G, dG, F, dF, gamma=0.6 + 0.8j):
# 2      for lam in np.linspace(0, 1, 201):
# 3          x = start
# 4          for _ in range(5):
# 5              H = (1 - lam) * gamma * G(x) + lam * F(x)
# 6              slope = (1 - lam) * gamma * dG(x) + lam * dF(x)
# 7              x = x - H / slope
# 8      return x
# ```

# %%
faulty_line = 3  # SOLUTION
sheet.check("faulty_line")


# %% [markdown] tags=["solution"]
# Line 3 belongs above the loop. Where it stands, every step forgets the one before, and the result is just Newton's method on $F$ from a poor guess. Nothing is being followed.

# %% [markdown]
# ## 6. The hidden angle (3 points)
#
# Write `hidden_angles(A, B, C)`. Its arguments are square NumPy arrays of one size, and it returns a list of every **real** angle $\theta$, in any order, at which $M(t) = A t^2 + B t + C$ is singular, where $t = \tan(\theta/2)$.
# The list is empty if there is none. Treat an imaginary part below `1e-6` as rounding. A function must not change its arguments.
#
# That earns half the points. For the rest, rescue $\theta = 180°$, where $t$ is infinite and $A$ has no inverse. You may count on $C$ having one then, but rounding may leave $A$ a hair from singular, so that `np.linalg.inv` does not complain. Think about $1/t$.

# %%
def hidden_angles(A, B, C):
    # BEGIN SOLUTION
    inverted = np.linalg.cond(A) > np.linalg.cond(C)
    if inverted:  # M / t² = C s² + B s + A, where s = 1 / t
        A, C = C, A
    top = np.hstack([np.zeros_like(A), np.eye(len(A))])
    roots = np.linalg.eigvals(np.vstack([top, -np.linalg.solve(A, np.hstack([C, B]))]))
    angles = 2 * np.arctan(roots[abs(roots.imag) < 1e-6].real)
    return list(np.pi - angles if inverted else angles)
    # END SOLUTION


sheet.check("hidden_angles")

# %% [markdown] tags=["solution"]
# Dividing $M$ by $t^2$ exchanges $A$ and $C$, and the root at infinity becomes a harmless $1/t = 0$. Since $1/\tan(\theta/2) = \tan\big((\pi - \theta)/2\big)$, this measures the angle from the other end of the circle.
# We invert whichever matrix is further from singular, as told by `np.linalg.cond`.

# %% [markdown]
# ## 7. Your own ascent (3 points)
#
# The arm below has no closed form that you have met. Find **all four** postures that put its tip at your `goal.target`, by elimination or by a Gröbner basis, and without the library's solvers. Give a list of
# `(theta1, theta2, theta3)` in **degrees**, good to a tenth.
#
# SymPy's algebra needs exact numbers: `sp.nsimplify(2.95)` makes a fraction of a decimal.

# %%
arm = kb.Arm.from_dh(
    [dict(a=1, alpha=np.pi / 2), dict(a=3, alpha=-np.pi / 2, d=1), dict(a=2)], "standard"
)
goal = sheet.given("four_postures")
goal

# %%
# BEGIN SOLUTION
x, y, z = map(sp.nsimplify, goal.target)
c2, s2, c3, s3 = sp.symbols("c2 s2 c3 s3")
system = [
    s2 * (3 + 2 * c3) - z,
    15 + 2 * c2 * (3 + 2 * c3) + 12 * c3 - 4 * s3 - (x**2 + y**2 + z**2),
    c2**2 + s2**2 - 1,
    c3**2 + s3**2 - 1,
]
*linear, quartic = sp.groebner(system, c2, s2, s3, c3, order="lex")
others = sp.solve(linear, [c2, s2, s3])

postures = []
for root in sp.Poly(quartic).nroots(30):
    cos2, sin2, sin3 = (float(others[name].subs(c3, root)) for name in (c2, s2, s3))
    q = np.array([0, np.arctan2(sin2, cos2), np.arctan2(sin3, float(root))])
    unswung = arm.fk(q)[:3, 3]
    q[0] = np.arctan2(float(y), float(x)) - np.arctan2(unswung[1], unswung[0])
    postures.append(q)
# END SOLUTION
four_postures = np.degrees(postures)  # SOLUTION
sheet.check("four_postures")

# %% [markdown] tags=["solution"]
# Height and squared distance are free of $\theta_1$. The basis ends in a quartic in $c_3$, and its other lines give $s_3$, $s_2$ and $c_2$, so no sign is left to guess. With $\theta_1 = 0$ the tip is then at the right height and
# the right distance from axis 1, and $\theta_1$ is the target's bearing less the tip's.

# %% [markdown]
# ## Your score, and handing in
#
# Here is your score so far. If it is missing, a cell above has failed, and handing in will say
# which. Click **Hand in**, or save and run `sheet.hand_in()`, for the marks of the saved file and
# the name to upload.

# %%
sheet.summary()

# %% [markdown]
# Often one nearby solution is all that you need, and
# [lesson 17](../notebooks/17_numerical_ik.ipynb) walks to it. The
# [contents page](../notebooks/contents.ipynb) has all your marks.
