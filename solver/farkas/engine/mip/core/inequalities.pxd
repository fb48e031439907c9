cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.rows cimport Rows
from farkas.model.constants cimport NONE

cdef double FEASIBILITY
cdef int LEARNED_ROWS, MAX_LEARNED_ENTRIES, MIN_LEARNED_ENTRIES

@cython.final
cdef class Inequalities:
    cdef double[::1] limit, tolerance, weight, cost, holder_weight
    cdef int[::1] start, uses, literal, owner, earlier_entry, latest_entry, first_holder, holder, locks
    cdef int columns, capacity, count, filled, model_count, told, entry_limit

    cdef void add_model(self, Rows rows) noexcept nogil
    cdef void add_side(self, Rows rows, int row, double sign, double limit) noexcept nogil
    cdef void index_model(self) noexcept nogil
    cdef bint has_room(self, int length) noexcept nogil
    cdef void push(self, int column, double coefficient) noexcept nogil
    @cython.locals(largest=double)
    cdef void close(self, double limit) noexcept nogil
    cdef void close_learned(self, double limit) noexcept nogil
    @cython.locals(begin=long)
    cdef void forget(self) noexcept nogil
    cdef bint fit_in_half(self, int least_uses) noexcept nogil
