from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.certificate_kind import CertificateKind, check_certificate_kind

T = TypeVar("T", bound="Certificate")


@_attrs_define
class Certificate:
    """The proof that a model is infeasible or unbounded. Names that are left out have zero.

    Attributes:
        kind (CertificateKind): `farkas` for an infeasible model, `ray` for an unbounded one.
        multipliers (Any | None): A y for each constraint. A positive y takes the lower limit and a negative one the
            upper; the largest value of (Aᵀy)·x within the variables' bounds is less than Σ y·limit.
        direction (Any | None): A rate for each variable, along which the result's point stays feasible and improves for
            ever.
    """

    kind: CertificateKind
    multipliers: Any | None
    direction: Any | None
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        kind: str = self.kind

        multipliers: Any | None
        multipliers = self.multipliers

        direction: Any | None
        direction = self.direction

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "kind": kind,
                "multipliers": multipliers,
                "direction": direction,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = check_certificate_kind(d.pop("kind"))

        def _parse_multipliers(data: object) -> Any | None:
            if data is None:
                return data
            return cast(Any | None, data)

        multipliers = _parse_multipliers(d.pop("multipliers"))

        def _parse_direction(data: object) -> Any | None:
            if data is None:
                return data
            return cast(Any | None, data)

        direction = _parse_direction(d.pop("direction"))

        certificate = cls(
            kind=kind,
            multipliers=multipliers,
            direction=direction,
        )

        certificate.additional_properties = d
        return certificate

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
