"""Permutations of the columns that leave a problem as it is, such as swapping two identical bins or machines.

Columns and rows are the vertices of a graph whose edges are the coefficients. Each vertex gets a colour from its own
data, and then again and again from its neighbours' colours; only vertices that end with the same colour can be
swapped. To map one onto another, each is singled out in a copy of the colouring, and the refined copies are matched.
The search never backtracks, so it may miss symmetries. Each that it finds is checked exactly.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from farkas.engine.problem import Problem
from farkas.engine.support.components import components
from farkas.model.arrays import Floats, Ints
from farkas.monitor.monitor import Monitor
from farkas.parameters.branching import MAX_PERMUTATION_ENTRIES, MAX_PERMUTATIONS, REFINEMENT_WORK

Colours: TypeAlias = NDArray[np.uint64]


def find_symmetries(problem: Problem, monitor: Monitor, work: float) -> Ints:
    """One permutation of the columns on each line, found within about this much work."""
    finder = _Finder(problem, monitor, work)
    finder.search()
    return np.array([p[: problem.columns] for p in finder.found.values()], np.int32).reshape(-1, problem.columns)


def count_kinds(problem: Problem, monitor: Monitor, work: float, among: NDArray[np.integer]) -> int:
    """Of these columns. No symmetry joins two kinds, and if the work does not tell, each is a kind of its own."""
    finder = _Finder(problem, monitor, work)
    colours = finder.first_colours()
    return len(among) if finder.is_spent() else _distinct(colours[among])


def _mixed(values: Colours) -> Colours:
    """The finishing step of Steele, Lea and Flood's SplitMix: every bit of the result depends on every bit given."""
    values = (values ^ values >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    values = (values ^ values >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return values ^ values >> np.uint64(31)


def _hashed(values: Floats) -> Colours:
    return _mixed((values + 0.0).view(np.uint64) + np.uint64(1))


def _distinct(colours: Colours) -> int:
    return 1 + int(np.count_nonzero(np.diff(np.sort(colours))))


def _cell_sizes(colours: Colours) -> NDArray[np.intp]:
    _, cell, sizes = np.unique(colours, return_inverse=True, return_counts=True)
    return sizes[cell]


class _Finder:
    """The search for the generators of the symmetry group, by colour refinement."""

    def __init__(self, problem: Problem, monitor: Monitor, work: float) -> None:
        self.problem, self.monitor, self.work_left = problem, monitor, work
        self.matrix = problem.matrix()
        self.edges = sparse.csc_array((_hashed(problem.value), problem.index, problem.start), shape=self.matrix.shape)
        self.edges_by_row = self.edges.T
        column_data = problem.lower, problem.upper, problem.cost, problem.integer + 1.0
        row_data = problem.row_lower, problem.row_upper, np.zeros(problem.rows), np.zeros(problem.rows)
        self.data = np.hstack([column_data, row_data])
        self.vertices = np.arange(self.data.shape[1], dtype=np.int32)
        self.found: dict[bytes, Ints] = {}
        self.most = min(MAX_PERMUTATIONS, MAX_PERMUTATION_ENTRIES // len(self.vertices))

    def is_spent(self) -> bool:
        return self.work_left < 0 or len(self.found) >= self.most or self.monitor.should_stop()

    def first_colours(self) -> Colours:
        colours = np.zeros(len(self.vertices), np.uint64)
        for line in self.data:
            colours = _mixed(colours + _hashed(line))
        return self.refined(colours)

    def search(self) -> None:
        """Map one integer column onto each of its colour. Then hold it in place, and do the same with another."""
        colours, order, generators = self.first_colours(), 1, list[Ints]()
        held: list[int] = []
        integers = np.flatnonzero(self.problem.integer)
        while not self.is_spent() and (sizes := _cell_sizes(colours[integers])).max(initial=1) > 1:
            first = int(integers[sizes.argmax()])
            singled = self.singled_out(colours, first)
            known = [p for p in self.found.values() if np.array_equal(p[held], held)]
            old, orbit = len(known), self.orbits(known)
            for other in np.flatnonzero(colours == colours[first]).tolist():
                if orbit[other] != orbit[first] and not self.is_spent():  # noqa: SIM102
                    if (permutation := self.match(singled, self.singled_out(colours, other))) is not None:
                        known.append(self.found.setdefault(permutation.tobytes(), permutation))
                        orbit = self.orbits([permutation, orbit])
            self.add_conjugates(known[old:])
            generators += known[old:]
            order *= int(np.count_nonzero(orbit == orbit[first]))
            colours = singled
            held.append(first)
        if order <= self.most:
            self.add_products(generators)

    def orbits(self, maps: list[Ints]) -> Ints:
        """For each vertex, the least of those that the maps link it to."""
        if not maps:
            return self.vertices
        images, sources = np.concatenate(maps), np.tile(self.vertices, len(maps))
        self.work_left -= REFINEMENT_WORK + 5 * len(images)
        return components(len(self.vertices), sources, images)

    def add_conjugates(self, permutations: list[Ints]) -> None:
        """From the swaps of one bin with each other come the swaps of any two, which outlast branching on the first."""
        for distance in range(1, len(permutations)):
            for first, second in zip(permutations, permutations[distance:], strict=False):
                if len(self.found) >= self.most:
                    return
                conjugate = np.empty_like(first)
                conjugate[first] = first[second]
                self.found.setdefault(conjugate.tobytes(), conjugate)

    def add_products(self, generators: list[Ints]) -> None:
        """The whole of a small group, with which the tree holds no two mirror images at all."""
        elements = list(self.found.values())
        for element in elements:
            for generator in () if self.is_spent() else generators:
                product = generator[element]
                self.work_left -= 2 * len(product)
                if len(self.found) < self.most and product.tobytes() not in self.found:
                    elements.append(self.found.setdefault(product.tobytes(), product))
        self.found.pop(self.vertices.tobytes(), None)

    def singled_out(self, colours: Colours, vertex: int) -> Colours:
        colours = colours.copy()
        colours[vertex] = ~colours[vertex]
        return self.refined(colours)

    def refined(self, colours: Colours) -> Colours:
        columns, before, count = self.problem.columns, 0, _distinct(colours)
        while before < count < len(colours) and not self.is_spent():
            rows = _mixed(colours[columns:] + self.edges @ _mixed(colours[:columns]))
            colours = np.concatenate((_mixed(colours[:columns] + self.edges_by_row @ _mixed(rows)), rows))
            before, count = count, _distinct(colours)
            self.work_left -= REFINEMENT_WORK + 2 * self.edges.nnz + 20 * len(colours)
        return colours

    def match(self, left: Colours, right: Colours) -> Ints | None:
        """A symmetry that takes one colouring to the other, and moves few vertices."""
        while not self.is_spent():
            moved = np.flatnonzero(left != right)
            sources, images = (moved[np.argsort(colours[moved], kind="stable")] for colours in (left, right))
            if (left[sources] != right[images]).any():
                return None
            permutation = self.vertices.copy()
            permutation[sources] = images
            if self.is_symmetry(permutation):
                return permutation
            undecided = sources[_cell_sizes(left)[sources] > 1]
            if len(undecided) == 0:
                return None
            left, right = self.singled_out(left, undecided[0]), self.singled_out(right, permutation[undecided[0]])
        return None

    def is_symmetry(self, permutation: Ints) -> bool:
        columns = self.problem.columns
        self.work_left -= 5 * REFINEMENT_WORK + 10 * self.matrix.nnz
        if (self.data[:, permutation] != self.data).any():
            return False
        permuted = self.matrix[:, permutation[:columns]][permutation[columns:] - columns]
        return not (permuted - self.matrix).data.any()
