"""What is made of the engine's answer: cleaning, warnings and analysis."""

# --- What is explained, and for how long ---

FULL_SENSITIVITY_ROWS = 500  # Up to here `auto` includes shadow prices.
AUTO_PRICE_WORK = 4e9  # And up to this much counted work on them, which is several seconds.
REPAIR_SHARE = 0.5  # Of the time that is left; the conflict has the rest.
# A search for a conflict or a repair may never end when integers have no bounds, so each gets a number of nodes.
MIN_SIDE_NODES = 5000
SIDE_NODES_PER_NODE = 10
# A stopped search still gets the duals of its best point, and then their ranges. Twice this stays within a second.
GRACE_SECONDS = 0.25
MAX_SCENARIO_VALUES = 5_000_000  # Over all scenarios. As JSON this is about 100 MB.
# One integer scenario or curve gets this share of the time that is left, so that a hard one does not spoil the rest.
SCENARIO_TIME_SHARE = 0.5

# --- Noise in an answer ---

VERTEX_NOISE = 1e-13  # A value or a dual of at most this share of the terms beside it is rounding error.
# Noise cannot be told from a small true entry by size alone, so each level is tried, the sparsest first.
NOISE_LEVELS = (1e-7, 1e-9, 1e-11, 1e-13, 1e-15, 1e-18, 0.0)
# Numbers this far from each other, or from 1, use up the digits between the engine's tolerances and rounding.
WIDE_SPAN = 1e9
# An answer is refined if its primal residual is above this, which among large values is a few roundings.
CLEAN_RESIDUAL = 1e-7

# --- Ranges, shadow prices and curves ---

TIGHT = 1e-9  # A distance or a price of at most this share of its terms is zero.
LARGEST_TIGHT = 1e4  # A value counts in those terms up to this size, so that a far origin makes nothing tight,
VALUE_NOISE = 2e-14  # and beyond it by this share, for rounding.
NOISE = 1e-11  # An entry of a solved vector that is at most this share of the largest is zero.
# A rate is rounding noise when below RATE_NOISE in the scaled problem, and below VISIBLE_RATE in the user's units.
RATE_NOISE = 1e-9
VISIBLE_RATE = 1e-7
TIES_TRIED_ALONE = 4  # One of the first few usually moves, which spares the linear program.
CLEAR_MULTIPLIER = 1e-3  # A proof is taken for another row if its multiplier there is this share of the largest.
CLEAR_ROOM = 1e3  # A range that goes this many tolerances past the limit is more than noise.
SAMPLE_SHARE = 0.05  # Of a work limit, spent before the work so far is trusted to foretell the whole.
WALK_NOISE = 1e-12  # What a walk's sums leave of a true zero, as a share of the largest number on the way.

# --- Curves with the integers free ---

SUM_NOISE = (
    1e-13  # The rounding error in the objective of a plan with no continuous variables, as a share of its terms.
)
# A plan's own objective may be worse than its search said by this share of its terms, as the search has tolerances.
PLAN_AGREEMENT = 1e-6
# A search stops short of a jump by the first of these shares of the limit at which it cannot reach across. The first
# is four times the feasibility tolerance.
JUMP_MARGINS = (2e-6, 2e-5, 2e-4)
# After this many searches that settle nothing near the current value, the next ones keep to this share of the stretch.
MIN_FAR_SEARCHES = 6
HORIZON_SHARE = 0.25
# A side of a curve that was given no end stops after this many pieces, or at this multiple of the current value.
MAX_ENDLESS_PIECES = 200
MAX_ENDLESS_REACH = 1e9

# --- Conflicts and repairs ---

CLEAR_SHARE = 1e-5  # A multiplier of this share of the largest, once scaled, is surely no rounding noise.
MAX_UNDECIDED = 2  # After one undecided member a conflict cannot be proved, and each has cost a whole search.
STRETCH_NOISE = 1e-13  # A stretch of this share of its row's terms, or of the largest stretch, is rounding,
SURE_STRETCH = 1e-3  # unless it is this large, and beyond the last bits of those terms.

# --- The log ---

# Its lines of progress are this many seconds apart, or this share of the time so far: about 130 in an hour.
LOG_SECONDS = 1.0
LOG_SHARE = 0.05
