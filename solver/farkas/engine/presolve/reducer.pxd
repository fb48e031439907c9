cimport cython

from farkas.engine.presolve.columns cimport reduce_column
from farkas.engine.presolve.matrix cimport FOR_FILLING, FOR_SUBSTITUTION, FOR_TIGHTENING, LOWER, UPPER, Lines
from farkas.engine.presolve.postsolve cimport PostsolveStack
from farkas.engine.presolve.rows cimport reduce_row
from farkas.engine.presolve.rule cimport Rule
from farkas.engine.presolve.substitution cimport reduce_doubleton, reduce_implied_free, reduce_slack, wake_columns
from farkas.engine.presolve.tightening cimport bound_by_need, mark_if_implied_integer, propagate_row, tighten_row
from farkas.engine.presolve.workspace cimport Workspace
from farkas.model.constants cimport INFEASIBLE, NONE, UNBOUNDED

cdef double WORTHWHILE_SHARE
cdef int BOXING_SWEEPS, LARGEST_FILL, MAX_INTEGER_ROUNDS, MAX_ROUNDS, WORTH_BOXING

@cython.final
cdef class Reducer:
    cdef Workspace work
    cdef list rules, costly_rules
    cdef bint substitutes

    cdef int apply_rules(self, bint costly) except -1 with gil
    cdef int integer_rounds(self) except -1 nogil
    cdef int tighten(self) except -1 nogil
    cdef int linear_rounds(self, bint with_slacks) except -1 nogil
    cdef int box_columns(self) except -1 nogil
    cdef double remaining(self) noexcept nogil
    cdef int drain(self) except -1 nogil
    cdef int substitute_columns(self, int mark, int largest_fill) except -1 nogil
    cdef int remove_slacks(self) except -1 nogil
    cdef void copy_matrix(self, int[::1] start, int[::1] index, double[::1] value) noexcept nogil

cdef object survivors(Lines lines)
cdef object gather(Lines lines, double[::1] values)
cpdef void multiply(
    const int[::1] start, const int[::1] index, const double[::1] value, double[::1] x, double[::1] activities
) noexcept nogil
