"""The kinds of cut, as `stats.cuts` and the log name them. Each is declared by the separator that makes it."""

KINDS: list[str] = []


def cut_kind(name: str) -> int:
    """Declare a kind, and return the number that the pool takes for it."""
    if name not in KINDS:
        KINDS.append(name)
    return KINDS.index(name)
