cimport cython
from libc.math cimport INFINITY, ceil, floor

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.inequalities cimport Inequalities
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.support.ordering cimport Random
from farkas.model.constants cimport NONE

cdef double MIN_ADVANCE, OBJECTIVE_WEIGHT
cdef int SAMPLED_COLUMNS, SAMPLED_ENTRIES, SAMPLED_ROWS, TABU

@cython.final
cdef class FeasibilityJump:
    cdef Domain domain
    cdef Incumbent incumbent
    cdef Inequalities rows
    cdef Random random
    cdef Relaxation lp
    cdef readonly double[::1] point
    cdef bint has_target
    cdef double[::1] value, excess, weight, unit
    cdef int[::1] violated, place, frozen_until
    cdef double best_fall, best_gain
    cdef readonly double work
    cdef int violated_count, steps, best_literal

    @cython.locals(found=bint)
    cpdef bint run(self, double[::1] start, double work, double boldness)
    @cython.locals(value=double)
    cdef void begin(self, double[::1] start) noexcept nogil
    cdef double keep_point(self) noexcept nogil
    cdef bint aim_below(self, double objective) noexcept nogil
    cdef void set_limit(self, int row, double limit) noexcept nogil
    @cython.locals(is_violated=bint)
    cdef void set_excess(self, int row, double excess) noexcept nogil
    cdef double violation(self, int row, double excess) noexcept nogil
    cdef void step(self, double boldness) noexcept nogil
    @cython.locals(offset=long, weighed=long)
    cdef void weigh_moves(self, int row) noexcept nogil
    cdef void weigh_move(self, int literal, double fall) noexcept nogil
    @cython.locals(growth=double, gain=double)
    cdef double gain(self, int literal, double change) noexcept nogil
    cdef void lower(self, int literal, double fall) noexcept nogil
    cdef void change(self, int literal, double change) noexcept nogil
