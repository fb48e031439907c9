"""Deductions beyond the rows' own: conflict analysis, reduced-cost fixing and probing."""
