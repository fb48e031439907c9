from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.runaway_direction import RunawayDirection, check_runaway_direction

T = TypeVar("T", bound="Runaway")


@_attrs_define
class Runaway:
    """A variable that moves without end along an unbounded model's ray.

    Attributes:
        variable (str): The variable's name.
        direction (RunawayDirection): Which way it runs.
    """

    variable: str
    direction: RunawayDirection
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        variable = self.variable

        direction: str = self.direction

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "variable": variable,
                "direction": direction,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        variable = d.pop("variable")

        direction = check_runaway_direction(d.pop("direction"))

        runaway = cls(
            variable=variable,
            direction=direction,
        )

        runaway.additional_properties = d
        return runaway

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
