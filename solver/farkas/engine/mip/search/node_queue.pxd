cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.path cimport Path
from farkas.engine.support.ordering cimport Heap
from farkas.model.constants cimport BASIC, NONE

cdef int BASIS_BYTES, FIRST_NODE_CAPACITY, MANY_NODES

@cython.final
cdef class NodeQueue:
    cdef Heap by_bound, by_estimate
    cdef Path path
    cdef double[::1] parent_objective, distance
    cdef int[::1] link, depth
    cdef signed char[:, ::1] bases
    cdef int width, capacity, basis_count, used, free
    cdef readonly int count

    cdef bint has_room(self) noexcept nogil
    cdef bint is_crowded(self) noexcept nogil
    cdef int open(self, int link, int depth, double bound, double estimate) noexcept nogil
    cdef int close(self, int node) noexcept nogil
    cdef double lowest_bound(self) noexcept nogil
    @cython.locals(lowest=double)
    cdef double prune(self, double threshold) noexcept nogil
    cdef void store_basis(self, int node, signed char[::1] basis) noexcept nogil
    cdef object basis_of(self, int node)
    @cython.locals(basics=long)
    cdef bint fetch_basis(self, int node, signed char[::1] basis) noexcept nogil
