cimport cython
from libc.math cimport INFINITY, floor

from farkas.engine.presolve.matrix cimport LOWER, UPPER
from farkas.engine.presolve.postsolve cimport Postsolve
from farkas.engine.presolve.rule cimport Rule
from farkas.engine.presolve.workspace cimport Workspace, cancel
from farkas.model.constants cimport INFEASIBLE, NONE

cdef long long PROBED_ENTRIES, PROBING_REWARD
cdef double LARGEST_BOUND, PROBING_BLUR, PROBING_SHRINKAGE, STRENGTHENING
cdef int EQUIVALENCE, LONGEST_STRENGTHENED, MAX_PROBING_MOVES
cdef long PROBING_EFFORT, PROBING_PATIENCE, PROBING_PATIENCE_PER_ENTRY

@cython.final
cdef class Trial:
    cdef Workspace work
    cdef double[:, ::1] bound, slack, margin
    cdef double[::1] widest
    cdef int[::1] moves, moved, state, touched, queue
    cdef int moved_count, touched_count, waiting
    cdef bint failed

    cdef void load(self) noexcept nogil
    @cython.locals(widest=double)
    cdef void measure_row(self, int row) noexcept nogil
    cdef void move(self, int column, int side, double bound) noexcept nogil
    cdef bint propagate(self) noexcept nogil
    cdef void propagate_limit(self, int row, int side) noexcept nogil
    cdef void backtrack(self) noexcept nogil
    cdef void commit(self) noexcept nogil

cdef class Prober(Rule):
    cdef Workspace work
    cdef Trial trial
    cdef double[:, ::1] if_zero, line
    cdef double[::1] rest
    cdef int[::1] probed_by, partner, found, common
    cdef int found_count, next_column
    cdef long budget

    cdef int reduce(self) except -1 nogil
    cdef void probe(self, int column) noexcept nogil
    cdef bint try_value(self, int column, int value) noexcept nogil
    cdef int compare_branches(self, int column) noexcept nogil
    cdef void strengthen(self, int column, int value) noexcept nogil
    @cython.locals(total=double)
    cdef double rest_of_row(self, int row, int column, int side) noexcept nogil

cdef int replace_column(Workspace work, int column, int binary, double if_zero, double if_one) except -1 nogil
cpdef void undo_equivalence(Postsolve postsolve) noexcept nogil
