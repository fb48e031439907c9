-- Take one piece of a large answer, and extend the lease. The reply is the failure if there is no room for it.

local job = leased_job()
if not job then return false end

local failure = refusal_of_answer(job)
if failure then return {failure.code, failure.detail} end

stage(staged_name(args.part), args.offset, ARGV[2])
redis.call('ZADD', job.state == 'queued' and TRIALS or LEASES, now + LEASE_MS, job.id)
return false
