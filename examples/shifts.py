"""Staff a week with ranked goals: first cover the demand, then keep wages low, then spare the weekend."""

from farkas_client import Farkas

NEED = {"Mon": 7, "Tue": 5, "Wed": 6, "Thu": 8, "Fri": 9, "Sat": 6, "Sun": 4}
DAYS, STAFF = list(NEED), 8
SHIFTS = {f"from {day}": [DAYS[(k + later) % 7] for later in range(5)] for k, day in enumerate(DAYS)}


def on_duty(*days):
    return {shift: sum(day in worked for day in days) for shift, worked in SHIFTS.items()}


week = {
    "variables": [{"name": name, "type": "integer"} for name in [*SHIFTS, *(f"short {day}" for day in DAYS)]],
    "constraints": [
        {"name": "staff", "terms": dict.fromkeys(SHIFTS, 1), "upper": STAFF},
        *({"name": day, "terms": on_duty(day) | {f"short {day}": 1}, "lower": need} for day, need in NEED.items()),
    ],
}
uncovered = {"name": "uncovered", "terms": {f"short {day}": 1 for day in DAYS}, "priority": 3, "absolute_loss": 1}
wages = {"name": "wages", "terms": dict.fromkeys(SHIFTS, 600), "priority": 2}
weekend = {"name": "weekend days", "terms": on_duty("Sat", "Sun"), "priority": 1}

plan = Farkas().solve(week | {"objectives": [uncovered, wages, weekend]})
print(", ".join(f"{each.name} {each.value:g}" for each in plan.objectives))

trade = Farkas().solve(week | {"objectives": [uncovered, weekend]}, frontier=True)
for piece in trade.frontier.pieces:
    print("{:g} uncovered with {:g} weekend days".format(*piece.start))
