-- The ways in which a job stops running, ends, and is removed.

local RQ_REGISTRIES = {succeeded = RQ_FINISHED, failed = RQ_FAILED}

-- A job's entry in RQ's registry of started jobs, whose second half RQ calls the execution id.
local function execution_of(job)
  return job.id .. ':' .. job.lease
end

local function leave_queue_or_worker(job)
  if job.state == 'queued' then dequeue(job) end
  if job.state == 'running' then
    redis.call('ZREM', LEASES, job.id)
    redis.call('ZREM', RQ_STARTED, execution_of(job))
  end
  if job.lease then redis.call('HDEL', JOB .. job.id, 'lease', 'progress') end
  job.lease, job.progress = nil, nil
end

-- Count a new attempt, and return the fields that record it.
local function begin_attempt(job, started_at)
  if job.attempts == '0' then
    observe('wait', started_at - job.created_at)
  else
    redis.call('DEL', INCUMBENTS .. job.id)
  end
  return {started_at = started_at, attempts = job.attempts + 1, lease = args.lease}
end

local function index_ended(job)
  redis.call('ZADD', EXPIRIES, job.expires_at, job.id)
  local registry = RQ_REGISTRIES[job.state]
  if registry then redis.call('ZADD', registry, math.ceil(job.expires_at / 1000), job.id) end
end

-- An `answer` has a status and an objective, and may have a result to publish along with the job's id.
local function end_job(job, state, failure, answer)
  answer = answer or {}
  leave_queue_or_worker(job)
  if job.started_at then observe('solve', now - job.started_at) end
  if job.cancelled then state, failure = 'cancelled', nil end
  if failure then count('error:' .. failure.code) end
  count('ended:' .. state)
  set_state(job, state, {
    ended_at = now, expires_at = now + job.retention_ms, bytes = recount(job),
    status = answer.status, objective = answer.objective, error = failure and cjson.encode(failure),
  })
  index_ended(job)
  redis.call('DEL', RQ_JOB .. job.id)
  local message = answer.result and {job.id, cjson.encode(job), answer.result} or {job.id}
  redis.call('PUBLISH', ENDED, table.concat(message, '\n'))
end

-- Give a running job back, to the front of the queue. With a `failure`, the attempt counts against the job.
local function requeue(job, failure)
  if job.cancelled then return end_job(job, 'cancelled') end
  if failure then
    local failures = redis.call('HINCRBY', JOB .. job.id, 'failures', 1)
    if failures >= tonumber(job.max_attempts) then
      failure.detail = failure.detail .. '; the job was given up after ' .. failures .. ' failed attempts'
      return end_job(job, 'failed', failure)
    end
  end
  leave_queue_or_worker(job)
  redis.call('HDEL', JOB .. job.id, 'started_at', 'trials')
  redis.call('HSET', RQ_JOB .. job.id, 'status', 'queued')
  enqueue(job)
  if next_job_of(job.owner) == job.id then
    redis.call('LREM', TURNS, 1, job.owner)
    redis.call('LPUSH', TURNS, job.owner)
  end
  count('requeued')
  redis.call('PUBLISH', CHANGED, job.id)
end

local function remove_job(job)
  local id, listed = job.id, LISTED .. job.owner .. ':'
  leave_queue_or_worker(job)
  for _, index in ipairs({listed, listed .. job.state, EXPIRIES, RQ_FINISHED, RQ_FAILED}) do
    redis.call('ZREM', index, id)
  end
  if job.idempotency then redis.call('HDEL', IDEMPOTENCY, job.idempotency) end
  for _, part in ipairs(PARTS) do redis.call('DEL', part_key(part, id)) end
  redis.call('DEL', JOB .. id, INCUMBENTS .. id, RQ_JOB .. id)
  if job.bytes then add_usage(job.owner, -job.bytes) end
  redis.call('PUBLISH', ENDED, id)
end
