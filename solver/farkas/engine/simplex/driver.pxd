cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex cimport perturbation
from farkas.engine.simplex.dual cimport DualSimplex
from farkas.engine.simplex.farkas_proof cimport InfeasibilityProof
from farkas.engine.simplex.pivot_row cimport PivotRow
from farkas.engine.simplex.primal cimport PrimalSimplex
from farkas.engine.simplex.refinement cimport Refinement
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport (
    AT_LOWER, AT_UPPER, BASIC, CONTINUE, CUT_OFF, INFEASIBLE, ITERATION_LIMIT, OPTIMAL, STOPPED, TROUBLE, UNBOUNDED
)

cdef int STALL, WARM_STALL
cdef double ROUNDING
cdef int MAX_ROUNDS, PATIENT_ROUNDS

@cython.final
cdef class Driver:
    cdef readonly State state
    cdef Refinement refinement
    cdef readonly PivotRow row
    cdef InfeasibilityProof proof
    cdef DualSimplex dual
    cdef PrimalSimplex primal
    cdef SparseVector displaced
    cdef int[::1] changed, is_changed
    cdef int changed_count
    cdef bint current, is_warm, ran_primal
    cdef double bound

    @cython.locals(status=int, has_ray=bint, stuck=bint, feasible=bint, done=bint, use_primal=bint, is_stale=bint)
    cdef int optimize(self, bint primal_first, bint refine) except -1 nogil
    @cython.locals(i=int, j=int)
    cdef bint only_rounding_left(self, bint has_ray) noexcept nogil
    @cython.locals(worn=bint)
    cdef int recompute(self, bint refine) except -1 nogil
    @cython.locals(status=int, moved=bint)
    cdef int run_dual(self, bint first) except -1 nogil
    cdef int dual_phase_one(self) except -1 nogil
    @cython.locals(i=int)
    cdef int run_primal(self) except -1 nogil
    cdef int make_primal(self) except -1 with gil
    @cython.locals(status=int, shifted=bint)
    cdef int reoptimize(self, double cutoff) except -1 nogil
    cdef void change_bounds(self, int variable, double lower, double upper) noexcept nogil
    @cython.locals(k=int, side=int, feasible=bint)
    cdef bint apply_changes(self) noexcept nogil
