from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.changes_coefficients import ChangesCoefficients
    from ..models.changes_constraints import ChangesConstraints
    from ..models.changes_variables import ChangesVariables
    from ..models.constraint import Constraint
    from ..models.new_variable import NewVariable


T = TypeVar("T", bound="Changes")


@_attrs_define
class Changes:
    """Changes to a model, by name: first the removals, then new variables, new constraints, and the numbers.

    Attributes:
        variables (ChangesVariables | Unset): The variables to change.
        constraints (ChangesConstraints | Unset): The constraints to change.
        remove_variables (list[str] | Unset): Variables to remove.
        remove_constraints (list[str] | Unset): Constraints to remove.
        add_variables (list[NewVariable] | Unset): New variables.
        add_constraints (list[Constraint] | Unset): New constraints.
        coefficients (ChangesCoefficients | Unset): New coefficients, by constraint and then by variable.
    """

    variables: ChangesVariables | Unset = UNSET
    constraints: ChangesConstraints | Unset = UNSET
    remove_variables: list[str] | Unset = UNSET
    remove_constraints: list[str] | Unset = UNSET
    add_variables: list[NewVariable] | Unset = UNSET
    add_constraints: list[Constraint] | Unset = UNSET
    coefficients: ChangesCoefficients | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        variables: dict[str, Any] | Unset = UNSET
        if not isinstance(self.variables, Unset):
            variables = self.variables.to_dict()

        constraints: dict[str, Any] | Unset = UNSET
        if not isinstance(self.constraints, Unset):
            constraints = self.constraints.to_dict()

        remove_variables: list[str] | Unset = UNSET
        if not isinstance(self.remove_variables, Unset):
            remove_variables = self.remove_variables

        remove_constraints: list[str] | Unset = UNSET
        if not isinstance(self.remove_constraints, Unset):
            remove_constraints = self.remove_constraints

        add_variables: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.add_variables, Unset):
            add_variables = []
            for add_variables_item_data in self.add_variables:
                add_variables_item = add_variables_item_data.to_dict()
                add_variables.append(add_variables_item)

        add_constraints: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.add_constraints, Unset):
            add_constraints = []
            for add_constraints_item_data in self.add_constraints:
                add_constraints_item = add_constraints_item_data.to_dict()
                add_constraints.append(add_constraints_item)

        coefficients: dict[str, Any] | Unset = UNSET
        if not isinstance(self.coefficients, Unset):
            coefficients = self.coefficients.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if variables is not UNSET:
            field_dict["variables"] = variables
        if constraints is not UNSET:
            field_dict["constraints"] = constraints
        if remove_variables is not UNSET:
            field_dict["remove_variables"] = remove_variables
        if remove_constraints is not UNSET:
            field_dict["remove_constraints"] = remove_constraints
        if add_variables is not UNSET:
            field_dict["add_variables"] = add_variables
        if add_constraints is not UNSET:
            field_dict["add_constraints"] = add_constraints
        if coefficients is not UNSET:
            field_dict["coefficients"] = coefficients

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.changes_coefficients import ChangesCoefficients  # noqa: PLC0415
        from ..models.changes_constraints import ChangesConstraints  # noqa: PLC0415
        from ..models.changes_variables import ChangesVariables  # noqa: PLC0415
        from ..models.constraint import Constraint  # noqa: PLC0415
        from ..models.new_variable import NewVariable  # noqa: PLC0415

        d = dict(src_dict)
        _variables = d.pop("variables", UNSET)
        variables: ChangesVariables | Unset
        if isinstance(_variables, Unset):
            variables = UNSET
        else:
            variables = ChangesVariables.from_dict(_variables)

        _constraints = d.pop("constraints", UNSET)
        constraints: ChangesConstraints | Unset
        if isinstance(_constraints, Unset):
            constraints = UNSET
        else:
            constraints = ChangesConstraints.from_dict(_constraints)

        remove_variables = cast(list[str], d.pop("remove_variables", UNSET))

        remove_constraints = cast(list[str], d.pop("remove_constraints", UNSET))

        _add_variables = d.pop("add_variables", UNSET)
        add_variables: list[NewVariable] | Unset = UNSET
        if _add_variables is not UNSET:
            add_variables = []
            for add_variables_item_data in _add_variables:
                add_variables_item = NewVariable.from_dict(add_variables_item_data)

                add_variables.append(add_variables_item)

        _add_constraints = d.pop("add_constraints", UNSET)
        add_constraints: list[Constraint] | Unset = UNSET
        if _add_constraints is not UNSET:
            add_constraints = []
            for add_constraints_item_data in _add_constraints:
                add_constraints_item = Constraint.from_dict(add_constraints_item_data)

                add_constraints.append(add_constraints_item)

        _coefficients = d.pop("coefficients", UNSET)
        coefficients: ChangesCoefficients | Unset
        if isinstance(_coefficients, Unset):
            coefficients = UNSET
        else:
            coefficients = ChangesCoefficients.from_dict(_coefficients)

        changes = cls(
            variables=variables,
            constraints=constraints,
            remove_variables=remove_variables,
            remove_constraints=remove_constraints,
            add_variables=add_variables,
            add_constraints=add_constraints,
            coefficients=coefficients,
        )

        return changes
