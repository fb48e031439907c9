from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.remark import Remark


T = TypeVar("T", bound="InteriorStep")


@_attrs_define
class InteriorStep:
    """One iterate of the interior-point method. The first is where it starts.

    Attributes:
        note (str): What this step does, and why.
        kind (Literal['iterate']): Tells the kinds of step apart.
        point (Any): The values of the model's variables.
        feasible (bool): Whether they meet every constraint yet.
        objective (str): The objective there.
        bound (None | str): No feasible point is better, by the duals; null until they are feasible.
        gap (str): The sum of each slack times its dual: the objective's distance from `bound`.
        mu (str): The mean of those products.
        length (None | str): The share of Newton's step that led here; null at the start.
        before (list[Remark] | Unset): What happens between the previous step and this one.
    """

    note: str
    kind: Literal["iterate"]
    point: Any
    feasible: bool
    objective: str
    bound: None | str
    gap: str
    mu: str
    length: None | str
    before: list[Remark] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        note = self.note

        kind = self.kind

        point = self.point

        feasible = self.feasible

        objective = self.objective

        bound: None | str
        bound = self.bound

        gap = self.gap

        mu = self.mu

        length: None | str
        length = self.length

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
                "point": point,
                "feasible": feasible,
                "objective": objective,
                "bound": bound,
                "gap": gap,
                "mu": mu,
                "length": length,
            }
        )
        if before is not UNSET:
            field_dict["before"] = before

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.remark import Remark  # noqa: PLC0415

        d = dict(src_dict)
        note = d.pop("note")

        kind = cast(Literal["iterate"], d.pop("kind"))
        if kind != "iterate":
            raise ValueError(f"kind must match const 'iterate', got '{kind}'")

        point = d.pop("point")

        feasible = d.pop("feasible")

        objective = d.pop("objective")

        def _parse_bound(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        bound = _parse_bound(d.pop("bound"))

        gap = d.pop("gap")

        mu = d.pop("mu")

        def _parse_length(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        length = _parse_length(d.pop("length"))

        _before = d.pop("before", UNSET)
        before: list[Remark] | Unset = UNSET
        if _before is not UNSET:
            before = []
            for before_item_data in _before:
                before_item = Remark.from_dict(before_item_data)

                before.append(before_item)

        interior_step = cls(
            note=note,
            kind=kind,
            point=point,
            feasible=feasible,
            objective=objective,
            bound=bound,
            gap=gap,
            mu=mu,
            length=length,
            before=before,
        )

        interior_step.additional_properties = d
        return interior_step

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
