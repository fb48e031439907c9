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
    """Make and stock each product in each period for a seasonal demand, on shared machines with paid overtime.

    There are three periods for every product, and each product needs two of ten machines.
    """
    rng = np.random.default_rng(seed)
    machines, machines_used = 10, 2
    products = round((nonzeros / (3 * (machines_used + 3))) ** 0.5)
    periods = 3 * products
    season = 1 + 0.4 * np.sin(2 * np.pi * (np.arange(periods)[:, None] / 12 + 0.3 * rng.random(products)))
    demand = np.round(season * rng.uniform(20, 100, products) * rng.uniform(0.7, 1.3, (periods, products)))
    hours = np.zeros((machines, products))
    for product in range(products):
        hours[rng.choice(machines, machines_used, replace=False), product] = rng.uniform(0.2, 2, machines_used).round(2)
    making = rng.uniform(5, 20, products) * rng.uniform(0.95, 1.05, (periods, products))
    holding, overtime = np.tile(rng.uniform(0.1, 0.6, products), periods), np.full(periods * machines, 8.0)

    each, carried = sparse.eye_array(periods * products), sparse.eye_array(periods * products, k=-products)
    load = sparse.kron(sparse.eye_array(periods), sparse.csr_array(hours))
    capacity = np.tile(1.1 * hours @ demand.mean(axis=0), periods).round()
    return Model(
        name="planning",
        cost=np.r_[making.ravel(), holding, overtime].round(2),
        matrix=sparse.block_array([[each, carried - each, None], [load, None, -sparse.eye_array(len(capacity))]]),
        row_lower=np.r_[demand.ravel(), np.full(len(capacity), -np.inf)],
        row_upper=np.r_[demand.ravel(), capacity],
    )
