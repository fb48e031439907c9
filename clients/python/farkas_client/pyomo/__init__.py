"""Farkas as a solver for Pyomo. Importing this registers "farkas" with both of Pyomo's solver factories."""

from .solver import FarkasSolver

__all__ = ["FarkasSolver"]
