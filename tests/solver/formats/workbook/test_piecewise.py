import itertools
import random

import pytest

import farkas
from tests.support.model_files import parsed, refusal
from tests.support.workbooks import workbook

PYTHON = {"ABS": abs, "MAX": max, "MIN": min}


def random_formula(rng, depth):
    if depth == 0:
        return f"{rng.randint(-3, 3)}*A1+{rng.randint(-3, 3)}*B1+{rng.randint(-4, 4)}"
    name = rng.choice(list(PYTHON))
    count = 1 if name == "ABS" else rng.randint(2, 3)
    arguments = ",".join(random_formula(rng, rng.randrange(depth)) for _ in range(count))
    return f"{rng.choice([-2, -1, 1, 2])}*{name}({arguments})+{random_formula(rng, rng.randrange(depth))}"


@pytest.mark.parametrize("seed", range(40))
def test_any_nesting_agrees_with_enumeration(seed):
    rng = random.Random(seed)
    objective, row = random_formula(rng, 3), random_formula(rng, 2)
    relation, goal = rng.choice(["<=", ">=", "="]), rng.choice([1, 2])
    points = [{"A1": x, "B1": y} for x, y in itertools.product(range(-3, 4), repeat=2)]
    limit = eval(row, PYTHON | rng.choice(points))
    test = f"{row} {'==' if relation == '=' else relation} {limit}"
    values = [eval(objective, PYTHON | point) for point in points if eval(test, PYTHON | point)]
    constraints = ["A1:B1 int", "A1:B1 >= -3", "A1:B1 <= 3", f"D1 {relation} {limit}"]
    solution = farkas.solve(
        parsed(workbook({"C1": [f"={objective}", f"={row}"]}, "A1:B1", "C1", constraints, typ=goal))
    )
    assert solution.objective == pytest.approx(max(values) if goal == 1 else min(values), abs=1e-6)


@pytest.mark.parametrize(
    ("formula", "best"),
    [
        ("ABS(A1-3)+2*ABS(A1+1)+MAX(B1,2,-B1)", 6),
        ("SUMPRODUCT(ABS(A1:B1-{1,2}))-MIN(A1,0.5)", -0.5),
        ("IF(A1>4,3*(A1-4),0)-A1+IF(B1<=0,-B1,B1)", -4),
    ],
)
def test_a_convex_use_needs_no_integers_and_no_bounds(formula, best):
    model = parsed(workbook({"C1": f"={formula}"}, "A1:B1", "C1", typ=2, neg=2))
    assert (farkas.solve(model).objective, model.integer.any()) == (pytest.approx(best), False)
    assert all(name.startswith("helper: ") for name in (*model.variable_names[2:], *model.constraint_names))


def test_another_use_takes_its_bounds_from_the_constraints_or_is_refused():
    cells = {"C1": ["=ABS(A1-2*B1)", "=A1+B1"]}
    assert farkas.solve(parsed(workbook(cells, "A1:B1", "C1", ["D1 <= 7.5"]))).objective == pytest.approx(15)
    assert refusal(workbook(cells, "A1:B1", "C1", ["A1 <= 7"])).startswith("Plan!C1 uses ABS in a way that needs")


def test_a_maximum_that_the_model_does_not_use_adds_nothing():
    model = parsed(workbook({"C1": "=IF(TRUE,A1,MAX(A1:B1))+0*ABS(B1)"}, "A1:B1", "C1"))
    assert (model.variable_names, model.warnings) == (("A1", "B1"), ())


def test_all_different():
    cells = {"A2": [3, 9, 1, 5, "=SUMPRODUCT(A1:D1,A2:D2)", "=ABS(A1-C1)"]}
    solution = farkas.solve(parsed(workbook(cells, "A1:D1", "E2", ["A1:D1 dif", "F2 >= 2"])))
    orders = [order for order in itertools.permutations(range(1, 5)) if abs(order[0] - order[2]) >= 2]
    assert tuple(solution.x[:4]) == max(orders, key=lambda order: 3 * order[0] + 9 * order[1] + order[2] + 5 * order[3])
