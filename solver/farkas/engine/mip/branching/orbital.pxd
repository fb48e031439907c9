cimport cython

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.path cimport Path
from farkas.model.constants cimport NONE

@cython.final
cdef class OrbitalBranching:
    cdef Domain domain
    cdef Path path
    cdef int[:, ::1] image
    cdef int[::1] verdict, member
    cdef signed char[::1] is_member
    cdef int count

    cdef int find(self, int column) noexcept nogil
    cdef bint applies(self, int symmetry) noexcept nogil
    cdef bint respects_branchings(self, int symmetry) noexcept nogil
