from http import HTTPStatus
from typing import Any

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.job import Job
from ...models.problem_details import ProblemDetails
from ...models.submission import Submission
from ...types import UNSET, Response, Unset


def _get_kwargs(
    *,
    body: Submission,
    wait: float | Unset = 0.0,
    idempotency_key: None | str | Unset = UNSET,
) -> dict[str, Any]:
    headers: dict[str, Any] = {}
    if not isinstance(idempotency_key, Unset):
        headers["Idempotency-Key"] = idempotency_key

    params: dict[str, Any] = {}

    params["wait"] = wait

    params = {k: v for k, v in params.items() if v is not UNSET and v is not None}

    _kwargs: dict[str, Any] = {
        "method": "post",
        "url": "/v1/jobs",
        "params": params,
    }

    _kwargs["json"] = body.to_dict()

    headers["Content-Type"] = "application/json"

    _kwargs["headers"] = headers
    return _kwargs


def _parse_response(*, client: AuthenticatedClient | Client, response: httpx.Response) -> Job | ProblemDetails | None:
    if response.status_code == 200:
        response_200 = Job.from_dict(response.json())

        return response_200

    if response.status_code == 202:
        response_202 = Job.from_dict(response.json())

        return response_202

    if response.status_code == 401:
        response_401 = ProblemDetails.from_dict(response.json())

        return response_401

    if response.status_code == 403:
        response_403 = ProblemDetails.from_dict(response.json())

        return response_403

    if response.status_code == 404:
        response_404 = ProblemDetails.from_dict(response.json())

        return response_404

    if response.status_code == 413:
        response_413 = ProblemDetails.from_dict(response.json())

        return response_413

    if response.status_code == 415:
        response_415 = ProblemDetails.from_dict(response.json())

        return response_415

    if response.status_code == 422:
        response_422 = ProblemDetails.from_dict(response.json())

        return response_422

    if response.status_code == 429:
        response_429 = ProblemDetails.from_dict(response.json())

        return response_429

    if response.status_code == 503:
        response_503 = ProblemDetails.from_dict(response.json())

        return response_503

    if client.raise_on_unexpected_status:
        raise errors.UnexpectedStatus(response.status_code, response.content)
    else:
        return None


def _build_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> Response[Job | ProblemDetails]:
    return Response(
        status_code=HTTPStatus(response.status_code),
        content=response.content,
        headers=response.headers,
        parsed=_parse_response(client=client, response=response),
    )


def sync_detailed(
    *,
    client: AuthenticatedClient,
    body: Submission,
    wait: float | Unset = 0.0,
    idempotency_key: None | str | Unset = UNSET,
) -> Response[Job | ProblemDetails]:
    """Submit a problem

     Solve a problem given as JSON, or ask further about an earlier job's. A bad model is refused, never
    queued.

    Args:
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (Submission): A problem, or an earlier job's, and what to ask about it.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[Job | ProblemDetails]
    """

    kwargs = _get_kwargs(
        body=body,
        wait=wait,
        idempotency_key=idempotency_key,
    )

    response = client.get_httpx_client().request(
        **kwargs,
    )

    return _build_response(client=client, response=response)


def sync(
    *,
    client: AuthenticatedClient,
    body: Submission,
    wait: float | Unset = 0.0,
    idempotency_key: None | str | Unset = UNSET,
) -> Job | ProblemDetails | None:
    """Submit a problem

     Solve a problem given as JSON, or ask further about an earlier job's. A bad model is refused, never
    queued.

    Args:
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (Submission): A problem, or an earlier job's, and what to ask about it.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Job | ProblemDetails
    """

    return sync_detailed(
        client=client,
        body=body,
        wait=wait,
        idempotency_key=idempotency_key,
    ).parsed


async def asyncio_detailed(
    *,
    client: AuthenticatedClient,
    body: Submission,
    wait: float | Unset = 0.0,
    idempotency_key: None | str | Unset = UNSET,
) -> Response[Job | ProblemDetails]:
    """Submit a problem

     Solve a problem given as JSON, or ask further about an earlier job's. A bad model is refused, never
    queued.

    Args:
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (Submission): A problem, or an earlier job's, and what to ask about it.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[Job | ProblemDetails]
    """

    kwargs = _get_kwargs(
        body=body,
        wait=wait,
        idempotency_key=idempotency_key,
    )

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    *,
    client: AuthenticatedClient,
    body: Submission,
    wait: float | Unset = 0.0,
    idempotency_key: None | str | Unset = UNSET,
) -> Job | ProblemDetails | None:
    """Submit a problem

     Solve a problem given as JSON, or ask further about an earlier job's. A bad model is refused, never
    queued.

    Args:
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (Submission): A problem, or an earlier job's, and what to ask about it.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Job | ProblemDetails
    """

    return (
        await asyncio_detailed(
            client=client,
            body=body,
            wait=wait,
            idempotency_key=idempotency_key,
        )
    ).parsed
