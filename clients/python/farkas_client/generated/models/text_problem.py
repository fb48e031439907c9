from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..models.text_problem_format import TextProblemFormat, check_text_problem_format

T = TypeVar("T", bound="TextProblem")


@_attrs_define
class TextProblem:
    """A model as the text of an LP or MPS file.

    Attributes:
        format_ (TextProblemFormat): The format of the text. MPS may be fixed or free.
        text (str): The whole file.
    """

    format_: TextProblemFormat
    text: str

    def to_dict(self) -> dict[str, Any]:
        format_: str = self.format_

        text = self.text

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "format": format_,
                "text": text,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        format_ = check_text_problem_format(d.pop("format"))

        text = d.pop("text")

        text_problem = cls(
            format_=format_,
            text=text,
        )

        return text_problem
