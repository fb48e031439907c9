"""Gomory's cuts and branch-and-bound."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

from farkas import Model
from tests.support.classroom import holds, small_model, worked

TABLES_AND_CHAIRS = Model(cost=[8, 5], matrix=[[1, 1], [9, 5]], row_upper=[6, 45], integer=True, sense="maximize")


def of_kind(steps, kind):
    return [item for item in steps.items if item.kind == kind]


def test_a_cut_in_the_tableau_and_in_the_model():
    steps = worked(TABLES_AND_CHAIRS, "cutting_plane")
    (cut,) = of_kind(steps, "cut")
    assert (cut.source, cut.cut.terms, cut.cut.limit) == ("x1", {"s1": "3/4", "s2": "1/4"}, "3/4")
    assert (cut.in_model.terms, cut.in_model.sign, cut.in_model.limit) == ({"x1": "3", "x2": "2"}, "<=", "15")
    assert (steps.objective, steps.values) == ("40", {"x1": "5", "x2": "0"})


def test_cuts_remove_the_last_optimum_and_no_feasible_point():
    cuts = 0
    for seed in range(150):
        model = small_model(seed, integer_share=1 if seed % 2 else 0.6, boxed=True)
        found = of_kind(worked(model, "cutting_plane"), "cut")
        points = list(feasible_grid_points(model)) if found else []
        for cut in found:
            assert not holds(cut.in_model, cut.tableau.point), seed
            assert all(holds(cut.in_model, point) for point in points), seed
        cuts += len(found)
    assert cuts > 30


def feasible_grid_points(model):
    """Whole values for the integers, and halves for the rest."""
    steps = np.where(model.integer, 1, 2)
    axes = [
        np.arange(math.ceil(lower * step), math.floor(upper * step) + 1) / step
        for lower, upper, step in zip(model.lower, model.upper, steps, strict=True)
    ]
    points = np.array(list(itertools.product(*axes))).reshape(-1, len(axes))
    activity = points @ model.matrix.toarray().T
    for point in points[((model.row_lower <= activity) & (activity <= model.row_upper)).all(axis=1)]:
        yield dict(zip(model.variable_names, map(Fraction, point), strict=True))


def test_the_tree_says_why_each_node_closed():
    nodes = of_kind(worked(TABLES_AND_CHAIRS, "branch_and_bound"), "branch")
    assert [(node.parent, node.objective, node.verdict) for node in nodes] == [
        (None, "165/4", "branched"),
        (1, "39", "integer"),
        (1, "41", "branched"),
        (3, "365/9", "branched"),
        (3, None, "infeasible"),
        (4, "37", "bound"),
        (4, "40", "integer"),
    ]
    assert (nodes[2].branch.terms, nodes[2].branch.sign, nodes[2].branch.limit) == ({"x1": "1"}, ">=", "4")
    assert [node.incumbent for node in nodes] == [None, *["39"] * 5, "40"]


@pytest.mark.parametrize("method", ["cutting_plane", "branch_and_bound"])
@pytest.mark.parametrize(("twice_x", "outcome"), [(2, "unbounded"), (1, "infeasible")])
def test_an_unbounded_relaxation_needs_an_integer_point(method, twice_x, outcome):
    model = Model(cost=[0, -1], matrix=[[2, 0]], row_lower=twice_x, row_upper=twice_x, integer=True)
    assert worked(model, method).outcome == outcome
