"""The expression graphs of a .nl file, of which we take the linear ones."""

from collections.abc import Callable
from typing import TypeAlias

from farkas.formats.nl.tokens import Tokens

Linear: TypeAlias = dict[int, float]  # Coefficients by column, and the constant at CONSTANT.

CONSTANT = -1
PLUS, MINUS, TIMES, DIVIDE, NEGATE, SUM = 0, 1, 2, 3, 16, 54
OPERANDS = {PLUS: 2, MINUS: 2, TIMES: 2, DIVIDE: 2, NEGATE: 1}
NAMES = {4: "mod", 11: "min", 12: "max", 13: "floor", 14: "ceil", 15: "abs", 35: "if", 38: "tan", 39: "sqrt", 41: "sin"}
NAMES |= {42: "log10", 43: "log", 44: "exp", 46: "cos", 64: "a piecewise-linear term"}
NAMES |= dict.fromkeys((5, 76, 77, 78), "a power")


class NonlinearError(Exception):
    """An expression is not linear. The argument says what it has."""


def read_linear(tokens: Tokens, variable: Callable[[], Linear]) -> Linear:
    """An expression in prefix order. `variable` reads a variable's number, and gives a copy of its terms."""
    pending: list[tuple[int, int, list[Linear]]] = []  # Each operator, how many operands it takes, and those so far.
    while True:
        if (letter := tokens.letter()) == "o":
            if (operator := tokens.whole()) != SUM and operator not in OPERANDS:
                raise NonlinearError(NAMES.get(operator, f"the operator o{operator}"))
            if (count := tokens.whole() if operator == SUM else OPERANDS[operator]) < 1:
                raise tokens.fault("a sum needs at least one term")
            pending.append((operator, count, []))
            continue
        value = variable() if letter == "v" else {CONSTANT: _constant(tokens, letter)}
        while pending:
            operator, count, operands = pending[-1]
            operands.append(value)
            if len(operands) < count:
                break
            value = _applied(tokens, pending.pop()[0], operands)
        else:
            return value


def _constant(tokens: Tokens, letter: str) -> float:
    if letter == "f":
        raise NonlinearError("a call of a function")
    if letter not in ("n", "s", "l"):
        raise tokens.fault("expected an expression" if letter else "the file is cut short")
    return tokens.number() if letter == "n" else tokens.whole("h" if letter == "s" else "i")


def _applied(tokens: Tokens, operator: int, operands: list[Linear]) -> Linear:
    if operator == NEGATE:
        return _times(tokens, operands[0], -1.0)
    if operator in (TIMES, DIVIDE):
        first, second = operands
        if operator == TIMES and first.keys() <= {CONSTANT}:
            first, second = second, first
        if not second.keys() <= {CONSTANT}:
            raise NonlinearError("a product of variables" if operator == TIMES else "a division by a variable")
        factor = second.get(CONSTANT, 0.0)
        if operator == DIVIDE and factor == 0:
            raise tokens.fault("a division by zero")
        return _times(tokens, first, factor if operator == TIMES else 1 / factor)
    if operator == MINUS:
        operands[1] = _times(tokens, operands[1], -1.0)
    total, *others = sorted(operands, key=len, reverse=True)
    for other in others:
        add_to(total, other)
    return total


def add_to(total: Linear, other: Linear) -> None:
    for column, value in other.items():
        total[column] = total.get(column, 0.0) + value


def _times(tokens: Tokens, terms: Linear, factor: float) -> Linear:
    tokens.spend(len(terms))
    return {column: value * factor for column, value in terms.items()}
