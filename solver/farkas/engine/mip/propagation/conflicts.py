"""Conflict analysis: learning from nodes that fail.

For any multipliers y, (c − Aᵀy)·x ≤ cutoff − Σ y·limit holds wherever a better solution may be, and so does the same
without c and the cutoff. With the duals of a node that was cut off, or the Farkas multipliers of an infeasible one,
the node's bounds violate it: it is a dual proof. `SafeBound` sums it from the rows, so any y makes it valid.

A violated inequality, proof or row, is then traced back along the trail to a few binaries that cannot all keep their
values, stopping at the first unique implication point, through which all of the last branching's effects pass.
"""

import cython
import numpy as np

from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.core.rows import Rows, SparseAccumulator
from farkas.engine.mip.core.safe_bound import SafeBound
from farkas.parameters.propagation import (
    CONFLICT_LENGTH,
    CONFLICT_LENGTH_SHARE,
    CONFLICT_WORK_SHARE,
    FEASIBILITY,
    SMALL_COEFFICIENT,
)
from farkas.parameters.search import SUM_ERROR

if not cython.compiled:
    from farkas.engine.support.floats import INFINITY
    from farkas.engine.support.ordering import sort_by
    from farkas.model.constants import INFEASIBLE, NONE


class ConflictAnalysis:
    """Conflict analysis by dual proofs and first-UIP clauses.

    `blamed` flags the changes on the trail that together make the node fail. The last trace met the literals `traced`,
    and the last clause to be stored is `clause`, latest first. An eager analysis learns whatever it costs.
    """

    def __init__(self, lp: Relaxation, incumbent: Incumbent, pseudocosts: Pseudocosts, is_eager: bool = False) -> None:
        self.lp, self.incumbent, self.pseudocosts = lp, incumbent, pseudocosts
        self.domain: Domain = lp.domain
        self.safe: SafeBound = lp.safe
        columns = lp.columns
        self.proof = SparseAccumulator(columns)
        self.proof_limit = 0.0
        self.longest: int = (
            lp.integer_count if is_eager else int(CONFLICT_LENGTH + CONFLICT_LENGTH_SHARE * lp.integer_count)
        )
        self.work_share = INFINITY if is_eager else CONFLICT_WORK_SHARE
        self.blamed = np.zeros(self.domain.deduction_limit, np.int8)
        self.blamed_count = 0
        self.effect, self.suspect = np.zeros(columns), np.zeros(columns, np.int32)
        self.suspect_count = 0
        self.clause, self.traced = np.zeros(self.longest, np.int32), np.zeros(self.domain.deduction_limit, np.int32)
        self.clause_row = self.clause_length = self.traced_count = 0
        self.is_crowded = False
        self.work = 0.0

    def may_learn(self) -> bool:
        return self.domain.size > 0 and not self.domain.is_full() and self.work <= self.work_share * self.lp.work()

    def learn_from_row(self, last_branching: int) -> None:
        """After propagation has failed. `last_branching` is that assumption's place on the trail."""
        row = self.domain.failed_row
        if row != NONE and self.may_learn() and self.blame_row(row, self.domain.size, NONE, 0.0):
            self.trace(last_branching)

    def learn_from_assumptions(self, last_branching: int) -> None:
        """When all that is known is that no better solution has them all."""
        if self.may_learn():
            for place in range(self.domain.size):
                if self.domain.trail_reason[place] == NONE:
                    self.blamed[place] = 1
                    self.blamed_count += 1
            self.trace(last_branching)

    def learn_from_relaxation(self, status: int, last_branching: int) -> None:
        """After the relaxation has ended INFEASIBLE or CUT_OFF."""
        if not (self.may_learn() and self.read_proof(status)):
            return
        excess = -self.proof_limit - FEASIBILITY
        self.suspect_count = 0
        for k in range(self.proof.count):
            j = self.proof.member[k]
            coefficient = self.proof.value[j]
            excess += self.note_term(2 * j + (coefficient < 0.0), abs(coefficient), self.domain.size)
        if excess > 0.0:
            self.blame_suspects(excess)
            self.trace(last_branching)
            self.store_proof()

    def read_proof(self, status: int) -> bool:
        """Take the dual sum as an inequality that holds at the root, scaled to a largest coefficient of 1.

        What is small or fixed moves into the limit. False if nothing is left.
        """
        self.lp.sum_duals(status)
        self.proof.clear()
        limit = (0.0 if status == INFEASIBLE else self.incumbent.cutoff - self.lp.offset) - self.safe.row_part
        largest = 0.0
        for j in range(self.lp.columns):
            largest = max(largest, abs(self.safe.reduced_cost[j]))
        if largest < SMALL_COEFFICIENT or abs(limit) == INFINITY:
            return False
        for j in range(self.lp.columns):
            if self.safe.size[j] > 0.0:
                limit += self.read_term(j, largest)
        self.proof_limit = limit / largest
        self.work += 2 * self.lp.columns + 4 * self.proof.count
        return True

    def read_term(self, column: int, largest: float) -> float:
        """Put a term in the proof or leave it out, and return what the limit must rise by."""
        coefficient: float = self.safe.reduced_cost[column]
        literal = 2 * column + (coefficient < 0.0)
        root: float = self.domain.root[literal]
        opposite = self.domain.root[literal ^ 1]
        extent = max(abs(root) if root > -INFINITY else 0.0, abs(opposite) if opposite > -INFINITY else 0.0)
        error: float = SUM_ERROR * self.safe.size[column] * extent
        if root == -INFINITY:
            root = self.safe.far_bound(column, root)
            if root > -INFINITY:
                return error - abs(coefficient) * root
        elif abs(coefficient) < SMALL_COEFFICIENT * largest or root + opposite == 0.0 or self.is_idle(literal):
            return error - abs(coefficient) * root
        self.proof.add(column, coefficient / largest)
        return error

    def is_idle(self, literal: int) -> bool:
        """Whether it is a continuous literal that has not moved from the root, and so has no part in the failure."""
        return not self.domain.integer[literal >> 1] and bool(self.domain.bound[literal] == self.domain.root[literal])

    def store_proof(self) -> None:
        if self.proof.count <= self.longest and self.has_room(self.proof.count):
            for k in range(self.proof.count):
                self.domain.rows.push(self.proof.member[k], self.proof.value[self.proof.member[k]])
            self.close(self.proof_limit)

    def has_room(self, length: int) -> bool:
        if not self.domain.rows.has_room(length):
            self.is_crowded = True
            return False
        return True

    def make_room(self) -> None:
        """Forget the least useful half. The domain must stand at the root, with nothing left to propagate."""
        self.is_crowded = False
        self.domain.rows.forget()
        self.domain.measure_all()

    def tell(self, longest: int) -> Rows:
        """The inequalities of up to this length that have been learned since the last call."""
        rows = self.domain.rows
        news = Rows(rows.count - rows.told, rows.filled - rows.start[rows.told])
        for row in range(rows.told, rows.count):
            if rows.start[row + 1] - rows.start[row] <= longest:
                for k in range(rows.start[row], rows.start[row + 1]):
                    news.push(rows.literal[k] >> 1, -rows.weight[k] if rows.literal[k] & 1 else rows.weight[k])
                news.close(-INFINITY, rows.limit[row], 0)
        rows.told = rows.count
        return news

    def hear(self, news: Rows) -> None:
        """Learn what another thread has told. Whatever this one has yet to tell is then left untold."""
        for row in range(news.count):
            if self.has_room(news.length(row)):
                for k in range(news.start[row], news.start[row + 1]):
                    self.domain.rows.push(news.index[k], news.value[k])
                self.close(news.upper[row])
        self.domain.rows.told = self.domain.rows.count

    def close(self, limit: float) -> None:
        self.domain.rows.close_learned(limit)
        self.domain.measure(self.domain.rows.count - 1)

    def note_term(self, literal: int, weight: float, before: int) -> float:
        """A term's least value before a place on the trail. The change that raised it there becomes a suspect."""
        place, bound = self.domain.latest[literal], self.domain.bound[literal]
        while place >= before:
            bound = self.domain.trail_old[place]
            place = self.domain.trail_earlier[place]
        if place != NONE and not self.blamed[place]:
            self.effect[self.suspect_count] = weight * (bound - self.domain.root[literal])
            self.suspect[self.suspect_count] = place
            self.suspect_count += 1
        return float(weight * bound)

    def blame_row(self, row: int, before: int, forced: int, denied: float) -> bool:
        """Blame the changes that made this row fail, or keep the literal `forced` from reaching `denied`."""
        excess = -self.domain.rows.limit[row] - 0.5 * self.domain.rows.tolerance[row]
        self.suspect_count = 0
        for k in range(self.domain.rows.start[row], self.domain.rows.start[row + 1]):
            literal, weight = self.domain.rows.literal[k], self.domain.rows.weight[k]
            excess += weight * denied if literal == forced else self.note_term(literal, weight, before)
        self.work += 3 * (self.domain.rows.start[row + 1] - self.domain.rows.start[row])
        self.blame_suspects(excess)
        return self.blamed_count > 0

    def blame_suspects(self, excess: float) -> None:
        """Acquit the suspects of least effect while the inequality stays violated, and blame the rest."""
        sort_by(self.effect, self.suspect, self.suspect_count)
        self.work += 10 * self.suspect_count
        for k in range(self.suspect_count):
            if self.effect[k] < excess:
                excess -= self.effect[k]
            else:
                self.blamed[self.suspect[k]] = 1
                self.blamed_count += 1

    def trace(self, last_branching: int) -> None:
        """Replace blamed deductions by their causes, latest first, and learn the clause that remains."""
        length, failed = 0, False
        place, self.traced_count = self.domain.size, 0
        self.pseudocosts.fade_conflicts()
        while self.blamed_count > 0:
            place -= 1
            if not self.blamed[place]:
                continue
            self.blamed[place] = 0
            self.blamed_count -= 1
            if failed:
                continue
            literal = self.domain.trail_literal[place]
            binary = self.domain.is_binary(literal >> 1)
            self.pseudocosts.record_conflict(literal)
            self.traced[self.traced_count] = literal
            self.traced_count += 1
            if self.domain.trail_reason[place] != NONE and (not binary or self.has_company(place, last_branching)):
                self.blame_cause(place)
                failed = self.blamed_count > 4 * self.longest
            elif binary and length < self.longest:
                self.clause[length] = literal
                length += 1
            else:
                failed = True
        if not failed and length > 0:
            self.store_clause(length)

    def has_company(self, place: int, last_branching: int) -> bool:
        """Whether an earlier change since the last branching is blamed too."""
        while place > last_branching:
            place -= 1
            if self.blamed[place]:
                return True
        return False

    def blame_cause(self, place: int) -> None:
        literal = self.domain.trail_literal[place]
        later, value = self.domain.latest[literal], self.domain.bound[literal]
        while later > place:
            value = self.domain.trail_old[later]
            later = self.domain.trail_earlier[later]
        denied = 1.0 - value if self.domain.integer[literal >> 1] else -value
        self.blame_row(self.domain.trail_reason[place], place, literal ^ 1, denied)

    def store_clause(self, length: int) -> None:
        if not self.has_room(length):
            return
        limit = -1.0
        for k in range(length):
            literal = self.clause[k]
            self.domain.rows.push(literal >> 1, -1.0 if literal & 1 else 1.0)
            limit += self.domain.bound[literal]
        self.close(limit)
        self.clause_row, self.clause_length = self.domain.rows.count - 1, length
