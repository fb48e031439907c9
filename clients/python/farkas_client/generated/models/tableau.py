from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="Tableau")


@_attrs_define
class Tableau:
    """The equations solved for one basis.

    Attributes:
        columns (list[str]): The variables, in the order that breaks ties.
        basis (list[str]): The basic variable of each row.
        rows (list[list[str]]): B⁻¹A, row by row.
        values (list[str]): B⁻¹b: the value of each row's basic variable.
        objective_label (str): The objective row reads: this + Σ reduced cost · variable = `objective_value`. It is `z`
            when maximising, `-z` when minimising and `-w` in phase 1, so a negative reduced cost always improves.
        reduced_costs (list[str]): The objective row.
        objective_value (str): The right side of the objective row.
        point (Any): The basic solution, in the model's own variables.
        inverse (list[list[str]] | None | Unset): B⁻¹, in the revised method.
        multipliers (list[str] | None | Unset): y = c_B B⁻¹, in the revised method.
    """

    columns: list[str]
    basis: list[str]
    rows: list[list[str]]
    values: list[str]
    objective_label: str
    reduced_costs: list[str]
    objective_value: str
    point: Any
    inverse: list[list[str]] | None | Unset = UNSET
    multipliers: list[str] | None | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        columns = self.columns

        basis = self.basis

        rows = []
        for rows_item_data in self.rows:
            rows_item = rows_item_data

            rows.append(rows_item)

        values = self.values

        objective_label = self.objective_label

        reduced_costs = self.reduced_costs

        objective_value = self.objective_value

        point = self.point

        inverse: list[list[str]] | None | Unset
        if isinstance(self.inverse, Unset):
            inverse = UNSET
        elif isinstance(self.inverse, list):
            inverse = []
            for inverse_type_0_item_data in self.inverse:
                inverse_type_0_item = inverse_type_0_item_data

                inverse.append(inverse_type_0_item)

        else:
            inverse = self.inverse

        multipliers: list[str] | None | Unset
        if isinstance(self.multipliers, Unset):
            multipliers = UNSET
        elif isinstance(self.multipliers, list):
            multipliers = self.multipliers

        else:
            multipliers = self.multipliers

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "columns": columns,
                "basis": basis,
                "rows": rows,
                "values": values,
                "objective_label": objective_label,
                "reduced_costs": reduced_costs,
                "objective_value": objective_value,
                "point": point,
            }
        )
        if inverse is not UNSET:
            field_dict["inverse"] = inverse
        if multipliers is not UNSET:
            field_dict["multipliers"] = multipliers

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        columns = cast(list[str], d.pop("columns"))

        basis = cast(list[str], d.pop("basis"))

        rows = []
        _rows = d.pop("rows")
        for rows_item_data in _rows:
            rows_item = cast(list[str], rows_item_data)

            rows.append(rows_item)

        values = cast(list[str], d.pop("values"))

        objective_label = d.pop("objective_label")

        reduced_costs = cast(list[str], d.pop("reduced_costs"))

        objective_value = d.pop("objective_value")

        point = d.pop("point")

        def _parse_inverse(data: object) -> list[list[str]] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                inverse_type_0 = []
                _inverse_type_0 = data
                for inverse_type_0_item_data in _inverse_type_0:
                    inverse_type_0_item = cast(list[str], inverse_type_0_item_data)

                    inverse_type_0.append(inverse_type_0_item)

                return inverse_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[list[str]] | None | Unset, data)

        inverse = _parse_inverse(d.pop("inverse", UNSET))

        def _parse_multipliers(data: object) -> list[str] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                multipliers_type_0 = cast(list[str], data)

                return multipliers_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[str] | None | Unset, data)

        multipliers = _parse_multipliers(d.pop("multipliers", UNSET))

        tableau = cls(
            columns=columns,
            basis=basis,
            rows=rows,
            values=values,
            objective_label=objective_label,
            reduced_costs=reduced_costs,
            objective_value=objective_value,
            point=point,
            inverse=inverse,
            multipliers=multipliers,
        )

        tableau.additional_properties = d
        return tableau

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
