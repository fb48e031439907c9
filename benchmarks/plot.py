"""Draw each model's time against HiGHS's, from what the linear and integer benchmarks last recorded.

An unsolved model counts as the time limit.
"""

import json
import sys

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.measuring import RECORDS

PANELS = {"netlib": "Netlib", "miplib": "MIPLIB 3", "modern": "MIPLIB 2017"}
# Models on which HiGHS is this far ahead are named, unless they are so quick that the names would overlap.
NAMED_RATIO, NAMED_SECONDS = 1.15, 0.01


def draw(axes: Axes, title: str, seconds: dict[str, list[float]]) -> None:
    ours, theirs = np.array(list(seconds.values())).T
    ends = 0.5 * min(ours.min(), theirs.min()), 2 * max(ours.max(), theirs.max())
    axes.fill_between(ends, ends[0], ends, color="#e8f1ec")
    axes.plot(ends, ends, color="#888888", linewidth=0.8)
    axes.scatter(theirs, ours, s=16, color="#1d6b4f", zorder=3)
    for name, (our, their) in seconds.items():
        if our > max(NAMED_RATIO * their, NAMED_SECONDS):
            axes.annotate(name, (their, our), xytext=(-4, 2), textcoords="offset points", ha="right", fontsize=7)
    axes.text(0.96, 0.04, "Farkas is faster", transform=axes.transAxes, ha="right", color="#1d6b4f")
    axes.set(title=title, xscale="log", yscale="log", xlim=ends, ylim=ends, xlabel="HiGHS, s", ylabel="Farkas, s")


def main() -> None:
    figure = Figure(figsize=(12.6, 4.4), layout="constrained")
    for axes, (name, title) in zip(figure.subplots(1, len(PANELS)), PANELS.items(), strict=True):
        if not (path := RECORDS / f"{name}.json").exists():
            sys.exit(f"{path} is missing: run the linear and integer benchmarks first")
        draw(axes, title, json.loads(path.read_text()))
    figure.savefig(RECORDS / "performance.png", dpi=110)
    print(f"wrote {RECORDS / 'performance.png'}")


if __name__ == "__main__":
    main()
