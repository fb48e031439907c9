cimport cython
from libc.math cimport fabs
from farkas.engine.simplex.pivot_row cimport PivotRow
from farkas.engine.simplex.simplex cimport Simplex
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport FREE

cdef double NO_ROOM, RATE_NOISE, VISIBLE_RATE

@cython.final
cdef class RangeSweep:
    cdef State state
    cdef PivotRow row
    cdef double[::1] unit, tightness, rise, fall

    @cython.locals(position=int, finished=bint)
    cpdef bint run(self)
    @cython.locals(j=int)
    cdef void measure_reduced_costs(self) noexcept nogil
    @cython.locals(k=int, rate=double)
    cdef void limit_rows(self, int position) noexcept nogil
    @cython.locals(k=int, free=bint)
    cdef void limit_cost(self, int column) noexcept nogil
