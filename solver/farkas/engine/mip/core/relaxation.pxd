cimport cython
from libc.math cimport INFINITY, floor

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.rows cimport Rows
from farkas.engine.mip.core.safe_bound cimport SafeBound
from farkas.engine.simplex.simplex cimport Simplex
from farkas.model.constants cimport BASIC, CUT_OFF, INFEASIBLE, ITERATION_LIMIT, OPTIMAL, STOPPED, TROUBLE, UNBOUNDED
from farkas.monitor.monitor cimport Monitor

cdef double BOUND_LOSS, INTEGRALITY
cdef int SPARE_ENTRIES, SPARE_ROWS

@cython.final
cdef class Relaxation:
    cdef readonly Domain domain
    cdef readonly Monitor monitor
    cdef readonly Rows rows
    cdef readonly SafeBound safe
    cdef readonly Simplex simplex
    cdef bint is_summed
    cdef double[::1] cost
    cdef readonly double[::1] x
    cdef int[::1] integers, fractional
    cdef signed char[::1] basis
    cdef double offset, told_work
    cdef public double own_work
    cdef readonly double objective, bound
    cdef readonly int columns, model_rows, variables, integer_count, fractional_count
    cdef long long iteration_limit

    cpdef double work(self) noexcept nogil
    cdef void pass_bounds(self, int column) noexcept nogil
    cdef void follow_domain(self) noexcept nogil
    cdef int iterations_left(self) noexcept nogil
    @cython.locals(work=double)
    cpdef bint should_stop(self) noexcept nogil
    @cython.locals(status=long)
    cpdef int solve_root(self, bint primal)
    cpdef int solve_without_gil(self, double cutoff)
    @cython.locals(status=long)
    cdef int solve(self, double cutoff) except -1 nogil
    @cython.locals(status=long)
    cdef int solve_safely(self, double cutoff) except -1 nogil
    cdef int secure(self, int status, double cutoff) noexcept nogil
    cdef bint has_weak_bound(self, double cutoff) noexcept nogil
    cdef double safe_bound(self, int status) noexcept nogil
    cdef void sum_duals(self, int status) noexcept nogil
    cdef int run(self, double cutoff) except -1 nogil
    cdef int solve_thoroughly(self, bint primal) except -1 nogil
    cdef int estimate(self, long long iterations, double cutoff) except -1 nogil
    @cython.locals(count=long)
    cdef int conclude(self, int status) noexcept nogil
    cdef double literal_value(self, int literal) noexcept nogil
    cdef bint is_within_domain(self, int first_change) noexcept nogil
    cpdef int adopt_continuous_bounds(self) noexcept nogil
    cpdef void keep_basis(self) noexcept nogil
    cpdef void restore_basis(self) noexcept nogil
    cpdef void age_cuts(self) noexcept nogil
