"""How far a point and its duals are from the Karush–Kuhn–Tucker conditions of a convex quadratic program.

A convex objective lies above its tangent plane. So x is optimal if it is optimal for the linear costs c + Qx, and the
conditions are those of `verify.residuals` with d = c + Qx − Aᵀy. Convexity itself is tested before the solve.

The reported reduced costs must lean on limits that exist and that x is on. What is left between them and d is judged
against its own terms, and by what the objective could gain from it.
"""

import numpy as np

from farkas.model import Model, columns_of, objective_sign
from farkas.model.arrays import Floats
from farkas.model.columns import Columns
from farkas.verify.residuals import Residuals

ROUNDING = 1e-13  # A sum is not known more closely than this share of its terms.
ON_LIMIT = 2e-15  # An activity that is within this share of its terms from a limit is on it.
TINIEST = 1e-300  # Keeps a scale from underflowing to zero.
SOLVE_NOISE = 1e-10  # Nor is a dual known more closely than this share of the largest term in any reduced cost.
SUBSTANTIAL_SHARE = 1e-3  # A residual that is this much of its terms is no leftover of their cancelling.


class QuadraticResiduals:
    """The residuals of one point, as `Residuals` gives them for a linear objective."""

    def __init__(self, model: Model, quadratic: Columns, x: Floats) -> None:
        self.model, self.quadratic, self.x = model, quadratic, x
        self.linear = Residuals(model, x)
        self.has_integers, self.place, self.gap = False, 0, np.inf
        bend, bend_sizes = quadratic.transposed_times(x)
        self.slopes, self.slope_sizes = model.cost + bend, abs(model.cost) + bend_sizes
        # Large terms may cancel, so the objective is summed in extended precision, and is in doubt by what that leaves.
        wide = x.astype(np.longdouble)
        products = quadratic.value * wide[quadratic.index] * wide[quadratic.entry_columns()]
        self.objective = float(model.cost @ wide + products.sum() / 2)
        size = float(self.slope_sizes @ abs(x))
        self.doubt = float(np.finfo(np.longdouble).eps) * max(size - 4 * abs(self.objective), 0.0)

        # The units are 1, or less where the model's own numbers are all smaller than that.
        limits = abs(np.concatenate((model.lower, model.upper, model.row_lower, model.row_upper)))
        cost, curvature = float(abs(model.cost).max()), float(abs(quadratic.value).max())
        value_unit = min(float(limits[limits < np.inf].max(initial=cost / curvature)), 1.0) or 1.0
        self.cost_unit = min(max(cost, curvature * value_unit), 1.0)
        # A constant must not widen the tolerance.
        magnitude = min(abs(self.objective), abs(self.objective + model.objective_constant))
        self.objective_scale = min(1.0, max(cost, curvature * value_unit) * value_unit + size) + magnitude + TINIEST

    def feasibility(self, activities: Floats) -> float:
        worst = self.linear.feasibility(activities)
        self.place = self.linear.place
        return worst

    def objective_error(self, reported: float) -> float:
        constant = self.model.objective_constant
        error = (
            abs(reported - constant - self.objective) + self.doubt - ROUNDING * (abs(self.objective) + abs(constant))
        )
        return _worst(np.array([error / self.objective_scale]))[0]

    def dual_feasibility(self, duals: Floats, reduced_costs: Floats) -> float:
        """The worst error in a reduced cost, or multiplier that leans on an absent limit. It also sums up the gap."""
        model, x, sign, matrix = self.model, self.x, objective_sign(self.model), columns_of(self.model)
        pull, pull_sizes = matrix.transposed_times(duals)
        left, sizes = sign * (self.slopes - pull - reduced_costs), self.slope_sizes + pull_sizes
        errors = np.maximum(abs(left) / (self.cost_unit + sizes), self.gains(left, sizes) / self.objective_scale)

        multipliers = sign * np.concatenate((reduced_costs, duals))
        values = np.concatenate((x, np.bincount(matrix.index, matrix.value * x[matrix.entry_columns()], matrix.rows)))
        lower, upper = np.concatenate((model.lower, model.row_lower)), np.concatenate((model.upper, model.row_upper))
        limits = np.where(multipliers > 0, lower, np.where(multipliers < 0, upper, values))
        absent = np.isinf(limits)
        rounding = ON_LIMIT * np.concatenate((abs(x), matrix.row_sizes(x)))
        distances = np.maximum(np.abs(values - limits) - rounding, 0.0)[~absent]
        unexplained = np.maximum(abs(left) - ROUNDING * sizes, 0.0)
        self.gap = float(abs(multipliers[~absent]) @ distances + unexplained @ abs(x))
        worst, self.place = _worst(np.where(absent, np.inf, np.concatenate((errors, np.zeros(len(duals))))))
        return worst

    def gains(self, left: Floats, sizes: Floats) -> Floats:
        """What moving one variable could gain from a slope that is small beside the others, but is not noise."""
        noise = np.where(self.model.cost == 0, SOLVE_NOISE, ROUNDING) * sizes.max(initial=self.cost_unit)
        real = np.flatnonzero(abs(left) > np.maximum(SUBSTANTIAL_SHARE * sizes, noise))
        gains = np.zeros(len(left))
        if len(real):
            room = np.where(left > 0, self.x - self.model.lower, self.model.upper - self.x)[real]
            with np.errstate(divide="ignore"):
                reach = abs(left[real] / self.quadratic.matrix.diagonal()[real])
            gains[real] = abs(left[real]) * np.minimum(room, reach)
        return gains

    def duality_gap(self) -> float:
        return _worst(np.array([self.gap / self.objective_scale]))[0]


def _worst(residuals: Floats) -> tuple[float, int]:
    """The largest, but at least zero, and its place. NaN counts as infinite."""
    residuals = np.append(np.where(np.isnan(residuals), np.inf, residuals), 0.0)
    return float(residuals.max()), min(int(residuals.argmax()), len(residuals) - 2)
