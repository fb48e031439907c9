"""Seeded random problems with the structures that presolve looks for."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from farkas import Model

ENTRIES = (-4, -3, -2, -1, -1, -1, -0.5, 0.1, 0.5, 1, 1, 1, 1, 2, 2, 3, 5)


def planted_matrix(rng, rows, columns, entries=ENTRIES):
    """A sparse matrix with singletons, doubletons, and parallel rows and columns."""
    density = min(0.9, rng.uniform(1.5, 4) / min(rows, columns))
    matrix = rng.choice(entries, (rows, columns)) * (rng.random((rows, columns)) < density)
    for lines in (matrix, matrix.T):
        count, length = lines.shape
        for line in np.flatnonzero(rng.random(count) < 0.35):
            if rng.random() < 0.4:
                lines[line] = rng.choice([-2, -1, 1, 1, 3]) * lines[rng.integers(count)]
            else:
                lines[line] = 0
                lines[line, rng.integers(length, size=rng.integers(1, 3))] = rng.choice(entries)
    return matrix


def limits_around(rng, centre, equal, open_share, widest=4):
    """Limits that hold the centre, often tightly."""
    room = rng.integers(0, widest + 1, (2, len(centre))).astype(float)
    room[rng.random(room.shape) < open_share] = np.inf
    room[:, rng.random(len(centre)) < equal] = 0
    return centre - room[0], centre + room[1]


def planted_lp(seed, size=12):
    """A linear program that has an optimum, unless the seed ends in 8 or 9."""
    rng = np.random.default_rng([seed, size])
    rows, columns = rng.integers(1, size + 1), rng.integers(1, 3 * size // 2 + 1)
    matrix = planted_matrix(rng, rows, columns)
    point = rng.integers(-2, 4, columns).astype(float)
    lower, upper = limits_around(rng, point, 0.04, rng.choice([0.1, 0.4, 0.7]), rng.choice([2, 4, 30]))
    row_lower, row_upper = limits_around(rng, np.round(matrix @ point, 9), rng.choice([0.1, 0.5]), 0.4)

    def leaning(low, high):
        weights = rng.integers(-3, 4, len(low)) * (rng.random(len(low)) < 0.6)
        return np.where(np.isfinite(np.where(weights > 0, low, high)), weights, 0)

    cost = np.round(matrix.T @ leaning(row_lower, row_upper) + leaning(lower, upper), 9)
    if seed % 10 == 8:
        cost = rng.integers(-2, 3, columns)
    if seed % 10 == 9:
        shift = rng.integers(-6, 7, rows) * (rng.random(rows) < 0.3)
        row_lower, row_upper = row_lower + shift, row_upper + shift
    return Model(cost=cost, matrix=matrix, row_lower=row_lower, row_upper=row_upper, lower=lower, upper=upper)


def as_model(problem):
    """A problem as the model that the oracle takes."""
    return Model(
        cost=problem.cost,
        matrix=sparse.csc_array(problem.matrix()),
        row_lower=problem.row_lower,
        row_upper=problem.row_upper,
        lower=problem.lower,
        upper=problem.upper,
        integer=problem.integer,
        objective_constant=problem.offset,
    )


def planted_mip(seed, size=7, continuous=0.0):
    """A bounded integer program of knapsacks, cliques, covers, implications and equations. Most are feasible."""
    rng = np.random.default_rng([seed, size, 1])
    rows, columns = rng.integers(1, size + 1), rng.integers(2, size + 1)
    is_binary = rng.random(columns) < rng.choice([0.3, 0.8, 1.0])
    integer = rng.random(columns) >= continuous
    lower = np.where(is_binary, 0.0, rng.integers(-2, 2, columns))
    upper = np.where(is_binary, 1.0, lower + rng.integers(1, 4, columns) + rng.choice([0, 0, 0.5], columns))
    point = rng.integers(lower, np.floor(upper) + 1) * np.where(is_binary, rng.random(columns) < 0.7, 1)

    matrix = planted_matrix(rng, rows, columns, (*ENTRIES, 4, 6, 7, -10, 12))
    is_logical = rng.random(rows) < rng.choice([0.1, 0.6, 1.0])
    for row in np.flatnonzero(is_logical):
        members = rng.choice(columns, min(columns, rng.integers(2, 5)), replace=False)
        matrix[row] = 0
        matrix[row, members] = rng.choice([1, 1, 1, 1, -1], len(members))
    activity = np.round(matrix @ point, 9)
    room = np.where(is_logical, rng.random(rows) < 0.4, rng.choice([0, 0.5, 1, 2, 5], rows))
    kind = rng.choice(["<=", ">=", "==", "range"], rows, p=[0.5, 0.3, 0.12, 0.08])
    room[kind == "=="] = 0
    shift = rng.choice([0, 0, 1, -1, 0.5], rows) * (seed % 8 == 7)
    return Model(
        cost=rng.integers(-5, 6, columns) * (rng.random(columns) < 0.85),
        matrix=matrix,
        row_lower=np.where(kind == "<=", -np.inf, activity - room + shift),
        row_upper=np.where(kind == ">=", np.inf, activity + room + shift),
        lower=lower,
        upper=upper,
        integer=integer,
    )


def logical_mip(seed, columns=12):
    """Binaries under partitions, packings, covers, implications and knapsacks, around one feasible point."""
    rng = np.random.default_rng([seed, columns, 2])
    point = rng.random(columns) < 0.3
    shares = rng.dirichlet(np.ones(5))
    matrix, row_lower, row_upper = [], [], []
    for kind in rng.choice(["partition", "packing", "cover", "implication", "knapsack"], 3 * columns, p=shares):
        row, members = np.zeros(columns), rng.choice(columns, rng.integers(2, 6), replace=False)
        row[members] = rng.integers(-3, 9, len(members)) if kind == "knapsack" else 1
        lower, upper = {"partition": (1, 1), "cover": (1, np.inf)}.get(kind, (-np.inf, 1))
        if kind == "implication":
            row[members[1:]], upper = -1, 0
        elif kind == "knapsack":
            upper = row.sum() // 2
        if lower <= row @ point <= upper and len(matrix) < columns:
            matrix.append(row), row_lower.append(lower), row_upper.append(upper)
    cost, matrix = rng.integers(-6, 7, columns), np.reshape(matrix, (-1, columns))
    return Model(cost=cost, matrix=matrix, row_lower=row_lower, row_upper=row_upper, upper=1, integer=True)


def fixed_charge_mip(seed, big):
    """A small network whose arcs cost something to open. Any `big` above 100 gives the same optimum."""
    rng = np.random.default_rng([seed, 3])
    nodes, arcs = rng.integers(3, 7), rng.integers(4, 12)
    flows = np.zeros((nodes, arcs))
    for arc in range(arcs):
        flows[rng.choice(nodes, 2, replace=False), arc] = 1, -1
    demand = rng.choice([0, 0.01, 0.5, 3, 7.3], nodes - 1)
    capacity = np.where(rng.random(arcs) < 0.7, big, rng.integers(1, 9, arcs))
    bought = np.eye(nodes - 1)[:, rng.random(nodes - 1) < 0.7]
    blocks = [[flows[1:], None, bought], [np.eye(arcs), -np.diag(capacity), None]]
    return Model(
        cost=np.r_[rng.integers(0, 5, arcs), rng.integers(1, 30, arcs), np.full(bought.shape[1], 40)],
        matrix=sparse.block_array([[b if b is None else sparse.coo_array(b) for b in row] for row in blocks]),
        row_lower=np.r_[demand, np.full(arcs, -np.inf)],
        row_upper=np.r_[np.where(rng.random(nodes - 1) < 0.6, demand, np.inf), np.zeros(arcs)],
        upper=np.r_[np.full(arcs, np.inf), np.ones(arcs), np.full(bought.shape[1], np.inf)],
        integer=np.r_[np.zeros(arcs), np.ones(arcs), np.zeros(bought.shape[1])],
    )


def scaled(problem, rows, columns, objective):
    """The same problem with each row, each column and the objective multiplied by a factor."""
    return replace(
        problem,
        value=problem.value * rows[problem.index] * np.repeat(columns, np.diff(problem.start)),
        cost=problem.cost * columns * objective,
        lower=problem.lower / columns,
        upper=problem.upper / columns,
        row_lower=problem.row_lower * rows,
        row_upper=problem.row_upper * rows,
    )
