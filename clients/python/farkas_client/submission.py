"""From what a caller gives, a problem and questions about it, to the request that submits them."""

import base64
import gzip
import io
import json
import math
import os
import sys
import uuid
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import IO, Any, Literal, NamedTuple, Protocol, TypeAlias, TypedDict

from .channel import Request
from .errors import ModelError
from .generated import models
from .generated.api.jobs import submit_file, submit_job
from .generated.types import File
from .result import Result

NO_LIMIT = 1e30  # JSON has no infinity. The server takes this for no limit, and refuses it where that makes no sense.
PACK_FROM_BYTES = 4 << 20  # From here on, packing takes less time than it saves on an office network.
PACK_NEARBY_FROM_BYTES = 32 << 20  # Within one machine it saves no time, and only keeps a body under the size limit.
GZIP_MARK = b"\x1f\x8b"
LIBRARY = "farkas.pipeline.embedded"  # What the `farkas` package offers the client, where both are installed.


class Record(Protocol):
    """Any of the generated models."""

    def to_dict(self) -> dict[str, Any]: ...


class LibraryModel(Protocol):
    """A `farkas.Model`."""

    variable_names: tuple[str, ...]
    constraint_names: tuple[str, ...]


Plain: TypeAlias = Mapping[str, Any] | Record
Problem: TypeAlias = str | os.PathLike[str] | bytes | IO[Any] | Plain | LibraryModel
Log: TypeAlias = Callable[[str], object]
Progress: TypeAlias = Callable[[models.JobProgress], object]


class Options(TypedDict, total=False):
    """The keywords that are options of the solve."""

    time_limit: float | None
    iteration_limit: int | None
    node_limit: int | None
    solution_limit: int | None
    mip_gap: float
    mip_gap_abs: float
    objective_cutoff: float | None
    seed: int
    threads: int
    presolve: bool
    method: models.OptionsMethod
    cuts: models.OptionsCuts
    sensitivity: models.OptionsSensitivity
    proof: models.OptionsProof
    exact: bool
    solutions: int | None
    solution_gap: float | None
    frontier: bool
    incumbent_values: bool


class HasJobId(Protocol):
    """A `Job` or an `AsyncJob`."""

    @property
    def id(self) -> str: ...


class Questions(TypedDict, total=False):
    """The keywords that ask further about a model."""

    from_job: str | Result | HasJobId | None
    changes: Plain | None
    scenarios: Iterable[Plain] | None
    curves: Iterable[Plain] | None
    steps: Plain | models.StepsRequestMethod | None
    start: Mapping[str, float] | None


class Asked(Options, Questions, total=False):
    """The keywords of `solve` and `submit`. All but the last three are fields of a submission or of its options."""

    label: str | None
    priority: int | Literal["low", "normal", "high"]
    sheet: str | None
    options: Plain | None
    idempotency_key: str | None


class Keywords(NamedTuple):
    """A call's keywords, by where they go."""

    key: str
    questions: dict[str, Any]
    about: dict[str, Any]
    sheet: dict[str, Any]
    options: dict[str, Any]


def sorted_keywords(asked: Asked) -> Keywords:
    """What is not known here is taken for an option, and the solver refuses it with the nearest known name."""
    keywords: Mapping[str, Any] = asked
    options = {name: value for name, value in keywords.items() if value is not None}
    key = options.pop("idempotency_key", uuid.uuid4().hex)
    if not (isinstance(key, str) and key.isascii() and key.isprintable() and key == key.strip()):
        raise ModelError("idempotency_key: expected printable ASCII text, with no space at either end")
    questions = {name: options.pop(name) for name in Questions.__annotations__ if name in options}
    if isinstance(questions.get("steps"), str):
        questions["steps"] = {"method": questions["steps"]}
    about: dict[str, Any] = {name: options.pop(name) for name in ("label", "priority") if name in options}
    sheet = {"sheet": options.pop("sheet")} if "sheet" in options else {}
    return Keywords(key, questions, about, sheet, plain(options.pop("options", {})) | options)


