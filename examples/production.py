"""Plan a workshop's week, and find out which resource is worth buying more of."""

from farkas_client import Farkas

PROFIT = {"chairs": 45, "tables": 80}
USE = {
    "wood": {"chairs": 5, "tables": 20},
    "labour": {"chairs": 10, "tables": 15},
    "varnish": {"chairs": 1, "tables": 2},
}
STOCK = {"wood": 400, "labour": 450, "varnish": 70}

problem = {
    "name": "workshop",
    "sense": "maximize",
    "variables": [{"name": product, "cost": profit} for product, profit in PROFIT.items()],
    "constraints": [{"name": resource, "terms": USE[resource], "upper": STOCK[resource]} for resource in STOCK],
}
farkas = Farkas()
plan = farkas.solve(problem)
print(f"Profit {plan.objective:g}, from", ", ".join(f"{amount:g} {name}" for name, amount in plan.values.items()))
for resource in plan.constraints:
    print(f"One more unit of {resource.name} is worth {resource.shadow_price.increase:g}")

# A shadow price holds only so far. A curve shows all the rest, and a scenario tries one case.
overtime = {"name": "overtime", "constraints": {"labour": {"upper": 500}}}
further = farkas.solve(from_job=plan, curves=[{"constraint": "labour"}], scenarios=[overtime])
print(f"With overtime the profit is {further.scenarios['overtime'].objective:g}")
for point in further.curves[0].points:
    print(f"With {point.at:g} hours it is {point.objective:g}")
