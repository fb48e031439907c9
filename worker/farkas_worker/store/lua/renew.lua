-- Extend a lease, and record the progress made.

local job = leased_job()
if not job then return end

redis.call('ZADD', job.state == 'queued' and TRIALS or LEASES, now + LEASE_MS, job.id)
store_output(job)
if args.progress then
  redis.call('HSET', JOB .. job.id, 'progress', args.progress)
  redis.call('PUBLISH', CHANGED, job.id)
end
