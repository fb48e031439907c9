cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.time cimport monotonic

cdef double POLL_SECONDS

@cython.final
cdef class Monitor:
    cdef public long long iterations, nodes
    cdef public double incumbent, bound, offset, work
    cdef readonly int threads
    cdef readonly double started, deadline
    cdef readonly dict phase_seconds
    cdef public object log
    cdef double sign, next_poll, entered
    cdef bint interrupted, timed_out
    cdef object phase, on_progress, cancel, error

    cpdef bint should_stop(self) noexcept nogil
    cdef void report(self) noexcept with gil
    cdef void tell_caller(self)
