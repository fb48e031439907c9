from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="FrontierPiece")


@_attrs_define
class FrontierPiece:
    """A straight part of a frontier, or one point. Of two ends that tie in one objective, only the better counts.

    Attributes:
        start (list[float]): The two objectives at one end.
        end (list[float]): The two objectives at the other; for a single point, `start` again.
    """

    start: list[float]
    end: list[float]
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        start = self.start

        end = self.end

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "start": start,
                "end": end,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        start = cast(list[float], d.pop("start"))

        end = cast(list[float], d.pop("end"))

        frontier_piece = cls(
            start=start,
            end=end,
        )

        frontier_piece.additional_properties = d
        return frontier_piece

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
