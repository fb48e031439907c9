-- A caller's number of jobs, the bytes that they hold, and the quota under the given terms.

local _, store_limit = store_room(args)
local bytes = tonumber(redis.call('HGET', USAGE, args.owner)) or 0
return {redis.call('ZCARD', LISTED .. args.owner .. ':'), bytes, quota_of(args.owner, default_quota(store_limit)) or false}
