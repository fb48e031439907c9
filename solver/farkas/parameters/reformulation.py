"""The rewritings of an integer program that follow presolve."""

# --- A far origin ---

# From this size on, a value times the simplex's tolerance is no longer small beside a unit.
FAR = 1e6
# Up to this many entries, solving the relaxation once more costs too little to be worth avoiding.
SMALL_PROBLEM_ENTRIES = 1000
# An integer is a switch of a row if its coefficient is this share of the row's largest term.
SWITCH_SHARE = 0.1

# --- Integer equations ---

# A number counts as the fraction that it was written as, if that has a denominator up to this,
LARGEST_DENOMINATOR = 10**6
# and is a short decimal, or so simple that denominator² · size is below this: any large number is near some fraction.
SIMPLE_FRACTION = 1e13
# A limit of an integer row may be off by this share of itself.
LIMIT_NOISE = 1e-14
# Larger systems are left to the search: the numbers grow, and the arithmetic is Python's.
MAX_ENTRIES = 3000
MAX_STEPS = 300_000

# --- Lattice basis reduction ---

# An integer with more values than this is wide: branching could step through them one by one.
WIDE_RANGE = 100
# Where equations with coefficients of this mean size are the whole problem, every integer counts as wide.
LARGE_COEFFICIENT = 10
# The reduction is dense and exact, and its time grows with the cube of these.
MAX_REDUCED_COLUMNS = 50
MAX_REDUCED_ROWS = 200
# Each weight is so far above the next that a vector gives up any length in the lesser rows for a step in the greater.
EQUATION_WEIGHT = 2**120
TARGET_WEIGHT = 2**40
ROW_WEIGHT = 1
# A basis with a larger entry would lose whole units in floating point.
LARGEST_REDUCED_ENTRY = 10**14
# The reformulated problem is first searched after this much work in the tree, and again each time that has grown by
# this factor. It may take this share of the tree's work so far, and at least this much.
FIRST_LATTICE_WORK = 4e6
LATTICE_GROWTH = 8
LATTICE_SHARE = 0.25
MIN_LATTICE_WORK = 1e7
KNAPSACK_LATTICE_SHARE = 4.0  # For such equations the reformulation is the better search of the two.

# --- Implied integers ---

DECIMAL_SCALES = 1, 100, 10**6  # Amounts that are whole at one of these scales need no fractions.
MAX_DISTINCT_AMOUNTS = 5000  # Each other amount is made a fraction in Python, so more would take too long.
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

# --- Independent parts ---

SMALLEST_PART = 10  # Parts of fewer integers are searched together, about this many at a time,
MOST_BUNDLES = 200  # or more, if that would make more searches than this.
PARTS_SHARE = 2.0  # The lesser parts together may take this many times the work so far.
PARTS_GROWTH = 20  # A part that was too hard is tried again when the work has grown by this factor.
