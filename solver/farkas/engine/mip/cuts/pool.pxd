cimport cython
from libc.math cimport INFINITY, floor, sqrt

from farkas.engine.mip.core.domain cimport Domain
from farkas.engine.mip.core.relaxation cimport Relaxation
from farkas.engine.mip.core.rows cimport Rows, SparseAccumulator
from farkas.engine.support.ordering cimport sort_by

cdef double BIG_M, LIMIT_NOISE, COEFFICIENT_NOISE, CUT_LENGTH_SHARE, LATTICE_WORTH, MIN_EFFICACY, NEARLY_WHOLE, PARALLEL_COSINE, SAFETY
cdef double SHORT_COSINE, SMALLEST_COEFFICIENT
cdef int COMPARED_CUTS, CUT_LENGTH, LARGEST_MULTIPLE, LATTICE, MAX_AGE, POOL_CUTS, POOL_ENTRIES, RETURNED_AGE, SHORT_CUT

cdef double worth(int kind) noexcept nogil

@cython.final
cdef class CutPool:
    cdef readonly Domain domain
    cdef readonly Relaxation lp
    cdef readonly Rows waiting
    cdef SparseAccumulator cut
    cdef double[::1] key, norm, dense
    cdef readonly int[::1] order, added
    cdef signed char[::1] leaving
    cdef double limit
    cdef readonly double work
    cdef int longest

    cdef bint add(self, double limit, int kind) noexcept nogil
    @cython.locals(size=double, literal=long, largest=double)
    cdef bint drop_small(self) noexcept nogil
    @cython.locals(excess=double)
    cdef void tighten_coefficients(self) noexcept nogil
    @cython.locals(smallest=double, bounded_integers=bint, largest=double)
    cdef void scale(self) noexcept nogil
    cdef bint is_whole_times(self, double factor) noexcept nogil
    cdef void make_whole(self, double factor) noexcept nogil
    cpdef int select(self, int most, int entries) noexcept nogil
    @cython.locals(literal=long)
    cdef int rank(self) noexcept nogil
    @cython.locals(most=double)
    cdef bint is_parallel(self, int cut, int chosen_count) noexcept nogil
    cpdef void take_back(self, signed char[::1] remove) noexcept nogil
