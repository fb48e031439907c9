"""The gzipped models with logical constraints, beside SCIP. Times are CPU seconds without reading, the best of three.

Both stop at the default gap of 1e-4. A wrong or unfinished solve counts as the whole limit.
"""

import sys
import time

import farkas
from benchmarks.corpus import models, shifted_geometric_mean, short_name
from tests.support.scip import scip_answer

LIMIT_SECONDS, SHIFT_SECONDS, GAP = 20.0, 0.1, 1e-4
RUNS, MAX_REPEATED_SECONDS = 3, 2.0
MAX_RATIO = 1.0


def farkas_answer(model: farkas.Model) -> tuple[float | None, float]:
    began = time.process_time()
    solution = farkas.solve(model, mip_gap=GAP, time_limit=LIMIT_SECONDS, sensitivity="none")
    return solution.objective if solution.status == "optimal" else None, time.process_time() - began


def counted_seconds(answer: tuple[float | None, float], expected: dict) -> float:
    objective, seconds = answer
    allowed = expected["tolerance"] * max(1.0, abs(expected["objective"]))
    return seconds if objective is not None and abs(objective - expected["objective"]) <= allowed else LIMIT_SECONDS


def main() -> bool:
    """Whether every aim is met."""
    print(f"{'Seconds':12} {'Farkas':>8} {'SCIP':>8}")
    pairs = []
    for path, expected in models("logic"):
        if path.suffix != ".gz":
            continue
        model, ours, theirs = farkas.read(path), LIMIT_SECONDS, LIMIT_SECONDS
        for _ in range(RUNS):
            ours = min(ours, counted_seconds(farkas_answer(model), expected))
            theirs = min(theirs, counted_seconds(scip_answer(path, gap=GAP, time_limit=LIMIT_SECONDS), expected))
            if max(ours, theirs) > MAX_REPEATED_SECONDS:
                break
        pairs.append((ours, theirs))
        print(f"{short_name(path):12} {ours:8.3f} {theirs:8.3f}", flush=True)
    sides = list(zip(*pairs, strict=True))
    ours, theirs = (sum(side) / len(side) for side in sides)
    print(f"arithmetic mean: {ours:.3f} s against {theirs:.3f} s, ratio {ours / theirs:.2f}")
    ours, theirs = (shifted_geometric_mean(side, SHIFT_SECONDS) for side in sides)
    print(
        f"geometric mean, shifted by {SHIFT_SECONDS} s: {ours:.3f} s against {theirs:.3f} s, ratio {ours / theirs:.2f}"
    )
    return ours / theirs <= MAX_RATIO and max(sides[0]) < LIMIT_SECONDS


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
