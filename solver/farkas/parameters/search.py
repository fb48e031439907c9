"""Branch-and-cut: solutions, the root, restarts and the tree."""

# --- Solutions ---

# A solution must be better by this share of the objective, and by this share of a cost, to count as better.
RELATIVE_GAIN = 1e-9
MIN_GAIN = 1e-6
# But this much always counts, so that a cent is not lost among billions,
MAX_GAIN = 1e-3
# unless it is below this share of the objective, which is rounding error.
OBJECTIVE_NOISE = 1e-14
# Up to this much work, a large constant in the objective does not widen the gap that the search stops at.
STRICT_GAP_WORK = 3e8
# A bound may pass a multiple of the objective's step by this share of a step and still count as reaching it.
STEP_NOISE = 1e-3
# A row may be off by these shares of its continuous terms: the first as a point comes, the second once the continuous
# columns have been solved for again. Integer terms are exact, so a huge coefficient on a binary widens neither.
CLEAN_VIOLATION = 1e-9
ACCEPTABLE_VIOLATION = 5e-7
# A value counts in those terms only up to this size, so that a far origin widens neither.
LARGEST_QUANTITY = 100.0
# The share of a sum's terms that may be rounding error in an acceptable point. A clean one has less in proportion.
ROUNDING = 1e-14
# The effort spent on completing a start that leaves some integers open.
START_NODES = 1000
START_WORK = 1e9

# --- The safe bound ---

# The error of a dual sum, as a share of the magnitudes of all its terms: about twenty roundings of the whole.
SUM_ERROR = 2e-15
# A reduced cost is noise up to this share of its own terms, plus this much in the scaled problem. Both are just above
# what the simplex's polish leaves.
DUAL_NOISE = 2e-9
DUAL_NOISE_FLOOR = 1e-10
# Up to this share and this amount it is mere rounding error.
DUAL_ROUNDING = 1e-14
# Up to this distance from zero a column's bound is charged in full, even for such a reduced cost.
NEAR_BOUND = 1e6
# A safe bound that lies further below the relaxation's objective than this share of it gets a thorough solve.
BOUND_LOSS = 1e-6

# --- The root ---

# Presolve runs again once this share of the integers is fixed; the first is for the middle of the rounds of cuts.
EARLY_RESTART_SHARE = 0.4
RESTART_SHARE = 0.15
MAX_CUT_ROUNDS = 60  # Stalling usually ends them long before.
SUB_MIP_CUT_ROUNDS = 3  # A heuristic's search needs a solution, not a strong bound.
# Rounds end when the last few have raised the bound by less than a share of what all have, or of the gap that is left.
STALL_ROUNDS = 3
STALL_SHARE = 0.015
STALL_GAP_SHARE = 0.05
# Past this much work, plus this many times the relaxation's, those shares grow.
PATIENT_WORK = 1e8
PATIENT_ROOTS = 3
# A degenerate bound may stand still until every part of the model is cut. So while cuts are plentiful, rounds go on
# for this many times the patient work.
PLENTIFUL_PATIENCE = 3
# A cut leaves the relaxation after being slack for this many rounds.
IDLE_ROUNDS = 3
# A rise of the bound by less than this share of it is no progress.
STALL_NOISE = 1e-7

# --- Restarts and pauses ---

MAX_RESTARTS = 8  # Each pays for a new root, and later ones fix little.
# The tree is given up for a restart when this share of the integers is fixed, and less than this of it is done.
TREE_RESTART_SHARE = 0.25
TREE_DONE_SHARE = 0.3
# Depth-first search holds memory down unless a branch never ends. At this size, about 600 MB, the search stops.
LARGEST_TREE = 8_000_000
# The tree pauses for heuristics after this much work, or this share of the work so far.
PAUSE_WORK = 2e6
PAUSE_SHARE = 0.02
# Strong branching is free up to this much work, plus this many times the root relaxation's.
STRONG_WORK = 2e7
STRONG_ROOTS = 1
# What setting up a stage and presolving its problem count as, in all and for each entry.
STAGE_WORK = 2e6
ENTRY_WORK = 100
# Looking for symmetries may take this much work, plus this share of the stage's so far.
SYMMETRY_WORK = 2e7
SYMMETRY_SHARE = 0.3
SYMMETRIC_RESTART_SHARE = 0.4  # A restart loses the symmetries, so with them it takes this share of fixed integers.

