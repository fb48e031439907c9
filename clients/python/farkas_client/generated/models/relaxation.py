from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.relaxation_side import RelaxationSide, check_relaxation_side

T = TypeVar("T", bound="Relaxation")


@_attrs_define
class Relaxation:
    """One limit, moved outwards.

    Attributes:
        name (str): The constraint's or the variable's name.
        side (RelaxationSide): Which of its limits moves.
        limit (float): The limit in the model.
        relaxed_limit (float): The limit after the repair.
        amount (float): How far it moves; always positive.
    """

    name: str
    side: RelaxationSide
    limit: float
    relaxed_limit: float
    amount: float
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        side: str = self.side

        limit = self.limit

        relaxed_limit = self.relaxed_limit

        amount = self.amount

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "name": name,
                "side": side,
                "limit": limit,
                "relaxed_limit": relaxed_limit,
                "amount": amount,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        side = check_relaxation_side(d.pop("side"))

        limit = d.pop("limit")

        relaxed_limit = d.pop("relaxed_limit")

        amount = d.pop("amount")

        relaxation = cls(
            name=name,
            side=side,
            limit=limit,
            relaxed_limit=relaxed_limit,
            amount=amount,
        )

        relaxation.additional_properties = d
        return relaxation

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
