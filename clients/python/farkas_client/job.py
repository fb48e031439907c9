"""A job on the server: waiting for it, stopping it, and fetching what came of it."""

import json
import math
import time
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, Self, TypeVar

import httpx

from .channel import AsyncChannel, BlockingChannel, ChannelT, Connected, Flow, Operation, Request
from .errors import FarkasError, JobCancelledError, JobFailedError, NotFoundError, WaitTimeoutError, foreign
from .generated import models
from .generated.api.jobs import cancel_job, delete_job, get_job, get_log, get_problem, get_proof, get_report, get_steps
from .logs import new_lines
from .result import Result
from .submission import Log, Progress

T = TypeVar("T")

LONG_POLL_SECONDS = 25.0  # Under the half minute after which many proxies drop a silent request.
PROGRESS_SECONDS = 0.5  # As often as the server's own record of progress changes.
INTERRUPTED_SECONDS = 5.0  # How long someone who pressed Ctrl-C is kept waiting for each answer from the server.


class BaseJob(Connected[ChannelT]):
    """A job on the server. `summary` and `result` are as last seen: `refresh`, `wait` and `cancel` update them."""

    summary: models.JobSummary
    result: Result | None

    def __init__(self, channel: ChannelT, response: httpx.Response) -> None:
        self._channel = channel
        self._note(response)

    def __repr__(self) -> str:
        return f"<Job {self.id}: {self.state}>"

    @property
    def id(self) -> str:
        return self.summary.id

    @property
    def state(self) -> models.JobSummaryState:
        return self.summary.state

    @property
    def progress(self) -> models.JobProgress | None:
        return self.summary.progress

    @property
    def ended(self) -> bool:
        return self.state not in ("queued", "running")

    @Operation
    def refresh(self) -> Flow[None]:
        """Ask the server how the job stands."""
        yield from self._update(get_job._get_kwargs(self.id))

    @Operation
    def wait(
        self,
        timeout: float | None = None,
        *,
        progress: Progress | None = None,
        log: Log | None = None,
        cancel_on_interrupt: bool = True,
    ) -> Flow[Result]:
        """The result, once the job has ended. `progress` is called about twice a second while it runs.

        `log` is called with each line of the solver log.
        After `timeout` seconds it raises WaitTimeoutError, and the job goes on. Ctrl-C, the cancellation of an
        asyncio task, or an exception from `progress` cancels the job, unless `cancel_on_interrupt` is false.
        """
        following = self._follow(math.inf if timeout is None else timeout, progress, log)
        yield from cancelling(following, [self] if cancel_on_interrupt else [])
        if self.result is not None:
            return self.result
        if self.summary.error is not None:
            raise JobFailedError(self.summary.error.detail, job_id=self.id)
        raise JobCancelledError(f"job {self.id} was cancelled before it had an answer", job_id=self.id)

    @Operation
    def cancel(self) -> Flow[None]:
        """Stop the job. A running one keeps its best integer solution, which `wait` then returns."""
        yield from self._update(cancel_job._get_kwargs(self.id))

    @Operation
    def delete(self) -> Flow[None]:
        """Remove the job, its model and its result from the server, if they are still there."""
        with suppress(NotFoundError):
            yield from self._fetch(delete_job._get_kwargs(self.id))

    @Operation
    def report(self, format: models.GetReportFormat = "text") -> Flow[Any]:
        """The answer and sensitivity report of a job that has ended: a string as `text`, `csv` or `html`.

        As `xlsx` it is the bytes of a workbook: the job's own, solved, if it came from one.
        """
        response = yield from self._fetch(get_report._get_kwargs(self.id, format_=format))
        return response.content if format == "xlsx" else response.text

    @Operation
    def problem(self, format: models.GetProblemFormat = "json", form: models.GetProblemForm = "original") -> Flow[str]:
        """The model as the text of a `json`, `lp` or `mps` file: `original`, in `standard` form, or its `dual`."""
        response = yield from self._fetch(get_problem._get_kwargs(self.id, format_=format, form=form))
        for warning in json.loads(response.headers.get("Farkas-Warnings", "[]")):
            warnings.warn(warning, stacklevel=4)
        return response.text

    @Operation
    def steps(self, format: models.GetStepsFormat = "text") -> Flow[str]:
        """The classroom method that was asked for, as `text` or as a `latex` document."""
        return (yield from self._fetch(get_steps._get_kwargs(self.id, format_=format))).text

    @Operation
    def log(self) -> Flow[str]:
        """The solver log so far: empty until the job starts, and without its middle if it is very long."""
        return (yield from self._fetch(get_log._get_kwargs(self.id))).text

    @Operation
    def proof(self) -> Flow[str]:
        """The proof of a job that was solved with `proof="full"`, as the text of a VIPR file."""
        return (yield from self._fetch(get_proof._get_kwargs(self.id))).text

    @classmethod
    def _submit(cls, channel: ChannelT, request: Request, wait: float) -> Flow[Self]:
        try:
            return cls(channel, (yield from channel.exchange(_waiting(request, wait))))
        except BaseException as error:
            if _is_interruption(error):
                # The server may have the job already. Sent again under the same key, the request tells its id.
                with suppress(FarkasError):
                    yield from cls(
                        channel, (yield from channel.exchange(_after_interruption(request), within=0))
                    )._abandon()
            raise

    def _follow(self, timeout: float, progress: Progress | None, log: Log | None) -> Flow[None]:
        deadline = time.monotonic() + timeout
        shown = yield from self._show_log(log, [])
        while not self.ended:
            left = max(deadline - time.monotonic(), 0.0)
            wait = round(min(left, PROGRESS_SECONDS if progress or log else LONG_POLL_SECONDS), 3)
            yield from self._update(get_job._get_kwargs(self.id, wait=wait), within=left)
            if progress and self.progress:
                progress(self.progress)
            shown = yield from self._show_log(log, shown)
            if not self.ended and time.monotonic() >= deadline:
                raise WaitTimeoutError(f"job {self.id} is still {self.state} after {timeout:g} s", job_id=self.id)

    def _show_log(self, log: Log | None, shown: list[str]) -> Flow[list[str]]:
        if log is None:
            return shown
        lines: list[str] = (yield from BaseJob.log.flow(self)).splitlines()
        for line in new_lines(shown, lines):
            log(line)
        return lines

    def _abandon(self) -> Flow[None]:
        if not self.ended:
            yield from self._update(cancel_job._get_kwargs(self.id) | {"timeout": INTERRUPTED_SECONDS}, within=0)

    def _update(self, request: Request, within: float = math.inf) -> Flow[None]:
        self._note((yield from self._fetch(request, within)))

    def _fetch(self, request: Request, within: float = math.inf) -> Flow[httpx.Response]:
        try:
            return (yield from self._channel.exchange(request, within))
        except FarkasError as error:
            error.job_id = self.id
            raise

    def _note(self, response: httpx.Response) -> None:
        self.summary, self.result = parsed(response, _summary_and_result)


