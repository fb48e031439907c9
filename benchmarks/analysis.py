"""What analysis costs on the corpus, and whether HiGHS agrees with it.

    python -m benchmarks.analysis [prices] [conflicts] [exact] [scenarios] [ranges]

Times are CPU seconds.
"""

import sys
import time

import numpy as np
from flint import fmpq

import farkas
from benchmarks.corpus import models, shifted_geometric_mean, short_name
from farkas.analysis.changes import apply_changes
from farkas.schema.questions import Scenario
from tests.support.explanations import (
    OVERRULED,
    conflict_complaints,
    curve_complaints,
    repair_complaints,
    shadow_price_complaints,
)

TIME_LIMIT = 60
DEGENERATE = ("afiro", "adlittle", "bandm", "boeing1", "bore3d", "brandy", "recipe", "sc205", "scorpion", "sctap1")
CURVES_OF_EACH_KIND = 5
MID_SIZED = ("25fv47", "bnl1", "czprob", "scfxm2", "ship12l")
SCENARIOS = 100
MIN_SHARE_PROVED = 60 / 68
MAX_WARM_SHARE = 0.1
MAX_RANGES_RATIO = 1.5


def read_folder(folder, names=None):
    for path, expected in models(folder):
        if names is None or short_name(path) in names:
            yield short_name(path), farkas.read(path), expected


def timed_solve(model, repeats=1, **options):
    best = np.inf
    for _ in range(repeats):
        started = time.process_time()
        solution = farkas.solve(model, time_limit=TIME_LIMIT, **options)
        best = min(best, time.process_time() - started)
    return solution, best


def prices():
    print("Shadow prices and curves on degenerate models, against solves by HiGHS")
    met = True
    print(f"{'model':10} {'rows':>5} {'not the dual':>13} {'curve points':>13} {'disagreements':>14}")
    for name, model, _ in read_folder("netlib", DEGENERATE):
        base, rng = farkas.solve(model), np.random.default_rng(0)
        rows = rng.permutation(np.flatnonzero(base.slacks == 0))[:CURVES_OF_EACH_KIND]
        columns = rng.permutation(np.flatnonzero(base.x))[:CURVES_OF_EACH_KIND]
        curves = [{"constraint": model.constraint_names[i]} for i in rows]
        curves += [{"variable": model.variable_names[j]} for j in columns]
        solution = farkas.solve(model, sensitivity="full", curves=curves)
        complaints = shadow_price_complaints(solution)
        complaints += [complaint for curve in solution.curves for complaint in curve_complaints(solution, curve)]
        misleading = (~np.isclose(solution.shadow_prices, solution.duals[:, None])).any(axis=1).sum()
        points = sum(len(curve.points) for curve in solution.curves)
        print(f"{name:10} {len(solution.duals):5} {misleading:13} {points:13} {len(complaints):14}", *complaints[:3])
        met = met and not complaints
    return met


def conflicts():
    print("Conflicts and repairs, each member tested by HiGHS")
    met = True
    print(f"{'model':10} {'seconds':>8} {'constraints':>12} {'bounds':>7} {'repair':>11}  verdict")
    for name, model, _ in read_folder("infeasible"):
        solution, seconds = timed_solve(model)
        conflict, repair = solution.conflict, solution.repair
        if conflict is None or repair is None:
            print(f"{name:10} {seconds:8.2f}  {solution.status}", *solution.warnings)
            met = False
            continue
        complaints = conflict_complaints(model, conflict) + repair_complaints(model, repair)
        complaints += [] if conflict.irreducible else ["not proved irreducible"]
        overruled = sum(complaint.startswith(OVERRULED) for complaint in complaints)
        verdict = (
            "; ".join([complaint for complaint in complaints if not complaint.startswith(OVERRULED)][:3]) or "right"
        )
        sizes = f"{len(conflict.constraints):12} {len(conflict.bounds):7} {repair.total:11.4g}"
        verdict += f"; {OVERRULED} in {overruled} tests" if overruled else ""
        print(f"{name:10} {seconds:8.2f} {sizes}  {verdict}")
        met = met and overruled == len(complaints)
    return met


