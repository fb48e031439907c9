from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.branch_step_verdict import BranchStepVerdict, check_branch_step_verdict
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.relation import Relation
    from ..models.remark import Remark


T = TypeVar("T", bound="BranchStep")


@_attrs_define
class BranchStep:
    """One node of the branch-and-bound tree.

    Attributes:
        note (str): What this step does, and why.
        kind (Literal['branch']): Tells the kinds of step apart.
        node (int): Nodes are numbered from 1 as they are visited.
        parent (int | None): Null at the root.
        branch (None | Relation): The bound that this node adds to its parent's.
        objective (None | str): The optimum of the node's relaxation, if it was solved and has one.
        point (Any | None): Where that optimum lies.
        verdict (BranchStepVerdict): `branched`, or why the node closed.
        incumbent (None | str): The best integer objective so far.
        before (list[Remark] | Unset): What happens between the previous step and this one.
    """

    note: str
    kind: Literal["branch"]
    node: int
    parent: int | None
    branch: None | Relation
    objective: None | str
    point: Any | None
    verdict: BranchStepVerdict
    incumbent: None | str
    before: list[Remark] | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        from ..models.relation import Relation  # noqa: PLC0415

        note = self.note

        kind = self.kind

        node = self.node

        parent: int | None
        parent = self.parent

        branch: dict[str, Any] | None
        if isinstance(self.branch, Relation):
            branch = self.branch.to_dict()
        else:
            branch = self.branch

        objective: None | str
        objective = self.objective

        point: Any | None
        point = self.point

        verdict: str = self.verdict

        incumbent: None | str
        incumbent = self.incumbent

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
                "node": node,
                "parent": parent,
                "branch": branch,
                "objective": objective,
                "point": point,
                "verdict": verdict,
                "incumbent": incumbent,
            }
        )
        if before is not UNSET:
            field_dict["before"] = before

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.relation import Relation  # noqa: PLC0415
        from ..models.remark import Remark  # noqa: PLC0415

        d = dict(src_dict)
        note = d.pop("note")

        kind = cast(Literal["branch"], d.pop("kind"))
        if kind != "branch":
            raise ValueError(f"kind must match const 'branch', got '{kind}'")

        node = d.pop("node")

        def _parse_parent(data: object) -> int | None:
            if data is None:
                return data
            return cast(int | None, data)

        parent = _parse_parent(d.pop("parent"))

        def _parse_branch(data: object) -> None | Relation:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                branch_type_0 = Relation.from_dict(data)

                return branch_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | Relation, data)

        branch = _parse_branch(d.pop("branch"))

        def _parse_objective(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        objective = _parse_objective(d.pop("objective"))

        def _parse_point(data: object) -> Any | None:
            if data is None:
                return data
            return cast(Any | None, data)

        point = _parse_point(d.pop("point"))

        verdict = check_branch_step_verdict(d.pop("verdict"))

        def _parse_incumbent(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        incumbent = _parse_incumbent(d.pop("incumbent"))

        _before = d.pop("before", UNSET)
        before: list[Remark] | Unset = UNSET
        if _before is not UNSET:
            before = []
            for before_item_data in _before:
                before_item = Remark.from_dict(before_item_data)

                before.append(before_item)

        branch_step = cls(
            note=note,
            kind=kind,
            node=node,
            parent=parent,
            branch=branch,
            objective=objective,
            point=point,
            verdict=verdict,
            incumbent=incumbent,
            before=before,
        )

        branch_step.additional_properties = d
        return branch_step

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
