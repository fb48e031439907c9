"""The manual's example of a heuristic works as it is printed."""

import re
from pathlib import Path

import farkas
from farkas.engine.mip.heuristics import schedule
from tests.support.integer_models import family_model

PAGE = Path(__file__).parents[3] / "docs" / "extending.md"


def test_listing_the_example_is_all_that_it_takes(monkeypatch):
    names, lines = {}, []
    exec(re.findall(r"```python\n(.*?)```", PAGE.read_text(), re.DOTALL)[0], names)
    monkeypatch.setattr(schedule, "HEURISTICS", (names["RoundDown"],))
    farkas.solve(family_model("knapsacks", 0, size=5), presolve=False, node_limit=1, log=lines.append)
    assert any(line.startswith("Heuristics") and "round down" in line for line in lines)
