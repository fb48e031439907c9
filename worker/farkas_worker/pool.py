"""Starting worker processes."""

import json
import os
import sys
from dataclasses import asdict, dataclass

from farkas_worker.processes import Supervised

CONFIG_VARIABLE = "_FARKAS_WORKER_CONFIG"  # Not an argument, since the URL may hold a password and `ps` shows those.


@dataclass(frozen=True, slots=True)
class WorkerConfig:
    """The settings that a worker process needs."""

    redis_url: str
    max_solver_bytes: int
    max_threads: int
    log_level: str
    log_format: str

    @classmethod
    def from_environment(cls) -> "WorkerConfig":
        return cls(**json.loads(os.environ.pop(CONFIG_VARIABLE)))


def start_workers(count: int, quick_count: int, config: WorkerConfig) -> list[Supervised]:
    environment = {CONFIG_VARIABLE: json.dumps(asdict(config))}
    roles = [("worker", "farkas_worker.worker")] * count + [
        ("quick worker", "farkas_worker.quick_worker")
    ] * quick_count
    return [Supervised(role, [sys.executable, "-m", module], environment) for role, module in roles]
