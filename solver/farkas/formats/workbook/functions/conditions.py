"""IF and its kin, and the sums over cells that meet criteria."""

import fnmatch
import re
from collections.abc import Callable, Sequence
from math import isclose
from typing import Any

from farkas.formats.algebra.expressions import Expression, Quantity, constant_of, weighted_sum
from farkas.formats.common.wording import quote
from farkas.formats.workbook.addresses import LAST_COLUMN, LAST_ROW, Area
from farkas.formats.workbook.functions.operators import COMPARISONS
from farkas.formats.workbook.functions.registry import FUNCTIONS, Context, function
from farkas.formats.workbook.functions.sums import largest, mean, smallest, total
from farkas.formats.workbook.values import (
    Condition,
    Fault,
    FaultError,
    Grid,
    Operand,
    Value,
    constant,
    excel_error,
    numeral,
    quantities,
    quantity,
    sort_key,
    truth,
    whole,
)

MAX_PATTERN = 255
_CRITERION = re.compile(r"(<=|>=|<>|[<>=])?(.*)", re.DOTALL)
_JUMPS = (
    "has an IF whose condition depends on the changing cells, which is not linear; "
    "a binary changing cell can make that choice"
)


@function("IF", "vbb", scans=False)
def _if(context: Context, condition: Value, then: Operand, otherwise: Operand = False) -> Operand:
    if isinstance(condition, Condition):
        return _hinge(context, condition.excess, context.grid(then), context.grid(otherwise))
    chosen = then if truth(condition) else otherwise
    return 0.0 if chosen is None else chosen


def _hinge(context: Context, excess: Expression, then: Grid, otherwise: Grid) -> Quantity:
    """IF(a > b, a - b, 0) is a maximum. So is any IF whose branches differ by a multiple of its condition's excess."""
    branches = [*then.values, *otherwise.values]
    if len(branches) != 2 or any(isinstance(branch, str) for branch in branches):
        raise FaultError(_JUMPS)
    base = quantity(branches[1])
    step = weighted_sum([(1.0, quantity(branches[0])), (-1.0, base)])
    steps, excesses = (context.algebra.terms(each) | {None: constant_of(each)} for each in (step, excess))
    lead = next(iter(excesses))
    if lead is None:
        raise FaultError(_JUMPS)
    slope = steps.get(lead, 0.0) / excesses[lead]
    if not all(isclose(steps.get(key, 0.0), slope * excesses.get(key, 0.0), rel_tol=1e-12) for key in steps | excesses):
        raise FaultError(_JUMPS)
    return weighted_sum([(1.0, base), (slope, largest(context, [excess, 0.0], "IF"))])


@function("IFS", "", "v")
def _ifs(*pairs: Value) -> Value:
    met = (value for condition, value in zip(pairs[::2], pairs[1::2], strict=False) if truth(condition))
    return next(met, excel_error("#N/A"))


@function("CHOOSE", "vb", "b", scans=False)
def _choose(position: Value, *choices: Operand) -> Operand:
    return choices[whole(position) - 1] if 1 <= whole(position) <= len(choices) else excel_error("#VALUE!")


def _error_code(value: Value) -> str:
    """A value that Farkas cannot follow is no error to Excel, and must not be taken for one."""
    if isinstance(value, Fault) and not value.code:
        raise FaultError(value)
    return value.code if isinstance(value, Fault) else ""


@function("IFERROR", "vv")
def _iferror(value: Value, fallback: Value) -> Value:
    return fallback if _error_code(value) else value


@function("IFNA", "vv")
def _ifna(value: Value, fallback: Value) -> Value:
    return fallback if _error_code(value) == "#N/A" else value


def _truths(grids: Sequence[Grid]) -> list[bool]:
    return [truth(value) for grid in grids for value in grid.values if not isinstance(value, str | None)]


def _is_number(value: Value) -> bool:
    return not _error_code(value) and isinstance(value, float | Expression)


function("AND", "g", "g")(lambda *grids: all(_truths(grids)))
function("OR", "g", "g")(lambda *grids: any(_truths(grids)))
function("NOT", "v")(lambda value: not truth(value))
function("TRUE", "")(lambda: True)
function("FALSE", "")(lambda: False)
function("NA", "")(lambda: excel_error("#N/A"))
function("ISERROR", "v")(lambda value: bool(_error_code(value)))
function("ISNA", "v")(lambda value: _error_code(value) == "#N/A")
function("ISNUMBER", "v")(_is_number)
function("ISTEXT", "v")(lambda value: not _error_code(value) and isinstance(value, str))
function("ISBLANK", "v")(lambda value: not _error_code(value) and value is None)
function("COUNT", "", "g")(lambda *grids: float(sum(_is_number(value) for grid in grids for value in grid.values)))
function("COUNTA", "", "g")(lambda *grids: float(sum(value is not None for grid in grids for value in grid.values)))


