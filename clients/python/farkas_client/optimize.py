"""`linprog` and `milp` with the arguments, defaults, status codes, result fields and signs of `scipy.optimize`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .client import Farkas
from .compat import client_for, print_progress, translated, warn_ignored
from .errors import ModelError
from .generated import models
from .matrices import ArrayProblem, Floats, floats, refuse_mixed_labels, spread, vector
from .result import Result, or_nan, range_ends, slopes

OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully."),
    "time_limit": (1, "Time limit reached."),
    "iteration_limit": (1, "Iteration limit reached."),
    "node_limit": (1, "Node limit reached."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "interrupted": (4, "The job was cancelled."),
    "numerical_trouble": (4, "Numerical difficulties encountered."),
}
METHODS = {"highs": "auto", "highs-ds": "dual", "simplex": "primal", "revised simplex": "primal"}
METHODS |= {"highs-ipm": "interior", "interior-point": "interior"}
OPTION_NAMES = {"maxiter": "iteration_limit", "mip_rel_gap": "mip_gap", "mip_max_nodes": "node_limit"}


class OptimizeResult(dict[str, Any]):
    """A dict whose keys are also attributes, as SciPy's is."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        indent = "\n" + " " * (width + 2)
        return "\n".join(f"{name:>{width}}: {indent.join(str(value).splitlines())}" for name, value in self.items())


@dataclass(eq=False)
class Bounds:
    """The bounds lb ≤ x ≤ ub. SciPy's own `Bounds` serves as well."""

    lb: Any = -np.inf
    ub: Any = np.inf
    keep_feasible: Any = False


@dataclass(eq=False)
class LinearConstraint:
    """The constraints lb ≤ A·x ≤ ub. SciPy's own `LinearConstraint` serves as well."""

    A: Any
    lb: Any = -np.inf
    ub: Any = np.inf
    keep_feasible: Any = False


def linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Any = None,
    options: Mapping[str, Any] | None = None,
    x0: Any = None,
    integrality: Any = None,
    *,
    server: str | Farkas | None = None,
    api_key: str | None = None,
) -> OptimizeResult:
    """Minimise c·x subject to A_ub·x ≤ b_ub, A_eq·x = b_eq and `bounds`, as `scipy.optimize.linprog` does.

    Beside SciPy's fields, the result has `cost_ranges`, the `ranges` and `shadow_prices` of `ineqlin` and `eqlin`,
    and the whole answer as `farkas`.
    """
    _refuse_mixed_variables(c, bounds, integrality, A_ub=(A_ub, -1), A_eq=(A_eq, -1), x0=(x0, 0))
    refuse_mixed_labels(A_ub=(A_ub, 0), b_ub=(b_ub, 0))
    refuse_mixed_labels(A_eq=(A_eq, 0), b_eq=(b_eq, 0))
    problem = ArrayProblem(c)
    if hasattr(bounds, "lb"):
        problem.set_bounds(bounds.lb, bounds.ub)
    else:
        problem.set_bound_pairs(bounds)
    problem.set_integrality(integrality)
    at_most, equal = problem.rows("A_ub", A_ub), problem.rows("A_eq", A_eq)
    b_ub, b_eq = vector("b_ub", b_ub, len(at_most)), vector("b_eq", b_eq, len(equal))
    problem.add("ub", at_most, np.full_like(b_ub, -np.inf), b_ub)
    problem.add("eq", equal, b_eq, b_eq)
    if callback is not None:
        warn_ignored("the callback")

    settings = {"method": _method(method), "start": _start(problem, x0), **(options or {})}
    result = _solve(problem, settings, client_for(server, api_key))
    answer = _answer(problem, result)
    rows = [] if answer.x is None else result.constraints
    answer.ineqlin, answer.eqlin = _rows(rows[: len(b_ub)], b_ub, answer), _rows(rows[len(b_ub) :], b_eq, answer)
    answer.lower, answer.upper = _bounds(problem, result, answer.x)
    answer.update(
        slack=answer.ineqlin.residual, con=answer.eqlin.residual, nit=result.stats.iterations, crossover_nit=0
    )
    return answer


def milp(
    c: Any,
    *,
    integrality: Any = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
    server: str | Farkas | None = None,
    api_key: str | None = None,
) -> OptimizeResult:
    """Minimise c·x subject to `constraints`, `bounds` and `integrality`, as `scipy.optimize.milp` does.

    Beside SciPy's fields, the result has `cost_ranges`, and the whole answer as `farkas`.
    """
    problem = ArrayProblem(c)
    problem.set_integrality(integrality)
    if bounds is not None:
        bounds = _built(Bounds, "bounds", bounds)
        problem.set_bounds(bounds.lb, bounds.ub)
    blocks = {f"constraints[{k}]": block for k, block in enumerate(_blocks(constraints))}
    _refuse_mixed_variables(c, bounds, integrality, **{f"{field}.A": (each.A, -1) for field, each in blocks.items()})
    for k, (field, block) in enumerate(blocks.items()):
        if np.ndim(block.A) == 2:
            refuse_mixed_labels(**{f"{field}.{part}": (getattr(block, part), 0) for part in ("A", "lb", "ub")})
        rows = problem.rows(f"{field}.A", _two_dimensional(f"{field}.A", block.A))
        limits = spread(f"{field}.lb", block.lb, len(rows)), spread(f"{field}.ub", block.ub, len(rows))
        problem.add(f"c{k + 1}_", rows, *limits)
    return _answer(problem, _solve(problem, options or {}, client_for(server, api_key)))


