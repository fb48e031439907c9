from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.new_variable_type import NewVariableType, check_new_variable_type
from ..types import UNSET, Unset

T = TypeVar("T", bound="NewVariable")


@_attrs_define
class NewVariable:
    """A variable to add, with its column.

    Attributes:
        name (str): Its name, which no other variable has.
        cost (float | Unset): Its coefficient in the objective. Default: 0.0.
        lower (float | None | Unset): Its least value; null, or -1e20 or less, for none. Default: 0.0.
        upper (float | None | Unset): Its greatest value; null, or 1e20 or more, for none.
        type_ (NewVariableType | Unset): A binary variable is an integer that also lies between 0 and 1. Default:
            'continuous'.
        terms (Any | Unset): Its coefficient in each constraint, by that one's name.
    """

    name: str
    cost: float | Unset = 0.0
    lower: float | None | Unset = 0.0
    upper: float | None | Unset = UNSET
    type_: NewVariableType | Unset = "continuous"
    terms: Any | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        cost = self.cost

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

        type_: str | Unset = UNSET
        if not isinstance(self.type_, Unset):
            type_ = self.type_

        terms = self.terms

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
            }
        )
        if cost is not UNSET:
            field_dict["cost"] = cost
        if lower is not UNSET:
            field_dict["lower"] = lower
        if upper is not UNSET:
            field_dict["upper"] = upper
        if type_ is not UNSET:
            field_dict["type"] = type_
        if terms is not UNSET:
            field_dict["terms"] = terms

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        cost = d.pop("cost", UNSET)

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

        _type_ = d.pop("type", UNSET)
        type_: NewVariableType | Unset
        if isinstance(_type_, Unset):
            type_ = UNSET
        else:
            type_ = check_new_variable_type(_type_)

        terms = d.pop("terms", UNSET)

        new_variable = cls(
            name=name,
            cost=cost,
            lower=lower,
            upper=upper,
            type_=type_,
            terms=terms,
        )

        return new_variable
