"""Rewritings of an integer program that go beyond presolve."""
