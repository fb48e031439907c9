cimport cython
from libc.math cimport INFINITY

from farkas.engine.presolve.matrix cimport LOWER, UPPER, Lines
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC, NONE

@cython.final
cdef class PostsolveStack:
    cdef double[::1] data
    cdef long used, newest

    cdef int begin(self, int kind, int row, int column) except -1 nogil
    cdef int write(self, double number) except -1 nogil
    cdef int write_range(self, Lines lines, int line) except -1 nogil
    cdef int write_line(self, Lines lines, int line) except -1 nogil
    cdef int grow(self, long needed) except -1 with gil

@cython.final
cdef class Postsolve:
    cdef double[::1] data, x, reduced_costs, duals
    cdef signed char[::1] column_status, row_status
    cdef long place, previous
    cdef int kind, row, column
    cdef bint has_basis

    cdef bint step_back(self) noexcept nogil
    cdef void open(self, long record) noexcept nogil
    cdef double read(self) noexcept nogil
    cdef int read_int(self) noexcept nogil
    cdef double read_product(self, double[::1] vector) noexcept nogil
    cdef void hold_equation(self, int row) noexcept nogil
    cdef int place_column(self, int column, double lower, double upper, double least, double most) noexcept nogil
