"""Reading a generated model in LP and in MPS: our CPU time and memory beside HiGHS's, and how they grow.

Each reading runs in a fresh process, so that its peak memory is its own. The aims: no slower than HiGHS at a million
nonzeros, and ten times the size for about ten times the time and memory.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse

from benchmarks.measuring import in_fresh_process, peak_megabytes
from farkas import Model
from farkas.formats import read, write
from tests.support.highs import quiet_highs

ENTRIES_PER_COLUMN = 5
REPEATS = 3
# Ten times the size may cost this much more before it counts as out of proportion: a larger model misses the cache.
MAX_GROWTH = 15


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def generated_model(nonzeros: int) -> Model:
    """Entries in random rows, which is the hard case for name look-ups; a tenth of the numbers have all 17 digits."""
    rng = np.random.default_rng(nonzeros)
    columns = nonzeros // ENTRIES_PER_COLUMN
    rows = columns // 2
    band = rows // ENTRIES_PER_COLUMN
    index = rng.integers(0, band, (columns, ENTRIES_PER_COLUMN)) + band * np.arange(ENTRIES_PER_COLUMN)
    values = rng.uniform(0.5, 100, nonzeros) * rng.choice([-1, 1], nonzeros)
    values = np.where(rng.random(nonzeros) < 0.1, values, values.round(3))
    starts = np.arange(0, nonzeros + 1, ENTRIES_PER_COLUMN)
    return Model(
        cost=rng.uniform(1, 50, columns).round(2),
        matrix=sparse.csc_array((values, index.ravel(), starts), shape=(rows, columns)),
        row_upper=rng.integers(1, 1000, rows),
        upper=np.where(rng.random(columns) < 0.3, 40, np.inf),
        integer=np.arange(columns) < columns // 10,
        variable_names=[f"ship_{j // 100}_{j % 100}" for j in range(columns)],
        constraint_names=[f"capacity_{i}" for i in range(rows)],
    )


def read_with_farkas(path: Path) -> int:
    return read(path).matrix.nnz


def read_with_highs(path: Path) -> int:
    highs = quiet_highs()
    highs.readModel(str(path))
    return highs.getNumNz()


def measure(reader: Callable[[Path], int], path: Path, nonzeros: int) -> Cost:
    before = peak_megabytes()
    costs = []
    for _ in range(REPEATS):
        start = time.process_time()
        found = reader(path)
        costs.append(Cost(time.process_time() - start, peak_megabytes() - before))
        assert found == nonzeros, f"{reader.__name__} found {found} nonzeros in {path.name}"
    return Cost(min(cost.seconds for cost in costs), costs[0].megabytes)


def compare(form: str, models: list[Model], folder: Path) -> bool:
    """Print one format's figures, and return whether they meet the aims."""
    costs = []
    for model in models:
        path = folder / f"model.{form}"
        path.write_text(write(model, form)[0])
        ours, theirs = (
            in_fresh_process(measure, reader, path, model.matrix.nnz) for reader in (read_with_farkas, read_with_highs)
        )
        costs.append((ours.seconds, theirs.seconds, ours.megabytes))
        print(
            f"{form:6} {model.matrix.nnz:>10,} {ours.seconds:9.3f} {theirs.seconds:8.3f} "
            f"{ours.seconds / theirs.seconds:6.2f} {ours.megabytes:10.0f} {theirs.megabytes:9.0f}"
        )
    slower, their_slower, larger = (large / small for small, large in zip(*costs, strict=True))
    print(f"{form:6} ten times the size: {slower:.1f}× the time (HiGHS {their_slower:.1f}×), {larger:.1f}× the memory")
    return ours.seconds <= theirs.seconds and max(slower, larger) <= MAX_GROWTH


def main(arguments: tuple[str, ...] | None = ()) -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nonzeros", type=int, default=1_000_000, help="of the larger model; a multiple of 1,000")
    nonzeros = parser.parse_args(arguments).nonzeros
    models = [generated_model(nonzeros // 10), generated_model(nonzeros)]
    print("format   nonzeros  Farkas s  HiGHS s  ratio  Farkas MB  HiGHS MB")
    with tempfile.TemporaryDirectory() as folder:
        met = [compare(form, models, Path(folder)) for form in ("lp", "mps")]
    print("Both formats meet the aims." if all(met) else "An aim was missed.")
    return all(met)


if __name__ == "__main__":
    sys.exit(not main(None))
