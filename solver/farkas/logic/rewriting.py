"""Each logical constraint as helper variables, linear rows, and implications: rows that hold where a binary says so."""

from collections.abc import Iterable
from itertools import pairwise
from math import inf
from typing import NamedTuple, TypeAlias

from farkas.formats.algebra.program import Row, Variable
from farkas.logic.functions import FUNCTIONS, Envelope, Line, envelope_of, one_sided, range_of
from farkas.model import Model
from farkas.model.arrays import Floats
from farkas.model.logic import Logical

Terms: TypeAlias = dict[int, float]


class Implication(NamedTuple):
    """Where the binary `switch` equals `value`, the sum of `terms` is at most `limit`."""

    switch: int
    value: int
    terms: Terms
    limit: float


class Rewriter:
    """The parts that stand for a model's logic. The user's variables keep their numbers, and the helpers follow.

    `rows` come after the model's own, of which those in `switched` hold only through their implications.
    The results of the `one_sided` functions are held on one side only, until `users_point` settles them.
    """

    def __init__(self, model: Model, *, allow_one_sided: bool) -> None:
        self.model = model
        self.column = {name: j for j, name in enumerate(model.variable_names)}
        columns = model.variable_names, model.lower.tolist(), model.upper.tolist(), model.integer.tolist()
        self.variables = [Variable(*each) for each in zip(*columns, strict=True)]
        self.rows: list[Row] = []
        self.implications: list[Implication] = []
        self.switched: list[int] = []
        self.one_sided = one_sided(model, self.column) if allow_one_sided else {}
        self._overhangs: list[tuple[int, int, float, float]] = []  # A helper, and the sign·(x − end) that it measures.
        self._by_rows = model.matrix.tocsr()

        row = {name: i for i, name in enumerate(model.constraint_names)}
        # Semi-continuous variables go first, since they widen the bounds that the others rely on.
        for logical in sorted(model.logic, key=lambda each: each.type != "semicontinuous"):
            columns_named = [self.column[name] for name in logical.variables]
            match logical.type:
                case "semicontinuous":
                    self._semicontinuous(columns_named[0])
                case "indicator":
                    self.switched.append(row[logical.name])
                    _, lower, terms, upper = self.own_row(row[logical.name])
                    self._imply(columns_named[0], logical.value or 0, lower, terms, upper)
                case "sos1":
                    self._at_most_one(columns_named)
                case "sos2":
                    self._neighbours(columns_named)
                case "and" | "or":
                    self._gate(logical, columns_named)
                case _:
                    self._function(logical, columns_named)

    def own_row(self, i: int) -> Row:
        entries = slice(*self._by_rows.indptr[i : i + 2])
        terms = dict(zip(self._by_rows.indices[entries].tolist(), self._by_rows.data[entries].tolist(), strict=True))
        return Row("", float(self.model.row_lower[i]), terms, float(self.model.row_upper[i]))

    def users_point(self, x: Floats) -> Floats:
        """A solution without its helpers, and with each one-sided result moved onto its function."""
        x = x[: len(self.column)].copy()
        values = dict(zip(self.column, x.tolist(), strict=True))
        for function, envelope in reversed(self.one_sided.items()):
            name = function.result or ""
            x[self.column[name]] = values[name] = envelope.at(values) + 0.0
        return x

    def narrow(self, lower: dict[int, float], upper: dict[int, float]) -> None:
        """Tighten proved bounds by what the functions imply, which their rows alone do not show."""
        for function in self.model.logic:
            if function.type in FUNCTIONS:
                arguments = [self.column[name] for name in function.variables]
                least, most = range_of(function, [(lower[j], upper[j]) for j in arguments])
                result = self.column[function.result or ""]
                lower[result], upper[result] = max(lower[result], least), min(upper[result], most)
        for helper, x, sign, end in self._overhangs:
            upper[helper] = min(upper[helper], max(sign * ((upper if sign > 0 else lower)[x] - end), 0.0))

    def _helper(self, upper: float = 1.0, *, integer: bool = True) -> int:
        self.variables.append(Variable("", 0.0, upper, integer))
        return len(self.variables) - 1

    def _row(self, lower: float, terms: Iterable[tuple[int, float]], upper: float) -> None:
        self.rows.append(Row("", lower, _summed(terms), upper))

    def _at_most(self, smaller: int, larger: int) -> None:
        self._row(-inf, [(smaller, 1.0), (larger, -1.0)], 0.0)

    def _imply(self, switch: int, value: int, lower: float, terms: Terms, upper: float) -> None:
        """A side that the variables' bounds already keep is left out."""
        for sign, limit in ((1.0, upper), (-1.0, -lower)):
            side = {j: sign * a for j, a in terms.items()}
            most = sum(a * (self.variables[j].upper if a > 0 else self.variables[j].lower) for j, a in side.items())
            if most > limit:
                self.implications.append(Implication(switch, value, side, limit))

    def _semicontinuous(self, j: int) -> None:
        variable = self.variables[j]
        lower, upper = variable.lower, variable.upper
        if not lower <= 0 <= upper:
            variable.lower, variable.upper = min(lower, 0.0), max(upper, 0.0)
            is_on = self._helper()
            self._imply(is_on, 0, 0.0, {j: 1.0}, 0.0)
            self._imply(is_on, 1, lower, {j: 1.0}, upper)

    def _is_binary(self, j: int) -> bool:
        variable = self.variables[j]
        return variable.integer and variable.lower >= 0 and variable.upper <= 1

    def _at_most_one(self, columns: list[int]) -> None:
        """A pair with a binary in it is an indicator, as files often spell one."""
        first, *others = sorted(columns, key=self._is_binary, reverse=True)
        if len(others) == 1 and self._is_binary(first):
            self._imply(first, 1, 0.0, {others[0]: 1.0}, 0.0)
        else:
            self._row(-inf, [(self._leave_to_be_nonzero(j), 1.0) for j in columns], 1.0)

    def _leave_to_be_nonzero(self, j: int) -> int:
        """A binary without which the variable is zero. A binary variable is its own."""
        if self._is_binary(j):
            return j
        self._imply(leave := self._helper(), 0, 0.0, {j: 1.0}, 0.0)
        return leave

    def _neighbours(self, columns: list[int]) -> None:
        """`later[k]` says that the pair starts after member k, so a branch on it splits the set in two."""
        if len(columns) <= 2:
            return
        later = [self._helper() for _ in columns[2:]]
        for first, second in pairwise(later):
            self._at_most(second, first)
        for k, j in enumerate(columns):
            terms = [(self._leave_to_be_nonzero(j), 1.0)]
            terms += [(later[k], 1.0)] if k < len(later) else []
            terms += [(later[k - 2], -1.0)] if k >= 2 else []
            limit = 1.0 if k < 2 else 0.0
            self._row(-inf if terms[0][0] == j else limit, terms, limit)

    def _gate(self, gate: Logical, inputs: list[int]) -> None:
        result = self.column[gate.result or ""]
        for j in inputs:
            self._at_most(*((result, j) if gate.type == "and" else (j, result)))
        excess = [(result, -1.0), *((j, 1.0) for j in inputs)]
        self._row(*((-inf, excess, len(inputs) - 1.0) if gate.type == "and" else (0.0, excess, inf)))

    def _function(self, function: Logical, arguments: list[int]) -> None:
        result = self.column[function.result or ""]
        if function.points is not None and function not in self.one_sided:
            self._piecewise(result, arguments[0], function.points)
            return
        envelope = self.one_sided.get(function) or envelope_of(function)
        assert envelope is not None
        excesses = [self._excess(result, envelope, line) for line in envelope.lines]
        for terms, limit in excesses:
            self._row(limit, terms.items(), inf)
        if function not in self.one_sided:
            picks = [self._helper() for _ in excesses]
            self._row(1.0, [(pick, 1.0) for pick in picks], 1.0)
            for pick, (terms, limit) in zip(picks, excesses, strict=True):
                self._imply(pick, 1, -inf, terms, limit)

    def _excess(self, result: int, envelope: Envelope, line: Line) -> tuple[Terms, float]:
        """The result lies beyond the line by the sum of these terms, less this limit."""
        terms = [(result, envelope.sign)]
        terms += [] if line.variable is None else [(self.column[line.variable], -envelope.sign * line.slope)]
        return _summed(terms), envelope.sign * line.constant

    def _piecewise(self, y: int, x: int, points: tuple[tuple[float, float], ...]) -> None:
        """The incremental form: a piece is entered only when the one before it is full, and a jump is taken whole."""
        steps = [(x1 - x0, y1 - y0) for (x0, y0), (x1, y1) in pairwise(points)]
        fills = [self._helper(integer=not width) for width, _ in steps]
        for before, after in pairwise(fills):
            self._at_most(after, is_past := self._helper())
            self._at_most(is_past, before)
        moves = list(zip(fills, steps, strict=True))
        for sign, end, reach in ((-1.0, 0, self.variables[x].lower), (1.0, -1, self.variables[x].upper)):
            width, rise = steps[end]
            if width and sign * (reach - points[end][0]) > 0:
                overhang, is_past = self._helper(inf, integer=False), self._helper()
                self._at_most(*((is_past, fills[end]) if sign > 0 else (fills[end], is_past)))
                self._imply(is_past, int(sign < 0), -inf, {overhang: 1.0}, 0.0)
                self._overhangs.append((overhang, x, sign, points[end][0]))
                moves.append((overhang, (sign, sign * rise / width)))
        for axis, variable in enumerate((x, y)):
            start = points[0][axis]
            self._row(start, [(variable, 1.0), *((helper, -move[axis]) for helper, move in moves)], start)


def _summed(terms: Iterable[tuple[int, float]]) -> Terms:
    total: Terms = {}
    for j, coefficient in terms:
        total[j] = total.get(j, 0.0) + coefficient
    return {j: coefficient for j, coefficient in total.items() if coefficient}
