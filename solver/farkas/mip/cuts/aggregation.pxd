cimport cython
from libc.math cimport INFINITY

from farkas.constants cimport NONE
from farkas.mip.cuts.covers cimport Covers
from farkas.mip.cuts.knapsack cimport Knapsack
from farkas.mip.cuts.mir cimport Mir
from farkas.mip.cuts.pool cimport MIR
from farkas.mip.domain cimport INTEGRALITY
from farkas.mip.ordering cimport Random
from farkas.mip.relaxation cimport Relaxation

cdef double MULTIPLIER_RANGE
cdef int LONGEST_PATH

@cython.final
cdef class Aggregation:
    cdef Covers covers
    cdef Knapsack knapsack
    cdef Mir mir
    cdef Random random
    cdef Relaxation lp
    cdef double[::1] value
    cdef int[::1] start, index, path
    cdef int length, next_row

    cpdef separate(self, double work)
    cdef void cut_rows(self, double work_limit) noexcept nogil
    cdef bint is_tight(self, int row) noexcept nogil
    @cython.locals(longest=long, found=bint)
    cdef void follow_path(self, int row) noexcept nogil
    @cython.locals(found=bint)
    cdef bint cut(self, double sign) noexcept nogil
    @cython.locals(entry=long, column=long, furthest=double)
    cdef bint extend(self) noexcept nogil
    @cython.locals(best=long, least=double, multiplier=double)
    cdef int partner(self, int column) noexcept nogil
    cdef bint is_on_path(self, int row) noexcept nogil