def _refuse_mixed_variables(c: Any, bounds: Any, integrality: Any, **others: tuple[Any, int]) -> None:
    sides = {f"bounds.{side}": (getattr(bounds, side, None), 0) for side in ("lb", "ub")}
    refuse_mixed_labels(c=(c, 0), bounds=(bounds, 0), integrality=(integrality, 0), **sides, **others)


def _method(method: str) -> str:
    name = str(method).lower()
    if name not in METHODS:
        raise ModelError(f"method: expected one of {', '.join(METHODS)}; not {method!r}")
    return METHODS[name]


def _start(problem: ArrayProblem, x0: Any) -> dict[str, float] | None:
    if x0 is not None and problem.integer.any():
        return dict(zip(problem.names, spread("x0", x0, len(problem.names)).tolist(), strict=True))
    if x0 is not None:
        warn_ignored("x0 when no variable is an integer")
    return None


def _blocks(constraints: Any) -> list[Any]:
    """A LinearConstraint, the arguments of one, or a sequence of either. Three items are one if they can be."""
    if constraints is None or hasattr(constraints, "lb"):
        return [] if constraints is None else [constraints]
    items = list(constraints)
    if len(items) == 3 and _is_one_block(*items):
        return [LinearConstraint(*items)]
    return [_built(LinearConstraint, f"constraints[{k}]", item) for k, item in enumerate(items)]


def _is_one_block(matrix: Any, *limits: Any) -> bool:
    try:
        rows = _two_dimensional("A", matrix).shape[0]
        for limit in limits:
            spread("limit", limit, rows)
    except ModelError:
        return False
    return True


def _two_dimensional(field: str, matrix: Any) -> Any:
    return matrix if hasattr(matrix, "tocsr") else np.atleast_2d(floats(field, matrix))


def _built(kind: type, field: str, given: Any) -> Any:
    try:
        return given if hasattr(given, "lb") else kind(*given)
    except TypeError:
        raise ModelError(f"{field}: expected a {kind.__name__}, or a tuple of its arguments") from None


def _solve(problem: ArrayProblem, options: Mapping[str, Any], farkas: Farkas) -> Result:
    asked = translated({name: value for name, value in options.items() if name != "disp"}, OPTION_NAMES)
    if asked.get("time_limit") == np.inf:
        del asked["time_limit"]
        warn_ignored("time_limit=inf, and uses the server's default")
    result = farkas.solve(problem.as_named(), progress=print_progress if options.get("disp") else None, **asked)
    if options.get("disp"):
        print(OUTCOMES[result.status][1])
    return result


def _answer(problem: ArrayProblem, result: Result) -> OptimizeResult:
    """SciPy gives no point for an unbounded problem. Ours, and the ray from it, are in `farkas`."""
    status, message = OUTCOMES[result.status]
    solved, searched = result.objective is not None, problem.integer.any()
    return OptimizeResult(
        message=" ".join([message, *result.warnings]),
        success=status == 0,
        status=status,
        fun=result.objective,
        x=np.array([variable.value for variable in result.variables], dtype=np.float64) if solved else None,
        mip_node_count=result.stats.nodes if solved else None,
        mip_dual_bound=(result.best_bound if searched else 0.0) if solved else None,
        mip_gap=(result.gap if searched else 0.0) if solved else None,
        cost_ranges=_pairs([range_ends(variable.cost_range) for variable in result.variables]) if solved else None,
        farkas=result,
    )


def _rows(rows: Sequence[models.ConstraintResult], limits: Floats, answer: OptimizeResult) -> OptimizeResult:
    if answer.x is None:
        return OptimizeResult(residual=None, marginals=None, ranges=None, shadow_prices=None)
    return OptimizeResult(
        residual=limits - [row.activity for row in rows],
        marginals=np.array([or_nan(row.dual) for row in rows], dtype=np.float64),
        ranges=_pairs([range_ends(row.rhs_range) for row in rows]),
        shadow_prices=_pairs([slopes(row.shadow_price) for row in rows]),
    )


def _bounds(problem: ArrayProblem, result: Result, x: Floats | None) -> tuple[OptimizeResult, OptimizeResult]:
    """A positive reduced cost presses on the lower bound, and a negative one on the upper."""
    if x is None:
        return OptimizeResult(residual=None, marginals=None), OptimizeResult(residual=None, marginals=None)
    reduced_costs = np.array([or_nan(variable.reduced_cost) for variable in result.variables], dtype=np.float64)
    return (
        OptimizeResult(residual=x - problem.lower, marginals=np.maximum(reduced_costs, 0.0)),
        OptimizeResult(residual=problem.upper - x, marginals=np.minimum(reduced_costs, 0.0)),
    )


def _pairs(pairs: list[tuple[float, float]]) -> Floats:
    return np.array(pairs, dtype=np.float64).reshape(-1, 2)
