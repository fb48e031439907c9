"""Starting worker processes."""

import json
import os
import sys
from dataclasses import asdict, dataclass

from farkas_worker.processes import Supervised

CONFIG_VARIABLE = "_FARKAS_WORKER_CONFIG"  # Not an argument, since the URL may hold a password and `ps` shows those.


@dataclass(frozen=True, slots=True)
class WorkerConfig:
    redis_url: str
    max_solver_bytes: int
    log_level: str
    log_format: str

    @classmethod
    def from_environment(cls) -> "WorkerConfig":
        return cls(**json.loads(os.environ.pop(CONFIG_VARIABLE)))


def start_workers(count: int, config: WorkerConfig) -> list[Supervised]:
    command = [sys.executable, "-m", "farkas_worker.worker"]
    return [Supervised("worker", command, {CONFIG_VARIABLE: json.dumps(asdict(config))}) for _ in range(count)]
