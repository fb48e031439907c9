"""The characters that slides, PDFs and web pages put in place of plain ones.

Each format takes back only those that cannot be meant as they are: MPS and JSON names may hold a dash or a "≤".
"""

import re

_SPACES = dict.fromkeys("\u00a0\u1680\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B))), " ")
_INVISIBLE = dict.fromkeys("\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u2060\u2062\ufeff", "")
_LINE_ENDS = dict.fromkeys("\u0085\u2028\u2029", "\n")
_BLANKS = _SPACES | _INVISIBLE | _LINE_ENDS

_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d"
_OPERATORS = {
    **dict.fromkeys(_DASHES, "-"),
    **dict.fromkeys("≤≦⩽", "<="),
    **dict.fromkeys("≥≧⩾", ">="),
    **dict.fromkeys("×⋅∙∗", "*"),
    "＋": "+",
    "＝": "=",
    "＜": "<",
    "＞": ">",
    "：": ":",
    "∞": "inf",
    "→": "->",
}
_MIDDLE_DOT_AFTER_NUMBER = re.compile(r"(?<![^\s+\-:])([\d.]+ *)·(?= *[^\W\d])")  # Elsewhere it is a Catalan letter.
_DASH_IN_NUMBER = re.compile(rf"[{_DASHES}](?:(?<=\s.)(?=[\d.]|(?i:inf))|(?<=[\d.][eEdD].)(?=\d+(?!\S)))")
_CURLY_MARKER = re.compile(r"[‘’]MARKER’([ \t]++)[‘’](INTORG|INTEND)’")
_JSON_STRING_OR_STRAY = re.compile(r'("(?:[^"\\\n]|\\.)*+"?)|[“”„]([^"“”\n]*+)["“”]?|[^\x00-\x7f]')
_JSON_STRAYS = _BLANKS | dict.fromkeys(_DASHES, "-")


def plain_lp(text: bytes) -> bytes:
    if text.isascii():
        return text
    plain = _replaced(text.decode(), _BLANKS | _OPERATORS)
    return (_MIDDLE_DOT_AFTER_NUMBER.sub(r"\1*", plain) if "·" in plain else plain).encode()


def plain_mps(text: bytes) -> bytes:
    if text.isascii():
        return text
    plain = _CURLY_MARKER.sub(r"'MARKER'\1'\2'", _replaced(text.decode(), _BLANKS))
    return _DASH_IN_NUMBER.sub("-", plain).encode()


def plain_json(text: str) -> str:
    """Mend what stands outside the strings, and typographic quotation marks around them."""

    def mended(match: re.Match[str]) -> str:
        if match[2] is not None:
            return f'"{match[2]}"'
        return match[1] or _JSON_STRAYS.get(match[0], match[0])

    return _JSON_STRING_OR_STRAY.sub(mended, text)


def _replaced(text: str, replacements: dict[str, str]) -> str:
    """A search for each character is many times faster than `str.translate` on text that is not ASCII."""
    for pasted, plain in replacements.items():
        text = text.replace(pasted, plain)
    return text
