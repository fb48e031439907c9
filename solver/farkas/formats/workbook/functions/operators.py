"""The operators between two values, but for plus and minus."""

import operator
from collections.abc import Callable
from functools import partial

from farkas.formats.algebra.expressions import Expression, Quantity, constant_of, weighted_sum
from farkas.formats.workbook.functions.registry import Context, function
from farkas.formats.workbook.values import (
    Condition,
    FaultError,
    Value,
    constant,
    excel_error,
    quantity,
    sort_key,
    text,
)

MAX_TEXT = 32_767
COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


def multiply(context: Context, first: Value, second: Value) -> Quantity:
    return context.algebra.product(quantity(first), quantity(second))


def divide(context: Context, first: Value, second: Value) -> Quantity:
    dividend, divisor = quantity(first), quantity(second)
    if context.algebra.terms(divisor):
        raise FaultError(
            "divides by a value that depends on the changing cells, which is not linear; "
            "for a limit on a ratio, multiply both sides by the divisor"
        )
    if isinstance(dividend, float):
        return dividend / constant_of(divisor)
    return weighted_sum([(1 / constant_of(divisor), dividend)])


@function("POWER", "vv")
def power(context: Context, first: Value, second: Value) -> Quantity:
    base, exponent = quantity(first), quantity(second)
    if isinstance(base, float) and isinstance(exponent, float):
        if base == exponent == 0 or isinstance(result := base**exponent, complex):
            raise FaultError(excel_error("#NUM!"))
        return float(result)
    if exponent not in (0, 1, 2):
        raise FaultError("takes a power, other than a square, with the changing cells in it, which is not linear")
    return context.algebra.product(base, base) if exponent == 2 else base if exponent else 1.0


@function("CONCATENATE", "", "v")
def join(context: Context, *parts: Value) -> str:
    texts = [text(part) for part in parts]
    if (length := sum(map(len, texts))) > MAX_TEXT:
        raise FaultError(excel_error("#VALUE!"))
    context.algebra.spend(length // 8)
    return "".join(texts)


def compare(sign: str, context: Context, first: Value, second: Value) -> Value:
    if isinstance(first, Expression) or isinstance(second, Expression):
        # As in IF(B2="", 0, B2): any number is below any text or truth value.
        if isinstance(first, str | bool) or isinstance(second, str | bool):
            first, second = (side if isinstance(side, str | bool) else 0.0 for side in (first, second))
        elif sign not in ("=", "<>"):
            larger, smaller = (first, second) if ">" in sign else (second, first)
            excess = weighted_sum([(1.0, quantity(larger)), (-1.0, quantity(smaller))])
            assert isinstance(excess, Expression)
            return Condition(excess)
    left, right = constant(first), constant(second)
    # A blank is the zero of the other side's kind.
    left, right = (
        type(other)() if one is None and other is not None else one for one, other in ((left, right), (right, left))
    )
    return bool(COMPARISONS[sign](sort_key(left), sort_key(right)))


OPERATORS: dict[str, Callable[[Context, Value, Value], Value]] = {
    "*": multiply,
    "/": divide,
    "^": power,
    "&": join,
    **{sign: partial(compare, sign) for sign in COMPARISONS},
}
