"""Problems with known answers, and short ways to run them on a server."""

import json
import random
from copy import deepcopy

from farkas.schema.problem import BREWERY
from tests.support.server import eventually


def brewery(k=0):
    """The brewery with k added to its objective, whose optimum is then 800 + k: a mixed-up answer shows."""
    return deepcopy(BREWERY) | {"objective_constant": k}


def endless(rows=6, seed=1):
    """A market split problem. Solutions come at once, and the proof takes far longer than any time limit here."""
    rng = random.Random(seed)
    items = [f"x{j}" for j in range(10 * (rows - 1))]
    variables = [{"name": name, "type": "binary"} for name in items]
    constraints = []
    for i in range(rows):
        variables += [{"name": f"over{i}", "cost": 1}, {"name": f"under{i}", "cost": 1}]
        weights = {name: rng.randrange(100) for name in items}
        terms = weights | {f"over{i}": -1, f"under{i}": 1}
        constraints.append({"name": f"share{i}", "terms": terms, "equals": sum(weights.values()) // 2})
    return {"name": "split", "variables": variables, "constraints": constraints}


def wide(columns):
    """Many variables and no constraints: quick to solve, and large to read and to answer. The optimum is `columns`."""
    return {"format": "matrix", "sense": "maximize", "c": [1] * columns, "bounds": [0, 1]}


def submit(http, problem=None, wait=0, **fields):
    body = fields if "from_job" in fields else {"problem": problem or brewery(), **fields}
    response = http.post("/v1/jobs", json=body, params={"wait": wait})
    assert response.status_code in (200, 202), response.text
    return response.json()


def fetch(http, job, wait=0):
    response = http.get(f"/v1/jobs/{job['id']}", params={"wait": wait})
    assert response.status_code == 200, response.text
    return response.json()


def solve(http, problem=None, **fields):
    job = submit(http, problem, wait=60, **fields)
    assert job["state"] == "succeeded", job
    return job


def once(http, job, condition):
    """The job, as soon as the condition holds for it."""
    return eventually(lambda: condition(latest := fetch(http, job)) and latest)


def with_incumbent(http, job):
    return once(http, job, lambda job: job["progress"] and job["progress"]["incumbent"] is not None)


def refusal(response, status):
    """The problem document of a response that must have this status."""
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == status
    return response.json()


def read_events(response):
    """The names and data of a stream's events, as they come."""
    name = None
    for line in response.iter_lines():
        if line.startswith("event: "):
            name = line.removeprefix("event: ")
        elif line.startswith("data: "):
            yield name, json.loads(line.removeprefix("data: "))
