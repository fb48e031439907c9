"""The quadratic objective of an MPS file. Each kind of section lists entries of the symmetric Q in ½·xᵀQx.

QUADOBJ lists one triangle, and QMATRIX the whole matrix. Writers differ over QSECTION, which may list either.
"""

from collections.abc import Sequence

import numpy as np

from farkas.formats.common.assembly import filled
from farkas.formats.common.products import quadratic_of_products
from farkas.formats.common.wording import at_line, quote
from farkas.formats.mps.parser import MpsParser
from farkas.model.columns import Columns


def read_quadratic(parser: MpsParser, names: Sequence[str]) -> tuple[Columns | None, list[str]]:
    """Q and its warnings. A section whose meaning would be a guess is refused."""
    entries, heading, size = parser.draft.products, parser.quadratic_heading, len(names)
    if not entries.count:
        return None, []
    rows, columns = filled(entries.row, entries).astype(np.int64), filled(entries.column, entries).astype(np.int64)
    values, places, mirrors = filled(entries.value, entries), rows * size + columns, columns * size + rows

    def refuse(k: int, cause: str) -> Exception:
        entry = f"the entry of {quote(names[rows[k]])} and {quote(names[columns[k]])}"
        return at_line(parser.quadratic_line, f"in this {heading} section, {entry} {cause}")

    order = places.argsort()
    if (repeated := np.diff(places[order]) == 0).any():
        raise refuse(order[repeated.argmax()], "is given twice")
    twins = order[np.minimum(places[order].searchsorted(mirrors), len(order) - 1)]
    mixed = rows != columns
    has_twin = mixed & (places[twins] == mirrors)
    if heading == "QUADOBJ" and has_twin.any():
        raise refuse(int(has_twin.argmax()), "is given in both orders; list one triangle, or call the section QMATRIX")
    is_whole = heading == "QMATRIX" or bool(has_twin.any())
    if is_whole and (uneven := mixed & ~(has_twin & np.isclose(values, values[twins], rtol=1e-9, atol=0.0))).any():
        cause = "has no equal in the other order; list the whole symmetric matrix, or one triangle under QUADOBJ"
        raise refuse(int(uneven.argmax()), cause)
    warnings = []
    if is_whole and heading == "QSECTION":
        warnings.append(
            f"line {parser.quadratic_line}: QSECTION lists both triangles, and was read as the whole matrix; "
            "some solvers count each entry off the diagonal twice. QMATRIX or QUADOBJ settles it."
        )
    return quadratic_of_products(rows, columns, np.where(mixed & (not is_whole), values, values / 2), size), warnings
