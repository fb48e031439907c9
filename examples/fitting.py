"""Fit a line to points with an outlier: by the least total error (L1), and by the least worst error (L∞)."""

import numpy as np

from farkas_client import linprog

x = np.arange(7.0)
y = 2 * x + 1
y[3] += 10
line = np.column_stack([x, np.ones_like(x)])

# The variables are the slope, the intercept, and caps on the errors: one cap for each point, or one for all.
for norm, caps in {"L1": np.eye(len(x)), "L-infinity": np.ones((len(x), 1))}.items():
    fit = linprog(
        c=[0, 0] + [1] * caps.shape[1],
        A_ub=np.block([[line, -caps], [-line, -caps]]),
        b_ub=np.concatenate([y, -y]),
        bounds=(None, None),
    )
    print(f"{norm}: y = {fit.x[0]:g} x + {fit.x[1]:g}, error {fit.fun:g}")
