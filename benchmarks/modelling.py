"""What a program that calls Farkas waits for: a solve after one more column, and a large `linprog` through a server."""

import statistics
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import highspy
import numpy as np
from scipy import optimize, sparse

import farkas
import farkas_client
from tests.support.server import serving

MAX_COLUMN_RATIO, MAX_LINPROG_RATIO = 0.5, 1.0
STEPS, REPEATS = 100, 5


def pattern(rng: np.random.Generator, rows: int) -> tuple[np.ndarray, np.ndarray]:
    return np.sort(rng.choice(rows, 6, replace=False)).astype(np.int32), rng.integers(1, 4, 6).astype(float)


def column_seconds(rows: int) -> tuple[float, float]:
    """A covering master with three columns to a row. Each new column improves it, and both solvers get the same."""
    rng = np.random.default_rng(rows)
    matrix = sparse.lil_array((rows, 2 * rows))
    for j in range(2 * rows):
        index, value = pattern(rng, rows)
        matrix[index, j] = value
    matrix = sparse.hstack([sparse.eye_array(rows), matrix], format="csc")
    cost, demand = rng.uniform(1, 2, 3 * rows), rng.uniform(10, 100, rows)
    session = farkas.Session(farkas.Model(cost=cost, matrix=matrix, row_lower=demand))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.addRows(rows, demand, np.full(rows, np.inf), 0, [], [], [])
    free = np.zeros(len(cost)), np.full(len(cost), np.inf)
    highs.addCols(len(cost), cost, *free, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
    highs.run()
    solution, ours, theirs = session.solve(), 0.0, 0.0
    for _ in range(STEPS):
        index, value = pattern(rng, rows)
        price, terms = (
            0.9 * float(solution.duals[index] @ value),
            dict(zip(index.tolist(), value.tolist(), strict=True)),
        )
        started = time.process_time()
        session.add_variable(terms, cost=price)
        solution = session.solve()
        between = time.process_time()
        highs.addCol(price, 0, np.inf, len(index), index, value)
        highs.run()
        np.array(highs.getSolution().row_dual)
        ours, theirs = ours + between - started, theirs + time.process_time() - between
        assert solution.verification.passed and np.isclose(solution.objective, highs.getObjectiveValue(), rtol=1e-6)
    return ours / STEPS, theirs / STEPS


def large_programs() -> Iterator[tuple[str, dict]]:
    rng = np.random.default_rng(0)
    plants, shops = 200, 500
    supply = sparse.kron(sparse.eye_array(plants), np.ones((1, shops)), format="csr")
    demand = sparse.kron(np.ones((1, plants)), sparse.eye_array(shops), format="csr")
    needs = rng.integers(10, 100, shops)
    limits = {"b_ub": np.full(plants, 1.2 * needs.sum() / plants), "b_eq": needs}
    yield "transportation", {"c": rng.uniform(1, 100, plants * shops), "A_ub": supply, "A_eq": demand, **limits}
    size, rows = 100_000, 1000
    packing = sparse.coo_array(
        (rng.uniform(1, 9, 2 * size), (rng.integers(0, rows, 2 * size), np.arange(size).repeat(2)))
    )
    yield (
        "packing",
        {"c": -rng.uniform(1, 9, size), "A_ub": packing.tocsr(), "b_ub": np.full(rows, 100), "bounds": (0, 1)},
    )


def linprog_seconds(arguments: dict, url: str) -> list[float]:
    """By the wall clock, since the server's time counts: through it, by SciPy, and in this process."""
    calls = [
        lambda: farkas_client.linprog(**arguments, server=url),
        lambda: optimize.linprog(**arguments),
        lambda: farkas.linprog(**arguments),
    ]
    seconds, objectives = [[] for _ in calls], []
    for _ in range(REPEATS):
        for call, taken in zip(calls, seconds, strict=True):
            started = time.perf_counter()
            objectives.append(call().fun)
            taken.append(time.perf_counter() - started)
    assert np.allclose(objectives, objectives[0], rtol=1e-6)
    return [statistics.median(taken) for taken in seconds]


def columns() -> bool:
    ratios = []
    for rows in (30, 100, 300, 1000):
        ours, theirs = column_seconds(rows)
        ratios.append(ours / theirs)
        print(f"one column, {rows:4} rows: {1e3 * ours:.2f} ms, highspy {1e3 * theirs:.2f} ms, ratio {ratios[-1]:.2f}")
    print(f"geometric mean {statistics.geometric_mean(ratios):.2f} (aim: at most {MAX_COLUMN_RATIO})")
    return statistics.geometric_mean(ratios) <= MAX_COLUMN_RATIO


def linprog() -> bool:
    ratios = []
    with TemporaryDirectory() as folder, serving(Path(folder)) as server:
        for name, arguments in large_programs():
            remote, scipy, local = linprog_seconds(arguments, server.url)
            ratios.append(remote / scipy)
            print(f"{name}: server {remote:.2f} s, local {local:.2f} s, SciPy {scipy:.2f} s, ratio {ratios[-1]:.2f}")
    return max(ratios) < MAX_LINPROG_RATIO


if __name__ == "__main__":
    met = [part() for part in (columns, linprog) if part.__name__ in (sys.argv[1:] or [part.__name__])]
    sys.exit(0 if all(met) else 1)
