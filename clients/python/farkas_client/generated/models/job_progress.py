from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..types import UNSET, Unset

T = TypeVar("T", bound="JobProgress")


@_attrs_define
class JobProgress:
    """A running solve, in the model's own sense.

    Attributes:
        phase (str): What the solver is doing, in a word or two.
        seconds (float): Since the solve began.
        iterations (int): Simplex iterations so far.
        nodes (int): Branch-and-bound nodes so far.
        incumbent (float | None): The objective of the best integer solution so far.
        bound (float | None): No solution is better than this.
        gap (float | None): |incumbent − bound| / max(|incumbent|, 1).
        values (Any | None | Unset): With `incumbent_values`, the incumbent's nonzero variables, if not over 10,000.
    """

    phase: str
    seconds: float
    iterations: int
    nodes: int
    incumbent: float | None
    bound: float | None
    gap: float | None
    values: Any | None | Unset = UNSET
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        phase = self.phase

        seconds = self.seconds

        iterations = self.iterations

        nodes = self.nodes

        incumbent: float | None
        incumbent = self.incumbent

        bound: float | None
        bound = self.bound

        gap: float | None
        gap = self.gap

        values: Any | None | Unset
        if isinstance(self.values, Unset):
            values = UNSET
        else:
            values = self.values

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "phase": phase,
                "seconds": seconds,
                "iterations": iterations,
                "nodes": nodes,
                "incumbent": incumbent,
                "bound": bound,
                "gap": gap,
            }
        )
        if values is not UNSET:
            field_dict["values"] = values

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        phase = d.pop("phase")

        seconds = d.pop("seconds")

        iterations = d.pop("iterations")

        nodes = d.pop("nodes")

        def _parse_incumbent(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        incumbent = _parse_incumbent(d.pop("incumbent"))

        def _parse_bound(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        bound = _parse_bound(d.pop("bound"))

        def _parse_gap(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        gap = _parse_gap(d.pop("gap"))

        def _parse_values(data: object) -> Any | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(Any | None | Unset, data)

        values = _parse_values(d.pop("values", UNSET))

        job_progress = cls(
            phase=phase,
            seconds=seconds,
            iterations=iterations,
            nodes=nodes,
            incumbent=incumbent,
            bound=bound,
            gap=gap,
            values=values,
        )

        job_progress.additional_properties = d
        return job_progress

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
