cimport cython
from libc.math cimport INFINITY

from farkas.engine.presolve.columns cimport fix_column
from farkas.engine.presolve.matrix cimport LOWER, UPPER
from farkas.engine.presolve.rows cimport make_tight
from farkas.engine.presolve.rule cimport Rule
from farkas.engine.presolve.workspace cimport Workspace, limit_side
from farkas.model.constants cimport NONE

cdef double DUAL_BOUND_GAIN, NOISE
cdef int DUAL_SWEEPS

cdef class DualBounds(Rule):
    cdef Workspace work
    cdef double[:, ::1] bound
    cdef int[:, ::1] source
    cdef int[::1] uses
    cdef double gap, size
    cdef int unbounded
    cdef bint improved

    cdef int reduce(self) except -1 nogil
    @cython.locals(has_limit=bint)
    cdef void start_from_signs(self) noexcept nogil
    @cython.locals(can_stay=bint)
    cdef int visit(self, int column, bint may_fix) except -1 nogil
    @cython.locals(total=double, size=double)
    cdef void measure(self, int column, int side, int max_unbounded) noexcept nogil
    cdef void derive(self, int column, int side) noexcept nogil
    cdef int tighten_rows(self) except -1 nogil
