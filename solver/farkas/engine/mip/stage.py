"""The parts that search one presolved problem. A restart makes a new stage."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from farkas.engine.mip.branching.symmetry import find_symmetries
from farkas.engine.mip.core.domain import Domain
from farkas.engine.mip.core.incumbent import Incumbent
from farkas.engine.mip.core.pseudocosts import Pseudocosts
from farkas.engine.mip.core.relaxation import Relaxation
from farkas.engine.mip.core.solution_store import SolutionStore
from farkas.engine.mip.cuts.separation import Separation
from farkas.engine.mip.propagation.conflicts import ConflictAnalysis
from farkas.engine.mip.propagation.reduced_cost_fixing import ReducedCostFixing
from farkas.engine.mip.reformulation.big_ms import columns_that_shrink_big_ms
from farkas.engine.mip.reformulation.implied_integers import objective_step
from farkas.engine.mip.reformulation.parts import lesser_parts
from farkas.engine.mip.settings import Settings
from farkas.engine.problem import Problem
from farkas.engine.support.ordering import Random
from farkas.model.arrays import Floats, Ints
from farkas.monitor.monitor import Monitor
from farkas.parameters.propagation import INTEGRALITY
from farkas.parameters.search import SYMMETRIC_RESTART_SHARE, SYMMETRY_SHARE, SYMMETRY_WORK


class Stage:
    """One run of the search, between two restarts.

    `submit` takes a point of this problem and returns the best objective so far. `proved` is a bound that some search
    beside the tree has proved. `has_parts` is what `look_for_parts` last said.
    """

    def __init__(
        self, problem: Problem, settings: Settings, monitor: Monitor, submit: Callable[[Floats], float], random: Random
    ) -> None:
        self.problem, self.settings, self.monitor, self.random = problem, settings, monitor, random
        self.log = monitor.log if settings.reports else None
        self.incumbent = Incumbent(problem, submit, settings, objective_step(problem))
        self.domain = Domain(problem)
        self.lp = Relaxation(problem, self.domain, monitor, settings.iteration_limit)
        self.pseudocosts = Pseudocosts(problem.columns)
        self.conflicts = ConflictAnalysis(self.lp, self.incumbent, self.pseudocosts)
        self.fixing = ReducedCostFixing(self.lp, self.incumbent)
        cuts = settings.options.cuts
        self.separation = None if cuts == "none" else Separation(problem, self.lp, random, only_gomory=cuts == "gomory")
        self.whole = problem.integer != 0
        self.shrinks_big_m, self.has_parts = np.zeros(problem.columns, bool), False
        self.big_ms_seen_at, self.proved = np.inf, -np.inf

    def work(self) -> float:
        return self.lp.work() + self.conflicts.work + (self.separation.pool.work if self.separation else 0.0)

    def optimum(self) -> Floats:
        return np.array(self.lp.x[: self.problem.columns])

    @cached_property
    def leaf_store(self) -> SolutionStore:
        return SolutionStore(self.problem, self.monitor)

    def solve_leaf(self, x: Floats) -> float:
        """Offer the best point with these integers, and return a bound on every such point."""
        least, point = self.leaf_store.completed(x)
        if point is not None:
            self.incumbent.offer(point)
        return least

    def root_bounds(self) -> tuple[Floats, Floats]:
        """Of deduced bounds on continuous columns only those that presolve can use are given: the rest hinder it."""
        root = np.asarray(self.domain.root)
        lower, upper = root[0::2], -root[1::2]
        known = self.whole | self.shrinks_big_m | (lower == upper)
        return np.where(known, lower, self.problem.lower), np.where(known, upper, self.problem.upper)

    def fixed_share(self) -> float:
        """Of the integer columns that were not fixed to begin with."""
        root = np.asarray(self.domain.root)
        was_free = self.whole & (self.problem.lower < self.problem.upper)
        return float((root[0::2] == -root[1::2])[was_free].mean()) if was_free.any() else 0.0

    @cached_property
    def symmetries(self) -> Ints:
        if not self.settings.is_main:
            return np.zeros((0, self.problem.columns), np.int32)
        return find_symmetries(self.problem, self.monitor, SYMMETRY_WORK + SYMMETRY_SHARE * self.work())

    def is_worth_restart(self, share: float) -> bool:
        """Whether big Ms can shrink, or this share of the integers is fixed.

        A restart loses the symmetries, so with those it takes more.
        """
        if self.has_loose_big_ms():
            return True
        fixed = self.fixed_share()
        if fixed < share or fixed >= SYMMETRIC_RESTART_SHARE:
            return fixed >= share
        moved = (self.symmetries != np.arange(self.problem.columns)).any(axis=0)
        return bool(moved[self.whole].mean() < 0.5)

    def look_for_parts(self) -> bool:
        """Whether the relaxation's optimum is fractional in a part that is independent of the largest."""
        x = self.optimum()
        is_fractional = self.whole & (abs(x - x.round()) > INTEGRALITY)
        self.has_parts = bool((lesser_parts(self.strengthened())[is_fractional] >= 0).any())
        return self.has_parts

    def has_loose_big_ms(self) -> bool:
        """It looks again only once a better solution has tightened the root's bounds."""
        limit = self.fixing.root_cutoff
        if limit < self.big_ms_seen_at and self.settings.is_main:
            root = np.asarray(self.domain.root)
            self.shrinks_big_m = columns_that_shrink_big_ms(self.problem, root[0::2], -root[1::2])
            self.big_ms_seen_at = limit
        return bool(self.shrinks_big_m.any())

    def strengthened(self) -> Problem:
        """The problem under the root's bounds, with the relaxation's cuts as rows."""
        rows, (lower, upper) = self.lp.rows, self.root_bounds()
        start = np.asarray(rows.start)[: rows.count + 1]
        entries = np.asarray(rows.value)[: rows.filled], np.asarray(rows.index)[: rows.filled]
        matrix = sparse.csr_array((*entries, start), shape=(rows.count, self.problem.columns)).tocsc()
        return replace(
            self.problem.with_matrix(matrix),
            lower=lower,
            upper=upper,
            row_lower=np.array(rows.lower[: rows.count]),
            row_upper=np.array(rows.upper[: rows.count]),
        )
