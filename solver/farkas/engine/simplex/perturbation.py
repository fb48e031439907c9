"""Perturbation and shifting: changes to the working costs and bounds that break ties or make a basis feasible."""

import cython

from farkas.engine.simplex.state import State
from farkas.parameters.simplex import BOUND_PERTURBATION, COST_PERTURBATION, FREE_BOX

if not cython.compiled:
    from math import fabs, inf

    from farkas.model.constants import AT_LOWER, AT_UPPER, BASIC, FREE


def shift_cost(state: State, variable: int, amount: float) -> None:
    """Change a nonbasic variable's cost, which moves no other reduced cost."""
    state.cost[variable] += amount
    state.reduced_cost[variable] += amount
    state.objective += amount * state.value[variable]
    state.cost_shift = max(state.cost_shift, fabs(state.cost[variable] - state.true_cost[variable]))


def perturb_costs(state: State, size: float) -> None:
    """Move each nonbasic reduced cost a little further to its feasible side."""
    size *= COST_PERTURBATION
    for j in range(state.variables):
        if state.move[j] != 0.0:
            shift_cost(state, j, state.move[j] * size * (1.0 + fabs(state.true_cost[j])) * (1.0 + state.random()))
    state.own_work += 4 * state.variables


def restore_costs(state: State) -> bool:
    """Returns whether any had changed, and so whether the reduced costs are now out of date."""
    if state.cost_shift == 0.0:
        return False
    for j in range(state.variables):
        state.cost[j] = state.true_cost[j]
    state.cost_shift = 0.0
    return True


def flip_to_dual_feasible(state: State) -> bool:
    """Put boxed variables on the side that their reduced costs ask for. If any moved, the values are out of date."""
    flipped = False
    for j in range(state.variables):
        if state.move[j] * state.reduced_cost[j] < -state.dual_tolerance and state.upper[j] - state.lower[j] < inf:
            state.place(j, AT_UPPER if state.move[j] > 0.0 else AT_LOWER)
            flipped = True
    return flipped


def shift_to_dual_feasible(state: State) -> None:
    for j in range(state.variables):
        if state.dual_violation(j) > state.dual_tolerance:
            margin = state.move[j] * (1.0 + state.random()) * state.dual_tolerance
            shift_cost(state, j, margin - state.reduced_cost[j])


def perturb_bounds(state: State, size: float) -> None:
    """Move each basic variable's bounds a little outwards."""
    size *= BOUND_PERTURBATION
    for i in range(state.rows):
        j = state.basic[i]
        lower, upper = state.lower[j], state.upper[j]
        if lower < upper:
            lower -= size * (1.0 + fabs(lower)) * (1.0 + state.random())
            upper += size * (1.0 + fabs(upper)) * (1.0 + state.random())
            state.set_working_bounds(j, lower, upper)
    state.bounds_shifted = True


def box_for_phase_one(state: State) -> None:
    """Box each variable around zero, open only where it has no true bound.

    Every basis of this problem is dual feasible after flips, and its optimum is minus the least total dual
    violation of the true problem.
    """
    for j in range(state.variables):
        open_below, open_above = state.true_lower[j] == -inf, state.true_upper[j] == inf
        width = FREE_BOX if open_below and open_above else 1.0
        state.set_working_bounds(j, -width if open_below else 0.0, width if open_above else 0.0)
    state.bounds_shifted = True


def restore_bounds(state: State) -> None:
    """The values and, as a fixed column may come back to life, the reduced costs are out of date afterwards."""
    if not state.bounds_shifted:
        return
    for j in range(state.variables):
        state.set_working_bounds(j, state.true_lower[j], state.true_upper[j])
    state.bounds_shifted = False


def true_dual_bound(state: State) -> float:
    """The lower bound that the present duals prove under the true costs, whatever was shifted to reach them."""
    bound = state.compute_objective(state.true_cost)
    for j in range(state.variables):
        reduced_cost = state.reduced_cost[j] - (state.cost[j] - state.true_cost[j])
        if state.status[j] == BASIC:
            value = state.basic_value[state.position[j]]
        elif state.move[j] * reduced_cost < 0.0 or state.status[j] == FREE:
            value = state.value[j]
        else:
            continue
        best = state.lower[j] if reduced_cost > 0.0 else state.upper[j]
        if fabs(best) < inf:
            bound += reduced_cost * (best - value)
        elif fabs(reduced_cost) > state.dual_tolerance:
            return -inf
    state.own_work += 3 * state.variables
    return bound
