-- How many jobs wait and run, how many workers live, the memory in use, and the counters.

local queued, workers = 0, 0
for _, owner in ipairs(redis.call('HKEYS', HEADS)) do queued = queued + redis.call('ZCARD', WAITING .. owner) end
for _, worker in ipairs(redis.call('SMEMBERS', RQ_WORKERS)) do workers = workers + redis.call('EXISTS', worker) end
local used = tonumber(redis.call('INFO', 'memory'):match('used_memory:(%d+)'))
return {queued, redis.call('ZCARD', LEASES), workers, used, redis.call('HGETALL', METRICS)}
