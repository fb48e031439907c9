-- Remove a key, and cancel its waiting jobs. KEYED stays, so that removing the last one does not open the server.

local record = redis.call('HGET', KEYS_BY_NAME, args.name)
if not record then return false end

redis.call('HDEL', KEYS_BY_DIGEST, cjson.decode(record).digest)
redis.call('HDEL', KEYS_BY_NAME, args.name)
repair_queue()
local waiting = redis.call('ZRANGE', WAITING .. args.name, 0, -1)
for _, id in ipairs(waiting) do end_job(load_job(id), 'cancelled') end
return {#waiting}
