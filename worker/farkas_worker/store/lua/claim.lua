-- Lease the next job of the caller whose turn it is. At its memory limit Redis refuses the BLMOVE that goes before
-- this script, which then works all the same.

local function next_in_turn()
  local owner = redis.call('LINDEX', TURNS, 0)
  local id = owner and next_job_of(owner)
  local job = id and load_job(id)
  if job and was_withdrawn(id) then return end_job(job, 'cancelled') end
  return job
end

local is_suspended = redis.call('EXISTS', RQ_SUSPENDED) == 1
local job = not is_suspended and next_in_turn()
if not job then
  repair_queue()
  job = not is_suspended and next_in_turn()
end
if job and dequeue(job) then
  redis.call('LPOP', TURNS)
  join_turns(job.owner)
end
-- The id that woke this worker may be another job's, or a worker may have died holding one.
while redis.call('LMOVE', RQ_TAKEN, RQ_QUEUE, 'RIGHT', 'LEFT') do end
if not job then return is_suspended and 'suspended' end

if job.attempts ~= '0' then redis.call('DEL', part_key('log', job.id)) end
set_state(job, 'running', begin_attempt(job, now))
redis.call('ZADD', LEASES, now + LEASE_MS, job.id)
-- The entry never expires, or RQ's own clean-up would fail a job that the reaper will run again.
redis.call('ZADD', RQ_STARTED, '+inf', execution_of(job))
redis.call('HSET', RQ_JOB .. job.id, 'status', 'started', 'worker_name', args.worker)
redis.call('PUBLISH', CHANGED, job.id)
-- Of RQ's record the worker needs only the call, and RQ is slow to parse the rest.
local first_chunk = redis.call('GETRANGE', part_key('task', job.id), 0, args.chunk_bytes - 1)
return {cjson.encode(job), first_chunk, redis.call('HGET', RQ_JOB .. job.id, 'data')}
