from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="FileProblem")


@_attrs_define
class FileProblem:
    """A model as the bytes of a file, read just as `POST /v1/jobs/file` reads them.

    Attributes:
        format_ (Literal['file']): Tells this form from the others.
        base64 (str): An LP, MPS or JSON file, gzipped or not, in Base64.
    """

    format_: Literal["file"]
    base64: str

    def to_dict(self) -> dict[str, Any]:
        format_ = self.format_

        base64 = self.base64

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "format": format_,
                "base64": base64,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        format_ = cast(Literal["file"], d.pop("format"))
        if format_ != "file":
            raise ValueError(f"format must match const 'file', got '{format_}'")

        base64 = d.pop("base64")

        file_problem = cls(
            format_=format_,
            base64=base64,
        )

        return file_problem
