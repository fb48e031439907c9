cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.propagation.conflicts cimport ConflictAnalysis
from farkas.engine.mip.search.node_queue cimport NodeQueue

cdef double PLUNGE_SHARE
cdef int BOUND_TURN, LONGEST_PLUNGE, PLUNGE_STACK, STALE_GROWTH

@cython.final
cdef class Plunge:
    cdef ConflictAnalysis conflicts
    cdef Incumbent incumbent
    cdef NodeQueue open
    cdef int[::1] stack
    cdef int deepest, stacked, length, top, jumps
    cdef long long improved_at

    cdef void push(self, int node) noexcept nogil
    cdef void forget(self) noexcept nogil
    @cython.locals(node=long)
    cdef int select(self, int depth, long long nodes) noexcept nogil
    cdef bint continues(self, int node, int last_depth, long long nodes) noexcept nogil
