"""200 callers waiting at once, memory over 10,000 jobs, recovery and cancel times, and a large upload's stall.

python -m benchmarks.load [--jobs 10000]
"""

import argparse
import json
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import psutil

from tests.support.jobs import brewery, endless, once, solve, submit, with_incumbent
from tests.support.server import PATIENCE, Redis, Server, Workers, eventually

WAITERS = 200
CALLERS = 8
STAGES = 5
MAX_GROWTH = 0.05  # Of the memory after the first stage, by when every cache and pool has filled.
MIB = 1 << 20


def count_right(http: httpx.Client, numbers: range, callers: int) -> int:
    with ThreadPoolExecutor(callers) as pool:
        return sum(pool.map(lambda k: abs(solve(http, brewery(k))["objective"] - 800 - k) < 1e-6, numbers))


def many_waiters(server: Server, workers: Workers) -> bool:
    """The workers start only when all the callers wait, so that they truly wait at once."""
    unlimited = httpx.Limits(max_connections=None)
    with (
        httpx.Client(base_url=server.url, limits=unlimited, timeout=PATIENCE, trust_env=False) as http,
        ThreadPoolExecutor() as pool,
    ):
        answers = pool.submit(count_right, http, range(WAITERS), WAITERS)
        eventually(lambda: f"farkas_queue_depth {WAITERS}.0" in server.http.get("/metrics").text)
        workers.start()
        right = answers.result()
    print(f"{right} of {WAITERS} callers waiting at once got their own answer.")
    return right == WAITERS


def flat_memory(server: Server, workers: Workers, jobs: int) -> bool:
    eventually(lambda: server.http.get("/readyz").json().get("workers") == 2)
    kinds = {"API": [psutil.Process(server.process.pid)], "workers": workers.workers(), "solvers": workers.solvers()}
    print(f"{'Jobs':>8}" + "".join(f"{kind + ', MiB':>16}" for kind in kinds))
    readings, right, stage = [], 0, jobs // STAGES
    for first in range(0, stage * STAGES, stage):
        right += count_right(server.http, range(first, first + stage), CALLERS)
        readings.append([sum(each.memory_info().rss for each in processes) / MIB for processes in kinds.values()])
        print(f"{first + stage:8,}" + "".join(f"{size:16.1f}" for size in readings[-1]), flush=True)
    growth = max(last / first - 1 for first, last in zip(readings[0], readings[-1], strict=True))
    print(f"{right:,} right answers; the largest growth after the first stage is {growth:.1%}.")
    return right == stage * STAGES and growth <= MAX_GROWTH


def reactions(server: Server, workers: Workers) -> bool:
    """Kill every worker under a running job, so that the job also waits for a new one; and then cancel it."""
    job = with_incumbent(server.http, submit(server.http, endless()))
    began = time.perf_counter()
    for worker in workers.workers():
        worker.kill()
    once(server.http, job, lambda job: job["attempts"] == 2)
    recovery = time.perf_counter() - began
    with_incumbent(server.http, job)
    cancel = server.http.post(f"/v1/jobs/{job['id']}/cancel")
    seconds = cancel.elapsed.total_seconds()
    print(f"A dead worker's job ran again after {recovery:.1f} s, and a cancel ended it in {seconds:.2f} s.")
    return recovery < 10 and seconds < 1 and cancel.json()["objective"] is not None


def large_upload(server: Server) -> bool:
    """Time a request that needs both the API's loop and the store, while a body near the limit is taken in."""
    size = 700_000
    variables = [{"name": f"x{j}", "cost": -1} for j in range(size)]
    constraints = [{"terms": {f"x{j}": 1}, "upper": 1} for j in range(size)]
    body = json.dumps({"problem": {"variables": variables, "constraints": constraints}}).encode()
    pauses, began = [], time.perf_counter()
    with server.client() as uploader, ThreadPoolExecutor() as pool:
        upload = pool.submit(uploader.post, "/v1/jobs", content=body)
        while not upload.done():
            pauses.append(server.http.get("/v1/jobs", params={"limit": 1}).elapsed.total_seconds())
            time.sleep(0.01)
    seconds = time.perf_counter() - began
    print(f"An upload of {len(body) / MIB:.0f} MiB took {seconds:.1f} s; others waited {max(pauses):.2f} s at most.")
    return upload.result().status_code == 202 and max(pauses) < seconds / 10


def main(jobs: int = 10_000) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Redis(folder) as redis,
        Server(Path(folder), workers=0, redis_url=redis.url) as server,
    ):
        workers = Workers(folder, redis.url, workers=2, quick_workers=None)
        passed = [many_waiters(server, workers), flat_memory(server, workers, jobs), reactions(server, workers)]
        workers.stop()
        passed.append(large_upload(server))
    if not all(passed):
        sys.exit("The service did not hold up.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=10_000)
    main(**vars(parser.parse_args()))
