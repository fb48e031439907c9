"""Seeded integer programs: tiny ones of each awkward kind, and the classic families as people write them."""

import itertools

import numpy as np
from scipy import sparse

from farkas import Model

TINY_KINDS = ("binary", "general", "negative", "free", "equalities", "mixed")


def tiny_model(kind, seed):
    """Few enough integer points to list, within `tiny_box`. About a quarter have no solution.

    Free integers are held in that box by rows of two entries, so no bound says so.
    """
    rng = np.random.default_rng([seed, TINY_KINDS.index(kind)])
    columns = rng.integers(5, 11) if kind == "binary" else rng.integers(2, 5)
    rows = rng.integers(1, 5)
    lower, upper = tiny_box(kind, columns)
    matrix = rng.integers(-9, 10, (rows, columns)) * (rng.random((rows, columns)) < 0.8) / rng.choice([1, 1, 2, 10])
    centre = np.round(matrix @ (rng.integers(lower, upper + 1) + (rng.random() < 0.3) * rng.random(columns)), 1)
    is_equation = rng.random(rows) < (0.6 if kind == "equalities" else 0.1)
    room = np.where(rng.random((2, rows)) < 0.4, np.inf, rng.integers(0, 8, (2, rows)) / 2)
    row_lower, row_upper = np.where(is_equation, centre, centre + room * [[-1], [1]])
    cost = rng.integers(-9, 10, columns) / rng.choice([1, 1, 4, 7])
    integer = np.ones(columns, bool)
    if kind == "free":
        turned = np.roll(np.eye(columns), 1, axis=1)
        matrix = np.vstack([matrix, np.eye(columns) + turned, np.eye(columns) - turned])
        row_lower = np.append(row_lower, np.full(2 * columns, -4.5))
        row_upper = np.append(row_upper, np.full(2 * columns, 4.5))
        lower, upper = -np.inf, np.inf
    elif kind == "mixed":
        integer[-1] = False
    elif kind == "negative":
        lower, upper = lower - 0.9 * rng.random(columns), upper + 0.9 * rng.random(columns)
    return Model(
        cost=cost,
        matrix=matrix,
        row_lower=row_lower,
        row_upper=row_upper,
        lower=lower,
        upper=upper,
        integer=integer,
        objective_constant=rng.integers(-3, 4) / 2,
    )


def tiny_box(kind, columns):
    lower, upper = {"binary": (0, 1), "negative": (-6, 1), "free": (-4, 4)}.get(kind, (0, 6))
    return np.full(columns, lower), np.full(columns, upper)


def feasible_points(kind, model):
    """Every solution of a tiny model, with its one continuous column, if any, at each end of the range left to it."""
    lower, upper = tiny_box(kind, model.integer.sum())
    points = np.array(list(itertools.product(*map(range, lower, upper + 1))), float)
    matrix = model.matrix.toarray()
    if not model.integer.all():
        activities, held = points @ matrix[:, :-1].T, matrix[:, -1] != 0
        ends = [(limit - activities)[:, held] / matrix[held, -1] for limit in (model.row_lower, model.row_upper)]
        least = np.minimum(*ends).max(axis=1, initial=model.lower[-1])
        most = np.maximum(*ends).min(axis=1, initial=model.upper[-1])
        last = np.clip(np.append(least, most), model.lower[-1], model.upper[-1])
        points = np.column_stack([np.vstack([points, points]), last])
    activities = points @ matrix.T
    return points[((activities >= model.row_lower - 1e-9) & (activities <= model.row_upper + 1e-9)).all(axis=1)]


def least_by_enumeration(kind, model):
    points = feasible_points(kind, model)
    return (points @ model.cost).min() + model.objective_constant if len(points) else None


class Builder:
    def __init__(self):
        self.columns, self.entries, self.limits = [], [], []

    def variables(self, cost, upper=np.inf, integer=False):
        first, cost = len(self.columns), np.asarray(cost, float)
        self.columns += [(c, u, integer) for c, u in np.broadcast(cost, upper)]
        return first + np.arange(cost.size).reshape(cost.shape)

    def binaries(self, cost):
        return self.variables(cost, 1, True)

    def row(self, *terms, lower=-np.inf, upper=np.inf):
        for coefficients, columns in terms:
            self.entries += [(a, len(self.limits), j) for a, j in np.broadcast(coefficients, columns)]
        self.limits.append((lower, upper))

    def equation(self, *terms, value):
        self.row(*terms, lower=value, upper=value)

    def model(self):
        cost, upper, integer = zip(*self.columns, strict=True)
        values, rows, columns = zip(*self.entries, strict=True)
        row_lower, row_upper = zip(*self.limits, strict=True)
        matrix = sparse.csc_array((values, (rows, columns)), shape=(len(row_lower), len(cost)), dtype=float)
        return Model(cost=cost, matrix=matrix, row_lower=row_lower, row_upper=row_upper, upper=upper, integer=integer)