def exact():
    print("Exact answers")
    print(f"{'model':10} {'seconds':>8} {'pivots':>7} {'digits':>7}")
    proved = tried = 0
    for name, model, expected in read_folder("netlib"):
        solution, seconds = timed_solve(model, exact=True, sensitivity="none")
        answer = solution.exact
        tried += 1
        if answer and answer.objective and np.isclose(float(fmpq(answer.objective)), expected["objective"], rtol=1e-6):
            proved += 1
            print(f"{name:10} {seconds:8.2f} {answer.pivots:7} {len(answer.objective):7}")
        else:
            print(f"{name:10} {seconds:8.2f}  not proved", *solution.warnings[-1:])
    print(f"{proved} of {tried} proved in {TIME_LIMIT} s each")
    return proved >= MIN_SHARE_PROVED * tried


def one_limit_scenarios(solution):
    """Each moves one binding constraint's limits by up to a tenth of their size, or of 1."""
    model, rng = solution.model, np.random.default_rng(0)
    for i in rng.choice(np.flatnonzero(solution.slacks == 0), SCENARIOS):
        shift = rng.uniform(-0.1, 0.1) * max(1.0, abs(solution.activities[i]))
        limits = {"lower": model.row_lower[i] + shift, "upper": model.row_upper[i] + shift}
        finite = {side: limit for side, limit in limits.items() if np.isfinite(limit)}
        yield Scenario(name=str(i), constraints={model.constraint_names[i]: finite})


def scenarios():
    print(f"{SCENARIOS} one-limit scenarios with their base solve, against as many cold solves")
    met = True
    print(f"{'model':10} {'warm':>8} {'cold':>8} {'ratio':>7} {'disagreements':>14}")
    for name, model, _ in read_folder("netlib", MID_SIZED):
        asked = list(one_limit_scenarios(farkas.solve(model, sensitivity="none")))
        solution, warm = timed_solve(model, scenarios=asked, sensitivity="none")
        cold = disagreements = 0
        for scenario, result in zip(asked, solution.scenarios, strict=True):
            alone, seconds = timed_solve(apply_changes(model, scenario), sensitivity="none")
            # A scenario gets no conflict, so the time for one is left out here too.
            cold += seconds * alone.stats.solve_seconds / (alone.stats.solve_seconds + alone.stats.analysis_seconds)
            disagreements += alone.status != result.status or not np.isclose(
                alone.objective or 0, result.objective or 0
            )
        print(f"{name:10} {warm:8.3f} {cold:8.3f} {warm / cold:7.3f} {disagreements:14}")
        met = met and warm <= MAX_WARM_SHARE * cold and not disagreements
    return met


def ranges():
    seconds = {"none": [], "ranges": [], "auto": []}
    for _, model, _ in read_folder("netlib"):
        repeats = 3 if model.matrix.nnz < 10_000 else 1
        for level, times in seconds.items():
            times.append(timed_solve(model, repeats, sensitivity=level)[1])
    print("Netlib's time with sensitivity, as a multiple of its time without")
    for level in ("ranges", "auto"):
        mean = shifted_geometric_mean(seconds[level], 0.01) / shifted_geometric_mean(seconds["none"], 0.01)
        total = sum(seconds[level]) / sum(seconds["none"])
        print(f"{level:10} {total:.2f} in total, {mean:.2f} in the geometric mean shifted by 10 ms")
    return sum(seconds["ranges"]) <= MAX_RANGES_RATIO * sum(seconds["none"])


PARTS = {part.__name__: part for part in (prices, conflicts, exact, scenarios, ranges)}


def main(parts=()):
    """Whether every aim is met."""
    met = []
    for name in parts or PARTS:
        met.append(PARTS[name]())
        print(flush=True)
    return all(met)


if __name__ == "__main__":
    sys.exit(not main(sys.argv[1:]))
