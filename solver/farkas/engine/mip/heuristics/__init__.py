"""Primal heuristics: ways to find good integer points that prove nothing. `schedule` lists them."""
