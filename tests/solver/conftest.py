import pytest

from farkas.engine import lp


@pytest.fixture
def presolve_at_any_size(monkeypatch):
    """Small linear programs skip presolve, and tests that turn it on and off would then compare like with like."""
    monkeypatch.setattr(lp, "MIN_PRESOLVED_ENTRIES", 0)
