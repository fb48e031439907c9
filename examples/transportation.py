"""Ship from mills to bakeries at the least cost, with a model written in PuLP."""

import pulp

from farkas_client import FarkasSolver

SUPPLY = {"north": 60, "south": 50}
DEMAND = {"harbour": 30, "market": 45, "station": 25}
COST = {"north": {"harbour": 4, "market": 6, "station": 9}, "south": {"harbour": 5, "market": 8, "station": 7}}

problem = pulp.LpProblem("flour")
ship = {(mill, shop): problem.add_variable(f"{mill}_to_{shop}", lowBound=0) for mill in SUPPLY for shop in DEMAND}
problem += pulp.lpSum(COST[mill][shop] * tonnes for (mill, shop), tonnes in ship.items())
for mill, supply in SUPPLY.items():
    problem += pulp.lpSum(ship[mill, shop] for shop in DEMAND) <= supply, mill
for shop, demand in DEMAND.items():
    problem += pulp.lpSum(ship[mill, shop] for mill in SUPPLY) >= demand, shop

problem.solve(FarkasSolver())
print(f"{pulp.LpStatus[problem.status]}: cost {problem.objective.value():g}")
for route in ship.values():
    print(f"{route.name}: {route.value():g} tonnes, reduced cost {route.dj:g}")
