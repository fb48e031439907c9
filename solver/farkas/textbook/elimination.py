"""Fourier–Motzkin elimination.

Each inequality limits x from above, from below, or not at all. There is a value for x exactly if no lower limit passes
an upper one: so adding every such pair, scaled to cancel x, gives a system without x that is solvable exactly if the
old one is. A row 0 ≤ negative proves that there is no solution, and the sums that led to it give Farkas's multipliers.

The objective is one more variable z, which is kept to the last. Its limits there give the optimum, and going back
through the systems gives a value to each other variable in turn.

Two kinds of row are left out: the weaker of two parallel ones, and, after k eliminations, one that draws on more than
k + 1 of the first rows, since others imply it (Chernikov's rule).
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain, product
from typing import TypeAlias

from farkas.schema.steps import EliminationStep, Relation
from farkas.textbook.board import Board, Ending
from farkas.textbook.limits import MAX_INEQUALITIES, LimitReachedError
from farkas.textbook.numbers import ONE, ZERO, spell
from farkas.textbook.program import Linear, Point, Program, unused_name


@dataclass(frozen=True)
class Inequality:
    """A row of the system: excess ≤ 0. It is the sum of the first rows, by label, with the weights in `recipe`."""

    excess: Linear
    recipe: Linear
    ancestors: frozenset[str]  # What Chernikov's rule counts.
    origin: str
    label: str = ""

    def coefficient(self, name: str) -> Fraction:
        return self.excess.terms.get(name, ZERO)

    def is_contradiction(self) -> bool:
        return not self.excess.terms and self.excess.constant > 0


Inequalities: TypeAlias = list[Inequality]


def fourier_motzkin(program: Program, board: Board) -> Ending:
    remaining = [variable.name for variable in program.variables]
    z = unused_name("z", remaining)
    system = _first_system(program, z)
    eliminator = Eliminator(board, [*remaining, z], len(system))
    board.inequalities = eliminator.record(system)

    earlier: list[tuple[str, Inequalities]] = []
    while not (contradictions := [row for row in system if row.is_contradiction()]):
        if not remaining:
            return _back_substitute(program, z, system, earlier, board)
        board.watch_clock()
        name = min(remaining, key=lambda name: _growth(system, name))
        remaining.remove(name)
        earlier.append((name, system))
        system = eliminator.eliminate(system, name, max_ancestors=len(earlier) + 1)
    row = contradictions[0]
    note = (
        f"{row.label} says 0 ≤ {spell(-row.excess.constant)}, so the model is infeasible. "
        f"In the first rows, that is {_weighted_sum(row.recipe.terms)}."
    )
    return Ending("infeasible", note, multipliers=row.recipe.terms)


class Eliminator:
    """The eliminations of one system. It numbers the new rows, and records each step on the board."""

    def __init__(self, board: Board, order: list[str], rows_so_far: int) -> None:
        self.board, self.order, self.rows_so_far = board, order, rows_so_far

    def eliminate(self, system: Inequalities, name: str, max_ancestors: int) -> Inequalities:
        uppers, lowers = _limits_on(system, name)
        untouched = [row for row in system if not row.coefficient(name)]
        sums = self._sums(uppers, lowers, name, max_ancestors)
        after = [row if row.label else self._numbered(row) for row in _strongest(chain(untouched, sums), name)]

        limited = f"{name} has {_count(len(uppers), 'upper limit')} and {_count(len(lowers), 'lower limit')}"
        if pairs := len(uppers) * len(lowers):
            note = f"{limited}. Adding each upper to each lower one cancels it, and gives {_count(pairs, 'row')}."
        else:
            note = f"{limited}, so whatever the others are, it has a value that fits. Its rows are dropped."
        if any(row.is_contradiction() for row in after):
            note += " One of them cannot hold, so there is no need to write the rest."
        elif implied := len(untouched) + pairs - len(after):
            note += f" Left out, as always true or implied by others: {_count(implied, 'row')}."
        self.board.add(EliminationStep(kind="eliminate", variable=name, inequalities=self.record(after), note=note))
        return after

    def record(self, system: Inequalities) -> list[Relation]:
        def in_order(excess: Linear) -> Linear:
            return Linear({name: excess.terms[name] for name in self.order if name in excess.terms}, excess.constant)

        return [in_order(row.excess).compared_with_zero("<=", row.label, row.origin) for row in system]

    def _sums(self, uppers: Inequalities, lowers: Inequalities, name: str, max_ancestors: int) -> Iterator[Inequality]:
        for upper, lower in product(uppers, lowers):
            self.board.watch_clock()
            ancestors = upper.ancestors | lower.ancestors
            if len(ancestors) <= max_ancestors:
                # The least whole weights that cancel the variable.
                a, b = map(Fraction, (-lower.coefficient(name) / upper.coefficient(name)).as_integer_ratio())
                origin = _weighted_sum({upper.label: a, lower.label: b})
                yield Inequality(
                    upper.excess * a + lower.excess * b, upper.recipe * a + lower.recipe * b, ancestors, origin
                )

    def _numbered(self, row: Inequality) -> Inequality:
        self.rows_so_far += 1
        return replace(row, label=f"({self.rows_so_far})")


def _first_system(program: Program, z: str) -> Inequalities:
    """Every limit as a ≤ row, and last the row that keeps z from being better than the objective."""
    limited = [(row.name, "limit", row.terms, row.lower, row.upper) for row in program.constraints]
    limited += [(each.name, "bound", {each.name: ONE}, each.lower, each.upper) for each in program.variables]
    rows = [
        (Linear(terms, -limit) * outwards, f"{name}, {side} {word}")
        for name, word, terms, lower, upper in limited
        for side, limit, outwards in (("upper", upper, 1), ("lower", lower, -1))
        if limit is not None
    ]
    rows.append(((program.objective + Linear({z: -ONE})) * program.sign, f"the objective, {z}"))
    labelled = {f"({number})": row for number, row in enumerate(rows, 1)}
    return [
        Inequality(excess, Linear({label: ONE}), frozenset({label}), origin, label)
        for label, (excess, origin) in labelled.items()
    ]


def _limits_on(system: Inequalities, name: str) -> tuple[Inequalities, Inequalities]:
    """The rows that limit it from above, and those that limit it from below."""
    return [row for row in system if row.coefficient(name) > 0], [row for row in system if row.coefficient(name) < 0]


def _growth(system: Inequalities, name: str) -> int:
    uppers, lowers = map(len, _limits_on(system, name))
    return uppers * lowers - uppers - lowers


def _strongest(rows: Iterable[Inequality], eliminated: str) -> Inequalities:
    """One row for each direction.

    The survivor stands in for the rows that it beat, so it counts only the ancestors that they all share. Otherwise
    Chernikov's rule could drop a sum of the survivor's on the strength of a sum that is no longer made.
    """
    kept: dict[frozenset[tuple[str, Fraction]], tuple[Fraction, Inequality]] = {}
    for row in rows:
        if not row.excess.terms and not row.is_contradiction():
            continue
        unit = row.excess * (1 / max(map(abs, row.excess.terms.values()), default=ONE))
        direction = frozenset(unit.terms.items())
        rival_strength, rival = kept.get(direction, (unit.constant, row))
        survivor = row if unit.constant > rival_strength else rival
        kept[direction] = (
            max(unit.constant, rival_strength),
            replace(survivor, ancestors=row.ancestors & rival.ancestors),
        )
        if row.is_contradiction():
            break
        if len(kept) > MAX_INEQUALITIES:
            note = f"The work stops here, unfinished: eliminating {eliminated} gives more than {MAX_INEQUALITIES} rows."
            raise LimitReachedError("rows", note)
    return [row for _, row in kept.values()]


def _back_substitute(
    program: Program, z: str, last: Inequalities, earlier: list[tuple[str, Inequalities]], board: Board
) -> Ending:
    """Give z its best value, and then each variable the value nearest to zero that its rows allow."""
    lowest, highest = _interval(last, z, {})
    best = highest if program.sense == "maximize" else lowest
    if best is None:
        board.remark(f"No row is left to limit {z}, so it can be as good as we like. To find a point, take {z} = 0.")
    else:
        board.remark(f"Only {z} is left, and the best value that its rows allow is {spell(best)}.")
    point = {z: best or ZERO}
    for name, system in reversed(earlier):
        board.watch_clock()
        lowest, highest = _interval(system, name, point)
        value = ZERO if lowest is None else max(ZERO, lowest)
        point[name] = value if highest is None else min(value, highest)
        ends = f"{'-∞' if lowest is None else spell(lowest)} to {'∞' if highest is None else spell(highest)}"
        board.remark(f"Going back, the rows let {name} run from {ends}: take {name} = {spell(point[name])}.")
    values = {variable.name: point[variable.name] for variable in program.variables}
    if best is None:
        return Ending(
            "unbounded", f"This point is feasible and nothing limits {z}: the objective is unbounded.", values
        )
    return Ending("optimal", f"This point is feasible and reaches the limit on {z}, so it is optimal.", values)


def _interval(system: Inequalities, name: str, others: Point) -> tuple[Fraction | None, Fraction | None]:
    uppers, lowers = (
        [-row.excess.at(others) / row.coefficient(name) for row in rows] for rows in _limits_on(system, name)
    )
    return max(lowers, default=None), min(uppers, default=None)


def _weighted_sum(weights: dict[str, Fraction]) -> str:
    return " + ".join(label if weight == 1 else f"{spell(weight)} × {label}" for label, weight in weights.items())


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'s' if number > 1 else ''}"
