import pytest
from openpyxl.worksheet.formula import ArrayFormula

import farkas
from farkas.formats.workbook.report import as_workbook
from tests.support.model_files import parsed, refusal
from tests.support.workbooks import opened, workbook

# Two weights in A1:B1 that sum to 1, their covariances in A2:B3, and three points in A5:B7.
CELLS = {"A1": [0, 0, "=A1+B1"], "A2": [4, 1], "A3": [1, 2], "A5": [0, 1], "A6": [1, 2], "A7": [2, 6]}


def model_with(objective, constraints=("C1 = 1",), **settings):
    return workbook(CELLS | {"E1": ArrayFormula("E1", objective)}, "A1:B1", "E1", constraints, **{"typ": 2} | settings)


@pytest.mark.parametrize(
    ("objective", "constraints", "goal", "best", "point"),
    [
        ("=MMULT(MMULT(A1:B1,A2:B3),TRANSPOSE(A1:B1))", ["C1 = 1"], 2, 1.75, [0.25, 0.75]),
        ("=A1^2*A2+POWER(B1,2)*B3+2*A1*B1*B2", ["C1 = 1"], 2, 1.75, [0.25, 0.75]),
        ("=SUMXMY2(A1+B1*A5:A7,B5:B7)", [], 2, 1.5, [0.5, 2.5]),
        ("=SUMSQ(A1+B1*A5:A7-B5:B7)", [], 2, 1.5, [0.5, 2.5]),
        ("=A1*(10-A1)+B1*(6-B1)", ["C1 <= 4"], 1, 26, [3, 1]),
        ("=ABS(A1-2)^2+MAX(1-B1,0)^2+B1", [], 2, 0.75, [2, 0.5]),
    ],
)
def test_a_convex_objective_is_solved_and_given_back(objective, constraints, goal, best, point):
    model = parsed(model_with(objective, constraints, typ=goal))
    solution = farkas.solve(model)
    assert (solution.objective, *solution.x[:2]) == pytest.approx((best, *point), abs=1e-4)
    assert opened(as_workbook(solution.to_result(), model))["Plan"]["E1"].value == pytest.approx(best, abs=1e-6)


def test_any_other_is_refused_by_its_cell():
    for data, cause in [
        (model_with("=A1*B1"), "is not convex"),
        (model_with("=A1^2", typ=1), "is not concave"),
        (model_with("=A1^2", ["B1 int"]), "integer or binary"),
        (model_with("=A1^2", typ=3, val=4), "a constraint must be linear"),
    ]:
        assert refusal(data).startswith("Plan!E1 multiplies two changing cells")
        assert cause in refusal(data)
    assert "the value under the root" in refusal(model_with("=SQRT(SUMSQ(A1:B1))"))
