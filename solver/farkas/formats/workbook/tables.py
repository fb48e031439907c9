"""References to tables, such as Routes[Cost] and Routes[[#This Row],[From]:[To]]."""

import re
from collections.abc import Mapping

from farkas.formats.common.wording import quote
from farkas.formats.workbook.addresses import Area, Cell
from farkas.formats.workbook.package import Table
from farkas.formats.workbook.values import FaultError, excel_error

_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*+)\]", re.DOTALL)
_ESCAPED = re.compile(r"'(.)", re.DOTALL)


def table_area(tables: Mapping[str, Table], name: str, specifier: str, cell: Cell) -> tuple[Area, bool]:
    """The cells that a specifier picks, and whether only those in the formula's own row are meant."""
    table = tables.get(name.lower()) if name else next((t for t in tables.values() if _holds(t.area, cell)), None)
    missing = FaultError(excel_error("#REF!", f"there is no {quote(f'{name}[{specifier}]')}"))
    if table is None:
        raise missing
    this_row = specifier.startswith("@")
    specifier = specifier.removeprefix("@").lower()
    items = _ITEM.findall(specifier) if specifier.lstrip().startswith("[") else [specifier] * bool(specifier)

    area = table.area
    first, last = area.top + table.header_rows, area.bottom - table.total_rows
    spans = {
        "#all": (area.top, area.bottom),
        "#headers": (area.top, first - 1),
        "#data": (first, last),
        "#this row": (first, last),
        "#totals": (last + 1, area.bottom),
    }
    rows = [spans[item] for item in items if item in spans] or [(first, last)]
    names = [_ESCAPED.sub(r"\1", item) for item in items if item not in spans]
    top, bottom = min(row[0] for row in rows), max(row[1] for row in rows)
    if not (area.top <= top <= bottom <= area.bottom and set(names) <= set(table.columns[: area.width])):
        raise missing
    columns = [area.left + table.columns.index(name) for name in names] or [area.left, area.right]
    return Area(area.sheet, top, min(columns), bottom, max(columns)), this_row or "#this row" in items


def _holds(area: Area, cell: Cell) -> bool:
    return cell[0] == area.sheet and area.top <= cell[1] <= area.bottom and area.left <= cell[2] <= area.right
