from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.curve_request_integers import CurveRequestIntegers, check_curve_request_integers
from ..types import UNSET, Unset

T = TypeVar("T", bound="CurveRequest")


@_attrs_define
class CurveRequest:
    """Asks for the optimal objective as one constraint's limit, or one variable's cost, moves.

    Attributes:
        constraint (None | str | Unset): The constraint whose limit moves: the active or nearer one, or both of an
            equality.
        variable (None | str | Unset): The variable whose cost moves.
        from_ (float | None | Unset): The least value of interest; null for no end.
        to (float | None | Unset): The greatest value of interest; null for no end.
        integers (CurveRequestIntegers | Unset): `fixed` holds the integer variables at the answer. `free` gives the
            true optimum, by searches. Default: 'fixed'.
    """

    constraint: None | str | Unset = UNSET
    variable: None | str | Unset = UNSET
    from_: float | None | Unset = UNSET
    to: float | None | Unset = UNSET
    integers: CurveRequestIntegers | Unset = "fixed"

    def to_dict(self) -> dict[str, Any]:
        constraint: None | str | Unset
        if isinstance(self.constraint, Unset):
            constraint = UNSET
        else:
            constraint = self.constraint

        variable: None | str | Unset
        if isinstance(self.variable, Unset):
            variable = UNSET
        else:
            variable = self.variable

        from_: float | None | Unset
        if isinstance(self.from_, Unset):
            from_ = UNSET
        else:
            from_ = self.from_

        to: float | None | Unset
        if isinstance(self.to, Unset):
            to = UNSET
        else:
            to = self.to

        integers: str | Unset = UNSET
        if not isinstance(self.integers, Unset):
            integers = self.integers

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if constraint is not UNSET:
            field_dict["constraint"] = constraint
        if variable is not UNSET:
            field_dict["variable"] = variable
        if from_ is not UNSET:
            field_dict["from"] = from_
        if to is not UNSET:
            field_dict["to"] = to
        if integers is not UNSET:
            field_dict["integers"] = integers

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_constraint(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        constraint = _parse_constraint(d.pop("constraint", UNSET))

        def _parse_variable(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        variable = _parse_variable(d.pop("variable", UNSET))

        def _parse_from_(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        from_ = _parse_from_(d.pop("from", UNSET))

        def _parse_to(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        to = _parse_to(d.pop("to", UNSET))

        _integers = d.pop("integers", UNSET)
        integers: CurveRequestIntegers | Unset
        if isinstance(_integers, Unset):
            integers = UNSET
        else:
            integers = check_curve_request_integers(_integers)

        curve_request = cls(
            constraint=constraint,
            variable=variable,
            from_=from_,
            to=to,
            integers=integers,
        )

        return curve_request
