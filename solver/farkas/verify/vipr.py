"""A checker of proofs in the VIPR format (Cheung, Gleixner and Steffy), in rational arithmetic.

A proof lists a problem, some solutions, and constraints that are derived one by one, each for one of five reasons:

- `asm`: it is assumed, until an `uns` takes the assumption back;
- `lin`: a sum of earlier constraints, with multipliers of fitting signs, implies it;
- `rnd`: the same, after the limit of a sum with whole coefficients on integers is rounded;
- `uns`: it holds under each of two assumptions, a·x ≤ k and a·x ≥ k + 1, one of which every integer point meets;
- `sol`: the objective need be no worse than the best of the solutions.

The last one must be the conclusion, and rest on no assumption. The problem must be the model, number for number.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

import numpy as np
from flint import fmpq, fmpz

from farkas.model import Model, objective_sign
from farkas.model.errors import ProofError

Number: TypeAlias = int | fmpq
Terms: TypeAlias = dict[int, Number]

SENSES = {b"L": -1, b"E": 0, b"G": 1}
DECIMAL = re.compile(rb"[-+]?(\d{1,999}(\.\d{0,999})?|\.\d{1,999})([eE][-+]?\d{1,3})?")
LONG_FRACTION = re.compile(rb"-?\d+(/\d+)?")  # Python itself reads only so many digits.
NO_ASSUMPTIONS: frozenset[int] = frozenset()


class Verdict(NamedTuple):
    """What a proof shows, in the model's sense and with its constant. With no `bound`, the model is infeasible."""

    bound: Fraction | None
    best: Fraction | None


class _Constraint(NamedTuple):
    """Σ terms·x ≥ limit if the sense is 1, ≤ if it is −1, and = if it is 0. It holds under its assumptions."""

    terms: Terms
    sense: int
    limit: Number
    assumptions: frozenset[int] = NO_ASSUMPTIONS

    def is_absurd(self) -> bool:
        return not self.terms and (self.sense * self.limit > 0 if self.sense else self.limit != 0)

    def implies(self, other: "_Constraint") -> bool:
        if self.is_absurd():
            return True
        if self.sense not in (0, other.sense) or self.terms != other.terms:
            return False
        return other.sense * (self.limit - other.limit) >= 0 if other.sense else self.limit == other.limit


_Whole: TypeAlias = tuple[int, list[tuple[int, int]], int, int, frozenset[int]]


