cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.propagation.conflicts cimport ConflictAnalysis
from farkas.engine.support.ordering cimport Heap, Random
from farkas.model.constants cimport CUT_OFF, INFEASIBLE, NONE, OPTIMAL

cdef double ACTIVITY_GROWTH, POLL_WORK
cdef int RESTART_CONFLICTS

@cython.final
cdef class ClauseSearch:
    cdef ConflictAnalysis conflicts
    cdef readonly Domain domain
    cdef Heap order
    cdef Incumbent incumbent
    cdef Random random
    cdef Relaxation lp
    cdef double[::1] phase, activity, point
    cdef int[::1] mark
    cdef signed char[::1] is_listed
    cdef readonly bint is_exhausted
    cdef double bump, own_work
    cdef int depth
    cdef long long failures, luby_index, luby_term
    cdef readonly long long lessons

    cpdef double work(self) noexcept nogil
    @cython.locals(literal=int, work_limit=double)
    cpdef run(self, double[::1] root, double work)
    cdef int search(self, double work_limit) except -1 nogil
    @cython.locals(value=double)
    cdef bint decide(self) noexcept nogil
    @cython.locals(objective=double)
    cdef int complete(self) except -1 nogil
    @cython.locals(depth=long, place=long)
    cdef void jump_back(self) noexcept nogil
    @cython.locals(literal=long)
    cdef void swerve(self) noexcept nogil
    cdef void restart(self) noexcept nogil
    cdef void retreat(self, int depth) noexcept nogil
    cdef void enlist(self, int column) noexcept nogil
    cdef void activate(self, int column) noexcept nogil
