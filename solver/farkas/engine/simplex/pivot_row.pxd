cimport cython
from libc.math cimport fabs
from farkas.engine.linalg.matrix cimport Matrix
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex.state cimport State

cdef double ROW_NOISE, SPARSE_SHARE

@cython.final
cdef class PivotRow:
    cdef State state
    cdef Matrix matrix
    cdef SparseVector multipliers
    cdef int[::1] index
    cdef double[::1] value, sums
    cdef int count

    cdef void solve(self, int position) noexcept nogil
    @cython.locals(k=int, count=int)
    cdef void price(self, SparseVector weights) noexcept nogil
    @cython.locals(k=int, q=int, count=int, listed=int)
    cdef int price_sparse(self, SparseVector weights) noexcept nogil
    @cython.locals(k=int, q=int, j=int, count=int)
    cdef int price_dense(self, SparseVector weights) noexcept nogil
    @cython.locals(k=int)
    cdef void subtract_from_reduced_costs(self, double step) noexcept nogil

cdef bint pack(PivotRow row, int column, int place) noexcept nogil
