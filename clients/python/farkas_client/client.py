"""A server, as a caller sees it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Generic, Self, TypeVar, Unpack

from .channel import LOOPBACK, AsyncChannel, BlockingChannel, ChannelT, Connected, Flow, Operation
from .errors import FarkasError, JobCancelledError, JobFailedError, LimitError, ModelError, address
from .generated import models
from .generated.api.jobs import get_job, list_jobs
from .job import PROGRESS_SECONDS, AsyncJob, BaseJob, Job, cancelling, parsed
from .local import solve_here
from .result import Result
from .submission import Asked, Log, Problem, Progress, build_request

JobT = TypeVar("JobT", bound=BaseJob[Any])

MAX_PAGE_SIZE = 1000
ONE_JOBS_FAULTS = (ModelError, LimitError, JobFailedError, JobCancelledError)


class BaseFarkas(Connected[ChannelT], Generic[ChannelT, JobT]):
    """The methods that the blocking and the asynchronous client share."""

    _channel_kind: type[ChannelT]
    _job_kind: type[JobT]

    def __init__(
        self,
        url: str | None = None,
        api_key: str | None = None,
        *,
        retry_seconds: float | None = None,
        http_options: Mapping[str, Any] | None = None,
    ) -> None:
        """`url` defaults to FARKAS_URL and then to http://localhost:8000, and `api_key` to FARKAS_API_KEY.

        With the `url` "local", `solve` and `solve_many` call the `farkas` library in this process.
        A request that meets a fault which may pass is tried again for `retry_seconds`: by default 120, or 15 if the
        server has never answered. `http_options` are arguments for the httpx client, such as `verify` or `proxy`.
        """
        self._channel = self._channel_kind(url, api_key, retry_seconds, http_options)

    def __repr__(self) -> str:
        place = "in this process" if self._channel.is_local else f"at {address(self._channel.url)}"
        return f"<{type(self).__name__} {place}>"

    @property
    def _solves_here(self) -> bool:
        """Not under asyncio, whose loop a solve would block."""
        return self._channel.is_local and isinstance(self._channel, BlockingChannel)

    @Operation
    def solve(
        self,
        problem: Problem | None = None,
        *,
        progress: Progress | None = None,
        log: Log | None = None,
        **asked: Unpack[Asked],
    ) -> Flow[Result]:
        """Solve a problem: a path, an open file, a file's text or bytes, a dict in an API form, or a `farkas.Model`.

        The keywords are the API's options (`time_limit`, `sensitivity`, `exact`, …) and the other fields of a
        submission (`from_job`, `changes`, `scenarios`, `curves`, `steps`, `start`, `label`, `priority`). `sheet`
        picks a workbook's sheet. An infeasible or unbounded model gives a result, not an error. Ctrl-C cancels
        the job. `log` is called with each line of the solver log.
        """
        if self._solves_here:
            return solve_here(problem, asked, progress, log)
        job = yield from self._submit(problem, asked, wait=PROGRESS_SECONDS)
        return (yield from BaseJob.wait.flow(job, progress=progress, log=log))

    @Operation
    def solve_many(
        self, problems: Iterable[Problem], *, return_exceptions: bool = False, **asked: Unpack[Asked]
    ) -> Flow[list[Any]]:
        """Queue all the problems, with the same keywords for each, and give their results in order.

        An error cancels the other jobs. With `return_exceptions`, a problem's own error takes its place in the list.
        """
        jobs: list[JobT] = []
        outcomes = self._solve_all(problems, asked, jobs, ONE_JOBS_FAULTS if return_exceptions else ())
        return (yield from cancelling(outcomes, _newest_first(jobs), also_on_errors=True))

    @Operation
    def jobs(
        self, state: models.ListJobsState | None = None, limit: int | None = None
    ) -> Flow[list[models.JobSummary]]:
        """Your jobs, newest first and without their results: all of them, or the first `limit`."""
        found: list[models.JobSummary] = []
        cursor = None
        while limit is None or len(found) < limit:
            size = MAX_PAGE_SIZE if limit is None else min(MAX_PAGE_SIZE, limit - len(found))
            response = yield from self._channel.exchange(list_jobs._get_kwargs(state=state, limit=size, cursor=cursor))
            page = parsed(response, models.JobPage.from_dict)
            found += page.jobs
            if (cursor := page.next_cursor) is None:
                break
        return found

    def _submit(self, problem: Problem | None, asked: Asked, wait: float = 0) -> Flow[JobT]:
        request = build_request(problem, asked, is_nearby=self._channel.url.host in LOOPBACK)
        return self._job_kind._submit(self._channel, request, wait)

    def _find(self, job_id: str) -> Flow[JobT]:
        return self._job_kind(self._channel, (yield from self._channel.exchange(get_job._get_kwargs(job_id))))

    def _solve_all(
        self, problems: Iterable[Problem], asked: Asked, jobs: list[JobT], kept: tuple[type[FarkasError], ...]
    ) -> Flow[list[Any]]:
        if isinstance(problems, str | bytes | Mapping):
            raise ModelError("solve_many takes a list of problems; solve takes one")
        shared: Any = {name: list(value) if isinstance(value, Iterator) else value for name, value in asked.items()}
        outcomes: list[Any] = []
        for k, problem in enumerate(problems):
            own_key = {"idempotency_key": f"{key}-{k}"} if (key := asked.get("idempotency_key")) else {}
            try:
                if self._solves_here:
                    outcomes.append(solve_here(problem, shared))
                    continue
                jobs.append((yield from self._submit(problem, shared | own_key)))
                outcomes.append(jobs[-1])
            except kept as error:
                outcomes.append(error)
        for k, outcome in enumerate(outcomes):
            try:
                if isinstance(outcome, BaseJob):
                    outcomes[k] = yield from BaseJob.wait.flow(outcome, cancel_on_interrupt=False)
            except kept as error:
                outcomes[k] = error
        return outcomes


class Farkas(BaseFarkas[BlockingChannel, Job]):
    """A Farkas server. Threads and forked processes may share one."""

    _channel_kind, _job_kind = BlockingChannel, Job

    def submit(self, problem: Problem | None = None, **asked: Unpack[Asked]) -> Job:
        """Queue what `solve` takes, and return as soon as the server has stored it."""
        return self._channel.run(self._submit(problem, asked))

    def job(self, job_id: str) -> Job:
        """An earlier job of yours."""
        return self._channel.run(self._find(job_id))

    def close(self) -> None:
        self._channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class AsyncFarkas(BaseFarkas[AsyncChannel, AsyncJob]):
    """`Farkas` for asyncio: the same methods, awaited."""

    _channel_kind, _job_kind = AsyncChannel, AsyncJob

    async def submit(self, problem: Problem | None = None, **asked: Unpack[Asked]) -> AsyncJob:
        """Queue what `solve` takes, and return as soon as the server has stored it."""
        return await self._channel.run(self._submit(problem, asked))

    async def job(self, job_id: str) -> AsyncJob:
        """An earlier job of yours."""
        return await self._channel.run(self._find(job_id))

    async def close(self) -> None:
        await self._channel.close()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()


def _newest_first(jobs: list[JobT]) -> Iterator[JobT]:
    """The list as it is when first read. Cancelled in this order, no waiting job takes the place of a running one."""
    yield from reversed(jobs)
