cimport cython
from libc.math cimport INFINITY, ceil

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.pseudocosts cimport Pseudocosts
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.heuristics.rounding cimport Rounding
from farkas.engine.mip.propagation.conflicts cimport ConflictAnalysis
from farkas.engine.support.ordering cimport Random, sort_by
from farkas.model.constants cimport CUT_OFF, INFEASIBLE, OPTIMAL

cdef double BATCH_SHARE, TOKEN_STEP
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
    cdef double[::1] key
    cdef int[::1] mark, order
    cdef int max_steps, dives

    cpdef dive(self, double work)
    @cython.locals(is_spent=bint, share=double, most=double)
    cdef int descend(self, int rule, double work_limit) except -1 nogil
    cdef bint step(self, int literal, double value) except -1 nogil
    cdef bint leap(self, double share) except -1 nogil
    @cython.locals(up=long)
    cdef void rank(self, int rule) noexcept nogil
    @cython.locals(penalty=double)
    cdef double blurred_penalty(self, int rule, int literal) noexcept nogil
    @cython.locals(cost=double, is_above=bint)
    cdef double penalty(self, int rule, int literal, double distance) noexcept nogil
