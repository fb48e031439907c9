cimport cython

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.path cimport Path
from farkas.model.constants cimport NONE

@cython.final
cdef class OrbitalBranching:
    cdef Domain domain
    cdef Path path
    cdef int[:, ::1] image
    cdef int[::1] verdict, tied, doubt, member
    cdef signed char[::1] is_member
    cdef int count

    cdef int find(self, int column) noexcept nogil
    cdef bint applies(self, int symmetry) noexcept nogil
    @cython.locals(is_up=bint)
    cdef bint respects_branchings(self, int symmetry) noexcept nogil
    cdef int mirrored(self, int link, int symmetry) noexcept nogil
    cdef bint fix(self) noexcept nogil
    @cython.locals(is_tied=bint, is_denied=bint, needed=int, bound=double)
    cdef int compare(self, int link, int count, int longest) noexcept nogil
