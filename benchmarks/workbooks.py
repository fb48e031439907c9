"""Reading a generated workbook's Solver model: our CPU time beside openpyxl's for only loading the file.

The aims: at most three times openpyxl's time at 20,000 changing cells, and ten times the cells for about ten times the
time. Each reading runs in a fresh process.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import openpyxl
from openpyxl.utils import get_column_letter

import farkas
from benchmarks.measuring import in_fresh_process
from benchmarks.reading import MAX_GROWTH, REPEATS
from tests.support.workbooks import workbook

CELLS = 20_000
MAX_RATIO = 3
WIDTH = 20


def transport(routes: int) -> bytes:
    """A block of changing cells beside a block of costs, with a SUM for each row and column."""
    height, cells = routes // WIDTH, {}
    for row in range(1, height + 1):
        costs = [1 + (row * 31 + k * 17) % 97 for k in range(WIDTH)]
        cells[f"A{row}"] = [f"Depot {row}", *[0] * WIDTH, f"=SUM(B{row}:U{row})", 50, *costs]
    columns = map(get_column_letter, range(2, WIDTH + 2))
    cells[f"B{height + 1}"] = [f"=SUM({column}1:{column}{height})" for column in columns]
    cells[f"V{height + 1}"] = f"=SUMPRODUCT(B1:U{height},X1:AQ{height})"
    limits = [f"V1:V{height} <= W1:W{height}", f"B{height + 1}:U{height + 1} >= 40"]
    return workbook(cells, f"B1:U{height}", f"V{height + 1}", limits, typ=2)


def network(arcs: int) -> bytes:
    """A list of arcs, and two SUMIFs over all of it for each node."""
    nodes = arcs // 10
    cells = {f"A{k}": [f"n{k % nodes}", f"n{k * 7 // 3 % nodes}", 1 + k % 13, 0] for k in range(1, arcs + 1)}
    into, out = (f"SUMIF(${column}$1:${column}${arcs},F{{0}},$D$1:$D${arcs})" for column in "BA")
    cells |= {f"F{k}": [f"n{k - 1}", f"={into}-{out}".format(k), k % 3 - 1] for k in range(1, nodes + 1)}
    cells["J1"] = f"=SUMPRODUCT(C1:C{arcs},D1:D{arcs})"
    return workbook(cells, f"D1:D{arcs}", "J1", [f"G1:G{nodes} >= H1:H{nodes}"], typ=2)


def ledger(lines: int) -> bytes:
    """Two formulas and a constraint for each changing cell, and a running total as the objective."""
    cells = {f"A{k}": [0, 1 + k % 13, f"=A{k}+0.5*A{k - 1}", f"=D{k - 1}+A{k}*B{k}"] for k in range(2, lines + 2)}
    return workbook(cells, f"A2:A{lines + 1}", f"D{lines + 1}", [f"C2:C{lines + 1} <= 9"])


def seconds(read: Callable[[Path], object], path: Path) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        read(path)
        times.append(time.process_time() - start)
    return min(times)


def compare(layout: Callable[[int], bytes], path: Path) -> bool:
    """Print one layout's figures, and return whether they meet the aims."""
    times = []
    for cells in (CELLS // 10, CELLS):
        path.write_bytes(layout(cells))
        times.append([in_fresh_process(seconds, read, path) for read in (farkas.read, openpyxl.load_workbook)])
    assert len(farkas.read(path).cost) == CELLS
    (ours_small, theirs_small), (ours, theirs) = times
    print(
        f"{layout.__name__:10} {ours:8.2f} {theirs:11.2f} {ours / theirs:6.2f} "
        f"{ours / ours_small:7.1f} {theirs / theirs_small:16.1f}"
    )
    return ours <= MAX_RATIO * theirs and ours <= MAX_GROWTH * ours_small


def main() -> bool:
    print("layout     Farkas s  openpyxl s  ratio  growth  openpyxl growth")
    with tempfile.TemporaryDirectory() as folder:
        met = [compare(layout, Path(folder) / "model.xlsx") for layout in (transport, network, ledger)]
    print("Each layout meets the aims." if all(met) else "An aim was missed.")
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
