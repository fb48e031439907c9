from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.variable_result_basis import VariableResultBasis, check_variable_result_basis

if TYPE_CHECKING:
    from ..models.range_ import Range


T = TypeVar("T", bound="VariableResult")


@_attrs_define
class VariableResult:
    """One variable in the answer. Without an optimal basis, only its value is known.

    Attributes:
        name (str): Its name in the model.
        value (float): Its value. An integer variable's is exactly whole.
        reduced_cost (float | None): Its cost (or the slope of a quadratic objective) minus the duals times its
            coefficients.
        basis (None | VariableResultBasis): Where it stands; `free` is nonbasic at zero.
        cost_range (None | Range): The costs for which the basis stays optimal.
    """

    name: str
    value: float
    reduced_cost: float | None
    basis: None | VariableResultBasis
    cost_range: None | Range
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.range_ import Range  # noqa: PLC0415

        name = self.name

        value = self.value

        reduced_cost: float | None
        reduced_cost = self.reduced_cost

        basis: None | str
        if isinstance(self.basis, str):
            basis = self.basis
        else:
            basis = self.basis

        cost_range: dict[str, Any] | None
        if isinstance(self.cost_range, Range):
            cost_range = self.cost_range.to_dict()
        else:
            cost_range = self.cost_range

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "name": name,
                "value": value,
                "reduced_cost": reduced_cost,
                "basis": basis,
                "cost_range": cost_range,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.range_ import Range  # noqa: PLC0415

        d = dict(src_dict)
        name = d.pop("name")

        value = d.pop("value")

        def _parse_reduced_cost(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        reduced_cost = _parse_reduced_cost(d.pop("reduced_cost"))

        def _parse_basis(data: object) -> None | VariableResultBasis:
            if data is None:
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                basis_type_0 = check_variable_result_basis(data)

                return basis_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | VariableResultBasis, data)

        basis = _parse_basis(d.pop("basis"))

        def _parse_cost_range(data: object) -> None | Range:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                cost_range_type_0 = Range.from_dict(data)

                return cost_range_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Range, data)

        cost_range = _parse_cost_range(d.pop("cost_range"))

        variable_result = cls(
            name=name,
            value=value,
            reduced_cost=reduced_cost,
            basis=basis,
            cost_range=cost_range,
        )

        variable_result.additional_properties = d
        return variable_result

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
