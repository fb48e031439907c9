"""Importing this makes Farkas known to PuLP's `listSolvers`, `getSolver` and `getSolverFromDict`."""

from .pulp_solver import FarkasSolver

__all__ = ["FarkasSolver"]
