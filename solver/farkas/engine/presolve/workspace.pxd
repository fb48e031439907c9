cimport cython
from libc.math cimport INFINITY, ceil, floor, rint, sqrt

from farkas.engine.presolve.matrix cimport LOWER, UPPER, Lines, load_matrix
from farkas.engine.presolve.postsolve cimport PostsolveStack
from farkas.model.constants cimport CONTINUE, INFEASIBLE, NONE, STOPPED
from farkas.monitor.monitor cimport Monitor

cdef double FEASIBILITY, LARGEST_ENTRY, LARGEST_NOISE, MIN_NOISE, MIN_UNIT, NEGLIGIBLE, NOISE, ROUNDING
cdef double SMALLEST_ENTRY, WHOLE
cdef long EFFORT_PER_ENTRY, LONG_COLUMN, MIN_EFFORT, POLL_EFFORT, STACK_EFFORT

cdef double noise_of(double size) noexcept nogil
cdef double cancel(double total, double size) noexcept nogil
cdef bint is_whole(double number) noexcept nogil
cdef int limit_side(double coefficient, int side) noexcept nogil

@cython.final
cdef class Workspace:
    cdef Lines rows, columns
    cdef PostsolveStack stack
    cdef Monitor monitor
    cdef double[::1] cost, span, unit
    cdef int[::1] integer, continuous
    cdef double[:, ::1] activity, correction, magnitude
    cdef int[:, ::1] unbounded
    cdef double offset
    cdef bint integer_mode
    cdef int status
    cdef long entries, edits, effort, next_poll, effort_limit

    cdef void load_columns(
        self, const double[::1] cost, const double[::1] lower, const double[::1] upper, const signed char[::1] integer
    ) noexcept nogil
    @cython.locals(smallest=double, largest=double)
    cdef void load_rows(self, const double[::1] lower, const double[::1] upper) noexcept nogil
    cdef bint running(self) noexcept nogil

    cdef void count_term(self, int row, int side, double term, int sign) noexcept nogil
    cdef void count_entry(self, int row, int column, double value, int sign) noexcept nogil
    cdef double slack(self, int row, int side) noexcept nogil
    cdef double excess(self, int row, int side) noexcept nogil
    cdef double scale(self, int row, int side, int end) noexcept nogil
    cdef double noise(self, int row, int side, int end) noexcept nogil
    cdef double tolerance(self, int row, int side) noexcept nogil
    cdef double negligible(self, int row, int side) noexcept nogil
    @cython.locals(is_unbounded=bint)
    cdef double implied_bound(self, int row, int column, double value, int side) noexcept nogil
    cdef bint row_implies_bound(self, int row, int column, double value, int side) noexcept nogil
    cdef bint bound_is_implied(self, int column, int side) noexcept nogil
    cdef bint is_equation(self, int row) noexcept nogil
    cdef bint is_binary(self, int column) noexcept nogil
    cdef bint blocks(self, int k, int side) noexcept nogil
    cdef bint moves_in_steps(self, int row, int column, double step) noexcept nogil
    cdef bint terms_move_in_steps(self, int row, int column, double step) noexcept nogil

    cdef void set_bound(self, int column, int side, double bound) noexcept nogil
    cdef bint tighten_bound(self, int column, int side, double bound, double tolerance) noexcept nogil
    cdef void make_integer(self, int column) noexcept nogil
    cdef void set_limit(self, int row, int side, double limit) noexcept nogil
    cdef void shift_limits(self, int row, double shift) noexcept nogil
    cdef void add_cost(self, int column, double change) noexcept nogil
    cdef void set_entry(self, int row, int k, double value) noexcept nogil
    cdef int add_entry(self, int row, int column, int k, double change) except -1 nogil
    cdef void drop_row(self, int row) noexcept nogil
    cdef void drop_column(self, int column, double value) noexcept nogil
