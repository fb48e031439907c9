"""The options that end a search early or change its path, against enumeration."""

import numpy as np
import pytest

import farkas
from farkas.verify import verify
from tests.support.integer_models import TINY_KINDS, family_model, least_by_enumeration, tiny_model
from tests.support.model_files import parsed
from tests.support.models import textbook

KNAPSACKS = family_model("knapsacks", 0, 8)
PLAINLY = {"presolve": False, "cuts": "none", "proof": "none"}


def mirrored(model):
    return model.replace(sense="maximize", cost=-model.cost, objective_constant=-model.objective_constant)


@pytest.mark.parametrize("kind", TINY_KINDS)
def test_a_cutoff_loses_no_better_solution_whatever_the_gap(kind):
    cut_off = 0
    for seed in range(25):
        model = tiny_model(kind, seed)
        if (best := least_by_enumeration(kind, model)) is None:
            continue
        model, sign = (mirrored(model), -1) if seed % 2 else (model, 1)
        options = {"mip_gap": 0.5, "mip_gap_abs": 3} | (PLAINLY if seed % 3 else {})
        step = 1e-3 * max(abs(best), 1)
        found = farkas.solve(model, objective_cutoff=sign * (best + step), **options)
        assert found.status == "optimal" and sign * found.objective < best + step, seed
        none = farkas.solve(model, objective_cutoff=sign * (best - step), **options)
        assert (none.status, none.x) == ("cutoff", None), seed
        assert none.best_bound == pytest.approx(sign * (best - step), abs=step / 10), seed
        cut_off += 1
    assert cut_off >= 3


def test_a_cutoff_just_past_a_large_step_keeps_the_solution_on_it():
    model = parsed(
        "min 1e7 x + 1e7 y\nst\n 2 x + 3 y - 2 z >= 0\n x + y + 2 z >= 1\nbounds\n z <= 0.9\ngeneral\n x y z\nend"
    )
    assert farkas.solve(model, objective_cutoff=1e7 + 5, **PLAINLY).objective == 1e7


def test_a_start_that_misses_the_cutoff_is_set_aside_and_scenarios_go_without_it():
    best = farkas.solve(KNAPSACKS)
    solution = farkas.solve(KNAPSACKS, objective_cutoff=best.objective, start=best.x, scenarios=[{"name": "same"}])
    assert solution.status == "cutoff" and "no better than `objective_cutoff`" in solution.warnings[0]
    assert solution.scenarios[0].objective == pytest.approx(best.objective)


def test_an_absolute_gap_saves_nodes_and_the_checker_holds_the_answer_to_it():
    whole = farkas.solve(KNAPSACKS, mip_gap=0, **PLAINLY)
    gap = 0.05 * abs(whole.objective)
    near = farkas.solve(KNAPSACKS, mip_gap=0, mip_gap_abs=gap, **PLAINLY)
    left = abs(near.objective - near.best_bound)
    assert near.status == "optimal" and 0 < left <= gap and near.stats.nodes < whole.stats.nodes
    assert min(near.objective, near.best_bound) <= whole.objective <= max(near.objective, near.best_bound)
    assert verify(KNAPSACKS, near, 0.0, left).passed and not verify(KNAPSACKS, near, 0.0, left / 2).passed
    assert "bound" in farkas.solve(KNAPSACKS, mip_gap=0, mip_gap_abs=gap, proof="full").verification.checked


@pytest.mark.parametrize("limit", [1, 2])
def test_a_solution_limit_gives_a_checked_point_with_its_duals(limit):
    seen = set()
    solution = farkas.solve(KNAPSACKS, solution_limit=limit, progress=lambda state: seen.add(state.incumbent))
    assert (solution.status, len(seen - {None})) == ("solution_limit", limit)
    assert solution.verification.passed and solution.duals is not None and not solution.warnings


def test_a_start_counts_as_a_solution():
    solution = farkas.solve(KNAPSACKS, solution_limit=1, start=np.zeros(len(KNAPSACKS.cost)))
    assert (solution.status, solution.objective) == ("solution_limit", 0)


def test_a_seed_changes_the_path_and_not_the_optimum():
    model = family_model("facility_location", 0, 7)
    first, again, *others = (farkas.solve(model, seed=seed, mip_gap=0) for seed in (0, 0, 1, 2, 2**31 - 1))
    assert first.stats.iterations == again.stats.iterations
    assert any(each.stats.iterations != first.stats.iterations for each in others)
    assert [each.objective for each in others] == pytest.approx([first.objective] * 3)


def test_what_does_not_take_an_early_end_says_so():
    solution = farkas.solve(textbook("brewery"), objective_cutoff=900, solution_limit=1)
    assert solution.objective == pytest.approx(800)
    assert [warning.split()[0] for warning in solution.warnings] == ["`objective_cutoff`", "`solution_limit`"]


def test_no_time_at_all_is_a_limit_and_no_error():
    assert farkas.solve(KNAPSACKS, time_limit=0).status == "time_limit"


def test_the_last_incumbent_is_the_answer_though_its_continuous_values_were_improved():
    model = farkas.Model(cost=[1, 1], matrix=[[2, 1]], row_lower=3, upper=[5, 9], integer=[True, False])
    seen = []
    solution = farkas.solve(model, start=[1, 8], solution_limit=1, incumbent_values=True, progress=seen.append)
    assert [each.incumbent for each in seen if each.values] == [9, 2] and solution.objective == 2
