-- Take one piece of a large value. Sending a piece twice is harmless; one that follows a gap is refused.

local ABANDONED_SECONDS = 120

local key = STAGED .. args.name
assert(redis.call('STRLEN', key) >= args.offset, 'a part of the value was lost on its way in')
redis.call('SETRANGE', key, args.offset, ARGV[2])
redis.call('EXPIRE', key, ABANDONED_SECONDS)
