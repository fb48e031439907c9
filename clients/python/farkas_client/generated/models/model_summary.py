from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="ModelSummary")


@_attrs_define
class ModelSummary:
    """The name and size of a job's model.

    Attributes:
        name (str): The model's own name, cut to 200 characters; it may be empty.
        variables (int): The number of variables.
        constraints (int): The number of constraints.
        integers (int): How many of the variables must be whole.
        nonzeros (int): The number of coefficients in the constraints.
    """

    name: str
    variables: int
    constraints: int
    integers: int
    nonzeros: int
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        variables = self.variables

        constraints = self.constraints

        integers = self.integers

        nonzeros = self.nonzeros

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "name": name,
                "variables": variables,
                "constraints": constraints,
                "integers": integers,
                "nonzeros": nonzeros,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        variables = d.pop("variables")

        constraints = d.pop("constraints")

        integers = d.pop("integers")

        nonzeros = d.pop("nonzeros")

        model_summary = cls(
            name=name,
            variables=variables,
            constraints=constraints,
            integers=integers,
            nonzeros=nonzeros,
        )

        model_summary.additional_properties = d
        return model_summary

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
