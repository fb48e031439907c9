"""From the bytes that someone sent to UTF-8 text with plain line ends: encodings, and files that are not text."""

import codecs
import re

from farkas.formats.common.archives import unpacked
from farkas.formats.common.wording import FORMATS_TAKEN, at_line
from farkas.model.limits import SizeLimits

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
    (0, b"PK\x03\x04", "an office document or an archive"),
    (0, b"\xd0\xcf\x11\xe0", "an old .xls spreadsheet, or one locked with a password; save it as .xlsx, unlocked"),
    (0, b"%PDF-", "a PDF document"),
    (0, b"{\\rtf", "a rich-text document; save it as plain text"),
    (0, b"\x89PNG", "a picture"),
    (0, b"\xff\xd8\xff", "a picture"),
    (0, b"MATLAB ", "a MATLAB file"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive"),
    (257, b"ustar", "a tar archive; send the model file that it holds"),
)
# Five bytes are unassigned in Windows-1252. Windows itself reads them as Latin-1 does.
_WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
_MOST_STRAY_BYTES = 100_000  # Each is mended alone, which is slow.
# The kana and the commoner kanji, less those whose first byte is a letter, a quote or a dash in Windows-1252.
_PLAINLY_JAPANESE = re.compile(
    rb"(?:[\0-\x80\xa0-\xdf]|[\x81\x84-\x87\x8a\x8c\x8e\x91-\x94\x96\x97\x99-\x9f\xe0-\xff].)*+[\x82-\x98]", re.DOTALL
)
# In Shift-JIS, GBK and Big5, a letter's second byte may be that of a backslash: a comment in LP, an escape in JSON.
_FALSE_BACKSLASH = re.compile(rb"^[^\\\n]*+(?<=[\x81-\xfe])\\", re.MULTILINE)
_WORD_OF_HIGH_BYTES = re.compile(rb"[\x81-\xfe]{3}|[\x81-\xfe]\\[\x81-\xfe]")


def as_utf8(data: bytes, limits: SizeLimits) -> bytes:
    """The text in `data` as valid UTF-8, unpacked, without a byte-order mark, and with every line ended by LF."""
    data = unpacked(data, limits)
    limits.check("unpacked_bytes", len(data))
    for offset, signature, kind in _BINARY_FILES:
        if data.startswith(signature, offset) and (offset == 0 or b"\0" in data[:512]):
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
    if _PLAINLY_JAPANESE.match(data) and (japanese := _decoded_if_valid(data, "cp932")):
        return japanese.encode()
    backslash = _FALSE_BACKSLASH.search(data)
    if backslash and _WORD_OF_HIGH_BYTES.search(data) and _decoded_if_valid(data, "gb18030"):
        cause = "this text seems to be in a two-byte encoding such as Shift-JIS, GBK or Big5; save it as UTF-8"
        raise at_line(line_at(data, backslash.end()), cause)
    return codecs.charmap_decode(data, "strict", _WINDOWS_1252)[0].encode()


def _decoded_if_valid(data: bytes, encoding: str) -> str | None:
    """Chinese and Korean are often valid Shift-JIS too, but come out as half-width kana or private signs."""
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        return None
    return None if encoding == "cp932" and re.search("[\ue000-\uf8ff\uff61-\uff9f]", text) else text


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
        raise at_line(line, f"the file starts as {encoding} text, but here it is damaged or cut short") from None
