"""The local search alone, with no relaxation to help it."""

import numpy as np
import pytest

from farkas import Model
from farkas.engine.mip.heuristics.feasibility_jump import FeasibilityJump
from farkas.engine.mip.search.branch_and_cut import BranchAndCut
from farkas.engine.mip.settings import Settings
from farkas.engine.problem import as_problem
from farkas.monitor.monitor import Monitor
from farkas.parameters.heuristics import BOLDNESS
from farkas.schema.options import Options
from tests.support.highs import solve_with_highs
from tests.support.integer_models import family_model
from tests.support.integer_solving import objective_at


def improvements(model):
    """The objectives that one run of each boldness finds, each starting where the last ended."""
    problem = as_problem(model)
    stage = BranchAndCut(problem, Settings(Options()), Monitor()).new_stage(problem)
    jump, point, found = FeasibilityJump(stage.lp, stage.incumbent, stage.random), np.zeros(problem.columns), []
    for boldness in BOLDNESS:
        if jump.run(point, 3e6, boldness):
            point = np.array(jump.point)
            found.append(objective_at(model, point))
            assert stage.incumbent.offer(point), "it is no better than the incumbent"
    return found


@pytest.mark.parametrize("family", ["bin_packing", "independent_set", "knapsacks"])
@pytest.mark.parametrize("seed", range(3))
def test_it_goes_on_from_the_first_solution_to_the_optimum(family, seed):
    model = family_model(family, seed, size=5)
    assert improvements(model)[-1] == pytest.approx(solve_with_highs(model)[1])


def test_without_an_objective_one_solution_is_all_there_is_to_find():
    model = Model(cost=[0, 0], matrix=[[1, 1]], row_lower=1, upper=1, integer=True)
    assert improvements(model) == [0]
