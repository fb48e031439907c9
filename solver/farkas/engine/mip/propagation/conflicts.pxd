cimport cython
from libc.math cimport INFINITY

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.incumbent cimport Incumbent
from farkas.engine.mip.core.pseudocosts cimport Pseudocosts
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.core.rows cimport Rows, SparseAccumulator
from farkas.engine.mip.core.safe_bound cimport SafeBound
from farkas.engine.support.ordering cimport sort_by
from farkas.model.constants cimport INFEASIBLE, NONE

cdef double CONFLICT_LENGTH_SHARE, CONFLICT_WORK_SHARE, FEASIBILITY, SMALL_COEFFICIENT, SUM_ERROR
cdef int CONFLICT_LENGTH

@cython.final
cdef class ConflictAnalysis:
    cdef readonly Domain domain
    cdef readonly Incumbent incumbent
    cdef readonly Pseudocosts pseudocosts
    cdef readonly Relaxation lp
    cdef SafeBound safe
    cdef SparseAccumulator proof
    cdef double[::1] effect
    cdef int[::1] suspect, clause, traced
    cdef signed char[::1] blamed
    cdef bint is_crowded
    cdef double proof_limit, work_share
    cdef readonly double work
    cdef int longest, blamed_count, suspect_count, clause_row, clause_length, traced_count

    cdef bint may_learn(self) noexcept nogil
    cdef void learn_from_row(self, int last_branching) noexcept nogil
    cdef void learn_from_assumptions(self, int last_branching) noexcept nogil
    @cython.locals(excess=double)
    cdef void learn_from_relaxation(self, int status, int last_branching) noexcept nogil
    @cython.locals(largest=double, limit=double)
    cdef bint read_proof(self, int status) noexcept nogil
    @cython.locals(literal=long, extent=double, error=double)
    cdef double read_term(self, int column, double largest) noexcept nogil
    cdef bint is_idle(self, int literal) noexcept nogil
    cdef void store_proof(self) noexcept nogil
    cdef bint has_room(self, int length) noexcept nogil
    cdef void make_room(self) noexcept nogil
    @cython.locals(news=Rows)
    cpdef Rows tell(self, int longest)
    cpdef void hear(self, Rows news) noexcept nogil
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
