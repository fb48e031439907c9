cimport cython
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex cimport polish
from farkas.engine.simplex.checkpoint cimport Checkpoint
from farkas.engine.simplex.driver cimport Driver
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC, INFEASIBLE, OPTIMAL, UNBOUNDED
from farkas.monitor.monitor cimport Monitor

cdef double CAREFUL_FLOOR, FEASIBILITY, ROW_NOISE, TOLERANCE_FLOOR

@cython.final
cdef class Simplex:
    cdef readonly int columns, rows
    cdef readonly long long iterations
    cdef readonly double work, cost_unit
    cdef readonly double[::1] unit
    cdef readonly State state
    cdef readonly Driver driver
    cdef Checkpoint checkpoint
    cdef Monitor monitor
    cdef object scaled
    cdef double offset, earlier_work, tolerance_floor
    cdef double[::1] weight_of
    cdef signed char[::1] kept_basis
    cdef SparseVector scratch
    cdef bint marked, crossed

    cpdef void set_bounds(self, int variable, double lower, double upper) noexcept nogil
    cpdef void set_cost(self, int column, double cost) noexcept nogil
    cpdef add_rows(self, int count, int[::1] start, int[::1] index, double[::1] value, double[::1] lower, double[::1] upper)
    cpdef delete_rows(self, signed char[::1] remove)
    @cython.locals(j=int, count=int, position=int, same=bint)
    cpdef void load_basis(self, signed char[::1] basis) noexcept nogil
    @cython.locals(j=int)
    cpdef void copy_basis(self, signed char[::1] out) noexcept nogil

    @cython.locals(status=int)
    cpdef int solve(self, bint primal, long long iteration_limit) except -1 nogil
    @cython.locals(status=int)
    cpdef int resolve(self, long long iteration_limit, double cutoff) except -1 nogil
    cdef int polish(self, int status) except -1 nogil
    @cython.locals(k=int)
    cdef bint begin(self, long long iteration_limit) noexcept nogil
    cdef int end(self, int status) noexcept nogil
    cpdef int mark(self) except -1 nogil
    cpdef int rewind(self) except -1 nogil
    cpdef void unmark(self) noexcept nogil
    cdef int make_checkpoint(self) except -1 with gil

    cpdef double objective(self) noexcept nogil
    @cython.locals(basic=bint)
    cpdef double value(self, int variable) noexcept nogil
    cpdef double reduced_cost(self, int variable) noexcept nogil
    cpdef double lower(self, int variable) noexcept nogil
    cpdef double upper(self, int variable) noexcept nogil
    cpdef int status(self, int variable) noexcept nogil
    @cython.locals(j=int)
    cpdef void copy_values(self, double[::1] out) noexcept nogil
    @cython.locals(j=int)
    cpdef void copy_reduced_costs(self, double[::1] out) noexcept nogil
    @cython.locals(i=int, row=int)
    cpdef void copy_duals(self, double[::1] out) noexcept nogil
    cpdef int basic_variable(self, int position) noexcept nogil
    cpdef int position_of(self, int variable) noexcept nogil
    cpdef int prepare(self) except -1 nogil
    @cython.locals(k=int)
    cpdef int inverse_row(self, int position, SparseVector out) except -1 nogil
    @cython.locals(k=int, count=int)
    cpdef int tableau_row(self, int position, SparseVector out) except -1 nogil
    @cython.locals(k=int)
    cpdef int tableau_column(self, int variable, SparseVector out) except -1 nogil
    @cython.locals(i=int)
    cpdef void copy_multipliers(self, double[::1] out) noexcept nogil
    @cython.locals(j=int)
    cpdef void copy_ray(self, double[::1] out) noexcept nogil
    @cython.locals(j=int)
    cdef void copy_vertex(self, double[::1] values, double[::1] reduced_costs, signed char[::1] basis) noexcept nogil
