"""What is refused, and what stops the work early."""

import threading

import numpy as np
import pytest

from farkas import Model, textbook
from farkas.model.errors import ModelError
from farkas.monitor.monitor import Monitor
from farkas.schema.steps import StepsRequest
from tests.support import models
from tests.support.classroom import remarks, worked

METHODS = ["tableau", "revised", "dual", "cutting_plane", "branch_and_bound", "fourier_motzkin"]


def ones(rows, columns):
    return Model(cost=np.ones(columns), matrix=np.ones((rows, columns)), row_upper=1)


def test_the_largest_model_and_one_more():
    assert worked(ones(50, 100)).objective == "0"
    for model in ones(51, 1), ones(1, 101):
        with pytest.raises(ModelError, match="at most 50 rows and 100 columns"):
            textbook.check(model, StepsRequest())


@pytest.mark.parametrize("method", ["tableau", "revised", "dual", "fourier_motzkin"])
def test_a_linear_method_is_refused_for_an_integer_model(method):
    with pytest.raises(ModelError, match=r'"p1" is an integer.*branch_and_bound'):
        worked("five-projects", method)


def test_cuts_are_refused_for_a_free_variable():
    with pytest.raises(ModelError, match='"x1" is free'):
        worked(Model(cost=[1], lower=-np.inf, integer=True), "cutting_plane")


def test_an_endless_search_stops_at_a_thousand_steps():
    model = Model(cost=[0, 0], matrix=[[2, -2]], row_lower=1, row_upper=1, integer=True)
    steps = worked(model, "branch_and_bound")
    assert (steps.outcome, steps.stopped_by, len(steps.items), steps.objective) == ("step_limit", "steps", 1000, None)
    assert "1,000 steps" in textbook.as_text(steps)


def test_elimination_stops_when_it_grows():
    matrix = np.random.default_rng(0).integers(-99, 100, (50, 6))
    steps = worked(Model(cost=np.ones(6), matrix=matrix, row_upper=1), "fourier_motzkin")
    assert (steps.outcome, steps.stopped_by) == ("step_limit", "rows")
    assert "500 rows" in steps.note


def test_fractions_stop_before_they_are_too_long_to_print():
    chain = np.eye(6) * 1e-300 - np.eye(6, k=-1)
    steps = worked(Model(cost=-np.ones(6), matrix=chain, row_upper=1))
    assert (steps.outcome, steps.stopped_by) == ("step_limit", "digits")


def test_long_tableaux_are_left_out_and_the_answer_is_still_found():
    model = models.textbook("klee-minty-all-corners")
    steps = worked(model.replace(variable_names=[name * 2000 for name in model.variable_names]))
    assert (steps.objective, len(steps.items), steps.items[-1].tableau) == ("390625", 255, None)
    assert "too long to keep" in remarks(steps)


@pytest.mark.parametrize("method", METHODS)
def test_the_time_limit_and_the_cancel_flag_are_watched(method):
    cancelled = threading.Event()
    cancelled.set()
    for monitor, limit in (Monitor(time_limit=0.0), "time_limit"), (Monitor(cancel=cancelled), "interrupted"):
        steps = textbook.work(models.textbook("brewery"), StepsRequest(method=method), monitor)
        assert (steps.outcome, steps.stopped_by, steps.items) == ("step_limit", limit, [])
