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
from farkas_worker.processes import tune_memory
from farkas_worker.solver_process import SolverProcess
from farkas_worker.store import layout, leases
from farkas_worker.store.connection import PipelinedConnection, connect

BLOCK_SECONDS = 0.3  # How long a wait for a job lasts, and so how soon an idle worker notices SIGTERM.
HEARTBEAT_SECONDS = 1.0


class SolverWorker(SimpleWorker):
    """An RQ worker that runs each job on its solver process, under a lease."""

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
        self.solver = SolverProcess(config.max_threads)
        self._store = PipelinedConnection(self.connection)
        self._next_heartbeat = 0.0
        self._store_is_away = False
        self._job_id = ""

    def keep_alive(self) -> None:
        """Once a second, idle or busy: stay in RQ's registry, and take back the jobs of workers that have not."""
        if time.monotonic() < self._next_heartbeat:
            return
        self.last_heartbeat = now()
        counts = {"successful_job_count": self.successful_job_count, "failed_job_count": self.failed_job_count}
        doing = {"state": self._state, "current_job": self._job_id}
        leases.register(self._store, self.key, self.serialize() | counts | doing)
        for job_id in leases.reap(self._store):
            log.warning("job taken back from a lost worker", job=job_id)
        self._next_heartbeat = time.monotonic() + HEARTBEAT_SECONDS

    def dequeue_job_and_maintain_ttl(
        self, timeout: int | None, max_idle_time: int | None = None
    ) -> tuple[Job, Queue] | None:
        while not self.stopping:
            if self.solver.is_ready(BLOCK_SECONDS) and (lease := self._claim()):
                attempt = Attempt(lease, self)
                job = LeasedJob(lease.record.id, self.connection)
                job.serializer = JSONSerializer  # As an argument, it would be checked anew for every job.
                job.restore(lease.rq_fields)
                job.attempt = attempt
                return job, self.queues[0]
        return None

    def _claim(self) -> leases.JobLease | None:
        try:
            self.keep_alive()
            lease = leases.claim(self._store, self.name, BLOCK_SECONDS)
        except leases.SuspendedError:
            self._state = WorkerStatus.SUSPENDED.value
            time.sleep(BLOCK_SECONDS)
            return None
        except RedisError as error:
            if not self._store_is_away:
                log.warning("the store is away; the worker waits for it", cause=str(error))
            self._store_is_away = True
            time.sleep(RETRY_SECONDS)
            return None
        self._state, self._store_is_away = WorkerStatus.IDLE.value, False
        return lease

    def execute_job(self, job: Job, queue: Queue) -> None:
        assert isinstance(job, LeasedJob)
        self._state, self._job_id = WorkerStatus.BUSY.value, job.id
        job.perform()
        self._state, self._job_id = WorkerStatus.IDLE.value, ""
        self.successful_job_count += job.attempt.state == "succeeded"
        self.failed_job_count += job.attempt.state == "failed"

    def request_stop(self, signum: int, frame: FrameType | None) -> None:
        """Only set a flag: the loops see it between commands, and hand a running job back."""
        self.stopping = True

    def bootstrap(self, *_: Any, **__: Any) -> None:
        log.info("worker started", worker=self.name, pid=self.pid)

    def teardown(self) -> None:
        self.solver.close()
        with suppress(RedisError):
            leases.unregister(self._store, self.key)
        self._store.close()

    # RQ's loop calls these three around every job. `keep_alive` and the claim do their work, in no more round trips.

    def heartbeat(self, *_: Any, **__: Any) -> None:
        pass

    def run_maintenance_tasks(self) -> None:
        pass

    def check_for_suspension(self, burst: bool) -> None:
        pass


def main() -> None:
    config = WorkerConfig.from_environment()
    configure_logs(config.log_level, config.log_format)
    tune_memory()
    SolverWorker(config).work()


if __name__ == "__main__":
    main()
