-- Bring the turns and RQ's queue back in step with the waiting jobs, after RQ's tools or release 0.1 changed them.

-- How many jobs wait, and whether a caller has a turn but no job.
local function queued_count()
  local queued, has_empty_turn = 0, false
  for _, owner in ipairs(redis.call('LRANGE', TURNS, 0, -1)) do
    local waiting = redis.call('ZCARD', WAITING .. owner)
    queued, has_empty_turn = queued + waiting, has_empty_turn or waiting == 0
  end
  return queued, has_empty_turn
end

local function owners_in_order()
  local owners, seen = {}, {}
  local function note(owner)
    if owner and not seen[owner] then table.insert(owners, owner) end
    seen[owner] = true
  end
  for _, owner in ipairs(redis.call('LRANGE', TURNS, 0, -1)) do note(owner) end
  for _, list in ipairs({RQ_TAKEN, RQ_QUEUE}) do
    for _, id in ipairs(redis.call('LRANGE', list, 0, -1)) do note(redis.call('HGET', JOB .. id, 'owner')) end
  end
  for _, owner in ipairs(redis.call('HKEYS', HEADS)) do note(owner) end
  return owners
end

local function repair_queue()
  local listed = redis.call('LLEN', RQ_QUEUE) + redis.call('LLEN', RQ_TAKEN)
  local queued, has_empty_turn = queued_count()
  if listed == queued and not has_empty_turn and redis.call('EXISTS', HEADS) == 0 then return end

  local owners, kept = owners_in_order(), {}
  redis.call('DEL', TURNS, HEADS, RQ_QUEUE, RQ_TAKEN)
  for _, owner in ipairs(owners) do
    for _, id in ipairs(redis.call('ZRANGE', WAITING .. owner, 0, -1)) do
      local job = load_job(id)
      if was_withdrawn(id) then end_job(job, 'cancelled') else table.insert(kept, job) end
    end
    if next_job_of(owner) then redis.call('RPUSH', TURNS, owner) end
  end
  table.sort(kept, function(a, b) return tonumber(a.serial) < tonumber(b.serial) end)
  for _, job in ipairs(kept) do redis.call('RPUSH', RQ_QUEUE, job.id) end
end
