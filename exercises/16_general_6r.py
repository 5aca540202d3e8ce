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
#   kinbook:
#     format: 1
#     worksheet: 16_general_6r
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
root_counts = ...
sheet.check("root_counts")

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
tally = ...
sheet.check("tally")


# %% [markdown]
# ## 3. Three samples are enough (1 point)
#
# As one joint turns, the height of the hand is $P\cos\theta + Q\sin\theta + R$. You measure it at $\theta = 0°$, $90°$ and $180°$.
# Write `from_samples(at_0, at_90, at_180)`, which returns `(P, Q, R)`.

# %%
def from_samples(at_0, at_90, at_180):
    ...  # your code here


sheet.check("from_samples")

# %% [markdown]
# ## 4. From angles to a polynomial (1 point)
#
# An arm's hand must point so that $\cos(\theta_2 + \theta_3) - k = 0$. Put $u = \tan(\theta_2/2)$ and $t = \tan(\theta_3/2)$ into the left side, and multiply it by $(1 + u^2)(1 + t^2)$.
# Set `pointing` to the result, a SymPy polynomial in `u`, `t` and `k`. Leave out the "$= 0$".

# %%
pointing = ...
sheet.check("pointing")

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
faulty_line = ...
sheet.check("faulty_line")


# %% [markdown]
# ## 6. The hidden angle (3 points)
#
# Write `hidden_angles(A, B, C)`. Its arguments are square NumPy arrays of one size, and it returns a list of every **real** angle $\theta$, in any order, at which $M(t) = A t^2 + B t + C$ is singular, where $t = \tan(\theta/2)$.
# The list is empty if there is none. Treat an imaginary part below `1e-6` as rounding. A function must not change its arguments.
#
# That earns half the points. For the rest, rescue $\theta = 180°$, where $t$ is infinite and $A$ has no inverse. You may count on $C$ having one then, but rounding may leave $A$ a hair from singular, so that `np.linalg.inv` does not complain. Think about $1/t$.

# %%
def hidden_angles(A, B, C):
    ...  # your code here


sheet.check("hidden_angles")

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
...  # your code here
four_postures = ...
sheet.check("four_postures")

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
