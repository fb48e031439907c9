cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.linalg.matrix cimport accumulate
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex.refinement cimport Refinement
from farkas.engine.simplex.state cimport State

cdef double PROOF_MARGIN, PROOF_NOISE

@cython.final
cdef class InfeasibilityProof:
    cdef State state
    cdef Refinement refinement
    cdef SparseVector multipliers, combined

    @cython.locals(k=int)
    cdef bint find(self, SparseVector weights, double sign) noexcept nogil
    cdef bint find_in_refined_row(self, SparseVector row, int position, double sign) noexcept nogil
    @cython.locals(i=int)
    cdef bint find_in_duals(self) noexcept nogil
    @cython.locals(k=int)
    cdef void load(self, SparseVector weights, double sign, double noise) noexcept nogil
    @cython.locals(k=int)
    cdef double margin(self) noexcept nogil
    @cython.locals(k=int, p=int)
    cdef bint needs_no_absent_bound(self) noexcept nogil
