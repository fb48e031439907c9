-- End a leased job. With a status, `args.parts` names each part of the answer with its staged length, the result
-- first, and their tails follow from ARGV[3] on.

local SMALL_RESULT_BYTES = 32768  -- Every API process hears of every job, so a larger result waits to be asked for.

local job = leased_job()
if not job then
  drop_staged()
  return false
end

if job.state == 'queued' then begin_attempt(job, tonumber(job.tried_at)) end  -- A trial counts only if it ends the job.
store_output(job)
local failure = args.failure or refusal_of_answer(job)
if failure then
  end_job(job, 'failed', failure)
  return job.state
end

for k, part in ipairs(args.parts) do
  store_value(part_key(part.name, job.id), staged_name(part.name), part.offset, ARGV[2 + k])
end
redis.call('HSET', JOB .. job.id, 'status', args.status)
if args.objective then redis.call('HSET', JOB .. job.id, 'objective', args.objective) end
count('status:' .. args.status)
end_job(job, 'succeeded', nil, args.parts[1].offset + #ARGV[3] <= SMALL_RESULT_BYTES and ARGV[3])
return job.state
