from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="FileProblem")


@_attrs_define
class FileProblem:
    """A model as the bytes of a file, read just as `POST /v1/jobs/file` reads them.

    Attributes:
        format_ (Literal['file']): Tells this form from the others.
        base64 (str): An LP, MPS or JSON file, compressed or not, or an Excel workbook, in Base64.
        sheet (None | str | Unset): A workbook's sheet to solve. By default, the active one.
    """

    format_: Literal["file"]
    base64: str
    sheet: None | str | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        format_ = self.format_

        base64 = self.base64

        sheet: None | str | Unset
        if isinstance(self.sheet, Unset):
            sheet = UNSET
        else:
            sheet = self.sheet

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "format": format_,
                "base64": base64,
            }
        )
        if sheet is not UNSET:
            field_dict["sheet"] = sheet

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        format_ = cast(Literal["file"], d.pop("format"))
        if format_ != "file":
            raise ValueError(f"format must match const 'file', got '{format_}'")

        base64 = d.pop("base64")

        def _parse_sheet(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        sheet = _parse_sheet(d.pop("sheet", UNSET))

        file_problem = cls(
            format_=format_,
            base64=base64,
            sheet=sheet,
        )

        return file_problem
