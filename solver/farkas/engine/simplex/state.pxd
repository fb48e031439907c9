cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.linalg.factorizer cimport Factorizer
from farkas.engine.linalg.factors cimport Factors
from farkas.engine.linalg.matrix cimport Matrix
from farkas.engine.linalg.updates cimport update
from farkas.engine.linalg.vector cimport SparseVector
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC, CONTINUE, FREE, ITERATION_LIMIT, NONE, STOPPED
from farkas.monitor.monitor cimport Monitor

cdef double FEASIBILITY, WORK_BETWEEN_POLLS

@cython.final
cdef class State:
    cdef readonly Matrix matrix
    cdef readonly Factors factors
    cdef Factorizer factorizer
    cdef Monitor monitor
    cdef readonly int rows, columns, variables
    cdef readonly double[::1] true_lower, true_upper, true_cost, lower, upper, cost
    cdef readonly double[::1] value, reduced_cost, move
    cdef readonly double[::1] basic_value, basic_lower, basic_upper, weight, duals
    cdef readonly signed char[::1] status
    cdef readonly int[::1] basic, position
    cdef public object reviewer
    cdef public double next_review
    cdef SparseVector residual
    cdef double primal_tolerance, dual_tolerance, objective, cost_shift, own_work, next_poll
    cdef bint factored, bounds_shifted, has_free
    cdef long long iterations, last_iteration, seed, factorizations

    @cython.locals(live=bint)
    cdef void place(self, int variable, int side) noexcept nogil
    cdef void make_basic(self, int variable, int position) noexcept nogil
    cdef void set_working_bounds(self, int variable, double lower, double upper) noexcept nogil
    cdef int exchange(self, int position, int entering, int leaving_side, double pivot) except -1 nogil
    @cython.locals(k=int)
    cdef int factorize(self) except -1 nogil
    @cython.locals(worn=bint)
    cdef bint wants_refactoring(self) noexcept nogil
    cdef bint factor_more_carefully(self) noexcept nogil
    @cython.locals(i=int, j=int, p=int)
    cdef void compute_values(self) noexcept nogil
    cdef void compute_reduced_costs(self) noexcept nogil
    @cython.locals(i=int)
    cdef void compute_duals(self) noexcept nogil
    @cython.locals(i=int)
    cdef void price_all(self) noexcept nogil
    @cython.locals(p=int)
    cdef double priced(self, int variable) noexcept nogil
    @cython.locals(j=int)
    cdef double compute_objective(self, double[::1] cost) noexcept nogil
    cdef double dual_violation(self, int variable) noexcept nogil
    cdef double primal_violation(self, int position) noexcept nogil
    @cython.locals(j=int)
    cdef bint is_dual_feasible(self) noexcept nogil
    @cython.locals(i=int)
    cdef bint is_primal_feasible(self) noexcept nogil
    cdef double random(self) noexcept nogil
    cdef double work(self) noexcept nogil
    cdef int check_limits(self) noexcept nogil
    cdef bint review(self) noexcept with gil
