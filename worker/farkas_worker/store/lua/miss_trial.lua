-- A trial ran over. After a brief one the job may have a whole slice, and after that it waits for a worker.

local job = leased_job()
if not job then return end

end_trial(job)
redis.call('HSET', LAST_TRIALS, job.owner .. ':missed', 1)
if args.was_brief then offer(job, TRIED_BRIEFLY) else note_long(job) end
