"""From a stored task to what is stored of its solve."""

import traceback
from collections.abc import Callable
from dataclasses import replace

from farkas.model.errors import ModelError
from farkas.model.progress import CancelFlag, Progress
from farkas.pipeline.solve import solve
from farkas.result.json_writer import packed_result_json
from farkas_worker.payloads import pack_restart, unpack_task
from farkas_worker.store.records import Answer, Failure

MAX_PROGRESS_VALUES = 10_000  # A job's record holds its progress, and is written twice a second.


def solve_task(
    data: bytes,
    max_threads: int,
    *,
    progress: Callable[[Progress], object],
    log: Callable[[str], object],
    cancel: CancelFlag | None,
) -> Answer | Failure:
    def report(state: Progress) -> object:
        return progress(replace(state, values=None) if len(state.values or ()) > MAX_PROGRESS_VALUES else state)

    try:
        task = unpack_task(data)
        request = dict(task.request)
        options, is_packed = request.pop("options"), request.pop("packed", False)
        if task.model.integer.any() and "x" in task.restart:
            request.setdefault("start", task.restart["x"])
        basis = task.restart.get("basis")
        threads = options.pop("threads", 1)
        request["threads"] = min(threads, max_threads)
        solution = solve(task.model, basis=basis, progress=report, cancel=cancel, log=log, **request, **options)
        if threads > max_threads:
            solution.warnings.append(f"`threads` was cut from {threads} to this server's limit of {max_threads}.")
        restart = pack_restart(solution.basis, solution.x)
        attachments = {"proof": solution.proof} if solution.proof else {}
        result = packed_result_json(solution) if is_packed else solution.to_json()
        return Answer(solution.status, solution.objective, result, restart, attachments)
    except ModelError as error:
        return Failure("invalid_request", str(error))
    except MemoryError:
        return Failure("out_of_memory", "the solver ran out of memory")
    except Exception as error:
        traceback.print_exc()
        return Failure("internal_error", f"the solver raised {error!r}")
