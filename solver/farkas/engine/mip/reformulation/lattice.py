"""Equations with no integer solution, found in exact arithmetic.

Branching never ends on unbounded integers whose equations have solutions in fractions alone, such as x = 2y and
x = 2z + 1. Euclid's algorithm on the columns, as for the Hermite normal form, decides such a system outright.
"""

import math
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from farkas.engine.problem import Problem
from farkas.monitor.monitor import Monitor
from farkas.parameters.reformulation import LARGEST_DENOMINATOR, LIMIT_NOISE, MAX_ENTRIES, MAX_STEPS, SIMPLE_FRACTION

LIMIT = -1  # The key of an equation's constant: Σ coefficient·x + constant = 0.

Equation: TypeAlias = dict[int, Fraction]


def as_fraction(value: float) -> Fraction | None:
    """The fraction that a number stands for, if that is beyond doubt."""
    if value.is_integer():
        return Fraction(int(value)) if abs(value) <= 2**53 else None
    fraction = Fraction(f"{value:.15g}")
    if fraction.denominator > LARGEST_DENOMINATOR:
        fraction = Fraction(value).limit_denominator(LARGEST_DENOMINATOR)
        if fraction.denominator**2 * abs(value) > SIMPLE_FRACTION:
            return None
    return fraction if abs(float(fraction) - value) <= 4e-16 * abs(value) else None


def common_step(values: list[Fraction]) -> Fraction:
    """The largest number of which all are whole multiples."""
    return Fraction(math.gcd(*(v.numerator for v in values)), math.lcm(*(v.denominator for v in values)))


def has_no_integer_point(problem: Problem, monitor: Monitor) -> bool:
    """True if the equations alone prove it. Only tried where branching might not end."""
    if not ((problem.upper - problem.lower)[problem.integer != 0] > 1e3).any():
        return False
    equations, steps = _equations(problem), 0
    while equations and steps < MAX_STEPS and not monitor.should_stop():
        equation = equations[-1]
        columns = [j for j in equation if j != LIMIT]
        continuous = [j for j in columns if not problem.integer[j]]
        if not columns:
            if equations.pop():
                return True
            continue
        pivot = continuous[0] if continuous else min(columns, key=lambda j: abs(equation[j]))
        if continuous or len(columns) == 1:
            change = {j: -a / equation[pivot] for j, a in equations.pop().items()}
            if not continuous and change.get(LIMIT, Fraction(0)).denominator != 1:
                return True
        else:
            change = {j: Fraction(-round(equation[j] / equation[pivot])) for j in columns if j != pivot}
        steps += len(equations) + sum(_substitute(other, pivot, change) for other in equations if pivot in other)
    return False


def _substitute(equation: Equation, pivot: int, change: Equation) -> int:
    """Replace the pivot by itself plus `change`. Whole changes map integer points to integer points, one to one."""
    factor = equation[pivot]
    for j, amount in change.items():
        equation[j] = equation.get(j, 0) + factor * amount
        if not equation[j]:
            del equation[j]
    return len(change) * (1 + factor.numerator.bit_length() // 64)


def _equations(problem: Problem) -> list[Equation]:
    """The equations, with the inequalities on integers that leave room for one value or none."""
    matrix = problem.matrix().tocsr()
    limits: dict[tuple[tuple[int, Fraction], ...], tuple[float, float]] = {}
    equations, entries = [], 0
    for i in np.argsort(problem.row_lower != problem.row_upper, kind="stable").tolist():
        span = slice(matrix.indptr[i], matrix.indptr[i + 1])
        entries += span.stop - span.start
        if entries > MAX_ENTRIES:
            break
        columns, values = matrix.indices[span].tolist(), [as_fraction(a) for a in matrix.data[span].tolist()]
        terms = {j: a for j, a in zip(columns, values, strict=True) if a is not None}
        lower, upper = float(problem.row_lower[i]), float(problem.row_upper[i])
        if not terms or len(terms) < len(columns):
            continue
        if problem.integer[columns].all():
            step = common_step(list(terms.values())) * (1 if terms[columns[0]] > 0 else -1)
            key = tuple((j, a / step) for j, a in terms.items())
            low, high = sorted((lower / step, upper / step))
            room = max(1e-6, 1e-6 / abs(step))
            known = limits.get(key, (-math.inf, math.inf))
            limits[key] = (
                max(known[0], low - room - LIMIT_NOISE * abs(low)),
                min(known[1], high + room + LIMIT_NOISE * abs(high)),
            )
        elif lower == upper and (limit := as_fraction(lower)) is not None:
            equations.append(terms | {LIMIT: -limit})
    for key, (low, high) in limits.items():
        if high - low < 2 and math.ceil(low) > high:
            return [{LIMIT: Fraction(1)}]
        if high - low < 2 and math.ceil(low) == math.floor(high):
            equations.append(dict(key) | {LIMIT: Fraction(-math.ceil(low))})
    fixed = np.flatnonzero(problem.lower == problem.upper)[:MAX_ENTRIES].tolist()
    equations += [{j: Fraction(1), LIMIT: -v} for j in fixed if (v := as_fraction(float(problem.lower[j]))) is not None]
    return [{j: a for j, a in equation.items() if a} for equation in equations]
