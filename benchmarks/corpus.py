"""Where the benchmark models are, and the mean that sums them up."""

import gc
import json
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from farkas.pipeline.preload import preload

preload()  # No benchmark but the start-up's should time an import,
gc.freeze()  # or the garbage collector's first walk over all that was imported.

CORPUS = Path(os.environ.get("FARKAS_CORPUS", Path(__file__).parents[2] / "shared" / "corpus"))


def models(folder: str) -> list[tuple[Path, dict[str, Any]]]:
    """Each model of a corpus folder, with its entry in that folder's expected.json."""
    index = CORPUS / folder / "expected.json"
    if not index.exists():
        sys.exit(f"{index} is missing; set FARKAS_CORPUS to the folder that holds the benchmark models")
    return [(CORPUS / folder / name, expected) for name, expected in json.loads(index.read_text()).items()]


def short_name(path: Path) -> str:
    return path.name.partition(".")[0]


def shifted_geometric_mean(seconds: Iterable[float], shift: float) -> float:
    return float(np.exp(np.log(np.fromiter(seconds, float) + shift).mean()) - shift)
