"""A changed copy of a workbook. Each part that is not asked for is copied byte for byte."""

import io
import itertools
import math
import posixpath
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from farkas.formats.common.archives import member_of
from farkas.formats.workbook.addresses import LAST_ROW, address_of
from farkas.formats.workbook.markup import children, damaged, element_like, escaped, local, serialized
from farkas.formats.workbook.package import Workbook, relations_part

MAX_CELL_TEXT = 32_000
MIN_WIDTH, MAX_WIDTH = 12, 60  # Of a column, in characters.

_TYPES = "[Content_Types].xml"
_SCHEMAS = "http://schemas.openxmlformats.org"
_SPREADSHEET = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_MEDIA = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_RELATION_LIST = f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{{}}</Relationships>'
_BLANK = {
    _TYPES: f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_MEDIA}.sheet.main+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_MEDIA}.styles+xml"/></Types>',
    "_rels/.rels": _RELATION_LIST.format(
        f'<Relationship Id="rId1" Type="{_RELATIONS}/officeDocument" Target="xl/workbook.xml"/>'
    ),
    "xl/workbook.xml": f'<workbook xmlns="{_SPREADSHEET}"><sheets/></workbook>',
    "xl/_rels/workbook.xml.rels": _RELATION_LIST.format(
        f'<Relationship Id="rId1" Type="{_RELATIONS}/styles" Target="styles.xml"/>'
    ),
    "xl/styles.xml": f'<styleSheet xmlns="{_SPREADSHEET}">'
    '<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    "<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/></cellXfs>"
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
}


class Line(NamedTuple):
    """A row of an added sheet. Text is always written as text, so it can never be taken for a formula or a date."""

    cells: Sequence[str | float | None]
    bold: bool = False


def blank_workbook() -> bytes:
    """One with no sheets yet."""
    return _zipped((name, text.encode()) for name, text in _BLANK.items())


