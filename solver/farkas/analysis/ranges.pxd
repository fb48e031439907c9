cimport cython
from libc.math cimport INFINITY, fabs

from farkas.analysis.ranges_sweep cimport RangeSweep
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC

cdef double NO_STEP, WALK_NOISE

@cython.final
cdef class Ranges:
    cdef RangeSweep sweep
    cdef const signed char[::1] basis
    cdef readonly object costs, limits
    cdef double cost_unit, rounding
    cdef int columns

    @cython.locals(out=double[:, ::1], j=int, fall=double, rise=double, is_fixed=bint)
    cdef find_costs(self, const double[::1] cost, const double[::1] lower, const double[::1] upper, const double[::1] reduced_cost)
    @cython.locals(out=double[:, ::1], i=int, j=int, low=double, high=double, within=double, is_equation=bint, upper_is_nearer=bint)
    cdef find_limits(self, const double[::1] activity, const double[::1] lower, const double[::1] upper)
    cdef double tidy(self, double end, double current) noexcept nogil

cdef double step(double inverse) noexcept nogil
