-- Lease a queued job for a trial, if long jobs are keeping it waiting. The reply says whether the trial is brief.

local BUSY_MS = 200  -- While every running job is younger than this, the queue needs no help.
local STALLED_MS = 5000  -- While jobs start more often than this, it is no use to try those that are likely long.
local MAX_TASK_BYTES = 8 * 2 ^ 20  -- A larger model is not solved within a slice, and may be slow to stop.
local BATCH = 1000  -- Keeps one call short.

if redis.call('EXISTS', RQ_QUEUE) == 0 or redis.call('EXISTS', RQ_SUSPENDED) == 1 then return false end

local oldest, youngest = 0, math.huge
for _, id in ipairs(redis.call('ZRANGE', LEASES, 0, -1)) do
  local running = load_job(id)
  local age = now - running.started_at
  oldest, youngest = math.max(oldest, age), math.min(youngest, age)
  if age > SLICE_MS then note_long(running) end
end
if oldest < BUSY_MS then return false end

-- Jobs become candidates only here, so that a server with a free worker pays nothing for trials.
for back = 1, redis.call('LLEN', RQ_QUEUE) do
  local job = load_job(redis.call('LINDEX', RQ_QUEUE, -back))
  if job and job.trials then break end
  if job then
    job.trials = 0
    redis.call('HSET', JOB .. job.id, 'trials', 0)
    if redis.call('STRLEN', part_key('task', job.id)) <= MAX_TASK_BYTES then offer(job, NEW) end
  end
end

local max_level = args.only_new and NEW or youngest > STALLED_MS and LIKELY_LONG or TRIED_BRIEFLY

-- The callers, the one whose last trial is longest ago first.
local function owners_by_last_trial()
  local owners, rank = redis.call('LRANGE', TURNS, 0, -1), {}
  for k, owner in ipairs(owners) do rank[owner] = tonumber(redis.call('HGET', LAST_TRIALS, owner)) or k end
  table.sort(owners, function(a, b) return rank[a] < rank[b] end)
  return owners
end

-- The caller's oldest candidate of the highest priority, among those up to a level. After a miss it is the newest,
-- since long jobs tend to come in a row.
local function best_of(owner, level)
  local key = CANDIDATES .. owner
  for _ = 1, BATCH do
    local first = redis.call('ZRANGE', key, 0, (level + 1) * LEVELS - 1, 'BYSCORE', 'LIMIT', 0, 1, 'WITHSCORES')
    local id = first[1]
    if not id then return end
    if redis.call('HEXISTS', LAST_TRIALS, owner .. ':missed') == 1 then
      local last_score = first[2] - first[2] % SERIALS + SERIALS - 1
      id = redis.call('ZRANGE', key, last_score, '-inf', 'BYSCORE', 'REV', 'LIMIT', 0, 1)[1]
    end
    local job = load_job(id)
    if not job or job.state ~= 'queued' then
      redis.call('ZREM', key, id)  -- A process of release 0.1 has moved it on.
    elseif level == LIKELY_LONG or redis.call('EXISTS', shape_key(job)) == 0 then
      return job
    else
      offer(job, LIKELY_LONG)
    end
  end
end

local function next_candidate(owners, highest_level)
  for level = NEW, highest_level do
    for _, owner in ipairs(owners) do
      local job = best_of(owner, level)
      if job then return job end
    end
  end
end

local owners = owners_by_last_trial()
local chosen = next_candidate(owners, max_level)
if not chosen then return false end

redis.call('ZREM', CANDIDATES .. chosen.owner, chosen.id)
redis.call('ZADD', TRIALS, now + LEASE_MS, chosen.id)
redis.call('HSET', JOB .. chosen.id, 'lease', args.lease, 'tried_at', now, 'trials', chosen.trials + 1)
redis.call('HSET', LAST_TRIALS, chosen.owner, now)
redis.call('HDEL', LAST_TRIALS, chosen.owner .. ':missed')
local is_brief = args.only_brief or next_candidate(owners, NEW)
local first_chunk = redis.call('GETRANGE', part_key('task', chosen.id), 0, args.chunk_bytes - 1)
return {cjson.encode(chosen), first_chunk, is_brief and 1 or 0}
