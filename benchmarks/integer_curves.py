"""What a curve with the integers free costs, and whether HiGHS agrees with it.

    python -m benchmarks.integer_curves [MODEL ...]

Each curve runs over ±20% of the model's largest binding limit. Its CPU time is counted in cold solves of the model.
"""

import sys

import numpy as np

from benchmarks.analysis import read_folder, timed_solve
from benchmarks.corpus import shifted_geometric_mean
from tests.support.integer_curves import integer_curve_complaints

MODELS = ("flugpl", "lseu", "mod008", "p0033", "p0201", "rgn")
REACH = 0.2
MAX_SOLVES_PER_TEN_PIECES = 20
REPEATS = 3


def largest_binding_limit(solution):
    """The row and its limit."""
    sizes = np.where(solution.slacks <= 1e-9 * abs(solution.activities), abs(solution.activities), 0.0)
    row = sizes.argmax()
    limits = np.array([solution.model.row_lower[row], solution.model.row_upper[row]])
    return row, limits[abs(limits - solution.activities[row]).argmin()]


def main(names=()):
    print(
        f"{'model':8} {'limit':>9} {'pieces':>7} {'cold':>7} {'curve':>7} {'per ten pieces':>15} {'disagreements':>14}"
    )
    ratios, wrong = [], 0
    for name, model, _ in read_folder("miplib3", names or MODELS):
        base, cold = timed_solve(model, REPEATS, sensitivity="none", proof="none")
        row, limit = largest_binding_limit(base)
        low, high = sorted(((1 - REACH) * limit, (1 + REACH) * limit))
        request = {"constraint": model.constraint_names[row], "from": low, "to": high, "integers": "free"}
        solution, both = timed_solve(model, REPEATS, sensitivity="none", proof="none", curves=[request])
        curve, seconds = solution.curves[0], max(both - cold, 0.0)
        complaints = integer_curve_complaints(solution, curve, (low, high)) + ["unsettled"] * len(curve.unsettled)
        ratios.append(10 * seconds / cold / len(curve.pieces))
        wrong += len(complaints)
        figures = f"{limit:9.6g} {len(curve.pieces):7} {cold:7.3f} {seconds:7.3f} {ratios[-1]:15.1f}"
        print(f"{name:8} {figures} {len(complaints):14}", *complaints[:3], flush=True)
    print(f"Cold solves for ten pieces: {shifted_geometric_mean(ratios, 1):.1f} in the mean, {max(ratios):.1f} at most")
    return max(ratios) < MAX_SOLVES_PER_TEN_PIECES and not wrong


if __name__ == "__main__":
    sys.exit(not main(sys.argv[1:]))
