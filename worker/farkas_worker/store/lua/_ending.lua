-- The ways in which a job stops running, ends, and is removed.

local function drop_lease(job)
  redis.call('ZREM', LEASES, job.id)
  redis.call('HDEL', JOB .. job.id, 'lease', 'progress')
end

-- A `result` goes along with the news.
local function end_job(job, state, failure, result)
  if job.state == 'running' then
    drop_lease(job)
    observe('solve', now - job.started_at)
  else
    dequeue(job)
  end
  if job.cancelled then state, failure = 'cancelled', nil end
  if failure then
    redis.call('HSET', JOB .. job.id, 'error', cjson.encode(failure))
    count('error:' .. failure.code)
  end
  set_state(job, state)
  count('ended:' .. state)
  local expires_at = now + job.retention_ms
  redis.call('HSET', JOB .. job.id, 'ended_at', now, 'expires_at', expires_at)
  redis.call('ZADD', EXPIRIES, expires_at, job.id)
  redis.call('DEL', RQ_JOB .. job.id)
  local news = result and {job.id, cjson.encode(load_job(job.id)), result} or {job.id}
  redis.call('PUBLISH', ENDED, table.concat(news, '\n'))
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
  drop_lease(job)
  redis.call('HDEL', JOB .. job.id, 'started_at')
  redis.call('HSET', RQ_JOB .. job.id, 'status', 'queued')
  enqueue(job)
  if redis.call('LREM', RQ_QUEUE, 1, job.id) > 0 then redis.call('LPUSH', RQ_QUEUE, job.id) end
  count('requeued')
  redis.call('PUBLISH', CHANGED, job.id)
end

local function remove_job(job)
  local id, listed = job.id, LISTED .. job.owner .. ':'
  dequeue(job)
  for _, index in ipairs({listed, listed .. job.state, LEASES, EXPIRIES}) do redis.call('ZREM', index, id) end
  if job.idempotency then redis.call('HDEL', IDEMPOTENCY, job.idempotency) end
  redis.call('DEL', JOB .. id, TASK .. id, RESULT .. id, RESTART .. id, INCUMBENTS .. id, RQ_JOB .. id)
  redis.call('PUBLISH', ENDED, id)
end
