"""The simplex's tolerances and thresholds, with their reasons. All apply to the scaled model."""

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
PROOF_MARGIN = 1e-12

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

# Free variables get this box in the dual's first phase, so that they enter the basis early.
FREE_BOX = 1000.0
