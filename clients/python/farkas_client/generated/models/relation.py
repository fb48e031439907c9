from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.relation_sign import RelationSign, check_relation_sign
from ..types import UNSET, Unset

T = TypeVar("T", bound="Relation")


@_attrs_define
class Relation:
    """A linear equation or inequality.

    Attributes:
        label (str): What the notes call it.
        terms (Any): The coefficient of each variable on the left side.
        sign (RelationSign): How the left side compares with the limit.
        limit (str): The right side.
        origin (str | Unset): Where it comes from, in words. Default: ''.
    """

    label: str
    terms: Any
    sign: RelationSign
    limit: str
    origin: str | Unset = ""
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        label = self.label

        terms = self.terms

        sign: str = self.sign

        limit = self.limit

        origin = self.origin

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "label": label,
                "terms": terms,
                "sign": sign,
                "limit": limit,
            }
        )
        if origin is not UNSET:
            field_dict["origin"] = origin

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        label = d.pop("label")

        terms = d.pop("terms")

        sign = check_relation_sign(d.pop("sign"))

        limit = d.pop("limit")

        origin = d.pop("origin", UNSET)

        relation = cls(
            label=label,
            terms=terms,
            sign=sign,
            limit=limit,
            origin=origin,
        )

        relation.additional_properties = d
        return relation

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
