"""Branch-and-cut for integer programs."""

from farkas.engine.mip.solve import MipOutcome, solve_mip

__all__ = ["MipOutcome", "solve_mip"]
