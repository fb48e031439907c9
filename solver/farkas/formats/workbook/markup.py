"""XML from a stranger: no document type and so no entities, and no endless nesting or token.

Namespaces are not resolved. Tags keep their prefixes, so that an edited part is written back as Excel expects it.
"""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import NoReturn, TypeAlias
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

from farkas.formats.common.wording import quote
from farkas.model.errors import ModelError

Attributes: TypeAlias = dict[str, str]

MAX_DEPTH = 64
_CHUNK = 1 << 20  # Also the longest token: expat reads an unfinished one again with each chunk.
_ESCAPE = re.compile(r"_x(?![dD][89a-fA-F])([0-9A-Fa-f]{4})_")
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


def damaged(part: str, cause: str) -> ModelError:
    return ModelError(f"the workbook is damaged: its part {quote(part)} {cause}")


def scan(
    part: str,
    data: bytes,
    start: Callable[[str, Attributes], object],
    end: Callable[[str], object],
    text: Callable[[str], object],
) -> None:
    """Call the handlers in the document's order. One that raises ValueError or LookupError has met damage."""
    depth = 0

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        if (depth := depth + 1) > MAX_DEPTH:
            raise damaged(part, f"is nested more than {MAX_DEPTH} levels deep")
        start(tag, attributes)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        end(tag)

    def refuse_document_type(*_: object) -> NoReturn:
        raise damaged(part, "declares a document type, which no spreadsheet program does")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = opened, closed, text
    parser.StartDoctypeDeclHandler = refuse_document_type
    try:
        for offset in range(0, len(data), _CHUNK):
            parser.Parse(data[offset : offset + _CHUNK], False)
            if offset - parser.CurrentByteIndex > _CHUNK:
                raise damaged(part, "holds a tag or a comment of more than a megabyte")
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise damaged(part, f"is not XML ({error})") from None
    except ModelError:
        raise
    except (ValueError, LookupError):
        raise damaged(part, f"has an impossible value or address near byte {parser.CurrentByteIndex:,}") from None


def tree(part: str, data: bytes) -> Element:
    builder = TreeBuilder()
    scan(part, data, builder.start, builder.end, builder.data)
    return builder.close()


def serialized(root: Element) -> bytes:
    return _DECLARATION + codecs.encode(tostring(root, encoding="unicode").replace("\r", "&#13;"))


def local(tag: str) -> str:
    return tag.rpartition(":")[2]


def children(parent: Element, *path: str) -> Iterator[Element]:
    """The elements at the end of a path of tags, whatever their prefixes."""
    for child in parent:
        if local(child.tag) == path[0]:
            yield from children(child, *path[1:]) if path[1:] else [child]


def element_like(relative: Element, tag: str, attributes: Attributes | None = None, text: str | None = None) -> Element:
    """A new element in the namespace of another."""
    element = Element(relative.tag.removesuffix(local(relative.tag)) + tag, attributes or {})
    element.text = text
    return element


def unescaped(text: str) -> str:
    """Spreadsheets write a character that XML cannot hold as _x000D_."""
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def escaped(text: str) -> str:
    return re.sub(r"_(?=x[0-9A-Fa-f]{4}_)|[\0-\x08\x0b-\x1f\ufffe\uffff]", lambda m: f"_x{ord(m[0]):04X}_", text)
