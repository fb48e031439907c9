"""From a formula's text to its tree. Defined names and table references are resolved here."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn, TypeAlias

from farkas.formats.common.wording import quote
from farkas.formats.workbook.addresses import LAST_COLUMN, LAST_ROW, Area, Cell, Spot, column_number
from farkas.formats.workbook.package import Workbook
from farkas.formats.workbook.tables import table_area
from farkas.formats.workbook.values import Fault, FaultError, Grid, Value, excel_error

MAX_DEPTH = 150  # Of operators, functions and names together. Excel nests 64 functions at most.
MAX_TOKENS = 50_000  # With names written out. Excel's own formulas have 8,192 characters at most.

# These find their cells only as they run.
INDIRECT_FUNCTIONS = {"OFFSET", "INDIRECT", "ANCHORARRAY", ":"}
# These use the place of their first argument, and not what it holds.
_PLACE_FUNCTIONS = {"OFFSET", "ROW", "COLUMN", "ROWS", "COLUMNS"}
_LEVELS = {"=": 1, "<>": 1, "<": 1, ">": 1, "<=": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[0-9]{1,7}"
_BRACKETS = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*+\])*+\]"
_LETTER = r"\w\u00a1-\U0010ffff"  # \w alone lacks the vowel signs of Thai and Hindi.
_TOKEN = re.compile(
    rf"""\s*+(?:
        (?P<text> "(?:[^"]|"")*+" )
      | (?P<sheet> (?:'(?:[^']|'')++'|(?:\[\d++\])?(?!{_COLUMN}{_ROW}:)[{_LETTER}.]++(?::[{_LETTER}.]++)?|\[\d++\])!
            | \#REF!(?=[${_LETTER}]) )
      | (?P<error> \#(?:N/A|[A-Z/0_]++[!?]) )
      | (?P<area> (?:{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW})(?![{_LETTER}.(\[?!]) )
      | (?P<number> (?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)? )
      | (?P<function> [{_LETTER}.]++\( )
      | (?P<table> [{_LETTER}.\\]*+{_BRACKETS} )
      | (?P<name> [{_LETTER}\\][{_LETTER}.\\?]*+ )
      | (?P<sign> <=|>=|<>|\S )
    )""",
    re.VERBOSE | re.DOTALL,
)
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)(\d+))?")
# Text, a sheet's name and a table's column come first, as they may look like addresses and are none.
_PLAIN_ADDRESS = re.compile(
    r""""[^"]*+"|'[^']*+'|\[.*|"""
    r"""(?<![\w.$\\?\u00a1-\U0010ffff])(\$?)([A-Z]{1,2})(\$?)([1-9][0-9]{0,5})(?![\w.(\[\\?!\u00a1-\U0010ffff])""",
    re.DOTALL,
)
_OTHER_ADDRESS = re.compile(r"[A-Za-z]\$?[0-9]++(?![\w'!])|(?<!\0):")
_OUTSIDE = Fault("refers to another workbook, which Farkas never opens; put that value in a cell of its own")


class Reference(NamedTuple):
    """A corner's row or column is a number, and whether that counts from the formula's own cell."""

    sheet: int
    top: tuple[int, bool]
    left: tuple[int, bool]
    bottom: tuple[int, bool]
    right: tuple[int, bool]

    def seen_from(self, row: int, column: int) -> Area:
        sheet, (top, top_moves), (left, left_moves), (bottom, bottom_moves), (right, right_moves) = self
        top = (top + row - 1) % LAST_ROW + 1 if top_moves else top
        bottom = (bottom + row - 1) % LAST_ROW + 1 if bottom_moves else bottom
        left = (left + column - 1) % LAST_COLUMN + 1 if left_moves else left
        right = (right + column - 1) % LAST_COLUMN + 1 if right_moves else right
        if top <= bottom and left <= right:
            return Area(sheet, top, left, bottom, right)
        return Area(sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right))


class Literal(NamedTuple):
    value: Value | Grid


class Chain(NamedTuple):
    """Operators of one level, from left to right."""

    first: "Node"
    rest: list[tuple[str, "Node"]]


class Call(NamedTuple):
    """The operators on references are calls too: ":" spans, " " intersects and "," unites. None is an omission."""

    name: str
    arguments: list["Node | None"]


Node: TypeAlias = Reference | Literal | Chain | Call


@dataclass(slots=True)
class Tree:
    """`references` are the cells that the formula reads; if it `is_indirect`, it may read others."""

    root: Node = Literal(None)  # noqa: RUF009
    references: list[Reference] = field(default_factory=list)
    is_indirect: bool = False
    size: int = 0


def parse_formula(book: Workbook, text: str, cell: Cell) -> Tree:
    """Raises FaultError if the text cannot be parsed."""
    tree = Tree()
    tree.root = _Parser(book, text, cell, cell[1:], tree, depth=0).whole()
    return tree


