from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.status import Status, check_status
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.certificate import Certificate
    from ..models.conflict import Conflict
    from ..models.constraint_result import ConstraintResult
    from ..models.curve import Curve
    from ..models.exact_answer import ExactAnswer
    from ..models.frontier import Frontier
    from ..models.objective_value import ObjectiveValue
    from ..models.ranked_solution import RankedSolution
    from ..models.repair import Repair
    from ..models.runaway import Runaway
    from ..models.scenario_result import ScenarioResult
    from ..models.stats import Stats
    from ..models.steps import Steps
    from ..models.variable_result import VariableResult
    from ..models.verification import Verification


T = TypeVar("T", bound="Result")


@_attrs_define
class Result:
    """A checked answer, and what was asked about it.

    Attributes:
        status (Status): What is known about the model. The first three are proved; the rest say why the solve ended
            early.
        objective (float | None): The objective at `variables`; null if unbounded or without a point.
        best_bound (float | None): No feasible point is better than this; null if none is known.
        gap (float | None): |objective − best_bound| / max(|objective|, 1).
        variables (list[VariableResult]): In the model's order; empty if there is no feasible point.
        constraints (list[ConstraintResult]): In the model's order; empty if there is no feasible point.
        integers_fixed (bool): Whether duals, ranges and curves are those of the linear program with the integers fixed.
        degenerate (bool | None): Whether a basic variable or constraint sits on a limit, so that the duals may not be
            unique.
        alternative_optima (bool | None): Whether another point is as good; null if not known.
        certificate (Certificate | None): The proof of `infeasible` or `unbounded`.
        conflict (Conflict | None): Why the model is infeasible.
        repair (None | Repair): How to make an infeasible model feasible.
        runaway (list[Runaway]): The variables that run away in an unbounded model, fastest first.
        scenarios (list[ScenarioResult]): One for each scenario asked for, in order.
        curves (list[Curve]): One for each curve asked for, in order; empty without an optimal basis.
        exact (ExactAnswer | None): The answer in fractions, when `exact` is set and the proof ended.
        steps (None | Steps): The classroom method that was asked for.
        verification (Verification): The verdict of a checker that sees only the original model and the answer.
            Residuals are relative.
        warnings (list[str]): What to know about the model, and what is missing from this result.
        stats (Stats): The work that the answer took.
        objectives (list[ObjectiveValue] | Unset): Each of several objectives, in the model's order. `objective` is then
            the highest priority's.
        frontier (Frontier | None | Unset): The trade-off between two objectives, if asked for.
        solutions (list[RankedSolution] | Unset): The best integer solutions, if asked for. The first is the answer.
        solutions_complete (bool | None | Unset): Whether it is proved that there is no other solution, or none within
            `solution_gap`.
    """

    status: Status
    objective: float | None
    best_bound: float | None
    gap: float | None
    variables: list[VariableResult]
    constraints: list[ConstraintResult]
    integers_fixed: bool
    degenerate: bool | None
    alternative_optima: bool | None
    certificate: Certificate | None
    conflict: Conflict | None
    repair: None | Repair
    runaway: list[Runaway]
    scenarios: list[ScenarioResult]
    curves: list[Curve]
    exact: ExactAnswer | None
    steps: None | Steps
    verification: Verification
    warnings: list[str]
    stats: Stats
    objectives: list[ObjectiveValue] | Unset = UNSET
    frontier: Frontier | None | Unset = UNSET
    solutions: list[RankedSolution] | Unset = UNSET
    solutions_complete: bool | None | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.certificate import Certificate  # noqa: PLC0415
        from ..models.conflict import Conflict  # noqa: PLC0415
        from ..models.exact_answer import ExactAnswer  # noqa: PLC0415
        from ..models.frontier import Frontier  # noqa: PLC0415
        from ..models.repair import Repair  # noqa: PLC0415
        from ..models.steps import Steps  # noqa: PLC0415

        status: str = self.status

        objective: float | None
        objective = self.objective

        best_bound: float | None
        best_bound = self.best_bound

        gap: float | None
        gap = self.gap

        variables = []
        for variables_item_data in self.variables:
            variables_item = variables_item_data.to_dict()
            variables.append(variables_item)

        constraints = []
        for constraints_item_data in self.constraints:
            constraints_item = constraints_item_data.to_dict()
            constraints.append(constraints_item)

        integers_fixed = self.integers_fixed

        degenerate: bool | None
        degenerate = self.degenerate

        alternative_optima: bool | None
        alternative_optima = self.alternative_optima

        certificate: dict[str, Any] | None
        if isinstance(self.certificate, Certificate):
            certificate = self.certificate.to_dict()
        else:
            certificate = self.certificate

        conflict: dict[str, Any] | None
        if isinstance(self.conflict, Conflict):
            conflict = self.conflict.to_dict()
        else:
            conflict = self.conflict

        repair: dict[str, Any] | None
        if isinstance(self.repair, Repair):
            repair = self.repair.to_dict()
        else:
            repair = self.repair

        runaway = []
        for runaway_item_data in self.runaway:
            runaway_item = runaway_item_data.to_dict()
            runaway.append(runaway_item)

        scenarios = []
        for scenarios_item_data in self.scenarios:
            scenarios_item = scenarios_item_data.to_dict()
            scenarios.append(scenarios_item)

        curves = []
        for curves_item_data in self.curves:
            curves_item = curves_item_data.to_dict()
            curves.append(curves_item)

        exact: dict[str, Any] | None
        if isinstance(self.exact, ExactAnswer):
            exact = self.exact.to_dict()
        else:
            exact = self.exact

        steps: dict[str, Any] | None
        if isinstance(self.steps, Steps):
            steps = self.steps.to_dict()
        else:
            steps = self.steps

        verification = self.verification.to_dict()

        warnings = self.warnings

        stats = self.stats.to_dict()

        objectives: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.objectives, Unset):
            objectives = []
            for objectives_item_data in self.objectives:
                objectives_item = objectives_item_data.to_dict()
                objectives.append(objectives_item)

        frontier: dict[str, Any] | None | Unset
        if isinstance(self.frontier, Unset):
            frontier = UNSET
        elif isinstance(self.frontier, Frontier):
            frontier = self.frontier.to_dict()
        else:
            frontier = self.frontier

        solutions: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.solutions, Unset):
            solutions = []
            for solutions_item_data in self.solutions:
                solutions_item = solutions_item_data.to_dict()
                solutions.append(solutions_item)

        solutions_complete: bool | None | Unset
        if isinstance(self.solutions_complete, Unset):
            solutions_complete = UNSET
        else:
            solutions_complete = self.solutions_complete

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "status": status,
                "objective": objective,
                "best_bound": best_bound,
                "gap": gap,
                "variables": variables,
                "constraints": constraints,
                "integers_fixed": integers_fixed,
                "degenerate": degenerate,
                "alternative_optima": alternative_optima,
                "certificate": certificate,
                "conflict": conflict,
                "repair": repair,
                "runaway": runaway,
                "scenarios": scenarios,
                "curves": curves,
                "exact": exact,
                "steps": steps,
                "verification": verification,
                "warnings": warnings,
                "stats": stats,
            }
        )
        if objectives is not UNSET:
            field_dict["objectives"] = objectives
        if frontier is not UNSET:
            field_dict["frontier"] = frontier
        if solutions is not UNSET:
            field_dict["solutions"] = solutions
        if solutions_complete is not UNSET:
            field_dict["solutions_complete"] = solutions_complete

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.certificate import Certificate  # noqa: PLC0415
        from ..models.conflict import Conflict  # noqa: PLC0415
        from ..models.constraint_result import ConstraintResult  # noqa: PLC0415
        from ..models.curve import Curve  # noqa: PLC0415
        from ..models.exact_answer import ExactAnswer  # noqa: PLC0415
        from ..models.frontier import Frontier  # noqa: PLC0415
        from ..models.objective_value import ObjectiveValue  # noqa: PLC0415
        from ..models.ranked_solution import RankedSolution  # noqa: PLC0415
        from ..models.repair import Repair  # noqa: PLC0415
        from ..models.runaway import Runaway  # noqa: PLC0415
        from ..models.scenario_result import ScenarioResult  # noqa: PLC0415
        from ..models.stats import Stats  # noqa: PLC0415
        from ..models.steps import Steps  # noqa: PLC0415
        from ..models.variable_result import VariableResult  # noqa: PLC0415
        from ..models.verification import Verification  # noqa: PLC0415

        d = dict(src_dict)
        status = check_status(d.pop("status"))

        def _parse_objective(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        objective = _parse_objective(d.pop("objective"))

        def _parse_best_bound(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        best_bound = _parse_best_bound(d.pop("best_bound"))

        def _parse_gap(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        gap = _parse_gap(d.pop("gap"))

        variables = []
        _variables = d.pop("variables")
        for variables_item_data in _variables:
            variables_item = VariableResult.from_dict(variables_item_data)

            variables.append(variables_item)

        constraints = []
        _constraints = d.pop("constraints")
        for constraints_item_data in _constraints:
            constraints_item = ConstraintResult.from_dict(constraints_item_data)

            constraints.append(constraints_item)

        integers_fixed = d.pop("integers_fixed")

        def _parse_degenerate(data: object) -> bool | None:
            if data is None:
                return data
            return cast(bool | None, data)

        degenerate = _parse_degenerate(d.pop("degenerate"))

        def _parse_alternative_optima(data: object) -> bool | None:
            if data is None:
                return data
            return cast(bool | None, data)

        alternative_optima = _parse_alternative_optima(d.pop("alternative_optima"))

        def _parse_certificate(data: object) -> Certificate | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                certificate_type_0 = Certificate.from_dict(data)

                return certificate_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Certificate | None, data)

        certificate = _parse_certificate(d.pop("certificate"))

        def _parse_conflict(data: object) -> Conflict | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                conflict_type_0 = Conflict.from_dict(data)

                return conflict_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Conflict | None, data)

        conflict = _parse_conflict(d.pop("conflict"))

        def _parse_repair(data: object) -> None | Repair:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                repair_type_0 = Repair.from_dict(data)

                return repair_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Repair, data)

        repair = _parse_repair(d.pop("repair"))

        runaway = []
        _runaway = d.pop("runaway")
        for runaway_item_data in _runaway:
            runaway_item = Runaway.from_dict(runaway_item_data)

            runaway.append(runaway_item)

        scenarios = []
        _scenarios = d.pop("scenarios")
        for scenarios_item_data in _scenarios:
            scenarios_item = ScenarioResult.from_dict(scenarios_item_data)

            scenarios.append(scenarios_item)

        curves = []
        _curves = d.pop("curves")
        for curves_item_data in _curves:
            curves_item = Curve.from_dict(curves_item_data)

            curves.append(curves_item)

        def _parse_exact(data: object) -> ExactAnswer | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                exact_type_0 = ExactAnswer.from_dict(data)

                return exact_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(ExactAnswer | None, data)

        exact = _parse_exact(d.pop("exact"))

        def _parse_steps(data: object) -> None | Steps:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                steps_type_0 = Steps.from_dict(data)

                return steps_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Steps, data)

        steps = _parse_steps(d.pop("steps"))

        verification = Verification.from_dict(d.pop("verification"))

        warnings = cast(list[str], d.pop("warnings"))

        stats = Stats.from_dict(d.pop("stats"))

        _objectives = d.pop("objectives", UNSET)
        objectives: list[ObjectiveValue] | Unset = UNSET
        if _objectives is not UNSET:
            objectives = []
            for objectives_item_data in _objectives:
                objectives_item = ObjectiveValue.from_dict(objectives_item_data)

                objectives.append(objectives_item)

        def _parse_frontier(data: object) -> Frontier | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                frontier_type_0 = Frontier.from_dict(data)

                return frontier_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Frontier | None | Unset, data)

        frontier = _parse_frontier(d.pop("frontier", UNSET))

        _solutions = d.pop("solutions", UNSET)
        solutions: list[RankedSolution] | Unset = UNSET
        if _solutions is not UNSET:
            solutions = []
            for solutions_item_data in _solutions:
                solutions_item = RankedSolution.from_dict(solutions_item_data)

                solutions.append(solutions_item)

        def _parse_solutions_complete(data: object) -> bool | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(bool | None | Unset, data)

        solutions_complete = _parse_solutions_complete(d.pop("solutions_complete", UNSET))

        result = cls(
            status=status,
            objective=objective,
            best_bound=best_bound,
            gap=gap,
            variables=variables,
            constraints=constraints,
            integers_fixed=integers_fixed,
            degenerate=degenerate,
            alternative_optima=alternative_optima,
            certificate=certificate,
            conflict=conflict,
            repair=repair,
            runaway=runaway,
            scenarios=scenarios,
            curves=curves,
            exact=exact,
            steps=steps,
            verification=verification,
            warnings=warnings,
            stats=stats,
            objectives=objectives,
            frontier=frontier,
            solutions=solutions,
            solutions_complete=solutions_complete,
        )

        result.additional_properties = d
        return result

    @property
    def additional_keys(self) -> list[str]:
        return list(self.additional_properties.keys())

    def __getitem__(self, key: str) -> Any:
        return self.additional_properties[key]

    def __setitem__(self, key: str, value: Any) -> None:
        self.additional_properties[key] = value

    def __delitem__(self, key: str) -> None:
        del self.additional_properties[key]

    def __contains__(self, key: str) -> bool:
        return key in self.additional_properties
