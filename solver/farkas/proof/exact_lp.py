"""The relaxation solved in rational arithmetic: for the best point, and where rounded duals prove too little."""

from fractions import Fraction
from typing import NamedTuple

from farkas.engine.exact.program import Column
from farkas.engine.exact.simplex import ExactSimplex
from farkas.model.arrays import Bytes
from farkas.model.status import Status
from farkas.monitor.monitor import Monitor
from farkas.monitor.side import UnfinishedError
from farkas.parameters.proof import EXACT_BASIS_WORK, EXACT_TERM_WORK
from farkas.proof.program import ExactProgram, Terms


class ExactOptimum(NamedTuple):
    """The duals are y / weight. Where there is no point, the weight is zero and y are Farkas multipliers."""

    y: Terms
    weight: int
    z: list[Fraction] | None


class ExactRelaxation:
    """The program's rows, as the exact simplex takes them, under any bounds."""

    def __init__(self, program: ExactProgram, monitor: Monitor) -> None:
        self.program, self.monitor = program, monitor
        self.columns: list[Column] = [[] for _ in range(program.columns)]
        for i, row in enumerate(program.rows):
            for j, a in row.terms:
                self.columns[j].append((i, a))
        self.columns += [[(i, -1)] for i in range(len(program.rows))]
        self.cost = program.cost + [0] * len(program.rows)
        self.lower: list[int | None] = []
        self.upper: list[int | None] = []
        self.basis_work = EXACT_BASIS_WORK + EXACT_TERM_WORK * sum(map(len, self.columns))
        self.work = 0.0

    def solve(self, bounds: list[int | None], basis: Bytes) -> ExactOptimum:
        """`bounds` has each column's lower and then its upper bound, on the grid."""
        program = self.program
        self.lower = bounds[0::2] + [row.lower and row.lower.value for row in program.rows]
        self.upper = bounds[1::2] + [row.upper and row.upper.value for row in program.rows]
        simplex = ExactSimplex(self, basis.tolist(), self.monitor)
        status = simplex.run()
        self.work += (1 + simplex.pivots) * self.basis_work
        if status == Status.UNBOUNDED:
            raise UnfinishedError("in exact arithmetic the relaxation is unbounded")
        y = [(i, int(numerator)) for i, numerator in enumerate(simplex.duals.numerators) if numerator]
        if status == Status.INFEASIBLE:
            return ExactOptimum(y, 0, None)
        denominator = int(simplex.values.denominator) * program.grid
        z = [Fraction(int(numerator), denominator) for numerator in simplex.values.numerators[: program.columns]]
        return ExactOptimum(y, int(simplex.duals.denominator), z)
