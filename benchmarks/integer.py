"""Integer programs beside HiGHS: one thread each, the same gap and the same time limit.

A wrong or unfinished solve counts as the whole limit. The aims: a shifted geometric mean no higher than HiGHS's, with
at least as many solved; and on the hard set, every run ends within a second of its limit and under 1 GB, with a true
bound, and at least 14 of the 16 have a solution. Each solve has a fresh process, so that its peak memory is its own.
"""

import argparse
import sys
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

import farkas
from benchmarks.corpus import models, shifted_geometric_mean, short_name
from benchmarks.measuring import in_fresh_process, peak_megabytes, record
from farkas.engine.mip import solve_mip
from farkas.engine.problem import as_problem
from farkas.model import objective_sign
from farkas.monitor.monitor import Monitor
from farkas.schema.options import Options
from tests.support.highs import Kind, loaded_highs

EASY, HARD = "miplib3", "miplib3-hard"
GAP = 1e-4
SHIFT_SECONDS = 1.0
MAX_OVERRUN_SECONDS = 1.0
MAX_MEGABYTES = 1024
MIN_SHARE_WITH_SOLUTION = 14 / 16


class Case(NamedTuple):
    """`optimum` is as a minimisation sees it, and known to within `room`."""

    name: str
    folder: str
    model: farkas.Model
    optimum: float
    room: float


class Run(NamedTuple):
    """`objective` and `bound` are as a minimisation sees them, and infinite where there is none."""

    is_optimal: bool
    objective: float
    bound: float
    nodes: int
    seconds: float
    megabytes: float

    def is_wrong(self, case: Case) -> bool:
        falls_short = self.is_optimal and self.objective > case.optimum + case.room
        return falls_short or self.objective < case.optimum - case.room or self.bound > case.optimum + case.room

    def solves(self, case: Case) -> bool:
        return self.is_optimal and not self.is_wrong(case)

    def counted(self, case: Case, limit: float) -> float:
        return min(self.seconds, limit) if self.solves(case) else limit


def run_farkas(model: farkas.Model, limit: float) -> Run:
    started = time.perf_counter()
    solution = farkas.solve(model, sensitivity="none", time_limit=limit, mip_gap=GAP)
    seconds, sign = time.perf_counter() - started, objective_sign(model)
    objective = np.inf if solution.objective is None else sign * solution.objective
    bound = -np.inf if solution.best_bound is None else sign * solution.best_bound
    return Run(solution.status == "optimal", objective, bound, solution.stats.nodes, seconds, peak_megabytes())


def run_highs(model: farkas.Model, limit: float) -> Run:
    highs = loaded_highs(model, time_limit=limit, mip_rel_gap=GAP)
    started = time.perf_counter()
    highs.run()
    seconds, sign, info = time.perf_counter() - started, objective_sign(model), highs.getInfo()
    objective = sign * info.objective_function_value if highs.getSolution().value_valid else np.inf
    is_optimal = highs.getModelStatus() == Kind.kOptimal
    return Run(is_optimal, objective, sign * info.mip_dual_bound, info.mip_node_count, seconds, peak_megabytes())


def permuted(model: farkas.Model, seed: int) -> farkas.Model:
    rng = np.random.default_rng(seed)
    rows, columns = (rng.permutation(size) for size in model.matrix.shape)
    return model.replace(
        matrix=model.matrix[rows][:, columns],
        **{field: getattr(model, field)[columns] for field in ("cost", "lower", "upper", "integer")},
        **{field: getattr(model, field)[rows] for field in ("row_lower", "row_upper")},
        variable_names=None,
        constraint_names=None,
    )


def cases(names: list[str], copies: int) -> Iterator[Case]:
    for folder in (EASY, HARD):
        for path, expected in models(folder):
            name = short_name(path)
            if names and name not in names and folder not in names:
                continue
            model = farkas.read(path)
            optimum = objective_sign(model) * expected["objective"]
            room = expected["tolerance"] * max(1.0, abs(optimum))
            yield Case(name, folder, model, optimum, room)
            for seed in range(1, copies + 1):
                yield Case(f"{name}#{seed}", folder, permuted(model, seed), optimum, room)


def root_gap_closed(case: Case, cuts: str, limit: float) -> float:
    """The share of the way from the presolved relaxation's optimum to the integer one; NaN if there is no way to go."""
    bounds = solve_mip(as_problem(case.model), Options(cuts=cuts, node_limit=1, mip_gap=0), Monitor(limit)).root_bounds
    if bounds is None or not np.isfinite(bounds[0]) or case.optimum - bounds[0] <= case.room:
        return np.nan
    return min((bounds[1] - bounds[0]) / (case.optimum - bounds[0]), 1.0)


