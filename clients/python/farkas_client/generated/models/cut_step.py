from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.relation import Relation
    from ..models.remark import Remark
    from ..models.tableau import Tableau


T = TypeVar("T", bound="CutStep")


@_attrs_define
class CutStep:
    """One of Gomory's cuts.

    Attributes:
        note (str): What this step does, and why.
        kind (Literal['cut']): Tells the kinds of step apart.
        source (str): The basic variable whose row gives the cut.
        cut (Relation): A linear equation or inequality.
        in_model (Relation): A linear equation or inequality.
        tableau (None | Tableau): With the cut's row. Null once the tableaux have filled their allowance.
        before (list[Remark] | Unset): What happens between the previous step and this one.
    """

    note: str
    kind: Literal["cut"]
    source: str
    cut: Relation
    in_model: Relation
    tableau: None | Tableau
    before: list[Remark] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.tableau import Tableau  # noqa: PLC0415

        note = self.note

        kind = self.kind

        source = self.source

        cut = self.cut.to_dict()

        in_model = self.in_model.to_dict()

        tableau: dict[str, Any] | None
        if isinstance(self.tableau, Tableau):
            tableau = self.tableau.to_dict()
        else:
            tableau = self.tableau

        before: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.before, Unset):
            before = []
            for before_item_data in self.before:
                before_item = before_item_data.to_dict()
                before.append(before_item)

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "note": note,
                "kind": kind,
                "source": source,
                "cut": cut,
                "in_model": in_model,
                "tableau": tableau,
            }
        )
        if before is not UNSET:
            field_dict["before"] = before

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.relation import Relation  # noqa: PLC0415
        from ..models.remark import Remark  # noqa: PLC0415
        from ..models.tableau import Tableau  # noqa: PLC0415

        d = dict(src_dict)
        note = d.pop("note")

        kind = cast(Literal["cut"], d.pop("kind"))
        if kind != "cut":
            raise ValueError(f"kind must match const 'cut', got '{kind}'")

        source = d.pop("source")

        cut = Relation.from_dict(d.pop("cut"))

        in_model = Relation.from_dict(d.pop("in_model"))

        def _parse_tableau(data: object) -> None | Tableau:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                tableau_type_0 = Tableau.from_dict(data)

                return tableau_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Tableau, data)

        tableau = _parse_tableau(d.pop("tableau"))

        _before = d.pop("before", UNSET)
        before: list[Remark] | Unset = UNSET
        if _before is not UNSET:
            before = []
            for before_item_data in _before:
                before_item = Remark.from_dict(before_item_data)

                before.append(before_item)

        cut_step = cls(
            note=note,
            kind=kind,
            source=source,
            cut=cut,
            in_model=in_model,
            tableau=tableau,
            before=before,
        )

        cut_step.additional_properties = d
        return cut_step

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
