"""The supernodal factorisation L·D·Lᵀ of  S + G·diag(weights)·Gᵀ + diag(diagonal),  and solves with it.

The matrix must be positive definite or quasidefinite, so that the sign of each pivot is known and any order will do:
see Vanderbei, "Symmetric quasidefinite matrices" (1995). Each panel gathers the updates of the earlier ones and is then
factored, as in Ng and Peyton, "Block sparse Cholesky algorithms on advanced uniprocessor computers" (1993).
"""

from typing import TYPE_CHECKING

import cython
import numpy as np

from farkas.engine.interior.blas import routine
from farkas.engine.interior.supernodes import Supernodes
from farkas.model.arrays import Floats
from farkas.monitor.monitor import Monitor
from farkas.parameters.interior import (
    BLOCK_ROWS,
    LOST_PIVOT,
    MAX_PANEL_WIDTH,
    MIN_BLAS_WIDTH,
    MIN_BLAS_WORK,
    RAISED_NOISE,
    RAISED_PIVOT,
)

if TYPE_CHECKING:
    from scipy.sparse import csc_array

if not cython.compiled:
    from math import fabs

    from farkas.model.constants import NONE


class Cholesky:
    """The factors. S and G are fixed, and come with their rows in the order of `structure`; so do all vectors.

    A panel's block is stored by rows, with L's unit diagonal left out. A pivot that cancellation has left without its
    sign marks a row that depends on earlier ones. It is *lost*, and is raised well above the rounding error.

    Each finished panel waits in the list (`waiting`, `next`) of the panel that it updates next, from its row `cursor`.
    """

    def __init__(
        self, structure: Supernodes, symmetric: "csc_array[np.float64]", root: "csc_array[np.float64]"
    ) -> None:
        """Only the lower triangle of `symmetric` is read. The rows in each column of `root`, G, must be sorted."""
        self.size, self.panels = structure.size, structure.panels
        self.first, self.panel_of, self.rows = structure.first, structure.panel_of, structure.rows
        self.row_start, self.value_start = structure.row_start, structure.value_start
        self.fixed_start, self.fixed_index, self.fixed_value = symmetric.indptr, symmetric.indices, symmetric.data
        self.root_start, self.root_index, self.root_value = root.indptr, root.indices, root.data
        by_rows = root.tocsr()
        self.root_row_start, self.root_column = by_rows.indptr, by_rows.indices
        self.root_cursor = np.empty(root.shape[1], np.int32)
        self.value = np.empty(self.value_start[self.panels])
        self.pivot, self.inverse, self.original, self.column = np.zeros((4, self.size))
        self.waiting, self.next, self.cursor, self.relative = np.zeros((4, self.size), np.int32)
        self.scaled, self.product = np.empty(MAX_PANEL_WIDTH**2), np.empty(MAX_PANEL_WIDTH * BLOCK_ROWS)
        self.targets = np.empty(MAX_PANEL_WIDTH, np.int32)
        self.lost = self.first_lost = 0
        self.has_blas = cython.compiled and load_blas(self, routine("dgemm"), routine("dtrsm"))  # type: ignore[name-defined]  # noqa: F821

    def factorize(self, weights: Floats, diagonal: Floats, signs: Floats, monitor: Monitor) -> bool:
        """False if the monitor said stop."""
        self.weights, self.diagonal, self.signs = weights, diagonal, signs
        np.asarray(self.root_cursor)[:] = np.asarray(self.root_start)[: len(weights)]
        np.asarray(self.waiting)[:] = NONE
        self.lost, panel = 0, 0
        with cython.nogil:
            while panel < self.panels:
                if (panel % 1024 == 0 or self.width(panel) > 16) and monitor.should_stop():
                    break
                self.assemble(panel)
                while self.waiting[panel] != NONE:
                    source = self.waiting[panel]
                    self.waiting[panel] = self.next[source]
                    self.update(panel, source)
                self.factor_panel(panel)
                self.wait(panel, self.width(panel))
                panel += 1
        return bool(panel == self.panels)

    def width(self, panel: int) -> int:
        return self.first[panel + 1] - self.first[panel]  # type: ignore[no-any-return]

    def height(self, panel: int) -> int:
        return self.row_start[panel + 1] - self.row_start[panel]  # type: ignore[no-any-return]

    def wait(self, panel: int, row: int) -> None:
        if row < self.height(panel):
            target = self.panel_of[self.rows[self.row_start[panel] + row]]
            self.cursor[panel], self.next[panel] = row, self.waiting[target]
            self.waiting[target] = panel

    def assemble(self, panel: int) -> None:
        """Write the matrix's own columns into the panel. `column` is zero between them."""
        width, height, rows, block = (
            self.width(panel),
            self.height(panel),
            self.row_start[panel],
            self.value_start[panel],
        )
        for r in range(height):
            self.relative[self.rows[rows + r]] = r
        for p in range(block, block + height * width):
            self.value[p] = 0.0
        for c in range(width):
            j = self.first[panel] + c
            self.column[j] = self.diagonal[j]
            for p in range(self.fixed_start[j], self.fixed_start[j + 1]):
                if self.fixed_index[p] >= j:
                    self.column[self.fixed_index[p]] += self.fixed_value[p]
            for q in range(self.root_row_start[j], self.root_row_start[j + 1]):
                k = self.root_column[q]
                here = self.root_cursor[k]
                self.root_cursor[k] = here + 1
                multiple = self.weights[k] * self.root_value[here]
                for p in range(here, self.root_start[k + 1]):
                    self.column[self.root_index[p]] += multiple * self.root_value[p]
            self.original[j] = self.column[j]
            for r in range(c, height):
                if self.column[self.rows[rows + r]] != 0.0:
                    self.value[block + r * width + c] = self.column[self.rows[rows + r]]
                    self.column[self.rows[rows + r]] = 0.0

    def update(self, panel: int, source: int) -> None:
        """Subtract L·D·Lᵀ of the source's rows from its cursor on. The first `count` are the panel's columns."""
        depth, width, top = self.width(source), self.width(panel), self.cursor[source]
        rows, block = self.row_start[source] + top, self.value_start[source] + top * depth
        height, count = self.height(source) - top, 0
        while count < height and self.rows[rows + count] < self.first[panel + 1]:
            self.targets[count] = self.rows[rows + count] - self.first[panel]
            for k in range(depth):
                self.scaled[count * depth + k] = (
                    self.value[block + count * depth + k] * self.pivot[self.first[source] + k]
                )
            count += 1
        self.wait(source, top + count)
        if self.has_blas and depth >= MIN_BLAS_WIDTH and height * count * depth >= MIN_BLAS_WORK:
            self.update_by_blocks(panel, rows, block, height, count, depth)
            return
        for r in range(height):
            target = self.value_start[panel] + self.relative[self.rows[rows + r]] * width
            if depth == 1:
                entry = self.value[block + r]
                for c in range(min(count, r + 1)):
                    self.value[target + self.targets[c]] -= entry * self.scaled[c]
            else:
                for c in range(min(count, r + 1)):
                    self.value[target + self.targets[c]] -= dot(
                        self.value, block + r * depth, self.scaled, c * depth, depth
                    )

    def update_by_blocks(self, panel: int, rows: int, block: int, height: int, count: int, depth: int) -> None:
        width, corner = self.width(panel), self.targets[0]
        if self.relative[self.rows[rows + height - 1]] == corner + height - 1:
            target = self.value_start[panel] + corner * width + corner
            multiply(self, height, count, depth, block, self.value, target, width, 1.0)  # type: ignore[name-defined]  # noqa: F821
            return
        is_run = self.targets[count - 1] == corner + count - 1
        for r in range(height):
            if r % BLOCK_ROWS == 0:
                chunk = min(BLOCK_ROWS, height - r)
                multiply(self, chunk, count, depth, block + r * depth, self.product, 0, count, 0.0)  # type: ignore[name-defined]  # noqa: F821
            target = self.value_start[panel] + self.relative[self.rows[rows + r]] * width
            line = r % BLOCK_ROWS * count
            if is_run:
                for c in range(count):
                    self.value[target + corner + c] += self.product[line + c]
            else:
                for c in range(count):
                    self.value[target + self.targets[c]] += self.product[line + c]

    def factor_panel(self, panel: int) -> None:
        """Row by row: a triangular solve gives the row of L·D, and from that come the row of L and its pivot."""
        width, height, first, block = self.width(panel), self.height(panel), self.first[panel], self.value_start[panel]
        by_blas = self.has_blas and width >= 2 * MIN_BLAS_WIDTH and (height - width) * width * width >= MIN_BLAS_WORK
        for r in range(height):
            row, length = block + r * width, min(r, width)
            if r < width or not by_blas:
                for c in range(1, length):
                    self.value[row + c] -= dot(self.value, row, self.value, block + c * width, c)
            elif r == width:
                divide(self, height - width, width, block)  # type: ignore[name-defined]  # noqa: F821
            if r >= width:
                for c in range(width):
                    self.value[row + c] *= self.inverse[first + c]
                continue
            pivot = self.value[row + r]
            for c in range(r):
                entry = self.value[row + c]
                self.value[row + c] = entry * self.inverse[first + c]
                pivot -= entry * self.value[row + c]
            size = fabs(self.original[first + r])
            if not self.signs[first + r] * pivot > LOST_PIVOT * size:
                pivot = self.signs[first + r] * max(RAISED_PIVOT * size, RAISED_NOISE * fabs(pivot))
                self.first_lost = self.first_lost if self.lost else first + r
                self.lost += 1
            self.pivot[first + r], self.inverse[first + r] = pivot, 1.0 / pivot

    def solve(self, x: Floats) -> None:
        """Replace x by the matrix's inverse times x."""
        with cython.nogil:
            self.solve_lower(x)
            for j in range(self.size):
                x[j] *= self.inverse[j]
            self.solve_upper(x)

    def lost_direction(self) -> Floats:
        """L⁻ᵀ·eₖ, for the first lost pivot k: the matrix's curvature along it is that pivot. It spoils the factors."""
        value, x = np.asarray(self.value), np.zeros(self.size)
        value[~np.isfinite(value)] = 0.0  # Past that pivot, they may have overflowed.
        x[self.first_lost] = 1.0
        self.solve_upper(x)
        return x

    def solve_lower(self, x: Floats) -> None:
        for panel in range(self.panels):
            width, first, rows, block = (
                self.width(panel),
                self.first[panel],
                self.row_start[panel],
                self.value_start[panel],
            )
            if width == 1:
                entry = x[first]
                for r in range(1, self.height(panel)):
                    x[self.rows[rows + r]] -= self.value[block + r] * entry
            else:
                for r in range(1, self.height(panel)):
                    x[self.rows[rows + r]] -= dot(self.value, block + r * width, x, first, min(r, width))

    def solve_upper(self, x: Floats) -> None:
        """Replace x by L⁻ᵀ·x."""
        for panel in range(self.panels - 1, -1, -1):
            width, first, rows, block = (
                self.width(panel),
                self.first[panel],
                self.row_start[panel],
                self.value_start[panel],
            )
            if width == 1:
                entry = x[first]
                for r in range(1, self.height(panel)):
                    entry -= self.value[block + r] * x[self.rows[rows + r]]
                x[first] = entry
            else:
                # The rows below the triangle go first, in the order of memory, and then the triangle from its foot.
                height = self.height(panel)
                for k in range(width, height + width - 1):
                    r = k if k < height else height + width - 1 - k
                    entry = x[self.rows[rows + r]]
                    for c in range(min(r, width)):
                        x[first + c] -= self.value[block + r * width + c] * entry


def dot(a: Floats, i: int, b: Floats, j: int, length: int) -> float:
    """a[i:]·b[j:], in four sums that the processor can add side by side."""
    s0 = s1 = s2 = s3 = 0.0
    whole = length - length % 4
    for k in range(0, whole, 4):
        s0 += a[i + k] * b[j + k]
        s1 += a[i + k + 1] * b[j + k + 1]
        s2 += a[i + k + 2] * b[j + k + 2]
        s3 += a[i + k + 3] * b[j + k + 3]
    for k in range(whole, length):
        s0 += a[i + k] * b[j + k]
    return (s0 + s2) + (s1 + s3)
