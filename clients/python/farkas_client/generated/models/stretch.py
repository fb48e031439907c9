from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="Stretch")


@_attrs_define
class Stretch:
    """Some limits or costs, with both ends.

    Attributes:
        from_ (float | None): The least; null for no end.
        to (float | None): The greatest; null for no end.
    """

    from_: float | None
    to: float | None
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from_: float | None
        from_ = self.from_

        to: float | None
        to = self.to

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "from": from_,
                "to": to,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_from_(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        from_ = _parse_from_(d.pop("from"))

        def _parse_to(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        to = _parse_to(d.pop("to"))

        stretch = cls(
            from_=from_,
            to=to,
        )

        stretch.additional_properties = d
        return stretch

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
