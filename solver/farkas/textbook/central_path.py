"""The primal-dual interior-point method, which follows the central path. It is worked in decimals, not fractions.

Each limit and bound is written as g·x − h = t with a slack t > 0, and has a dual w > 0. The equations are E·x = e, with
duals y. As a minimisation, the *central path* is made of the points, one for each μ > 0, where

    G·x − h = t,    E·x = e,    Gᵀw + Eᵀy = c,    t·w = μ for each limit.

There the objective is above the duals' bound by μ for each limit, so the path ends at an optimum as μ falls to zero.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from farkas.model.arrays import Floats
from farkas.schema.steps import InteriorStep, Relation
from farkas.textbook.board import Board, Ending, ScrapPaper
from farkas.textbook.limits import LimitReachedError
from farkas.textbook.numbers import ONE
from farkas.textbook.program import Linear, Program, Sign
from farkas.textbook.simplex import solve_primal
from farkas.textbook.standard import Standard
from farkas.textbook.tableau import Tableau

SHRINK = 0.25  # Each step aims at this share of the present μ. Solvers aim lower, but then there is little to see.
STEP_SHARE = 0.95  # Of the way to the boundary.
TOLERANCE = 1e-8  # On the gap and the residuals, relatively. The answer is given to fewer digits than this leaves.
DIGITS = 6
MAX_ITERATIONS = 80
MAX_DRAWN_VARIABLES = 3
PATH_POINTS = 60
PATH_SHRINK = 0.75  # From one drawn point of the path to the next.


class Iterate(NamedTuple):
    x: Floats
    y: Floats
    t: Floats
    w: Floats

    @property
    def mu(self) -> float:
        return float(self.t @ self.w) / max(len(self.t), 1)


class Conditions:
    """The equations of the central path, and Newton's method on them."""

    def __init__(self, program: Program) -> None:
        self.names = [variable.name for variable in program.variables]
        sums = [(row.name, row.terms, row.lower, row.upper) for row in program.constraints]
        sums += [("bound", {each.name: ONE}, each.lower, each.upper) for each in program.variables]
        self.relations: list[Relation] = []
        limits: list[Floats] = []
        equations: list[Floats] = []
        for label, terms, lower, upper in sums:
            sides: dict[Sign, Fraction | None] = {"=": lower} if lower == upper else {">=": lower, "<=": upper}
            for sign, limit in sides.items():
                if limit is not None:
                    self.relations.append(Linear(terms, -limit).compared_with_zero(sign, label))
                    row = np.array([*(terms.get(name, 0) for name in self.names), limit], float)
                    (equations if sign == "=" else limits).append(-row if sign == "<=" else row)
        self.G, self.h = _sides(limits, len(self.names))
        self.E, self.e = _sides(equations, len(self.names))
        self.c = np.array([program.sign * program.objective.terms.get(name, 0) for name in self.names], float)
        self.size, self.cost_size = _largest(self.h, self.e) or 1.0, _largest(self.c) or 1.0
        self.objective_unit = min(1.0, self.size * self.cost_size)

    def first_guess(self) -> Iterate:
        """Every slack and dual is made large, whatever the equations say."""
        t, w = np.full(len(self.h), self.size), np.full(len(self.h), self.cost_size)
        return Iterate(np.zeros(len(self.c)), np.zeros(len(self.e)), t, w)

    def residuals(self, at: Iterate) -> tuple[Floats, Floats, Floats]:
        return self.G @ at.x - self.h - at.t, self.e - self.E @ at.x, self.c - self.G.T @ at.w - self.E.T @ at.y

    def is_feasible(self, at: Iterate) -> bool:
        slack, equation, _ = self.residuals(at)
        return _largest(slack / (1 + abs(self.h) + at.t), equation / (1 + abs(self.e))) <= TOLERANCE

    def is_dual_feasible(self, at: Iterate) -> bool:
        return _largest(self.residuals(at)[2]) <= TOLERANCE * self.cost_size

    def newton(self, at: Iterate, mu: float, mended: float = 1.0) -> tuple[Iterate, float]:
        """One step towards the point of the path at this μ, cut short to keep t and w positive, and its length.

        It aims to remove the share `mended` of the residuals.
        """
        slack, equation, dual = (mended * residual for residual in self.residuals(at))
        # The products ask for w·dt + t·dw = μ − t·w. With dt taken from that, the unknowns are dx, dw and dy.
        rows, columns = np.vstack((self.G, self.E)), len(self.c)
        ratios = np.diag(np.concatenate((at.t / at.w, np.zeros(len(self.e)))))
        matrix = np.block([[np.zeros((columns, columns)), rows.T], [rows, ratios]])
        right = np.concatenate((dual, mu / at.w - at.t - slack, equation))
        # Least squares lets equations be dependent, and scaling keeps it from taking a small row for one that is.
        scale = 1 / np.sqrt(np.where(matrix.any(axis=1), abs(matrix).max(axis=1, initial=0.0), 1.0))
        solved = scale * np.linalg.lstsq(matrix * scale * scale[:, None], right * scale, rcond=1e-15)[0]
        dx, dw, dy = np.split(solved, [columns, columns + len(self.h)])
        dt = (mu - at.t * at.w - at.t * dw) / at.w
        length = STEP_SHARE / max(STEP_SHARE, *(-dt / at.t), *(-dw / at.w), 0.0)
        return Iterate(*(value + length * change for value, change in zip(at, (dx, dy, dt, dw), strict=True))), length

    def centre(self, at: Iterate, mu: float, board: Board) -> Iterate | None:
        """The point of the path at this μ. None if Newton's method finds none."""
        for _ in range(MAX_ITERATIONS):
            board.watch_clock()
            at, _ = self.newton(at, mu)
            if self.has_strayed(at):
                return None
            if _largest(at.t * at.w / mu - 1) < 1e-6 and self.is_feasible(at) and self.is_dual_feasible(at):
                return at
        return None

    def has_strayed(self, at: Iterate) -> bool:
        """Without a strictly feasible point, or an optimum, the values or the duals grow without end."""
        return not _largest(at.x / self.size, at.t / self.size, at.w / self.cost_size) < 1 / TOLERANCE

    def spelt(self, x: Floats) -> dict[str, str]:
        return {name: _decimal(value, min(1.0, self.size)) for name, value in zip(self.names, x, strict=True)}


