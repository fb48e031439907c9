from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.logical_constraint_type import LogicalConstraintType, check_logical_constraint_type
from ..types import UNSET, Unset

T = TypeVar("T", bound="LogicalConstraint")


@_attrs_define
class LogicalConstraint:
    """A condition that linear constraints cannot state.

    Attributes:
        type_ (LogicalConstraintType): `indicator`: `constraint` need hold only where the binary variable equals
            `value`. `sos1`: at most one variable is not zero. `sos2`: at most two, and they are neighbours in the list.
            `semicontinuous`: the variable is zero, or within its bounds. `abs`, `max`, `min`, `and`, `or`, `piecewise`:
            `result` is that function of the variables.
        variables (list[str]): Their names. `indicator`, `semicontinuous`, `abs` and `piecewise` take one.
        name (None | str | Unset): The name of a set or a function; by type, if absent.
        result (None | str | Unset): The variable that equals the function.
        constraint (None | str | Unset): The constraint that an indicator switches on.
        value (int | None | Unset): The value that switches it on: 0, or by default 1.
        constant (float | None | Unset): A number among the arguments of `max` or `min`.
        points (list[list[float]] | None | Unset): The `[x, y]` corners of `piecewise`, from left to right. The first
            and last pieces go on for ever. Two points with one x are a jump, where either value is allowed.
    """

    type_: LogicalConstraintType
    variables: list[str]
    name: None | str | Unset = UNSET
    result: None | str | Unset = UNSET
    constraint: None | str | Unset = UNSET
    value: int | None | Unset = UNSET
    constant: float | None | Unset = UNSET
    points: list[list[float]] | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        type_: str = self.type_

        variables = self.variables

        name: None | str | Unset
        if isinstance(self.name, Unset):
            name = UNSET
        else:
            name = self.name

        result: None | str | Unset
        if isinstance(self.result, Unset):
            result = UNSET
        else:
            result = self.result

        constraint: None | str | Unset
        if isinstance(self.constraint, Unset):
            constraint = UNSET
        else:
            constraint = self.constraint

        value: int | None | Unset
        if isinstance(self.value, Unset):
            value = UNSET
        else:
            value = self.value

        constant: float | None | Unset
        if isinstance(self.constant, Unset):
            constant = UNSET
        else:
            constant = self.constant

        points: list[list[float]] | None | Unset
        if isinstance(self.points, Unset):
            points = UNSET
        elif isinstance(self.points, list):
            points = []
            for points_type_0_item_data in self.points:
                points_type_0_item = points_type_0_item_data

                points.append(points_type_0_item)

        else:
            points = self.points

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "type": type_,
                "variables": variables,
            }
        )
        if name is not UNSET:
            field_dict["name"] = name
        if result is not UNSET:
            field_dict["result"] = result
        if constraint is not UNSET:
            field_dict["constraint"] = constraint
        if value is not UNSET:
            field_dict["value"] = value
        if constant is not UNSET:
            field_dict["constant"] = constant
        if points is not UNSET:
            field_dict["points"] = points

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        type_ = check_logical_constraint_type(d.pop("type"))

        variables = cast(list[str], d.pop("variables"))

        def _parse_name(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        name = _parse_name(d.pop("name", UNSET))

        def _parse_result(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        result = _parse_result(d.pop("result", UNSET))

        def _parse_constraint(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        constraint = _parse_constraint(d.pop("constraint", UNSET))

        def _parse_value(data: object) -> int | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(int | None | Unset, data)

        value = _parse_value(d.pop("value", UNSET))

        def _parse_constant(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        constant = _parse_constant(d.pop("constant", UNSET))

        def _parse_points(data: object) -> list[list[float]] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                points_type_0 = []
                _points_type_0 = data
                for points_type_0_item_data in _points_type_0:
                    points_type_0_item = cast(list[float], points_type_0_item_data)

                    points_type_0.append(points_type_0_item)

                return points_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[list[float]] | None | Unset, data)

        points = _parse_points(d.pop("points", UNSET))

        logical_constraint = cls(
            type_=type_,
            variables=variables,
            name=name,
            result=result,
            constraint=constraint,
            value=value,
            constant=constant,
            points=points,
        )

        return logical_constraint
