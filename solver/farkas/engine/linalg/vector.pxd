cimport cython

@cython.final
cdef class SparseVector:
    cdef readonly double[::1] value
    cdef readonly int[::1] index
    cdef readonly int size
    cdef public int count
    cdef public double density

    cpdef void clear(self) noexcept nogil
    cdef void set_unit(self, int i) noexcept nogil
    @cython.locals(i=int, k=int)
    cdef void copy_from(self, SparseVector other) noexcept nogil
    @cython.locals(count=int)
    cpdef void reindex(self) noexcept nogil
    cdef double squared_norm(self) noexcept nogil
