"""Ways to find good integer points that prove nothing."""
