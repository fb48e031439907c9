"""A linear or integer model from a .nl file. Whatever else a file may hold is refused by name."""

import math
from array import array
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from farkas.formats.common.decimals import matrix_of_triplets
from farkas.formats.common.wording import at_line, quote
from farkas.formats.nl.expressions import CONSTANT, Linear, NonlinearError, add_to, read_linear
from farkas.formats.nl.tokens import opened
from farkas.model import Model
from farkas.model.arrays import Mask
from farkas.model.errors import ModelError
from farkas.model.limits import SizeLimits

REFUSED = {"F": "an imported function", "L": "a logical constraint"}
VARIABLE_SUFFIX, KIND_BITS, REAL_BIT = 0, 3, 4  # In the first number of a suffix.
SET_SUFFIXES = {"sosno": "ref", "sos": "sosref"}  # Each numbers a variable's ordered set, and its partner orders it.


def read_nl(data: bytes, limits: SizeLimits, columns: Sequence[str] = (), rows: Sequence[str] = ()) -> Model:
    """`columns` and `rows` are the lines of the .col and .row files, if there are any."""
    return _Reader(data, limits, columns, rows).model()


class _Reader:
    """The segments of one file, read in the order in which they come."""

    def __init__(self, data: bytes, limits: SizeLimits, columns: Sequence[str], rows: Sequence[str]) -> None:
        self.header, self.tokens = opened(data)
        self.limits = limits
        self.columns, self.rows, self.objectives = self.header.counts(2, 3)
        limits.check("columns", self.columns, "line 2")
        limits.check("rows", self.rows, "line 2")
        if self.columns + self.rows + self.objectives > len(data):
            raise at_line(2, "the file is too short for these counts")
        self.column_names = columns if len(columns) == self.columns else None
        self.row_names = rows[: self.rows] if len(rows) == self.rows + self.objectives else None
        self.entry_rows, self.entry_columns, self.entry_values = array("i"), array("i"), array("d")
        self.constants, self.goal = np.zeros(self.rows), Linear()
        self.is_maximised = False
        self.sides: dict[str, list[tuple[float, float]]] = {}
        self.defined: dict[int, Linear] = {}
        self.suffixes: dict[str, dict[int, float]] = {}
        self.listed = {"J": 0, "G": 0}
        self.seen: set[tuple[str, int]] = set()

    def model(self) -> Model:
        while letter := self.tokens.letter():
            self.segment(letter)
        self.check_complete()
        lower, upper = np.reshape(self.sides.get("b", []), (-1, 2)).T
        row_lower, row_upper = np.reshape(self.sides.get("r", []), (-1, 2)).T - self.constants
        constant, cost = self.goal.pop(CONSTANT, 0.0), np.zeros(self.columns)
        cost[list(self.goal)] = list(self.goal.values())
        integer, binary = self.kinds()
        entries = np.array(self.entry_rows), np.array(self.entry_columns), np.array(self.entry_values)
        if not np.isfinite(entries[2]).all():
            raise ModelError(f"{self.row(entries[0][np.isfinite(entries[2]).argmin()])}: a coefficient is not finite")
        if "sos" in self.suffixes:
            raise ModelError("the suffix sos, of AMPL's own piecewise-linear terms, is not supported; sosno is")
        return Model(
            sense="maximize" if self.is_maximised else "minimize",
            cost=cost,
            objective_constant=constant,
            matrix=matrix_of_triplets(*entries, (self.rows, self.columns))[0],
            lower=np.where(binary, np.maximum(lower, 0), lower),
            upper=np.where(binary, np.minimum(upper, 1), upper),
            row_lower=row_lower,
            row_upper=row_upper,
            integer=integer,
            variable_names=self.column_names,
            constraint_names=self.row_names,
            logic=self.ordered_sets(),
            warnings=[f"Of the file's {self.objectives} objectives, the first was taken."] * (self.objectives > 1),
        )

    def ordered_sets(self) -> list[dict[str, object]]:
        """A positive `sosno` numbers a set of type 1, a negative one a set of type 2, and `ref` orders its members."""
        numbers, order = self.suffixes.get("sosno", {}), self.suffixes.get("ref", {})
        sets: dict[float, list[str]] = {}
        for j in sorted(numbers, key=lambda j: (order.get(j, 0), j)):
            sets.setdefault(numbers[j], []).append(self.column_names[j] if self.column_names else f"x{j + 1}")
        return [{"type": "sos1" if n > 0 else "sos2", "variables": names} for n, names in sets.items() if n]

    def segment(self, letter: str) -> None:
        tokens = self.tokens
        if letter in ("C", "J"):
            i = self.once(letter, self.rows)
            self.add_to_row(i, self.expression(self.row(i)) if letter == "C" else self.listed_terms(letter))
        elif letter in ("O", "G"):
            is_first = self.once(letter, self.objectives) == 0
            if letter == "O":
                self.is_maximised |= tokens.whole() != 0 and is_first
            terms = self.expression("the objective") if letter == "O" else self.listed_terms(letter)
            add_to(self.goal, terms if is_first else {})
        elif letter == "V":
            number, count, _ = tokens.whole(), tokens.whole(), tokens.whole()
            terms = self.terms(count)
            add_to(terms, self.expression(f"the defined variable v{number}"))
            self.defined[number] = terms
        elif letter in ("r", "b"):
            self.sides[letter] = [self.limit_pair(k) for k in range(self.rows if letter == "r" else self.columns)]
        elif letter == "S":
            self.suffix()
        elif letter in ("x", "d", "k"):  # First guesses, and the columns' lengths.
            for _ in range(tokens.whole()):
                tokens.whole()
                if letter != "k":
                    tokens.number()
        elif letter in REFUSED:
            raise tokens.fault(f"this is {REFUSED[letter]}, which Farkas does not read from a .nl file")
        else:
            raise tokens.fault(f"no segment of a .nl file starts with {quote(letter)}")

    def row(self, i: int) -> str:
        return f"constraint {quote(self.row_names[i] if self.row_names else f'c{i + 1}')}"

    def index(self, size: int) -> int:
        if not 0 <= (index := self.tokens.whole()) < size:
            raise self.tokens.fault(f"{index} is out of range: the header declares {size}, counted from 0")
        return index

    def once(self, letter: str, size: int) -> int:
        if (letter, index := self.index(size)) in self.seen:
            raise self.tokens.fault(f"the segment {letter}{index} comes twice")
        self.seen.add((letter, index))
        return index

    def variable(self) -> Linear:
        if 0 <= (number := self.tokens.whole()) < self.columns:
            return {number: 1.0}
        if number not in self.defined:
            raise self.tokens.fault(f"the variable v{number} is not declared")
        self.tokens.spend(len(self.defined[number]))
        return dict(self.defined[number])

    def expression(self, owner: str) -> Linear:
        try:
            return read_linear(self.tokens, self.variable)
        except NonlinearError as error:
            raise self.tokens.fault(f"{owner} is nonlinear, as it has {error}; Farkas reads linear .nl files") from None

    def listed_terms(self, letter: str) -> Linear:
        self.listed[letter] += (count := self.tokens.whole())
        return self.terms(count)

    def terms(self, count: int) -> Linear:
        terms: Linear = defaultdict(float)
        for _ in range(count):
            variable, factor = self.variable(), self.tokens.number()
            for column, value in variable.items():
                terms[column] += factor * value
        return terms

    def add_to_row(self, i: int, terms: Linear) -> None:
        self.constants[i] += terms.pop(CONSTANT, 0.0)
        self.entry_rows.extend([i] * len(terms))
        self.entry_columns.extend(terms)
        self.entry_values.extend(terms.values())
        self.limits.check("nonzeros", len(self.entry_values))

    def limit_pair(self, place: int) -> tuple[float, float]:
        """The codes 0 to 4 are a range, an upper limit, a lower limit, none, and an equality."""
        if (code := self.tokens.letter()) == "5":
            raise self.tokens.fault(f"{self.row(min(place, self.rows - 1))} is a complementarity, which is not linear")
        if code not in ("0", "1", "2", "3", "4"):
            raise self.tokens.fault("expected a kind of limit, from 0 to 4" if code else "the file is cut short")
        lower = self.tokens.number() if code in "024" else -math.inf
        return lower, lower if code == "4" else self.tokens.number() if code in "01" else math.inf

    def suffix(self) -> None:
        """Those that declare ordered sets are kept. Others, such as priorities and statuses, are only hints."""
        kind, count, name = self.tokens.whole(), self.tokens.whole(), self.tokens.name()
        read = self.tokens.number if kind & REAL_BIT else self.tokens.whole
        is_kept = kind & KIND_BITS == VARIABLE_SUFFIX and name in (*SET_SUFFIXES, *SET_SUFFIXES.values())
        values = {self.index(self.columns) if is_kept else self.tokens.whole(): read() for _ in range(count)}
        if is_kept and any(values.values()):
            self.suffixes[name] = values

    def check_complete(self) -> None:
        """Nothing marks the end of a file, so one that was cut short is told by the header's counts."""
        for letter, size in (("b", self.columns), ("r", self.rows)):
            if size and letter not in self.sides:
                raise self.tokens.fault(f'the file is cut short: it has no "{letter}" segment')
        if (found := list(self.listed.values())) != (declared := self.header.counts(8, 2)):
            cause = f"it declares {sum(declared)} coefficients, but the file has {sum(found)}; is it cut short?"
            raise at_line(8, cause)

    def kinds(self) -> tuple[Mask, Mask]:
        """Which variables are whole, and which binary. The header tells it by their order.

        Those in nonlinear parts of both constraints and objectives come first, then of constraints, then of
        objectives, each group with its integers last. The linear binaries and other integers end the list.
        """
        in_constraints, in_objectives, in_both = self.header.counts(5, 3)
        binaries, integers, *nonlinear = self.header.counts(7, 5)
        ends = in_both, in_constraints, max(in_constraints, in_objectives), self.columns
        integer, binary = np.zeros((2, self.columns), bool)
        for end, count in zip(ends, (*nonlinear, binaries + integers), strict=True):
            if count and not count <= end <= self.columns:
                raise at_line(7, "it declares more integer variables than there are variables")
            integer[end - count : end] = True
        binary[self.columns - integers - binaries : self.columns - integers] = True
        return integer, binary
