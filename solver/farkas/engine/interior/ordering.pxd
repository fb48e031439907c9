cimport cython
from libc.math cimport sqrt
from libc.stdint cimport int64_t
from farkas.model.constants cimport NONE
from farkas.monitor.monitor cimport Monitor

cdef double DENSE_NODE, FILL_SHARING

@cython.final
cdef class MinimumFill:
    cdef readonly int[::1] order
    cdef double entries, work
    cdef int[::1] store, start, length, elements, degree, score, key, weight
    cdef int[::1] head, next, previous, bucket, next_member, last_member
    cdef int64_t[::1] outside, seen
    cdef int64_t stamp, visit
    cdef int size, used, wanted, ordered, lowest, front_weight

    @cython.locals(next_poll=double)
    cpdef bint run(self, double max_entries, Monitor monitor) except -1
    @cython.locals(i=int, p=int, end=int)
    cdef void queue_variables(self) noexcept nogil
    @cython.locals(p=int, k=int)
    cdef int eliminate(self, int pivot) except -1 nogil
    cdef void emit(self, int variable) noexcept nogil
    @cython.locals(k=int, p=int)
    cdef void gather_front(self, int pivot) noexcept nogil
    cdef void take(self, int variable) noexcept nogil
    @cython.locals(p=int)
    cdef void measure_elements(self, int variable) noexcept nogil
    @cython.locals(p=int, end=int, middle=int, degree=int64_t, key=int64_t)
    cdef void update_variable(self, int variable, int pivot) noexcept nogil
    @cython.locals(p=int)
    cdef void merge_twins(self, int key) noexcept nogil
    @cython.locals(p=int)
    cdef bint is_all_seen(self, int variable) noexcept nogil
    @cython.locals(p=int, end=int, weight=int)
    cdef void close_front(self, int pivot) noexcept nogil
    @cython.locals(score=int)
    cdef void enqueue(self, int variable, double joined) noexcept nogil
    cdef void dequeue(self, int variable) noexcept nogil
    @cython.locals(old="int[::1]", node=int, p=int, first=int)
    cdef int compact(self) except -1 with gil
