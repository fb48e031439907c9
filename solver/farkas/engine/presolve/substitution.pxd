cimport cython
from libc.math cimport INFINITY, rint

from farkas.engine.presolve.matrix cimport FOR_FILLING, FOR_SUBSTITUTION, LOWER, UPPER
from farkas.engine.presolve.postsolve cimport Postsolve
from farkas.engine.presolve.rows cimport bound_from_row, make_tight
from farkas.engine.presolve.workspace cimport Workspace, cancel, limit_side
from farkas.model.constants cimport AT_LOWER, BASIC, CONTINUE, NONE

cdef double DOUBLETON_SHARE, LARGEST_SPAN, PIVOT_SHARE
cdef int LARGEST_UPDATE, LONG_ROW, SCATTER_RATIO, SLACK_COLUMN, SLACK_TRIES, SUBSTITUTION

cdef bint keeps_integrality(Workspace work, int row, int column, double pivot) noexcept nogil
cdef int reduce_doubleton(Workspace work, int row) except -1 nogil
@cython.locals(is_safe=bint)
cdef int leaving_entry(Workspace work, int row) noexcept nogil
@cython.locals(ratio=double, span=double)
cdef double joint_span(Workspace work, int leaving, int staying) noexcept nogil
cdef void wake_columns(Workspace work) noexcept nogil
cdef int reduce_implied_free(Workspace work, int column, int largest_fill) except -1 nogil
cdef int sole_blocker(Workspace work, int column, int side) noexcept nogil
cdef int tighten_blocker(Workspace work, int column, int k, int side) except -1 nogil
cdef int choose_pivot(Workspace work, int column, int blocker) noexcept nogil
cdef bint is_stable(Workspace work, int column, int k) noexcept nogil
cdef bint fill_is_within(Workspace work, int row, int column, int allowed) noexcept nogil
cdef int substitute(Workspace work, int row, int k) except -1 nogil
cdef void move_cost(Workspace work, int row, int column, double pivot) noexcept nogil
@cython.locals(searching=bint)
cdef int add_multiple(Workspace work, int target, int source, double factor) except -1 nogil
cpdef void undo_substitution(Postsolve postsolve) noexcept nogil
cdef int reduce_slack(Workspace work, int row) except -1 nogil
@cython.locals(turns=bint)
cdef bint keeps_start(Workspace work, int row, int slack) noexcept nogil
cdef int remove_slack(Workspace work, int row, int k) except -1 nogil
cpdef void undo_slack(Postsolve postsolve) noexcept nogil
