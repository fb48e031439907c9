"""From the bytes that someone sent to UTF-8 text with plain line ends: gzip, encodings, and files that are not text."""

import codecs
import gzip
import io
import re
import zlib

from farkas.formats.common.wording import FORMATS_TAKEN, at_line
from farkas.model.limits import SizeLimits

_GZIP = b"\x1f\x8b"
_CHUNK = 1 << 20
# Browsers and `curl --compressed` pipelines sometimes gzip a file that is gzipped already.
_GZIP_LAYERS = 2

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
)
# Without a mark, the zero bytes of the first two characters tell, as every format starts in ASCII.
_ZERO_PATTERNS: dict[tuple[bool, ...], str] = {
    (False, True, True, True): "UTF-32-LE",
    (True, True, True, False): "UTF-32-BE",
    (False, True, False, True): "UTF-16-LE",
    (True, False, True, False): "UTF-16-BE",
}
_BINARY_FILES = (
    (0, b"PK\x03\x04", "a spreadsheet, an office document or a zip archive"),
    (0, b"\xd0\xcf\x11\xe0", "a spreadsheet or an office document"),
    (0, b"%PDF-", "a PDF document"),
    (0, b"{\\rtf", "a rich-text document; save it as plain text"),
    (0, b"\x89PNG", "a picture"),
    (0, b"\xff\xd8\xff", "a picture"),
    (0, b"MATLAB ", "a MATLAB file"),
    (4, b"1AY&SY", "packed with bzip2"),
    (0, b"\xfd7zXZ", "packed with xz"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive"),
    (257, b"ustar", "a tar archive; send the model file that it holds"),
)
# Five bytes are unassigned in Windows-1252. Windows itself reads them as Latin-1 does.
_WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_MOST_STRAY_BYTES = 100_000  # Each is mended alone, which is slow.


def as_utf8(data: bytes, limits: SizeLimits) -> bytes:
    """The text in `data` as valid UTF-8, unpacked, without a byte-order mark, and with every line ended by LF."""
    for _ in range(_GZIP_LAYERS):
        if data.startswith(_GZIP):
            data = _unpacked(data, limits)
    limits.check("unpacked_bytes", len(data))
    for offset, signature, kind in _BINARY_FILES:
        if data.startswith(signature, offset) and (offset == 0 or b"\0" in data[:512] or data.startswith(b"BZh")):
            raise at_line(1, f"this file is {kind}. {FORMATS_TAKEN}")
    text = with_plain_line_ends(_transcoded(data)).rstrip(b"\0\x1a")  # Padding, and the end-of-file mark of DOS.
    if (zero := text.find(b"\0")) >= 0:
        raise at_line(line_at(text, zero), f"this is binary data, not text. {FORMATS_TAKEN}")
    return text


def with_plain_line_ends(text: bytes) -> bytes:
    if b"\r" not in text:
        return text
    # A CRLF file that was written again in Windows' text mode ends its lines with CR CR LF.
    return text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def line_at(text: bytes, position: int) -> int:
    return text.count(b"\n", 0, position) + 1


def _unpacked(data: bytes, limits: SizeLimits) -> bytes:
    unpacked = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as archive:
            while chunk := archive.read1(_CHUNK):
                unpacked.write(chunk)
                limits.check("unpacked_bytes", unpacked.tell())
    except (EOFError, OSError, zlib.error) as error:
        text = unpacked.getvalue()
        cause = "is cut short" if isinstance(error, EOFError) else f"is damaged ({error})"
        advice = "send it again, as bytes (with curl: --data-binary)"
        raise at_line(line_at(text, len(text)), f"the gzip data {cause}; {advice}") from None
    return unpacked.getvalue()


def _transcoded(data: bytes) -> bytes:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _decoded(data[len(mark) :], encoding).encode()
    if 0 in data[:4] and (wide := _ZERO_PATTERNS.get(tuple(byte == 0 for byte in data[:4]))):
        return _decoded(data, wide).encode()
    if data.isascii():
        return data
    data = data.removeprefix(codecs.BOM_UTF8)
    readable = data.decode(errors="ignore")
    stray_bytes = len(data) - len(readable.encode())
    if not stray_bytes:
        return data
    # UTF-8 with a few bytes pasted from elsewhere, or Windows-1252 that here and there looks like UTF-8?
    if stray_bytes < min(len(readable) - len(readable.encode("ascii", "ignore")), _MOST_STRAY_BYTES):
        escaped = data.decode(errors="surrogateescape")
        return _ESCAPED_BYTE.sub(lambda byte: _WINDOWS_1252[ord(byte[0]) & 0xFF], escaped).encode()
    return codecs.charmap_decode(data, "strict", _WINDOWS_1252)[0].encode()


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
        raise at_line(line, f"the file starts as {encoding} text, but here it is damaged or cut short") from None
