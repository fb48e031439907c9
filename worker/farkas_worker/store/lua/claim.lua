-- Lease the oldest job that BLMOVE has taken off the queue. Any worker may claim it, so none can be stranded there.
-- At its memory limit Redis refuses BLMOVE, and the job is taken straight from the queue.

local id = redis.call('LPOP', RQ_TAKEN) or redis.call('LPOP', RQ_QUEUE)
local job = id and load_job(id)
if not job or job.state ~= 'queued' then return false end

dequeue(job)
set_state(job, 'running')
if job.attempts == '0' then observe('wait', now - job.created_at) else redis.call('DEL', INCUMBENTS .. id) end
redis.call('HSET', JOB .. id, 'lease', args.lease, 'started_at', now, 'attempts', job.attempts + 1)
redis.call('ZADD', LEASES, now + LEASE_MS, id)
redis.call('HSET', RQ_JOB .. id, 'status', 'started', 'worker_name', args.worker)
redis.call('PUBLISH', CHANGED, id)
-- Of RQ's record the worker needs only the call, and RQ is slow to parse the rest.
local first_chunk = redis.call('GETRANGE', TASK .. id, 0, args.chunk_bytes - 1)
return {redis.call('HGETALL', JOB .. id), redis.call('HGET', RQ_JOB .. id, 'data'), first_chunk}
