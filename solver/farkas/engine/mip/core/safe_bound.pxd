cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.rows cimport Rows
from farkas.engine.simplex.simplex cimport Simplex

cdef double DUAL_NOISE, DUAL_NOISE_FLOOR, DUAL_ROUNDING, NEAR_BOUND, SUM_ERROR

@cython.final
cdef class SafeBound:
    cdef Domain domain
    cdef Rows rows
    cdef Simplex simplex
    cdef double[::1] cost, reach, reduced_cost, size
    cdef readonly double[::1] multipliers
    cdef double row_part, cost_unit, work
    cdef int columns

    @cython.locals(weight=double, limit=double, total=double, magnitude=double)
    cpdef void sum_rows(self, bint is_infeasible) noexcept nogil
    cdef void subtract_row(self, int row, double y) noexcept nogil
    @cython.locals(excess=double)
    cdef bint is_within(self, int column, double share, double floor) noexcept nogil
    @cython.locals(own_size=double)
    cdef double far_bound(self, int column, double bound) noexcept nogil
    @cython.locals(bound=double, total=double, magnitude=double)
    cpdef double total(self) noexcept nogil
    cdef double sure_cost(self, int column) noexcept nogil
