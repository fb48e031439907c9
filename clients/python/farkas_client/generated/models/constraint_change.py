from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="ConstraintChange")


@_attrs_define
class ConstraintChange:
    """New limits for one constraint. What is left out stays as it is.

    Attributes:
        lower (float | None | Unset): Its new lower limit; null removes the limit.
        upper (float | None | Unset): Its new upper limit; null removes the limit.
        equals (float | None | Unset): Sets both limits, in place of `lower` and `upper`.
    """

    lower: float | None | Unset = UNSET
    upper: float | None | Unset = UNSET
    equals: float | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        lower: float | None | Unset
        if isinstance(self.lower, Unset):
            lower = UNSET
        else:
            lower = self.lower

        upper: float | None | Unset
        if isinstance(self.upper, Unset):
            upper = UNSET
        else:
            upper = self.upper

        equals: float | None | Unset
        if isinstance(self.equals, Unset):
            equals = UNSET
        else:
            equals = self.equals

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if lower is not UNSET:
            field_dict["lower"] = lower
        if upper is not UNSET:
            field_dict["upper"] = upper
        if equals is not UNSET:
            field_dict["equals"] = equals

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_lower(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        lower = _parse_lower(d.pop("lower", UNSET))

        def _parse_upper(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        upper = _parse_upper(d.pop("upper", UNSET))

        def _parse_equals(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        equals = _parse_equals(d.pop("equals", UNSET))

        constraint_change = cls(
            lower=lower,
            upper=upper,
            equals=equals,
        )

        return constraint_change
