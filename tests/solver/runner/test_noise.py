"""Rounding noise becomes zero, and small true numbers do not."""

import numpy as np

from farkas import Basis, Model
from farkas.engine.problem import as_problem
from farkas.engine.vertex import Vertex
from farkas.runner.noise import clear_noise

BASIS = np.array([Basis.BASIC, Basis.BASIC, Basis.AT_LOWER, Basis.AT_LOWER], np.int8)


def cleared(matrix, cost, x, activities, duals, reduced_costs):
    vertex = Vertex(*(np.array(numbers, float) for numbers in (x, activities, duals, reduced_costs)), BASIS)
    clear_noise(as_problem(Model(cost=cost, matrix=matrix)), vertex)
    return vertex.x.tolist(), vertex.duals.tolist(), vertex.reduced_costs.tolist()


def test_noise_becomes_zero():
    answer = cleared([[1, 1], [1, -1]], [2, 2], [3, -4e-16], [3, 3], [2, 2e-16], [-4e-16, 0])
    assert answer == ([3, 0], [2, 0], [0, 0])


def test_a_tiny_number_that_a_limit_or_a_cost_asks_for_stays():
    answer = cleared(np.eye(2), [1e6, 1e-10], [1e6, 1e-10], [1e6, 1e-10], [1e6, 1e-10], [0, 0])
    assert answer == ([1e6, 1e-10], [1e6, 1e-10], [0, 0])


def test_a_tiny_number_with_a_huge_coefficient_stays():
    x, _, _ = cleared([[1, 0], [1, -1e15]], [0, 0], [30, 3e-14], [30, 0], [0, 0], [0, 0])
    assert x == [30, 3e-14]
