"""The solver of `pyomo.contrib.solver`, and its wrapper for the older `SolverFactory`."""

import math
import time
from contextlib import ExitStack
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np
from pyomo.common.config import Bool, ConfigValue
from pyomo.contrib.solver.common.base import Availability, LegacySolverWrapper, SolverBase
from pyomo.contrib.solver.common.config import BranchAndBoundConfig
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.util import NoFeasibleSolutionError, NoOptimalSolutionError
from pyomo.core.staleflag import StaleFlagManager

from ..compat import Answer, client_for, solve_program, translated
from .loader import Loader
from .reading import Reading

CONDITIONS = {
    "optimal": TerminationCondition.convergenceCriteriaSatisfied,
    "infeasible": TerminationCondition.provenInfeasible,
    "unbounded": TerminationCondition.unbounded,
    "time_limit": TerminationCondition.maxTimeLimit,
    "iteration_limit": TerminationCondition.iterationLimit,
    "node_limit": TerminationCondition.iterationLimit,
    "solution_limit": TerminationCondition.iterationLimit,
    "cutoff": TerminationCondition.objectiveLimit,
    "interrupted": TerminationCondition.interrupted,
    "numerical_trouble": TerminationCondition.error,
}
OPTION_NAMES = {"mip_rel_gap": "mip_gap", "mipgap": "mip_gap", "mip_max_nodes": "node_limit"}


def _config() -> Any:
    config = BranchAndBoundConfig()
    config.declare("server", ConfigValue(description='A URL, a `Farkas`, or "local". By default, FARKAS_URL.'))
    # Its visibility keeps the key out of `display`.
    config.declare("api_key", ConfigValue(description="By default, FARKAS_API_KEY.", visibility=100))
    config.declare(
        "warmstart_discrete_vars",
        ConfigValue(default=False, domain=Bool, description="Start a search from the variables' present values."),
    )
    return config


class FarkasSolver(SolverBase):  # type: ignore[misc]
    """A Pyomo solver for linear, integer and convex quadratic models. It takes our options as `solver_options`."""

    CONFIG = _config()

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        """The client's."""
        return tuple(int(part) for part in metadata.version("farkas-client").split(".") if part.isdigit())

    def solve(self, model: Any, **keywords: Any) -> Any:
        started, clock = datetime.now(UTC), time.perf_counter()
        config = self.config(value=keywords, preserve_implicit=True)
        StaleFlagManager.mark_all_as_stale()
        reading, lines = Reading(model), []

        def log(line: str) -> None:
            lines.append(f"{line}\n")
            for stream in config.tee:
                stream.write(lines[-1])
                stream.flush()

        farkas = client_for(config.server, config.api_key)
        answer = solve_program(reading.program, farkas, _asked(config, reading), log=log)
        results = _results(reading, answer)
        results.solution_loader = Loader(model, reading, answer)
        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, "".join(lines)
        results.timing_info.start_timestamp, results.timing_info.wall_time = started, time.perf_counter() - clock
        self._load(results, config)
        return results

    def _load(self, results: Any, config: Any) -> None:
        if config.raise_exception_on_nonoptimal_result and results.solution_status != SolutionStatus.optimal:
            raise NoOptimalSolutionError
        if config.load_solutions:
            if results.solution_status == SolutionStatus.noSolution:
                raise NoFeasibleSolutionError
            results.solution_loader.load_solution()


class LegacyFarkasSolver(LegacySolverWrapper, FarkasSolver):  # type: ignore[misc]
    """What `pyomo.environ.SolverFactory("farkas")` gives. Its `solution_loader` is that of the last solve.

    As with Pyomo's older solvers, a model without a solution gives results that say so, and raises nothing.
    """

    solution_loader: Loader | None = None

    def warm_start_capable(self) -> bool:
        return True

    def solve(self, model: Any, *arguments: Any, warmstart: bool = False, **keywords: Any) -> Any:
        """Pyomo's wrapper keeps a call's keywords for later calls, and takes no `logfile` or `suffixes`."""
        keywords.pop("suffixes", None)  # The model's own suffixes say what is wanted.
        log_path, before = keywords.pop("logfile", None), self.config.value()
        with ExitStack() as stack:
            stack.callback(self.config.set_value, before)
            stack.callback(self.options.reset)
            self.config.warmstart_discrete_vars |= warmstart
            if log_path is not None:
                file = stack.enter_context(Path(log_path).open("w", encoding="utf-8"))
                keywords["tee"] = [keywords.get("tee", False), file]
            return super().solve(model, *arguments, **keywords)

    def _load(self, results: Any, config: Any) -> None:
        self.solution_loader = results.solution_loader
        if config.raise_exception_on_nonoptimal_result or results.solution_status != SolutionStatus.noSolution:
            super()._load(results, config)


SolverFactory.register("farkas", doc="Farkas, on a server or in this process")(FarkasSolver, LegacyFarkasSolver)


def _asked(config: Any, reading: Reading) -> dict[str, Any]:
    gaps = {"mip_gap": config.rel_gap, "mip_gap_abs": config.abs_gap}
    asked = translated({"time_limit": config.time_limit, "threads": config.threads, **gaps}, {})
    if config.warmstart_discrete_vars and (np.any(reading.program.integer) or reading.program.logic):
        known = ((j, each.value) for j, each in enumerate(reading.variables) if each.value is not None)
        asked["start"] = {reading.program.variable_name(j): value for j, value in known}
    return asked | translated(config.solver_options.value(), OPTION_NAMES)


def _results(reading: Reading, answer: Answer) -> Any:
    results, result = Results(), answer.result
    results.termination_condition = CONDITIONS.get(answer.status, TerminationCondition.unknown)
    if answer.has_point:
        results.solution_status = SolutionStatus.optimal if answer.status == "optimal" else SolutionStatus.feasible
    if reading.objective is not None:
        no_bound = math.inf if reading.program.maximize else -math.inf
        results.incumbent_objective = result.objective
        results.objective_bound = no_bound if result.best_bound is None else result.best_bound
    results.extra_info.iterations, results.extra_info.nodes = result.stats.iterations, result.stats.nodes
    results.extra_info.warnings = tuple(result.warnings)
    return results
