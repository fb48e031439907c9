from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.conflict_bound_side import ConflictBoundSide, check_conflict_bound_side

T = TypeVar("T", bound="ConflictBound")


@_attrs_define
class ConflictBound:
    """One bound of one variable.

    Attributes:
        variable (str): The variable's name.
        side (ConflictBoundSide): Which of its bounds.
    """

    variable: str
    side: ConflictBoundSide
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        variable = self.variable

        side: str = self.side

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "variable": variable,
                "side": side,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        variable = d.pop("variable")

        side = check_conflict_bound_side(d.pop("side"))

        conflict_bound = cls(
            variable=variable,
            side=side,
        )

        conflict_bound.additional_properties = d
        return conflict_bound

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
