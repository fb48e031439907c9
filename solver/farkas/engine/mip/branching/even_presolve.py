"""A presolve that keeps a problem's symmetry.

A rule that takes one of several interchangeable columns, to substitute it for instance, leaves the others no longer
alike. A few rows are saved, and the tree then searches every mirror image.
"""

from farkas.engine.mip.branching.symmetry import count_kinds
from farkas.engine.presolve import Presolved, presolve
from farkas.engine.problem import Problem
from farkas.monitor.monitor import Monitor
from farkas.parameters.branching import EVEN_GROWTH, FEWER_KINDS, KINDS_WORK


def evenly_presolved(full: Presolved, monitor: Monitor) -> Presolved:
    """The full presolve, or a gentler one that leaves far fewer kinds of integer column and is not much larger."""
    original, reduced = full.original, full.problem
    if reduced is original or not reduced.integer.any():
        return full
    least = count_kinds(original, monitor, KINDS_WORK, among=full.kept_columns[reduced.integer != 0])
    if least > FEWER_KINDS * reduced.integer.sum() or least > (enough := FEWER_KINDS * _kinds(reduced, monitor)):
        return full
    for probe in True, False:
        gentle = presolve(original, monitor, integer=True, probe=probe, substitute=False)
        if gentle.status is not None or sum(gentle.problem.size) > EVEN_GROWTH * sum(reduced.size):
            break
        if _kinds(gentle.problem, monitor) <= enough:
            return gentle
    return full


def _kinds(problem: Problem, monitor: Monitor) -> int:
    return count_kinds(problem, monitor, KINDS_WORK, among=problem.integer.nonzero()[0])
