-- The order of jobs. The RQ queue holds one job for each caller who has any waiting: that caller's "head". When a
-- worker takes it, the caller's next joins the back. So callers take turns, and workers block on a single list, which
-- is the only way that RQ takes a job without a moment in which a crash would lose it.

local MOST_PASSES = 3  -- How often a head gives way to higher priorities. A bound keeps it from starving.
local SERIALS = 2 ^ 40  -- More than any serial number, so that priority decides first.

local function gives_way(id, priority)
  local theirs = redis.call('HMGET', JOB .. id, 'priority', 'passed')
  return (tonumber(theirs[1]) or 0) < priority and (tonumber(theirs[2]) or 0) < MOST_PASSES
end

local function join_queue(id)
  local priority = tonumber(redis.call('HGET', JOB .. id, 'priority'))
  local queue = redis.call('LRANGE', RQ_QUEUE, 0, -1)
  local ahead = #queue
  while ahead > 0 and gives_way(queue[ahead], priority) do
    redis.call('HINCRBY', JOB .. queue[ahead], 'passed', 1)
    ahead = ahead - 1
  end
  if ahead == #queue then return redis.call('RPUSH', RQ_QUEUE, id) end
  redis.call('LINSERT', RQ_QUEUE, 'BEFORE', queue[ahead + 1], id)
end

-- Make the caller's best waiting job their head. A head that a worker is just taking is left alone.
local function choose_head(owner)
  local best = redis.call('ZRANGE', WAITING .. owner, 0, 0)[1]
  local head = redis.call('HGET', HEADS, owner)
  if not best or best == head then return end
  if not head then
    join_queue(best)
  elseif redis.call('LINSERT', RQ_QUEUE, 'BEFORE', head, best) > 0 then
    redis.call('LREM', RQ_QUEUE, 1, head)
  else
    return
  end
  redis.call('HSET', HEADS, owner, best)
end

local function enqueue(job)
  set_state(job, 'queued')
  redis.call('ZADD', WAITING .. job.owner, job.serial - job.priority * SERIALS, job.id)
  choose_head(job.owner)
end

local function dequeue(job)
  redis.call('ZREM', WAITING .. job.owner, job.id)
  if redis.call('HGET', HEADS, job.owner) == job.id then
    redis.call('LREM', RQ_QUEUE, 1, job.id)
    redis.call('LREM', RQ_TAKEN, 1, job.id)
    redis.call('HDEL', HEADS, job.owner)
    choose_head(job.owner)
  end
end

local USABLE_SHARE = 0.8  -- Of Redis's own maxmemory. The rest is for the results of the jobs already accepted.

-- The name and the size of the limit that keeps out a job of so many bytes, if one does.
local function lack_of_room(bytes)
  if redis.call('ZCARD', WAITING .. args.owner) >= args.max_waiting_jobs then
    return 'max_waiting_jobs', args.max_waiting_jobs
  end
  local memory = redis.call('INFO', 'memory')
  local room, maxmemory = args.max_store_bytes, tonumber(memory:match('\nmaxmemory:(%d+)')) or 0
  if maxmemory > 0 then room = math.min(room, math.floor(maxmemory * USABLE_SHARE)) end
  if memory:match('used_memory:(%d+)') + bytes > room then return 'max_store_bytes', room end
end
