from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define
from attrs import field as _attrs_field

from ..models.status import Status, check_status

T = TypeVar("T", bound="ExactAnswer")


@_attrs_define
class ExactAnswer:
    """The answer in rational arithmetic, with each decimal of the model read as the fraction that it spells.

    Attributes:
        status (Status): What is known about the model. The first three are proved; the rest say why the solve ended
            early.
        objective (None | str): The optimal objective, as a fraction.
        values (Any | None): Each variable's value, as a fraction.
        duals (Any | None): Each constraint's dual, as a fraction.
        bound_proved (bool): Whether it is proved that no point is better. For an integer model only the point is
            proved.
        pivots (int): The exact pivots that were needed after the floating-point solve.
    """

    status: Status
    objective: None | str
    values: Any | None
    duals: Any | None
    bound_proved: bool
    pivots: int
    additional_properties: dict[str, Any] = _attrs_field(init=False, factory=dict)

    def to_dict(self) -> dict[str, Any]:
        status: str = self.status

        objective: None | str
        objective = self.objective

        values: Any | None
        values = self.values

        duals: Any | None
        duals = self.duals

        bound_proved = self.bound_proved

        pivots = self.pivots

        field_dict: dict[str, Any] = {}
        field_dict.update(self.additional_properties)
        field_dict.update(
            {
                "status": status,
                "objective": objective,
                "values": values,
                "duals": duals,
                "bound_proved": bound_proved,
                "pivots": pivots,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        status = check_status(d.pop("status"))

        def _parse_objective(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        objective = _parse_objective(d.pop("objective"))

        def _parse_values(data: object) -> Any | None:
            if data is None:
                return data
            return cast(Any | None, data)

        values = _parse_values(d.pop("values"))

        def _parse_duals(data: object) -> Any | None:
            if data is None:
                return data
            return cast(Any | None, data)

        duals = _parse_duals(d.pop("duals"))

        bound_proved = d.pop("bound_proved")

        pivots = d.pop("pivots")

        exact_answer = cls(
            status=status,
            objective=objective,
            values=values,
            duals=duals,
            bound_proved=bound_proved,
            pivots=pivots,
        )

        exact_answer.additional_properties = d
        return exact_answer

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
