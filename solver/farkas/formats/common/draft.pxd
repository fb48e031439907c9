cimport cython

from farkas.model.constants cimport NONE

cdef enum:
    ENTRY, LENGTH, LAST, BEFORE
    WORD = 7
    NAMESAKE = 1

@cython.final
cdef class Catalog:
    cdef readonly int count
    cdef readonly double[::1] lower, upper
    cdef readonly unsigned char[::1] kind
    cdef readonly int[::1] line
    cdef readonly int redefined, redefined_line
    cdef bytes source
    cdef const unsigned char[::1] text
    cdef int[::1] start, end
    cdef long long[:, ::1] slots
    cdef long long multiplier
    cdef long room
    cdef object too_many

    @cython.locals(digest=cython.longlong, at=long)
    cdef int digest_of(self, long start, long end) noexcept nogil
    @cython.locals(slot=long, mask=long, entry=int)
    cdef int find(self, long start, long end) noexcept nogil
    @cython.locals(word=cython.longlong, at=long)
    cdef long long packed(self, long start, long end) noexcept nogil
    @cython.locals(offset=long)
    cdef bint same(self, long start, long end, long other, long length) noexcept nogil
    cdef bint is_named(self, int entry, long start, long end) noexcept nogil
    cdef int add(self, long start, long end, int kind, int line) except -1 nogil
    @cython.locals(digest=int, slot=long, mask=long)
    cdef void place(self, int entry) noexcept nogil
    @cython.locals(entry=int)
    cdef int grow(self, int line) except -1 with gil
    cdef int set_lower(self, int entry, double value, int line) except -1 nogil
    cdef int set_upper(self, int entry, double value, int line) except -1 nogil
    cdef void note_change(self, int entry, double old, double new, int line) noexcept nogil
    @cython.locals(entry=int)
    cpdef list names(self)

@cython.final
cdef class Entries:
    cdef readonly long count
    cdef readonly int[::1] row, column
    cdef readonly double[::1] value
    cdef long room
    cdef object too_many

    cdef int add(self, int row, int column, double value, int line) except -1 nogil
    cdef int grow(self, int line) except -1 with gil

@cython.final
cdef class Draft:
    cdef readonly Catalog rows, columns
    cdef readonly Entries matrix, costs, constants, products

cdef bint is_given(double value) noexcept nogil
