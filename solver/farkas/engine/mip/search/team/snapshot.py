"""A copy of a stage's root, from which another thread sets up its own."""

from dataclasses import dataclass, replace

import numpy as np

from farkas.engine.mip.core.rows import Rows
from farkas.engine.mip.heuristics.heuristic import Context, Record
from farkas.engine.mip.stage import Stage
from farkas.engine.problem import Problem
from farkas.model.arrays import Bytes, Floats, Ints


@dataclass(frozen=True, eq=False, slots=True)
class Snapshot:
    """Nobody writes to its arrays. `symmetries` is None before the stage has a tree."""

    problem: Problem
    root: Floats
    cuts: Rows
    basis: Bytes
    pseudocosts: Floats
    records: dict[str, Record]
    relaxation_work: float
    symmetries: Ints | None

    def load_into(self, stage: Stage) -> dict[str, Record]:
        """Returns a copy of the heuristics' records."""
        for cut in range(self.cuts.count):
            stage.lp.rows.copy_row(self.cuts, cut)
        stage.lp.load_new_rows()
        stage.lp.simplex.load_basis(self.basis)
        stage.fixing.hear(self.root)
        stage.pseudocosts.branching_records()[:] = self.pseudocosts
        if self.symmetries is not None:
            stage.symmetries = self.symmetries
        return {name: replace(record) for name, record in self.records.items()}


def snapshot_of(context: Context, has_tree: bool) -> Snapshot:
    stage = context.stage
    return Snapshot(
        stage.problem,
        np.array(stage.domain.root),
        stage.lp.copy_cuts(np.ones(stage.lp.rows.count - stage.lp.model_rows, bool)),
        np.array(stage.lp.simplex.state.status),
        np.array(stage.pseudocosts.branching_records()),
        {name: replace(record) for name, record in context.records.items()},
        context.relaxation_work,
        stage.symmetries if has_tree else None,
    )
