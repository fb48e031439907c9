"""The LU factors of a basis B, and solves with them. `linalg.updates` follows a change of basis.

FTRAN solves B·x = a, and BTRAN solves Bᵀ·y = c.

A solve works in *slots*, the order of the pivots, where L and U are truly triangular:

    Rₜ ⋯ R₁ · L⁻¹ · B = U

`row_slot` takes a row of B to its slot, and `position_slot` does so for a column. Update t retires the slot of the
column that leaves, and opens slot size + t for the one that enters. That column of U is the *spike*, the entering
column after L⁻¹ and the R's. The *eta* Rₜ moves the retired row to the new slot, and cancels the entries that would
lie below the diagonal there. A retired slot's inverse pivot is zero, so whatever still lands in it is dropped.

Each triangular solve has two forms. The dense one looks at every slot. The hypersparse one marks the slots that it
fills in a bitmap and jumps from mark to mark. That gives the order of a depth-first search without its second walk.
"""

from typing import Any

import cython
import numpy as np

from farkas.engine.linalg.lines import Lines
from farkas.engine.linalg.vector import SparseVector
from farkas.model.arrays import Ints
from farkas.parameters.linalg import DENSITY_MEMORY, DROP_TOLERANCE, HYPERSPARSE_DENSITY

if not cython.compiled:
    from math import fabs

    from farkas.engine.linalg.bits import bit, highest_bit, lowest_bit
    from farkas.model.constants import NONE


