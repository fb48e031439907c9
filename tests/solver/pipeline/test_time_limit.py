"""The time limit holds for each kind of analysis, at the largest size that it takes.

The work is measured in CPU time, which a busy machine can only shorten, and each case would run far longer unchecked.
"""

import time

import numpy as np
import pytest

import farkas
from farkas.schema.questions import MAX_CURVES, MAX_SCENARIOS
from farkas.textbook.limits import MAX_COLUMNS, MAX_ROWS

MAX_OVERRUN_SECONDS = 0.5


def dense(rows, columns, *, integer=False, infeasible=False):
    """A packing problem. Its numbers have 17 digits, which makes exact arithmetic on it as slow as can be."""
    rng = np.random.default_rng(0)
    matrix = rng.uniform(1, 9, (rows, columns))
    row_lower, row_upper = np.full(rows, -np.inf), matrix.sum(axis=1) / 3
    if infeasible:
        row_lower[::2], row_upper[::2] = 1.25 * row_upper[::2], np.inf
    return farkas.Model(
        sense="maximize",
        cost=rng.uniform(4, 6, columns),
        matrix=matrix,
        row_lower=row_lower,
        row_upper=row_upper,
        integer=[integer] * columns,
    )


class CpuAlarm:
    """A cancel flag that is set after so much CPU time in one phase. It stops a solve just as its deadline does."""

    def __init__(self, phase, seconds):
        self.phase, self.seconds, self.due, self.rang = phase, seconds, np.inf, False

    def note(self, progress):
        if progress.phase == self.phase:
            self.due = min(self.due, time.process_time() + self.seconds)

    def is_set(self):
        self.rang = time.process_time() >= self.due
        return self.rang


def stopped_in(phase, model, seconds=0.0, **asked):
    alarm = CpuAlarm(phase, seconds)
    solution = farkas.solve(model, progress=alarm.note, cancel=alarm, **asked)
    assert alarm.rang
    assert time.process_time() - alarm.due < MAX_OVERRUN_SECONDS
    return solution


@pytest.fixture(scope="module")
def large():
    model = dense(300, 1000)
    return model, farkas.solve(model, sensitivity="none")


@pytest.mark.parametrize("subject", ["constraint", "variable"])
def test_curves_stop_and_the_optimum_is_kept(large, subject):
    model, base = large
    names = model.constraint_names if subject == "constraint" else model.variable_names
    curves = [{subject: names[k % len(names)]} for k in range(MAX_CURVES)]
    solution = stopped_in("curves", model, basis=base.basis, curves=curves, sensitivity="none")
    assert (solution.status, solution.objective) == ("optimal", pytest.approx(base.objective))
    assert len(solution.curves) == MAX_CURVES
    assert "Parts of the curves" in solution.warnings[-1]


def test_the_curves_of_an_integer_model_stop():
    model = dense(40, 1000, integer=True)
    curves = [{"variable": name, "integers": "free"} for name in model.variable_names]
    start = np.zeros(len(model.cost))
    solution = stopped_in("curves", model, curves=curves, start=start, mip_gap=1e9, sensitivity="none")
    assert len(solution.curves) == MAX_CURVES


@pytest.mark.parametrize("integer", [False, True])
def test_scenarios_stop(integer):
    model = dense(200, 1000) if not integer else dense(8, 30, integer=True)
    rows = model.constraint_names
    scenarios = [{"name": str(k), "constraints": {rows[k % len(rows)]: {"upper": 50}}} for k in range(MAX_SCENARIOS)]
    solution = stopped_in("scenarios", model, scenarios=scenarios, sensitivity="none", node_limit=50)
    assert solution.scenarios[-1].status == "interrupted"


def test_the_exact_answer_stops(large):
    model, base = large
    assert stopped_in("exact", model, basis=base.basis, exact=True, sensitivity="none").status == "optimal"


def test_the_repair_of_an_infeasible_model_stops():
    assert stopped_in("repair", dense(300, 400, infeasible=True)).status == "infeasible"


def test_the_search_for_a_conflict_stops():
    """In a market split problem, each member that is left out takes a search of its own."""
    weights = np.random.default_rng(0).integers(0, 100, (3, 16))
    half = weights.sum(axis=1) // 2
    model = farkas.Model(
        cost=[0] * 16, matrix=weights, row_lower=half, row_upper=half, upper=[1] * 16, integer=[True] * 16
    )
    assert stopped_in("conflict", model).status == "infeasible"


@pytest.mark.parametrize(
    ("method", "rule"),
    [
        ("tableau", "steepest_edge"),
        ("revised", "greatest_improvement"),
        ("dual", "lexicographic"),
        ("cutting_plane", "most_negative"),
        ("branch_and_bound", "most_negative"),
    ],
)
def test_a_classroom_method_stops(method, rule):
    model = dense(MAX_ROWS, MAX_COLUMNS, integer=method in ("cutting_plane", "branch_and_bound"))
    solution = stopped_in("steps", model, 0.1, steps={"method": method, "rule": rule}, node_limit=0, cuts="none")
    assert solution.steps.stopped_by == "interrupted"


def test_a_deadline_stops_the_analyses_that_have_not_begun(large):
    model, base = large
    curves = [{"variable": name} for name in model.variable_names]
    began = time.process_time()
    farkas.solve(model, basis=base.basis, time_limit=0.3, curves=curves, exact=True, sensitivity="full")
    assert time.process_time() - began < 0.3 + MAX_OVERRUN_SECONDS