class Job(BaseJob[BlockingChannel]):
    """A job, as `Farkas.submit` and `Farkas.job` give it."""


class AsyncJob(BaseJob[AsyncChannel]):
    """A `Job` whose methods are awaited."""


def cancelling(flow: Flow[T], jobs: Iterable[BaseJob[Any]], also_on_errors: bool = False) -> Flow[T]:
    """Run a flow, and cancel the jobs if it is interrupted."""
    try:
        return (yield from flow)
    except BaseException as error:
        if _is_interruption(error) or (also_on_errors and isinstance(error, FarkasError)):
            with suppress(
                FarkasError
            ):  # The caller must see the interruption, and a job ends at its time limit anyway.
                for job in jobs:
                    with suppress(NotFoundError):
                        yield from job._abandon()
        raise


def parsed(response: httpx.Response, parse: Callable[[Any], T]) -> T:
    try:
        return parse(response.json())
    except (ValueError, KeyError, TypeError) as error:
        raise FarkasError(foreign(response), response.status_code) from error


def _summary_and_result(document: Any) -> tuple[models.JobSummary, Result | None]:
    summary = models.JobSummary.from_dict(document)
    if (found := summary.additional_properties.pop("result")) is None:
        return summary, None
    result = Result.from_dict(found)
    result.job_id = summary.id
    return summary, result


def _is_interruption(error: BaseException) -> bool:
    return not isinstance(error, FarkasError | GeneratorExit)


def _waiting(request: Request, seconds: float) -> Request:
    return request | {"params": request["params"] | {"wait": seconds}}


def _after_interruption(request: Request) -> Request:
    return _waiting(request, 0) | {"timeout": INTERRUPTED_SECONDS}
