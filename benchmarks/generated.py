"""Seeded linear programs of the two shapes that users most often bring at scale."""

import numpy as np
from scipy import sparse

from farkas import Model


def transportation(nonzeros: int, seed: int = 0) -> Model:
    """Ship from plants to four times as many customers, all scattered on a plane, at a cost by distance."""
    rng = np.random.default_rng(seed)
    plants = round((nonzeros / 8) ** 0.5)
    customers = nonzeros // (2 * plants)
    distance = np.linalg.norm(rng.random((plants, 1, 2)) - rng.random((customers, 2)), axis=2)
    demand = rng.integers(10, 100, customers)
    shares = rng.uniform(0.5, 1.5, plants)
    supply = np.ceil(1.1 * demand.sum() * shares / shares.sum())
    shipped = sparse.kron(sparse.eye_array(plants), np.ones((1, customers)))
    received = sparse.kron(np.ones((1, plants)), sparse.eye_array(customers))
    return Model(
        name="transportation",
        cost=np.round(100 * distance, 2).ravel(),
        matrix=sparse.vstack([shipped, received]),
        row_lower=np.r_[np.full(plants, -np.inf), demand],
        row_upper=np.r_[supply, np.full(customers, np.inf)],
    )


def planning(nonzeros: int, seed: int = 0) -> Model:
    """Make, stock or buy in each product for 52 weeks of seasonal demand, on shared machines and in one warehouse."""
    rng = np.random.default_rng(seed)
    weeks, machines_used = 52, 3
    products = nonzeros // (weeks * (machines_used + 5))
    machines = max(machines_used, products // 10)
    season = 1 + 0.4 * np.sin(2 * np.pi * (np.arange(weeks)[:, None] / weeks + 0.3 * rng.random(products)))
    demand = np.round(season * rng.uniform(20, 100, products) * rng.uniform(0.7, 1.3, (weeks, products)))
    hours = np.zeros((machines, products))
    for product in range(products):
        hours[rng.choice(machines, machines_used, replace=False), product] = rng.uniform(0.2, 2, machines_used).round(2)
    space = rng.uniform(0.5, 2, (1, products)).round(2)
    making = rng.uniform(5, 20, products) * rng.uniform(0.95, 1.05, (weeks, products))

    each_week, each = sparse.eye_array(weeks), sparse.eye_array(weeks * products)
    carried = sparse.eye_array(weeks * products, k=-products)
    blocks = [
        [each, carried - each, each],
        [sparse.kron(each_week, sparse.csr_array(hours)), None, None],
        [None, sparse.kron(each_week, space), None],
    ]
    limits = np.r_[np.tile(1.05 * hours @ demand.mean(axis=0), weeks), np.full(weeks, 2 * space @ demand.mean(axis=0))]
    return Model(
        name="planning",
        cost=np.r_[making.ravel(), np.tile(rng.uniform(0.1, 0.6, products), weeks), 3 * making.ravel()].round(2),
        matrix=sparse.block_array(blocks),
        row_lower=np.r_[demand.ravel(), np.full(len(limits), -np.inf)],
        row_upper=np.r_[demand.ravel(), limits.round()],
    )
