"""Branch-and-bound.

A node is the model with tighter bounds. The optimum of its relaxation is a bound on every integer point in it. Where
that optimum has a fractional x = v, no integer point is lost by splitting the node into x ≤ ⌊v⌋ and x ≥ ⌈v⌉.

The open node with the best bound goes first, the oldest among equals. The root's pivots are shown, and the others' are
not.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from farkas.schema.steps import BranchStep, Relation, Rule, Start, Verdict
from farkas.textbook.board import Board, Ending, ScrapPaper
from farkas.textbook.numbers import ONE, spell, spell_each
from farkas.textbook.program import Linear, Point, Program, Sign
from farkas.textbook.simplex import solve_primal
from farkas.textbook.standard import Standard
from farkas.textbook.tableau import Tableau


@dataclass(frozen=True, eq=False)
class Node:
    """A subproblem: its parent's program with one more bound, `branch`."""

    program: Program
    parent: int | None = None
    branch: Relation | None = None
    bound: Fraction = Fraction(0)  # The optimum of the parent's relaxation.


def branch_and_bound(program: Program, rule: Rule, start: Start, board: Board) -> Ending:
    _, root = solve_primal(Tableau, Standard(program), rule, start, board)
    if root.outcome == "cycled":
        return root
    if root.outcome != "unbounded":
        board.remark(root.note)
        return Tree(program, board).search(root.point)

    # With rational data, a relaxation's ray can be scaled to whole numbers, and followed from any integer point.
    board.remark(
        "The relaxation is unbounded, so the model is too, if it has an integer point at all. "
        "The search looks for one, with an objective of zero."
    )
    ending = Tree(replace(program, objective=Linear()), board).search(root.point)
    if ending.outcome != "optimal":
        return ending
    return Ending(
        "unbounded", "There is an integer point, so the model is unbounded like its relaxation.", ending.point
    )


class Tree:
    """A best-bound search, with its open nodes and its incumbent."""

    def __init__(self, program: Program, board: Board) -> None:
        self.program, self.board = program, board
        self.open: list[Node] = []
        self.visited = 0
        self.best_point: Point | None = None
        self.incumbent: Fraction | None = None

    def search(self, root_point: Point | None) -> Ending:
        self._close_or_branch(Node(self.program), root_point)
        while self.open:
            self.board.watch_clock()
            node = min(self.open, key=lambda node: self.program.sign * node.bound)
            self.open.remove(node)
            if self._could_improve(node.bound):
                self._close_or_branch(node, self._relaxed_optimum(node))
            else:
                note = (
                    f"Its parent's bound, {spell(node.bound)}, is no better than the incumbent, so it closes unsolved."
                )
                self._write(node, None, "bound", note)
        if self.best_point is None:
            return Ending(
                "infeasible", "Every node is closed, and none held an integer point: the model is infeasible."
            )
        return Ending("optimal", "Every node is closed, so the incumbent is optimal.", self.best_point)

    def _relaxed_optimum(self, node: Node) -> Point | None:
        """The root is bounded and the lexicographic rule cannot cycle, so None means infeasible."""
        scrap = ScrapPaper(self.board.monitor)
        return solve_primal(Tableau, Standard(node.program), "lexicographic", "two_phase", scrap)[1].point

    def _close_or_branch(self, node: Node, point: Point | None) -> None:
        if point is None:
            self._write(node, None, "infeasible", "Its relaxation is infeasible, so it closes.")
            return
        objective = self.program.objective.at(point)
        reached = f"Its relaxation reaches {spell(objective)}"
        if not self._could_improve(objective):
            self._write(node, point, "bound", f"{reached}, which is no better than the incumbent, so it closes.")
        elif fractional := self.program.fractional(point):
            name = min(fractional, key=lambda name: abs(point[name] % 1 - ONE / 2))
            below, above = math.floor(point[name]), math.ceil(point[name])
            note = (
                f"{reached}, where {name} = {spell(point[name])} is furthest from a whole number. "
                f"Branch on {name} ≤ {below} and {name} ≥ {above}."
            )
            self._write(node, point, "branched", note)
            self.open += [
                self._child(node, objective, name, "<=", below),
                self._child(node, objective, name, ">=", above),
            ]
        else:
            self.best_point, self.incumbent = point, objective
            self._write(
                node, point, "integer", f"{reached} at an integer point: that is the new incumbent, and it closes."
            )

    def _could_improve(self, bound: Fraction) -> bool:
        return self.incumbent is None or self.program.sign * bound < self.program.sign * self.incumbent

    def _child(self, parent: Node, bound: Fraction, name: str, sign: Sign, whole: int) -> Node:
        limit = Fraction(whole)
        variables = tuple(
            each if each.name != name else replace(each, upper=limit) if sign == "<=" else replace(each, lower=limit)
            for each in parent.program.variables
        )
        branch = Linear({name: ONE}, -limit).compared_with_zero(sign, "branch")
        return Node(replace(parent.program, variables=variables), self.visited, branch, bound)

    def _write(self, node: Node, point: Point | None, verdict: Verdict, note: str) -> None:
        self.visited += 1
        step = BranchStep(
            kind="branch",
            node=self.visited,
            parent=node.parent,
            branch=node.branch,
            objective=None if point is None else spell(self.program.objective.at(point)),
            point=None if point is None else spell_each(point),
            verdict=verdict,
            incumbent=None if self.incumbent is None else spell(self.incumbent),
            note=note,
        )
        self.board.add(step)
