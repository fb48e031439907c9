from http import HTTPStatus
from typing import Any

import httpx

from ... import errors
from ...client import AuthenticatedClient, Client
from ...models.job import Job
from ...models.problem_details import ProblemDetails
from ...models.submit_file_cuts import SubmitFileCuts
from ...models.submit_file_method import SubmitFileMethod
from ...models.submit_file_priority import SubmitFilePriority
from ...models.submit_file_proof import SubmitFileProof
from ...models.submit_file_rule import SubmitFileRule
from ...models.submit_file_sensitivity import SubmitFileSensitivity
from ...models.submit_file_start import SubmitFileStart
from ...models.submit_file_steps import SubmitFileSteps
from ...types import UNSET, File, Response, Unset


def _get_kwargs(
    *,
    body: File,
    time_limit: float | None | Unset = UNSET,
    iteration_limit: int | None | Unset = UNSET,
    node_limit: int | None | Unset = UNSET,
    mip_gap: float | Unset = 0.0001,
    mip_gap_abs: float | Unset = 0.0,
    objective_cutoff: float | None | Unset = UNSET,
    solution_limit: int | None | Unset = UNSET,
    seed: int | Unset = 0,
    threads: int | Unset = 1,
    presolve: bool | Unset = True,
    method: SubmitFileMethod | Unset = "auto",
    cuts: SubmitFileCuts | Unset = "auto",
    sensitivity: SubmitFileSensitivity | Unset = "auto",
    proof: SubmitFileProof | Unset = "auto",
    exact: bool | Unset = False,
    solutions: int | None | Unset = UNSET,
    solution_gap: float | None | Unset = UNSET,
    frontier: bool | Unset = False,
    incumbent_values: bool | Unset = False,
    wait: float | Unset = 0.0,
    label: None | str | Unset = UNSET,
    priority: int | SubmitFilePriority | Unset = 0,
    sheet: None | str | Unset = UNSET,
    steps: None | SubmitFileSteps | Unset = UNSET,
    rule: None | SubmitFileRule | Unset = UNSET,
    start: None | SubmitFileStart | Unset = UNSET,
    idempotency_key: None | str | Unset = UNSET,
) -> dict[str, Any]:
    headers: dict[str, Any] = {}
    if not isinstance(idempotency_key, Unset):
        headers["Idempotency-Key"] = idempotency_key

    params: dict[str, Any] = {}

    json_time_limit: float | None | Unset
    if isinstance(time_limit, Unset):
        json_time_limit = UNSET
    else:
        json_time_limit = time_limit
    params["time_limit"] = json_time_limit

    json_iteration_limit: int | None | Unset
    if isinstance(iteration_limit, Unset):
        json_iteration_limit = UNSET
    else:
        json_iteration_limit = iteration_limit
    params["iteration_limit"] = json_iteration_limit

    json_node_limit: int | None | Unset
    if isinstance(node_limit, Unset):
        json_node_limit = UNSET
    else:
        json_node_limit = node_limit
    params["node_limit"] = json_node_limit

    params["mip_gap"] = mip_gap

    params["mip_gap_abs"] = mip_gap_abs

    json_objective_cutoff: float | None | Unset
    if isinstance(objective_cutoff, Unset):
        json_objective_cutoff = UNSET
    else:
        json_objective_cutoff = objective_cutoff
    params["objective_cutoff"] = json_objective_cutoff

    json_solution_limit: int | None | Unset
    if isinstance(solution_limit, Unset):
        json_solution_limit = UNSET
    else:
        json_solution_limit = solution_limit
    params["solution_limit"] = json_solution_limit

    params["seed"] = seed

    params["threads"] = threads

    params["presolve"] = presolve

    json_method: str | Unset = UNSET
    if not isinstance(method, Unset):
        json_method = method

    params["method"] = json_method

    json_cuts: str | Unset = UNSET
    if not isinstance(cuts, Unset):
        json_cuts = cuts

    params["cuts"] = json_cuts

    json_sensitivity: str | Unset = UNSET
    if not isinstance(sensitivity, Unset):
        json_sensitivity = sensitivity

    params["sensitivity"] = json_sensitivity

    json_proof: str | Unset = UNSET
    if not isinstance(proof, Unset):
        json_proof = proof

    params["proof"] = json_proof

    params["exact"] = exact

    json_solutions: int | None | Unset
    if isinstance(solutions, Unset):
        json_solutions = UNSET
    else:
        json_solutions = solutions
    params["solutions"] = json_solutions

    json_solution_gap: float | None | Unset
    if isinstance(solution_gap, Unset):
        json_solution_gap = UNSET
    else:
        json_solution_gap = solution_gap
    params["solution_gap"] = json_solution_gap

    params["frontier"] = frontier

    params["incumbent_values"] = incumbent_values

    params["wait"] = wait

    json_label: None | str | Unset
    if isinstance(label, Unset):
        json_label = UNSET
    else:
        json_label = label
    params["label"] = json_label

    json_priority: int | str | Unset
    if isinstance(priority, Unset):
        json_priority = UNSET
    elif isinstance(priority, str):
        json_priority = priority
    else:
        json_priority = priority
    params["priority"] = json_priority

    json_sheet: None | str | Unset
    if isinstance(sheet, Unset):
        json_sheet = UNSET
    else:
        json_sheet = sheet
    params["sheet"] = json_sheet

    json_steps: None | str | Unset
    if isinstance(steps, Unset):
        json_steps = UNSET
    elif isinstance(steps, str):
        json_steps = steps
    else:
        json_steps = steps
    params["steps"] = json_steps

    json_rule: None | str | Unset
    if isinstance(rule, Unset):
        json_rule = UNSET
    elif isinstance(rule, str):
        json_rule = rule
    else:
        json_rule = rule
    params["rule"] = json_rule

    json_start: None | str | Unset
    if isinstance(start, Unset):
        json_start = UNSET
    elif isinstance(start, str):
        json_start = start
    else:
        json_start = start
    params["start"] = json_start

    params = {k: v for k, v in params.items() if v is not UNSET and v is not None}

    _kwargs: dict[str, Any] = {
        "method": "post",
        "url": "/v1/jobs/file",
        "params": params,
    }

    _kwargs["content"] = body.payload
    headers["Content-Type"] = "application/octet-stream"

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
    body: File,
    time_limit: float | None | Unset = UNSET,
    iteration_limit: int | None | Unset = UNSET,
    node_limit: int | None | Unset = UNSET,
    mip_gap: float | Unset = 0.0001,
    mip_gap_abs: float | Unset = 0.0,
    objective_cutoff: float | None | Unset = UNSET,
    solution_limit: int | None | Unset = UNSET,
    seed: int | Unset = 0,
    threads: int | Unset = 1,
    presolve: bool | Unset = True,
    method: SubmitFileMethod | Unset = "auto",
    cuts: SubmitFileCuts | Unset = "auto",
    sensitivity: SubmitFileSensitivity | Unset = "auto",
    proof: SubmitFileProof | Unset = "auto",
    exact: bool | Unset = False,
    solutions: int | None | Unset = UNSET,
    solution_gap: float | None | Unset = UNSET,
    frontier: bool | Unset = False,
    incumbent_values: bool | Unset = False,
    wait: float | Unset = 0.0,
    label: None | str | Unset = UNSET,
    priority: int | SubmitFilePriority | Unset = 0,
    sheet: None | str | Unset = UNSET,
    steps: None | SubmitFileSteps | Unset = UNSET,
    rule: None | SubmitFileRule | Unset = UNSET,
    start: None | SubmitFileStart | Unset = UNSET,
    idempotency_key: None | str | Unset = UNSET,
) -> Response[Job | ProblemDetails]:
    """Submit a model file

     Solve the file that is the body. LP, MPS, JSON, a workbook and compression are told from the bytes.

    Args:
        time_limit (float | None | Unset): Seconds for solving and analysis. A server applies its
            own default.
        iteration_limit (int | None | Unset): Most iterations, of every method together.
        node_limit (int | None | Unset): Most branch-and-bound nodes.
        mip_gap (float | Unset): An integer solution this close to the bound, relatively, counts
            as optimal. Default: 0.0001.
        mip_gap_abs (float | Unset): So does one this close to it in the objective's units.
            Default: 0.0.
        objective_cutoff (float | None | Unset): Look only for integer solutions that are better
            than this. With none, the status is `cutoff`.
        solution_limit (int | None | Unset): Stop the search after this many improving solutions.
        seed (int | Unset): Starts the random choices of an integer search. Default: 0.
        threads (int | Unset): Most threads for the solve. A server may allow fewer. Default: 1.
        presolve (bool | Unset): Simplify the model before solving it. Default: True.
        method (SubmitFileMethod | Unset): The `dual` or `primal` simplex, or the `interior`-point
            method with crossover to a basis. `auto` begins with the simplex, and hands over if that
            crawls. A quadratic objective always takes `interior`. Default: 'auto'.
        cuts (SubmitFileCuts | Unset): Cutting planes for an integer model: every kind, Gomory's
            alone, or none. Default: 'auto'.
        sensitivity (SubmitFileSensitivity | Unset): `ranges` adds cost and right-hand-side
            ranges, and `full` adds true shadow prices too. `auto` is `full` up to 500 constraints and
            `ranges` above. Default: 'auto'.
        proof (SubmitFileProof | Unset): Prove an integer model's bound in rational arithmetic.
            `auto` does where that is cheap. `full` tries until the time limit, and keeps the proof.
            Default: 'auto'.
        exact (bool | Unset): Prove the answer in rational arithmetic, and give it in fractions.
            Default: False.
        solutions (int | None | Unset): List up to this many best solutions that differ in their
            integers. It sets both gaps to 0.
        solution_gap (float | None | Unset): List the solutions whose objective is within this
            share of the best.
        frontier (bool | Unset): For two objectives, trace the whole trade-off between them.
            Default: False.
        incumbent_values (bool | Unset): Put the values of the best solution so far in progress
            and `incumbent` events. Default: False.
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        label (None | str | Unset): Your own name for the job.
        priority (int | SubmitFilePriority | Unset): Higher runs sooner, but callers still take
            turns. `low`, `normal` and `high` are -10, 0 and 10. Default: 0.
        sheet (None | str | Unset): A workbook's sheet to solve. By default, the active one.
        steps (None | SubmitFileSteps | Unset): A classroom method to work step by step.
        rule (None | SubmitFileRule | Unset): With `steps`: how a pivot is chosen.
        start (None | SubmitFileStart | Unset): With `steps`: how a first feasible basis is found.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (File):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[Job | ProblemDetails]
    """

    kwargs = _get_kwargs(
        body=body,
        time_limit=time_limit,
        iteration_limit=iteration_limit,
        node_limit=node_limit,
        mip_gap=mip_gap,
        mip_gap_abs=mip_gap_abs,
        objective_cutoff=objective_cutoff,
        solution_limit=solution_limit,
        seed=seed,
        threads=threads,
        presolve=presolve,
        method=method,
        cuts=cuts,
        sensitivity=sensitivity,
        proof=proof,
        exact=exact,
        solutions=solutions,
        solution_gap=solution_gap,
        frontier=frontier,
        incumbent_values=incumbent_values,
        wait=wait,
        label=label,
        priority=priority,
        sheet=sheet,
        steps=steps,
        rule=rule,
        start=start,
        idempotency_key=idempotency_key,
    )

    response = client.get_httpx_client().request(
        **kwargs,
    )

    return _build_response(client=client, response=response)


