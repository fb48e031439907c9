cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.model.constants cimport NONE

cdef int MAX_IMPLIED, MAX_PROBED_BOUNDS

@cython.final
cdef class Implications:
    cdef Domain domain
    cdef Relaxation lp
    cdef double[::1] constant, slope, reached
    cdef int[::1] first, last, implied, bounded, control, moved
    cdef signed char[::1] is_probed
    cdef int capacity, implied_count, count, moved_count

    cdef void read_rows(self) noexcept nogil
    cdef void read_pair(self, int entry, int other, double limit) noexcept nogil
    cdef void add_bound(self, int literal, int control, double constant, double slope) noexcept nogil
    cdef double bound_value(self, int k) noexcept nogil
    @cython.locals(feasible=bint)
    cpdef bint probe_some(self, double work)
    @cython.locals(j=long)
    cdef bint probe_until(self, double work_limit) noexcept nogil
    @cython.locals(feasible=bint, consistent=bint)
    cdef bint probe(self, int column) noexcept nogil
    cdef void note(self, int literal) noexcept nogil
    cdef bint follow(self, int literal, double value) noexcept nogil
    cdef bint fix(self, int literal, double value) noexcept nogil
    cdef void join_sides(self, int column) noexcept nogil
    cdef void add_line(self, int literal, int column, double at_lower) noexcept nogil
