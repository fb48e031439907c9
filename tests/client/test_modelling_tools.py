"""The plug-ins for Pyomo, CVXPY and linopy. The tools' own tests are in `tests/peers`."""

import numpy as np
import pytest

from tests.support.jobs import endless


@pytest.fixture(params=["local", "remote"])
def place(request):
    return "local" if request.param == "local" else request.getfixturevalue("server").url


@pytest.fixture
def pyo():
    import pyomo.environ

    import farkas_client.pyomo  # noqa: F401

    return pyomo.environ


def brewery(pyo):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(["ale", "beer"], within=pyo.NonNegativeReals)
    m.profit = pyo.Objective(expr=13 * m.x["ale"] + 23 * m.x["beer"] + 5, sense=pyo.maximize)
    m.corn = pyo.Constraint(expr=5 * m.x["ale"] + 15 * m.x["beer"] <= 480)
    m.hops = pyo.Constraint(expr=4 * m.x["ale"] + 4 * m.x["beer"] <= 160)
    m.dual, m.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT), pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return m


def test_pyomo_gets_duals_ranges_and_the_log(pyo, place, capsys, tmp_path):
    m, solver = brewery(pyo), pyo.SolverFactory("farkas", server=place)
    pyo.assert_optimal_termination(solver.solve(m, tee=True, logfile=tmp_path / "log", options={"method": "dual"}))
    assert (pyo.value(m.profit), m.dual[m.corn], m.dual[m.hops]) == pytest.approx((805, 1, 2))
    assert solver.solution_loader.get_rhs_ranges()[m.corn] == pytest.approx((200, 600))
    assert solver.solution_loader.get_cost_ranges()[m.x["beer"]] == pytest.approx((13, 39))
    assert "optimal" in capsys.readouterr().out == (tmp_path / "log").read_text()
    solver.solve(m)
    assert not capsys.readouterr().out and "method" not in solver.options


def test_pyomo_gets_a_conflict_by_component(pyo):
    m, solver = brewery(pyo), pyo.SolverFactory("farkas", server="local")
    solver.solve(m)
    m.x["beer"].setlb(35)
    assert solver.solve(m).solver.termination_condition == "infeasible" and not m.dual
    constraints, bounds = solver.solution_loader.get_conflict()
    assert constraints == [m.corn] and sorted((v.index(), side) for v, side in bounds) == [
        ("ale", "lower"),
        ("beer", "lower"),
    ]


def test_pyomo_starts_warm(pyo):
    m, solver = brewery(pyo), pyo.SolverFactory("farkas", server="local")
    m.x.domain = pyo.NonNegativeIntegers
    m.x.set_values({"ale": 100, "beer": 100})
    solver.solve(m, warmstart=True)
    assert any("start" in warning for warning in solver.solution_loader.result.warnings)


def test_pyomo_components_are_refused_and_not_dropped(pyo):
    from pyomo.contrib.solver.common.util import IncompatibleModelError
    from pyomo.gdp import Disjunction

    for make in (
        lambda m: pyo.Constraint(expr=m.x["ale"] * m.x["beer"] <= 1),
        lambda m: Disjunction(expr=[[m.x["ale"] <= 1], [m.x["beer"] <= 1]]),
        lambda m: pyo.LogicalConstraint(expr=m.flag),
    ):
        m = brewery(pyo)
        m.flag = pyo.BooleanVar()
        m.extra = make(m)
        with pytest.raises(IncompatibleModelError, match="extra"):
            pyo.SolverFactory("farkas", server="local").solve(m)


