-- Add a key, unless its name is taken.

local record = cjson.encode({format = FORMAT, digest = args.digest, created_at = now})
if redis.call('HSETNX', KEYS_BY_NAME, args.name, record) == 0 then return false end

redis.call('HSET', KEYS_BY_DIGEST, args.digest, args.name)
redis.call('SET', KEYED, 1)
return true
