"""A shared server: a class beside long jobs, and the API's memory under the largest bodies and results.

    python -m benchmarks.sharing [classroom] [memory] [parsing]

Everything runs on loopback, with a fixed number of requests.
"""

import gc
import gzip
import json
import random
import re
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path

from benchmarks import json_inputs
from benchmarks.measuring import forget_peak, in_fresh_process, megabytes, peak_megabytes
from farkas import formats
from farkas_worker.store.keys import KeyRing
from tests.support.jobs import brewery, endless, fetch, solve, submit, wide, with_incumbent
from tests.support.server import PATIENCE, Server, eventually

STUDENTS, MODELS_EACH = 60, 10
MAX_PAUSE_SECONDS = 2.0  # Between a student's models. All send their first at the same moment.
LONG_JOBS_WAITING = 4
MAX_ANSWER_SECONDS = 2.0
MATRIX_SIZE, READERS = 6500, 8
MAX_API_BYTES = 1.5e9
MAX_PARSING_RATIO = 8
MIB = 1 << 20


def student(server: Server, key: str, number: int) -> list[float]:
    """The seconds that each model took. Every other one has integers."""
    rng, seconds = random.Random(number), []
    connection = HTTPConnection(server.url.removeprefix("http://"), timeout=PATIENCE)
    for k in range(MODELS_EACH):
        problem = brewery(number)
        problem["variables"][0]["type"] = "integer" if k % 2 else "continuous"
        began = time.perf_counter()
        connection.request(
            "POST", "/v1/jobs?wait=30", json.dumps({"problem": problem}), {"Authorization": f"Bearer {key}"}
        )
        assert abs(json.load(connection.getresponse())["objective"] - 800 - number) < 1e-6
        seconds.append(time.perf_counter() - began)
        time.sleep(rng.uniform(0, MAX_PAUSE_SECONDS))
    connection.close()
    return seconds


def beside_long_jobs(folder: Path, workers: int) -> bool:
    with Server(folder, workers, quick_workers=None) as server, server.store() as store:
        keys = [KeyRing(store).create(f"caller{number}") for number in range(STUDENTS + 1)]
        eventually(lambda: server.events("quick worker started"))
        with server.client(keys.pop()) as researcher, ThreadPoolExecutor(STUDENTS) as pool:
            nodes = solve(researcher, endless(5), options={"time_limit": 0.4})["result"]["stats"]["nodes"]
            hour = {"time_limit": 3600}
            running = [with_incumbent(researcher, submit(researcher, endless(), options=hour)) for _ in range(workers)]
            for k in range(LONG_JOBS_WAITING):
                submit(researcher, endless(7 + k), options=hour)
            times = sorted(t for each in pool.map(student, [server] * STUDENTS, keys, range(STUDENTS)) for t in each)
            began = time.perf_counter()
            solve(researcher, endless(5), options={"node_limit": nodes})
            longer = time.perf_counter() - began
            undisturbed = all(fetch(researcher, job)["started_at"] == job["started_at"] for job in running)
    share = sum(seconds <= MAX_ANSWER_SECONDS for seconds in times) / len(times)
    print(f"{STUDENTS} callers, {len(times)} models, {workers} busy workers and {LONG_JOBS_WAITING} long jobs waiting:")
    figures = (
        f"median {statistics.median(times):.2f} s, 95% {times[len(times) * 95 // 100]:.2f} s, most {times[-1]:.2f} s"
    )
    print(f"  {share:.1%} answered within {MAX_ANSWER_SECONDS:g} s (the aim is 95%); {figures}.")
    print(f"  A job of 0.4 s took {longer:.2f} s. The long jobs {'ran on' if undisturbed else 'WERE RESTARTED'}.")
    return share >= 0.95 and longer <= MAX_ANSWER_SECONDS and undisturbed


def classroom(folder: Path) -> bool:
    return all([beside_long_jobs(folder / str(workers), workers) for workers in (1, 2)])  # noqa: C419


