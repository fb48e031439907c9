"""Health and metrics. They need no key, and say nothing about any caller or model."""

from importlib.metadata import version

from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from redis import RedisError

from farkas_service.errors import ApiError, documented
from farkas_service.metrics import exposition
from farkas_service.schema import Health, Readiness
from farkas_service.service import service_of

VERSION = version("farkas")

router = APIRouter(tags=["operations"])


@router.get("/healthz", summary="Is the API alive?", responses=documented(403))
async def get_health() -> Health:
    """Answers for as long as the process runs, whatever the state of the store."""
    return Health(status="ok", version=VERSION)


@router.get("/readyz", summary="Can a job be solved?", responses=documented(403, 503))
async def get_readiness(request: Request) -> Readiness:
    """200 when the store answers and at least one worker lives."""
    census = await service_of(request).jobs.census()
    if census.is_suspended:
        raise ApiError(503, "the workers are suspended; jobs are accepted, and wait for `rq resume`")
    if not census.workers:
        raise ApiError(503, "no worker is running; jobs are accepted, and wait for one")
    return Readiness(status="ok", workers=census.workers)


@router.get(
    "/metrics",
    summary="Prometheus metrics",
    response_class=Response,
    responses={200: {"description": "The metrics.", "content": {"text/plain": {"schema": {"type": "string"}}}}}
    | documented(403),
)
async def get_metrics(request: Request) -> Response:
    """Queue depth, wait and solve times, outcomes and workers, for the whole deployment."""
    service = service_of(request)
    try:
        census = await service.jobs.census()
    except RedisError:
        census = None
    return Response(exposition(census, service.responses), media_type=CONTENT_TYPE_PLAIN_0_0_4)
