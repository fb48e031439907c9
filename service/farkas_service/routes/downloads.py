"""A job's report, its model, its classroom steps and its solver log."""

import json
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any, Literal, TypeVar

import fastapi
from fastapi import APIRouter, Response
from pydantic import Field

from farkas.formats.reports import ReportFormat
from farkas.model.errors import LimitError
from farkas_service import documents
from farkas_service.errors import ApiError, documented
from farkas_service.intake import Rules
from farkas_service.offload import LIGHT_BYTES, in_helper, lanes_for
from farkas_service.schema import Query
from farkas_service.service import Admitted, JobId, Session
from farkas_worker.store.records import Record

T = TypeVar("T")

WARNINGS_HEADER = "Farkas-Warnings"
MAX_WARNING_LENGTH, MAX_WARNINGS = 250, 2  # Even with every character escaped, the header fits a proxy's buffer.
KINDS = {  # Each format's media type and file extension.
    "text": ("text/plain", "txt"),
    "csv": ("text/csv", "csv"),
    "html": ("text/html", "html"),
    "json": ("application/json", "json"),
    "lp": ("text/plain", "lp"),
    "mps": ("text/plain", "mps"),
    "latex": ("text/plain", "tex"),
    "xlsx": ("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx"),
    "xlsm": ("application/vnd.ms-excel.sheet.macroEnabled.12", "xlsm"),
}
# A report holds names from a model. They are escaped; and were one not, it could still run and fetch nothing.
INERT = {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox",
    "X-Content-Type-Options": "nosniff",
}

router = APIRouter(tags=["jobs"], default_response_class=Response)


class ReportQuery(Query):
    """The query for a report."""

    format: Literal[ReportFormat, "xlsx"] = Field(
        default="text",
        description="The report's format. With `xlsx`, a job that came from a workbook gets it back solved.",
    )


class ProblemQuery(Query):
    """The query for a model file."""

    format: documents.ModelFormat = Field(default="json", description="The file's format.")
    form: documents.ModelForm = Field(
        default="original", description="The model itself, its standard form or its dual."
    )


class StepsQuery(Query):
    """The query for classroom steps."""

    format: documents.StepsFormat = Field(default="text", description="Plain text, or a whole LaTeX document.")


def _answers(description: str, *media_types: str, **extra: Any) -> dict[int | str, dict[str, Any]]:
    content = {kind: {"schema": {"type": "object" if kind.endswith("json") else "string"}} for kind in media_types}
    content |= {kind: {"schema": {"type": "string", "format": "binary"}} for kind in media_types if "/vnd." in kind}
    return {200: {"description": description, "content": content, **extra}} | documented(401, 403, 404, 422, 503)


def _download(content: bytes, stem: str, file_format: str) -> Response:
    media_type, extension = KINDS[file_format]
    headers = {"Content-Disposition": f'inline; filename="{stem}.{extension}"', **INERT}
    return Response(content, headers=headers, media_type=media_type)


async def with_result(session: Session, job_id: str) -> Record:
    record = await session.service.jobs.record(session.caller.name, job_id)
    if record.status is None:
        raise ApiError(409, f"the job has no result{'' if record.ended else ' yet'}; its state is {record.state}")
    return record


async def _from_parts(
    session: Session, record: Record, parts: tuple[str, ...], make: Callable[..., T], *args: str
) -> T:
    """Call `make` with these parts of a job, and `args`. Large parts are fetched only when a helper is free."""
    jobs = session.service.jobs
    if (size := sum([await jobs.size(record, part) for part in parts])) <= LIGHT_BYTES:
        return make(*[await jobs.read(record, part) for part in parts], *args)
    async with lanes_for(size)[0].slots:
        return await in_helper(partial(make, *[await jobs.read(record, part) for part in parts], *args))


async def _workbook(session: Session, record: Record) -> tuple[bytes, str]:
    """A small workbook may unpack to a large one. So it is tried in each lane in turn, under that lane's limit."""
    jobs, rules, parts = session.service.jobs, Rules.of(session.service.settings), ("task", "result")
    for lane in lanes_for(sum([await jobs.size(record, part) for part in parts])):
        narrowed = rules.narrowed(unpacked_bytes=lane.max_bytes)
        try:
            async with lane.slots:
                task, result = [await jobs.read(record, part) for part in parts]
                return await in_helper(documents.workbook, task, result, narrowed.sizes)
        except LimitError as error:
            if rules.shares_limit(narrowed, error):
                raise
    raise AssertionError("the last lane narrows no limit")


@router.get(
    "/v1/jobs/{id}/report",
    summary="Get a job's report",
    responses=_answers("The report.", "text/plain", "text/csv", "text/html", KINDS["xlsx"][0], KINDS["xlsm"][0])
    | documented(409, 413),
)
async def get_report(session: Admitted, job_id: JobId, query: Annotated[ReportQuery, fastapi.Query()]) -> Response:
    """The answer and its sensitivity analysis, for people and spreadsheets."""
    record = await with_result(session, job_id)
    if query.format == "xlsx":
        content, ending = await _workbook(session, record)
        return _download(content, f"{record.id}-report", ending)
    content = await _from_parts(session, record, ("task", "result"), documents.report, query.format)
    return _download(content, f"{record.id}-report", query.format)


@router.get(
    "/v1/jobs/{id}/problem",
    summary="Get a job's model",
    responses=_answers(
        "The model: a `NamedProblem` as JSON, or the text of a file.",
        "text/plain",
        "application/json",
        headers={
            WARNINGS_HEADER: {
                "description": "A JSON list of what the format could not hold as it was, if anything.",
                "schema": {"type": "string"},
            }
        },
    ),
)
async def get_problem(session: Admitted, job_id: JobId, query: Annotated[ProblemQuery, fastapi.Query()]) -> Response:
    """The model that the job solves, with its `changes` applied. The job need not have ended."""
    record = await session.service.jobs.record(session.caller.name, job_id)
    content, warnings = await _from_parts(session, record, ("task",), documents.model_file, query.format, query.form)
    response = _download(content, f"{record.id}-{query.form}", query.format)
    if warnings:
        response.headers[WARNINGS_HEADER] = json.dumps([text[:MAX_WARNING_LENGTH] for text in warnings[:MAX_WARNINGS]])
    return response


@router.get(
    "/v1/jobs/{id}/steps",
    summary="Get a job's classroom steps",
    responses=_answers("The steps.", "text/plain") | documented(409),
)
async def get_steps(session: Admitted, job_id: JobId, query: Annotated[StepsQuery, fastapi.Query()]) -> Response:
    """`result.steps`, laid out as on a board."""
    record = await with_result(session, job_id)
    content = await _from_parts(session, record, ("result",), documents.worked_steps, query.format)
    if content is None:
        raise ApiError(409, "the job has no steps; submit it with `steps` to get them")
    return _download(content, f"{record.id}-steps", query.format)


@router.get("/v1/jobs/{id}/log", summary="Get a job's solver log", responses=_answers("The log.", "text/plain"))
async def get_log(session: Admitted, job_id: JobId, _: Annotated[Query, fastapi.Query()]) -> Response:
    """The solver log of the job's last attempt, so far. It is empty until the job starts.

    A log that passes 64 KiB keeps its first and its last lines, and a line between them counts those left out.
    """
    jobs = session.service.jobs
    record = await jobs.record(session.caller.name, job_id)
    response = _download(await jobs.read(record, "log"), f"{record.id}-log", "text")
    response.headers["Cache-Control"] = "no-store"
    return response
