cimport cython

from farkas.model.constants cimport NONE

cdef enum:
    LOWER, UPPER

cdef enum:
    QUEUED = 1
    FOR_SUBSTITUTION = 2
    FOR_HASHING = 4
    FOR_TIGHTENING = 8
    FOR_CLIQUES = 16
    FOR_SPARSIFYING = 32
    FOR_ALL = 63
    FOR_FILLING = 64

cdef int STIRRED

@cython.final
cdef class Lines:
    cdef int count, living, waiting, used
    cdef int[::1] start, end, room, alive, changed, queue, offset, signature, index, twin
    cdef double[::1] value, lower, upper, size
    cdef double[:, ::1] bound

    cdef int length(self, int line) noexcept nogil
    cdef void touch(self, int line) noexcept nogil
    cdef int next_waiting(self) noexcept nogil
    cdef void stir(self, long seed) noexcept nogil
    cdef bint take_change(self, int line, int rule) noexcept nogil
    cdef void retire(self, int line) noexcept nogil
    cdef void scatter(self, Lines across, int line) noexcept nogil
    cdef int scattered(self, Lines across, int line, int crossing) noexcept nogil
    cdef int find(self, Lines across, int line, int crossing) noexcept nogil
    cdef void unlink(self, Lines across, int line, int k) noexcept nogil
    cdef int append(self, Lines across, int line, int crossing, double value) except -1 nogil
    cdef int grow(self, long capacity) except -1 with gil

cdef void load_matrix(
    Lines rows, Lines columns, const int[::1] start, const int[::1] index, const double[::1] value
) noexcept nogil
