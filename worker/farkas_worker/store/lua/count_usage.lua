-- Count a batch of the jobs that release 0.1 stored, in the usage and in RQ's registries. The reply is the cursor for
-- the next call, or nothing at the end.

local BATCH = 500

if redis.call('EXISTS', USAGE_COUNTED) == 1 then return false end

local cursor, keys = unpack(redis.call('SCAN', args.cursor, 'MATCH', JOB .. '*', 'COUNT', BATCH))
for _, key in ipairs(keys) do
  local job = load_job(key:sub(#JOB + 1))
  if job then set_fields(job, {bytes = recount(job)}) end
  if job and job.expires_at then index_ended(job) end
end
if cursor ~= '0' then return cursor end
redis.call('SET', USAGE_COUNTED, 1)
return false
