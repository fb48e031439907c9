"""Logical constraints and several objectives."""

# --- Big M ---
MAX_BIG_M = 1e7  # Beyond this, a switch that is 0 within the engine's tolerance would release a whole unit of its row.
MIN_BIG_M = 1e-3  # Any larger M is as true, and a tiny coefficient would only harm the scaling.
MAX_BOUND_ROUNDS = 8  # A round of propagation can bound one more level of functions of functions.
MAX_BOUND_PROGRAMS = 2000  # Linear programs that may be solved to bound what propagation could not.
BOUND_MARGIN = 1e-6  # A bound from a linear program, or from a solution's objective, is loosened by this share.
BOUND_NOISE = 1e-9  # A proved bound this near to a short decimal is that decimal, far within any tolerance.

# --- Branching on conditions ---
BREACH = 1e-9  # An implied row that is off by more than this is branched on. It is far inside the checker's tolerance.
SETTLED = 1e-6  # A switch this near to a whole number is taken for it, until an integer solve says otherwise.
MIN_GAP = 1e-9  # A node whose bound is within this share of the best solution holds nothing better.
DIVE_NODES_PER_IMPLICATION = 4  # Enough for a few leaves. Depth-first search is slow to undo a poor first choice.
MAX_CUT_ROUNDS = 400  # Each round adds one cut, and solves two linear programs.
MAX_IDLE_CUT_ROUNDS = 30  # Rounds in a row that may leave the bound where it was.
MIN_CUT_VIOLATION = 0.05
MIN_RELEASE_WEIGHT = 1e-2  # What a row that is fully switched on still costs a cut, so that short cuts are preferred.
MIN_CONFLICT = 1e-4  # Rows that can all hold if they give way by less than this are not trusted to conflict.

# --- Several objectives ---
RANK_MARGIN = 1e-7  # If an earlier objective cannot be held at its best value exactly, it may give way by this share.
