cimport cython
from libc.math cimport INFINITY, ceil

cdef double MAX_GAIN, MIN_GAIN, OBJECTIVE_NOISE, RELATIVE_GAIN, STEP_NOISE

@cython.final
cdef class Incumbent:
    cdef double[::1] cost
    cdef public double[::1] point
    cdef public bint has_point
    cdef double gap, absolute_gap, ceiling, offset, constant, min_gain
    cdef bint is_strict
    cdef readonly double value, cutoff, good_enough, step
    cdef int columns
    cdef object submit

    @cython.locals(noise=double)
    cpdef void improve_to(self, double value) noexcept nogil
    @cython.locals(size=double, gap=double)
    cdef void set_good_enough(self) noexcept nogil
    cpdef void relax_gap(self) noexcept nogil
    cdef double step_noise(self, double value) noexcept nogil
    cdef double margin(self, double value) noexcept nogil
    @cython.locals(noise=double)
    cpdef double rounded_up(self, double bound) noexcept nogil
    cpdef bint offer(self, double[::1] x) except -1 nogil
    cdef bint check_candidate(self, double[::1] x) except -1 with gil
