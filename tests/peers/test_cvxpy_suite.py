"""CVXPY's own tests for solvers, imported from the installed package."""

import pytest

pytestmark = pytest.mark.peers

EXCLUDED = {"test_lp_7": "it imports SDPA, and is only for that solver's multiple-precision build"}


@pytest.mark.parametrize("suite", ["StandardTestLPs", "StandardTestQPs"])
def test_standard_tests(suite, subtests):
    from cvxpy.tests import solver_test_helpers

    from farkas_client.cvxpy import FARKAS

    tests = getattr(solver_test_helpers, suite)
    names = [name for name in vars(tests) if name.startswith("test_") and name not in EXCLUDED]
    assert len(names) >= 3
    for name in names:
        with subtests.test(name):
            getattr(tests, name)(solver=FARKAS("local"))
