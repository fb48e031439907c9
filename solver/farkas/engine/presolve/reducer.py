"""The order in which the rules run, and the problem that they leave."""

import cython
import numpy as np

from farkas.engine.presolve.cliques import CliqueMerger
from farkas.engine.presolve.dominance import Dominance
from farkas.engine.presolve.duals import DualBounds
from farkas.engine.presolve.parallel import ParallelLines
from farkas.engine.presolve.probing import Prober
from farkas.engine.presolve.sparsify import Sparsifier
from farkas.engine.problem import Problem
from farkas.model.arrays import Floats, Ints
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.parameters.presolve import (
    BOXING_SWEEPS,
    LARGEST_FILL,
    MAX_INTEGER_ROUNDS,
    MAX_ROUNDS,
    WORTH_BOXING,
    WORTHWHILE_SHARE,
)

if not cython.compiled:
    from farkas.engine.presolve.columns import reduce_column
    from farkas.engine.presolve.matrix import FOR_FILLING, FOR_SUBSTITUTION, FOR_TIGHTENING, LOWER, UPPER, Lines
    from farkas.engine.presolve.postsolve import PostsolveStack
    from farkas.engine.presolve.rows import reduce_row
    from farkas.engine.presolve.rule import Rule
    from farkas.engine.presolve.substitution import reduce_doubleton, reduce_implied_free, reduce_slack, wake_columns
    from farkas.engine.presolve.tightening import bound_by_need, mark_if_implied_integer, propagate_row, tighten_row
    from farkas.engine.presolve.workspace import Workspace
    from farkas.model.constants import INFEASIBLE, NONE, UNBOUNDED


# The rules that each round applies, in order: to every problem, and to an integer program that is not a sub-MIP.
RULES = DualBounds, ParallelLines
COSTLY_INTEGER_RULES = Dominance, CliqueMerger, Prober, Sparsifier


