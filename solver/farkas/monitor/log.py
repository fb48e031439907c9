"""The solver log: what the model is like, what each phase did, and where the time went."""

from collections import Counter
from collections.abc import Callable, Mapping

import numpy as np

from farkas.model import Model, columns_of, quadratic_of
from farkas.model.arrays import Floats
from farkas.model.progress import Progress
from farkas.model.text import printable
from farkas.parameters import OVERRIDES
from farkas.parameters.analysis import LOG_SECONDS, LOG_SHARE

LONGEST_NAME = 100
HEADINGS = f"  {'Seconds':>8} {'Phase':<10} {'Iterations':>11} {'Nodes':>10} {'Incumbent':>16} {'Bound':>16} {'Gap':>8}"


class SolverLog:
    """The writer of one solve's log. Each line goes to `write`, without a line end.

    Objectives come as a minimisation sees them, and `sign` turns them into the user's sense.
    """

    def __init__(self, write: Callable[[str], object], sign: float) -> None:
        self.write, self.sign = write, sign
        self.next_line = LOG_SECONDS
        self.incumbent: float | None = None
        self.is_in_table = False

    def say(self, line: str) -> None:
        self.is_in_table = False
        self.write(line)

    def model(self, model: Model) -> None:
        matrix, integers = columns_of(model), np.count_nonzero(model.integer)
        name = f' "{printable(model.name[:LONGEST_NAME])}"' if model.name else ""
        self.say(f"Model{name}: {model.sense}, {size(*matrix.shape, len(matrix.value))}")
        if integers:
            binaries = np.count_nonzero(model.integer & (model.lower == 0) & (model.upper == 1))
            self.say(f"Integers: {integers:,}, of which {binaries:,} binary")
        if model.logic:
            counts = Counter(each.type for each in model.logic)
            self.say(f"Logical constraints: {', '.join(f'{count:,} {kind}' for kind, count in counts.items())}")
        if (quadratic := quadratic_of(model)) is not None:
            self.say(f"Quadratic objective: {len(quadratic.value):,} nonzeros in {_span(quadratic.value)}")
        bounds, limits = np.concatenate((model.lower, model.upper)), np.concatenate((model.row_lower, model.row_upper))
        spans = f"matrix {_span(matrix.value)}, costs {_span(model.cost)}, bounds {_span(bounds)}"
        self.say(f"Ranges: {spans}, limits {_span(limits)}")
        if OVERRIDES:
            self.say(f"Changed by FARKAS_PARAMETERS: {' '.join(OVERRIDES)}")

    def presolve(self, before: tuple[int, int, int], after: tuple[int, int, int]) -> None:
        """Each size is the rows, the columns and the nonzeros. Substitution can leave more nonzeros than there were."""
        removed = size(*(max(old - new, 0) for old, new in zip(before, after, strict=True)))
        self.say(f"Presolve: removed {removed}; left {size(*after)}")

    def factors(self, nodes: int, entries: float, operations: float) -> None:
        cost = f"{entries:,.0f} nonzeros ({8e-6 * entries:,.0f} MB) and {operations:.1e} operations"
        self.say(f"Interior point: a system of {nodes:,} rows, whose factors take {cost}")

    def interior(self, iteration: int, objective: float, primal: float, dual: float, gap: float) -> None:
        """An iterate, with its relative residuals and gap."""
        if iteration == 0:
            self.say(f"  {'Iteration':>9} {'Objective':>17} {'Primal':>9} {'Dual':>9} {'Gap':>9}")
        self.say(f"  {iteration:9} {self.objective(objective):>17} {primal:9.1e} {dual:9.1e} {gap:9.1e}")

    def relaxation(self, bound: float, iterations: int) -> None:
        self.say(f"Root relaxation: {self.objective(bound)} after {iterations:,} iterations")

    def cuts(self, rounds: int, bound: float, counts: Mapping[str, int]) -> None:
        if kinds := _kinds(counts):
            self.say(f"Cuts: bound {self.objective(bound)} after round {rounds}; {kinds}")

    def tree_cuts(self, counts: Mapping[str, int]) -> None:
        if kinds := _kinds(counts):
            self.say(f"Cuts in the tree: {kinds}")

    def heuristics(self, records: Mapping[str, tuple[int, int]]) -> None:
        """Each record is the successes and the calls."""
        if found := ", ".join(f"{name} {won:,}/{calls:,}" for name, (won, calls) in records.items() if calls):
            self.say(f"Heuristics (successes/calls): {found}")

    def progress(self, progress: Progress) -> None:
        """A line of the table, marked with a star at a new incumbent, and otherwise only at intervals."""
        is_better = progress.incumbent is not None and progress.incumbent != self.incumbent
        if progress.phase == "interior" or (not is_better and progress.seconds < self.next_line):
            return
        self.incumbent = progress.incumbent
        self.next_line = progress.seconds + max(LOG_SECONDS, LOG_SHARE * progress.seconds)
        if not self.is_in_table:
            self.write(HEADINGS)
        self.is_in_table = True
        work = f"{progress.seconds:8.2f} {progress.phase:<10} {progress.iterations:11,} {progress.nodes:10,}"
        gap = "-" if progress.gap is None else f"{progress.gap:.2%}"
        values = f"{_number(progress.incumbent):>16} {_number(progress.bound):>16} {gap:>8}"
        self.write(f"{'*' if is_better else ' '} {work} {values}")

    def answer(self, status: str, objective: float | None, bound: float | None, iterations: int, nodes: int) -> None:
        """These objectives are in the user's sense already."""
        figures = [f"{name} {_number(x)}" for name, x in (("objective", objective), ("bound", bound)) if x is not None]
        work = [f"{iterations:,} iterations", *([f"{nodes:,} nodes"] if nodes else [])]
        self.say(f"Answer: {', '.join([status, *figures, *work])}")

    def times(self, phases: Mapping[str, float]) -> None:
        shown = ", ".join(f"{phase} {seconds:.3f}" for phase, seconds in phases.items())
        self.say(f"Seconds: {sum(phases.values()):.3f} in all; {shown}")

    def objective(self, value: float) -> str:
        return _number(self.sign * value)


def size(rows: int, columns: int, nonzeros: int) -> str:
    return f"{rows:,} rows, {columns:,} columns, {nonzeros:,} nonzeros"


def _kinds(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{kind} {count:,}" for kind, count in sorted(counts.items()) if count)


def _number(value: float | None) -> str:
    return "-" if value is None else f"{value + 0.0:.10g}"


def _span(values: Floats) -> str:
    """The smallest and the largest size among the numbers that are neither zero nor infinite."""
    # For a few numbers, NumPy's overhead would be most of a small solve's log.
    if len(values) < 50:
        sizes = [abs(value) for value in values.tolist() if 0 < abs(value) < np.inf]
    else:
        kept = abs(values[np.isfinite(values) & (values != 0)])
        sizes = [kept.min(), kept.max()] if len(kept) else []
    return f"[{min(sizes):.0e}, {max(sizes):.0e}]" if sizes else "none"
