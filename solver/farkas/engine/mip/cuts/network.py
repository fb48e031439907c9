"""The flow networks in a problem, and sets of their nodes that may be hard to supply.

A node is a row in which all flows have coefficients of one size. An arc is a column that is in at most two nodes. The
nodes are signed so that each arc leaves one and enters the other, and a lone end belongs to the outside. A bundle is
a row that limits some flows by integers: one arc and its fixed charge, or all the commodities on a link.

Any sum of rows is valid, so a network that is misread only gives no cuts.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from farkas.engine.problem import Problem
from farkas.engine.support.components import components
from farkas.model.arrays import Floats, Ints, Mask
from farkas.parameters.cuts import FEWEST_NODES
from farkas.parameters.propagation import INTEGRALITY


@dataclass(frozen=True, eq=False, slots=True)
class Network:
    """Node k is `scale[k]` times row `row[k]`, which reads inflow − outflow = demand. The outside is the last node.

    Arc a carries `size[a]` times `column[a]` from `tail[a]` to `head[a]`. `bundle` and `bundle_weight` give each
    column's bundle, or −1, and its coefficient there. `module` is each row's largest coefficient.
    """

    row: Ints
    scale: Floats
    commodity: Ints
    column: Ints
    size: Floats
    tail: Ints
    head: Ints
    bundle: Ints
    bundle_weight: Floats
    module: Floats


def find_network(problem: Problem) -> Network | None:
    """None if there is none that an integer has a say in."""
    rows, columns, sizes = problem.index, problem.entry_columns(), abs(problem.value)
    is_flow = problem.quantities()[columns]
    module, largest, smallest = np.zeros(problem.rows), np.zeros(problem.rows), np.full(problem.rows, np.inf)
    np.maximum.at(module, rows, sizes)
    np.maximum.at(largest, rows[is_flow], sizes[is_flow])
    np.minimum.at(smallest, rows[is_flow], sizes[is_flow])
    is_node = _choose_nodes(problem, largest == smallest, is_flow)
    if np.count_nonzero(is_node) < FEWEST_NODES:
        return None

    node_of, outside = np.cumsum(is_node) - 1, int(is_node.sum())
    ends = np.bincount(columns[is_node[rows]], minlength=problem.columns)
    entries = np.flatnonzero(is_node[rows] & (ends[columns] <= 2))
    nodes, owners = node_of[rows[entries]], columns[entries]
    scale, commodity = _orient(outside, nodes, owners, problem.value[entries] > 0)
    scale /= largest[is_node]
    inflow = scale[nodes] * problem.value[entries]
    column, arcs = np.unique(owners, return_inverse=True)
    (tail, head), size = np.full((2, len(column)), outside, np.int32), np.zeros(len(column))
    tail[arcs[inflow < 0]], head[arcs[inflow > 0]], size[arcs] = nodes[inflow < 0], nodes[inflow > 0], abs(inflow)

    bundle, bundle_weight = _bundles(problem, is_node, is_flow & np.isin(columns, column))
    if np.count_nonzero(bundle >= 0) < FEWEST_NODES:
        return None
    row = np.flatnonzero(is_node).astype(np.int32)
    return Network(row, scale, commodity, column.astype(np.int32), size, tail, head, bundle, bundle_weight, module)


def _choose_nodes(problem: Problem, is_even: Mask, is_flow: Mask) -> Mask:
    """The equations, and then the inequalities that hold nothing but flows with an end to spare.

    An equation that is the longest of three or more for most of its flows is their total, and no node.
    """
    rows, columns = problem.index, problem.entry_columns()
    is_node: Mask = is_even & (problem.row_lower == problem.row_upper)
    lengths, longest = np.bincount(rows, minlength=problem.rows), np.zeros(problem.columns, np.intp)
    np.maximum.at(longest, columns, lengths[rows] * is_node[rows])
    is_third = (np.bincount(columns, is_node[rows])[columns] > 2) & (lengths[rows] == longest[columns])
    is_node &= 2 * np.bincount(rows, is_third, problem.rows) <= lengths
    ends = np.bincount(columns[is_node[rows]], minlength=problem.columns)
    is_node |= is_even & (np.bincount(rows, ~is_flow | (ends[columns] > 1), problem.rows) == 0)
    return is_node


def _orient(count: int, nodes: NDArray[np.intp], owners: NDArray[np.intp], is_positive: Mask) -> tuple[Floats, Ints]:
    """Each node's sign and commodity. A node and its negation are two vertices, and an arc joins those that agree."""
    first = np.flatnonzero(owners[1:] == owners[:-1])
    here, there = 2 * nodes[first], 2 * nodes[first + 1] + (is_positive[first] == is_positive[first + 1])
    label = components(2 * count, np.append(here, here + 1), np.append(there, there ^ 1))
    return np.where(label[0::2] <= label[1::2], 1.0, -1.0), np.minimum(label[0::2], label[1::2])


