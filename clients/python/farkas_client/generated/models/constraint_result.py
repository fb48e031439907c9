from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.constraint_result_basis import ConstraintResultBasis, check_constraint_result_basis

if TYPE_CHECKING:
    from ..models.range_ import Range
    from ..models.shadow_price import ShadowPrice


T = TypeVar("T", bound="ConstraintResult")


@_attrs_define
class ConstraintResult:
    """One constraint in the answer. Without an optimal basis, only its activity and slack are known.

    Attributes:
        name (str): Its name in the model.
        activity (float): The value of its left side.
        slack (float | None): The distance to the nearer limit; null if it has none, or is switched off.
        dual (float | None): The objective's change per unit increase of its limit, under the basis.
        basis (ConstraintResultBasis | None): Where its activity stands.
        rhs_range (None | Range): The limits for which the basis stays optimal.
        shadow_price (None | ShadowPrice): The true slopes, when `sensitivity` is `full`.
    """

    name: str
    activity: float
    slack: float | None
    dual: float | None
    basis: ConstraintResultBasis | None
    rhs_range: None | Range
    shadow_price: None | ShadowPrice
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.range_ import Range  # noqa: PLC0415
        from ..models.shadow_price import ShadowPrice  # noqa: PLC0415

        name = self.name

        activity = self.activity

        slack: float | None
        slack = self.slack

        dual: float | None
        dual = self.dual

        basis: None | str
        if isinstance(self.basis, str):
            basis = self.basis
        else:
            basis = self.basis

        rhs_range: dict[str, Any] | None
        if isinstance(self.rhs_range, Range):
            rhs_range = self.rhs_range.to_dict()
        else:
            rhs_range = self.rhs_range

        shadow_price: dict[str, Any] | None
        if isinstance(self.shadow_price, ShadowPrice):
            shadow_price = self.shadow_price.to_dict()
        else:
            shadow_price = self.shadow_price

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "name": name,
                "activity": activity,
                "slack": slack,
                "dual": dual,
                "basis": basis,
                "rhs_range": rhs_range,
                "shadow_price": shadow_price,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.range_ import Range  # noqa: PLC0415
        from ..models.shadow_price import ShadowPrice  # noqa: PLC0415

        d = dict(src_dict)
        name = d.pop("name")

        activity = d.pop("activity")

        def _parse_slack(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        slack = _parse_slack(d.pop("slack"))

        def _parse_dual(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        dual = _parse_dual(d.pop("dual"))

        def _parse_basis(data: object) -> ConstraintResultBasis | None:
            if data is None:
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                basis_type_0 = check_constraint_result_basis(data)

                return basis_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(ConstraintResultBasis | None, data)

        basis = _parse_basis(d.pop("basis"))

        def _parse_rhs_range(data: object) -> None | Range:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                rhs_range_type_0 = Range.from_dict(data)

                return rhs_range_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Range, data)

        rhs_range = _parse_rhs_range(d.pop("rhs_range"))

        def _parse_shadow_price(data: object) -> None | ShadowPrice:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                shadow_price_type_0 = ShadowPrice.from_dict(data)

                return shadow_price_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | ShadowPrice, data)

        shadow_price = _parse_shadow_price(d.pop("shadow_price"))

        constraint_result = cls(
            name=name,
            activity=activity,
            slack=slack,
            dual=dual,
            basis=basis,
            rhs_range=rhs_range,
            shadow_price=shadow_price,
        )

        constraint_result.additional_properties = d
        return constraint_result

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
