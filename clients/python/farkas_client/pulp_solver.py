"""Farkas as a solver for PuLP."""

import copy
import math
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Self

import pulp

from .client import Farkas
from .compat import LIMITS, Answer, client_for, print_progress, solve_program, translated, warn_ignored
from .errors import ModelError
from .program import Program, Triplets, distinct
from .result import Result

OPTION_NAMES = {"timeLimit": "time_limit", "gapRel": "mip_gap", "gapAbs": "mip_gap_abs", "maxNodes": "node_limit"}
PROVED = {"optimal": pulp.LpStatusOptimal, "infeasible": pulp.LpStatusInfeasible, "unbounded": pulp.LpStatusUnbounded}


class FarkasSolver(pulp.LpSolver):  # type: ignore[misc]
    """A PuLP solver that solves on a Farkas server, or in this process if `server` is "local".

    `problem.solve(FarkasSolver())` sets the status, each variable's value and `dj`, and each `pi` and `slack`.

    It takes PuLP's `mip`, `msg`, `timeLimit`, `gapRel`, `gapAbs`, `maxNodes`, `threads`, `logPath` and `warmStart`, and
    the keywords of `Farkas.solve`. Afterwards `result` holds the whole answer, with its ranges or its conflict.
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

    def toDict(self) -> dict[str, Any]:  # noqa: N802
        """With the server if it was given by its address, and never with the key."""
        return dict(super().toDict()) | ({"server": self._server} if isinstance(self._server, str) else {})

    to_dict = toDict

    def actualSolve(self, lp: Any, **options: Any) -> int:  # noqa: N802
        variables = list(lp.variables())
        program = _as_program(lp, variables, integers=self.mip)
        options = {"timeLimit": self.timeLimit, **self.optionsDict, **options}
        if self.options:
            warn_ignored(f"options={self.options!r}")
        if options.pop("warmStart", False) and self.mip and lp.isMIP():
            known = ((j, each.varValue) for j, each in enumerate(variables) if each.varValue is not None)
            options["start"] = {program.variable_name(j): value for j, value in known}
        log_path = options.pop("logPath", None)
        with ExitStack() as stack:
            file = log_path and stack.enter_context(Path(log_path).open("w", buffering=1, encoding="utf-8"))
            answer = solve_program(
                program,
                client_for(self._server, self._api_key),
                translated(options, OPTION_NAMES),
                progress=print_progress if self.msg else None,
                log=(lambda line: print(line, file=file)) if file else None,
            )
        self.result = answer.result
        _fill_in(lp, variables, answer)
        return int(lp.status)


# PuLP has no call for this. `listSolvers`, `getSolver` and `getSolverFromDict` all read this list.
pulp.apis._all_solvers.append(FarkasSolver)


def _constraints(lp: Any) -> dict[str, Any]:
    """PuLP 3.3 deprecates the public mapping, and the list that replaces it lacks the names that PuLP made up."""
    return dict(lp._constraints if hasattr(lp, "_constraints") else lp.constraints)


def _as_program(lp: Any, variables: list[Any], *, integers: bool) -> Program:
    """Variables go by identity: PuLP turns both `a-1` and `a+1` into the name `a_1`."""
    column_of = {id(variable): j for j, variable in enumerate(variables)}
    sets = [(kind, members) for kind in ("sos1", "sos2") for members in getattr(lp, kind, {}).values()]
    for variable in (variable for _, members in sets for variable in members):
        if column_of.setdefault(id(variable), len(variables)) == len(variables):
            variables.append(variable)
    for variable in variables:
        if variable.cat not in (pulp.LpContinuous, pulp.LpInteger):
            raise ModelError(
                f"variable {variable.name!r}: the category {variable.cat!r} is not Continuous, Integer or Binary"
            )
    objective, rows = pulp.LpAffineExpression(lp.objective), _constraints(lp)
    costs = {id(variable): cost for variable, cost in objective.items()}
    program = Program(
        name=lp.name,
        maximize=lp.sense == pulp.LpMaximize,
        constant=objective.constant,
        cost=[costs.get(id(variable), 0) for variable in variables],
        lower=[_or(variable.lowBound, -math.inf) for variable in variables],
        upper=[_or(variable.upBound, math.inf) for variable in variables],
        integer=[integers and variable.cat == pulp.LpInteger for variable in variables],
        matrix=Triplets(
            [i for i, row in enumerate(rows.values()) for _ in row.keys()],  # noqa: SIM118
            [column_of[id(variable)] for row in rows.values() for variable in row.keys()],  # noqa: SIM118
            [value for row in rows.values() for value in row.values()],
        ),
        row_lower=[_or(row.getLb(), -math.inf) for row in rows.values()],
        row_upper=[_or(row.getUb(), math.inf) for row in rows.values()],
        variable_names=distinct(variable.name for variable in variables),
        constraint_names=list(rows),
    )
    for kind, weights in sets:
        program.add_logic(kind, (column_of[id(variable)] for variable in sorted(weights, key=weights.get)))
    return program


def _or(limit: float | None, absent: float) -> float:
    return absent if limit is None else limit


def _fill_in(lp: Any, variables: list[Any], answer: Answer) -> None:
    """Without an answer every figure is cleared, so that none is left over from an earlier solve."""
    vectors, solved = answer.vectors, answer.has_point
    priced = solved and vectors.has_duals
    for j, variable in enumerate(variables):
        variable.varValue = vectors.x.item(j) if solved else None
        variable.dj = vectors.reduced_costs.item(j) if priced else None
    for i, row in enumerate(_constraints(lp).values()):
        row.pi = vectors.duals.item(i) if priced else None
        row.slack = -row.constant - vectors.activities.item(i) if solved else None
    if answer.status in PROVED:
        lp.assignStatus(PROVED[answer.status])
    elif solved:  # PuLP's own solvers report a point found at a limit in this way.
        lp.assignStatus(pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible)
    else:
        lp.assignStatus(pulp.LpStatusNotSolved if answer.status in ("interrupted", *LIMITS) else pulp.LpStatusUndefined)
