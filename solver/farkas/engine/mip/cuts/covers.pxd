cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.cuts.knapsack cimport Knapsack
from farkas.engine.support.ordering cimport sort_by

cdef double INTEGRALITY, MIN_EXCESS, WIDEST_COMPLEMENTED
cdef int COVER, FLOW_COVER

@cython.final
cdef class Covers:
    cdef Knapsack knapsack
    cdef double[::1] key, partial
    cdef int[::1] member
    cdef double excess, margin
    cdef int size

    @cython.locals(is_mixed=bint, limit=double)
    cdef bint separate(self, double to_beat) noexcept nogil
    cdef bint make_positive(self) noexcept nogil
    cdef bint find_cover(self) noexcept nogil
    @cython.locals(total=double)
    cdef double lift_pure(self) noexcept nogil
    @cython.locals(limit=double)
    cdef double lift_mixed(self) noexcept nogil
    cdef double lifted(self, double weight, int heavy) noexcept nogil