def matches(context: Context, grid: Grid, pattern: str) -> list[int]:
    """Where the grid holds this text, in which * and ? stand for any letters unless ~ comes before."""
    if not re.search(r"[*?~]", pattern):
        return grid.positions.get(sort_key(pattern), [])
    if len(pattern) > MAX_PATTERN:
        raise FaultError(excel_error("#VALUE!"))
    glob = re.sub(r"~([*?~])|(\[)", lambda match: f"[{match[1] or match[2]}]", pattern.lower())
    fits = re.compile(fnmatch.translate(glob)).match
    texts = [(k, key[1]) for k, key in enumerate(grid.keys) if key and isinstance(key[1], str)]
    context.algebra.spend(len(grid.values) + sum(len(text) for _, text in texts) * len(pattern) // 64)
    return [k for k, text in texts if fits(text)]


def _meeting(context: Context, grid: Grid, criterion: Value) -> Sequence[int]:
    """Where the grid meets a criterion such as 5, "north", ">=2" or "<>"."""
    wanted, sign = constant(criterion), None
    if isinstance(wanted, str):
        sign, wanted = _CRITERION.fullmatch(wanted).groups()  # type: ignore[union-attr]
        if (number := numeral(wanted)) is not None:
            wanted = number
        elif wanted.upper() in ("TRUE", "FALSE"):
            wanted = wanted.upper() == "TRUE"
        elif sign not in (None, "=", "<>") and re.match(r"\W*\d", wanted):
            raise FaultError(f"has the criterion {quote(str(criterion))}, whose meaning depends on Excel's language")
    key = grid.key_to_seek(wanted)
    if sign not in (None, "=", "<>"):
        context.algebra.spend(len(grid.values))
        return [
            k for k, other in enumerate(grid.keys) if other and other[0] == key[0] and COMPARISONS[sign](other, key)
        ]
    if wanted == "":
        context.algebra.spend(len(grid.values))
        equal = [k for k in grid.positions.get(None, []) if grid.values[k] is None]
        equal += [] if sign else grid.positions.get(key, [])
    elif isinstance(wanted, str):
        equal = matches(context, grid, wanted)
    else:
        as_text = grid.numerals.get(key[1], []) if key[0] == 0 and sign != "<>" else []  # type: ignore[arg-type]
        equal = grid.positions.get(key, []) + as_text
    context.algebra.spend(len(grid.values) if sign == "<>" else len(equal))
    return sorted(set(range(len(grid.values))) - set(equal)) if sign == "<>" else equal


def _meeting_all(context: Context, tests: Sequence[Any]) -> list[int]:
    """`tests` are grids and criteria by turns."""
    if len(tests) % 2 or len({grid.shape for grid in tests[::2]}) != 1:
        for grid in tests[::2]:
            grid.keys  # noqa: B018  # A fault in a range says more than its shape does.
        raise FaultError(excel_error("#VALUE!", "its ranges differ in shape"))
    first, *others = (_meeting(context, *test) for test in zip(tests[::2], tests[1::2], strict=True))
    return sorted(set(first).intersection(*others))


def _picked(grid: Grid, positions: Sequence[int]) -> list[Quantity]:
    return list(quantities(Grid(len(positions), 1, [grid.values[k] for k in positions])))


def _declare_over_criteria(name: str, combine: Callable[[Context, list[Quantity]], Quantity]) -> None:
    @function(f"{name}IFS", "ggv", "gv", scans=False)
    def over_all(context: Context, terms: Grid, tested: Grid, criterion: Value, *more: Grid | Value) -> Quantity:
        positions = _meeting_all(context, [tested, criterion, *more])
        if terms.shape != tested.shape:
            raise FaultError(excel_error("#VALUE!", "its ranges differ in shape"))
        return combine(context, _picked(terms, positions))

    @function(f"{name}IF", "gvr", scans=False)
    def over_one(context: Context, tested: Grid, criterion: Value, terms: Operand = None) -> Quantity:
        positions = _meeting_all(context, [tested, criterion])
        if not isinstance(terms, Area):
            return over_all(context, tested if terms is None else context.grid(terms), tested, criterion)
        # Excel takes only the corner of the range to be summed, and its shape from the tested one.
        bottom, right = min(terms.top + tested.height - 1, LAST_ROW), min(terms.left + tested.width - 1, LAST_COLUMN)
        spots = [divmod(position, tested.width) for position in positions]
        if bottom > terms.bottom or right > terms.right:  # The cells beyond may depend on this one, so read no more.
            picked = [context.cells.read((terms.sheet, terms.top + row, terms.left + column)) for row, column in spots]
            return combine(context, list(quantities(Grid(len(picked), 1, picked))))
        grid = context.grid(terms._replace(bottom=bottom, right=right))
        inside = [row * grid.width + column for row, column in spots if row < grid.height and column < grid.width]
        return combine(context, _picked(grid, inside))


_declare_over_criteria("SUM", lambda _, terms: total(terms))
_declare_over_criteria("AVERAGE", lambda _, terms: mean(terms))
_declare_over_criteria("MAX", largest)
_declare_over_criteria("MIN", smallest)
del FUNCTIONS["MAXIF"], FUNCTIONS["MINIF"]  # Excel lacks these two, so they would be someone's macros.


@function("COUNTIF|COUNTIFS", "gv", "gv", scans=False)
def _countifs(context: Context, tested: Grid, criterion: Value, *more: Grid | Value) -> float:
    return float(len(_meeting_all(context, [tested, criterion, *more])))
