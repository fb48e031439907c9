-- A page of a caller's records, newest first.

local index = LISTED .. args.owner .. ':' .. (args.state or '')
local newest = args.before and '(' .. args.before or '+inf'
local records = {}
for k, id in ipairs(redis.call('ZRANGE', index, newest, '-inf', 'BYSCORE', 'REV', 'LIMIT', 0, args.count)) do
  records[k] = redis.call('HGETALL', JOB .. id)
end
return records