def fill_pattern(text: str, cell: Cell) -> str:
    """What the formulas of a fill have in common. Formulas of one sheet with the same pattern have the same tree."""

    def relative(match: re.Match[str]) -> str:
        fixed_column, letters, fixed_row, digits = match.groups()
        if not letters:  # A column without its table's name depends on where the formula is.
            return f"{match[0]}\0{cell}" if match[0].startswith("[") else match[0]
        column = letters if fixed_column else column_number(letters) - cell[2]
        return f"\0{column},{fixed_row}{digits if fixed_row else int(digits) - cell[1]}\0"

    # Whole rows and columns, and addresses in other spellings, are left as they are, and so tie it to its cell.
    pattern = _PLAIN_ADDRESS.sub(relative, text)
    return f"{pattern}\0{cell}" if _OTHER_ADDRESS.search(pattern) else pattern


class _Parser:
    """Precedence climbing. Relative references count from `origin`, which for a defined name is A1."""

    def __init__(self, book: Workbook, text: str, cell: Cell, origin: Spot, tree: Tree, depth: int) -> None:
        self.book, self.text, self.cell, self.origin, self.tree, self.depth = book, text, cell, origin, tree, depth
        if len(text) > MAX_TOKENS:
            raise FaultError(f"has a formula of more than {MAX_TOKENS:,} characters")
        self.tokens = [
            (match.lastgroup, match[0].lstrip()) for match in _TOKEN.finditer(text.strip().removeprefix("="))
        ]
        self.tokens.append((None, ""))
        self.tokens.reverse()
        self.lets: dict[str, tuple[Node, int, int]] = {}
        self.deepest = depth
        book.budget.spend(len(self.tokens) + len(text) // 8)
        self.grow(len(self.tokens))

    def grow(self, tokens: int) -> None:
        self.tree.size += tokens
        if self.tree.size > MAX_TOKENS:
            raise FaultError(f"has a formula of more than {MAX_TOKENS:,} parts, with its names written out")

    def reach(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise FaultError(f"has a formula nested more than {MAX_DEPTH} levels deep, or a name that refers to itself")
        self.deepest = max(self.deepest, depth)

    def fail(self) -> NoReturn:
        raise FaultError(f"has a formula that Farkas cannot read: {quote(self.text)}")

    def takes(self, sign: str) -> bool:
        if found := self.tokens[-1][1] == sign:
            self.tokens.pop()
        return found

    def whole(self) -> Node:
        node = self.union()
        return node if len(self.tokens) == 1 else self.fail()

    def union(self) -> Node:
        nodes = [self.expression(1)]
        while self.takes(","):
            nodes.append(self.expression(1))
        return nodes[0] if len(nodes) == 1 else Call(",", [*nodes])

    def expression(self, least_level: int) -> Node:
        self.depth += 1
        self.reach(self.depth)
        node = self.signed()
        while (level := _LEVELS.get(self.tokens[-1][1], 0)) >= least_level:
            rest = []
            while _LEVELS.get(self.tokens[-1][1]) == level:
                rest.append((self.tokens.pop()[1], self.expression(level + 1)))
            node = Chain(node, rest)
        self.depth -= 1
        return node

    def signed(self) -> Node:
        """In Excel a leading minus binds before a power: -2^2 is 4."""
        minuses = 0
        while self.tokens[-1][1] in ("+", "-", "@"):
            minuses += self.tokens.pop()[1] == "-"
        node = self.operand()
        if self.tokens[-1][1] == ":":
            node = Call(":", [node])
            self.tree.is_indirect = True
            while self.takes(":"):
                node.arguments.append(self.operand())
        if self.tokens[-1][0] in ("sheet", "area", "name", "table"):
            node = Call(" ", [node, self.operand()])
        rest: list[tuple[str, Node]] = [("*", Literal((-1.0) ** minuses))] if minuses else []
        while self.takes("%"):
            rest.append(("/", Literal(100.0)))
        return Chain(node, rest) if rest else node

    def operand(self) -> Node:
        if len(self.tokens) == 1:
            self.fail()
        kind, word = self.tokens.pop()
        match kind:
            case "area":
                return self.area(word, self.cell[0])
            case "function":
                return self.call(word[:-1].upper().removeprefix("_XLFN.").removeprefix("_XLWS."))
            case "sheet":
                return self.on_sheet(word[:-1])
            case "table":
                return self.table(*word.partition("[")[::2])
            case "name" if word.upper() not in ("TRUE", "FALSE"):
                return self.name(word, self.cell[0])
            case "sign" if word == "(":
                node = self.union()
                return node if self.takes(")") else self.fail()
            case "sign" if word == "{":
                return Literal(self.array())
        return Literal(self.constant(kind, word))

    def constant(self, kind: str | None, word: str) -> Value:
        if kind == "number":
            return float(word)
        if kind == "text":
            return word[1:-1].replace('""', '"')
        if kind == "error":
            return excel_error(word[:20], "it refers to cells that were deleted" if word == "#REF!" else "")
        return word.upper() == "TRUE" if word.upper() in ("TRUE", "FALSE") else self.fail()

    def array(self) -> Grid:
        rows: list[list[Value]] = [[]]
        while True:
            negative = self.takes("-")
            value = self.constant(*self.tokens.pop())
            rows[-1].append(-value if negative and isinstance(value, float) else value)
            if self.takes(";"):
                rows.append([])
            elif not self.takes(","):
                break
        if not self.takes("}") or len(set(map(len, rows))) > 1:
            self.fail()
        return Grid(len(rows), len(rows[0]), [value for row in rows for value in row])

    def call(self, name: str) -> Node:
        if name == "LET":
            return self.let()
        # SUMIF stretches the range that it sums to the shape of the one that it tests.
        self.tree.is_indirect |= name in INDIRECT_FUNCTIONS or name in ("SUMIF", "AVERAGEIF")
        arguments: list[Node | None] = []
        while not self.takes(")"):
            if arguments and not self.takes(","):
                self.fail()
            arguments.append(None if self.tokens[-1][1] in (",", ")") else self.expression(1))
            if name in _PLACE_FUNCTIONS and len(arguments) == 1 and isinstance(arguments[0], Reference):
                self.tree.references[-1:] = [last for last in self.tree.references[-1:] if last is not arguments[0]]
        return Call(name, arguments)

    def let(self) -> Node:
        """Each name is replaced by its definition, whose size and depth then count at each use."""
        outer = dict(self.lets)
        while self.tokens[-1][0] == "name" and self.tokens[-2][1] == ",":
            name, _ = self.tokens.pop()[1].lower(), self.tokens.pop()
            size = len(self.tokens) - self.tree.size
            node = self.expression(1)
            self.lets[name] = node, size + self.tree.size - len(self.tokens), self.deepest - self.depth
            if not self.takes(","):
                self.fail()
        node, self.lets = self.expression(1), outer
        return node if self.takes(")") else self.fail()

    def on_sheet(self, name: str) -> Node:
        if len(self.tokens) == 1:
            self.fail()
        kind, word = self.tokens.pop()
        name = name[1:-1].replace("''", "'") if name.startswith("'") else name
        if name == "[0]" and kind == "name":  # This very workbook.
            return self.name(word, None)
        if "[" in name:
            return Literal(_OUTSIDE)
        first, _, last = name.lower().partition(":")
        start, end = self.book.sheet_numbers.get(first), self.book.sheet_numbers.get(last or first)
        if start is None or end is None or kind == "error":
            return Literal(excel_error("#REF!", "it refers to cells that were deleted"))
        if kind == "name":
            return self.name(word, start)
        if kind != "area":
            self.fail()
        self.grow(abs(end - start))
        areas = [self.area(word, sheet) for sheet in range(min(start, end), max(start, end) + 1)]
        return areas[0] if len(areas) == 1 else Call(",", [*areas])

    def area(self, word: str, sheet: int) -> Node:
        corners: list[tuple[int, bool]] = []
        for corner in word.split(":"):
            fixed_column, letters, fixed_row, digits = _CORNER.fullmatch(corner).groups()  # type: ignore[union-attr]
            row = int(digits) if digits else LAST_ROW if corners else 1
            column = column_number(letters) if letters else LAST_COLUMN if corners else 1
            if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
                return self.name(word, sheet)
            corners.append((row - self.origin[0], True) if fixed_row == "" else (row, False))
            corners.append((column - self.origin[1], True) if fixed_column == "" else (column, False))
        self.tree.references.append(Reference(sheet, *corners[:2], *corners[-2:]))
        return self.tree.references[-1]

    def name(self, word: str, sheet: int | None) -> Node:
        if let := self.lets.get(word.lower()):
            self.grow(let[1])
            self.reach(self.depth + let[2])
            return let[0]
        text = self.book.names.get((sheet, word.lower()), self.book.names.get((None, word.lower())))
        if text is None:
            if word.lower() in self.book.tables:
                return self.table(word, "]")
            return Literal(excel_error("#NAME?", f"{quote(word)} is not defined"))
        inner = _Parser(self.book, text, self.cell, (1, 1), self.tree, self.depth + 1)
        node = inner.whole()
        self.reach(inner.deepest)
        # A name's formula is always worked out as an array formula.
        return Call("_ARRAY", [node]) if isinstance(node, Chain | Call) else node

    def table(self, name: str, specifier: str) -> Node:
        try:
            area, this_row = table_area(self.book.tables, name, specifier[:-1], self.cell)
        except FaultError as error:
            return Literal(error.fault)
        top, bottom = ((0, True), (0, True)) if this_row else ((area.top, False), (area.bottom, False))
        self.tree.references.append(Reference(area.sheet, top, (area.left, False), bottom, (area.right, False)))
        return self.tree.references[-1]
