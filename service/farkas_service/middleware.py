"""What stands before every route, the pages too."""

import re
from contextlib import suppress

from fastapi import Request
from fastapi.responses import RedirectResponse
from redis import RedisError
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from farkas_service import errors
from farkas_service.service import Service
from farkas_service.settings import PATH_PREFIX


class HeadersSent(BaseException):
    """The signal that a HEAD request has its answer. It ends the route, so that no stream is read for nothing."""


class Gate:
    """The ASGI middleware that checks where a request comes from, applies the path prefix, and counts responses."""

    def __init__(self, app: ASGIApp, service: Service) -> None:
        self._app, self._service = app, service

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_counted(message: Message) -> None:
            if message["type"] == "http.response.start":
                self._service.responses[message["status"]] += 1
            await send(message)

        app, request = self._app, Request(scope)
        try:
            await self._service.access.check_source(request.headers.get("host"), request.headers.get("origin"))
        except (errors.ApiError, RedisError) as error:
            app = await errors.respond(request, error)
        if prefix := self._service.settings.root_path or _forwarded_prefix(request):
            if scope["path"] == prefix and app is self._app:
                app = RedirectResponse(f"{prefix}/")  # The page's addresses are relative to its folder.
            # ASGI has the prefix in the path too, and a proxy may or may not have removed it.
            path = scope["path"] if scope["path"].startswith(f"{prefix}/") else prefix + scope["path"]
            scope.update(root_path=prefix, path=path)
        if scope["method"] == "HEAD":
            return await _answer_head(app, scope, receive, send_counted)
        return await app(scope, receive, send_counted)


def _forwarded_prefix(request: Request) -> str:
    """Anyone can send this header, but it changes only the addresses in their own answer, and to no other host."""
    prefix = request.headers.get("x-forwarded-prefix", "").rstrip("/")
    return prefix if prefix and re.fullmatch(PATH_PREFIX, prefix) else ""


async def _answer_head(app: ASGIApp, scope: Scope, receive: Receive, send: Send) -> None:
    async def send_headers(message: Message) -> None:
        await send(message)
        await send({"type": "http.response.body"})
        raise HeadersSent

    with suppress(HeadersSent):
        await app({**scope, "method": "GET"}, receive, send_headers)
