cimport cython

@cython.final
cdef class Lines:
    cdef readonly int[::1] start, end, limit, index
    cdef readonly double[::1] value
    cdef readonly int used, capacity

    cdef int reserve(self, long entries) except -1 nogil
    cdef int grow(self, long entries) except -1 with gil
    cdef int open(self, int line, int room) except -1 nogil
    @cython.locals(first=int)
    cdef int make_room(self, int line, int extra) except -1 nogil
    cdef double remove(self, int line, int target) noexcept nogil
    @cython.locals(line=int, p=int, q=int, used=int)
    cdef int transpose_from(self, Lines other, int count, int spare) except -1 nogil
