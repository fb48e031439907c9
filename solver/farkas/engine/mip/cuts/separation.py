"""One round of cuts: run the separators, move the best cuts into the relaxation, and take idle ones out."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.cuts.aggregation import Aggregation
from farkas.engine.mip.cuts.cliques import Cliques
from farkas.engine.mip.cuts.flow_paths import FlowPaths
from farkas.engine.mip.cuts.gomory import Gomory
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.engine.mip.cuts.mir import Mir
from farkas.engine.mip.cuts.pool import Pool
from farkas.engine.mip.cuts.zero_half import ZeroHalf
from farkas.engine.mip.propagation.implications import Implications
from farkas.engine.problem import Problem
from farkas.engine.support.ordering import Random
from farkas.model.arrays import Mask

KINDS = ("gomory", "mir", "cover", "flow_cover", "flow_path", "clique", "implied_bound", "zero_half", "lattice")

# What each separator may spend in a round: a fixed part, and a part for each entry of the matrix.
WORK = 2e6
WORK_PER_ENTRY = 30
# A round adds at most a share of the model's rows as cuts, within limits, and a fixed number of entries plus a share.
CUT_SHARE = 0.25
CUT_LIMITS = 300, 4000
ENTRIES = 2000
ENTRY_SHARE = 0.5


@dataclass(slots=True)
class _Separator:
    """One that finds nothing sits out a round, then two, then four."""

    separate: Callable[[float], None]
    pause: int = 0
    rest: int = 0


def _cut_whole_flows(aggregation: Aggregation, flow_paths: FlowPaths, work: float) -> None:
    """It must come last in a round, since the knapsack then takes some integers for continuous."""
    if aggregation.knapsack.loosen_switched_integers():
        aggregation.separate(work)
        flow_paths.separate(work)


class Separation:
    """`were_plentiful` says that the last round added at least half as many cuts as it might."""

    def __init__(self, problem: Problem, lp: Relaxation, random: Random, only_gomory: bool) -> None:
        self.lp, self.only_gomory = lp, only_gomory
        self.pool, self.implications = Pool(lp), Implications(lp)
        self.knapsack = Knapsack(self.pool, self.implications)
        mir = Mir(self.knapsack)
        self.separators = [_Separator(Gomory(mir, random).separate)]
        self.aggregation = Aggregation(mir, random)
        if not only_gomory:
            flow_paths = FlowPaths(self.aggregation)
            others = self.aggregation, flow_paths, Cliques(self.pool, self.implications), ZeroHalf(mir)
            self.separators += [_Separator(other.separate) for other in others]
            self.separators.append(_Separator(partial(_cut_whole_flows, self.aggregation, flow_paths)))
        self.were_plentiful = False
        self.allowance = WORK + WORK_PER_ENTRY * len(problem.value)
        self.most_cuts = int(np.clip(CUT_SHARE * problem.rows, *CUT_LIMITS))
        self.entries = int(ENTRIES + ENTRY_SHARE * len(problem.value))

    def counts(self) -> Counter[str]:
        return Counter(dict(zip(KINDS, np.asarray(self.pool.added).tolist(), strict=True)))

    def probe(self) -> bool:
        """At the root only. False if no better solution is left."""
        return self.only_gomory or self.implications.probe_some(self.allowance / 2)

    def add_cuts(self) -> int:
        """Cut off the relaxation's optimum, and count the cuts."""
        self.knapsack.prepare(not self.only_gomory)
        self.aggregation.list_tight_rows()
        for separator in self.separators:
            if separator.rest > 0:
                separator.rest -= 1
                continue
            waiting = self.pool.waiting.count
            separator.separate(self.allowance)
            found = self.pool.waiting.count > waiting
            separator.rest = 0 if found else separator.pause
            separator.pause = 0 if found else max(1, 2 * separator.pause)
        added = self.pool.select(self.most_cuts, self.entries)
        self.were_plentiful = 2 * added >= self.most_cuts
        if added:
            self.lp.load_new_rows()
        return added

    def remove_idle_cuts(self, age: int) -> Mask:
        """Move the cuts that have been slack for this many solves back to the pool. Flags the variables that stay."""
        rows = self.lp.rows
        idle = np.asarray(rows.age)[: rows.count] >= age
        if idle.any():
            self.pool.take_back(idle.view(np.int8))
            self.lp.delete_cuts(idle.view(np.int8))
        return np.concatenate((np.ones(self.lp.columns, bool), ~idle))
