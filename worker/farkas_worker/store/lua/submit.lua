-- Accept a job, or say why not. ARGV[2] is the tail of its task.

local function answer(verdict, detail)
  redis.call('DEL', STAGED .. args.id)
  return {verdict, detail}
end

-- The first key may have been made, or this one revoked, while the body was being read.
if redis.call('EXISTS', KEYED) == 1 and redis.call('HEXISTS', KEYS_BY_NAME, args.owner) == 0 then
  return answer('no key', false)
end

local idempotency = args.idempotency_key and args.owner .. ':' .. args.idempotency_key
-- The job's own id is there already when a reply was lost and the call is being repeated.
local earlier = load_job(idempotency and redis.call('HGET', IDEMPOTENCY, idempotency) or args.id)
if earlier then
  if earlier.fingerprint ~= args.fingerprint then return answer('conflict', earlier.id) end
  return answer('stored', cjson.encode(earlier))
end

local lack = refusal_of_job(args.offset + #ARGV[2], args.offset)
if lack then return answer('no room', lack) end

store_value(part_key('task', args.id), args.id, args.offset, ARGV[2])
local job = {id = args.id, owner = args.owner, serial = redis.call('INCR', SERIAL)}
local bytes = RECORD_BYTES + args.offset + #ARGV[2]
add_usage(job.owner, bytes)
if idempotency then redis.call('HSET', IDEMPOTENCY, idempotency, job.id) end
redis.call('ZADD', LISTED .. job.owner .. ':', job.serial, job.id)
create_rq_job(job.id)
enqueue(job, {
  format = FORMAT, id = job.id, owner = job.owner, serial = job.serial, priority = args.priority, about = args.about,
  created_at = now, attempts = '0', bytes = bytes, time_limit = args.time_limit, max_attempts = args.max_attempts,
  retention_ms = args.retention_ms, max_store_bytes = args.max_store_bytes, max_key_bytes = args.max_key_bytes,
  idempotency = idempotency, fingerprint = args.fingerprint,
})
count('submitted')
return {'stored', cjson.encode(job)}
