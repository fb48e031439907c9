cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.simplex.pivot_row cimport PivotRow
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport FREE, NONE

cdef double PIVOT_SHARE
cdef int SCANNED_GROUPS

@cython.final
cdef class DualRatioTest:
    cdef State state
    cdef PivotRow row
    cdef int[::1] variable, group_end
    cdef double[::1] rate, room
    cdef int count, groups, flips
    cdef double pivot, harris_step

    @cython.locals(best=int, entering=int)
    cdef int choose(self, double direction, double violation, double min_pivot) noexcept nogil
    @cython.locals(k=int, count=int)
    cdef void collect(self, double direction, double min_pivot) noexcept nogil
    @cython.locals(k=int)
    cdef void aim_free_variables(self, double direction) noexcept nogil
    @cython.locals(passed=int)
    cdef bint narrow(self, double slope) noexcept nogil
    @cython.locals(passed=int)
    cdef void form_groups(self, double slope) noexcept nogil
    @cython.locals(k=int)
    cdef int take_up_to(self, double step, int first) noexcept nogil
    cdef int take_from_heap(self, int first) noexcept nogil
    cdef void sift_down(self, long place, int size) noexcept nogil
    @cython.locals(earlier=bint)
    cdef bint is_earlier(self, int a, int b) noexcept nogil
    cdef void swap(self, int a, int b) noexcept nogil
    @cython.locals(k=int)
    cdef double slope_used(self, int first, int last) noexcept nogil
    @cython.locals(k=int, group=int, best=int, first=int)
    cdef int largest_late_pivot(self) noexcept nogil
