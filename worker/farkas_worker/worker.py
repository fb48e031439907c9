"""The RQ worker. It keeps RQ's loop, jobs and registry, and replaces the parts that could lose or delay a job.

RQ's own recovery takes minutes, sends no heartbeat during a job, and gives up when Redis is away. Here a job is
held under a short lease instead (see `store/lua`), and no outage ends the worker.
"""

import os
import socket
import time
from contextlib import suppress
from types import FrameType
from typing import Any

from redis import RedisError
from rq import Queue, SimpleWorker
from rq.job import Job
from rq.serializers import JSONSerializer
from rq.utils import now
from rq.worker import WorkerStatus

from farkas_worker.attempt import RETRY_SECONDS, Attempt, LeasedJob
from farkas_worker.logs import configure_logs, log
from farkas_worker.pool import WorkerConfig
from farkas_worker.solver_process import SolverProcess
from farkas_worker.store import layout, leases
from farkas_worker.store.connection import Line, connect

BLOCK_SECONDS = 0.3  # How long a wait for a job lasts, and so how soon an idle worker notices SIGTERM.
HEARTBEAT_SECONDS = 1.0


class SolverWorker(SimpleWorker):
    def __init__(self, config: WorkerConfig) -> None:
        super().__init__(
            [layout.QUEUE_NAME],
            connection=connect(config.redis_url),
            serializer=JSONSerializer,
            worker_ttl=layout.LEASE_MS // 1000,
            prepare_for_work=False,  # That would need Redis to be there already.
        )
        self.hostname, self.pid, self.birth_date = socket.gethostname(), os.getpid(), now()
        self.max_solver_bytes = config.max_solver_bytes
        self.stopping = False
        self.solver = SolverProcess()
        self._line = Line(self.connection)
        self._next_heartbeat = 0.0
        self._store_is_away = False

    def keep_alive(self) -> None:
        """Once a second, idle or busy: stay in RQ's registry, and take back the jobs of workers that have not."""
        if time.monotonic() < self._next_heartbeat:
            return
        self.last_heartbeat = now()
        leases.register(self.connection, self.key, self.serialize() | {"state": self._state})
        for job_id in leases.reap(self.connection):
            log.warning("job taken back from a lost worker", job=job_id)
        self._next_heartbeat = time.monotonic() + HEARTBEAT_SECONDS

    def dequeue_job_and_maintain_ttl(
        self, timeout: int | None, max_idle_time: int | None = None
    ) -> tuple[Job, Queue] | None:
        self._state = WorkerStatus.IDLE.value
        while not self.stopping:
            if self.solver.is_ready(BLOCK_SECONDS) and (lease := self._claim()):
                attempt = Attempt(lease, self)
                job = LeasedJob(lease.record.id, self.connection, JSONSerializer)
                job.restore(lease.rq_fields)
                job.attempt = attempt
                return job, self.queues[0]
        return None

    def _claim(self) -> leases.Lease | None:
        try:
            self.keep_alive()
            lease = leases.claim(self._line, self.name, BLOCK_SECONDS)
        except RedisError as error:
            if not self._store_is_away:
                log.warning("the store is away; the worker waits for it", cause=str(error))
            self._store_is_away = True
            time.sleep(RETRY_SECONDS)
            return None
        self._store_is_away = False
        return lease

    def execute_job(self, job: Job, queue: Queue) -> None:
        self._state = WorkerStatus.BUSY.value
        job.perform()

    def request_stop(self, signum: int, frame: FrameType | None) -> None:
        """Only set a flag: the loops see it between commands, and hand a running job back."""
        self.stopping = True

    def bootstrap(self, *_: Any, **__: Any) -> None:
        log.info("worker started", worker=self.name, pid=self.pid)

    def teardown(self) -> None:
        self.solver.close()
        self._line.close()
        with suppress(RedisError):
            self.register_death()  # type: ignore[no-untyped-call]

    # RQ's loop calls these three around every job. `keep_alive` does their work, with no round trip for each job.

    def heartbeat(self, *_: Any, **__: Any) -> None:
        pass

    def run_maintenance_tasks(self) -> None:
        pass

    def check_for_suspension(self, burst: bool) -> None:
        pass


def main() -> None:
    config = WorkerConfig.from_environment()
    configure_logs(config.log_level, config.log_format)
    SolverWorker(config).work()


if __name__ == "__main__":
    main()
