"""Presolve. Its effort is counted work."""

# --- Tolerances and effort ---

NOISE = 1e-12  # A sum this small beside its terms is rounding error, with room for a chain of substitutions.
LARGEST_NOISE = 1e-9  # A big-M term must not turn a difference that the simplex would see into noise,
MIN_NOISE = 1e-15  # unless it is in the last two or three bits.
FEASIBILITY = 1e-7  # A row may be broken by this much, in its own unit, before the problem is called infeasible;
ROUNDING = 2e-14  # and by this share of its terms, which is about a hundred roundings.
MIN_UNIT = 0.01  # A row's unit is at least this share of its largest entry: a cut may hold traces of rounding error.
NEGLIGIBLE = 100.0  # An entry of fewer tolerances than this says nothing sure about its column.
WHOLE = 1e-9  # A given bound this near a whole number was meant to be that number.
SMALLEST_ENTRY = 1e-30  # Presolve stops when a chain of substitutions takes an entry out of this range,
LARGEST_ENTRY = 1e20  # long before it could overflow.
LONG_COLUMN = 200  # Rows in sorted order could each tighten such a column a little, so the work list is stirred.
POLL_EFFORT = 200_000  # Entries touched between looks at the monitor: about a millisecond.
EFFORT_PER_ENTRY = 400  # No model makes presolve touch more entries than this many times its size,
MIN_EFFORT = 100_000_000  # plus this.
STACK_EFFORT = 10  # What a number on the stack counts for, so that the same limit caps memory.

# --- Rounds ---

MAX_ROUNDS = 20  # Most problems stop after three or four. This ends those that keep giving a little.
MAX_INTEGER_ROUNDS = 8  # Each runs the costly rules and then the linear rounds again.
WORTHWHILE_SHARE = 0.01  # A round that removes less than this share of the problem is the last.
BOXING_SWEEPS = 3  # Implied bounds that take longer to spread are too loose to help the simplex.
WORTH_BOXING = 5000  # With fewer entries, new bounds alone do not pay for setting up a second simplex.
LARGEST_FILL = 20  # The entries that a substitution may add, which the row and column it saves will pay for.

# --- Columns and substitution ---

SURE_COST = 1e-8  # A cost below this share of the terms that it came from is too doubtful to prove unboundedness.
PIVOT_SHARE = 0.01  # A pivot is at least this share of the largest entry in its row or in its column, as in an LU.
DOUBLETON_SHARE = 1e-3  # The shorter column of a doubleton goes, unless its entry is below this share of the other.
LARGEST_SPAN = 1e6  # A chain of doubletons, such as compound interest, ends when its factors multiply to this.
LONG_ROW = 100  # Once changed, a longer row waits a round, or it could be copied for each of its slacks.
LARGEST_UPDATE = 4000  # A substitution that changes more entries than this is not worth counting the fill of.
SLACK_TRIES = 4  # Each try of a slack with a cost reads its whole row.
SCATTER_RATIO = 8  # Searching beats scattering when the target row is this many times longer than the equation.

# --- Tightening ---

BOUND_GAIN = 0.05  # A continuous bound moves only by this share of its range or more, or two rows could creep for ever.
SLIVER = 1e3  # A range of fewer tolerances than this is worse for the simplex than the one it came from.
LOOSENESS = 0.1  # In a linear program a bound is set this share of its range beyond what is implied.
LARGEST_BOUND = 1e8  # No bound grows past this: it would harm the arithmetic, and infeasible rows can push for ever.
COEFFICIENT_GAIN = 1e-3  # A coefficient shrinks only by this share or more.
FINEST_STEP = 1e-7  # Fractions with no common step above this share of the largest are taken to have none.

# --- Bounds on the duals ---

DUAL_SWEEPS = 2  # Bounds that take longer to spread seldom decide anything.
DUAL_BOUND_GAIN = 1e-6  # A new bound must gain this share of its terms, so that rounding error never passes for a sign.

# --- Parallel rows and columns ---

MAX_COMPARISONS = 8  # Many parallel columns may all have to stay; each is compared with only so many others.
SLOTS_PER_BUCKET = 4  # A larger tally has fewer false matches, but leaves the cache. A power of two.
MERGE_RATIO = 1e6  # In a sum of columns that differ more in scale, the smaller would be lost in the tolerance.
HUGE_M = 1e4  # Beside its row's smallest entry. A lesser M costs the search less than a second row would.

# --- Dominated columns ---

DOMINANCE_PATIENCE = 1_000_000  # The search is quadratic, so a pass ends after this much effort,
DOMINANCE_REWARD = 3000  # and this much more for each column that it fixes.
DOMINANCE_LONGEST_ROW = 3000  # A column whose every row is longer has too many rivals to be worth the search.

# --- Clique merging ---

CLIQUE_EFFORT_PER_ENTRY = 5  # All the passes together stop after this much effort for each entry,
MIN_CLIQUE_EFFORT = 4_000_000  # plus this.

# --- Sparsifying ---

SPARSIFYING_GAIN = 0.5  # A row must lose this many entries for each of the equation's. Less is not worth its structure.
LARGEST_MULTIPLE = 1e3  # A larger multiple of an equation would magnify the tolerance that it is met to.
NEARLY_CANCELLED = 1e-3  # An entry that would shrink to this share, and not to zero, is mostly rounding error.
SPARSIFYING_EFFORT_PER_ENTRY = 3  # All the passes together stop after this much effort for each entry,
MIN_SPARSIFYING_EFFORT = 2_000_000  # plus this,
SPARSIFYING_REWARD = 200  # and this much more for each entry that they cancel.

# --- Probing ---

PROBING_PATIENCE = 3_000_000  # A pass ends after this much effort,
PROBING_PATIENCE_PER_ENTRY = 100  # plus this much for each entry,
PROBED_ENTRIES = 50_000  # up to so many,
PROBING_REWARD = 20_000  # and this much more for each change that it makes.
PROBING_EFFORT = 80_000_000  # The effort of all the passes together.
MAX_PROBING_MOVES = 6  # In one trial a column's bounds move only so often, or two rows could creep for ever.
PROBING_SHRINKAGE = 0.8  # A continuous range moves only if at most this share of it is left.
PROBING_BLUR = 1e-6  # No continuous bound is taken from a row that fixes it less sharply than this.
LONGEST_STRENGTHENED = 500  # Each binary of a row sums the whole row, so longer ones cost too much.
STRENGTHENING = 1e-3  # A coefficient changes only by this share or more.