def follow_central_path(program: Program, board: Board) -> Ending:
    conditions = Conditions(program)
    board.inequalities = conditions.relations
    guess = conditions.first_guess()
    centred = conditions.centre(guess, guess.mu, board) if guess.mu else None
    if centred is None:
        at, note = guess, OFF_PATH
    else:
        at, note = centred, ON_PATH.format(mu=_decimal(centred.mu))
        if len(program.variables) <= MAX_DRAWN_VARIABLES:
            board.central_path = _path(conditions, centred, board)
    length = None
    for _ in range(MAX_ITERATIONS):
        board.add(step := _step(program, conditions, at, length, note))
        scale = abs(conditions.c @ at.x) + conditions.objective_unit
        if step.feasible and step.bound is not None and at.t @ at.w <= TOLERANCE * scale:
            return Ending("optimal", CLOSED, decimals=(step.objective, step.point))
        board.watch_clock()
        target = SHRINK * at.mu
        # Residuals that fell faster than μ would drive the values, or the duals, of a flat region off to infinity.
        at, length = conditions.newton(at, target, mended=1 - SHRINK)
        if conditions.has_strayed(at):
            break
        taken = "All of it is taken" if length == 1 else f"Only {length:.3g} of it is taken, to stay off the boundary"
        note = f"Newton's step aims at the point of the central path where μ is {_decimal(target)}. {taken}."
    ending = solve_primal(Tableau, Standard(program), "bland", "two_phase", ScrapPaper(board.monitor))[1]
    if ending.outcome == "optimal":
        raise LimitReachedError("steps", "The work stops here, unfinished: this plain method has not converged.")
    return Ending(ending.outcome, NO_END.format(outcome=ending.outcome), ending.point)


ON_PATH = (
    "Each inequality has a slack and a dual, both kept positive. On the central path every slack times its dual is the "
    "same number, μ. The method starts on the path at μ = {mu}, well inside the region, and follows it as μ falls."
)
OFF_PATH = (
    "Each inequality has a slack and a dual, both kept positive, and μ is the mean of their products. No point was "
    "found where all the products are equal: there is no central path unless both the model and its dual have a "
    "strictly feasible point. So the method starts with large slacks and duals, and mends the equations as μ falls."
)
CLOSED = (
    f"The gap between the objective and the duals' bound has closed, to the {DIGITS} digits shown. No iterate is ever "
    "on the boundary, and where many points are optimal they tend to the middle of them, not to a corner."
)
NO_END = (
    "The gap does not close, as it cannot without an optimum. That alone proves nothing, but the simplex method, "
    "worked aside, shows that the model is {outcome}."
)


def _step(program: Program, conditions: Conditions, at: Iterate, length: float | None, note: str) -> InteriorStep:
    constant, size = float(program.objective.constant), conditions.objective_unit
    objective = program.sign * float(conditions.c @ at.x) + constant
    bound = program.sign * float(conditions.h @ at.w + conditions.e @ at.y) + constant
    return InteriorStep(
        kind="iterate",
        note=note,
        point=conditions.spelt(at.x),
        feasible=conditions.is_feasible(at),
        objective=_decimal(objective, size),
        bound=_decimal(bound, size) if conditions.is_dual_feasible(at) else None,
        gap=_decimal(float(at.t @ at.w)),
        mu=_decimal(at.mu),
        length=None if length is None else _decimal(length),
    )


def _path(conditions: Conditions, start: Iterate, board: Board) -> list[dict[str, str]]:
    path: list[dict[str, str]] = []
    at = start
    while len(path) < PATH_POINTS:
        path.append(conditions.spelt(at.x))
        if (following := conditions.centre(at, PATH_SHRINK * at.mu, board)) is None:
            break
        at = following
    return path


def _sides(rows: list[Floats], columns: int) -> tuple[Floats, Floats]:
    """The left and right sides, with each row divided by its largest coefficient, which changes no product t·w."""
    table = np.array([row / (_largest(row[:-1]) or 1.0) for row in rows]).reshape(len(rows), columns + 1)
    return table[:, :-1], table[:, -1]


def _largest(*vectors: Floats) -> float:
    return float(abs(np.concatenate(vectors)).max(initial=0.0))


def _decimal(value: float, beside: float = 0.0) -> str:
    """To DIGITS significant digits. A value that those of `beside` would not show is zero."""
    shown = value if abs(value) > beside * 10.0**-DIGITS else 0.0
    return np.format_float_positional(shown, DIGITS, fractional=False, trim="-")
