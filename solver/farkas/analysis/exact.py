"""Exact answers: the final basis proved in rational arithmetic, as fractions in the user's own sense and names."""

from collections.abc import Iterable, Sequence

from flint import fmpq

from farkas.engine.exact.program import Whole, WholeProgram, dot
from farkas.engine.exact.simplex import ExactSimplex
from farkas.engine.problem import as_problem
from farkas.model import Model, objective_sign
from farkas.model.arrays import Bytes
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import check_time
from farkas.schema.explanations import ExactAnswer
from farkas.verify.certificates import crossed_limits


def exact_answer(model: Model, basis: Bytes, monitor: Monitor) -> ExactAnswer:
    """Solve a linear program exactly, starting from a basis."""
    if any(crossed.any() for crossed in crossed_limits(model)):
        return _without_optimum(Status.INFEASIBLE, pivots=0)
    program = WholeProgram(as_problem(model), model.source, monitor)
    simplex = ExactSimplex(program, basis.tolist(), monitor)
    if (status := simplex.run()) != Status.OPTIMAL:
        return _without_optimum(status, simplex.pivots)

    sign, constant = int(objective_sign(model)), model.source.exact(model.objective_constant)
    values, value_scale = simplex.values.numerators, simplex.values.denominator * program.value_scale
    objective = fmpq(sign * dot(list(enumerate(program.cost)), values), value_scale * program.cost_scale)
    duals = (sign * scale * dual for scale, dual in zip(program.row_scale, simplex.duals.numerators, strict=True))
    return ExactAnswer(
        status=status,
        objective=str(objective + fmpq(constant.numerator, constant.denominator)),
        values=_by_name(model.variable_names, values, value_scale, monitor),
        duals=_by_name(model.constraint_names, duals, simplex.duals.denominator * program.cost_scale, monitor),
        bound_proved=True,
        pivots=simplex.pivots,
    )


def _without_optimum(status: Status, pivots: int) -> ExactAnswer:
    return ExactAnswer(status=status, objective=None, values=None, duals=None, bound_proved=False, pivots=pivots)


def _by_name(names: Sequence[str], numerators: Iterable[Whole], denominator: Whole, monitor: Monitor) -> dict[str, str]:
    fractions = {}
    for name, numerator in zip(names, numerators, strict=False):
        check_time(monitor)
        fractions[name] = str(fmpq(numerator, denominator))
    return fractions
