"""The shortest tour of some towns, by adding a constraint against each subtour as it appears. It needs no server."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import farkas

TOWNS = 25
towns = np.array([(37 * k % 101, 17 * k * k % 103) for k in range(TOWNS)])
first, second = np.triu_indices(TOWNS, 1)  # A variable for each road.
lengths = np.hypot(*(towns[first] - towns[second]).T).round()
touches = [(first == town) | (second == town) for town in range(TOWNS)]

session = farkas.Session(farkas.Model(cost=lengths, matrix=touches, row_lower=2, row_upper=2, upper=1, integer=True))
while True:
    solution = session.solve()
    used = solution.x > 0.5
    roads = coo_array((solution.x[used], (first[used], second[used])), shape=(TOWNS, TOWNS))
    loops, loop_of = connected_components(roads, directed=False)
    print(
        f"length {solution.objective:g}, in {loops} loops"
        if loops > 1
        else f"The shortest tour is {solution.objective:g} long."
    )
    if loops == 1:
        break
    for loop in range(loops):  # Two roads at least must leave each loop's towns.
        session.add_constraint((loop_of[first] == loop) != (loop_of[second] == loop), lower=2)
