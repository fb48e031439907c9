cimport cython

from farkas.engine.mip.core.domain cimport Domain
from farkas.model.constants cimport NONE

cdef int MANY_LINKS

@cython.final
cdef class Path:
    cdef readonly Domain domain
    cdef double[::1] value
    cdef int[::1] parent, literal, depth, references, applied, mark
    cdef signed char[::1] branches
    cdef int headroom, capacity, used, alive, length, deepest, last_branching, tip, free, depth_capacity

    cdef bint has_room(self) noexcept nogil
    cdef bint is_crowded(self) noexcept nogil
    cdef int hold_tip(self) noexcept nogil
    @cython.locals(depth=long)
    cdef int append(self, int parent, int literal, double value, bint branches) noexcept nogil
    cdef void release(self, int link) noexcept nogil
    cdef bint extend(self, int literal, double value) noexcept nogil
    cdef bint apply_next(self) noexcept nogil
    @cython.locals(shared=long)
    cdef bint go_to(self, int target) noexcept nogil
    cpdef list changes_to(self, int link)
    cdef bint is_applied(self, int link) noexcept nogil
    cdef void retreat(self, int length) noexcept nogil
    cdef void return_to_root(self) noexcept nogil
