"""Cuts in the tree. They are made with the root's bounds, so each holds at every node, and stays while it is of use."""

import math

import numpy as np

from farkas.engine.mip.cuts.separation import Separation
from farkas.engine.mip.heuristics.heuristic import Record
from farkas.engine.mip.search.tree import Tree
from farkas.engine.mip.stage import Stage
from farkas.model.status import Run
from farkas.parameters.search import (
    BOUND_LOSS,
    IDLE_NODES,
    IDLE_SHARE,
    NODE_CUT_DOUBLINGS,
    NODE_CUT_EFFORT,
    NODE_CUT_GAIN,
    NODE_CUT_ROUNDS,
    NODE_CUT_SHARES,
    ROW_WEIGHT,
    TIGHT_SHARE,
)


class NodeCuts:
    """The rounds of cuts at the tree's pauses. Their share of the work grows with the nodes whose bound they raise."""

    def __init__(self, stage: Stage, separation: Separation, tree: Tree) -> None:
        self.stage, self.lp, self.separation, self.tree = stage, stage.lp, separation, tree
        separation.follower = tree.open.follow_rows
        self.record = Record()
        self.first_work = stage.work()

    def work_until_due(self) -> float:
        if self.separation.is_shed or not self.stage.settings.is_main:
            return math.inf
        return self.record.work / self.record.share(NODE_CUT_SHARES) - (self.stage.work() - self.first_work)

    def at_node(self) -> None:
        if self.work_until_due() <= 0:
            work = self.stage.work()
            self.record.add(self.cut(), self.stage.work() - work)
        rows = self.lp.rows
        idle = np.asarray(rows.age)[: rows.count] >= IDLE_NODES
        if np.count_nonzero(idle) > IDLE_SHARE * rows.count:
            idle &= self.tree.open.tight_shares()[self.lp.columns :] <= TIGHT_SHARE
            self.separation.remove_cuts(idle)

    def cut(self) -> bool:
        """Whether the node's bound rose by enough to keep the cuts."""
        lp, cutoff, first = self.lp, self.stage.incumbent.cutoff, self.lp.rows.count
        goal = lp.objective + max(NODE_CUT_GAIN * self.gap(), NODE_CUT_DOUBLINGS * self.tree.doubling_gain())
        lp.keep_basis()
        status, reached = Run.OPTIMAL.value, lp.objective
        for _ in range(NODE_CUT_ROUNDS):
            if self.separation.add_cuts(NODE_CUT_EFFORT) == 0:
                break
            status = lp.solve_without_gil(cutoff)
            if status != Run.OPTIMAL or lp.fractional_count == 0 or lp.objective - reached < (goal - reached) / 2:
                break
            reached = lp.objective
        pays = status in (Run.CUT_OFF, Run.INFEASIBLE) or (status == Run.OPTIMAL and lp.objective > goal)
        if lp.rows.count > first:
            self.separation.remove_cuts((np.arange(lp.rows.count) >= first) & (lp.slack_rows() | (not pays)))
            if not pays:
                lp.restore_basis()
        return pays

    def burden(self) -> float:
        """How often the cuts double the work of a node: they make iterations longer, and there are more of them."""
        rows, model_rows = self.lp.rows, self.lp.model_rows
        model_size = rows.start[model_rows] + ROW_WEIGHT * model_rows + self.lp.columns
        return 2 * math.log2((rows.filled + ROW_WEIGHT * rows.count + self.lp.columns) / model_size)

    def gap(self) -> float:
        """What branching has yet to close, or with no solution, what it has closed."""
        lowest, cutoff = self.tree.lower_bound(), self.stage.incumbent.cutoff
        gap = cutoff - lowest if cutoff < np.inf else self.lp.objective - self.stage.fixing.root_objective
        return max(gap, BOUND_LOSS * max(1.0, abs(self.lp.objective)))
