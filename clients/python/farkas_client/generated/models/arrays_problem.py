from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.arrays_problem_sense import ArraysProblemSense, check_arrays_problem_sense
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.logical_constraint import LogicalConstraint
    from ..models.packed_matrix import PackedMatrix


T = TypeVar("T", bound="ArraysProblem")


@_attrs_define
class ArraysProblem:
    """A model with `row_lower ≤ matrix·x ≤ row_upper`. Each vector is Base64 of little-endian doubles.

    An absent limit is an infinity.

        Attributes:
            format_ (Literal['arrays']): Tells this form from the others.
            cost (str): The cost of each variable.
            matrix (PackedMatrix): A matrix as triplets, each list in Base64 and little-endian. Repeated places are summed.
            row_lower (str): Each constraint's lower limit.
            row_upper (str): Each constraint's upper limit.
            name (str | Unset): The model's name. Default: ''.
            sense (ArraysProblemSense | Unset): Whether the objective is minimised or maximised. Default: 'minimize'.
            objective_constant (float | Unset): A number added to the objective. Default: 0.0.
            lower (None | str | Unset): Each variable's lower bound. If absent, 0.
            upper (None | str | Unset): Each variable's upper bound. If absent, none.
            integer (None | str | Unset): One byte for each variable: 1 if it is whole, or else 0.
            quadratic (None | PackedMatrix | Unset): A symmetric Q that adds `½·xᵀQx` to the objective.
            variable_names (list[str] | None | Unset): If absent, `x1`, `x2`, ….
            constraint_names (list[str] | None | Unset): If absent, `c1`, `c2`, ….
            logic (list[LogicalConstraint] | Unset): Logical constraints, as in the named form.
    """

    format_: Literal["arrays"]
    cost: str
    matrix: PackedMatrix
    row_lower: str
    row_upper: str
    name: str | Unset = ""
    sense: ArraysProblemSense | Unset = "minimize"
    objective_constant: float | Unset = 0.0
    lower: None | str | Unset = UNSET
    upper: None | str | Unset = UNSET
    integer: None | str | Unset = UNSET
    quadratic: None | PackedMatrix | Unset = UNSET
    variable_names: list[str] | None | Unset = UNSET
    constraint_names: list[str] | None | Unset = UNSET
    logic: list[LogicalConstraint] | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.packed_matrix import PackedMatrix  # noqa: PLC0415

        format_ = self.format_

        cost = self.cost

        matrix = self.matrix.to_dict()

        row_lower = self.row_lower

        row_upper = self.row_upper

        name = self.name

        sense: str | Unset = UNSET
        if not isinstance(self.sense, Unset):
            sense = self.sense

        objective_constant = self.objective_constant

        lower: None | str | Unset
        if isinstance(self.lower, Unset):
            lower = UNSET
        else:
            lower = self.lower

        upper: None | str | Unset
        if isinstance(self.upper, Unset):
            upper = UNSET
        else:
            upper = self.upper

        integer: None | str | Unset
        if isinstance(self.integer, Unset):
            integer = UNSET
        else:
            integer = self.integer

        quadratic: dict[str, Any] | None | Unset
        if isinstance(self.quadratic, Unset):
            quadratic = UNSET
        elif isinstance(self.quadratic, PackedMatrix):
            quadratic = self.quadratic.to_dict()
        else:
            quadratic = self.quadratic

        variable_names: list[str] | None | Unset
        if isinstance(self.variable_names, Unset):
            variable_names = UNSET
        elif isinstance(self.variable_names, list):
            variable_names = self.variable_names

        else:
            variable_names = self.variable_names

        constraint_names: list[str] | None | Unset
        if isinstance(self.constraint_names, Unset):
            constraint_names = UNSET
        elif isinstance(self.constraint_names, list):
            constraint_names = self.constraint_names

        else:
            constraint_names = self.constraint_names

        logic: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.logic, Unset):
            logic = []
            for logic_item_data in self.logic:
                logic_item = logic_item_data.to_dict()
                logic.append(logic_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "format": format_,
                "cost": cost,
                "matrix": matrix,
                "row_lower": row_lower,
                "row_upper": row_upper,
            }
        )
        if name is not UNSET:
            field_dict["name"] = name
        if sense is not UNSET:
            field_dict["sense"] = sense
        if objective_constant is not UNSET:
            field_dict["objective_constant"] = objective_constant
        if lower is not UNSET:
            field_dict["lower"] = lower
        if upper is not UNSET:
            field_dict["upper"] = upper
        if integer is not UNSET:
            field_dict["integer"] = integer
        if quadratic is not UNSET:
            field_dict["quadratic"] = quadratic
        if variable_names is not UNSET:
            field_dict["variable_names"] = variable_names
        if constraint_names is not UNSET:
            field_dict["constraint_names"] = constraint_names
        if logic is not UNSET:
            field_dict["logic"] = logic

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.logical_constraint import LogicalConstraint  # noqa: PLC0415
        from ..models.packed_matrix import PackedMatrix  # noqa: PLC0415

        d = dict(src_dict)
        format_ = cast(Literal["arrays"], d.pop("format"))
        if format_ != "arrays":
            raise ValueError(f"format must match const 'arrays', got '{format_}'")

        cost = d.pop("cost")

        matrix = PackedMatrix.from_dict(d.pop("matrix"))

        row_lower = d.pop("row_lower")

        row_upper = d.pop("row_upper")

        name = d.pop("name", UNSET)

        _sense = d.pop("sense", UNSET)
        sense: ArraysProblemSense | Unset
        if isinstance(_sense, Unset):
            sense = UNSET
        else:
            sense = check_arrays_problem_sense(_sense)

        objective_constant = d.pop("objective_constant", UNSET)

        def _parse_lower(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        lower = _parse_lower(d.pop("lower", UNSET))

        def _parse_upper(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        upper = _parse_upper(d.pop("upper", UNSET))

        def _parse_integer(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        integer = _parse_integer(d.pop("integer", UNSET))

        def _parse_quadratic(data: object) -> None | PackedMatrix | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                quadratic_type_0 = PackedMatrix.from_dict(data)

                return quadratic_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | PackedMatrix | Unset, data)

        quadratic = _parse_quadratic(d.pop("quadratic", UNSET))

        def _parse_variable_names(data: object) -> list[str] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                variable_names_type_0 = cast(list[str], data)

                return variable_names_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[str] | None | Unset, data)

        variable_names = _parse_variable_names(d.pop("variable_names", UNSET))

        def _parse_constraint_names(data: object) -> list[str] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                constraint_names_type_0 = cast(list[str], data)

                return constraint_names_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[str] | None | Unset, data)

        constraint_names = _parse_constraint_names(d.pop("constraint_names", UNSET))

        _logic = d.pop("logic", UNSET)
        logic: list[LogicalConstraint] | Unset = UNSET
        if _logic is not UNSET:
            logic = []
            for logic_item_data in _logic:
                logic_item = LogicalConstraint.from_dict(logic_item_data)

                logic.append(logic_item)

        arrays_problem = cls(
            format_=format_,
            cost=cost,
            matrix=matrix,
            row_lower=row_lower,
            row_upper=row_upper,
            name=name,
            sense=sense,
            objective_constant=objective_constant,
            lower=lower,
            upper=upper,
            integer=integer,
            quadratic=quadratic,
            variable_names=variable_names,
            constraint_names=constraint_names,
            logic=logic,
        )

        return arrays_problem
