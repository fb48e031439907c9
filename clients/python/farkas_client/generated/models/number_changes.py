from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.number_changes_constraints import NumberChangesConstraints
    from ..models.number_changes_variables import NumberChangesVariables


T = TypeVar("T", bound="NumberChanges")


@_attrs_define
class NumberChanges:
    """Changes to a model's costs, bounds and limits, by name.

    Attributes:
        variables (NumberChangesVariables | Unset): The variables to change.
        constraints (NumberChangesConstraints | Unset): The constraints to change.
    """

    variables: NumberChangesVariables | Unset = UNSET
    constraints: NumberChangesConstraints | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        variables: dict[str, Any] | Unset = UNSET
        if not isinstance(self.variables, Unset):
            variables = self.variables.to_dict()

        constraints: dict[str, Any] | Unset = UNSET
        if not isinstance(self.constraints, Unset):
            constraints = self.constraints.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if variables is not UNSET:
            field_dict["variables"] = variables
        if constraints is not UNSET:
            field_dict["constraints"] = constraints

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.number_changes_constraints import NumberChangesConstraints  # noqa: PLC0415
        from ..models.number_changes_variables import NumberChangesVariables  # noqa: PLC0415

        d = dict(src_dict)
        _variables = d.pop("variables", UNSET)
        variables: NumberChangesVariables | Unset
        if isinstance(_variables, Unset):
            variables = UNSET
        else:
            variables = NumberChangesVariables.from_dict(_variables)

        _constraints = d.pop("constraints", UNSET)
        constraints: NumberChangesConstraints | Unset
        if isinstance(_constraints, Unset):
            constraints = UNSET
        else:
            constraints = NumberChangesConstraints.from_dict(_constraints)

        number_changes = cls(
            variables=variables,
            constraints=constraints,
        )

        return number_changes
