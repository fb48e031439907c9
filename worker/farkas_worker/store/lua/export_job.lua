-- A job at one moment: its record, its incumbents, and the first chunk of each of its parts.

local record, chunks = redis.call('HGETALL', JOB .. args.id), {}
if #record == 0 then return false end

for k, part in ipairs(PARTS) do chunks[k] = redis.call('GETRANGE', part_key(part, args.id), 0, args.chunk_bytes - 1) end
return {record, redis.call('LRANGE', INCUMBENTS .. args.id, 0, -1), chunks}
