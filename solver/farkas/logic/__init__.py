"""Logical constraints and several objectives, solved as linear and integer programs that the engine takes as they are.

`rewriting` turns each logical constraint into rows and implications. `big_m` makes a row of each implication for which
the model proves a bound. `branching` enforces those that are left. `ranking` takes objectives one priority at a time.
"""
