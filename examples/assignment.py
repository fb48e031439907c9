"""Give each task to one machine. Every vertex of this program is whole, so it needs no integer variables."""

import numpy as np

from farkas_client import linprog  # In place of: from scipy.optimize import linprog

MINUTES = np.array([[9, 2, 7, 8], [6, 4, 3, 7], [5, 8, 1, 8], [7, 6, 9, 4]])
n = len(MINUTES)

each_machine_once = np.kron(np.eye(n), np.ones(n))
each_task_once = np.kron(np.ones(n), np.eye(n))
best = linprog(MINUTES.ravel(), A_eq=np.vstack([each_machine_once, each_task_once]), b_eq=np.ones(2 * n))
print(f"{best.fun:g} minutes in all; the machines take tasks {best.x.reshape(n, n).argmax(axis=1) + 1}")
