cimport cython
from libc.math cimport fabs
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex.state cimport State

cdef double REFINED_AWAY, RESIDUAL_MAGNIFICATION

@cython.final
cdef class Refinement:
    cdef State state
    cdef SparseVector error
    cdef long double[::1] sums

    @cython.locals(i=int, j=int, p=int, level=cython.longdouble)
    cdef void refine_values(self) noexcept nogil
    @cython.locals(i=int)
    cdef void refine_duals(self) noexcept nogil
    @cython.locals(i=int)
    cdef void refine_row(self, SparseVector row, int position) noexcept nogil
    @cython.locals(p=int, total=cython.longdouble, entry=cython.longdouble)
    cdef double shortfall(self, double target, int variable, double[::1] weights) noexcept nogil
    @cython.locals(k=int)
    cdef void correct(self, double[::1] solution) noexcept nogil
