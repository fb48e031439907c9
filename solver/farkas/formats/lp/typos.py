"""Finding a misspelt name, which makes a new variable and so a wrong answer that passes every check."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np

from farkas.formats.common.wording import quote
from farkas.model.arrays import Floats
from farkas.model.columns import Columns

MAX_TYPED_VARIABLES = 300  # A larger model was written by a program, which does not mistype.
MAX_TYPED_LENGTH = 60
MAX_REPORTED = 3
# In shorter names, one letter more or another letter makes another word.
MIN_LENGTH, MIN_LENGTH_TO_SUBSTITUTE = 3, 4

_DIGITS = re.compile(r"\d+")


def typo_warnings(names: Sequence[str], matrix: Columns, cost: Floats) -> Iterator[str]:
    """Warn of a name that is used once, is one slip away from another, and stands where that other is missing."""
    if len(names) > MAX_TYPED_VARIABLES:
        return
    uses = np.diff(matrix.start) + (cost != 0)
    if not (uses == 1).any():
        return
    plain = [unicodedata.normalize("NFKC", name).replace("_", "") for name in names]
    # Names with different numbers in them are never slips of each other.
    families: dict[tuple[str, ...], list[int]] = {}
    for column, name in enumerate(plain):
        if uses[column] and len(name) <= MAX_TYPED_LENGTH:
            families.setdefault(tuple(_DIGITS.findall(name)), []).append(column)

    def places(column: int) -> set[int]:
        return {*matrix.index[matrix.start[column] : matrix.start[column + 1]].tolist(), *([-1] * bool(cost[column]))}

    reported: set[int] = set()
    for family in families.values():
        for column in reversed(family):
            if uses[column] != 1 or column in reported:
                continue
            near = [
                other
                for other in family
                if other != column
                and (plain[other].casefold() == plain[column].casefold() or _one_slip(names[column], names[other]))
            ]
            # A name that is near several others is one of a series. Two that are used once are alike by design,
            # unless one of them is in the objective alone and the other in a constraint alone.
            if len(near) != 1 or places(column) & places(near[0]):
                continue
            if (uses[near[0]] > 1 or cost[column] or cost[near[0]]) and len(reported) < 2 * MAX_REPORTED:
                reported |= {column, near[0]}
                yield (
                    f"Check the spelling: {quote(names[column])} is used only once, and is close to "
                    f"{quote(names[near[0]])}. They were solved as two variables; if they are one, the answer is wrong."
                )


def _one_slip(typed: str, meant: str) -> bool:
    """Whether one letter was swapped with the next, left out, added or mistyped, and is not an index as in `shipA`."""
    short, long = sorted((typed, meant), key=len)
    if len(long) - len(short) > 1 or sum(map(str.isalpha, long)) < MIN_LENGTH:
        return False
    at = next((k for k, (first, second) in enumerate(zip(short, long, strict=False)) if first != second), len(short))
    if len(short) < len(long):
        return short[at:] == long[at + 1 :] and _is_in_word(long, at)
    if not (_is_in_word(short, at) and _is_in_word(long, at)):
        return False
    if short[at + 1 :] == long[at + 1 :]:
        return len(long) >= MIN_LENGTH_TO_SUBSTITUTE
    return short[at : at + 2] == long[at : at + 2][::-1] and short[at + 2 :] == long[at + 2 :]


def _is_in_word(name: str, at: int) -> bool:
    """Whether this letter is one of a run of at least MIN_LENGTH in the same case, but for a capital at its start."""
    words = re.finditer(r"[A-Z]?[^\W\d_A-Z]+|^[A-Z]+$", name)
    return any(word.start() <= at < word.end() and len(word[0]) >= MIN_LENGTH for word in words)
