"""One round of cuts: run the separators, move the best cuts into the relaxation, and take idle ones out."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.cuts.aggregation import Aggregation
from farkas.engine.mip.cuts.cliques import Cliques
from farkas.engine.mip.cuts.cut_sets import CutSets
from farkas.engine.mip.cuts.flow_paths import FlowPaths
from farkas.engine.mip.cuts.gomory import Gomory
from farkas.engine.mip.cuts.kinds import KINDS
from farkas.engine.mip.cuts.knapsack import Knapsack
from farkas.engine.mip.cuts.mir import Mir
from farkas.engine.mip.cuts.network import find_network
from farkas.engine.mip.cuts.pool import CutPool
from farkas.engine.mip.cuts.zero_half import ZeroHalf
from farkas.engine.mip.propagation.implications import Implications
from farkas.engine.problem import Problem
from farkas.engine.support.ordering import Random
from farkas.model.arrays import Ints, Mask
from farkas.parameters.cuts import (
    CUT_LIMITS,
    CUT_SHARE,
    FAIR_SHARE,
    FIRST_EFFORT,
    LEAST_EFFORT,
    ROUND_ENTRIES,
    ROUND_ENTRY_SHARE,
    ROUND_WORK,
    SEPARATOR_WORK,
    SEPARATOR_WORK_PER_ENTRY,
)
from farkas.parameters.team import SLOW_WORK


class Toolbox:
    """What separators share: the pool that takes their cuts, and the steps that several of them are built from."""

    def __init__(self, problem: Problem, lp: Relaxation, random: Random) -> None:
        self.problem, self.lp, self.random = problem, lp, random
        self.pool, self.implications = CutPool(lp), Implications(lp)
        self.knapsack = Knapsack(self.pool, self.implications)
        self.mir = Mir(self.knapsack)
        self.aggregation = Aggregation(self.mir, random)

    @cached_property
    def flow_paths(self) -> FlowPaths:
        return FlowPaths(self.aggregation)

    @cached_property
    def cut_sets(self) -> CutSets | None:
        network = find_network(self.problem)
        return None if network is None else CutSets(network, self.flow_paths, self.random)

    def cut_networks(self, work: float) -> None:
        if self.cut_sets is not None:
            self.cut_sets.separate(work)

    def cut_integer_flows(self, work: float) -> None:
        """Give general integers behind a fixed charge the cuts of continuous flows."""
        if self.knapsack.loosen_switched_integers():
            self.aggregation.separate(work)
            self.flow_paths.separate(work)
            self.cut_networks(work)


# A separator takes an allowance of work, and adds cuts to the pool.
Separate: TypeAlias = Callable[[float], None]

# In the order in which a round runs them. The last must stay last: it leaves some integers marked as continuous.
SEPARATORS: dict[str, Callable[[Toolbox], Separate]] = {
    "gomory": lambda tools: Gomory(tools.mir, tools.random).separate,
    "aggregation": lambda tools: tools.aggregation.separate,
    "flow paths": lambda tools: tools.flow_paths.separate,
    "cut sets": lambda tools: tools.cut_networks,
    "cliques": lambda tools: Cliques(tools.pool, tools.implications).separate,
    "zero-half": lambda tools: ZeroHalf(tools.mir).separate,
    "integer flows": lambda tools: tools.cut_integer_flows,
}


@dataclass(slots=True)
class _Separator:
    """A separator with its back-off: one whose cuts are not chosen sits out a round, then two, then four.

    `effort` is its share of the allowance, and `found` the places in the pool of its latest cuts.
    """

    separate: Separate
    pause: int = 0
    rest: int = 0
    effort: float = FIRST_EFFORT
    found: range = range(0)

    def review(self, chosen: Ints) -> None:
        mine = np.count_nonzero((chosen >= self.found.start) & (chosen < self.found.stop))
        self.rest, self.pause = (0, 0) if mine else (self.pause, max(1, 2 * self.pause))
        self.effort = min(max(self.effort * (2.0 if mine >= FAIR_SHARE * len(chosen) else 0.5), LEAST_EFFORT), 1.0)


class Separation:
    """The rounds of cuts of one stage. `were_plentiful` says that the last added at least half of what it might.

    The `follower` hears which variables stay whenever cuts are removed, which ends every series of rounds.
    Once the cuts are shed, none comes back.
    """

    def __init__(self, problem: Problem, lp: Relaxation, random: Random, only_gomory: bool) -> None:
        self.lp, self.only_gomory = lp, only_gomory
        tools = Toolbox(problem, lp, random)
        self.pool, self.implications = tools.pool, tools.implications
        self.knapsack, self.aggregation = tools.knapsack, tools.aggregation
        self.separators = [_Separator(SEPARATORS[name](tools)) for name in (["gomory"] if only_gomory else SEPARATORS)]
        self.were_plentiful = self.is_shed = False
        self.follower: Callable[[Mask], None] | None = None
        self.allowance = SEPARATOR_WORK + SEPARATOR_WORK_PER_ENTRY * len(problem.value)
        self.max_cuts = int(np.clip(CUT_SHARE * problem.rows, *CUT_LIMITS))
        self.entries = int(ROUND_ENTRIES + ROUND_ENTRY_SHARE * len(problem.value))

    def counts(self) -> Counter[str]:
        return Counter(dict(zip(KINDS, np.asarray(self.pool.added).tolist(), strict=True)))

    def probe(self) -> bool:
        """At the root only. False if no better solution is left."""
        return self.only_gomory or self.implications.probe_some(self.allowance / 2)

    def add_cuts(self, effort: float) -> int:
        """Cut off the relaxation's optimum, and count the cuts. `effort` scales the separators' work."""
        work = self.pool.work
        self.lp.own_work += ROUND_WORK
        self.knapsack.prepare(not self.only_gomory)
        self.aggregation.list_tight_rows()
        awake = [separator for separator in self.separators if separator.rest == 0]
        for separator in self.separators:
            separator.rest = max(separator.rest - 1, 0)
        for separator in awake:
            first = self.pool.waiting.count
            separator.separate(effort * separator.effort * self.allowance)
            separator.found = range(first, self.pool.waiting.count)
        added = self.pool.select(self.max_cuts, self.entries)
        for separator in awake:
            separator.review(np.asarray(self.pool.order)[:added])
        self.lp.monitor.work += SLOW_WORK * (self.pool.work - work)
        self.were_plentiful = 2 * added >= self.max_cuts
        if added:
            self.lp.load_new_rows()
        return added

    def remove_idle_cuts(self, age: int) -> None:
        """Those that have been slack for this many solves."""
        rows = self.lp.rows
        self.remove_cuts((np.asarray(rows.age)[: rows.count] >= age) & (np.arange(rows.count) >= self.lp.model_rows))

    def remove_cuts(self, rows: Mask) -> None:
        """Move these rows back to the pool."""
        if rows.any():
            self.pool.take_back(rows.view(np.int8))
            self.lp.delete_cuts(rows.view(np.int8))
        self.tell_follower(~rows)

    def load_foreign_cuts(self) -> None:
        """Those that another thread has made, once they are appended to the relaxation's rows."""
        self.lp.load_new_rows()
        self.tell_follower(np.ones(self.lp.rows.count, bool))

    def tell_follower(self, kept_rows: Mask) -> None:
        if self.follower is not None:
            self.follower(np.concatenate((np.ones(self.lp.columns, bool), kept_rows)))

    def shed(self) -> None:
        self.is_shed = True
        self.remove_idle_cuts(0)

    def wake(self) -> None:
        """Give another chance to the separators that sit out."""
        for separator in self.separators:
            separator.pause, separator.rest, separator.effort = 0, 0, FIRST_EFFORT
