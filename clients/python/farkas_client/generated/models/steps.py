from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.steps_method import StepsMethod, check_steps_method
from ..models.steps_outcome import StepsOutcome, check_steps_outcome
from ..models.steps_rule import StepsRule, check_steps_rule
from ..models.steps_stopped_by import StepsStoppedBy, check_steps_stopped_by
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.branch_step import BranchStep
    from ..models.cut_step import CutStep
    from ..models.elimination_step import EliminationStep
    from ..models.interior_step import InteriorStep
    from ..models.pivot_step import PivotStep
    from ..models.relation import Relation
    from ..models.remark import Remark
    from ..models.standard_form import StandardForm
    from ..models.tableau import Tableau


T = TypeVar("T", bound="Steps")


@_attrs_define
class Steps:
    """A classroom method's work, in exact fractions.

    Attributes:
        method (StepsMethod): The method that was worked.
        rule (StepsRule): Its pivot rule.
        outcome (StepsOutcome): How it ended. `step_limit` is any early stop; `stopped_by` says which.
        note (str): Why it ended so.
        items (list[BranchStep | CutStep | EliminationStep | InteriorStep | PivotStep]): The steps, in order.
        stopped_by (None | StepsStoppedBy | Unset): The limit that ended the work early.
        objective (None | str | Unset): The optimal objective, in the model's own sense.
        values (Any | None | Unset): An optimal point, or a feasible one if unbounded.
        multipliers (Any | None | Unset): From elimination, when infeasible: weights on `inequalities`, by label, whose
            sum is 0 ≤ a negative number.
        standard_form (None | StandardForm | Unset): Where every method with tableaux begins.
        start (None | Tableau | Unset): The first tableau.
        inequalities (list[Relation] | None | Unset): Where elimination and the interior-point method begin.
        central_path (list[Any] | None | Unset): Points of the central path as μ falls, if there is one, in up to three
            variables.
        closing (list[Remark] | Unset): What happens after the last step.
    """

    method: StepsMethod
    rule: StepsRule
    outcome: StepsOutcome
    note: str
    items: list[BranchStep | CutStep | EliminationStep | InteriorStep | PivotStep]
    stopped_by: None | StepsStoppedBy | Unset = UNSET
    objective: None | str | Unset = UNSET
    values: Any | None | Unset = UNSET
    multipliers: Any | None | Unset = UNSET
    standard_form: None | StandardForm | Unset = UNSET
    start: None | Tableau | Unset = UNSET
    inequalities: list[Relation] | None | Unset = UNSET
    central_path: list[Any] | None | Unset = UNSET
    closing: list[Remark] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.branch_step import BranchStep  # noqa: PLC0415
        from ..models.cut_step import CutStep  # noqa: PLC0415
        from ..models.elimination_step import EliminationStep  # noqa: PLC0415
        from ..models.pivot_step import PivotStep  # noqa: PLC0415
        from ..models.standard_form import StandardForm  # noqa: PLC0415
        from ..models.tableau import Tableau  # noqa: PLC0415

        method: str = self.method

        rule: str = self.rule

        outcome: str = self.outcome

        note = self.note

        items = []
        for items_item_data in self.items:
            items_item: dict[str, Any]
            if isinstance(items_item_data, PivotStep):
                items_item = items_item_data.to_dict()
            elif isinstance(items_item_data, CutStep):
                items_item = items_item_data.to_dict()
            elif isinstance(items_item_data, BranchStep):
                items_item = items_item_data.to_dict()
            elif isinstance(items_item_data, EliminationStep):
                items_item = items_item_data.to_dict()
            else:
                items_item = items_item_data.to_dict()

            items.append(items_item)

        stopped_by: None | str | Unset
        if isinstance(self.stopped_by, Unset):
            stopped_by = UNSET
        elif isinstance(self.stopped_by, str):
            stopped_by = self.stopped_by
        else:
            stopped_by = self.stopped_by

        objective: None | str | Unset
        if isinstance(self.objective, Unset):
            objective = UNSET
        else:
            objective = self.objective

        values: Any | None | Unset
        if isinstance(self.values, Unset):
            values = UNSET
        else:
            values = self.values

        multipliers: Any | None | Unset
        if isinstance(self.multipliers, Unset):
            multipliers = UNSET
        else:
            multipliers = self.multipliers

        standard_form: dict[str, Any] | None | Unset
        if isinstance(self.standard_form, Unset):
            standard_form = UNSET
        elif isinstance(self.standard_form, StandardForm):
            standard_form = self.standard_form.to_dict()
        else:
            standard_form = self.standard_form

        start: dict[str, Any] | None | Unset
        if isinstance(self.start, Unset):
            start = UNSET
        elif isinstance(self.start, Tableau):
            start = self.start.to_dict()
        else:
            start = self.start

        inequalities: list[dict[str, Any]] | None | Unset
        if isinstance(self.inequalities, Unset):
            inequalities = UNSET
        elif isinstance(self.inequalities, list):
            inequalities = []
            for inequalities_type_0_item_data in self.inequalities:
                inequalities_type_0_item = inequalities_type_0_item_data.to_dict()
                inequalities.append(inequalities_type_0_item)

        else:
            inequalities = self.inequalities

        central_path: list[Any] | None | Unset
        if isinstance(self.central_path, Unset):
            central_path = UNSET
        elif isinstance(self.central_path, list):
            central_path = self.central_path

        else:
            central_path = self.central_path

        closing: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.closing, Unset):
            closing = []
            for closing_item_data in self.closing:
                closing_item = closing_item_data.to_dict()
                closing.append(closing_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "method": method,
                "rule": rule,
                "outcome": outcome,
                "note": note,
                "items": items,
            }
        )
        if stopped_by is not UNSET:
            field_dict["stopped_by"] = stopped_by
        if objective is not UNSET:
            field_dict["objective"] = objective
        if values is not UNSET:
            field_dict["values"] = values
        if multipliers is not UNSET:
            field_dict["multipliers"] = multipliers
        if standard_form is not UNSET:
            field_dict["standard_form"] = standard_form
        if start is not UNSET:
            field_dict["start"] = start
        if inequalities is not UNSET:
            field_dict["inequalities"] = inequalities
        if central_path is not UNSET:
            field_dict["central_path"] = central_path
        if closing is not UNSET:
            field_dict["closing"] = closing

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.branch_step import BranchStep  # noqa: PLC0415
        from ..models.cut_step import CutStep  # noqa: PLC0415
        from ..models.elimination_step import EliminationStep  # noqa: PLC0415
        from ..models.interior_step import InteriorStep  # noqa: PLC0415
        from ..models.pivot_step import PivotStep  # noqa: PLC0415
        from ..models.relation import Relation  # noqa: PLC0415
        from ..models.remark import Remark  # noqa: PLC0415
        from ..models.standard_form import StandardForm  # noqa: PLC0415
        from ..models.tableau import Tableau  # noqa: PLC0415

        d = dict(src_dict)
        method = check_steps_method(d.pop("method"))

        rule = check_steps_rule(d.pop("rule"))

        outcome = check_steps_outcome(d.pop("outcome"))

        note = d.pop("note")

        items = []
        _items = d.pop("items")
        for items_item_data in _items:

            def _parse_items_item(data: object) -> BranchStep | CutStep | EliminationStep | InteriorStep | PivotStep:
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    items_item_type_0 = PivotStep.from_dict(data)

                    return items_item_type_0
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    items_item_type_1 = CutStep.from_dict(data)

                    return items_item_type_1
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    items_item_type_2 = BranchStep.from_dict(data)

                    return items_item_type_2
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    items_item_type_3 = EliminationStep.from_dict(data)

                    return items_item_type_3
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                if not isinstance(data, dict):
                    raise TypeError()
                items_item_type_4 = InteriorStep.from_dict(data)

                return items_item_type_4

            items_item = _parse_items_item(items_item_data)

            items.append(items_item)

        def _parse_stopped_by(data: object) -> None | StepsStoppedBy | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                stopped_by_type_0 = check_steps_stopped_by(data)

                return stopped_by_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | StepsStoppedBy | Unset, data)

        stopped_by = _parse_stopped_by(d.pop("stopped_by", UNSET))

        def _parse_objective(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        objective = _parse_objective(d.pop("objective", UNSET))

        def _parse_values(data: object) -> Any | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(Any | None | Unset, data)

        values = _parse_values(d.pop("values", UNSET))

        def _parse_multipliers(data: object) -> Any | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(Any | None | Unset, data)

        multipliers = _parse_multipliers(d.pop("multipliers", UNSET))

        def _parse_standard_form(data: object) -> None | StandardForm | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                standard_form_type_0 = StandardForm.from_dict(data)

                return standard_form_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | StandardForm | Unset, data)

        standard_form = _parse_standard_form(d.pop("standard_form", UNSET))

        def _parse_start(data: object) -> None | Tableau | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                start_type_0 = Tableau.from_dict(data)

                return start_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Tableau | Unset, data)

        start = _parse_start(d.pop("start", UNSET))

        def _parse_inequalities(data: object) -> list[Relation] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                inequalities_type_0 = []
                _inequalities_type_0 = data
                for inequalities_type_0_item_data in _inequalities_type_0:
                    inequalities_type_0_item = Relation.from_dict(inequalities_type_0_item_data)

                    inequalities_type_0.append(inequalities_type_0_item)

                return inequalities_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[Relation] | None | Unset, data)

        inequalities = _parse_inequalities(d.pop("inequalities", UNSET))

        def _parse_central_path(data: object) -> list[Any] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                central_path_type_0 = cast(list[Any], data)

                return central_path_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[Any] | None | Unset, data)

        central_path = _parse_central_path(d.pop("central_path", UNSET))

        _closing = d.pop("closing", UNSET)
        closing: list[Remark] | Unset = UNSET
        if _closing is not UNSET:
            closing = []
            for closing_item_data in _closing:
                closing_item = Remark.from_dict(closing_item_data)

                closing.append(closing_item)

        steps = cls(
            method=method,
            rule=rule,
            outcome=outcome,
            note=note,
            items=items,
            stopped_by=stopped_by,
            objective=objective,
            values=values,
            multipliers=multipliers,
            standard_form=standard_form,
            start=start,
            inequalities=inequalities,
            central_path=central_path,
            closing=closing,
        )

        steps.additional_properties = d
        return steps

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
