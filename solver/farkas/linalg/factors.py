"""The LU factors of a basis B: solves with them, and their Forrest–Tomlin update.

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

from farkas.arrays import Ints
from farkas.linalg.lines import Lines
from farkas.linalg.vector import SparseVector

if not cython.compiled:
    from math import fabs

    from farkas.linalg.bits import bit, highest_bit, lowest_bit

TINY = 1e-14  # In a scaled model, a smaller entry of a solve is rounding noise.
HYPERSPARSE_DENSITY = 0.15  # Above it, marking each entry costs more than looking at each slot.
DENSITY_MEMORY = 0.9


class Factors:
    """`Factorizer` fills these in. Between solves, `dense` and `marks` are all zero.

    The first `logicals` slots hold row variables: their pivot is −1, and their columns of L and U are empty.
    While `undo_to` is not negative, updates delete nothing, so that `undo_updates` can go back to that many.
    """

    def __init__(self, size: int, most_updates: int, capacity: int) -> None:
        slots = size + most_updates
        self.size, self.most_updates = size, most_updates
        self.updates = self.logicals = self.pivots = self.lower_count = 0
        self.lower, self.lower_rows = Lines(size, capacity), Lines(size, capacity)
        self.upper, self.upper_rows = Lines(slots, 2 * capacity), Lines(slots, 4 * capacity)
        self.etas = Lines(most_updates, capacity)
        self.row_slot, self.slot_row = np.zeros(size, np.int32), np.zeros(size, np.int32)
        self.position_slot, self.slot_position = np.zeros(size, np.int32), np.zeros(slots, np.int32)
        self.lower_slots = np.zeros(size, np.int32)
        self.inverse_pivot = np.zeros(slots)
        self.retired_slot, self.retired_inverse = np.zeros(most_updates, np.int32), np.zeros(most_updates)
        self.dense = np.zeros(slots)
        self.marks, self.has_lower = np.zeros(slots // 64 + 1, np.uint64), np.zeros(slots // 64 + 1, np.uint64)
        self.spike_index, self.spike_value = np.zeros(slots + 1, np.int32), np.zeros(slots + 1)
        self.row_index, self.row_value = np.zeros(slots + 1, np.int32), np.zeros(slots + 1)
        self.spike_count = self.row_count = 0
        self.undo_to = -1
        self.work = 0.0

    def add_pivot(self, row: int, position: int, inverse: float) -> None:
        """Give the next slot to this row and position, while the factors are being made."""
        slot = self.pivots
        self.row_slot[row] = self.position_slot[position] = slot
        self.slot_row[slot] = row
        self.slot_position[slot] = position
        self.inverse_pivot[slot] = inverse
        self.pivots += 1

    def solve(self, vector: SparseVector, for_update: bool) -> None:
        """Replace a vector over rows by B⁻¹·vector, over positions. `for_update`: it is the entering column."""
        sparse = self.take(vector, self.row_slot)
        if sparse:
            self.lower_sparse()
        else:
            self.lower_dense()
        self.apply_etas(sparse)
        if for_update:
            self.keep_spike(sparse)
        if sparse:
            self.upper_sparse(vector)
        else:
            self.upper_dense(vector)
        self.note_density(vector)

    def solve_transposed(self, vector: SparseVector) -> None:
        """Replace a vector over positions by B⁻ᵀ·vector."""
        sparse = self.take(vector, self.position_slot)
        self.row_count = self.upper_rows_sparse() if sparse else self.upper_rows_dense()
        self.apply_etas_transposed(sparse)
        if sparse:
            self.lower_rows_sparse(vector)
        else:
            self.lower_rows_dense(vector)
        self.note_density(vector)

    def take(self, vector: SparseVector, slot_of: Ints) -> bool:
        """Move the vector into `dense`, and say whether the solve is to be hypersparse."""
        sparse = vector.density < HYPERSPARSE_DENSITY and vector.count < HYPERSPARSE_DENSITY * self.size
        for k in range(vector.count):
            i = vector.index[k]
            slot = slot_of[i]
            self.dense[slot] = vector.value[i]
            vector.value[i] = 0.0
            if sparse:
                self.marks[slot >> 6] |= bit(slot)
        self.work += vector.count + (self.size >> 5 if sparse else self.size) + 2 * self.updates
        return sparse

    def note_density(self, vector: SparseVector) -> None:
        vector.density = DENSITY_MEMORY * vector.density + (1.0 - DENSITY_MEMORY) * vector.count / (self.size + 1.0)
        self.work += 4 * vector.count

    def lower_dense(self) -> None:
        touched = 0
        for k in range(self.lower_count):
            slot = self.lower_slots[k]
            entry = self.dense[slot]
            if fabs(entry) > TINY:
                touched += subtract(self, self.lower, slot, entry)
        self.work += touched

    def lower_sparse(self) -> None:
        touched = 0
        for w in range(self.logicals >> 6, (self.size >> 6) + 1):
            pending = self.has_lower[w]
            while self.marks[w] & pending:
                slot = 64 * w + lowest_bit(self.marks[w] & pending)
                pending ^= bit(slot)
                entry = self.dense[slot]
                if fabs(entry) > TINY:
                    touched += subtract_and_mark(self, self.lower, slot, entry)
        self.work += touched

    def apply_etas(self, sparse: bool) -> None:
        for t in range(self.updates):
            total = self.dense[self.retired_slot[t]]
            self.dense[self.retired_slot[t]] = 0.0
            for p in range(self.etas.start[t], self.etas.end[t]):
                total -= self.etas.value[p] * self.dense[self.etas.index[p]]
            slot = self.size + t
            self.dense[slot] = total
            if sparse and total != 0.0:
                self.marks[slot >> 6] |= bit(slot)
        self.work += self.etas.used

    def keep_spike(self, sparse: bool) -> None:
        count = 0
        if sparse:
            for w in range(((self.size + self.updates) >> 6) + 1):
                word = self.marks[w]
                while word:
                    slot = 64 * w + lowest_bit(word)
                    word ^= bit(slot)
                    self.spike_index[count] = slot
                    self.spike_value[count] = self.dense[slot]
                    count += fabs(self.dense[slot]) > TINY
        else:
            for slot in range(self.size + self.updates):
                self.spike_index[count] = slot
                self.spike_value[count] = self.dense[slot]
                count += fabs(self.dense[slot]) > TINY
        self.spike_count = count

    def upper_dense(self, out: SparseVector) -> None:
        count = touched = 0
        for slot in range(self.size + self.updates - 1, self.logicals - 1, -1):
            entry = self.dense[slot] * self.inverse_pivot[slot]
            self.dense[slot] = 0.0
            if fabs(entry) > TINY:
                out.index[count] = self.slot_position[slot]
                out.value[self.slot_position[slot]] = entry
                count += 1
                touched += subtract(self, self.upper, slot, entry)
        # Row variables have nothing to subtract, so their loop needs no branch that depends on the data.
        for slot in range(self.logicals):
            entry = self.dense[slot] * self.inverse_pivot[slot]
            self.dense[slot] = 0.0
            kept = fabs(entry) > TINY
            out.index[count] = self.slot_position[slot]
            out.value[self.slot_position[slot]] += entry * kept
            count += kept
        out.count = count
        self.work += touched

    def upper_sparse(self, out: SparseVector) -> None:
        count = touched = 0
        for w in range((self.size + self.updates) >> 6, -1, -1):
            while self.marks[w]:
                slot = 64 * w + highest_bit(self.marks[w])
                self.marks[w] ^= bit(slot)
                entry = self.dense[slot] * self.inverse_pivot[slot]
                self.dense[slot] = 0.0
                if fabs(entry) > TINY:
                    out.index[count] = self.slot_position[slot]
                    out.value[self.slot_position[slot]] = entry
                    count += 1
                    touched += subtract_and_mark(self, self.upper, slot, entry)
        out.count = count
        self.work += touched

    def upper_rows_dense(self) -> int:
        """Solve with Uᵀ in `dense`. The result, from which an update makes its eta, is also listed in `row_index`."""
        count = touched = 0
        for slot in range(self.size + self.updates):
            if self.dense[slot] != 0.0:
                entry = self.dense[slot] * self.inverse_pivot[slot]
                self.dense[slot] = 0.0
                if fabs(entry) > TINY:
                    self.dense[slot] = self.row_value[count] = entry
                    self.row_index[count] = slot
                    count += 1
                    touched += subtract(self, self.upper_rows, slot, entry)
        self.work += touched
        return count

    def upper_rows_sparse(self) -> int:
        count = touched = 0
        for w in range(((self.size + self.updates) >> 6) + 1):
            done: Any = 0
            while self.marks[w] != done:
                slot = 64 * w + lowest_bit(self.marks[w] ^ done)
                done |= bit(slot)
                entry = self.dense[slot] * self.inverse_pivot[slot]
                self.dense[slot] = 0.0
                if fabs(entry) > TINY:
                    self.dense[slot] = self.row_value[count] = entry
                    self.row_index[count] = slot
                    count += 1
                    touched += subtract_and_mark(self, self.upper_rows, slot, entry)
        self.work += touched
        return count

    def apply_etas_transposed(self, sparse: bool) -> None:
        touched = 0
        for t in range(self.updates - 1, -1, -1):
            entry = self.dense[self.size + t]
            if entry == 0.0:
                continue
            slot = self.retired_slot[t]
            self.dense[self.size + t] = 0.0
            self.dense[slot] = entry
            if sparse:
                self.marks[slot >> 6] |= bit(slot)
                touched += subtract_and_mark(self, self.etas, t, entry)
            else:
                touched += subtract(self, self.etas, t, entry)
        self.work += touched

    def lower_rows_dense(self, out: SparseVector) -> None:
        """Few slots have a column of L, so products with those columns beat a test of every slot."""
        for k in range(self.lower_count - 1, -1, -1):
            slot = self.lower_slots[k]
            entry = self.dense[slot]
            for p in range(self.lower.start[slot], self.lower.end[slot]):
                entry -= self.lower.value[p] * self.dense[self.lower.index[p]]
            self.dense[slot] = entry
        count = 0
        tiny = TINY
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
        """Marks past `size` may be left from the etas; their entries are zero, so they are only cleared."""
        count = touched = 0
        for w in range((self.size + self.updates) >> 6, -1, -1):
            while self.marks[w]:
                slot = 64 * w + highest_bit(self.marks[w])
                self.marks[w] ^= bit(slot)
                entry = self.dense[slot]
                self.dense[slot] = 0.0
                if fabs(entry) > TINY:
                    out.index[count] = self.slot_row[slot]
                    out.value[self.slot_row[slot]] = entry
                    count += 1
                    touched += subtract_and_mark(self, self.lower_rows, slot, entry)
        out.count = count
        self.work += touched

    def update(self, position: int, pivot: float) -> int:
        """Put the entering column at `position`, where its solve gave `pivot`. There must be a free slot.

        That solve must be the last made `for_update`, and the last transposed one that of the position's unit vector.
        """
        t = self.updates
        old = self.position_slot[position]
        new = self.size + t
        old_pivot = 1.0 / self.inverse_pivot[old]
        self.etas.open(t, self.row_count)
        p = self.etas.start[t]
        for k in range(self.row_count):
            if self.row_index[k] != old:
                self.etas.index[p] = self.row_index[k]
                self.etas.value[p] = -self.row_value[k] * old_pivot
                p += 1
        self.etas.end[t] = self.etas.used = p

        if self.undo_to < 0:
            for p in range(self.upper.start[old], self.upper.end[old]):
                self.upper_rows.remove(self.upper.index[p], old)
            for p in range(self.upper_rows.start[old], self.upper_rows.end[old]):
                self.upper.remove(self.upper_rows.index[p], old)
        self.append_spike(old, new)

        self.retired_slot[t] = old
        self.retired_inverse[t] = self.inverse_pivot[old]
        self.inverse_pivot[old] = 0.0
        self.inverse_pivot[new] = 1.0 / (old_pivot * pivot)
        self.position_slot[position] = new
        self.slot_position[new] = position
        self.updates += 1
        self.work += self.row_count + 6 * self.spike_count
        return 0

    def append_spike(self, old: int, new: int) -> int:
        self.upper.open(new, self.spike_count)
        self.upper_rows.open(new, 4)
        p = self.upper.start[new]
        for k in range(self.spike_count):
            slot = self.spike_index[k]
            if slot == old:
                continue
            self.upper.index[p] = slot
            self.upper.value[p] = self.spike_value[k]
            p += 1
            if self.upper_rows.end[slot] == self.upper_rows.limit[slot]:
                self.upper_rows.make_room(slot, 1)
            q = self.upper_rows.end[slot]
            self.upper_rows.index[q] = new
            self.upper_rows.value[q] = self.spike_value[k]
            self.upper_rows.end[slot] = q + 1
        self.upper.end[new] = p
        return 0

    def undo_updates(self) -> None:
        """Go back to `undo_to` updates. Each later spike is still the last entry of the rows that it touched."""
        while self.updates > self.undo_to:
            self.updates -= 1
            t = self.updates
            old = self.retired_slot[t]
            new = self.size + t
            for p in range(self.upper.start[new], self.upper.end[new]):
                self.upper_rows.end[self.upper.index[p]] -= 1
            self.upper.used = self.upper.start[new]
            self.etas.used = self.etas.start[t]
            self.inverse_pivot[old] = self.retired_inverse[t]
            self.position_slot[self.slot_position[new]] = old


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
        factors.marks[slot >> 6] |= bit(slot)
    length: int = lines.end[line] - lines.start[line]
    return length
