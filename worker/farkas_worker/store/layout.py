"""Where everything is in Redis. The Lua scripts get each constant here under the same name.

A name that ends in a colon is a prefix. Stored data outlives a release, so what a job or a key stores changes only
together with `records.FORMAT`. The indexes are rebuilt from the jobs when an earlier release left them otherwise.
"""

from rq import Queue
from rq.intermediate_queue import IntermediateQueue
from rq.job import Job
from rq.registry import FailedJobRegistry, FinishedJobRegistry, StartedJobRegistry
from rq.suspension import WORKERS_SUSPENDED
from rq.worker_registration import REDIS_WORKER_KEYS, WORKERS_BY_QUEUE_KEY

PREFIX = "farkas:"

# For each job.
JOB = "farkas:job:"  # Hash: the record.
INCUMBENTS = "farkas:incumbents:"  # List: the progress at each better integer solution.
STAGED = "farkas:staged:"  # String: a large value on its way in. It expires if it is abandoned.
# Strings, each at `farkas:PART:ID`. Every part counts against the quota, is backed up, and is removed with its job.
PARTS = (
    "task",  # The model and what is asked of it.
    "result",  # The result's JSON, as it is sent to callers; packed, if the job's record says so.
    "restart",  # The final basis and point.
    "log",  # The solver log of the last attempt.
    "proof",  # A gzipped VIPR certificate.
)

# For each caller.
LISTED = "farkas:listed:"  # Sorted set of job ids by serial number: at `owner:`, and at `owner:state` for each state.
WAITING = "farkas:waiting:"  # Sorted set of queued job ids, the next to run first.
CANDIDATES = "farkas:candidates:"  # Sorted set of the queued jobs that a quick worker may still try.
KNOWN_LONG = "farkas:known-long:"  # String that expires: a job of this caller and shape has lately run long.

# For the whole store.
SERIAL = "farkas:serial"  # The number of jobs ever accepted.
TURNS = "farkas:turns"  # List of the callers who have jobs waiting, the next to be served first.
HEADS = "farkas:heads"  # Hash by caller, which release 0.1 kept in place of TURNS.
LEASES = "farkas:leases"  # Sorted set of running job ids, by when their lease ends.
TRIALS = "farkas:trials"  # Sorted set of the queued job ids that a quick worker is trying, by when its lease ends.
LAST_TRIALS = "farkas:last-trials"  # Hash: when each caller last had a trial, and at `owner:missed` if it ran over.
EXPIRIES = "farkas:expiries"  # Sorted set of ended job ids, by when they are removed.
IDEMPOTENCY = "farkas:idempotency"  # Hash: `owner:key` to a job id.
USAGE = "farkas:usage"  # Hash: the bytes that each caller's jobs hold.
USAGE_COUNTED = "farkas:usage-counted"  # Set once the jobs of release 0.1, which kept no usage, have been counted.
QUOTAS = "farkas:quotas"  # Hash: the bytes allowed to each name that has a quota of its own.
TERMS = "farkas:terms"  # The limits of the API that started last, as JSON. An operator's commands report by them.
RESTORING = "farkas:restoring"  # Set from the start of a restore to its end.
REAPER = "farkas:reaper"  # Hash: when leases were last looked at, and when that may next be acted on.
METRICS = "farkas:metrics"  # Hash of counters.
KEYS_BY_DIGEST = "farkas:keys"  # Hash: a key's SHA-256 to its name.
KEYS_BY_NAME = "farkas:key-names"  # Hash: a name to its key's record.
KEYED = "farkas:keyed"  # Set by the first key, and never removed.

ANONYMOUS = ""  # Owns the jobs of a server that has no keys. No key can have this name.

# Channels. A message is a job's id, and says that the record is worth reading again.
CHANGED = "farkas:changed"
ENDED = "farkas:ended"  # With a small result, two more lines spare that reading: the record as JSON, and the result.

# RQ's own.
QUEUE_NAME = "farkas"
RQ_QUEUES = Queue.redis_queues_keys
RQ_QUEUE = Queue.redis_queue_namespace_prefix + QUEUE_NAME
RQ_TAKEN = IntermediateQueue.get_intermediate_queue_key(RQ_QUEUE)
RQ_JOB = Job.redis_job_namespace_prefix
RQ_STARTED = StartedJobRegistry.key_template.format(QUEUE_NAME)
RQ_FINISHED = FinishedJobRegistry.key_template.format(QUEUE_NAME)
RQ_FAILED = FailedJobRegistry.key_template.format(QUEUE_NAME)
RQ_SUSPENDED = WORKERS_SUSPENDED
RQ_WORKERS = WORKERS_BY_QUEUE_KEY % QUEUE_NAME
RQ_ALL_WORKERS = REDIS_WORKER_KEYS

LEASE_MS = 5000  # Workers renew several times within this, and a dead one's job still runs again within ten seconds.
SLICE_MS = 750  # Of CPU time, for a trial: half a second's work, with a margin. A job that takes more counts as long.
BUCKETS_MS = (5, 25, 100, 500, 2_500, 10_000, 60_000, 600_000, 3_600_000)  # The histograms' upper ends.


def part_key(part: str, job_id: str) -> str:
    return f"{PREFIX}{part}:{job_id}"
