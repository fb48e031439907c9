"""Polynomials of degree at most two, in variables and in maxima of linear expressions."""

import heapq
import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

# A variable's number, or for a product the two numbers in rising order, with its coefficient.
Terms: TypeAlias = dict[Any, float]

MAX_COPIED_TERMS = 32
CANCELLED = 1e-14  # A sum this small beside its terms is what rounding left of a zero.

_serials = itertools.count()


class NotQuadraticError(Exception):
    """A product, or a maximum, of something that is a product already."""


class Expression:
    """`constant`, plus `terms`, plus the weighted terms of the expressions in `parts`.

    A long expression is referred to and not copied, so a running total of n steps takes n operations and not n².
    `product_at` is None if there is no product in it, and otherwise a place for the reader to fill in.
    """

    __slots__ = ("constant", "parts", "product_at", "serial", "terms")

    def __init__(self, terms: Terms, constant: float = 0.0) -> None:
        self.terms = terms
        self.constant = constant
        self.parts: Sequence[tuple[float, Expression]] = ()
        self.product_at: str | None = None
        self.serial = next(_serials)  # Greater than that of each part.


Quantity: TypeAlias = float | Expression


def weighted_sum(pairs: Iterable[tuple[float, Quantity]]) -> Quantity:
    terms: Terms = {}
    parts = []
    constant, product_at, varies = 0.0, None, False
    for weight, quantity in pairs:
        if isinstance(quantity, float):
            constant += weight * quantity
            continue
        varies = True
        if weight:
            constant += weight * quantity.constant
            if quantity.product_at is not None and not product_at:
                product_at = quantity.product_at
            if quantity.parts or len(quantity.terms) > MAX_COPIED_TERMS:
                parts.append((weight, quantity))
            else:
                _add_into(terms, quantity.terms, weight)
    if not varies:
        return constant
    total = Expression(terms, constant)
    total.parts, total.product_at = parts, product_at
    return total


def constant_of(quantity: Quantity) -> float:
    return quantity if isinstance(quantity, float) else quantity.constant


def _add_into(total: Terms, terms: Terms, weight: float) -> None:
    for key, coefficient in terms.items():
        term = weight * coefficient
        if key not in total:
            total[key] = term
        elif abs(both := total[key] + term) <= CANCELLED * abs(term) < float("inf"):
            del total[key]
        else:
            total[key] = both


@dataclass(frozen=True)
class Maximum:
    """The greatest of some linear quantities. `place` says where it was written."""

    arguments: Sequence[Quantity]
    place: str


class Algebra:
    """The operations whose work can grow, each of which tells `spend` its number of steps.

    The model's own variables are numbered from 0. Each maximum stands in later expressions as one more.
    """

    def __init__(self, variables: int, spend: Callable[[int], None]) -> None:
        self.variables = variables
        self.maxima: dict[int, Maximum] = {}
        self.spend = spend

    def terms(self, quantity: Quantity) -> Terms:
        """All the terms, which the caller may not change."""
        if isinstance(quantity, float):
            return {}
        if quantity.parts:
            total: Terms = {}
            weights, waiting = {quantity.serial: 1.0}, [(-quantity.serial, quantity)]
            while waiting:  # The newest first, so that a part's weight is complete when its turn comes.
                expression = heapq.heappop(waiting)[1]
                weight = weights[expression.serial]
                self.spend(1 + len(expression.terms) + len(expression.parts))
                if weight:
                    _add_into(total, expression.terms, weight)
                for factor, part in expression.parts:
                    if part.serial not in weights:
                        heapq.heappush(waiting, (-part.serial, part))
                    _add_weight(weights, part.serial, weight * factor)
            quantity.terms, quantity.parts = total, ()
        return quantity.terms

    def is_quadratic(self, quantity: Quantity) -> bool:
        if isinstance(quantity, float) or quantity.product_at is None:
            return False
        return any(isinstance(key, tuple) for key in self.terms(quantity))

    def product(self, first: Quantity, second: Quantity) -> Quantity:
        if isinstance(first, float):
            return first * second if isinstance(second, float) else weighted_sum([(first, second)])
        if isinstance(second, float) or not self.terms(second):
            return weighted_sum([(constant_of(second), first)])
        if not self.terms(first):
            return weighted_sum([(first.constant, second)])
        if self.is_quadratic(first) or self.is_quadratic(second):
            raise NotQuadraticError
        self.spend(len(first.terms) * len(second.terms))
        terms: Terms = {}
        for i, weight in first.terms.items():
            _add_into(terms, {(min(i, j), max(i, j)): value for j, value in second.terms.items()}, weight)
        for one, other in ((first, second), (second, first)):
            if other.constant:
                _add_into(terms, one.terms, other.constant)
        product = Expression(terms, first.constant * second.constant)
        product.product_at = ""
        return product

    def maximum(self, quantities: Sequence[Quantity], place: str) -> Quantity:
        if any(map(self.is_quadratic, quantities)):
            raise NotQuadraticError
        arguments = [quantity for quantity in quantities if self.terms(quantity)]
        if constants := [constant_of(quantity) for quantity in quantities if not self.terms(quantity)]:
            arguments.append(max(constants))
        if len(arguments) == 1:
            return arguments[0]
        number = self.variables + len(self.maxima)
        self.maxima[number] = Maximum(arguments, place)
        return Expression({number: 1.0})

    def completed(self, point: Sequence[float]) -> list[float]:
        """The variables' values, and after them those of the maxima."""
        values = list(point)
        for maximum in self.maxima.values():
            values.append(max(self.value_and_size(argument, values)[0] for argument in maximum.arguments))
        return values

    def value_and_size(self, quantity: Quantity, values: Sequence[float]) -> tuple[float, float]:
        """The value at a `completed` point, and the sum of the sizes of its terms."""
        terms = [
            coefficient * (values[key] if isinstance(key, int) else values[key[0]] * values[key[1]])
            for key, coefficient in self.terms(quantity).items()
        ]
        terms.append(constant_of(quantity))
        return sum(terms), sum(map(abs, terms))


def _add_weight(weights: dict[int, float], serial: int, weight: float) -> None:
    both = weights.get(serial, 0.0) + weight
    weights[serial] = 0.0 if abs(both) <= CANCELLED * abs(weight) < float("inf") else both
