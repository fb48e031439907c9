cimport cython
from libc.math cimport fabs
from farkas.engine.linalg.dense cimport DenseTail
from farkas.engine.linalg.factors cimport Factors
from farkas.engine.linalg.lines cimport Lines
from farkas.model.constants cimport NONE

cdef double CANCELLED, DENSE_SHARE, SINGULAR_PIVOT
cdef int MARKOWITZ_CANDIDATES, SMALLEST_DENSE

@cython.final
cdef class Buckets:
    cdef int[::1] first, after, before

    cdef void clear(self, int most) noexcept nogil
    cdef void add(self, int line, int length) noexcept nogil
    cdef void remove(self, int line) noexcept nogil

@cython.final
cdef class Markowitz:
    cdef Factors factors
    cdef Lines columns, rows, pivot_rows
    cdef Buckets column_buckets, row_buckets
    cdef DenseTail tail
    cdef double[::1] largest, multiplier
    cdef long long[::1] seen
    cdef long long stamp, nonzeros
    cdef int size, best_row, best_column
    cdef double threshold, best_merit, work

    @cython.locals(i=int, j=int, p=int)
    cdef int prepare(self, int remaining) except -1 nogil
    cdef int eliminate_all(self, int remaining) except -1 nogil
    @cython.locals(length=int, found=bint)
    cdef bint find_pivot(self, int remaining) noexcept nogil
    @cython.locals(p=int)
    cdef void search_column(self, int column) noexcept nogil
    @cython.locals(p=int, q=int)
    cdef void search_row(self, int row) noexcept nogil
    @cython.locals(p=int)
    cdef double min_pivot(self, int column) noexcept nogil
    @cython.locals(p=int, k=int, q=int)
    cdef int eliminate(self, int row, int column) except -1 nogil
    @cython.locals(p=int, k=int, q=int, fill=int, cancelled=int)
    cdef int update_column(self, int column, int slot, double factor) except -1 nogil
    @cython.locals(p=int)
    cdef void drop_cancelled(self, int column) noexcept nogil
