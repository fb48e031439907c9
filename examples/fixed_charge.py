"""Choose which plants to open, when opening one has a cost of its own."""

import numpy as np

from farkas_client import Bounds, LinearConstraint, milp

OPENING_COST = np.array([400, 250, 300])
UNIT_COST = np.array([2, 5, 4])
CAPACITY = np.array([120, 80, 90])
DEMAND = 170

# The variables are what each plant makes, and then whether each is open.
plan = milp(
    c=np.concatenate([UNIT_COST, OPENING_COST]),
    integrality=[0, 0, 0, 1, 1, 1],
    bounds=Bounds(0, [*CAPACITY, 1, 1, 1]),
    constraints=[
        LinearConstraint([1, 1, 1, 0, 0, 0], lb=DEMAND),
        LinearConstraint(np.hstack([np.eye(3), -np.diag(CAPACITY)]), ub=0),
    ],
)
made, is_open = np.split(plan.x, 2)
print(f"Cost {plan.fun:g}:", ", ".join(f"plant {k + 1} makes {made[k]:g}" for k in np.flatnonzero(is_open)))
