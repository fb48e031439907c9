"""Where a solve meets the clock and its caller: the deadline, the cancel flag, progress and the log."""
