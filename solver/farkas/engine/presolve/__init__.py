"""Make a problem smaller before it is solved, and carry its solution back. See docs/presolve.md."""

from farkas.engine.presolve.presolved import Presolved, presolve

__all__ = ["Presolved", "presolve"]
