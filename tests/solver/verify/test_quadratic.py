"""The check of the Karush–Kuhn–Tucker conditions refuses each way of being wrong."""

import numpy as np
import pytest

from farkas import Model, Solution, Status
from farkas.verify import verify

# Minimise (x − 3)² + (y − 3)² − 18 with x + y ≤ 4. The optimum is (2, 2), with a dual of −2.
BOWL = Model(cost=[-6, -6], quadratic=2 * np.eye(2), matrix=[[1, 1]], row_upper=4)


def failures(model, x, duals, reduced_costs, error=0.0):
    x = np.array(x, float)
    objective = model.cost @ x + x @ model.quadratic @ x / 2 + error
    solution = Solution(model=model, status=Status.OPTIMAL, objective=objective, x=x, activities=model.matrix @ x)
    solution.duals, solution.reduced_costs = np.array(duals, float), np.array(reduced_costs, float)
    return [failure.partition(":")[0] for failure in verify(model, solution).failures]


@pytest.mark.parametrize("unit", [1, 1e-9, 1e9])
@pytest.mark.parametrize(
    ("x", "duals", "reduced_costs", "error", "failed"),
    [
        ([2, 2], [-2], [0, 0], 0, None),
        ([2, 2], [-2], [0, 0], 1e-3, "objective"),
        ([3, 3], [0], [0, 0], 0, "feasibility"),
        ([2.001, 1.999], [-2], [0, 0], 0, "dual_feasibility"),
        ([4, 0], [-6], [0, 0], 0, "dual_feasibility"),  # An optimum of the linear part alone.
        ([4, 0], [2], [0, -8], 0, "dual_feasibility"),  # Stationary, but on limits that do not exist.
        ([1, 1], [-4], [0, 0], 0, "duality_gap"),
        ([3, 1], [-4], [4, 0], 0, "duality_gap"),
        ([2, 2], [np.nan], [0, 0], 0, "dual_feasibility"),
    ],
)
def test_each_condition_is_checked_in_any_unit(unit, x, duals, reduced_costs, error, failed):
    model = BOWL.replace(cost=unit * BOWL.cost, quadratic=unit * BOWL.quadratic)
    found = failures(model, x, unit * np.array(duals), unit * np.array(reduced_costs), unit * error)
    assert failed in found if failed else not found


def test_a_tiny_slope_with_a_long_way_to_go_is_not_overlooked():
    model = Model(cost=[-6, -1e-8], quadratic=np.diag([2, 1e-17]))
    assert failures(model, [3, 0], [], [0, 0]) == ["dual_feasibility"]
    assert not failures(model, [3, 1e9], [], [0, 0])


def test_a_ray_must_not_curve():
    model = Model(cost=[-1, -1], quadratic=np.diag([1e-9, 0]))
    for ray, passes in (([0.0, 1], True), ([1.0, 1], False)):
        claim = Solution(model=model, status=Status.UNBOUNDED, x=np.zeros(2), activities=np.zeros(0), ray=np.array(ray))
        assert verify(model, claim).passed == passes
