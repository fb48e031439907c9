cimport cython

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.core.rows cimport SparseAccumulator
from farkas.engine.mip.cuts.aggregation cimport Aggregation
from farkas.engine.mip.cuts.knapsack cimport Knapsack
from farkas.engine.mip.propagation.implications cimport Implications
from farkas.model.constants cimport NONE

cdef double DISTANCE_TIE, FURTHEST, LIMIT_ERROR, INTEGRALITY, MIN_SHORTFALL
cdef int FLOW_PATH, LONGEST_PATH

@cython.final
cdef class FlowPaths:
    cdef readonly Aggregation aggregation
    cdef Domain domain
    cdef Implications implications
    cdef Knapsack knapsack
    cdef Relaxation lp
    cdef SparseAccumulator largest, rises
    cdef int[::1] switch
    cdef double demand
    cdef int next_row

    cpdef separate(self, double work)
    @cython.locals(found=bint, control=long, top_when_off=double)
    cdef bint find_switches(self) noexcept nogil
    cdef void cut_rows(self, double work_limit) noexcept nogil
    cdef void follow_path(self, int row, double sign) noexcept nogil
    cdef void begin_series(self) noexcept nogil
    @cython.locals(shortfall=double)
    cdef bint cut_series(self, int kind) noexcept nogil
    cdef int term_of(self, int variable) noexcept nogil
    cdef double value(self, int literal) noexcept nogil
    cdef double weight(self, int literal) noexcept nogil
    cdef bint add_step(self) noexcept nogil
    cdef double value_plain(self, int literal) noexcept nogil
    cdef double value_switched(self, int literal) noexcept nogil
    @cython.locals(entry=long, column=long, largest=double, found=long)
    cdef bint follow_outflow(self) noexcept nogil
    @cython.locals(coefficient=double, limit=double, term=double)
    cdef bint submit(self, int kind) noexcept nogil
