"""Looking a value up. What is searched must be constant; what is fetched may depend on the changing cells."""

from farkas.formats.workbook.functions.conditions import matches
from farkas.formats.workbook.functions.registry import Context, function
from farkas.formats.workbook.values import (
    FaultError,
    Grid,
    Operand,
    Value,
    constant,
    excel_error,
    truth,
    whole,
)

_NOT_FOUND = excel_error("#N/A", "what it looks up is not there")


def _position(context: Context, sought: Value, line: Grid, order: int) -> int:
    """The first equal entry if `order` is 0; else the last one not past `sought`, in a rising (1) or falling line."""
    wanted = constant(sought)
    key = line.key_to_seek(wanted)
    if min(line.shape) > 1 or wanted is None:
        raise FaultError(_NOT_FOUND)
    if order == 0:
        found = matches(context, line, wanted) if isinstance(wanted, str) else line.positions.get(key, [])
        if not found:
            raise FaultError(_NOT_FOUND)
        return found[0]
    context.algebra.spend(len(line.values))
    alike = [(other, k) for k, other in enumerate(line.keys) if other and other[0] == key[0]]
    # Excel halves the line, and so gives an answer of its own where the line is not in order.
    low, high = 0, len(alike) - 1
    while low <= high:
        middle = (low + high) // 2
        if alike[middle][0] == key:
            while middle + 1 < len(alike) and alike[middle + 1][0] == key:
                middle += 1
            return alike[middle][1]
        low, high = (middle + 1, high) if (alike[middle][0] < key) == (order > 0) else (low, middle - 1)
    if high < 0:
        raise FaultError(_NOT_FOUND)
    return alike[high][1]


@function("MATCH", "vgv", scans=False)
def _match(context: Context, sought: Value, line: Grid, order: Value = 1.0) -> float:
    return _position(context, sought, line, whole(order)) + 1.0


@function("VLOOKUP", "vgvv", scans=False)
def _vlookup(context: Context, sought: Value, table: Grid, column: Value, is_sorted: Value = True) -> Value:
    row = _position(context, sought, table.column(0), truth(is_sorted))
    return table.stretched_at(row, whole(column) - 1) if 1 <= whole(column) <= table.width else excel_error("#REF!")


@function("HLOOKUP", "vgvv", scans=False)
def _hlookup(context: Context, sought: Value, table: Grid, row: Value, is_sorted: Value = True) -> Value:
    column = _position(context, sought, table.row(0), truth(is_sorted))
    return table.stretched_at(whole(row) - 1, column) if 1 <= whole(row) <= table.height else excel_error("#REF!")


@function("LOOKUP", "vaa", scans=False)
def _lookup(context: Context, sought: Value, table: Grid, results: Grid | None = None) -> Value:
    wide = table.width > table.height
    position = _position(context, sought, table.row(0) if wide else table.column(0), 1)
    line = results or (table.row(table.height - 1) if wide else table.column(table.width - 1))
    return line.values[position] if position < len(line.values) else _NOT_FOUND


@function("XLOOKUP", "vaarvv", scans=False)
def _xlookup(
    context: Context,
    sought: Value,
    line: Grid,
    results: Grid,
    missing: Operand = None,
    mode: Value = None,
    way: Value = None,
) -> Operand:
    if whole(mode) != 0 or whole(way) not in (0, 1, -1):
        raise FaultError("uses a mode of XLOOKUP that Farkas cannot work out")
    key = line.key_to_seek(constant(sought))
    found = line.positions.get(None if sought is None else key)
    if not found:
        return _NOT_FOUND if missing is None else missing
    position = found[-1 if whole(way) == -1 else 0]
    if line.width == 1 and line.height == results.height:
        return results.row(position)
    return results.column(position) if line.shape == (1, results.width) else excel_error("#VALUE!")
