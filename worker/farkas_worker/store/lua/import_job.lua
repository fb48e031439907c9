-- Put back a job from a backup, with its index entries. `args.parts` names each part with its staged length, and their
-- tails follow from ARGV[2] on.

local job = args.record
if redis.call('EXISTS', JOB .. job.id) == 1 then return end  -- The call is being repeated.

local has_ended = job.state ~= 'queued' and job.state ~= 'running'
job.lease, job.progress, job.trials, job.bytes = nil, nil, nil, nil
if not has_ended then job.started_at = nil end
set_fields(job, job)
for k, part in ipairs(args.parts) do
  store_value(part_key(part.name, job.id), job.id .. ':' .. part.name, part.offset, ARGV[1 + k])
end
for _, incumbent in ipairs(args.incumbents) do redis.call('RPUSH', INCUMBENTS .. job.id, incumbent) end
if job.idempotency then redis.call('HSET', IDEMPOTENCY, job.idempotency, job.id) end
redis.call('ZADD', LISTED .. job.owner .. ':', job.serial, job.id)
set_fields(job, {bytes = recount(job)})

if has_ended then
  set_state(job, job.state)
  return index_ended(job)
end
create_rq_job(job.id)
enqueue(job)
if job.cancelled then end_job(job, 'cancelled') end
