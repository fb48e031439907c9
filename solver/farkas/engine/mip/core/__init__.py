"""The state that every part of the search shares: bounds, rows, the relaxation and the best solution."""
