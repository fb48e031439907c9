cimport cython
from libc.math cimport INFINITY, floor

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.path cimport Path
from farkas.engine.mip.core.relaxation cimport Relaxation

cdef double INTEGRALITY, LARGEST_BOUND

@cython.final
cdef class ReducedCostFixing:
    cdef bint has_news
    cdef double[::1] heard
    cdef Domain domain
    cdef Incumbent incumbent
    cdef Relaxation lp
    cdef double[::1] root_x, root_base
    cdef readonly double[::1] root_cost
    cdef readonly double root_objective, root_cutoff

    cpdef void remember_root(self) noexcept nogil
    @cython.locals(literal=long)
    cpdef void hear(self, double[::1] root) noexcept nogil
    cdef double opposite_bound(self, double base, double reduced_cost, double room) noexcept nogil
    cpdef bint fix_at_root(self) noexcept nogil
    @cython.locals(reduced_cost=double, literal=long)
    cdef void fix_at_node(self, Path path) noexcept nogil
