from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.number_changes import NumberChanges
    from ..models.scenario_constraints import ScenarioConstraints
    from ..models.scenario_variables import ScenarioVariables


T = TypeVar("T", bound="Scenario")


@_attrs_define
class Scenario:
    """Named changes, applied to the base model alone.

    Attributes:
        name (str): What the result calls this scenario.
        variables (ScenarioVariables | Unset): The variables to change.
        constraints (ScenarioConstraints | Unset): The constraints to change.
        changes (None | NumberChanges | Unset): The same changes as one object, in place of `variables` and
            `constraints`.
    """

    name: str
    variables: ScenarioVariables | Unset = UNSET
    constraints: ScenarioConstraints | Unset = UNSET
    changes: None | NumberChanges | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.number_changes import NumberChanges  # noqa: PLC0415

        name = self.name

        variables: dict[str, Any] | Unset = UNSET
        if not isinstance(self.variables, Unset):
            variables = self.variables.to_dict()

        constraints: dict[str, Any] | Unset = UNSET
        if not isinstance(self.constraints, Unset):
            constraints = self.constraints.to_dict()

        changes: dict[str, Any] | None | Unset
        if isinstance(self.changes, Unset):
            changes = UNSET
        elif isinstance(self.changes, NumberChanges):
            changes = self.changes.to_dict()
        else:
            changes = self.changes

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
            }
        )
        if variables is not UNSET:
            field_dict["variables"] = variables
        if constraints is not UNSET:
            field_dict["constraints"] = constraints
        if changes is not UNSET:
            field_dict["changes"] = changes

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.number_changes import NumberChanges  # noqa: PLC0415
        from ..models.scenario_constraints import ScenarioConstraints  # noqa: PLC0415
        from ..models.scenario_variables import ScenarioVariables  # noqa: PLC0415

        d = dict(src_dict)
        name = d.pop("name")

        _variables = d.pop("variables", UNSET)
        variables: ScenarioVariables | Unset
        if isinstance(_variables, Unset):
            variables = UNSET
        else:
            variables = ScenarioVariables.from_dict(_variables)

        _constraints = d.pop("constraints", UNSET)
        constraints: ScenarioConstraints | Unset
        if isinstance(_constraints, Unset):
            constraints = UNSET
        else:
            constraints = ScenarioConstraints.from_dict(_constraints)

        def _parse_changes(data: object) -> None | NumberChanges | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                changes_type_0 = NumberChanges.from_dict(data)

                return changes_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | NumberChanges | Unset, data)

        changes = _parse_changes(d.pop("changes", UNSET))

        scenario = cls(
            name=name,
            variables=variables,
            constraints=constraints,
            changes=changes,
        )

        return scenario
