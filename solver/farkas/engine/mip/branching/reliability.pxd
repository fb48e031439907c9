cimport cython
from libc.math cimport INFINITY, ceil, floor

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.pseudocosts cimport Pseudocosts
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.propagation.conflicts cimport ConflictAnalysis
from farkas.engine.support.ordering cimport sort_by
from farkas.model.constants cimport CUT_OFF, INFEASIBLE, ITERATION_LIMIT, NONE, OPTIMAL

cdef double RELIABLE_SAMPLES, STRONG_NODE_SHARE, STRONG_WORK_SHARE
cdef int LOOKAHEAD, MAX_TRIALS, MAX_TRIAL_ITERATIONS, MIN_TRIAL_ITERATIONS

@cython.final
cdef class ReliabilityBranching:
    cdef readonly ConflictAnalysis conflicts
    cdef readonly Domain domain
    cdef readonly Incumbent incumbent
    cdef readonly Pseudocosts pseudocosts
    cdef readonly Relaxation lp
    cdef double[::1] key
    cdef int[::1] order
    cdef double allowance, down_bound, up_bound, estimate, best_score, work
    cdef int column

    @cython.locals(count=long, iterations=long)
    cdef int choose(self, long long node_iterations) except -1 nogil
    cdef int rank(self, double reliable) noexcept nogil
    @cython.locals(down=double, best=double, down_gain=double, up_gain=double)
    cdef int try_candidates(self, int count, long long iterations, double work_limit) except -1 nogil
    @cython.locals(bound=double, feasible=bint, gain=double)
    cdef double try_side(self, int literal, long long iterations) except? -1 nogil
    @cython.locals(distance=double, furthest=double)
    cdef bint choose_among_whole_values(self) noexcept nogil
