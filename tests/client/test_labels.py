"""SciPy's functions go by position, so what would be lost by that is refused."""

import numpy as np
import pandas as pd
import pytest

from farkas_client import ModelError, linprog, milp

USES = pd.DataFrame([[5, 15], [4, 4]], index=["corn", "hops"], columns=["ale", "beer"])
STOCK, COST = pd.Series({"corn": 480, "hops": 160}), pd.Series({"ale": -13, "beer": -23})


def test_labels_that_agree_are_solved(server):
    assert linprog(COST, USES, STOCK, server=server.url).fun == pytest.approx(-800)
    assert milp(COST, constraints=(USES, 0, STOCK), server=server.url).fun == pytest.approx(-800)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: linprog(COST[::-1], USES, STOCK), "A_ub: its labels are those of c in another order"),
        (lambda: linprog(COST, A_eq=USES, b_eq=STOCK[::-1]), "b_eq: its labels are those of A_eq"),
        (lambda: milp(COST, bounds=(0, -COST[::-1])), "bounds.ub: its labels are those of c"),
        (lambda: milp(COST, constraints=(USES, 0, STOCK[::-1])), r"constraints\[0\].ub: its labels"),
        (lambda: linprog(np.ma.array([1, 2], mask=[0, 1])), "c: expected real numbers, with none masked"),
        (lambda: linprog(np.array([1, 2j])), "c: expected real numbers"),
    ],
)
def test_labels_in_another_order_masks_and_imaginary_parts_are_refused(call, words):
    with pytest.raises(ModelError, match=words):
        call()
