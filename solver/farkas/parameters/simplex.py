"""The dual and primal simplex. Tolerances apply to the scaled problem."""

# --- Tolerances ---

# How far a value may pass its bound, or a reduced cost have the wrong sign, while the simplex runs.
FEASIBILITY = 1e-7
# An optimum is then polished until no violation, in the user's units and relative to its own terms, is above
# POLISHED. Tolerances below the floor would chase rounding noise.
POLISHED = 1e-9
TOLERANCE_FLOOR = 1e-11
CAREFUL_FLOOR = 1e-14
# A violation that the methods fail to remove is rounding if it is at most this share of the solution's largest entry.
ROUNDING = 1e-14
# The smallest pivot. Updated factors carry more error, so they get the larger one.
FRESH_PIVOT = 1e-9
UPDATED_PIVOT = 1e-7
LAST_RESORT_PIVOT = 1e-12
# Among the pivots that a ratio test may take, it accepts none below this share of the largest.
PIVOT_SHARE = 0.1
# The pivot is computed twice, from its row and from its column. A larger relative difference means worn factors.
PIVOT_DISAGREEMENT = 1e-7
HOPELESS_DISAGREEMENT = 1e-3
# A smaller entry of a pivot row is rounding noise.
ROW_NOISE = 1e-14
# In a proof of infeasibility, a coefficient this small beside its own terms counts as zero, and the contradiction
# must be this large beside its terms. Both are stricter than the independent checker.
PROOF_NOISE = 1e-9
PROOF_MARGIN = 1e-14
# Updated steepest-edge weights can drift to zero or below, though the true ones cannot.
MIN_WEIGHT = 1e-4
# A row is chosen anew when its weight turns out to have been too small by more than this factor.
WEIGHT_ERROR = 4.0
# Relative sizes of the random changes that break ties. They are above FEASIBILITY, or they would break none.
COST_PERTURBATION = 5e-6
BOUND_PERTURBATION = 5e-7
# After this many iterations in a row without progress, the data are perturbed (again). With random data no basis
# can repeat, so this is the anti-cycling rule.
STALL = 40
# After a small change any feasible basis nearby may be optimal, and a perturbation would ask for one in particular.
WARM_STALL = 300
# Free variables get this box in the dual's first phase, so that they enter the basis early.
FREE_BOX = 1000.0

# --- Control ---

MAX_ROUNDS = 30  # Two or three are usual. Past this, the methods are only handing rounding errors to each other.
PATIENT_ROUNDS = 4  # From this round on, violations that are mere rounding are accepted.
MAX_SETBACKS = 500  # Singular bases and unusable rows in one run, before it gives up.
CUTOFF_INTERVAL = 10  # Iterations between tries to prove a cutoff that only the shifted objective has passed.
# A dual step that raises the objective by less than this share of it is no progress.
STALL_GAIN = 1e-13
DEVEX_ERROR = 9.0  # The weights are reset when one turns out too large by more than this factor.
SMALL_VIOLATION = 1e-5  # In phase two, a bound gives way to drift up to this; more sends it back to phase one.
# A shorter primal step is no progress.
STALL_STEP = 1e-11
WORK_BETWEEN_POLLS = 200_000.0  # A fraction of a millisecond.
PRIMAL_COLUMNS_PER_ROW = 2  # With more improving columns than this, the dual's phase one is the whole solve.
MIN_PRESOLVED_ENTRIES = 1000  # With fewer, setting up presolve and a second simplex takes longer than it saves.

# --- Pricing and ratio tests ---

SCANNED_GROUPS = 6  # Each of the first groups takes a scan of all candidates. Where there are more, a heap is quicker.
SPARSE_SHARE = 0.6  # With more entries than this for each column, scanning the columns beats listing them.
PRICING_SAMPLE = 8  # The cutoff is the least of this many best merits in a sample.

# --- Iterative refinement ---

RESIDUAL_MAGNIFICATION = 2.0**24  # Solves drop tiny entries, so a residual is magnified first.
REFINED_AWAY = 1e-3  # An entry that its correction cancels down to this share was all error.
LARGE_VALUE = 100.0  # When a problem is solved again from its answer, smaller fractional values keep their digits.

# --- Scaling ---

WELL_SCALED = 5.0  # A matrix with every entry within this factor of one is left alone.
SCALING_PASSES = 2  # More passes cost time and save no iterations.
TINY_BOUNDS = 1e-2  # Where the mean bound is below this, the absolute tolerances would swallow the values,
HUGE_BOUNDS = 1e3  # and where every bound is above this, rounding would. Both get a common unit.

# A session keeps empty columns for those to come. Each costs a little in every pivot, and running out costs a rebuild.
MIN_SPARE_COLUMNS = 64
SPARE_COLUMN_SHARE = 0.125
