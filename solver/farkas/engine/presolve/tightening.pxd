cimport cython
from libc.math cimport INFINITY, ceil, floor, fmod, rint

from farkas.engine.presolve.matrix cimport LOWER, UPPER
from farkas.engine.presolve.workspace cimport Workspace, cancel, is_whole, limit_side
from farkas.model.constants cimport INFEASIBLE, NONE

cdef double BOUND_GAIN, COEFFICIENT_GAIN, FEASIBILITY, FINEST_STEP, LARGEST_BOUND, LOOSENESS, SLIVER

cdef void tighten_row(Workspace work, int row) noexcept nogil
cdef void propagate_row(Workspace work, int row) noexcept nogil
@cython.locals(bound=double, room=double)
cdef void propagate_limit(Workspace work, int row, int side) noexcept nogil
cdef bint offer_bound(Workspace work, int column, int side, double bound, double tolerance) noexcept nogil
@cython.locals(reach=double)
cdef void bound_by_need(Workspace work, int column, int side) noexcept nogil
cdef void tighten_coefficients(Workspace work, int row, int side) noexcept nogil
@cython.locals(step=double, smallest=double, largest=double, other=double)
cdef double common_step(Workspace work, int row) noexcept nogil
cdef void round_row(Workspace work, int row) noexcept nogil
@cython.locals(always=bint, somewhere=bint, in_steps=bint)
cdef void mark_if_implied_integer(Workspace work, int column) noexcept nogil
