cimport cython
from libc.math cimport INFINITY, floor, sqrt

from farkas.engine.mip.branching.orbital cimport OrbitalBranching
from farkas.engine.mip.branching.reliability cimport ReliabilityBranching
from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.path cimport Path
from farkas.engine.mip.core.pseudocosts cimport Pseudocosts
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.heuristics.rounding cimport Rounding
from farkas.engine.mip.propagation.conflicts cimport ConflictAnalysis
from farkas.engine.mip.propagation.reduced_cost_fixing cimport ReducedCostFixing
from farkas.engine.mip.search.node_queue cimport NodeQueue
from farkas.engine.mip.search.plunge cimport Plunge
from farkas.model.constants cimport CONTINUE, CUT_OFF, INFEASIBLE, NONE, OPTIMAL, REFRESH, STOPPED
from farkas.monitor.monitor cimport Monitor

cdef double INTEGRALITY, UP_LEAN
cdef int NEAR_CHANGES, NEAR_LEVELS

cpdef void announce_solution(Monitor monitor, double value) noexcept nogil

@cython.final
cdef class Tree:
    cdef ReliabilityBranching branching
    cdef ConflictAnalysis conflicts
    cdef Domain domain
    cdef ReducedCostFixing fixing
    cdef Incumbent incumbent
    cdef readonly NodeQueue open
    cdef OrbitalBranching orbits
    cdef Path path
    cdef Plunge plunge
    cdef Pseudocosts pseudocosts
    cdef Relaxation lp
    cdef Rounding rounding
    cdef object solve_leaf
    cdef bint is_main, reports, is_warm
    cdef public bint is_active
    cdef public double elsewhere
    cdef double bound, dropped_bound, pruned_at, pause_at, pause_by, parent_objective, distance, gain_roots
    cdef readonly double closed_share
    cdef int depth, branched
    cdef long long node_iterations, gains
    cdef readonly long long nodes

    cpdef double own_bound(self) noexcept nogil
    cpdef double lower_bound(self) noexcept nogil
    cpdef double doubling_gain(self) noexcept nogil
    cpdef int size(self) noexcept nogil
    cpdef bint is_finished(self) noexcept nogil
    @cython.locals(status=long)
    cpdef bint run(self, long long node_limit, double work)
    cdef int explore(self, long long node_limit) except -1 nogil
    cdef void prune(self) noexcept nogil
    cdef void drop(self, double bound) noexcept nogil
    @cython.locals(is_near=bint)
    cdef void load_basis(self, int node, int climbed) noexcept nogil
    @cython.locals(node=long)
    cpdef void shelve(self) noexcept nogil
    @cython.locals(feasible=bint, climbed=long)
    cdef void enter(self, int node) noexcept nogil
    @cython.locals(node=int, link=int)
    cpdef list give(self, int count)
    cdef bint refresh_root(self) noexcept nogil
    cdef bint propagate(self) noexcept nogil
    cdef bint leave_out_mirror_images(self) noexcept nogil
    cdef void close(self) noexcept nogil
    cdef int evaluate(self) except -1 nogil
    cdef int divide(self) except -1 nogil
    @cython.locals(feasible=bint)
    cdef void keep_side(self, int literal, double value) noexcept nogil
    cdef int branch_on_whole_value(self) except -1 nogil
    cdef double leaf_bound(self) except? -1 with gil
    cdef void branch(self, int column, double below) noexcept nogil
    cdef bint goes_up(self, int column) noexcept nogil
    @cython.locals(counted=double, estimate=double, node=long, link=long)
    cdef void open_child(self, int literal, double value, double bound) noexcept nogil
