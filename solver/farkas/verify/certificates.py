"""Checks of the proofs that a model is infeasible or unbounded. Each returns its failure in words, or None.

A certificate may be scaled at will, and so may any row or column, so these checks hold no absolute tolerance. A sum
counts as zero only when it is a tiny share of its own terms: a certificate that passes is exact for a model whose
coefficients differ from the given ones by that share at most.
"""

import numpy as np
from numpy.typing import NDArray

from farkas.model import Model, columns_of, objective_sign, quadratic_of
from farkas.model.arrays import Floats, Mask

CANCELLED = 1e-8  # A sum of at most this share of its terms is zero.
ROUNDING = 1e-13  # A smaller share of its terms is all that rounding leaves of a sum.
LAST_BITS = 4e-16  # A contradiction must be larger than the doubt in the last bits of the model's own numbers.
FAR_BOUND = 1e15  # Past this, a bound has no whole units left, and stands for none.
FLAT = 1e-12  # Along a ray, each slope of a quadratic objective may change by this share of its terms.
RAY_DRIFT = 1e-6  # The most that a row may move towards a limit, for each unit of a ray's largest entry.


def farkas_failure(model: Model, y: Floats) -> str | None:
    """Every point has (Aᵀy)·x = y·(Ax). The proof is that the left side's greatest value is below the right's least."""
    if y.shape != model.row_lower.shape or not np.isfinite(y).all():
        return "the multipliers are not one number for each constraint"
    row_limit = _leaned_on(y, model.row_lower, model.row_upper)
    if (absent := np.isinf(row_limit)).any():
        return f'the multiplier of "{model.constraint_names[absent.argmax()]}" leans on a limit that does not exist'
    weights, sizes = _summed_rows(model, y)
    bound = _leaned_on(-weights, model.lower, model.upper)
    is_rounding = (abs(weights) <= ROUNDING * sizes) & (abs(bound) > FAR_BOUND)
    bound[is_rounding | (np.isinf(bound) & (abs(weights) <= CANCELLED * sizes))] = 0.0
    if (absent := np.isinf(bound)).any():
        return f'the multipliers lean on a bound that "{model.variable_names[absent.argmax()]}" does not have'
    margin = y.astype(np.longdouble) @ row_limit - weights @ bound
    error = LAST_BITS + (len(y) + len(bound)) * np.finfo(np.longdouble).eps
    if not margin > error * (abs(y) @ abs(row_limit) + sizes @ abs(bound)):
        return "the multipliers lead to no contradiction"
    return None


def combined_row(model: Model, y: Floats) -> tuple[Floats, Floats]:
    """Aᵀy, with zero where only rounding is left, and the sizes of its sums."""
    weights, sizes = _summed_rows(model, y)
    return np.where(abs(weights) <= ROUNDING * sizes, 0.0, weights).astype(np.float64), sizes


def _summed_rows(model: Model, y: Floats) -> tuple[NDArray[np.longdouble], Floats]:
    """Aᵀy in extended precision, and the sizes of its sums."""
    matrix, columns = columns_of(model), len(model.cost)
    terms = matrix.value * y[matrix.index].astype(np.longdouble)
    owners = np.repeat(np.arange(columns), np.diff(matrix.start))
    weights = np.zeros(columns, np.longdouble)
    np.add.at(weights, owners, terms)
    return weights, np.bincount(owners, abs(terms).astype(np.float64), columns).astype(np.float64)


def ray_failure(model: Model, ray: Floats) -> str | None:
    """A ray heads towards no limit, and improves the objective, which does not curve along it."""
    if ray.shape != model.cost.shape or not np.isfinite(ray).all():
        return "the direction is not one number for each variable"
    if (blocked := np.isfinite(_heading_for(ray, model.lower, model.upper))).any():
        return f'the direction runs into a bound of "{model.variable_names[blocked.argmax()]}"'
    rates, sizes = np.asarray(model.matrix @ ray), np.asarray(abs(model.matrix) @ abs(ray))
    allowed = np.clip(RAY_DRIFT * abs(ray).max(initial=0.0), ROUNDING * sizes, CANCELLED * sizes)
    rates[abs(rates) <= allowed] = 0.0
    if (blocked := np.isfinite(_heading_for(rates, model.row_lower, model.row_upper))).any():
        return f'the direction runs into a limit of "{model.constraint_names[blocked.argmax()]}"'
    if (quadratic := quadratic_of(model)) is not None:
        bends, sizes = quadratic.transposed_times(ray)
        if (curved := abs(bends) > FLAT * sizes).any():
            return f'the objective curves along the direction, at "{model.variable_names[curved.argmax()]}"'
    if not objective_sign(model) * (model.cost @ ray) < -ROUNDING * (abs(model.cost) @ abs(ray)):
        return "the direction does not improve the objective"
    return None


def crossed_limits(model: Model) -> tuple[Mask, Mask]:
    """The variables whose own bounds leave them no value, and the constraints whose own limits do."""
    no_whole_number = model.integer & (np.ceil(model.lower) > np.floor(model.upper))
    return (model.lower > model.upper) | no_whole_number, model.row_lower > model.row_upper


def _leaned_on(weights: NDArray[np.floating], lower: Floats, upper: Floats) -> Floats:
    return np.where(weights > 0, lower, np.where(weights < 0, upper, 0.0))


def _heading_for(rates: Floats, lower: Floats, upper: Floats) -> Floats:
    return np.where(rates > 0, upper, np.where(rates < 0, lower, np.inf))
