from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

if TYPE_CHECKING:
    from ..models.relaxation import Relaxation


T = TypeVar("T", bound="Repair")


@_attrs_define
class Repair:
    """The least total relaxation of the constraints' limits that makes the model feasible.

    Attributes:
        total (float): The sum of the amounts.
        constraints (list[Relaxation]): The constraints' limits that move.
        bounds (list[Relaxation]): A variable's bounds move only if they leave it no value at all.
        least (bool): Whether it is proved that no repair has a smaller total.
    """

    total: float
    constraints: list[Relaxation]
    bounds: list[Relaxation]
    least: bool
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        total = self.total

        constraints = []
        for constraints_item_data in self.constraints:
            constraints_item = constraints_item_data.to_dict()
            constraints.append(constraints_item)

        bounds = []
        for bounds_item_data in self.bounds:
            bounds_item = bounds_item_data.to_dict()
            bounds.append(bounds_item)

        least = self.least

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "total": total,
                "constraints": constraints,
                "bounds": bounds,
                "least": least,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.relaxation import Relaxation  # noqa: PLC0415

        d = dict(src_dict)
        total = d.pop("total")

        constraints = []
        _constraints = d.pop("constraints")
        for constraints_item_data in _constraints:
            constraints_item = Relaxation.from_dict(constraints_item_data)

            constraints.append(constraints_item)

        bounds = []
        _bounds = d.pop("bounds")
        for bounds_item_data in _bounds:
            bounds_item = Relaxation.from_dict(bounds_item_data)

            bounds.append(bounds_item)

        least = d.pop("least")

        repair = cls(
            total=total,
            constraints=constraints,
            bounds=bounds,
            least=least,
        )

        repair.additional_properties = d
        return repair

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
