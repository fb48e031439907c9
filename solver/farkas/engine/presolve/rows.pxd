from libc.math cimport INFINITY

from farkas.engine.presolve.columns cimport fix_column
from farkas.engine.presolve.matrix cimport LOWER, UPPER
from farkas.engine.presolve.postsolve cimport Postsolve
from farkas.engine.presolve.workspace cimport Workspace, limit_side
from farkas.model.constants cimport AT_LOWER, BASIC, INFEASIBLE, NONE

cdef double FEASIBILITY, ROUNDING
cdef int BOUND_FROM_ROW, FORCING_ROW, TIGHT_ROW

cdef int reduce_row(Workspace work, int row) except -1 nogil
cdef int bound_from_row(Workspace work, int row, int k, int partner) except -1 nogil
cpdef void undo_bound_from_row(Postsolve postsolve) noexcept nogil
cdef bint has_negligible_entry(Workspace work, int row, int side) noexcept nogil
cdef int remove_forcing_row(Workspace work, int row, int side) except -1 nogil
cpdef void undo_forcing_row(Postsolve postsolve) noexcept nogil
cdef int make_tight(Workspace work, int row, int side) except -1 nogil
cpdef void undo_tight_row(Postsolve postsolve) noexcept nogil
