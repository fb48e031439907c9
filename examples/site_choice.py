"""Choose which depots to open. A closed one ships nothing, and no big M is needed to say so."""

from farkas_client import Farkas

RENT = {"north": 300, "east": 260, "south": 340}
DEMAND = {"Ayr": 40, "Bath": 55, "Cork": 30}
FREIGHT = {"north": [2, 9, 7], "east": [6, 4, 8], "south": [9, 3, 2]}

variables = [{"name": site, "cost": rent, "type": "binary"} for site, rent in RENT.items()]
constraints, logic = [], []
for site in RENT:
    variables += [{"name": f"{site}-{town}", "cost": cost} for town, cost in zip(DEMAND, FREIGHT[site], strict=True)]
    constraints.append({"name": f"{site} idle", "terms": {f"{site}-{town}": 1 for town in DEMAND}, "upper": 0})
    logic.append({"type": "indicator", "variables": [site], "value": 0, "constraint": f"{site} idle"})
for town, demand in DEMAND.items():
    constraints.append({"name": town, "terms": {f"{site}-{town}": 1 for site in RENT}, "lower": demand})

result = Farkas().solve({"variables": variables, "constraints": constraints, "logic": logic}, solutions=3)
for rank, plan in enumerate(result.solutions, 1):
    print(f"{rank}. Cost {plan.objective:g}: open", " and ".join(site for site in RENT if plan.values[site]))
