from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.named_problem_sense import NamedProblemSense, check_named_problem_sense
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.constraint import Constraint
    from ..models.logical_constraint import LogicalConstraint
    from ..models.named_problem_quadratic_terms import NamedProblemQuadraticTerms
    from ..models.ranked_objective import RankedObjective
    from ..models.variable import Variable


T = TypeVar("T", bound="NamedProblem")


@_attrs_define
class NamedProblem:
    """A model as lists of named variables and constraints.

    Attributes:
        variables (list[Variable]): The variables, in the order of the result.
        format_ (Literal['named'] | Unset): Tells this form from the others; may be left out. Default: 'named'.
        name (str | Unset): The model's name. Default: ''.
        sense (NamedProblemSense | Unset): Whether the objective is minimised or maximised. Default: 'minimize'.
        objective_constant (float | Unset): A number added to the objective. Default: 0.0.
        quadratic_terms (NamedProblemQuadraticTerms | Unset): Products in the objective: `{"x": {"x": 2, "y": 3}}` adds
            2·x² + 3·x·y. Nothing is halved, and a product that is named in both orders counts twice. The objective must be
            convex, or concave if maximised.
        constraints (list[Constraint] | Unset): The constraints, in the order of the result.
        logic (list[LogicalConstraint] | Unset): Indicators, special ordered sets, semi-continuous variables and
            functions.
        objectives (list[RankedObjective] | Unset): Several objectives, in place of the variables' costs.
    """

    variables: list[Variable]
    format_: Literal["named"] | Unset = "named"
    name: str | Unset = ""
    sense: NamedProblemSense | Unset = "minimize"
    objective_constant: float | Unset = 0.0
    quadratic_terms: NamedProblemQuadraticTerms | Unset = UNSET
    constraints: list[Constraint] | Unset = UNSET
    logic: list[LogicalConstraint] | Unset = UNSET
    objectives: list[RankedObjective] | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        variables = []
        for variables_item_data in self.variables:
            variables_item = variables_item_data.to_dict()
            variables.append(variables_item)

        format_ = self.format_

        name = self.name

        sense: str | Unset = UNSET
        if not isinstance(self.sense, Unset):
            sense = self.sense

        objective_constant = self.objective_constant

        quadratic_terms: dict[str, Any] | Unset = UNSET
        if not isinstance(self.quadratic_terms, Unset):
            quadratic_terms = self.quadratic_terms.to_dict()

        constraints: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.constraints, Unset):
            constraints = []
            for constraints_item_data in self.constraints:
                constraints_item = constraints_item_data.to_dict()
                constraints.append(constraints_item)

        logic: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.logic, Unset):
            logic = []
            for logic_item_data in self.logic:
                logic_item = logic_item_data.to_dict()
                logic.append(logic_item)

        objectives: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.objectives, Unset):
            objectives = []
            for objectives_item_data in self.objectives:
                objectives_item = objectives_item_data.to_dict()
                objectives.append(objectives_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "variables": variables,
            }
        )
        if format_ is not UNSET:
            field_dict["format"] = format_
        if name is not UNSET:
            field_dict["name"] = name
        if sense is not UNSET:
            field_dict["sense"] = sense
        if objective_constant is not UNSET:
            field_dict["objective_constant"] = objective_constant
        if quadratic_terms is not UNSET:
            field_dict["quadratic_terms"] = quadratic_terms
        if constraints is not UNSET:
            field_dict["constraints"] = constraints
        if logic is not UNSET:
            field_dict["logic"] = logic
        if objectives is not UNSET:
            field_dict["objectives"] = objectives

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.constraint import Constraint  # noqa: PLC0415
        from ..models.logical_constraint import LogicalConstraint  # noqa: PLC0415
        from ..models.named_problem_quadratic_terms import NamedProblemQuadraticTerms  # noqa: PLC0415
        from ..models.ranked_objective import RankedObjective  # noqa: PLC0415
        from ..models.variable import Variable  # noqa: PLC0415

        d = dict(src_dict)
        variables = []
        _variables = d.pop("variables")
        for variables_item_data in _variables:
            variables_item = Variable.from_dict(variables_item_data)

            variables.append(variables_item)

        format_ = cast(Literal["named"] | Unset, d.pop("format", UNSET))
        if format_ != "named" and not isinstance(format_, Unset):
            raise ValueError(f"format must match const 'named', got '{format_}'")

        name = d.pop("name", UNSET)

        _sense = d.pop("sense", UNSET)
        sense: NamedProblemSense | Unset
        if isinstance(_sense, Unset):
            sense = UNSET
        else:
            sense = check_named_problem_sense(_sense)

        objective_constant = d.pop("objective_constant", UNSET)

        _quadratic_terms = d.pop("quadratic_terms", UNSET)
        quadratic_terms: NamedProblemQuadraticTerms | Unset
        if isinstance(_quadratic_terms, Unset):
            quadratic_terms = UNSET
        else:
            quadratic_terms = NamedProblemQuadraticTerms.from_dict(_quadratic_terms)

        _constraints = d.pop("constraints", UNSET)
        constraints: list[Constraint] | Unset = UNSET
        if _constraints is not UNSET:
            constraints = []
            for constraints_item_data in _constraints:
                constraints_item = Constraint.from_dict(constraints_item_data)

                constraints.append(constraints_item)

        _logic = d.pop("logic", UNSET)
        logic: list[LogicalConstraint] | Unset = UNSET
        if _logic is not UNSET:
            logic = []
            for logic_item_data in _logic:
                logic_item = LogicalConstraint.from_dict(logic_item_data)

                logic.append(logic_item)

        _objectives = d.pop("objectives", UNSET)
        objectives: list[RankedObjective] | Unset = UNSET
        if _objectives is not UNSET:
            objectives = []
            for objectives_item_data in _objectives:
                objectives_item = RankedObjective.from_dict(objectives_item_data)

                objectives.append(objectives_item)

        named_problem = cls(
            variables=variables,
            format_=format_,
            name=name,
            sense=sense,
            objective_constant=objective_constant,
            quadratic_terms=quadratic_terms,
            constraints=constraints,
            logic=logic,
            objectives=objectives,
        )

        return named_problem
