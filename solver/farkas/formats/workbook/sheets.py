"""The cells of one worksheet: each one's saved value, and its formula if it has one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from math import isfinite

from farkas.formats.workbook.addresses import Area, Spot, area_at, spot_at
from farkas.formats.workbook.budget import MAX_AREA, Budget
from farkas.formats.workbook.markup import Attributes, local, scan, unescaped
from farkas.formats.workbook.values import Value, excel_error

_DAY_ZERO = datetime(1899, 12, 30)


@dataclass(eq=False, slots=True)
class Formula:
    """A formula as it was written at `origin`. The cells of a fill share one, and so do those of an `array`."""

    text: str
    origin: Spot
    array: Area | None = None
    is_data_table: bool = False


@dataclass
class Sheet:
    """A formula that was never calculated has no entry in `values`."""

    values: dict[Spot, Value] = field(default_factory=dict)
    formulas: dict[Spot, Formula] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)


def read_sheet(part: str, data: bytes, strings: Sequence[str], budget: Budget) -> Sheet:
    reader = _SheetReader(strings, budget)
    scan(part, data, reader.start, reader.end, reader.pieces.append)
    return reader.sheet


def read_strings(part: str, data: bytes) -> list[str]:
    """The workbook's shared strings, each of which is written as a cell's own text would be."""
    strings = []
    reader = _SheetReader((), None)

    def end(tag: str) -> None:
        reader.end(tag)
        if local(tag) == "si":
            strings.append(unescaped(reader.text or ""))
            reader.text = None

    scan(part, data, reader.start, end, reader.pieces.append)
    return strings


class _SheetReader:
    def __init__(self, strings: Sequence[str], budget: Budget | None) -> None:
        self.sheet = Sheet()
        self.pieces: list[str] = []
        self.text: str | None = None
        self._strings, self._budget = strings, budget
        self._row = self._column = 0
        self._kind = ""
        self._in_cell = self._in_phonetics = False
        self._formula: Attributes = {}
        self._shared: dict[str, Formula] = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        self.pieces.clear()
        if ":" in tag:
            tag = local(tag)
        if tag == "c":
            self._row, self._column = spot_at(attributes["r"]) if "r" in attributes else (self._row, self._column + 1)
            self._kind, self.text, self._in_cell = attributes.get("t", "n"), None, True
        elif tag == "f":
            self._formula = attributes
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            if attributes.get("hidden") in ("1", "true"):
                self.sheet.hidden_rows.add(self._row)
        elif tag == "rPh":
            self._in_phonetics = True

    def end(self, tag: str) -> None:
        if ":" in tag:
            tag = local(tag)
        if tag == "v":
            self.text = "".join(self.pieces)
        elif tag == "c":
            self._in_cell = False
            if self.text or (self.text is not None and self._kind == "str"):
                self.sheet.values[self._row, self._column] = self._value(self.text)
        elif tag == "f" and self._in_cell:
            self._add_formula("".join(self.pieces))
        elif tag == "t" and not self._in_phonetics:
            self.text = (self.text or "") + "".join(self.pieces) if len(self.text or "") < 1 << 15 else self.text
        elif tag == "rPh":
            self._in_phonetics = False

    def _value(self, text: str) -> Value:
        match self._kind:
            case "n":
                return number if isfinite(number := float(text)) else excel_error("#NUM!")
            case "s":
                return self._strings[int(text)]
            case "b":
                return text.strip() in ("1", "true")
            case "e":
                return excel_error(text[:20] if text[:20].isprintable() else "#VALUE!")
            case "d":
                moment = datetime.fromisoformat(text if "-" in text else f"{_DAY_ZERO.date()}T{text}")
                return (moment.replace(tzinfo=None) - _DAY_ZERO).total_seconds() / 86_400
        return unescaped(text)

    def _add_formula(self, text: str) -> None:
        spot, kind = (self._row, self._column), self._formula.get("t")
        if kind in ("array", "dataTable"):
            area = area_at(0, self._formula["ref"]) if "ref" in self._formula else Area(0, *spot, *spot)
            if self._budget:
                self._budget.spend(area.size)
            if area.size > MAX_AREA or len(self.sheet.formulas) > MAX_AREA:
                raise ValueError(area)
            formula = Formula(text, spot, area, is_data_table=kind == "dataTable")
            self.sheet.formulas.update(dict.fromkeys((cell[1:] for cell in area.cells()), formula))
        elif kind == "shared" and not text:
            self.sheet.formulas[spot] = self._shared[self._formula["si"]]
        elif text:
            self.sheet.formulas[spot] = Formula(text, spot)
            if kind == "shared":
                self._shared[self._formula["si"]] = self.sheet.formulas[spot]