# --- Returning to the root ---

# The search returns after this much work in all, and this many times the root's, unless this much of the tree is done.
RETURN_WORK = 3e8
RETURN_ROOTS = 2.0
RETURN_DONE_SHARE = 0.95
# The rounds of cuts may then take this many times the work so far, and each separator this many times its usual work.
RETURN_SHARE = 2.0
RETURN_EFFORT = 2.0
RETURN_CUT_ROUNDS = 150
# They end when the last few have closed less than a share of the gap, or saved less than a share of a doubling.
RETURN_STALL_ROUNDS = 6
RETURN_STALL_SHARE = 0.01
STALL_DOUBLINGS = 0.25
# A rise of this share of the gap, and of this many doublings, is worth a new tree, and another return when the work
# has grown by this factor.
RETURN_GAIN = 0.15
RETURN_DOUBLINGS = 1.5
RETURN_GROWTH = 3.0
TELLING_NODES = 4  # Fewer nodes say nothing of the rise that doubles the tree.
ROW_WEIGHT = 5  # A row slows an iteration as much as this many entries.

# --- Cuts in the tree ---

# Their shares of the work, if they always pay and if they never do.
NODE_CUT_SHARES = 0.15, 0.005
# They pay if they close this share of the gap at the node, and are worth this many doublings.
NODE_CUT_GAIN = 0.15
NODE_CUT_DOUBLINGS = 1.5
# A node gets this many rounds at most, in which each separator has this share of its work at the root.
NODE_CUT_ROUNDS = 3
NODE_CUT_EFFORT = 0.5
# A cut leaves after being slack at this many nodes in a row, unless it is tight in this share of the open nodes,
# going by a sample of them. Removal rebuilds the simplex, so it waits until this share of the rows is idle.
IDLE_NODES = 40
TIGHT_SHARE = 0.1
SAMPLED_NODES = 200
IDLE_SHARE = 0.01

# --- Node selection ---

# A plunge backs up to a node whose bound lies within this share of the way from the lowest bound to the cutoff.
PLUNGE_SHARE = 0.5
# Once the nodes have grown by this factor with no better solution, all are likely to be needed, and it backs up to any.
STALE_GROWTH = 3
LONGEST_PLUNGE = 200
# Every so many jumps go to the node of best bound.
BOUND_TURN = 4
# A column that has fallen by less than this since the root is still rounded up first.
UP_LEAN = 0.2
# Backing up by no more than this many levels and changed bounds, the simplex goes on from its basis and its factors.
NEAR_LEVELS = 2
NEAR_CHANGES = 12
# The passed children that a plunge remembers.
PLUNGE_STACK = 4096

# --- Memory ---

FIRST_NODE_CAPACITY = 64  # The queue doubles as it fills, so a small tree allocates little.
# Past this many open nodes (about 80 bytes each), the search goes depth first, which opens no more than it closes.
MANY_NODES = 1000000
# Nodes beyond this many bytes of bases start from whatever basis the simplex has.
BASIS_BYTES = 128000000
# Past this many links (25 bytes each), changes that can be found again are no longer stored.
MANY_LINKS = 3000000
# Room for cuts, beyond what the model's size gives.
SPARE_ROWS = 1000
SPARE_ENTRIES = 100000
MAX_COLUMN_CUTS = 20000  # However many columns there are, they give room for no more than this.
SPARE_WIDTH = 64  # Stored bases grow by this many more cuts than they must, so that they are seldom copied.
