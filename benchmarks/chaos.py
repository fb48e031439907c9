"""Send quick and long jobs while processes are killed and Redis fails over. Each must end rightly, under one id.

    python -m benchmarks.chaos [--jobs 1000] [--seed 0]

Everything runs on loopback, and only processes that this run started are killed.
"""

import argparse
import math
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

from tests.support.failover import ReplicatedRedis
from tests.support.jobs import brewery, endless
from tests.support.server import Server, Workers, eventually

CALLERS = 8
PATIENCE = 180  # Seconds for one job, however many deaths it meets.
SCENARIOS = 40  # They make a job long enough for a kill to find it running.
LONG_SECONDS = 1.5  # Two such jobs hold both workers, so that quick ones must pass them.
MAX_ATTEMPTS = 50  # A long job may be in the way of many kills.


@dataclass(frozen=True)
class Plan:
    """How many jobs to send, how often to kill each kind of process, and how often to fail over."""

    jobs: int = 1000
    workers: int = 15
    solvers: int = 15
    redis: int = 4
    api: int = 4
    quick_workers: int = 4
    failovers: int = 3
    long_pairs: int = 12


@dataclass(frozen=True)
class Report:
    right: int
    stored: int
    mishaps: int
    passed: int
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
    return until_ended(http, send(http, body, str(k)))


def send(http: httpx.Client, body: dict, key: str) -> dict:
    return insist(http, "POST", "/v1/jobs", json=body, headers={"Idempotency-Key": key})


def until_ended(http: httpx.Client, job: dict) -> dict:
    def ended() -> dict | None:
        latest = insist(http, "GET", f"/v1/jobs/{job['id']}", params={"wait": 10})
        return latest if latest["ended_at"] else None

    return eventually(ended, PATIENCE)


def is_right(k: int, job: dict) -> bool:
    if job["state"] != "succeeded":
        return False
    found = [scenario["objective"] for scenario in job["result"]["scenarios"]]
    return len(found) == SCENARIOS and all(abs(value - (800 + k + n)) < 1e-6 for n, value in enumerate(found))


def cause(mishap: str, redis: ReplicatedRedis, api: Server, pool: Workers, rng: random.Random) -> None:
    if mishap == "redis":
        redis.primary.kill()
        time.sleep(rng.uniform(0.1, 1.5))
        redis.primary.start()
    elif mishap == "failovers":
        redis.fail_over()
    elif mishap == "api":
        api.kill()
        api.start()
    else:
        with suppress(psutil.NoSuchProcess):
            rng.choice(eventually(getattr(pool, mishap))).kill()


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
    kinds = ("workers", "solvers", "quick_workers", "redis", "api", "failovers")
    mishaps = [mishap for mishap in kinds for _ in range(getattr(plan, mishap))]
    rng.shuffle(mishaps)
    with (
        ReplicatedRedis(folder) as redis,
        Workers(folder, redis.url, workers=2, quick_workers=1) as pool,
        Server(folder, workers=0, redis_url=redis.url, max_attempts=MAX_ATTEMPTS) as api,
        ThreadPoolExecutor(CALLERS) as callers,
    ):
        futures, long_jobs = [], []
        for turn, mishap in enumerate(mishaps, 1):
            while len(long_jobs) < 2 * math.ceil(plan.long_pairs * turn / len(mishaps)):
                body = {"problem": endless(), "options": {"time_limit": LONG_SECONDS}}
                long_jobs.append(send(api.http, body, f"long {len(long_jobs)}"))
            # Each mishap has its own share of the jobs, and comes once the first of them has ended.
            share = [
                callers.submit(run_job, api.http, k) for k in range(len(futures), plan.jobs * turn // len(mishaps))
            ]
            eventually(lambda share=share: any(future.done() for future in share), PATIENCE, interval=0.002)
            cause(mishap, redis, api, pool, rng)
            futures += share
        jobs = [future.result() for future in futures]
        long_jobs = [until_ended(api.http, job) for job in long_jobs]
        # Read again at the end: a later crash must not have taken back an answer that was given.
        kept = [insist(api.http, "GET", f"/v1/jobs/{job['id']}") for job in jobs]
        return Report(
            right=sum(is_right(k, job) and job == kept[k] for k, job in enumerate(jobs))
            + sum(job["status"] == "time_limit" for job in long_jobs),
            stored=count_stored(api.http),
            mishaps=len(mishaps),
            passed=sum("quick" in event for event in pool.events("job succeeded")),
            ran_again=sum(job["attempts"] > 1 for job in [*jobs, *long_jobs]),
            seconds=time.monotonic() - began,
        )


def main(jobs: int = Plan.jobs, seed: int = 0) -> None:
    plan = Plan(jobs=jobs)
    with tempfile.TemporaryDirectory() as folder:
        report = run_chaos(Path(folder), plan, seed)
    sent = jobs + 2 * plan.long_pairs
    print(f"Killed {plan.workers} workers, {plan.solvers} solvers and {plan.quick_workers} quick workers.")
    print(f"Killed Redis {plan.redis} times and the API {plan.api} times; Redis failed over {plan.failovers} times.")
    print(f"{report.right} of {sent} jobs ended with their right answer, in {report.seconds:.0f} s.")
    print(f"The store holds {report.stored} jobs; {report.ran_again} ran again, and {report.passed} passed long ones.")
    if not report.right == report.stored == sent:
        sys.exit("A job was lost, doubled or answered wrongly.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=Plan.jobs)
    parser.add_argument("--seed", type=int, default=0)
    main(**vars(parser.parse_args()))
