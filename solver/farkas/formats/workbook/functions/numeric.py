"""Functions of constants alone. They matter where one stands in the same formula as a changing cell."""

import decimal
import math
import statistics
from collections.abc import Callable
from functools import partial

from farkas.formats.workbook.functions.registry import function
from farkas.formats.workbook.values import (
    FaultError,
    Grid,
    Value,
    excel_error,
    number,
    quantities,
    quantity,
    quantity_or_zero,
    text,
    truth,
    whole,
)

_NORMAL = statistics.NormalDist()
_WIDE = decimal.Context(prec=700)


def _rounded(rounding: str, value: float, digits: float = 0) -> float:
    """Excel rounds the 15 digits that it shows, and a half away from zero."""
    step = decimal.Decimal(1).scaleb(-int(min(max(digits, -300), 300)))
    return float(decimal.Decimal(f"{value:.15g}").quantize(step, rounding, _WIDE))


def _declare(names: str, least: int, most: int, work: Callable[..., float]) -> None:
    @function(names, "v" * most)
    def of_numbers(*values: Value) -> float:
        if len(values) < least:
            raise FaultError(f"gives {names.partition('|')[0]} too few arguments")
        try:
            return float(work(*map(number, values)))
        except ValueError:
            raise FaultError(excel_error("#NUM!")) from None


_declare("EXP", 1, 1, math.exp)
_declare("LN", 1, 1, math.log)
_declare("LOG10", 1, 1, math.log10)
_declare("LOG", 1, 2, lambda value, base=10: math.log10(value) / math.log10(base))
_declare("PI", 0, 0, lambda: math.pi)
_declare("SIN", 1, 1, math.sin)
_declare("COS", 1, 1, math.cos)
_declare("TAN", 1, 1, math.tan)
_declare("RADIANS", 1, 1, math.radians)
_declare("SIGN", 1, 1, lambda value: (value > 0) - (value < 0))
_declare("INT", 1, 1, partial(_rounded, decimal.ROUND_FLOOR))
_declare("MOD", 2, 2, lambda value, divisor: value % divisor)
_declare("QUOTIENT", 2, 2, lambda value, divisor: math.trunc(value / divisor))
_declare("ROUND", 1, 2, partial(_rounded, decimal.ROUND_HALF_UP))
_declare("ROUNDUP", 1, 2, partial(_rounded, decimal.ROUND_UP))
_declare("ROUNDDOWN|TRUNC", 1, 2, partial(_rounded, decimal.ROUND_DOWN))
_declare("CEILING", 2, 2, lambda value, step: step and step * _rounded(decimal.ROUND_CEILING, value / step))
_declare("FLOOR", 2, 2, lambda value, step: step * _rounded(decimal.ROUND_FLOOR, value / step))
_declare("CEILING.MATH", 1, 2, lambda value, step=1: abs(step) * _rounded(decimal.ROUND_CEILING, value / abs(step)))
_declare("FLOOR.MATH", 1, 2, lambda value, step=1: abs(step) * _rounded(decimal.ROUND_FLOOR, value / abs(step)))
_declare("NORMSINV|NORM.S.INV", 1, 1, _NORMAL.inv_cdf)
_declare("NORMSDIST", 1, 1, _NORMAL.cdf)
_declare("NORM.S.DIST", 2, 2, lambda z, cumulative: _NORMAL.cdf(z) if truth(cumulative) else _NORMAL.pdf(z))
_declare("NORMINV|NORM.INV", 3, 3, lambda share, mean, spread: statistics.NormalDist(mean, spread).inv_cdf(share))


def _ranked(*grids: Grid) -> list[float]:
    return sorted(map(number, quantities(*grids)))


@function("MEDIAN", "g", "g")
def _median(*grids: Grid) -> Value:
    return statistics.median(ranked) if (ranked := _ranked(*grids)) else excel_error("#NUM!")


def _at_rank(ranked: list[float], rank: Value) -> Value:
    return ranked[whole(rank) - 1] if 1 <= whole(rank) <= len(ranked) else excel_error("#NUM!")


function("SMALL", "gv")(lambda grid, rank: _at_rank(_ranked(grid), rank))
function("LARGE", "gv")(lambda grid, rank: _at_rank(_ranked(grid)[::-1], rank))
function("N", "v")(lambda value: float(value) if isinstance(value, bool) else quantity_or_zero(value))
function("VALUE", "v")(quantity)

function("LEN", "v")(lambda value: float(len(text(value))))
function("UPPER", "v")(lambda value: text(value).upper())
function("LOWER", "v")(lambda value: text(value).lower())
function("TRIM", "v")(lambda value: " ".join(filter(None, text(value).split(" "))))
function("LEFT", "vv")(lambda value, count=1.0: text(value)[: max(whole(count), 0)])
function("RIGHT", "vv")(lambda value, count=1.0: text(value)[max(len(text(value)) - whole(count), 0) :])
function("MID", "vvv")(lambda value, start, count: text(value)[max(whole(start) - 1, 0) :][: max(whole(count), 0)])
