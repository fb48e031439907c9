"""Excel's operators and functions. Each takes values that depend on the changing cells wherever that stays linear."""

from farkas.formats.workbook.functions import conditions, lookups, numeric, references, sums
from farkas.formats.workbook.functions.registry import FUNCTIONS

__all__ = ["FUNCTIONS", "conditions", "lookups", "numeric", "references", "sums"]