def sync(
    *,
    client: AuthenticatedClient,
    body: File,
    time_limit: float | None | Unset = UNSET,
    iteration_limit: int | None | Unset = UNSET,
    node_limit: int | None | Unset = UNSET,
    mip_gap: float | Unset = 0.0001,
    mip_gap_abs: float | Unset = 0.0,
    objective_cutoff: float | None | Unset = UNSET,
    solution_limit: int | None | Unset = UNSET,
    seed: int | Unset = 0,
    threads: int | Unset = 1,
    presolve: bool | Unset = True,
    method: SubmitFileMethod | Unset = "auto",
    cuts: SubmitFileCuts | Unset = "auto",
    sensitivity: SubmitFileSensitivity | Unset = "auto",
    proof: SubmitFileProof | Unset = "auto",
    exact: bool | Unset = False,
    solutions: int | None | Unset = UNSET,
    solution_gap: float | None | Unset = UNSET,
    frontier: bool | Unset = False,
    incumbent_values: bool | Unset = False,
    wait: float | Unset = 0.0,
    label: None | str | Unset = UNSET,
    priority: int | SubmitFilePriority | Unset = 0,
    sheet: None | str | Unset = UNSET,
    steps: None | SubmitFileSteps | Unset = UNSET,
    rule: None | SubmitFileRule | Unset = UNSET,
    start: None | SubmitFileStart | Unset = UNSET,
    idempotency_key: None | str | Unset = UNSET,
) -> Job | ProblemDetails | None:
    """Submit a model file

     Solve the file that is the body. LP, MPS, JSON, a workbook and compression are told from the bytes.

    Args:
        time_limit (float | None | Unset): Seconds for solving and analysis. A server applies its
            own default.
        iteration_limit (int | None | Unset): Most iterations, of every method together.
        node_limit (int | None | Unset): Most branch-and-bound nodes.
        mip_gap (float | Unset): An integer solution this close to the bound, relatively, counts
            as optimal. Default: 0.0001.
        mip_gap_abs (float | Unset): So does one this close to it in the objective's units.
            Default: 0.0.
        objective_cutoff (float | None | Unset): Look only for integer solutions that are better
            than this. With none, the status is `cutoff`.
        solution_limit (int | None | Unset): Stop the search after this many improving solutions.
        seed (int | Unset): Starts the random choices of an integer search. Default: 0.
        threads (int | Unset): Most threads for the solve. A server may allow fewer. Default: 1.
        presolve (bool | Unset): Simplify the model before solving it. Default: True.
        method (SubmitFileMethod | Unset): The `dual` or `primal` simplex, or the `interior`-point
            method with crossover to a basis. `auto` begins with the simplex, and hands over if that
            crawls. A quadratic objective always takes `interior`. Default: 'auto'.
        cuts (SubmitFileCuts | Unset): Cutting planes for an integer model: every kind, Gomory's
            alone, or none. Default: 'auto'.
        sensitivity (SubmitFileSensitivity | Unset): `ranges` adds cost and right-hand-side
            ranges, and `full` adds true shadow prices too. `auto` is `full` up to 500 constraints and
            `ranges` above. Default: 'auto'.
        proof (SubmitFileProof | Unset): Prove an integer model's bound in rational arithmetic.
            `auto` does where that is cheap. `full` tries until the time limit, and keeps the proof.
            Default: 'auto'.
        exact (bool | Unset): Prove the answer in rational arithmetic, and give it in fractions.
            Default: False.
        solutions (int | None | Unset): List up to this many best solutions that differ in their
            integers. It sets both gaps to 0.
        solution_gap (float | None | Unset): List the solutions whose objective is within this
            share of the best.
        frontier (bool | Unset): For two objectives, trace the whole trade-off between them.
            Default: False.
        incumbent_values (bool | Unset): Put the values of the best solution so far in progress
            and `incumbent` events. Default: False.
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        label (None | str | Unset): Your own name for the job.
        priority (int | SubmitFilePriority | Unset): Higher runs sooner, but callers still take
            turns. `low`, `normal` and `high` are -10, 0 and 10. Default: 0.
        sheet (None | str | Unset): A workbook's sheet to solve. By default, the active one.
        steps (None | SubmitFileSteps | Unset): A classroom method to work step by step.
        rule (None | SubmitFileRule | Unset): With `steps`: how a pivot is chosen.
        start (None | SubmitFileStart | Unset): With `steps`: how a first feasible basis is found.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (File):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Job | ProblemDetails
    """

    return sync_detailed(
        client=client,
        body=body,
        time_limit=time_limit,
        iteration_limit=iteration_limit,
        node_limit=node_limit,
        mip_gap=mip_gap,
        mip_gap_abs=mip_gap_abs,
        objective_cutoff=objective_cutoff,
        solution_limit=solution_limit,
        seed=seed,
        threads=threads,
        presolve=presolve,
        method=method,
        cuts=cuts,
        sensitivity=sensitivity,
        proof=proof,
        exact=exact,
        solutions=solutions,
        solution_gap=solution_gap,
        frontier=frontier,
        incumbent_values=incumbent_values,
        wait=wait,
        label=label,
        priority=priority,
        sheet=sheet,
        steps=steps,
        rule=rule,
        start=start,
        idempotency_key=idempotency_key,
    ).parsed


