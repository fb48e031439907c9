"""A model or a solution written to a file, in the format that the file's name asks for."""

import gzip
import os
from pathlib import Path
from typing import TYPE_CHECKING

from farkas.formats import writing
from farkas.formats.common.wording import quote
from farkas.formats.detection import Format
from farkas.model import Model
from farkas.model.errors import ModelError

if TYPE_CHECKING:
    from farkas.result.solution import Solution

FORMATS: dict[str, Format] = {".lp": "lp", ".mps": "mps", ".json": "json"}


def write(model: "Model | Solution", path: str | os.PathLike[str]) -> list[str]:
    """Write a model as a `.lp`, `.mps` or `.json` file, gzipped if `.gz` follows; or a solution as an `.xlsx` workbook.

    If the solution's model came from a workbook, that is the one written, solved. Returns warnings, as about changed
    names.
    """
    if not isinstance(model, Model):
        return _write_solution(model, Path(path))
    name = Path(path).name.lower()
    suffix = Path(name.removesuffix(".gz")).suffix
    if suffix not in FORMATS:
        raise ModelError(f"{quote(Path(path).name)}: the name must end in .lp, .mps or .json, which .gz may follow")
    text, warnings = writing.write(model, FORMATS[suffix])
    Path(path).write_bytes(gzip.compress(text.encode(), mtime=0) if name.endswith(".gz") else text.encode())
    return warnings


def _write_solution(solution: "Solution", path: Path) -> list[str]:
    from farkas.formats.workbook.report import as_workbook, ending_warnings  # Slow to load.

    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        raise ModelError(f"{quote(path.name)}: a solution is written as a workbook, so the name must end in .xlsx")
    workbook = as_workbook(solution.to_result(), solution.model)
    path.write_bytes(workbook)
    return ending_warnings(workbook, path.name)