class Factors:
    """The LU factors with their Forrest–Tomlin updates.

    `Factorizer` fills these in. Between solves, `dense` and the marks are all zero.

    `marks` has a bit for each slot, and `block_marks` a flag for each 64 of its words, so that empty ones are skipped.
    The first `logicals` slots hold row variables: their pivot is −1, and their columns of L and U are empty.
    If `undo_to` is not negative, it is the count of updates that `undo_updates` goes back to.
    `update_work` is the part of `work` since the last factorization that fresh factors would have saved.
    """

    def __init__(self, size: int, max_updates: int, capacity: int) -> None:
        slots = size + max_updates
        self.size, self.max_updates = size, max_updates
        self.updates = self.logicals = self.pivots = self.lower_count = 0
        self.lower, self.lower_rows = Lines(size, capacity), Lines(size, capacity)
        self.upper, self.upper_rows = Lines(slots, 2 * capacity), Lines(slots, 4 * capacity)
        self.etas, self.eta_columns = Lines(max_updates, capacity), Lines(slots, 2 * capacity)
        self.row_slot, self.slot_row = np.zeros(size, np.int32), np.zeros(size, np.int32)
        self.position_slot, self.slot_position = np.zeros(size, np.int32), np.zeros(slots, np.int32)
        self.lower_slots = np.zeros(size, np.int32)
        self.inverse_pivot = np.zeros(slots)
        self.retired_slot, self.retired_inverse = np.zeros(max_updates, np.int32), np.zeros(max_updates)
        self.dense = np.zeros(slots)
        self.marks, self.has_lower = np.zeros(slots // 64 + 1, np.uint64), np.zeros(slots // 64 + 1, np.uint64)
        self.block_marks = np.zeros(slots // 4096 + 1, np.int32)
        self.spike_index, self.spike_value = np.zeros(slots + 1, np.int32), np.zeros(slots + 1)
        self.row_index, self.row_value = np.zeros(slots + 1, np.int32), np.zeros(slots + 1)
        self.spike_count = self.row_count = self.fresh_entries = 0
        self.undo_to = -1
        self.work = self.update_work = 0.0

    def clear(self) -> None:
        self.pivots = self.updates = self.lower.used = self.upper.used = self.etas.used = self.eta_columns.used = 0
        self.undo_to, self.update_work = -1, 0.0
        for slot in range(self.size):
            self.eta_columns.start[slot] = self.eta_columns.end[slot] = self.eta_columns.limit[slot] = 0

    def add_pivot(self, row: int, position: int, inverse: float) -> None:
        """Give the next slot to this row and position, while the factors are being made."""
        slot = self.pivots
        self.row_slot[row] = self.position_slot[position] = slot
        self.slot_row[slot] = row
        self.slot_position[slot] = position
        self.inverse_pivot[slot] = inverse
        self.pivots += 1

    def ftran(self, vector: SparseVector, for_update: bool) -> None:
        """Replace a vector over rows by B⁻¹·vector, over positions. `for_update`: it is the entering column."""
        if self.take(vector, self.row_slot):
            self.lower_sparse()
            self.etas_sparse(for_update)
            self.upper_sparse(vector)
        else:
            self.lower_dense()
            self.etas_dense(for_update)
            self.upper_dense(vector)
        self.finish(vector)

    def btran(self, vector: SparseVector) -> None:
        """Replace a vector over positions by B⁻ᵀ·vector."""
        if self.take(vector, self.position_slot):
            self.upper_rows_sparse()
            self.lower_rows_sparse(vector)
        else:
            self.upper_rows_dense()
            self.lower_rows_dense(vector)
        self.finish(vector)

    def take(self, vector: SparseVector, slot_of: Ints) -> bool:
        """Move the vector into `dense`, and say whether the solve is to be hypersparse."""
        sparse = vector.density < HYPERSPARSE_DENSITY and vector.count < HYPERSPARSE_DENSITY * self.size
        for k in range(vector.count):
            i = vector.index[k]
            slot = slot_of[i]
            self.dense[slot] = vector.value[i]
            vector.value[i] = 0.0
            if sparse:
                mark(self, slot)
        self.work += vector.count + (min(self.size >> 5, 300) if sparse else self.size + 2 * self.updates)
        return sparse

    def finish(self, vector: SparseVector) -> None:
        for block in range(((self.size + self.updates) >> 12) + 1):
            self.block_marks[block] = 0
        vector.density = DENSITY_MEMORY * vector.density + (1.0 - DENSITY_MEMORY) * vector.count / (self.size + 1.0)
        self.work += 4 * vector.count

    def next_word(self, word: int) -> int:
        """The first word from this one on that has a mark, or NONE."""
        while word <= (self.size + self.updates) >> 6:
            if self.marks[word]:
                return word
            word = word + 1 if self.block_marks[word >> 6] else (word | 63) + 1
        return NONE

    def previous_word(self, word: int) -> int:
        while word >= 0 and not self.marks[word]:
            word = word - 1 if self.block_marks[word >> 6] else (word | 63) - 64
        return word

    def lower_dense(self) -> None:
        touched = 0
        for k in range(self.lower_count):
            slot = self.lower_slots[k]
            entry = self.dense[slot]
            if fabs(entry) > DROP_TOLERANCE:
                touched += subtract(self, self.lower, slot, entry)
        self.work += touched

    def lower_sparse(self) -> None:
        touched = 0
        w = self.next_word(self.logicals >> 6) if self.lower_count else NONE
        while w != NONE:
            pending = self.has_lower[w]
            while self.marks[w] & pending:
                slot = 64 * w + lowest_bit(self.marks[w] & pending)
                pending ^= bit(slot)
                entry = self.dense[slot]
                if fabs(entry) > DROP_TOLERANCE:
                    touched += subtract_and_mark(self, self.lower, slot, entry)
            w = self.next_word(w + 1)
        self.work += touched

    def etas_dense(self, keep_spike: bool) -> None:
        for t in range(self.updates):
            total = 0.0
            for p in range(self.etas.start[t], self.etas.end[t]):
                total -= self.etas.value[p] * self.dense[self.etas.index[p]]
            self.dense[self.retired_slot[t]] = 0.0
            self.dense[self.size + t] = total
        self.note_update_work(self.etas.used + 4 * self.updates)
        if keep_spike:
            count = 0
            for slot in range(self.size + self.updates):
                self.spike_index[count] = slot
                self.spike_value[count] = self.dense[slot]
                count += fabs(self.dense[slot]) > DROP_TOLERANCE
            self.spike_count = count

    def etas_sparse(self, keep_spike: bool) -> None:
        """Taken by columns, the etas carry L's triangle on into the new slots."""
        count = touched = 0
        w = self.next_word(0)
        while w != NONE:
            done: Any = 0
            while self.marks[w] != done:
                slot = 64 * w + lowest_bit(self.marks[w] ^ done)
                done |= bit(slot)
                entry = self.dense[slot]
                if fabs(entry) > DROP_TOLERANCE:
                    touched += subtract_and_mark(self, self.eta_columns, slot, entry)
                    if keep_spike:
                        self.spike_index[count] = slot
                        self.spike_value[count] = entry
                        count += self.inverse_pivot[slot] != 0.0
            w = self.next_word(w + 1)
        if keep_spike:
            self.spike_count = count
        self.note_update_work(2 * touched)

    def note_update_work(self, work: float) -> None:
        self.work += work
        self.update_work += work

    def note_upper_work(self, work: float) -> None:
        """The updates are to blame for the share of U that they have added."""
        self.work += work
        self.update_work += work * (self.upper.used - self.fresh_entries) / (self.upper.used + 1.0)

    def upper_dense(self, out: SparseVector) -> None:
        count = touched = 0
        for slot in range(self.size + self.updates - 1, self.logicals - 1, -1):
            entry = self.dense[slot] * self.inverse_pivot[slot]
            self.dense[slot] = 0.0
            if fabs(entry) > DROP_TOLERANCE:
                out.index[count] = self.slot_position[slot]
                out.value[self.slot_position[slot]] = entry
                count += 1
                touched += subtract(self, self.upper, slot, entry)
        # Row variables have nothing to subtract, so their loop needs no branch that depends on the data.
        for slot in range(self.logicals):
            entry = self.dense[slot] * self.inverse_pivot[slot]
            self.dense[slot] = 0.0
            kept = fabs(entry) > DROP_TOLERANCE
            out.index[count] = self.slot_position[slot]
            out.value[self.slot_position[slot]] += entry * kept
            count += kept
        out.count = count
        self.note_upper_work(touched)

    def upper_sparse(self, out: SparseVector) -> None:
        count = touched = 0
        w = self.previous_word((self.size + self.updates) >> 6)
        while w != NONE:
            while self.marks[w]:
                slot = 64 * w + highest_bit(self.marks[w])
                self.marks[w] ^= bit(slot)
                entry = self.dense[slot] * self.inverse_pivot[slot]
                self.dense[slot] = 0.0
                if fabs(entry) > DROP_TOLERANCE:
                    out.index[count] = self.slot_position[slot]
                    out.value[self.slot_position[slot]] = entry
                    count += 1
                    touched += subtract_and_mark(self, self.upper, slot, entry)
            w = self.previous_word(w)
        out.count = count
        self.note_upper_work(touched)

    def upper_rows_dense(self) -> None:
        """Solve with Uᵀ in `dense`. The result, from which an update makes its eta, is also listed in `row_index`."""
        count = touched = 0
        for slot in range(self.size + self.updates):
            if self.dense[slot] != 0.0:
                entry = self.dense[slot] * self.inverse_pivot[slot]
                self.dense[slot] = 0.0
                if fabs(entry) > DROP_TOLERANCE:
                    self.dense[slot] = self.row_value[count] = entry
                    self.row_index[count] = slot
                    count += 1
                    touched += subtract(self, self.upper_rows, slot, entry)
        self.row_count = count
        self.note_upper_work(touched)

    def upper_rows_sparse(self) -> None:
        count = touched = 0
        w = self.next_word(0)
        while w != NONE:
            done: Any = 0
            while self.marks[w] != done:
                slot = 64 * w + lowest_bit(self.marks[w] ^ done)
                done |= bit(slot)
                entry = self.dense[slot] * self.inverse_pivot[slot]
                self.dense[slot] = 0.0
                if fabs(entry) > DROP_TOLERANCE:
                    self.dense[slot] = self.row_value[count] = entry
                    self.row_index[count] = slot
                    count += 1
                    touched += subtract_and_mark(self, self.upper_rows, slot, entry)
            w = self.next_word(w + 1)
        self.row_count = count
        self.note_upper_work(touched)

    def lower_rows_dense(self, out: SparseVector) -> None:
        """The etas, then Lᵀ. Few slots have a column of L, so products with those beat a test of every slot."""
        touched = 0
        for t in range(self.updates - 1, -1, -1):
            entry = self.dense[self.size + t]
            if entry != 0.0:
                self.dense[self.size + t] = 0.0
                touched += subtract(self, self.etas, t, entry)
        self.note_update_work(touched + 2 * self.updates)
        for k in range(self.lower_count - 1, -1, -1):
            slot = self.lower_slots[k]
            entry = self.dense[slot]
            for p in range(self.lower.start[slot], self.lower.end[slot]):
                entry -= self.lower.value[p] * self.dense[self.lower.index[p]]
            self.dense[slot] = entry
        count = 0
        tiny = DROP_TOLERANCE
        for slot in range(self.size):
            entry = self.dense[slot]
            self.dense[slot] = 0.0
            kept = fabs(entry) > tiny
            out.index[count] = self.slot_row[slot]
            out.value[self.slot_row[slot]] = entry * kept
            count += kept
        out.count = count
        self.work += 0.7 * self.lower.used

    def lower_rows_sparse(self, out: SparseVector) -> None:
        count = touched = in_etas = 0
        w = self.previous_word((self.size + self.updates) >> 6)
        while w != NONE:
            while self.marks[w]:
                slot = 64 * w + highest_bit(self.marks[w])
                self.marks[w] ^= bit(slot)
                entry = self.dense[slot]
                self.dense[slot] = 0.0
                if fabs(entry) <= DROP_TOLERANCE:
                    continue
                if slot >= self.size:
                    in_etas += subtract_and_mark(self, self.etas, slot - self.size, entry)
                else:
                    out.index[count] = self.slot_row[slot]
                    out.value[self.slot_row[slot]] = entry
                    count += 1
                    touched += subtract_and_mark(self, self.lower_rows, slot, entry)
            w = self.previous_word(w)
        out.count = count
        self.work += touched
        self.note_update_work(2 * in_etas)


def mark(factors: Factors, slot: int) -> None:
    factors.marks[slot >> 6] |= bit(slot)
    factors.block_marks[slot >> 12] = 1


def subtract(factors: Factors, lines: Lines, line: int, multiple: float) -> int:
    """Take a multiple of a line from the vector being solved. Returns the line's length."""
    for p in range(lines.start[line], lines.end[line]):
        factors.dense[lines.index[p]] -= multiple * lines.value[p]
    length: int = lines.end[line] - lines.start[line]
    return length


def subtract_and_mark(factors: Factors, lines: Lines, line: int, multiple: float) -> int:
    for p in range(lines.start[line], lines.end[line]):
        slot = lines.index[p]
        factors.dense[slot] -= multiple * lines.value[p]
        mark(factors, slot)
    length: int = lines.end[line] - lines.start[line]
    return length
