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

-- The quota of a caller who has none of their own. Anonymous callers are all one owner, and may fill the store.
local function default_quota(store_limit)
  return args.max_key_bytes or args.owner ~= ANONYMOUS and math.floor(store_limit * KEY_SHARE) or nil
end

local function quota_of(owner, default)
  return tonumber(redis.call('HGET', QUOTAS, owner) or default)
end

-- The limit that `need.bytes` more would pass, if any: its name, its size, and the caller's usage.
-- `need.staged` of those bytes are in memory already, and each limit is multiplied by `need.allowance`.
local function lack_of_room(terms, used, store_limit, need)
  local usage, quota = tonumber(redis.call('HGET', USAGE, terms.owner)) or 0, quota_of(terms.owner, terms.max_key_bytes)
  if quota and usage + need.bytes > quota * need.allowance then return {'max_key_bytes', quota, usage} end
  if used + need.bytes - need.staged > store_limit * need.allowance then
    return {'max_store_bytes', store_limit, usage}
  end
end

-- This also settles `args.max_key_bytes`, which a job keeps. One that release 0.1 accepted has none.
local function refusal_of_job(bytes, staged)
  if redis.call('ZCARD', WAITING .. args.owner) >= args.max_waiting_jobs then
    return {'max_waiting_jobs', args.max_waiting_jobs, 0}
  end
  local used, store_limit = store_room(args)
  args.max_key_bytes = default_quota(store_limit)
  return lack_of_room(args, used, store_limit, {bytes = bytes + RECORD_BYTES, staged = staged, allowance = 1})
end
