cimport cython
from libc.math cimport INFINITY as inf, exp2, fabs, floor, log2, sqrt

cdef double HUGE_BOUNDS, TINY_BOUNDS, WELL_SCALED
cdef int SCALING_PASSES

@cython.final
cdef class Scaling:
    cdef int[::1] start, index
    cdef double[::1] value, smallest, largest
    cdef readonly double[::1] row, column
    cdef int rows, columns

    @cython.locals(p=int)
    cdef bint is_needed(self) noexcept nogil
    @cython.locals(p=int, i=int, j=int)
    cdef void balance_rows(self, bint by_largest) noexcept nogil
    @cython.locals(p=int, j=int)
    cdef void balance_columns(self, bint by_largest) noexcept nogil
    @cython.locals(p=int, j=int)
    cpdef void apply(self, double[::1] out) noexcept nogil
    @cython.locals(j=int)
    cpdef double cost_factor(self, double[::1] cost) noexcept nogil

cpdef double common_unit(double[::1] lower, double[::1] upper, double[::1] unit, signed char[::1] integer) noexcept nogil
cdef double power_of_two(double factor) noexcept nogil
