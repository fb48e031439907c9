"""Unpacking gzip, bzip2, xz and zip, within the limit on the unpacked size."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from farkas.formats.common.wording import FORMATS_TAKEN, at_line, listed
from farkas.model.limits import SizeLimits

ZIP = b"PK\x03\x04"
# Browsers and `curl --compressed` pipelines sometimes gzip a file that is packed already.
MAX_LAYERS = 2
MAX_ZIP_ENTRIES = 10_000

_CHUNK = 1 << 20
_STREAMS: dict[str, tuple[tuple[bytes, ...], Callable[[io.BytesIO], io.BufferedIOBase]]] = {
    "gzip": ((b"\x1f\x8b",), lambda packed: gzip.GzipFile(fileobj=packed)),
    "bzip2": (tuple(b"BZh%d%b" % (k, mark) for k in range(1, 10) for mark in (b"1AY&SY", b"\x17rE8P")), bz2.BZ2File),
    "xz": ((b"\xfd7zXZ",), lzma.LZMAFile),
}
# What an office document has, and an archive of a model has not.
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype", "xl/workbook.xml"}
_ADVICE = "send it again, as bytes (with curl: --data-binary)"


def unpacked(data: bytes, limits: SizeLimits) -> bytes:
    """The one file that `data` holds. An office document is a zip too, and comes back as it is."""
    for _ in range(MAX_LAYERS):
        if data.startswith(ZIP):
            with opened_zip(data) as archive:
                if not _DOCUMENT_PARTS.isdisjoint(archive.namelist()):
                    return data
                data = member_of(archive, _only_file(archive), limits)
        elif kind := next((kind for kind, (signatures, _) in _STREAMS.items() if data.startswith(signatures)), None):
            data = _drained(_STREAMS[kind][1](io.BytesIO(data)), kind, limits)
    return data


@contextmanager
def opened_zip(data: bytes) -> Iterator[zipfile.ZipFile]:
    if data.count(b"PK\x01\x02") > MAX_ZIP_ENTRIES:
        raise at_line(1, f"this zip file has more than {MAX_ZIP_ENTRIES:,} entries")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise at_line(1, f"this zip file or workbook is damaged or cut short; {_ADVICE}") from None
    with archive:
        yield archive


def member_of(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limits: SizeLimits) -> bytes:
    limits.check("unpacked_bytes", member.file_size)
    if member.flag_bits & 1:
        raise at_line(1, "this zip file is locked with a password")
    # With any other method, zipfile unpacks without bound before it looks at the size.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise at_line(1, "this zip file is packed by an unusual method; pack it with the usual one, Deflate")
    try:
        stream = archive.open(member)
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OverflowError):
        raise at_line(1, f"the zip data is damaged; {_ADVICE}") from None
    return _drained(stream, "zip", limits)  # type: ignore[arg-type]


def _only_file(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    """The folders and the hidden files that macOS adds do not count."""
    files = [
        member
        for member in archive.infolist()
        if not (member.filename.endswith("/") or member.filename.rpartition("/")[2].startswith("."))
    ]
    if len(files) != 1:
        held = listed([member.filename for member in files]) or "no file"
        raise at_line(1, f"this zip archive holds {held}; send the one model. {FORMATS_TAKEN}")
    return files[0]


def _drained(stream: io.BufferedIOBase, kind: str, limits: SizeLimits) -> bytes:
    content = io.BytesIO()
    try:
        with stream:
            while chunk := stream.read1(_CHUNK):
                content.write(chunk)
                limits.check("unpacked_bytes", content.tell())
    except (EOFError, OSError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        cause = "is cut short" if isinstance(error, EOFError) else f"is damaged ({error})"
        raise at_line(content.getvalue().count(b"\n") + 1, f"the {kind} data {cause}; {_ADVICE}") from None
    return content.getvalue()
