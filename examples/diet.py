"""Find the cheapest diet, and learn why no diet fits a smaller budget."""

from farkas_client import Farkas

PRICE = {"oats": 3, "milk": 9, "beans": 12}
MAX_SERVINGS = 6
CONTENT = {
    "energy": {"oats": 150, "milk": 160, "beans": 250},
    "protein": {"oats": 5, "milk": 8, "beans": 15},
    "calcium": {"oats": 20, "milk": 300, "beans": 80},
}
NEED = {"energy": 2000, "protein": 60, "calcium": 900}

problem = {
    "variables": [{"name": food, "cost": price, "upper": MAX_SERVINGS} for food, price in PRICE.items()],
    "constraints": [{"name": nutrient, "terms": CONTENT[nutrient], "lower": NEED[nutrient]} for nutrient in NEED],
}
farkas = Farkas()
diet = farkas.solve(problem)
print(f"Cost {diet.objective:.2f}:", ", ".join(f"{servings:.2f} of {food}" for food, servings in diet.values.items()))

problem["constraints"].append({"name": "budget", "terms": PRICE, "upper": 60})
frugal = farkas.solve(problem)
print(f"On a budget of 60 the model is {frugal.status}. In conflict: {', '.join(frugal.conflict.constraints)}")
for move in frugal.repair.constraints:
    print(f"The least repair moves {move.name} from {move.limit:g} to {move.relaxed_limit:.2f}")
