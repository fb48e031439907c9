cimport cython
from libc.math cimport fabs
from farkas.engine.linalg.bits cimport Word, bit, highest_bit, lowest_bit
from farkas.engine.linalg.lines cimport Lines
from farkas.engine.linalg.vector cimport SparseVector
from farkas.model.constants cimport NONE

cdef double DENSITY_MEMORY, DROP_TOLERANCE, HYPERSPARSE_DENSITY

@cython.final
cdef class Factors:
    cdef readonly int size, updates, max_updates, logicals, pivots, lower_count
    cdef readonly Lines lower, lower_rows, upper, upper_rows, etas, eta_columns
    cdef readonly int[::1] row_slot, slot_row, position_slot, slot_position, lower_slots, retired_slot
    cdef readonly double[::1] inverse_pivot
    cdef double[::1] retired_inverse, dense
    cdef Word[::1] marks, has_lower
    cdef int[::1] block_marks, spike_index, row_index
    cdef double[::1] spike_value, row_value
    cdef int spike_count, row_count, fresh_entries, undo_to
    cdef readonly double work, update_work

    @cython.locals(slot=int)
    cdef void clear(self) noexcept nogil
    cdef void add_pivot(self, int row, int position, double inverse) noexcept nogil
    cpdef void ftran(self, SparseVector vector, bint for_update) noexcept nogil
    cpdef void btran(self, SparseVector vector) noexcept nogil
    @cython.locals(k=int, sparse=bint)
    cdef bint take(self, SparseVector vector, int[::1] slot_of) noexcept nogil
    cdef void finish(self, SparseVector vector) noexcept nogil
    cdef int next_word(self, int word) noexcept nogil
    cdef int previous_word(self, int word) noexcept nogil
    cdef void note_update_work(self, double work) noexcept nogil
    cdef void note_upper_work(self, double work) noexcept nogil

    @cython.locals(k=int)
    cdef void lower_dense(self) noexcept nogil
    @cython.locals(w=int, pending=Word)
    cdef void lower_sparse(self) noexcept nogil
    @cython.locals(t=int, p=int, slot=int, count=int)
    cdef void etas_dense(self, bint keep_spike) noexcept nogil
    @cython.locals(w=int, slot=int, count=int, done=Word)
    cdef void etas_sparse(self, bint keep_spike) noexcept nogil
    @cython.locals(slot=int, count=int, kept=bint)
    cdef void upper_dense(self, SparseVector out) noexcept nogil
    @cython.locals(w=int, slot=int, count=int)
    cdef void upper_sparse(self, SparseVector out) noexcept nogil

    @cython.locals(slot=int, count=int)
    cdef void upper_rows_dense(self) noexcept nogil
    @cython.locals(w=int, slot=int, count=int, done=Word)
    cdef void upper_rows_sparse(self) noexcept nogil
    @cython.locals(k=int, t=int, p=int, slot=int, count=int, kept=bint)
    cdef void lower_rows_dense(self, SparseVector out) noexcept nogil
    @cython.locals(w=int, slot=int, count=int)
    cdef void lower_rows_sparse(self, SparseVector out) noexcept nogil

cdef void mark(Factors factors, int slot) noexcept nogil
@cython.locals(p=int)
cdef int subtract(Factors factors, Lines lines, int line, double multiple) noexcept nogil
@cython.locals(p=int)
cdef int subtract_and_mark(Factors factors, Lines lines, int line, double multiple) noexcept nogil
