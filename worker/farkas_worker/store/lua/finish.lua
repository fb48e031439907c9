-- End a running job. With a status, ARGV[2] is the tail of its result and ARGV[3] its restart point.

local SMALL_RESULT_BYTES = 32768  -- Every API process hears of every job, so a larger result waits to be asked for.

local job = leased_job()
if not job then
  redis.call('DEL', STAGED .. args.lease)
  return false
end

if args.status then
  store_value(RESULT .. job.id, args.lease, args.offset, ARGV[2])
  redis.call('SET', RESTART .. job.id, ARGV[3])
  redis.call('HSET', JOB .. job.id, 'status', args.status)
  if args.objective then redis.call('HSET', JOB .. job.id, 'objective', args.objective) end
  count('status:' .. args.status)
end
add_incumbents(job)
local is_small = args.status and args.offset + #ARGV[2] <= SMALL_RESULT_BYTES
end_job(job, args.status and 'succeeded' or 'failed', args.failure, is_small and ARGV[2])
return job.state
