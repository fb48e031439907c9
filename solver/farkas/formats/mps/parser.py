"""The sections of an MPS file, fixed or free.

Both forms come here as lists of fields, with blank ones left out; how many there are tells whether a set's name
was omitted. A row's kind is its letter: N, L, G or E. A column's kind is C (continuous), M (integer by a marker)
or I (integer by a bound).
"""

import cython
import numpy as np

from farkas.formats.common.checks import TOO_LARGE, unreachable
from farkas.formats.common.wording import at_line, declared_twice, quote
from farkas.formats.mps import faults
from farkas.model.limits import SizeLimits

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.formats.common.draft import Draft, is_given
    from farkas.formats.common.scanner import Keywords, MpsFields
    from farkas.model.constants import NONE

    NAME_LINE, OBJSENSE, OBJNAME, ROWS, COLUMNS, RHS, RANGES, BOUNDS, QUADRATIC, UNSUPPORTED, ENDATA = range(11)
    MINIMIZE, MAXIMIZE, MARKER, INTORG, INTEND, SOS_MARKER, INFINITY_WORD = range(11, 18)
    LO, UP, FX, LI, UI, FR, MI, PL, BV, SEMI_CONTINUOUS = range(18, 28)  # Those up to UI take a value.

_KEYWORDS = Keywords(
    {
        NAME_LINE: "name",
        OBJSENSE: "objsense|objsens|objsen",
        OBJNAME: "objname",
        ROWS: "rows",
        COLUMNS: "columns",
        RHS: "rhs",
        RANGES: "ranges",
        BOUNDS: "bounds",
        QUADRATIC: "|".join(faults.QUADRATIC_SECTIONS).lower(),
        ENDATA: "endata",
        UNSUPPORTED: "|".join(faults.UNSUPPORTED_SECTIONS),
        MINIMIZE: "min|minimize|minimise",
        MAXIMIZE: "max|maximize|maximise",
        INFINITY_WORD: "inf|infinity",
        MARKER: "'marker'|\"marker\"",
        INTORG: "intorg|'intorg'|\"intorg\"",
        INTEND: "intend|'intend'|\"intend\"",
        SOS_MARKER: "'sosorg'|'sosend'",
        LO: "lo",
        UP: "up",
        FX: "fx",
        LI: "li",
        UI: "ui",
        FR: "fr",
        MI: "mi",
        PL: "pl",
        BV: "bv",
        SEMI_CONTINUOUS: "sc|si",
    }
)


