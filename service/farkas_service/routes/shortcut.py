"""A shortcut past FastAPI's resolving of parameters, which costs a small job more than reading its model."""

import re
from collections.abc import Callable, Coroutine
from functools import cached_property
from typing import Any, get_type_hints

from fastapi import Request, Response
from fastapi.routing import APIRoute
from pydantic import BaseModel, ValidationError

from farkas_service.service import presume

MAX_KEY_LENGTH = 255
ONLY_WAIT = re.compile(rb"(?:wait=([0-9.]+))?")


class SubmissionRoute(APIRoute):
    """A route whose endpoint takes a request, a presumed session, a query and an idempotency key.

    The usual request, valid and with no parameter but `wait`, goes straight there. FastAPI takes any other.
    """

    @cached_property
    def query_type(self) -> type[BaseModel]:
        query_type: type[BaseModel] = get_type_hints(self.endpoint)["query"]
        return query_type

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        resolve = super().get_route_handler()

        async def handle(request: Request) -> Response:
            query, key = self.usual_query(request.scope["query_string"]), request.headers.get("idempotency-key")
            if query is None or (key is not None and not 0 < len(key) <= MAX_KEY_LENGTH):
                return await resolve(request)
            response: Response = await self.endpoint(request, await presume(request), query, key)
            return response

        return handle

    def usual_query(self, text: bytes) -> BaseModel | None:
        if (match := ONLY_WAIT.fullmatch(text)) is None:
            return None
        try:
            return self.query_type.model_validate({"wait": match[1].decode()} if match[1] else {})
        except ValidationError:
            return None
