"""Exact answers: the final basis proved in rational arithmetic, with more pivots if the proof fails."""

from farkas.analysis.exact.answer import exact_answer

__all__ = ["exact_answer"]
