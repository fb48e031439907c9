"""The route class of submissions, which are most of a server's requests.

FastAPI resolves a route's arguments in a general way, whose cost shows in a small job's round trip. Here the
signature only makes the OpenAPI document, and the arguments are made by hand.
"""

from collections.abc import Callable, Coroutine
from typing import Annotated, Any, get_type_hints

from fastapi import Header, Request, Response
from fastapi.routing import APIRoute
from pydantic import BaseModel, TypeAdapter, ValidationError

from farkas.formats import describe_errors
from farkas.model.errors import ModelError
from farkas_service.service import Session, key_of, service_of

KEY_HEADER = "Idempotency-Key"
IdempotencyKey = Annotated[
    str | None,
    Header(
        alias=KEY_HEADER,
        min_length=1,
        max_length=255,
        description="Any unique text. The same submission under the same key gives the same job, however often sent.",
    ),
]
_KEY: TypeAdapter[str | None] = TypeAdapter(IdempotencyKey)


class SubmissionRoute(APIRoute):
    """For an endpoint that takes `request`, `session`, `query` and `idempotency_key`."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        query_model: type[BaseModel] = get_type_hints(self.endpoint)["query"]

        async def handle(request: Request) -> Response:
            service = service_of(request)
            async with service.access.submitter(key_of(request)) as caller:
                query = _valid(query_model.model_validate, dict(request.query_params))
                key = _valid(_KEY.validate_python, request.headers.get(KEY_HEADER), KEY_HEADER)
                response: Response = await self.endpoint(request, Session(service, caller), query, key)
                return response

        return handle


def _valid(validate: Callable[[Any], Any], given: object, *place: str) -> Any:
    try:
        return validate(given)
    except ValidationError as error:
        faults = ({**fault, "loc": (*place, *fault["loc"])} for fault in error.errors())
        raise ModelError(describe_errors(faults)) from None
