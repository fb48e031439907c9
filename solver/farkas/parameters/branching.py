"""Branching and symmetry."""

# --- Strong branching ---

# Samples on each side that make a column's pseudocosts reliable, while strong branching is within its share of work.
RELIABLE_SAMPLES = 4.0
STRONG_WORK_SHARE = 0.2
# No one node may take more than this share of all that strong branching may.
STRONG_NODE_SHARE = 0.2
# Strong branching ends after this many columns in a row that are no better, or this many in all.
LOOKAHEAD = 8
MAX_TRIALS = 100
# A trial takes twice the iterations of an average node, within these limits.
MIN_TRIAL_ITERATIONS = 20
MAX_TRIAL_ITERATIONS = 100

# --- The score ---

# A side that gains nothing counts as this share of the average, so that the other side still tells columns apart.
MIN_GAIN_SHARE = 1e-4
# Each conflict weighs this much more than the last, so that old ones fade.
CONFLICT_GROWTH = 1.02
# What the other scores weigh beside that of the gains.
CONFLICT_WEIGHT = 1e-2
CUTOFF_WEIGHT = 1e-4
DEDUCTION_WEIGHT = 1e-4

# --- Symmetry ---

MAX_PERMUTATIONS = 600  # Each branching tries every permutation, so only so many are kept,
MAX_PERMUTATION_ENTRIES = 8_000_000  # and fewer on a large problem: an entry is 4 bytes.
# What a round of refinement counts as, beyond the entries that it touches.
REFINEMENT_WORK = 30_000
# A gentler presolve is taken if it leaves at most this share of the kinds of integer column that the full one does,
FEWER_KINDS = 0.6
# and a problem at most this many times as large. Telling the kinds apart may take this much work.
EVEN_GROWTH = 1.3
KINDS_WORK = 1e7
