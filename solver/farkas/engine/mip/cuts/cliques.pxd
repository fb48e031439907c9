cimport cython

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.cuts.pool cimport CutPool
from farkas.engine.mip.propagation.implications cimport Implications
from farkas.engine.support.ordering cimport sort_by
from farkas.model.constants cimport NONE

cdef double MIN_BOUND_VIOLATION, MIN_CLIQUE_VIOLATION
cdef int CLIQUE, IMPLIED_BOUND, MAX_CLIQUE_VERTICES

@cython.final
cdef class Cliques:
    cdef Domain domain
    cdef Implications implications
    cdef CutPool pool
    cdef Relaxation lp
    cdef double[::1] key
    cdef int[::1] literal, vertex_of, votes, candidate, member
    cdef signed char[:, ::1] adjacent
    cdef signed char[::1] is_covered
    cdef int count, size

    cpdef separate(self, double work)
    cdef void cut_variable_bounds(self) noexcept nogil
    cdef void list_vertices(self) noexcept nogil
    cdef void connect(self) noexcept nogil
    cdef void cut_cliques(self, double work_limit) noexcept nogil
    @cython.locals(left=long, kept=long)
    cdef double grow_from(self, int vertex) noexcept nogil
    cdef void fill_out(self) noexcept nogil
    cdef void vote(self, int literal, int amount) noexcept nogil
    cdef void submit(self) noexcept nogil
