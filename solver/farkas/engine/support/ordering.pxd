cimport cython

@cython.locals(place=long)
cdef void sort_by(double[::1] keys, int[::1] items, int count) noexcept nogil

@cython.final
cdef class Random:
    cdef long long state

    cdef double fraction(self) noexcept nogil
    cpdef int below(self, int limit) noexcept nogil

@cython.final
cdef class Heap:
    cdef double[::1] key
    cdef int[::1] item, place, tie
    cdef int count

    cdef void push(self, int item, double key, int tie) noexcept nogil
    cdef void remove(self, int item) noexcept nogil
    cdef bint precedes(self, int first, int second) noexcept nogil
    cdef void settle(self, int item, int hole) noexcept nogil
    cdef void put(self, int item, int place) noexcept nogil
