cimport cython
from libc.math cimport fabs
from farkas.linalg.bits cimport Word, bit, highest_bit, lowest_bit
from farkas.linalg.lines cimport Lines
from farkas.linalg.vector cimport SparseVector

cdef double TINY, HYPERSPARSE_DENSITY, DENSITY_MEMORY

@cython.final
cdef class Factors:
    cdef readonly int size, updates, most_updates, logicals, pivots, lower_count
    cdef readonly Lines lower, lower_rows, upper, upper_rows, etas
    cdef readonly int[::1] row_slot, slot_row, position_slot, slot_position, lower_slots, retired_slot
    cdef readonly double[::1] inverse_pivot
    cdef double[::1] retired_inverse, dense
    cdef Word[::1] marks, has_lower
    cdef int[::1] spike_index, row_index
    cdef double[::1] spike_value, row_value
    cdef int spike_count, row_count, undo_to
    cdef readonly double work

    cdef void add_pivot(self, int row, int position, double inverse) noexcept nogil
    cpdef void solve(self, SparseVector vector, bint for_update) noexcept nogil
    cpdef void solve_transposed(self, SparseVector vector) noexcept nogil
    @cython.locals(k=int, sparse=bint)
    cdef bint take(self, SparseVector vector, int[::1] slot_of) noexcept nogil
    cdef void note_density(self, SparseVector vector) noexcept nogil

    @cython.locals(k=int)
    cdef void lower_dense(self) noexcept nogil
    @cython.locals(w=int, pending=Word)
    cdef void lower_sparse(self) noexcept nogil
    @cython.locals(t=int, p=int)
    cdef void apply_etas(self, bint sparse) noexcept nogil
    @cython.locals(w=int, slot=int, count=int, word=Word)
    cdef void keep_spike(self, bint sparse) noexcept nogil
    @cython.locals(slot=int, count=int, kept=bint)
    cdef void upper_dense(self, SparseVector out) noexcept nogil
    @cython.locals(w=int, slot=int, count=int)
    cdef void upper_sparse(self, SparseVector out) noexcept nogil

    @cython.locals(slot=int, count=int)
    cdef int upper_rows_dense(self) noexcept nogil
    @cython.locals(w=int, slot=int, count=int, done=Word)
    cdef int upper_rows_sparse(self) noexcept nogil
    @cython.locals(t=int)
    cdef void apply_etas_transposed(self, bint sparse) noexcept nogil
    @cython.locals(k=int, p=int, slot=int, count=int, kept=bint)
    cdef void lower_rows_dense(self, SparseVector out) noexcept nogil
    @cython.locals(w=int, slot=int, count=int)
    cdef void lower_rows_sparse(self, SparseVector out) noexcept nogil

    @cython.locals(k=int, p=int)
    cpdef int update(self, int position, double pivot) except -1 nogil
    @cython.locals(k=int, p=int, q=int)
    cdef int append_spike(self, int old, int new) except -1 nogil
    @cython.locals(p=int)
    cdef void undo_updates(self) noexcept nogil

@cython.locals(p=int)
cdef int subtract(Factors factors, Lines lines, int line, double multiple) noexcept nogil
@cython.locals(p=int)
cdef int subtract_and_mark(Factors factors, Lines lines, int line, double multiple) noexcept nogil
