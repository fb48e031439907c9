"""Cuts below the root. They hold for the whole tree, so each stays for as long as it is tight at some nodes."""

import numpy as np

from farkas.mip.cuts.separation import Separation
from farkas.mip.settings import Run
from farkas.mip.stage import Stage
from farkas.mip.tree import Tree

# Cuts that have been slack at this many nodes in a row leave the relaxation.
IDLE_NODES = 200
# Nodes are cut only where the root's cuts closed this share of its gap; elsewhere cuts just slow the simplex.
LEAST_ROOT_SHARE = 0.5
# A round's cuts stay if they close this share of their node's gap.
LEAST_NODE_SHARE = 0.02
WORK_SHARE = 0.15
# What changing the simplex's rows counts as.
CHANGE_WORK = 5e5


class TreeCuts:
    """`first_bound` is the root's bound before any cut."""

    def __init__(self, stage: Stage, tree: Tree, first_bound: float) -> None:
        self.stage, self.lp, self.tree = stage, stage.lp, tree
        self.first_bound, self.root_bound = first_bound, stage.fixing.root_objective
        self.rounds = self.successes = 0
        self.work = 0.0

    def at_node(self) -> None:
        separation, variables = self.stage.separation, self.lp.columns + self.lp.rows.count
        if separation is None:
            return
        if self.is_due():
            self.cut_node(separation)
        kept = separation.remove_idle_cuts(IDLE_NODES)
        if kept[variables:].any() or not kept[:variables].all():
            self.tree.open.reshape_bases(kept[:variables], int(kept[variables:].sum()))
            self.work += CHANGE_WORK + variables * self.tree.open.count

    def is_due(self) -> bool:
        gap = self.stage.incumbent.value - self.first_bound
        share = WORK_SHARE * (self.successes + 1) / (self.rounds + 1)
        is_promising = self.stage.settings.is_main and self.root_bound - self.first_bound >= LEAST_ROOT_SHARE * gap
        return is_promising and self.work <= share * self.stage.work()

    def cut_node(self, separation: Separation) -> None:
        """Make one round of cuts, and mark those that are not worth their rows as idle."""
        lp, cutoff, work = self.lp, self.stage.incumbent.cutoff, self.stage.work()
        if lp.solve_released(cutoff) != Run.OPTIMAL:
            return
        before, first = lp.objective, lp.rows.count
        if separation.add_cuts():
            status = lp.solve_released(cutoff)
            has_helped = status != Run.OPTIMAL or lp.objective - before >= LEAST_NODE_SHARE * (cutoff - before)
            lp.age_cuts()
            age = np.asarray(lp.rows.age)[first : lp.rows.count]
            age[(age > 0) | (not has_helped)] = IDLE_NODES
            self.successes += has_helped
        self.rounds += 1
        self.work += self.stage.work() - work + CHANGE_WORK
