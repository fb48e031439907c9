-- Whether there is room for a job's answer.

local ALLOWANCE = 1.2  -- An accepted job's answer may pass a limit by a fifth, which keeps within Redis's maxmemory.
local ALWAYS_STORED_BYTES = 4096  -- An answer this small takes about as much as the failure that would replace it.

local CAUSES = {
  max_key_bytes = 'your quota of %d bytes has no room for them (max_key_bytes); ask for less, or delete old jobs',
  max_store_bytes = 'the store of %d bytes has no room for them (max_store_bytes); ask for less, or try again later',
}

local function staged_name(part)
  return args.lease .. ':' .. part
end

local function drop_staged()
  for _, part in ipairs(PARTS) do redis.call('DEL', STAGED .. staged_name(part)) end
end

-- Why an answer of `args.bytes` does not fit, if it does not. `args.staged` of those are in the store already.
local function refusal_of_answer(job)
  if args.bytes <= ALWAYS_STORED_BYTES then return end
  local used, store_limit = store_room(job)
  local lack = lack_of_room(job, used, store_limit, {bytes = args.bytes, staged = args.staged, allowance = ALLOWANCE})
  if not lack then return end
  drop_staged()
  return {string.format('the result takes %d bytes, and ' .. CAUSES[lack[1]], args.bytes, lack[2])}
end
