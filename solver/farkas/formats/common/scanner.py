"""Cutting a file into tokens (LP) or fields (MPS), and reading its numbers and keywords.

The text ends in a line feed and then a zero byte, and holds no other zero. So a scan needs no test for the end:
it stops at one or the other, and may always look one byte past anything that is not the zero.
"""

from array import array
from collections.abc import Mapping

import cython
import numpy as np

if not cython.compiled:
    from farkas.model.constants import NONE

    END_OF_TEXT, NUMBER, NAME, SIGN, AT_MOST, AT_LEAST, EQUAL, TIMES, OTHER = range(9)
    MAX_FIELDS = 16  # More than any line may have, even when its fixed-format names hold spaces.
    MAX_DIGITS = 800  # No float needs more digits to be rounded rightly.

_IN_NAME = bytes(letter > ord(" ") and letter not in b"+-*^<>=:\\\x7f" for letter in range(256))
_EXACT_POWERS = np.array([float(10**k) for k in range(23)])


def is_digit(letter: int) -> bool:
    return ord("0") <= letter <= ord("9")


def is_blank(letter: int) -> bool:
    return letter == ord(" ") or letter == ord("\t") or letter == ord("\f") or letter == ord("\v")


def fixed_field(column: int) -> int:
    """The fixed-format field of a word that starts in this column. A gap between fields counts to the later one."""
    return (column >= 4) + (column >= 12) + (column >= 22) + (column >= 36) + (column >= 47) + (column >= 61)


class Keywords:
    """A trie over ASCII that takes either case."""

    def __init__(self, spellings: Mapping[int, str]) -> None:
        """Each meaning's spellings are parted by bars."""
        following = [[0] * 128]
        meanings = [NONE]
        for meaning, alternatives in spellings.items():
            for spelling in alternatives.split("|"):
                state = 0
                for letter in spelling:
                    if not following[state][ord(letter)]:
                        following[state][ord(letter)] = following[state][ord(letter.upper())] = len(following)
                        following.append([0] * 128)
                        meanings.append(NONE)
                    state = following[state][ord(letter)]
                meanings[state] = meaning
        self.following = np.array(following, np.int16)
        self.meaning = np.array(meanings, np.int16)


class Scanner:
    def __init__(self, text: bytes, keywords: Keywords) -> None:
        self.source = text + b"\n\0"
        self.text = self.source
        self.keywords = keywords
        self.in_name = _IN_NAME
        self.powers = _EXACT_POWERS
        self.digits = bytearray(MAX_DIGITS + 16)
        self.line = 0
        self.number = 0.0
        self.keyword_end = 0

    def skip_blanks(self, at: int) -> int:
        while is_blank(self.text[at]):
            at += 1
        return at

    def line_end(self, at: int) -> int:
        while self.text[at] != ord("\n") and self.text[at] != 0:
            at += 1
        return at

    def keyword_at(self, at: int) -> int:
        """The meaning of the longest keyword that starts here and is a whole word, or NONE. Sets `keyword_end`."""
        state = 0
        found = NONE
        while self.text[at] < 128:
            letter = ord(" ") if is_blank(self.text[at]) else self.text[at]
            state = self.keywords.following[state, letter]
            if state == 0:
                break
            at = self.skip_blanks(at) if letter == ord(" ") else at + 1
            if self.keywords.meaning[state] != NONE and not self.in_name[self.text[at]]:
                found = self.keywords.meaning[state]
                self.keyword_end = at
        return found

    def scan_number(self, start: int, fortran: bool) -> int:
        """Put the unsigned number that starts here in `number`, and return its end: `start` if there is none."""
        end = start
        mantissa = significant = 0
        point = NONE
        while True:
            letter = self.text[end]
            if is_digit(letter):
                if significant <= 15:
                    mantissa = 10 * mantissa + letter - ord("0")
                    significant += mantissa > 0
            elif letter == ord(".") and point == NONE:
                point = end
            else:
                break
            end += 1
        if end - start == (point != NONE):
            return start

        after_exponent = self.scan_exponent(end, fortran)
        exponent = cython.cast(cython.long, self.number) - (0 if point == NONE else end - point - 1)
        # Up to 15 digits and a power of ten up to 22 are exact as floats, so one operation rounds rightly.
        if significant > 15 or not -22 <= exponent <= 22:
            self.number = self.nearest_float(start, end, exponent)
        elif exponent >= 0:
            self.number = mantissa * self.powers[exponent]
        else:
            self.number = mantissa / self.powers[-exponent]
        return after_exponent

    def scan_exponent(self, start: int, fortran: bool) -> int:
        """Put the exponent that starts here in `number` (0 if there is none), and return its end."""
        self.number = 0.0
        letter = self.text[start] | 0x20
        if not (letter == ord("e") or (fortran and letter == ord("d"))):
            return start
        letter = self.text[start + 1]
        at = start + 2 if letter == ord("+") or letter == ord("-") else start + 1
        if not is_digit(self.text[at]):
            return start
        size = 0
        while is_digit(self.text[at]):
            size = min(10 * size + self.text[at] - ord("0"), 2_000_000_000)
            at += 1
        self.number = -size if letter == ord("-") else size
        return at

    def nearest_float(self, start: int, end: int, exponent: int) -> float:
        """The digits between `start` and `end` times a power of ten. With no point in it, no locale can misread it."""
        count = 1
        self.digits[0] = ord("0")
        for at in range(start, end):
            if self.text[at] == ord(".") or (count == 1 and self.text[at] == ord("0")):
                continue
            if count < MAX_DIGITS:
                self.digits[count] = self.text[at]
                count += 1
            else:
                exponent += 1
        self.digits[count] = ord("e")
        self.digits[count + 1] = ord("-") if exponent < 0 else ord("+")
        exponent = min(max(exponent, -exponent), 9999)
        for place in range(4):
            self.digits[count + 5 - place] = ord("0") + exponent % 10
            exponent //= 10
        self.digits[count + 6] = 0
        if cython.compiled:
            digits = cython.cast(cython.p_char, cython.address(self.digits[0]))
            nearest: float = strtod(digits, cython.NULL)  # type: ignore[name-defined]  # noqa: F821
        else:
            nearest = float(self.digits[: count + 6])
        return nearest


