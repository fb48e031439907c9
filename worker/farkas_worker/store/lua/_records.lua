-- Reading and changing a job's record. Times are milliseconds by the store's clock, the only one that all share.

local ABANDONED_SECONDS = 120  -- How long the pieces of an unfinished value are kept.

local args = cjson.decode(ARGV[1])
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)

local function load_job(id)
  local fields, job = redis.call('HGETALL', JOB .. id), {}
  for k = 1, #fields, 2 do job[fields[k]] = fields[k + 1] end
  return job.id and job
end

local function part_key(part, id)
  return PREFIX .. part .. ':' .. id
end

local function owned_job()
  local job = load_job(args.id)
  return job and job.owner == args.owner and job
end

-- A job may run twice, so only the attempt that holds the lease may write to it.
local function leased_job()
  local job = load_job(args.id)
  return job and job.lease == args.lease and job
end

-- Change the record, and the table that stands for it, so that it need not be read again.
local function set_fields(job, fields)
  local words = {}
  for name, value in pairs(fields) do
    job[name] = value
    words[#words + 1], words[#words + 2] = name, value
  end
  redis.call('HSET', JOB .. job.id, unpack(words))
end

-- Other `fields` are written in the same command, since each command is a good part of what a small job costs.
local function set_state(job, state, fields)
  local listed = LISTED .. job.owner .. ':'
  if job.state then redis.call('ZREM', listed .. job.state, job.id) end
  redis.call('ZADD', listed .. state, job.serial, job.id)
  fields = fields or {}
  fields.state = state
  set_fields(job, fields)
end

local function count(counter, amount)
  redis.call('HINCRBY', METRICS, counter, amount or '1')
end

local function observe(histogram, milliseconds)
  local bucket = 'inf'
  for k = #BUCKETS_MS, 1, -1 do
    if milliseconds <= BUCKETS_MS[k] then bucket = BUCKETS_MS[k] end
  end
  count(histogram .. ':' .. bucket)
  count(histogram .. ':sum', math.max(milliseconds, 0))
end

-- Keep one piece of a large value. Sending a piece twice is harmless; one that follows a gap is refused.
local function stage(name, offset, piece)
  assert(redis.call('STRLEN', STAGED .. name) >= offset, 'a part of the value was lost on its way in')
  redis.call('SETRANGE', STAGED .. name, offset, piece)
  redis.call('EXPIRE', STAGED .. name, ABANDONED_SECONDS)
end

-- Put a value at `key`: `offset` bytes that were staged under `name`, and then `tail`.
local function store_value(key, name, offset, tail)
  if offset == 0 then return redis.call('SET', key, tail) end
  assert(redis.call('STRLEN', STAGED .. name) == offset, 'a part of the value was lost on its way in')
  redis.call('APPEND', STAGED .. name, tail)
  redis.call('RENAME', STAGED .. name, key)
  redis.call('PERSIST', key)
end

-- What a worker's call brings along: new incumbents, and in ARGV[2] the whole solver log if that has grown.
local function store_output(job)
  for _, incumbent in ipairs(args.incumbents or {}) do redis.call('RPUSH', INCUMBENTS .. job.id, incumbent) end
  if ARGV[2] ~= '' then redis.call('SET', part_key('log', job.id), ARGV[2]) end
end
