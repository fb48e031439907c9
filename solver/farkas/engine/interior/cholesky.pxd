cimport cython
from cpython.pycapsule cimport PyCapsule_GetName, PyCapsule_GetPointer
from libc.math cimport fabs
from libc.stdint cimport int64_t
from farkas.model.constants cimport NONE
from farkas.monitor.monitor cimport Monitor

ctypedef void (*Gemm)(char*, char*, int*, int*, int*, double*, double*, int*, double*, int*, double*, double*, int*) noexcept nogil
ctypedef void (*Trsm)(char*, char*, char*, char*, int*, int*, double*, double*, int*, double*, int*) noexcept nogil

cdef double LOST_PIVOT, RAISED_NOISE, RAISED_PIVOT
cdef int BLOCK_ROWS, MAX_PANEL_WIDTH, MIN_BLAS_WIDTH, MIN_BLAS_WORK

@cython.final
cdef class Cholesky:
    cdef readonly int size, panels, lost
    cdef int first_lost
    cdef int[::1] first, panel_of, rows, waiting, next, cursor, relative, targets
    cdef int[::1] fixed_start, fixed_index, root_start, root_index, root_row_start, root_column, root_cursor
    cdef int64_t[::1] row_start, value_start
    cdef double[::1] fixed_value, root_value, value, pivot, inverse, original, column, scaled, product, weights, diagonal, signs
    cdef bint has_blas
    cdef Gemm gemm
    cdef Trsm trsm

    @cython.locals(panel=int, source=int)
    cpdef bint factorize(self, double[::1] weights, double[::1] diagonal, double[::1] signs, Monitor monitor) except -1
    cdef inline int64_t width(self, int panel) noexcept nogil
    cdef inline int64_t height(self, int panel) noexcept nogil
    cdef void wait(self, int panel, int64_t row) noexcept nogil
    @cython.locals(r=int64_t, c=int64_t, j=int64_t, p=int64_t, q=int64_t)
    cdef void assemble(self, int panel) noexcept nogil
    @cython.locals(r=int64_t, c=int64_t, k=int64_t, count=int64_t)
    cdef void update(self, int panel, int source) noexcept nogil
    @cython.locals(r=int64_t, c=int64_t, is_run=bint)
    cdef void update_by_blocks(self, int panel, int64_t rows, int64_t block, int64_t height, int64_t count, int64_t depth) noexcept nogil
    @cython.locals(r=int64_t, c=int64_t, by_blas=bint, pivot=double, entry=double)
    cdef void factor_panel(self, int panel) noexcept nogil
    @cython.locals(j=int)
    cpdef solve(self, double[::1] x)
    @cython.locals(panel=int, r=int64_t, entry=double)
    cdef void solve_lower(self, double[::1] x) noexcept nogil
    @cython.locals(panel=int, r=int64_t, c=int64_t, k=int64_t, entry=double)
    cdef void solve_upper(self, double[::1] x) noexcept nogil

@cython.locals(k=int64_t, s0=double, s1=double, s2=double, s3=double)
cdef inline double dot(double[::1] a, int64_t i, double[::1] b, int64_t j, int64_t length) noexcept nogil

# BLAS stores by columns, so it sees each block transposed. Uncompiled, `has_blas` is false and these are not called.

cdef inline bint load_blas(Cholesky factors, object gemm, object trsm) except -1:
    if gemm is None or trsm is None:
        return False
    factors.gemm = <Gemm>PyCapsule_GetPointer(gemm, PyCapsule_GetName(gemm))
    factors.trsm = <Trsm>PyCapsule_GetPointer(trsm, PyCapsule_GetName(trsm))
    return True

# out[at:] = keep·out[at:] − (`rows` rows from `block`)·scaledᵀ, where a row of `out` has `stride` entries.
cdef inline void multiply(
    Cholesky factors, int rows, int count, int depth, int64_t block, double[::1] out, int64_t at, int stride, double keep
) noexcept nogil:
    cdef double minus = -1.0
    factors.gemm(
        "T", "N", &count, &rows, &depth, &minus, &factors.scaled[0], &depth, &factors.value[block], &depth, &keep, &out[at], &stride
    )

# Multiply the `rows` rows below a panel's triangle by that triangle's inverse transpose.
cdef inline void divide(Cholesky factors, int rows, int width, int64_t block) noexcept nogil:
    cdef double one = 1.0
    factors.trsm("L", "U", "T", "U", &width, &rows, &one, &factors.value[block], &width, &factors.value[block + width * width], &width)
