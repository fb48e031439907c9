"""A model written to a file, in the format that the file's name asks for."""

import gzip
import os
from pathlib import Path

from farkas.formats import writing
from farkas.formats.common.wording import quote
from farkas.formats.detection import Format
from farkas.model import Model
from farkas.model.errors import ModelError

FORMATS: dict[str, Format] = {".lp": "lp", ".mps": "mps", ".json": "json"}


def write(model: Model, path: str | os.PathLike[str]) -> list[str]:
    """Write a `.lp`, `.mps` or `.json` file, gzipped if `.gz` follows. Returns warnings, as about changed names."""
    name = Path(path).name.lower()
    suffix = Path(name.removesuffix(".gz")).suffix
    if suffix not in FORMATS:
        raise ModelError(f"{quote(Path(path).name)}: the name must end in .lp, .mps or .json, which .gz may follow")
    text, warnings = writing.write(model, FORMATS[suffix])
    Path(path).write_bytes(gzip.compress(text.encode(), mtime=0) if name.endswith(".gz") else text.encode())
    return warnings
