"""The client's one tree of exceptions, and which answer of the server gives which."""

import httpx

from .generated.models import ProblemDetails


class FarkasError(Exception):
    """The base of every error. Its text is the server's own words, where the server had any.

    `status` is the HTTP status, `limit` the name of the server's limit, and `job_id` the job; each may be None.
    """

    def __init__(
        self, detail: str, status: int | None = None, limit: str | None = None, job_id: str | None = None
    ) -> None:
        super().__init__(detail)
        self.detail, self.status, self.limit, self.job_id = detail, status, limit, job_id


class ModelError(FarkasError, ValueError):
    """The model, an option or a question cannot be used. The text says what is wrong, and where."""


class LimitError(FarkasError):
    """The request is over the server's limit that `limit` names."""


class AccessError(FarkasError):
    """The key is missing or not valid, or the server does not answer at this address."""


class NotFoundError(FarkasError):
    """There is no such job: it was deleted, has expired, or belongs to another key."""


class UnavailableError(FarkasError):
    """The server could not be reached, or could not serve, for as long as the client kept trying."""


class JobFailedError(FarkasError):
    """The job ended without an answer, for example because the solver ran out of memory."""


class JobCancelledError(FarkasError):
    """The job was cancelled before it had anything to keep."""


class WaitTimeoutError(FarkasError, TimeoutError):
    """The job did not end within the wait's `timeout`. It goes on."""


class OptionWarning(UserWarning):
    """An option meant for another solver has no effect here."""


_BY_STATUS: dict[int, type[FarkasError]] = {
    401: AccessError,
    403: AccessError,
    404: NotFoundError,
    413: LimitError,
    422: ModelError,
    429: LimitError,
    502: UnavailableError,
    503: UnavailableError,
    504: UnavailableError,
}


def refusal(response: httpx.Response) -> FarkasError:
    kind = _BY_STATUS.get(response.status_code, FarkasError)
    try:
        problem = ProblemDetails.from_dict(response.json())
    except (ValueError, KeyError, TypeError):
        # These are a proxy's words, or another service's, and its 404 says nothing about a job.
        kind = FarkasError if kind in (NotFoundError, ModelError) else kind
        return kind(foreign(response), response.status_code)
    return (LimitError if problem.limit else kind)(problem.detail, response.status_code, problem.limit)


def foreign(response: httpx.Response) -> str:
    """What to say of an answer that is not one of Farkas's."""
    answer = f"{address(response.request.url)} answered {response.status_code} {response.reason_phrase}"
    if response.has_redirect_location:
        return f"{answer}, and points to {response.headers['Location']}"
    return f"{answer}, but not as a Farkas server does"


def address(url: httpx.URL) -> str:
    """A URL that is fit for a message: it has no password."""
    return str(url.copy_with(userinfo=b"", query=None)).rstrip("/")
