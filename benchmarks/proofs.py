"""Proofs of integer bounds on `miplib3`: what the default costs, and how far `full` reaches.

The aims: `proof=auto` takes at most 1.05 times as long as `proof=none`, in the geometric mean shifted by 1 s; and
`full` proves at least 20 of the 33 within 20 s, solve and check included. The two short runs take turns, and each
model's least time of three counts. `--keep` writes the proofs to a folder, for another checker.
"""

import argparse
import sys
import time
from pathlib import Path

import farkas
from benchmarks.corpus import models, shifted_geometric_mean, short_name

ROUNDS = 3
SHIFT_SECONDS = 1.0
MAX_AUTO_RATIO = 1.05
MIN_PROVED = 20


def timed(model: farkas.Model, proof: str, limit: float) -> tuple[farkas.Solution, float]:
    started = time.perf_counter()
    solution = farkas.solve(model, sensitivity="none", time_limit=limit, proof=proof)
    return solution, time.perf_counter() - started


def is_proved(solution: farkas.Solution) -> bool:
    return "bound" in solution.verification.checked


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=20.0)
    parser.add_argument("--keep", type=Path, metavar="FOLDER")
    options = parser.parse_args()
    plain, auto, by_auto, by_full, overrun = [], [], 0, 0, 0.0
    print(f"{'model':12} {'none, s':>8} {'auto, s':>8} {'':7} {'full, s':>8} {'gzipped':>10}")
    for path, _ in models("miplib3"):
        model = farkas.read(path)
        rounds = [[timed(model, proof, options.time_limit) for proof in ("none", "auto")] for _ in range(ROUNDS)]
        plain.append(min(none[1] for none, _ in rounds))
        auto.append(min(default[1] for _, default in rounds))
        default, (full, seconds) = rounds[0][1][0], timed(model, "full", options.time_limit)
        by_auto, by_full = by_auto + is_proved(default), by_full + (is_proved(full) and seconds <= options.time_limit)
        overrun = max(overrun, seconds - options.time_limit)
        kept = f"{len(full.proof) / 1e6:7.2f} MB" if full.proof else full.warnings[0]
        note = "proved" if is_proved(default) else ""
        print(f"{short_name(path):12} {plain[-1]:8.3f} {auto[-1]:8.3f} {note:7} {seconds:8.2f} {kept}", flush=True)
        if options.keep and full.proof:
            options.keep.mkdir(parents=True, exist_ok=True)
            (options.keep / f"{short_name(path)}.vipr.gz").write_bytes(full.proof)
    ratio = shifted_geometric_mean(auto, SHIFT_SECONDS) / shifted_geometric_mean(plain, SHIFT_SECONDS)
    print(f"auto takes {ratio:.3f} of the time of none, and proves {by_auto} of {len(plain)}")
    print(f"full proves {by_full}, and ends at most {overrun:.2f} s past the limit")
    return ratio <= MAX_AUTO_RATIO and by_full >= MIN_PROVED


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
