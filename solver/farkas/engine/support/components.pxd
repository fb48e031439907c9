cdef void join(int[::1] parent, int[::1] first, int[::1] second) noexcept nogil
cdef int root_of(int[::1] parent, int vertex) noexcept nogil
