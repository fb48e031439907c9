-- The order of jobs. Each caller's jobs wait in a sorted set, and the callers take turns in the list TURNS.
--
-- RQ's queue holds the id of every waiting job, in the order of arrival. That is what RQ's tools count, and what
-- workers block on. The id that wakes a worker only says that there is a job: the turns say which one it gets.

local MAX_PASSES = 3  -- How often a caller's next job gives way to higher priorities. A bound keeps it from starving.
local SERIALS = 2 ^ 40  -- More than any serial number, so that priority decides first.

local function next_job_of(owner)
  return redis.call('ZRANGE', WAITING .. owner, '0', '0')[1]
end

-- Go to the back of the turns, and then past the callers whose next job has a lower priority.
local function join_turns(owner)
  local turns = redis.call('LRANGE', TURNS, 0, -1)
  local ahead = #turns
  local priority = ahead > 0 and tonumber(redis.call('HGET', JOB .. next_job_of(owner), 'priority'))
  while ahead > 0 do
    local rival = JOB .. (next_job_of(turns[ahead]) or '')
    local theirs = redis.call('HMGET', rival, 'priority', 'passed')
    if (tonumber(theirs[1]) or priority) >= priority or (tonumber(theirs[2]) or 0) >= MAX_PASSES then break end
    redis.call('HINCRBY', rival, 'passed', 1)
    ahead = ahead - 1
  end
  if ahead == #turns then return redis.call('RPUSH', TURNS, owner) end
  redis.call('LINSERT', TURNS, 'BEFORE', turns[ahead + 1], owner)
end

local function create_rq_job(id)
  redis.call('HSET', RQ_JOB .. id, 'created_at', args.rq_created_at, unpack(RQ_FIELDS))
  redis.call('SADD', RQ_QUEUES, RQ_QUEUE)
end

local function enqueue(job, fields)
  set_state(job, 'queued', fields)
  redis.call('ZADD', WAITING .. job.owner, job.serial - job.priority * SERIALS, job.id)
  if redis.call('ZCARD', WAITING .. job.owner) == 1 then join_turns(job.owner) end
  redis.call('RPUSH', RQ_QUEUE, job.id)
end

-- Take a job out of the queue, and say whether its caller has others waiting.
local function dequeue(job)
  redis.call('ZREM', WAITING .. job.owner, job.id)
  if redis.call('LREM', RQ_TAKEN, 1, job.id) == 0 then redis.call('LREM', RQ_QUEUE, 1, job.id) end
  local has_others = redis.call('EXISTS', WAITING .. job.owner) == 1
  if not has_others then
    redis.call('LREM', TURNS, 1, job.owner)
    redis.call('HDEL', LAST_TRIALS, job.owner, job.owner .. ':missed')
  end
  if job.trials then
    redis.call('ZREM', CANDIDATES .. job.owner, job.id)
    redis.call('ZREM', TRIALS, job.id)
  end
  return has_others
end

-- RQ's tools remove a job's hash (`rq empty`), or mark it (`rq job cancel`).
local function was_withdrawn(id)
  local status = redis.call('HGET', RQ_JOB .. id, 'status')
  return not status or status == 'canceled'
end
