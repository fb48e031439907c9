"""Making up names that collide with none of the user's."""

from collections.abc import Iterable, Sequence


class NamePool:
    """Hands out each name once. A name that is taken comes back with `_2`, `_3`, … after it."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._last_suffix: dict[str, int] = {}

    def claim(self, wanted: str) -> str:
        name = wanted
        while name in self._taken:
            suffix = self._last_suffix[wanted] = self._last_suffix.get(wanted, 1) + 1
            name = f"{wanted}_{suffix}"
        self._taken.add(name)
        return name


def with_default_names(names: Sequence[str | None]) -> list[str]:
    """Constraints without a name are called after their position."""
    given = [name for name in names if name]
    if len(given) == len(names):
        return given
    pool = NamePool(given)
    return [name or pool.claim(f"c{position}") for position, name in enumerate(names, 1)]


def with_namesakes_numbered(names: Sequence[str], namesakes: Iterable[int]) -> list[str]:
    """`namesakes` are the positions of the names that have come before."""
    pool, numbered = NamePool(names), list(names)
    for position in namesakes:
        numbered[position] = pool.claim(names[position])
    return numbered
