from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

if TYPE_CHECKING:
    from ..models.frontier_piece import FrontierPiece


T = TypeVar("T", bound="Frontier")


@_attrs_define
class Frontier:
    """The pairs of values at which neither of two objectives can get better unless the other gets worse.

    Attributes:
        objectives (list[str]): The two names, in the order of each pair.
        pieces (list[FrontierPiece]): From the best of the second objective to the best of the first.
        complete (bool): Whether this is the whole frontier. If not, a warning says why.
    """

    objectives: list[str]
    pieces: list[FrontierPiece]
    complete: bool
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        objectives = self.objectives

        pieces = []
        for pieces_item_data in self.pieces:
            pieces_item = pieces_item_data.to_dict()
            pieces.append(pieces_item)

        complete = self.complete

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "objectives": objectives,
                "pieces": pieces,
                "complete": complete,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.frontier_piece import FrontierPiece  # noqa: PLC0415

        d = dict(src_dict)
        objectives = cast(list[str], d.pop("objectives"))

        pieces = []
        _pieces = d.pop("pieces")
        for pieces_item_data in _pieces:
            pieces_item = FrontierPiece.from_dict(pieces_item_data)

            pieces.append(pieces_item)

        complete = d.pop("complete")

        frontier = cls(
            objectives=objectives,
            pieces=pieces,
            complete=complete,
        )

        frontier.additional_properties = d
        return frontier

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
