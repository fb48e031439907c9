"""From the statements of a typed text to the lines of an LP file."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from farkas.formats.common.wording import at_line, listed, quote
from farkas.formats.lp.board.declarations import WITHOUT_SUBSCRIPTS, Declaration, Domain, declaration_at
from farkas.formats.lp.board.expressions import (
    CONSTANT,
    MIRRORED,
    NotLinearError,
    Sum,
    Token,
    add_to,
    is_constant,
    shape,
    sum_of,
    tokens_of,
)
from farkas.formats.lp.board.statements import Statement, statements_of
from farkas.model.limits import SizeLimits

# The shapes of what LP can say as it stands: a sum, and a sum with its limits.
_SUM = r"[-+]*+(?:n\*?v|[nv])(?:[-+]++(?:n\*?v|[nv]))*+"
_PLAIN = {
    "objective": re.compile(_SUM),
    "constraints": re.compile(rf"(?:{_SUM}r[-+]*+n)++|[-+]*+nr{_SUM}r[-+]*+n"),
    "bounds": re.compile(r"[-+nrvk]*+"),
}
_LINE_NUMBER = re.compile(r"^line (\d+)")


class Restatement:
    """`text` is LP, `numbers` are the exact values of its rounded ones, and `warnings` name each reading in doubt."""

    def __init__(self, typed: str, limits: SizeLimits, *, hyphens: bool) -> None:
        self.numbers: set[Fraction] = set()
        self.warnings: list[str] = []
        self._limits = limits
        self._lines: list[tuple[int, str]] = []  # Each with the number of the typed line that it came from.
        self._domains: dict[str, Domain] = {}
        self._spellings: dict[str, str] = {}  # Each name's first spelling: x₁ and x1 are one variable.
        self._in_sums: dict[str, None] = {}
        self._signed: set[str] = set()
        self._only_limits: dict[str, int] = {}  # As in `<= 10 hours` or `<= b`, which would limit nothing.

        after_constraints = None
        for statement in statements_of(typed):
            if statement.is_heading and statement.section not in ("objective", "constraints"):
                after_constraints = after_constraints or len(self._lines)
            self._restate(statement, hyphens)
        self._check_only_limits()
        self._warn_of_unsigned()
        place = after_constraints or len(self._lines)
        self._lines[place:place] = self._declared()
        self.text = "\n".join(line for _, line in self._lines)

    def in_typed_lines(self, message: str) -> str:
        """A message about `text`, with the line number that the user sees."""
        return _LINE_NUMBER.sub(lambda match: f"line {self._lines[int(match[1]) - 1][0]}", message)

    def _restate(self, statement: Statement, hyphens: bool) -> None:
        lines = None
        if not statement.is_heading and statement.section != "other":
            label, body = statement.label_and_body()
            written = tokens_of(body, hyphens=hyphens)
            tokens = [Token("v", self._spelt(token.text)) if token.kind == "v" else token for token in written]
            try:
                if tokens != written or not _is_plain(statement, label, tokens):
                    lines = self._lines_for(statement, label, tokens)
            except NotLinearError:
                pass
            except ZeroDivisionError:
                raise at_line(statement.line, "a number is divided by zero") from None
            if lines is None:
                self._note_plain(statement, tokens)
        if lines is None:
            self._lines += enumerate(statement.text.split("\n"), statement.line)
        else:
            self._lines += [(statement.line, f" {line}") for line in lines]

    def _spelt(self, name: str) -> str:
        return self._spellings.setdefault(name.translate(WITHOUT_SUBSCRIPTS), name)

    def _note_plain(self, statement: Statement, tokens: Sequence[Token]) -> None:
        names = [token.text for token in tokens if token.kind == "v"]
        if statement.section in ("objective", "constraints"):
            self._in_sums.update(dict.fromkeys(names))
        if statement.section in ("bounds", "list") or (len(names) == 1 and Token("r", ">=") in tokens):
            self._signed.update(names)

    def _lines_for(self, statement: Statement, label: str, tokens: list[Token]) -> list[str]:
        while tokens and tokens[-1].kind in ",.":
            tokens = tokens[:-1]
        if statement.section == "objective":
            terms = sum_of(tokens)
            self._in_sums.update(dict.fromkeys(terms))
            return [f"objective: {self._sum(terms)}"]
        if label and not tokens:  # Its constraint has gone missing.
            raise NotLinearError
        if statement.section == "list" and set(shape(tokens)) <= set("v,f"):
            return [" ".join(token.text for token in tokens if token.kind == "v")]
        declarations, constraints = _parts(tokens, bounds_only=statement.section != "constraints")
        rows = [row for constraint in constraints for row in self._rows(constraint, statement.line)]
        for declaration in declarations:
            self._declare(declaration, statement.line)
        return [f"{label} {row}" for row in rows]

    def _rows(self, tokens: Sequence[Token], line: int) -> Iterator[str]:
        cuts = [-1, *(k for k, token in enumerate(tokens) if token.kind == "r"), len(tokens)]
        relations = [tokens[k].text for k in cuts[1:-1]]
        # In "(2) x + y <= 4", the 2 may be a factor or the line's number.
        if len(set(relations)) != 1 or shape(tokens).startswith("(n)"):
            raise NotLinearError
        sides = [sum_of(tokens[start + 1 : end]) for start, end in pairwise(cuts)]
        if re.search(r"v.*r[-+]?(n?v|n\(v\))$", shape(tokens)):
            self._only_limits.setdefault(next(iter(sides[-1])), line)
            self._in_sums.update(dict.fromkeys(name for side in sides[:-1] for name in side))
        else:
            self._in_sums.update(dict.fromkeys(name for side in sides for name in side))
        relation = relations[0]
        if len(sides) == 3 and is_constant(sides[0]) and is_constant(sides[2]):
            shift = sides[1].pop(CONSTANT, 0)
            first, last = (self._number(side[CONSTANT] - shift) for side in sides[::2])
            yield f"{first} {relation} {self._sum(sides[1])} {relation} {last}"
            return
        for left, right in pairwise(sides):
            turned = is_constant(left)
            terms = add_to(dict(right), left, -1) if turned else add_to(dict(left), right, -1)
            limit = self._number(-terms.pop(CONSTANT, Fraction(0)))
            yield f"{self._sum(terms)} {MIRRORED[relation] if turned else relation} {limit}"

    def _declare(self, declaration: Declaration, line: int) -> None:
        for name in declaration.names:
            self._domains.setdefault(self._spelt(name), Domain(line)).narrow(declaration)
        self._limits.check("columns", len(self._domains), f"line {line}")
        if len(declaration.names) > 1 and len(declaration.limits) > 1:
            self.warnings.append(f"line {line}: both limits were applied to each of {listed(declaration.names)}.")

    def _declared(self) -> Iterator[tuple[int, str]]:
        for name, domain in self._domains.items():
            lower = self._number(max(domain.lower)) if domain.lower else "-inf" if domain.has_no_lower_bound() else ""
            if lower:
                yield domain.line, f"Bounds {lower} <= {name}"
            if domain.upper:
                yield domain.line, f"Bounds {self._number(min(domain.upper))} >= {name}"
            if domain.binary or domain.integer:
                yield domain.line, "Binaries" if domain.binary else "Generals"
                yield domain.line, f" {name}"

    def _check_only_limits(self) -> None:
        for name, line in self._only_limits.items():
            if name not in self._in_sums and name not in self._domains:
                cause = (
                    "appears only after a limit's sign. Put its number in its place or, if it is a unit, take it out"
                )
                raise at_line(line, f"{quote(name)} {cause}")

    def _warn_of_unsigned(self) -> None:
        signed = {name for name, d in self._domains.items() if d.lower or d.binary or d.has_no_lower_bound()}
        unsigned = [name for name in self._in_sums if name and name not in signed and name not in self._signed]
        if signed and unsigned:
            self.warnings.append(
                f"Other variables are given a sign, but not {listed(unsigned)}. Each was taken to be 0 or more; "
                'if it may be negative, add a line such as "x free".'
            )

    def _sum(self, terms: Sum) -> str:
        return " + ".join(f"{self._number(coefficient)} {name}" for name, coefficient in terms.items())

    def _number(self, number: Fraction) -> str:
        self.numbers.add(number)
        return repr(float(number))


def _is_plain(statement: Statement, label: str, tokens: Sequence[Token]) -> bool:
    """Whether the parser takes the statement as it stands, and reads it as the board does."""
    if statement.section == "list":
        return shape(tokens) == "v" * len(tokens)
    if statement.section == "objective" and re.search(r"\w\s+\w", label):
        return False
    if any(token.kind == "n" and not token.text.isascii() for token in tokens):
        return False
    if statement.section == "bounds" and any(token.kind == "k" and token.text.lower() != "free" for token in tokens):
        return False
    return bool(_PLAIN[statement.section].fullmatch(shape(tokens)))


def _parts(tokens: Sequence[Token], *, bounds_only: bool) -> tuple[list[Declaration], list[Sequence[Token]]]:
    """The declarations and the constraints of a statement, which commas or "and" part."""
    kinds = shape(tokens)
    declarations, constraints = [], []
    start = 0
    while start < len(tokens):
        if kinds[start] in ",f":
            if kinds[max(start - 1, 0) : start + 2] == "n,n" and "r" not in re.split("[,f]", kinds[start + 1 :])[0]:
                raise NotLinearError  # A decimal comma.
            start += 1
            continue
        declaration = declaration_at(tokens, kinds, start)
        alone = declaration and declaration.length == len(tokens) and not re.search("[,fek]", kinds)
        if declaration and (bounds_only or not (alone or declaration.is_constraint())):
            declarations.append(declaration)
            start += declaration.length
        elif bounds_only:
            raise NotLinearError
        else:
            end = start + len(re.split("[,f]", kinds[start:], maxsplit=1)[0])
            constraints.append(tokens[start:end])
            start = end
    return declarations, constraints
