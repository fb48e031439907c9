"""The optimal objective as one limit or one cost moves.

`linear` traces it for a linear program, by the pivots of `parametric`. `integer` traces it with the integers free: it
keeps an `envelope` of the plans found so far, which the searches of `limit_search` and `cost_search` improve or prove.
"""
