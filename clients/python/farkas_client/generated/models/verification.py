from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

T = TypeVar("T", bound="Verification")


@_attrs_define
class Verification:
    """The verdict of a checker that sees only the original model and the answer. Residuals are relative.

    Attributes:
        passed (bool): Whether there is an answer, and none of the checks in `checked` failed.
        checked (list[str]): What was checked, among `feasibility`, `integrality`, `logic`, `objective`,
            `dual_feasibility`, `duality_gap`, `farkas_certificate`, `ray`, `crossed_limits` and `bound`. The last says that
            `best_bound`, or the infeasibility, was proved in rational arithmetic.
        failures (list[str]): What failed and where, in words.
        primal_residual (float | None): The worst breach of a bound or a limit.
        dual_residual (float | None): The worst breach of the conditions on duals and reduced costs.
        duality_gap (float | None): The distance from the objective to the bound that the duals prove.
    """

    passed: bool
    checked: list[str]
    failures: list[str]
    primal_residual: float | None
    dual_residual: float | None
    duality_gap: float | None
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        passed = self.passed

        checked = self.checked

        failures = self.failures

        primal_residual: float | None
        primal_residual = self.primal_residual

        dual_residual: float | None
        dual_residual = self.dual_residual

        duality_gap: float | None
        duality_gap = self.duality_gap

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "passed": passed,
                "checked": checked,
                "failures": failures,
                "primal_residual": primal_residual,
                "dual_residual": dual_residual,
                "duality_gap": duality_gap,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        passed = d.pop("passed")

        checked = cast(list[str], d.pop("checked"))

        failures = cast(list[str], d.pop("failures"))

        def _parse_primal_residual(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        primal_residual = _parse_primal_residual(d.pop("primal_residual"))

        def _parse_dual_residual(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        dual_residual = _parse_dual_residual(d.pop("dual_residual"))

        def _parse_duality_gap(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        duality_gap = _parse_duality_gap(d.pop("duality_gap"))

        verification = cls(
            passed=passed,
            checked=checked,
            failures=failures,
            primal_residual=primal_residual,
            dual_residual=dual_residual,
            duality_gap=duality_gap,
        )

        verification.additional_properties = d
        return verification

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
