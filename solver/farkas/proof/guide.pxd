cimport cython
from libc.math cimport INFINITY, floor

from farkas.engine.mip.branching.reliability cimport ReliabilityBranching
from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.pseudocosts cimport Pseudocosts
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.propagation.conflicts cimport ConflictAnalysis
from farkas.model.constants cimport CUT_OFF, NONE, OPTIMAL

cdef double SMALLEST_FRACTION
cdef int LONGEST_PROPAGATED

@cython.final
cdef class Guide:
    cdef Domain domain
    cdef Pseudocosts pseudocosts
    cdef ReliabilityBranching branching
    cdef readonly Relaxation lp
    cdef double cutoff
    cdef long long nodes, node_iterations

    cpdef bint assume(self, int literal, double value, int depth)
    @cython.locals(status=int)
    cpdef int solve(self, bint to_the_end) except -1
    cpdef void record(self, int literal, double distance, double parent_objective, int status)
    cpdef int change_before(self, int literal, int place)
    cpdef tuple deduction(self, int place)
