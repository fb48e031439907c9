"""The FastAPI application."""

from typing import Any

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware
from fastapi_offline import FastAPIOffline
from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, models_json_schema

from farkas_service import errors
from farkas_service.middleware import Gate
from farkas_service.routes import downloads, events, jobs, operations, proofs, submissions
from farkas_service.schema import Job, JobPage, ProblemDetails, Submission
from farkas_service.service import Service
from farkas_service.web import mount_page

DESCRIPTION = """\
Linear and small integer programming, with every answer checked and explained.

Submit a problem with `?wait=30` and the answer comes in the same response. JSON has no infinity, so an absent limit
is `null`. Unknown fields and parameters are refused. Errors are RFC 9457 problem documents.
"""
TAGS = [
    {"name": "jobs", "description": "Submit problems, and fetch what comes of them."},
    {"name": "operations", "description": "Health and metrics."},
]


def create_app(service: Service) -> FastAPI:
    app = FastAPIOffline(
        title="Farkas",
        version=operations.VERSION,
        description=DESCRIPTION,
        openapi_tags=TAGS,
        generate_unique_id_function=lambda route: route.name,
        lifespan=lambda _: service.running(),
        redirect_slashes=False,
        swagger_ui_parameters={"validatorUrl": None},  # Its default is a site on the internet.
    )
    app.state.service = service
    for routes in (submissions, jobs, events, downloads, proofs, operations):
        app.include_router(routes.router)
    mount_page(app)
    errors.install_handlers(app)
    app.add_middleware(Gate, service)
    if origins := service.settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=("GET", "HEAD", "POST", "DELETE"),
            allow_headers=("Authorization", "Content-Encoding", "Idempotency-Key"),
            expose_headers=("Content-Disposition", "Location", "Retry-After", downloads.WARNINGS_HEADER),
        )
    derive = app.openapi
    app.openapi = lambda: app.openapi_schema or _complete(derive())  # type: ignore[method-assign]
    return app


def _complete(document: dict[str, Any]) -> dict[str, Any]:
    """Write the schemas anew, and say that a key is not always needed.

    FastAPI knows nothing of those that routes name by reference alone, and it drops the nulls from examples.
    """
    requests: list[tuple[type[BaseModel], JsonSchemaMode]] = [(Submission, "validation")]
    schemas = models_json_schema(
        [*requests, *((model, "serialization") for model in (Job, JobPage, ProblemDetails))],
        ref_template="#/components/schemas/{model}",
    )[1]["$defs"]
    for schema in schemas.values():
        for field in schema.get("properties", {}).values():
            if field.get("default", ...) is None:
                del field["default"]  # In a change, a null that is sent does not mean what an absent field does.
    document["components"]["schemas"] = dict(sorted((document["components"]["schemas"] | schemas).items()))
    for path in document["paths"].values():
        for operation in path.values():
            if "security" in operation:
                operation["security"].append({})
    return document
