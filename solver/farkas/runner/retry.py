"""What becomes of an answer once the checker has seen it."""

from farkas.model import objective_value
from farkas.model.status import Status
from farkas.parameters.analysis import CLEAN_RESIDUAL
from farkas.result.solution import Solution
from farkas.schema.options import Options
from farkas.verify import verify

PROVED = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)


def verified(solution: Solution, options: Options | None = None) -> Solution:
    """`options` give the gap that an optimum may leave open. Without them it may leave none."""
    gaps = () if options is None else (options.mip_gap, options.mip_gap_abs)
    solution.verification = verify(solution.model, solution, *gaps)
    return solution


def is_clean(solution: Solution) -> bool:
    """Whether the answer has passed its check, and refining it could change no more than its last digits."""
    return solution.verification.passed and (solution.verification.primal_residual or 0.0) <= CLEAN_RESIDUAL


def needs_another_try(solution: Solution) -> bool:
    return solution.status == Status.NUMERICAL_TROUBLE or (
        solution.status in PROVED and not solution.verification.passed
    )


def withdrawn(solution: Solution) -> Solution:
    """What is left of an answer that failed: no claim, and its point only if that is feasible by itself."""
    model, verification = solution.model, solution.verification
    status = Status.NUMERICAL_TROUBLE if solution.status in PROVED else solution.status
    rest = Solution(model=model, status=status, basis=solution.basis, verification=verification)
    if solution.x is not None:
        objective = objective_value(model, solution.x)
        point = Solution(model=model, status=status, objective=objective, x=solution.x, activities=solution.activities)
        if verify(model, point).passed:
            rest.objective, rest.x, rest.activities = objective, point.x, point.activities
    rest.warnings = [*solution.warnings, f"An answer failed its check and is withheld: {verification.failures[0]}."]
    return rest
