cimport cython
from farkas.engine.linalg.factors cimport Factors
from farkas.engine.linalg.lines cimport Lines

cpdef int update(Factors factors, int position, double pivot) except -1 nogil
@cython.locals(k=int)
cdef int append_eta(Factors factors, int t, double old_pivot) except -1 nogil
@cython.locals(k=int)
cdef int append_spike(Factors factors, int old, int new) except -1 nogil
@cython.locals(p=int)
cdef void undo_updates(Factors factors) noexcept nogil
cdef int append(Lines lines, int line, int index, double value) except -1 nogil
