from libc.math cimport INFINITY, ceil, floor

from farkas.engine.presolve.matrix cimport LOWER, UPPER
from farkas.engine.presolve.postsolve cimport Postsolve
from farkas.engine.presolve.workspace cimport Workspace, limit_side
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC, FREE, NONE, UNBOUNDED

cdef double SURE_COST, WHOLE
cdef int FIXED_COLUMN, FORCING_COLUMN

cdef int reduce_column(Workspace work, int column) except -1 nogil
cdef bint is_blocked(Workspace work, int column, int side) noexcept nogil
cdef int fix_column(Workspace work, int column, int side) except -1 nogil
cpdef void undo_fixed_column(Postsolve postsolve) noexcept nogil
cdef int remove_forcing_column(Workspace work, int column, int side) except -1 nogil
cpdef void undo_forcing_column(Postsolve postsolve) noexcept nogil
