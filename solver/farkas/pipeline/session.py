"""`Session`: a model that is changed and solved again, as in column generation and cutting-plane loops."""

from typing import Any

import numpy as np

from farkas.analysis.editor import Editor
from farkas.engine.problem import as_problem
from farkas.engine.simplex.growing import GrowingSimplex, Moves
from farkas.model import Model, columns_of, is_plain, quadratic_of
from farkas.model.errors import ModelError
from farkas.monitor.monitor import Monitor
from farkas.pipeline.solve import solve
from farkas.pipeline.validate import validated
from farkas.result.solution import Solution
from farkas.runner.warm import warm_optimum
from farkas.schema.options import Options
from farkas.schema.result import Stats

# With any other option set, there is more to do than to pivot and check.
_QUICK_OPTIONS = {"time_limit", "iteration_limit", "node_limit", "mip_gap", "mip_gap_abs", "presolve", "method", "cuts"}


class Session(Editor):
    """A model that is changed and solved again, each time from where the last solve ended.

    The options are those of `solve`, and hold for each solve. `sensitivity` is "none" unless it is given. One thread
    may use a session at a time.
    """

    def __init__(self, model: Model, **options: Any) -> None:
        super().__init__(model)
        self._given: dict[str, Any] = {"sensitivity": "none"} | options
        self._options = validated(Options, self._given, "options")
        asked = self._options.model_dump(exclude_defaults=True, exclude=_QUICK_OPTIONS)
        self._is_quick = asked == {"sensitivity": "none"}
        self._last: Solution | None = None
        self._warm: GrowingSimplex | None = None
        self._monitor = Monitor()

    def solve(self, **asked: Any) -> Solution:
        """The checked answer to the model as it is now. The keywords are those of `solve`, for this solve alone."""
        if "changes" in asked:
            raise ModelError("changes: a session is changed through its own methods")
        model, last, warm = self.model, self._last, self._warm
        self._warm = None  # Until the solve has ended, since Ctrl-C may leave it halfway.
        moves, start = Moves(self._columns.origin, self._rows.origin), dict[str, Any]()
        if last is not None and last.basis is not None and _is_linear(model):
            is_quick = self._is_quick and not asked
            if is_quick and warm is not None and not warm.is_outgrown:
                warm.follow(as_problem(model), moves)
                return self._noted(self._solve_warm(model, warm))
            start["basis"] = moves.basis(last.basis, len(last.model.cost), columns_of(model).shape)
            if is_quick:
                warm = GrowingSimplex(as_problem(model), start["basis"], self._monitor)
                return self._noted(self._solve_warm(model, warm))
        elif last is not None and last.x is not None and (model.integer.any() or model.logic):
            start["start"] = np.append(last.x[moves.columns], np.full(len(model.cost) - len(moves.columns), np.nan))
        return self._noted(solve(model, **start | self._given | asked))

    def _solve_warm(self, model: Model, warm: GrowingSimplex) -> Solution:
        monitor = self._monitor
        Monitor.__init__(monitor, self._options.time_limit)  # A simplex keeps one monitor for life.
        solution = warm_optimum(model, warm, self._options, monitor)
        iterations, seconds = monitor.iterations, monitor.seconds()
        if solution is None:
            solution = solve(model, basis=warm.basis(), **self._given | self._limits_left(iterations, seconds))
            iterations, seconds = iterations + solution.stats.iterations, seconds + solution.stats.solve_seconds
        else:
            solution.warnings += model.warnings
            self._warm = warm
        analysis = solution.stats.analysis_seconds
        solution.stats = Stats(
            iterations=iterations, nodes=0, cuts={"gomory": 0}, solve_seconds=seconds, analysis_seconds=analysis
        )
        return solution

    def _limits_left(self, iterations: int, seconds: float) -> dict[str, Any]:
        time_limit, iteration_limit = self._options.time_limit, self._options.iteration_limit
        return {
            "time_limit": time_limit and max(time_limit - seconds, 0.0),
            "iteration_limit": iteration_limit and max(iteration_limit - iterations, 0),
        }

    def _noted(self, solution: Solution) -> Solution:
        self._last = solution
        self._columns.mark()
        self._rows.mark()
        return solution


def _is_linear(model: Model) -> bool:
    return is_plain(model) and quadratic_of(model) is None and not model.integer.any()
