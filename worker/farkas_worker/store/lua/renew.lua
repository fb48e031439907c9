-- Extend a lease, and record the progress made.

local job = leased_job()
if not job then return end

redis.call('ZADD', LEASES, now + LEASE_MS, job.id)
if args.progress then
  redis.call('HSET', JOB .. job.id, 'progress', args.progress)
  add_incumbents(job)
  redis.call('PUBLISH', CHANGED, job.id)
end
