"""Working out one formula's tree.

Where an operator or a function wants one value and gets many, Excel does one of two things. In an array formula, and
inside functions such as SUMPRODUCT, it works entry by entry. Elsewhere it takes the cell of the range that lies in the
formula's own row or column.
"""

from collections.abc import Callable, Sequence
from functools import partial

from farkas.formats.algebra.expressions import NotQuadraticError, weighted_sum
from farkas.formats.workbook.addresses import Area
from farkas.formats.workbook.formulas import INDIRECT_FUNCTIONS, Call, Chain, Literal, Node, Reference
from farkas.formats.workbook.functions import FUNCTIONS
from farkas.formats.workbook.functions.operators import OPERATORS
from farkas.formats.workbook.functions.registry import Context
from farkas.formats.workbook.values import (
    DECIDES,
    Areas,
    Condition,
    Fault,
    FaultError,
    Grid,
    Operand,
    Value,
    VariesError,
    excel_error,
    quantity,
)


class Evaluation(Context):
    """The work on one formula."""

    def single(self, root: Node) -> Value:
        """The value of an ordinary cell."""
        value = self._entries(self.operand(root, in_array=False), in_array=False)
        return _for_cell(value.values[0] if isinstance(value, Grid) else value)

    def array(self, root: Node) -> Grid:
        value = self._entries(self.operand(root, in_array=True), in_array=True)
        return value if isinstance(value, Grid) else Grid(1, 1, [_for_cell(value)])

    def operand(self, node: Node, *, in_array: bool) -> Operand:
        if isinstance(node, Reference):
            return node.seen_from(self.cell[1], self.cell[2])
        if isinstance(node, Literal):
            return node.value
        if isinstance(node, Chain):
            return self._chain(node, in_array)
        result = self._call(node, in_array)
        if node.name in INDIRECT_FUNCTIONS and not isinstance(result, Area):
            self.cells.lose_track()
        return result

    def _chain(self, chain: Chain, in_array: bool) -> Value | Grid:
        value = self._entries(self.operand(chain.first, in_array=in_array), in_array)
        rest = [(sign, self._entries(self.operand(node, in_array=in_array), in_array)) for sign, node in chain.rest]
        if rest[0][0] in "+-":  # All at once, so that a long sum is not copied at each sign.
            weights = [1.0, *(1.0 if sign == "+" else -1.0 for sign, _ in rest)]
            arguments = [value, *(term for _, term in rest)]
            return self._each(lambda *terms: weighted_sum(zip(weights, map(quantity, terms), strict=True)), arguments)
        for sign, other in rest:
            value = self._each(partial(OPERATORS[sign], self), [value, other], sign)
        return value

    def _call(self, call: Call, in_array: bool) -> Operand:
        function = FUNCTIONS.get(call.name)
        kinds = function.kinds_of(len(call.arguments)) if function else "g" * len(call.arguments)
        if kinds is None:
            return Fault(f"gives {call.name} the wrong number of arguments")
        arguments: list[object] = []
        spread = []
        for kind, node in zip(kinds, call.arguments, strict=True):
            operand = None if node is None else self.operand(node, in_array=in_array or kind in "aA")
            if kind == "b" and 0 in spread:  # The branches of an IF follow its condition.
                kind = "v"
            if kind == "v":
                operand = self._entries(operand, in_array)
                spread += [len(arguments)] * isinstance(operand, Grid)
            elif kind in "ga":
                operand = self._grid_or_fault(operand)
            arguments.append(operand)
        if function is None:
            return Fault(f"uses the function {call.name[:40]}, which Farkas cannot work out")
        work = partial(function.apply, self)
        if not spread:
            return _guarded(work, arguments, call.name)

        def at_entry(*entries: Value) -> Value:
            for position, entry in zip(spread, entries, strict=True):
                arguments[position] = entry
            result = self._entries(work(*arguments), in_array=True)
            return Fault("makes an array of ranges, which Farkas cannot follow") if isinstance(result, Grid) else result

        return self._each(at_entry, [arguments[position] for position in spread], call.name)  # type: ignore[misc]

    def _grid_or_fault(self, operand: Operand) -> Grid:
        try:
            return self.grid(operand)
        except FaultError as error:
            return Grid(1, 1, [error.fault])

    def _entries(self, operand: Operand, in_array: bool) -> Value | Grid:
        """What an operand holds, where one value is wanted."""
        if isinstance(operand, Area):
            sheet, top, left, bottom, right = operand
            if top == bottom and left == right:
                return self.cells.read((sheet, top, left))
            if in_array:
                return self._grid_or_fault(operand)
            row, column = top if top == bottom else self.cell[1], left if left == right else self.cell[2]
            if top <= row <= bottom and left <= column <= right:
                return self.cells.read((sheet, row, column))
            return excel_error("#VALUE!", "it uses a range where one cell is wanted, and is no array formula")
        if isinstance(operand, Areas):
            return excel_error("#VALUE!", "it uses several ranges where one is wanted")
        return operand.values[0] if isinstance(operand, Grid) and len(operand.values) == 1 else operand

    def _each(self, work: Callable[..., Value], arguments: Sequence[Value | Grid], name: str = "") -> Value | Grid:
        grids = [argument for argument in arguments if isinstance(argument, Grid)]
        if not grids:
            return _guarded(work, arguments, name)  # type: ignore[return-value]
        height, width = max(grid.height for grid in grids), max(grid.width for grid in grids)
        try:
            self.cells.check_size(height * width)
        except FaultError as error:
            return error.fault
        self.cells.algebra.spend(height * width * len(arguments))
        columns = [_stretched(argument, height, width) for argument in arguments]
        return Grid(height, width, [_guarded(work, entries, name) for entries in zip(*columns, strict=True)])  # type: ignore[misc]


def _stretched(argument: Value | Grid, height: int, width: int) -> Sequence[Value]:
    if not isinstance(argument, Grid):
        return [argument] * (height * width)
    if argument.shape == (height, width):
        return argument.values
    return [argument.stretched_at(row, column) for row in range(height) for column in range(width)]


def _guarded(work: Callable[..., Operand], arguments: Sequence[object], name: str) -> Operand:
    try:
        return work(*arguments)
    except FaultError as error:
        return error.fault
    except VariesError:
        return Fault(f"applies {name} to a value that depends on the changing cells, which is not linear")
    except NotQuadraticError:
        return Fault(f"applies {name} to a product of changing cells, which is neither linear nor quadratic")
    except ZeroDivisionError:
        return excel_error("#DIV/0!")
    except ArithmeticError:
        return excel_error("#NUM!")


def _for_cell(value: Value) -> Value:
    """A comparison is followed only into an IF of the same formula."""
    return Fault(DECIDES) if isinstance(value, Condition) else value
