cimport cython
from farkas.engine.linalg.updates cimport undo_updates
from farkas.engine.simplex.driver cimport Driver
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport BASIC

@cython.final
cdef class Checkpoint:
    cdef Driver driver
    cdef State state
    cdef double[::1] lower, upper, cost, reduced_cost, basic_value, weight
    cdef signed char[::1] status
    cdef int[::1] basic, touched, is_touched
    cdef int touched_count
    cdef double cost_shift, bound
    cdef long long factorizations
    cdef bint current

    @cython.locals(j=int, crowded=bint)
    cdef int save(self) except -1 nogil
    cdef void note_bounds(self, int variable) noexcept nogil
    @cython.locals(j=int, k=int)
    cdef int restore(self) except -1 nogil
    @cython.locals(k=int)
    cdef void release(self) noexcept nogil
