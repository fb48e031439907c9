"""A known optimum is followed through presolve, probing and every cut that a separator makes, chosen or not."""

import math
from collections import Counter

import numpy as np
import pytest

from farkas.engine.mip.cuts.kinds import KINDS
from farkas.engine.mip.heuristics.heuristic import Context
from farkas.engine.mip.heuristics.schedule import Schedule
from farkas.engine.mip.search.branch_and_cut import solve_sub_mip
from farkas.engine.mip.search.root import Root
from farkas.engine.mip.settings import Settings
from farkas.engine.mip.stage import Stage
from farkas.engine.presolve import presolve
from farkas.engine.problem import as_problem
from farkas.engine.support.ordering import Random
from farkas.monitor.monitor import Monitor
from farkas.parameters.search import MAX_CUT_ROUNDS
from farkas.schema.options import Options
from tests.support.highs import Kind, loaded_highs
from tests.support.integer_models import FAMILIES, TINY_KINDS, family_model, feasible_points, tiny_model
from tests.support.integer_solving import CUT_SETTINGS, search


def follow_through_cuts(problem, points, cuts="auto"):
    """Run the root's rounds with no incumbent, so that no feasible point may be lost. Counts the cuts by kind."""
    stage = Stage(problem, Settings(Options(cuts=cuts)), Monitor(), lambda x: math.inf, Random(0))
    waiting, seen = stage.separation.pool.waiting, Counter()

    def checked(separate):
        def run(work):
            first = waiting.count
            separate(work)
            for cut in range(first, waiting.count):
                span, kind = slice(waiting.start[cut], waiting.start[cut + 1]), KINDS[waiting.kind[cut]]
                values = np.asarray(waiting.value)[span]
                activities = points[:, np.asarray(waiting.index)[span]] @ values
                assert activities.max() <= waiting.upper[cut] + 1e-6, f"a {kind} cut removes a solution"
                assert abs(values).max() <= 1e6 * abs(values).min()
                seen[kind] += 1

        return run

    for separator in stage.separation.separators:
        separator.separate = checked(separator.separate)
    root = Root(stage, Schedule(Context(stage, {}, solve_sub_mip)), may_restart=False)
    if root.relax() is None:
        root.cut(MAX_CUT_ROUNDS, 1.0, root.has_stalled)
    lower, upper = stage.root_bounds()
    assert (points >= lower - 1e-6).all() and (points <= upper + 1e-6).all(), "probing removes a solution"
    assert root.bound <= (points @ problem.cost).min() + problem.offset + 1e-5
    return seen


def with_one_optimum(family, seed):
    """Presolve may give up optimal solutions while it keeps one, so random costs leave just one."""
    model = family_model(family, seed, size=7)
    model = model.replace(cost=model.cost + np.random.default_rng(seed).uniform(0.001, 0.05, len(model.cost)))
    highs = loaded_highs(model, mip_rel_gap=0.0, mip_feasibility_tolerance=1e-9)
    highs.run()
    assert highs.getModelStatus() == Kind.kOptimal
    return as_problem(model), np.array(highs.getSolution().col_value)


def test_the_optimum_survives_presolve_and_every_kind_of_cut():
    seen = Counter()
    for family in FAMILIES:
        problem, optimum = with_one_optimum(family, seed=1)
        seen += follow_through_cuts(problem, optimum[None])

        reduced = presolve(problem, Monitor(), integer=True)
        smaller, point = reduced.problem, reduced.reduce_point(optimum)
        activities = smaller.matrix() @ point
        assert (activities >= smaller.row_lower - 1e-6).all() and (activities <= smaller.row_upper + 1e-6).all(), family
        assert smaller.cost @ point + smaller.offset == pytest.approx(problem.cost @ optimum), family
        if smaller.columns:
            seen += follow_through_cuts(smaller, point[None])
    assert set(seen) == set(KINDS)


@pytest.mark.parametrize("kind", TINY_KINDS)
def test_no_cut_removes_any_solution_of_a_tiny_model(kind):
    seen = Counter()
    for seed in range(1000, 1060):
        model = tiny_model(kind, seed)
        if len(points := feasible_points(kind, model)):
            seen += follow_through_cuts(as_problem(model), points, "gomory" if seed % 4 == 0 else "auto")
    assert seen["gomory"] > 10


def test_following_notices_a_point_that_is_cut_off():
    problem, _ = with_one_optimum("knapsacks", seed=1)
    with pytest.raises(AssertionError, match="cut removes a solution"):
        follow_through_cuts(problem, np.ones((1, problem.columns)))


def test_the_cuts_option_decides_which_kinds_are_counted():
    model = family_model("lot_sizing", 0, size=8)
    used = {cuts: set(+Counter(search(model, cuts=cuts, node_limit=1).cuts)) for cuts in CUT_SETTINGS}
    assert used["none"] == set()
    assert used["gomory"] == {"gomory"}
    assert used["auto"] > {"gomory", "mir"}


@pytest.mark.parametrize(("family", "share"), [("lot_sizing", 0.9), ("network_design", 0.8), ("shipping", 0.9)])
def test_cuts_close_most_of_the_gap_that_big_ms_leave(family, share):
    outcome = search(family_model(family, 0, size=10), presolve=False, mip_gap=0)
    before, after = outcome.root_bounds
    assert share * (outcome.bound - before) <= after - before <= outcome.bound - before + 1e-6


def test_rounds_go_on_while_a_degenerate_bound_stands_still():
    before, after = search(family_model("landings", 0, size=40), node_limit=1).root_bounds
    assert before == pytest.approx(0) and after > 1000