class Reducer:
    """The presolve loop.

    Runs the rules: those that take constant time a line from work lists, and the others in rounds.
    """

    def __init__(self, problem: Problem, monitor: Monitor, integer: bool, probe: bool, substitute: bool) -> None:
        self.work, self.substitutes = Workspace(problem, monitor, integer), substitute
        self.rules = [rule(self.work) for rule in RULES]
        self.costly_rules = [rule(self.work) for rule in COSTLY_INTEGER_RULES] if integer and probe else []

    def reduce(self) -> Status | None:
        with cython.nogil:
            if self.work.integer_mode:
                self.integer_rounds()
            else:
                self.linear_rounds(with_slacks=True)
                if self.work.edits > 0 or self.work.entries >= WORTH_BOXING:
                    self.box_columns()
        if self.work.status == INFEASIBLE:
            return Status.INFEASIBLE
        return Status.UNBOUNDED if self.work.status == UNBOUNDED else None

    def linear_rounds(self, with_slacks: bool) -> None:
        self.drain()
        for _ in range(MAX_ROUNDS):
            before = self.remaining()
            if before == 0.0 or not self.work.running():
                break
            wake_columns(self.work)
            self.substitute_columns(FOR_SUBSTITUTION, 0)
            self.apply_rules(costly=False)
            self.substitute_columns(FOR_FILLING, LARGEST_FILL)
            if self.remaining() > (1.0 - WORTHWHILE_SHARE) * before:
                # Slacks go last, because their equations might have served for a substitution.
                if with_slacks:
                    self.remove_slacks()
                if self.remaining() > (1.0 - WORTHWHILE_SHARE) * before:
                    break

    def box_columns(self) -> None:
        """Give a linear program's columns the loose bounds that its rows imply, and use them if they settle much."""
        before = self.remaining()
        for _ in range(BOXING_SWEEPS):
            for row in range(self.work.rows.count):
                if self.work.rows.take_change(row, FOR_TIGHTENING) and self.work.running():
                    propagate_row(self.work, row)
        self.drain()
        if self.remaining() < (1.0 - WORTHWHILE_SHARE) * before:
            self.linear_rounds(with_slacks=False)

    def integer_rounds(self) -> None:
        # The linear rules go first: tighter bounds on continuous columns would hide what their duals must be.
        self.linear_rounds(with_slacks=True)
        for _ in range(MAX_INTEGER_ROUNDS):
            before, edits = self.remaining(), self.work.edits
            self.tighten()
            if self.work.running() and self.apply_rules(costly=True):
                self.tighten()
            if self.work.edits == edits:
                break
            self.linear_rounds(with_slacks=True)
            edits = self.work.edits - edits
            if self.remaining() >= (1.0 - WORTHWHILE_SHARE) * before and edits <= WORTHWHILE_SHARE * self.work.entries:
                break
        self.tighten()

    def apply_rules(self, costly: bool) -> bool:
        """Make one pass with each rule of a list. False if the list is empty."""
        rules = self.costly_rules if costly else self.rules
        for each in rules:
            rule = cython.declare(Rule, each)
            with cython.nogil:
                rule.reduce()
                self.drain()
        return len(rules) > 0

    def tighten(self) -> None:
        for _ in range(MAX_ROUNDS):
            edits = self.work.edits
            for row in range(self.work.rows.count):
                if self.work.rows.take_change(row, FOR_TIGHTENING) and self.work.running():
                    tighten_row(self.work, row)
                    self.drain()
            for column in range(self.work.columns.count):
                if self.work.columns.alive[column] and not self.work.is_binary(column) and self.work.running():
                    bound_by_need(self.work, column, LOWER)
                    bound_by_need(self.work, column, UPPER)
                    if not self.work.integer[column]:
                        mark_if_implied_integer(self.work, column)
            self.drain()
            if self.work.edits == edits:
                break

    def remaining(self) -> float:
        """The size of the problem. A row costs the simplex more than a column does."""
        return 4.0 * self.work.rows.living + self.work.columns.living

    def drain(self) -> None:
        """Apply the cheap rules until the work lists are empty."""
        while self.work.running():
            self.work.effort += 1
            column = self.work.columns.next_waiting()
            if column != NONE:
                reduce_column(self.work, column)
                continue
            row = self.work.rows.next_waiting()
            if row == NONE:
                break
            if not reduce_row(self.work, row) and self.work.rows.length(row) == 2 and self.work.is_equation(row):
                reduce_doubleton(self.work, row)

    def substitute_columns(self, mark: int, largest_fill: int) -> None:
        for column in range(self.work.columns.count if self.substitutes else 0):
            if self.work.columns.changed[column] & mark and self.work.columns.take_change(column, mark):
                if not self.work.running():
                    break
                if reduce_implied_free(self.work, column, largest_fill):
                    self.drain()

    def remove_slacks(self) -> None:
        for row in range(self.work.rows.count if self.substitutes else 0):
            if self.work.rows.alive[row] and self.work.running() and reduce_slack(self.work, row):
                self.drain()

    def has_changes(self) -> bool:
        return self.work.edits > 0

    def reduced(self) -> tuple[Problem, Ints, Ints, PostsolveStack]:
        """The problem that is left, the columns and rows that it kept, and the record of the rest."""
        work = self.work
        kept_columns, kept_rows = survivors(work.columns), survivors(work.rows)
        start, index = np.empty(work.columns.living + 1, np.int32), np.empty(work.entries, np.int32)
        value = np.empty(work.entries)
        self.copy_matrix(start, index, value)
        integer = np.zeros(work.columns.living, np.int8)
        if work.integer_mode:
            integer[:] = np.asarray(work.integer)[kept_columns]
        problem = Problem(
            start,
            index,
            value,
            gather(work.columns, work.cost),
            gather(work.columns, work.columns.lower),
            gather(work.columns, work.columns.upper),
            gather(work.rows, work.rows.lower),
            gather(work.rows, work.rows.upper),
            integer,
            work.offset,
        )
        return problem, kept_columns, kept_rows, work.stack

    def copy_matrix(self, start: Ints, index: Ints, value: Floats) -> None:
        """Write the matrix by columns, each in the order of its rows."""
        kept = start[0] = 0
        for column in range(self.work.columns.count):
            if self.work.columns.alive[column]:
                self.work.columns.offset[column] = start[kept]
                start[kept + 1] = start[kept] + self.work.columns.length(column)
                kept += 1
        kept = 0
        for row in range(self.work.rows.count):
            for k in range(self.work.rows.start[row], self.work.rows.end[row]):
                place = self.work.columns.offset[self.work.rows.index[k]]
                self.work.columns.offset[self.work.rows.index[k]] += 1
                index[place], value[place] = kept, self.work.rows.value[k]
            kept += self.work.rows.alive[row]


def survivors(lines: Lines) -> Ints:
    kept = np.empty(lines.living, np.int32)
    view, count = cython.declare(cython.int[::1], kept), 0
    for line in range(lines.count):
        if lines.alive[line]:
            view[count] = line
            count += 1
    return kept


def gather(lines: Lines, values: Floats) -> Floats:
    kept = np.empty(lines.living)
    view, count = cython.declare(cython.double[::1], kept), 0
    for line in range(lines.count):
        if lines.alive[line]:
            view[count] = values[line]
            count += 1
    return kept


def multiply(start: Ints, index: Ints, value: Floats, x: Floats, activities: Floats) -> None:
    """Add A·x to the activities. Making a SciPy matrix for this would cost more than presolving a small model."""
    for column in range(x.shape[0]):
        for k in range(start[column], start[column + 1]):
            activities[index[k]] += value[k] * x[column]
