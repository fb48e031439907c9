"""Jobs and keys in Redis. Every change is one Lua script, so a crash never leaves half of one behind."""
