"""Users' names as text that is safe to show."""


def printable(text: str) -> str:
    """Control characters in a name are shown as escapes, so that they cannot steer a terminal or a typesetter."""
    return text if text.isprintable() else "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
