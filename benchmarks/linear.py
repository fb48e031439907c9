"""Linear programs beside HiGHS's simplex, one thread each: Netlib, and generated models of up to a million nonzeros.

Our time is the whole of `farkas.solve` with verification, and without reading or ranges; HiGHS's is its `run`. A quick
solve is repeated, and its best time counts. A wrong or unfinished solve counts as the whole limit.
"""

import argparse
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

import farkas
from benchmarks.corpus import models, shifted_geometric_mean, short_name
from benchmarks.generated import planning, transportation
from benchmarks.measuring import forget_peak, in_fresh_process, megabytes, peak_megabytes, record
from tests.support.highs import Kind, loaded_highs

LIMIT_SECONDS = 300.0
REPEAT_SECONDS, MAX_REPEATS = 0.3, 7
SHIFT_SECONDS = 0.01
MAX_MEAN_RATIO = 0.8
SLOW_SECONDS, MAX_SLOW_RATIO = 0.1, 3.0
MAX_MEGABYTES = 300
MAX_LARGE_RATIO, MAX_MEMORY_RATIO = 1.5, 2.0
HEADING = f"{'ms':>10} {'HiGHS ms':>10} {'ratio':>6} {'iterations':>11} {'HiGHS':>7} {'MB':>5} {'HiGHS':>6}"


class Run(NamedTuple):
    """`peak` is the whole process's memory, and `added` what the solver took beyond the model in NumPy arrays."""

    objective: float | None
    iterations: int
    seconds: float
    peak: float = 0.0
    added: float = 0.0

    def counted(self, optimum: float | None) -> float:
        if self.objective is None or optimum is None:
            return LIMIT_SECONDS
        return self.seconds if abs(self.objective - optimum) <= 1e-6 * max(1.0, abs(optimum)) else LIMIT_SECONDS


def run_farkas(model: farkas.Model, method: str) -> Run:
    started = time.perf_counter()
    solution = farkas.solve(model, sensitivity="none", method=method, time_limit=LIMIT_SECONDS)
    seconds = time.perf_counter() - started
    return Run(solution.objective if solution.status == "optimal" else None, solution.stats.iterations, seconds)


def run_highs(model: farkas.Model, method: str) -> Run:
    highs = loaded_highs(model, solver=method, time_limit=LIMIT_SECONDS)
    forget_peak()  # Passing the model in makes temporary copies that are not HiGHS's own.
    started = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - started
    objective = highs.getObjectiveValue() if highs.getModelStatus() == Kind.kOptimal else None
    return Run(objective, highs.getInfo().simplex_iteration_count, seconds)


def best_of(solver: Callable[[farkas.Model, str], Run], model: farkas.Model, method: str) -> Run:
    before = megabytes()
    forget_peak()
    runs = [solver(model, method)]
    peak = peak_megabytes()
    while len(runs) < MAX_REPEATS and sum(run.seconds for run in runs) < REPEAT_SECONDS:
        runs.append(solver(model, method))
    return min(runs, key=lambda run: run.seconds)._replace(peak=peak, added=peak - before)


def compare(name: str, model: farkas.Model, optimum: float | None = None) -> tuple[float, float, Run, Run]:
    """Print one model's line. Where no optimum is known, the two solvers must agree."""
    ours = in_fresh_process(best_of, run_farkas, model, "auto")
    theirs = in_fresh_process(best_of, run_highs, model, "simplex")
    optimum = theirs.objective if optimum is None else optimum
    our_seconds, their_seconds = ours.counted(optimum), theirs.counted(optimum)
    print(
        f"{name:24} {1e3 * our_seconds:10.1f} {1e3 * their_seconds:10.1f} {our_seconds / their_seconds:6.2f} "
        f"{ours.iterations:11} {theirs.iterations:7} {ours.added:5.0f} {theirs.added:6.0f}",
        flush=True,
    )
    return our_seconds, their_seconds, ours, theirs


def netlib() -> bool:
    print(f"{'Netlib':24} {HEADING}")
    seconds, peak = {}, 0.0
    for path, expected in models("netlib"):
        ours, theirs, run, _ = compare(short_name(path), farkas.read(path), expected["objective"])
        seconds[short_name(path)], peak = (ours, theirs), max(peak, run.peak)
    record("netlib", seconds)
    ours, theirs = (shifted_geometric_mean(side, SHIFT_SECONDS) for side in zip(*seconds.values(), strict=True))
    worst, name = max((a / b, name) for name, (a, b) in seconds.items() if max(a, b) > SLOW_SECONDS)
    print(f"shifted geometric mean: {1e3 * ours:.1f} ms, HiGHS {1e3 * theirs:.1f} ms, ratio {ours / theirs:.2f}")
    print(f"largest ratio over {SLOW_SECONDS} s: {worst:.2f} ({name}); largest process: {peak:.0f} MB")
    return ours <= MAX_MEAN_RATIO * theirs and worst <= MAX_SLOW_RATIO and peak <= MAX_MEGABYTES


def primal() -> bool:
    seconds = {
        short_name(path): run_farkas(farkas.read(path), "primal").counted(expected["objective"])
        for path, expected in models("netlib")
    }
    solved, slowest = sum(taken < LIMIT_SECONDS for taken in seconds.values()), max(seconds, key=seconds.__getitem__)
    print(f"method=primal: {solved} of {len(seconds)} Netlib optima; slowest {slowest}, {seconds[slowest]:.1f} s")
    return solved == len(seconds)


def large() -> bool:
    print(f"{'Generated':24} {HEADING}")
    met = True
    for generate in (transportation, planning):
        for nonzeros in (100_000, 1_000_000):
            ours, theirs, our_run, their_run = compare(f"{generate.__name__} {nonzeros:,}", generate(nonzeros))
            is_fast = ours < LIMIT_SECONDS and ours <= MAX_LARGE_RATIO * theirs
            met = met and is_fast and our_run.added <= MAX_MEMORY_RATIO * their_run.added
    return met


PARTS = {"netlib": netlib, "primal": primal, "large": large}


def main(arguments: Sequence[str] = ()) -> bool:
    """Whether every aim is met."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS)
    only = parser.parse_args(arguments).only
    met = [part() for name, part in PARTS.items() if only in (None, name)]
    return all(met)


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1:]) else 1)
