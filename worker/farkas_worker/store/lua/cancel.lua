-- End a queued job now, or ask a running one's worker to stop. A job that has ended stays as it is.

local job = owned_job()
if not job then return false end

if job.state == 'queued' then
  end_job(job, 'cancelled')
elseif job.state == 'running' then
  redis.call('HSET', JOB .. job.id, 'cancelled', 1)
end
return redis.call('HGETALL', JOB .. job.id)
