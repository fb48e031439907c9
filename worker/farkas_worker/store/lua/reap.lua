-- Remove expired jobs, and take back those whose workers have gone. Every process calls this about once a second.

local BATCH = 500  -- Keeps one call short; the next takes the rest.
local OUTAGE_MS = 3000  -- So long a gap between calls means that the store was away, and nobody could renew.
local GRACE_MS = 2000  -- After an outage, living workers get this long to renew before they are taken for dead.

local function each_due(index, act)
  for _, id in ipairs(redis.call('ZRANGE', index, '-inf', now, 'BYSCORE', 'LIMIT', 0, BATCH)) do
    local job = load_job(id)
    if job then act(job) else redis.call('ZREM', index, id) end
  end
end

each_due(EXPIRIES, remove_job)
each_due(TRIALS, function(job)
  if job.state ~= 'queued' then return redis.call('ZREM', TRIALS, job.id) end
  end_trial(job)
  offer(job, NEW)
end)
repair_queue()

for _, worker in ipairs(redis.call('SMEMBERS', RQ_WORKERS)) do
  if redis.call('EXISTS', worker) == 0 then
    redis.call('SREM', RQ_WORKERS, worker)
    redis.call('SREM', RQ_ALL_WORKERS, worker)
  end
end

local taken_back = {}
if redis.call('EXISTS', LEASES) == 0 then return taken_back end

local last_call = tonumber(redis.call('HGET', REAPER, 'called_at')) or 0
redis.call('HSET', REAPER, 'called_at', now)
if now - last_call > OUTAGE_MS then redis.call('HSET', REAPER, 'grace_ends_at', now + GRACE_MS) end
if now >= (tonumber(redis.call('HGET', REAPER, 'grace_ends_at')) or 0) then
  each_due(LEASES, function(job)
    requeue(job, {code = 'worker_lost', detail = 'the worker that ran this job died or lost touch with the store'})
    table.insert(taken_back, job.id)
  end)
end
return taken_back
