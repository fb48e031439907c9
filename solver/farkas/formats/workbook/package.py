"""A workbook's file: a zip of XML parts. A part is unpacked only when needed; macros and outside links never are."""

import posixpath
import zipfile
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from farkas.formats.common.archives import member_of
from farkas.formats.common.wording import FORMATS_TAKEN, at_line
from farkas.formats.workbook.addresses import Area, Cell, address_of, area_at, sheet_prefix
from farkas.formats.workbook.budget import Budget
from farkas.formats.workbook.markup import children, damaged, local, tree, unescaped
from farkas.formats.workbook.sheets import Sheet, read_sheet, read_strings
from farkas.model.errors import ModelError
from farkas.model.limits import SizeLimits
from farkas.model.text import printable

MAX_SHEET_NAME = 100  # Excel allows 31 characters.


@dataclass(frozen=True)
class Table:
    """`area` includes the rows of headers and totals. The names of the columns are in lower case."""

    area: Area
    header_rows: int
    total_rows: int
    columns: list[str]


def relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


class Workbook:
    """`names` holds each defined name's formula, by its sheet (None for the whole workbook) and its lower-case name."""

    def __init__(self, archive: zipfile.ZipFile, limits: SizeLimits) -> None:
        limits.check("unpacked_bytes", sum(member.file_size for member in archive.infolist()))
        self.archive, self.limits, self.budget = archive, limits, Budget(limits)
        self._members = {member.filename.replace("\\", "/").lower(): member for member in archive.infolist()}
        self._sheets: dict[int, Sheet] = {}
        self.main_part = next(iter(self.related("", "officeDocument").values()), "xl/workbook.xml")
        if self.main_part.endswith(".bin"):
            raise ModelError("this is a binary .xlsb workbook; save it as .xlsx")
        root = self.tree(self.main_part) if self.has(self.main_part) else Element("")
        if local(root.tag) != "workbook":
            raise at_line(1, f"this file is an office document, but no Excel workbook. {FORMATS_TAKEN}")

        worksheets = self.related(self.main_part, "worksheet")
        entries = list(children(root, "sheets", "sheet"))
        self.sheet_names = [unescaped(entry.get("name", ""))[:MAX_SHEET_NAME] for entry in entries]
        self.sheet_numbers = {name.lower(): number for number, name in enumerate(self.sheet_names)}
        identifiers = [next((v for key, v in entry.items() if key.endswith(":id")), "") for entry in entries]
        self.sheet_parts = [worksheets.get(identifier) for identifier in identifiers]  # None for a chart's sheet.
        try:
            self.active_sheet = next(
                (int(v.get("activeTab", 0)) for v in children(root, "bookViews", "workbookView")), 0
            )
            self.names = {
                (int(sheet) if (sheet := name.get("localSheetId")) else None, name.attrib["name"].lower()): name.text
                or ""
                for name in children(root, "definedNames", "definedName")
            }
        except (ValueError, KeyError):
            raise damaged(self.main_part, "has a sheet's number or a name that cannot be read") from None
        settings = next(children(root, "calcPr"), Element(""))
        # Programs that write workbooks without calculating them ask for that to be done on loading.
        is_stale = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in ("0", "false")
        self.is_calculated = settings.get("fullCalcOnLoad") not in ("1", "true") and not is_stale

    def has(self, part: str) -> bool:
        return part.lower() in self._members

    def member(self, part: str) -> zipfile.ZipInfo:
        if not self.has(part):
            raise damaged(part, "is missing")
        return self._members[part.lower()]

    def tree(self, part: str) -> Element:
        return tree(part, self._xml(part))

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part refers to, by their identifiers."""
        if not self.has(relations_part(part)):
            return {}
        return {
            relation.get("Id", ""): posixpath.normpath(
                posixpath.join("/", posixpath.dirname(part), unquote(relation.get("Target", "")))
            ).lstrip("/")
            for relation in self.tree(relations_part(part))
            if relation.get("Type", "").endswith(f"/{kind}") and relation.get("TargetMode") != "External"
        }

    def sheet(self, number: int) -> Sheet:
        if number not in self._sheets:
            part = self.sheet_parts[number]
            self._sheets[number] = read_sheet(part, self._xml(part), self._strings, self.budget) if part else Sheet()
        return self._sheets[number]

    def place(self, cell: Cell) -> str:
        """A cell as a message names it: Plan!D7."""
        return printable(sheet_prefix(self.sheet_names[cell[0]])) + address_of(*cell[1:])

    @cached_property
    def tables(self) -> dict[str, Table]:
        """By their names, in lower case."""
        tables = {}
        for number, sheet_part in enumerate(self.sheet_parts):
            for part in self.related(sheet_part, "table").values() if sheet_part else ():
                root = self.tree(part)
                columns = children(root, "tableColumns", "tableColumn")
                names = [unescaped(column.get("name", "")).lower() for column in columns]
                try:
                    rows = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
                    area = area_at(number, root.get("ref", ""))
                except ValueError:
                    raise damaged(part, "gives a table no place") from None
                tables[root.get("displayName", root.get("name", "")).lower()] = Table(area, *rows, names)
        return tables

    @cached_property
    def _strings(self) -> list[str]:
        parts = [part for part in self.related(self.main_part, "sharedStrings").values() if self.has(part)]
        return read_strings(parts[0], self._xml(parts[0])) if parts else []

    def _xml(self, part: str) -> bytes:
        data = member_of(self.archive, self.member(part), self.limits)
        self.budget.spend(data.count(b"<") + len(data) // 64)  # Bytes count too, as many sheets may name one part.
        return data
