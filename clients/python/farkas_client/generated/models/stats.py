from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="Stats")


@_attrs_define
class Stats:
    """The work that the answer took.

    Attributes:
        iterations (int): Simplex and interior-point iterations, without those of the analysis.
        nodes (int): Branch-and-bound nodes.
        cuts (Any): Cutting planes added, by kind.
        solve_seconds (float): The time to find and check the answer.
        analysis_seconds (float): The time for ranges, shadow prices, conflicts and further questions.
    """

    iterations: int
    nodes: int
    cuts: Any
    solve_seconds: float
    analysis_seconds: float
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        iterations = self.iterations

        nodes = self.nodes

        cuts = self.cuts

        solve_seconds = self.solve_seconds

        analysis_seconds = self.analysis_seconds

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "iterations": iterations,
                "nodes": nodes,
                "cuts": cuts,
                "solve_seconds": solve_seconds,
                "analysis_seconds": analysis_seconds,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        iterations = d.pop("iterations")

        nodes = d.pop("nodes")

        cuts = d.pop("cuts")

        solve_seconds = d.pop("solve_seconds")

        analysis_seconds = d.pop("analysis_seconds")

        stats = cls(
            iterations=iterations,
            nodes=nodes,
            cuts=cuts,
            solve_seconds=solve_seconds,
            analysis_seconds=analysis_seconds,
        )

        stats.additional_properties = d
        return stats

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
