"""From a request's body to a job that is fit to queue. Nothing here touches the store, so it can run in a helper."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, NamedTuple, Self, TypeVar

from pydantic import ValidationError

from farkas import formats
from farkas.analysis.reshaping import carried_basis, carried_point
from farkas.formats import describe_errors, load_document
from farkas.model import Model, columns_of, quadratic_of
from farkas.model.errors import LimitError, ModelError
from farkas.model.limits import LimitName, SizeLimits
from farkas.pipeline.solve import check_request
from farkas.schema.arrays import ArraysProblem
from farkas.schema.options import Options
from farkas_service.offload import LIGHT_BYTES, memory_ceiling
from farkas_service.schema import FileQuery, Submission
from farkas_service.settings import Settings
from farkas_worker.payloads import Arrays, Task, pack_task, unpack_restart, unpack_task
from farkas_worker.store.records import NewJob

T = TypeVar("T")

MAX_NAME_LENGTH = 200
MEMORY_PER_BYTE = 8  # What reading may take for each unpacked byte that the rules allow.
MIN_MEMORY_BYTES = 1 << 30  # A short text may declare a million variables, and a model takes memory for each.
# A small body can unpack to a large one, or declare a million columns. These are as much as the event loop takes on.
LIGHT = {"unpacked_bytes": LIGHT_BYTES, "rows": 10_000, "columns": 10_000}
MIN_PACKED_ENTRIES = 5000  # Variables and constraints. A smaller result is written and parsed in a few milliseconds.
SIZES: tuple[LimitName, ...] = "rows", "columns", "nonzeros"
CARRIERS: dict[str, Callable[[Any, Model, Model], Any]] = {"basis": carried_basis, "x": carried_point}
QUESTIONS = {"scenarios", "curves", "steps", "start"}


@dataclass(frozen=True)
class Rules:
    """The server's limits on a submission."""

    sizes: SizeLimits
    default_time_limit: float
    max_time_limit: float

    @classmethod
    @cache
    def of(cls, settings: Settings) -> Self:
        sizes = SizeLimits(
            unpacked_bytes=settings.max_unpacked_bytes,
            nonzeros=settings.max_nonzeros,
            rows=settings.max_rows,
            columns=settings.max_columns,
            json_depth=settings.max_json_depth,
        )
        return cls(sizes, min(settings.default_time_limit, settings.max_time_limit), settings.max_time_limit)

    @cached_property
    def lightened(self) -> Self:
        return self.narrowed(**LIGHT)

    def narrowed(self, **limits: int) -> Self:
        sizes = {name: min(size, getattr(self.sizes, name)) for name, size in limits.items()}
        return replace(self, sizes=replace(self.sizes, **sizes))

    def shares_limit(self, narrowed: Self, error: LimitError) -> bool:
        """Whether the limit that was passed under the narrowed rules is no narrower than it is here."""
        return getattr(narrowed.sizes, error.limit, None) == getattr(self.sizes, error.limit, None)

    def options(self, given: Options | None) -> dict[str, Any]:
        """The options as they are stored: those that were given, and always a time limit."""
        options = given.model_dump(include=set(Options.model_fields), exclude_defaults=True) if given else {}
        if (seconds := options.setdefault("time_limit", self.default_time_limit)) > self.max_time_limit:
            cause = f"time_limit: {seconds:.15g} s is more than this server's limit of {self.max_time_limit:.15g} s"
            raise LimitError(cause, "time_limit")
        return options


class Earlier(NamedTuple):
    """What the store has of the job that `from_job` names."""

    task: bytes
    restart: bytes


class NeedsEarlierError(Exception):
    """The submission builds on the job of this id. Fetch it, and call again."""


def read_within_memory(read: Callable[[Rules, bytes, T], NewJob], rules: Rules, body: bytes, context: T) -> NewJob:
    """For a helper process. Models are read in less than the ceiling; it stops a body that is large in other ways."""
    ceiling = max(MEMORY_PER_BYTE * (rules.sizes.unpacked_bytes or 0), MIN_MEMORY_BYTES)
    try:
        with memory_ceiling(ceiling):
            return read(rules, body, context)
    except MemoryError:
        raise LimitError(f"reading this body takes more than {ceiling:,} bytes of memory", "unpacked_bytes") from None


def read_file(rules: Rules, body: bytes, query: FileQuery) -> NewJob:
    request = {"options": rules.options(query)}
    model = formats.parse(body, rules.sizes, query.sheet)
    if steps := query.steps_request():
        check_request(model, steps=steps)
        request["steps"] = steps
    return _job(Task(model, request), query)


def read_submission(rules: Rules, body: bytes, earlier: Earlier | None) -> NewJob:
    document = load_document(body, rules.sizes)
    try:
        submission = Submission.model_validate(document.data)
    except ValidationError as error:
        raise ModelError(describe_errors(error.errors())) from None
    if submission.problem is not None:
        document.complete(submission.problem)
    options = rules.options(submission.options)
    base, restart = _base(submission, rules, earlier)
    asked = {name: question for name in QUESTIONS if (question := getattr(submission, name))}
    # The changes are stored as a part of the model, so that an export or a later job sees what was solved.
    model = check_request(base, changes=submission.changes, **asked).model
    if submission.changes and submission.changes.reshapes:
        for limit, size in zip(SIZES, (*columns_of(model).shape, len(columns_of(model).value)), strict=True):
            rules.sizes.check(limit, size, "changes")
        restart = {name: CARRIERS[name](vector, base, model) for name, vector in restart.items()}
    questions = submission.model_dump(mode="json", include=set(asked), exclude_unset=True, by_alias=True)
    if isinstance(submission.problem, ArraysProblem) and sum(columns_of(model).shape) >= MIN_PACKED_ENTRIES:
        questions["packed"] = True  # Whoever sends arrays reads arrays. For anyone else the result is unpacked.
    return _job(Task(model, {"options": options, **questions}, restart), submission)


def _base(submission: Submission, rules: Rules, earlier: Earlier | None) -> tuple[Model, Arrays]:
    if submission.problem is not None:
        return formats.from_problem(submission.problem, rules.sizes), {}
    if earlier is None:
        raise NeedsEarlierError(submission.from_job)
    return unpack_task(earlier.task).model, unpack_restart(earlier.restart) if earlier.restart else {}


def _job(task: Task, request: Submission | FileQuery) -> NewJob:
    model = task.model
    if quadratic_of(model) is not None:
        from farkas.pipeline.convexity import check_convexity  # It loads SciPy.

        check_convexity(model)
    summary = {
        "name": model.name[:MAX_NAME_LENGTH].encode(errors="replace").decode(),
        "variables": len(model.cost),
        "constraints": len(model.row_lower),
        "integers": int(model.integer.sum()),
        "nonzeros": len(columns_of(model).value),
    }
    about = {"label": request.label, "model": summary} | ({"packed": True} if "packed" in task.request else {})
    return NewJob(pack_task(task), about, task.request["options"]["time_limit"], int(request.priority))
