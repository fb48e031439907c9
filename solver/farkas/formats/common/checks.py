"""The checks that `Model` makes on numbers, made apart so that the error can name a JSON field."""

from collections.abc import Callable
from typing import TypeAlias

from farkas.model import NO_LIMIT
from farkas.model.arrays import Floats
from farkas.model.errors import ModelError

Where: TypeAlias = Callable[[int], str]  # The path of an array's entry.

TOO_LARGE = "is too large; a cost, coefficient or constant must be smaller than 1e20 in size"


def check_coefficients(values: Floats, where: Where) -> None:
    if (faulty := abs(values) >= NO_LIMIT).any():
        k = int(faulty.argmax())
        raise ModelError(f"{where(k)}: {values[k]:g} {TOO_LARGE}")


def check_limits(lower: Floats, upper: Floats, where_lower: Where, where_upper: Where) -> None:
    for limits, faulty, where in ((lower, lower >= NO_LIMIT, where_lower), (upper, upper <= -NO_LIMIT, where_upper)):
        if faulty.any():
            k = int(faulty.argmax())
            raise ModelError(f"{where(k)}: {unreachable(limits[k])}")


def unreachable(limit: float) -> str:
    return f"no value can meet the limit {limit:g}, as a size of 1e20 or more means infinity"
