cimport cython
from farkas.monitor.monitor cimport Monitor

cdef enum:
    MODULUS = 2038074743

@cython.final
cdef class Lifting:
    cdef const long long[:, ::1] steps, entries
    cdef long long[:, ::1] residual
    cdef int size, limbs

    cpdef bint fill(self, long long[:, ::1] digits, Monitor monitor) noexcept nogil
    cdef void solve_modulo(self, long long[::1] digit) noexcept nogil
    cdef void subtract(self, long long[::1] digit) noexcept nogil
    cdef void shift(self) noexcept nogil
