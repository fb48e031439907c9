"""Farkas as a solver for PuLP."""

import copy
from typing import Any, Self

import pulp

from .client import Farkas
from .compat import client_for, print_progress, translated, warn_ignored
from .errors import ModelError
from .result import Result

OPTION_NAMES = {"timeLimit": "time_limit", "gapRel": "mip_gap", "maxNodes": "node_limit"}
PROVED = {"optimal": pulp.LpStatusOptimal, "infeasible": pulp.LpStatusInfeasible, "unbounded": pulp.LpStatusUnbounded}


class FarkasSolver(pulp.LpSolver):  # type: ignore[misc]
    """A PuLP solver that solves on a Farkas server.

    `problem.solve(FarkasSolver())` sets the status, each variable's value and `dj`, and each `pi` and `slack`.

    It takes PuLP's `mip`, `msg`, `timeLimit`, `gapRel`, `maxNodes` and `warmStart`, and the keywords of
    `Farkas.solve`. Afterwards `result` holds the whole answer, with its ranges or its conflict.
    """

    name = "FarkasSolver"

    def __init__(self, server: str | Farkas | None = None, api_key: str | None = None, **options: Any) -> None:
        super().__init__(**{"msg": False, **options})
        self._server, self._api_key = server, api_key
        self.result: Result | None = None

    def available(self) -> bool:
        return True

    def copy(self) -> Self:
        return copy.copy(self)

    def actualSolve(self, lp: Any, **options: Any) -> int:  # noqa: N802
        _refuse_what_would_be_dropped(lp)
        options = {"timeLimit": self.timeLimit, **self.optionsDict, **options}
        if self.options:
            warn_ignored(f"options={self.options!r}")
        if options.pop("warmStart", False) and self.mip and lp.isMIP():
            options["start"] = {each.name: each.varValue for each in lp.variables() if each.varValue is not None}
        self.result = client_for(self._server, self._api_key).solve(
            _as_named(lp, self.mip), progress=print_progress if self.msg else None, **translated(options, OPTION_NAMES)
        )
        _fill_in(lp, self.result)
        return int(lp.status)


def _refuse_what_would_be_dropped(lp: Any) -> None:
    for kind in ("sos1", "sos2"):
        if sets := getattr(lp, kind, None):
            raise ModelError(
                f"{kind}[{next(iter(sets))!r}]: Farkas has no special ordered sets; model it with binaries"
            )
    for variable in lp.variables():
        if variable.cat not in (pulp.LpContinuous, pulp.LpInteger):
            raise ModelError(
                f"variable {variable.name!r}: the category {variable.cat!r} is not Continuous, Integer or Binary"
            )


def _constraints(lp: Any) -> dict[str, Any]:
    """PuLP 3.3 deprecates the public mapping, and the list that replaces it lacks the names that PuLP made up."""
    return dict(lp._constraints if hasattr(lp, "_constraints") else lp.constraints)


def _as_named(lp: Any, integers: bool) -> dict[str, Any]:
    objective = pulp.LpAffineExpression(lp.objective)
    variables = [
        {
            "name": variable.name,
            "cost": objective.get(variable, 0),
            "lower": variable.lowBound,
            "upper": variable.upBound,
            "type": "integer" if integers and variable.cat == pulp.LpInteger else "continuous",
        }
        for variable in lp.variables()
    ]
    constraints = [
        {"name": name, "terms": {each.name: a for each, a in row.items()}, "lower": row.getLb(), "upper": row.getUb()}
        for name, row in _constraints(lp).items()
    ]
    return {
        "name": lp.name,
        "sense": "maximize" if lp.sense == pulp.LpMaximize else "minimize",
        "objective_constant": objective.constant,
        "variables": variables,
        "constraints": constraints,
    }


def _fill_in(lp: Any, result: Result) -> None:
    """Without an answer every figure is cleared, so that none is left over from an earlier solve."""
    solved = result.objective is not None
    for j, variable in enumerate(lp.variables()):
        variable.varValue = result.variables[j].value if solved else None
        variable.dj = result.variables[j].reduced_cost if solved else None
    for i, row in enumerate(_constraints(lp).values()):
        row.pi = result.constraints[i].dual if solved else None
        row.slack = -row.constant - result.constraints[i].activity if solved else None
    if result.status in PROVED:
        lp.assignStatus(PROVED[result.status])
    elif solved:  # PuLP's own solvers report a point found at a limit in this way.
        lp.assignStatus(pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible)
    else:
        lp.assignStatus(pulp.LpStatusUndefined if result.status == "numerical_trouble" else pulp.LpStatusNotSolved)
