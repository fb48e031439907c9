cimport cython
from libc.math cimport INFINITY, ceil, floor

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.core.rows cimport SparseAccumulator
from farkas.engine.mip.cuts.pool cimport CutPool
from farkas.engine.mip.propagation.implications cimport Implications
from farkas.model.constants cimport NONE

cdef double BIG_M, CANCELLED, LIMIT_ERROR, DISTANCE_TIE, FURTHEST, INTEGRALITY

@cython.final
cdef class Knapsack:
    cdef Domain domain
    cdef bint is_plain, has_tie
    cdef Implications implications
    cdef CutPool pool
    cdef readonly Relaxation lp
    cdef SparseAccumulator sum, integer_part
    cdef double[::1] base, distance, weight, value, span, origin, coefficient
    cdef int[::1] variable_bound, literal
    cdef signed char[::1] is_whole, is_free
    cdef double limit, magnitude, noise
    cdef int count, integers, free_count, continuous_count

    cpdef void prepare(self, bint with_variable_bounds) noexcept nogil
    @cython.locals(slope=double)
    @cython.locals(found=bint)
    cpdef bint loosen_switched_integers(self) noexcept nogil
    @cython.locals(distance=double, is_usable=bint)
    cdef void choose_variable_bounds(self) noexcept nogil
    cdef int bound_used(self, int literal) noexcept nogil
    cdef double distance_used(self, int literal) noexcept nogil
    cdef double distance_from(self, int bound) noexcept nogil
    cdef bint is_better(self, int bound, int literal, double distance) noexcept nogil
    cdef void describe(self, int variable, double lower, double upper, bint is_whole) noexcept nogil
    cdef bint has_whole_activity(self, int row) noexcept nogil
    cdef double room(self, int variable) noexcept nogil
    cdef void add_row(self, int row, double multiplier) noexcept nogil
    @cython.locals(largest=double)
    cdef bint build(self, double sign, bint is_plain) noexcept nogil
    @cython.locals(literal=long, weight=double)
    cdef bint add_continuous(self, int variable, double coefficient) noexcept nogil
    @cython.locals(literal=long, weight=double, is_free=bint, span=double)
    cdef void add_integer(self, int variable, double coefficient) noexcept nogil
    cdef void add_term(self, int literal, double weight, double origin, double value, double span) noexcept nogil
    cdef void complement(self, int k) noexcept nogil
    cdef double efficacy(self, double limit) noexcept nogil
    cdef bint submit(self, double limit, int kind) noexcept nogil
    @cython.locals(signed=double)
    cdef void add_to_cut(self, int literal, double coefficient) noexcept nogil
    @cython.locals(largest=double, largest_other=double)
    cdef double noise_level(self) noexcept nogil
    cdef void move_to_limit(self, double term) noexcept nogil
    @cython.locals(base=double)
    cdef void drop_noise(self, int variable, double coefficient) noexcept nogil
