"""How large a model the readers take."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from farkas.model.errors import LimitError

LimitName: TypeAlias = Literal["unpacked_bytes", "nonzeros", "rows", "columns", "json_depth"]

_COUNTED: dict[LimitName, str] = {
    "unpacked_bytes": "the file holds more than {:,} bytes once unpacked",
    "nonzeros": "the model has more than {:,} nonzeros",
    "rows": "the model has more than {:,} rows (constraints)",
    "columns": "the model has more than {:,} columns (variables)",
    "json_depth": "the JSON is nested more than {:,} levels deep",
}


@dataclass(frozen=True, slots=True)
class SizeLimits:
    """The largest size allowed of each kind. None is no limit."""

    unpacked_bytes: int | None = None
    nonzeros: int | None = None
    rows: int | None = None
    columns: int | None = None
    json_depth: int | None = None

    def check(self, limit: LimitName, size: int, place: str = "") -> None:
        allowed = getattr(self, limit)
        if allowed is not None and size > allowed:
            raise exceeded(limit, allowed, place)


UNLIMITED = SizeLimits()


def exceeded(limit: LimitName, allowed: int, place: str = "") -> LimitError:
    cause = f'{_COUNTED[limit].format(allowed)}, which is the "{limit}" limit'
    return LimitError(f"{place}: {cause}" if place else cause, limit)
