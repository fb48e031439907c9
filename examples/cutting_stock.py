"""Cutting stock by column generation: cut the ordered widths from as few rolls as possible. It needs no server."""

import numpy as np

import farkas

ROLL = 100
widths, orders = np.array([45, 36, 31, 14]), np.array([97, 610, 395, 211])

# Each variable is a pattern, and counts the rolls that are cut that way. The first patterns have one width each.
master = farkas.Session(farkas.Model(cost=np.ones(len(widths)), matrix=np.diag(ROLL // widths), row_lower=orders))
while True:
    plan = master.solve()
    # The duals price the pieces. A pattern that is worth more than the one roll that it costs improves the plan.
    best = farkas.solve(farkas.Model(sense="maximize", cost=plan.duals, matrix=[widths], row_upper=ROLL, integer=True))
    if best.objective <= 1 + 1e-6:
        break
    master.add_variable(best.x, cost=1)

whole = farkas.solve(master.model.replace(integer=True))
print(f"No plan needs fewer than {plan.objective:g} rolls. This one needs {whole.objective:g}:")
for pattern, rolls in zip(master.model.matrix.toarray().T, whole.x, strict=True):
    if rolls:
        print(f"{rolls:5g} rolls cut into {np.repeat(widths, pattern.astype(int)).tolist()}")
