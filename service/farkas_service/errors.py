"""Every error leaves the API as a problem document, and this is where each kind gets its status."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from redis import RedisError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from farkas.formats import describe_errors
from farkas.model.errors import LimitError, ModelError
from farkas_service.schema import ProblemDetails
from farkas_worker.logs import log
from farkas_worker.store.errors import KeyReusedError, NoKeyError, NoRoomError, NoSuchJobError, StoreError

MEDIA_TYPE = "application/problem+json"
RETRY_AFTER = {429: "5", 503: "1"}  # Seconds. A full queue drains more slowly than a store restarts.
MEANINGS = {
    401: "The server needs a key, and this request has no valid one.",
    403: "A server without keys was addressed under a foreign `Host`, or from a foreign `Origin`.",
    404: "There is no such job: it never was, it has been deleted or has expired, or it is another key's.",
    409: "The job does not have what was asked for, or not yet.",
    413: "The body is too large, as sent or once unpacked. `limit` names the limit.",
    415: "The body has a `Content-Encoding` other than gzip.",
    422: "The request or its model cannot be used. `detail` says where, and `limit` names a limit if one is the cause.",
    429: "There is no room just now, and `limit` names the limit. Try again after `Retry-After` seconds.",
    503: "The store or the workers are away. Try again after `Retry-After` seconds.",
}
NOTABLE_SHARE = 0.01  # Of the store. A caller whose jobs hold less is not told to delete them.
STORE_TROUBLES = {  # By a part of Redis's error.
    "No space left": "its disk is full",
    "MISCONF": "it cannot write to its disk",
    "read only replica": "it is a read-only replica",
    "NOREPLICAS": "it has too few replicas",
    "No master found": "Sentinel knows of no primary",
    "loading the dataset": "it is loading its data",
}


class ApiError(Exception):
    """A refusal, with all that its problem document says."""

    def __init__(
        self, status: int, detail: str, limit: str | None = None, headers: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(detail)
        self.status, self.limit = status, limit
        self.detail = f"{detail} ({limit})" if limit else detail
        self.headers = dict(headers or {})

    def response(self) -> Response:
        problem = ProblemDetails(
            type="about:blank",
            title=HTTPStatus(self.status).phrase,
            status=self.status,
            detail=self.detail.encode(errors="replace").decode(),  # It may quote half of a surrogate pair.
            limit=self.limit,
        )
        headers = {"Retry-After": RETRY_AFTER[self.status]} if self.status in RETRY_AFTER else {}
        return Response(problem.model_dump_json(), self.status, headers | self.headers, MEDIA_TYPE)


def documented(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """The OpenAPI description of these errors."""
    content = {MEDIA_TYPE: {"schema": {"$ref": f"#/components/schemas/{ProblemDetails.__name__}"}}}
    responses: dict[int | str, dict[str, Any]] = {}
    for status in statuses:
        responses[status] = {"description": MEANINGS[status], "content": content}
        if status in RETRY_AFTER:
            retry_after = {"description": "Seconds to wait.", "schema": {"type": "integer"}}
            responses[status]["headers"] = {"Retry-After": retry_after}
    return responses


def explain(error: Exception, request: Request) -> ApiError:
    match error:
        case ApiError():
            return error
        case LimitError():
            return ApiError(413 if error.limit == "unpacked_bytes" else 422, str(error), f"max_{error.limit}")
        case ModelError():
            return ApiError(422, str(error))
        case RequestValidationError():
            return ApiError(422, describe_errors({**fault, "loc": fault["loc"][1:]} for fault in error.errors()))
        case NoSuchJobError():
            return ApiError(404, "there is no such job; it may have been deleted, or have expired")
        case NoRoomError():
            return ApiError(429, _no_room(error), error.limit)
        case NoKeyError():
            return ApiError(401, "this key is not valid", headers={"WWW-Authenticate": "Bearer"})
        case KeyReusedError():
            return ApiError(422, f"Idempotency-Key: this key was used for a different submission, job {error}")
        case RedisError() | StoreError():
            log.warning("a request could not use the store", cause=str(error))
            cause = _store_trouble(error, request)
            return ApiError(503, f"the job store is not available{cause}; accepted jobs are safe, so try again shortly")
        case HTTPException():
            detail = f"{request.method} {request.scope['path']}: {error.detail}"
            return ApiError(error.status_code, detail, headers=_headers(error, request))
        case ClientDisconnect():
            return ApiError(400, "the connection closed before the body was complete")
    return ApiError(500, "the server met a fault of its own, and has logged it")


def _no_room(error: NoRoomError) -> str:
    if error.limit == "max_waiting_jobs":
        return f"you have {error.size:,} jobs waiting, which is the limit; let some of them run first"
    if error.limit == "max_key_bytes":
        advice = f"your jobs hold {error.usage:,}, so delete some" if error.usage else "ask the operator for more"
        return f"this job would pass your quota of {error.size:,} bytes; {advice}"
    advice = "wait until jobs expire, or ask the operator to make room"
    if error.usage >= error.size * NOTABLE_SHARE:
        advice = f"your jobs hold {error.usage:,}, so delete some, or wait until they expire"
    return f"this job would take the server's store past its {error.size:,} bytes; {advice}"


def _store_trouble(error: Exception, request: Request) -> str:
    """The cause, if it is a known one. The error's own words may hold an address, and go only to the log."""
    causes = [cause for mark, cause in STORE_TROUBLES.items() if mark in str(error)]
    cause = request.app.state.service.store_trouble or next(iter(causes), None)
    return f", since {cause}" if cause else ""


def _headers(error: HTTPException, request: Request) -> Mapping[str, str] | None:
    """Starlette's `Allow` has the methods of only the first route on a path."""
    if error.status_code == 405 and (methods := request.app.openapi()["paths"].get(_route(request))):
        return {"Allow": ", ".join([*methods, *["head"] * ("get" in methods)]).upper()}
    return error.headers


def _route(request: Request) -> str | None:
    return getattr(request.scope.get("route"), "path", None)


async def respond(request: Request, error: Exception) -> Response:
    refusal = explain(error, request)
    if refusal.status < 500:
        # The route, not the path or the detail: those hold whatever the caller sent, and a key might be among it.
        log.info("request refused", route=_route(request), status=refusal.status, limit=refusal.limit)
    return refusal.response()


def install_handlers(app: FastAPI) -> None:
    """The last handler is the only one after which the error is raised again, for the server to log."""
    store_errors = (NoSuchJobError, NoRoomError, NoKeyError, KeyReusedError, RedisError, StoreError)
    request_errors = (ApiError, ModelError, RequestValidationError, HTTPException, ClientDisconnect)
    for kind in (*store_errors, *request_errors, Exception):
        app.add_exception_handler(kind, respond)
