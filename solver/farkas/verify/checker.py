"""Which checks each kind of answer must pass, and the verdict."""

import math

from farkas.model import Model, objective_sign, quadratic_of
from farkas.model.arrays import Floats
from farkas.model.status import Status
from farkas.model.variants import linear_part_at
from farkas.result.solution import Solution
from farkas.schema.result import Verification
from farkas.verify.certificates import crossed_limits, farkas_failure, ray_failure
from farkas.verify.logic import worst_breach
from farkas.verify.quadratic import QuadraticResiduals
from farkas.verify.residuals import Residuals

TOLERANCE = 1e-6  # On the relative residuals that `verify.residuals` defines.
RAY_STEPS = (1e-3, 1.0, 1e3, 1e6)  # How far along a ray the logical constraints are checked again.


def verify(model: Model, solution: Solution, mip_gap: float = 0.0, mip_gap_abs: float = 0.0) -> Verification:
    """Check whatever the solution holds, and that it holds what its status needs."""
    audit = _Audit(model, mip_gap, mip_gap_abs)
    if solution.status == Status.INFEASIBLE:
        audit.infeasibility(solution.multipliers)
    elif solution.x is not None:
        audit.point(solution, solution.x)
    elif solution.status in (Status.OPTIMAL, Status.UNBOUNDED):
        audit.record("feasibility", "there is no point")
    if solution.status == Status.UNBOUNDED:
        audit.record("ray", "there is no direction" if solution.ray is None else ray_failure(audit.model, solution.ray))
    if model.logic and solution.x is not None and solution.x.shape == model.cost.shape:
        steps = () if solution.ray is None else (step * solution.ray for step in RAY_STEPS)
        breach, name = max(worst_breach(model, solution.x + step) for step in (0.0, *steps))
        audit.record("logic", None if breach <= TOLERANCE else f'off by {breach:.1e} at constraint "{name}"')
    return audit.verdict(has_claim=solution.status == Status.INFEASIBLE or solution.x is not None)


class _Audit:
    """The checks of one answer, and their results.

    Logic is searched, like integers, so it gives no duals. At a point, `model` becomes the rows that apply there.
    """

    def __init__(self, model: Model, mip_gap: float, mip_gap_abs: float) -> None:
        self.model, self.mip_gap, self.mip_gap_abs = model, mip_gap, mip_gap_abs
        self.has_logic = bool(model.logic)
        self.checked: list[str] = []
        self.failures: list[str] = []
        self.residuals: dict[str, float] = {}

    def verdict(self, has_claim: bool) -> Verification:
        return Verification(
            passed=has_claim and not self.failures,
            checked=self.checked,
            failures=self.failures,
            primal_residual=self.residuals.get("feasibility"),
            dual_residual=self.residuals.get("dual_feasibility"),
            duality_gap=self.residuals.get("duality_gap"),
        )

    def record(self, check: str, failure: str | None) -> None:
        self.checked.append(check)
        if failure is not None:
            self.failures.append(f"{check}: {failure}")

    def judge(self, check: str, residual: float, place: int | None = None, tolerance: float = TOLERANCE) -> None:
        if math.isfinite(residual):
            self.residuals[check] = residual
        self.record(check, None if residual <= tolerance else f"off by {residual:.1e}{self.at(place)}")

    def at(self, place: int | None) -> str:
        if place is None:
            return ""
        columns = len(self.model.cost)
        if place < columns:
            return f' at variable "{self.model.variable_names[place]}"'
        return f' at constraint "{self.model.constraint_names[place - columns]}"'

    def infeasibility(self, multipliers: Floats | None) -> None:
        if multipliers is not None:
            self.record("farkas_certificate", farkas_failure(self.model, multipliers))
        elif self.has_logic:
            return
        elif any(crossed.any() for crossed in crossed_limits(self.model)):
            self.record("crossed_limits", None)
        elif not self.model.integer.any():
            self.record("farkas_certificate", "there are no multipliers")

    def point(self, solution: Solution, x: Floats) -> None:
        model, activities = self.model, solution.activities
        if x.shape != model.cost.shape or activities is None or activities.shape != model.row_lower.shape:
            self.record("feasibility", "the point does not have the model's size")
            return
        if self.has_logic:
            model = self.model = linear_part_at(model, x)
        quadratic = quadratic_of(model)
        residuals = Residuals(model, x) if quadratic is None else QuadraticResiduals(model, quadratic, x)
        self.judge("feasibility", residuals.feasibility(activities), residuals.place)
        if isinstance(residuals, Residuals) and residuals.has_integers:
            self.judge("integrality", residuals.integrality(), residuals.place, tolerance=0.0)
        is_searched = residuals.has_integers or self.has_logic
        if solution.status != Status.UNBOUNDED:
            reported = math.nan if solution.objective is None else solution.objective
            self.judge("objective", residuals.objective_error(reported))
            bound = solution.best_bound
            if bound is not None and objective_sign(model) * (bound - reported) > 0:
                self.failures.append("objective: the point is better than the bound allows")
            is_claimed = solution.status == Status.OPTIMAL and is_searched
            if is_claimed and isinstance(residuals, Residuals) and not self.is_closed(residuals, reported, bound):
                self.failures.append("objective: it is called optimal, but no bound lies within the gap of it")
        if solution.duals is not None or (solution.status == Status.OPTIMAL and not is_searched):
            self.duality(residuals, solution.duals, solution.reduced_costs)

    def is_closed(self, residuals: Residuals, reported: float, bound: float | None) -> bool:
        if bound is None:
            return False
        beyond = max(abs(reported - bound) - self.mip_gap_abs, 0.0)
        return min(residuals.open_gap(reported, bound, self.mip_gap), residuals.open_gap(beyond, 0.0, 0.0)) <= TOLERANCE

    def duality(
        self, residuals: Residuals | QuadraticResiduals, duals: Floats | None, reduced_costs: Floats | None
    ) -> None:
        if duals is None or reduced_costs is None:
            self.record("dual_feasibility", "there are no duals")
        elif duals.shape != self.model.row_lower.shape or reduced_costs.shape != self.model.cost.shape:
            self.record("dual_feasibility", "the duals do not have the model's size")
        else:
            self.judge("dual_feasibility", residuals.dual_feasibility(duals, reduced_costs), residuals.place)
            self.judge("duality_gap", residuals.duality_gap())
