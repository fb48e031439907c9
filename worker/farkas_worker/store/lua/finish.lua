-- End a leased job. With a status, `args.parts` names each part of the answer with its staged length, the result
-- first, and their tails follow from ARGV[3] on. If there is no room for them, the reply is a list with the cause.

local SMALL_RESULT_BYTES = 32768  -- Every API process hears of every job, so a larger result waits to be asked for.

local job = leased_job()
if not job then
  drop_staged()
  return false
end

store_output(job)
local refusal = args.status and refusal_of_answer(job)
if refusal then return refusal end

if job.state == 'running' and now - job.started_at > SLICE_MS then note_long(job) end
-- A trial counts as an attempt only if it ends the job.
if job.state == 'queued' then set_fields(job, begin_attempt(job, job.tried_at)) end
if args.failure then
  end_job(job, 'failed', args.failure)
  return job.state
end

for k, part in ipairs(args.parts) do
  store_value(part_key(part.name, job.id), staged_name(part.name), part.offset, ARGV[2 + k])
end
if args.dropped then set_fields(job, {dropped = args.dropped}) end
count('status:' .. args.status)
local is_small = args.parts[1].offset + #ARGV[3] <= SMALL_RESULT_BYTES
end_job(job, 'succeeded', nil, {status = args.status, objective = args.objective, result = is_small and ARGV[3]})
return job.state
