from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..models.steps_request_method import StepsRequestMethod, check_steps_request_method
from ..models.steps_request_rule import StepsRequestRule, check_steps_request_rule
from ..models.steps_request_start import StepsRequestStart, check_steps_request_start
from ..types import UNSET, Unset

T = TypeVar("T", bound="StepsRequest")


@_attrs_define
class StepsRequest:
    """Which classroom method to work, in exact fractions.

    Attributes:
        method (StepsRequestMethod | Unset): An integer model takes `cutting_plane` or `branch_and_bound`. Default:
            'tableau'.
        rule (StepsRequestRule | Unset): How a pivot is chosen. Ties go to the smallest index. Default: 'most_negative'.
        start (StepsRequestStart | Unset): What to do when the slacks are not a feasible basis. Default: 'two_phase'.
    """

    method: StepsRequestMethod | Unset = "tableau"
    rule: StepsRequestRule | Unset = "most_negative"
    start: StepsRequestStart | Unset = "two_phase"

    def to_dict(self) -> dict[str, Any]:
        method: str | Unset = UNSET
        if not isinstance(self.method, Unset):
            method = self.method

        rule: str | Unset = UNSET
        if not isinstance(self.rule, Unset):
            rule = self.rule

        start: str | Unset = UNSET
        if not isinstance(self.start, Unset):
            start = self.start

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if method is not UNSET:
            field_dict["method"] = method
        if rule is not UNSET:
            field_dict["rule"] = rule
        if start is not UNSET:
            field_dict["start"] = start

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        _method = d.pop("method", UNSET)
        method: StepsRequestMethod | Unset
        if isinstance(_method, Unset):
            method = UNSET
        else:
            method = check_steps_request_method(_method)

        _rule = d.pop("rule", UNSET)
        rule: StepsRequestRule | Unset
        if isinstance(_rule, Unset):
            rule = UNSET
        else:
            rule = check_steps_request_rule(_rule)

        _start = d.pop("start", UNSET)
        start: StepsRequestStart | Unset
        if isinstance(_start, Unset):
            start = UNSET
        else:
            start = check_steps_request_start(_start)

        steps_request = cls(
            method=method,
            rule=rule,
            start=start,
        )

        return steps_request
