"""Large linear programs beside HiGHS's simplex and interior point, and quadratic ones beside Clarabel, one thread each.

Times are as in `linear`; Clarabel's is its setup and its solve. A wrong or unfinished solve counts as the whole limit.
Only the better of HiGHS's two methods counts against `method=auto`, so its simplex gets no longer than its interior
point took.
"""

import argparse
import sys
import time
from collections.abc import Sequence

import clarabel

import farkas
from benchmarks.corpus import models, shifted_geometric_mean, short_name
from benchmarks.linear import Run, best_of
from benchmarks.measuring import forget_peak, in_fresh_process
from tests.support.highs import Kind, loaded_highs
from tests.support.quadratic import clarabel_answer, clarabel_arguments

LINEAR_SECONDS, QUADRATIC_SECONDS = 30.0, 20.0
SHIFT_SECONDS = 0.1
MAX_AUTO_RATIO, MAX_INTERIOR_RATIO, MAX_QUADRATIC_RATIO = 0.5, 1.0, 1.0
SLOW_SECONDS, MAX_SLOW_RATIO = 1.0, 1.5
MAX_MEMORY_RATIO = 2.0
MIN_QUADRATIC_RIGHT = 75

Asked = tuple[str, float]  # A method, and a time limit.


def run_farkas(model: farkas.Model, asked: Asked) -> Run:
    started = time.perf_counter()
    solution = farkas.solve(model, sensitivity="none", method=asked[0], time_limit=asked[1])
    seconds = time.perf_counter() - started
    claim = {"optimal": solution.objective, "infeasible": float("inf"), "unbounded": float("-inf")}
    return Run(claim.get(solution.status), solution.stats.iterations, seconds)


def run_highs(model: farkas.Model, asked: Asked) -> Run:
    highs = loaded_highs(model, solver=asked[0], time_limit=asked[1])
    forget_peak()
    started = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - started
    return Run(highs.getObjectiveValue() if highs.getModelStatus() == Kind.kOptimal else None, 0, seconds)


def run_clarabel(model: farkas.Model, asked: Asked) -> Run:
    arguments = clarabel_arguments(model, time_limit=asked[1])
    started = time.perf_counter()
    solution = clarabel.DefaultSolver(*arguments).solve()
    seconds = time.perf_counter() - started
    status, objective = clarabel_answer(model, solution)
    return Run(objective if status == "optimal" else None, solution.iterations, seconds)


def is_right(run: Run, expected: dict) -> bool:
    allowed = expected.get("tolerance", 1e-6) * max(1.0, abs(expected["objective"]))
    return run.objective is not None and abs(run.objective - expected["objective"]) <= allowed


def mean_ratio(what: str, pairs: Sequence[tuple[float, float]], shift: float = SHIFT_SECONDS) -> float:
    ours, theirs = (shifted_geometric_mean(side, shift) for side in zip(*pairs, strict=True))
    print(f"{what}, shifted by {shift} s: {ours:.3f} s against {theirs:.3f} s, ratio {ours / theirs:.2f}")
    return ours / theirs


def large() -> bool:
    print("Large, seconds        auto interior   HiGHS its ipm  ratio    MB  HiGHS")
    auto, interior, slow, memory, right = [], [], [(0.0, "none")], [], 0
    for path, expected in models("large"):
        model, name = farkas.read(path), short_name(path)
        runs = [
            in_fresh_process(best_of, run_farkas, model, (method, LINEAR_SECONDS)) for method in ("auto", "interior")
        ]
        runs.append(in_fresh_process(best_of, run_highs, model, ("ipm", LINEAR_SECONDS)))
        limit = runs[-1].seconds if is_right(runs[-1], expected) else LINEAR_SECONDS
        runs.append(in_fresh_process(best_of, run_highs, model, ("simplex", limit)))
        ours, forced, ipm, simplex = (run.seconds if is_right(run, expected) else LINEAR_SECONDS for run in runs)
        theirs, peer = min(ipm, simplex), runs[2] if ipm < simplex else runs[3]
        right += is_right(runs[0], expected) and is_right(runs[1], expected)
        auto.append((ours, theirs))
        interior.append((forced, ipm))
        slow += [(ours / theirs, name)] if ours > SLOW_SECONDS else []
        memory.append((runs[0].peak / peer.peak, name))
        times = f"{ours:7.2f} {forced:8.2f} {theirs:7.2f} {ipm:7.2f} {ours / theirs:6.2f}"
        print(f"{name:18} {times} {runs[0].added:5.0f} {peer.added:6.0f}", flush=True)
    print(f"{right} of {len(auto)} right by both methods")
    print("largest ratio over {} s: {:.2f} ({})".format(SLOW_SECONDS, *max(slow)))
    print("largest ratio of the process's memory: {:.2f} ({})".format(*max(memory)))
    met = [
        mean_ratio("auto against HiGHS's better method", auto) <= MAX_AUTO_RATIO,
        mean_ratio("interior against HiGHS's interior point", interior) <= MAX_INTERIOR_RATIO,
    ]
    return all(met) and right == len(auto) and max(slow)[0] <= MAX_SLOW_RATIO and max(memory)[0] <= MAX_MEMORY_RATIO


def quadratic() -> bool:
    print(f"{'Quadratic':28} {'ms':>9} {'Clarabel':>9} {'ratio':>6} {'iterations':>11} {'Clarabel':>9}")
    pairs, both, right, wrong = [], [], [0, 0], 0
    for path, expected in models("quadratic"):
        model = farkas.read(path)
        runs = [best_of(solver, model, ("auto", QUADRATIC_SECONDS)) for solver in (run_farkas, run_clarabel)]
        verdicts = [is_right(run, expected) for run in runs]
        ours, theirs = (run.seconds if is_right(run, expected) else QUADRATIC_SECONDS for run in runs)
        pairs.append((ours, theirs))
        both += [(ours, theirs)] if all(verdicts) else []
        right = [count + verdict for count, verdict in zip(right, verdicts, strict=True)]
        wrong += runs[0].objective is not None and not verdicts[0]
        times = f"{1e3 * ours:9.1f} {1e3 * theirs:9.1f} {ours / theirs:6.2f}"
        print(f"{short_name(path):28} {times} {runs[0].iterations:11} {runs[1].iterations:9}", flush=True)
    print(f"{right[0]} of {len(pairs)} right, and {wrong} wrong; Clarabel has {right[1]} right")
    for shift in (0.01, SHIFT_SECONDS):
        mean_ratio("those that both have right", both, shift)
    return mean_ratio("all", pairs) <= MAX_QUADRATIC_RATIO and right[0] >= MIN_QUADRATIC_RIGHT and not wrong


PARTS = {"large": large, "quadratic": quadratic}


def main(arguments: Sequence[str] = ()) -> bool:
    """Whether every aim is met."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS)
    only = parser.parse_args(arguments).only
    met = [part() for name, part in PARTS.items() if only in (None, name)]
    return all(met)


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1:]) else 1)