def _bundles(problem: Problem, is_node: Mask, is_arc: Mask) -> tuple[Ints, Floats]:
    """Each arc's shortest row that limits it from above, and that some integer loosens."""
    rows, columns, value = problem.index, problem.entry_columns(), problem.value
    limits = np.where(value > 0, problem.row_upper[rows] < np.inf, problem.row_lower[rows] > -np.inf)
    is_loosened = np.bincount(rows, (problem.integer[columns] != 0) & ~limits, problem.rows) > 0
    entries = np.flatnonzero(is_arc & limits & (is_loosened & ~is_node)[rows])
    entries = entries[np.argsort(-np.bincount(rows, minlength=problem.rows)[rows[entries]], kind="stable")]
    bundle, weight = np.full(problem.columns, -1, np.int32), np.zeros(problem.columns)
    bundle[columns[entries]], weight[columns[entries]] = rows[entries], value[entries]
    return bundle, weight


def _have_capacity_to_spare(network: Network, x: Floats, slack: Floats, generator: np.random.Generator) -> Mask:
    """The arcs above a random level. Capacity in use counts too, for a random share: a wide link is seldom short."""
    bundle, flow = network.bundle[network.column], abs(x[network.column])
    load = np.bincount(bundle + 1, flow * abs(network.bundle_weight[network.column]), len(slack) + 1)[1:]
    spare = (slack + generator.random() ** 2 * load) * generator.uniform(0.5, 1.0, len(slack))
    spare = spare[bundle] / np.maximum(network.module[bundle], INTEGRALITY)
    levels = np.append(spare[(bundle >= 0) & (spare > INTEGRALITY)], INTEGRALITY)
    return np.where(bundle < 0, flow > INTEGRALITY, spare > generator.choice(levels))


def contracted_sets(
    network: Network, x: Floats, slack: Floats, demand: Floats, generator: np.random.Generator
) -> tuple[Ints, Floats, Ints]:
    """Merge the ends of arcs, after Achterberg and Raack, and group the clusters that need the same bundles.

    `slack` is each row's at the optimum x. A group has one cluster of each commodity at most. Returns the nodes group
    by group, the signs that make their clusters' demands positive, and where each group starts.
    """
    is_joined = _have_capacity_to_spare(network, x, slack, generator)
    hashes = np.append(generator.integers(1, 1 << 32, len(slack)), 0)[network.bundle[network.column]]
    cluster = components(len(demand) + 1, network.tail[is_joined], network.head[is_joined])
    count, tails, heads = cluster.max() + 1, cluster[network.tail], cluster[network.head]
    need = np.bincount(cluster[:-1], demand, count)
    need[cluster[-1]] = 0.0
    entering, leaving = (np.bincount(ends, hashes * (tails != heads), count) for ends in (heads, tails))
    signature, commodity = np.where(need > 0, entering, leaving), np.zeros(count)
    commodity[cluster[:-1]] = network.commodity
    order = np.lexsort((np.bincount(cluster), commodity, signature))
    order = order[(abs(need[order]) > INTEGRALITY) & (signature[order] > 0)]
    is_chosen = np.zeros(count, bool)
    is_chosen[order] = (np.diff(signature[order], prepend=-1) != 0) | (np.diff(commodity[order], prepend=-1) != 0)
    nodes = np.flatnonzero(is_chosen[cluster[:-1]])
    nodes = nodes[np.argsort(signature[cluster[nodes]], kind="stable")]
    start = np.flatnonzero(np.diff(signature[cluster[nodes]], prepend=-1, append=-1))
    return nodes.astype(np.int32), np.sign(need[cluster[nodes]]), start.astype(np.int32)
