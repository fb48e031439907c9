"""Primal heuristics."""

# --- Shares of the work ---

PROMISE_WEIGHT = 0.35  # That of the latest call, in the rate of success that sets a heuristic's share.
# Cuts make the relaxation harder, so this share of the simplex's work on them counts as the root relaxation's.
CUT_WORK_SHARE = 0.15
# A dive may take this much work, plus this many times the root relaxation's.
DIVE_WORK = 2e6
DIVE_ROOTS = 1.5
# While there is no solution, the root gets this many further dives.
ROOT_DIVES = 1
# The feasibility jump before the relaxation takes this much work, in all and for each entry. Later ones take a fixed
# amount, plus a share of the work so far.
FIRST_JUMP_WORK = 1e5
FIRST_JUMP_WORK_PER_ENTRY = 100
JUMP_WORK = 1e6
JUMP_SHARE = 0.015
MAX_JUMP_WORK = 1e8
# Packing and scheduling need a search that takes worsening moves, and covering one that does not, so they take turns.
BOLDNESS = 0.0, 1.0, 0.1
# The shares of the tree's work, for a heuristic that always succeeds and for one that never does.
JUMP_SHARES = 0.2, 0.01
DIVING_SHARES = 0.2, 0.03

# --- Rounding and diving ---

# Propagation may take this much work for each entry of the rows, and asks the monitor after this much.
ROUNDING_WORK_PER_ENTRY = 200.0
POLL_WORK = 1e6
# Rounding a column by less than this barely moves the optimum, and so wastes a solve.
TOKEN_STEP = 0.01
# A dive backs up this many times at most, each time by one more step than the last.
MAX_RETREATS = 20
# Where a dive's work would not last, a step rounds several columns: at most this share of the fractional ones.
BATCH_SHARE = 0.25

# --- Feasibility jump ---

# A step looks at so many violated rows, and in each at so many entries, for so many columns that can move.
SAMPLED_ROWS = 3
SAMPLED_ENTRIES = 300
SAMPLED_COLUMNS = 15
# Steps for which a move may not be undone.
TABU = 3
# At first the objective only breaks ties: its largest cost weighs this much beside a row's largest coefficient.
OBJECTIVE_WEIGHT = 1e-3
# The next solution must be better by this share, or continuous columns would creep on for ever.
MIN_ADVANCE = 1e-4

# --- Clause search ---

ACTIVITY_GROWTH = 1.05  # Each conflict weighs this much more than the last.
# A run takes this much work at least, and this share of the work so far.
CLAUSE_WORK = 2e6
CLAUSE_SHARE = 0.01
# Its shares of the work, if it always succeeds and if it never does. The second pair is for a search with no solution,
# or with one that is within a few steps of the objective from the bound.
CLAUSE_SHARES = 0.1, 0.01
SUITED_CLAUSE_SHARES = 0.5, 0.06
FEW_STEPS = 10
FEW_COSTS = 3  # With continuous columns it goes on after the first solution only if no more columns have a cost.
LESSON_WORK = 1e5  # While there is no solution and a clause costs less than this, failing does not shrink its share.
RESTART_CONFLICTS = 50  # The unit of Luby's sequence.

# --- Large neighbourhood search ---

# A value this near a whole number, or the incumbent's value, agrees with it.
AGREEMENT = 1e-6
# A neighbourhood's search may take this much work, plus this many times the root relaxation's, and this many nodes.
NEIGHBOURHOOD_WORK = 4e7
NEIGHBOURHOOD_ROOTS = 1
NEIGHBOURHOOD_NODES = 500
NEIGHBOURHOOD_WORK_SHARE = 0.05  # It may also take this share of the stage's work so far.
# A search is repeated this often at most, for as long as it closes this share of the gap.
MAX_STREAK = 10
STREAK_GAIN = 0.03
# The shares of the tree's work, if the searches always succeed and if they never do.
NEIGHBOURHOOD_SHARES = 0.3, 0.03
# Where fewer than this share of the integers are whole, RENS rounds the nearest of the others.
MIN_FIXED = 0.5
