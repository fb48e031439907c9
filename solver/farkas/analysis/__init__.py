"""What can be said about an answer: ranges, shadow prices, curves, scenarios, conflicts and exact fractions."""
