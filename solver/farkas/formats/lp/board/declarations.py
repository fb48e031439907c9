"""What the board says of several variables at once: `x, y >= 0`, `x1, ..., x4 integer`, `x free`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from farkas.formats.lp.board.expressions import CONSTANT, MIRRORED, NotLinearError, Token, shape, sum_of

MAX_ELIDED = 1000  # Names that one ellipsis may stand for.

# Matched against a statement's shape.
_NUMBER = r"[-+]?n(?:/n)?"
_DECLARATION = re.compile(
    rf"(?P<first>k)?(?:(?P<left>{_NUMBER})r)?(?P<names>v(?:(?:,f?|f|,?e,?)v)*)(?:r(?P<right>{_NUMBER}))?"
    r"(?P<kinds>(?:,?f*k(?![rv]))*)(?=[,f]|$)"
)
_NUMBERED = re.compile(r"(\D+)(\d{1,9})(\D*)")
_SUBSCRIPTS, _DIGITS = "₀₁₂₃₄₅₆₇₈₉", "0123456789"
WITHOUT_SUBSCRIPTS = str.maketrans(_SUBSCRIPTS, _DIGITS)


@dataclass(frozen=True)
class Declaration:
    """Each of `names` has all the `limits`, as relations and numbers, and is of all the `kinds`."""

    names: list[str]
    limits: list[tuple[str, Fraction]]
    kinds: list[str]
    length: int  # In tokens.

    def is_constraint(self) -> bool:
        """Whether it is a limit such as `x <= 4`, which deserves a row and a shadow price, and not one on a sign."""
        return len(self.names) == 1 and not self.kinds and all(sign == "=" or n > 0 for sign, n in self.limits)


def declaration_at(tokens: Sequence[Token], kinds: str, start: int) -> Declaration | None:
    """`kinds` is the shape of the tokens."""
    match = _DECLARATION.match(kinds, start)
    if not (match and (match["first"] or match["left"] or match["right"] or match["kinds"])):
        return None
    limits = []
    if match["left"]:
        relation = MIRRORED[tokens[match.end("left")].text]
        limits.append((relation, sum_of(tokens[slice(*match.span("left"))])[CONSTANT]))
    if match["right"]:
        relation = tokens[match.start("right") - 1].text
        limits.append((relation, sum_of(tokens[slice(*match.span("right"))])[CONSTANT]))
    if len(limits) == 2 and {limits[0][0], limits[1][0]} != {"<=", ">="}:
        raise NotLinearError
    words = [token.text for token in tokens[start : match.end()] if token.kind == "k"]
    return Declaration(list(_names(tokens[slice(*match.span("names"))])), limits, words, match.end() - start)


def _names(tokens: Sequence[Token]) -> Iterator[str]:
    listed = [token for token in tokens if token.kind in "ve"]
    for k, kind in enumerate(shape(listed)):
        yield from [listed[k].text] if kind == "v" else _between(listed[k - 1].text, listed[k + 1].text)


def _between(first: str, last: str) -> list[str]:
    low, high = (_NUMBERED.fullmatch(name.translate(WITHOUT_SUBSCRIPTS)) for name in (first, last))
    if not (low and high and low.group(1, 3) == high.group(1, 3) and 0 < int(high[2]) - int(low[2]) <= MAX_ELIDED):
        raise NotLinearError
    return [f"{low[1]}{k:0{len(low[2])}}{low[3]}" for k in range(int(low[2]) + 1, int(high[2]))]


@dataclass
class Domain:
    """All that was declared of one variable, first on `line`."""

    line: int
    lower: list[Fraction] = field(default_factory=list)
    upper: list[Fraction] = field(default_factory=list)
    free: bool = False
    integer: bool = False
    binary: bool = False

    def narrow(self, declaration: Declaration) -> None:
        for relation, limit in declaration.limits:
            self.lower += [limit] * (relation != "<=")
            self.upper += [limit] * (relation != ">=")
        for kind in declaration.kinds:
            self.binary |= bool(re.search(r"(?i:^bin)|0", kind))
            self.integer |= bool(re.search(r"(?i:^int)|(∈|^in)\s*[ZNℤℕ]", kind))
            self.free |= bool(re.search(r"(?i:^free|^u)|(∈|^in)\s*[Rℝ]$", kind))
            self.lower += [Fraction(0)] * bool(re.search(r"(?i:^non)|[+₊⁺]$|(∈|^in)\s*[Nℕ]", kind))

    def has_no_lower_bound(self) -> bool:
        """On the board, `x <= 0` gives a variable its sign, and does not fix it at 0."""
        return not (self.lower or self.binary) and (self.free or min(self.upper, default=1) <= 0)
