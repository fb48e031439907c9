-- Take one piece of a large answer, and extend the lease. The reply is a list with the cause if there is no room for it.

local job = leased_job()
if not job then return false end

local refusal = refusal_of_answer(job)
if refusal then return refusal end

stage(staged_name(args.part), args.offset, ARGV[2])
redis.call('ZADD', job.state == 'queued' and TRIALS or LEASES, now + LEASE_MS, job.id)
return false
