from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.status import Status, check_status

T = TypeVar("T", bound="ScenarioResult")


@_attrs_define
class ScenarioResult:
    """The answer to one scenario, checked like the main one.

    Attributes:
        name (str): The scenario's name.
        status (Status): What is known about the model. The first three are proved; the rest say why the solve ended
            early.
        objective (float | None): The objective at `values`; null if unbounded or without a point.
        iterations (int): The simplex iterations that this scenario took.
        values (Any | None): Each variable's value; null if there is no point.
    """

    name: str
    status: Status
    objective: float | None
    iterations: int
    values: Any | None
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        status: str = self.status

        objective: float | None
        objective = self.objective

        iterations = self.iterations

        values: Any | None
        values = self.values

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "name": name,
                "status": status,
                "objective": objective,
                "iterations": iterations,
                "values": values,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        status = check_status(d.pop("status"))

        def _parse_objective(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        objective = _parse_objective(d.pop("objective"))

        iterations = d.pop("iterations")

        def _parse_values(data: object) -> Any | None:
            if data is None:
                return data
            return cast(Any | None, data)

        values = _parse_values(d.pop("values"))

        scenario_result = cls(
            name=name,
            status=status,
            objective=objective,
            iterations=iterations,
            values=values,
        )

        scenario_result.additional_properties = d
        return scenario_result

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
