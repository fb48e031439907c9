-- Trials: a quick worker runs a queued job for a slice of CPU time, and ends it if that is enough. The job keeps its
-- place in the queue meanwhile, so a trial that runs over, or dies, costs it nothing.
--
-- This is a multilevel feedback queue. A caller's candidates are sorted by level, then by priority, then by age.

local NEW, TRIED_BRIEFLY, LIKELY_LONG = 0, 1, 2
local LEVELS = 256 * SERIALS  -- More than the priorities and serial numbers of one level take up.
local MAX_TRIALS = 3  -- A model that kills its quick worker is left to the others, which can tell why.
local KNOWN_LONG_MS = 60000

local function offer(job, level)
  if tonumber(job.trials) >= MAX_TRIALS then return end
  redis.call('ZADD', CANDIDATES .. job.owner, level * LEVELS + (100 - job.priority) * SERIALS + job.serial, job.id)
end

-- The jobs of one batch have the same sizes, names and options, and so tasks of the same length.
local function shape_key(job)
  return KNOWN_LONG .. job.owner .. ':' .. redis.call('STRLEN', part_key('task', job.id)) .. ':' .. job.time_limit
end

local function note_long(job)
  redis.call('SET', shape_key(job), 1, 'PX', KNOWN_LONG_MS, 'NX')
end

local function end_trial(job)
  redis.call('ZREM', TRIALS, job.id)
  redis.call('HDEL', JOB .. job.id, 'lease')
end
