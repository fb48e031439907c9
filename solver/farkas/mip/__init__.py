"""Branch-and-cut for integer programs."""

from farkas.mip.solve import solve_mip

__all__ = ["solve_mip"]
