"""`linprog` and `milp` with the arguments, defaults, status codes, result fields and signs of `scipy.optimize`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .client import Farkas
from .compat import Answer, client_for, print_progress, solve_program, translated, warn_ignored
from .errors import ModelError
from .matrices import ArrayProblem, floats, refuse_mixed_labels, spread, vector
from .vectors import Floats

OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully."),
    "time_limit": (1, "Time limit reached."),
    "iteration_limit": (1, "Iteration limit reached."),
    "node_limit": (1, "Node limit reached."),
    "solution_limit": (1, "Solution limit reached."),
    "cutoff": (1, "No solution is better than the cutoff."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "interrupted": (4, "The job was cancelled."),
    "numerical_trouble": (4, "Numerical difficulties encountered."),
}
METHODS = {"highs": "auto", "highs-ds": "dual", "simplex": "primal", "revised simplex": "primal"}
METHODS |= {"highs-ipm": "interior", "interior-point": "interior"}
OPTION_NAMES = {
    "maxiter": "iteration_limit",
    "mip_rel_gap": "mip_gap",
    "mip_abs_gap": "mip_gap_abs",
    "mip_max_nodes": "node_limit",
}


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
    (inequalities, at_most), (equalities, equal) = problem.rows("A_ub", A_ub), problem.rows("A_eq", A_eq)
    b_ub, b_eq = vector("b_ub", b_ub, inequalities), vector("b_eq", b_eq, equalities)
    problem.add("ub", at_most, np.full_like(b_ub, -np.inf), b_ub)
    problem.add("eq", equal, b_eq, b_eq)
    if callback is not None:
        warn_ignored("the callback")

    settings = {"method": _method(method), "start": _start(problem, x0), **(options or {})}
    solved = _solve(problem, settings, client_for(server, api_key))
    answer = _answer(problem, solved)
    answer.ineqlin = _rows(solved, slice(None, inequalities), b_ub)
    answer.eqlin = _rows(solved, slice(inequalities, None), b_eq)
    answer.lower, answer.upper = _bounds(problem, solved)
    iterations = solved.result.stats.iterations
    answer.update(slack=answer.ineqlin.residual, con=answer.eqlin.residual, nit=iterations, crossover_nit=0)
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
        rows, entries = problem.rows(f"{field}.A", _two_dimensional(f"{field}.A", block.A))
        limits = spread(f"{field}.lb", block.lb, rows), spread(f"{field}.ub", block.ub, rows)
        problem.add(f"c{k + 1}_", entries, *limits)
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
        return {f"x{j}": value for j, value in enumerate(spread("x0", x0, len(problem.cost)).tolist(), start=1)}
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


def _solve(problem: ArrayProblem, options: Mapping[str, Any], farkas: Farkas) -> Answer:
    asked = translated({name: value for name, value in options.items() if name != "disp"}, OPTION_NAMES)
    solved = solve_program(
        problem.as_program(), farkas, asked, progress=print_progress if options.get("disp") else None
    )
    if options.get("disp"):
        print(_outcome(solved)[1])
    return solved


def _outcome(solved: Answer) -> tuple[int, str]:
    return OUTCOMES.get(solved.status, (4, f"The solve ended as {solved.status}."))


def _answer(problem: ArrayProblem, solved: Answer) -> OptimizeResult:
    """SciPy gives no point for an unbounded problem. Ours, and the ray from it, are in `farkas`."""
    (status, message), result = _outcome(solved), solved.result
    has_point, searched = solved.has_point, problem.integer.any() or problem.semi.any()
    return OptimizeResult(
        message=" ".join([message, *result.warnings]),
        success=status == 0,
        status=status,
        fun=result.objective,
        x=solved.vectors.x if has_point else None,
        mip_node_count=result.stats.nodes if has_point else None,
        mip_dual_bound=(result.best_bound if searched else 0.0) if has_point else None,
        mip_gap=(result.gap if searched else 0.0) if has_point else None,
        cost_ranges=solved.vectors.cost_ranges if has_point else None,
        farkas=result,
    )


def _rows(solved: Answer, rows: slice, limits: Floats) -> OptimizeResult:
    if not solved.has_point:
        return OptimizeResult(residual=None, marginals=None, ranges=None, shadow_prices=None)
    return OptimizeResult(
        residual=limits - solved.vectors.activities[rows],
        marginals=solved.vectors.duals[rows],
        ranges=solved.vectors.rhs_ranges[rows],
        shadow_prices=solved.vectors.shadow_prices[rows],
    )


def _bounds(problem: ArrayProblem, solved: Answer) -> tuple[OptimizeResult, OptimizeResult]:
    """A positive reduced cost presses on the lower bound, and a negative one on the upper."""
    if not solved.has_point:
        return OptimizeResult(residual=None, marginals=None), OptimizeResult(residual=None, marginals=None)
    x, reduced_costs = solved.vectors.x, solved.vectors.reduced_costs
    return (
        OptimizeResult(residual=x - problem.lower, marginals=np.maximum(reduced_costs, 0.0)),
        OptimizeResult(residual=problem.upper - x, marginals=np.minimum(reduced_costs, 0.0)),
    )
