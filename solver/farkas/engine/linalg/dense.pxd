cimport cython
from libc.math cimport fabs
from farkas.engine.linalg.factors cimport Factors
from farkas.engine.linalg.lines cimport Lines
from farkas.model.constants cimport NONE

cdef double CANCELLED
cdef int PANEL_WIDTH

@cython.final
cdef class DenseTail:
    cdef Factors factors
    cdef Lines pivot_rows
    cdef double[::1] entries
    cdef int[::1] row_at, column_at, place
    cdef long size, rank, capacity

    cdef double eliminate(self, Lines columns, int size, double singular) except -1 nogil
    cdef int grow(self, long entries) except -1 with gil
    @cython.locals(i=int, p=int)
    cdef void gather(self, Lines columns) noexcept nogil
    cdef void apply_pivots(self, long column) noexcept nogil
    cdef bint choose_pivot(self, long column, double singular) noexcept nogil
    @cython.locals(p=int)
    cdef int store(self) except -1 nogil
