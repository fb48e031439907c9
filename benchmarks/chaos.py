"""Send jobs while killing workers, solvers, Redis and the API. Every accepted job must end rightly, under one id.

    python -m benchmarks.chaos [--jobs 1000] [--seed 0]

Everything runs on loopback, and only processes that this run started are killed.
"""

import argparse
import random
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import httpx
import psutil

from tests.support.jobs import brewery
from tests.support.server import Redis, Server, Workers, eventually

CALLERS = 8
PATIENCE = 180  # Seconds for one job, however many deaths it meets.
SCENARIOS = 40  # They make a job long enough for a kill to find it running.


@dataclass(frozen=True)
class Plan:
    """How many jobs to send, and how often to kill each kind of process."""

    jobs: int = 1000
    workers: int = 15
    solvers: int = 15
    redis: int = 4
    api: int = 4


@dataclass(frozen=True)
class Report:
    right: int
    stored: int
    kills: int
    ran_again: int
    seconds: float


def insist(http: httpx.Client, method: str, url: str, **request: object) -> dict:
    """Repeat a request through refused connections and 503s, as a client should."""

    def answer() -> dict | None:
        with suppress(httpx.TransportError):
            response = http.request(method, url, **request)
            if response.status_code != 503:
                return response.raise_for_status().json()
        return None

    return eventually(answer, PATIENCE, interval=0.1)


def run_job(http: httpx.Client, k: int) -> dict:
    """Job k's optimum is 800 + k, and each scenario adds its number. A lost job is a 404, which ends the run."""
    scenarios = [{"name": str(n), "constraints": {"corn": {"upper": 480 + n}}} for n in range(SCENARIOS)]
    body = {"problem": brewery(k), "scenarios": scenarios}
    job = insist(http, "POST", "/v1/jobs", json=body, headers={"Idempotency-Key": str(k)})

    def ended() -> dict | None:
        latest = insist(http, "GET", f"/v1/jobs/{job['id']}", params={"wait": 10})
        return latest if latest["ended_at"] else None

    return eventually(ended, PATIENCE)


def is_right(k: int, job: dict) -> bool:
    if job["state"] != "succeeded":
        return False
    found = [scenario["objective"] for scenario in job["result"]["scenarios"]]
    return len(found) == SCENARIOS and all(abs(value - (800 + k + n)) < 1e-6 for n, value in enumerate(found))


def kill(victim: str, redis: Redis, api: Server, pool: Workers, rng: random.Random) -> None:
    if victim == "redis":
        redis.kill()
        time.sleep(rng.uniform(0.1, 1.5))
        redis.start()
    elif victim == "api":
        api.kill()
        api.start()
    else:
        with suppress(psutil.NoSuchProcess):
            rng.choice(eventually(pool.workers if victim == "workers" else pool.solvers)).kill()


def count_stored(http: httpx.Client) -> int:
    count, query = 0, {"limit": 1000}
    while True:
        page = insist(http, "GET", "/v1/jobs", params=query)
        count += len(page["jobs"])
        if page["next_cursor"] is None:
            return count
        query["cursor"] = page["next_cursor"]


def run_chaos(folder: Path, plan: Plan, seed: int) -> Report:
    rng, began = random.Random(seed), time.monotonic()
    victims = [victim for victim in ("workers", "solvers", "redis", "api") for _ in range(getattr(plan, victim))]
    rng.shuffle(victims)
    with (
        Redis(folder) as redis,
        Workers(folder, redis.url, workers=2) as pool,
        Server(folder, workers=0, redis_url=redis.url) as api,
        ThreadPoolExecutor(CALLERS) as callers,
    ):
        futures = []
        for turn, victim in enumerate(victims, 1):
            # Each kill has its own share of the jobs, and comes once the first of them has ended.
            share = [
                callers.submit(run_job, api.http, k) for k in range(len(futures), plan.jobs * turn // len(victims))
            ]
            eventually(lambda share=share: any(future.done() for future in share), PATIENCE, interval=0.002)
            kill(victim, redis, api, pool, rng)
            futures += share
        jobs = [future.result() for future in futures]
        # Read again at the end: a later crash must not have taken back an answer that was given.
        kept = [insist(api.http, "GET", f"/v1/jobs/{job['id']}") for job in jobs]
        return Report(
            right=sum(is_right(k, job) and job == kept[k] for k, job in enumerate(jobs)),
            stored=count_stored(api.http),
            kills=len(victims),
            ran_again=sum(job["attempts"] > 1 for job in jobs),
            seconds=time.monotonic() - began,
        )


def main(jobs: int = Plan.jobs, seed: int = 0) -> None:
    plan = Plan(jobs=jobs)
    with tempfile.TemporaryDirectory() as folder:
        report = run_chaos(Path(folder), plan, seed)
    print(f"Killed {plan.workers} workers, {plan.solvers} solvers, Redis {plan.redis} times, the API {plan.api} times.")
    print(f"{report.right} of {jobs} jobs ended with their right answer, in {report.seconds:.0f} s.")
    print(f"The store holds {report.stored} jobs; {report.ran_again} ran more than once.")
    if not report.right == report.stored == jobs:
        sys.exit("A job was lost, doubled or answered wrongly.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=Plan.jobs)
    parser.add_argument("--seed", type=int, default=0)
    main(**vars(parser.parse_args()))
