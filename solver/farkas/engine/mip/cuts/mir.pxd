cimport cython
from libc.math cimport INFINITY, floor

from farkas.engine.mip.cuts.knapsack cimport Knapsack
from farkas.engine.mip.cuts.pool cimport LATTICE

cdef double FINEST_STEP, INTEGRALITY, LARGEST_LIMIT, MIN_FRACTION, STEP_NOISE, WHOLE_WEIGHT
cdef int MAX_COMPLEMENTS, MAX_DEVIATIONS, MAX_DIVISORS, MIN_STEPPING

cdef double rounded_weight(double weight, double fraction) noexcept nogil

@cython.final
cdef class Mir:
    cdef readonly Knapsack knapsack
    cdef double[::1] tried
    cdef int[::1] inner
    cdef double continuous_value, continuous_norm, divisor, best
    cdef int inner_count

    @cython.locals(fractional=bint)
    cdef bint start(self) noexcept nogil
    @cython.locals(size=double, largest=double)
    cdef void search(self) noexcept nogil
    @cython.locals(step=double)
    cdef bint round_to_lattice(self) noexcept nogil
    @cython.locals(step=double, size=double, finest=double, lightest=double)
    cdef double common_step(self) noexcept nogil
    cdef bint is_new(self, double divisor, int count) noexcept nogil
    cdef bint consider(self, double divisor) noexcept nogil
    cdef bint submit(self, int kind) noexcept nogil
