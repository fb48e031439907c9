from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="RankedObjective")


@_attrs_define
class RankedObjective:
    """One of several objectives. All have the problem's sense, which a negative weight turns round.

    Attributes:
        name (str): Its name, which no other objective has.
        terms (Any): The coefficient of each variable, by name.
        constant (float | Unset): A number added to it. Default: 0.0.
        priority (int | Unset): The highest is optimised first. Default: 0.
        weight (float | Unset): Objectives of one priority are added up by their weights. Default: 1.0.
        absolute_loss (float | Unset): How much its priority may lose for the sake of later ones. Default: 0.0.
        relative_loss (float | Unset): The same as a share of its best value. The larger counts. Default: 0.0.
    """

    name: str
    terms: Any
    constant: float | Unset = 0.0
    priority: int | Unset = 0
    weight: float | Unset = 1.0
    absolute_loss: float | Unset = 0.0
    relative_loss: float | Unset = 0.0

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        terms = self.terms

        constant = self.constant

        priority = self.priority

        weight = self.weight

        absolute_loss = self.absolute_loss

        relative_loss = self.relative_loss

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
                "terms": terms,
            }
        )
        if constant is not UNSET:
            field_dict["constant"] = constant
        if priority is not UNSET:
            field_dict["priority"] = priority
        if weight is not UNSET:
            field_dict["weight"] = weight
        if absolute_loss is not UNSET:
            field_dict["absolute_loss"] = absolute_loss
        if relative_loss is not UNSET:
            field_dict["relative_loss"] = relative_loss

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        terms = d.pop("terms")

        constant = d.pop("constant", UNSET)

        priority = d.pop("priority", UNSET)

        weight = d.pop("weight", UNSET)

        absolute_loss = d.pop("absolute_loss", UNSET)

        relative_loss = d.pop("relative_loss", UNSET)

        ranked_objective = cls(
            name=name,
            terms=terms,
            constant=constant,
            priority=priority,
            weight=weight,
            absolute_loss=absolute_loss,
            relative_loss=relative_loss,
        )

        return ranked_objective
