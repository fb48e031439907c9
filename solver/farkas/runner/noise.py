"""Rounding noise, such as a value of −3e-15, made the zero that it stands for.

A value or a dual is a suspect if it is tiny beside the largest. Size alone does not convict it: it stays if it makes
a difference to any sum that has real terms too. A sum that is tiny beside its own terms is zero as well.
"""

import cython
import numpy as np

from farkas.engine.problem import Problem
from farkas.engine.vertex import Vertex
from farkas.model.arrays import Bytes, Floats
from farkas.parameters.analysis import VERTEX_NOISE

if not cython.compiled:
    from math import fabs

    from farkas.model.constants import BASIC


class NoiseFilter:
    """The test of each number of a vertex for rounding noise. Changes a vertex's arrays in place."""

    def __init__(self, problem: Problem) -> None:
        self.start, self.index, self.value = problem.start, problem.index, problem.value
        self.size = np.zeros(problem.rows)
        self.suspect = np.zeros(max(problem.rows, problem.columns), np.int8)

    def find_suspects(self, numbers: Floats) -> None:
        largest = 0.0
        for k in range(numbers.shape[0]):
            largest = max(largest, fabs(numbers[k]))
        for k in range(numbers.shape[0]):
            self.suspect[k] = fabs(numbers[k]) <= VERTEX_NOISE * largest

    def clear_point(self, x: Floats, activities: Floats, basis: Bytes) -> None:
        """Only basic variables were computed. The others are the model's own limits, however small."""
        columns = x.shape[0]
        self.find_suspects(x)
        for i in range(activities.shape[0]):
            self.size[i] = 0.0 if basis[columns + i] == BASIC else fabs(activities[i])
        for j in range(columns):
            self.suspect[j] = self.suspect[j] and basis[j] == BASIC
            if not self.suspect[j] and x[j] != 0.0:
                self.add_to_sizes(j, x[j])
        for j in range(columns):
            if self.suspect[j] and x[j] != 0.0:
                if self.matters_to_a_row(j, x[j]):
                    self.add_to_sizes(j, x[j])
                else:
                    x[j] = 0.0
        for i in range(activities.shape[0]):
            if basis[columns + i] == BASIC and is_noise(activities[i], self.size[i]):
                activities[i] = 0.0

    def add_to_sizes(self, j: int, x: float) -> None:
        for k in range(self.start[j], self.start[j + 1]):
            self.size[self.index[k]] += fabs(self.value[k] * x)

    def matters_to_a_row(self, j: int, x: float) -> bool:
        for k in range(self.start[j], self.start[j + 1]):
            if not is_noise(self.value[k] * x, self.size[self.index[k]]):
                return True
        return False

    def clear_duals(self, cost: Floats, duals: Floats, reduced_costs: Floats) -> None:
        self.find_suspects(duals)
        has_doubts = False
        for i in range(duals.shape[0]):
            has_doubts |= (self.suspect[i] != 0) & (duals[i] != 0.0)
        for j in range(cost.shape[0]):
            size = fabs(cost[j])
            for k in range(self.start[j], self.start[j + 1]):
                size += fabs(self.value[k] * duals[self.index[k]]) * (1 - self.suspect[self.index[k]])
            for k in range(self.start[j], self.start[j + 1] if has_doubts else 0):
                if self.suspect[self.index[k]] and not is_noise(self.value[k] * duals[self.index[k]], size):
                    self.suspect[self.index[k]] = False
            if is_noise(reduced_costs[j], size):
                reduced_costs[j] = 0.0
        for i in range(duals.shape[0]):
            if self.suspect[i]:
                duals[i] = 0.0


def clear_noise(problem: Problem, vertex: Vertex) -> None:
    noise = NoiseFilter(problem)
    noise.clear_point(vertex.x, vertex.activities, vertex.basis)
    noise.clear_duals(problem.cost, vertex.duals, vertex.reduced_costs)


def is_noise(number: float, real_terms: float) -> bool:
    return real_terms == 0.0 or fabs(number) <= VERTEX_NOISE * real_terms
