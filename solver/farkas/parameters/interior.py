"""The interior-point method, its factorisation and its endings. Tolerances apply to the scaled problem."""

# --- Ordering and factorisation ---

DENSE_NODE = 10.0  # A row this many times as long as the mean, and as the root of the size, is ordered last.
FILL_SHARING = 0.5  # The fill of eliminating k merged nodes is divided by k to this power. 0 and 1 both fill more.
MAX_PANEL_WIDTH = 128  # Wide enough for BLAS to reach its speed; the triangle on top is factored without it.
# A panel may be padded with this many zeros, and this share more: one dense block is quicker than two.
PADDING_ENTRIES = 2.0
PADDING_SHARE = 0.1
BLOCK_ROWS = 256  # A product is scattered this many rows at a time, while it is in the cache.
# With fewer columns or multiplications, calling BLAS costs more than it saves.
MIN_BLAS_WIDTH = 2
MIN_BLAS_WORK = 400
# A pivot that has shrunk to LOST_PIVOT of its diagonal entry is all rounding error. It is raised to RAISED_PIVOT of
# that entry, and at least to RAISED_NOISE times its own size: a skipped one would leave refinement nothing to work on.
LOST_PIVOT = 1e-13
RAISED_PIVOT = 1e-10
RAISED_NOISE = 100.0
MAX_FACTOR_ENTRIES = 2e8  # 1.6 GB, which leaves room within a worker's default of 4 GiB.
PATTERN_SLICE = 2e7  # The products that go into the pattern between two looks at the clock and at its size.
# A column this long, and this many times as long as the mean, would fill the normal equations.
MIN_DENSE_COLUMN = 20
DENSE_COLUMN = 5.0

# --- The Newton system ---

SCALING_PASSES = 4  # After these, the largest entries are within a few percent of where more would bring them.
# Relative to the sizes of the values and the duals. It falls while it keeps refinement from converging, and rises when
# lost pivots leave a residual that is BAD_SOLVE times what was allowed.
REGULARISATION = 1e-10
MIN_REGULARISATION = 1e-14
MAX_REGULARISATION = 1e-6
BAD_SOLVE = 1e3
REFINEMENT_STEPS = 4  # Most solves need none. One that needs more than these is better served by the next iteration.
MIN_REFINEMENT_GAIN = 0.1  # A step that removes less of the squared residual is working on rounding error.
# A direction's error may be this share of the residual that it removes, or GAP_SHARE of the gap, within SOLVE_ERRORS.
RESIDUAL_SHARE = 0.05
GAP_SHARE = 1e-3
SOLVE_ERRORS = (1e-14, 1e-7)

# --- The method ---

# A start that is too far inside costs a few iterations, and one too near the boundary never recovers. So slacks and
# duals are at least START_SHARE of the sizes of the values and the costs, and the values' size is at least BOUND_SHARE
# of the median bound.
START_SHARE = 1e-2
BOUND_SHARE = 0.1
BOLD_START = 1e4  # A second try starts at least this many times as far inside.
FAR_BOUND = 1e3  # A bound this many times as far as the largest value would swamp the starting μ.
START_REGULARISATION = 1e-8  # The start need not be exact, and dependent rows must not spoil it.
SIZE_FLOOR = 1e-3  # Where the optimum is at zero, errors are measured against this share of the first sizes.
# Up to this many centrality correctors: one for each doubling of the factors' work beyond half a solve's, and
# one after a step shorter than SHORT_STEP. Each aims CORRECTOR_REACH further, moves the products into CENTRAL_BAND
# times the target, and is the last if it gains less than CORRECTOR_GAIN.
MAX_CORRECTORS = 5
SHORT_STEP = 0.5
CORRECTOR_REACH = 0.35
CENTRAL_BAND = 10.0
CORRECTOR_GAIN = 0.01
CORRECTOR_WEIGHTS = (1.0, 0.6, 0.3)  # The shares of a corrector that are tried.
SHORT_AFFINE_STEP = 0.1  # After a shorter one, the second-order term of a full step would mislead, and is scaled down.
# A step goes this share of the way to the boundary: as far as leaves the blocking pair BLOCKING_SHARE of the mean.
MIN_STEP_SHARE = 0.9
MAX_STEP_SHARE = 0.999999
BLOCKING_SHARE = 0.05
# The method gives up after PATIENCE iterations in which no error that matters fell to PROGRESS of its least, or after
# LATE_PATIENCE once all errors have been below NEARLY_OPTIMAL, when it is rounding that holds it up.
PROGRESS = 0.9
PATIENCE = 15
LATE_PATIENCE = 5
NEARLY_OPTIMAL = 1e-6
MAX_ITERATIONS = 300  # Several times what the hardest models with an optimum have needed.
DIVERGED = 1e16  # Iterates that have grown by this much are running along a ray.

