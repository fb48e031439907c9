"""A Pyomo model as a program, with the component behind each column and row."""

import math
from collections.abc import Iterable
from typing import Any

from pyomo.contrib.solver.common.util import IncompatibleModelError, get_objective
from pyomo.core import (
    Block,
    BooleanVar,
    Constraint,
    Expression,
    ExternalFunction,
    Objective,
    Param,
    RangeSet,
    Set,
    SetOf,
    SOSConstraint,
    Suffix,
    Var,
    maximize,
    value,
)
from pyomo.core.base import BuildAction, BuildCheck
from pyomo.network import Port
from pyomo.repn import generate_standard_repn

from ..program import Program, Triplets, distinct

# Any other active component, such as a disjunction or a logical constraint, asks for something that would be dropped.
CARRIED = {Block, Constraint, Objective, SOSConstraint}
INERT = {
    BooleanVar,
    BuildAction,
    BuildCheck,
    Expression,
    ExternalFunction,
    Param,
    Port,
    RangeSet,
    Set,
    SetOf,
    Suffix,
    Var,
}


class Reading:
    """The program of a model's active components. Only the variables that those use are in it."""

    def __init__(self, model: Any) -> None:
        _refuse_other_components(model)
        self.variables: list[Any] = []
        self._column_of: dict[int, int] = {}
        self.constraints = list(model.component_data_objects(Constraint, active=True))
        self.objective = get_objective(model)
        matrix, row_lower, row_upper = self._rows()
        goal = _terms(self.objective, 0 if self.objective is None else self.objective.expr, quadratic=True)
        costs = dict(zip(self._columns(goal.linear_vars), goal.linear_coefs, strict=True))
        quadratic = self._quadratic(goal)
        sets = [self._ordered_set(each) for each in model.component_data_objects(SOSConstraint, active=True)]
        bounds = [_bounds(variable) for variable in self.variables]
        self.program = Program(
            name=model.name,
            maximize=self.objective is not None and self.objective.sense == maximize,
            constant=goal.constant,
            cost=[costs.get(j, 0) for j in range(len(self.variables))],
            quadratic=quadratic,
            lower=[lower for lower, _ in bounds],
            upper=[upper for _, upper in bounds],
            integer=[variable.is_integer() and not variable.fixed for variable in self.variables],
            matrix=matrix,
            row_lower=row_lower,
            row_upper=row_upper,
            variable_names=distinct(variable.name for variable in self.variables),
            constraint_names=distinct(constraint.name for constraint in self.constraints),
        )
        for kind, columns in sets:
            if columns:
                self.program.add_logic(kind, columns)

    def _columns(self, variables: Iterable[Any]) -> list[int]:
        columns = []
        for variable in variables:
            columns.append(self._column_of.setdefault(id(variable), len(self.variables)))
            if columns[-1] == len(self.variables):
                self.variables.append(variable)
        return columns

    def _rows(self) -> tuple[Triplets, list[float], list[float]]:
        matrix, row_lower, row_upper = Triplets([], [], []), [], []
        for i, constraint in enumerate(self.constraints):
            lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
            terms = _terms(constraint, body, quadratic=False)
            matrix.rows.extend([i] * len(terms.linear_vars))
            matrix.columns.extend(self._columns(terms.linear_vars))
            matrix.values.extend(terms.linear_coefs)
            row_lower.append(-math.inf if lower is None else lower - terms.constant)
            row_upper.append(math.inf if upper is None else upper - terms.constant)
        return matrix, row_lower, row_upper

    def _quadratic(self, goal: Any) -> Triplets:
        """A term a·x·y is ½·xᵀQx with a at both (x, y) and (y, x), which add up where x is y."""
        first, second = (self._columns(pair[side] for pair in goal.quadratic_vars) for side in (0, 1))
        return Triplets(first + second, second + first, 2 * list(goal.quadratic_coefs))

    def _ordered_set(self, constraint: Any) -> tuple[str, list[int]]:
        if constraint.level not in (1, 2):
            raise IncompatibleModelError(f"{constraint.name}: Farkas has no ordered sets of type {constraint.level}")
        members = sorted(constraint.get_items(), key=lambda member: value(member[1]))
        return f"sos{constraint.level}", self._columns(variable for variable, _ in members)


def _refuse_other_components(model: Any) -> None:
    for kind in model.collect_ctypes(active=True) - CARRIED - INERT:
        for component in model.component_data_objects(kind, active=True):
            raise IncompatibleModelError(
                f"{component.name}: Farkas takes no {kind.__name__}; transform the model first"
            )


def _terms(component: Any, expression: Any, *, quadratic: bool) -> Any:
    terms = generate_standard_repn(expression, quadratic=quadratic)
    if terms.nonlinear_expr is not None:
        allowed = "a linear or quadratic objective" if quadratic else "linear constraints"
        raise IncompatibleModelError(f"{component.name} is nonlinear, and Farkas takes only {allowed}")
    return terms


def _bounds(variable: Any) -> tuple[float, float]:
    if variable.fixed:  # Only an ordered set keeps a fixed variable.
        return variable.value, variable.value
    if not (variable.is_continuous() or variable.is_integer()):
        raise IncompatibleModelError(f"{variable.name}: its domain is neither an interval nor a range of integers")
    lower, upper = variable.bounds
    return -math.inf if lower is None else lower, math.inf if upper is None else upper
