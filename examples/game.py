"""Solve a zero-sum game in exact fractions. One player's strategy is the solution, and the other's is the duals."""

from fractions import Fraction

from farkas_client import Farkas

# What the first player wins, by the second player's move and then the first's. Rock wins double against scissors.
WINNINGS = {
    "rock": {"paper": 1, "scissors": -2},
    "paper": {"rock": -1, "scissors": 1},
    "scissors": {"rock": 2, "paper": -1},
}

guarantees = [{"name": reply, "terms": {**wins, "value": -1}, "lower": 0} for reply, wins in WINNINGS.items()]
problem = {
    "sense": "maximize",
    "variables": [*({"name": move} for move in WINNINGS), {"name": "value", "cost": 1, "lower": None}],
    "constraints": [*guarantees, {"name": "total", "terms": dict.fromkeys(WINNINGS, 1), "equals": 1}],
}
exact = Farkas().solve(problem, exact=True).exact
print("The game's value is", exact.objective)
print("First player:", ", ".join(f"{move} {exact.values[move]}" for move in WINNINGS))
print("Second player:", ", ".join(f"{move} {-Fraction(exact.duals[move])}" for move in WINNINGS))
