"""The structure of a Cholesky factor, found before any arithmetic (the symbolic factorisation).

The parent of column j in the *elimination tree* is the first row below the diagonal in that column of L. Row i of L is
the part of the tree between i and the entries of row i in the matrix. Davis, "Direct Methods for Sparse Linear Systems"
(2006), chapter 4, proves all that is used here.
"""

import cython
import numpy as np

from farkas.model.arrays import Ints
from farkas.parameters.interior import MAX_PANEL_WIDTH, PADDING_ENTRIES, PADDING_SHARE

if not cython.compiled:
    from farkas.model.constants import NONE


class Supernodes:
    """The columns of L in panels, each a run of columns that share one list of rows and are stored as a dense block.

    The pattern is symmetric and given whole. `order[k]` is the node in column k of L, and `place` is its inverse. Panel
    s has the columns `first[s]:first[s + 1]` and the rows `rows[row_start[s]:row_start[s + 1]]`, its own columns first.
    """

    def __init__(self, start: Ints, index: Ints, order: Ints) -> None:
        self.size = size = len(order)
        self.start, self.index = start, index
        self.order, self.place = np.array(order), np.empty(size, np.int32)
        self.parent, self.link, self.descendants, self.height, self.panel_of = np.zeros((5, size), np.int32)
        self.first, self.row_start = np.zeros(size + 1, np.int32), np.zeros(size + 1, np.int64)
        self.value_start = np.zeros(size + 1, np.int64)
        np.asarray(self.place)[order] = np.arange(size)
        self.find_tree()
        self.postorder()
        self.count_columns(np.full(size, NONE, np.int32), np.full(size, NONE, np.int32))
        self.group_columns()
        self.rows = np.empty(self.row_start[self.panels], np.int32)
        self.list_rows(np.array(self.row_start))
        self.start = self.index = None  # type: ignore[assignment]  # The pattern is as large as the matrix.

    def find_tree(self) -> None:
        """`link` leads from each column towards the root of its subtree so far."""
        for i in range(self.size):
            self.parent[i] = self.link[i] = NONE
            for p in range(self.start[self.order[i]], self.start[self.order[i] + 1]):
                j = self.place[self.index[p]]
                while j != NONE and j < i:
                    above, self.link[j] = self.link[j], i
                    if above == NONE:
                        self.parent[j] = i
                    j = above

    def postorder(self) -> None:
        """Renumber so that each subtree is a run that ends at its root. The fill stays the same."""
        for j in range(self.size):
            if self.parent[j] != NONE:
                self.descendants[self.parent[j]] += self.descendants[j] + 1
        renumbered, last_root = np.empty(self.size, np.int32), self.size - 1
        for j in range(self.size - 1, -1, -1):
            if self.parent[j] == NONE:
                renumbered[j] = last_root
                last_root -= self.descendants[j] + 1
            else:
                renumbered[j] = self.link[self.parent[j]]
                self.link[self.parent[j]] -= self.descendants[j] + 1
            self.link[j] = renumbered[j] - 1
        new, parent = np.asarray(renumbered), np.array(self.parent)
        np.asarray(self.parent)[new] = np.where(parent == NONE, NONE, new[parent])
        np.asarray(self.descendants)[new] = np.array(self.descendants)
        np.asarray(self.order)[new] = np.array(self.order)
        self.place = new[np.asarray(self.place)]

    def count_columns(self, last_entry: Ints, last_leaf: Ints) -> None:
        """The height of each column, by the method of Gilbert, Ng and Peyton.

        Each row puts +1 on the leaves of its part of the tree, and −1 where two branches meet and above its root. The
        sum over a subtree then counts the rows that pass through the subtree's root.
        """
        for j in range(self.size):
            self.link[j] = j
            self.height[j] = self.descendants[j] == 0
        for j in range(self.size):
            for p in range(self.start[self.order[j]], self.start[self.order[j] + 1]):
                i = self.place[self.index[p]]
                if i <= j:
                    continue
                if last_entry[i] < j - self.descendants[j]:
                    self.height[j] += 1
                    if last_leaf[i] != NONE:
                        self.height[self.root_of(last_leaf[i])] -= 1
                    last_leaf[i] = j
                last_entry[i] = j
            if self.parent[j] != NONE:
                self.link[j] = self.parent[j]
                self.height[self.parent[j]] += self.height[j] - 1

    def root_of(self, j: int) -> int:
        while self.link[j] != j:
            self.link[j] = self.link[self.link[j]]
            j = self.link[j]
        return j

    def group_columns(self) -> None:
        """A column joins its child's panel if that pads the panel with few zeros."""
        panel, zeros = 0, 0.0
        for j in range(self.size):
            self.panel_of[j] = panel
            width = j + 1 - self.first[panel]
            height = width - 1 + self.height[j]
            if self.parent[j] == j + 1 and width < MAX_PANEL_WIDTH:
                added = 1.0 * width * (self.height[j + 1] + 1 - self.height[j])
                zeros += added
                if added == 0.0 or zeros <= PADDING_ENTRIES + PADDING_SHARE * width * height:
                    continue
            self.first[panel + 1] = j + 1
            self.row_start[panel + 1] = self.row_start[panel] + height
            self.value_start[panel + 1] = self.value_start[panel] + height * width
            panel, zeros = panel + 1, 0.0
        self.panels = panel

    def list_rows(self, end: Ints) -> None:
        """Enter each row in the panels of its part of the tree. `link` holds the last row that a panel was given."""
        for i in range(self.size):
            panel = self.panel_of[i]
            self.rows[end[panel]] = self.link[panel] = i
            end[panel] += 1
            for p in range(self.start[self.order[i]], self.start[self.order[i] + 1]):
                j = self.place[self.index[p]]
                while j < i and self.link[self.panel_of[j]] != i:
                    panel = self.panel_of[j]
                    self.rows[end[panel]] = self.link[panel] = i
                    end[panel] += 1
                    j = self.parent[self.first[panel + 1] - 1]
