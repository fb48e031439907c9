from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.pivot_step_ratio_test import PivotStepRatioTest, check_pivot_step_ratio_test
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.remark import Remark
    from ..models.tableau import Tableau


T = TypeVar("T", bound="PivotStep")


@_attrs_define
class PivotStep:
    """One exchange of a basic variable.

    Attributes:
        note (str): What this step does, and why.
        kind (Literal['pivot']): Tells the kinds of step apart.
        phase (int): 1 while a starting basis is sought, and 2 from there on.
        entering (str): The variable that enters the basis.
        leaving (str): The variable that leaves it.
        ratio_test (None | PivotStepRatioTest): Null where an artificial is driven out.
        ratios (Any): The ratio of each candidate, on the tableau before the pivot.
        objective (str): After the pivot: the model's objective, or in phase 1 that phase's.
        tableau (None | Tableau): After the pivot. Null once the tableaux have filled their allowance.
        before (list[Remark] | Unset): What happens between the previous step and this one.
    """

    note: str
    kind: Literal["pivot"]
    phase: int
    entering: str
    leaving: str
    ratio_test: None | PivotStepRatioTest
    ratios: Any
    objective: str
    tableau: None | Tableau
    before: list[Remark] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.tableau import Tableau  # noqa: PLC0415

        note = self.note

        kind = self.kind

        phase = self.phase

        entering = self.entering

        leaving = self.leaving

        ratio_test: None | str
        if isinstance(self.ratio_test, str):
            ratio_test = self.ratio_test
        else:
            ratio_test = self.ratio_test

        ratios = self.ratios

        objective = self.objective

        tableau: dict[str, Any] | None
        if isinstance(self.tableau, Tableau):
            tableau = self.tableau.to_dict()
        else:
            tableau = self.tableau

        before: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.before, Unset):
            before = []
            for before_item_data in self.before:
                before_item = before_item_data.to_dict()
                before.append(before_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "note": note,
                "kind": kind,
                "phase": phase,
                "entering": entering,
                "leaving": leaving,
                "ratio_test": ratio_test,
                "ratios": ratios,
                "objective": objective,
                "tableau": tableau,
            }
        )
        if before is not UNSET:
            field_dict["before"] = before

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.remark import Remark  # noqa: PLC0415
        from ..models.tableau import Tableau  # noqa: PLC0415

        d = dict(src_dict)
        note = d.pop("note")

        kind = cast(Literal["pivot"], d.pop("kind"))
        if kind != "pivot":
            raise ValueError(f"kind must match const 'pivot', got '{kind}'")

        phase = d.pop("phase")

        entering = d.pop("entering")

        leaving = d.pop("leaving")

        def _parse_ratio_test(data: object) -> None | PivotStepRatioTest:
            if data is None:
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                ratio_test_type_0 = check_pivot_step_ratio_test(data)

                return ratio_test_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | PivotStepRatioTest, data)

        ratio_test = _parse_ratio_test(d.pop("ratio_test"))

        ratios = d.pop("ratios")

        objective = d.pop("objective")

        def _parse_tableau(data: object) -> None | Tableau:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                tableau_type_0 = Tableau.from_dict(data)

                return tableau_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Tableau, data)

        tableau = _parse_tableau(d.pop("tableau"))

        _before = d.pop("before", UNSET)
        before: list[Remark] | Unset = UNSET
        if _before is not UNSET:
            before = []
            for before_item_data in _before:
                before_item = Remark.from_dict(before_item_data)

                before.append(before_item)

        pivot_step = cls(
            note=note,
            kind=kind,
            phase=phase,
            entering=entering,
            leaving=leaving,
            ratio_test=ratio_test,
            ratios=ratios,
            objective=objective,
            tableau=tableau,
            before=before,
        )

        pivot_step.additional_properties = d
        return pivot_step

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
