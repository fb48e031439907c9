cimport cython
from libc.math cimport fabs, floor, isfinite

cdef double EFFECT_WEIGHT, INFINITE, LARGEST_QUANTITY, ROUNDING_WEIGHT, ROUNDING, SUBSTANTIAL_SHARE

@cython.final
cdef class Residuals:
    cdef const int[::1] start, index
    cdef const double[::1] value, cost, lower, upper, row_lower, row_upper, x
    cdef const signed char[::1] integer
    cdef double[:, ::1] row
    cdef int columns, rows
    cdef double sign, constant, objective, objective_size, largest_cost, cost_unit, value_unit
    cdef double objective_scale, gap, gap_size
    cdef double worst
    cdef readonly bint has_integers
    cdef readonly int place

    cdef void measure_rows(self) noexcept nogil
    cdef void measure_columns(self) noexcept nogil
    cdef double play_of(self, int j) noexcept nogil
    @cython.locals(largest=double, limit=double)
    cdef void measure_quantities(self) noexcept nogil
    cdef void begin(self) noexcept nogil
    cdef void note(self, double residual, int place) noexcept nogil
    cpdef double feasibility(self, const double[::1] activities) noexcept nogil
    @cython.locals(effect=double)
    cdef double effect_on_rows(self, int j) noexcept nogil
    cpdef double integrality(self) noexcept nogil
    cpdef double objective_error(self, double reported) noexcept nogil
    cpdef double dual_feasibility(self, const double[::1] duals, const double[::1] reduced_costs) noexcept nogil
    @cython.locals(is_noise=bint)
    cdef void check_column(self, int j, const double[::1] duals, double reported) noexcept nogil
    @cython.locals(is_noise=bint)
    cdef void check_row(self, int i, double dual) noexcept nogil
    @cython.locals(reach=double, is_opposed=bint, is_ray=bint)
    cdef double reach(self, int j, double direction) noexcept nogil
    cdef void note_gain(self, double gain, int place) noexcept nogil
    cpdef double duality_gap(self) noexcept nogil

cdef double finite_size(double limit) noexcept nogil

cdef enum:
    ACTIVITY, SIZE, PLAY, LARGEST, SMALLEST
