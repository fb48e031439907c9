cimport cython

cdef double CONFLICT_GROWTH, CONFLICT_WEIGHT, CUTOFF_WEIGHT, DEDUCTION_WEIGHT, MIN_GAIN_SHARE
cdef int BRANCHINGS, CONFLICTS, CUTOFFS, DEDUCED, GAIN, GAINS, RECORDS

@cython.locals(product=double)
cdef double product_score(double down, double up, double average) noexcept nogil

@cython.final
cdef class Pseudocosts:
    cdef readonly double[:, ::1] sums
    cdef readonly double conflict_weight
    cdef readonly int everyone

    cdef void add(self, int literal, int record, double amount) noexcept nogil
    cdef void record_gain(self, int literal, double distance, double gain) noexcept nogil
    cdef void record_branching(self, int literal, int deductions) noexcept nogil
    cdef void record_cutoff(self, int literal) noexcept nogil
    cdef void record_conflict(self, int literal) noexcept nogil
    cdef void fade_conflicts(self) noexcept nogil
    cdef double mean(self, int literal, int total, int count) noexcept nogil
    cdef double unit_gain(self, int literal) noexcept nogil
    cdef double samples(self, int column) noexcept nogil
    @cython.locals(down=double, up=double)
    cdef double rate_score(self, int column, int record) noexcept nogil
    @cython.locals(down=double, up=double, conflicts=double, cutoffs=double, deductions=double)
    cdef double score(self, int column, double down_gain, double up_gain) noexcept nogil
