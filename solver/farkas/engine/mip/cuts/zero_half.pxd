cimport cython
from libc.math cimport INFINITY, floor

from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.cuts.knapsack cimport Knapsack
from farkas.engine.mip.cuts.mir cimport Mir
from farkas.engine.support.ordering cimport sort_by
from farkas.model.constants cimport NONE

cdef double INTEGRALITY, ZERO_HALF_LOSS
cdef int ZERO_HALF, ZERO_HALF_COLUMNS, ZERO_HALF_CUTS, ZERO_HALF_ROWS

cdef bint is_odd(double value) noexcept nogil

@cython.final
cdef class ZeroHalf:
    cdef Knapsack knapsack
    cdef Mir mir
    cdef Relaxation lp
    cdef double[::1] key, slack, loss
    cdef int[:, ::1] parity
    cdef int[::1] column, place, row
    cdef signed char[::1] is_pivot
    cdef int columns, rows, words

    cpdef separate(self, double work)
    cdef void list_columns(self) noexcept nogil
    cdef void list_rows(self) noexcept nogil
    cdef bint has_odd_column(self, int row) noexcept nogil
    cdef bint flag(self, int line, int place) noexcept nogil
    cdef void flip(self, int line, int place) noexcept nogil
    @cython.locals(literal=long)
    cdef bint is_odd_at_bound(self, int variable) noexcept nogil
    cdef void fill(self, int line) noexcept nogil
    @cython.locals(pivot=long)
    cdef void eliminate(self, int place) noexcept nogil
    cdef double true_loss(self, int line) noexcept nogil
    @cython.locals(cuts=long, at_upper=bint)
    cdef void cut_lines(self, double work_limit) noexcept nogil
