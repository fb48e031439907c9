from http import HTTPStatus
from typing import Any
from urllib.parse import quote

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.get_problem_form import GetProblemForm
from ...models.get_problem_format import GetProblemFormat
from ...models.problem_details import ProblemDetails
from ...types import UNSET, Response, Unset


def _get_kwargs(
    id: str,
    *,
    format_: GetProblemFormat | Unset = "json",
    form: GetProblemForm | Unset = "original",
) -> dict[str, Any]:

    params: dict[str, Any] = {}

    json_format_: str | Unset = UNSET
    if not isinstance(format_, Unset):
        json_format_ = format_

    params["format"] = json_format_

    json_form: str | Unset = UNSET
    if not isinstance(form, Unset):
        json_form = form

    params["form"] = json_form

    params = {k: v for k, v in params.items() if v is not UNSET and v is not None}

    _kwargs: dict[str, Any] = {
        "method": "get",
        "url": "/v1/jobs/{id}/problem".format(
            id=quote(str(id), safe=""),
        ),
        "params": params,
    }

    return _kwargs


def _parse_response(*, client: AuthenticatedClient | Client, response: httpx.Response) -> ProblemDetails | str | None:
    if response.status_code == 200:
        response_200 = response.text
        return response_200

    if response.status_code == 401:
        response_401 = ProblemDetails.from_dict(response.json())

        return response_401

    if response.status_code == 403:
        response_403 = ProblemDetails.from_dict(response.json())

        return response_403

    if response.status_code == 404:
        response_404 = ProblemDetails.from_dict(response.json())

        return response_404

    if response.status_code == 422:
        response_422 = ProblemDetails.from_dict(response.json())

        return response_422

    if response.status_code == 503:
        response_503 = ProblemDetails.from_dict(response.json())

        return response_503

    if client.raise_on_unexpected_status:
        raise errors.UnexpectedStatus(response.status_code, response.content)
    else:
        return None


def _build_response(
    *, client: AuthenticatedClient | Client, response: httpx.Response
) -> Response[ProblemDetails | str]:
    return Response(
        status_code=HTTPStatus(response.status_code),
        content=response.content,
        headers=response.headers,
        parsed=_parse_response(client=client, response=response),
    )


def sync_detailed(
    id: str,
    *,
    client: AuthenticatedClient,
    format_: GetProblemFormat | Unset = "json",
    form: GetProblemForm | Unset = "original",
) -> Response[ProblemDetails | str]:
    """Get a job's model

     The model that the job solves, with its `changes` applied. The job need not have ended.

    Args:
        id (str): The job's id.
        format_ (GetProblemFormat | Unset): The file's format. Default: 'json'.
        form (GetProblemForm | Unset): The model itself, its standard form or its dual. Default:
            'original'.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ProblemDetails | str]
    """

    kwargs = _get_kwargs(
        id=id,
        format_=format_,
        form=form,
    )

    response = client.get_httpx_client().request(
        **kwargs,
    )

    return _build_response(client=client, response=response)


def sync(
    id: str,
    *,
    client: AuthenticatedClient,
    format_: GetProblemFormat | Unset = "json",
    form: GetProblemForm | Unset = "original",
) -> ProblemDetails | str | None:
    """Get a job's model

     The model that the job solves, with its `changes` applied. The job need not have ended.

    Args:
        id (str): The job's id.
        format_ (GetProblemFormat | Unset): The file's format. Default: 'json'.
        form (GetProblemForm | Unset): The model itself, its standard form or its dual. Default:
            'original'.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ProblemDetails | str
    """

    return sync_detailed(
        id=id,
        client=client,
        format_=format_,
        form=form,
    ).parsed


async def asyncio_detailed(
    id: str,
    *,
    client: AuthenticatedClient,
    format_: GetProblemFormat | Unset = "json",
    form: GetProblemForm | Unset = "original",
) -> Response[ProblemDetails | str]:
    """Get a job's model

     The model that the job solves, with its `changes` applied. The job need not have ended.

    Args:
        id (str): The job's id.
        format_ (GetProblemFormat | Unset): The file's format. Default: 'json'.
        form (GetProblemForm | Unset): The model itself, its standard form or its dual. Default:
            'original'.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[ProblemDetails | str]
    """

    kwargs = _get_kwargs(
        id=id,
        format_=format_,
        form=form,
    )

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    id: str,
    *,
    client: AuthenticatedClient,
    format_: GetProblemFormat | Unset = "json",
    form: GetProblemForm | Unset = "original",
) -> ProblemDetails | str | None:
    """Get a job's model

     The model that the job solves, with its `changes` applied. The job need not have ended.

    Args:
        id (str): The job's id.
        format_ (GetProblemFormat | Unset): The file's format. Default: 'json'.
        form (GetProblemForm | Unset): The model itself, its standard form or its dual. Default:
            'original'.

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        ProblemDetails | str
    """

    return (
        await asyncio_detailed(
            id=id,
            client=client,
            format_=format_,
            form=form,
        )
    ).parsed
