cimport cython
from farkas.engine.linalg.vector cimport SparseVector

cdef double CANCELLED

@cython.final
cdef class Matrix:
    cdef readonly int rows, columns, nonzeros
    cdef readonly int[::1] start, index, row_start, live_end, row_index
    cdef readonly double[::1] value, row_value
    cdef int[::1] row_place, column_place
    cdef readonly signed char[::1] live

    @cython.locals(i=int, j=int, p=int)
    cdef void copy_by_rows(self) noexcept nogil
    @cython.locals(p=int, q=int)
    cdef void copy_column(self, int column) noexcept nogil
    @cython.locals(i=int, p=int, q=int, edge=int, other=int)
    cdef void set_live(self, int column, bint live) noexcept nogil
    @cython.locals(p=int)
    cdef double dot(self, int variable, double[::1] weights) noexcept nogil
    @cython.locals(j=int, p=int)
    cdef void subtract_products(self, double[::1] cost, double[::1] duals, double[::1] out) noexcept nogil
    @cython.locals(p=int)
    cdef void add_to(self, SparseVector out, int variable, double multiple) noexcept nogil
    @cython.locals(k=int, q=int)
    cdef long combine_rows(self, SparseVector weights, SparseVector out) noexcept nogil

cdef void accumulate(SparseVector out, int i, double amount) noexcept nogil
