"""Find a shortest path by sending one unit of flow along the roads."""

from farkas_client import Farkas

ROADS = {("a", "b"): 4, ("a", "c"): 2, ("c", "b"): 1, ("b", "d"): 5, ("c", "d"): 8, ("c", "e"): 10, ("d", "e"): 2}
NET_OUTFLOW = {"a": 1, "b": 0, "c": 0, "d": 0, "e": -1}


def outflow(town):
    return {f"{start}-{end}": 1 if start == town else -1 for start, end in ROADS if town in (start, end)}


path = Farkas().solve(
    {
        "variables": [{"name": f"{start}-{end}", "cost": length} for (start, end), length in ROADS.items()],
        "constraints": [{"name": town, "terms": outflow(town), "equals": net} for town, net in NET_OUTFLOW.items()],
    }
)
print(f"Length {path.objective:g}, by", " ".join(road for road, flow in path.values.items() if flow > 0.5))