async def asyncio_detailed(
    *,
    client: AuthenticatedClient,
    body: File,
    time_limit: float | None | Unset = UNSET,
    iteration_limit: int | None | Unset = UNSET,
    node_limit: int | None | Unset = UNSET,
    mip_gap: float | Unset = 0.0001,
    mip_gap_abs: float | Unset = 0.0,
    objective_cutoff: float | None | Unset = UNSET,
    solution_limit: int | None | Unset = UNSET,
    seed: int | Unset = 0,
    threads: int | Unset = 1,
    presolve: bool | Unset = True,
    method: SubmitFileMethod | Unset = "auto",
    cuts: SubmitFileCuts | Unset = "auto",
    sensitivity: SubmitFileSensitivity | Unset = "auto",
    proof: SubmitFileProof | Unset = "auto",
    exact: bool | Unset = False,
    solutions: int | None | Unset = UNSET,
    solution_gap: float | None | Unset = UNSET,
    frontier: bool | Unset = False,
    incumbent_values: bool | Unset = False,
    wait: float | Unset = 0.0,
    label: None | str | Unset = UNSET,
    priority: int | SubmitFilePriority | Unset = 0,
    sheet: None | str | Unset = UNSET,
    steps: None | SubmitFileSteps | Unset = UNSET,
    rule: None | SubmitFileRule | Unset = UNSET,
    start: None | SubmitFileStart | Unset = UNSET,
    idempotency_key: None | str | Unset = UNSET,
) -> Response[Job | ProblemDetails]:
    """Submit a model file

     Solve the file that is the body. LP, MPS, JSON, a workbook and compression are told from the bytes.

    Args:
        time_limit (float | None | Unset): Seconds for solving and analysis. A server applies its
            own default.
        iteration_limit (int | None | Unset): Most iterations, of every method together.
        node_limit (int | None | Unset): Most branch-and-bound nodes.
        mip_gap (float | Unset): An integer solution this close to the bound, relatively, counts
            as optimal. Default: 0.0001.
        mip_gap_abs (float | Unset): So does one this close to it in the objective's units.
            Default: 0.0.
        objective_cutoff (float | None | Unset): Look only for integer solutions that are better
            than this. With none, the status is `cutoff`.
        solution_limit (int | None | Unset): Stop the search after this many improving solutions.
        seed (int | Unset): Starts the random choices of an integer search. Default: 0.
        threads (int | Unset): Most threads for the solve. A server may allow fewer. Default: 1.
        presolve (bool | Unset): Simplify the model before solving it. Default: True.
        method (SubmitFileMethod | Unset): The `dual` or `primal` simplex, or the `interior`-point
            method with crossover to a basis. `auto` begins with the simplex, and hands over if that
            crawls. A quadratic objective always takes `interior`. Default: 'auto'.
        cuts (SubmitFileCuts | Unset): Cutting planes for an integer model: every kind, Gomory's
            alone, or none. Default: 'auto'.
        sensitivity (SubmitFileSensitivity | Unset): `ranges` adds cost and right-hand-side
            ranges, and `full` adds true shadow prices too. `auto` is `full` up to 500 constraints and
            `ranges` above. Default: 'auto'.
        proof (SubmitFileProof | Unset): Prove an integer model's bound in rational arithmetic.
            `auto` does where that is cheap. `full` tries until the time limit, and keeps the proof.
            Default: 'auto'.
        exact (bool | Unset): Prove the answer in rational arithmetic, and give it in fractions.
            Default: False.
        solutions (int | None | Unset): List up to this many best solutions that differ in their
            integers. It sets both gaps to 0.
        solution_gap (float | None | Unset): List the solutions whose objective is within this
            share of the best.
        frontier (bool | Unset): For two objectives, trace the whole trade-off between them.
            Default: False.
        incumbent_values (bool | Unset): Put the values of the best solution so far in progress
            and `incumbent` events. Default: False.
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        label (None | str | Unset): Your own name for the job.
        priority (int | SubmitFilePriority | Unset): Higher runs sooner, but callers still take
            turns. `low`, `normal` and `high` are -10, 0 and 10. Default: 0.
        sheet (None | str | Unset): A workbook's sheet to solve. By default, the active one.
        steps (None | SubmitFileSteps | Unset): A classroom method to work step by step.
        rule (None | SubmitFileRule | Unset): With `steps`: how a pivot is chosen.
        start (None | SubmitFileStart | Unset): With `steps`: how a first feasible basis is found.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (File):

    Raises:
        errors.UnexpectedStatus: If the server returns an undocumented status code and Client.raise_on_unexpected_status is True.
        httpx.TimeoutException: If the request takes longer than Client.timeout.

    Returns:
        Response[Job | ProblemDetails]
    """

    kwargs = _get_kwargs(
        body=body,
        time_limit=time_limit,
        iteration_limit=iteration_limit,
        node_limit=node_limit,
        mip_gap=mip_gap,
        mip_gap_abs=mip_gap_abs,
        objective_cutoff=objective_cutoff,
        solution_limit=solution_limit,
        seed=seed,
        threads=threads,
        presolve=presolve,
        method=method,
        cuts=cuts,
        sensitivity=sensitivity,
        proof=proof,
        exact=exact,
        solutions=solutions,
        solution_gap=solution_gap,
        frontier=frontier,
        incumbent_values=incumbent_values,
        wait=wait,
        label=label,
        priority=priority,
        sheet=sheet,
        steps=steps,
        rule=rule,
        start=start,
        idempotency_key=idempotency_key,
    )

    response = await client.get_async_httpx_client().request(**kwargs)

    return _build_response(client=client, response=response)


