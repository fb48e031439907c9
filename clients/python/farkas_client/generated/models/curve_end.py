from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.curve_end_kind import CurveEndKind, check_curve_end_kind

T = TypeVar("T", bound="CurveEnd")


@_attrs_define
class CurveEnd:
    """What lies past a curve's first or last point.

    Attributes:
        kind (CurveEndKind): `linear`: a straight line for ever. `infeasible`, `unbounded`: the model is so from there
            on. `not_traced`: the curve goes on, but `from`, `to` or a limit on the work ended the trace.
        slope (float | None): The objective's change per unit increase just past the point, if known.
    """

    kind: CurveEndKind
    slope: float | None
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        kind: str = self.kind

        slope: float | None
        slope = self.slope

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "kind": kind,
                "slope": slope,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = check_curve_end_kind(d.pop("kind"))

        def _parse_slope(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        slope = _parse_slope(d.pop("slope"))

        curve_end = cls(
            kind=kind,
            slope=slope,
        )

        curve_end.additional_properties = d
        return curve_end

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
