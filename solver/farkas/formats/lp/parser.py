"""The grammar of LP files.

    file       = [sense [label] [sum]] {heading {constraint | bound | name}} ["End"]
    constraint = [label] [value relation] [sum] [relation value]
    bound      = [value relation] name [relation value] | name "free"
    sum        = term {sign term}
    term       = {sign} (number | [number ["*"]] name)

The objective's terms may also be products, alone or in brackets, where they are halved if "/ 2" follows:

    product    = {sign} [number ["*"]] name ("^" "2" | "*" name)
    brackets   = {sign} "[" {product} "]" ["/" "2"]

No word is reserved but `inf`, `infinity` and `nan`: a heading's word is a name wherever only a name makes sense.
A column's kind is the letter C (continuous), I (integer) or B (binary).
"""

import cython

from farkas.formats.lp import faults
from farkas.model.limits import SizeLimits

if not cython.compiled:
    from math import inf as INFINITY  # noqa: N812

    from farkas.formats.common.draft import NAMESAKE, Catalog, Draft, is_given
    from farkas.formats.common.scanner import (
        AT_LEAST,
        AT_MOST,
        END_OF_TEXT,
        EQUAL,
        NAME,
        NUMBER,
        OTHER,
        SIGN,
        TIMES,
        Keywords,
        LpTokens,
        is_blank,
    )
    from farkas.model.constants import NONE

    MINIMIZE, MAXIMIZE, SUBJECT_TO, BOUNDS, GENERAL, BINARY, UNSUPPORTED, END = range(8)
    FREE_WORD, INFINITY_WORD, NAN_WORD = range(8, 11)

SPELLINGS = {
    MINIMIZE: "minimize|minimise|minimum|min|min.",
    MAXIMIZE: "maximize|maximise|maximum|max|max.",
    SUBJECT_TO: "subject to|such that|subjectto|st|st.|s.t.|s.t|s. t.",
    BOUNDS: "bounds|bound",
    GENERAL: "generals|general|gen|integers|integer|int",
    BINARY: "binaries|binary|bin",
    UNSUPPORTED: "|".join(faults.LOGIC_SECTIONS),
    END: "end",
    FREE_WORD: "free",
    INFINITY_WORD: "infinity|inf",
    NAN_WORD: "nan",
}
_KEYWORDS = Keywords(SPELLINGS)


def is_relation(kind: int) -> bool:
    return AT_MOST <= kind <= EQUAL


def mirrored(relation: int) -> int:
    return AT_LEAST if relation == AT_MOST else AT_MOST if relation == AT_LEAST else EQUAL


def impose(catalog: "Catalog", entry: int, relation: int, limit: float, line: int) -> int:
    if relation != AT_MOST:
        catalog.set_lower(entry, limit, line)
    if relation != AT_LEAST:
        catalog.set_upper(entry, limit, line)
    return 0


