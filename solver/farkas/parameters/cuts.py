"""Cutting planes."""

# --- Rounds ---

# What each separator may spend in a round: a fixed part, and a part for each entry of the matrix.
SEPARATOR_WORK = 2e6
SEPARATOR_WORK_PER_ENTRY = 30
# It starts with the first share of that. The share doubles after a round in which it gave a fair share of the chosen
# cuts, and else halves, down to the second.
FIRST_EFFORT = 0.5
LEAST_EFFORT = 0.125
FAIR_SHARE = 0.15
ROUND_WORK = 1e6  # What a round counts as beyond that: it rebuilds the simplex.
# A round adds at most a share of the model's rows as cuts, within limits, and a fixed number of entries plus a share.
CUT_SHARE = 0.25
CUT_LIMITS = 300, 4000
ROUND_ENTRIES = 2000
ROUND_ENTRY_SHARE = 0.5

# --- The pool ---

# Coefficients may span this ratio. A smaller one is moved into the limit, and one far smaller is rounding error.
SMALLEST_COEFFICIENT = 1e-6
COEFFICIENT_NOISE = 1e-13
# The limit is loosened by this share of itself, for the rounding errors in making the cut.
SAFETY = 1e-11
# A smaller limit is all safety margin. After a restart presolve would make coefficients of it, which ruin the scaling.
LIMIT_NOISE = 1e-11
MIN_EFFICACY = 1e-4
# A lattice cut is shallow, and as long as its row, but no number of nodes can do its work.
LATTICE_WORTH = 100.0
# The cosine above which two cuts of one round count as parallel.
PARALLEL_COSINE = 0.5
# A cut of up to this many entries costs the simplex little, and may come closer.
SHORT_CUT = 20
SHORT_COSINE = 0.9
# Parallel cuts rank alike, so a cut is compared with only this many of those chosen before it.
COMPARED_CUTS = 300
MAX_AGE = 5  # A cut that has waited for more rounds than this is unlikely to be violated again,
RETURNED_AGE = 50  # unless it has served in the relaxation: then it waits this many more.
# A cut on integers alone is scaled to whole coefficients if the smallest need be at most this.
LARGEST_MULTIPLE = 12
# Dense cuts slow every iteration after them. A cut may have this many entries, plus this share of the columns or
# the length of the model's longest row.
CUT_LENGTH = 100
CUT_LENGTH_SHARE = 0.15
POOL_CUTS = 30000  # The pool's room, in cuts
POOL_ENTRIES = 1000000  # and in entries: about 13 MB.
# A coefficient this near a whole number is rounded to it, and the limit takes up the difference.
NEARLY_WHOLE = 1e-8

# --- Bound substitution and rounding ---

# A coefficient this small beside the largest in the sum is what is left of an exact cancellation.
CANCELLED = 1e-13
# An integer's coefficient counts as that largest one only up to this many times the others.
BIG_M = 1e4
# A limit is loosened by this share of the terms that were summed into it, since they may have cancelled.
LIMIT_ERROR = 1e-15
# Measuring from a bound further away than this would drown the fractions that cuts are made of.
FURTHEST = 1e7
# Two bounds whose distances from the optimum differ by less than this are equally near.
DISTANCE_TIE = 1e-9
# A fraction nearer than this to 0 or 1 gives a cut that is weak, or that magnifies errors.
MIN_FRACTION = 0.01
# The weight of an integer with no bound near must be whole to within this share of itself: it may move very far.
WHOLE_WEIGHT = 1e-13
# Past this size, too few digits of the divided limit are left for its fraction.
LARGEST_LIMIT = 1e7
MAX_DIVISORS = 8  # The divisors tried on one knapsack. Each costs a pass over it,
MAX_COMPLEMENTS = 12  # as does each integer that is measured from its other bound.
# A lattice cut is for a sum of at least so many integers, beside at most so many slacks and deviations.
MIN_STEPPING = 5
MAX_DEVIATIONS = 4
# Its step is at least this share of a weight, and a remainder of this share of that is rounding error.
FINEST_STEP = 1e-4
STEP_NOISE = 1e-5

# --- Gomory cuts ---

MAX_GOMORY_ROWS = 300  # Each costs a BTRAN and a sum of rows, and a round takes few of the later ones.
# A multiplier this small beside the largest is left out of the sum.
SMALLEST_MULTIPLIER = 1e-11

# --- Aggregation, covers and flow paths ---

LONGEST_PATH = 24  # The rows summed for a flow path cut, whose path may cover many periods;
LONGEST_ROUNDED_PATH = 8  # for rounding, where longer sums give dense cuts;
LONGEST_LATTICE_PATH = 2  # and for a lattice cut, which needs a step that all the weights share.
# The multipliers of one path may span this ratio.
MULTIPLIER_RANGE = 1e4
# A column with a smaller coefficient in the sum is not worth a row to eliminate it.
NEGLIGIBLE_COEFFICIENT = 1e-9
# Weights must exceed the limit by this share of it to count as a cover.
MIN_EXCESS = 1e-5
# Complementing an integer of a wider range would swamp the knapsack's limit.
WIDEST_COMPLEMENTED = 1e4
# The terms must fall short of the demand by this share of it.
MIN_SHORTFALL = 1e-3

# --- Cut sets ---

FEWEST_NODES = 4  # The sets of a smaller network are short paths, which aggregation finds.
CONTRACTIONS = 6  # The partitions tried in a round, each from its own level of spare capacity.
CONTRACTION_WORK = 2e5  # What each counts as, beyond its arcs and nodes.
CONTRACTIONS_WORK = 3e6  # Their cuts are few but deep, so they get this much beyond the separator's allowance.
NESTED_SETS = 4  # For one sink in one round. Later ones are large, and give long cuts.
# The arcs into a set must fall short of one whole arc by this much.
MIN_SET_SHORTFALL = 0.01

# --- Cliques ---

MAX_CLIQUE_VERTICES = 1500  # The conflict graph among the fractional literals is a dense matrix of this side.
MIN_CLIQUE_VIOLATION = 0.01  # A clique that is broken by less barely moves the optimum.
# A variable bound that is broken by less is not worth a row.
MIN_BOUND_VIOLATION = 1e-4

# --- Zero-half cuts ---

ZERO_HALF_ROWS = 1000  # The elimination modulo 2 is dense, so it takes only the tightest rows,
ZERO_HALF_COLUMNS = 1000  # and the columns furthest from their bounds.
ZERO_HALF_CUTS = 100  # Later cuts of one round are mostly parallel to these.
# Slacks and odd columns may come to this, for the cut to be worth making.
ZERO_HALF_LOSS = 0.9
