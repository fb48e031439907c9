cimport cython
from libc.math cimport sqrt
from farkas.model.constants cimport NONE

cdef int PRICING_SAMPLE

@cython.final
cdef class CandidateList:
    cdef double[::1] violation, weight, sample
    cdef int[::1] members, listed
    cdef int size, count, target
    cdef double cutoff, work

    cdef void reset(self) noexcept nogil
    cdef int best(self) noexcept nogil
    @cython.locals(k=int, count=int, best=int, stays=bint)
    cdef int best_member(self) noexcept nogil
    @cython.locals(k=int, count=int)
    cdef void rebuild(self) noexcept nogil
    @cython.locals(k=int, place=int, kept=int)
    cdef double estimate_cutoff(self) noexcept nogil
