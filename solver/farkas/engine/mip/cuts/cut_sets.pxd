cimport cython

from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.cuts.aggregation cimport Aggregation
from farkas.engine.mip.cuts.flow_paths cimport FlowPaths
from farkas.engine.mip.cuts.knapsack cimport Knapsack
from farkas.engine.support.ordering cimport Random
from farkas.model.constants cimport NONE

cdef double INTEGRALITY, MIN_SET_SHORTFALL
cdef int CUT_SET, LONGEST_PATH, NESTED_SETS

@cython.final
cdef class CutSets:
    cdef Aggregation aggregation
    cdef FlowPaths paths
    cdef Knapsack knapsack
    cdef Random random
    cdef Relaxation lp
    cdef object network
    cdef double[::1] scale, size, bundle_weight, room, demand
    cdef int[::1] row, column, bundle, origin, incoming, start, reached, via
    cdef int nodes, arcs, next_node, count

    cpdef separate(self, double work)
    @cython.locals(group=int, k=int)
    cpdef cut_groups(self, int[::1] nodes, double[::1] signs, int[::1] start, double work_limit)
    cdef bint cut_alone(self) noexcept nogil
    cdef void add_bundles(self) noexcept nogil
    cdef void cut_sinks(self, double work_limit) noexcept nogil
    @cython.locals(backwards=long, missing=double)
    cdef void cut_sink(self, int sink, double sign) noexcept nogil
    @cython.locals(flow=double)
    cdef double width(self, int arc, double demand) noexcept nogil
    cdef int search(self, int sink, double sign) noexcept nogil
    @cython.locals(node=long)
    cdef double augment(self, int source, int sink, double amount) noexcept nogil
    cdef void cut_reached(self, double sign, int backwards) noexcept nogil
