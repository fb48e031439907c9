from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

if TYPE_CHECKING:
    from ..models.curve_end import CurveEnd
    from ..models.curve_point import CurvePoint


T = TypeVar("T", bound="Curve")


@_attrs_define
class Curve:
    """The optimal objective as one limit or one cost moves. It is straight between neighbouring points.

    Attributes:
        constraint (None | str): The constraint whose limit moves.
        variable (None | str): The variable whose cost moves.
        current (float): That limit or cost in the model.
        points (list[CurvePoint]): Every bend and end, in rising order. An endless straight line has one point, at
            `current`.
        below (CurveEnd): What lies past a curve's first or last point.
        above (CurveEnd): What lies past a curve's first or last point.
    """

    constraint: None | str
    variable: None | str
    current: float
    points: list[CurvePoint]
    below: CurveEnd
    above: CurveEnd
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        constraint: None | str
        constraint = self.constraint

        variable: None | str
        variable = self.variable

        current = self.current

        points = []
        for points_item_data in self.points:
            points_item = points_item_data.to_dict()
            points.append(points_item)

        below = self.below.to_dict()

        above = self.above.to_dict()

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "constraint": constraint,
                "variable": variable,
                "current": current,
                "points": points,
                "below": below,
                "above": above,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.curve_end import CurveEnd  # noqa: PLC0415
        from ..models.curve_point import CurvePoint  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_constraint(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        constraint = _parse_constraint(d.pop("constraint"))

        def _parse_variable(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        variable = _parse_variable(d.pop("variable"))

        current = d.pop("current")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = CurvePoint.from_dict(points_item_data)

            points.append(points_item)

        below = CurveEnd.from_dict(d.pop("below"))

        above = CurveEnd.from_dict(d.pop("above"))

        curve = cls(
            constraint=constraint,
            variable=variable,
            current=current,
            points=points,
            below=below,
            above=above,
        )

        curve.additional_properties = d
        return curve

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
