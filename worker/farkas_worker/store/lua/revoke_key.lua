-- Remove a key. KEYED stays, so that removing the last one does not open the server.

local record = redis.call('HGET', KEYS_BY_NAME, args.name)
if not record then return false end

redis.call('HDEL', KEYS_BY_DIGEST, cjson.decode(record).digest)
redis.call('HDEL', KEYS_BY_NAME, args.name)
return true
