"""Run the benchmarks one after another, each in its own process: all of them, or those named."""

import os
import subprocess
import sys

BENCHMARKS = (
    "linear",
    "interior",
    "integer",
    "root_gap",
    "logic",
    "proofs",
    "families",
    "service",
    "modelling",
    "reading",
    "workbooks",
    "startup",
    "analysis",
    "integer_curves",
    "load",
    "sharing",
    "chaos",
    "plot",
)
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


def passes(name: str) -> bool:
    print(f"\n=== {name} ===", flush=True)
    command = [sys.executable, "-m", f"benchmarks.{name}"]
    return subprocess.run(command, env={**os.environ, **ONE_THREAD}, check=False).returncode == 0


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
        sys.exit(f"no such benchmark: {', '.join(sorted(unknown))}; choose from {', '.join(BENCHMARKS)}")
    missed = [name for name in sys.argv[1:] or BENCHMARKS if not passes(name)]
    sys.exit(f"\nAn aim was missed in: {', '.join(missed)}" if missed else 0)
