"""What raising each literal has brought so far, and the branching score that follows.

The score is Achterberg and Berthold's hybrid: the product of the objective's gains on the two sides decides, and where
those are alike or zero, the column's part in conflicts, cutoffs and deductions does.
"""

import numpy as np

from farkas.model.arrays import Floats, Ints
from farkas.parameters.branching import (
    CONFLICT_GROWTH,
    CONFLICT_WEIGHT,
    CUTOFF_WEIGHT,
    DEDUCTION_WEIGHT,
    MIN_GAIN_SHARE,
)

GAIN, GAINS, DEDUCED, BRANCHINGS, CUTOFFS, CONFLICTS, RECORDS = range(7)


def product_score(down: float, up: float, average: float) -> float:
    """From 0 up to 1, and a half where both sides are average."""
    if average <= 0.0:
        return 0.0
    product = max(down / average, MIN_GAIN_SHARE) * max(up / average, MIN_GAIN_SHARE)
    return product / (1.0 + product)


class Pseudocosts:
    """The branching history of every column.

    `sums` has a line of records for each literal, and a last line, `everyone`, for all of them together.
    """

    def __init__(self, columns: int) -> None:
        self.everyone: int = 2 * columns
        self.sums = np.zeros((2 * columns + 1, RECORDS))
        self.conflict_weight = 1.0

    def inherit(self, other: "Pseudocosts", kept_columns: Ints) -> None:
        """Start from another search's records, each counted as one sample at most: the model has changed since."""
        literals = np.append(np.column_stack([2 * kept_columns, 2 * kept_columns + 1]), other.everyone)
        sums = np.asarray(other.sums)[literals]
        sums[:-1, GAIN : GAINS + 1] /= np.maximum(sums[:-1, GAINS : GAINS + 1], 1.0)
        self.sums, self.conflict_weight = sums, other.conflict_weight

    def branching_records(self) -> Floats:
        """A view of the records that can be added to another search's. Conflicts weigh differently in each."""
        return np.asarray(self.sums)[:, :CONFLICTS]

    def add(self, literal: int, record: int, amount: float) -> None:
        self.sums[literal, record] += amount
        self.sums[self.everyone, record] += amount

    def record_gain(self, literal: int, distance: float, gain: float) -> None:
        self.add(literal, GAIN, max(gain, 0.0) / distance)
        self.add(literal, GAINS, 1.0)

    def record_branching(self, literal: int, deductions: int) -> None:
        self.add(literal, DEDUCED, deductions)
        self.add(literal, BRANCHINGS, 1.0)

    def record_cutoff(self, literal: int) -> None:
        self.add(literal, CUTOFFS, 1.0)

    def record_conflict(self, literal: int) -> None:
        self.add(literal, CONFLICTS, self.conflict_weight)

    def fade_conflicts(self) -> None:
        self.conflict_weight *= CONFLICT_GROWTH
        if self.conflict_weight > 1e30:
            for literal in range(self.everyone + 1):
                self.sums[literal, CONFLICTS] /= self.conflict_weight
            self.conflict_weight = 1.0

    def mean(self, literal: int, total: int, count: int) -> float:
        """The literal's own mean, or everyone's while it has none."""
        if self.sums[literal, count] == 0.0:
            literal = self.everyone
        return float(self.sums[literal, total] / max(self.sums[literal, count], 1.0))

    def unit_gain(self, literal: int) -> float:
        return self.mean(literal, GAIN, GAINS)

    def samples(self, column: int) -> float:
        return float(min(self.sums[2 * column, GAINS], self.sums[2 * column + 1, GAINS]))

    def rate_score(self, column: int, record: int) -> float:
        down, up = self.mean(2 * column + 1, record, BRANCHINGS), self.mean(2 * column, record, BRANCHINGS)
        return product_score(down, up, self.mean(self.everyone, record, BRANCHINGS))

    def score(self, column: int, down_gain: float, up_gain: float) -> float:
        gains = product_score(down_gain, up_gain, self.unit_gain(self.everyone))
        down, up = self.sums[2 * column + 1, CONFLICTS], self.sums[2 * column, CONFLICTS]
        conflicts = product_score(down, up, self.sums[self.everyone, CONFLICTS] / self.everyone)
        cutoffs, deductions = self.rate_score(column, CUTOFFS), self.rate_score(column, DEDUCED)
        return gains + CONFLICT_WEIGHT * conflicts + CUTOFF_WEIGHT * cutoffs + DEDUCTION_WEIGHT * deductions
