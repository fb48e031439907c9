-- Give up a lease: the job runs again, unless it has been cancelled or has failed too often.

local job = leased_job()
if not job then return false end

store_output(job)
requeue(job, args.failure)
return job.state
