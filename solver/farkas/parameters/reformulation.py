"""The rewritings of an integer program that follow presolve."""

# --- Integer equations ---

# A number counts as the fraction that it was written as, if that has a denominator up to this.
LARGEST_DENOMINATOR = 10**6
# Larger systems are left to the search: the numbers grow, and the arithmetic is Python's.
MAX_ENTRIES = 3000
MAX_STEPS = 300_000

# --- Implied integers ---

MAX_DISTINCT_AMOUNTS = 5000  # Each fractional amount is made a fraction in Python, so more would take too long.
# Each column costs a Python loop, and a model with more of them is not held up by one.
MAX_IMPLIED_INTEGERS = 50
# A step finer than this share of what one integer brings is as good as none.
FINEST_COLUMN_STEP = 1e-3
# A larger count has too few digits left to be told from a fraction.
LARGEST_COUNT = 1e6

# --- Big Ms ---

# It is worth a restart when an integer's coefficient can shrink by this factor in this share of the rows.
MIN_SHRINKING = 30.0
MIN_ROW_SHARE = 0.1
