cimport cython

from farkas.engine.presolve.matrix cimport FOR_SPARSIFYING
from farkas.engine.presolve.rule cimport Rule
from farkas.engine.presolve.substitution cimport add_multiple
from farkas.engine.presolve.workspace cimport Workspace, is_whole
from farkas.model.constants cimport NONE

cdef double LARGEST_MULTIPLE, NEARLY_CANCELLED, SPARSIFYING_GAIN
cdef long MIN_SPARSIFYING_EFFORT, SPARSIFYING_EFFORT_PER_ENTRY, SPARSIFYING_REWARD

cdef class Sparsifier(Rule):
    cdef Workspace work
    cdef long budget

    @cython.locals(entries=long)
    cdef int reduce(self) except -1 nogil
    cdef bint is_source(self, int row) noexcept nogil
    cdef int cancel_with(self, int source) except -1 nogil
    cdef int entry_in_shortest_column(self, int row) noexcept nogil
    cdef bint pays(self, int target, int source, double factor) noexcept nogil
