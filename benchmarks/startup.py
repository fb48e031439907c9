"""How long the library and the command take to start, each beside `import numpy` in the same run.

The aims: `import farkas` at most twice `import numpy`. With FARKAS_RELEASE set to the `farkas` command of release
b49c95c, `farkas solve` must take at most 0.6 of that one's time.
"""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROUNDS = 15
MAX_IMPORT_RATIO = 2.0
MAX_COMMAND_RATIO = 0.6
BREWERY = str(Path(__file__).parents[1] / "examples" / "brewery.lp")


def seconds(command: list[str]) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


def main() -> bool:
    commands = {
        "import numpy": [sys.executable, "-c", "import numpy"],
        "import farkas": [sys.executable, "-c", "import farkas"],
        "import, read and solve": [sys.executable, "-c", f"import farkas; farkas.solve(farkas.read({BREWERY!r}))"],
        "farkas solve": [str(Path(sys.executable).with_name("farkas")), "solve", BREWERY],
    }
    if release := os.environ.get("FARKAS_RELEASE"):
        commands["released farkas solve"] = [release, "solve", BREWERY]
    rounds = [[seconds(command) for command in commands.values()] for _ in range(ROUNDS)]
    medians = dict(zip(commands, map(statistics.median, zip(*rounds, strict=True)), strict=True))
    for name, median in medians.items():
        print(f"{name:24} {median:6.3f} s {median / medians['import numpy']:6.2f} of import numpy")
    is_quick = medians["import farkas"] <= MAX_IMPORT_RATIO * medians["import numpy"]
    if release:
        ratio = medians["farkas solve"] / medians["released farkas solve"]
        print(f"farkas solve takes {ratio:.2f} of the release's time")
        return is_quick and ratio <= MAX_COMMAND_RATIO
    return is_quick


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
