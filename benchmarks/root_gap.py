"""How much of the gap between the presolved relaxation and the optimum the first root's cuts close, on MIPLIB 3."""

import numpy as np

from benchmarks.integer_runs import EASY, HARD, Case, cases
from farkas.engine.mip import solve_mip
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from farkas.schema.options import Options

TIME_LIMIT = 20.0


def share_closed(case: Case, cuts: str) -> float:
    """NaN if there is no gap."""
    options = Options(cuts=cuts, node_limit=1, mip_gap=0)
    bounds = solve_mip(as_problem(case.model), options, Monitor(TIME_LIMIT)).root_bounds
    if bounds is None or not np.isfinite(bounds[0]) or case.optimum - bounds[0] <= case.room:
        return np.nan
    return min((bounds[1] - bounds[0]) / (case.optimum - bounds[0]), 1.0)


def main() -> None:
    closed = []
    print(f"{'model':14} {'Gomory':>7} {'all':>7}")
    for case in cases([EASY, HARD], copies=0):
        if not np.isnan(shares := [share_closed(case, cuts) for cuts in ("gomory", "auto")]).any():
            print(f"{case.name:14} {shares[0]:7.0%} {shares[1]:7.0%}", flush=True)
            closed.append(shares)
    gomory, every = np.mean(closed, axis=0)
    print(f"mean of {len(closed)}: {gomory:.0%} by Gomory cuts alone, {every:.0%} by all cuts")


if __name__ == "__main__":
    main()
