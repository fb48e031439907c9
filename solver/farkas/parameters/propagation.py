"""Bound propagation, conflict analysis, reduced-cost fixing and probing."""

# --- Bounds ---

# A value this near a whole number counts as whole.
INTEGRALITY = 1e-6
# The share of a sum's terms that may be rounding error.
ROUNDING = 1e-13
# A wide range must shrink by this share, or two rows could push each other's bounds along for ever.
MIN_SHRINK = 0.1
WIDE_RANGE = 1000.0  # An integer of a narrower range takes every step, as there can be only so many.
# A row longer than this is not read again just for the sake of its continuous columns.
LONG_ROW = 200
# A deduced bound larger than this helps nothing, and costs precision.
LARGEST_BOUND = 1e9
# How far a row may be violated before propagation calls it so. Rows of small coefficients get less.
FEASIBILITY = 1e-6
# Learned inequalities slow every change of a bound, so their room follows the size of the model.
LEARNED_ROWS = 2000
MIN_LEARNED_ENTRIES = 4000
MAX_LEARNED_ENTRIES = 60000

# --- Conflict analysis ---

# A proof's coefficient this small beside the largest is moved into the limit.
SMALL_COEFFICIENT = 1e-7
# Long inequalities seldom deduce anything. These are the lengths allowed, plus a share of the integer columns.
CONFLICT_LENGTH = 10
CONFLICT_LENGTH_SHARE = 0.1
# Learning may take this share of all work.
CONFLICT_WORK_SHARE = 0.15

# --- Reduced-cost fixing and probing ---

MAX_IMPLIED = 4000000  # Probing stores at most so many implications (4 bytes each),
MAX_PROBED_BOUNDS = 200000  # and so many variable bounds, each of which every round of cuts reads.
