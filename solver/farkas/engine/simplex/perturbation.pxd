cimport cython
from libc.math cimport INFINITY as inf, fabs
from farkas.engine.simplex.state cimport State
from farkas.model.constants cimport AT_LOWER, AT_UPPER, BASIC, FREE

cdef double BOUND_PERTURBATION, COST_PERTURBATION, FREE_BOX

cdef void shift_cost(State state, int variable, double amount) noexcept nogil
@cython.locals(j=int)
cdef void perturb_costs(State state, double size) noexcept nogil
@cython.locals(j=int)
cdef bint restore_costs(State state) noexcept nogil
@cython.locals(j=int, flipped=bint)
cdef bint flip_to_dual_feasible(State state) noexcept nogil
@cython.locals(j=int)
cdef void shift_to_dual_feasible(State state) noexcept nogil
@cython.locals(i=int)
cdef void perturb_bounds(State state, double size) noexcept nogil
@cython.locals(j=int, open_below=bint, open_above=bint)
cdef void box_for_phase_one(State state) noexcept nogil
@cython.locals(j=int)
cdef void restore_bounds(State state) noexcept nogil
@cython.locals(j=int)
cdef double true_dual_bound(State state) noexcept nogil
