from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

if TYPE_CHECKING:
    from ..models.conflict_bound import ConflictBound


T = TypeVar("T", bound="Conflict")


@_attrs_define
class Conflict:
    """Constraints and bounds that cannot all hold, even with every other one removed.

    Attributes:
        constraints (list[str]): The constraints' names, in the model's order.
        bounds (list[ConflictBound]): The bounds, in the model's order.
        irreducible (bool): Whether it is proved that the rest can hold without any one member.
        integrality (bool): Whether the conflict rests on integer variables being whole. If not, it holds for fractions
            too.
    """

    constraints: list[str]
    bounds: list[ConflictBound]
    irreducible: bool
    integrality: bool
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        constraints = self.constraints

        bounds = []
        for bounds_item_data in self.bounds:
            bounds_item = bounds_item_data.to_dict()
            bounds.append(bounds_item)

        irreducible = self.irreducible

        integrality = self.integrality

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "constraints": constraints,
                "bounds": bounds,
                "irreducible": irreducible,
                "integrality": integrality,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.conflict_bound import ConflictBound  # noqa: PLC0415

        d = dict(src_dict)
        constraints = cast(list[str], d.pop("constraints"))

        bounds = []
        _bounds = d.pop("bounds")
        for bounds_item_data in _bounds:
            bounds_item = ConflictBound.from_dict(bounds_item_data)

            bounds.append(bounds_item)

        irreducible = d.pop("irreducible")

        integrality = d.pop("integrality")

        conflict = cls(
            constraints=constraints,
            bounds=bounds,
            irreducible=irreducible,
            integrality=integrality,
        )

        conflict.additional_properties = d
        return conflict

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
