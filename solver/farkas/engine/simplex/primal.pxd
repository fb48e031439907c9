cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex cimport perturbation
from farkas.engine.simplex.farkas_proof cimport InfeasibilityProof
from farkas.engine.simplex.pivot_row cimport PivotRow
from farkas.engine.simplex.pricing cimport CandidateList
from farkas.engine.simplex.primal_ratio cimport PrimalRatioTest
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC, CONTINUE, FREE, INFEASIBLE, NONE, OPTIMAL, REFRESH, TROUBLE, UNBOUNDED

cdef double CAREFUL_FLOOR, DEVEX_ERROR, FRESH_PIVOT, HOPELESS_DISAGREEMENT, LAST_RESORT_PIVOT, PIVOT_DISAGREEMENT
cdef double SMALL_VIOLATION, STALL_STEP, UPDATED_PIVOT
cdef int MAX_SETBACKS, STALL

@cython.final
cdef class PrimalSimplex:
    cdef State state
    cdef PivotRow row
    cdef InfeasibilityProof proof
    cdef PrimalRatioTest ratio_test
    cdef CandidateList pricing
    cdef SparseVector column, cost_changes
    cdef double[::1] weight, in_reference, ray
    cdef double direction, perturbation_size, dual_tolerance
    cdef int infeasible, stalled, setbacks, set_aside

    @cython.locals(status=int)
    cdef int run(self) except -1 nogil
    @cython.locals(finite=bint)
    cdef int refresh(self) except -1 nogil
    @cython.locals(i=int, j=int)
    cdef void choose_phase(self, bint was_feasible) noexcept nogil
    cdef double phase_one_cost(self, int position) noexcept nogil
    @cython.locals(span=double, position=int)
    cdef int iterate(self) except -1 nogil
    cdef int explain_no_entering(self) noexcept nogil
    @cython.locals(k=int, j=int)
    cdef int explain_no_leaving(self, int entering) noexcept nogil
    @cython.locals(k=int)
    cdef double check_entering(self, int entering) noexcept nogil
    @cython.locals(k=int)
    cdef bint pivots_agree(self, int position, int entering) noexcept nogil
    cdef int put_aside(self, int entering) noexcept nogil
    cdef void flip(self, int entering) noexcept nogil
    @cython.locals(k=int)
    cdef int exchange(self, int position, int entering) except -1 nogil
    @cython.locals(k=int)
    cdef void move_basics(self, double step) noexcept nogil
    @cython.locals(k=int)
    cdef void update_phase_one_costs(self) noexcept nogil
    @cython.locals(j=int)
    cdef void reset_reference(self) noexcept nogil
    @cython.locals(k=int, count=int, joins=bint, violation=double, weight=double)
    cdef void update_along_row(self, double step, double scaled_weight) noexcept nogil
    @cython.locals(joins=bint, violation=double)
    cdef void note_violation(self, int variable) noexcept nogil
    cdef int watch_progress(self, double step) noexcept nogil
