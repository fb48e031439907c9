"""An open node, in a form that any tree of the same problem can take."""

from typing import NamedTuple

from farkas.model.arrays import Bytes


class Subtree(NamedTuple):
    """Each of the `changes` from the root on is a literal, its new bound, and whether that is a branching."""

    changes: list[tuple[int, float, bool]]
    depth: int
    bound: float
    estimate: float
    basis: Bytes
