"""The value of each cell that is asked for, given the values of the changing cells.

Those may be unknowns, which gives the model, or numbers, which gives the solved workbook. A formula that they do not
reach keeps the value that Excel saved, whatever functions it uses. Cells wait on a stack and not in recursive calls,
so a chain of them may have any length.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from math import isfinite

from farkas.formats.algebra.expressions import Algebra, Expression
from farkas.formats.workbook.addresses import LAST_COLUMN, Area, Cell
from farkas.formats.workbook.budget import MAX_AREA
from farkas.formats.workbook.evaluation import Evaluation
from farkas.formats.workbook.formulas import Literal, Tree, fill_pattern, parse_formula
from farkas.formats.workbook.package import Workbook
from farkas.formats.workbook.sheets import Formula
from farkas.formats.workbook.values import Fault, FaultError, Grid, Operand, Value, excel_error

MIN_CLIPPED_AREA = 200_000  # A larger range, such as A:A, and a whole row are cut down to the part in use.
_DONE = Tree()  # What is left to do for an array formula that another of its cells has worked out.
_NEVER_CALCULATED = "has never been calculated, and {}. Open the workbook in Excel and save it"


class _WaitingError(Exception):
    """A formula came upon cells that are not worked out yet. It is started again when they are."""

    def __init__(self, cells: list[Cell]) -> None:
        self.cells = cells


class _Layout:
    """Where a sheet's formulas and changing cells are: the rising rows in each of the rising `columns`."""

    def __init__(self, book: Workbook, number: int, inputs: Mapping[Cell, Value]) -> None:
        sheet = book.sheet(number)
        book.budget.spend(len(inputs))
        live = sheet.formulas.keys() | {cell[1:] for cell in inputs if cell[0] == number}
        self.rows: dict[int, list[int]] = {}
        for row, column in sorted(live):
            self.rows.setdefault(column, []).append(row)
        self.columns = sorted(self.rows)
        self.last_row = max((row for spots in (live, sheet.values) for row, _ in spots), default=1)
        self.last_column = max((column for spots in (live, sheet.values) for _, column in spots), default=1)
        # A program that calculates nothing saves each formula's value as 0, if at all.
        self.has_results = any(map(sheet.values.get, sheet.formulas))