def test_an_absolute_gap_ends_a_search(pyo, place):
    split, m = endless(), pyo.ConcreteModel()
    kinds = {each["name"]: pyo.Binary if "type" in each else pyo.NonNegativeReals for each in split["variables"]}
    m.x, m.rows = pyo.Var(list(kinds), within=lambda _, name: kinds[name]), pyo.ConstraintList()
    m.cost = pyo.Objective(expr=sum(each.get("cost", 0) * m.x[each["name"]] for each in split["variables"]))
    for row in split["constraints"]:
        m.rows.add(sum(weight * m.x[name] for name, weight in row["terms"].items()) == row["equals"])
    results = pyo.SolverFactory("farkas", server=place, abs_gap=500).solve(m)
    pyo.assert_optimal_termination(results)
    assert 0 < results.problem.upper_bound - results.problem.lower_bound <= 500


def test_cvxpy_linear_quadratic_and_integer(place):
    import cvxpy as cp

    from farkas_client.cvxpy import FARKAS

    x, whole = cp.Variable(2), cp.Variable(2, integer=True)
    rows = [cp.sum(x) == 1, x[0] <= 0.25, x >= -4]
    for objective in (cp.Maximize(3 * x[0] + x[1] + 7), cp.Minimize(cp.sum_squares(x - 1) + cp.abs(x[1]))):
        problem, answers = cp.Problem(objective, rows), []
        for solver in (FARKAS(place), cp.CLARABEL):
            answers.append(np.hstack([problem.solve(solver=solver), x.value, *(row.dual_value for row in rows)]))
        assert answers[0] == pytest.approx(answers[1], abs=1e-5)
    assert cp.Problem(cp.Maximize(cp.sum(whole)), [2 * whole <= 5]).solve(solver=FARKAS(place), time_limit=30) == 4
    with pytest.raises(cp.SolverError, match="needs continuous variables"):
        cp.Problem(cp.Minimize(cp.sum_squares(whole))).solve(solver=FARKAS(place))


@pytest.mark.parametrize("kind", ["linear", "integer", "quadratic"])
def test_linopy_agrees_with_highs(kind):
    import linopy
    import pandas

    from farkas_client.linopy import solve

    m, days = linopy.Model(), pandas.RangeIndex(4, name="day")
    x = m.add_variables(0, 9, coords=[days], name="x", mask=pandas.Series([True, False, True, True], days))
    y = m.add_variables(0, coords=[days], name="y", integer=kind == "integer")
    rows = m.add_constraints(
        x.fillna(0) + 2 * y >= pandas.Series([3.0, 5, 12, 8], days), mask=pandas.Series(days < 3, days)
    )
    m.add_objective(
        (y * y).sum() + x.sum() if kind == "quadratic" else -x.sum() - 3 * y.sum(),
        sense="min" if kind == "quadratic" else "max",
    )
    answers = []
    for run in (lambda: m.solve("highs", io_api="direct", output_flag=False), lambda: solve(m, "local")):
        assert run() == ("ok", "optimal")
        answers.append(np.hstack([m.objective.value, x.solution, y.solution, [] if kind == "integer" else rows.dual]))
    assert answers[1] == pytest.approx(answers[0], abs=1e-4, nan_ok=True)
    assert m.solver_name == "farkas" and m.solver_model.verification.passed
    m.add_constraints(y.sum() <= 0)
    assert solve(m, "local") == ("warning", "infeasible")


def test_linopy_keeps_sets_indicators_and_semi_continuous_variables():
    import linopy
    import pandas

    from farkas_client.linopy import solve

    m, places = linopy.Model(), pandas.Index([5, 3, 1], name="place")
    x = m.add_variables(0, pandas.Series([4, 1, 8], places), name="x")
    y, on = m.add_variables(0, 50, name="y"), m.add_variables(binary=True, name="on")
    z = m.add_variables(3, 9, name="z", semi_continuous=True)
    m.add_sos_constraints(x, sos_type=2, sos_dim="place")
    m.add_indicator_constraints(on, 0, 1 * y, "<=", 2)
    m.add_constraints(z <= 2)
    m.add_objective(x.sum() + y - 100 * on + z, sense="max")
    assert solve(m, "local") == ("ok", "optimal") and m.objective.value == pytest.approx(9 + 2 + 0)
