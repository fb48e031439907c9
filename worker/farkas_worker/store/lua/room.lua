-- The limit that would refuse even the smallest job, if any. A submission that is being repeated needs no room.

if args.idempotency_key and redis.call('HEXISTS', IDEMPOTENCY, args.owner .. ':' .. args.idempotency_key) == 1 then
  return {}
end
return refusal_of_job(0, 0) or {}
