cimport cython
from libc.math cimport INFINITY

from farkas.engine.presolve.columns cimport fix_column
from farkas.engine.presolve.matrix cimport FOR_HASHING, LOWER, UPPER, Lines
from farkas.engine.presolve.postsolve cimport Postsolve
from farkas.engine.presolve.rule cimport Rule
from farkas.engine.presolve.workspace cimport Workspace, cancel, is_whole, limit_side
from farkas.model.constants cimport AT_LOWER, BASIC, FREE, INFEASIBLE, NONE

cdef double HUGE_M, MERGE_RATIO, NOISE, ROUNDING
cdef int MAX_COMPARISONS, PARALLEL_COLUMN, PARALLEL_ROW, SLOTS_PER_BUCKET
cdef long HASH_MASK

cdef class ParallelLines(Rule):
    cdef Workspace work
    cdef int[::1] head, following
    cdef signed char[::1] tally

    cdef int reduce(self) except -1 nogil
    cdef int merge_lines(self, Lines lines, Lines across) except -1 nogil
    @cython.locals(other=int, before=int)
    cdef int match(self, Lines lines, Lines across, int line, int bucket) except -1 nogil

@cython.locals(total=long, mixed=long, level=long)
cdef int signature(Lines lines, int line) noexcept nogil
cdef double ratio_between(Lines lines, Lines across, int line, int other) noexcept nogil
@cython.locals(side=int, smallest=double, big_m=double)
cdef bint is_either_or(Workspace work, int row, int other, double ratio) noexcept nogil
cdef int merge_rows(Workspace work, int row, int kept, double ratio) except -1 nogil
cpdef void undo_parallel_row(Postsolve postsolve) noexcept nogil
cdef int fix_if_replaceable(Workspace work, int column, int other, double ratio) except -1 nogil
@cython.locals(is_free=bint)
cdef int merge_columns(Workspace work, int column, int kept, double ratio) except -1 nogil
cpdef void undo_parallel_column(Postsolve postsolve) noexcept nogil
cpdef void redo_parallel_column(Postsolve postsolve) noexcept nogil
