"""Buy power from a grid that gives a discount for volume, or run a generator that has a least output."""

from farkas_client import Farkas

TARIFF = [[0, 0], [100, 30], [300, 70], [600, 100]]  # Kilowatt-hours, and the bill for them.

result = Farkas().solve(
    {
        "variables": [
            {"name": "grid"},
            {"name": "bill", "cost": 1},
            {"name": "generator", "cost": 0.18, "lower": 120, "upper": 200},
        ],
        "constraints": [{"name": "demand", "terms": {"grid": 1, "generator": 1}, "equals": 250}],
        "logic": [
            {"type": "piecewise", "name": "tariff", "variables": ["grid"], "result": "bill", "points": TARIFF},
            {"type": "semicontinuous", "variables": ["generator"]},
        ],
    },
    scenarios=[{"name": f"{need} kWh", "constraints": {"demand": {"equals": need}}} for need in (90, 250, 600)],
)
for each in result.scenarios:
    print(f"{each.name} cost {each.objective:g}, with {each.values['generator']:g} from the generator")
