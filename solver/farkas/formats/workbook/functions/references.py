"""Functions that give a reference, or that ask where one is."""

from farkas.formats.workbook.addresses import LAST_COLUMN, LAST_ROW, Area
from farkas.formats.workbook.formulas import Reference, parse_formula
from farkas.formats.workbook.functions.registry import FUNCTIONS, Context, function
from farkas.formats.workbook.values import (
    Areas,
    Fault,
    FaultError,
    Grid,
    Operand,
    Value,
    excel_error,
    text,
    truth,
    whole,
)

_SUBTOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP")


def areas_of(operand: Operand) -> list[Area]:
    if isinstance(operand, Area | Areas):
        return [operand] if isinstance(operand, Area) else list(operand.areas)
    raise FaultError(operand if isinstance(operand, Fault) else Fault("has a value where a range of cells is wanted"))


def _area(operand: Operand) -> Area:
    if len(areas := areas_of(operand)) > 1:
        raise FaultError("has several ranges where Farkas can take only one")
    return areas[0]


def _on_sheet(area: Area) -> Area:
    if not (1 <= area.top <= area.bottom <= LAST_ROW and 1 <= area.left <= area.right <= LAST_COLUMN):
        raise FaultError(excel_error("#REF!"))
    return area


@function(",", "", "r", scans=False)
def _union(*operands: Operand) -> Areas:
    return Areas([area for operand in operands for area in areas_of(operand)])


@function(":", "", "r", scans=False)
def _span(*operands: Operand) -> Area:
    sheets, tops, lefts, bottoms, rights = zip(*map(_area, operands), strict=True)
    if len(set(sheets)) > 1:
        raise FaultError(excel_error("#VALUE!"))
    return Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))


@function(" ", "rr", scans=False)
def _intersection(first: Operand, second: Operand) -> Operand:
    sheets, tops, lefts, bottoms, rights = zip(_area(first), _area(second), strict=True)
    area = Area(sheets[0], max(tops), max(lefts), min(bottoms), min(rights))
    return area if sheets[0] == sheets[1] and area.height > 0 and area.width > 0 else excel_error("#NULL!")


function("_ARRAY", "A", scans=False)(lambda operand: operand)


@function("SINGLE", "r", scans=False)
def _single(context: Context, operand: Operand) -> Operand:
    """The @ of newer versions."""
    if not isinstance(operand, Area):
        return context.grid(operand).values[0]
    row = operand.top if operand.height == 1 else context.cell[1]
    column = operand.left if operand.width == 1 else context.cell[2]
    return _intersection(operand, Area(operand.sheet, row, column, row, column))


@function("ANCHORARRAY", "r", scans=False)
def _spill(context: Context, operand: Operand) -> Operand:
    """The # of newer versions: all the cells that an array formula fills."""
    area = _area(operand)
    formula = context.cells.book.sheet(area.sheet).formulas.get((area.top, area.left))
    return formula.array._replace(sheet=area.sheet) if formula and formula.array else excel_error("#REF!")


@function("INDEX", "Avv", scans=False)
def _index(context: Context, source: Operand, first: Value, second: Value = None) -> Operand:
    if isinstance(source, Fault):
        return source
    source = _area(source) if isinstance(source, Area | Areas) else context.grid(source)
    row, column = (1, whole(first)) if second is None and source.height == 1 else (whole(first), whole(second))
    if not (0 <= row <= source.height and 0 <= column <= source.width):
        return excel_error("#REF!", "its INDEX is outside the range")
    if isinstance(source, Grid):
        source = source.row(row - 1) if row else source
        return source.column(column - 1) if column else source
    if row:
        source = source._replace(top=source.top + row - 1, bottom=source.top + row - 1)
    return source._replace(left=source.left + column - 1, right=source.left + column - 1) if column else source


@function("OFFSET", "rvvvv", scans=False)
def _offset(start: Operand, rows: Value, columns: Value, height: Value = None, width: Value = None) -> Area:
    area = _area(start)
    spans = []
    for edge, size in (
        (area.top + whole(rows), area.height if height is None else whole(height)),
        (area.left + whole(columns), area.width if width is None else whole(width)),
    ):
        spans.append((edge, edge + size - 1) if size >= 0 else (edge + size + 1, edge))
    return _on_sheet(Area(area.sheet, spans[0][0], spans[1][0], spans[0][1], spans[1][1]))


@function("INDIRECT", "vv")
def _indirect(context: Context, address: Value, in_a1_style: Value = True) -> Area:
    root = parse_formula(context.cells.book, text(address), context.cell).root
    if not (truth(in_a1_style) and isinstance(root, Reference)):
        raise FaultError("has an INDIRECT that Farkas cannot follow")
    return root.seen_from(*context.cell[1:])


def _own_area(context: Context, operand: Operand) -> Area:
    return (context.filled or Area(*context.cell, *context.cell[1:])) if operand is None else _area(operand)


@function("ROW", "r", scans=False)
def _row(context: Context, operand: Operand = None) -> Grid:
    area = _own_area(context, operand)
    context.cells.check_size(area.height)
    return Grid(area.height, 1, [float(row) for row in range(area.top, area.bottom + 1)])


@function("COLUMN", "r", scans=False)
def _column(context: Context, operand: Operand = None) -> Grid:
    area = _own_area(context, operand)
    context.cells.check_size(area.width)
    return Grid(1, area.width, [float(column) for column in range(area.left, area.right + 1)])


function("ROWS", "A", scans=False)(lambda it: float((it if isinstance(it, Grid) else _area(it)).height))
function("COLUMNS", "A", scans=False)(lambda it: float((it if isinstance(it, Grid) else _area(it)).width))


@function("SUBTOTAL", "vr", "r", scans=False)
def _subtotal(context: Context, code: Value, *operands: Operand) -> Operand:
    """A table's row of totals. It leaves out other subtotals and, with a code above 100, hidden rows."""
    skips_hidden, kind = divmod(whole(code), 100)
    if skips_hidden not in (0, 1) or not 1 <= kind <= len(_SUBTOTALS):
        return excel_error("#VALUE!")
    values = []
    for area in (area for operand in operands for area in areas_of(operand)):
        sheet, grid = context.cells.book.sheet(area.sheet), context.grid(area)
        context.algebra.spend(len(grid.values))
        for (_, row, column), value in zip(context.cells.clipped(area).cells(), grid.values, strict=False):
            if row in sheet.hidden_rows and not skips_hidden:
                raise FaultError("has a SUBTOTAL over hidden rows, which a filter may or may not leave out; use SUM")
            formula = sheet.formulas.get((row, column))
            if row not in sheet.hidden_rows and not (formula and "SUBTOTAL(" in formula.text.upper()):
                values.append(value)
    return FUNCTIONS[_SUBTOTALS[kind - 1]].apply(context, Grid(len(values), 1, values))
