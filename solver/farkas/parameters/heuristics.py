"""Primal heuristics."""

# --- Shares of the work ---

# Cuts make the relaxation harder, so this share of the simplex's work on them counts as the root relaxation's.
CUT_WORK_SHARE = 0.15
# A dive may take this much work, plus this many times the root relaxation's.
DIVE_WORK = 2e6
DIVE_ROOTS = 3
# While there is no solution, the root gets this many further dives.
ROOT_DIVES = 4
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

# --- Large neighbourhood search ---

# A value this near a whole number, or the incumbent's value, agrees with it.
AGREEMENT = 1e-6
# A neighbourhood's search may take this much work, plus this many times the root relaxation's, and this many nodes.
NEIGHBOURHOOD_WORK = 3e7
NEIGHBOURHOOD_ROOTS = 1
NEIGHBOURHOOD_NODES = 500
# At the root, RINS is repeated this often at most, for as long as it improves the incumbent.
ROOT_NEIGHBOURHOODS = 4
# The shares of the tree's work, if the searches always succeed and if they never do.
NEIGHBOURHOOD_SHARES = 0.3, 0.03
# Where fewer than this share of the integers are whole, RENS rounds the nearest of the others.
MIN_FIXED = 0.5
