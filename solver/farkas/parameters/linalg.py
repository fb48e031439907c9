"""The LU factors and the solves with them. All apply to the scaled problem."""

# --- FTRAN and BTRAN ---

DROP_TOLERANCE = 1e-14  # In a scaled model, a smaller entry of a solve is rounding noise.
HYPERSPARSE_DENSITY = 0.15  # Above it, marking each entry costs more than looking at each slot.
DENSITY_MEMORY = 0.9  # The weight of earlier solves in the running density that picks the next solve's form.

# --- Factorisation ---

SMALLEST_SINGLETON = 1e-10  # A smaller one is left to the kernel, which will find its column dependent.
SPARE_ENTRIES = 4  # Room in each row of U for the entries that updates add.
SINGULAR_PIVOT = 1e-10  # No smaller pivot is taken: its column counts as dependent on the others.
CANCELLED = 1e-14  # An entry that elimination shrinks to this share of its terms is zero.
MARKOWITZ_CANDIDATES = 4  # Searching more lines than this hardly lessens the fill.
DENSE_SHARE = 0.4  # From this density on, the vectorised dense loop is quicker.
SMALLEST_DENSE = 12  # A smaller tail does not repay being copied to a dense array.
