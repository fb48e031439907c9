from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="PackedMatrix")


@_attrs_define
class PackedMatrix:
    """A matrix as triplets, each list in Base64 and little-endian. Repeated places are summed.

    Attributes:
        rows (str): The row of each entry, counted from 0, as 32-bit integers.
        columns (str): The column of each entry, counted from 0, as 32-bit integers.
        values (str): The value of each entry, as doubles.
    """

    rows: str
    columns: str
    values: str

    def to_dict(self) -> dict[str, Any]:
        rows = self.rows

        columns = self.columns

        values = self.values

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "rows": rows,
                "columns": columns,
                "values": values,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        rows = d.pop("rows")

        columns = d.pop("columns")

        values = d.pop("values")

        packed_matrix = cls(
            rows=rows,
            columns=columns,
            values=values,
        )

        return packed_matrix
