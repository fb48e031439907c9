cimport cython

@cython.final
cdef class Rows:
    cdef readonly double[::1] value, lower, upper
    cdef readonly int[::1] start, index, kind, age
    cdef int entries
    cdef public int count, filled
    cdef readonly int capacity

    cdef int length(self, int row) noexcept nogil
    cdef bint has_room(self, int length) noexcept nogil
    cdef void push(self, int column, double value) noexcept nogil
    cdef void close(self, double lower, double upper, int kind) noexcept nogil
    cpdef bint copy_row(self, Rows other, int row) noexcept nogil
    @cython.locals(begin=long)
    cdef void delete(self, int first, signed char[::1] remove) noexcept nogil
    cdef double activity(self, int row, double[::1] x) noexcept nogil
    @cython.locals(largest=double)
    cdef double largest(self, int row) noexcept nogil

@cython.final
cdef class SparseAccumulator:
    cdef double[::1] value
    cdef int[::1] member, listed
    cdef int count

    cdef void clear(self) noexcept nogil
    cdef void add(self, int place, double amount) noexcept nogil
    cdef void add_row(self, Rows rows, int row, double multiplier) noexcept nogil
    cdef void drop_zeros(self) noexcept nogil
