cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.linalg.vector cimport SparseVector
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport AT_LOWER, AT_UPPER, NONE

cdef double PIVOT_SHARE

@cython.final
cdef class PrimalRatioTest:
    cdef State state
    cdef int[::1] position, side
    cdef double[::1] distance, rate, room
    cdef int walls, breakpoints, capacity, leaving_side
    cdef double step

    @cython.locals(best=int)
    cdef int choose(self, SparseVector column, double direction, double slope, double span, double min_pivot) noexcept nogil
    @cython.locals(k=int, falling=int)
    cdef double collect(self, SparseVector column, double direction, double min_pivot) noexcept nogil
    cdef void put(self, int entry, int position, int side, double rate, double room) noexcept nogil
    cdef void swap(self, int a, int b) noexcept nogil
    @cython.locals(k=int, first=int, last=int, edge=int)
    cdef double where_slope_ends(self, double slope, double longest) noexcept nogil
    @cython.locals(k=int, best=int)
    cdef int largest_wall(self, double longest) noexcept nogil
    @cython.locals(k=int, best=int)
    cdef int late_breakpoint(self, double longest, double rival) noexcept nogil
