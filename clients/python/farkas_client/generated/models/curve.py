from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.curve_integers import CurveIntegers, check_curve_integers
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.curve_end import CurveEnd
    from ..models.curve_piece import CurvePiece
    from ..models.curve_point import CurvePoint
    from ..models.stretch import Stretch


T = TypeVar("T", bound="Curve")


@_attrs_define
class Curve:
    """The optimal objective as one limit or one cost moves.

    Attributes:
        constraint (None | str): The constraint whose limit moves.
        variable (None | str): The variable whose cost moves.
        current (float): That limit or cost in the model.
        points (list[CurvePoint]): Every bend and end, in rising order; a jump has two. Only `pieces` shows where there
            are gaps.
        below (CurveEnd): What lies past a curve's first or last point.
        above (CurveEnd): What lies past a curve's first or last point.
        integers (CurveIntegers | Unset): As in the request. Default: 'fixed'.
        pieces (list[CurvePiece] | Unset): The straight parts, in rising order. Between two that do not meet, the model
            is infeasible.
        unsettled (list[Stretch] | Unset): What was asked for and is not known, as time ran out; a warning says why.
    """

    constraint: None | str
    variable: None | str
    current: float
    points: list[CurvePoint]
    below: CurveEnd
    above: CurveEnd
    integers: CurveIntegers | Unset = "fixed"
    pieces: list[CurvePiece] | Unset = UNSET
    unsettled: list[Stretch] | Unset = UNSET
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

        integers: str | Unset = UNSET
        if not isinstance(self.integers, Unset):
            integers = self.integers

        pieces: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.pieces, Unset):
            pieces = []
            for pieces_item_data in self.pieces:
                pieces_item = pieces_item_data.to_dict()
                pieces.append(pieces_item)

        unsettled: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.unsettled, Unset):
            unsettled = []
            for unsettled_item_data in self.unsettled:
                unsettled_item = unsettled_item_data.to_dict()
                unsettled.append(unsettled_item)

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
        if integers is not UNSET:
            field_dict["integers"] = integers
        if pieces is not UNSET:
            field_dict["pieces"] = pieces
        if unsettled is not UNSET:
            field_dict["unsettled"] = unsettled

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.curve_end import CurveEnd  # noqa: PLC0415
        from ..models.curve_piece import CurvePiece  # noqa: PLC0415
        from ..models.curve_point import CurvePoint  # noqa: PLC0415
        from ..models.stretch import Stretch  # noqa: PLC0415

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

        _integers = d.pop("integers", UNSET)
        integers: CurveIntegers | Unset
        if isinstance(_integers, Unset):
            integers = UNSET
        else:
            integers = check_curve_integers(_integers)

        _pieces = d.pop("pieces", UNSET)
        pieces: list[CurvePiece] | Unset = UNSET
        if _pieces is not UNSET:
            pieces = []
            for pieces_item_data in _pieces:
                pieces_item = CurvePiece.from_dict(pieces_item_data)

                pieces.append(pieces_item)

        _unsettled = d.pop("unsettled", UNSET)
        unsettled: list[Stretch] | Unset = UNSET
        if _unsettled is not UNSET:
            unsettled = []
            for unsettled_item_data in _unsettled:
                unsettled_item = Stretch.from_dict(unsettled_item_data)

                unsettled.append(unsettled_item)

        curve = cls(
            constraint=constraint,
            variable=variable,
            current=current,
            points=points,
            below=below,
            above=above,
            integers=integers,
            pieces=pieces,
            unsettled=unsettled,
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
