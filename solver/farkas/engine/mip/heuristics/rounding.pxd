cimport cython
from libc.math cimport ceil, floor

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.support.ordering cimport sort_by
from farkas.model.constants cimport OPTIMAL

cdef double INTEGRALITY, POLL_WORK, ROUNDING_WORK_PER_ENTRY

@cython.final
cdef class Rounding:
    cdef Domain domain
    cdef Incumbent incumbent
    cdef Relaxation lp
    cdef double[::1] point, key
    cdef int[::1] order

    cpdef bint round_freely(self) except -1 nogil
    cdef double rounded(self, int column, double value) noexcept nogil
    cpdef round_and_propagate(self, double[::1] target, double threshold)
    @cython.locals(value=double, other=double)
    cdef bint fix_all(self, double[::1] target, double threshold) noexcept nogil
    cdef bint fix(self, int column, double value) noexcept nogil
    cdef int complete(self) except -1 nogil