class LpParser:
    """Each `read_` method starts at its first token, and leaves the token after its last one current.

    The columns from `columns_in_sums` on were first named in a bound or a list of integers. `freed_below` is the
    first column that was given an upper bound and then declared free, or NONE. `borrowing_row` is the first row whose
    limit may be the first coefficient of the next, or NONE.
    """

    def __init__(self, text: bytes, limits: SizeLimits, hyphens: bool) -> None:
        self.tokens = LpTokens(text, _KEYWORDS, hyphens)
        self.draft = Draft(self.tokens.source, limits, 0)
        self.maximize = self.ended = self.indents_names = False
        self.section = self.freed_below = self.borrowing_row = NONE
        self.heading_start = self.heading_line = self.columns_in_sums = 0
        self.value = 0.0

    def run(self) -> None:
        with cython.nogil:
            self.read_sections()

    def read_sections(self) -> int:
        self.tokens.advance()
        while self.tokens.kind != END_OF_TEXT and self.section != END:
            heading = self.heading()
            if self.section == NONE and not MINIMIZE <= heading <= SUBJECT_TO:
                self.expected('"Minimize" or "Maximize"')
            if heading != NONE:
                self.enter(heading)
            elif self.section == SUBJECT_TO:
                self.read_constraint()
            elif self.section == BOUNDS:
                self.read_bound()
            elif self.section == GENERAL or self.section == BINARY:
                self.read_integer()
            elif self.section == UNSUPPORTED:  # Refused only now, as some writers put out empty sections.
                raise faults.unsupported(self.tokens.source, self.heading_start, self.heading_line)
            else:
                self.expected('"+", "-" or "Subject To"')
        self.ended = self.section == END
        if self.tokens.kind != END_OF_TEXT:
            self.expected('nothing after "End"')
        return 0

    def expected(self, what: str) -> int:
        raise faults.unexpected(self.tokens.source, self.tokens.start, self.tokens.end, self.tokens.line, what)

    def word(self) -> int:
        """The keyword at this token, or NONE."""
        return self.tokens.keyword_at(self.tokens.start) if self.tokens.kind == NAME else NONE

    def heading(self) -> int:
        """The section that opens at this token, or NONE if the token is a name or a label after all."""
        heading = self.word()
        if heading == NONE or heading > END or (heading <= MAXIMIZE and self.section != NONE):
            return NONE
        if heading <= SUBJECT_TO and self.section <= MAXIMIZE:
            return heading
        end = self.tokens.skip_blanks(self.tokens.keyword_end)
        follower = self.tokens.letter_after(end)
        if follower == ord(":"):
            return heading if self.tokens.letter_after(end + 1) == ord("\n") else NONE
        declared = self.draft.columns.find(self.tokens.start, self.tokens.end) != NONE
        if follower in b"+<>=*^" or (follower == ord("-") and (declared or heading != BOUNDS)):
            return NONE
        if declared and BOUNDS <= self.section <= BINARY:
            return heading if follower == ord("\n") and self.heads_list(heading) else NONE
        return heading

    def heads_list(self, heading: int) -> bool:
        """Whether a word that ends its line, and is both a heading and a variable, is the heading.

        In a list of names only the layout can tell: a heading is at the margin, and names are indented.
        A file that indents nothing is taken to list the variable.
        """
        if self.section == BOUNDS:
            return True
        at = self.tokens.line_end(self.tokens.end) + 1
        if heading == END:
            while is_blank(self.tokens.text[at]) or self.tokens.text[at] in b"\n\\":
                at = self.tokens.line_end(at) if self.tokens.text[at] == ord("\\") else at + 1
            return self.tokens.text[at] == 0
        at_margin = self.tokens.text[self.tokens.start - 1] == ord("\n")
        return at_margin and (self.indents_names or is_blank(self.tokens.text[at]))

    def enter(self, heading: int) -> int:
        self.section = heading
        self.heading_start = self.tokens.start
        self.heading_line = self.tokens.line
        end = self.tokens.skip_blanks(self.tokens.keyword_end)
        self.tokens.return_to(end + (self.tokens.text[end] == ord(":")), self.tokens.line)
        if heading <= MAXIMIZE:
            self.maximize = heading == MAXIMIZE
            self.read_objective()
        return 0

    def read_objective(self) -> int:
        end = self.tokens.label_end()
        if end == NONE and self.tokens.kind == NAME and self.tokens.letter_after(self.tokens.end) == ord("="):
            end = self.tokens.end  # As in a textbook: Maximize z = 3x + 2y.
        if end != NONE:
            end = self.tokens.skip_blanks(end) + 1
            if not (self.word() == SUBJECT_TO and self.tokens.letter_after(end) == ord("\n")):
                self.tokens.return_to(end, self.tokens.line)
        heading = self.heading()
        if heading != NONE and (self.tokens.starts_line or self.tokens.keyword_end > self.tokens.end):
            return 0
        return self.read_sum(NONE)

    def read_constraint(self) -> int:
        row = self.declare_row()
        relation = self.read_leading_limit(row)
        if relation != NONE or not is_relation(self.tokens.kind):
            self.read_sum(row)
        if is_relation(self.tokens.kind):
            line = self.tokens.line
            self.read_limit(self.draft.rows, row, relation)
            if self.tokens.starts_line or self.tokens.kind == END_OF_TEXT:
                return 0
            if not self.starts_statement():
                self.expected("the constraint to end after its limit")
            is_sum = self.tokens.label_end() == NONE and self.heading() == NONE
            if is_sum and self.tokens.line > line and self.borrowing_row == NONE:
                self.borrowing_row = row
        elif relation == NONE:
            self.expected('"+", "-", "<=", ">=" or "="')
        return 0

    def starts_statement(self) -> bool:
        """Whether another constraint or a heading starts at this token, in the middle of a line."""
        if self.tokens.label_end() != NONE or self.heading() != NONE:
            return True
        return self.tokens.kind == NAME and self.tokens.line_has_relation() and self.follows_blank()

    def follows_blank(self) -> bool:
        return is_blank(self.tokens.text[self.tokens.start - 1])

    def declare_row(self) -> int:
        end = self.tokens.label_end()
        if end == NONE:
            return self.draft.rows.add(0, 0, 0, self.tokens.line)
        kind = 0 if self.draft.rows.find(self.tokens.start, end) == NONE else NAMESAKE
        row = self.draft.rows.add(self.tokens.start, end, kind, self.tokens.line)
        self.tokens.return_to(self.tokens.skip_blanks(end) + 1, self.tokens.line)
        return row

    def read_leading_limit(self, row: int) -> int:
        """Read the `2 <=` of `2 <= x + y`, and return the relation as the sum sees it. NONE if there is none."""
        if self.tokens.kind == END_OF_TEXT:
            return NONE
        start = self.tokens.start
        line = self.tokens.line
        if self.read_value() and is_relation(self.tokens.kind):
            limit = self.value
            relation = mirrored(self.tokens.kind)
            after = self.tokens.end
            after_line = self.tokens.line
            self.tokens.advance()
            # A row without variables, such as 0 >= -1, must not take the next row for its sum.
            if not (self.read_value() and self.tokens.starts_line):
                impose(self.draft.rows, row, relation, limit, line)
                self.tokens.return_to(after, after_line)
                return relation
        self.tokens.return_to(start, line)
        return NONE

    def read_sum(self, row: int) -> int:
        self.read_term(row)
        while self.tokens.kind == SIGN:
            self.read_term(row)
        self.columns_in_sums = self.draft.columns.count
        return 0

    def read_term(self, row: int) -> int:
        coefficient = 1.0
        while self.tokens.kind == SIGN:
            coefficient *= self.tokens.number
            self.tokens.advance()
        line = self.tokens.line
        if row == NONE and self.is_at(ord("[")):
            return self.read_brackets(coefficient)
        if self.tokens.kind == NUMBER:
            coefficient *= self.tokens.number
            self.tokens.advance()
            if self.tokens.kind == TIMES:
                self.tokens.advance()
            elif not self.multiplies():
                return self.draft.constants.add(row, NONE, coefficient, line)
        column = self.read_variable()
        if row == NONE and (self.tokens.kind == TIMES or self.is_at(ord("^"))):
            return self.draft.products.add(column, self.read_factor(column), coefficient, line)
        if row == NONE:
            return self.draft.costs.add(NONE, column, coefficient, line)
        return self.draft.matrix.add(row, column, coefficient, line)

    def is_at(self, symbol: int) -> bool:
        return self.tokens.kind == OTHER and self.tokens.text[self.tokens.start] == symbol

    def read_brackets(self, sign: float) -> int:
        first = self.draft.products.count
        self.tokens.advance()
        while not self.is_at(ord("]")):
            coefficient, line = sign, self.tokens.line
            while self.tokens.kind == SIGN:
                coefficient *= self.tokens.number
                self.tokens.advance()
            if self.tokens.kind == NUMBER:
                coefficient *= self.tokens.number
                self.tokens.advance()
                if self.tokens.kind == TIMES:
                    self.tokens.advance()
            self.leave_out_bracket()
            column = self.read_variable()
            self.draft.products.add(column, self.read_factor(column), coefficient, line)
            if self.tokens.kind != SIGN and not self.is_at(ord("]")):
                self.expected('"+", "-" or "]"')
        self.tokens.advance()
        if self.is_at(ord("/")):
            self.read_two()
            for k in range(first, self.draft.products.count):
                self.draft.products.value[k] *= 0.5
        return 0

    def read_factor(self, column: int) -> int:
        """Read the `^ 2` or `* y` after a variable, and return the product's other variable."""
        if self.is_at(ord("^")):
            self.read_two()
            return column
        if self.tokens.kind != TIMES:
            self.expected('"^ 2" or "*" (only products stand in brackets)')
        start, line = self.tokens.start, self.tokens.line
        self.tokens.advance()
        if self.tokens.kind != NAME:
            self.tokens.return_to(start, line)  # The fault is likelier a coefficient on the wrong side.
            self.expected('"+" or "-"')
        self.leave_out_bracket()
        return self.read_variable()

    def read_two(self) -> int:
        """Read the 2 after this sign: no other power or divisor is allowed."""
        self.tokens.advance()
        if self.tokens.kind != NUMBER or self.tokens.number != 2.0:
            self.expected("2")
        self.tokens.advance()
        return 0

    def leave_out_bracket(self) -> None:
        """A name may hold brackets, so the scanner takes all of `y]/2` for one."""
        depth = 0
        for at in range(self.tokens.start, self.tokens.end if self.tokens.kind == NAME else 0):
            depth += (self.tokens.text[at] in b"[(") - (self.tokens.text[at] in b"])")
            if depth < 0 and self.tokens.text[at] == ord("]"):
                self.tokens.end, self.tokens.balanced = at, depth == -1
                return

    def multiplies(self) -> bool:
        """Whether this token, after a number, is the variable that the number multiplies."""
        if self.tokens.kind != NAME:
            return False
        if self.tokens.starts_line:
            return self.heading() == NONE and self.tokens.label_end() == NONE
        return not (self.word() == SUBJECT_TO and self.tokens.keyword_end > self.tokens.end)

    def read_variable(self) -> int:
        if self.tokens.kind != NAME:
            self.expected("a variable")
        column = self.draft.columns.find(self.tokens.start, self.tokens.end)
        if column == NONE:
            word = self.word()
            if word >= INFINITY_WORD or (word == SUBJECT_TO and self.tokens.keyword_end > self.tokens.end):
                self.expected("a variable")
            if not self.tokens.balanced:
                self.expected("a name whose brackets match, with no space inside")
            column = self.draft.columns.add(self.tokens.start, self.tokens.end, ord("C"), self.tokens.line)
        self.tokens.advance()
        return column

    def read_value(self) -> bool:
        """Read a signed number or infinity into `value`. If there is none, its signs have been passed."""
        sign = 1.0
        while self.tokens.kind == SIGN:
            sign *= self.tokens.number
            self.tokens.advance()
        if self.tokens.kind == NUMBER:
            self.value = sign * self.tokens.number + 0.0  # Adding 0 turns −0 into 0.
        elif self.word() == INFINITY_WORD:
            self.value = sign * INFINITY
        else:
            return False
        self.tokens.advance()
        return True

    def read_limit(self, catalog: "Catalog", entry: int, leading: int) -> int:
        """Read a relation and its value. `leading` is the relation that came before the sum or variable, or NONE."""
        relation = self.tokens.kind
        if leading != NONE and (leading == EQUAL or relation != mirrored(leading)):
            self.expected("both relations of a range to point the same way, as in 2 <= x <= 5")
        line = self.tokens.line
        self.tokens.advance()
        if not self.read_value():
            self.expected("a number")
        return impose(catalog, entry, relation, self.value, line)

    def read_bound(self) -> int:
        line = self.tokens.line
        if self.tokens.kind == NAME and self.word() != INFINITY_WORD:
            column = self.read_variable()
            if self.word() == FREE_WORD:
                self.tokens.advance()
                return self.set_free(column, line)
            if not is_relation(self.tokens.kind):
                self.expected('"<=", ">=", "=" or "free" (a bound is on one variable)')
            return self.read_limit(self.draft.columns, column, NONE)
        if not (self.read_value() and is_relation(self.tokens.kind)):
            self.expected("a bound on one variable, such as x <= 5 or -2 <= x <= 5")
        limit = self.value
        relation = mirrored(self.tokens.kind)
        self.tokens.advance()
        column = self.read_variable()
        impose(self.draft.columns, column, relation, limit, line)
        return self.read_limit(self.draft.columns, column, relation) if is_relation(self.tokens.kind) else 0

    def set_free(self, column: int, line: int) -> int:
        """Cbc writes −∞ to 5 as `x <= 5` and then `x Free`, so an upper bound that stands alone is kept."""
        if is_given(self.draft.columns.lower[column]) or not self.draft.columns.upper[column] < 1e20:
            self.draft.columns.set_upper(column, INFINITY, line)
        elif self.freed_below == NONE:
            self.freed_below = column
        return self.draft.columns.set_lower(column, -INFINITY, line)

    def read_integer(self) -> int:
        self.indents_names |= self.tokens.starts_line and self.follows_blank()
        column = self.read_variable()
        if self.section == BINARY:
            self.draft.columns.kind[column] = ord("B")
        elif self.draft.columns.kind[column] == ord("C"):
            self.draft.columns.kind[column] = ord("I")
        return 0
