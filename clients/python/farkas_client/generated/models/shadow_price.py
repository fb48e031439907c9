from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="ShadowPrice")


@_attrs_define
class ShadowPrice:
    """The true slope of the optimal objective on each side of a constraint's limit, per unit of increase.

    Attributes:
        increase (float | None): As the limit goes up; null if any such move is infeasible.
        decrease (float | None): As the limit goes down; null if any such move is infeasible.
    """

    increase: float | None
    decrease: float | None
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        increase: float | None
        increase = self.increase

        decrease: float | None
        decrease = self.decrease

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "increase": increase,
                "decrease": decrease,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_increase(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        increase = _parse_increase(d.pop("increase"))

        def _parse_decrease(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        decrease = _parse_decrease(d.pop("decrease"))

        shadow_price = cls(
            increase=increase,
            decrease=decrease,
        )

        shadow_price.additional_properties = d
        return shadow_price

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