class _WholeConstraints(dict[int, _Whole]):
    """Each cited constraint as a denominator, the terms and the limit over it, the sense, and the assumptions."""

    def __init__(self, known: list[_Constraint]) -> None:
        self.known = known

    def __missing__(self, number: int) -> _Whole:
        terms, sense, limit, assumptions = self.known[number]
        ratios = [_parts(each) for each in (*terms.values(), limit)]
        common = math.lcm(*{q for _, q in ratios})
        *values, whole_limit = [p * (common // q) for p, q in ratios]
        whole = self[number] = common, list(zip(terms, values, strict=True)), whole_limit, sense, assumptions
        return whole


def check_proof(model: Model, lines: Iterable[bytes], pause: Callable[[], object] = lambda: None) -> Verdict:
    """Raises ProofError, naming the step, unless the proof is right and about this model.

    `pause` is called between steps, and may raise to stop.
    """
    checker = _Checker(model, lines, pause)
    try:
        return checker.run()
    except StopIteration:
        raise ProofError(f"{checker.place}: the proof is cut short") from None
    except (ValueError, ZeroDivisionError, OverflowError) as error:
        cause = error if isinstance(error, ProofError) else "a number or an index cannot be read"
        raise ProofError(f"{checker.place}: {cause}") from None


class _Checker:
    """One reading of a proof. `known` has its constraints so far, and `place` says where the reading is."""

    def __init__(self, model: Model, lines: Iterable[bytes], pause: Callable[[], object]) -> None:
        self.model, self.pause, self.sign = model, pause, int(objective_sign(model))
        self.words: Iterator[bytes] = chain.from_iterable(line.split() for line in lines if line[:1] != b"%")
        self.integer: list[bool] = model.integer.tolist()
        self.known: list[_Constraint] = []
        self.whole = _WholeConstraints(self.known)
        self.objective: Terms = {}
        self.best: Number | None = None
        self.place = "the header"

    def run(self) -> Verdict:
        self.read_problem()
        self.place = "the conclusion"
        kind = self.after(b"RTP")
        _require(kind in (b"infeas", b"range"), "it is neither `infeas` nor `range`")
        ends = [self.end_of_range(sign) for sign in (b"-", b"")][:: self.sign] if kind == b"range" else None
        for k in range(int(self.after(b"SOL"))):
            self.place = f"solution {k + 1}"
            self.read_solution()
        for _ in range(int(self.after(b"DER"))):
            self.place = f"constraint {len(self.known)}"
            self.read_derivation()
            self.pause()
        self.place = "the conclusion"
        _require(next(self.words, None) is None, "there is text after the last derivation")
        return self.verdict(ends)

    def verdict(self, ends: list[Number | None] | None) -> Verdict:
        _require(bool(self.known) and not self.known[-1].assumptions, "the last constraint rests on an assumption")
        last = self.known[-1]
        if ends is None:
            _require(last.is_absurd() and self.best is None, "infeasibility does not follow")
            return Verdict(None, None)
        bound, reached = ends
        if bound is None or not last.implies(_Constraint(self.objective, self.sign, bound)):
            raise ProofError("no bound follows from the last constraint")
        constant = self.model.source.exact(self.model.objective_constant)
        if self.best is None:
            _require(reached is None, "no solution is given")
            return Verdict(_fraction(bound) + constant, None)
        _require(self.sign * (self.best - bound) >= 0, "the bound lies past the best solution")
        _require(reached is None or self.sign * (reached - self.best) >= 0, "no solution is as good as it says")
        return Verdict(_fraction(bound) + constant, _fraction(self.best) + constant)

    def read_problem(self) -> None:
        _require(self.after(b"VER") in (b"1.0", b"1.1"), "the version is neither 1.0 nor 1.1")
        _require(int(self.after(b"VAR")) == len(self.integer), "the number of variables is not the model's")
        self.take(len(self.integer))
        integers = sorted(map(int, self.take(int(self.after(b"INT")))))
        _require(integers == np.flatnonzero(self.model.integer).tolist(), "the integer variables are not the model's")
        _require(self.after(b"OBJ") == (b"min" if self.sign > 0 else b"max"), "the sense is not the model's")
        self.objective = self.terms()
        count, _ = int(self.after(b"CON")), next(self.words)
        for _ in range(count):
            self.place = f"constraint {len(self.known)}"
            self.known.append(self.constraint())
            self.pause()
        self.place = "the problem"
        costs, sides = _as_written(self.model)
        _require(self.objective == costs, "the objective is not the model's")
        given = {side for each in self.known for side in _sides(each)}
        _require(given <= sides, "it has a constraint that the model does not have")
        _require(sides <= given, "it lacks one of the model's bounds or constraints")

    def read_solution(self) -> None:
        next(self.words)
        x = self.terms()
        _require(all(_is_whole(value) for j, value in x.items() if self.integer[j]), "an integer is not whole")
        for number, (terms, sense, limit, _) in enumerate(self.known):
            excess = sum([a * x[j] for j, a in terms.items() if j in x]) - limit
            _require(sense * excess >= 0 if sense else excess == 0, f"it breaks constraint {number}")
        value = sum([cost * x[j] for j, cost in self.objective.items() if j in x])
        if self.best is None or self.sign * (self.best - value) > 0:
            self.best = value

    def read_derivation(self) -> None:
        claim = self.constraint()
        reason = self.after(b"{")
        if reason == b"asm":
            assumptions = frozenset({len(self.known)})
        elif reason == b"uns":
            assumptions = self.unsplit(claim)
        else:
            _require(reason in (b"lin", b"rnd", b"sol"), "its reason is none of asm, lin, rnd, uns and sol")
            found = self.cutoff() if reason == b"sol" else self.combination()
            found = self.rounded(found) if reason == b"rnd" else found
            _require(found.implies(claim), "it does not follow from its reason")
            assumptions = found.assumptions
        self.after(b"}")
        self.known.append(_Constraint(claim.terms, claim.sense, claim.limit, assumptions))

    def cutoff(self) -> _Constraint:
        """With a whole objective, only a solution that is better by 1 is of interest."""
        if self.best is None:
            raise ProofError("it cites a solution, and none is given")
        return _Constraint(self.objective, -self.sign, self.best - self.sign * self.has_whole_terms(self.objective))

    def combination(self) -> _Constraint:
        """The sum is made in whole numbers over one denominator, which is several times quicker than in fractions."""
        words = self.take(2 * int(next(self.words)))
        numbers = _indices(words, len(self.known))
        try:
            factors = [(int(word), 1) for word in words[1::2]]
        except ValueError:
            factors = list(map(_ratio, words[1::2]))
        parts = [(p, q, self.whole[number]) for number, (p, q) in zip(numbers, factors, strict=True) if p]
        common = math.lcm(*{q * part[0] for _, q, part in parts})
        total: dict[int, int] = {}
        limit, senses, assumed, get = 0, set(), set[int](), total.get
        for p, q, (denominator, terms, own_limit, sense, assumptions) in parts:
            factor = p * (common // (q * denominator))
            for j, a in terms:
                total[j] = get(j, 0) + factor * a
            limit += factor * own_limit
            senses.add(sense if factor > 0 else -sense)
            if assumptions:
                assumed |= assumptions
        _require(not {1, -1} <= senses, "its multipliers turn the constraints different ways")
        summed = {j: _quotient(a, common) for j, a in total.items() if a}
        return _Constraint(summed, sum(senses), _quotient(limit, common), frozenset(assumed))

    def rounded(self, found: _Constraint) -> _Constraint:
        _require(self.has_whole_terms(found.terms), "it rounds a sum that need not be whole")
        return found._replace(limit=found.sense * int(fmpq(found.sense * found.limit).ceil())) if found.sense else found

    def unsplit(self, claim: _Constraint) -> frozenset[int]:
        numbers = list(map(int, self.take(4)))
        _require(all(0 <= number < len(self.known) for number in numbers), "it cites what does not come before it")
        one, one_side, other, other_side = (self.known[number] for number in numbers)
        low, high = (one_side, other_side) if one_side.sense < 0 else (other_side, one_side)
        is_split = (low.sense, high.sense) == (-1, 1) and _is_whole(low.limit) and high.limit == low.limit + 1
        _require(
            is_split and low.terms == high.terms and self.has_whole_terms(low.terms), "its split leaves points out"
        )
        _require(one.implies(claim) and other.implies(claim), "it does not follow on both sides of its split")
        return (one.assumptions - {numbers[1]}) | (other.assumptions - {numbers[3]})

    def has_whole_terms(self, terms: Terms) -> bool:
        return all(self.integer[j] and _is_whole(a) for j, a in terms.items())

    def constraint(self) -> _Constraint:
        _, sense, limit = self.take(3)
        _require(sense in SENSES, "its sense is none of G, L and E")
        return _Constraint(self.terms(), SENSES[sense], _number(limit))

    def terms(self) -> Terms:
        if (word := next(self.words)) == b"OBJ":
            return self.objective
        words = self.take(2 * int(word))
        pairs = zip(_indices(words, len(self.integer)), map(_number, words[1::2]), strict=True)
        return {j: a for j, a in pairs if a}

    def end_of_range(self, sign: bytes) -> Number | None:
        word = next(self.words)
        return None if word == sign + b"inf" else _number(word)

    def take(self, count: int) -> list[bytes]:
        words = list(islice(self.words, count))
        if len(words) < count:
            raise StopIteration
        return words

    def after(self, keyword: bytes) -> bytes:
        _require(next(self.words) == keyword, f"`{keyword.decode()}` was expected")
        return next(self.words)


Side: TypeAlias = tuple[frozenset[tuple[int, Number]], int, Number]


def _as_written(model: Model) -> tuple[Terms, set[Side]]:
    """The model's costs, and each of its finite bounds and limits."""
    matrix = model.matrix.tocsr()
    numbers = np.concatenate((matrix.data, model.cost, model.lower, model.upper, model.row_lower, model.row_upper))
    exact = {
        each: _quotient(*model.source.exact(each).as_integer_ratio())
        for each in np.unique(numbers[np.isfinite(numbers)]).tolist()
    }
    entries = list(zip(matrix.indices.tolist(), map(exact.__getitem__, matrix.data.tolist()), strict=True))
    lines = [frozenset({(j, 1)}) for j in range(len(model.cost))] + [
        frozenset(entries[first:last]) for first, last in zip(matrix.indptr, matrix.indptr[1:], strict=False)
    ]
    sides = set[Side]()
    for sense, limits in ((1, [*model.lower, *model.row_lower]), (-1, [*model.upper, *model.row_upper])):
        sides.update((line, sense, exact[limit]) for line, limit in zip(lines, limits, strict=True) if limit in exact)
    return {j: exact[cost] for j, cost in enumerate(model.cost.tolist()) if cost}, sides


def _sides(constraint: _Constraint) -> list[Side]:
    line = frozenset(constraint.terms.items())
    return [(line, sense, constraint.limit) for sense in (1, -1) if constraint.sense in (0, sense)]


def _indices(pairs: list[bytes], size: int) -> list[int]:
    indices = list(map(int, pairs[0::2]))
    _require(len(set(indices)) == len(indices), "an index is repeated")
    _require(not indices or 0 <= min(indices) <= max(indices) < size, "an index is out of range")
    return indices


def _ratio(word: bytes) -> tuple[int, int]:
    """A whole number, a fraction or a decimal, as its numerator and its positive denominator."""
    numerator, slash, denominator = word.partition(b"/")
    try:
        p, q = int(numerator), int(denominator) if slash else 1
    except ValueError:
        if DECIMAL.fullmatch(word):
            return Fraction(word.decode()).as_integer_ratio()
        _require(LONG_FRACTION.fullmatch(word) is not None, "a number cannot be read")
        p, q = int(fmpz(numerator.decode())), int(fmpz((denominator or b"1").decode()))
    _require(q > 0, "a denominator is not positive")
    return p, q


def _number(word: bytes) -> Number:
    return _quotient(*_ratio(word))


def _quotient(numerator: int, denominator: int) -> Number:
    """A whole number is always an `int`, so that equal numbers hash alike."""
    return fmpq(numerator, denominator) if numerator % denominator else numerator // denominator


def _parts(number: Number) -> tuple[int, int]:
    return (number, 1) if isinstance(number, int) else (int(number.p), int(number.q))


def _fraction(number: Number) -> Fraction:
    return Fraction(*_parts(number))


def _is_whole(number: Number) -> bool:
    return isinstance(number, int) or number.q == 1


def _require(holds: bool, failure: str) -> None:
    if not holds:
        raise ProofError(failure)
