"""Proofs in rational arithmetic. None of these can make a proof wrong, only long or unfinished."""

# --- Limits ---

MAX_PROOF_BYTES = 128 << 20  # Of text. The proof and then its checker hold about twice this in memory.
MAX_PROOF_ENTRIES = 500_000  # A larger model would take over a second to read exactly, with no look at the clock.
MAX_DEPTH = 2000  # Beyond two splits for each column. A deeper branch is counting along an unbounded integer.
PROOF_TIME_SHARE = 0.95  # Of the time that is left, so that the analysis still gets some.
# `auto` may take this share of the search's own work,
AUTO_SHARE = 0.02
# and this much more on a model of up to this many entries, where a person can wait for it without noticing.
AUTO_WORK = 6e7
SMALL_ENTRIES = 200
# It takes this many times as much if the numbers are risky: the origin had to move, or the coefficients of one row
# span this ratio.
RISKY_FACTOR = 10
RISKY_SPAN = 1e6
# A search in a reduced lattice basis pays at once or not at all, so it gets no more than this.
LATTICE_WORK = 5e8
# A search without cuts gets this much, which is about what the cuts cost.
PLAIN_WORK = 1e9
# After this share of its work, it gives up if the part of the tree that is closed foretells this many times the whole.
SAMPLE_SHARE = 0.15
HOPELESS = 4

# --- What the steps count as. They are Python's, so each is far more than an entry of the engine. ---

SETUP_WORK = 1e6  # For a proof, with its check,
SETUP_ENTRY_WORK = 8000  # and for each entry, row and column of its model.
NODE_WORK = 6e4
STEP_WORK = 2e4  # For a derivation,
ENTRY_WORK = 1500  # for each constraint that it sums,
TERM_WORK = 200  # and for each of their coefficients.
EXACT_BASIS_WORK = 1e6  # For a basis in exact arithmetic,
EXACT_TERM_WORK = 4000  # and for each entry of its problem.
GUIDE_WORK = 1.5  # For each unit of the engine's own.

# --- The search ---

GAP_SHARE = 0.999  # Of the gap that was asked for. The rest is for rounding the bound to a float.
CLOSED_GAP = 1e-14  # A bound that is within this share of the objective's terms is the objective itself.
CUTOFF_MARGIN = 1e-9  # Rounding the duals loses less than this share of a bound.
DIGITS = 12  # The significant digits of a rounded multiplier. With fewer, more leaves need an exact solve.
MULTIPLIER_NOISE = 1e-13  # Digits whose terms are below this share of the sum's own are dropped.
BOUND_GRID = 10**12  # Deduced bounds are rounded outwards to one part in this.
LONGEST_PROPAGATED = 40  # A deduction's step lists its whole row, so longer rows cost more than the nodes they save.
SMALLEST_FRACTION = 1e-12  # Below this share of a value, a fraction is rounding error.
STRONG_WORK = 1e9  # A node of a proof costs far more than a trial of strong branching, so trials are free up to this.

# --- Cuts ---

CUTS_PER_ROUND = 60  # From the most fractional columns. Each takes about a millisecond to derive.
CUT_ROUNDS = 25  # Later cuts are dense, and make every step of the tree longer.
CUT_STALL_SHARE = 0.02  # Rounds end when the last three have raised the bound by less than this share of what all have.
CUT_RESOLUTION = 10**6  # A cut's largest coefficient. The others are rounded to whole numbers beside it.
