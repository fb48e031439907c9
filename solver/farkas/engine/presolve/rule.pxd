cdef class Rule:
    cdef int reduce(self) except -1 nogil
