"""Exact numbers, and how they are spelt."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from farkas.textbook.limits import MAX_DIGITS, LimitReachedError

ZERO, ONE = Fraction(0), Fraction(1)
TOO_LONG = 10**MAX_DIGITS


def spell(number: Fraction) -> str:
    if max(abs(number.numerator), number.denominator) >= TOO_LONG:
        raise LimitReachedError("digits", f"The work stops here: a fraction has grown past {MAX_DIGITS:,} digits.")
    return str(number)


def spell_each(numbers: Mapping[str, Fraction]) -> dict[str, str]:
    return {name: spell(number) for name, number in numbers.items()}


def spell_sum(terms: Mapping[str, str], constant: str = "0") -> str:
    """For example "3 x - y + 1/2", from coefficients that are already spelt."""
    parts = [
        (coefficient, name if coefficient in ("1", "-1") else f"{coefficient.lstrip('-')} {name}")
        for name, coefficient in terms.items()
    ]
    if constant != "0" or not parts:
        parts.append((constant, constant.lstrip("-")))
    signed = " ".join(f"{'-' if number.startswith('-') else '+'} {body}" for number, body in parts)
    return signed[2:] if signed.startswith("+") else "-" + signed[2:]


@dataclass(frozen=True, order=True, kw_only=True)
class Cost:
    """The number m·M + plain, where the symbol M outweighs every fraction: so costs compare by m first."""

    m: Fraction = ZERO
    plain: Fraction = ZERO

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(m=self.m + other.m, plain=self.plain + other.plain)

    def __sub__(self, other: "Cost") -> "Cost":
        return Cost(m=self.m - other.m, plain=self.plain - other.plain)

    def __mul__(self, factor: Fraction | int) -> "Cost":
        return Cost(m=self.m * factor, plain=self.plain * factor)

    def __str__(self) -> str:
        if not self.m:
            return spell(self.plain)
        size = abs(self.m)
        symbol = "M" if size == 1 else f"{spell(size)}M" if size.denominator == 1 else f"({spell(size)})M"
        if not self.plain:
            return symbol if self.m > 0 else f"-{symbol}"
        return f"{spell(self.plain)} {'+' if self.m > 0 else '-'} {symbol}"


NO_COST = Cost()