def api_peak(server: Server) -> int:
    """The peaks of the API and of its helpers, summed, although they may not have come together."""
    pids = [server.process.pid, *(helper.pid for helper in server.descendants("anyio"))]
    return sum(1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) for pid in pids)


def large_bodies(folder: Path) -> int:
    text = json_inputs.nested_lists(MATRIX_SIZE).replace(b",", b", ")  # As `json.dumps` writes it.
    body, ordinary = gzip.compress(text), json.dumps({"problem": wide(66_000)})
    with Server(folder, workers=0) as server, ThreadPoolExecutor() as pool:
        began = time.perf_counter()
        uploads = [pool.submit(server.http.post, "/v1/jobs/file", content=body, timeout=600) for _ in range(2)]
        waits = []
        while not all(upload.done() for upload in uploads):
            waits.append(server.http.post("/v1/jobs", content=ordinary).raise_for_status().elapsed.total_seconds())
            time.sleep(1)
        assert [upload.result().json()["model"]["nonzeros"] for upload in uploads] == [MATRIX_SIZE] * 2
        seconds, peak = time.perf_counter() - began, api_peak(server)
    print(
        f"Two {MATRIX_SIZE} × {MATRIX_SIZE} nested lists, {len(text) / MIB:.0f} MiB in {len(body) / 1000:.0f} kB each:"
    )
    print(
        f"  {peak / 1e9:.2f} GB in {seconds:.0f} s. A {len(ordinary) // 1000} kB model took up to {max(waits):.1f} s."
    )
    return peak


def large_result(folder: Path) -> int:
    def read(path: str) -> int:
        with server.http.stream("GET", path) as response:
            return sum(map(len, response.raise_for_status().iter_raw()))

    with Server(folder, workers=1) as server, ThreadPoolExecutor(READERS) as pool:
        job = submit(server.http, wide(1_000_000), scenarios=[{"name": str(k)} for k in range(4)])
        eventually(lambda: server.http.get("/v1/jobs").json()["jobs"][0]["ended_at"], interval=0.5)
        [size] = set(pool.map(read, [f"/v1/jobs/{job['id']}"] * READERS))
        peak = api_peak(server)
    print(f"{READERS} readers of one {size / MIB:.0f} MiB result, and the reading of its model: {peak / 1e9:.2f} GB.")
    assert size > 150 * MIB
    return peak


def memory(folder: Path) -> bool:
    print(f"The peak memory of the API with its helpers (the aim is under {MAX_API_BYTES / 1e9:g} GB).")
    return max(large_bodies(folder / "bodies"), large_result(folder / "result")) < MAX_API_BYTES


def parsing_ratio(path: Path) -> float:
    for small in (json_inputs.named(3, 1), json_inputs.nested_lists(3)):
        formats.parse(small)
    gc.disable()
    forget_peak()
    before = megabytes()
    formats.parse(path.read_bytes())
    return (peak_megabytes() - before) * MIB / path.stat().st_size


def parsing(folder: Path) -> bool:
    print(
        f"The peak memory of reading JSON, the text included, over its size (the aim is at most {MAX_PARSING_RATIO})."
    )
    forms = {
        "nested lists": lambda: json_inputs.nested_lists(3500),
        "triplets": lambda: json_inputs.triplets(50_000),
        "named, 1 term a row": lambda: json_inputs.named(500_000, 1),
        "named, 50 terms a row": lambda: json_inputs.named(50_000, 50),
    }
    ratios, path = [], folder / "problem.json"
    for name, make in forms.items():
        size = path.write_bytes(make())
        ratios.append(in_fresh_process(parsing_ratio, path))
        print(f"  {name:24}{size / MIB:4.0f} MiB{ratios[-1]:6.1f}", flush=True)
    return max(ratios) <= MAX_PARSING_RATIO


if __name__ == "__main__":
    parts = {part.__name__: part for part in (classroom, memory, parsing)}
    with tempfile.TemporaryDirectory() as scratch:
        passed = [parts[name](Path(scratch)) for name in sys.argv[1:] or parts]
    sys.exit(not all(passed))
