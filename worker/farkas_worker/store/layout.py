"""Where everything is in Redis. The Lua scripts get each constant here under the same name.

A name that ends in a colon is a prefix. Stored data outlives a release, so a name or a meaning here changes only
together with `records.FORMAT`.
"""

from rq import Queue
from rq.intermediate_queue import IntermediateQueue
from rq.job import Job
from rq.worker_registration import REDIS_WORKER_KEYS, WORKERS_BY_QUEUE_KEY

# For each job.
JOB = "farkas:job:"  # Hash: the record.
TASK = "farkas:task:"  # String: the model and what is asked of it.
RESULT = "farkas:result:"  # String: the result's JSON, as it is sent to callers.
RESTART = "farkas:restart:"  # String: the final basis and point.
INCUMBENTS = "farkas:incumbents:"  # List: the progress at each better integer solution.
STAGED = "farkas:staged:"  # String: a large value on its way in. It expires if it is abandoned.

# For each caller.
LISTED = "farkas:listed:"  # Sorted set of job ids by serial number: at `owner:`, and at `owner:state` for each state.
WAITING = "farkas:waiting:"  # Sorted set of queued job ids, the next to run first.

# For the whole store.
SERIAL = "farkas:serial"  # The number of jobs ever accepted.
HEADS = "farkas:heads"  # Hash: for each caller with waiting jobs, the one that stands in the RQ queue.
LEASES = "farkas:leases"  # Sorted set of running job ids, by when their lease ends.
EXPIRIES = "farkas:expiries"  # Sorted set of ended job ids, by when they are removed.
IDEMPOTENCY = "farkas:idempotency"  # Hash: `owner:key` to a job id.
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
RQ_WORKERS = WORKERS_BY_QUEUE_KEY % QUEUE_NAME
RQ_ALL_WORKERS = REDIS_WORKER_KEYS

LEASE_MS = 5000  # Workers renew several times within this, and a dead one's job still runs again within ten seconds.
BUCKETS_MS = (5, 25, 100, 500, 2_500, 10_000, 60_000, 600_000, 3_600_000)  # The histograms' upper ends.
