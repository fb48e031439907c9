"""Integer programs beside HiGHS, and the modern ones beside SCIP too: one thread each, the same gap and time limit.

A wrong or unfinished solve counts as the whole limit, and means are geometric, shifted by a second. Each solve has a
fresh process, so that its peak memory is its own, and two run at a time. Then the models that took one thread from 3 s
to the limit are solved again, alone on the machine, by one thread and by two in turn.
"""

import argparse
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from benchmarks.corpus import shifted_geometric_mean
from benchmarks.integer_runs import EASY, HARD, MODERN, SHIFT_SECONDS, Case, Run, cases, run_farkas, run_highs, run_scip
from benchmarks.measuring import in_fresh_process, record

MAX_MODERN_RATIO, MIN_MODERN_LEAD = 0.55, 12
MAX_OLD_RATIO = 0.45
MAX_THREADS_RATIO, THREADED_SECONDS = 0.7, 3.0
MAX_OVERRUN_SECONDS = 1.0
MAX_MEGABYTES = 1024  # For each thread.
MIN_SHARE_WITH_SOLUTION = 14 / 16  # Of the hard MIPLIB 3 models.

Solver = Callable[..., Run]


class Result(NamedTuple):
    case: Case
    runs: dict[Solver, Run]


def run_all(case: Case, limit: float) -> Result:
    solvers = [run_farkas, run_highs, *([run_scip] if case.folder == MODERN else [])]
    return Result(case, {solver: in_fresh_process(solver, case.model, limit) for solver in solvers})


def described(run: Run, case: Case) -> str:
    left = (run.objective - run.bound) / max(abs(run.objective), 1.0) if np.isfinite(run.objective) else np.inf
    note = "WRONG" if run.is_wrong(case) else "" if run.is_settled else f"{min(left, 9.99):.1%}"
    return f"{run.seconds:8.2f} {run.nodes:9} {note:>7}"


def compare(title: str, pairs: list[tuple[Case, Run, Run]], limit: float) -> tuple[float, int]:
    """Print a row of the summary. Returns the first runs' time over the second's, and how many more they solve."""
    sides = [[(pair[side], pair[0]) for pair in pairs] for side in (1, 2)]
    solved = [sum(run.solves(case) for run, case in side) for side in sides]
    ours, theirs = (
        shifted_geometric_mean((run.counted(case, limit) for run, case in side), SHIFT_SECONDS) for side in sides
    )
    print(f"{title:34} {len(pairs):6} {solved[0]:4} {solved[1]:4} {ours:7.2f} {theirs:7.2f} {ours / theirs:6.2f}")
    return ours / theirs, solved[0] - solved[1]


def against(peer: Solver, folders: set[str], results: list[Result]) -> list[tuple[Case, Run, Run]]:
    return [(case, runs[run_farkas], runs[peer]) for case, runs in results if case.folder in folders]


def report_speed(results: list[Result], threaded: list[tuple[Case, Run, Run]], limit: float) -> bool:
    print(f"\n{'':34} {'models':>6} {'solved':>9} {'mean seconds':>15} {'ratio':>6}")
    met = []
    if modern := against(run_highs, {MODERN}, results):
        ratio, lead = compare(f"{MODERN} against HiGHS", modern, limit)
        compare(f"{MODERN} against SCIP", against(run_scip, {MODERN}, results), limit)
        met += [ratio <= MAX_MODERN_RATIO, lead >= MIN_MODERN_LEAD]
    if old := against(run_highs, {EASY, HARD}, results):
        for folder in dict.fromkeys(case.folder for case, _, _ in old):
            compare(f"{folder} against HiGHS", against(run_highs, {folder}, results), limit)
        ratio, lead = compare("MIPLIB 3 against HiGHS", old, limit)
        met += [ratio <= MAX_OLD_RATIO, lead >= 0]
    if threaded:
        met.append(compare("two threads against one", threaded, limit)[0] <= MAX_THREADS_RATIO)
    return all(met)


def report_conduct(runs: list[tuple[Case, Run, int]], limit: float) -> bool:
    """Each of our runs comes with its number of threads."""
    overrun = max(0.0, *(run.seconds - limit for _, run, _ in runs))
    megabytes = max(run.megabytes / threads for _, run, threads in runs)
    wrong = [case.name for case, run, _ in runs if run.is_wrong(case)]
    hard = [np.isfinite(run.objective) for case, run, _ in runs if case.folder == HARD]
    unfound = [case.name for case, run, _ in runs if np.isfinite(case.optimum) and not np.isfinite(run.objective)]
    print(f"\nat most {overrun:.2f} s past the limit, and {megabytes:.0f} MB a thread")
    print(f"no solution found: {', '.join(unfound) or 'none'}\nwrong answers or bounds: {', '.join(wrong) or 'none'}")
    is_prompt = overrun <= MAX_OVERRUN_SECONDS and megabytes < MAX_MEGABYTES
    return is_prompt and not wrong and sum(hard) >= MIN_SHARE_WITH_SOLUTION * len(hard)


def run_threaded(results: list[Result], limit: float) -> list[tuple[Case, Run, Run]]:
    print(f"\n{'':20} {'two threads':^26} {'one thread':^26}")
    threaded = []
    for case, runs in results:
        if runs[run_farkas].solves(case) and runs[run_farkas].seconds >= THREADED_SECONDS:
            two, one = (in_fresh_process(run_farkas, case.model, limit, threads) for threads in (2, 1))
            print(f"{case.name:20} {described(two, case)} {described(one, case)}", flush=True)
            threaded.append((case, two, one))
    return threaded


def main(arguments: Sequence[str] = ()) -> bool:
    """Whether every aim is met."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="models or folders to run (default: all)")
    parser.add_argument("--time-limit", type=float, default=20.0)
    parser.add_argument("--permuted", type=int, default=0, metavar="N", help="also run N shuffled copies of each")
    options = parser.parse_args(arguments)
    limit, results = options.time_limit, []

    print(f"{'':20} {'Farkas':^26} {'HiGHS':^26} {'SCIP':^26}")
    print(f"{'model':20}", *[f"{'seconds':>8} {'nodes':>9} {'gap':>7}"] * 3)
    with ThreadPoolExecutor(2) as pool:
        for case, runs in pool.map(lambda case: run_all(case, limit), cases(options.names, options.permuted)):
            print(f"{case.name:20}", *(described(run, case) for run in runs.values()), flush=True)
            results.append(Result(case, runs))
    if not results:
        parser.error("no model or folder has such a name")
    threaded = run_threaded(results, limit)

    for name, folders in (("modern", {MODERN}), ("miplib", {EASY, HARD})):
        if pairs := against(run_highs, folders, results):
            record(name, {case.name: (a.counted(case, limit), b.counted(case, limit)) for case, a, b in pairs})
    ours = [(case, runs[run_farkas], 1) for case, runs in results] + [(case, two, 2) for case, two, _ in threaded]
    return all([report_speed(results, threaded, limit), report_conduct(ours, limit)])


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1:]) else 1)