class Calculator:
    """`varying` holds the changing cells, and each cell so far that they reach."""

    def __init__(self, book: Workbook, inputs: Mapping[Cell, Value]) -> None:
        self.book = book
        self.algebra = Algebra(len(inputs), book.budget.spend)
        self.varying = set(inputs)
        self._inputs = inputs
        self._values = dict(inputs)
        self._begun: set[Cell] = set()
        self._trees: dict[Formula, Tree] = {}
        self._trees_by_pattern: dict[tuple[int, str], Tree] = {}
        self._arrays: dict[Formula, tuple[Grid, bool]] = {}
        self._layouts: dict[int, _Layout] = {}
        self._area_varies: dict[Area, bool] = {}  # Only for areas whose cells are all worked out.
        self._grids: dict[Area, Grid] = {}
        self._read_varying = False

    def value(self, cell: Cell) -> Value:
        self._settle([cell])
        return self.read(cell)

    def values(self, area: Area) -> Grid:
        self._settle(self._waiting(area))
        return self.read_area(area)

    def evaluate(self, text: str, sheet: int) -> Operand:
        """A formula that stands in no cell."""
        tree = self._parsed(Formula(text, (1, 1)), sheet)
        while True:
            try:
                return Evaluation(self, (sheet, 1, 1)).operand(tree.root, in_array=True)
            except _WaitingError as waiting:
                self._settle(waiting.cells)

    # What a formula may ask for while it is being worked out.

    def read(self, cell: Cell) -> Value:
        if cell in self._values:
            self._read_varying |= cell in self.varying
            return self._values[cell]
        sheet = self.book.sheet(cell[0])
        if cell[1:] not in sheet.formulas:
            value = sheet.values.get(cell[1:])
            return value.at(self.book.place(cell)) if isinstance(value, Fault) else value
        if cell not in self._begun:
            raise _WaitingError([cell])
        self._read_varying = True
        return Fault("is part of a circular reference", place=self.book.place(cell))

    def read_area(self, area: Area) -> Grid:
        if area not in self._grids:
            if waiting := self._waiting(area):
                raise _WaitingError(waiting)
            used = self.clipped(area)
            self.check_size(used.size)
            grid = Grid(used.height, used.width, [self.read(cell) for cell in used.cells()])
            if area not in self._area_varies:
                return grid
            self._grids[area] = grid
        self._read_varying |= self._area_varies[area]
        return self._grids[area]

    def clipped(self, area: Area) -> Area:
        if area.size < MIN_CLIPPED_AREA and area.width < LAST_COLUMN:
            return area
        layout = self._layout(area.sheet)
        bottom, right = min(area.bottom, layout.last_row), min(area.right, layout.last_column)
        if area.size > MAX_AREA or area.height > 2 * layout.last_row:
            area = area._replace(bottom=max(bottom, area.top))
        if area.size > MAX_AREA or area.width == LAST_COLUMN:
            area = area._replace(right=max(right, area.left))
        return area

    def check_size(self, cells: int) -> None:
        if cells > MAX_AREA:
            raise FaultError(f"uses a range or an array of more than {MAX_AREA:,} cells")
        self.book.budget.spend(cells)

    def lose_track(self) -> None:
        """The formula reads cells that cannot be told, so it may depend on the changing ones."""
        self._read_varying = True

    def _settle(self, cells: list[Cell]) -> None:
        stack = cells[::-1]
        while stack:
            cell = stack[-1]
            formula = None if cell in self._values else self.book.sheet(cell[0]).formulas.get(cell[1:])
            if formula is None:
                stack.pop()
                continue
            if formula not in self._trees:
                self._trees[formula] = self._parsed(formula, cell[0])
            tree = _DONE if formula in self._arrays else self._trees[formula]
            self.book.budget.spend(1 + tree.size)
            row, column = formula.origin if formula.array else cell[1:]
            areas = [reference.seen_from(row, column) for reference in tree.references]
            self._begun.add(cell)
            if waiting := [other for area in areas for other in self._waiting(area)]:
                stack += reversed(waiting)
                continue
            try:
                self._values[cell] = self._worked_out(cell, formula, areas)
            except _WaitingError as error:
                stack += reversed(error.cells)
            else:
                self._begun.remove(cell)

    def _parsed(self, formula: Formula, sheet: int) -> Tree:
        text, cell = formula.text, (sheet, *formula.origin)
        try:
            if formula.is_data_table:
                raise FaultError("is part of a what-if data table, which Farkas cannot follow")
            key = cell[0], fill_pattern(text, cell)
            if key not in self._trees_by_pattern:
                self._trees_by_pattern[key] = parse_formula(self.book, text, cell)
            return self._trees_by_pattern[key]
        except FaultError as error:
            return Tree(Literal(error.fault), is_indirect=True)

    def _waiting(self, area: Area) -> list[Cell]:
        """The cells of an area whose work has not begun."""
        if area in self._area_varies:
            return []
        if area.top == area.bottom and area.left == area.right:
            live = [area[:3]] if area[:3] in self._values or area[1:3] in self.book.sheet(area.sheet).formulas else []
        else:
            live = list(self._live_cells(area))
        unfinished = [cell for cell in live if cell not in self._values]
        if not unfinished:
            self._area_varies[area] = not self.varying.isdisjoint(live)
        return [cell for cell in unfinished if cell not in self._begun]

    def _live_cells(self, area: Area) -> Iterator[Cell]:
        layout = self._layout(area.sheet)
        for column in layout.columns[bisect_left(layout.columns, area.left) : bisect_right(layout.columns, area.right)]:
            rows = layout.rows[column]
            inside = rows[bisect_left(rows, area.top) : bisect_right(rows, area.bottom)]
            self.book.budget.spend(1 + len(inside))
            yield from ((area.sheet, row, column) for row in inside)

    def _layout(self, sheet: int) -> _Layout:
        if sheet not in self._layouts:
            self._layouts[sheet] = _Layout(self.book, sheet, self._inputs)
        return self._layouts[sheet]

    def _worked_out(self, cell: Cell, formula: Formula, areas: list[Area]) -> Value:
        tree, saved = self._trees[formula], self.book.sheet(cell[0]).values.get(cell[1:])
        # An area that is still unfinished leads back to this cell.
        varies = any(self._area_varies.get(area, True) for area in areas)
        trusted = saved is not None and self.book.is_calculated
        if trusted and not (varies or tree.is_indirect or formula in self._arrays):
            return self._placed(saved, cell)

        self._read_varying = varies or (tree.is_indirect and isinstance(tree.root, Literal))
        if formula.array:
            if formula not in self._arrays:
                grid = Evaluation(self, (cell[0], *formula.origin), formula.array).array(tree.root)
                self._arrays[formula] = grid, self._read_varying
            grid, self._read_varying = self._arrays[formula]
            value = grid.stretched_at(cell[1] - formula.array.top, cell[2] - formula.array.left)
        else:
            value = Evaluation(self, cell).single(tree.root)

        if self._read_varying:
            self.varying.add(cell)
        elif trusted or (isinstance(value, Fault) and saved is not None and self._layout(cell[0]).has_results):
            value = saved
        elif isinstance(value, Fault) and not (value.code or value.place):
            value = Fault(_NEVER_CALCULATED.format(value.cause))
        return self._placed(0.0 if value is None else value, cell)

    def _placed(self, value: Value, cell: Cell) -> Value:
        """A fault or a product remembers the first cell that held it."""
        if isinstance(value, Expression):
            if value.product_at == "":
                value.product_at = self.book.place(cell)
        elif isinstance(value, float) and not isfinite(value):
            return excel_error("#NUM!").at(self.book.place(cell))
        elif isinstance(value, Fault):
            return value.at(self.book.place(cell))
        return value
