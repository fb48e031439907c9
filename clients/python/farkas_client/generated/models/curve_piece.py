from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="CurvePiece")


@_attrs_define
class CurvePiece:
    """A straight part of a curve. Where two pieces meet at a jump, the better objective holds.

    Attributes:
        from_ (float): Its least limit or cost.
        to (float): Its greatest. A piece that is a single point has `from` again.
        start (float): The optimal objective at `from`.
        end (float): The optimal objective at `to`.
        changed (Any): The integer variables that differ from the answer, with values that are optimal throughout.
    """

    from_: float
    to: float
    start: float
    end: float
    changed: Any
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from_ = self.from_

        to = self.to

        start = self.start

        end = self.end

        changed = self.changed

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "from": from_,
                "to": to,
                "start": start,
                "end": end,
                "changed": changed,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        from_ = d.pop("from")

        to = d.pop("to")

        start = d.pop("start")

        end = d.pop("end")

        changed = d.pop("changed")

        curve_piece = cls(
            from_=from_,
            to=to,
            start=start,
            end=end,
            changed=changed,
        )

        curve_piece.additional_properties = d
        return curve_piece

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
