"""Sums, products and extremes: the functions that a model is made of."""

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce

from farkas.formats.algebra.expressions import Expression, Quantity, weighted_sum
from farkas.formats.workbook.functions.registry import Context, function
from farkas.formats.workbook.values import (
    FaultError,
    Grid,
    Value,
    excel_error,
    number,
    quantities,
    quantity,
    quantity_or_zero,
    truth,
)


def total(terms: Iterable[Quantity]) -> Quantity:
    return weighted_sum((1.0, term) for term in terms)


def mean(terms: Sequence[Quantity]) -> Quantity:
    whole = total(terms)
    return whole / len(terms) if isinstance(whole, float) else weighted_sum([(1 / len(terms), whole)])


def largest(context: Context, terms: Sequence[Quantity], name: str = "MAX") -> Quantity:
    if all(isinstance(term, float) for term in terms):
        return max(terms, default=0.0)  # type: ignore[type-var]
    return context.algebra.maximum(terms, f"{name} in {context.cells.book.place(context.cell)}")


def smallest(context: Context, terms: Sequence[Quantity]) -> Quantity:
    return _negated(largest(context, [_negated(term) for term in terms], "MIN"))


def _negated(term: Quantity) -> Quantity:
    return weighted_sum([(-1.0, term)])


def _dot(context: Context, firsts: Iterable[Quantity], seconds: Iterable[Quantity]) -> Quantity:
    def pairs() -> Iterator[tuple[float, Quantity]]:
        for first, second in zip(firsts, seconds, strict=True):
            if isinstance(first, float):
                yield first, second
            else:
                yield (second, first) if isinstance(second, float) else (1.0, context.algebra.product(first, second))

    return weighted_sum(pairs())


def _paired(first: Grid, second: Grid) -> tuple[list[Quantity], list[Quantity]]:
    """The entries where both grids hold a number."""
    if len(first.values) != len(second.values):
        raise FaultError(excel_error("#N/A", "its ranges differ in size"))
    pairs = [
        (quantity_or_zero(one), quantity_or_zero(other))
        for one, other in zip(first.values, second.values, strict=True)
        if not (isinstance(one, str | bool | None) or isinstance(other, str | bool | None))
    ]
    return [one for one, _ in pairs], [other for _, other in pairs]


def _deviations(terms: Sequence[Quantity]) -> list[Quantity]:
    centre = mean(terms)
    return [weighted_sum([(1.0, term), (-1.0, centre)]) for term in terms]


def covariance(context: Context, firsts: Sequence[Quantity], seconds: Sequence[Quantity], lost: int) -> Quantity:
    """`lost` is 1 for a sample and 0 for a population."""
    return weighted_sum([(1 / (len(firsts) - lost), _dot(context, _deviations(firsts), _deviations(seconds)))])


@function("SUM", "", "g")
def _sum(*grids: Grid) -> Quantity:
    return total(quantities(*grids))


@function("AVERAGE", "", "g")
def _average(*grids: Grid) -> Quantity:
    return mean(list(quantities(*grids)))


@function("PRODUCT", "", "g")
def _product(context: Context, *grids: Grid) -> Quantity:
    return reduce(context.algebra.product, list(quantities(*grids)) or [0.0])


@function("MAX", "", "g")
def _max(context: Context, *grids: Grid) -> Quantity:
    return largest(context, list(quantities(*grids)))


@function("MIN", "", "g")
def _min(context: Context, *grids: Grid) -> Quantity:
    return smallest(context, list(quantities(*grids)))


@function("ABS", "v")
def _abs(context: Context, value: Value) -> Quantity:
    return largest(context, [quantity(value), _negated(quantity(value))], "ABS")


@function("SUMPRODUCT", "a", "a")
def _sumproduct(context: Context, first: Grid, *others: Grid) -> Quantity:
    columns = [[quantity_or_zero(value) for value in grid.values] for grid in (first, *others)]
    if any(other.shape != first.shape for other in others):
        raise FaultError(excel_error("#VALUE!", "the ranges of its SUMPRODUCT differ in shape"))
    if not others:
        return total(columns[0])
    return _dot(context, (reduce(context.algebra.product, row) for row in zip(*columns[:-1], strict=True)), columns[-1])


