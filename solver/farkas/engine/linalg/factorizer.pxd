cimport cython
from libc.math cimport fabs
from farkas.engine.linalg.bits cimport bit
from farkas.engine.linalg.factors cimport Factors
from farkas.engine.linalg.markowitz cimport Markowitz
from farkas.engine.linalg.matrix cimport Matrix
from farkas.model.constants cimport NONE

cdef double SMALLEST_SINGLETON
cdef int SPARE_ENTRIES

@cython.final
cdef class Factorizer:
    cdef Matrix matrix
    cdef Factors factors
    cdef Markowitz kernel
    cdef int[::1] basic, row_start, row_positions, row_length, column_length, queue
    cdef readonly int[::1] ejected
    cdef int size, singletons, entries
    cdef readonly double work

    cpdef int factorize(self) except -1 nogil
    @cython.locals(position=int)
    cdef void take_logicals(self) noexcept nogil
    @cython.locals(position=int, i=int, p=int, total=int, length=int)
    cdef void count_entries(self) noexcept nogil
    @cython.locals(position=int, p=int, q=int, count=int)
    cdef void take_column_singletons(self) noexcept nogil
    @cython.locals(row=int, p=int, q=int, count=int)
    cdef void take_row_singletons(self) noexcept nogil
    @cython.locals(position=int, i=int, p=int, q=int)
    cdef int load_kernel(self) except -1 nogil
    @cython.locals(position=int, row=int, count=int)
    cdef int mend(self) except -1 nogil
    @cython.locals(slot=int, p=int, q=int)
    cdef int assemble_upper(self, int rank) except -1 nogil
    @cython.locals(slot=int, p=int, q=int, w=int)
    cdef int assemble_lower(self) except -1 nogil
