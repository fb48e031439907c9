"""The integer models of the corpus, and one timed solve of one by each solver."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyscipopt

import farkas
from benchmarks.corpus import models, short_name
from benchmarks.measuring import peak_megabytes
from farkas.model import objective_sign
from tests.support.highs import Kind, loaded_highs

MODERN, EASY, HARD = "miplib2017", "miplib3", "miplib3-hard"
GAP = 1e-4
SHIFT_SECONDS = 1.0


class Case(NamedTuple):
    """`optimum` is as a minimisation sees it, and known to within `room`. It is infinite if there is no solution."""

    name: str
    folder: str
    model: farkas.Model
    optimum: float
    room: float


class Run(NamedTuple):
    """`objective` and `bound` are as a minimisation sees them, and infinite where there is none.

    A run `is_settled` if it has proved an optimum, or that there is none.
    """

    is_settled: bool
    objective: float
    bound: float
    nodes: int
    seconds: float
    megabytes: float

    def is_wrong(self, case: Case) -> bool:
        falls_short = self.is_settled and self.objective > case.optimum + case.room
        return falls_short or self.objective < case.optimum - case.room or self.bound > case.optimum + case.room

    def solves(self, case: Case) -> bool:
        return self.is_settled and not self.is_wrong(case)

    def counted(self, case: Case, limit: float) -> float:
        return min(self.seconds, limit) if self.solves(case) else limit


def run_farkas(model: farkas.Model, limit: float, threads: int = 1) -> Run:
    started = time.perf_counter()
    solution = farkas.solve(model, sensitivity="none", time_limit=limit, mip_gap=GAP, threads=threads)
    seconds, sign = time.perf_counter() - started, objective_sign(model)
    objective = np.inf if solution.objective is None else sign * solution.objective
    bound = -np.inf if solution.best_bound is None else sign * solution.best_bound
    is_settled = solution.status in ("optimal", "infeasible")
    return Run(is_settled, objective, bound, solution.stats.nodes, seconds, peak_megabytes())


def run_highs(model: farkas.Model, limit: float) -> Run:
    highs = loaded_highs(model, time_limit=limit, mip_rel_gap=GAP)
    started = time.perf_counter()
    highs.run()
    seconds, sign, info = time.perf_counter() - started, objective_sign(model), highs.getInfo()
    objective = sign * info.objective_function_value if highs.getSolution().value_valid else np.inf
    is_settled = highs.getModelStatus() in (Kind.kOptimal, Kind.kInfeasible)
    return Run(is_settled, objective, sign * info.mip_dual_bound, info.mip_node_count, seconds, peak_megabytes())


def run_scip(model: farkas.Model, limit: float) -> Run:
    scip = pyscipopt.Model()
    scip.hideOutput()
    with tempfile.TemporaryDirectory() as folder:
        farkas.write(model, path := Path(folder) / "model.mps")
        scip.readProblem(str(path))
    scip.setParams({"limits/gap": GAP, "limits/time": limit})
    started = time.perf_counter()
    scip.optimize()
    seconds, sign = time.perf_counter() - started, objective_sign(model)
    objective = sign * scip.getObjVal() if scip.getNSols() else np.inf
    is_settled = scip.getStatus() in ("optimal", "gaplimit", "infeasible")
    return Run(is_settled, objective, sign * scip.getDualbound(), scip.getNTotalNodes(), seconds, peak_megabytes())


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
    for folder in (MODERN, EASY, HARD):
        for path, expected in models(folder):
            name = short_name(path)
            if names and name not in names and folder not in names:
                continue
            model = farkas.read(path)
            optimum, room = np.inf, 0.0
            if expected["status"] == "optimal":
                optimum = objective_sign(model) * expected["objective"]
                room = expected["tolerance"] * max(1.0, abs(optimum))
            yield Case(name, folder, model, optimum, room)
            for seed in range(1, copies + 1):
                yield Case(f"{name}#{seed}", folder, permuted(model, seed), optimum, room)