class LpTokens(Scanner):
    """The current token is `text[start:end]`. `number` is a NUMBER's value, and ±1 for a SIGN.

    With `hyphens`, one between two letters of a name belongs to it. `met_hyphen` tells whether that would matter.
    """

    def __init__(self, text: bytes, keywords: Keywords, hyphens: bool) -> None:
        Scanner.__init__(self, text, keywords)
        self.hyphens = hyphens
        self.met_hyphen = False
        self.line = 1
        self.start = self.end = 0
        self.kind = OTHER
        self.starts_line = True
        self.balanced = True

    def advance(self) -> None:
        """Move to the next token. The end of the text counts to the line of the last token."""
        at = self.skip_blanks(self.end)
        line = self.line
        while self.text[at] == ord("\n") or self.text[at] == ord("\\"):
            at = self.skip_blanks(self.line_end(at) + 1)
            line += 1
        self.starts_line = line > self.line or self.end == 0
        self.start = self.end = at
        letter = self.text[at]
        if letter == 0:
            self.kind = END_OF_TEXT
            return
        self.line = line
        if is_digit(letter) or (letter == ord(".") and is_digit(self.text[at + 1])):
            self.kind = NUMBER
            self.end = self.scan_number(at, False)
        elif (self.in_name[letter] and letter not in b".,;/[]()" and not self.groups_digits()) or self.opens_name():
            self.kind = NAME
            self.end = self.name_end(at, False)
        else:
            self.scan_symbol()

    def groups_digits(self) -> bool:
        """Whether this is the separator of 1_000 or 1'000, which would otherwise start a name."""
        at = self.start
        return self.text[at] in b"_'" and at > 0 and is_digit(self.text[at - 1]) and is_digit(self.text[at + 1])

    def opens_name(self) -> bool:
        """Whether this is the parenthesis of a name such as (1,2) or (a), and not that of (x+y) or (1/2)."""
        at = self.start
        if self.text[at] != ord("(") or (at > 0 and self.in_name[self.text[at - 1]]):
            return False
        comma = arithmetic = False
        while self.text[at] != ord(")") and (self.in_name[self.text[at]] or self.text[at] in b"+-:"):
            comma |= self.text[at] == ord(",")
            arithmetic |= self.text[at] in b"+-/"
            at += 1
        return self.text[at] == ord(")") and (comma or not arithmetic)

    def return_to(self, start: int, line: int) -> None:
        """Go on from this place, whether it lies behind or ahead."""
        self.end = start
        self.line = line
        self.advance()

    def scan_symbol(self) -> None:
        letter = self.text[self.start]
        second = self.text[self.start + 1]
        self.end = self.start + 1
        self.kind = OTHER
        if letter == ord("+") or (letter == ord("-") and second != ord(">")):
            self.kind = SIGN
            self.number = 1.0 if letter == ord("+") else -1.0
        elif letter == ord("*") and second != ord("*"):
            self.kind = TIMES
        elif letter in b"<>" and second not in b"<>":
            self.kind = AT_MOST if letter == ord("<") else AT_LEAST
            self.end += second == ord("=")
        elif letter == ord("="):
            self.kind = AT_MOST if second == ord("<") else AT_LEAST if second == ord(">") else EQUAL
            self.end += second in b"<>="

    def name_end(self, at: int, label: bool) -> int:
        """Inside brackets a name may hold signs and colons, as in x[t-1]; a label may hold hyphens anywhere."""
        depth = 0
        while True:
            letter = self.text[at]
            if self.in_name[letter]:
                depth += (letter in b"[(") - (letter in b"])")
            elif not ((depth > 0 and letter in b"+-:") or (label and letter == ord("-"))):
                if letter != ord("-") or not self.in_name[self.text[at + 1]]:
                    break
                self.met_hyphen = True
                if not self.hyphens:
                    break
            at += 1
        if not label:
            self.balanced = depth == 0
        return at

    def label_end(self) -> int:
        """The end of the label that starts at this token, or NONE if no colon follows."""
        if not self.in_name[self.text[self.start]]:
            return NONE
        end = self.name_end(self.start, True)
        return end if self.letter_after(end) == ord(":") else NONE

    def letter_after(self, at: int) -> int:
        """The next byte that is not blank. A comment counts as the line's end."""
        at = self.skip_blanks(at)
        return ord("\n") if self.text[at] == ord("\\") else self.text[at]

    def line_has_relation(self) -> bool:
        at = self.start
        while self.text[at] not in b"<>=\\\n":
            at += 1
        return self.text[at] in b"<>="


