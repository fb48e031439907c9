"""AMPL's .nl files in, and its .sol files out. See D. M. Gay, "Writing .nl Files" (2005)."""