def described(run: Run, case: Case) -> str:
    left = (run.objective - run.bound) / max(abs(run.objective), 1.0) if np.isfinite(run.objective) else np.inf
    note = "WRONG" if run.is_wrong(case) else "" if run.is_optimal else f"{left:.1%}"
    return f"{run.seconds:8.2f} {run.nodes:9} {note:>7}"


def report_speed(results: list[tuple[Case, Run, Run]], limit: float) -> bool:
    print(f"\n{'':14} {'solved':>16} {'shifted geometric mean, s':>30}")
    print(f"{'':14} {'Farkas':>9} {'HiGHS':>6} {'Farkas':>14} {'HiGHS':>7} {'ratio':>7}")
    for title, folders in ((EASY, {EASY}), (HARD, {HARD}), ("both", {EASY, HARD})):
        chosen = [result for result in results if result[0].folder in folders]
        if not chosen:
            continue
        sides = [[(result[side], result[0]) for result in chosen] for side in (1, 2)]
        solved = [sum(run.solves(case) for run, case in side) for side in sides]
        seconds = [[run.counted(case, limit) for run, case in side] for side in sides]
        ours, theirs = (shifted_geometric_mean(side, SHIFT_SECONDS) for side in seconds)
        counts = f"{solved[0]}/{len(chosen)}", f"{solved[1]}/{len(chosen)}"
        print(f"{title:14} {counts[0]:>9} {counts[1]:>6} {ours:14.2f} {theirs:7.2f} {ours / theirs:7.2f}")
    return solved[0] >= solved[1] and ours <= theirs


def report_hard_set(results: list[tuple[Case, Run, Run]], limit: float) -> bool:
    runs = [run for case, run, _ in results if case.folder == HARD]
    if not runs:
        return True
    overrun, megabytes = max(0.0, *(run.seconds - limit for run in runs)), max(run.megabytes for run in runs)
    with_solution = sum(np.isfinite(run.objective) for run in runs)
    print(f"\n{HARD}: at most {overrun:.2f} s past the limit and {megabytes:.0f} MB;", end=" ")
    print(f"{with_solution} of {len(runs)} have a solution")
    is_prompt = overrun <= MAX_OVERRUN_SECONDS and megabytes < MAX_MEGABYTES
    return is_prompt and with_solution >= MIN_SHARE_WITH_SOLUTION * len(runs)


def main(arguments: Sequence[str] = ()) -> bool:
    """Whether every aim is met."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="models or folders to run (default: all)")
    parser.add_argument("--time-limit", type=float, default=20.0)
    parser.add_argument("--permuted", type=int, default=0, metavar="N", help="also run N shuffled copies of each")
    options = parser.parse_args(arguments)
    limit, results, closed = options.time_limit, [], []

    columns = f"{'seconds':>8} {'nodes':>9} {'gap':>7}"
    print(f"{'':14} {'Farkas':^26} {'HiGHS':^26} {'root gap closed':>16}")
    print(f"{'model':14} {columns} {columns} {'Gomory':>8} {'all':>7}")
    for case in cases(options.names, options.permuted):
        ours, theirs = (in_fresh_process(solver, case.model, limit) for solver in (run_farkas, run_highs))
        results.append((case, ours, theirs))
        closed.append([root_gap_closed(case, cuts, limit) for cuts in ("gomory", "auto")])
        shares = " ".join(f"{'-' if np.isnan(share) else f'{share:.0%}':>7}" for share in closed[-1])
        print(f"{case.name:14} {described(ours, case)} {described(theirs, case)}  {shares}", flush=True)
    if not results:
        parser.error("no model or folder has such a name")

    record("miplib", {case.name: (a.counted(case, limit), b.counted(case, limit)) for case, a, b in results})
    is_fast, is_prompt = report_speed(results, limit), report_hard_set(results, limit)
    if with_gap := [shares for shares in closed if not np.isnan(shares).any()]:
        gomory, every = np.mean(with_gap, axis=0)
        print(f"root gap closed, mean of {len(with_gap)}: {gomory:.0%} by Gomory cuts alone, {every:.0%} by all cuts")
    wrong = [case.name for case, ours, _ in results if ours.is_wrong(case)]
    print(f"wrong answers or bounds: {', '.join(wrong) or 'none'}")
    return is_fast and is_prompt and not wrong


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1:]) else 1)
