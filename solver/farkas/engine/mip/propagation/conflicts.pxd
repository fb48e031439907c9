cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.pseudocosts cimport Pseudocosts
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.core.rows cimport SparseAccumulator
from farkas.engine.support.ordering cimport sort_by
from farkas.model.constants cimport INFEASIBLE, NONE

cdef double CONFLICT_LENGTH_SHARE, CONFLICT_WORK_SHARE, PROOF_NOISE, SMALL_COEFFICIENT
cdef int CONFLICT_LENGTH

@cython.final
cdef class ConflictAnalysis:
    cdef readonly Domain domain
    cdef readonly Incumbent incumbent
    cdef readonly Pseudocosts pseudocosts
    cdef readonly Relaxation lp
    cdef SparseAccumulator proof
    cdef double[::1] multipliers, effect
    cdef int[::1] suspect, clause
    cdef signed char[::1] blamed
    cdef bint is_crowded
    cdef double proof_limit
    cdef readonly double work
    cdef int longest, blamed_count, suspect_count

    cdef bint may_learn(self) noexcept nogil
    cdef void learn_from_row(self, int last_branching) noexcept nogil
    @cython.locals(excess=double)
    cdef void learn_from_relaxation(self, int status, int last_branching) noexcept nogil
    @cython.locals(side=double)
    cdef void sum_proof(self, bint infeasible) noexcept nogil
    @cython.locals(largest=double, literal=long, idle=bint)
    cdef bint tidy_proof(self) noexcept nogil
    cdef void store_proof(self) noexcept nogil
    cdef bint has_room(self, int length) noexcept nogil
    cdef void close(self, double limit) noexcept nogil
    cdef double note_term(self, int literal, double weight, int before) noexcept nogil
    @cython.locals(excess=double)
    cdef bint blame_row(self, int row, int before, int forced, double denied) noexcept nogil
    cdef void blame_suspects(self, double excess) noexcept nogil
    @cython.locals(failed=bint, binary=bint)
    cdef void trace(self, int last_branching) noexcept nogil
    cdef bint has_company(self, int place, int last_branching) noexcept nogil
    @cython.locals(denied=double)
    cdef void blame_cause(self, int place) noexcept nogil
    cdef void store_clause(self, int length) noexcept nogil
