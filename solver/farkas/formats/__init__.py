"""Models in and out: LP, MPS, JSON and Excel workbooks."""

from farkas.formats.common.validation import describe_errors
from farkas.formats.json.text import load_document, load_json
from farkas.formats.reading import from_problem, parse, read
from farkas.formats.writing import write

__all__ = ["describe_errors", "from_problem", "load_document", "load_json", "parse", "read", "write"]
