from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="SparseMatrix")


@_attrs_define
class SparseMatrix:
    """A matrix as triplets: `values[k]` stands in row `rows[k]` and column `columns[k]`. Repeated places are summed.

    Attributes:
        rows (list[int]): The row of each entry, counted from 0.
        columns (list[int]): The column of each entry, counted from 0.
        values (list[float]): The value of each entry.
        shape (list[int] | None | Unset): The numbers of rows and columns. If absent, the right-hand side and `c` tell
            them.
    """

    rows: list[int]
    columns: list[int]
    values: list[float]
    shape: list[int] | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        rows = self.rows

        columns = self.columns

        values = self.values

        shape: list[int] | None | Unset
        if isinstance(self.shape, Unset):
            shape = UNSET
        elif isinstance(self.shape, list):
            shape = self.shape

        else:
            shape = self.shape

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "rows": rows,
                "columns": columns,
                "values": values,
            }
        )
        if shape is not UNSET:
            field_dict["shape"] = shape

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        rows = cast(list[int], d.pop("rows"))

        columns = cast(list[int], d.pop("columns"))

        values = cast(list[float], d.pop("values"))

        def _parse_shape(data: object) -> list[int] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                shape_type_0 = cast(list[int], data)

                return shape_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[int] | None | Unset, data)

        shape = _parse_shape(d.pop("shape", UNSET))

        sparse_matrix = cls(
            rows=rows,
            columns=columns,
            values=values,
            shape=shape,
        )

        return sparse_matrix
