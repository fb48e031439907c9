cimport cython
from libc.math cimport INFINITY

from farkas.engine.presolve.columns cimport fix_column
from farkas.engine.presolve.matrix cimport LOWER, UPPER
from farkas.engine.presolve.rule cimport Rule
from farkas.engine.presolve.workspace cimport Workspace, limit_side
from farkas.model.constants cimport NONE

cdef int DOMINANCE_LONGEST_ROW, MASK_BITS
cdef long DOMINANCE_PATIENCE, DOMINANCE_REWARD

cdef class Dominance(Rule):
    cdef Workspace work
    cdef long long[:, ::1] blockers
    cdef int next_column

    cdef int reduce(self) except -1 nogil
    @cython.locals(bit=cython.longlong)
    cdef void describe(self, int column) noexcept nogil
    cdef int shortest_blocker(self, int column) noexcept nogil
    cdef bint is_replaceable(self, int column, int k) noexcept nogil
    cdef bint dominates(self, int better, int column) noexcept nogil
    @cython.locals(useless=bint)
    cdef bint excludes(self, int better, int column) noexcept nogil
