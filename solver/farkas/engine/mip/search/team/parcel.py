"""Open nodes on their way to another thread, with the cuts that their bases rest on."""

from typing import NamedTuple

import numpy as np

from farkas.engine.mip.core.rows import Rows
from farkas.engine.mip.search.subtree import Subtree
from farkas.engine.mip.search.tree import Tree
from farkas.engine.mip.stage import Stage
from farkas.model.status import Basis


class Parcel(NamedTuple):
    """Each subtree's basis has the columns, the model's rows and then these `cuts`."""

    subtrees: list[Subtree]
    cuts: Rows


def pack(stage: Stage, tree: Tree, count: int) -> Parcel:
    lp, subtrees = stage.lp, tree.give(count)
    is_needed = np.any([subtree.basis != Basis.BASIC for subtree in subtrees], axis=0)
    is_needed[: lp.columns + lp.model_rows] = True
    cuts = lp.copy_cuts(is_needed[lp.columns + lp.model_rows :])
    return Parcel([subtree._replace(basis=subtree.basis[is_needed]) for subtree in subtrees], cuts)


def unpack(parcel: Parcel, stage: Stage, tree: Tree) -> None:
    lp = stage.lp
    rows = np.array(_rows_of_cuts(parcel.cuts, stage), np.intp)
    places = np.concatenate((np.arange(lp.columns + lp.model_rows), lp.columns + rows))
    is_here = np.concatenate((np.ones(lp.columns + lp.model_rows, bool), rows >= 0))
    for subtree in parcel.subtrees:
        basis = np.full(lp.columns + lp.rows.count, Basis.BASIC, np.int8)
        basis[places[is_here]] = subtree.basis[is_here]
        tree.take(subtree._replace(basis=basis))


def _rows_of_cuts(cuts: Rows, stage: Stage) -> list[int]:
    """Each cut's row in the stage's relaxation, to which it is added if need be; or −1 if it cannot be."""
    lp, separation = stage.lp, stage.separation
    if cuts.count == 0:
        return []
    assert separation is not None
    known, before = {_key(lp.rows, row): row for row in range(lp.model_rows, lp.rows.count)}, lp.rows.count
    keys = [_key(cuts, cut) for cut in range(cuts.count)]
    for cut, key in enumerate(keys):
        if key not in known and not separation.is_shed and lp.rows.copy_row(cuts, cut):
            known[key] = lp.rows.count - 1
    if lp.rows.count > before:
        separation.load_foreign_cuts()
    return [known.get(key, -1) for key in keys]


def _key(rows: Rows, row: int) -> tuple[bytes, bytes, float]:
    begin, end = rows.start[row], rows.start[row + 1]
    return bytes(rows.index[begin:end]), bytes(rows.value[begin:end]), rows.upper[row]
