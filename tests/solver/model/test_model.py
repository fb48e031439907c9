import numpy as np
import pytest
from scipy import sparse

from farkas import Model, ModelError
from farkas.engine.problem import as_problem
from farkas.model.columns import Columns


def test_scalars_stand_for_every_entry_and_huge_bounds_are_none():
    model = Model(cost=[1, 2], matrix=[[1, 0], [3, 4]], row_upper=[5, 1e20], lower=-1e30, upper=7)
    assert model.lower.tolist() == [-np.inf, -np.inf]
    assert model.upper.tolist() == [7, 7]
    assert model.row_upper.tolist() == [5, np.inf]
    assert model.matrix.nnz == 3
    assert model.variable_names == ("x1", "x2")


def test_the_engine_sees_a_minimisation():
    problem = as_problem(Model(cost=[1, -2], sense="maximize", objective_constant=3))
    assert problem.cost.tolist() == [-1, 2]
    assert problem.offset == -3


def test_stored_arrays_that_would_mislead_the_engine_are_refused():
    assert Columns.of_stored(2, [0, 1, 2], [1, 0], [3, 4]).matrix.toarray().tolist() == [[0, 4], [3, 0]]
    for start, index in (([0, 1, 2], [2, 0]), ([0, 1, 2], [-1, 0]), ([0, 3, 2], [1, 0]), ([0, 1, 3], [1, 0])):
        with pytest.raises(ModelError, match="damaged"):
            Columns.of_stored(2, start, index, [3, 4])


def test_replace_leaves_the_original_alone():
    model = Model(cost=[1], name="one")
    changed = model.replace(upper=4)
    assert (changed.upper[0], changed.name, model.upper[0]) == (4, "one", np.inf)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"cost": [1, np.nan]}, 'variable "x2": the cost is nan'),
        ({"matrix": [[1, 2, 3]]}, "expected rows of 2 entries"),
        ({"matrix": [[1, 2], [3]]}, "matrix: expected numbers"),
        ({"matrix": [[1, 0], [0, np.inf]]}, 'constraint "c2": the coefficient of "x2" is inf'),
        ({"matrix": sparse.csc_array(([1.0], [7], [0, 1, 1]), shape=(1, 2))}, "matrix: "),
        ({"lower": [0, np.inf]}, 'variable "x2": the lower limit is inf'),
        ({"upper": [np.nan, 1]}, 'variable "x1": the upper limit is not a number'),
        ({"upper": [1, 2, 3]}, "expected 2 entries"),
        ({"variable_names": ["a", "a"]}, 'variable "a" is declared twice'),
        ({"sense": "max"}, "neither"),
    ],
)
def test_a_bad_model_is_refused_with_its_place(arguments, message):
    with pytest.raises(ModelError, match=message):
        Model(**{"cost": [1, 2], **arguments})
