-- How much the store holds, for everyone and for each caller, and whether there is room for more.

local USABLE_SHARE = 0.8  -- Of Redis's own maxmemory. The rest is for the results of the jobs already accepted.
local KEY_SHARE = 0.25  -- Of the store: a key's quota, unless the operator has set one.
local RECORD_BYTES = 1500  -- About what a job's record and its index entries take.

local function add_usage(owner, bytes)
  if redis.call('HINCRBY', USAGE, owner, bytes) <= 0 then redis.call('HDEL', USAGE, owner) end
end

-- Bring the caller's usage up to date with what this job holds. The result must go into the job's field `bytes`.
local function recount(job)
  local bytes = RECORD_BYTES
  for _, part in ipairs(PARTS) do bytes = bytes + redis.call('STRLEN', part_key(part, job.id)) end
  if bytes ~= tonumber(job.bytes) then add_usage(job.owner, bytes - (job.bytes or 0)) end
  return bytes
end

-- A pattern alone would be tried at each of the text's two thousand characters.
local function info_number(info, name)
  local _, last = info:find('\n' .. name .. ':', 1, true)
  return last and tonumber(info:match('^%d+', last + 1)) or 0
end

-- The bytes in use, and the limit under these terms.
local function store_room(terms)
  local memory = redis.call('INFO', 'memory')
  local limit, maxmemory = tonumber(terms.max_store_bytes), info_number(memory, 'maxmemory')
  if maxmemory > 0 then limit = math.min(limit, math.floor(maxmemory * USABLE_SHARE)) end
  return info_number(memory, 'used_memory'), limit
end

-- The default is for keys alone: anonymous callers are all one owner, and may fill the store.
local function quota_of(owner, terms, store_limit)
  local quota = tonumber(redis.call('HGET', QUOTAS, owner) or terms.max_key_bytes)
  return quota or owner ~= ANONYMOUS and math.floor(store_limit * KEY_SHARE) or nil
end

-- The limit that `bytes` more would pass, if any: its name, its size, and the caller's usage.
-- `staged` of those bytes are in memory already, and each limit is multiplied by `allowance`.
local function lack_of_room(terms, bytes, staged, allowance)
  local used, limit = store_room(terms)
  local usage, quota = tonumber(redis.call('HGET', USAGE, terms.owner)) or 0, quota_of(terms.owner, terms, limit)
  if quota and usage + bytes > quota * allowance then return {'max_key_bytes', quota, usage} end
  if used + bytes - staged > limit * allowance then return {'max_store_bytes', limit, usage} end
end

local function refusal_of_job(bytes, staged)
  if redis.call('ZCARD', WAITING .. args.owner) >= args.max_waiting_jobs then
    return {'max_waiting_jobs', args.max_waiting_jobs, 0}
  end
  return lack_of_room(args, bytes + RECORD_BYTES, staged, 1)
end
