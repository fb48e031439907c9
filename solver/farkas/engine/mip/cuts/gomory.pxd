cimport cython
from libc.math cimport floor

from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.cuts.knapsack cimport Knapsack
from farkas.engine.mip.cuts.mir cimport Mir
from farkas.engine.support.ordering cimport Random, sort_by

cdef double MIN_FRACTION, SMALLEST_MULTIPLIER
cdef int GOMORY, MAX_GOMORY_ROWS

@cython.final
cdef class Gomory:
    cdef Knapsack knapsack
    cdef Mir mir
    cdef Random random
    cdef Relaxation lp
    cdef SparseVector multipliers
    cdef double[::1] key
    cdef int[::1] order

    cpdef separate(self, double work)
    @cython.locals(found=bint)
    cdef int cut_rows(self, double work_limit) except -1 nogil
    @cython.locals(fraction=double, preference=double)
    cdef int rank_rows(self) noexcept nogil
    @cython.locals(largest=double)
    cdef int sum_rows(self, int position) except -1 nogil
    cdef bint round_sum(self, double sign, bint plain_bounds) noexcept nogil
