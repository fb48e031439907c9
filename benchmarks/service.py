"""What the service adds to a solve: a round trip against SciPy, a second worker's gain, and a job's cost to Redis.

    python -m benchmarks.service

The store is the embedded one, synced to disk before every reply. Its folder is under TMPDIR, so set that to the disk
that you mean to measure.
"""

import json
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from http.client import HTTPConnection
from pathlib import Path

import psutil
import redis
from scipy.optimize import linprog

from tests.support.jobs import brewery, endless, fetch, submit
from tests.support.server import Server

# The sides of a comparison alternate, so that they meet the same machine.
ROUNDS, CALLS = 10, 50
LONG_ROUNDS, LONG_JOBS = 3, 12
COST_JOBS = 2000
MAX_ROUND_TRIP_RATIO = 6
MIN_GAIN = 1.8


def timed(call: Callable[[], object], count: int) -> list[float]:
    seconds = []
    for _ in range(count):
        began = time.perf_counter()
        call()
        seconds.append(time.perf_counter() - began)
    return seconds


def local_solve() -> None:
    result = linprog([-13, -23], A_ub=[[5, 15], [4, 4], [35, 20]], b_ub=[480, 160, 1190])
    assert abs(result.fun + 800) < 1e-6


def remote_solver(server: Server) -> Callable[[], None]:
    """From a Python dictionary to the parsed answer, over a connection that is kept open."""
    connection, request = HTTPConnection(server.url.removeprefix("http://")), {"problem": brewery()}

    def remote_solve() -> None:
        connection.request("POST", "/v1/jobs?wait=30", json.dumps(request).encode())
        assert abs(json.load(connection.getresponse())["result"]["objective"] - 800) < 1e-6

    return remote_solve


def sync_seconds(folder: Path) -> float:
    with (folder / "probe").open("ab", buffering=0) as file:
        return statistics.median(timed(lambda: (file.write(bytes(2000)), os.fsync(file.fileno())), 100))


def round_trip(server: Server) -> bool:
    sides = {
        "scipy.optimize.linprog, local": local_solve,
        "Farkas, through http.client": remote_solver(server),
        "Farkas, through httpx": lambda: submit(server.http, wait=30),
    }
    seconds: dict[str, list[float]] = {name: [] for name in sides}
    for _ in range(ROUNDS + 1):
        for name, call in sides.items():
            seconds[name] += timed(call, CALLS)
    medians = {name: statistics.median(times[CALLS:]) for name, times in seconds.items()}  # The first round warms up.
    print(f"The brewery model, median round trip (the aim is at most {MAX_ROUND_TRIP_RATIO} times SciPy's):")
    for name, median in medians.items():
        print(f"  {name:32}{1000 * median:7.2f} ms{median / next(iter(medians.values())):7.2f}")
    print(f"  A job waits for two syncs to disk, and one takes {1000 * sync_seconds(server.data_dir):.2f} ms here.")
    local, *remote = medians.values()
    return max(remote) <= MAX_ROUND_TRIP_RATIO * local


def usage(store: redis.Redis) -> tuple[float, int, int]:
    info = store.info()
    return info["used_cpu_sys"] + info["used_cpu_user"], info["aof_current_size"], info["used_memory"]


def redis_cost(server: Server) -> None:
    with server.store() as store:
        store.config_set("auto-aof-rewrite-percentage", 0)
        before = usage(store)
        timed(remote_solver(server), COST_JOBS)
        cpu, disk, memory = ((now - then) / COST_JOBS for now, then in zip(usage(store), before, strict=True))
    busy = cpu + 2 * sync_seconds(server.data_dir)
    print(f"A small job costs Redis {1000 * cpu:.2f} ms of CPU, {disk:,.0f} bytes of log and {memory:,.0f} of memory.")
    print(
        f"  With syncs that no two jobs share, one Redis carries {1 / busy:,.0f} jobs a second; by CPU, {1 / cpu:,.0f}."
    )


def batch_seconds(server: Server, node_limit: int, count: int) -> float:
    began = time.perf_counter()
    jobs = [submit(server.http, endless(), options={"node_limit": node_limit}) for _ in range(count)]
    assert all(fetch(server.http, job, wait=60)["status"] == "node_limit" for job in jobs)
    return time.perf_counter() - began


def jobs_a_second(*servers: Server) -> list[float]:
    """A second's worth of nodes is fixed work. Jobs that ran to a time limit would scale even on one core."""
    nodes = submit(servers[0].http, endless(), wait=60, options={"time_limit": 1})["result"]["stats"]["nodes"]
    for server in servers:
        batch_seconds(server, nodes, server.worker_count)  # Every solver process has then started, and is warm.
    rounds = [[batch_seconds(server, nodes, LONG_JOBS) for server in servers] for _ in range(LONG_ROUNDS)]
    return [LONG_ROUNDS * LONG_JOBS / sum(seconds) for seconds in zip(*rounds, strict=True)]


def main() -> bool:
    """Whether both aims are met."""
    psutil.cpu_times_percent()  # The next call reports on the time since this one.
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "one"), workers=1, quick_workers=None) as server:
        is_prompt = round_trip(server)
        redis_cost(server)
        with Server(Path(folder, "two"), workers=2, quick_workers=None) as larger:
            one, two = jobs_a_second(server, larger)
    print(f"One-second jobs: {one:.2f} a second with one worker, {two:.2f} with two.")
    print(f"  The ratio is {two / one:.2f} (the aim is at least {MIN_GAIN}).")
    print(
        f"The host took {psutil.cpu_times_percent().steal:.1f}% of this machine's time; both figures suffer from that."
    )
    return is_prompt and two >= MIN_GAIN * one


if __name__ == "__main__":
    sys.exit(not main())
