cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex cimport perturbation
from farkas.engine.simplex.dual_ratio cimport DualRatioTest
from farkas.engine.simplex.farkas_proof cimport InfeasibilityProof
from farkas.engine.simplex.pivot_row cimport PivotRow
from farkas.engine.simplex.pricing cimport CandidateList
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport AT_LOWER, AT_UPPER, CONTINUE, CUT_OFF, INFEASIBLE, NONE, OPTIMAL, REFRESH, TROUBLE

cdef double FRESH_PIVOT, HOPELESS_DISAGREEMENT, LAST_RESORT_PIVOT, MIN_WEIGHT, PIVOT_DISAGREEMENT, STALL_GAIN
cdef double UPDATED_PIVOT, WEIGHT_ERROR
cdef int CUTOFF_INTERVAL, MAX_SETBACKS

@cython.final
cdef class DualSimplex:
    cdef State state
    cdef PivotRow row
    cdef InfeasibilityProof proof
    cdef DualRatioTest ratio_test
    cdef CandidateList pricing
    cdef SparseVector column, edge, flipped
    cdef double direction, cutoff, perturbation_size
    cdef int patience, stalled, setbacks, set_aside
    cdef long long next_cutoff_check

    @cython.locals(status=int)
    cdef int run(self, double cutoff, int patience) except -1 nogil
    cdef int refresh(self) except -1 nogil
    @cython.locals(i=int)
    cdef void list_violations(self) noexcept nogil
    cdef int iterate(self) except -1 nogil
    cdef int most_infeasible_row(self) noexcept nogil
    cdef int choose_entering(self, int position, double min_pivot) noexcept nogil
    cdef int explain_no_entering(self, int position) except -1 nogil
    @cython.locals(blame_factors=bint)
    cdef int pivot(self, int position, int entering) except -1 nogil
    cdef bint pivots_agree(self, int position) noexcept nogil
    cdef int put_aside(self, int position) noexcept nogil
    cdef int exchange(self, int position, int entering) except -1 nogil
    @cython.locals(k=int)
    cdef void flip_bounds(self) noexcept nogil
    cdef void update_reduced_costs(self, int position, int entering) noexcept nogil
    @cython.locals(k=int)
    cdef void update_weights(self, int position) noexcept nogil
    @cython.locals(k=int, count=int, joins=bint, violation=double)
    cdef void move_basics(self, SparseVector along, double step) noexcept nogil
    cdef void note_violation(self, int position) noexcept nogil
    cdef void watch_progress(self, double gain) noexcept nogil
    cdef bint is_cut_off(self) noexcept nogil
