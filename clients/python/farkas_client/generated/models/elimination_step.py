from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.relation import Relation
    from ..models.remark import Remark


T = TypeVar("T", bound="EliminationStep")


@_attrs_define
class EliminationStep:
    """One variable removed by Fourier–Motzkin elimination.

    Attributes:
        note (str): What this step does, and why.
        kind (Literal['eliminate']): Tells the kinds of step apart.
        variable (str): The variable that goes.
        inequalities (list[Relation]): The system without it.
        before (list[Remark] | Unset): What happens between the previous step and this one.
    """

    note: str
    kind: Literal["eliminate"]
    variable: str
    inequalities: list[Relation]
    before: list[Remark] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        note = self.note

        kind = self.kind

        variable = self.variable

        inequalities = []
        for inequalities_item_data in self.inequalities:
            inequalities_item = inequalities_item_data.to_dict()
            inequalities.append(inequalities_item)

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
                "variable": variable,
                "inequalities": inequalities,
            }
        )
        if before is not UNSET:
            field_dict["before"] = before

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.relation import Relation  # noqa: PLC0415
        from ..models.remark import Remark  # noqa: PLC0415

        d = dict(src_dict)
        note = d.pop("note")

        kind = cast(Literal["eliminate"], d.pop("kind"))
        if kind != "eliminate":
            raise ValueError(f"kind must match const 'eliminate', got '{kind}'")

        variable = d.pop("variable")

        inequalities = []
        _inequalities = d.pop("inequalities")
        for inequalities_item_data in _inequalities:
            inequalities_item = Relation.from_dict(inequalities_item_data)

            inequalities.append(inequalities_item)

        _before = d.pop("before", UNSET)
        before: list[Remark] | Unset = UNSET
        if _before is not UNSET:
            before = []
            for before_item_data in _before:
                before_item = Remark.from_dict(before_item_data)

                before.append(before_item)

        elimination_step = cls(
            note=note,
            kind=kind,
            variable=variable,
            inequalities=inequalities,
            before=before,
        )

        elimination_step.additional_properties = d
        return elimination_step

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
