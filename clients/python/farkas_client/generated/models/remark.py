from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.tableau import Tableau


T = TypeVar("T", bound="Remark")


@_attrs_define
class Remark:
    """Something said or done between two steps, such as the change from phase 1 to phase 2.

    Attributes:
        note (str): What happens, and why.
        tableau (None | Tableau | Unset): The tableau after it, if it changed.
    """

    note: str
    tableau: None | Tableau | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.tableau import Tableau  # noqa: PLC0415

        note = self.note

        tableau: dict[str, Any] | None | Unset
        if isinstance(self.tableau, Unset):
            tableau = UNSET
        elif isinstance(self.tableau, Tableau):
            tableau = self.tableau.to_dict()
        else:
            tableau = self.tableau

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "note": note,
            }
        )
        if tableau is not UNSET:
            field_dict["tableau"] = tableau

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.tableau import Tableau  # noqa: PLC0415

        d = dict(src_dict)
        note = d.pop("note")

        def _parse_tableau(data: object) -> None | Tableau | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                tableau_type_0 = Tableau.from_dict(data)

                return tableau_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Tableau | Unset, data)

        tableau = _parse_tableau(d.pop("tableau", UNSET))

        remark = cls(
            note=note,
            tableau=tableau,
        )

        remark.additional_properties = d
        return remark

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
