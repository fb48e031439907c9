"""AMPL's solver protocol, as stock Pyomo speaks it."""

import sys
from pathlib import Path

import pytest


@pytest.fixture
def pyo(monkeypatch):
    import pyomo.environ

    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    return pyomo.environ


@pytest.fixture
def m(pyo):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(["ale", "beer", "stout"], within=pyo.NonNegativeReals)
    ale, beer, stout = m.x.values()
    m.profit = pyo.Objective(expr=13 * ale + 23 * beer + 15 * stout + 5, sense=pyo.maximize)
    m.corn = pyo.Constraint(expr=5 * ale + 15 * beer + 10 * stout + 1 <= 484)
    m.hops = pyo.Constraint(expr=(10, 4 * (ale + beer + stout), 160))
    m.dual, m.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT), pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return m


def test_stock_pyomo_gets_values_duals_and_statuses(pyo, m):
    solver = pyo.SolverFactory("asl:farkas")
    pyo.assert_optimal_termination(solver.solve(m))
    assert (pyo.value(m.profit), m.dual[m.corn], m.dual[m.hops], m.rc[m.x["stout"]]) == pytest.approx((808, 1, 2, -3))
    m.x["beer"].domain = pyo.NonNegativeIntegers
    pyo.assert_optimal_termination(solver.solve(m, options={"mip_gap": 0, "time_limit": 60}))
    assert m.x["beer"].value == 28
    m.x["beer"].setlb(50)
    assert solver.solve(m, load_solutions=False).solver.termination_condition == "infeasible"


def test_an_ordered_set_holds(pyo, m):
    m.one = pyo.SOSConstraint(var=m.x, sos=1)
    pyo.assert_optimal_termination(pyo.SolverFactory("asl:farkas").solve(m))
    assert pyo.value(m.profit) == pytest.approx(23 * 483 / 15 + 5)


def test_a_nonlinear_constraint_is_refused_by_its_name(pyo, m):
    m.taste = pyo.Constraint(expr=pyo.log(m.x["ale"]) >= 1)
    results = pyo.SolverFactory("asl:farkas").solve(m, load_solutions=False, symbolic_solver_labels=True)
    assert results.solver.status == "error" and '"taste" is nonlinear, as it has log' in results.solver.message
