"""The classroom methods, worked in exact fractions with a sentence for every step.

They share nothing with the fast engine, and are written to be read. Begin with `standard` and `tableau`, go on to
`rules`, `pivoting` and `simplex`, and then take `revised`, `gomory`, `tree` and `elimination` in any order.
`central_path`, the interior-point method, stands apart, and is worked in decimals.
"""

from farkas.textbook.latex import as_latex
from farkas.textbook.methods import check, work
from farkas.textbook.text import as_text

__all__ = ["as_latex", "as_text", "check", "work"]
