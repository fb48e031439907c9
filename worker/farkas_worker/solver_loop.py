"""The solver process itself: it solves one task after another. `solver_process` describes the frames."""

import faulthandler
import gc
import json
import select
import sys
import traceback
from dataclasses import asdict
from multiprocessing.connection import Connection

from farkas.model.errors import ModelError
from farkas.model.progress import Progress
from farkas.pipeline.preload import preload
from farkas.pipeline.solve import solve
from farkas_worker.payloads import pack_restart, unpack_task
from farkas_worker.store.records import Answer, Failure


class Worker:
    """The worker, as the solver sees it: where progress goes, and the flag that cancels."""

    def __init__(self, pipe: Connection) -> None:
        self._pipe, self._incoming = pipe, select.poll()
        self._incoming.register(pipe, select.POLLIN)

    def next_task(self) -> bytes:
        while not (frame := self._pipe.recv_bytes()):
            pass  # The interruption of the task before.
        return frame

    def is_set(self) -> bool:
        return bool(self._incoming.poll(0))

    def tell(self, *attached: bytes, **message: object) -> None:
        self._pipe.send_bytes(b"".join([json.dumps(message).encode(), b"\n", *attached]))

    def report(self, progress: Progress) -> None:
        self.tell(progress=asdict(progress))

    def deliver(self, outcome: Answer | Failure) -> None:
        if isinstance(outcome, Failure):
            self.tell(failure=outcome._asdict())
        else:
            answer = {"status": outcome.status, "objective": outcome.objective, "size": len(outcome.result)}
            self.tell(outcome.result, outcome.restart, answer=answer)


def answer(data: bytes, worker: Worker) -> Answer:
    task = unpack_task(data)
    request = dict(task.request)
    options = request.pop("options")
    if task.model.integer.any() and "x" in task.restart:
        request.setdefault("start", task.restart["x"])
    basis = task.restart.get("basis")
    solution = solve(task.model, basis=basis, progress=worker.report, cancel=worker, **request, **options)
    return Answer(solution.status, solution.objective, solution.to_json(), pack_restart(solution.basis, solution.x))


def attempt(data: bytes, worker: Worker) -> Answer | Failure:
    try:
        return answer(data, worker)
    except ModelError as error:
        return Failure("invalid_request", str(error))
    except MemoryError:
        return Failure("out_of_memory", "the solver ran out of memory")
    except Exception as error:
        traceback.print_exc()
        return Failure("internal_error", f"the solver raised {error!r}")


def main() -> None:
    faulthandler.enable()
    preload()
    gc.freeze()  # What the imports made lives for ever, and need not be walked by every collection.
    worker = Worker(Connection(int(sys.argv[1])))
    try:
        worker.tell(ready={})
        while True:
            worker.deliver(attempt(worker.next_task(), worker))
    except (EOFError, ConnectionError):
        return


if __name__ == "__main__":
    main()