def lot_sizing(rng, size):
    """Items share a machine, whose overtime costs dearly. A set-up's big-M is all the demand there is."""
    items, periods, b = max(size // 2, 1), size + 2, Builder()
    demand = rng.integers(20, 120, (items, periods)) * (rng.random((items, periods)) < 0.85)
    make, stock = b.variables(np.zeros(demand.shape)), b.variables(rng.integers(1, 4, (items, 1)) + 0 * demand)
    set_up = b.binaries(rng.integers(200, 900, (items, 1)) + 0 * demand)
    for i, t in np.ndindex(demand.shape):
        carried = stock[i, max(t - 1, 0) : t]
        b.equation((1, make[i, t]), (1, carried), (-1, stock[i, t]), value=demand[i, t])
        b.row((1, make[i, t]), (-demand[i].sum() - 1, set_up[i, t]), upper=0)
    for t in range(periods):
        b.row((1, make[:, t]), (-1, b.variables([20])), upper=100 * items)
    return b.model()


def facility_location(rng, size):
    """Capacitated, with only the weak link between a site and what it ships."""
    sites, customers, b = size, 3 * size, Builder()
    distance = np.linalg.norm(rng.random((sites, 1, 2)) - rng.random((customers, 2)), axis=2)
    demand = rng.integers(5, 36, customers)
    capacity = np.ceil(rng.uniform(1.5, 4.5, sites) * demand.sum() / sites)
    ship, is_open = (
        b.variables(np.round(10 * distance, 2)),
        b.binaries(np.round(rng.uniform(30, 45, sites) * capacity**0.5)),
    )
    for j in range(customers):
        b.row((1, ship[:, j]), lower=demand[j])
    for i in range(sites):
        b.row((1, ship[i]), (-capacity[i], is_open[i]), upper=0)
    return b.model()


def network_design(rng, size):
    """Fixed charges on the arcs of a network with one source."""
    nodes, b = 2 * size, Builder()
    tails = np.append(np.arange(nodes - 1), rng.integers(0, nodes, 4 * nodes))
    heads = np.append(np.arange(1, nodes), (tails[nodes - 1 :] + rng.integers(1, nodes, 4 * nodes)) % nodes)
    demand = rng.integers(1, 30, nodes) * (rng.random(nodes) < 0.6)
    demand[0] = -demand[1:].sum()
    flow, is_built = b.variables(rng.integers(1, 6, len(tails))), b.binaries(rng.integers(50, 400, len(tails)))
    for node in range(nodes):
        b.equation((1, flow[heads == node]), (-1, flow[tails == node]), value=demand[node])
    for arc in range(len(tails)):
        b.row((1, flow[arc]), (demand[0], is_built[arc]), upper=0)
    return b.model()


def link_capacities(rng, size):
    """Modules of capacity on the links of a ring with chords, shared by one commodity from each node."""
    b = Builder()
    tails = np.append(np.arange(size), np.arange(0, size - 2, 2))
    heads = np.append(np.arange(1, size + 1) % size, np.arange(2, size, 2))
    modules = b.variables(rng.integers(20, 60, len(tails)), 20, integer=True)
    flow = b.variables(np.full((size, 2, len(tails)), 0.1))
    for source in range(size):
        demand = rng.integers(0, 9, size)
        demand[source] -= demand.sum()
        for node in range(size):
            inflow = np.append(flow[source, 0, heads == node], flow[source, 1, tails == node])
            outflow = np.append(flow[source, 0, tails == node], flow[source, 1, heads == node])
            b.equation((1, inflow), (-1, outflow), value=demand[node])
    for link in range(len(tails)):
        b.row((1, flow[:, :, link].ravel()), (-31, modules[link]), upper=0)
    return b.model()


def shipping(rng, size):
    """Whole crates from depots to shops, with a charge for each route that is used and a careless big-M."""
    depots, shops, b = size // 2, size, Builder()
    demand = rng.integers(5, 30, shops)
    crates = b.variables(rng.integers(3, 9, (depots, shops)), integer=True)
    is_used = b.binaries(rng.integers(50, 200, crates.shape))
    for i, share in enumerate(rng.dirichlet(np.full(depots, 8))):
        b.row((1, crates[i]), upper=np.ceil(1.05 * share * demand.sum()))
    for j in range(shops):
        b.equation((1, crates[:, j]), value=demand[j])
    for route in np.ndindex(crates.shape):
        b.row((1, crates[route]), (-1000, is_used[route]), upper=0)
    return b.model()


def knapsacks(rng, size):
    weights, b = rng.integers(1, 1000, (5, 3 * size)), Builder()
    take = b.binaries(-np.round(weights.mean(axis=0) + 500 * rng.random(3 * size)))
    for row in weights:
        b.row((row, take), upper=row.sum() // 3)
    return b.model()


def assignment(rng, size):
    """Generalised: each job goes to one agent, and the jobs that are cheap for an agent take long."""
    agents, jobs, b = max(size // 3, 2), 3 * size, Builder()
    hours = rng.integers(5, 26, (agents, jobs))
    does = b.binaries(40 - hours + rng.integers(-10, 11, hours.shape))
    for j in range(jobs):
        b.equation((1, does[:, j]), value=1)
    for i in range(agents):
        b.row((hours[i], does[i]), upper=int(0.95 * hours[i].sum() / agents))
    return b.model()


def job_shop(rng, size):
    """The least makespan, with a big-M for each pair of tasks on a machine."""
    jobs, b = size // 2 + 1, Builder()
    time = rng.integers(1, 30, (jobs, jobs))
    start, makespan = b.variables(np.zeros(time.shape)), b.variables([1])
    for job in range(jobs):
        route = rng.permutation(jobs)
        for machine, later in zip(route, [*start[job, route[1:]], makespan], strict=True):
            b.row((1, later), (-1, start[job, machine]), lower=time[job, machine])
    for machine, (j, k) in itertools.product(range(jobs), itertools.combinations(range(jobs), 2)):
        first, big = b.binaries([0]), time.sum()
        b.row((1, start[k, machine]), (-1, start[j, machine]), (-big, first), lower=time[j, machine] - big)
        b.row((1, start[j, machine]), (-1, start[k, machine]), (big, first), lower=time[k, machine])
    return b.model()


def landings(rng, size):
    """Aircraft land near their planned times, a few minutes apart, with a big-M for the order of each pair."""
    planes, b = 2 * size, Builder()
    planned, is_heavy = np.sort(rng.integers(100, 100 + 9 * planes, planes)), rng.integers(0, 2, planes)
    time = b.variables(np.zeros(planes), planned + 200)
    early, late = b.variables(rng.integers(10, 30, (2, planes)))
    for i in range(planes):
        b.equation((1, time[i]), (1, early[i]), (-1, late[i]), value=planned[i])
        b.row((1, time[i]), lower=planned[i] - 40)
    for i, j in itertools.combinations(range(planes), 2):
        apart, first = 4 if is_heavy[i] == is_heavy[j] else 10, b.binaries([0])
        b.row((1, time[j]), (-1, time[i]), (-1000, first), lower=apart - 1000)
        b.row((1, time[i]), (-1, time[j]), (1000, first), lower=apart)
    return b.model()


def independent_set(rng, size):
    b = Builder()
    chosen = b.binaries(-rng.integers(1, 10, 4 * size))
    for pair in itertools.combinations(chosen, 2):
        if rng.random() < 0.2:
            b.row((1, np.array(pair)), upper=1)
    return b.model()


def staffing(rng, size):
    """Whole numbers of workers on shifts with a break, against a demand for every hour."""
    hours, b = 6 * size, Builder()
    shifts = [(first, length) for first in range(hours) for length in (5, 7, 9)]
    workers = b.variables([10 * length + rng.integers(10, 20) for _, length in shifts], integer=True)
    for hour in range(hours):
        at_work = [(hour - first) % hours in set(range(length)) - {length // 2} for first, length in shifts]
        b.row((1, workers[at_work]), lower=rng.integers(2, 15))
    return b.model()


def teams(rng, size):
    """People choose among teams, which should each have a fair share of two skills."""
    count, b = max(size // 3, 2), Builder()
    joins, skills = b.binaries(rng.integers(0, 10, (2 * size, count))), rng.integers(1, 10, (2, 2 * size))
    for person in joins:
        b.equation((1, person), value=1)
    for members, skill in itertools.product(joins.T, skills):
        b.equation((skill, members), ([1, -1], b.variables([3, 3])), value=skill.sum() / count + 0.3)
    return b.model()


def bin_packing(rng, size):
    weights, b = rng.integers(20, 70, 2 * size), Builder()
    bins = size + size // 4 + 2
    holds, is_used = b.binaries(np.zeros((bins, len(weights)))), b.binaries(np.ones(bins))
    for item in range(len(weights)):
        b.equation((1, holds[:, item]), value=1)
    for k in range(bins):
        b.row((weights, holds[k]), (-120, is_used[k]), upper=0)
    return b.model()


def tour(rng, size):
    """A travelling salesman, with Miller, Tucker and Zemlin's order of visits."""
    b, places = Builder(), rng.random((size, 2))
    goes = b.variables(np.round(100 * np.linalg.norm(places[:, None] - places, axis=2)), 1 - np.eye(size), True)
    order = b.variables(np.zeros(size), size - 1)
    for i in range(size):
        b.equation((1, goes[i]), value=1)
        b.equation((1, goes[:, i]), value=1)
    for i, j in itertools.permutations(range(1, size), 2):
        b.row((1, order[i]), (-1, order[j]), (size, goes[i, j]), upper=size - 1)
    return b.model()


FAMILIES = {
    family.__name__: family
    for family in (
        lot_sizing,
        facility_location,
        network_design,
        link_capacities,
        shipping,
        knapsacks,
        assignment,
        job_shop,
        landings,
        independent_set,
        staffing,
        teams,
        bin_packing,
        tour,
    )
}


def family_model(family, seed, size):
    """A size of 5 is solved at once, and one of 20 takes seconds."""
    return FAMILIES[family](np.random.default_rng([seed, size]), size)