class MpsParser:
    """Reads up to ENDATA. `rhs` and `span` (from RANGES) have an entry for each row, which is NaN until given.

    Where RHS, RANGES or BOUNDS has several sets, a later one only fills in what has not been given yet.
    The `_line` attributes hold the first line of their kind, or 0. The columns from `listed_columns` on were first
    named in BOUNDS or in the quadratic section, whose entries are in the draft's `products` just as they stand.
    """

    def __init__(self, text: bytes, limits: SizeLimits, fixed: bool) -> None:
        self.fields = MpsFields(text, _KEYWORDS)
        self.draft = Draft(self.fields.source, limits, 1)
        self.fixed = fixed
        self.name = self.sense = self.quadratic_heading = ""
        self.objective_name = b""
        self.section = self.objective = self.column = NONE
        self.in_marker = self.in_later_set = False
        self.scattered_line = self.later_set_line = self.header_end = self.set_start = self.set_length = 0
        self.listed_columns = self.quadratic_line = 0
        self.rhs = self.span = np.empty(0)

    def run(self) -> None:
        with cython.nogil:
            self.read_lines()

    def read_lines(self) -> int:
        while self.section != ENDATA:
            if not self.fields.advance():
                raise at_line(max(self.fields.line, 1), "the file ends without ENDATA; it may be cut short")
            heading = self.heading()
            if heading != NONE:
                self.enter(heading)
            else:
                self.read_data()
        return 0

    def fail(self, cause: str, field: int) -> int:
        """Refuse this line. `{}` in the cause stands for the field."""
        raise at_line(self.fields.line, cause.format(quote(self.word(field))))

    def word(self, field: int) -> str:
        return self.fields.source[self.fields.start[field] : self.fields.end[field]].decode()

    def heading(self) -> int:
        """The section that this line opens, or NONE. In free form, data may start at the margin too."""
        heading = self.fields.keyword(0)
        if heading == NONE or heading > ENDATA:
            return NONE
        if self.fields.count == 1 or self.section < ROWS:
            return heading
        at_margin = self.fields.start[0] - self.fields.line_start <= self.fields.margin
        is_new = heading != self.section or heading == QUADRATIC
        return heading if at_margin and self.fields.count == 2 and is_new else NONE

    def enter(self, heading: int) -> int:
        if heading == UNSUPPORTED:
            raise faults.unsupported(self.word(0), self.fields.line)
        if heading == NAME_LINE and self.fields.count > 1:
            self.fields.end[1] = self.fields.end[self.fields.count - 1]
            self.name = self.word(1)
        elif heading >= ROWS and self.fields.count > (2 if RHS <= heading <= QUADRATIC else 1):
            self.fail("a section's heading stands alone on its line, but {} follows it", 1)
        if heading == ROWS:
            if self.header_end or self.column != NONE:
                self.fail("{} may come only once, before COLUMNS", 0)
            self.header_end = self.fields.next_line_start
            self.fields.margin = self.fields.start[0] - self.fields.line_start
        elif heading > ROWS and not self.header_end:
            self.fail("{} must come after ROWS", 0)
        elif self.section == ROWS:
            self.close_rows()
        self.section = heading
        self.set_start = self.set_length = 0
        if heading in (OBJSENSE, OBJNAME) and self.fields.count > 1:
            self.read_setting(1)
        if heading == QUADRATIC:
            self.enter_quadratic()
        return 0

    def enter_quadratic(self) -> int:
        if self.fields.count > 1 and self.row_in(1) != self.objective:
            raise faults.unsupported("qcmatrix", self.fields.line)
        if self.quadratic_line:
            self.fail("{} opens a second quadratic section; the objective may have only one", 0)
        self.quadratic_heading, self.quadratic_line = self.word(0).upper(), self.fields.line
        return 0

    def read_setting(self, field: int) -> int:
        if self.section == OBJNAME:
            if self.header_end:
                self.fail("OBJNAME {} must come before ROWS", field)
            self.fields.end[field] = self.fields.end[self.fields.count - 1]
            self.objective_name = self.word(field).encode()
            return 0
        sense = self.fields.keyword(field)
        if not MINIMIZE <= sense <= MAXIMIZE or self.fields.count > field + 1:
            self.fail("OBJSENSE takes MAX or MIN, not {}", self.fields.count - 1)
        self.sense = "maximize" if sense == MAXIMIZE else "minimize"
        return 0

    def close_rows(self) -> int:
        self.rhs = np.full(self.draft.rows.count, np.nan)
        self.span = np.full(self.draft.rows.count, np.nan)
        if self.objective_name:
            self.objective = faults.named_objective(self.objective_name.decode(), self.draft.rows, self.fields.line)
        return 0

    def read_data(self) -> int:
        if self.section == OBJSENSE or self.section == OBJNAME:
            return self.read_setting(0)
        if self.section < ROWS and self.fields.text[self.fields.start[0]] == ord("*"):
            return 0  # An indented comment, before ROWS has shown where the margin is.
        if self.section < ROWS or (self.fields.count == 1 and self.fields.start[0] == self.fields.line_start):
            raise faults.unknown_section(self.word(0), self.fields.line)
        if self.fixed:
            self.fields.join_fixed()
        if self.section == COLUMNS:
            return self.read_column()
        if self.section == ROWS:
            return self.read_row()
        if self.section == QUADRATIC:
            return self.read_products()
        return self.read_bound() if self.section == BOUNDS else self.read_row_values()

    def read_row(self) -> int:
        kind = self.fields.text[self.fields.start[0]] & ~0x20
        if self.fields.end[0] - self.fields.start[0] != 1 or kind not in b"NLGE":
            self.fail("{} is not a row type: N, L, G or E", 0)
        self.drop_comment(2)
        if self.fields.count == 1:
            self.fail("the row of type {} has no name", 0)
        if self.fields.count > 2:
            self.fail("{} follows the row's name; only fixed-format names may hold spaces", 2)
        row = self.find_row(1)
        if row != NONE:
            raise declared_twice(self.word(1), self.fields.line, self.draft.rows.line[row])
        row = self.draft.rows.add(self.fields.start[1], self.fields.end[1], kind, self.fields.line)
        if kind == ord("N") and self.objective == NONE:
            self.objective = row
        return 0

    def read_column(self) -> int:
        last = self.fields.count - 1
        if last >= 2 and (self.fields.keyword(last - 1) == MARKER or INTORG <= self.fields.keyword(last) <= INTEND):
            return self.read_marker()
        # In fixed form, a blank name repeats the column above.
        first = 1
        if (
            self.fixed
            and self.column != NONE
            and self.fields.start[0] - self.fields.line_start >= self.fields.margin + 12
        ):
            first = 0
        else:
            self.select_column()
        self.drop_comment(first)
        if not first < self.fields.count <= first + 4:
            self.fail("expected one or two pairs of a row and a value after {}", 0)
        for field in range(first, self.fields.count, 2):
            row = self.row_in(field)
            value = self.value_in(field + 1)
            if row == self.objective:
                self.draft.costs.add(NONE, self.column, value, self.fields.line)
            elif self.draft.rows.kind[row] != ord("N"):
                self.draft.matrix.add(row, self.column, value, self.fields.line)
        return 0

    def select_column(self) -> int:
        if self.column != NONE and self.draft.columns.is_named(self.column, self.fields.start[0], self.fields.end[0]):
            return 0
        column = self.find_column(0)
        if column == NONE:
            column = self.draft.columns.add(self.fields.start[0], self.fields.end[0], ord("C"), self.fields.line)
            self.listed_columns = column + 1
        elif self.scattered_line == 0:
            self.scattered_line = self.fields.line
        if self.in_marker:
            self.draft.columns.kind[column] = ord("M")
        self.column = column
        return 0

    def read_products(self) -> int:
        if self.fields.count > 3 and self.fields.text[self.fields.start[3]] == ord("$"):
            self.fields.count = 3 if self.find_column(3) == NONE else self.fields.count
        if not 1 < self.fields.count <= 5:
            self.fail("expected one or two pairs of a column and a value after {}", 0)
        column = self.column_in(0)
        for field in range(1, self.fields.count, 2):
            self.draft.products.add(column, self.column_in(field), self.value_in(field + 1), self.fields.line)
        return 0

    def read_marker(self) -> int:
        marker = self.fields.keyword(self.fields.count - 1)
        if marker == SOS_MARKER:
            raise faults.unsupported("sosorg", self.fields.line)
        if marker != INTORG and marker != INTEND:
            self.fail("a marker is 'INTORG' or 'INTEND', not {}", self.fields.count - 1)
        self.in_marker = marker == INTORG
        return 0

    def read_row_values(self) -> int:
        """A line of RHS or RANGES: a set's name if any, then one or two pairs of a row and a value."""
        self.drop_comment(2)
        first = self.fields.count % 2
        if first == 0 and self.find_row(0) == NONE and self.find_row(1) != NONE:
            first = 1  # The set is named, so it is a value that is missing.
        if not first < self.fields.count <= first + 4:
            self.fail("expected one or two pairs of a row and a value after {}", 0)
        self.select_set(first == 1, 0)
        for field in range(first, self.fields.count, 2):
            row = self.row_in(field)
            value = self.value_in(field + 1)
            if self.section == RHS:
                self.set_rhs(row, value, field)
            elif row == self.objective:
                self.fail("row {} is the objective, which takes no range", field)
            elif self.is_new(self.span[row], value, field):
                self.span[row] = value
        return 0

    def set_rhs(self, row: int, value: float, field: int) -> int:
        kind = self.draft.rows.kind[row]
        if row == self.objective and not -1e20 < value < 1e20:
            raise at_line(self.fields.line, f"{value:g} {TOO_LARGE}")
        if (value >= 1e20 and kind in b"GE") or (value <= -1e20 and kind in b"LE"):
            raise at_line(self.fields.line, unreachable(value))
        if self.is_new(self.rhs[row], value, field):
            self.rhs[row] = value
        return 0

    def is_new(self, old: float, new: float, field: int) -> bool:
        if is_given(old) and old != new and not self.in_later_set:
            self.fail("row {} has been given another value in this section already", field)
        return not is_given(old)

    def read_bound(self) -> int:
        kind = self.fields.keyword(0)
        if kind == SEMI_CONTINUOUS:
            raise faults.unsupported("sc", self.fields.line)
        if kind < LO:
            self.fail("{} is not a bound type: LO, UP, FX, FR, MI, PL, BV, LI, UI or SC", 0)
        field = self.bound_column_field(kind)
        self.select_set(field == 2, 1)
        column = self.column_in(field)
        has_value = kind <= UI or self.fields.count > field + 1
        return self.apply_bound(kind, column, self.value_in(field + 1) if has_value else 0.0)

    def bound_column_field(self, kind: int) -> int:
        """Which field names the column: 2, or 1 if the set's name is omitted."""
        if self.fields.count > 3 and self.fields.text[self.fields.start[3]] == ord("$"):
            self.fields.count = 3
        if self.fields.count > 4 and self.fields.text[self.fields.start[4]] == ord("$"):
            self.fields.count = 4
        if self.fields.count == 1 or self.fields.count > 4:
            self.fail("expected a set's name, a column and a value after {}", 0)
        if self.fields.count != 3:
            return 2 if self.fields.count == 4 else 1
        if kind <= UI:
            return 2 if self.find_column(1) == NONE and self.find_column(2) != NONE else 1
        return 1 if self.find_column(2) == NONE and self.fields.is_number(2) else 2

    def apply_bound(self, kind: int, column: int, value: float) -> int:
        sets_lower = kind not in (UP, UI, PL)
        sets_upper = kind not in (LO, LI, MI)
        repeats = sets_lower and is_given(self.draft.columns.lower[column])
        repeats |= sets_upper and is_given(self.draft.columns.upper[column])
        if repeats and self.in_later_set:
            return 0
        if sets_lower:
            lower = value if kind <= UI else 0.0 if kind == BV else -INFINITY
            self.draft.columns.set_lower(column, lower, self.fields.line)
        if sets_upper:
            upper = value if kind <= UI else 1.0 if kind == BV else INFINITY
            self.draft.columns.set_upper(column, upper, self.fields.line)
        if kind in (LI, UI, BV):
            self.draft.columns.kind[column] = ord("I")
        return 0

    def select_set(self, named: bool, field: int) -> None:
        """Note whether this line names another set than the section's first one."""
        self.in_later_set = False
        if not named:
            return
        start = self.fields.start[field]
        end = self.fields.end[field]
        if self.set_length == 0:
            self.set_start = start
            self.set_length = end - start
        self.in_later_set = not self.draft.rows.same(start, end, self.set_start, self.set_length)
        if self.in_later_set and self.later_set_line == 0:
            self.later_set_line = self.fields.line

    def drop_comment(self, first: int) -> None:
        """From field `first` on, a dollar sign starts a comment, unless it starts a row's name."""
        for field in range(first, self.fields.count):
            if self.fields.text[self.fields.start[field]] == ord("$") and self.find_row(field) == NONE:
                self.fields.count = field
                return

    def find_row(self, field: int) -> int:
        return self.draft.rows.find(self.fields.start[field], self.fields.end[field])

    def find_column(self, field: int) -> int:
        return self.draft.columns.find(self.fields.start[field], self.fields.end[field])

    def column_in(self, field: int) -> int:
        """One that COLUMNS does not list is added."""
        column = self.find_column(field)
        if column == NONE:
            return self.draft.columns.add(self.fields.start[field], self.fields.end[field], ord("C"), self.fields.line)
        return column

    def row_in(self, field: int) -> int:
        row = self.find_row(field)
        if row == NONE:
            raise faults.undeclared_row(self.word(field), self.draft.rows, self.fields.line)
        return row

    def value_in(self, field: int) -> float:
        if field >= self.fields.count:
            self.fail("the value after {} is missing", field - 1)
        if self.fields.is_number(field):
            return self.fields.number
        at = self.fields.start[field]
        sign = -1.0 if self.fields.text[at] == ord("-") else 1.0
        at += self.fields.text[at] in b"+-"
        if self.fields.keyword_at(at) != INFINITY_WORD or self.fields.keyword_end != self.fields.end[field]:
            raise faults.not_a_number(self.word(field), self.fields.line)
        return sign * INFINITY
