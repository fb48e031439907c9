-- Remove a job in any state. A running one's worker finds its lease gone, and stops.

local job = owned_job()
if not job then return false end

remove_job(job)
return true
