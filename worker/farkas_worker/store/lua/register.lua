-- Keep a worker in RQ's registry for a lease's time. The values are the fields of its record.

redis.call('HSET', args.key, unpack(ARGV, 2))
redis.call('PEXPIRE', args.key, LEASE_MS)
redis.call('SADD', RQ_WORKERS, args.key)
redis.call('SADD', RQ_ALL_WORKERS, args.key)
