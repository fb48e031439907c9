"""Pyomo's own `contrib.solver` tests, imported from the installed package.

Pyomo stamps out each test for a closed list of solvers. Here the function behind the stamps is called with ours.
"""

import inspect

import pytest

pytestmark = pytest.mark.peers

REASONS = {
    "it has a quadratic constraint": ("test_mutable_quadratic_coefficient", "test_mutable_quadratic_objective_qcp"),
    "it has a nonlinear function": ("test_exp", "test_log", "test_fixed_vars_4", "test_external_function"),
    "it is about the presolve of Pyomo's own .nl writer": ("test_presolve_with_zero_coef",),
}
EXCLUDED = {test for tests in REASONS.values() for test in tests}


@pytest.mark.parametrize("suite", ["TestDualSignConvention", "TestSolvers", "TestLegacySolverInterface"])
def test_solver_tests(suite, subtests, monkeypatch):
    from pyomo.contrib.solver.tests.solvers import test_solvers as theirs
    from pyomo.environ import SolverFactory

    from farkas_client.pyomo import FarkasSolver

    monkeypatch.setenv("FARKAS_URL", "local")
    monkeypatch.setattr(theirs, "dual_solvers", [("farkas", FarkasSolver)])  # Only these have their duals checked.
    SolverFactory.register("farkas_v2")(SolverFactory.get_class("farkas"))  # The name that the legacy tests ask for.
    cases = getattr(theirs, suite)
    stamps = (member for name, member in vars(cases).items() if name.startswith("test_") and member is not None)
    tests = {test.__name__: test for test in map(_unstamped, stamps) if test.__name__ not in EXCLUDED}
    assert len(tests) >= 2
    for name, test in tests.items():
        with subtests.test(name):
            test(*(cases(), "farkas", FarkasSolver, None)[: len(inspect.signature(test).parameters)])


def _unstamped(stamp):
    return inspect.getclosurevars(stamp).nonlocals["func"]