def build_request(problem: Problem | None, asked: Asked, *, is_nearby: bool = False) -> Request:
    key, questions, about, sheet, options = sorted_keywords(asked)
    packed = partial(_packed, from_bytes=PACK_NEARBY_FROM_BYTES if is_nearby else PACK_FROM_BYTES)
    file = file_of(problem)
    if sheet and file is None:
        raise ModelError("sheet: it applies only when the problem is a workbook's file")
    if file is not None and not questions and options.keys() <= Options.__annotations__.keys():
        request = submit_file._get_kwargs(body=File(io.BytesIO()), idempotency_key=key)
        parameters = {name: value for name, value in plain(options | about | sheet).items() if value is not None}
        return request | {"params": parameters, "content": packed(file)}
    given = problem if file is None else {"format": "file", "base64": base64.b64encode(packed(file)).decode(), **sheet}
    body = _with_job_id(questions) | about | {"problem": given, "options": options}
    request = submit_job._get_kwargs(body=models.Submission(), idempotency_key=key)
    return request | {"json": None, "content": packed(_json(body))}


def is_model(problem: object) -> bool:
    """Whoever has a `farkas.Model` has imported the library."""
    return isinstance(problem, getattr(sys.modules.get("farkas.model"), "Model", ()))


def file_of(problem: Problem | None) -> bytes | None:
    """The bytes of a model file, if that is what was given. Text of one line is a path, unless it is JSON."""
    if is_model(problem):
        return bytes(import_module(LIBRARY).as_file(problem))
    if isinstance(problem, str) and ("\n" in problem or problem.lstrip().startswith('{"')):
        return problem.encode()
    if isinstance(problem, str | os.PathLike):
        return Path(problem).expanduser().read_bytes()
    content = problem.read() if problem is not None and hasattr(problem, "read") else problem
    if isinstance(content, str):
        return content.encode()
    return bytes(content) if isinstance(content, bytes | bytearray) else None


def _with_job_id(questions: dict[str, Any]) -> dict[str, Any]:
    if (earlier := questions.get("from_job")) is None:
        return questions
    return questions | {"from_job": earlier.job_id if isinstance(earlier, Result) else getattr(earlier, "id", earlier)}


def _packed(body: bytes, from_bytes: int) -> bytes:
    if len(body) < from_bytes or body.startswith(GZIP_MARK):
        return body
    return gzip.compress(body, compresslevel=1, mtime=0)  # With no date in it, a repeated submission is the same.


def _json(body: dict[str, Any]) -> bytes:
    """Most bodies are plain already, and skip the slow walk. A NaN is sent on: the server says where it stands."""
    try:
        return json.dumps(body, allow_nan=False, separators=(",", ":")).encode()
    except (TypeError, ValueError):
        return json.dumps(plain(body), separators=(",", ":")).encode()


def plain(value: Any) -> Any:
    """Arrays, sparse matrices, series, fractions, generators and generated models, as JSON has them."""
    if isinstance(value, float):
        return math.copysign(NO_LIMIT, value) if math.isinf(value) else float(value)
    if value is None or isinstance(value, str | int):
        return value
    if hasattr(value, "tocoo"):  # Before mappings, as one kind of sparse matrix is a dict.
        entries = value.tocoo()
        return plain({"shape": entries.shape, "rows": entries.row, "columns": entries.col, "values": entries.data})
    if isinstance(value, Mapping):
        return {str(key): plain(part) for key, part in value.items()}
    for conversion in ("to_dict", "tolist", "__float__"):
        if hasattr(value, conversion):
            return plain(getattr(value, conversion)())
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [plain(part) for part in value]
    raise ModelError(
        f"a {type(value).__name__} cannot be sent: a problem is a path, the text or bytes of a file, "
        "or a dict of numbers, text, lists and arrays"
    )
