cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.linalg.matrix cimport accumulate
from farkas.linalg.vector cimport SparseVector
from farkas.simplex cimport thresholds
from farkas.simplex.state cimport State

cdef double MAGNIFIED

@cython.final
cdef class InfeasibilityProof:
    cdef State state
    cdef SparseVector multipliers, combined

    @cython.locals(k=int)
    cdef bint find(self, SparseVector weights, double sign) noexcept nogil
    @cython.locals(k=int)
    cdef void load(self, SparseVector weights, double sign, double noise) noexcept nogil
    @cython.locals(k=int)
    cdef double margin(self) noexcept nogil
    @cython.locals(k=int, p=int)
    cdef bint needs_no_absent_bound(self) noexcept nogil
    @cython.locals(i=int, k=int)
    cdef void refine(self, SparseVector row, int position) noexcept nogil