# --- Crossover ---

CROSSOVER_ACCURACY = 1e-9  # The last iterations gain digits quickly, and each digit spares the simplex pivots.
USABLE_ACCURACY = 1e-4  # From a worse point, crossover gives a basis that is no better than none.
PUSH_PIVOT = 1e-5  # A smaller entry does not block a push. The simplex mends the little that it lets through.
PUSH_TOLERANCE = 1e-8  # Harris's allowance, below the simplex's own.
HUGE_INVERSE = 1e5  # A first basis with a larger entry in its inverse is repaired,
MAX_REPAIRS = 200  # up to this many times, since each takes a factorisation.

# --- The choice of method ---

# Counted work for an iteration: for each operation and nonzero of the factors, each variable, each nonzero of the
# matrix, and in any case. They are fitted to measured times, against the simplex's work on the same models.
OPERATION_WORK = 0.03
ENTRY_WORK = 18.0
VARIABLE_WORK = 140.0
NONZERO_WORK = 7.0
ITERATION_WORK = 2e5
EXPECTED_ITERATIONS = 42  # Crossover counts for a fifth of them.
MIN_HANDOVER_WORK = 1e8  # A quicker simplex would end before SciPy had loaded.
PLANNING_MARGIN = 4.0  # An ordering is given up at this many times the fill that would pay, and tried again later.
REVIEW_GROWTH = 1.2  # The simplex is reviewed each time its work has grown by this factor.
SLOWDOWN = 1.5  # Most models take an iteration for each row, and later ones cost this many times the mean so far.
# A simplex crawls if an iteration takes CRAWLING_WORK for each row, as with a dense inverse, and more than the
# PRICING_WORK for each column that any wide model costs. It may then need CRAWL_PASSES iterations for each row. It is
# not expected to take over CRAWL_FACTOR times its work so far, so it has had some share of the time when it hands over.
PRICING_WORK = 2.0
CRAWLING_WORK = 15.0
CRAWL_PASSES = 30.0
CRAWL_FACTOR = 16.0
ROOT_CRAWL_FACTOR = 4.0  # Relaxations have many optima, and a simplex that seems to crawl often meets one early.

# --- Quadratic objectives ---

# The share of its diagonal that a matrix may lack to be positive semidefinite: what rounding to ten digits can do.
CONVEXITY = 1e-9
QUICK_CONVEXITY_ENTRIES = 2e5  # Factors up to this size take a few milliseconds, and may be made in a request.
POLISH_ACCURACIES = (1e-8, 1e-10, 1e-13)  # The active bounds are guessed at each of these, until a guess holds.
POLISH_ROUNDS = 4  # A guess that more changes would not mend was made too early.
POLISH_STEPS = 10  # Refinement steps, which must here remove all of the regularisation.
POLISH_REGULARISATION = 1e-9
MAX_POLISH_WEIGHT = 1e-6  # A larger barrier weight on a variable would hold refinement up.
# Relative to the sizes of the values and the duals: the error that refinement aims at, and the most that may be left.
POLISH_AIM = 1e-14
POLISHED = 1e-10
# However large the values, none of these is more than POLISHED_VALUE, plus LAST_BITS of their size.
POLISHED_VALUE = 1e-8
LAST_BITS = 1e-15
SNAP = 1e-13  # A value this near a bound or zero, relatively, is on it but for rounding.
# A limit this large mostly stands for none. Where the optimum is not unique, the iterates would go half way to it and
# lose their digits, so the first try leaves it out.
HUGE_LIMIT = 1e7