async def asyncio(
    *,
    client: AuthenticatedClient,
    body: File,
    time_limit: float | None | Unset = UNSET,
    iteration_limit: int | None | Unset = UNSET,
    node_limit: int | None | Unset = UNSET,
    mip_gap: float | Unset = 0.0001,
    mip_gap_abs: float | Unset = 0.0,
    objective_cutoff: float | None | Unset = UNSET,
    solution_limit: int | None | Unset = UNSET,
    seed: int | Unset = 0,
    threads: int | Unset = 1,
    presolve: bool | Unset = True,
    method: SubmitFileMethod | Unset = "auto",
    cuts: SubmitFileCuts | Unset = "auto",
    sensitivity: SubmitFileSensitivity | Unset = "auto",
    proof: SubmitFileProof | Unset = "auto",
    exact: bool | Unset = False,
    solutions: int | None | Unset = UNSET,
    solution_gap: float | None | Unset = UNSET,
    frontier: bool | Unset = False,
    incumbent_values: bool | Unset = False,
    wait: float | Unset = 0.0,
    label: None | str | Unset = UNSET,
    priority: int | SubmitFilePriority | Unset = 0,
    sheet: None | str | Unset = UNSET,
    steps: None | SubmitFileSteps | Unset = UNSET,
    rule: None | SubmitFileRule | Unset = UNSET,
    start: None | SubmitFileStart | Unset = UNSET,
    idempotency_key: None | str | Unset = UNSET,
) -> Job | ProblemDetails | None:
    """Submit a model file

     Solve the file that is the body. LP, MPS, JSON, a workbook and compression are told from the bytes.

    Args:
        time_limit (float | None | Unset): Seconds for solving and analysis. A server applies its
            own default.
        iteration_limit (int | None | Unset): Most iterations, of every method together.
        node_limit (int | None | Unset): Most branch-and-bound nodes.
        mip_gap (float | Unset): An integer solution this close to the bound, relatively, counts
            as optimal. Default: 0.0001.
        mip_gap_abs (float | Unset): So does one this close to it in the objective's units.
            Default: 0.0.
        objective_cutoff (float | None | Unset): Look only for integer solutions that are better
            than this. With none, the status is `cutoff`.
        solution_limit (int | None | Unset): Stop the search after this many improving solutions.
        seed (int | Unset): Starts the random choices of an integer search. Default: 0.
        threads (int | Unset): Most threads for the solve. A server may allow fewer. Default: 1.
        presolve (bool | Unset): Simplify the model before solving it. Default: True.
        method (SubmitFileMethod | Unset): The `dual` or `primal` simplex, or the `interior`-point
            method with crossover to a basis. `auto` begins with the simplex, and hands over if that
            crawls. A quadratic objective always takes `interior`. Default: 'auto'.
        cuts (SubmitFileCuts | Unset): Cutting planes for an integer model: every kind, Gomory's
            alone, or none. Default: 'auto'.
        sensitivity (SubmitFileSensitivity | Unset): `ranges` adds cost and right-hand-side
            ranges, and `full` adds true shadow prices too. `auto` is `full` up to 500 constraints and
            `ranges` above. Default: 'auto'.
        proof (SubmitFileProof | Unset): Prove an integer model's bound in rational arithmetic.
            `auto` does where that is cheap. `full` tries until the time limit, and keeps the proof.
            Default: 'auto'.
        exact (bool | Unset): Prove the answer in rational arithmetic, and give it in fractions.
            Default: False.
        solutions (int | None | Unset): List up to this many best solutions that differ in their
            integers. It sets both gaps to 0.
        solution_gap (float | None | Unset): List the solutions whose objective is within this
            share of the best.
        frontier (bool | Unset): For two objectives, trace the whole trade-off between them.
            Default: False.
        incumbent_values (bool | Unset): Put the values of the best solution so far in progress
            and `incumbent` events. Default: False.
        wait (float | Unset): Seconds to wait. The answer comes the moment the job ends. Default:
            0.0.
        label (None | str | Unset): Your own name for the job.
        priority (int | SubmitFilePriority | Unset): Higher runs sooner, but callers still take
            turns. `low`, `normal` and `high` are -10, 0 and 10. Default: 0.
        sheet (None | str | Unset): A workbook's sheet to solve. By default, the active one.
        steps (None | SubmitFileSteps | Unset): A classroom method to work step by step.
        rule (None | SubmitFileRule | Unset): With `steps`: how a pivot is chosen.
        start (None | SubmitFileStart | Unset): With `steps`: how a first feasible basis is found.
        idempotency_key (None | str | Unset): Any unique text. The same submission under the same
            key gives the same job, however often sent.
        body (File):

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
            time_limit=time_limit,
            iteration_limit=iteration_limit,
            node_limit=node_limit,
            mip_gap=mip_gap,
            mip_gap_abs=mip_gap_abs,
            objective_cutoff=objective_cutoff,
            solution_limit=solution_limit,
            seed=seed,
            threads=threads,
            presolve=presolve,
            method=method,
            cuts=cuts,
            sensitivity=sensitivity,
            proof=proof,
            exact=exact,
            solutions=solutions,
            solution_gap=solution_gap,
            frontier=frontier,
            incumbent_values=incumbent_values,
            wait=wait,
            label=label,
            priority=priority,
            sheet=sheet,
            steps=steps,
            rule=rule,
            start=start,
            idempotency_key=idempotency_key,
        )
    ).parsed
