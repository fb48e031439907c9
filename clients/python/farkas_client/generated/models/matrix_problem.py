from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.matrix_problem_sense import MatrixProblemSense, check_matrix_problem_sense
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.sparse_matrix import SparseMatrix


T = TypeVar("T", bound="MatrixProblem")


@_attrs_define
class MatrixProblem:
    """A model as the arguments of `scipy.optimize.linprog`.

    The variables are named `x1`, `x2`, …, the rows of `A_ub` `ub1`, `ub2`, …, and those of `A_eq` `eq1`, `eq2`, ….

        Attributes:
            format_ (Literal['matrix']): Tells this form from the others.
            c (list[float]): The cost of each variable.
            name (str | Unset): The model's name. Default: ''.
            sense (MatrixProblemSense | Unset): Whether the objective is minimised or maximised. Default: 'minimize'.
            q (list[list[float]] | None | SparseMatrix | Unset): A symmetric matrix that adds `½·xᵀQx` to the objective: a
                list of rows, or triplets.
            a_ub (list[list[float]] | None | SparseMatrix | Unset): The matrix of `A_ub·x ≤ b_ub`: a list of rows, or
                triplets.
            b_ub (list[float | None] | None | Unset): The upper limit of each row of `A_ub`; null for none.
            a_eq (list[list[float]] | None | SparseMatrix | Unset): The matrix of `A_eq·x = b_eq`: a list of rows, or
                triplets.
            b_eq (list[float] | None | Unset): The value of each row of `A_eq`.
            bounds (list[float | None] | list[list[float | None]] | None | Unset): A `[lower, upper]` pair for each
                variable, or one for all, with null for no bound. If absent, `[0, null]`.
            integrality (int | list[int] | None | Unset): 0 continuous, 1 integer, 2 semi-continuous or 3 semi-integer: for
                each variable, or once for all.
    """

    format_: Literal["matrix"]
    c: list[float]
    name: str | Unset = ""
    sense: MatrixProblemSense | Unset = "minimize"
    q: list[list[float]] | None | SparseMatrix | Unset = UNSET
    a_ub: list[list[float]] | None | SparseMatrix | Unset = UNSET
    b_ub: list[float | None] | None | Unset = UNSET
    a_eq: list[list[float]] | None | SparseMatrix | Unset = UNSET
    b_eq: list[float] | None | Unset = UNSET
    bounds: list[float | None] | list[list[float | None]] | None | Unset = UNSET
    integrality: int | list[int] | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.sparse_matrix import SparseMatrix  # noqa: PLC0415

        format_ = self.format_

        c = self.c

        name = self.name

        sense: str | Unset = UNSET
        if not isinstance(self.sense, Unset):
            sense = self.sense

        q: dict[str, Any] | list[list[float]] | None | Unset
        if isinstance(self.q, Unset):
            q = UNSET
        elif isinstance(self.q, list):
            q = []
            for q_type_0_type_0_item_data in self.q:
                q_type_0_type_0_item = q_type_0_type_0_item_data

                q.append(q_type_0_type_0_item)

        elif isinstance(self.q, SparseMatrix):
            q = self.q.to_dict()
        else:
            q = self.q

        a_ub: dict[str, Any] | list[list[float]] | None | Unset
        if isinstance(self.a_ub, Unset):
            a_ub = UNSET
        elif isinstance(self.a_ub, list):
            a_ub = []
            for a_ub_type_0_type_0_item_data in self.a_ub:
                a_ub_type_0_type_0_item = a_ub_type_0_type_0_item_data

                a_ub.append(a_ub_type_0_type_0_item)

        elif isinstance(self.a_ub, SparseMatrix):
            a_ub = self.a_ub.to_dict()
        else:
            a_ub = self.a_ub

        b_ub: list[float | None] | None | Unset
        if isinstance(self.b_ub, Unset):
            b_ub = UNSET
        elif isinstance(self.b_ub, list):
            b_ub = []
            for b_ub_type_0_item_data in self.b_ub:
                b_ub_type_0_item: float | None
                b_ub_type_0_item = b_ub_type_0_item_data
                b_ub.append(b_ub_type_0_item)

        else:
            b_ub = self.b_ub

        a_eq: dict[str, Any] | list[list[float]] | None | Unset
        if isinstance(self.a_eq, Unset):
            a_eq = UNSET
        elif isinstance(self.a_eq, list):
            a_eq = []
            for a_eq_type_0_type_0_item_data in self.a_eq:
                a_eq_type_0_type_0_item = a_eq_type_0_type_0_item_data

                a_eq.append(a_eq_type_0_type_0_item)

        elif isinstance(self.a_eq, SparseMatrix):
            a_eq = self.a_eq.to_dict()
        else:
            a_eq = self.a_eq

        b_eq: list[float] | None | Unset
        if isinstance(self.b_eq, Unset):
            b_eq = UNSET
        elif isinstance(self.b_eq, list):
            b_eq = self.b_eq

        else:
            b_eq = self.b_eq

        bounds: list[float | None] | list[list[float | None]] | None | Unset
        if isinstance(self.bounds, Unset):
            bounds = UNSET
        elif isinstance(self.bounds, list):
            bounds = []
            for bounds_type_0_type_0_item_data in self.bounds:
                bounds_type_0_type_0_item = []
                for bounds_type_0_type_0_item_item_data in bounds_type_0_type_0_item_data:
                    bounds_type_0_type_0_item_item: float | None
                    bounds_type_0_type_0_item_item = bounds_type_0_type_0_item_item_data
                    bounds_type_0_type_0_item.append(bounds_type_0_type_0_item_item)

                bounds.append(bounds_type_0_type_0_item)

        elif isinstance(self.bounds, list):
            bounds = []
            for bounds_type_0_type_1_item_data in self.bounds:
                bounds_type_0_type_1_item: float | None
                bounds_type_0_type_1_item = bounds_type_0_type_1_item_data
                bounds.append(bounds_type_0_type_1_item)

        else:
            bounds = self.bounds

        integrality: int | list[int] | None | Unset
        if isinstance(self.integrality, Unset):
            integrality = UNSET
        elif isinstance(self.integrality, list):
            integrality = self.integrality

        else:
            integrality = self.integrality

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "format": format_,
                "c": c,
            }
        )
        if name is not UNSET:
            field_dict["name"] = name
        if sense is not UNSET:
            field_dict["sense"] = sense
        if q is not UNSET:
            field_dict["Q"] = q
        if a_ub is not UNSET:
            field_dict["A_ub"] = a_ub
        if b_ub is not UNSET:
            field_dict["b_ub"] = b_ub
        if a_eq is not UNSET:
            field_dict["A_eq"] = a_eq
        if b_eq is not UNSET:
            field_dict["b_eq"] = b_eq
        if bounds is not UNSET:
            field_dict["bounds"] = bounds
        if integrality is not UNSET:
            field_dict["integrality"] = integrality

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.sparse_matrix import SparseMatrix  # noqa: PLC0415

        d = dict(src_dict)
        format_ = cast(Literal["matrix"], d.pop("format"))
        if format_ != "matrix":
            raise ValueError(f"format must match const 'matrix', got '{format_}'")

        c = cast(list[float], d.pop("c"))

        name = d.pop("name", UNSET)

        _sense = d.pop("sense", UNSET)
        sense: MatrixProblemSense | Unset
        if isinstance(_sense, Unset):
            sense = UNSET
        else:
            sense = check_matrix_problem_sense(_sense)

        def _parse_q(data: object) -> list[list[float]] | None | SparseMatrix | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                q_type_0_type_0 = []
                _q_type_0_type_0 = data
                for q_type_0_type_0_item_data in _q_type_0_type_0:
                    q_type_0_type_0_item = cast(list[float], q_type_0_type_0_item_data)

                    q_type_0_type_0.append(q_type_0_type_0_item)

                return q_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                q_type_0_type_1 = SparseMatrix.from_dict(data)

                return q_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[list[float]] | None | SparseMatrix | Unset, data)

        q = _parse_q(d.pop("Q", UNSET))

        def _parse_a_ub(data: object) -> list[list[float]] | None | SparseMatrix | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                a_ub_type_0_type_0 = []
                _a_ub_type_0_type_0 = data
                for a_ub_type_0_type_0_item_data in _a_ub_type_0_type_0:
                    a_ub_type_0_type_0_item = cast(list[float], a_ub_type_0_type_0_item_data)

                    a_ub_type_0_type_0.append(a_ub_type_0_type_0_item)

                return a_ub_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                a_ub_type_0_type_1 = SparseMatrix.from_dict(data)

                return a_ub_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[list[float]] | None | SparseMatrix | Unset, data)

        a_ub = _parse_a_ub(d.pop("A_ub", UNSET))

        def _parse_b_ub(data: object) -> list[float | None] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                b_ub_type_0 = []
                _b_ub_type_0 = data
                for b_ub_type_0_item_data in _b_ub_type_0:

                    def _parse_b_ub_type_0_item(data: object) -> float | None:
                        if data is None:
                            return data
                        return cast(float | None, data)

                    b_ub_type_0_item = _parse_b_ub_type_0_item(b_ub_type_0_item_data)

                    b_ub_type_0.append(b_ub_type_0_item)

                return b_ub_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[float | None] | None | Unset, data)

        b_ub = _parse_b_ub(d.pop("b_ub", UNSET))

        def _parse_a_eq(data: object) -> list[list[float]] | None | SparseMatrix | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                a_eq_type_0_type_0 = []
                _a_eq_type_0_type_0 = data
                for a_eq_type_0_type_0_item_data in _a_eq_type_0_type_0:
                    a_eq_type_0_type_0_item = cast(list[float], a_eq_type_0_type_0_item_data)

                    a_eq_type_0_type_0.append(a_eq_type_0_type_0_item)

                return a_eq_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                a_eq_type_0_type_1 = SparseMatrix.from_dict(data)

                return a_eq_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[list[float]] | None | SparseMatrix | Unset, data)

        a_eq = _parse_a_eq(d.pop("A_eq", UNSET))

        def _parse_b_eq(data: object) -> list[float] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                b_eq_type_0 = cast(list[float], data)

                return b_eq_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[float] | None | Unset, data)

        b_eq = _parse_b_eq(d.pop("b_eq", UNSET))

        def _parse_bounds(data: object) -> list[float | None] | list[list[float | None]] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                bounds_type_0_type_0 = []
                _bounds_type_0_type_0 = data
                for bounds_type_0_type_0_item_data in _bounds_type_0_type_0:
                    bounds_type_0_type_0_item = []
                    _bounds_type_0_type_0_item = bounds_type_0_type_0_item_data
                    for bounds_type_0_type_0_item_item_data in _bounds_type_0_type_0_item:

                        def _parse_bounds_type_0_type_0_item_item(data: object) -> float | None:
                            if data is None:
                                return data
                            return cast(float | None, data)

                        bounds_type_0_type_0_item_item = _parse_bounds_type_0_type_0_item_item(
                            bounds_type_0_type_0_item_item_data
                        )

                        bounds_type_0_type_0_item.append(bounds_type_0_type_0_item_item)

                    bounds_type_0_type_0.append(bounds_type_0_type_0_item)

                return bounds_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, list):
                    raise TypeError()
                bounds_type_0_type_1 = []
                _bounds_type_0_type_1 = data
                for bounds_type_0_type_1_item_data in _bounds_type_0_type_1:

                    def _parse_bounds_type_0_type_1_item(data: object) -> float | None:
                        if data is None:
                            return data
                        return cast(float | None, data)

                    bounds_type_0_type_1_item = _parse_bounds_type_0_type_1_item(bounds_type_0_type_1_item_data)

                    bounds_type_0_type_1.append(bounds_type_0_type_1_item)

                return bounds_type_0_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[float | None] | list[list[float | None]] | None | Unset, data)

        bounds = _parse_bounds(d.pop("bounds", UNSET))

        def _parse_integrality(data: object) -> int | list[int] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                integrality_type_0_type_0 = cast(list[int], data)

                return integrality_type_0_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(int | list[int] | None | Unset, data)

        integrality = _parse_integrality(d.pop("integrality", UNSET))

        matrix_problem = cls(
            format_=format_,
            c=c,
            name=name,
            sense=sense,
            q=q,
            a_ub=a_ub,
            b_ub=b_ub,
            a_eq=a_eq,
            b_eq=b_eq,
            bounds=bounds,
            integrality=integrality,
        )

        return matrix_problem
