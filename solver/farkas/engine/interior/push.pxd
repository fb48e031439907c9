cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex.pivot_row cimport PivotRow
from farkas.engine.simplex.simplex cimport Simplex
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC, CONTINUE, NONE

cdef double HUGE_INVERSE, PIVOT_DISAGREEMENT, PUSH_PIVOT, PUSH_TOLERANCE
cdef int MAX_REPAIRS

@cython.final
cdef class Pusher:
    cdef Simplex simplex
    cdef State state
    cdef PivotRow row
    cdef SparseVector column
    cdef double[::1] point, dual
    cdef double step
    cdef readonly int dual_pushes, primal_pushes, repairs

    @cython.locals(status=int, j=int, k=int)
    cpdef int run(self, int[::1] order, long long iteration_limit) except -1
    @cython.locals(i=int)
    cdef bint repair(self) except -1 nogil
    cdef double resting_place(self, int j) noexcept nogil
    @cython.locals(k=int)
    cdef int push_dual(self, int j) except -1 nogil
    cdef bint may_lean(self, int j, double dual) noexcept nogil
    @cython.locals(k=int, entering=int, is_near=bint)
    cdef int dual_ratio_test(self, int j) noexcept nogil
    @cython.locals(k=int)
    cdef int push_primal(self, int j) except -1 nogil
    @cython.locals(k=int, position=int)
    cdef int primal_ratio_test(self, double distance) noexcept nogil
    cdef double room(self, int position, double fall) noexcept nogil
    cdef void solve_column(self, int j) noexcept nogil
    cdef bint pivots_agree(self, int position, int entering) noexcept nogil
    cdef int exchange(self, int position, int entering) except -1 nogil

@cython.locals(k=int, place=int)
cdef int largest_place(SparseVector vector, double floor) noexcept nogil
