cimport cython
from libc.math cimport fabs
from farkas.engine.simplex.state cimport State

cdef double POLISHED

@cython.locals(i=int)
cdef double primal_tolerance_needed(State state, double[::1] unit, double floor) noexcept nogil
@cython.locals(j=int, p=int)
cdef double dual_tolerance_needed(State state, double floor) noexcept nogil
