cimport cython
from libc.math cimport INFINITY, ceil

from farkas.constants cimport NONE
from farkas.mip.domain cimport Domain
from farkas.mip.incumbent cimport Incumbent
from farkas.mip.inequalities cimport Inequalities
from farkas.mip.ordering cimport Random
from farkas.mip.relaxation cimport Relaxation

cdef double OBJECTIVE_WEIGHT
cdef int SAMPLED_ROWS, SAMPLED_COLUMNS, TABU

@cython.final
cdef class Jump:
    cdef Domain domain
    cdef Incumbent incumbent
    cdef Inequalities rows
    cdef Random random
    cdef Relaxation lp
    cdef double[::1] value, point, excess, weight, unit
    cdef int[::1] violated, place, frozen_until
    cdef double best_fall, best_gain
    cdef readonly double work
    cdef int violated_count, steps, best_literal

    cpdef run(self, double work)
    @cython.locals(largest=double)
    cdef void begin(self) noexcept nogil
    @cython.locals(is_violated=bint)
    cdef void shift(self, int row, double amount) noexcept nogil
    @cython.locals(offset=long)
    cdef void step(self) noexcept nogil
    @cython.locals(fall=double)
    cdef void weigh_move(self, int row, int entry) noexcept nogil
    @cython.locals(growth=double)
    cdef double gain(self, int literal, double change) noexcept nogil
    cdef void lower(self, int literal, double fall) noexcept nogil
    cdef void change(self, int literal, double change) noexcept nogil
