-- End a running job. With a status, ARGV[2] is the tail of its result and ARGV[3] its restart point.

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
end_job(job, args.status and 'succeeded' or 'failed', args.failure)
return job.state
