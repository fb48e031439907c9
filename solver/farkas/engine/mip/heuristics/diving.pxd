cimport cython
from libc.math cimport INFINITY, ceil

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.pseudocosts cimport Pseudocosts
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.heuristics.rounding cimport Rounding
from farkas.engine.mip.propagation.conflicts cimport ConflictAnalysis
from farkas.engine.support.ordering cimport Random
from farkas.model.constants cimport CUT_OFF, INFEASIBLE, NONE, OPTIMAL

cdef double TOKEN_STEP
cdef int GUIDED, LARGEST, LOCKS, MAX_RETREATS, NEAREST, PSEUDOCOST, RULES, VECTOR_LENGTH

@cython.final
cdef class Diving:
    cdef ConflictAnalysis conflicts
    cdef Domain domain
    cdef Incumbent incumbent
    cdef Pseudocosts pseudocosts
    cdef Random random
    cdef Relaxation lp
    cdef Rounding rounding
    cdef int[::1] mark
    cdef int max_steps, dives

    cpdef dive(self, double work)
    @cython.locals(is_spent=bint)
    cdef int descend(self, int rule, double work_limit) except -1 nogil
    cdef bint step(self, int literal, double value) except -1 nogil
    @cython.locals(best=long, least=double)
    cdef int choose(self, int rule) noexcept nogil
    @cython.locals(cost=double, is_above=bint)
    cdef double penalty(self, int rule, int literal, double distance) noexcept nogil
