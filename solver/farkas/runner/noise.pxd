cimport cython
from farkas.model.constants cimport BASIC
from libc.math cimport fabs

cdef double VERTEX_NOISE

@cython.final
cdef class NoiseFilter:
    cdef const int[::1] start, index
    cdef const double[::1] value
    cdef double[::1] size
    cdef signed char[::1] suspect

    @cython.locals(largest=double)
    cdef void find_suspects(self, const double[::1] numbers) noexcept nogil
    cpdef void clear_point(self, double[::1] x, double[::1] activities, const signed char[::1] basis) noexcept nogil
    cdef void add_to_sizes(self, int j, double x) noexcept nogil
    cdef bint matters_to_a_row(self, int j, double x) noexcept nogil
    @cython.locals(size=double, has_doubts=bint)
    cpdef void clear_duals(self, const double[::1] cost, double[::1] duals, double[::1] reduced_costs) noexcept nogil

cdef bint is_noise(double number, double real_terms) noexcept nogil
