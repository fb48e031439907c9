from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.standard_form_sense import StandardFormSense, check_standard_form_sense

if TYPE_CHECKING:
    from ..models.relation import Relation


T = TypeVar("T", bound="StandardForm")


@_attrs_define
class StandardForm:
    """The model as equations over variables that are not negative.

    Attributes:
        notes (list[str]): Each change that was made, in words.
        sense (StandardFormSense): The model's own sense.
        costs (Any): The objective's coefficients.
        constant (str): The objective's constant.
        equations (list[Relation]): The rows, with their slacks and without artificial variables.
    """

    notes: list[str]
    sense: StandardFormSense
    costs: Any
    constant: str
    equations: list[Relation]
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        notes = self.notes

        sense: str = self.sense

        costs = self.costs

        constant = self.constant

        equations = []
        for equations_item_data in self.equations:
            equations_item = equations_item_data.to_dict()
            equations.append(equations_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "notes": notes,
                "sense": sense,
                "costs": costs,
                "constant": constant,
                "equations": equations,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.relation import Relation  # noqa: PLC0415

        d = dict(src_dict)
        notes = cast(list[str], d.pop("notes"))

        sense = check_standard_form_sense(d.pop("sense"))

        costs = d.pop("costs")

        constant = d.pop("constant")

        equations = []
        _equations = d.pop("equations")
        for equations_item_data in _equations:
            equations_item = Relation.from_dict(equations_item_data)

            equations.append(equations_item)

        standard_form = cls(
            notes=notes,
            sense=sense,
            costs=costs,
            constant=constant,
            equations=equations,
        )

        standard_form.additional_properties = d
        return standard_form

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
