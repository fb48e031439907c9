cimport cython
from libc.math cimport INFINITY, ceil

from farkas.engine.mip.core.inequalities cimport Inequalities
from farkas.model.constants cimport NONE

cdef double INTEGRALITY, LARGEST_BOUND, MIN_SHRINK, ROUNDING, WIDE_RANGE
cdef int LONG_ROW

@cython.final
cdef class Domain:
    cdef readonly Inequalities rows
    cdef double[::1] bound, slack, reach, trail_old
    cdef readonly double[::1] root
    cdef int[::1] unbounded, queue, queued, trail_literal, trail_reason, trail_earlier, latest, changed, is_changed
    cdef signed char[::1] integer
    cdef double work, error
    cdef int head, tail, deduction_limit, size, changed_count, failed_row
    cdef readonly int columns

    cdef bint is_fixed(self, int column) noexcept nogil
    cdef bint is_binary(self, int column) noexcept nogil
    cpdef bint is_crossed(self) noexcept nogil
    cdef bint is_full(self) noexcept nogil
    cdef bint assume(self, int literal, double value) noexcept nogil
    cdef void tighten(self, int literal, double value, int reason) noexcept nogil
    cdef void backtrack(self, int size) noexcept nogil
    @cython.locals(opened=long, rise=double, tighter=bint)
    cdef void move(self, int literal, double value) noexcept nogil
    cdef void shift(self, int row, double used, int opened, bint tighter) noexcept nogil
    cdef void enqueue(self, int row) noexcept nogil
    cdef int dequeue(self) noexcept nogil
    cdef void clear_queue(self) noexcept nogil
    cdef bint propagate(self) noexcept nogil
    cdef bint propagate_row(self, int row) noexcept nogil
    @cython.locals(width=double)
    cdef void deduce(self, int literal, double value, int row) noexcept nogil
    @cython.locals(size=double)
    cdef void sum_up(self, int row) noexcept nogil
    @cython.locals(continuous_share=double, reach=double)
    cdef void measure(self, int row) noexcept nogil
    cdef void measure_all(self) noexcept nogil
    cdef void limit_objective(self, double limit) noexcept nogil
    cpdef bint commit(self) noexcept nogil
    cpdef bint revisit(self) noexcept nogil
