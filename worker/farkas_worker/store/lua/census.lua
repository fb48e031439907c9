-- How many jobs wait and run, how many workers live, the memory in use, whether work is suspended, and the counters.

local workers = 0
for _, worker in ipairs(redis.call('SMEMBERS', RQ_WORKERS)) do workers = workers + redis.call('EXISTS', worker) end
local used = info_number(redis.call('INFO', 'memory'), 'used_memory')
local suspended = redis.call('EXISTS', RQ_SUSPENDED)
local queued = queued_count()
return {queued, redis.call('ZCARD', LEASES), workers, used, suspended, redis.call('HGETALL', METRICS)}