@function("MMULT", "aa")
def _mmult(context: Context, first: Grid, second: Grid) -> Grid:
    left, right = (list(quantities(grid)) for grid in (first, second))
    if first.width != second.height or len(left) + len(right) != len(first.values) + len(second.values):
        raise FaultError(excel_error("#VALUE!", "the ranges of its MMULT do not fit, or hold a blank or text"))
    context.cells.check_size(first.height * second.width)
    context.algebra.spend(first.height * first.width * second.width)
    rows = [left[start : start + first.width] for start in range(0, len(left), first.width)]
    columns = [right[k :: second.width] for k in range(second.width)]
    return Grid(first.height, second.width, [_dot(context, row, column) for row in rows for column in columns])


@function("TRANSPOSE", "a")
def _transpose(grid: Grid) -> Grid:
    return Grid(grid.width, grid.height, [value for k in range(grid.width) for value in grid.values[k :: grid.width]])


@function("SUMSQ", "", "g")
def _sumsq(context: Context, *grids: Grid) -> Quantity:
    terms = list(quantities(*grids))
    return _dot(context, terms, terms)


@function("SUMXMY2", "aa")
def _sumxmy2(context: Context, first: Grid, second: Grid) -> Quantity:
    gaps = [weighted_sum([(1.0, one), (-1.0, other)]) for one, other in zip(*_paired(first, second), strict=True)]
    return _dot(context, gaps, gaps)


@function("DEVSQ", "", "g")
def _devsq(context: Context, *grids: Grid) -> Quantity:
    deviations = _deviations(list(quantities(*grids)))
    return _dot(context, deviations, deviations)


@function("AVEDEV", "", "g")
def _avedev(context: Context, *grids: Grid) -> Quantity:
    return mean([largest(context, [gap, _negated(gap)], "AVEDEV") for gap in _deviations(list(quantities(*grids)))])


def _declare_spreads(lost: int, variances: str, deviations: str, covariances: str) -> None:
    @function(variances, "", "g")
    def variance(context: Context, *grids: Grid) -> Quantity:
        terms = list(quantities(*grids))
        return covariance(context, terms, terms, lost)

    @function(deviations, "", "g")
    def deviation(context: Context, *grids: Grid) -> Quantity:
        return square_root(variance(context, *grids))

    @function(covariances, "aa")
    def of_pairs(context: Context, first: Grid, second: Grid) -> Quantity:
        return covariance(context, *_paired(first, second), lost)


_declare_spreads(1, "VAR|VAR.S", "STDEV|STDEV.S", "COVARIANCE.S")
_declare_spreads(0, "VARP|VAR.P", "STDEVP|STDEV.P", "COVAR|COVARIANCE.P")


@function("SQRT", "v")
def square_root(value: Value) -> float:
    if isinstance(value, Expression):
        raise FaultError(
            "takes the square root of a value that depends on the changing cells, which is not linear; "
            "as an objective, the value under the root has the same best point"
        )
    return float(number(value) ** 0.5) if number(value) >= 0 else number(excel_error("#NUM!"))


@function("CORREL|PEARSON", "aa")
def _correl(context: Context, first: Grid, second: Grid) -> float:
    xs, ys = ([number(term) for term in terms] for terms in _paired(first, second))
    both, of_x, of_y = (number(covariance(context, *pair, 0)) for pair in ((xs, ys), (xs, xs), (ys, ys)))
    return both / square_root(of_x * of_y)


@function("NPV", "vg", "g")
def _npv(rate: Value, *flows: Grid) -> Quantity:
    return weighted_sum(((1 + number(rate)) ** -period, flow) for period, flow in enumerate(quantities(*flows), 1))


def _declare_annuity(name: str, others: tuple[int, int], unknown: int) -> None:
    """A present value, a payment and a future value balance. Each of PV, PMT and FV gives one from the others."""

    @function(name, "vvvvv")
    def solve(rate: Value, periods: Value, first: Value, second: Value = None, in_advance: Value = None) -> Quantity:
        interest, count = number(rate), number(periods)
        if interest <= -1:
            raise FaultError(excel_error("#NUM!"))
        growth = (1 + interest) ** count
        weights = growth, (1 + interest * truth(in_advance)) * (growth - 1) / interest if interest else count, 1.0
        return weighted_sum(
            (-weights[k] / weights[unknown], quantity(amount))
            for k, amount in zip(others, (first, second), strict=True)
        )


_declare_annuity("PV", (1, 2), unknown=0)
_declare_annuity("PMT", (0, 2), unknown=1)
_declare_annuity("FV", (1, 0), unknown=2)