class Edition:
    def __init__(self, book: Workbook) -> None:
        self.book = book
        self._trees: dict[str, Element] = {}
        self._added: dict[str, bytes] = {}
        self._dropped: set[str] = set()

    def tree(self, part: str) -> Element:
        """A part, to be changed in place."""
        name = self.book.member(part).filename
        if name not in self._trees:
            self._trees[name] = self.book.tree(part)
        return self._trees[name]

    def add_sheet(self, title: str, lines: Sequence[Line]) -> None:
        """More lines than a sheet holds go on in another. A title that is taken gets a number."""
        for start in range(0, len(lines), LAST_ROW):
            self._add_sheet(title, lines[start : start + LAST_ROW])

    def recalculate_on_load(self) -> None:
        root = self.tree(self.book.main_part)
        if (settings := next(children(root, "calcPr"), None)) is None:
            before = ("sheets", "functionGroups", "externalReferences", "definedNames")  # The schema's order.
            place = max(k for k, child in enumerate(root) if local(child.tag) in before)
            root.insert(place + 1, settings := element_like(root, "calcPr"))
        settings.set("fullCalcOnLoad", "1")

    def drop_calculation_order(self) -> None:
        """Excel calls a workbook corrupt if that list names a cell with no formula, and makes it anew if it is gone."""
        for identifier, part in self.book.related(self.book.main_part, "calcChain").items():
            self._dropped.add(part.lower())
            relations, types = self.tree(relations_part(self.book.main_part)), self.tree(_TYPES)
            relations[:] = [relation for relation in relations if relation.get("Id") != identifier]
            types[:] = [entry for entry in types if entry.get("PartName") != f"/{part}"]

    def saved(self) -> bytes:
        def parts() -> Iterator[tuple[str, bytes]]:
            for name, member in {member.filename: member for member in self.book.archive.infolist()}.items():
                if name in self._trees:
                    yield name, serialized(self._trees[name])
                elif name.lower() not in self._dropped:
                    yield name, member_of(self.book.archive, member, self.book.limits)
            yield from self._added.items()

        return _zipped(parts())

    def _add_sheet(self, title: str, lines: Sequence[Line]) -> None:
        main = self.book.main_part
        root, relations, types = self.tree(main), self.tree(relations_part(main)), self.tree(_TYPES)
        sheets = next(children(root, "sheets"))
        taken = {sheet.get("name", "").lower() for sheet in sheets} | {relation.get("Id") for relation in relations}
        taken |= {sheet.get("sheetId") for sheet in sheets}
        titles = itertools.chain([title], (f"{title} {k}" for k in itertools.count(2)))
        title = next(each for each in titles if each.lower() not in taken)
        for number in itertools.count(len(sheets) + 1):
            target = f"worksheets/sheet{number}.xml"
            part = posixpath.join(posixpath.dirname(main), target)
            if not ({str(number), f"rIdSheet{number}"} & taken or self.book.has(part) or part in self._added):
                break

        # A workbook in the strict form of the standard has other namespaces.
        namespace = root.get(f"xmlns:{root.tag.partition(':')[0]}" if ":" in root.tag else "xmlns", _SPREADSHEET)
        kinds = (relation.get("Type", "") for relation in relations)
        family = next((kind.removesuffix("/worksheet") for kind in kinds if kind.endswith("/worksheet")), _RELATIONS)
        identifier = f"rIdSheet{number}"
        entry = {"xmlns:r": family, "name": title, "sheetId": str(number), "r:id": identifier}
        sheets.append(element_like(root, "sheet", entry))
        relation = {"Id": identifier, "Type": f"{family}/worksheet", "Target": target}
        relations.append(element_like(relations, "Relationship", relation))
        types.append(
            element_like(types, "Override", {"PartName": f"/{part}", "ContentType": f"{_MEDIA}.worksheet+xml"})
        )
        self._added[part] = "".join(_sheet_xml(lines, namespace, self._bold_style)).encode()

    @cached_property
    def _bold_style(self) -> int:
        part = next(iter(self.book.related(self.book.main_part, "styles").values()), None)
        if part is None:
            return 0
        root = self.tree(part)
        fonts, formats = next(children(root, "fonts"), None), next(children(root, "cellXfs"), None)
        if fonts is None or formats is None or not (len(fonts) and len(formats)):
            raise damaged(part, "has no fonts or no formats")
        bold = element_like(root, "font")
        bold.extend([element_like(root, "b"), *(child for child in fonts[0] if local(child.tag) != "b")])
        formats.append(element_like(root, "xf", {"fontId": str(len(fonts)), "applyFont": "1"}))
        fonts.append(bold)
        for group in (fonts, formats):
            group.set("count", str(len(group)))
        return len(formats) - 1


def _sheet_xml(lines: Sequence[Line], namespace: str, bold_style: int) -> Iterator[str]:
    widths: dict[int, int] = {1: MIN_WIDTH}
    for cells, _ in lines:
        for column, cell in enumerate(cells if len(cells) > 1 else (), 1):  # A sentence runs on over the columns.
            widths[column] = max(widths.get(column, MIN_WIDTH), len(cell) + 2 if isinstance(cell, str) else 0)
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<worksheet xmlns="{escape(namespace)}"><cols>'
    for column, width in widths.items():
        yield f'<col min="{column}" max="{column}" width="{min(width, MAX_WIDTH)}" customWidth="1"/>'
    yield "</cols><sheetData>"
    for row, (cells, bold) in enumerate(lines, 1):
        yield f'<row r="{row}">'
        for column, cell in enumerate(cells, 1):
            opening = f'<c r="{address_of(row, column)}"' + (f' s="{bold_style}"' if bold else "")
            if isinstance(cell, str):
                text = escape(escaped(cell[:MAX_CELL_TEXT]))
                yield f'{opening} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
            elif cell is not None and math.isfinite(cell):
                yield f"{opening}><v>{float(cell) + 0.0!r}</v></c>"
        yield "</row>"
    yield "</sheetData></worksheet>"


def _zipped(parts: Iterable[tuple[str, bytes]]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts:
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()