class MpsFields(Scanner):
    """The current line has `count` fields, `text[start[k]:end[k]]`. `margin` is the indentation of the whole file."""

    def __init__(self, text: bytes, keywords: Keywords) -> None:
        Scanner.__init__(self, text, keywords)
        self.start = array("l", [0] * MAX_FIELDS)
        self.end = array("l", [0] * MAX_FIELDS)
        self.count = 0
        self.line_start = self.next_line_start = self.margin = 0

    def advance(self) -> bool:
        """Split the next line that is neither blank nor a comment. At the end of the text, return False."""
        line = self.line
        while self.text[self.next_line_start] != 0:
            line += 1
            self.line_start = self.next_line_start
            at = self.skip_blanks(self.line_start)
            if self.text[at] == ord("*") and (at - self.line_start <= self.margin or self.text[at + 1] <= ord(" ")):
                at = self.line_end(at)
            count = 0
            while self.text[at] != ord("\n") and count < MAX_FIELDS:
                self.start[count] = at
                while self.text[at] > ord(" ") or not (is_blank(self.text[at]) or self.text[at] == ord("\n")):
                    at += 1
                self.end[count] = at
                count += 1
                at = self.skip_blanks(at)
            self.next_line_start = self.line_end(at) + 1
            if count > 0:
                self.count = count
                self.line = line
                return True
        return False

    def join_fixed(self) -> None:
        """Make one field of the words that start in one fixed-format field. Columns count characters, not bytes."""
        kept = 0
        previous = NONE
        column = -self.margin
        at = self.line_start
        for k in range(self.count):
            while at < self.start[k]:
                column += self.text[at] & 0xC0 != 0x80
                at += 1
            if column >= 72:  # The sequence number of a punched card.
                break
            zone = fixed_field(column)
            if zone != previous:
                self.start[kept] = self.start[k]
                kept += 1
            self.end[kept - 1] = self.end[k]
            previous = zone
        self.count = max(kept, 1)

    def keyword(self, field: int) -> int:
        meaning = self.keyword_at(self.start[field])
        return meaning if self.keyword_end == self.end[field] else NONE

    def is_number(self, field: int) -> bool:
        """Whether the whole field is a number, which is then in `number`."""
        at = self.start[field]
        sign = -1.0 if self.text[at] == ord("-") else 1.0
        at += self.text[at] in b"+-"
        if at == self.end[field] or self.scan_number(at, True) != self.end[field]:
            return False
        self.number = sign * self.number + 0.0  # Adding 0 turns −0 into 0.
        return True
