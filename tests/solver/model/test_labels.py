"""pandas labels are honoured, and nothing else that an array carries is dropped in silence."""

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import farkas
from farkas import Model, ModelError

USES = pd.DataFrame([[5, 15], [4, 4], [35, 20]], index=["corn", "hops", "malt"], columns=["ale", "beer"])
STOCK, PROFIT = pd.Series({"corn": 480, "hops": 160, "malt": 1190}), pd.Series({"ale": 13, "beer": 23})
NAMES = {"variable_names": ["ale", "beer"], "constraint_names": ["corn", "hops", "malt"]}


def brewery(**fields):
    return Model(**{"sense": "maximize", "cost": PROFIT, "matrix": USES, "row_upper": STOCK, **fields})


@pytest.mark.parametrize(
    "fields",
    [
        {"cost": PROFIT[::-1]},
        {"matrix": USES.iloc[::-1, ::-1]},
        {"row_upper": STOCK[::-1]},
        {"upper": 1.25 * PROFIT[::-1]},
    ],
    ids=lambda fields: next(iter(fields)),
)
def test_any_order_of_the_labels_is_the_same_model(fields):
    assert farkas.solve(brewery(**NAMES, **fields)).values == pytest.approx({"ale": 12, "beer": 28})
    assert farkas.solve(brewery(**fields)).objective == pytest.approx(800)
    assert farkas.solve(brewery().replace(**fields)).values == pytest.approx({"x1": 12, "x2": 28})


def test_a_sorted_column_of_a_plain_table_finds_its_way_back():
    table = pd.DataFrame({"cost": [3, 1, 2], "upper": [10, 20, 30]})
    assert Model(cost=table.cost, upper=table.sort_values("cost").upper).upper.tolist() == [10, 20, 30]


def test_a_quadratic_is_put_in_order_both_ways():
    risk = pd.DataFrame([[4, 1], [1, 2]], index=["beer", "ale"], columns=["beer", "ale"])
    assert Model(cost=PROFIT, quadratic=risk).quadratic.toarray().tolist() == [[2, 1], [1, 4]]


def test_labels_that_are_not_the_names_are_taken_in_order_with_a_warning():
    model = brewery(variable_names=["Ale", "Beer"])
    assert model.cost.tolist() == [13, 23] and "labels of `cost` are none of the variable names" in model.warnings[0]
    assert not Model(cost=pd.Series([13, 23]), variable_names=["Ale", "Beer"]).warnings


def test_a_start_goes_by_its_labels():
    model = brewery(integer=True, **NAMES)
    for each in (model, brewery(integer=True)):
        solution = farkas.solve(each, start=pd.Series({"beer": 30, "ale": 2}), node_limit=0)
        assert solution.x.tolist() == [2, 30]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"cost": pd.Series({"ale": 13, "bere": 23}), **NAMES}, 'cost: the label "bere" is not a variable'),
        ({"row_upper": STOCK[:2]}, 'row_upper: it has no entry for the constraint "malt"'),
        ({"upper": pd.Series([1, 2, 3], index=["ale", "beer", "ale"])}, "upper: a label is repeated"),
        ({"integer": [0, 2]}, "integer: 2 is neither true nor false"),
        ({"integer": [np.nan, 1]}, "integer: nan is neither"),
        ({"upper": np.ma.array([1, 2], mask=[0, 1])}, "upper: some entries are masked"),
        ({"cost": np.array([13, 23j])}, "cost: expected real numbers"),
        ({"matrix": sparse.csr_array(USES.to_numpy() * 1j)}, "matrix: expected real numbers"),
        ({"variable_names": {"ale", "beer"}}, "a set has no order"),
    ],
)
def test_what_cannot_be_honoured_is_refused(fields, words):
    with pytest.raises(ModelError, match=words):
        brewery(**fields)
