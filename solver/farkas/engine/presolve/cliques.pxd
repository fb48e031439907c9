cimport cython
from libc.math cimport INFINITY

from farkas.engine.presolve.matrix cimport FOR_CLIQUES, LOWER, UPPER
from farkas.engine.presolve.rule cimport Rule
from farkas.engine.presolve.workspace cimport Workspace, limit_side
from farkas.model.constants cimport NONE

cdef long CLIQUE_EFFORT_PER_ENTRY, MIN_CLIQUE_EFFORT

cdef class CliqueMerger(Rule):
    cdef Workspace work
    cdef double[:, ::1] room
    cdef int[:, ::1] marked
    cdef int[::1] candidates, seen, hits
    cdef int count, tick
    cdef long budget

    cdef int reduce(self) except -1 nogil
    cdef int clique_side(self, int row) noexcept nogil
    cdef int literal(self, int k, int side) noexcept nogil
    cdef void find_candidates(self, int row, int side) noexcept nogil
    @cython.locals(fewest=long, reach=long)
    cdef int loneliest_member(self, int row, int side) noexcept nogil
    cdef void mark(self, int literal) noexcept nogil
    cdef void keep_conflicting(self, int literal) noexcept nogil
    cdef int extend(self, int row, int side) except -1 nogil
    cdef void drop_contained(self, int row, int side) noexcept nogil
