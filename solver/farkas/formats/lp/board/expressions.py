"""The tokens of the board's notation, and sums of them in exact fractions."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

# The coefficient of each variable, in order of appearance. The constant is that of the empty name.
Sum: TypeAlias = dict[str, Fraction]
CONSTANT = ""

MAX_NESTING = 50
MAX_BITS = 1000  # Of a numerator or a denominator. It keeps each operation quick, and each number within a float.

_VULGAR = "¼½¾⅐-⅞"
_LETTER = r"[^-+*^<>=:,;/()\[\]\s∈…]"
_INDEX = r"[(\[](?:[^\s()\[\]]|[(\[][^\s()\[\]]*+[)\]])*+[)\]]"
_TOKEN = rf"""
    (?P<k> (?:∈|in\b)\s*+(?:\{{\s*0\s*,\s*1\s*\}}|[ZNRℤℕℝ][+₊⁺]?)(?!\w) | =\s*+0\s++or\s++1\b
        | (?i:integers?|integral|int|binary|bin|free|urs|(?:unrestricted|free)\ in\ sign|unrestricted|non-?negative)
          (?!{_LETTER}|[(\[]|\ in\ sign) )
  | (?P<e> \.\.\.|… )
  | (?P<f> (?i:and|are|is|all|with|where)(?=\s|$) )
  | (?P<n> (?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)? | [{_VULGAR}] )
  | (?P<r> <=|=<|>=|=>|==|[<>=] )
  | (?P<v> (?:(?![.]|[_']\d){_LETTER}|\([^\s(),]*+,[^\s()]*+\))(?:{_LETTER}|{_INDEX}HYPHEN)*+ )
  | (?P<symbol> \S )
"""
_TOKENS = {
    False: re.compile(_TOKEN.replace("HYPHEN", ""), re.VERBOSE),
    True: re.compile(_TOKEN.replace("HYPHEN", f"|-(?={_LETTER})"), re.VERBOSE),
}
_RELATIONS = {"<": "<=", "=<": "<=", ">": ">=", "=>": ">=", "==": "="}
MIRRORED = {"<=": ">=", ">=": "<=", "=": "="}


class Token(NamedTuple):
    """`kind` is one letter, so that a pattern can match a statement's `shape`.

    It is n for a number, v for a variable, r for a relation, k for a kind of variable ("integer"), f for a filler
    ("and") and e for an ellipsis. Any other sign is its own kind.
    """

    kind: str
    text: str


class NotLinearError(Exception):
    """These tokens are no linear sum."""


def tokens_of(text: str, *, hyphens: bool) -> list[Token]:
    """With `hyphens`, one between two letters belongs to the name."""
    return [
        Token(match[0], match[0])
        if match.lastgroup == "symbol"
        else Token(str(match.lastgroup), _RELATIONS.get(match[0], match[0]))
        for match in _TOKENS[hyphens].finditer(text)
    ]


def shape(tokens: Sequence[Token]) -> str:
    return "".join(token.kind for token in tokens)


def sum_of(tokens: Sequence[Token]) -> Sum:
    """Raises NotLinearError, or ZeroDivisionError."""
    parser = _SumParser(tokens)
    terms = parser.sum(depth=0)
    if parser.next_kind():
        raise NotLinearError
    return terms


def add_to(total: Sum, terms: Sum, factor: Fraction | int) -> Sum:
    for name, coefficient in terms.items():
        total[name] = _of_modest_size(total.get(name, 0) + coefficient * factor)
    return total


def is_constant(terms: Sum) -> bool:
    return terms.keys() <= {CONSTANT}


class _SumParser:
    """Recursive descent. A number multiplies what follows it, and division binds first: 1/2 x is half of x."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        self.at = 0

    def next_kind(self) -> str:
        return self.tokens[self.at].kind if self.at < len(self.tokens) else ""

    def take(self) -> Token:
        if not self.next_kind():
            raise NotLinearError
        self.at += 1
        return self.tokens[self.at - 1]

    def sum(self, depth: int) -> Sum:
        total = self.product(depth)
        while self.next_kind() in ("+", "-"):
            add_to(total, self.product(depth), 1)
        return total

    def product(self, depth: int) -> Sum:
        terms = self.factor(depth)
        while (kind := self.next_kind()) in ("*", "/", "(", "v"):
            self.at += kind in "*/"
            other = self.factor(depth)
            if kind == "/" and is_constant(other):
                terms = add_to({}, terms, 1 / other[CONSTANT])
            elif kind == "*" and is_constant(other):
                terms = add_to({}, terms, other[CONSTANT])
            elif kind != "/" and is_constant(terms) and not is_constant(other):
                terms = add_to({}, other, terms[CONSTANT])
            else:  # This includes "<= 4 (2)", where the 2 is more likely the line's number than a factor.
                raise NotLinearError
        return terms

    def factor(self, depth: int) -> Sum:
        sign = 1
        while (token := self.take()).kind in "+-":
            sign *= -1 if token.kind == "-" else 1
        if token.kind == "n":
            return {CONSTANT: sign * _number(token.text)}
        if token.kind == "v" and token.text.lower() not in ("inf", "infinity", "nan"):
            return {token.text: Fraction(sign)}
        if token.kind == "(" and depth < MAX_NESTING:
            terms = self.sum(depth + 1)
            if self.take().kind == ")":
                return add_to({}, terms, sign)
        raise NotLinearError


def _number(text: str) -> Fraction:
    if not text.isascii():
        return Fraction(unicodedata.normalize("NFKC", text).replace("⁄", "/"))
    if len(text) > 100 or len(text.lower().partition("e")[2].lstrip("+-0")) > 2:
        raise NotLinearError
    return Fraction(text)


def _of_modest_size(number: Fraction) -> Fraction:
    if max(number.numerator.bit_length(), number.denominator.bit_length()) > MAX_BITS:
        raise NotLinearError
    return number
