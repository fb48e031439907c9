cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.core.rows cimport Rows
from farkas.engine.mip.cuts.covers cimport Covers
from farkas.engine.mip.cuts.knapsack cimport Knapsack
from farkas.engine.mip.cuts.mir cimport Mir
from farkas.engine.support.ordering cimport Random
from farkas.model.constants cimport NONE

cdef double INTEGRALITY, MULTIPLIER_RANGE, NEGLIGIBLE_COEFFICIENT
cdef int LONGEST_LATTICE_PATH, LONGEST_PATH, LONGEST_ROUNDED_PATH, MIR

@cython.final
cdef class Aggregation:
    cdef Covers covers
    cdef readonly Knapsack knapsack
    cdef Mir mir
    cdef Random random
    cdef readonly Relaxation lp
    cdef double[::1] value
    cdef int[::1] start, index, path
    cdef int length, next_row
    cdef bint has_lattice

    @cython.locals(rows=Rows, row=int, k=int, j=int)
    cpdef list_tight_rows(self)
    cpdef separate(self, double work)
    cdef void cut_rows(self, double work_limit) noexcept nogil
    cdef bint is_tight(self, int row) noexcept nogil
    cdef void begin_path(self, int row, double sign) noexcept nogil
    @cython.locals(longest=long, found=bint, is_done=bint)
    cdef void follow_path(self, int row) noexcept nogil
    @cython.locals(found=bint)
    cdef bint cut_with(self, double sign, bint plain_bounds) noexcept nogil
    @cython.locals(found=bint, other=double)
    cdef bint cut_side(self, int literal) noexcept nogil
    cdef bint cut(self, double sign) noexcept nogil
    @cython.locals(entry=long, column=long, furthest=double, found=long)
    cdef bint extend(self) noexcept nogil
    cdef bint eliminate(self, int column, int entry) noexcept nogil
    @cython.locals(best=long, least=double, multiplier=double, score=double)
    cdef int partner(self, int column, bint wants_balance) noexcept nogil
    cdef bint is_on_path(self, int row) noexcept nogil
