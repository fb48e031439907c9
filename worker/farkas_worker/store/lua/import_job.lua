-- Put back a job from a backup, with its index entries. `args.parts` names each part with its staged length, and their
-- tails follow from ARGV[2] on. The remaining values are the fields of an RQ job.

local job = args.record
if redis.call('EXISTS', JOB .. job.id) == 1 then return end  -- The call is being repeated.

local has_ended = job.state ~= 'queued' and job.state ~= 'running'
job.lease, job.progress, job.trials, job.bytes = nil, nil, nil, nil
if not has_ended then job.started_at = nil end
for name, value in pairs(job) do redis.call('HSET', JOB .. job.id, name, value) end
for k, part in ipairs(args.parts) do
  store_value(part_key(part.name, job.id), job.id .. ':' .. part.name, part.offset, ARGV[1 + k])
end
for _, incumbent in ipairs(args.incumbents) do redis.call('RPUSH', INCUMBENTS .. job.id, incumbent) end
if job.idempotency then redis.call('HSET', IDEMPOTENCY, job.idempotency, job.id) end
redis.call('ZADD', LISTED .. job.owner .. ':', job.serial, job.id)
count_bytes(job)

if has_ended then
  set_state(job, job.state)
  return index_ended(job, job.expires_at)
end
redis.call('HSET', RQ_JOB .. job.id, unpack(ARGV, 2 + #args.parts))
redis.call('SADD', RQ_QUEUES, RQ_QUEUE)
enqueue(job)
if job.cancelled then end_job(job, 'cancelled') end
