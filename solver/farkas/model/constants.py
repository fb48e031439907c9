"""Constants that compiled modules share. The .pxd makes them C enums, so keep both files in the same order.

A module that needs one cimports it in its .pxd, and imports it under `if not cython.compiled`.
Uncompiled modules use `farkas.status` instead.
"""

import cython

if not cython.compiled:
    # In place of an index.
    NONE = -1

    # The values of `farkas.status.Basis`.
    BASIC, AT_LOWER, AT_UPPER, FREE = range(4)

    # How a simplex run ended. CUT_OFF: the optimum is above the given cutoff. STOPPED: the monitor said so.
    # The last two pass only between the steps of a run.
    OPTIMAL, INFEASIBLE, UNBOUNDED, CUT_OFF, ITERATION_LIMIT, STOPPED, TROUBLE, CONTINUE, REFRESH = range(9)
