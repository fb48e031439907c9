"""The ways in: a path, the bytes of a file, or a validated JSON problem."""

import os
from base64 import b64decode
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from farkas.formats.common.archives import ZIP, unpacked
from farkas.formats.common.encoding import as_utf8
from farkas.formats.common.validation import describe_errors
from farkas.formats.common.wording import FORMATS_TAKEN, at_line, listed
from farkas.formats.detection import Format, detect, mistaken_format
from farkas.formats.json.arrays import read_arrays
from farkas.formats.json.long_lists import Document
from farkas.formats.json.matrix import read_matrix
from farkas.formats.json.named import read_named
from farkas.formats.json.text import load_utf8
from farkas.formats.lp.reader import read_lp
from farkas.formats.mps.reader import read_mps
from farkas.formats.nl.tokens import OPENING as NL_OPENING
from farkas.model import Model
from farkas.model.errors import LimitError, ModelError
from farkas.model.limits import UNLIMITED, SizeLimits
from farkas.schema.arrays import ArraysProblem
from farkas.schema.problem import FileProblem, MatrixProblem, NamedProblem, Problem, TextProblem

_PROBLEM: TypeAdapter[Problem] = TypeAdapter(Problem, config={"defer_build": True})


def read(path: str | os.PathLike[str], sheet: str | None = None) -> Model:
    """The model in an LP, MPS, JSON or .nl file, compressed or not, or the Solver model in an Excel workbook.

    The format is told from the content, not from the name. `sheet` names a workbook's sheet; by default it is the
    active one, or the only one with a model. Raises ModelError, which names the line, the field or the cell, if the
    file holds no model that Farkas can solve.
    """
    return parse(Path(path).read_bytes(), sheet=sheet)


def parse(data: bytes, limits: SizeLimits = UNLIMITED, sheet: str | None = None) -> Model:
    """The model in the bytes of a file."""
    data = unpacked(data, limits)
    if data.startswith(ZIP):
        from farkas.formats.workbook.reader import read_workbook  # Slow to load.

        return read_workbook(data, limits, sheet)
    if sheet is not None:
        raise ModelError("sheet: only an Excel workbook has sheets, and this file is not one")
    if NL_OPENING.match(data):
        from farkas.formats.nl.reader import read_nl

        return read_nl(data, limits)
    text = as_utf8(data, limits)
    form = detect(text)
    if form == "json":
        return _read_json(load_utf8(text, limits, in_slices=True), limits)
    return _read_text(text, form, limits)


def from_problem(problem: Problem, limits: SizeLimits = UNLIMITED, root: str = "problem") -> Model:
    """The model of a validated problem. `root` is the problem's own path, with which an error's path begins."""
    root = root and f"{root}."
    if isinstance(problem, NamedProblem):
        return read_named(problem, limits, root)
    if isinstance(problem, MatrixProblem):
        return read_matrix(problem, limits, root)
    if isinstance(problem, ArraysProblem):
        return read_arrays(problem, limits, root)
    if isinstance(problem, FileProblem):
        return parse(_file_bytes(problem, root), limits, problem.sheet)
    return _read_text_problem(problem, limits)


def from_document(document: object) -> Model:
    """The model of a problem that is given as the data of its JSON."""
    return from_problem(_validated(document, "problem"))


def _file_bytes(problem: FileProblem, root: str) -> bytes:
    try:
        return b64decode("".join(problem.base64.split()), validate=True)
    except ValueError:
        raise ModelError(f"{root}base64: this is not valid Base64") from None


def _read_text_problem(problem: TextProblem, limits: SizeLimits) -> Model:
    text = as_utf8(problem.text.encode(errors="replace"), limits)
    if (form := detect(text)) != problem.format:
        raise at_line(1, f'the text is {form.upper()}, but "format" says "{problem.format}"')
    return _read_text(text, form, limits)


def _read_text(text: bytes, form: Format, limits: SizeLimits) -> Model:
    try:
        return read_lp(text, limits) if form == "lp" else read_mps(text, limits)
    except LimitError:
        raise
    except ModelError as error:
        if refusal := mistaken_format(text, form):
            raise refusal from None
        if b"\n" not in text and text.rstrip().lower().endswith((b"end", b"endata")):
            raise ModelError(
                f"{error} (the file is one line; curl drops line ends unless given --data-binary)"
            ) from None
        raise


def _read_json(parsed: Document, limits: SizeLimits) -> Model:
    document = parsed.data
    if not isinstance(document, dict):
        raise at_line(1, f"this JSON is a list, but a problem is an object. {FORMATS_TAKEN}")
    root = ""
    if "problem" in document:
        if others := [key for key in document if key != "problem"]:
            raise ModelError(
                f'this is a whole submission, with {listed(others)} beside "problem"; '
                "send it to POST /v1/jobs, or save the problem alone as the model file"
            )
        document, root = document["problem"], "problem"
    problem = _validated(document, root)
    if isinstance(problem, FileProblem):  # Files within files could unpack to the size limit over and over.
        raise ModelError('format: a model file may not hold another "file"; send that file itself')
    parsed.complete(problem)
    return from_problem(problem, limits, root)


def _validated(document: object, root: str) -> Problem:
    try:
        return _PROBLEM.validate_python(document)
    except ValidationError as invalid:
        errors = invalid.errors(include_url=False)
        raise ModelError(
            describe_errors({**error, "loc": (root, *error["loc"])[not root :]} for error in errors)
        ) from None
